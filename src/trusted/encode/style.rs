//! The choices that turn one case into different formulas.

use serde::{Deserialize, Serialize};

/// What the variables of a formula stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Encoding {
    /// A variable for each point.
    #[default]
    Points,
    /// A variable for each entry of a systematic parity-check matrix.
    Matrix,
}

/// How much symmetry the clauses break.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Symmetry {
    /// Only fix 0, e_1, ..., e_t.
    Frame,
    /// Also break the symmetry that remains.
    #[default]
    Full,
    /// Assume nothing: every point has a variable, and each set is one model.
    None,
}

/// How cases become clauses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Style {
    pub(crate) encoding: Encoding,
    pub(crate) symmetry: Symmetry,
    /// Whether no model has more points than the case asks for.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) exact: bool,
}
