//! Lemma 23: finding a map onto a listed set, telling listed sets apart, and counting their
//! automorphisms.
//!
//! Each point gets a colour that affine maps keep. A map is sought among those that keep the
//! colours, and is checked by applying it. So that a list is complete rests on no colour. That its
//! sets differ, and the orders of their groups, rest on the colours being kept.

use std::collections::HashMap;
use std::num::Wrapping;

use itertools::Itertools;
use rayon::prelude::*;

use super::class::Class;
use crate::trusted::space::affine::{AffineMap, affine_basis, frame_coordinates};
use crate::trusted::space::sums::admissible;
use crate::trusted::space::walsh::{spectrum, transform};
use crate::trusted::space::{Point, mix, sorted};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, require};

/// A spanning set, with a colour for each point.
#[derive(Clone)]
struct Coloured<'a> {
    t: u32,
    points: &'a [Point],
    colours: Vec<u32>,
}

impl<'a> Coloured<'a> {
    fn new(t: u32, points: &'a [Point]) -> Self {
        let colours = vec![1; points.len()];
        Self { t, points, colours }.refined()
    }

    /// Transforms the colours, hashes each value with W(u), and transforms back. A translation
    /// changes both signs at u alike, and the hash is odd, so the result moves with the points.
    fn refined(mut self) -> Self {
        let walsh = spectrum(self.t, self.points);
        for _ in 0..2 {
            let mut values = vec![Wrapping(0); 1 << self.t];
            for (&x, &colour) in self.points.iter().zip(&self.colours) {
                values[x as usize] = Wrapping(colour);
            }
            transform(&mut values);
            let hash = |value: Wrapping<u32>, w: i32| Wrapping(mix(value.0 ^ (w as u32) << 16));
            for (value, &w) in values.iter_mut().zip(&walsh) {
                *value = hash(*value, w) - hash(-*value, -w);
            }
            transform(&mut values);
            for (&x, colour) in self.points.iter().zip(&mut self.colours) {
                *colour = mix(*colour ^ values[x as usize].0);
            }
        }
        self
    }

    /// The same for equivalent sets.
    fn invariant(&self) -> Vec<u32> {
        sorted(self.colours.clone())
    }

    fn colour_of(&self, x: Point) -> u32 {
        let place = self.points.iter().position(|&it| it == x);
        self.colours[place.expect("only its own points are asked for")]
    }

    fn with_colour(&self, colour: u32) -> impl Iterator<Item = Point> {
        let points = self.points.iter().zip(&self.colours);
        points.filter_map(move |(&x, &it)| (it == colour).then_some(x))
    }

    /// With x given a colour of its own, unless it has one.
    fn singled_out(&self, x: Point) -> Self {
        let mut next = self.clone();
        if self.with_colour(self.colour_of(x)).count() == 1 {
            return next;
        }
        for (&y, colour) in self.points.iter().zip(&mut next.colours) {
            *colour = if x == y { !*colour } else { *colour };
        }
        next.refined()
    }

    /// Whether an affine bijection sends this set onto the other, and `basis` to a list that starts
    /// with `images`. Those points have been singled out in both.
    fn maps_onto(
        &self,
        other: &Self,
        basis: &[Point],
        images: &[Point],
        control: &Control,
    ) -> Result<bool> {
        let Some(&x) = basis.get(images.len()) else {
            // The other set spans, so a map onto it is a bijection.
            let map = AffineMap::between(basis, images);
            return Ok(map.image(self.points) == sorted(other.points.to_vec()));
        };
        if self.invariant() != other.invariant() {
            return Ok(false);
        }
        control.check()?;
        let next = self.singled_out(x);
        for y in other.with_colour(self.colour_of(x)) {
            let images = [images, &[y]].concat();
            if next.maps_onto(&other.singled_out(y), basis, &images, control)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The product, over a basis, of each point's orbit under the maps that fix the earlier ones.
    fn automorphisms(mut self, control: &Control) -> Result<u64> {
        let (basis, mut order) = (affine_basis(self.t, self.points), 1u64);
        for (place, &x) in basis.iter().enumerate() {
            let (next, mut orbit) = (self.singled_out(x), 1);
            for y in self.with_colour(self.colour_of(x)).filter(|&y| y != x) {
                let images = [&basis[..place], &[y]].concat();
                orbit +=
                    u64::from(next.maps_onto(&self.singled_out(y), &basis, &images, control)?);
            }
            (self, order) = (next, order.saturating_mul(orbit));
        }
        Ok(order)
    }
}

/// Spanning Sidon sets of F_2^t, by their invariants.
pub(super) struct Listed {
    t: u32,
    sets: Vec<Vec<Point>>,
    places: HashMap<Vec<u32>, Vec<usize>>,
}

impl Listed {
    /// The sets must be known to be Sidon.
    pub(super) fn new(t: u32, sets: Vec<Vec<Point>>, control: &Control) -> Result<Self> {
        let invariants = sets.par_iter().map(|set| {
            control.check()?;
            let spans = frame_coordinates(set).1 == t;
            require!(spans, "census: the listed set {set:?} does not span");
            Ok(Coloured::new(t, set).invariant())
        });
        let invariants: Vec<_> = invariants.collect::<Result<_>>()?;
        let places = invariants.into_iter().zip(0..).into_group_map();
        Ok(Self { t, sets, places })
    }

    pub(super) fn sets(&self) -> &[Vec<Point>] {
        &self.sets
    }

    /// Whether a map onto a listed set is found for this spanning set.
    pub(super) fn has_image_of(&self, set: &[Point], control: &Control) -> Result<bool> {
        let set = Coloured::new(self.t, set);
        let alike = self.places.get(&set.invariant());
        self.has_image_among(alike.map_or(&[], Vec::as_slice), &set, control)
    }

    fn has_image_among(&self, places: &[usize], set: &Coloured, control: &Control) -> Result<bool> {
        let basis = affine_basis(self.t, set.points);
        for &place in places {
            let listed = Coloured::new(self.t, &self.sets[place]);
            if set.maps_onto(&listed, &basis, &[], control)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether no two are equivalent. Most differ in their colours, and the rest once some points
    /// are singled out.
    pub(super) fn all_differ(&self, control: &Control) -> Result<bool> {
        for alike in self.places.values() {
            for (earlier, &place) in alike.iter().enumerate().skip(1) {
                let set = Coloured::new(self.t, &self.sets[place]);
                if self.has_image_among(&alike[..earlier], &set, control)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// By ascending size.
    pub(super) fn into_classes(mut self, control: &Control) -> Result<Vec<Class>> {
        self.sets.sort_by_key(Vec::len);
        let describe = |points: Vec<Point>| {
            control.check()?;
            Ok(Class {
                n: points.len(),
                automorphisms: Coloured::new(self.t, &points).automorphisms(control)?,
                maximal: admissible(self.t, &points).len() == 0,
                points,
            })
        };
        self.sets.into_par_iter().map(describe).collect()
    }
}

#[cfg(test)]
mod tests;
