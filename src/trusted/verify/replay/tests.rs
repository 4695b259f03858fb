//! The replay against the cover engine, on flats with sets and without.

use rand::seq::SliceRandom;

use super::*;
use crate::code::algebra::subsets::free_sums;
use crate::engine::all;
use crate::engine::cover::four_layers::FourLayers;
use crate::engine::cover::layers::LayerFinder;
use crate::solve::driver::representatives;
use crate::trusted::problem::case::CaseForm;
use crate::trusted::problem::shape::shapes;
use crate::trusted::space::sorted;
use crate::trusted::testing::seeded;
use crate::trusted::verify::Certificate;

/// The flats of the census, every other one with a random hint.
fn flats(t: u32, least: usize) -> Vec<Flat> {
    let mut rng = seeded(23);
    let classes = representatives(t, least, &Control::default()).unwrap();
    let flats = classes.into_iter().enumerate().map(|(i, class)| {
        let mut order = free_sums(t, &class.points).iter().collect_vec();
        order.shuffle(&mut rng);
        Flat {
            name: CaseName::Whole,
            t,
            points: class.points,
            shapes: Vec::new(),
            hint: (i % 2 == 0).then_some(order),
        }
    });
    flats.collect()
}

#[test]
fn each_layer_of_the_engine_is_met_once() {
    let (control, mut met) = (Control::default(), 0);
    for (t, least, sizes) in [(4, 5, 1..5), (6, 7, 1..6), (7, 10, 2..7), (8, 16, 6..9)] {
        for (flat, size) in itertools::iproduct!(&flats(t, least), sizes) {
            let (search, finder) = (
                Search::new(flat).unwrap(),
                LayerFinder::new(t, &flat.points),
            );
            let kind = finder.largest_beside(size);
            let expected = all(|visit| finder.layers(kind, &control, visit));
            let ours = all(|visit| {
                let keep = &mut |layer: &[Point]| visit(layer).map(drop);
                search
                    .layers(size, search.free.clone(), &control, keep)
                    .map(|()| false)
            });
            met += ours.len();
            let [ours, expected] = [ours, expected].map(|layers| {
                let sums = layers.iter().map(|layer| sorted(sums(layer).collect()));
                sums.sorted().collect_vec()
            });
            assert_eq!(ours, expected, "{:?} {size}", flat.points);
        }
    }
    assert!(met > 1000, "{met}");
}

#[test]
fn a_shape_is_rejected_exactly_if_the_engine_finds_a_set_and_else_has_as_many_pairs() {
    let (control, mut verdicts, mut pairs) = (Control::default(), [0; 2], 0);
    let spaces = [
        (2, 3, 5..8),
        (4, 5, 7..11),
        (5, 6, 9..14),
        (6, 7, 14..20),
        (7, 11, 22..26),
    ];
    for (t, least, sizes) in spaces {
        for mut flat in flats(t, least) {
            let all_shapes = sizes.clone().flat_map(|n| shapes(n, flat.points.len()));
            for shape in all_shapes.collect_vec() {
                let engine = FourLayers::new(t, &flat.points, &control).even_where_outranked();
                let tally = engine
                    .visit_sets(&[shape], &mut |_| Ok(true))
                    .unwrap()
                    .pop();
                let (expected, has_set) =
                    tally.map_or((0, false), |it| (it.pairs, it.completed > 0));
                flat.shapes = vec![shape];
                match refute(std::slice::from_ref(&flat), &control) {
                    Ok(seen) => {
                        assert_eq!((seen.pairs, false), (expected, has_set), "{shape:?}");
                        pairs += seen.pairs;
                    }
                    Err(error) => {
                        let found = format!("has a set of the shape {shape:?}");
                        assert!(has_set && error.to_string().contains(&found), "{error}");
                    }
                }
                verdicts[usize::from(has_set)] += 1;
            }
        }
    }
    assert!(
        verdicts[0] > 100 && verdicts[1] > 40 && pairs > 1000,
        "{verdicts:?} {pairs}"
    );
}

/// Every step of the stored certificate is checked but the replay, which gets a seeded sample.
#[test]
fn a_sample_of_the_certificate_for_t_11_has_as_many_pairs_as_the_engine_finds() {
    let control = Control::default();
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/results/certificates/t11.tar.zst"
    );
    let certificate = Certificate::open(path, &control).unwrap();
    let mut open = certificate
        .check_all_but_cases(&control)
        .unwrap()
        .1
        .remove(0);
    assert_eq!(open.names.len(), 835);
    open.names.shuffle(&mut seeded(24));
    open.names.truncate(24);

    let pairs_beside = |&name: &CaseName| -> u64 {
        let case = open.link.case(name);
        let CaseForm::FourLayers { flat, shapes, .. } = case.form else {
            panic!("{name} has no flat")
        };
        let engine = FourLayers::new(9, &flat, &control).even_where_outranked();
        let tallies = engine.visit_sets(&shapes, &mut |_| Ok(true)).unwrap();
        tallies.iter().map(|tally| tally.pairs).sum()
    };
    let pairs: u64 = open.names.iter().map(pairs_beside).sum();
    assert!(pairs > 1000, "{pairs}");
    let style = certificate.manifest.style;
    let steps = open.refute(&certificate.files, style, &control).unwrap();
    let expected = format!("with a third: {pairs} pairs; with a fourth: none");
    assert!(steps[0].contains(&expected), "{steps:?}");
}

#[test]
fn a_stopped_replay_refutes_nothing() {
    let mut flat = flats(7, 12).remove(0);
    flat.shapes = shapes(25, 12);
    let stopped = Control::default().within(std::time::Duration::ZERO);
    let outcome = refute(&[flat], &stopped);
    assert!(matches!(outcome, Err(crate::Error::Unfinished(_))));
}
