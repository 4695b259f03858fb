//! Large sets: algebraic constructions, the search for more, and the records, ours and published.

pub(crate) mod apn;
mod census_gaps;
pub(crate) mod construct;
pub(crate) mod distance;
pub(crate) mod established;
pub(crate) mod literature;
pub(crate) mod search;
