//! The verifier. It uses no solver, engine or canonical form, and trusts no file.
//!
//! `docs/certificates.md` gives the format, and `docs/method.md` the lemmas with their proofs.

pub(crate) mod cases;
mod chain;
mod closure;
pub(crate) mod files;
mod lrat;
pub(crate) mod manifest;
pub(crate) mod released;
mod replay;

use std::fmt;
use std::path::Path;

use self::cases::OpenCases;
use self::files::Files;
use self::manifest::{Claim, MANIFEST, Manifest};
use super::problem::question::{Object, Question, Size};
use super::support::control::Control;
use super::support::error::{InFile, Result, in_step, reject, require};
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
            .and_then(|json| released::read_manifest(&json))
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
        let (mut verified, open) = self.check_all_but_cases(control)?;
        for cases in open {
            verified
                .steps
                .extend(cases.refute(&self.files, self.manifest.style, control)?);
        }
        verified.steps.extend(self.corollary());
        Ok(verified)
    }

    /// Lemma 1: what a refuted size of set says of codes.
    fn corollary(&self) -> Option<String> {
        let refuted = self.manifest.refuted();
        let Object::Set(Size { t, n }) = refuted.object else {
            return None;
        };
        let k = n.checked_sub(u64::from(t) + 1).filter(|&k| k > 0)?;
        (self.claim() != Claim::Exists && refuted.is_plain()).then(|| {
            format!(
                "So there is no binary [{},{k},5] code, and no [{n},{k},6] code.",
                n - 1
            )
        })
    }

    /// The theorem, which holds once the cases that come with it, if any, are refuted.
    pub(crate) fn check_all_but_cases(
        &self,
        control: &Control,
    ) -> Result<(Verified, Vec<OpenCases<'_>>)> {
        let mut verified = Verified {
            theorem: self.theorem()?,
            steps: Vec::new(),
        };
        if self.claim() != Claim::None {
            verified
                .steps
                .push(in_step("witness", self.check_existence())?);
        }
        if self.claim() == Claim::Exists {
            return Ok((verified, Vec::new()));
        }
        let Some(argument) = &self.manifest.refutation else {
            reject!("refutation: it is missing")
        };
        let open = chain::check(argument, &self.files, &mut verified.steps, control)?;
        Ok((verified, open))
    }

    fn theorem(&self) -> Result<String> {
        let question = self.question();
        Ok(match (self.claim(), question.object) {
            (Claim::Exists, _) => format!("There is a {question}."),
            (Claim::None, _) => format!("There is no {question}."),
            (Claim::Maximum, Object::Set(Size { t, n })) if question.is_plain() => {
                format!("The largest Sidon sets in F_2^{t} have {n} points.")
            }
            (Claim::Maximum, _) => reject!("claim: a maximum takes only t and n"),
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
