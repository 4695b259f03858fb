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

#[cfg(all(test, feature = "solve"))]
mod tests {
    use std::collections::BTreeSet;

    use itertools::{Itertools, iproduct};

    use crate::census::canonical::Canonical;
    use crate::code::algebra::subsets::is_maximal;
    use crate::code::testing::random_sidon;
    use crate::engine::all;
    use crate::engine::bitset::tree::SetTree;
    use crate::engine::sat::dimacs::Cnf;
    use crate::trusted::encode::style::{Style, Symmetry};
    use crate::trusted::encode::tests::{classes, models};
    use crate::trusted::problem::case::{Case, CaseForm};
    use crate::trusted::space::affine::completed;
    use crate::trusted::space::frame;
    use crate::trusted::support::control::Control;
    use crate::trusted::testing::seeded;

    /// The models themselves are counted, since decoding would cut a larger set down to size.
    #[test]
    fn exact_and_maximal_formulas_have_one_model_for_each_such_set() {
        let (mut rng, control) = (seeded(22), Control::default());
        let frames =
            [(1, 2), (4, 5), (4, 6), (5, 7), (6, 8), (6, 9)].map(|(t, n)| (t, n, frame(t)));
        let given = iproduct!(0..4, [(7, 12, 10), (8, 15, 13), (8, 16, 14), (9, 21, 19)])
            .map(|(_, (t, n, size))| (t, n, completed(t, &random_sidon(&mut rng, t, size))));
        let mut seen = [0; 2];
        for ((t, n, base), maximal) in
            iproduct!(frames.into_iter().chain(given).collect_vec(), [false, true])
        {
            let mut expected = BTreeSet::from_iter(all(|visit| {
                SetTree::new(t, &base, |_| true)?.visit(n, &control, visit)
            }));
            expected.retain(|set| {
                seen[usize::from(is_maximal(t, set))] += 1;
                !maximal || is_maximal(t, set)
            });
            let symmetries = Canonical::of(&base, &control)
                .unwrap()
                .generator_maps(t, &base);
            let form = CaseForm::Extend { base, symmetries };
            let case = Case {
                t,
                n,
                form,
                maximal,
            };
            let [plain, full] = [Symmetry::Frame, Symmetry::Full].map(|symmetry| {
                let cnf = Cnf::new(
                    &case,
                    Style {
                        symmetry,
                        exact: !maximal,
                        ..Style::default()
                    },
                )
                .unwrap();
                let models = models(cnf.formula.primaries(), |emit| {
                    _ = cnf.formula.emit(emit).unwrap()
                });
                models
                    .into_iter()
                    .map(|model| cnf.decode(model))
                    .sorted()
                    .collect_vec()
            });
            assert!(plain.iter().eq(&expected), "{case:?}");
            assert_eq!(classes(&BTreeSet::from_iter(full)), classes(&expected));
        }
        assert!(seen.iter().all(|&count| count > 200), "{seen:?}");
    }
}
