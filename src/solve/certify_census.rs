//! The certificate of a census.

use std::path::Path;

use super::certificate_files::Grounds;
use super::certify::verify_and_note_costs;
use super::driver;
use super::saving::NewFolder;
use super::settings::Settings;
use crate::census::catalogue::Census;
use crate::trusted::problem::question::Size;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::limits;
use crate::trusted::verify::Certificate;

/// The census that [`classify`](crate::classify) gives, with its certificate in a new folder.
///
/// A `given` census is certified in the place of one that is computed: from `min_size` points, or
/// from where it says that it starts. If it lacks a class, that is
/// [`Error::CheckFailed`](crate::Error::CheckFailed) and names the set. The folder appears only
/// once the certificate has verified.
///
/// ```
/// let (scratch, control) = (tempfile::tempdir()?, sidon::Control::default());
/// let folder = scratch.path().join("proof");
/// let census = sidon::certify_census(8, 16, None, &folder, &control)?;
/// let verified = sidon::verify(&folder, &control)?;
/// assert_eq!((verified.classes, verified.exact), (Some(census.classes), Some(true)));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn certify_census(
    t: u32,
    min_size: usize,
    given: Option<&Census>,
    folder: impl AsRef<Path>,
    control: &Control,
) -> Result<Census> {
    let (t, mut min_size) = (limits::set_dimension(t.into())?, min_size);
    let mut given = given.cloned();
    if let Some(given) = &mut given {
        // What it was found to be would hide a missing class.
        given.scope = given.stated.unwrap_or(given.scope);
        if given.t != t {
            refuse!("the census is of F_2^{}, and not of F_2^{t}", given.t);
        }
        if given.scope.maximal_only {
            refuse!("--proof needs every class, and the census has only the maximal ones");
        }
        min_size = min_size.max(given.scope.min_size);
    }
    let folder = NewFolder::create(folder.as_ref())?;
    let census = write(t, min_size, given, folder.partial(), control)?;
    verify_and_note_costs(
        &Certificate::open(folder.partial(), control)?,
        None,
        control,
    )?;
    folder.finish().map(|()| census)
}

/// Writes the certificate, unchecked, to a folder that exists. Returns the census that it claims.
pub(super) fn write(
    t: u32,
    min_size: usize,
    given: Option<Census>,
    folder: &Path,
    control: &Control,
) -> Result<Census> {
    let settings = Settings {
        census: given,
        ..Settings::default().for_certificate()
    };
    let n = (min_size as u64).max(u64::from(t) + 1);
    let mut derivation = driver::census(Size { t, n }, &settings, control)?;
    let classes = derivation.finish_census(&settings, control)?.to_vec();
    Grounds::Census(&derivation).write_outline(folder, control)?;
    Ok(Census::whole(t, min_size, classes))
}
