//! Lemma 8 (closure): a census is shown to be complete by applying maps.
//!
//! The frame is listed, and each listed set with any one admissible point maps onto a listed set.
//! A spanning Sidon set grows from an affine basis point by point, so it maps onto a listed set
//! too.

use std::collections::HashSet;

use rayon::prelude::*;

use super::files::Files;
use super::manifest::{CENSUS, CENSUS_VERSION, ClosedCensus, ClosedClass};
use crate::trusted::space::sums::{admissible, sidon_fault};
use crate::trusted::space::{Point, frame};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, in_step, require};
use crate::trusted::support::stored;

/// The census of a higher dimension fits no file.
const LAST_DIMENSION: u32 = 9;

impl ClosedCensus {
    /// As the certificate has it, unchecked.
    pub(crate) fn read(files: &Files) -> Result<Self> {
        let json = stored::read_all(files.find(CENSUS)?)?;
        stored::parse("census", CENSUS_VERSION, &json)
    }
}

/// The listed sets, once they are shown to meet every class of spanning Sidon sets in F_2^t.
pub(super) fn check(t: u32, files: &Files, control: &Control) -> Result<Vec<Vec<Point>>> {
    require!(
        t <= LAST_DIMENSION,
        "split: it is past the limit: a certificate's census ends at F_2^{LAST_DIMENSION}"
    );
    let census =
        ClosedCensus::read(files).and_then(|census| check_maps(t, census.classes, control));
    in_step("census", census)
}

fn check_maps(t: u32, classes: Vec<ClosedClass>, control: &Control) -> Result<Vec<Vec<Point>>> {
    let listed: HashSet<&[Point]> = classes.iter().map(|class| &class.points[..]).collect();
    require!(
        listed.contains(&frame(t)[..]),
        "the frame of F_2^{t} is not listed"
    );
    let faults = classes.par_iter().enumerate().map(|(i, class)| {
        control.check()?;
        check_class(t, class, &listed).map_err(|error| error.at(format!("class {}", i + 1)))
    });
    faults.find_first(Result::is_err).transpose()?;
    Ok(classes.into_iter().map(|class| class.points).collect())
}

fn check_class(
    t: u32,
    ClosedClass { points, closure }: &ClosedClass,
    listed: &HashSet<&[Point]>,
) -> Result<()> {
    if let Some(fault) = sidon_fault(t, points) {
        return Err(Error::CheckFailed(fault));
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
            "the closure map for point {x} does not lead to a listed set"
        );
    }
    Ok(())
}
