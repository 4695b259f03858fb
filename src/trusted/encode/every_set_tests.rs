//! The encoding that assumes nothing, against a count of all subsets from the definition.

use itertools::{Itertools, iproduct};

use super::tests::models;
use super::*;
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;

fn is_sidon(set: &[Point]) -> bool {
    set.iter()
        .array_combinations()
        .all(|[a, b, c, d]| a ^ b ^ c ^ d != 0)
}

/// Models that differ in any variable count, so an auxiliary one that is free would show.
#[test]
fn each_set_is_exactly_one_model() {
    let (mut compared, mut empty) = (0, 0);
    for t in 1..=4 {
        let all = (0..1 << t)
            .powerset()
            .filter(|set| is_sidon(set))
            .collect_vec();
        let is_maximal = |set: &Vec<Point>| {
            (0..1 << t).all(|x| set.contains(&x) || !is_sidon(&[set, &[x][..]].concat()))
        };
        let rotation = AffineMap {
            columns: (1..=t).map(|i| 1 << (i % t)).collect(),
            shift: 1,
        };
        let conditions = [
            (vec![], vec![]),
            (vec![1, (1 << t) - 2], vec![]),
            (vec![], vec![rotation]),
        ];
        // The small sets of F_2^4 are many, and show nothing that those of F_2^3 do not.
        let sizes = if t == 4 { 6..=7 } else { 1..=5 };
        let kinds = [(false, false), (true, false), (false, true)];
        for (n, (given, generators), (exact, maximal)) in iproduct!(sizes, conditions, kinds) {
            if !generators.is_empty() && (exact || maximal) {
                continue;
            }
            let counts = |set: &&Vec<Point>| {
                (set.len() == n || (set.len() > n && !exact && !maximal))
                    && given.iter().all(|x| set.contains(x))
                    && generators.iter().all(|map| map.image(set) == **set)
                    && (!maximal || is_maximal(set))
            };
            let expected = all.iter().filter(counts).cloned().sorted().collect_vec();
            let form = CaseForm::Any { given, generators };
            let case = Case {
                t,
                n,
                form,
                maximal,
            };
            let style = Style {
                symmetry: Symmetry::None,
                exact,
                ..Style::default()
            };
            let formula = CaseFormula::new(&case, style).unwrap();
            let variables = formula.emit(&mut |_| Ok(())).unwrap().variables as usize;
            let found = models(variables, |emit| _ = formula.emit(emit).unwrap());
            let set_of = |model: &Vec<i32>| {
                let points = model.iter().map(|&variable| variable as Point - 1);
                points.filter(|x| x >> t == 0).collect_vec()
            };
            assert_eq!(
                found.iter().map(set_of).sorted().collect_vec(),
                expected,
                "{case:?}"
            );
            compared += expected.len();
            empty += usize::from(expected.is_empty());
        }
    }
    assert!(compared > 2000 && empty > 20, "{compared} {empty}");
}
