//! A certificate's claim and data, for the checker in `proof`. Coq trusts none of it.

mod data;
mod syntax;
mod theorem;

use std::path::Path;

use self::theorem::Theorem;
use crate::solve::saving;
use crate::solve::saving::NewFolder;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;
use crate::trusted::verify::Certificate;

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
        saving::write_bytes(&folder.partial().join(name), source)?;
    }
    folder.finish().map(|()| syntax::statement(&theorem))
}
