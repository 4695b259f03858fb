//! The mass formula, which checks a census without trusting the canonical form.

use itertools::Itertools;

use super::classes::Representative;
use super::code_classes::CodeClass;
use crate::trusted::space::Point;
use crate::trusted::space::affine::{frame_coordinates, linear_coordinates};

/// How many sets of this class contain the frame: its ordered affine bases over its automorphisms.
/// `None` if that is no integer.
pub(crate) fn frame_sets(t: u32, class: &Representative) -> Option<u64> {
    let subsets = class.points.iter().copied().combinations(t as usize + 1);
    let bases = subsets
        .filter(|subset| frame_coordinates(subset).1 == t)
        .count() as u64;
    ordered_per_automorphism(bases, t + 1, class.automorphisms)
}

/// How many codes of this class have the unit vectors among their parity-check columns, whatever
/// the order of the columns: its ordered bases of columns over its automorphisms.
pub(crate) fn systematic_codes(class: &CodeClass) -> Option<u64> {
    let t = class.code.checks();
    let subsets = class
        .code
        .columns()
        .iter()
        .copied()
        .combinations(t as usize);
    let bases = subsets
        .filter(|subset| linear_coordinates(subset.iter().copied()).1 == t)
        .count() as u64;
    ordered_per_automorphism(bases, t, class.automorphisms)
}

fn ordered_per_automorphism(bases: u64, basis_size: u32, automorphisms: u64) -> Option<u64> {
    let ordered = bases * (1..=u64::from(basis_size)).product::<u64>();
    ordered
        .is_multiple_of(automorphisms)
        .then(|| ordered / automorphisms)
}

/// The same figure over all classes of redundancy t and distance d or more, for each dimension from
/// 1 on, by trying every set of columns.
pub(crate) fn count_systematic_codes(t: u32, d: u32) -> Vec<u64> {
    /// `sums` has the sum of each subset of the added columns, with its size.
    fn descend(sums: &[(Point, u32)], candidates: &[Point], d: u32, counts: &mut Vec<u64>) {
        let fits = |x: &&Point| {
            let mut weights = sums
                .iter()
                .map(|(sum, size)| (sum ^ *x).count_ones() + size + 1);
            weights.all(|weight| weight >= d)
        };
        let (columns, added) = (candidates.iter().filter(fits), sums.len().ilog2() as usize);
        let columns = columns.copied().collect_vec();
        for (i, x) in columns.iter().enumerate() {
            counts.resize(counts.len().max(added + 1), 0);
            counts[added] += 1;
            let with_x = sums.iter().map(|(sum, size)| (sum ^ x, size + 1));
            let sums = sums.iter().copied().chain(with_x).collect_vec();
            descend(&sums, &columns[i + 1..], d, counts);
        }
    }
    let mut counts = Vec::new();
    descend(&[(0, 0)], &(0..1 << t).collect_vec(), d, &mut counts);
    counts
}
