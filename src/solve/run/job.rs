//! What a run is to do, whichever version it is stored in.

use std::path::PathBuf;

use crate::solve::driver::derivation::Derivation;

/// The job's file in a run folder, and the folder of its certificate.
pub(super) const PLAN: &str = "plan.json";
pub(super) const CERTIFICATE: &str = "certificate";
/// The verifier's state, for a certificate that derives a census by cases.
pub(super) const STATE: &str = "state";

#[derive(Debug)]
pub(super) struct Job {
    pub(super) derivation: Derivation,
    pub(super) certified: bool,
    /// Where the finished certificate is copied to.
    pub(super) copy_to: Option<PathBuf>,
}
