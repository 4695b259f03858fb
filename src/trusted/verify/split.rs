//! Checking that a hyperplane split leaves out no section.

use std::collections::BTreeSet;

use super::files::Files;
use super::manifest::CENSUS;
use crate::trusted::bounds::floor;
use crate::trusted::problem::argument::Section;
use crate::trusted::problem::case::CaseName;
use crate::trusted::problem::question::Size;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, reject, require};

/// The census for a split in a higher dimension fits no file.
const LAST_DIMENSION: u32 = 10;

/// The figures of a split that has been checked.
pub(super) struct CheckedSplit {
    size: Size,
    classes: usize,
    floor: u64,
    sections: usize,
}

/// Requires that the sections are exactly the classes that a largest section can have.
///
/// Lemma 7a: a largest section of a spanning set spans its hyperplane and leaves a layer. So it is
/// equivalent to a set of the census, with fewer than n points and, by lemmas 5 and 6, at least the
/// floor.
pub(super) fn check(
    files: &Files,
    size: Size,
    sections: &[Section],
    control: &Control,
) -> Result<CheckedSplit> {
    let Size { t, n } = size;
    require!(
        t <= LAST_DIMENSION,
        "split: it is past the limit of t = {LAST_DIMENSION}"
    );
    let census = files
        .find(CENSUS)
        .and_then(|file| super::closure::check(t - 1, file, control));
    let census = super::step("census", census)?;
    let floor = floor::with_parity(t, n);
    let mut due: BTreeSet<_> = census
        .iter()
        .filter(|set| (floor..n).contains(&(set.len() as u64)))
        .collect();
    for (section, number) in sections.iter().zip(1..) {
        require!(
            due.remove(&section.points),
            "split: section {number} is repeated, or no class of {floor} to {} points",
            n - 1
        );
    }
    if let Some(class) = due.first() {
        reject!("split: the class {class:?} has no section");
    }
    Ok(CheckedSplit {
        size,
        classes: census.len(),
        floor,
        sections: sections.len(),
    })
}

impl CheckedSplit {
    pub(super) fn describe(&self, cases: &[CaseName]) -> [String; 2] {
        let Self {
            size: Size { t, n },
            classes,
            floor,
            sections,
        } = self;
        let left = cases
            .iter()
            .filter(|name| name.is_last_of_section())
            .count();
        [
            format!(
                "Closure maps show that every class in F_2^{} is among the {classes} listed sets.",
                t - 1
            ),
            format!(
                "A largest hyperplane section holds at least {floor} of the {n} points. Classes \
                 that large: {sections}; left after the Walsh lemma: {left}."
            ),
        ]
    }
}
