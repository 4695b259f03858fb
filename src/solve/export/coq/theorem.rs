//! What a certificate claims, in the forms that Coq can state.

use super::data::Layers;
use crate::trusted::bounds;
use crate::trusted::problem::question::Size;
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::limits;
use crate::trusted::verify::Certificate;
use crate::trusted::verify::manifest::Claim;

/// Coq writes sizes in unary. No Sidon set within the limit on t comes near this one.
const MOST_POINTS: u64 = 10_000;

/// What is claimed of F_2^t, with its grounds.
pub(super) enum Theorem {
    Exists(Witness),
    None(Refutation),
    /// The refutation is of one point more.
    Maximum(Witness, Refutation),
}

pub(super) struct Witness {
    pub(super) size: Size,
    pub(super) points: Vec<Point>,
}

pub(super) struct Refutation {
    pub(super) size: Size,
    /// Absent if counting is enough.
    pub(super) layers: Option<Layers>,
}

impl Theorem {
    pub(super) fn of(certificate: &Certificate, control: &Control) -> Result<Self> {
        let question = certificate.question();
        let Some(size @ Size { t, n }) = question.size().filter(|_| question.is_plain()) else {
            refuse!(
                "--coq serves plain sets and codes of distance 5 or 6, and this certificate is \
                 about a {question}"
            );
        };
        if t > limits::SET_DIMENSION || n > MOST_POINTS {
            refuse!(
                "--coq serves t up to {} and {MOST_POINTS} points",
                limits::SET_DIMENSION
            );
        }
        let witness = || Witness {
            size,
            points: certificate.manifest.witness.clone().unwrap_or_default(),
        };
        let refutation = |n: u64| -> Result<Refutation> {
            let size = Size { t, n };
            let layers = (n <= bounds::trivial(t)).then(|| Layers::of(certificate, size, control));
            let layers = layers.transpose()?;
            Ok(Refutation { size, layers })
        };
        Ok(match certificate.claim() {
            Claim::Exists => Self::Exists(witness()),
            Claim::None => Self::None(refutation(n)?),
            Claim::Maximum => Self::Maximum(witness(), refutation(n + 1)?),
            Claim::Census => refuse!("--coq serves no census: Coq's theorems are about sizes"),
        })
    }
}
