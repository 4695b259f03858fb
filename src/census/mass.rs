//! The mass formula, which checks a census without trusting the canonical form.

use itertools::Itertools;

use super::classes::Representative;
use crate::trusted::space::affine::frame_coordinates;

/// How many sets of this class contain the frame: its ordered affine bases over its automorphisms.
/// `None` if that is no integer.
pub(crate) fn frame_sets(t: u32, class: &Representative) -> Option<u64> {
    let subsets = class.points.iter().copied().combinations(t as usize + 1);
    let bases = subsets
        .filter(|subset| frame_coordinates(subset).1 == t)
        .count() as u64;
    let ordered = bases * (1..=u64::from(t) + 1).product::<u64>();
    ordered
        .is_multiple_of(class.automorphisms)
        .then(|| ordered / class.automorphisms)
}
