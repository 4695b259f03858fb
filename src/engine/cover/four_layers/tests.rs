use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use rand::Rng;
use rayon::prelude::*;

use super::*;
use crate::census::canonical::Canonical;
use crate::code::algebra::hyperplane::{Hyperplane, dot};
use crate::code::split_lp::SplitLp;
use crate::engine::cover::spectrum::Spectrum;
use crate::engine::{all, first};
use crate::records::construct::construct;
use crate::solve::driver::representatives;
use crate::trusted::problem::shape::shapes;
use crate::trusted::space::affine::{AffineMap, affine_basis, frame_coordinates};
use crate::trusted::testing::{seeded, stored_classes};

const SMALL_BATCHES: BatchSizes = BatchSizes {
    of_u: 7,
    of_v: 50,
    rare: 3,
    plenty: usize::MAX,
};
const ALWAYS_BESIDE_V: BatchSizes = BatchSizes {
    rare: 0,
    plenty: 0,
    ..BATCH_SIZES
};

fn census(t: u32, min_size: usize) -> Vec<Vec<Point>> {
    let classes = representatives(t, min_size, &Control::default()).unwrap();
    classes.into_iter().map(|class| class.points).collect()
}

fn form(points: &[Point]) -> Vec<Point> {
    Canonical::of(points, &Control::default()).unwrap().form
}

/// Any ranks must do, with ties or without.
fn random_ranking(t: u32, flats: &[Vec<Point>], seed: u64) -> Ranking {
    let mut rng = seeded(seed);
    let rank = |_| rng.random_range(0..2 * flats.len() as u32);
    Ranking::new(t, flats.iter().map(Vec::as_slice).zip((0..).map(rank)))
}

/// The spanning classes of n points that the search meets beside the flats from the floor up, in
/// the shapes that the split LP leaves, and its tallies.
fn classes_found(
    (t, n): (u32, usize),
    batch_sizes: BatchSizes,
    seed: u64,
) -> (BTreeSet<Vec<Point>>, Vec<Tally>) {
    let control = Control::default();
    let mut lp = SplitLp::default();
    lp.exclude_even_shapes(t, n as u64, &control).unwrap();
    let flats = census(t - 2, lp.flat_floor(t, n as u64) as usize);
    let (floors, ranking) = (lp.floors(), random_ranking(t - 2, &flats, seed));
    let each = flats.into_par_iter().map(|flat| {
        let (mut shapes, mut forms) = (shapes(n, flat.len()), Vec::new());
        shapes.retain(|shape| !floors.excludes(t, shape));
        let search = FourLayers {
            batch_sizes,
            ..FourLayers::new(t - 2, &flat, &control).leading_by(Some(&ranking))
        };
        let mut keep = |set: &[Point]| {
            assert_eq!((set.len(), sidon_fault(t, set)), (n, None));
            forms.extend((frame_coordinates(set).1 == t).then(|| form(set)));
            Ok(false)
        };
        let tallies = search.visit_sets(&shapes, &mut keep).unwrap();
        (forms, tallies)
    });
    let (forms, tallies): (Vec<_>, Vec<_>) = each.unzip();
    (
        forms.into_iter().flatten().collect(),
        tallies.into_iter().flatten().collect(),
    )
}

/// Returns how many classes were compared. The census grows sets point by point, and uses no layer.
fn compare_with_census(t: u32, sizes: RangeInclusive<usize>) -> usize {
    let grown = census(t, *sizes.start());
    for n in sizes {
        let expected: BTreeSet<_> = grown.iter().filter(|set| set.len() == n).cloned().collect();
        let (usual, in_pieces) = rayon::join(
            || classes_found((t, n), BATCH_SIZES, 0),
            || classes_found((t, n), SMALL_BATCHES, 0),
        );
        assert_eq!(usual.0, expected, "t = {t}, n = {n}");
        assert_eq!(in_pieces, usual, "t = {t}, n = {n}");
        for seed in 1..3 {
            let found = classes_found((t, n), ALWAYS_BESIDE_V, seed).0;
            assert_eq!(found, expected, "t = {t}, n = {n}");
        }
    }
    grown.len()
}

#[test]
fn the_classes_found_are_those_of_the_census_whatever_the_batches() {
    let spaces = [
        (4, 5..=7),
        (5, 6..=8),
        (6, 7..=10),
        (7, 10..=13),
        (8, 17..=19),
    ];
    let compared = spaces.map(|(t, sizes)| compare_with_census(t, sizes));
    assert_eq!(compared, [2, 2, 4, 4, 2]);
}

/// The layers of a set of F_2^10 beside each flat that holds `least` points or more.
fn cuts(set: &[Point], least: usize) -> Vec<[Vec<Point>; 4]> {
    let normals = (1..1024).flat_map(|a| (1..a).map(move |b| (a, b)));
    let mut cuts = Vec::new();
    for (a, b) in normals.filter(|&(a, b)| a ^ b > a) {
        let coset = |x: &Point| usize::from(dot(a, *x)) + 2 * usize::from(dot(b, *x));
        let mut counts = [0; 4];
        set.iter().for_each(|x| counts[coset(x)] += 1);
        for full in (0..4).filter(|&it| counts[it] >= least) {
            let flat: Vec<_> = set.iter().copied().filter(|x| coset(x) == full).collect();
            let to_frame = AffineMap::from_frame(&affine_basis(10, &flat)).inverse();
            let mut layers = [const { Vec::new() }; 4];
            for x in to_frame.image(set) {
                layers[x as usize >> 8].push(x % 256);
            }
            layers[1..].sort_by_key(|layer| std::cmp::Reverse(layer.len()));
            cuts.push(layers);
        }
    }
    cuts
}

/// Lemmas 11f and 11g: given the flat that they agree on, and its U, the search meets the set.
#[test]
fn the_rule_beside_v_drops_pairs_and_no_class() {
    let (control, flats) = (Control::default(), census(8, 16));
    let (mut met, mut pairs) = (0, [0; 2]);
    for (class, seed) in stored_classes("t10-from-32").iter().zip(0..) {
        let ranking = random_ranking(8, &flats, seed);
        let merit =
            |[c, u, ..]: &[Vec<Point>; 4]| (c.len(), u.len(), ranking.of(c, &mut Spectrum::new(8)));
        let agreed = cuts(&class.points, 16).into_iter().max_by_key(merit);
        let shape = [16, 6, 5, 5];
        let Some([flat, u, ..]) = agreed.filter(|it| it.each_ref().map(Vec::len) == shape) else {
            continue;
        };
        for (plenty, pairs) in [0, usize::MAX].into_iter().zip(&mut pairs) {
            let search = FourLayers {
                batch_sizes: BatchSizes {
                    plenty,
                    ..ALWAYS_BESIDE_V
                },
                ..FourLayers::new(8, &flat, &control).leading_by(Some(&ranking))
            };
            assert!(search.leading()(&u));
            let (mut us, mut tally) = (Batch::new(6), Tally::new(shape));
            us.push(&u);
            let sets = all(|visit| {
                let mut pairing = Pairing {
                    search: &search,
                    v_kind: search.kinds(shape)[1],
                    is_even: false,
                    sieve: Sieve::new(&flat, &search.finder.free),
                    tally: &mut tally,
                    visit,
                };
                pairing.pair_up(&us, None)
            });
            assert!(sets.iter().any(|set| form(set) == class.points));
            *pairs += tally.pairs;
        }
        met += 1;
    }
    assert!(met > 5 && pairs[0] < pairs[1], "{met} {pairs:?}");
}

/// Lemma 11g, against the search with no ranks. All flats rank alike, so 11f drops nothing.
#[test]
fn equal_layers_drop_pairs_and_no_set() {
    let (control, flat) = (Control::default(), census(6, 9).remove(0));
    let ranking = Ranking::new(6, []);
    for (shape, most_percent) in [([9, 2, 2, 2], 60), ([9, 3, 2, 2], 99)] {
        let [fewer, all] = [Some(&ranking), None].map(|ranking| {
            let search = FourLayers::new(6, &flat, &control).leading_by(ranking);
            // The pair sums are the same after any translation or swap of the layers.
            let mut sets = BTreeSet::new();
            let tallies = search.visit_sets(&[shape], &mut |set| {
                let layers = set[9..].chunk_by(|x, y| x >> 6 == y >> 6);
                sets.insert(layers.flat_map(pair_sums).collect::<BTreeSet<_>>());
                Ok(false)
            });
            (sets, tallies.unwrap()[0].pairs)
        });
        assert_eq!(fewer.0, all.0, "{shape:?}");
        assert!(all.0.len() > 100, "{shape:?}: {}", all.0.len());
        assert!(100 * fewer.1 < most_percent * all.1, "{shape:?}");
    }
}

#[test]
fn the_48_set_of_f_2_11_is_recovered_from_the_class_of_its_flat() {
    let fullest = |t, set: &[Point]| frame_coordinates(&Hyperplane::fullest(t, set).section(set)).0;
    let control = Control::default();
    let known = construct(11, None, &control).unwrap().points;
    let flat = form(&fullest(10, &fullest(11, &known)));
    let shape = [20, 12, 10, 6];
    assert!(shapes(48, flat.len()).contains(&shape));
    let (search, mut tally) = (FourLayers::new(9, &flat, &control), Tally::new(shape));
    let found = first(|visit| search.visit_shape(search.kinds(shape), &mut tally, visit));
    assert_eq!(tally.completed, 1);
    assert_eq!(form(&found.unwrap().unwrap()), form(&known));
}

/// The pairs, and those with enough holes, over all flats of the shape's size.
fn totals(shape: Shape, caps: [usize; 2]) -> (u64, u64) {
    let kinds = [0, 1].map(|i| LayerKind {
        size: shape[i + 1],
        cap: caps[i],
    });
    let flats = census(9, shape[0])
        .into_par_iter()
        .filter(|flat| flat.len() == shape[0]);
    let counts = flats.map(|flat| {
        let (control, mut tally) = (Control::default(), Tally::new(shape));
        let found =
            all(|visit| FourLayers::new(9, &flat, &control).visit_shape(kinds, &mut tally, visit));
        assert!(found.is_empty());
        (tally.pairs, tally.with_holes)
    });
    counts.reduce(|| (0, 0), |a, b| (a.0 + b.0, a.1 + b.1))
}

#[test]
fn the_looser_caps_of_the_notes_give_their_counts_for_49_points() {
    assert_eq!(totals([20, 11, 10, 8], [9, 12]), (14_884, 308));
    assert_eq!(totals([20, 11, 9, 9], [9, 13]), (1_149_200, 21_530));
}

/// The last shape is the one that the split LP excludes, and here the search confirms it.
#[test]
#[ignore = "takes five to ten minutes"]
fn the_notes_counts_for_49_points_are_met_without_the_split_lp_and_the_leading_flat() {
    assert_eq!(totals([22, 9, 9, 9], [13, 13]), (1_933_634, 8));
    assert_eq!(totals([21, 10, 10, 8], [11, 11]), (336, 0));
    assert_eq!(totals([21, 10, 9, 9], [11, 12]), (901_782, 8));
    assert_eq!(totals([20, 10, 10, 9], [10, 10]), (3210, 279));
}

/// The order between two layers of one kind must keep one of each pair, and other kinds have none.
#[test]
fn each_pair_of_layers_is_tallied_once() {
    let (control, mut pairs) = (Control::default(), [0; 2]);
    for (flat, others) in itertools::iproduct!(census(6, 8), 5..=8) {
        for shape in shapes(flat.len() + others, flat.len())
            .into_iter()
            .filter(|shape| shape[2] > 1)
        {
            let (search, mut tally) = (FourLayers::new(6, &flat, &control), Tally::new(shape));
            let kinds = search.kinds(shape);
            let [us, vs] =
                kinds.map(|kind| all(|visit| search.finder.layers(kind, &control, visit)));
            let mut expected = [0; 2];
            for (u, v) in itertools::iproduct!(&us, &vs) {
                if (kinds[0] != kinds[1] || u < v)
                    && pair_sums(u).all(|sum| !pair_sums(v).any(|other| other == sum))
                {
                    let covered: BTreeSet<_> = itertools::iproduct!(&flat, u, v)
                        .map(|(c, u, v)| c ^ u ^ v)
                        .collect();
                    expected[0] += 1;
                    expected[1] += u64::from(64 - covered.len() >= shape[3]);
                }
            }
            all(|visit| search.visit_shape(kinds, &mut tally, visit));
            assert_eq!([tally.pairs, tally.with_holes], expected, "{shape:?}");
            pairs[usize::from(kinds[0] == kinds[1])] += tally.pairs;
        }
    }
    assert!(pairs.iter().all(|&count| count > 100), "{pairs:?}");
}
