//! Each constraint on every assignment, and each encoding against plain enumeration.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};
use varisat::{ExtendFormula, Lit, Solver};

use super::clauses::Literal;
use super::*;
use crate::census::canonical::Canonical;
use crate::code::algebra::subsets::{free_sums, pair_sums, stack};
use crate::code::testing::random_sidon;
use crate::engine::bitset::tree::SetTree;
use crate::engine::cover::four_layers::FourLayers;
use crate::engine::cover::layers::LayerFinder;
use crate::engine::cover::orbits::OrbitProblem;
use crate::engine::sat::dimacs::Cnf;
use crate::engine::{all, first};
use crate::trusted::problem::shape::shapes;
use crate::trusted::space::affine::completed;
use crate::trusted::space::{Point, frame, sorted};
use crate::trusted::support::control::Control;
use crate::trusted::testing::{random_map, seeded};

/// Every assignment of the first variables that extends to a model, as its true variables.
pub(super) fn models(primaries: usize, build: impl FnOnce(&mut Emit)) -> Vec<Vec<Literal>> {
    let mut solver = Solver::new();
    (0..primaries).for_each(|_| _ = solver.new_var());
    build(&mut |clause| {
        solver.add_clause(
            &clause
                .iter()
                .map(|&literal| Lit::from_dimacs(literal as isize))
                .collect_vec(),
        );
        Ok(())
    });
    let next = || {
        let model = solver
            .solve()
            .unwrap()
            .then(|| solver.model().unwrap()[..primaries].to_vec())?;
        solver.add_clause(&model.iter().map(|&literal| !literal).collect_vec());
        Some(
            model
                .iter()
                .filter(|literal| literal.is_positive())
                .map(|literal| literal.to_dimacs() as Literal)
                .collect(),
        )
    };
    std::iter::from_fn(next).sorted().collect()
}

fn assert_encodes(
    variables: usize,
    add: impl FnOnce(&mut Clauses) -> Result<()>,
    holds: impl Fn(&Vec<Literal>) -> bool,
) {
    let expected = (1..=variables as Literal)
        .powerset()
        .filter(holds)
        .sorted()
        .collect_vec();
    assert_eq!(
        models(variables, |emit| add(&mut Clauses::new(
            variables,
            Sink::Clauses(emit)
        ))
        .unwrap()),
        expected
    );
}

#[test]
fn each_constraint_allows_exactly_its_assignments() {
    let terms = [
        [1, 2],
        [3, 3],
        [4, 5],
        [1, 6],
        [7, 7],
        [2, 8],
        [5, 6],
        [9, 9],
        [4, 8],
        [6, 9],
    ];
    for terms in (0..=terms.len()).map(|count| &terms[..count]) {
        let holds = |ones: &Vec<Literal>| {
            terms
                .iter()
                .filter(|term| term.iter().all(|x| ones.contains(x)))
                .count()
                <= 1
        };
        assert_encodes(9, |clauses| clauses.at_most_one(terms), holds);
    }
    for (weights, least) in iproduct!([&[1; 7][..], &[1, 3, 3, 5, 9, 2], &[4], &[]], 0..=24) {
        let terms = weights.iter().copied().zip(1..).collect_vec();
        let holds = |ones: &Vec<Literal>| {
            ones.iter().map(|&x| weights[x as usize - 1]).sum::<usize>() >= least
        };
        assert_encodes(
            weights.len(),
            |clauses| clauses.at_least(&terms, least),
            holds,
        );
    }
    for (count, most) in iproduct!(0..=6, 0..=7) {
        let add = |clauses: &mut Clauses| clauses.at_most(1..=count as Literal, most);
        assert_encodes(count, add, |ones| ones.len() <= most);
    }
    let holds = |ones: &Vec<Literal>| {
        [1, 2, 3].map(|x| ones.contains(&x)) >= [4, 5, 6].map(|x| ones.contains(&x))
    };
    assert_encodes(
        6,
        |clauses| clauses.lex_at_least([[1, 4], [2, 5], [3, 6]]),
        holds,
    );
}

/// The sets of exactly the case's size that the formula's models describe.
fn sets(case: &Case, encoding: Encoding, symmetry: Symmetry) -> BTreeSet<Vec<Point>> {
    let cnf = Cnf::new(
        case,
        Style {
            encoding,
            symmetry,
            exact: false,
        },
    )
    .unwrap();
    let models = models(cnf.formula.primaries(), |emit| {
        _ = cnf.formula.emit(emit).unwrap()
    });
    models.into_iter().map(|model| cnf.decode(model)).collect()
}

pub(super) fn classes(sets: &BTreeSet<Vec<Point>>) -> BTreeSet<Vec<Point>> {
    sets.iter()
        .map(|set| Canonical::of(set, &Control::default()).unwrap().form)
        .collect()
}

#[test]
fn both_encodings_give_the_enumerated_sets_and_symmetry_breaking_loses_no_class() {
    let (mut rng, control) = (seeded(13), Control::default());
    let frames = [
        (1, 3),
        (3, 5),
        (4, 6),
        (4, 7),
        (5, 7),
        (6, 8),
        (6, 9),
        (6, 10),
    ]
    .map(|(t, n)| (t, n, frame(t)));
    let given = [
        (5, 7, 3),
        (6, 9, 8),
        (7, 11, 9),
        (7, 12, 9),
        (8, 15, 14),
        (8, 16, 13),
    ];
    let given = given.map(|(t, n, size)| (t, n, completed(t, &random_sidon(&mut rng, t, size))));
    let mut broken = 0;
    for (t, n, base) in frames.into_iter().chain(given) {
        let expected = BTreeSet::from_iter(all(|visit| {
            SetTree::new(t, &base, |_| true)?.visit(n, &control, visit)
        }));
        let case = Case {
            maximal: false,
            t,
            n,
            form: CaseForm::Extend {
                symmetries: Canonical::of(&base, &control)
                    .unwrap()
                    .generator_maps(t, &base),
                base,
            },
        };
        for encoding in [Encoding::Points, Encoding::Matrix] {
            let [plain, full] =
                [Symmetry::Frame, Symmetry::Full].map(|symmetry| sets(&case, encoding, symmetry));
            assert!(
                plain.is_subset(&expected) && full.is_subset(&expected),
                "{case:?}"
            );
            assert_eq!(plain, expected, "{encoding:?} on {case:?}");
            assert_eq!(
                classes(&full),
                classes(&expected),
                "{encoding:?} on {case:?}"
            );
            broken += expected.len() - full.len();
        }
    }
    assert!(broken > 200);
}

#[test]
fn full_symmetry_keeps_every_class_of_large_sets() {
    for (t, n, encoding) in [
        (7, 10, Encoding::Points),
        (7, 10, Encoding::Matrix),
        (7, 12, Encoding::Matrix),
        (8, 12, Encoding::Matrix),
    ] {
        let case = Case {
            maximal: false,
            t,
            n,
            form: CaseForm::Extend {
                base: frame(t),
                symmetries: Vec::new(),
            },
        };
        let census = crate::solve::driver::representatives(t, n, &Control::default()).unwrap();
        let expected = census
            .into_iter()
            .map(|class| class.points)
            .filter(|points| points.len() == n)
            .collect();
        assert_eq!(classes(&sets(&case, encoding, Symmetry::Full)), expected);
    }
}

#[test]
fn the_cases_of_a_section_hold_every_layer() {
    let (mut rng, control) = (seeded(14), Control::default());
    for (t, points, size) in [(5, 6, 1), (6, 7, 2), (7, 9, 3), (7, 9, 4)] {
        let section = completed(t - 1, &random_sidon(&mut rng, t - 1, points));
        let (n, native) = (section.len() + size, LayerFinder::new(t - 1, &section));
        let base = stack(t - 1, &section, &[0]);
        let expected =
            all(|visit| SetTree::new(t, &base, |x| x >> (t - 1) == 1)?.visit(n, &control, visit));
        let sums = free_sums(t - 1, &section)
            .iter()
            .take(if size > 1 { 5 } else { 0 })
            .collect_vec();
        let mut found = BTreeSet::new();
        for i in 0..=sums.len() {
            let (pair, forbidden) = (sums.get(i).copied(), sums[..i].to_vec());
            let natively =
                first(|visit| native.layers_with(pair, &forbidden, size, &control, visit)).unwrap();
            let case = Case {
                maximal: false,
                t,
                n,
                form: CaseForm::Layer {
                    section: section.clone(),
                    pair,
                    forbidden,
                },
            };
            let ours = sets(&case, Encoding::Points, Symmetry::Full);
            assert_eq!(natively.is_some(), !ours.is_empty());
            found.extend(ours);
        }
        // Layers are compared up to translation, by their pair sums.
        let sums_of = |set: &Vec<Point>| {
            sorted(
                crate::trusted::space::sums::pairs(&set[section.len()..])
                    .map(|(x, y)| x ^ y)
                    .collect(),
            )
        };
        assert_eq!(
            found.iter().map(sums_of).collect::<BTreeSet<_>>(),
            expected.iter().map(sums_of).collect()
        );
    }
}

#[test]
fn the_orbit_formula_the_orbit_search_and_filtered_enumeration_agree() {
    let (mut rng, control) = (seeded(15), Control::default());
    for t in [3, 4, 5] {
        let of_size = |n| all(|visit| SetTree::new(t, &[], |_| true)?.visit(n, &control, visit));
        let sidon_sets = (1..8).flat_map(of_size).collect_vec();
        for round in 0..24 {
            let map = random_map(&mut rng, t);
            let mut generators = vec![map.power(if map.order() % 2 == 0 {
                round % 3 + 1
            } else {
                1
            })];
            generators.extend((round % 6 == 0).then(|| random_map(&mut rng, t)));
            if generators[0].order() == 1 {
                continue;
            }
            let is_kept = |set: &&Vec<Point>| {
                generators
                    .iter()
                    .all(|map| set.iter().all(|&x| set.contains(&map.apply(x))))
            };
            let kept = sidon_sets.iter().filter(is_kept).collect_vec();
            for n in 1..9 {
                let expected: BTreeSet<_> = kept
                    .iter()
                    .filter(|set| set.len() >= n)
                    .map(|&set| set.clone())
                    .collect();
                let case = Case {
                    maximal: false,
                    t,
                    n,
                    form: CaseForm::Orbits {
                        generators: generators.clone(),
                    },
                };
                assert_eq!(sets(&case, Encoding::Points, Symmetry::Full), expected);
                let found = OrbitProblem::new(t, &generators).find(n, &control).unwrap();
                assert!(
                    found.map_or(expected.is_empty(), |set| expected.contains(&sorted(set))),
                    "{case:?}"
                );
            }
        }
    }
}

/// What translations keep of a set in four layers: the pair sums of U and V, in either order if they
/// are of one size.
fn sums_of_u_and_v(t: u32, set: &[Point]) -> [Vec<Point>; 2] {
    let mut sums = [1, 2].map(|coset| {
        let layer = set.iter().copied().filter(|x| x >> (t - 2) == coset);
        sorted(pair_sums(&layer.collect_vec()).collect())
    });
    sums.sort_by_key(|sums| (sums.len(), sums.clone()));
    sums
}

/// At the largest sizes no layer can have a point too many, so the models are exactly the sets.
#[test]
fn the_cases_of_a_flat_hold_exactly_the_sets_of_the_cover_engine() {
    let (control, mut verdicts) = (Control::default(), [0; 2]);
    for (t, n) in [(4, 6), (5, 7), (6, 9), (6, 10), (7, 12), (7, 13)] {
        let classes = crate::solve::driver::representatives(t - 2, 0, &control).unwrap();
        for flat in classes.into_iter().map(|class| class.points) {
            for shape in shapes(n, flat.len()) {
                let search = FourLayers::new(t - 2, &flat, &control);
                let expected = all(|visit| search.visit_sets(&[shape], visit).map(|_| false));
                let free = free_sums(t - 2, &flat);
                let sums = free
                    .iter()
                    .take(if shape[1] > 1 { 2 } else { 0 })
                    .collect_vec();
                let found = (0..=sums.len()).flat_map(|i| {
                    let form = CaseForm::FourLayers {
                        flat: flat.clone(),
                        shapes: vec![shape],
                        pair: sums.get(i).copied(),
                        forbidden: sums[..i].to_vec(),
                    };
                    sets(
                        &Case {
                            maximal: false,
                            t,
                            n,
                            form,
                        },
                        Encoding::Points,
                        Symmetry::Full,
                    )
                });
                let [found, expected] = [found.collect(), expected].map(|sets: Vec<Vec<Point>>| {
                    let sums = sets.iter().map(|set| sums_of_u_and_v(t, set));
                    sums.collect::<BTreeSet<_>>()
                });
                assert_eq!(found, expected, "{flat:?} {shape:?}");
                verdicts[usize::from(found.is_empty())] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 4), "{verdicts:?}");
}
