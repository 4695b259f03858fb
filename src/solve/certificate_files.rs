//! The files of a certificate, but for its formulas and proofs.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use rayon::prelude::*;
use serde::Serialize;

use super::driver::derivation::Derivation;
use super::driver::representatives;
use super::saving;
use crate::census::canonical::Canonical;
use crate::census::classes::Representative;
use crate::code::algebra::subsets::free_sums;
use crate::engine::cover::sum_order::SumOrder;
use crate::trusted::problem::argument::{Argument, ChainClaim, Link, Step};
use crate::trusted::problem::case::CaseName;
use crate::trusted::problem::condition::Condition;
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::problem::split::{CaseSplit, Cut};
use crate::trusted::space::Point;
use crate::trusted::space::sums::admissible;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;
use crate::trusted::verify::files::MANIFEST;
use crate::trusted::verify::manifest::{
    CENSUS_VERSION, Claim, ClosedCensus, ClosedClass, HINTS, HINTS_VERSION, ReplayHints,
};
use crate::trusted::verify::released::{Route, StoredArgument, StoredCensus, StoredManifest};

/// What a certificate is to say, with its grounds.
pub(super) enum Grounds<'a> {
    /// The witness, which a code with a closed form does not have.
    Exists(&'a Question, Option<Vec<Point>>),
    None(&'a Derivation),
    /// A set, and the refutation of one point more.
    Maximum(u32, &'a [Point], &'a Derivation),
    /// The derivation has the list of its last claim.
    Census(&'a Derivation),
}

impl Grounds<'_> {
    /// Writes all of a certificate but its formulas and proofs.
    pub(super) fn write_outline(self, folder: &Path, control: &Control) -> Result<()> {
        let (claim, question, witness, derivation) = match self {
            Self::Exists(question, witness) => (Claim::Exists, question.clone(), witness, None),
            Self::None(it) => (Claim::None, it.question.clone(), None, Some(it)),
            Self::Census(it) => (Claim::Census, it.question.clone(), None, Some(it)),
            Self::Maximum(t, set, it) => {
                let question = Question::set(t, set.len() as u64);
                (Claim::Maximum, question, Some(set.to_vec()), Some(it))
            }
        };
        let mut manifest = StoredManifest {
            version: 0,
            claim,
            question,
            witness,
            style: derivation.map(|it| it.style).unwrap_or_default(),
            censuses: Vec::new(),
            refutation: None,
        };
        if let Some(derivation @ Derivation { argument, .. }) = derivation {
            write_censuses(derivation, folder, control)?;
            write_hints(&replay_hints(argument), folder)?;
            manifest.censuses = stored_censuses(argument);
            if claim != Claim::Census {
                manifest.refutation = Some(StoredArgument::of(argument));
                // The closure of the frame goes without saying.
                if let [
                    StoredCensus {
                        least: None,
                        max_size: None,
                        ..
                    },
                ] = manifest.censuses[..]
                {
                    manifest.censuses.clear();
                }
            }
        }
        manifest.version = least_version(&manifest);
        saving::write_bytes(&folder.join(MANIFEST), saving::pretty_json(&manifest)?)
    }
}

/// The least that will do, so that the verifiers which readers already have still serve.
fn least_version(manifest: &StoredManifest) -> u32 {
    let route = manifest.refutation.as_ref().map(|it| &it.route);
    let needs_version_3 = |condition| match condition {
        Condition::Maximal => true,
        Condition::KeptBy(_) | Condition::Containing(_) => false,
    };
    if manifest.needs_version_5() {
        5
    } else if manifest.has_censuses_or_ranks() {
        4
    } else if manifest.style.exact
        || matches!(route, Some(Route::Subsets { .. }))
        || manifest.question.conditions().any(needs_version_3)
    {
        3
    } else {
        2
    }
}

fn stored_censuses(argument: &Argument) -> Vec<StoredCensus> {
    let census = |place: usize| {
        let Size { t, n } = argument.links[place].size();
        let least = place.checked_sub(1);
        StoredCensus {
            t,
            min_size: least.map_or(0, |_| n),
            max_size: matches!(argument.links[place].claim, ChainClaim::UpTo(_)).then_some(n),
            least: least.map(|place| StoredArgument::of_links(argument, place..place + 1)),
        }
    };
    argument.closures().map(census).collect()
}

impl StoredArgument {
    /// The chain from its open link on. The stored form does not say how the census before that
    /// was derived.
    pub(super) fn of(argument: &Argument) -> Self {
        Self::of_links(argument, argument.open_place()..argument.links.len())
    }

    /// These links, of which the first is the route.
    fn of_links(argument: &Argument, places: Range<usize>) -> Self {
        let (before, links) = (&argument.links[..places.start], &argument.links[places]);
        let route = match links[0].step.clone() {
            Step::Arithmetic => Route::Arithmetic,
            Step::Whole { symmetries } => Route::Whole { symmetries },
            Step::Split(CaseSplit { cut, parts }) => match cut {
                Cut::Subset { size } => Route::Subsets {
                    size,
                    subsets: parts,
                },
                Cut::TwoLayers => Route::Hyperplane { sections: parts },
                Cut::FourLayers { shapes } => Route::FourLayers {
                    shapes,
                    flats: parts,
                },
            },
            Step::Floor | Step::Closure | Step::Assumed(_) => {
                unreachable!("a refutation or a run starts with cases or with arithmetic")
            }
        };
        let below_floors = links.windows(2).filter(|pair| pair[1].step == Step::Floor);
        // Those in the census's own space or below are the census's.
        let dimension = |link: Option<&Link>| link?.claim.question().size().map(|size| size.t);
        let spaces =
            dimension(before.last()).unwrap_or(0) + 1..=dimension(links.last()).unwrap_or(0);
        let exclusions = argument.floors.exclusions().iter();
        Self {
            floors: below_floors.rev().map(|pair| pair[0].size()).collect(),
            exclusions: exclusions
                .filter(|it| spaces.contains(&it.of.t))
                .cloned()
                .collect(),
            route,
        }
    }
}

/// The order in which the engine takes the free sums, for each part that the verifier will replay.
/// Those are the parts with a rank.
fn replay_hints(argument: &Argument) -> ReplayHints {
    let mut orders = BTreeMap::new();
    for link in &argument.links {
        let Step::Split(CaseSplit { cut, parts }) = &link.step else {
            continue;
        };
        let order = |name: CaseName| match name {
            CaseName::Section(branch) | CaseName::Flat(branch) => {
                let part = Some(&parts[branch.class]).filter(|part| part.rank.is_some())?;
                let free = free_sums(link.size().t - cut.codimension(), &part.points);
                Some((link.label(name), SumOrder::new(&free).collect()))
            }
            CaseName::Whole | CaseName::Subset(_) => None,
        };
        orders.par_extend(link.case_names().into_par_iter().filter_map(order));
    }
    ReplayHints {
        version: HINTS_VERSION,
        orders,
        costs: BTreeMap::new(),
    }
}

pub(super) fn write_hints(hints: &ReplayHints, folder: &Path) -> Result<()> {
    match hints.orders.is_empty() {
        true => Ok(()),
        false => write_packed(HINTS, hints, folder),
    }
}

fn write_packed(name: &str, value: &impl Serialize, folder: &Path) -> Result<()> {
    saving::save(folder.join(format!("{name}.zst")), |out| {
        Ok(serde_json::to_writer(out, value)?)
    })
}

fn write_censuses(derivation: &Derivation, folder: &Path, control: &Control) -> Result<()> {
    let argument = &derivation.argument;
    for place in argument.closures() {
        let Size { t, n } = argument.links[place].size();
        let (mut classes, mut last) = (derivation.censuses[&t].clone(), Vec::new());
        let is_smaller = |class: &Representative| (class.points.len() as u64) < n;
        if matches!(argument.links[place].claim, ChainClaim::UpTo(_)) {
            (classes, last) = classes.into_iter().partition(is_smaller);
        } else if place == 0 {
            // The closure of the frame leads through the smaller classes.
            classes.splice(
                ..0,
                representatives(t, 0, control)?
                    .into_iter()
                    .filter(is_smaller),
            );
        }
        let mut census = closed_census(t, classes, control)?;
        census
            .classes
            .extend(last.into_iter().map(|class| ClosedClass {
                points: class.points,
                closure: Vec::new(),
            }));
        write_packed(&argument.census_file(place), &census, folder)?;
    }
    Ok(())
}

/// The classes of F_2^t, which are canonical forms, with the maps of lemma 8.
pub(super) fn closed_census(
    t: u32,
    classes: Vec<Representative>,
    control: &Control,
) -> Result<ClosedCensus> {
    let progress = control.progress("closure maps", classes.len());
    let closed = classes
        .into_par_iter()
        .map(|Representative { points, .. }| {
            control.check()?;
            let map_with = |x| Ok(Canonical::of(&[&points[..], &[x]].concat(), control)?.map(t));
            let closure = admissible(t, &points)
                .iter()
                .map(map_with)
                .collect::<Result<_>>()?;
            progress.step();
            Ok(ClosedClass { points, closure })
        });
    Ok(ClosedCensus {
        version: CENSUS_VERSION,
        classes: closed.collect::<Result<_>>()?,
    })
}
