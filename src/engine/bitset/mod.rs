//! The bitset engine: it tries every set, point by point, and counts or lists them.

pub(crate) mod count;
pub(crate) mod estimate;
mod register;
pub(crate) mod tree;
