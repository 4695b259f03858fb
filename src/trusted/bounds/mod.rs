//! The upper bounds on smax(t) that a certificate may cite, in exact integers.

mod counting;
pub(crate) mod floors;
pub(crate) mod johnson;
pub(crate) mod moments;
pub(crate) mod split_lp;

pub(crate) use self::counting::{least_maximal, trivial};

/// Why no Sidon set in F_2^t has n points, if arithmetic alone shows it.
pub(crate) fn exclusion(t: u32, n: u64) -> Option<String> {
    if u128::from(n) > 1 << t {
        Some(format!("F_2^{t} has only {} points", 1u128 << t))
    } else if n > trivial(t) {
        Some(format!(
            "{n} points have more pairs than F_2^{t} has non-zero sums"
        ))
    } else {
        let most = johnson::bound(t).filter(|&most| n > most)?;
        Some(format!(
            "the sharpened Johnson bound gives smax({t}) <= {most}"
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// For t = 1 to 64: the count of pairs, and from t = 6 Czerwinski and Pott's theorem.
    #[rustfmt::skip]
    const BOUNDS: [u64; 64] = [
        2, 3, 4, 6, 8, 10, 14, 21, 30, 43, 62, 90, 126, 180, 254, 360, 510, 723, 1022, 1446, 2046,
        2895, 4094, 5791, 8190, 11583, 16382, 23169, 32766, 46339, 65534, 92682, 131070, 185364,
        262142, 370728, 524286, 741453, 1048574, 1482909, 2097150, 2965819, 4194302, 5931642,
        8388606, 11863281, 16777214, 23726565, 33554430, 47453131, 67108862, 94906266, 134217726,
        189812529, 268435454, 379625061, 536870910, 759250123, 1073741822, 1518500250, 2147483646,
        3037000500, 4294967294, 6074001000,
    ];

    #[test]
    fn a_maximal_set_needs_enough_triples() {
        // The bound is met for t = 1, 2 and 3, and for t = 11 by the Golay code.
        let least = [1, 2, 3, 4, 9, 10, 11].map(least_maximal);
        assert_eq!(least, [2, 3, 4, 6, 16, 20, 24]);
    }

    #[test]
    fn exclusion_starts_where_the_published_theorem_says() {
        for (t, most) in (1..).zip(BOUNDS) {
            assert_eq!(exclusion(t, most), None, "t = {t}");
            assert!(exclusion(t, most + 1).is_some(), "t = {t}");
            let pairs = |n: u64| u128::from(n) * u128::from(n - 1) / 2;
            assert!(
                pairs(trivial(t)) < 1 << t && pairs(trivial(t) + 1) >= 1 << t,
                "t = {t}"
            );
        }
        assert_eq!(exclusion(3, 9).unwrap(), "F_2^3 has only 8 points");
        assert!(exclusion(3, 8).unwrap().contains("more pairs"));
        assert!(exclusion(16, 362).unwrap().contains("Johnson"));
    }
}
