//! The bounds that come from counting sums.

/// Lemma 3 (counting). The largest n with n(n-1)/2 <= 2^t - 1: pair sums are distinct and non-zero.
pub(crate) fn trivial(t: u32) -> u64 {
    (((1u128 << (t + 3)) - 7).isqrt() as u64).div_ceil(2)
}

/// Lemma 20b. The least n whose points and triples are enough to fill F_2^t, as a maximal set's do.
pub(crate) fn least_maximal(t: u32) -> u64 {
    let sums = |n: u128| (n * n * n + 8 * n - 3 * n * n) / 6;
    (1..).take_while(|&n| sums(n) < 1 << t).count() as u64 + 1
}
