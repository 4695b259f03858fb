//! The orbit encoding: a variable for each orbit of points, and each orbit of sums used at most
//! once.

use itertools::Itertools;

use super::clauses::{Both, Clauses};
use crate::trusted::bounds;
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::space::orbits::Orbits;
use crate::trusted::support::error::Result;
use crate::trusted::support::limits;

pub(crate) struct OrbitsFormula {
    n: usize,
    /// The orbit of each variable: those that are Sidon sets themselves.
    pub(crate) orbits: Vec<Vec<Point>>,
    sums: Orbits,
}

impl OrbitsFormula {
    pub(super) fn new(t: u32, n: usize, generators: &[AffineMap]) -> Result<Self> {
        let mut union = Self {
            n,
            orbits: Vec::new(),
            sums: Orbits::of_sums(t, generators),
        };
        let (all, mut points) = (Orbits::of_points(t, generators), 0);
        for orbit in all
            .iter()
            .filter(|orbit| orbit.len() as u64 <= bounds::trivial(t))
        {
            if union.sums_between(orbit, orbit).is_some() {
                union.orbits.push(orbit.to_vec());
                points += orbit.len();
                limits::clauses(1.5 * union.orbits.len() as f64 * points as f64)?;
            }
        }
        Ok(union)
    }

    /// The sum orbits of the pairs between two orbits, or within one, unless some sum repeats.
    ///
    /// Lemma 12 (orbits). Each sum with the first point stands for |first| ordered pairs, and twice
    /// that if the orbits differ. They fall evenly on a sum orbit, with room for twice its length.
    fn sums_between(&self, first: &[Point], second: &[Point]) -> Option<Vec<usize>> {
        let pairs_each = first.len() * if first[0] == second[0] { 1 } else { 2 };
        let hit = second
            .iter()
            .filter(|&&y| y != first[0])
            .map(|y| self.sums.of(first[0] ^ y));
        let fits = |(hits, orbit): (usize, usize)| {
            (hits * pairs_each <= 2 * self.sums.members(orbit).len()).then_some(orbit)
        };
        hit.sorted_unstable().dedup_with_count().map(fits).collect()
    }

    pub(super) fn primaries(&self) -> usize {
        self.orbits.len()
    }

    pub(super) fn estimate(&self) -> f64 {
        let points: usize = self.orbits.iter().map(Vec::len).sum();
        self.orbits.len() as f64 * (1.5 * points as f64 + self.n.min(points) as f64)
    }

    pub(super) fn encode(&self, clauses: &mut Clauses) -> Result<()> {
        let mut users: Vec<Vec<Both>> = vec![Vec::new(); self.sums.count()];
        let variables = self.orbits.iter().zip(1..).collect_vec();
        for (i, &(first, a)) in variables.iter().enumerate() {
            for &(second, b) in &variables[i..] {
                match self.sums_between(first, second) {
                    Some(sums) => sums.into_iter().for_each(|sum| users[sum].push([a, b])),
                    None => clauses.add([-a, -b])?,
                }
            }
        }
        users
            .iter()
            .try_for_each(|rivals| clauses.at_most_one(rivals))?;
        // Equal weights side by side keep the totals few.
        let weights = variables
            .iter()
            .map(|&(orbit, variable)| (orbit.len(), variable))
            .sorted()
            .collect_vec();
        clauses.at_least(&weights, self.n)
    }
}
