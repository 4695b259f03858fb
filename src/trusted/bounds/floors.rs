//! What an argument knows of fullest hyperplanes and flats, and which shapes that excludes.

use std::borrow::Cow;

use itertools::Itertools;

use super::moments;
use super::split_lp::{Exclusion, Layering};
use crate::trusted::problem::shape::Shape;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, require};

/// Looking one up goes through them all, so a file may not have more.
const MOST_EXCLUSIONS: usize = 10_000;

#[derive(Clone, Debug)]
pub(crate) enum Floors<'a> {
    /// Lemmas 5 and 6, which need no data.
    Moments,
    /// Lemma 16. What these say holds once [`Self::check`] has passed.
    SplitLp(Cow<'a, [Exclusion]>),
}

impl Floors<'_> {
    pub(crate) fn exclusions(&self) -> &[Exclusion] {
        match self {
            Self::Moments => &[],
            Self::SplitLp(exclusions) => exclusions,
        }
    }

    /// Whether no set in F_2^t has this shape: of two layers, at a fullest hyperplane; of four, at
    /// a fullest flat with the largest second layer.
    pub(crate) fn excludes(&self, t: u32, shape: &[usize]) -> bool {
        let mut layerings = self.exclusions().iter().map(|exclusion| &exclusion.of);
        layerings.any(|layering| layering.t == t && layering.shape == shape)
    }

    /// Every Sidon n-set in F_2^t has a hyperplane with at least this many of its points. So has
    /// any larger set, as it holds such a one.
    pub(crate) fn section(&self, t: u32, n: u64) -> u64 {
        match self {
            Self::Moments => moments::with_parity(t, n),
            Self::SplitLp(_) => {
                let is_open =
                    |&most: &u64| !self.excludes(t, &[most as usize, (n - most) as usize]);
                (n.div_ceil(2)..n).find(is_open).unwrap_or(n)
            }
        }
    }

    /// Lemma 11a. And this many in some flat of codimension 2.
    pub(crate) fn flat(&self, t: u32, n: u64) -> u64 {
        self.section(t - 1, self.section(t, n))
    }

    /// Lemma 16c (the cap): whether a set of this shape has no hyperplane above `cap`. A fuller one
    /// would have a half as large as C, and beside it a layer larger than U.
    pub(crate) fn justifies(&self, t: u32, [c, u, ..]: Shape, cap: usize) -> bool {
        cap >= c + u && self.section(t - 1, cap as u64 + 1) >= c as u64
    }

    /// The shapes of four layers among the exclusions.
    pub(crate) fn excluded_shapes(&self) -> Vec<Shape> {
        let shapes = self.exclusions().iter().map(|it| &it.of.shape[..]);
        shapes.filter_map(|shape| shape.try_into().ok()).collect()
    }

    /// What the exclusions are for, in a sentence, if there are any.
    pub(crate) fn describe(&self) -> Option<String> {
        let (all, of_four) = (self.exclusions(), self.excluded_shapes());
        let mut sentence = format!(
            "Split LP multipliers, checked in exact integers, exclude shapes of two layers: {}",
            all.len() - of_four.len()
        );
        if !of_four.is_empty() {
            sentence += &format!("; of four: {:?}", of_four.iter().format(", "));
        }
        (!all.is_empty()).then_some(sentence + ".")
    }

    /// Checks each exclusion, and that its cap may be assumed.
    pub(crate) fn check(&self, control: &Control) -> Result<()> {
        require!(
            self.exclusions().len() <= MOST_EXCLUSIONS,
            "split LP: it is past the limit of {MOST_EXCLUSIONS} exclusions"
        );
        for exclusion in self.exclusions() {
            control.check()?;
            let Layering { t, shape, .. } = &exclusion.of;
            self.check_one(exclusion)
                .map_err(|error| error.at(format!("split LP: shape {shape:?} in F_2^{t}")))?;
        }
        Ok(())
    }

    fn check_one(&self, exclusion: &Exclusion) -> Result<()> {
        let Layering { t, ref shape, cap } = exclusion.of;
        require!(
            exclusion.of.is_within_limits(),
            "it is past the limits of the lemma"
        );
        // A cap of four layers rests on exclusions of two, and theirs on nothing.
        let is_justified = match Shape::try_from(&shape[..]) {
            Ok(shape) => self.justifies(t, shape, cap),
            Err(_) => cap >= shape[0],
        };
        require!(
            is_justified,
            "its cap of {cap} points in a hyperplane is tighter than the floors allow"
        );
        exclusion.check()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Floors that take these layerings as excluded, with no proof.
    fn assuming(layerings: &[(u32, &[usize])]) -> Floors<'static> {
        let exclusion = |&(t, shape): &(u32, &[usize])| Exclusion {
            of: Layering {
                t,
                shape: shape.to_vec(),
                cap: shape[0],
            },
            multipliers: Vec::new(),
            at_zero: 0,
            elsewhere: 0,
        };
        Floors::SplitLp(layerings.iter().map(exclusion).collect())
    }

    #[test]
    fn a_floor_rises_only_by_an_unbroken_run_of_its_own_exclusions() {
        let floors = assuming(&[
            (9, &[13, 12]),
            (9, &[14, 11]),
            (9, &[16, 9]),
            (8, &[15, 10]),
            (8, &[8, 7]),
        ]);
        assert_eq!([24, 25, 26].map(|n| floors.section(9, n)), [12, 15, 13]);
        assert_eq!(floors.section(10, 25), 13);
        assert_eq!([24, 25].map(|n| floors.flat(9, n)), [6, 9]);
    }

    #[test]
    fn a_cap_needs_room_for_two_layers_and_a_floor_just_above_it() {
        let floors = assuming(&[(8, &[8, 7])]);
        let least_cap = |t, shape| (0..).find(|&cap| floors.justifies(t, shape, cap));
        assert_eq!(least_cap(9, [9, 5, 5, 5]), Some(14));
        assert_eq!(least_cap(9, [9, 6, 5, 5]), Some(16));
        assert_eq!(least_cap(9, [9, 8, 5, 5]), Some(17));
        assert_eq!(least_cap(10, [9, 5, 5, 5]), Some(16));
    }
}
