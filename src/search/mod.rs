//! The native exhaustive searches. They share no logic with the encoders.

mod balance;
pub(crate) mod count;
pub(crate) mod enumerate;
pub(crate) mod four_layers;
mod graph;
pub(crate) mod layers;
pub(crate) mod orbit;
pub(crate) mod packing;

use crate::error::Result;
use crate::space::Point;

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

/// Joins the parts of a search: a set from any part stands, but "no set" needs every part finished.
fn settle(parts: Vec<Result<Option<Vec<Point>>>>) -> Result<Option<Vec<Point>>> {
    let (sets, errors): (Vec<_>, Vec<_>) = parts.into_iter().filter_map(Result::transpose).partition(Result::is_ok);
    sets.into_iter().chain(errors).next().transpose()
}

/// Every solution of a search, each ascending, in ascending order.
#[cfg(test)]
pub(crate) fn all(search: impl FnOnce(&mut Visit) -> Result<bool>) -> Vec<Vec<Point>> {
    let mut found = Vec::new();
    let visit = &mut |points: &[Point]| {
        found.push(crate::space::sorted(points.to_vec()));
        Ok(false)
    };
    search(visit).unwrap();
    found.sort();
    found
}
