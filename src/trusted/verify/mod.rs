//! The verifier. It uses no solver, engine or canonical form, and trusts no file.
//!
//! `docs/certificates.md` gives the format, and `docs/method.md` the lemmas with their proofs.

pub(crate) mod cases;
mod chain;
pub(crate) mod class;
mod closure;
mod equivalence;
pub(crate) mod files;
pub(crate) mod lrat;
pub(crate) mod manifest;
pub(crate) mod released;
pub(crate) mod replay;
mod schedule;
pub(crate) mod state;

use std::fmt;
use std::path::Path;

use itertools::Itertools;

use self::chain::Outline;
use self::class::Class;
use self::equivalence::Listed;
use self::files::{Files, MANIFEST};
use self::manifest::{Claim, Manifest};
use self::schedule::{Passed, Schedule};
use self::state::Finished;
use super::problem::argument::ChainClaim;
use super::problem::question::{Object, Question, Size};
use super::space::Point;
use super::support::control::Control;
use super::support::error::{InFile, Result, in_step, reject, require};
use super::support::shard::Shard;
use super::support::stored;

/// Checks the certificate in a folder or a tar archive, and returns what it proves.
///
/// A step that fails is [`Error::CheckFailed`], and names the step. A manifest that cannot be read
/// is [`Error::Invalid`]. Being stopped is [`Error::Unfinished`].
///
/// [`Error::CheckFailed`]: crate::Error::CheckFailed
/// [`Error::Invalid`]: crate::Error::Invalid
/// [`Error::Unfinished`]: crate::Error::Unfinished
///
/// ```
/// let archive = "tests/fixtures/v1/archives/t9.tar.zst";
/// let verified = sidon::verify(archive, &sidon::Control::default())?;
/// assert_eq!(verified.theorem, "The largest Sidon sets in F_2^9 have 24 points.");
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn verify(path: impl AsRef<Path>, control: &Control) -> Result<Verified> {
    Certificate::open(path, control)?.verify(control)
}

/// What a certificate proves, in plain words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// The statement.
    pub theorem: String,
    /// What was checked, step by step.
    pub steps: Vec<String>,
    /// For a census, the listed sets by ascending size. All that is said of each is computed anew.
    pub classes: Option<Vec<Class>>,
    /// For a census, whether no two of those are equivalent. If that is not shown, there are at
    /// most so many classes.
    pub exact: Option<bool>,
}

/// A certificate whose claim has been read, and not yet checked.
pub struct Certificate {
    pub(crate) files: Files,
    pub(crate) manifest: Manifest,
}

impl fmt::Debug for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Certificate")
            .field("claim", &self.claim())
            .field("question", self.question())
            .finish_non_exhaustive()
    }
}

impl Certificate {
    /// Reads the claim from a folder, or from a tar archive that may be packed by zstd or gzip.
    pub fn open(path: impl AsRef<Path>, control: &Control) -> Result<Self> {
        let path = path.as_ref();
        let files = Files::open(path, control).in_file(path)?;
        let manifest = (files.read(MANIFEST).and_then(stored::read_all))
            .and_then(released::read_manifest)
            .in_file(&path.join(MANIFEST))?;
        Ok(Self { files, manifest })
    }

    /// What it says of its question.
    pub fn claim(&self) -> Claim {
        self.manifest.claim
    }

    /// What it is about.
    pub fn question(&self) -> &Question {
        &self.manifest.question
    }

    /// Checks every step, as [`verify`] does.
    pub fn verify(&self, control: &Control) -> Result<Verified> {
        self.verify_shard(None, Shard::ALL, control)
    }

    /// Checks the shard's cases and all that is no case. That is [`Error::Unfinished`] until every
    /// case has passed.
    ///
    /// Each finished case is kept in the folder `state`, and those that it has are skipped. Any
    /// number of processes can share one. It belongs to one certificate, and is one's own record:
    /// a state from someone else is no evidence.
    ///
    /// [`Error::Unfinished`]: crate::Error::Unfinished
    ///
    /// ```
    /// use sidon::{Certificate, Control, Shard};
    ///
    /// let (state, control) = (tempfile::tempdir()?, Control::default());
    /// let certificate = Certificate::open("tests/fixtures/v1/archives/t9.tar.zst", &control)?;
    /// let half = |i| certificate.verify_shard(Some(state.path()), Shard::new(i, 2)?, &control);
    /// assert!(matches!(half(1), Err(sidon::Error::Unfinished(_))));
    /// assert!(half(2)?.theorem.contains("have 24 points"));
    /// # Ok::<(), sidon::Error>(())
    /// ```
    pub fn verify_shard(
        &self,
        state: Option<&Path>,
        shard: Shard,
        control: &Control,
    ) -> Result<Verified> {
        Ok(self.verify_with_work(state, shard, control)?.0)
    }

    /// The same, with what each case went through.
    pub(crate) fn verify_with_work(
        &self,
        state: Option<&Path>,
        shard: Shard,
        control: &Control,
    ) -> Result<(Verified, Finished)> {
        let Outline {
            mut steps,
            open,
            listed,
        } = self.check_all_but_cases(control)?;
        let cases = open.iter().map(|(_, cases)| cases).collect_vec();
        let schedule = Schedule::new(&self.files, &self.manifest, &cases);
        let Passed { finished, recorded } = schedule.check(state, shard, control)?;
        for (place, cases) in open.into_iter().rev() {
            steps.splice(place..place, cases.describe(&finished));
        }
        if recorded > 0 {
            steps.push(format!(
                "Cases taken from the state folder, which is your own record and no evidence for \
                 others: {recorded}."
            ));
        }
        steps.extend(self.corollary());
        Ok((self.conclude(steps, listed, control)?, finished))
    }

    /// Lemma 1: what a refuted size of set says of codes.
    fn corollary(&self) -> Option<String> {
        let refuted = self.manifest.refuted();
        let Object::Set(Size { t, n }) = refuted.object else {
            return None;
        };
        let k = n.checked_sub(u64::from(t) + 1).filter(|&k| k > 0)?;
        (matches!(self.claim(), Claim::None | Claim::Maximum) && refuted.is_plain()).then(|| {
            format!(
                "So there is no binary [{},{k},5] code, and no [{n},{k},6] code.",
                n - 1
            )
        })
    }

    /// The certificate's claim holds once the cases that are left open, if any, have passed.
    pub(crate) fn check_all_but_cases(&self, control: &Control) -> Result<Outline<'_>> {
        let (claim, mut outline) = (self.claim(), Outline::default());
        if matches!(claim, Claim::Maximum | Claim::Census) {
            self.plain_size()?;
        }
        if matches!(claim, Claim::Exists | Claim::Maximum) {
            outline
                .steps
                .push(in_step("witness", self.check_existence())?);
        }
        if claim == Claim::Exists {
            return Ok(outline);
        }
        let argument = self.manifest.argument.as_ref();
        match argument.and_then(|it| it.links.last()).map(|it| &it.claim) {
            Some(ChainClaim::None(last)) if claim != Claim::Census => {
                debug_assert_eq!(*last, self.manifest.refuted());
            }
            _ if claim != Claim::Census => reject!("refutation: it is missing"),
            last => {
                let Size { t, n } = self.plain_size()?;
                require!(
                    matches!(last, Some(ChainClaim::Census(it)) if it.t == t && it.n <= n),
                    "claim: no census of F_2^{t} from {n} points is shown"
                );
            }
        }
        if let Some(argument) = argument {
            outline.follow(argument, &self.files, control)?;
        }
        Ok(outline)
    }

    /// The question of a maximum or a census.
    pub(crate) fn plain_size(&self) -> Result<Size> {
        match self.question().object {
            Object::Set(size) if self.question().is_plain() => Ok(size),
            _ if self.claim() == Claim::Census => reject!("claim: a census takes only t and n"),
            _ => reject!("claim: a maximum takes only t and n"),
        }
    }

    /// What has been proved, once every case has passed. `listed` is the last claim's list.
    fn conclude(
        &self,
        steps: Vec<String>,
        mut listed: Vec<Vec<Point>>,
        control: &Control,
    ) -> Result<Verified> {
        let (question, mut classes, mut exact) = (self.question(), None, None);
        let theorem = match self.claim() {
            Claim::Exists => format!("There is a {question}."),
            Claim::None => format!("There is no {question}."),
            Claim::Maximum => {
                let Size { t, n } = self.plain_size()?;
                format!("The largest Sidon sets in F_2^{t} have {n} points.")
            }
            Claim::Census => {
                let Size { t, n } = self.plain_size()?;
                listed.retain(|set| set.len() as u64 >= n);
                let (count, listed) = (listed.len(), Listed::new(t, listed, control)?);
                exact = Some(listed.all_differ(control)?);
                let how = if exact == Some(true) {
                    "exactly"
                } else {
                    "at most"
                };
                classes = Some(listed.into_classes(control)?);
                format!(
                    "The spanning Sidon sets of at least {n} points in F_2^{t} fall into {how} \
                     {count} class{}.",
                    if count == 1 { "" } else { "es" }
                )
            }
        };
        Ok(Verified {
            theorem,
            steps,
            classes,
            exact,
        })
    }

    fn check_existence(&self) -> Result<String> {
        let question = self.question();
        if let Some(exists) = question.closed_form() {
            require!(exists, "the closed form rules the code out");
            return Ok("The closed form for this distance allows the code.".into());
        }
        let witness = self.manifest.witness.as_deref().unwrap_or_default();
        question.check_witness(witness)?;
        let maximal = question.maximal.then_some(" No point can be added.");
        Ok(format!(
            "The witness has {} points, and their pair sums all differ.{}",
            witness.len(),
            maximal.unwrap_or_default()
        ))
    }
}
