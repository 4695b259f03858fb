//! Functions that are written as polynomials in one variable over GF(2^m).

pub(super) mod evaluate;
pub(super) mod field;
pub(super) mod find;
mod tokens;
