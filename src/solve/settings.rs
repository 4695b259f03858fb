//! How a question is to be answered.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::census::catalogue::Census;
use crate::engine::sat::outside;
use crate::trusted::encode::style::{Encoding, Style, Symmetry};
use crate::trusted::support::error::{Result, refuse};

/// What does the work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Bounds, constructions and a short search for a set, then the fastest exhaustive route.
    #[default]
    Auto,
    /// Analytic bounds alone.
    Bounds,
    /// The embedded SAT solver.
    Varisat,
    /// Trying every set, point by point.
    Bitset,
    /// Covering each pair sum at most once, with bounds that prune.
    Cover,
}

/// How a question is split into cases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Split {
    /// Whatever suits the engine and the dimension.
    #[default]
    Auto,
    /// One case.
    None,
    /// A case for each class of largest hyperplane section.
    Hyperplane,
    /// A case for each class of fullest flat of codimension 2. Its certificate is replayed,
    /// unless a SAT solver takes the cases.
    FourLayers,
    /// A case for each class of one point fewer, for t <= 9.
    Subsets,
}

/// How to answer a question. Start from the default, and set the fields that should differ.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// What does the work.
    pub engine: Engine,
    /// After this long the verdict is unknown. Without it, a hard question may never return.
    pub timeout: Option<Duration>,
    /// The command of an outside SAT solver, in the place of an engine. No shell runs it. It gets
    /// the formula's path last or in the place of `{cnf}`, and writes any LRAT proof to `{proof}`.
    pub solver: Option<String>,
    /// What the variables stand for, on a SAT solver.
    pub encoding: Encoding,
    /// How much symmetry the clauses break, on a SAT solver.
    pub symmetry: Symmetry,
    /// Whether the clauses also rule out larger sets, which otherwise are models too.
    pub exact: bool,
    /// How the question is split into cases.
    pub split: Split,
    /// For [`certify`](crate::certify): check each case's proof and delete it, to spare the disk.
    /// The folder will not verify.
    pub discard_proofs: bool,
    /// The classes of F_2^(t-1) for a split along a hyperplane, in the place of a census computed
    /// anew. A refutation then rests on it, and says so.
    pub census: Option<Census>,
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
            Self::Bitset => "the bitset engine".into(),
            Self::Cover => "the cover engine".into(),
        }
    }
}

impl Settings {
    /// Whether a SAT solver takes the cases when no certificate is asked for. Settings that
    /// contradict each other are refused.
    pub fn uses_sat(&self) -> Result<bool> {
        Ok(self.worker()?.is_sat())
    }

    /// The same, restricted to what a certificate can hold.
    pub(crate) fn for_certificate(&self) -> Self {
        Self {
            certified: true,
            ..self.clone()
        }
    }

    pub(crate) fn style(&self) -> Style {
        Style {
            encoding: self.encoding,
            symmetry: self.symmetry,
            exact: self.exact,
        }
    }

    pub(crate) fn is_auto(&self) -> bool {
        self.engine == Engine::Auto && self.solver.is_none()
    }

    pub(crate) fn worker(&self) -> Result<Worker> {
        let worker = match (self.engine, &self.solver) {
            (Engine::Auto, Some(command)) => {
                outside::words(command).map(|_| Worker::Outside(command.clone()))?
            }
            (_, Some(_)) => refuse!("--solver does the work itself; leave out --engine"),
            (Engine::Auto | Engine::Bounds, _) if self.split == Split::FourLayers => Worker::Cover,
            (Engine::Auto | Engine::Bounds, _) if self.certified || self.split == Split::None => {
                Worker::Varisat
            }
            (Engine::Varisat, _) => Worker::Varisat,
            (Engine::Bitset, _) => Worker::Bitset,
            _ => Worker::Cover,
        };
        let splits_in_two = matches!(self.split, Split::Auto | Split::Hyperplane);
        match &worker {
            _ if self.census.is_some() && self.certified => {
                refuse!("--proof cannot serve here: a certificate takes no census on trust")
            }
            _ if self.census.is_some() && !splits_in_two => {
                refuse!("--census is for the split along a hyperplane; leave out --split")
            }
            Worker::Cover if self.split == Split::FourLayers => Ok(worker),
            Worker::Bitset if self.split == Split::FourLayers => {
                refuse!("--split four-layers runs only on the cover engine or a SAT solver")
            }
            Worker::Bitset | Worker::Cover if self.certified => {
                refuse!(
                    "--proof cannot serve here: native search writes no proof; leave out --engine, or \
                     have its cases replayed with --engine cover --split four-layers"
                )
            }
            Worker::Outside(command)
                if self.certified && !command.contains(outside::PROOF_PLACEHOLDER) =>
            {
                refuse!(
                    "with --proof the solver must write LRAT to {{proof}}, as in --solver \
                     'cadical --lrat {{cnf}} {{proof}}'"
                )
            }
            _ => Ok(worker),
        }
    }
}
