//! Canonical forms, equivalence and automorphisms, and the classes of sets and codes.

pub(crate) mod automorphisms;
pub(crate) mod canonical;
#[cfg(test)]
mod canonical_tests;
pub(crate) mod catalogue;
pub(crate) mod classes;
pub(crate) mod code_classes;
mod codes;
pub(crate) mod comparison;
pub(crate) mod double_count;
pub(crate) mod equivalence;
mod fingerprints;
pub(crate) mod key;
pub(crate) mod lists;
pub(crate) mod mass;
mod refine;
