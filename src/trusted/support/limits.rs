//! The sizes past which a request is refused at once.

use super::error::{Result, refuse};

pub(crate) const BOUND_DIMENSION: u32 = 64;
pub(crate) const SET_DIMENSION: u32 = 24;
pub(crate) const CLAUSES: u64 = 200_000_000;
pub(crate) const INPUT_BYTES: u64 = 64 << 20;

pub(crate) fn bound_dimension(t: u64) -> Result<u32> {
    if t == 0 {
        refuse!("t must be at least 1");
    }
    if t > BOUND_DIMENSION.into() {
        refuse!("t = {t} is past the limit: bounds go to t = {BOUND_DIMENSION}");
    }
    Ok(t as u32)
}

pub(crate) fn set_dimension(t: u64) -> Result<u32> {
    if t > SET_DIMENSION.into() {
        refuse!("t = {t} is past the limit: sets and codes go to t = {SET_DIMENSION}");
    }
    bound_dimension(t)
}

/// How many maps a group may be given by: each becomes a table of 2^t images.
pub(crate) fn maps(t: u32) -> usize {
    1 << (28 - t.clamp(16, SET_DIMENSION))
}

pub(crate) fn clauses(estimate: f64) -> Result<()> {
    if estimate > CLAUSES as f64 {
        refuse!(
            "the formula would have about {estimate:.1e} clauses, past the limit of {} million",
            CLAUSES / 1_000_000
        );
    }
    Ok(())
}
