//! What decides one case: the bitset engine, the cover engine and SAT solvers.
//!
//! The native engines share the arithmetic of `trusted::space` with the encodings, but neither side
//! calls the other's search or clauses.

pub(crate) mod bitset;
pub(crate) mod cover;
pub(crate) mod sat;
pub(crate) mod simd;

use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;

/// Receives each solution of a search, and returns true to end the search there.
/// A search returns true if it was ended that way.
pub(crate) type Visit<'a> = dyn FnMut(&[Point]) -> Result<bool> + 'a;

/// The first solution of a search.
pub(crate) fn first(search: impl FnOnce(&mut Visit) -> Result<bool>) -> Result<Option<Vec<Point>>> {
    let mut found = None;
    search(&mut |points| {
        found = Some(points.to_vec());
        Ok(true)
    })?;
    Ok(found)
}

/// A solution from any of the parts of a search, which run on all threads.
/// A set from one part stands, but "no set" needs every part finished.
pub(super) fn first_in_parts(
    label: &str,
    parts: usize,
    control: &Control,
    search: impl Fn(usize, &Control, &mut Visit) -> Result<bool> + Sync,
) -> Result<Option<Vec<Point>>> {
    let (control, stop) = control.with_switch();
    let progress = control.progress(label, parts);
    let found = OnceLock::new();
    let finished = (0..parts).par_bridge().try_for_each(|part| {
        control.check()?;
        if let Some(set) = first(|visit| search(part, &control, visit))? {
            found.get_or_init(|| set);
            stop.store(true, Relaxed);
        }
        progress.step();
        Ok(())
    });
    match found.into_inner() {
        Some(set) => Ok(Some(set)),
        None => finished.map(|()| None),
    }
}

/// Every solution of a search, each ascending, in ascending order.
#[cfg(test)]
pub(crate) fn all(search: impl FnOnce(&mut Visit) -> Result<bool>) -> Vec<Vec<Point>> {
    let mut found = Vec::new();
    let visit = &mut |points: &[Point]| {
        found.push(crate::trusted::space::sorted(points.to_vec()));
        Ok(false)
    };
    search(visit).unwrap();
    found.sort();
    found
}
