//! `plan.json` as it is stored, and its translation from and into a chain of claims. Nothing else
//! in a run knows of its versions. An old file stays as it is, and so do the names of its cases.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::job::{Job, PLAN};
use super::journal;
use crate::engine::cover::four_layers::ranking::rank_by_spectrum;
use crate::io::input::Input;
use crate::solve::case_engine::CaseEngine;
use crate::solve::driver::derivation::Derivation;
use crate::solve::planner::reach;
use crate::solve::saving;
use crate::trusted::bounds::floors::Floors;
use crate::trusted::bounds::split_lp;
use crate::trusted::bounds::trivial;
use crate::trusted::encode::style::Style;
use crate::trusted::problem::argument::{Argument, Assumption, ChainClaim, Link, Step};
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::problem::shape::shapes;
use crate::trusted::problem::split::{CaseSplit, Cut};
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::stored;
use crate::trusted::verify::released::{Route, StoredArgument};

/// Version 2 took its floors from the split LP, and listed its shapes. Later versions only add to
/// it: censuses in 3, maximal sets and subsets in 4, and the ranks of flats in 5.
const VERSION: u32 = 5;
/// A plan of version 1 is read as a tree, which takes forty times the room of the text. None was
/// near this long.
const LONGEST_OF_VERSION_1: usize = 12 << 20;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Envelope<'a> {
    version: u32,
    /// The SHA-256 digest of `job` as written.
    id: String,
    #[serde(borrow)]
    job: &'a RawValue,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredJob {
    plan: StoredPlan,
    certified: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    copy_to: Option<PathBuf>,
}

/// The comment of an iCNF file has one too.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct StoredPlan {
    question: Question,
    #[serde(rename = "worker")]
    engine: CaseEngine,
    style: Style,
    argument: StoredArgument,
    /// The route's claim is a list of classes, and a closure follows it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    lists_classes: bool,
    /// The census before the route is the user's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    given_census: Option<GivenCensus>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct GivenCensus {
    min_size: usize,
    classes: usize,
}

pub(super) fn store(job: &Job, folder: &Path) -> Result<()> {
    let job = StoredJob {
        plan: StoredPlan::of(&job.derivation),
        certified: job.certified,
        copy_to: job.copy_to.clone(),
    };
    let job = RawValue::from_string(saving::pretty_json(&job)?)?;
    let envelope = Envelope {
        version: VERSION,
        id: journal::digest(job.get().as_bytes()),
        job: &job,
    };
    saving::write_bytes(&folder.join(PLAN), serde_json::to_string(&envelope)? + "\n")
}

/// The job in a folder, with its id. Its question is checked, and so is any argument that is needed.
pub(super) fn load(folder: &Path) -> Result<(Job, String)> {
    Input::open(folder.join(PLAN))?.parse(|json| {
        let Envelope { version, id, job } = stored::parse("run", VERSION, json)?;
        if id != journal::digest(job.get().as_bytes()) {
            refuse!("it has changed since it was planned");
        }
        let StoredJob {
            plan,
            certified,
            copy_to,
        } = match version {
            1 => from_version_1(job.get())?,
            _ => serde_json::from_str(job.get())?,
        };
        let derivation = plan.into_derivation(version)?;
        Ok((
            Job {
                derivation,
                certified,
                copy_to,
            },
            id,
        ))
    })
}

impl StoredPlan {
    pub(crate) fn of(derivation: &Derivation) -> Self {
        let argument = &derivation.argument;
        Self {
            question: derivation.question.clone(),
            engine: derivation.engine.clone(),
            style: derivation.style,
            argument: StoredArgument::of(argument),
            lists_classes: matches!(argument.last().claim, ChainClaim::Census(_)),
            given_census: argument.premise().and_then(|census| match census.step {
                Step::Assumed(Assumption::Given { min_size, classes }) => {
                    Some(GivenCensus { min_size, classes })
                }
                _ => None,
            }),
        }
    }

    /// Refuses fields that no planner combines: files can hold anything.
    fn validate(&self) -> Result<()> {
        self.question.validate()?;
        let StoredArgument { floors, route, .. } = &self.argument;
        let is_listed = |size: Size| {
            size.t <= reach::FOUR_LAYERS && self.question == Question::set(size.t, size.n)
        };
        let is_census = self.question.size().is_some_and(is_listed)
            && floors.is_empty()
            && matches!(route, Route::FourLayers { .. } | Route::Arithmetic);
        if self.lists_classes && !is_census {
            refuse!("it lists classes, and is no plan of a census");
        }
        if self.given_census.is_some() && !matches!(route, Route::Hyperplane { .. }) {
            refuse!("it names a given census, and has no sections");
        }
        Ok(())
    }

    pub(crate) fn into_derivation(self, version: u32) -> Result<Derivation> {
        self.validate()?;
        let assumption = match self.given_census {
            Some(GivenCensus { min_size, classes }) => Assumption::Given { min_size, classes },
            None => Assumption::Planned,
        };
        let has_closed_form = self.question.closed_form().is_some();
        let mut chain = self
            .argument
            .into_chain(self.question, Step::Assumed(assumption))?;
        if version == 1 {
            chain.floors = Floors::Moments;
        }
        if self.lists_classes {
            let open = chain.open_place();
            let size = chain.links[open].size();
            chain.links[open].claim = ChainClaim::Classes(size);
            chain.links.push(Link {
                claim: ChainClaim::Census(size),
                step: Step::Closure,
            });
        }
        // A closed form may well allow the code, and is evaluated when the run is collected.
        if !has_closed_form {
            chain.check(&Control::default())?;
        }
        if version < 5 {
            rank_as_before_version_5(&mut chain);
        }
        // Only now can the floors be relied on. No more is assumed than the split needs.
        if let Step::Split(split) = &chain.open().step {
            let needed = split.census_needed(chain.open().size(), &chain.floors);
            chain.links[0].claim = ChainClaim::Census(needed);
        }
        Ok(Derivation::new(chain, self.engine, self.style))
    }
}

/// The cases that are finished may have left sets to the others by these ranks, so they must stay.
fn rank_as_before_version_5(chain: &mut Argument) {
    for link in &mut chain.links {
        let t = link.claim.question().size().map_or(0, |size| size.t);
        if let Step::Split(CaseSplit {
            cut: Cut::FourLayers { .. },
            parts,
        }) = &mut link.step
        {
            for flat in parts {
                flat.rank = Some(rank_by_spectrum(t - 2, &flat.points));
            }
        }
    }
}

/// In version 1, a flat is a bare list of points. Four layers list no shapes there, and mean all.
fn from_version_1(job: &str) -> Result<StoredJob> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct BareFlats {
        flats: Vec<Vec<Point>>,
    }
    if job.len() > LONGEST_OF_VERSION_1 {
        refuse!(
            "it is past the limit of {} MB for a plan of version 1",
            LONGEST_OF_VERSION_1 >> 20
        );
    }
    let mut stored: Value = serde_json::from_str(job)?;
    if let Some(route) = stored.pointer_mut("/plan/argument/route/four_layers") {
        let BareFlats { flats } = serde_json::from_value(route.take())?;
        let flats = flats.iter().map(|points| json!({ "points": points }));
        *route = json!({"shapes": [], "flats": flats.collect_vec()});
    }
    let mut job: StoredJob = serde_json::from_value(stored)?;
    let StoredArgument { floors, route, .. } = &mut job.plan.argument;
    let size = floors.last().copied().or(job.plan.question.size());
    if let (Route::FourLayers { shapes: all, flats }, Some(size)) = (route, size) {
        // Larger sizes are refused by the argument's check, and must cost nothing before it.
        let n = size.n.min(trivial(split_lp::LAST_DIMENSION)) as usize;
        let sizes = flats.iter().map(|flat| flat.points.len().min(n)).unique();
        *all = sizes.flat_map(|flat_size| shapes(n, flat_size)).collect();
    }
    Ok(job)
}
