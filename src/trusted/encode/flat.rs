//! Four layers: the points encoding beside a flat, with the shapes and the Walsh caps.

use itertools::Itertools;

use super::clauses::{Clauses, Literal};
use super::points::PointsFormula;
use super::style::Symmetry;
use crate::trusted::problem::shape::Shape;
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::space::sums::two_sums;
use crate::trusted::space::walsh::spectrum;
use crate::trusted::support::error::Result;
use crate::trusted::support::limits;

/// The cosets of the layers, by the last two coordinates. C is in coset 0.
const U: Point = 1;
const V: Point = 2;
const W: Point = 3;

/// Entry i is true if at least i + 1 points are there. It may be true otherwise too.
type Count = Vec<Literal>;

pub(crate) struct FlatFormula {
    pub(crate) points: PointsFormula,
    /// The dimension of one layer's space.
    t: u32,
    shapes: Vec<Shape>,
    /// The sums that U must not have.
    forbidden: Bitset,
    /// For each normal, the most points of U or V on either side: the smaller half of C.
    rooms: Vec<usize>,
}

impl FlatFormula {
    /// In F_2^(t + 2), with U holding 0 and `pair`, and V holding 0.
    pub(super) fn new(
        t: u32,
        flat: &[Point],
        shapes: &[Shape],
        (pair, forbidden): (Option<Point>, &[Point]),
        symmetry: Symmetry,
    ) -> Result<Self> {
        limits::clauses(f64::from(t << t) * flat.len().pow(2) as f64)?;
        let in_u = [0]
            .into_iter()
            .chain(pair)
            .map(|x| U << t | x)
            .collect_vec();
        let fixed = [flat, &in_u, &[V << t]].concat();
        let forbidden = Bitset::of(t, forbidden.iter().copied());
        let may_join = |x: Point| match x >> t {
            0 => false,
            U => in_u.iter().all(|y| !forbidden.contains(x ^ y)),
            _ => true,
        };
        // Adding the pair's sum to U and W swaps the pair's points, and keeps all else.
        let mirror = pair.filter(|_| symmetry == Symmetry::Full).map(|sum| {
            let mut map = AffineMap::identity(t + 2);
            map.columns[t as usize] ^= sum;
            map
        });
        let taken = two_sums(t + 2, &fixed);
        let mut points = PointsFormula::new(fixed, taken, 0, mirror.into_iter().collect())?;
        points.candidates.retain(|&x| may_join(x));
        points.hopeless = pair.is_some_and(|sum| two_sums(t, flat).contains(sum));
        let room = |w: i32| (flat.len() - w.unsigned_abs() as usize) / 2;
        Ok(Self {
            points,
            t,
            shapes: shapes.to_vec(),
            forbidden,
            rooms: spectrum(t, flat).into_iter().map(room).collect(),
        })
    }

    fn variables_in(&self, coset: Point) -> Vec<(Point, Literal)> {
        let variables = self.points.variables();
        variables.filter(|(x, _)| x >> self.t == coset).collect()
    }

    fn fixed_in(&self, coset: Point) -> impl Iterator<Item = Point> {
        let fixed = self.points.fixed.iter().copied();
        fixed.filter(move |x| x >> self.t == coset)
    }

    /// No two points of U have a forbidden sum.
    fn encode_forbidden(&self, clauses: &mut Clauses) -> Result<()> {
        for [(x, a), (y, b)] in self.variables_in(U).into_iter().array_combinations() {
            if self.forbidden.contains(x ^ y) {
                clauses.add([-a, -b])?;
            }
        }
        Ok(())
    }

    /// Each layer is at least as large as in one of the shapes, which a selector names.
    fn encode_shapes(&self, clauses: &mut Clauses) -> Result<()> {
        let selectors = self.shapes.iter().map(|_| clauses.variable()).collect_vec();
        clauses.add(selectors.iter().copied())?;
        for coset in [U, V, W] {
            let given = self.fixed_in(coset).count();
            let need = |shape: &Shape| shape[coset as usize].saturating_sub(given);
            let clash = |x: Point, y: Point| {
                let sum = x ^ y;
                self.points.taken.contains(sum) || (coset == U && self.forbidden.contains(sum))
            };
            let colours = clauses.colours(&self.variables_in(coset), clash)?;
            let most = self.shapes.iter().map(need).max().unwrap_or(0);
            let reached = clauses.reached(&colours, most)?;
            for (shape, selector) in self.shapes.iter().zip(&selectors) {
                if let Some(place) = need(shape).checked_sub(1) {
                    clauses.add([-selector].into_iter().chain(reached.get(place).copied()))?;
                }
            }
        }
        Ok(())
    }

    /// Lemma 11c: no side of a normal holds more of the layer than it has room for.
    ///
    /// The sides are counted as in the fast Walsh transform. After stage i, entry u holds the two
    /// counts by the first i bits of u, among the points that have its other bits.
    fn encode_caps(&self, coset: Point, clauses: &mut Clauses) -> Result<()> {
        let always = clauses.variable();
        clauses.add([always])?;
        let mut sides: Vec<[Count; 2]> = vec![Default::default(); 1 << self.t];
        let fixed = self.fixed_in(coset).map(|x| (x, always));
        for (x, literal) in fixed.chain(self.variables_in(coset)) {
            sides[(x ^ coset << self.t) as usize][0].push(literal);
        }
        let longest = self.rooms.iter().max().map_or(0, |room| room + 1);
        for bit in (0..self.t).map(|stage| 1 << stage) {
            for low in (0..sides.len()).filter(|u| u & bit == 0) {
                let ([a, b], [c, d]) = (sides[low].clone(), sides[low | bit].clone());
                let mut sum = |x, y| add_counts(clauses, x, y, longest);
                sides[low] = [sum(&a, &c)?, sum(&b, &d)?];
                sides[low | bit] = [sum(&a, &d)?, sum(&b, &c)?];
            }
        }
        for (sides, &room) in sides.iter().zip(&self.rooms).skip(1) {
            for too_many in sides.iter().filter_map(|count| count.get(room)) {
                clauses.add([-too_many])?;
            }
        }
        Ok(())
    }

    pub(super) fn encode(&self, clauses: &mut Clauses) -> Result<()> {
        if self.points.hopeless {
            return clauses.contradiction();
        }
        self.points.encode_sums(clauses)?;
        self.encode_forbidden(clauses)?;
        self.encode_shapes(clauses)?;
        self.encode_caps(U, clauses)?;
        self.encode_caps(V, clauses)?;
        self.points.encode_symmetries(clauses)
    }
}

/// The sum of two counts, cut at `longest`.
fn add_counts(clauses: &mut Clauses, a: &Count, b: &Count, longest: usize) -> Result<Count> {
    if a.is_empty() || b.is_empty() {
        return Ok([&a[..], b].concat());
    }
    let length = (a.len() + b.len()).min(longest);
    let sum = (0..length).map(|_| clauses.variable()).collect_vec();
    let below = |count: &Count, i: usize| i.checked_sub(1).map(|place| -count[place]);
    for (i, j) in itertools::iproduct!(0..=a.len(), 0..=b.len()) {
        if (1..=length).contains(&(i + j)) {
            clauses.add(
                below(a, i)
                    .into_iter()
                    .chain(below(b, j))
                    .chain([sum[i + j - 1]]),
            )?;
        }
    }
    Ok(sum)
}
