//! The encoding that assumes nothing. Every point has a variable, and every other variable is a
//! function of those, so the models are one to one with the sets.

use itertools::Itertools;

use super::clauses::{Both, Clauses, Literal};
use super::points::Models;
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::support::error::Result;

pub(crate) struct EverySetFormula {
    pub(super) t: u32,
    pub(super) n: usize,
    /// The points that the set holds, and the maps that keep it.
    pub(super) given: Vec<Point>,
    pub(super) generators: Vec<AffineMap>,
    pub(super) models: Models,
}

fn chosen(x: Point) -> Literal {
    x as Literal + 1
}

/// A literal that is true iff `earlier` is, or both of the others are.
fn or_both(clauses: &mut Clauses, earlier: Option<Literal>, [a, b]: Both) -> Result<Literal> {
    let gate = clauses.variable();
    clauses.add([-a, -b, gate])?;
    for each in [a, b].into_iter().dedup() {
        clauses.add([-gate, each].into_iter().chain(earlier))?;
    }
    if let Some(earlier) = earlier {
        clauses.add([-earlier, gate])?;
    }
    Ok(gate)
}

impl EverySetFormula {
    fn points(&self) -> std::ops::Range<Point> {
        0..1 << self.t
    }

    /// At most one pair has this sum. Returns the literal that is true iff one has.
    fn encode_sum(&self, sum: Point, clauses: &mut Clauses) -> Result<Literal> {
        let mut used: Option<Literal> = None;
        for x in self.points().filter(|&x| x < x ^ sum) {
            let pair @ [a, b] = [chosen(x), chosen(x ^ sum)];
            if let Some(used) = used {
                clauses.add([-used, -a, -b])?;
            }
            used = Some(or_both(clauses, used, pair)?);
        }
        Ok(used.expect("some pair has each sum"))
    }

    fn encode_size(&self, clauses: &mut Clauses) -> Result<()> {
        let is_exact = self.models != Models::AtLeast;
        if clauses.is_linear() {
            let terms = self.points().map(|x| (1, chosen(x))).collect_vec();
            clauses.at_least(&terms, self.n)?;
            let most = if is_exact { self.n } else { terms.len() };
            return clauses.at_most(self.points().map(chosen), most);
        }
        // Entry i is true iff i + 1 of the points so far are chosen.
        let mut reached: Vec<Literal> = Vec::new();
        for point in self.points().map(chosen) {
            let counts = 0..(reached.len() + 1).min(self.n + usize::from(is_exact));
            let with_point = counts.map(|i| {
                let one_fewer = i.checked_sub(1).map_or(point, |below| reached[below]);
                or_both(clauses, reached.get(i).copied(), [point, one_fewer])
            });
            reached = with_point.try_collect()?;
        }
        if let Some(too_many) = reached.get(self.n) {
            clauses.add([-too_many])?;
        }
        match reached.get(self.n - 1) {
            Some(&enough) => clauses.add([enough]),
            None => clauses.contradiction(),
        }
    }

    /// Lemma 20: each point is chosen, or is a point of the set plus one of its pair sums.
    fn encode_maximality(&self, used: &[Literal], clauses: &mut Clauses) -> Result<()> {
        for x in self.points() {
            let mut is_covered = chosen(x);
            for (sum, &is_used) in (1..).zip(used) {
                is_covered = or_both(clauses, Some(is_covered), [chosen(x ^ sum), is_used])?;
            }
            clauses.add([is_covered])?;
        }
        Ok(())
    }

    pub(super) fn primaries(&self) -> usize {
        self.points().len()
    }

    pub(super) fn estimate(&self) -> f64 {
        let points = self.primaries() as f64;
        let each_pair = if self.models == Models::Maximal {
            6.5
        } else {
            2.5
        };
        points * (each_pair * points + (4 * self.n + self.generators.len()) as f64)
    }

    pub(super) fn encode(&self, clauses: &mut Clauses) -> Result<()> {
        for &x in &self.given {
            clauses.add([chosen(x)])?;
        }
        // A map that sends a finite set into itself keeps it.
        for (map, x) in itertools::iproduct!(&self.generators, self.points()) {
            if map.apply(x) != x {
                clauses.add([-chosen(x), chosen(map.apply(x))])?;
            }
        }
        let sums = self.points().skip(1);
        let used: Vec<_> = sums
            .map(|sum| self.encode_sum(sum, clauses))
            .try_collect()?;
        self.encode_size(clauses)?;
        match self.models {
            Models::Maximal => self.encode_maximality(&used, clauses),
            Models::AtLeast | Models::Exact => Ok(()),
        }
    }
}
