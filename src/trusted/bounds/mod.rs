//! The upper bounds on smax(t) that a certificate may cite, in exact integers.

pub(crate) mod floor;
pub(crate) mod johnson;

/// Lemma 3 (counting). The largest n with n(n-1)/2 <= 2^t - 1: pair sums are distinct and non-zero.
pub(crate) fn trivial(t: u32) -> u64 {
    (((1u128 << (t + 3)) - 7).isqrt() as u64).div_ceil(2)
}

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

    /// The least size that arithmetic excludes, for t = 1 to 32.
    const FIRST_EXCLUDED: [u64; 32] = [
        3, 4, 5, 7, 9, 11, 15, 22, 31, 44, 63, 91, 127, 181, 255, 361, 511, 724, 1023, 1447, 2047,
        2896, 4095, 5792, 8191, 11584, 16383, 23170, 32767, 46340, 65535, 92683,
    ];

    #[test]
    fn exclusion_starts_where_the_published_theorem_says() {
        for (t, n) in (1..).zip(FIRST_EXCLUDED) {
            assert_eq!(exclusion(t, n - 1), None, "t = {t}");
            assert!(exclusion(t, n).is_some(), "t = {t}");
        }
        assert_eq!(exclusion(3, 9).unwrap(), "F_2^3 has only 8 points");
        assert!(exclusion(3, 8).unwrap().contains("more pairs"));
        assert!(exclusion(16, 362).unwrap().contains("Johnson"));
    }
}
