//! The files of a certificate, but for its formulas and proofs.

use std::path::Path;

use rayon::prelude::*;

use super::driver::derivation::Derivation;
use super::driver::representatives;
use super::planner::reach;
use super::saving;
use crate::census::canonical::Canonical;
use crate::census::classes::Representative;
use crate::code::algebra::subsets::free_sums;
use crate::engine::cover::sum_order::SumOrder;
use crate::trusted::encode::style::Style;
use crate::trusted::problem::argument::{Argument, Step};
use crate::trusted::problem::case::{Case, CaseForm, CaseName};
use crate::trusted::problem::condition::Condition;
use crate::trusted::problem::question::Question;
use crate::trusted::problem::split::{CaseSplit, Cut};
use crate::trusted::space::Point;
use crate::trusted::space::sums::admissible;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;
use crate::trusted::verify::manifest::{
    CENSUS, CENSUS_VERSION, Claim, ClosedCensus, ClosedClass, HINTS, HINTS_VERSION, MANIFEST,
    ReplayHints,
};
use crate::trusted::verify::released::{Route, StoredArgument, StoredManifest};

/// What a certificate is to say, with its grounds.
pub(super) enum Grounds<'a> {
    /// The witness, which a code with a closed form does not have.
    Exists(&'a Question, Option<Vec<Point>>),
    None(&'a Derivation),
    /// A set, and the refutation of one point more.
    Maximum(u32, &'a [Point], &'a Derivation),
}

impl Grounds<'_> {
    /// Writes all of a certificate but its formulas and proofs.
    pub(super) fn write_outline(self, folder: &Path, control: &Control) -> Result<()> {
        let (claim, question, witness, refutation) = match self {
            Self::Exists(question, witness) => (Claim::Exists, question.clone(), witness, None),
            Self::None(derivation) => (
                Claim::None,
                derivation.question.clone(),
                None,
                Some(derivation),
            ),
            Self::Maximum(t, set, derivation) => (
                Claim::Maximum,
                Question::set(t, set.len() as u64),
                Some(set.to_vec()),
                Some(derivation),
            ),
        };
        if let Some(t) = refutation.and_then(census_dimension) {
            let census = closed_census(t, control)?;
            saving::save(folder.join(format!("{CENSUS}.zst")), |out| {
                Ok(serde_json::to_writer(out, &census)?)
            })?;
        }
        if let Some(hints) = refutation.and_then(replay_hints) {
            saving::save(folder.join(format!("{HINTS}.zst")), |out| {
                Ok(serde_json::to_writer(out, &hints)?)
            })?;
        }
        let style = refutation
            .map(|derivation| derivation.style)
            .unwrap_or_default();
        let refutation = refutation.map(|derivation| StoredArgument::of(&derivation.argument));
        let version = manifest_version(&question, style, refutation.as_ref());
        let manifest = StoredManifest {
            version,
            claim,
            question,
            witness,
            style,
            refutation,
        };
        saving::write_bytes(&folder.join(MANIFEST), saving::pretty_json(&manifest)?)
    }
}

/// Version 2 unless more is needed, so that the verifiers which readers already have still serve.
fn manifest_version(question: &Question, style: Style, refutation: Option<&StoredArgument>) -> u32 {
    let has_subsets = refutation.is_some_and(|it| matches!(it.route, Route::Subsets { .. }));
    let needs_version_3 = |condition| match condition {
        Condition::Maximal => true,
        Condition::KeptBy(_) | Condition::Containing(_) => false,
    };
    match style.exact || has_subsets || question.conditions().any(needs_version_3) {
        true => 3,
        false => 2,
    }
}

impl StoredArgument {
    /// The chain from its open link on. The stored form does not say how the census before that
    /// was derived.
    pub(super) fn of(argument: &Argument) -> Self {
        let from_open = &argument.links[argument.open_place()..];
        let route = match from_open[0].step.clone() {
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
        let below_floors = from_open
            .windows(2)
            .filter(|pair| pair[1].step == Step::Floor);
        // Those in the census's own space or below are the census's.
        let census_space = argument.premise().map_or(0, |census| census.size().t);
        let exclusions = argument.floors.exclusions().iter();
        Self {
            floors: below_floors.rev().map(|pair| pair[0].size()).collect(),
            exclusions: exclusions
                .filter(|it| it.of.t > census_space)
                .cloned()
                .collect(),
            route,
        }
    }
}

/// The dimension of the census that the split rests on, if that can be written whole.
fn census_dimension(derivation: &Derivation) -> Option<u32> {
    let census = derivation.argument.premise()?;
    Some(census.size().t).filter(|&t| t <= reach::WHOLE_CENSUS)
}

/// Where the verifier will replay the cases: the order in which the engine takes each flat's sums.
fn replay_hints(derivation: &Derivation) -> Option<ReplayHints> {
    let order = |&name: &CaseName| match derivation.case(name) {
        Case {
            t,
            form: CaseForm::FourLayers { flat, .. },
            ..
        } => Some((
            name.to_string(),
            SumOrder::new(&free_sums(t - 2, &flat)).collect(),
        )),
        _ => None,
    };
    if derivation.engine.is_sat() || derivation.case_names().is_empty() {
        return None;
    }
    Some(ReplayHints {
        version: HINTS_VERSION,
        orders: derivation
            .case_names()
            .par_iter()
            .map(order)
            .collect::<Option<_>>()?,
    })
}

/// The census with the maps of lemma 8.
pub(super) fn closed_census(t: u32, control: &Control) -> Result<ClosedCensus> {
    let classes = representatives(t, 0, control)?;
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
