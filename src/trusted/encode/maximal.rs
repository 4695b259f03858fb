//! The clauses that make a set of the points encoding maximal.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::clauses::{Both, Clauses, Literal};
use super::points::PointsFormula;
use crate::trusted::space::Point;
use crate::trusted::support::error::Result;

impl PointsFormula {
    /// Lemma 20: each candidate is chosen, or is a point of the set plus one of its pair sums. The
    /// other points of the space are sums of three fixed ones already.
    pub(super) fn encode_maximality(&self, clauses: &mut Clauses) -> Result<()> {
        let in_use = self.encode_sums_in_use(clauses)?;
        for (x, chosen) in self.variables() {
            let beside_fixed = self.fixed.iter().filter_map(|y| in_use.get(&(x ^ y)));
            let mut reasons = [chosen]
                .into_iter()
                .chain(beside_fixed.copied())
                .collect_vec();
            // What is left are the sums of three candidates, and those have no taken pair sum.
            for (y, member) in self.variables() {
                if let Some(&used) = in_use.get(&(x ^ y)) {
                    reasons.push(clauses.implying([member, used])?);
                }
            }
            clauses.add(reasons)?;
        }
        Ok(())
    }

    /// For each sum that a new pair can have, a literal that is true only if the set has that pair.
    fn encode_sums_in_use(&self, clauses: &mut Clauses) -> Result<BTreeMap<Point, Literal>> {
        let mut pairs = BTreeMap::<Point, Vec<Both>>::new();
        for (x, a) in self.variables() {
            let fixed = self.fixed.iter().map(|&y| (y, a));
            for (y, b) in fixed.chain(self.variables().take_while(|&(y, _)| y < x)) {
                if !self.taken.contains(x ^ y) {
                    pairs.entry(x ^ y).or_default().push([a, b]);
                }
            }
        }
        let mut in_use = BTreeMap::new();
        for (sum, rivals) in pairs {
            let each = rivals.into_iter().map(|pair| clauses.implying(pair));
            let present: Vec<Literal> = each.try_collect()?;
            let used = clauses.variable();
            clauses.add([-used].into_iter().chain(present))?;
            in_use.insert(sum, used);
        }
        Ok(in_use)
    }
}
