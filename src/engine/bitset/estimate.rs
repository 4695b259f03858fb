//! How many sets the bitset engine has to pass, by Knuth's method of random descents.

use std::time::{Duration, Instant};

use rand::SeedableRng;

use super::tree::SetTree;
use crate::trusted::space::sums::admissible;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;

const TIMING: Duration = Duration::from_millis(20);
/// Descents are made until they have started from about this many candidates in all.
const EFFORT: usize = 1 << 18;

/// What an enumeration will cost.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct EnumerationEstimate {
    /// About how many sets it has to pass; infinite if that is past what a float holds.
    pub sets: f64,
    /// About how long that takes on one thread.
    pub seconds: f64,
}

/// About how many sets of up to `largest` points lie in the tree.
fn sets(tree: &SetTree, largest: usize) -> f64 {
    let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(0);
    let descents = (EFFORT / tree.candidate_count().max(1)).clamp(2, 2000);
    let descent = |_| {
        // A set with k added points is reached in k! orders.
        let choices = tree
            .clone()
            .random_descent(largest, &mut rng)
            .into_iter()
            .zip(1..);
        let levels = choices.scan(1.0, |sets, (choices, k)| {
            *sets *= choices as f64 / f64::from(k);
            Some(*sets)
        });
        1.0 + levels.sum::<f64>()
    };
    (0..descents).map(descent).sum::<f64>() / descents as f64
}

/// The sets of up to `largest` points, and the time that they take at the pace of the first few.
pub(crate) fn estimate(
    t: u32,
    tree: &SetTree,
    largest: usize,
    control: &Control,
) -> Result<EnumerationEstimate> {
    let (start, mut visited) = (Instant::now(), 0.0);
    tree.clone()
        .visit(largest.min(t as usize + 4), control, &mut |set| {
            std::hint::black_box(admissible(t, set));
            visited += 1.0;
            Ok(start.elapsed() > TIMING)
        })?;
    let pace = start.elapsed().as_secs_f64() / f64::max(visited, 1.0);
    let sets = sets(tree, largest);
    Ok(EnumerationEstimate {
        sets,
        seconds: sets * pace,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::bitset::count::count;
    use crate::trusted::space::frame;

    #[test]
    fn the_estimate_is_near_the_count() {
        for (t, largest) in [(6, 9), (7, 10), (7, 12), (8, 13)] {
            let exact =
                |n| count(t, &frame(t), |_| true, Some(n), &Control::default()).unwrap()[0].sets;
            let exact: u64 = (t as usize + 1..=largest).map(exact).sum();
            let ratio =
                sets(&SetTree::new(t, &frame(t), |_| true).unwrap(), largest) / exact as f64;
            assert!((0.9..1.1).contains(&ratio), "t = {t}: {ratio}");
        }
    }
}
