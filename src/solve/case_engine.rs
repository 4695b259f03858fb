//! The engines as a case meets them: with no `auto`, and with the outside solvers among them.

use serde::{Deserialize, Serialize};

/// What takes each case.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum CaseEngine {
    Varisat,
    Outside(String),
    Bitset,
    Cover,
}

impl CaseEngine {
    /// A solver that the user has run on an exported formula. It has no command.
    pub(crate) fn unnamed_solver() -> Self {
        Self::Outside(String::new())
    }

    pub(crate) fn is_sat(&self) -> bool {
        matches!(self, Self::Varisat | Self::Outside(_))
    }

    pub(crate) fn name(&self) -> String {
        match self {
            Self::Varisat => "varisat".into(),
            Self::Outside(command) if command.is_empty() => "the solver".into(),
            Self::Outside(command) => format!("`{command}`"),
            Self::Bitset => "the bitset engine".into(),
            Self::Cover => "the cover engine".into(),
        }
    }
}
