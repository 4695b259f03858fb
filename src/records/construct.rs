//! Algebraic families of Sidon sets, built from their recipes and checked.

use itertools::Itertools;

use super::apn::families;
use super::apn::second_layer::SecondLayer;
use crate::code::algebra::field::Field;
use crate::code::algebra::hyperplane::Hyperplane;
use crate::code::sbox::Sbox;
use crate::trusted::space::affine::{AffineMap, frame_coordinates};
use crate::trusted::space::orbits::Orbits;
use crate::trusted::space::sums::sidon_fault;
use crate::trusted::space::{Point, frame, sorted};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, require};
use crate::trusted::support::limits;

/// The algebraic families of Sidon sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Family {
    /// Roots of unity (Zetterberg's code); for odd t, a section of those one dimension up.
    Roots,
    /// The graph of x^3; for odd t, a section of it.
    Cube,
    /// A section of an APN graph with a large Walsh value (t = 11, 15).
    Apn,
    /// 0 and the subgroup of order 151 (t = 15).
    Subgroup,
    /// The roots of unity one dimension down, with one point more (odd t).
    Lift,
    /// An APN graph with a second layer (t = 17, 19, 21).
    SecondLayer,
    /// A few orbits of a small group (t = 9, 10, 13).
    Orbits,
}

/// A checked Sidon set from an algebraic family.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Construction {
    /// Its family.
    pub family: Family,
    /// How it is built, in words.
    pub recipe: String,
    /// Its points, ascending.
    pub points: Vec<Point>,
}

fn subgroup(t: u32, order: u64, with_zero: bool) -> (String, Vec<Point>) {
    let field = Field::new(t);
    let root = field.root_of_unity(order);
    let powers =
        std::iter::successors(Some(1), |&x| Some(field.product(x, root))).take(order as usize);
    let recipe = format!(
        "the solutions of x^{order} = 1 in GF(2^{t}){}",
        if with_zero { ", with 0" } else { "" }
    );
    (recipe, powers.chain(with_zero.then_some(0)).collect())
}

fn roots(m: u32) -> (String, Vec<Point>) {
    subgroup(2 * m, (1 << m) + 1, m.is_multiple_of(2))
}

fn graph(name: &str, sbox: &Sbox) -> (String, Vec<Point>) {
    (format!("the graph of {name}"), sbox.graph())
}

/// The recipes that `sidon search` found.
fn second_layer(t: u32) -> Option<(String, Vec<Point>)> {
    let (function, basis, images): (_, &[Point], &[Point]) = match t {
        17 => (
            families::beierle_leander(),
            &[212, 48, 6, 250, 36, 184],
            &[128, 210, 225, 227, 203, 220],
        ),
        19 => (
            families::cube_with_trace_to_eight(9, 18),
            &[46, 152, 464, 469, 24, 384],
            &[2, 83, 385, 192, 234, 233],
        ),
        21 => (
            families::taniguchi(10, 1, 7),
            &[286, 691, 108, 145, 706, 239],
            &[512, 880, 30, 937, 76, 953],
        ),
        _ => return None,
    };
    let (basis, images) = (basis.to_vec(), images.to_vec());
    Some(SecondLayer { basis, images }.on(&function))
}

/// Likewise: linear maps by their columns, and a point of each orbit.
fn orbits(t: u32) -> Option<(String, Vec<Point>)> {
    let (maps, leaders): (&[&[Point]], &[Point]) = match t {
        9 => (
            &[&[2, 3, 8, 12, 32, 48, 128, 192, 256]],
            &[1, 85, 109, 125, 278, 287, 348, 357],
        ),
        10 => (
            &[&[2, 4, 8, 16, 32, 64, 128, 256, 512, 1023]],
            &[0, 1, 27, 93],
        ),
        13 => (
            &[
                &[2, 4, 8, 9, 32, 64, 128, 240, 512, 1024, 2048, 768, 4096],
                &[1, 9, 14, 3, 32, 16, 240, 128, 256, 768, 1280, 3840, 4096],
            ],
            &[0, 80, 274, 372, 4096, 4529],
        ),
        _ => return None,
    };
    let linear = |columns: &&[Point]| AffineMap {
        columns: columns.to_vec(),
        shift: 0,
    };
    let orbits = Orbits::of_points(t, &maps.iter().map(linear).collect_vec());
    let points = leaders.iter().flat_map(|&x| orbits.members(orbits.of(x)));
    let recipe = format!(
        "the orbits of {} under linear maps with the columns {}",
        leaders.iter().join(" "),
        maps.iter().map(|map| map.iter().join(" ")).join(" and ")
    );
    Some((recipe, points.copied().collect()))
}

impl Family {
    const ALL: [Self; 7] = [
        Self::Roots,
        Self::Cube,
        Self::Apn,
        Self::Subgroup,
        Self::Lift,
        Self::SecondLayer,
        Self::Orbits,
    ];

    /// The family's set in F_2^t, if it has one.
    fn build(self, t: u32) -> Result<Option<Construction>> {
        let m = limits::set_dimension(t.into())?.div_ceil(2);
        let field = Field::new(m);
        let built = match (self, t) {
            (Self::Roots, _) => Some(roots(m)),
            (Self::Cube, _) => {
                let cube = Sbox::quadratic(m, |x| field.power(x, 3));
                Some(graph(&format!("x^3 on GF(2^{m})"), &cube))
            }
            (Self::Apn, 11 | 15) => {
                families::of_high_linearity(m).map(|it| graph(&it.name, &it.sbox))
            }
            (Self::Subgroup, 15) => Some(subgroup(t, 151, true)),
            (Self::Lift, 1) => Some(("both points".into(), frame(1))),
            (Self::Lift, _) if t % 2 == 1 => {
                let (recipe, points) = roots(m - 1);
                Some((
                    format!("{recipe}, and one point outside that field"),
                    [points, vec![1 << (t - 1)]].concat(),
                ))
            }
            (Self::SecondLayer, _) => second_layer(t),
            (Self::Orbits, _) => orbits(t),
            _ => None,
        };
        let Some((recipe, points)) = built else {
            return Ok(None);
        };
        let (recipe, points) = if t % 2 == 1 && matches!(self, Self::Roots | Self::Cube | Self::Apn)
        {
            let section = Hyperplane::fullest(t + 1, &points).section(&points);
            (
                format!("a largest hyperplane section of {recipe}"),
                frame_coordinates(&section).0,
            )
        } else {
            (recipe, points)
        };
        require!(
            sidon_fault(t, &points).is_none(),
            "the construction fails its check: {recipe}"
        );
        Ok(Some(Construction {
            family: self,
            recipe,
            points: sorted(points),
        }))
    }
}

/// The Sidon set of a family in F_2^`t`, or with no family the largest that any gives.
///
/// ```
/// assert_eq!(sidon::construct(11, None, &sidon::Control::default())?.points.len(), 48);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn construct(t: u32, family: Option<Family>, control: &Control) -> Result<Construction> {
    let mut best: Option<Construction> = None;
    for family in family
        .as_ref()
        .map_or(&Family::ALL[..], std::slice::from_ref)
    {
        control.check()?;
        // Of equally large sets, the first stays.
        let least = best.as_ref().map_or(0, |best| best.points.len() + 1);
        best = family
            .build(t)?
            .filter(|set| set.points.len() >= least)
            .or(best);
    }
    best.ok_or_else(|| Error::Invalid(format!("that family has no set for t = {t}")))
}

/// The largest of all, which takes so little time that an answer never goes without it.
pub(crate) fn largest_construction(t: u32) -> Result<Construction> {
    construct(t, None, &Control::default())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_families_that_are_beaten_keep_their_sizes() {
        let size = |(family, t): (Family, u32)| family.build(t).unwrap().unwrap().points.len();
        let beaten = [
            (Family::Subgroup, 15),
            (Family::Roots, 10),
            (Family::Cube, 17),
        ];
        assert_eq!(beaten.map(size), [152, 33, 272]);
    }
}
