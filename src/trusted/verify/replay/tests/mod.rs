//! The replay against the definitions, against stored censuses, and against the cover engine.

mod plain;

use std::cell::RefCell;
use std::collections::BTreeSet;

use itertools::iproduct;
use rand::Rng;
use rand::seq::SliceRandom;

use self::plain::{layers_beside, least_translate, next_layers, rivals, share_a_sum, stacked};
use super::*;
use crate::trusted::problem::shape::shapes;
use crate::trusted::problem::split::Part;
use crate::trusted::space::affine::frame_coordinates;
use crate::trusted::space::sums::{admissible, sidon_fault};
use crate::trusted::space::walsh::spectrum;
use crate::trusted::space::{frame, mix, sorted};
use crate::trusted::testing::{random_map, random_points, seeded, stored_classes};
use crate::trusted::verify::equivalence::Listed;

/// Every way through the search: all V at once or beside each U, whole or in pieces.
const TUNINGS: [Tuning; 3] = [
    TUNING,
    Tuning {
        batches: [7, 50],
        few: 3,
        many: 0,
    },
    Tuning {
        few: 0,
        many: 0,
        ..TUNING
    },
];

/// A spanning Sidon set of at most `size` points, in no special position.
fn random_flat(rng: &mut impl Rng, t: u32, size: usize) -> Vec<Point> {
    let mut points = frame(t);
    while points.len() < size {
        let choices = admissible(t, &points).iter().collect_vec();
        if choices.is_empty() {
            break;
        }
        points.push(choices[rng.random_range(0..choices.len())]);
    }
    random_map(rng, t).image(&points)
}

fn flat(t: u32, points: &[Point]) -> Flat<'_> {
    Flat {
        t,
        points,
        rank: 0,
        shapes: Vec::new(),
        hint: None,
        tuning: TUNING,
    }
}

/// The sets that the replay meets, as their layers.
fn met(flat: &Flat, ranks: &Ranks) -> (Vec<Vec<Vec<Point>>>, Work) {
    let mut sets = Vec::new();
    let work = run(flat, ranks, &Control::default(), &mut |layers| {
        sets.push(layers.iter().map(|layer| layer.to_vec()).collect());
        Ok(())
    });
    (sets, work.unwrap())
}

/// The classes of F_2^t, or for t = 6 those above the frame, with these ranks.
fn ranked(t: u32, mut rank: impl FnMut(&[Point]) -> u32) -> (Vec<Part>, Ranks) {
    let part = |points: Vec<Point>| Part {
        rank: Some(rank(&points)),
        sums: Vec::new(),
        points,
    };
    let classes = match t {
        6 => [&[15][..], &[63], &[15, 51]]
            .map(|more| [&frame(6), more].concat())
            .to_vec(),
        _ => Vec::from_iter(
            stored_classes(&format!("t{t}"))
                .into_iter()
                .map(|it| it.points),
        ),
    };
    let parts = classes.into_iter().map(part).collect_vec();
    let ranks = Ranks::new(t, &parts).unwrap();
    (parts, ranks)
}

/// An invariant that needs no table.
fn walsh_sizes(t: u32, points: &[Point]) -> Vec<u32> {
    sorted(
        spectrum(t, points)
            .into_iter()
            .map(i32::unsigned_abs)
            .collect(),
    )
}

fn rank_by_walsh(t: u32, points: &[Point], seed: u32) -> u32 {
    let sizes = walsh_sizes(t, points).into_iter();
    sizes.fold(seed, |hash, size| mix(hash ^ size))
}

#[test]
fn each_layer_is_met_in_one_translate_whatever_the_hint() {
    let (mut rng, mut counts) = (seeded(23), [0; 7]);
    let spaces = [(2, 3), (4, 6), (5, 7), (6, 8), (6, 9), (7, 12), (8, 18)];
    let mut flats = spaces
        .map(|(t, size)| (t, random_flat(&mut rng, t, size)))
        .to_vec();
    flats.push((8, stored_classes("t8").pop().unwrap().points));
    for (t, points) in flats {
        let free = Free::all(t).without(sums(&points));
        let mut order = (0..1 << t).filter(|&sum| free.has(sum)).collect_vec();
        order.shuffle(&mut rng);
        for (size, count) in (1..).zip(&mut counts) {
            // The plain search takes too long beside a small flat in a large space.
            if t == 8 && points.len() < 18 && size > 2 {
                continue;
            }
            let expected = layers_beside(t, &points, size);
            for hint in [None, Some(&order[..])] {
                let flat = Flat {
                    shapes: vec![[points.len(), size, 0, 0]],
                    hint,
                    ..flat(t, &points)
                };
                let (sets, work) = met(&flat, &Ranks::default());
                let layers = sets.iter().map(|layers| least_translate(&layers[1]));
                assert_eq!(layers.sorted().collect_vec(), expected, "{points:?} {size}");
                assert_eq!(work.layers, expected.len() as u64);
            }
            *count += expected.len();
        }
    }
    assert!(counts[..6].iter().all(|&count| count > 5), "{counts:?}");
}

/// The sides that a room counts are known here only by the points that they hold.
#[test]
fn a_side_is_full_once_it_holds_as_many_points_as_the_smaller_half_of_the_flat() {
    let (mut rng, mut full_sides) = (seeded(29), 0);
    for (t, size) in [(5, 7), (7, 10), (7, 12), (8, 16), (9, 20)] {
        let points = random_flat(&mut rng, t, size);
        let caps = Caps::new(t, &points);
        let (mut room, mut layer) = (caps.room(), Vec::new());
        for x in random_points(&mut rng, t, 12) {
            let foreseen = room.full_after(caps.sides(x));
            room = room.less(caps.sides(x));
            layer.push(x);
            assert_eq!(room.full(), foreseen);
            for side in 0..64 {
                let is_within = |x: &&Point| caps.sides(**x) >> side & 1 == 1;
                let [ours, theirs] =
                    [&points, &layer].map(|it| it.iter().filter(is_within).count());
                let most = ours.min(points.len() - ours);
                assert_eq!(room.full() >> side & 1 == 1, most < 8 && theirs >= most);
            }
        }
        full_sides += room.full().count_ones();
    }
    assert!(full_sides > 100, "{full_sides}");
}

#[test]
fn the_rivals_are_the_halves_as_full_as_the_flat() {
    let (mut rng, mut count) = (seeded(24), 0);
    for (t, size) in [(3, 4), (5, 7), (6, 8), (6, 9), (7, 11), (7, 12)] {
        let points = random_flat(&mut rng, t, size);
        let caps = Caps::new(t, &points);
        let layers = (1..5).flat_map(|size| layers_beside(t, &points, size).into_iter().take(40));
        for layer in layers {
            let shift = rng.random_range(0..1 << t);
            let layer = layer.iter().map(|x| x ^ shift).collect_vec();
            let seen = RefCell::new(Vec::new());
            assert!(!caps.any_rival(&layer, |rival| {
                seen.borrow_mut().push(walsh_sizes(t, rival));
                false
            }));
            let rivals = rivals(t, &points, &layer);
            assert_eq!(caps.any_rival(&layer, |_| true), !rivals.is_empty());
            let expected: BTreeSet<_> = rivals.iter().map(|it| walsh_sizes(t, it)).collect();
            assert_eq!(BTreeSet::from_iter(seen.take()), expected);
            count += rivals.len();
        }
    }
    assert!(count > 1000, "{count}");
}

/// In F_2^9 many classes share a spectrum, and only the finer invariant tells them apart.
#[test]
fn a_rival_has_the_rank_of_its_class() {
    let mut rng = seeded(25);
    let mut large = stored_classes("t9");
    large.retain(|class| class.n == 21);
    let parts = large.into_iter().map(|class| Part {
        points: class.points,
        sums: Vec::new(),
        rank: Some(rng.random_range(1..1000)),
    });
    let parts = parts.collect_vec();
    let ranks = Ranks::new(9, &parts).unwrap();
    for Part { points, rank, .. } in &parts {
        let (rival, rank) = (random_map(&mut rng, 9).image(points), rank.unwrap());
        let answers = [0, rank - 1, rank, 1000].map(|ours| ranks.is_higher(&rival, ours));
        assert_eq!(answers, [true, true, false, false], "{points:?}");
    }
}

#[test]
fn two_ranks_for_one_class_are_rejected() {
    let (mut parts, _) = ranked(7, |points| points.len() as u32);
    let mut twin = parts[3].clone();
    twin.points = random_map(&mut seeded(26), 7).image(&twin.points);
    for (rank, is_alike) in [(twin.rank, true), (Some(1), false), (None, false)] {
        parts.push(Part {
            rank,
            ..twin.clone()
        });
        assert_eq!(Ranks::new(7, &parts).is_ok(), is_alike);
        parts.pop();
    }
}

/// For each pair U, V in some order: the two layers, and how many W go with them.
type Completions = Vec<([Vec<Point>; 2], usize)>;

/// What the lemmas leave of a shape in F_2^6, if C must lead beside U, and maybe beside V.
fn plain_completions(
    points: &[Point],
    [_, u_size, v_size, w_size]: Shape,
    leads: impl Fn(&Vec<Point>) -> bool,
    is_ruled_beside_v: bool,
) -> Completions {
    let [mut us, mut vs] = [u_size, v_size].map(|size| layers_beside(6, points, size));
    us.retain(&leads);
    vs.retain(|v| !is_ruled_beside_v || leads(v));
    let pairs = iproduct!(&us, &vs).filter(|(u, v)| !share_a_sum(u, v));
    let pairs = pairs.filter(|(u, v)| u_size > v_size || u <= v);
    let count = |u, v| next_layers(6, &[points, u, v], &[], w_size).len();
    let completions = pairs.map(|(u, v)| ([u.clone(), v.clone()], count(u, v)));
    completions.collect()
}

#[test]
fn four_layers_meet_just_the_sets_that_the_lemmas_leave() {
    let rank = |points: &[Point]| 100 - walsh_sizes(6, points)[62];
    let ((parts, ranks), mut totals) = (ranked(6, rank), [0; 3]);
    let sizes = [[1, 1, 0], [1, 1, 1], [2, 2, 1], [2, 1, 1], [3, 2, 1]];
    let sizes = sizes
        .into_iter()
        .chain([[3, 2, 2], [3, 3, 1], [4, 2, 2], [3, 2, 6], [4, 2, 5]]);
    for (Part { points, .. }, [u, v, w]) in iproduct!(&parts, sizes) {
        let shape = [points.len(), u, v, w];
        let leads = |layer: &Vec<Point>| {
            let rivals = rivals(6, points, layer);
            rivals.iter().all(|rival| rank(rival) <= rank(points))
        };
        let expected = plain_completions(points, shape, leads, u == v || u <= w + 1);
        let completed = expected.iter().filter(|it| it.1 > 0).cloned().collect_vec();
        for tuning in &TUNINGS[1..] {
            let flat = Flat {
                rank: rank(points),
                shapes: vec![shape],
                tuning: *tuning,
                ..flat(6, points)
            };
            let (sets, work) = met(&flat, &ranks);
            let pairs = sets.iter().map(|layers| {
                let set = stacked(6, &layers.iter().map(Vec::as_slice).collect_vec());
                assert_eq!(
                    (set.len(), sidon_fault(8, &set)),
                    (shape.iter().sum(), None)
                );
                let mut pair = [1, 2].map(|place| least_translate(&layers[place]));
                pair.sort_by_key(|layer| (u - layer.len(), layer.clone()));
                pair
            });
            let found = pairs.counts().into_iter().sorted().collect_vec();
            assert_eq!(work.pairs, expected.len() as u64, "{shape:?}");
            assert!(found == completed, "{points:?} {shape:?}");
        }
        totals[0] += expected.len() - completed.len();
        totals[1] += completed.len();
        totals[2] += layers_beside(6, points, u)
            .iter()
            .filter(|u| !leads(u))
            .count();
    }
    assert!(totals.iter().all(|&count| count > 20), "{totals:?}");
}

/// Lemma 11f holds beside V only for some shapes. Each of these has layers V that it would drop.
#[test]
fn ranks_are_compared_beside_v_just_where_a_rival_has_a_layer_as_large_as_u() {
    let flats = stored_classes("t8").into_iter().filter(|it| it.n == 15);
    let evenest = flats.min_by_key(|it| walsh_sizes(8, &it.points)[254]);
    let (control, points) = (Control::default(), &evenest.unwrap().points);
    let ours = walsh_sizes(8, points);
    let rank = |points: &[Point]| u32::from(walsh_sizes(8, points) != ours);
    let (_, ranks) = ranked(8, rank);
    let flat = Flat {
        rank: rank(points),
        tuning: TUNINGS[2],
        ..flat(8, points)
    };
    let caps = &Caps::new(8, points);
    let search = Search {
        flat: &flat,
        ranks: &ranks,
        lister: &Lister::new(caps, None, &control).unwrap(),
        caps,
        control: &control,
    };
    let layers = |size, free: &Free| {
        let mut layers = Vec::new();
        let keep = &mut |layer: &[Point]| {
            layers.push(layer.to_vec());
            Ok(())
        };
        search
            .lister
            .each(size, free, keep)
            .map(|()| layers)
            .unwrap()
    };
    let outranks = |rival: &[Point]| rank(rival) > flat.rank;
    for (shape, is_compared) in [
        ([15, 6, 6, 4], true),
        ([15, 6, 5, 5], true),
        ([15, 6, 5, 4], false),
    ] {
        let [_, u_size, v_size, _] = shape;
        let us = layers(u_size, &search.lister.free).into_iter();
        let u = us.min_by_key(|u| sums(u).min()).unwrap();
        let vs = layers(v_size, &search.lister.free.without(sums(&u)));
        let fewer = vs.iter().filter(|v| !caps.any_rival(v, outranks)).count();
        let (mut us, mut work) = (Batch::new(u_size), Work::default());
        us.push(&u);
        search
            .complete(&us, shape, &mut work, &mut |_| Ok(()))
            .unwrap();
        assert!(fewer < vs.len(), "{shape:?}");
        assert_eq!(
            work.pairs as usize,
            if is_compared { fewer } else { vs.len() }
        );
    }
}

/// In the largest space, and with more layers than one table holds.
#[test]
fn the_sieve_keeps_the_layers_with_other_sums_and_enough_holes() {
    let mut rng = seeded(27);
    let [points, u] = [21, 9].map(|size| random_points(&mut rng, 9, size));
    let layers = (0..1100)
        .map(|_| random_points(&mut rng, 9, 8))
        .collect_vec();
    let mut batch = Batch::new(8);
    layers.iter().for_each(|v| batch.push(v));
    let apart = layers.iter().positions(|v| !share_a_sum(&u, v));
    let places = apart.map(|place| place as u32).collect_vec();
    let barred = sums(&u).map(|sum| sum as u16).collect();
    assert_eq!(SumIndex::new(&batch).avoiding(&[barred])[0], places);

    let holes = |&place: &u32| {
        let sums = iproduct!(&points, &u, &layers[place as usize]).map(|(c, u, v)| c ^ u ^ v);
        let covered = BTreeSet::from_iter(sums);
        (
            place,
            (0..512).filter(|x| !covered.contains(x)).collect_vec(),
        )
    };
    let (mut expected, mut found) = (places.iter().map(holes).collect_vec(), Vec::new());
    let least = expected[0].1.len();
    expected.retain(|(_, holes)| holes.len() >= least);
    assert!((5..places.len()).contains(&expected.len()));
    let keep = |place, holes: &[Point]| {
        found.push((place, holes.to_vec()));
        Ok(())
    };
    Holes::new(9, &points, &u)
        .each(&batch, &places, least, keep)
        .unwrap();
    assert_eq!(found, expected);
}

/// The lemmas together, whatever the ranks.
#[test]
fn all_cases_together_meet_every_class() {
    let control = Control::default();
    // Each with the floor of the split LP.
    for (t, n, codimension, least) in [(8, 16, 1, 12), (9, 23, 1, 16), (9, 24, 2, 12)] {
        let mut classes = stored_classes(&format!("t{t}"));
        classes.retain(|class| class.n == n);
        let d = t - codimension;
        for (seed, tuning) in (0..).zip(TUNINGS) {
            let (parts, ranks) = ranked(d, |points| rank_by_walsh(d, points, seed));
            let mut sets = Vec::new();
            for Part { points, rank, .. } in &parts {
                if !(least..n).contains(&points.len()) {
                    continue;
                }
                let flat = Flat {
                    rank: rank.unwrap(),
                    shapes: match codimension {
                        1 => vec![[points.len(), n - points.len(), 0, 0]],
                        _ => shapes(n, points.len()),
                    },
                    tuning,
                    ..flat(d, points)
                };
                for layers in met(&flat, &ranks).0 {
                    sets.push(stacked(d, &layers.iter().map(Vec::as_slice).collect_vec()));
                }
            }
            sets.retain(|set| frame_coordinates(set).1 == t);
            let listed = Listed::new(t, sets, &control).unwrap();
            for class in &classes {
                let is_met = listed.has_image_of(&class.points, &control).unwrap();
                assert!(is_met, "{:?} by {codimension}", class.points);
            }
        }
    }
}

#[cfg(feature = "solve")]
#[test]
fn each_shape_has_the_pairs_and_the_verdict_of_the_engine() {
    use crate::engine::cover::four_layers::FourLayers;

    let (control, mut verdicts) = (Control::default(), [0; 2]);
    for (t, least, sizes) in [(7, 11, 23..26), (8, 17, 34..36)] {
        let classes = stored_classes(&format!("t{t}")).into_iter();
        for (class, n) in iproduct!(classes.filter(|it| it.n >= least), sizes) {
            for shape in shapes(n, class.n) {
                let engine = FourLayers::new(t, &class.points, &control);
                let tally = engine.visit_sets(&[shape], &mut |_| Ok(false)).unwrap();
                let expected = tally
                    .first()
                    .map_or((0, false), |it| (it.pairs, it.completed > 0));
                let flat = Flat {
                    shapes: vec![shape],
                    ..flat(t, &class.points)
                };
                let (sets, work) = met(&flat, &Ranks::default());
                assert_eq!((work.pairs, !sets.is_empty()), expected, "{shape:?}");
                verdicts[usize::from(expected.1)] += 1;
            }
        }
    }
    assert!(verdicts[0] > 100 && verdicts[1] > 5, "{verdicts:?}");
}

#[test]
fn a_replay_that_is_stopped_or_past_its_limit_shows_nothing() {
    let outcome = |t, shape: Shape, control: &Control| {
        let points = random_flat(&mut seeded(28), t, shape[0]);
        let flat = Flat {
            shapes: vec![shape],
            ..flat(t, &points)
        };
        run(&flat, &Ranks::default(), control, &mut |_| Ok(()))
    };
    let stopped = Control::default().within(std::time::Duration::ZERO);
    let unfinished = outcome(7, [12, 2, 2, 2], &stopped);
    assert!(matches!(unfinished, Err(crate::Error::Unfinished(_))));
    for (last, shape) in [(9, [10, 1, 1, 0]), (11, [12, 1, 0, 0])] {
        assert!(outcome(last, shape, &Control::default()).is_ok());
        let refused = outcome(last + 1, shape, &Control::default()).unwrap_err();
        assert!(refused.to_string().contains("past the limit"));
    }
}
