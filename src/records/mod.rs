//! Large sets: algebraic constructions, the search for more, and the published records.

pub(crate) mod construct;
pub(crate) mod distance;
pub(crate) mod literature;
pub(crate) mod search;
