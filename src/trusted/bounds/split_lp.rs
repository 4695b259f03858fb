//! Lemma 16 (the split LP): Delsarte's inequalities over two or four layers, in exact integers.
//!
//! A normal u cuts each layer in two. Its *profile* lists how many points of each have u.x = 1.
//! For a *choice* of j_a points from layer a, let S_j be the sum over all u of the product of the
//! Krawtchouk values of the profile. It counts choices that sum to zero, so it is never negative.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::counting::trivial;
use crate::trusted::support::error::{Result, reject, require};

/// The last dimension. No floor of a higher one leads to a size that can be refuted.
pub(crate) const LAST_DIMENSION: u32 = 12;
/// A choice takes, or leaves, at most this many points. That keeps every value within 128 bits.
pub(crate) const REACH: usize = 4;

/// How many points are chosen from each layer.
pub(crate) type Choice = Vec<usize>;

/// A Sidon set in F_2^t, cut into two or four layers of these sizes. The first lies in a fullest
/// hyperplane or flat, and no hyperplane holds more than `cap` points.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Layering {
    pub(crate) t: u32,
    pub(crate) shape: Vec<usize>,
    pub(crate) cap: usize,
}

/// A proof that no set has a layering: a weighted sum P of the products, which adds up to less
/// than zero over all u.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Exclusion {
    pub(crate) of: Layering,
    pub(crate) multipliers: Vec<(Choice, i64)>,
    /// P at u = 0.
    pub(crate) at_zero: i64,
    /// No other u has a larger P.
    pub(crate) elsewhere: i64,
}

/// Whether the choice is of two or four points that would sum to zero in the whole space too. A
/// Sidon set has none, so S_j = 0, and its multiplier may be negative.
pub(crate) fn vanishes(choice: &[usize]) -> bool {
    let is_even = choice.iter().all(|j| j % 2 == 0);
    let total: usize = choice.iter().sum();
    (is_even && (total == 2 || total == 4)) || choice == [1, 1, 1, 1]
}

impl Layering {
    /// The number of normals u != 0 within a layer's own space.
    pub(crate) fn normals(&self) -> i128 {
        (1 << self.t) / self.shape.len() as i128 - 1
    }

    /// Whether the layers have that many points, and the choice is within reach.
    pub(crate) fn allows(&self, choice: &[usize]) -> bool {
        let sizes = || choice.iter().zip(&self.shape);
        choice.len() == self.shape.len()
            && sizes().all(|(j, size)| j <= size)
            && sizes().map(|(&j, size)| j.min(size - j)).sum::<usize>() <= REACH
    }

    /// Every profile that a normal u != 0 can have.
    pub(crate) fn profiles(&self) -> impl Iterator<Item = Vec<usize>> + '_ {
        let all = self.shape.iter().map(|&size| 0..=size);
        all.multi_cartesian_product()
            .filter(|profile| self.can_have(profile))
    }

    fn can_have(&self, profile: &[usize]) -> bool {
        let half = |layer: usize, side: usize| match side {
            0 => self.shape[layer] - profile[layer],
            _ => profile[layer],
        };
        let larger_half = |layer| half(layer, 0).max(half(layer, 1));
        if self.shape.len() == 2 {
            // A half of each layer is a hyperplane.
            return larger_half(0) + larger_half(1) <= self.cap;
        }
        // A half of each of four layers is one if their sides have an even sum.
        let hyperplane = |sides: usize| (0..4).map(|a| half(a, sides >> a & 1)).sum::<usize>();
        let mut hyperplanes = (0..16).filter(|sides: &usize| sides.count_ones().is_multiple_of(2));
        // Halves of two layers are a flat of codimension 2.
        let is_no_fuller = |a, b| larger_half(a) + larger_half(b) <= self.shape[0];
        (0..4).all(|a| (0..a).all(|b| is_no_fuller(a, b)))
            && hyperplanes.all(|sides| hyperplane(sides) <= self.cap)
    }

    /// Whether the lemma applies, and its work is small.
    pub(crate) fn is_within_limits(&self) -> bool {
        let size = self
            .shape
            .iter()
            .fold(0u64, |sum, &size| sum.saturating_add(size as u64));
        let least = match self.shape.len() {
            2 => 2,
            4 => 3,
            _ => return false,
        };
        (least..=LAST_DIMENSION).contains(&self.t)
            && size <= trivial(self.t)
            && self.cap as u64 <= size
    }
}

/// For each layer, each weight w and each j: the Krawtchouk value K_j(w).
pub(crate) struct Krawtchouk(Vec<Vec<Vec<i128>>>);

impl Krawtchouk {
    pub(crate) fn new(shape: &[usize]) -> Self {
        // K_j(w) is the coefficient of z^j in (1 - z)^w (1 + z)^(size - w).
        let coefficients = |size: usize, w: usize| {
            let mut values = vec![0; size + 1];
            values[0] = 1;
            for factor in 0..size {
                let sign = if factor < w { -1 } else { 1 };
                for j in (1..=size).rev() {
                    values[j] += sign * values[j - 1];
                }
            }
            values
        };
        let of_layer = |&size: &usize| (0..=size).map(|w| coefficients(size, w)).collect();
        Self(shape.iter().map(of_layer).collect())
    }

    /// The sum of (-1)^(u.x) over all choices of this kind, where x is the sum of the chosen points
    /// and u has the profile.
    pub(crate) fn product(&self, choice: &[usize], profile: &[usize]) -> i128 {
        let layers = self.0.iter().zip(profile).zip(choice);
        layers.map(|((values, &w), &j)| values[w][j]).product()
    }

    /// P at a profile.
    pub(crate) fn weighted(&self, multipliers: &[(Choice, i64)], profile: &[usize]) -> i128 {
        let term = |(choice, y): &(Choice, i64)| i128::from(*y) * self.product(choice, profile);
        multipliers.iter().map(term).sum()
    }
}

impl Exclusion {
    /// Checks that no Sidon set has the layering, which must be within the limits.
    pub(crate) fn check(&self) -> Result<()> {
        let Self {
            of,
            multipliers,
            at_zero,
            elsewhere,
        } = self;
        let (at_zero, elsewhere) = (i128::from(*at_zero), i128::from(*elsewhere));
        debug_assert!(of.is_within_limits());
        for (choice, y) in multipliers {
            require!(of.allows(choice), "it has no multiplier {choice:?}");
            require!(
                *y >= 0 || vanishes(choice),
                "the multiplier {choice:?} must not be negative"
            );
        }
        if let Some(choice) = multipliers.iter().map(|term| &term.0).duplicates().next() {
            reject!("the multiplier {choice:?} is given twice");
        }
        // So the sum of P over all u, which is that of y_j S_j over all j, is not negative.
        let values = Krawtchouk::new(&of.shape);
        let found = values.weighted(multipliers, &vec![0; of.shape.len()]);
        require!(
            found == at_zero,
            "the multipliers give {found} at u = 0, not {at_zero}"
        );
        for profile in of.profiles() {
            let found = values.weighted(multipliers, &profile);
            require!(
                found <= elsewhere,
                "the multipliers give {found} at the profile {profile:?}, above {elsewhere}"
            );
        }
        require!(
            at_zero + of.normals() * elsewhere < 0,
            "the multipliers leave room for a set"
        );
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::space::Point;
    use crate::trusted::space::walsh::linearity;
    use crate::trusted::testing::stored_classes;

    fn is_odd(u: Point, x: Point) -> bool {
        (u & x).count_ones() % 2 == 1
    }

    /// The layers that these normals cut the set into, with the fullest first.
    fn layers(set: &[Point], normals: &[Point]) -> Vec<Vec<Point>> {
        let coset = |x: Point| {
            let bits = normals.iter().map(|&u| usize::from(is_odd(u, x)));
            bits.fold(0, |coset, bit| 2 * coset + bit)
        };
        let mut layers = vec![Vec::new(); 1 << normals.len()];
        set.iter().for_each(|&x| layers[coset(x)].push(x));
        // Every order of two or four cosets comes from an affine map.
        layers.sort_by_key(|layer| std::cmp::Reverse(layer.len()));
        layers
    }

    /// The three facts that an exclusion rests on, for sets that exist.
    #[test]
    fn real_layers_have_listed_profiles_as_many_normals_and_vanishing_sums() {
        let t = 7;
        let sets = stored_classes("t7").into_iter().map(|class| class.points);
        for (set, codimension) in sets.cartesian_product([1, 2]) {
            let cuts = (1..1 << t).combinations(codimension);
            let fullest = cuts.max_set_by_key(|normals| layers(&set, normals)[0].len());
            for normals in fullest.iter().step_by(fullest.len().div_ceil(4)) {
                let layers = layers(&set, normals);
                let layering = Layering {
                    t,
                    shape: layers.iter().map(Vec::len).collect(),
                    cap: (set.len() + linearity(t, &set)) / 2,
                };
                // One normal of each class modulo the cut: its span has no other that is least.
                let span = [normals.clone(), vec![normals.iter().fold(0, |a, b| a ^ b)]].concat();
                let others = (0..1 << t).filter(|&u| span.iter().all(|&v| u < u ^ v));
                let odd = |u, layer: &Vec<Point>| layer.iter().filter(|&&x| is_odd(u, x)).count();
                let profile = |u| layers.iter().map(|layer| odd(u, layer)).collect_vec();
                let profiles = others.map(profile).collect_vec();
                assert_eq!(profiles.len() as i128, layering.normals() + 1);

                let listed = layering.profiles().collect_vec();
                assert!(profiles[1..].iter().all(|it| listed.contains(it)));

                let values = Krawtchouk::new(&layering.shape);
                let choices = layering.shape.iter().map(|&size| 0..=size);
                for choice in choices.multi_cartesian_product() {
                    let sum: i128 = profiles.iter().map(|it| values.product(&choice, it)).sum();
                    assert!(sum == 0 || (sum > 0 && !vanishes(&choice)), "{choice:?}");
                }
            }
        }
    }
}
