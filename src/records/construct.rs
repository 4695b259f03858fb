//! Algebraic families of Sidon sets, built from their recipes and checked.

use crate::code::algebra::field::Field;
use crate::code::algebra::hyperplane::Hyperplane;
use crate::trusted::space::affine::frame_coordinates;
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

/// Exponents e and c of the terms g^c x^e of an APN function on GF(256), from Czerwinski and Pott,
/// "On large Sidon sets".
#[rustfmt::skip]
const APN_TERMS: [(u64, u64); 26] = [
    (3, 0), (5, 60), (6, 191), (9, 198), (10, 232), (12, 120), (17, 54), (18, 64), (20, 159),
    (24, 144), (33, 248), (34, 203), (36, 32), (40, 18), (48, 216), (65, 78), (66, 46), (68, 91),
    (72, 27), (80, 70), (96, 52), (129, 224), (130, 18), (136, 197), (144, 253), (160, 0),
];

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

fn graph(m: u32, name: &str, function: impl Fn(Point) -> Point) -> (String, Vec<Point>) {
    (
        format!("the graph of {name}"),
        (0..1 << m).map(|x| x | function(x) << m).collect(),
    )
}

impl Family {
    const ALL: [Self; 5] = [
        Self::Roots,
        Self::Cube,
        Self::Apn,
        Self::Subgroup,
        Self::Lift,
    ];

    /// The family's set in F_2^t, if it has one.
    fn build(self, t: u32) -> Result<Option<Construction>> {
        let m = limits::set_dimension(t.into())?.div_ceil(2);
        let field = Field::new(m);
        let (recipe, points) = match (self, t) {
            (Self::Roots, _) => roots(m),
            (Self::Cube, _) => graph(m, &format!("x^3 on GF(2^{m})"), |x| field.power(x, 3)),
            (Self::Apn, 11) => graph(
                m,
                "(x^3 + y(x^16 + x), y Tr x) on GF(32) x GF(2)",
                |point| {
                    let (field, x, y) = (Field::new(5), point % 32, point / 32);
                    (field.power(x, 3) ^ (y * (field.power(x, 16) ^ x))) | (y * field.trace(x)) << 5
                },
            ),
            (Self::Apn, 15) => graph(
                m,
                "a quadratic APN function of linearity 128 on GF(2^8)",
                |x| {
                    APN_TERMS.iter().fold(0, |sum, &(e, c)| {
                        sum ^ field.product(field.exp(c), field.power(x, e))
                    })
                },
            ),
            (Self::Subgroup, 15) => subgroup(t, 151, true),
            (Self::Lift, 1) => ("both points".into(), frame(1)),
            (Self::Lift, _) if t % 2 == 1 => {
                let (recipe, points) = roots(m - 1);
                (
                    format!("{recipe}, and one point outside that field"),
                    [points, vec![1 << (t - 1)]].concat(),
                )
            }
            _ => return Ok(None),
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
    fn the_families_reach_their_known_sizes() {
        let size = |t| largest_construction(t).unwrap().points.len();
        assert_eq!(
            [1, 2, 3, 4, 5, 6, 7, 8].map(size),
            [2, 3, 4, 6, 7, 9, 12, 18]
        );
        assert_eq!(
            [10, 11, 12, 14, 15, 16, 24].map(size),
            [33, 48, 66, 129, 192, 258, 4098]
        );
        assert_eq!(
            Family::Subgroup.build(15).unwrap().unwrap().points.len(),
            152
        );
        assert!((9..24).all(|t| size(t) * size(t) > 1 << (t - 1)));
    }
}
