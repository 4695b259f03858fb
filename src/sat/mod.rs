//! SAT solvers: varisat inside the program, and any other as a child process.

mod child;
pub(crate) mod count;
pub(crate) mod echo;
pub(crate) mod embedded;
mod lrat_writer;
pub(crate) mod output;
pub(crate) mod outside;

use crate::encode::clauses::Literal;

/// The true literals of a model, or `None` for an unsatisfiable formula.
pub(crate) type Model = Option<Vec<Literal>>;
