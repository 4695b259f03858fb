//! Checking that a split leaves out no section, flat or subset.

use std::collections::BTreeSet;
use std::ops::Range;

use super::files::Files;
use super::manifest::CENSUS;
use crate::trusted::bounds::floors::Floors;
use crate::trusted::problem::argument::Section;
use crate::trusted::problem::case::{CaseName, classes_with_cases};
use crate::trusted::problem::question::Size;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, in_step, reject, require};

/// The census of a higher dimension fits no file.
const LAST_CENSUS: u32 = 9;

/// The part of the set that a split takes from the census.
pub(super) struct Part<'a> {
    noun: &'static str,
    phrase: &'static str,
    codimension: u32,
    /// The numbers of points that it can have.
    sizes: Range<u64>,
    classes: &'a [Section],
}

impl<'a> Part<'a> {
    pub(super) fn section(floors: Floors, Size { t, n }: Size, classes: &'a [Section]) -> Self {
        Self {
            noun: "section",
            phrase: "A largest hyperplane section",
            codimension: 1,
            sizes: floors.section(t, n)..n,
            classes,
        }
    }

    pub(super) fn flat(floors: Floors, Size { t, n }: Size, classes: &'a [Section]) -> Self {
        Self {
            noun: "flat",
            phrase: "A fullest flat of codimension 2",
            codimension: 2,
            sizes: floors.flat(t, n)..n,
            classes,
        }
    }

    pub(super) fn subset(size: u64, classes: &'a [Section]) -> Self {
        Self {
            noun: "subset",
            phrase: "A spanning subset",
            codimension: 0,
            sizes: size..size + 1,
            classes,
        }
    }

    /// Requires that the classes are exactly those that the part can have. Returns the size of
    /// the census.
    ///
    /// Lemmas 7a and 11a: in a spanning set, the part spans its hyperplane or flat and leaves a
    /// layer. So it is equivalent to a set of the census, with at least the floor and fewer than n
    /// points. For a subset, see lemma 20c.
    pub(super) fn check(&self, files: &Files, t: u32, control: &Control) -> Result<usize> {
        let Self {
            noun,
            codimension,
            ref sizes,
            classes,
            ..
        } = *self;
        let last = LAST_CENSUS + codimension;
        require!(t <= last, "split: it is past the limit of t = {last}");
        let census = files
            .find(CENSUS)
            .and_then(|file| super::closure::check(t - codimension, file, control));
        let census = in_step("census", census)?;
        let mut due: BTreeSet<_> = census
            .iter()
            .filter(|set| sizes.contains(&(set.len() as u64)))
            .collect();
        for (class, number) in classes.iter().zip(1..) {
            require!(
                due.remove(&class.points),
                "split: {noun} {number} is repeated, or no class of {} to {} points",
                sizes.start,
                sizes.end - 1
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
        let (phrase, least, classes) = (self.phrase, self.sizes.start, self.classes.len());
        let reduction = match self.codimension {
            0 => format!(
                "{phrase} holds {least} of the {n} points. Classes of that size: {classes}."
            ),
            _ => format!(
                "{phrase} holds at least {least} of the {n} points. Classes that large: {classes}; \
                 left after the Walsh lemma: {}.",
                classes_with_cases(cases)
            ),
        };
        let closure = format!(
            "Closure maps show that every class in F_2^{} is among the {census} listed sets.",
            t - self.codimension
        );
        [closure, reduction]
    }
}
