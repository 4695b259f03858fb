//! Lemma 4: Johnson's bound for distance 5, as Brouwer and Tolhuizen (1993) sharpened it.

use super::counting::trivial;

/// Their estimate is applied from this dimension on, as in Czerwinski and Pott's theorem.
const FIRST_DIMENSION: u32 = 6;

/// Whether the bound rules out a linear [n, n-t, 5] code.
fn excludes_length(t: u32, n: u128) -> bool {
    let pairs = n * (n - 1) / 2;
    let triples = pairs * (n - 2) / 3;
    let (a, b) = ((n - 2) / 3, (n - 2) % 3);
    // Ten times the most words of weight 5, once the set is suitably translated.
    let covered = match (a % 2, b) {
        (1, 0) | (0, 2) => a * pairs,
        (1, _) => (a - 1) * pairs,
        (_, 1) => (a - 1) * pairs + n,
        _ => (a - 1) * pairs + 1,
    };
    // 1 + n + pairs + (triples - covered) / floor(n/3) > 2^t, with the fraction cleared.
    (1 + n + pairs) * (n / 3) + triples - covered > (1 << t) * (n / 3)
}

/// The least excluded length near the trivial bound. No [n, n-t, 5] code means smax(t) <= n.
pub(crate) fn bound(t: u32) -> Option<u64> {
    let trivial = (t >= FIRST_DIMENSION).then(|| trivial(t))?;
    (trivial - 3..=trivial).find(|&n| excludes_length(t, n.into()))
}
