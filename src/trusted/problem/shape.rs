//! Shapes: how the points of a set are shared among four layers.

/// The sizes of C, U, V and W, descending.
pub(crate) type Shape = [usize; 4];

/// Lemma 11a: every shape of a spanning set of n points whose fullest flat has `flat_size`, by
/// ascending U. The other three cosets can be put in any order, so their sizes descend, and a set
/// that spans meets at least two of them.
pub(crate) fn shapes(n: usize, flat_size: usize) -> Vec<Shape> {
    let mut shapes = Vec::new();
    for u in 1..=flat_size {
        for v in 1..=u {
            let w = n.checked_sub(flat_size + u + v).filter(|&w| w <= v);
            shapes.extend(w.map(|w| [flat_size, u, v, w]));
        }
    }
    shapes
}

/// Whether it is one of [`shapes`].
pub(crate) fn is_shape(n: usize, shape @ [_, _, v, _]: Shape) -> bool {
    shape.is_sorted_by(|a, b| a >= b) && v >= 1 && shape[0] <= n && shape.iter().sum::<usize>() == n
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::*;

    #[test]
    fn shapes_are_all_descending_splits_with_three_layers_or_four() {
        assert_eq!(
            shapes(49, 22)[..3],
            [[22, 9, 9, 9], [22, 10, 9, 8], [22, 10, 10, 7]]
        );
        assert_eq!(shapes(6, 2), [[2, 2, 1, 1], [2, 2, 2, 0]]);
        assert_eq!(shapes(6, 4), [[4, 1, 1, 0]]);
        for (n, c) in iproduct!(0..12, 0..12) {
            let all = iproduct!(0..12, 0..12, 0..12).map(|(u, v, w)| [c, u, v, w]);
            assert!(all.filter(|&shape| is_shape(n, shape)).eq(shapes(n, c)));
        }
    }
}
