//! Writing certificates. Each is verified before it takes its name.

use std::path::Path;

use rayon::prelude::*;

use super::answer::{Answer, Evidence, Verdict};
use super::engine::Trace;
use super::options::Options;
use super::planner::Plan;
use crate::census::canonical::Canonical;
use crate::census::{self, FULL_DIMENSION};
use crate::control::Control;
use crate::error::{Result, require};
use crate::files::{self, NewFolder};
use crate::problem::argument::Route;
use crate::problem::question::Question;
use crate::space::Point;
use crate::space::sums::admissible;
use crate::stored;
use crate::verify::manifest::{
    CENSUS, Claim, ClosedCensus, ClosedClass, MANIFEST, Manifest, VERSION,
};
use crate::verify::{self, Proofs};

fn closed_census(t: u32, control: &Control) -> Result<ClosedCensus> {
    let classes = census::classify(t, 0, control)?;
    let progress = control.progress("closure maps", classes.len());
    let closed = classes.into_par_iter().map(|census::Class { points, .. }| {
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
        version: VERSION,
        classes: closed.collect::<Result<_>>()?,
    })
}

/// Writes all of a certificate but its formulas and proofs.
pub(crate) fn write_outline(
    folder: &Path,
    question: &Question,
    witness: Option<Option<Vec<Point>>>,
    refutation: Option<&Plan>,
    control: &Control,
) -> Result<()> {
    if let Some(plan) = refutation
        && let (Route::Hyperplane { .. }, Some(size)) =
            (&plan.argument.route, plan.argument.size(&plan.question))
        && size.t - 1 <= FULL_DIMENSION
    {
        let census = closed_census(size.t - 1, control)?;
        files::write_packed(&folder.join(format!("{CENSUS}.zst")), |out| {
            Ok(serde_json::to_writer(out, &census)?)
        })?;
    }
    let manifest = Manifest {
        version: VERSION,
        claim: match (&witness, refutation) {
            (Some(_), Some(_)) => Claim::Maximum,
            (Some(_), None) => Claim::Exists,
            (None, _) => Claim::None,
        },
        question: question.clone(),
        witness: witness.flatten(),
        style: refutation.map(|plan| plan.style).unwrap_or_default(),
        refutation: refutation.map(|plan| plan.argument.clone()),
    };
    files::write_bytes(&folder.join(MANIFEST), stored::pretty(&manifest)?)
}

/// Verifies that the folder certifies the answer, on which a refutation's evidence is `certificate`.
pub(crate) fn confirm(
    folder: &Path,
    question: &Question,
    proofs: Proofs,
    answer: &mut Answer,
    control: &Control,
) -> Result<()> {
    let manifest = verify::read_manifest(folder)?;
    let same_side = (manifest.claim == Claim::Exists) == (answer.verdict == Verdict::Exists);
    require!(
        same_side && manifest.refuted() == *question,
        "the certificate holds another claim"
    );
    let verified = verify::verify(folder, &manifest, proofs, control)?;
    if answer.verdict != Verdict::Exists {
        (answer.evidence, answer.reason) = (Some(Evidence::Certificate), verified.steps);
    }
    Ok(())
}

/// A certificate on its way to `path`.
pub(crate) struct Draft {
    folder: NewFolder,
    proofs: Proofs,
}

impl Draft {
    pub(crate) fn new(path: &Path, proofs: Proofs) -> Result<Self> {
        Ok(Self {
            folder: NewFolder::create(path)?,
            proofs,
        })
    }

    /// Answers the question. With `largest`, the set of one point fewer, the claim is a maximum.
    pub(crate) fn solve(
        self,
        question: &Question,
        largest: Option<&[Point]>,
        options: &Options,
        control: &Control,
    ) -> Result<Answer> {
        let folder = self.folder.partial();
        let trace = if self.proofs == Proofs::Kept {
            Trace::Lrat(folder)
        } else {
            Trace::CheckedLrat(folder)
        };
        let options = Options {
            certified: true,
            ..options.clone()
        };
        let (mut answer, plan) = super::decide(question, &options, trace, control)?;
        match (answer.verdict, largest.zip(question.size())) {
            (Verdict::Unknown, _) | (Verdict::Exists, Some(_)) => return Ok(answer),
            (Verdict::Exists, None) => {
                self.folder.clear()?;
                write_outline(
                    folder,
                    question,
                    Some(answer.witness.clone()),
                    None,
                    control,
                )?;
            }
            (_, Some((set, size))) => {
                let smaller = Question::set(size.t, set.len() as u64);
                write_outline(
                    folder,
                    &smaller,
                    Some(Some(set.to_vec())),
                    plan.as_ref(),
                    control,
                )?;
            }
            (_, None) => write_outline(folder, question, None, plan.as_ref(), control)?,
        }
        confirm(folder, question, self.proofs, &mut answer, control)?;
        self.folder.finish().map(|()| answer)
    }
}
