//! What is asked, and how it breaks into cases. The solvers and the verifier share these.

pub(crate) mod argument;
pub(crate) mod case;
pub(crate) mod condition;
pub(crate) mod question;
pub(crate) mod shape;
pub(crate) mod split;

#[cfg(test)]
mod tests;
