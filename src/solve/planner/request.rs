//! The settings in the terms of the planner's table.

use crate::engine::sat::outside;
use crate::solve::case_engine::CaseEngine;
use crate::solve::settings::{Engine, Settings, Split};
use crate::trusted::encode::style::{Encoding, Symmetry};
use crate::trusted::problem::question::Size;
use crate::trusted::support::error::{Result, refuse};

/// How the user wants the question split.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wish {
    Auto,
    OneCase,
    Subsets,
    TwoLayers,
    FourLayers,
    /// Two layers, with the sections from the user's census.
    GivenCensus,
}

/// An engine; for a SAT solver, its encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Means {
    Cover,
    Bitset,
    Points,
    Matrix,
}

#[derive(Clone)]
pub(super) struct Request {
    pub(super) wish: Wish,
    /// The engine that the user named. Without one, the table chooses.
    pub(super) named: Option<CaseEngine>,
    pub(super) encoding: Encoding,
    pub(super) subset_size: Option<u64>,
    /// Whether every step must be one that a certificate can hold.
    pub(super) certified: bool,
}

impl Request {
    /// Refuses settings that contradict each other, whatever the table has.
    pub(super) fn of(settings: &Settings) -> Result<Self> {
        let named = match (settings.engine, &settings.solver) {
            (Engine::Auto, Some(command)) => {
                outside::words(command)?;
                if settings.certified && !command.contains(outside::PROOF_PLACEHOLDER) {
                    refuse!(
                        "with --proof the solver must write DRAT or LRAT to {{proof}}, as in \
                         --solver 'kissat {{cnf}} {{proof}}'"
                    );
                }
                Some(CaseEngine::Outside(command.clone()))
            }
            (_, Some(_)) => refuse!("--solver does the work itself; leave out --engine"),
            (Engine::Auto | Engine::Bounds, None) => None,
            (Engine::Varisat, None) => Some(CaseEngine::Varisat),
            (Engine::Bitset, None) => Some(CaseEngine::Bitset),
            (Engine::Cover, None) => Some(CaseEngine::Cover),
        };
        let by_sat = named
            .as_ref()
            .map_or(settings.certified, CaseEngine::is_sat);
        let split = match (settings.split, settings.subset_size) {
            (Split::Auto | Split::Subsets, Some(_)) => Split::Subsets,
            (_, Some(_)) => refuse!("--subset-size goes only with --split subsets"),
            // A split would assume what that formula does not.
            (Split::Auto, None) if by_sat && settings.symmetry == Symmetry::None => Split::None,
            (split, None) => split,
        };
        if by_sat && settings.symmetry == Symmetry::None && split != Split::None {
            refuse!("--symmetry none goes with no split, as each fixes coordinates");
        }
        let wish = match (split, &settings.census) {
            (Split::Auto | Split::Hyperplane, Some(_)) => Wish::GivenCensus,
            (_, Some(_)) => {
                refuse!("--census is for the split along a hyperplane; leave out --split")
            }
            (Split::Auto, None) => Wish::Auto,
            (Split::None, None) => Wish::OneCase,
            (Split::Subsets, None) => Wish::Subsets,
            (Split::Hyperplane, None) => Wish::TwoLayers,
            (Split::FourLayers, None) => Wish::FourLayers,
        };
        Ok(Self {
            wish,
            named,
            encoding: settings.encoding,
            subset_size: settings.subset_size,
            certified: settings.certified,
        })
    }

    /// The request for the census that a split needs. The user's engine and split are not for that.
    pub(super) fn for_census(&self) -> Self {
        Self {
            wish: match self.wish {
                Wish::GivenCensus => Wish::GivenCensus,
                _ => Wish::Auto,
            },
            named: None,
            ..*self
        }
    }

    /// The request for the least size of a census. Even a given one is certified by a split.
    pub(super) fn for_classes(&self) -> Self {
        let mut request = self.clone();
        if self.wish == Wish::GivenCensus {
            request.wish = Wish::Auto;
        }
        request
    }

    /// The subsets of a set of this size. One point fewer leaves the least to a solver.
    pub(super) fn subsets_of(&self, Size { t, n }: Size) -> Size {
        let n = self.subset_size.unwrap_or(n - 1);
        Size { t, n }
    }

    pub(super) fn means(&self, engine: &CaseEngine) -> Means {
        match (engine, self.encoding) {
            (CaseEngine::Cover, _) => Means::Cover,
            (CaseEngine::Bitset, _) => Means::Bitset,
            (CaseEngine::Varisat | CaseEngine::Outside(_), Encoding::Points) => Means::Points,
            (CaseEngine::Varisat | CaseEngine::Outside(_), Encoding::Matrix) => Means::Matrix,
        }
    }
}

impl Means {
    /// The program's own engine for it.
    pub(super) fn engine(self) -> CaseEngine {
        match self {
            Self::Cover => CaseEngine::Cover,
            Self::Bitset => CaseEngine::Bitset,
            Self::Points | Self::Matrix => CaseEngine::Varisat,
        }
    }

    pub(super) fn is_run_by(self, engine: &CaseEngine) -> bool {
        self.engine() == *engine || (self.engine().is_sat() && engine.is_sat())
    }
}
