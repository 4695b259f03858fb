//! Lemma 8 (closure): a census is shown to be complete by applying maps.
//!
//! Each listed set with any one admissible point maps onto a listed set. A spanning Sidon set grows
//! from an affine basis point by point. So if the list has every class of some size, such as the
//! frame, it has every larger class too.

use std::collections::HashSet;

use rayon::prelude::*;

use super::files::Files;
use super::manifest::{CENSUS_VERSION, ClosedCensus, ClosedClass};
use crate::trusted::space::sums::{admissible, sidon_fault};
use crate::trusted::space::{Point, frame};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, in_step, require};
use crate::trusted::support::stored;

/// The whole census of a higher dimension fits no file.
const LAST_FROM_FRAME: u32 = 9;

impl ClosedCensus {
    /// As the certificate has it, unchecked.
    pub(crate) fn read(files: &Files, name: &str) -> Result<Self> {
        let json = stored::read_all(files.find(name)?)?;
        stored::parse("census", CENSUS_VERSION, &json)
    }
}

/// Where the induction starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    Frame,
    /// At the frame, and it ends at the sets of this size, which have no maps.
    FrameUpTo(u64),
    /// At the classes of some size, which the caller has to find among the listed sets.
    Classes,
}

/// The sets in a file, once they are shown to be Sidon sets of F_2^t, and closed.
pub(super) fn check(
    t: u32,
    start: Start,
    files: &Files,
    name: &str,
    control: &Control,
) -> Result<Vec<Vec<Point>>> {
    require!(
        start != Start::Frame || t <= LAST_FROM_FRAME,
        "split: it is past the limit: a certificate's census from the frame ends at \
         F_2^{LAST_FROM_FRAME}"
    );
    let census = ClosedCensus::read(files, name);
    let sets = census.and_then(|census| check_maps(t, start, census.classes, control));
    in_step(name.trim_end_matches(".json"), sets)
}

fn check_maps(
    t: u32,
    start: Start,
    classes: Vec<ClosedClass>,
    control: &Control,
) -> Result<Vec<Vec<Point>>> {
    let listed: HashSet<&[Point]> = classes.iter().map(|class| &class.points[..]).collect();
    require!(
        start == Start::Classes || listed.contains(&frame(t)[..]),
        "the frame of F_2^{t} is not listed"
    );
    let faults = classes.par_iter().enumerate().map(|(i, class)| {
        control.check()?;
        let is_last = matches!(start, Start::FrameUpTo(n) if class.points.len() as u64 == n);
        check_class(t, class, is_last, &listed)
            .map_err(|error| error.at(format!("class {}", i + 1)))
    });
    faults.find_first(Result::is_err).transpose()?;
    Ok(classes.into_iter().map(|class| class.points).collect())
}

fn check_class(
    t: u32,
    ClosedClass { points, closure }: &ClosedClass,
    is_last: bool,
    listed: &HashSet<&[Point]>,
) -> Result<()> {
    if let Some(fault) = sidon_fault(t, points) {
        return Err(Error::CheckFailed(fault));
    }
    if is_last && closure.is_empty() {
        return Ok(());
    }
    let extensions = admissible(t, points);
    require!(
        closure.len() == extensions.len(),
        "it has {} closure maps for {} admissible points",
        closure.len(),
        extensions.len()
    );
    // Both lists ascend by point, and are equally long: no admissible point lacks its map.
    for (x, map) in extensions.iter().zip(closure) {
        if let Some(fault) = map.fault(t) {
            return Err(Error::CheckFailed(format!(
                "the closure map for point {x} {fault}"
            )));
        }
        let image = map.image(&[points, &[x][..]].concat());
        require!(
            listed.contains(&image[..]),
            "the closure map for point {x} does not lead to a listed set, but to {image:?}"
        );
    }
    Ok(())
}
