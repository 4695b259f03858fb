//! A certificate's claim and data, for the checker in `proof`. Coq trusts none of it.

mod data;
mod syntax;

use std::path::Path;

use self::data::Layers;
use crate::formats::files;
use crate::formats::files::NewFolder;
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

/// Writes a certificate's claim, with the data that proves it, as Coq sources in a new folder.
/// Returns the theorem that they state. A claim about a code becomes one about its Sidon set.
///
/// This does not verify the certificate: `make -C proof check DATA=FOLDER` has Coq do that. Coq
/// refutes by counting or by four layers, so the data of any other route is computed anew.
///
/// ```
/// let (scratch, control) = (tempfile::tempdir()?, sidon::Control::default());
/// let certificate = sidon::Certificate::open("tests/fixtures/v1/archives/t9.tar.zst", &control)?;
/// let theorem = sidon::export_coq(&certificate, scratch.path().join("t9"), &control)?;
/// assert_eq!(theorem, "smax_is 9 24");
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn export_coq(
    certificate: &Certificate,
    folder: impl AsRef<Path>,
    control: &Control,
) -> Result<String> {
    let folder = NewFolder::create(folder.as_ref())?;
    let theorem = Theorem::of(certificate, control)?;
    for (name, source) in syntax::sources(&theorem) {
        control.check()?;
        files::write_bytes(&folder.partial().join(name), source)?;
    }
    folder.finish().map(|()| syntax::statement(&theorem))
}

/// What is claimed of F_2^t, with its grounds.
enum Theorem {
    Exists(Witness),
    None(Refutation),
    /// The refutation is of one point more.
    Maximum(Witness, Refutation),
}

struct Witness {
    size: Size,
    points: Vec<Point>,
}

struct Refutation {
    size: Size,
    /// Absent if counting is enough.
    layers: Option<Layers>,
}

impl Theorem {
    fn of(certificate: &Certificate, control: &Control) -> Result<Self> {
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
        })
    }
}
