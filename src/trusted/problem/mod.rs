//! What is asked, and how it breaks into cases. The solvers and the verifier share these.

pub(crate) mod argument;
pub(crate) mod case;
pub(crate) mod question;
pub(crate) mod shape;

#[cfg(test)]
mod tests;
