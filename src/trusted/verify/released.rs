//! The manifest as it is stored, and its translation into a chain of claims. Nothing else in the
//! verifier knows of versions.
//!
//! A stored argument is one *route*, and above it any number of floors. A split takes its parts from
//! the last of the manifest's censuses. If it names none, that is the closure of the frame.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::manifest::{Claim, Manifest};
use crate::trusted::bounds::floors::Floors;
use crate::trusted::bounds::split_lp::Exclusion;
use crate::trusted::encode::style::{Style, Symmetry};
use crate::trusted::problem::argument::{Argument, ChainClaim, Link, Step};
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::problem::shape::Shape;
use crate::trusted::problem::split::{CaseSplit, Cut, Part};
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::{limits, stored};

/// Version 2 added the split LP and four layers; version 3 maximal sets, exact sizes and subsets;
/// version 4 censuses and ranks; and version 5 small classes, and formulas that assume nothing.
pub(crate) const VERSION: u32 = 5;
/// The last dimension of which a certificate can hold a census.
pub(crate) const LAST_CENSUS: u32 = 11;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct StoredManifest {
    pub(crate) version: u32,
    pub(crate) claim: Claim,
    pub(crate) question: Question,
    pub(crate) witness: Option<Vec<Point>>,
    pub(crate) style: Style,
    /// In the order of derivation.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) censuses: Vec<StoredCensus>,
    pub(crate) refutation: Option<StoredArgument>,
}

/// The claim that a file lists every class of at least `min_size` points in F_2^t.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct StoredCensus {
    pub(crate) t: u32,
    pub(crate) min_size: u64,
    /// With this it starts from the frame, and has no larger class.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) max_size: Option<u64>,
    /// Why it has those of `min_size` points. Without this, its closure starts from the frame.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) least: Option<StoredArgument>,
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

impl StoredManifest {
    /// Whether it has anything that came with version 4.
    pub(crate) fn has_censuses_or_ranks(&self) -> bool {
        let parts = match self.refutation.as_ref().map(|it| &it.route) {
            Some(Route::Hyperplane { sections: parts })
            | Some(Route::FourLayers { flats: parts, .. })
            | Some(Route::Subsets { subsets: parts, .. }) => &parts[..],
            _ => &[],
        };
        !self.censuses.is_empty() || parts.iter().any(|part| part.rank.is_some())
    }

    /// Whether it has anything that came with version 5.
    pub(crate) fn needs_version_5(&self) -> bool {
        let has_small_classes = self.censuses.iter().any(|it| it.max_size.is_some());
        has_small_classes || self.style.symmetry == Symmetry::None
    }

    fn validate(&self) -> Result<()> {
        self.question.validate()?;
        let is_newer = |argument: &StoredArgument| {
            !argument.exclusions.is_empty() || matches!(argument.route, Route::FourLayers { .. })
        };
        if self.version == 1 && self.refutation.as_ref().is_some_and(is_newer) {
            refuse!("format version 1 has neither the split LP nor four layers");
        }
        if self.version < 4 && self.has_censuses_or_ranks() {
            refuse!(
                "format version {} has neither censuses nor ranks",
                self.version
            );
        }
        if self.version < 5 && self.needs_version_5() {
            refuse!(
                "format version {} has neither `max_size` nor the symmetry `none`",
                self.version
            );
        }
        if self.claim == Claim::Census && (self.refutation.is_some() || self.witness.is_some()) {
            refuse!("the certificate of a census has neither a refutation nor a witness");
        }
        for StoredCensus {
            t,
            min_size,
            max_size,
            least,
        } in &self.censuses
        {
            Question::set(*t, (*min_size).max(1)).validate()?;
            if max_size.is_some() && (*min_size > 0 || least.is_some()) {
                refuse!("its census of F_2^{t} has a largest size, and so must start at the frame");
            }
            if *t > LAST_CENSUS && max_size.is_none() {
                refuse!("its census of F_2^{t} is past the limit of F_2^{LAST_CENSUS}");
            }
            if least.as_ref().is_some_and(|it| !it.floors.is_empty()) {
                refuse!("its census of F_2^{t} has floors, which only a refutation can have");
            }
        }
        if !self.censuses.iter().map(|census| census.t).all_unique() {
            refuse!("it has two censuses of one space");
        }
        Ok(())
    }
}

pub(super) fn read_manifest(json: Vec<u8>) -> Result<Manifest> {
    let stored: StoredManifest = stored::parse("certificate", VERSION, &json)?;
    stored.validate()?;
    let mut manifest = Manifest {
        claim: stored.claim,
        question: stored.question,
        witness: stored.witness,
        style: stored.style,
        argument: None,
        json,
    };
    let (mut links, mut exclusions) = (Vec::new(), Vec::new());
    for StoredCensus {
        t,
        min_size,
        max_size,
        least,
    } in stored.censuses
    {
        let size = Size { t, n: min_size };
        if let Some(least) = least {
            let (claim, step) = (ChainClaim::Classes(size), least.route.into_step());
            links.push(Link { claim, step });
            exclusions.extend(least.exclusions);
        }
        let up_to = |n| ChainClaim::UpTo(Size { t, n });
        let (claim, step) = (
            max_size.map_or(ChainClaim::Census(size), up_to),
            Step::Closure,
        );
        links.push(Link { claim, step });
    }
    if let Some(refutation) = stored.refutation {
        let mut end = refutation.into_chain(manifest.refuted(), Step::Closure)?;
        // A census that is named takes the place of the one that is implied.
        end.links
            .retain(|link| links.is_empty() || link.step != Step::Closure);
        links.extend(end.links);
        exclusions.extend_from_slice(end.floors.exclusions());
    }
    let floors = match stored.version {
        1 => Floors::Moments,
        _ => Floors::SplitLp(exclusions.into()),
    };
    manifest.argument = (!links.is_empty()).then_some(Argument { floors, links });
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
