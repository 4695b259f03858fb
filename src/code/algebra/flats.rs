//! A set cut into four layers at its fullest flats of codimension 2.

use std::cmp::Reverse;

use itertools::Itertools;

use super::hyperplane::dot;
use crate::trusted::space::Point;
use crate::trusted::space::affine::{AffineMap, affine_basis};
use crate::trusted::space::walsh::spectrum;

/// The layers C, U, V and W of a set, by descending size, each as points of the whole space.
pub(crate) type Layers = [Vec<Point>; 4];

/// Each way to cut the set into four layers of which the first is a fullest flat.
pub(crate) fn fullest_partitions(t: u32, set: &[Point]) -> Vec<Layers> {
    let values = spectrum(t, set);
    // With the signs of its side, a flat holds (n + W(u) + W(v) + W(u + v)) / 4 points.
    let excess = |&(u, v): &(usize, usize)| {
        let [a, b, c] = [u, v, u ^ v].map(|normal| values[normal]);
        ((a + b).abs() + c).max((a - b).abs() - c)
    };
    let planes = (1..1 << t).flat_map(|v| (1..v).map(move |u| (u, v)));
    let planes = planes.filter(|&(u, v)| v < u ^ v);
    let cut = |(u, v): (usize, usize)| {
        let mut layers = Layers::default();
        for &x in set {
            let [first, second] = [u, v].map(|normal| usize::from(dot(normal as Point, x)));
            layers[first + 2 * second].push(x);
        }
        layers.sort_by_key(|layer| Reverse(layer.len()));
        layers
    };
    planes.max_set_by_key(excess).into_iter().map(cut).collect()
}

/// The layers of a spanning set as subsets of F_2^(t-2), which the flat spans.
pub(crate) fn within_flat(t: u32, layers: &Layers) -> Layers {
    let basis = affine_basis(t, &layers.concat());
    let to_frame = AffineMap::from_frame(&basis).inverse();
    let moved = |x: &Point| to_frame.apply(*x) % (1 << (t - 2));
    layers
        .each_ref()
        .map(|layer| layer.iter().map(moved).collect())
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::*;
    use crate::code::testing::random_sidon;
    use crate::trusted::space::affine::completed;
    use crate::trusted::space::sums::sidon_fault;
    use crate::trusted::testing::seeded;

    #[test]
    fn the_first_layer_is_as_full_as_any_flat_and_the_layers_make_a_sidon_set_again() {
        let mut rng = seeded(20);
        for t in [4, 5, 6, 6, 7, 7] {
            let set = completed(t, &random_sidon(&mut rng, t, 12));
            let flats = iproduct!(1..1 << t, 1..1 << t, &set).filter(|(u, v, _)| u != v);
            let most = flats.map(|(u, v, x)| {
                let is_in_flat = |y: &&Point| !dot(u, x ^ *y) && !dot(v, x ^ *y);
                set.iter().filter(is_in_flat).count()
            });
            let most = most.max().unwrap();
            for layers in fullest_partitions(t, &set) {
                assert_eq!(layers[0].len(), most);
                let layers = (0..).zip(within_flat(t, &layers));
                let lifted =
                    layers.flat_map(|(a, it)| it.into_iter().map(move |x| x | a << (t - 2)));
                assert_eq!(sidon_fault(t, &lifted.collect_vec()), None);
            }
        }
    }
}
