//! Checking that a split leaves out no section or flat.

use std::collections::BTreeSet;

use super::files::Files;
use super::manifest::CENSUS;
use crate::trusted::bounds::floors::Floors;
use crate::trusted::problem::argument::Section;
use crate::trusted::problem::case::{CaseName, classes_with_cases};
use crate::trusted::problem::question::Size;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, reject, require};

/// The census of a higher dimension fits no file.
const LAST_CENSUS: u32 = 9;

/// The part of the set that a split takes from the census.
pub(super) struct Part<'a> {
    noun: &'static str,
    phrase: &'static str,
    codimension: u32,
    floor: u64,
    classes: &'a [Section],
}

impl<'a> Part<'a> {
    pub(super) fn section(floors: Floors, Size { t, n }: Size, classes: &'a [Section]) -> Self {
        Self {
            noun: "section",
            phrase: "A largest hyperplane section",
            codimension: 1,
            floor: floors.section(t, n),
            classes,
        }
    }

    pub(super) fn flat(floors: Floors, Size { t, n }: Size, classes: &'a [Section]) -> Self {
        Self {
            noun: "flat",
            phrase: "A fullest flat of codimension 2",
            codimension: 2,
            floor: floors.flat(t, n),
            classes,
        }
    }

    /// Requires that the classes are exactly those that the part can have. Returns the size of
    /// the census.
    ///
    /// Lemmas 7a and 11a: in a spanning set, the part spans its hyperplane or flat and leaves a
    /// layer. So it is equivalent to a set of the census, with at least the floor and fewer than n
    /// points.
    pub(super) fn check(
        &self,
        files: &Files,
        Size { t, n }: Size,
        control: &Control,
    ) -> Result<usize> {
        let Self {
            noun,
            codimension,
            floor,
            classes,
            ..
        } = *self;
        let last = LAST_CENSUS + codimension;
        require!(t <= last, "split: it is past the limit of t = {last}");
        let census = files
            .find(CENSUS)
            .and_then(|file| super::closure::check(t - codimension, file, control));
        let census = super::step("census", census)?;
        let mut due: BTreeSet<_> = census
            .iter()
            .filter(|set| (floor..n).contains(&(set.len() as u64)))
            .collect();
        for (class, number) in classes.iter().zip(1..) {
            require!(
                due.remove(&class.points),
                "split: {noun} {number} is repeated, or no class of {floor} to {} points",
                n - 1
            );
        }
        if let Some(class) = due.first() {
            reject!("split: the class {class:?} has no {noun}");
        }
        Ok(census.len())
    }

    /// What has been checked, given the size of the census in F_2^t.
    pub(super) fn describe(
        &self,
        Size { t, n }: Size,
        census: usize,
        cases: &[CaseName],
    ) -> [String; 2] {
        [
            format!(
                "Closure maps show that every class in F_2^{} is among the {census} listed sets.",
                t - self.codimension
            ),
            format!(
                "{} holds at least {} of the {n} points. Classes that large: {}; left after the \
                 Walsh lemma: {}.",
                self.phrase,
                self.floor,
                self.classes.len(),
                classes_with_cases(cases)
            ),
        ]
    }
}
