//! The manifest as it is stored, and its translation into a chain of claims. Nothing else in the
//! verifier knows of versions.
//!
//! A stored argument is one *route*, and above it any number of floors. The census that a split
//! takes its parts from is not named, and is the closure of the frame.

use serde::{Deserialize, Serialize};

use super::manifest::{Claim, Manifest};
use crate::trusted::bounds::floors::Floors;
use crate::trusted::bounds::split_lp::Exclusion;
use crate::trusted::encode::style::Style;
use crate::trusted::problem::argument::{Argument, ChainClaim, Link, Step};
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::problem::shape::Shape;
use crate::trusted::problem::split::{CaseSplit, Cut, Part};
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::{limits, stored};

/// Version 2 added the split LP and four layers, and version 3 maximal sets, exact sizes and
/// subsets.
pub(crate) const VERSION: u32 = 3;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct StoredManifest {
    pub(crate) version: u32,
    pub(crate) claim: Claim,
    pub(crate) question: Question,
    pub(crate) witness: Option<Vec<Point>>,
    pub(crate) style: Style,
    pub(crate) refutation: Option<StoredArgument>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct StoredArgument {
    /// Hyperplane floors: a set of each size has a section of the next. The route takes the last.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) floors: Vec<Size>,
    /// The proofs of the split LP, for every floor and each shape that gets no case.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) exclusions: Vec<Exclusion>,
    pub(crate) route: Route,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Route {
    Arithmetic,
    Whole {
        symmetries: Vec<AffineMap>,
    },
    Hyperplane {
        sections: Vec<Part>,
    },
    FourLayers {
        shapes: Vec<Shape>,
        flats: Vec<Part>,
    },
    Subsets {
        size: u64,
        subsets: Vec<Part>,
    },
}

pub(super) fn read_manifest(json: &[u8]) -> Result<Manifest> {
    let stored: StoredManifest = stored::parse("certificate", VERSION, json)?;
    stored.question.validate()?;
    let mut manifest = Manifest {
        claim: stored.claim,
        question: stored.question,
        witness: stored.witness,
        style: stored.style,
        refutation: None,
    };
    if let Some(argument) = stored.refutation {
        let is_first_version = stored.version == 1;
        let is_newer =
            !argument.exclusions.is_empty() || matches!(argument.route, Route::FourLayers { .. });
        if is_first_version && is_newer {
            refuse!("format version 1 has neither the split LP nor four layers");
        }
        let mut chain = argument.into_chain(manifest.refuted(), Step::Closure)?;
        if is_first_version {
            chain.floors = Floors::Moments;
        }
        manifest.refutation = Some(chain);
    }
    Ok(manifest)
}

impl StoredArgument {
    /// The chain that ends in "nothing answers the question", not yet checked. If it has a split,
    /// it starts with the census of the parts' space, by the step `of_census`.
    pub(crate) fn into_chain(self, question: Question, of_census: Step) -> Result<Argument> {
        // Each floor goes one dimension down.
        if self.floors.len() > limits::BOUND_DIMENSION as usize {
            refuse!("it is past the limit of {} floors", limits::BOUND_DIMENSION);
        }
        let floors = Floors::SplitLp(self.exclusions.into());
        let mut claim = ChainClaim::None(question.clone());
        let Some(mut size) = question.size() else {
            // A closed form decides, whatever the route says.
            let step = Step::Arithmetic;
            let links = vec![Link { claim, step }];
            return Ok(Argument { floors, links });
        };
        let mut backwards = Vec::new();
        for section in self.floors {
            let step = Step::Floor;
            backwards.push(Link { claim, step });
            claim = ChainClaim::None(Question::set(section.t, section.n));
            size = section;
        }
        let step = self.route.into_step();
        let census = match &step {
            Step::Split(split) => Some(Link {
                claim: ChainClaim::Census(Size {
                    t: size.t.saturating_sub(split.cut.codimension()),
                    n: 0,
                }),
                step: of_census,
            }),
            _ => None,
        };
        backwards.push(Link { claim, step });
        backwards.extend(census);
        let links = backwards.into_iter().rev().collect();
        Ok(Argument { floors, links })
    }
}

impl Route {
    fn into_step(self) -> Step {
        let split = |cut, parts| Step::Split(CaseSplit { cut, parts });
        match self {
            Self::Arithmetic => Step::Arithmetic,
            Self::Whole { symmetries } => Step::Whole { symmetries },
            Self::Hyperplane { sections } => split(Cut::TwoLayers, sections),
            Self::FourLayers { shapes, flats } => split(Cut::FourLayers { shapes }, flats),
            Self::Subsets { size, subsets } => split(Cut::Subset { size }, subsets),
        }
    }
}
