//! All that a reader of a certificate must trust.
//!
//! With no Cargo feature this folder is the whole library, and `program/` is the one program. In
//! that build, an import from any other folder is an error, and code that the verifier never calls
//! is dead code, which the checks deny. Methods that only the solvers need are added to these types
//! from outside.
#![forbid(unsafe_code)]

pub(crate) mod bounds;
pub(crate) mod encode;
pub(crate) mod problem;
pub(crate) mod space;
pub(crate) mod support;
#[cfg(test)]
pub(crate) mod testing;
pub(crate) mod verify;
