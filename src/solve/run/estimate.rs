//! What a plan will cost, from a sample of its cases.

use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::solve::driver::cases::Byproduct;
use crate::solve::driver::derivation::Derivation;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result};

/// What a run will cost.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct RunEstimate {
    /// For all cases on one thread, without proofs, if no case has a set.
    pub seconds: f64,
    /// How many cases of the sample were finished.
    pub sampled: usize,
    /// Whether the time ran out on a large part of the sample, so that `seconds` is a lower bound.
    pub at_least: bool,
}

pub(crate) fn estimate(
    derivation: &Derivation,
    budget: Duration,
    control: &Control,
) -> Result<RunEstimate> {
    let cases = derivation.case_names();
    // In bit-reversed order, every first part of the list is spread evenly over the sizes.
    let mut order: Vec<usize> = (0..cases.len()).collect();
    order.sort_by_key(|&i| i.wrapping_sub(cases.len() / 2).reverse_bits());
    let limited = control.silent().within(Some(budget));
    let timed = order
        .iter()
        .take_while(|_| limited.check().is_ok())
        .par_bridge()
        .map(|&i| {
            let start = Instant::now();
            match derivation.run_case(cases[i], Byproduct::FullEffort, &limited) {
                Err(Error::Unfinished(_)) if limited.check().is_err() => {
                    Ok((start.elapsed(), false))
                }
                outcome => outcome.map(|_| (start.elapsed(), true)),
            }
        });
    let times = timed.collect::<Result<Vec<_>>>()?;
    control.check()?;
    let sampled = times.iter().filter(|(_, finished)| *finished).count();
    let spent: Duration = times.iter().map(|(time, _)| *time).sum();
    let seconds = spent.as_secs_f64() * cases.len() as f64
        / if sampled > 0 {
            sampled
        } else {
            times.len().max(1)
        } as f64;
    Ok(RunEstimate {
        seconds,
        sampled,
        at_least: sampled < cases.len() && 2 * sampled <= times.len(),
    })
}
