//! How a question is to be answered.

use std::time::Duration;

use crate::census::catalogue::Census;
use crate::trusted::encode::style::{Encoding, Style, Symmetry};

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
    /// A case for each class of [`Settings::subset_size`] points.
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
    /// the formula's path last or in the place of `{cnf}`, and writes any proof to `{proof}`, as DRAT or LRAT.
    pub solver: Option<String>,
    /// What the variables stand for, on a SAT solver.
    pub encoding: Encoding,
    /// How much symmetry the clauses break, on a SAT solver.
    pub symmetry: Symmetry,
    /// Whether the clauses also rule out larger sets, which otherwise are models too.
    pub exact: bool,
    /// How the question is split into cases.
    pub split: Split,
    /// For [`Split::Subsets`], which it implies: the points in a subset, from t + 1 to n, and n - 1 by
    /// default. Fewer points give fewer and harder cases.
    pub subset_size: Option<u64>,
    /// For [`certify`](crate::certify): check each case's proof and delete it, to spare the disk.
    /// The folder will not verify.
    pub discard_proofs: bool,
    /// The classes of F_2^(t-1) for a split along a hyperplane, in the place of a census computed
    /// anew. A refutation then rests on it, and says so.
    pub census: Option<Census>,
    /// Whether every step must be one that a certificate can hold.
    pub(crate) certified: bool,
    /// A census of every size that this process has derived, for a caller with many questions.
    pub(crate) derived_census: Option<Census>,
}

impl Settings {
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

    /// Whether they ask for more than one case.
    pub(crate) fn names_a_split(&self) -> bool {
        !matches!(self.split, Split::Auto | Split::None) || self.subset_size.is_some()
    }

    pub(crate) fn is_auto(&self) -> bool {
        self.engine == Engine::Auto && self.solver.is_none()
    }

    /// The census of F_2^t, if it need not be derived.
    pub(crate) fn census_at_hand(&self, t: u32) -> Option<&Census> {
        let mut at_hand = self.census.iter().chain(&self.derived_census);
        at_hand.find(|census| census.t == t)
    }
}
