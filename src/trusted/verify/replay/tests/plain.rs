//! What the replay looks for, found from the definitions with no pruning.

use itertools::{Itertools, iproduct};

use crate::trusted::space::affine::frame_coordinates;
use crate::trusted::space::sums::{admissible, pairs};
use crate::trusted::space::{Point, sorted};

/// The set of F_2^(t+2) with these layers.
pub(super) fn stacked(t: u32, layers: &[&[Point]]) -> Vec<Point> {
    let lifted = |coset: usize| layers[coset].iter().map(move |x| x | (coset as Point) << t);
    (0..layers.len()).flat_map(lifted).collect()
}

/// The same for all translates of a layer, and for nothing else.
pub(super) fn least_translate(layer: &[Point]) -> Vec<Point> {
    let translate = |shift| sorted(layer.iter().map(|x| x ^ shift).collect());
    layer.iter().map(translate).min().unwrap_or_default()
}

pub(super) fn share_a_sum(u: &[Point], v: &[Point]) -> bool {
    pairs(u).any(|(a, b)| pairs(v).any(|(x, y)| a ^ b == x ^ y))
}

/// Every next layer of `size` points that starts with `start`, and leaves the set Sidon.
pub(super) fn next_layers(
    t: u32,
    layers: &[&[Point]],
    start: &[Point],
    size: usize,
) -> Vec<Vec<Point>> {
    if start.len() == size {
        return vec![start.to_vec()];
    }
    let set = stacked(t, &[layers, &[start]].concat());
    let points = admissible(t + 2, &set).iter().collect_vec().into_iter();
    let within = points.filter(|x| x >> t == layers.len() as Point);
    let later = within
        .map(|x| x % (1 << t))
        .filter(|x| Some(x) > start.last());
    later
        .flat_map(|x| next_layers(t, layers, &[start, &[x]].concat(), size))
        .collect()
}

/// The halves of C with the layer, but for those two.
pub(super) fn other_halves(t: u32, flat: &[Point], layer: &[Point]) -> Vec<Vec<Point>> {
    let set = stacked(t, &[flat, layer]);
    let half = |(normal, side): (Point, u32)| {
        let is_within = |x: &Point| (x & normal).count_ones() % 2 == side;
        set.iter().copied().filter(is_within).collect_vec()
    };
    let normals = (1..2 << t).filter(|&normal| normal != 1 << t);
    iproduct!(normals, 0..2).map(half).collect()
}

/// Those that are as full as C, in the coordinates of their spans.
pub(super) fn rivals(t: u32, flat: &[Point], layer: &[Point]) -> Vec<Vec<Point>> {
    let halves = other_halves(t, flat, layer).into_iter();
    let rivals = halves.filter(|half| half.len() == flat.len());
    rivals.map(|half| frame_coordinates(&half).0).collect()
}

/// One translate of each layer beside which C is a fullest flat.
pub(super) fn layers_beside(t: u32, flat: &[Point], size: usize) -> Vec<Vec<Point>> {
    let mut layers = next_layers(t, &[flat], &[0], size);
    layers.retain(|layer| *layer == least_translate(layer));
    layers.retain(|layer| {
        let mut halves = other_halves(t, flat, layer).into_iter();
        halves.all(|half| half.len() <= flat.len())
    });
    layers
}
