//! The files of a certificate. None of them names a path: every file name follows from the claim.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::files::Files;
use crate::trusted::encode::style::Style;
use crate::trusted::problem::argument::Argument;
use crate::trusted::problem::question::{Object, Question};
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::support::error::{Result, in_step};
use crate::trusted::support::stored;

pub(crate) const CENSUS_VERSION: u32 = 1;
/// Version 2 added the costs.
pub(crate) const HINTS_VERSION: u32 = 2;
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
    /// Every spanning set of this size or more is equivalent to a listed one.
    Census,
}

/// What a certificate says and why, whichever version it is stored in.
pub(crate) struct Manifest {
    pub(crate) claim: Claim,
    pub(crate) question: Question,
    pub(crate) witness: Option<Vec<Point>>,
    pub(crate) style: Style,
    /// Its last claim is that nothing answers [`Self::refuted`], or for a census its list.
    pub(crate) argument: Option<Argument>,
    /// The very bytes that it was read from, as its file may change.
    pub(super) json: Vec<u8>,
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
    /// By the name of a case, what its replay costs beside the others, for the time that is left.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(crate) costs: BTreeMap<String, u64>,
}

impl ReplayHints {
    /// Those of the certificate, unchecked. It need not have any.
    pub(crate) fn read(files: &Files) -> Result<Self> {
        let Some(name) = files.stored_name(HINTS) else {
            return Ok(Self::default());
        };
        let json = files.read(&name).and_then(stored::read_all);
        let hints = json.and_then(|json| stored::parse("file of hints", HINTS_VERSION, &json));
        in_step("hints", hints)
    }
}

impl Argument {
    /// The file with the list of the census at this place. Only the first link can be the closure
    /// of the frame.
    pub(crate) fn census_file(&self, place: usize) -> String {
        match place {
            0 => CENSUS.into(),
            _ => format!("census-{}.json", self.links[place].size().t),
        }
    }
}
