//! How a question is to be answered.

use serde::{Deserialize, Serialize};

use crate::encode::Style;
use crate::error::{Result, refuse};
use crate::sat::outside;

/// What does the work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Engine {
    /// Bounds, constructions and a short hunt, then the fastest exhaustive route
    #[default]
    Auto,
    /// Analytic bounds alone
    Bounds,
    /// The embedded SAT solver
    Varisat,
    /// The plain enumerator
    Bitset,
    /// The packing search, with pair sums as items
    Cover,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Split {
    /// Whatever suits the engine and the dimension
    #[default]
    Auto,
    /// One case
    None,
    /// A case for each class of largest hyperplane section
    Hyperplane,
    /// A case for each class of fullest flat of codimension 2 (cover engine)
    FourLayers,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub(crate) engine: Engine,
    /// The command of an outside SAT solver.
    pub(crate) solver: Option<String>,
    pub(crate) style: Style,
    pub(crate) split: Split,
    /// Whether every step must be one that a certificate can hold.
    pub(crate) certified: bool,
}

/// What takes each case.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Worker {
    Varisat,
    Outside(String),
    Bitset,
    Cover,
}

impl Worker {
    pub(crate) fn is_sat(&self) -> bool {
        matches!(self, Self::Varisat | Self::Outside(_))
    }

    pub(crate) fn name(&self) -> String {
        match self {
            Self::Varisat => "varisat".into(),
            Self::Outside(command) => format!("`{command}`"),
            Self::Bitset => "the bitset enumerator".into(),
            Self::Cover => "the packing search".into(),
        }
    }
}

impl Options {
    pub(crate) fn is_auto(&self) -> bool {
        self.engine == Engine::Auto && self.solver.is_none()
    }

    pub(crate) fn worker(&self) -> Result<Worker> {
        let worker = match (self.engine, &self.solver) {
            (Engine::Auto, Some(command)) => {
                outside::words(command).map(|_| Worker::Outside(command.clone()))?
            }
            (_, Some(_)) => refuse!("--solver does the work itself; leave out --engine"),
            (Engine::Auto | Engine::Bounds, _) if self.certified || self.split == Split::None => {
                Worker::Varisat
            }
            (Engine::Varisat, _) => Worker::Varisat,
            (Engine::Bitset, _) => Worker::Bitset,
            _ => Worker::Cover,
        };
        match &worker {
            Worker::Bitset | Worker::Cover if self.certified => {
                refuse!(
                    "--proof cannot serve here: native search writes no proof; leave out --engine"
                )
            }
            Worker::Outside(command)
                if self.certified && !command.contains(outside::PROOF_PLACEHOLDER) =>
            {
                refuse!(
                    "with --proof the solver must write LRAT to {{proof}}, as in --solver 'cadical --lrat {{cnf}} {{proof}}'"
                )
            }
            Worker::Cover => Ok(worker),
            _ if self.split == Split::FourLayers => {
                refuse!("--split four-layers runs only on the cover engine, with no proof")
            }
            _ => Ok(worker),
        }
    }
}
