//! A case: a small, self-contained subproblem that any engine can take.

use std::fmt;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::question::validate_maps;
use super::shape::{Shape, is_shape};
use crate::trusted::space::affine::{AffineMap, frame_coordinates};
use crate::trusted::space::sums::{set_fault, sidon_fault};
use crate::trusted::space::{Point, sorted};
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::limits;

/// Is there a Sidon set of n points in F_2^t of this form?
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Case {
    pub(crate) t: u32,
    pub(crate) n: usize,
    pub(crate) form: CaseForm,
    /// Whether only the maximal sets count. None of them is a part of its base.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) maximal: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum CaseForm {
    /// It holds the spanning set `base`, or is a first part of it. The symmetries keep `base`.
    Extend {
        base: Vec<Point>,
        symmetries: Vec<AffineMap>,
    },
    /// It is `section` in the hyperplane, with a layer in the other coset that holds 0 and `pair`
    /// and has no pair sum in `forbidden`. An engine may skip sets that have a larger section.
    Layer {
        section: Vec<Point>,
        pair: Option<Point>,
        forbidden: Vec<Point>,
    },
    /// It is `flat` in a flat of codimension 2, with three layers of one of the shapes. The first
    /// two keep the caps of lemma 11c, and the first has the sum `pair` and none of `forbidden`.
    /// The cover engine may skip sets that it meets beside another flat of the argument (11f).
    FourLayers {
        flat: Vec<Point>,
        shapes: Vec<Shape>,
        pair: Option<Point>,
        forbidden: Vec<Point>,
    },
    /// The generators keep it, and it may have more than n points.
    Orbits { generators: Vec<AffineMap> },
    /// It holds the given points and the generators keep it, with nothing else assumed. With any
    /// generator it may have more than n points.
    Any {
        given: Vec<Point>,
        generators: Vec<AffineMap>,
    },
}

impl Case {
    /// Refuses a case that no planner would make: files can hold anything.
    pub(crate) fn validate(&self) -> Result<()> {
        let (t, n) = (limits::set_dimension(self.t.into())?, self.n);
        if n == 0 || n > 1 << limits::SET_DIMENSION {
            refuse!("n = {n} is out of range");
        }
        match &self.form {
            CaseForm::Extend { base, symmetries } => {
                validate_fixed_points(t, n, base, 0)?;
                validate_maps(t, "symmetry", symmetries)?;
                let ascending = sorted(base.clone());
                match symmetries
                    .iter()
                    .position(|map| map.image(base) != ascending)
                {
                    Some(place) => refuse!("symmetry {} does not keep the fixed points", place + 1),
                    None => Ok(()),
                }
            }
            CaseForm::Layer {
                section,
                pair,
                forbidden,
            } => {
                validate_fixed_points(t, n, section, 1)?;
                validate_sums(t - 1, *pair, forbidden)?;
                if pair.is_some() && n - section.len() < 2 {
                    refuse!("a layer of one point has no pair sum");
                }
                Ok(())
            }
            CaseForm::FourLayers {
                flat,
                shapes,
                pair,
                forbidden,
            } => {
                validate_fixed_points(t, n, flat, 2)?;
                validate_sums(t - 2, *pair, forbidden)?;
                let fits = |&shape: &Shape| is_shape(n, shape) && shape[0] == flat.len();
                if shapes.is_empty() || !shapes.iter().all(fits) || !shapes.iter().all_unique() {
                    refuse!("the shapes are not those of {n} points with this flat");
                }
                Ok(())
            }
            CaseForm::Orbits { generators } => validate_maps(t, "generator", generators),
            CaseForm::Any { given, generators } => match sidon_fault(t, given) {
                Some(fault) => refuse!("among the given points, {fault}"),
                None => validate_maps(t, "generator", generators),
            },
        }
    }
}

/// They must be a Sidon set that spans a flat of this codimension in F_2^t.
pub(super) fn validate_fixed_points(
    t: u32,
    n: usize,
    points: &[Point],
    codimension: u32,
) -> Result<()> {
    let Some(t @ 1..) = t.checked_sub(codimension) else {
        refuse!("t is too small to split")
    };
    if sidon_fault(t, points).is_some() || frame_coordinates(points).1 < t {
        refuse!("the fixed points are no spanning Sidon set of F_2^{t}");
    }
    if codimension > 0 && points.len() >= n {
        refuse!("the fixed points leave none to add");
    }
    Ok(())
}

pub(super) fn validate_sums(t: u32, pair: Option<Point>, forbidden: &[Point]) -> Result<()> {
    // With 0 in the list, one test shows the sums to be distinct and non-zero.
    let sums = forbidden.iter().copied().chain(pair).chain([0]);
    match set_fault(t, &sums.collect_vec()) {
        Some(fault) => refuse!("among the sums, {fault}"),
        None => Ok(()),
    }
}

/// Which case of an argument is meant. It prints as the name of the case's files and results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CaseName {
    Whole,
    Section(Branch),
    Flat(Branch),
    /// The place of the subset, counted from 0.
    Subset(usize),
}

/// The layers beside a section or flat that avoid the first `avoided` of its listed sums and have
/// the next one, `pair`. Its last branch has no next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Branch {
    /// The place of the section or flat, counted from 0.
    pub(crate) class: usize,
    pub(crate) avoided: u32,
    pub(crate) pair: Option<Point>,
}

impl fmt::Display for CaseName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (kind, Branch { class, pair, .. }) = match self {
            Self::Whole => return write!(f, "whole"),
            Self::Subset(place) => return write!(f, "subset-{}", place + 1),
            Self::Section(branch) => ("section", branch),
            Self::Flat(branch) => ("flat", branch),
        };
        write!(f, "{kind}-{}", class + 1)?;
        pair.map_or(Ok(()), |sum| write!(f, "-sum-{sum}"))
    }
}

/// How many sections, flats or subsets have any of these cases.
pub(crate) fn classes_with_cases(names: &[CaseName]) -> usize {
    let is_last = |name: &&CaseName| match name {
        CaseName::Whole => false,
        CaseName::Subset(_) => true,
        CaseName::Section(branch) | CaseName::Flat(branch) => branch.pair.is_none(),
    };
    names.iter().filter(is_last).count()
}
