//! The order in which least sums are tried (lemma 7d). Any order is sound, and this one is fast.

use crate::trusted::space::Point;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::space::walsh::{spectrum, transform};

/// The free sums, taking next the one with the fewest common neighbours: that keeps cases small.
pub(crate) struct SumOrder {
    remaining: Vec<Point>,
    is_remaining: Vec<i32>,
    /// For each d, the number of x with x and x + d both remaining.
    common: Vec<i32>,
}

impl SumOrder {
    pub(crate) fn new(free: &Bitset) -> Self {
        let (t, remaining) = (free.dimension(), free.iter().collect::<Vec<_>>());
        // The transform of the squared spectrum counts, 2^t times over, the pairs with each sum.
        let mut squares: Vec<i64> = spectrum(t, &remaining)
            .iter()
            .map(|&w| i64::from(w).pow(2))
            .collect();
        transform(&mut squares);
        let common = squares.iter().map(|count| (count >> t) as i32).collect();
        Self {
            remaining,
            is_remaining: (0..1 << t).map(|x| free.contains(x).into()).collect(),
            common,
        }
    }
}

impl Iterator for SumOrder {
    type Item = Point;

    fn next(&mut self) -> Option<Point> {
        let place =
            (0..self.remaining.len()).min_by_key(|&i| self.common[self.remaining[i] as usize])?;
        let least = self.remaining.swap_remove(place);
        self.is_remaining[least as usize] = 0;
        // For each sum d, the pair {least, least + d} is gone, which counted in both orders.
        for &sum in &self.remaining {
            self.common[sum as usize] -= 2 * self.is_remaining[(sum ^ least) as usize];
        }
        Some(least)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::testing::{random_points, seeded};

    #[test]
    fn each_free_sum_comes_once_when_it_has_the_fewest_common_neighbours() {
        let mut free = Bitset::of(7, random_points(&mut seeded(18), 7, 60));
        free.remove(0);
        for next in SumOrder::new(&free) {
            let common = |d| free.iter().filter(|x| free.contains(x ^ d)).count();
            assert!(free.contains(next));
            assert_eq!(Some(common(next)), free.iter().map(common).min());
            free.remove(next);
        }
        assert_eq!(free.len(), 0);
    }
}
