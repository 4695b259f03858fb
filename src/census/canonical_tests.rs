//! The canonical form under affine maps, and its groups against known orders.

use itertools::Itertools;
use proptest::prelude::*;
use rand::seq::SliceRandom;

use super::canonical::Canonical;
use crate::code::algebra::field::Field;
use crate::code::sbox::graph;
use crate::code::testing::random_sidon;
use crate::records::apn::families::{beierle_leander, known};
use crate::trusted::space::affine::{AffineMap, affine_basis};
use crate::trusted::space::{Point, sorted};
use crate::trusted::support::control::Control;
use crate::trusted::testing::{property_config, random_map, random_points, seeded};

fn canonical(points: &[Point]) -> Canonical {
    Canonical::of(points, &Control::default()).unwrap()
}

proptest! {
    #![proptest_config(property_config())]

    #[test]
    fn an_affine_image_has_the_same_form(
        t in 1u32..11, n in 0usize..30, sidon: bool, seed: u64,
    ) {
        let mut rng = seeded(seed);
        let set = if sidon {
            random_sidon(&mut rng, t, n)
        } else {
            random_points(&mut rng, t, n.min(1 << t))
        };
        let mut image = random_map(&mut rng, t).image(&set);
        image.shuffle(&mut rng);
        let (ours, theirs) = (canonical(&set), canonical(&image));
        prop_assert_eq!(&ours.form, &theirs.form);
        prop_assert_eq!(ours.group_order(), theirs.group_order());
        prop_assert_eq!(ours.map(t).image(&set), ours.form);
    }
}

/// The support of a bent function has a flat spectrum, so refinement cannot tell its points
/// apart, and the traces must decide.
#[test]
fn points_that_look_alike_give_the_same_form_in_any_order() {
    for (half, seed) in (0..30).map(|seed| (3, seed)).chain([(4, 0)]) {
        // Maiorana and McFarland: x.p(y) + g(y) is bent for every permutation p and any g.
        let mut rng = seeded(seed);
        let permutation = random_points(&mut rng, half, 1 << half);
        let ones_of_g = random_points(&mut rng, half, seed as usize % 8);
        let product = |x: Point, y: Point| (x & permutation[y as usize]).count_ones() % 2 == 1;
        let set = itertools::iproduct!(0..1 << half, 0..1 << half)
            .filter(|&(x, y)| product(x, y) != ones_of_g.contains(&y))
            .map(|(x, y)| x << half | y)
            .collect_vec();
        let expected = canonical(&set);
        for _ in 0..6 {
            let mut image = random_map(&mut rng, 2 * half).image(&set);
            image.shuffle(&mut rng);
            let found = canonical(&image);
            assert_eq!(found.form, expected.form, "seed {seed}");
            assert_eq!(found.group_order(), expected.group_order());
        }
    }
}

/// The graph of x^e, and the order of its group: x -> cx and squaring, with the translations if
/// it is quadratic, and the swap of x and F(x) if it is the inverse.
fn power_graphs() -> Vec<(u32, Vec<Point>, u32)> {
    let powers = [
        (6, 3, 64),
        (7, 3, 128),
        (7, 13, 1),
        (7, 11, 1),
        (7, 126, 2),
        (8, 3, 256),
        (8, 57, 1),
    ];
    let described = powers.map(|(bits, exponent, more)| {
        let table = (0..1 << bits).map(|x| Field::new(bits).power(x, exponent));
        (
            2 * bits,
            graph(&table.collect_vec()),
            bits * ((1 << bits) - 1) * more,
        )
    });
    described.into()
}

#[test]
fn regular_sets_keep_their_form_and_their_group_under_affine_maps() {
    let mut rng = seeded(45);
    let functions = [6, 7]
        .into_iter()
        .flat_map(known)
        .chain([beierle_leander()]);
    let others = functions.map(|it| (2 * it.sbox.bits(), it.sbox.graph(), None));
    let powers = power_graphs()
        .into_iter()
        .map(|(t, set, order)| (t, set, Some(order)));
    for (t, set, order) in powers.chain(others) {
        let expected = canonical(&set);
        assert!(order.is_none_or(|order| expected.group_order() == order.into()));
        for map in expected.generator_maps(t, &set) {
            assert_eq!(map.image(&set), sorted(set.clone()));
        }
        // An image is no graph, so its translations must be found by search.
        for _ in 0..3 {
            let mut image = random_map(&mut rng, t).image(&set);
            image.shuffle(&mut rng);
            let found = canonical(&image);
            assert_eq!(found.map(t).image(&image), expected.form);
            assert_eq!(found.group_order(), expected.group_order());
        }
    }
}

/// A marked point stalls the refinement one level sooner, and no translation keeps it.
#[test]
fn marking_a_point_divides_the_group_by_its_orbit() {
    for (_, set, order) in power_graphs() {
        let marked = |place| {
            let colours = (0..set.len()).map(|i| i != place).collect_vec();
            Canonical::of_coloured(&set, &colours, &Control::default()).unwrap()
        };
        let n = set.len() as u32;
        let orbits = if order % n == 0 { [n, n] } else { [1, n - 1] };
        assert_eq!(
            [0, 5].map(|place| marked(place).group_order()),
            orbits.map(|it| (order / it).into())
        );
        assert_eq!(marked(5).form, marked(9).form);
    }
}

#[test]
fn group_orders_match_a_count_of_all_maps() {
    let mut rng = seeded(6);
    for n in (6..=16).cycle().take(22) {
        let set = sorted(crate::trusted::space::affine::completed(
            4,
            &random_points(&mut rng, 4, n),
        ));
        let to_frame = AffineMap::from_frame(&affine_basis(4, &set))
            .inverse()
            .image(&set);
        let keeps = |images: &Vec<Point>| AffineMap::from_frame(images).image(&to_frame) == set;
        let count = set.iter().copied().permutations(5).filter(keeps).count();
        assert_eq!(canonical(&set).group_order(), count.into());
        for map in canonical(&set).generator_maps(4, &set) {
            assert_eq!(map.image(&set), set);
        }
    }
}
