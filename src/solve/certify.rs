//! Writing certificates. Each is verified before it takes its name.

use std::path::Path;

use rayon::prelude::*;

use super::answer::{Answer, Evidence, Verdict, or_unknown};
use super::decide::decide;
use super::maximum::{Maximum, max};
use super::plan::Plan;
use super::planner;
use super::settings::{Settings, Split};
use super::worker::Byproduct;
use crate::census::canonical::Canonical;
use crate::census::classes::{FULL_DIMENSION, Representative, representatives};
use crate::code::algebra::subsets::free_sums;
use crate::engine::cover::sum_order::SumOrder;
use crate::solve::saving;
use crate::solve::saving::NewFolder;
use crate::trusted::problem::argument::Route;
use crate::trusted::problem::case::{Case, CaseForm, CaseName};
use crate::trusted::problem::question::Question;
use crate::trusted::space::Point;
use crate::trusted::space::sums::admissible;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, require};
use crate::trusted::verify::manifest::{
    CENSUS, CENSUS_VERSION, Claim, ClosedCensus, ClosedClass, HINTS, HINTS_VERSION, MANIFEST,
    Manifest, ReplayHints, VERSION,
};
use crate::trusted::verify::{Certificate, Verified};

/// Decides the question as [`solve`](crate::solve) does, and writes a certificate to a new folder.
///
/// The folder appears only if the verdict is known and the certificate has verified. A question
/// that no certificate reaches is refused at once.
///
/// ```
/// use sidon::{Control, Evidence, Question, Settings};
///
/// let scratch = tempfile::tempdir()?;
/// let (folder, control) = (scratch.path().join("proof"), Control::default());
/// let answer = sidon::certify(&Question::set(7, 13), &Settings::default(), &folder, &control)?;
/// assert_eq!(answer.evidence, Some(Evidence::Certificate));
/// assert!(sidon::verify(&folder, &control)?.theorem.starts_with("There is no Sidon set of 13"));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn certify(
    question: &Question,
    settings: &Settings,
    folder: impl AsRef<Path>,
    control: &Control,
) -> Result<Answer> {
    let draft = Draft::new(folder.as_ref(), settings)?;
    or_unknown(draft.solve(question, None, &control.within(settings.timeout)))
}

/// Finds smax(`t`) as [`max`] does, for t <= 11, and writes a certificate of both sides.
pub fn certify_max(
    t: u32,
    settings: &Settings,
    folder: impl AsRef<Path>,
    control: &Control,
    on_change: impl Fn(&Maximum) -> Result<()> + Sync,
) -> Result<Maximum> {
    let draft = Draft::new(folder.as_ref(), settings)?;
    let has_four_layers = match settings.split {
        Split::Auto => settings.is_auto(),
        split => split == Split::FourLayers,
    };
    if t > FULL_DIMENSION + 1 + u32::from(has_four_layers) {
        return Err(planner::out_of_reach(&draft.settings));
    }
    // The value is found the quick way, and only its certificate costs SAT time or a replay.
    let control = &control.within(settings.timeout);
    let mut found = max(t, &Settings::default(), control, on_change)?;
    if found.stopped.is_some() {
        return Ok(found);
    }
    let one_more = Question::set(t, found.upper + 1);
    let answer = or_unknown(draft.solve(&one_more, Some(&found.witness), control))?;
    require!(
        answer.witness.is_none(),
        "the engines disagree: the solver found a larger set"
    );
    match answer.evidence {
        Some(evidence) => (found.evidence, found.reason) = (evidence, answer.reason),
        None => {
            found.stopped = Some(format!(
                "no certificate was written: {}",
                answer.reason.join(" ")
            ))
        }
    }
    Ok(found)
}

/// What a certificate is to say, with its grounds.
pub(super) enum Grounds<'a> {
    /// The witness, which a code with a closed form does not have.
    Exists(&'a Question, Option<Vec<Point>>),
    None(&'a Plan),
    /// A set, and the refutation of one point more.
    Maximum(u32, &'a [Point], &'a Plan),
}

impl Grounds<'_> {
    /// Writes all of a certificate but its formulas and proofs.
    pub(super) fn write_outline(self, folder: &Path, control: &Control) -> Result<()> {
        let (claim, question, witness, refutation) = match self {
            Self::Exists(question, witness) => (Claim::Exists, question.clone(), witness, None),
            Self::None(plan) => (Claim::None, plan.question.clone(), None, Some(plan)),
            Self::Maximum(t, set, plan) => (
                Claim::Maximum,
                Question::set(t, set.len() as u64),
                Some(set.to_vec()),
                Some(plan),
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
        let manifest = Manifest {
            version: manifest_version(&question, refutation),
            claim,
            question,
            witness,
            style: refutation.map(|plan| plan.style).unwrap_or_default(),
            refutation: refutation.map(|plan| plan.argument.clone()),
        };
        saving::write_bytes(&folder.join(MANIFEST), saving::pretty_json(&manifest)?)
    }
}

/// Version 2 unless more is needed, so that the verifiers which readers already have still serve.
fn manifest_version(question: &Question, refutation: Option<&Plan>) -> u32 {
    let is_newer =
        |plan: &Plan| plan.style.exact || matches!(plan.argument.route, Route::Subsets { .. });
    match question.maximal || refutation.is_some_and(is_newer) {
        true => VERSION,
        false => 2,
    }
}

/// The dimension of the census that the plan rests on, if it has one that can be written whole.
fn census_dimension(plan: &Plan) -> Option<u32> {
    let codimension = match plan.argument.route {
        Route::Arithmetic | Route::Whole { .. } => return None,
        Route::Subsets { .. } => 0,
        Route::Hyperplane { .. } => 1,
        Route::FourLayers { .. } => 2,
    };
    let size = plan.argument.size(&plan.question)?;
    Some(size.t - codimension).filter(|&t| t <= FULL_DIMENSION)
}

/// Where the verifier will replay the cases: the order in which the engine takes each flat's sums.
fn replay_hints(plan: &Plan) -> Option<ReplayHints> {
    let order = |&name: &CaseName| match plan.case(name) {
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
    if plan.worker.is_sat() || plan.case_names().is_empty() {
        return None;
    }
    Some(ReplayHints {
        version: HINTS_VERSION,
        orders: plan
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

#[derive(Clone, Copy)]
pub(super) enum Proofs {
    Kept,
    /// Each case has passed the verifier's check as it was solved, and its files are gone.
    CheckedAndDiscarded,
}

/// Verifies that the folder certifies the answer. A refutation's evidence is then `certificate`.
pub(super) fn confirm(
    folder: &Path,
    question: &Question,
    proofs: Proofs,
    mut answer: Answer,
    control: &Control,
) -> Result<Answer> {
    let certificate = Certificate::open(folder, control)?;
    let same_side = (certificate.claim() == Claim::Exists) == (answer.verdict == Verdict::Exists);
    require!(
        same_side && certificate.manifest.refuted() == *question,
        "the certificate holds another claim"
    );
    let steps = match proofs {
        Proofs::Kept => certificate.verify(control)?.steps,
        Proofs::CheckedAndDiscarded => {
            let (Verified { mut steps, .. }, cases) = certificate.check_all_but_cases(control)?;
            steps.extend(
                cases.map(|_| "Each case's LRAT proof was checked, then discarded.".into()),
            );
            steps
        }
    };
    if answer.verdict != Verdict::Exists {
        (answer.evidence, answer.reason) = (Some(Evidence::Certificate), steps);
    }
    Ok(answer)
}

/// A certificate on its way to its folder.
struct Draft {
    folder: NewFolder,
    settings: Settings,
}

impl Draft {
    fn new(path: &Path, settings: &Settings) -> Result<Self> {
        let settings = settings.for_certificate();
        settings.worker()?;
        Ok(Self {
            folder: NewFolder::create(path)?,
            settings,
        })
    }

    /// Answers the question. With `largest`, the set of one point fewer, the claim is a maximum.
    fn solve(
        self,
        question: &Question,
        largest: Option<&[Point]>,
        control: &Control,
    ) -> Result<Answer> {
        let folder = self.folder.partial();
        let byproduct = if self.settings.discard_proofs {
            Byproduct::CheckedLrat(folder)
        } else {
            Byproduct::Lrat(folder)
        };
        let (answer, plan) = decide(question, &self.settings, byproduct, control)?;
        // A native engine's cases have no proofs, and nothing has checked them before the replay.
        let by_sat = plan.as_ref().is_some_and(|plan| plan.worker.is_sat());
        let proofs = if self.settings.discard_proofs && by_sat {
            Proofs::CheckedAndDiscarded
        } else {
            Proofs::Kept
        };
        let grounds = match (answer.verdict, &plan, largest.zip(question.size())) {
            (Verdict::Exists, _, None) => {
                // The proofs of the cases that came before the set are of no use.
                self.folder.clear()?;
                Grounds::Exists(question, answer.witness.clone())
            }
            (Verdict::Exists | Verdict::Unknown, ..) | (_, None, _) => return Ok(answer),
            (_, Some(plan), Some((set, size))) => Grounds::Maximum(size.t, set, plan),
            (_, Some(plan), None) => Grounds::None(plan),
        };
        grounds.write_outline(folder, control)?;
        let answer = confirm(folder, question, proofs, answer, control)?;
        self.folder.finish().map(|()| answer)
    }
}
