//! The files of a certificate. None of them names a path: every file name follows from the claim.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::trusted::encode::style::Style;
use crate::trusted::problem::argument::Argument;
use crate::trusted::problem::question::{Object, Question};
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;

pub(crate) const CENSUS_VERSION: u32 = 1;
pub(crate) const HINTS_VERSION: u32 = 1;
pub(crate) const MANIFEST: &str = "manifest.json";
pub(crate) const CENSUS: &str = "census.json";
pub(crate) const HINTS: &str = "hints.json";

/// What a certificate says of its question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Claim {
    /// There is such a set or code.
    Exists,
    /// There is none.
    None,
    /// The set exists, and none with one point more does.
    Maximum,
}

/// What a certificate says and why, whichever version it is stored in.
pub(crate) struct Manifest {
    pub(crate) claim: Claim,
    pub(crate) question: Question,
    pub(crate) witness: Option<Vec<Point>>,
    pub(crate) style: Style,
    /// Its last claim is that nothing answers [`Self::refuted`].
    pub(crate) refutation: Option<Argument>,
}

impl Manifest {
    /// The question that the refutation is about.
    pub(crate) fn refuted(&self) -> Question {
        match (self.claim, self.question.object) {
            (Claim::Maximum, Object::Set(size)) => Question::set(size.t, size.n.saturating_add(1)),
            _ => self.question.clone(),
        }
    }
}

/// A list of sets with the maps that show it complete.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ClosedCensus {
    pub(crate) version: u32,
    pub(crate) classes: Vec<ClosedClass>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ClosedClass {
    pub(crate) points: Vec<Point>,
    /// For each admissible point in ascending order, a map of the larger set onto a listed one.
    pub(crate) closure: Vec<AffineMap>,
}

/// What may speed up the replay. A certificate verifies without it.
#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ReplayHints {
    pub(crate) version: u32,
    /// By the name of a case, the order in which to try its flat's free sums.
    pub(crate) orders: BTreeMap<String, Vec<Point>>,
}
