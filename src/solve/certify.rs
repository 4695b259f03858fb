//! Writing certificates. Each is verified before it takes its name.

use std::path::Path;

use super::answer::{Answer, Evidence, Verdict, or_unknown};
use super::certificate_files::{Grounds, write_hints};
use super::decide::decide;
use super::driver::cases::Byproduct;
use super::maximum::{Maximum, max};
use super::planner;
use super::saving::NewFolder;
use super::settings::Settings;
use crate::trusted::problem::argument::ChainClaim;
use crate::trusted::problem::question::Question;
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, require};
use crate::trusted::support::shard::Shard;
use crate::trusted::verify::files::Files;
use crate::trusted::verify::manifest::{Claim, HINTS_VERSION, ReplayHints};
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
    planner::require_reach_of_maximum(t, &draft.settings)?;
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

#[derive(Clone, Copy)]
pub(super) enum Proofs<'a> {
    Kept,
    /// Kept, and the check of a census takes so long that it keeps its state in this folder.
    KeptInRun(&'a Path),
    /// Each case has passed the verifier's check as it was solved, and its files are gone.
    CheckedAndDiscarded,
}

/// Verifies a certificate that has just been written, and adds what each case cost to its hints.
pub(super) fn verify_and_note_costs(
    certificate: &Certificate,
    state: Option<&Path>,
    control: &Control,
) -> Result<Verified> {
    let (verified, finished) = certificate.verify_with_work(state, Shard::ALL, control)?;
    let mut hints = ReplayHints::read(&certificate.files)?;
    // The hints of an older run stay as they are.
    if let Files::Folder(folder) = &certificate.files
        && (hints.version == HINTS_VERSION && hints.costs.is_empty())
    {
        hints.costs = finished
            .into_iter()
            .map(|(case, work)| (case, work.cost))
            .collect();
        write_hints(&hints, folder)?;
    }
    Ok(verified)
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
        Proofs::Kept => verify_and_note_costs(&certificate, None, control)?.steps,
        Proofs::KeptInRun(state) => {
            let mut links = certificate
                .manifest
                .argument
                .iter()
                .flat_map(|it| &it.links);
            let is_long = links.any(|link| matches!(link.claim, ChainClaim::Classes(_)));
            verify_and_note_costs(&certificate, is_long.then_some(state), control)?.steps
        }
        Proofs::CheckedAndDiscarded => {
            let mut outline = certificate.check_all_but_cases(control)?;
            if !outline.open.is_empty() {
                let sentence = "Each case's LRAT proof was checked, then discarded.";
                outline.steps.push(sentence.into());
            }
            outline.steps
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
        settings.usual_engine()?;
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
        let (answer, derivation) = decide(question, &self.settings, byproduct, control)?;
        // A native engine's cases have no proofs, and nothing has checked them before the replay.
        let by_sat = derivation
            .as_ref()
            .is_some_and(|derivation| derivation.engine.is_sat());
        let proofs = if self.settings.discard_proofs && by_sat {
            Proofs::CheckedAndDiscarded
        } else {
            Proofs::Kept
        };
        let grounds = match (answer.verdict, &derivation, largest.zip(question.size())) {
            (Verdict::Exists, _, None) => {
                // The proofs of the cases that came before the set are of no use.
                self.folder.clear()?;
                Grounds::Exists(question, answer.witness.clone())
            }
            (Verdict::Exists | Verdict::Unknown, ..) | (_, None, _) => return Ok(answer),
            (_, Some(derivation), Some((set, size))) => Grounds::Maximum(size.t, set, derivation),
            (_, Some(derivation), None) => Grounds::None(derivation),
        };
        grounds.write_outline(folder, control)?;
        let answer = confirm(folder, question, proofs, answer, control)?;
        self.folder.finish().map(|()| answer)
    }
}
