use std::collections::BTreeSet;

use rayon::prelude::*;

use super::*;
use crate::code::algebra::flats::{fullest_partitions, within_flat};
use crate::code::algebra::hyperplane::dot;
use crate::code::testing::random_sidon;
use crate::records::construct::largest_construction;
use crate::solve::driver::representatives;
use crate::trusted::bounds::{moments, trivial};
use crate::trusted::space::Point;
use crate::trusted::space::affine::completed;
use crate::trusted::space::walsh::linearity;
use crate::trusted::testing::seeded;

fn largest_section(t: u32, set: &[Point]) -> usize {
    (set.len() + linearity(t, set)) / 2
}

#[test]
fn floors_have_their_known_values() {
    for (t, sizes, floor) in [
        (9, 25..=25, 17),
        (10, 27..=29, 19),
        (10, 30..=32, 20),
        (10, 33..=33, 21),
        (10, 35..=35, 23),
        (11, 45..=47, 29),
        (11, 48..=49, 30),
        (12, 77..=77, 45),
        (12, 78..=79, 46),
        (12, 81..=81, 47),
        (12, 83..=83, 48),
        (12, 85..=85, 49),
    ] {
        for n in sizes {
            let mut lp = SplitLp::default();
            assert_eq!(lp.section_floor(t, n), floor, "t = {t}, n = {n}");
            lp.floors().check(&Control::default()).unwrap();
        }
    }
}

#[test]
fn no_floor_is_below_that_of_the_moments() {
    let sizes = (2..=12).flat_map(|t| (u64::from(t) + 1..=trivial(t)).map(move |n| (t, n)));
    // Far smaller sets are never split for a refutation.
    let sizes = sizes.filter(|&(t, n)| 3 * n >= 2 * trivial(t));
    sizes.par_bridge().for_each(|(t, n)| {
        let floor = SplitLp::default().section_floor(t, n);
        assert!(floor >= moments::with_parity(t, n), "t = {t}, n = {n}");
    });
}

/// The ratio is the most points that the LP allows in a layer's space, which has 512. Two shapes
/// reach that exactly, so no rounding may exclude them.
#[test]
fn shapes_for_t_11_have_their_known_optima() {
    let known = [
        ([20, 10, 10, 9], 30, 499.2),
        ([20, 11, 11, 7], 31, 494.3),
        ([20, 11, 10, 8], 31, 512.0),
        ([20, 11, 9, 9], 31, 512.0),
        ([21, 10, 9, 9], 31, 1576.9),
        ([19, 10, 10, 9], 29, 395.7),
        ([19, 10, 9, 9], 29, 504.4),
        ([19, 9, 9, 9], 28, 472.5),
    ];
    known.into_par_iter().for_each(|(shape, cap, ratio)| {
        let shape = shape.to_vec();
        let layering = Layering { t: 11, shape, cap };
        let program = Program::new(&layering);
        let best = program.solve().unwrap();
        assert!((1.0 + best.at_zero - ratio).abs() < 0.06, "{layering:?}");
        let mut roundings = (1..=12).filter_map(|digits| program.round(&best.multipliers, digits));
        assert_eq!(roundings.any(|it| it.check().is_ok()), ratio < 512.0);
    });
    let shape = vec![20, 10, 10, 9];
    assert_eq!(
        exclude(&Layering {
            t: 11,
            shape,
            cap: 49
        }),
        None
    );
}

/// Every layering is tried with the set's true largest hyperplane, the tightest cap there can be.
#[test]
fn no_true_shape_of_the_censuses_or_the_48_set_is_excluded() {
    let of_census = |t| {
        let classes = representatives(t, if t == 10 { 32 } else { 0 }, &Control::default());
        classes.unwrap().into_iter().map(move |it| (t, it.points))
    };
    let mut sets = (4..=10).flat_map(of_census).collect_vec();
    sets.push((11, largest_construction(11).unwrap().points));
    assert_eq!(sets.last().unwrap().1.len(), 48);
    // Each is a dimension, a shape, the largest section, and whether U is as large as it can be.
    let facts = sets.par_iter().flat_map_iter(|(t, set)| {
        let partitions = fullest_partitions(*t, set).into_iter();
        let shapes: BTreeSet<Shape> = partitions.map(|it| it.map(|layer| layer.len())).collect();
        let (section, largest_u) = (largest_section(*t, set), shapes.last().unwrap()[1]);
        let fact = move |shape: Shape| (*t, shape, section, shape[1] == largest_u);
        shapes.into_iter().map(fact)
    });
    let facts: BTreeSet<_> = facts.collect();
    assert!(facts.len() > 100, "{}", facts.len());
    facts
        .into_par_iter()
        .for_each(|(t, shape, section, is_chosen)| {
            let (mut lp, n) = (SplitLp::default(), shape.iter().sum::<usize>());
            assert!(lp.section_floor(t, n as u64) <= section as u64);
            assert!(lp.flat_floor(t, n as u64) <= shape[0] as u64);
            assert!(!is_chosen || lp.cap(t, shape) >= section, "{t} {shape:?}");
            for shape in [vec![section, n - section], shape.to_vec()] {
                let cap = section;
                assert_eq!(exclude(&Layering { t, shape, cap }), None);
            }
        });
}

/// The lemma itself, on real layers and with no solver.
#[test]
fn true_profiles_are_listed_and_their_products_count_the_zero_sums() {
    let (mut rng, mut zero_sums) = (seeded(22), 0);
    for t in [5, 6, 7, 8, 8] {
        let set = completed(t, &random_sidon(&mut rng, t, 18));
        let layers = within_flat(t, &fullest_partitions(t, &set)[0]);
        let layering = Layering {
            t,
            shape: layers.iter().map(Vec::len).collect(),
            cap: largest_section(t, &set),
        };
        let odd = |u, layer: &Vec<Point>| layer.iter().filter(|&&x| dot(u, x)).count();
        let profile = |u| layers.iter().map(|layer| odd(u, layer)).collect_vec();
        let profiles = (0..1 << (t - 2)).map(profile).collect_vec();
        let listed: BTreeSet<_> = layering.profiles().collect();
        assert!(profiles[1..].iter().all(|it| listed.contains(it)));

        let values = Krawtchouk::new(&layering.shape);
        let choices = layering.shape.iter().map(|&size| 0..=size);
        for choice in choices
            .multi_cartesian_product()
            .filter(|it| layering.allows(it))
        {
            let xor = |points: Vec<&Point>| points.into_iter().fold(0, |sum, x| sum ^ x);
            let sums =
                |(layer, &j): (&Vec<Point>, _)| layer.iter().combinations(j).map(xor).collect_vec();
            let picks = layers
                .iter()
                .zip(&choice)
                .map(sums)
                .multi_cartesian_product();
            let count = picks.filter(|sums| xor(sums.iter().collect()) == 0).count();
            let total: i128 = profiles.iter().map(|it| values.product(&choice, it)).sum();
            assert_eq!(total, (layering.normals() + 1) * count as i128);
            assert!(count == 0 || !vanishes(&choice), "{choice:?}");
            zero_sums += count;
        }
    }
    assert!(zero_sums > 100);
}
