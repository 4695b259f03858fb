//! SAT solvers: varisat inside the program, and any other as a child process.

mod binary_lrat;
mod child;
pub(crate) mod count;
pub(crate) mod dimacs;
pub(crate) mod drat;
pub(crate) mod embedded;
mod lrat_writer;
pub(crate) mod outside;
pub(crate) mod solver_output;
