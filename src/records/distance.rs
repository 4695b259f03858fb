//! The best distance of an [n, n-t] code, by Czerwinski and Pott's classification.

use std::fmt;
use std::ops::RangeInclusive;

use super::literature;

/// The range in which the best distance of an \[n, k\] code lies. 6 stands for "6 or more".
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct BestDistance {
    /// Some code reaches this.
    pub at_least: u32,
    /// None passes this, unless it is 6.
    pub at_most: u32,
}

impl BestDistance {
    /// For n > t >= 1, given what is known of smax(t - 1) and smax(t).
    pub(crate) fn new(
        n: u64,
        t: u32,
        below: &RangeInclusive<u64>,
        here: &RangeInclusive<u64>,
    ) -> Self {
        let given = |below: u64, here: u64| match u128::from(n) {
            _ if n <= below => 6,
            _ if n < here => 5,
            n if 2 * n <= 1 << t => 4,
            n if n < 1 << t => 3,
            _ => 2,
        };
        Self {
            at_least: given(*below.start(), *here.start()),
            at_most: given(*below.end(), *here.end()),
        }
    }

    /// What the published values of smax give for length `n` and dimension `k`, if there are any.
    pub fn published(n: u64, k: u64) -> Option<Self> {
        let t = u32::try_from(n.checked_sub(k)?).ok()?;
        let range = |t| literature::published(t).map(|known| known.lower..=known.upper);
        Some(Self::new(
            n,
            t,
            &range(t.checked_sub(1)?).unwrap_or(1..=1),
            &range(t)?,
        ))
    }
}

impl fmt::Display for BestDistance {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.at_least, self.at_most) {
            (least, 6) => write!(f, "at least {least}"),
            (least, most) if least == most => write!(f, "{least}"),
            (least, most) => write!(f, "{least} or {most}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_class_starts_where_the_theorem_says() {
        let best = |n: u64, t: u64| BestDistance::published(n, n - t).unwrap().to_string();
        let at_eight = [12, 13, 17, 18, 128, 129, 255, 256].map(|n| best(n, 8));
        assert_eq!(at_eight, ["at least 6", "5", "5", "4", "4", "3", "3", "2"]);
        assert_eq!(
            [47, 48, 57, 58].map(|n| best(n, 11)),
            ["5", "4 or 5", "4 or 5", "4"]
        );
        assert_eq!([best(50, 12), best(2, 1)], ["at least 5", "2"]);
    }
}
