//! The points encoding: a variable for each point that may join, and each sum used at most once.

use itertools::Itertools;

use super::clauses::{Both, Clauses, Literal};
use super::style::Symmetry;
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::space::sums::two_sums;
use crate::trusted::support::error::Result;
use crate::trusted::support::limits;

/// Which sets are a formula's models.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Models {
    /// Those of the size or more.
    AtLeast,
    /// Those of just that size.
    Exact,
    /// Those of that size to which no point can be added.
    Maximal,
}

pub(crate) struct PointsFormula {
    /// The points that the set holds in any case.
    pub(crate) fixed: Vec<Point>,
    /// The sums that no new pair may have.
    pub(super) taken: Bitset,
    /// The point of each variable, ascending.
    pub(crate) candidates: Vec<Point>,
    /// How many of the candidates must be chosen.
    need: usize,
    models: Models,
    symmetries: Vec<AffineMap>,
    /// The fixed points themselves are impossible.
    pub(super) hopeless: bool,
}

impl PointsFormula {
    pub(super) fn new(
        fixed: Vec<Point>,
        taken: Bitset,
        size: usize,
        symmetries: Vec<AffineMap>,
    ) -> Result<Self> {
        let open = taken.plus(&fixed).complement();
        limits::clauses(1.5 * (open.len() as f64).powi(2))?;
        let (candidates, need) = (open.iter().collect(), size.saturating_sub(fixed.len()));
        Ok(Self {
            fixed,
            taken,
            candidates,
            need,
            models: Models::AtLeast,
            symmetries,
            hopeless: false,
        })
    }

    pub(super) fn extending(
        t: u32,
        n: usize,
        base: &[Point],
        given: &[AffineMap],
        symmetry: Symmetry,
        models: Models,
    ) -> Result<Self> {
        let swap = |i: usize| {
            let mut swapped = base.to_vec();
            swapped.swap(i - 1, i);
            AffineMap::between(base, &swapped)
        };
        let symmetries = match symmetry {
            Symmetry::Frame | Symmetry::None => Vec::new(),
            // Any permutation of an affine basis is an affine map.
            Symmetry::Full if base.len() == t as usize + 1 => (1..base.len()).map(swap).collect(),
            Symmetry::Full => given.to_vec(),
        };
        Ok(Self {
            models,
            // Lemma 20a: a maximal set spans, so it is no smaller than the base.
            hopeless: models == Models::Maximal && n < base.len(),
            ..Self::new(base.to_vec(), two_sums(t, base), n, symmetries)?
        })
    }

    /// A layer, in the coordinates of its coset.
    pub(super) fn layer(
        t: u32,
        n: usize,
        section: &[Point],
        pair: Option<Point>,
        forbidden: &[Point],
        symmetry: Symmetry,
    ) -> Result<Self> {
        let mut taken = two_sums(t - 1, section);
        forbidden.iter().for_each(|&sum| _ = taken.insert(sum));
        let hopeless = pair.is_some_and(|sum| !taken.insert(sum));
        // Adding the pair's sum swaps its two points and keeps every sum.
        let mirror = pair
            .filter(|_| symmetry == Symmetry::Full)
            .map(|shift| AffineMap {
                shift,
                ..AffineMap::identity(t - 1)
            });
        let fixed = [0].into_iter().chain(pair).collect();
        let layer = Self::new(
            fixed,
            taken,
            n - section.len(),
            mirror.into_iter().collect(),
        )?;
        Ok(Self { hopeless, ..layer })
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = (Point, Literal)> {
        self.candidates.iter().copied().zip(1..)
    }

    /// No pair has a taken sum, and at most one has any other.
    pub(super) fn encode_sums(&self, clauses: &mut Clauses) -> Result<()> {
        let fixed = self.fixed.iter().map(|&x| (x, None));
        let members = self
            .variables()
            .map(|(x, variable)| (x, Some(variable)))
            .chain(fixed)
            .sorted()
            .collect_vec();
        // The pairs are made a slice at a time, by the high bits of their sum, to spare memory.
        let low_bits = self.taken.dimension().saturating_sub(8);
        let slices = members
            .iter()
            .into_group_map_by(|member| member.0 >> low_bits);
        for high in 0..1 << (self.taken.dimension() - low_bits) {
            let mut pairs: Vec<(Point, Both)> = Vec::new();
            for &(x, first) in &members {
                for &&(y, second) in slices
                    .get(&(x >> low_bits ^ high))
                    .into_iter()
                    .flatten()
                    .filter(|other| x < other.0)
                {
                    pairs.extend(
                        first
                            .or(second)
                            .zip(second.or(first))
                            .map(|(a, b)| (x ^ y, [a, b])),
                    );
                }
            }
            pairs.sort_unstable();
            for rivals in pairs.chunk_by(|a, b| a.0 == b.0) {
                if self.taken.contains(rivals[0].0) {
                    rivals
                        .iter()
                        .try_for_each(|(_, [a, b])| clauses.add([-a, -b]))?;
                } else {
                    clauses.at_most_one(&rivals.iter().map(|pair| pair.1).collect_vec())?;
                }
            }
        }
        Ok(())
    }

    /// Enough points are chosen. A set has at most one of each colour, so the colours are counted.
    fn encode_count(&self, clauses: &mut Clauses) -> Result<()> {
        let clash = |x: Point, y: Point| self.taken.contains(x ^ y);
        let colours = clauses.colours(&self.variables().collect_vec(), clash)?;
        clauses.at_least(&colours, self.need)
    }

    /// The set is lexicographically at least its image under each symmetry, in one variable order.
    pub(super) fn encode_symmetries(&self, clauses: &mut Clauses) -> Result<()> {
        let variable_of = |x: Point| self.candidates.partition_point(|&y| y < x) as Literal + 1;
        for map in &self.symmetries {
            let places = self
                .variables()
                .map(|(x, variable)| [variable, variable_of(map.apply(x))]);
            // The second place of a swapped pair is tied once the first is.
            let telling = |&[a, b]: &[Literal; 2]| {
                a < b
                    || map.apply(self.candidates[b as usize - 1]) != self.candidates[a as usize - 1]
            };
            clauses.lex_at_least(places.filter(telling))?;
        }
        Ok(())
    }

    pub(super) fn primaries(&self) -> usize {
        self.candidates.len()
    }

    pub(super) fn estimate(&self) -> f64 {
        let count = self.candidates.len();
        let each =
            3 * (count / 2 + self.fixed.len() + self.symmetries.len()) + self.need.min(count);
        let more = match self.models {
            Models::AtLeast => 0,
            Models::Exact => 2 * self.need.min(count),
            Models::Maximal => 2 * self.need.min(count) + 3 * count,
        };
        count as f64 * (each + more) as f64
    }

    pub(super) fn encode(&self, clauses: &mut Clauses) -> Result<()> {
        if self.hopeless {
            return clauses.contradiction();
        }
        self.encode_sums(clauses)?;
        self.encode_count(clauses)?;
        if self.models != Models::AtLeast {
            clauses.at_most(self.variables().map(|(_, chosen)| chosen), self.need)?;
        }
        if self.models == Models::Maximal {
            self.encode_maximality(clauses)?;
        }
        self.encode_symmetries(clauses)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::encode::clauses::Sink;
    use crate::trusted::space::frame;

    fn clauses_of(formula: &PointsFormula) -> Vec<Vec<Literal>> {
        let mut all = Vec::new();
        let mut keep = |clause: &[Literal]| {
            all.push(clause.to_vec());
            Ok(())
        };
        formula
            .encode_sums(&mut Clauses::new(
                formula.primaries(),
                Sink::Clauses(&mut keep),
            ))
            .unwrap();
        all
    }

    /// From dimension 9 on, a slice holds more than one sum.
    #[test]
    fn every_pair_with_a_taken_sum_is_forbidden_whatever_its_slice() {
        for t in [7, 9] {
            let formula =
                PointsFormula::extending(t, 20, &frame(t), &[], Symmetry::Frame, Models::AtLeast)
                    .unwrap();
            let clauses = clauses_of(&formula).into_iter().sorted().collect_vec();
            let variables = formula.variables().collect_vec();
            let clashing = variables
                .iter()
                .array_combinations()
                .filter(|[(x, _), (y, _)]| formula.taken.contains(x ^ y))
                .map(|[(_, a), (_, b)]| vec![-a, -b])
                .collect_vec();
            assert!(clashing.len() > 100);
            for clause in clashing {
                assert!(clauses.binary_search(&clause).is_ok(), "{clause:?}");
            }
        }
    }

    #[test]
    fn a_layer_is_hopeless_only_if_the_section_has_its_pair_sum() {
        for (pair, hopeless) in [(3, true), (7, false)] {
            let layer = PointsFormula::layer(5, 7, &frame(4), Some(pair), &[], Symmetry::Full);
            assert_eq!(layer.unwrap().hopeless, hopeless);
        }
    }

    #[test]
    fn a_base_is_hopeless_only_if_a_maximal_set_is_to_be_smaller() {
        for (n, models, hopeless) in [
            (4, Models::Maximal, true),
            (5, Models::Maximal, false),
            (6, Models::Maximal, false),
            (4, Models::AtLeast, false),
        ] {
            let formula = PointsFormula::extending(4, n, &frame(4), &[], Symmetry::Full, models);
            assert_eq!(formula.unwrap().hopeless, hopeless);
        }
    }
}
