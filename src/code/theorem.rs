//! Czerwinski and Pott's closed form of the sharpened Johnson bound, decided in integers.

use num_bigint::BigInt;

/// With R = sqrt(2^(t+1)): `rounded` = floor(R + 1/2) = 3a + b + 4, and epsilon is the remainder.
pub(crate) struct Theorem {
    pub(crate) rounded: u64,
    pub(crate) a: u64,
    pub(crate) b: u64,
    /// Epsilon, cut to three decimals, for display.
    pub(crate) epsilon: String,
    pub(crate) lambda: u64,
    pub(crate) bound: u64,
}

/// Whether epsilon <= 1 - 2^(-j/2), that is R + 2^(-j/2) <= rounded + 1/2, by squaring twice.
fn epsilon_within(t: u32, rounded: u64, j: u32) -> bool {
    let one = BigInt::from(1);
    let gap = ((BigInt::from(2 * rounded + 1).pow(2) - (&one << (t + 3))) << j) - 4u32;
    gap >= BigInt::ZERO && gap.pow(2) >= one << (t + j + 7)
}

/// The theorem's terms, for t >= 6.
pub(crate) fn evaluate(t: u32) -> Option<Theorem> {
    if t < 6 {
        return None;
    }
    let rounded = ((1u128 << (t + 3)).isqrt() as u64).div_ceil(2);
    let (a, b) = ((rounded - 4) / 3, (rounded - 4) % 3);
    let within = |j| epsilon_within(t, rounded, j);
    let lambda = match (a % 2 == 1, b) {
        (true, 0) => 1,
        (true, 1) => 1 + u64::from(within(t - 4)),
        (true, _) => 2,
        (false, 0) => 1 + u64::from(within(2)),
        (false, 1) => u64::from(within(t - 5)) + u64::from(within(t + 7)),
        (false, _) => 0,
    };
    let thousandths = ((1_000_000u128 << (t + 1)).isqrt() + 500) % 1000;
    Some(Theorem {
        rounded,
        a,
        b,
        epsilon: format!("0.{thousandths:03}"),
        lambda,
        bound: rounded - lambda,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integer_thresholds_match_floats_where_those_are_precise() {
        for (t, j) in itertools::iproduct!(6..30, 1..30).filter(|&(_, j)| j != 2) {
            let rounded = evaluate(t).unwrap().rounded;
            let epsilon = 2f64.powi(t as i32 + 1).sqrt() + 0.5 - rounded as f64;
            let threshold = 1.0 - 2f64.powf(-f64::from(j) / 2.0);
            assert_eq!(
                epsilon_within(t, rounded, j),
                epsilon <= threshold,
                "t = {t}, j = {j}"
            );
        }
    }
}
