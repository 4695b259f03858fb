//! Floors for the largest hyperplane section of a Sidon set, from two moments of its spectrum.
//!
//! With Q = 2^t, a Sidon n-set has sum W^2 = Qn and sum W^4 = Q(3n^2 - 2n), and W(0) = n.
//! A hyperplane holds (n +- W(u)) / 2 points. `docs/method.md` has the proofs.

use num_bigint::BigInt;

/// The sums of W^2 and W^4 over u != 0.
fn moments(t: u32, n: u64) -> (BigInt, BigInt) {
    let n = BigInt::from(n);
    (
        (&n << t) - n.pow(2),
        ((3 * n.pow(2) - 2 * &n) << t) - n.pow(4),
    )
}

/// Lemma 5 (the floor). Whether the moments allow that no hyperplane holds more than `most` of
/// the n points.
///
/// Then L <= W^2 <= H with L = n mod 2 and H = (2 most - n)^2, so sum (W^2 - L)(W^2 - H) <= 0.
pub(crate) fn allows(t: u32, n: u64, most: u64) -> bool {
    let Some(peak) = (2 * most).checked_sub(n) else {
        return false;
    };
    let (second, fourth) = moments(t, n);
    let (low, high) = (BigInt::from(n % 2), BigInt::from(peak).pow(2));
    fourth + &low * &high * ((BigInt::from(1) << t) - 1) <= (low + high) * second
}

/// h(t, n): every Sidon n-set in F_2^t has a hyperplane with at least this many of its points.
pub(crate) fn plain(t: u32, n: u64) -> u64 {
    (n / 2..n).find(|&most| allows(t, n, most)).unwrap_or(n)
}

/// Lemma 6 (parity). For even n, the most that the sum of W^4 can reach if |W| <= `peak`.
///
/// Let s be the sum of the set. W(u) is n mod 4 where u.s = 0 and n + 2 mod 4 elsewhere, so one
/// half of the u has a lower cap. Nothing is known of s, so the worst of its three kinds counts.
fn parity_ceiling(t: u32, n: u64, peak: u64) -> BigInt {
    debug_assert!(n.is_multiple_of(2) && peak.is_multiple_of(2));
    let squared_cap = |residue: u64| {
        let cap = if peak % 4 == residue % 4 {
            peak
        } else {
            peak.saturating_sub(2)
        };
        BigInt::from(cap).pow(2)
    };
    let second = moments(t, n).0;
    // The share of the second moment that the u != 0 with u.s = 0 have, for each kind of s.
    let if_zero = second.clone();
    let if_neither = &second - (BigInt::from(n) << (t - 1));
    let if_pair_sum = &if_neither + (BigInt::from(1) << t);
    let ceiling = |share: BigInt| squared_cap(n + 2) * (&second - &share) + squared_cap(n) * share;
    ceiling(if_zero)
        .max(ceiling(if_pair_sum))
        .max(ceiling(if_neither))
}

/// The floor, raised by the parity argument where that applies.
pub(crate) fn with_parity(t: u32, n: u64) -> u64 {
    let possible =
        |&most: &u64| n % 2 == 1 || parity_ceiling(t, n, 2 * most - n) >= moments(t, n).1;
    (plain(t, n)..n).find(possible).unwrap_or(n)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floors_have_their_known_values() {
        let known = [
            (8, 19, 13),
            (9, 25, 16),
            (10, 35, 22),
            (10, 31, 20),
            (10, 32, 20),
        ];
        for (t, n, floor) in known
            .into_iter()
            .chain([(11, 49, 30), (12, 86, 49), (10, 30, 19)])
        {
            assert_eq!(plain(t, n), floor, "h({t}, {n})");
        }
        assert_eq!(moments(10, 30).1, 1_893_360.into());
        assert_eq!(parity_ceiling(10, 30, 8), 1_503_600.into());
        assert_eq!(with_parity(10, 30), 20);
    }

    #[test]
    fn floors_match_their_formulas_written_out() {
        for (t, n) in
            (2..=12).flat_map(|t| (2..=crate::trusted::bounds::trivial(t)).map(move |n| (t, n)))
        {
            let (q, m) = (1i64 << t, n as i64);
            let (second, fourth) = (q * m - m * m, q * (3 * m * m - 2 * m) - m.pow(4));
            let peaks = (m % 2..m).step_by(2);
            let moments_allow =
                |w: &i64| fourth - (m % 2 + w * w) * second + m % 2 * w * w * (q - 1) <= 0;
            let parity_allows = |&w: &i64| {
                let lower = (w - 2).max(0);
                let (same, other) = if (m - w) % 4 == 0 {
                    (w, lower)
                } else {
                    (lower, w)
                };
                let shares = [second, q * m / 2 - m * m + q, q * m / 2 - m * m];
                m % 2 == 1
                    || shares.iter().any(|share| {
                        same * same * share + other * other * (second - share) >= fourth
                    })
            };
            let section = |peak: Option<i64>| (m + peak.unwrap_or(m)) as u64 / 2;
            assert_eq!(
                plain(t, n),
                section(peaks.clone().find(moments_allow)),
                "h({t}, {n})"
            );
            assert_eq!(
                with_parity(t, n),
                section(peaks.filter(moments_allow).find(parity_allows)),
                "h({t}, {n})"
            );
        }
    }

    #[test]
    fn parity_weighs_all_three_kinds_of_xor() {
        // The 18-set has XOR 0 and no section over 12; 16 points weigh the other cap.
        assert_eq!(with_parity(8, 18), 12);
        assert_eq!(
            parity_ceiling(8, 18, 6),
            BigInt::from(36 * (256 * 18 - 324))
        );
        assert_eq!(
            parity_ceiling(8, 16, 6),
            BigInt::from(36 * 2048 + 16 * (2048 - 256))
        );
    }
}
