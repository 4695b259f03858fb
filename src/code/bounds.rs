//! Bounds on smax(t) that guide the solvers and fill tables. No certificate cites them.

use crate::trusted::bounds::{johnson, moments, trivial};

/// Brouwer and Tolhuizen's bound, for odd t from 7.
pub(crate) fn brouwer_tolhuizen(t: u32) -> Option<u64> {
    (t >= 7 && t % 2 == 1).then(|| (1 << t.div_ceil(2)) - 2)
}

/// The largest size whose hyperplane floor fits, if smax(t - 1) <= `section`.
pub(crate) fn hyperplane_bound(t: u32, section: u64) -> u64 {
    let fits = |&n: &u64| moments::allows(t, n, section) && moments::with_parity(t, n) <= section;
    (1..=trivial(t)).rev().find(fits).unwrap_or(0)
}

/// The least of the bounds that need nothing but arithmetic.
pub(crate) fn arithmetic_bound(t: u32) -> u64 {
    johnson::bound(t).unwrap_or(trivial(t))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::theorem;
    use crate::records::literature::published_record;
    use crate::trusted::bounds::exclusion;

    const TRIVIAL: [u64; 32] = [
        2, 3, 4, 6, 8, 11, 16, 23, 32, 45, 64, 91, 128, 181, 256, 362, 512, 724, 1024, 1448, 2048,
        2896, 4096, 5793, 8192, 11585, 16384, 23170, 32768, 46341, 65536, 92682,
    ];
    const THEOREM_FROM_6: [u64; 27] = [
        10, 14, 21, 30, 43, 62, 90, 126, 180, 254, 360, 510, 723, 1022, 1446, 2046, 2895, 4094,
        5791, 8190, 11583, 16382, 23169, 32766, 46339, 65534, 92682,
    ];

    #[test]
    fn bounds_have_their_known_values() {
        assert!((1..=32).map(trivial).eq(TRIVIAL));
        assert!(
            (1..=32)
                .filter_map(theorem::evaluate)
                .map(|row| row.bound)
                .eq(THEOREM_FROM_6)
        );
        assert_eq!(
            [(1, 1), (8, 12), (9, 18), (10, 24), (11, 34), (12, 48)]
                .map(|(t, most)| hyperplane_bound(t, most)),
            [2, 18, 29, 40, 59, 85]
        );
        assert_eq!(
            (1..=9).filter_map(brouwer_tolhuizen).collect::<Vec<_>>(),
            [14, 30]
        );
    }

    #[test]
    fn the_theorem_equals_the_johnson_bound_that_it_comes_from() {
        for t in 1..=64 {
            assert_eq!(
                theorem::evaluate(t).map(|row| row.bound),
                johnson::bound(t),
                "t = {t}"
            );
            assert!(brouwer_tolhuizen(t).is_none_or(|most| Some(most) == johnson::bound(t)));
        }
    }

    #[test]
    fn exclusion_starts_just_past_the_best_bound_and_spares_known_sets() {
        for t in 1..=64 {
            assert_eq!(exclusion(t, arithmetic_bound(t)), None, "t = {t}");
            assert!(exclusion(t, arithmetic_bound(t) + 1).is_some(), "t = {t}");
            assert!(published_record(t).is_none_or(|size| size <= arithmetic_bound(t)));
        }
    }
}
