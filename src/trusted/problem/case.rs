//! A case: a small, self-contained subproblem that any engine can take.

use std::fmt;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::question::validate_maps;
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
    /// `flat` is its part in a fullest flat of codimension 2.
    FourLayers { flat: Vec<Point> },
    /// The generators keep it, and it may have more than n points.
    Orbits { generators: Vec<AffineMap> },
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
                self.validate_fixed_points(base, 0)?;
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
                self.validate_fixed_points(section, 1)?;
                // With 0 in the list, one test shows the sums to be distinct and non-zero.
                let sums = forbidden
                    .iter()
                    .chain(pair)
                    .copied()
                    .chain([0])
                    .collect_vec();
                if let Some(fault) = set_fault(t - 1, &sums) {
                    refuse!("among the sums, {fault}");
                }
                if pair.is_some() && n - section.len() < 2 {
                    refuse!("a layer of one point has no pair sum");
                }
                Ok(())
            }
            CaseForm::FourLayers { flat } => self.validate_fixed_points(flat, 2),
            CaseForm::Orbits { generators } => validate_maps(t, "generator", generators),
        }
    }

    /// They must be a Sidon set that spans a flat of this codimension.
    fn validate_fixed_points(&self, points: &[Point], codimension: u32) -> Result<()> {
        let Some(t @ 1..) = self.t.checked_sub(codimension) else {
            refuse!("t is too small to split")
        };
        if sidon_fault(t, points).is_some() || frame_coordinates(points).1 < t {
            refuse!("the fixed points are no spanning Sidon set of F_2^{t}");
        }
        if codimension > 0 && points.len() >= self.n {
            refuse!("the fixed points leave none to add");
        }
        Ok(())
    }
}

/// Which case of an argument is meant. It prints as the name of the case's files and results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CaseName {
    Whole,
    /// The layers beside a section, counted from 0, that avoid the first `avoided` of its listed
    /// sums and have the next one, `pair`. The last case of a section has no next one.
    Layer {
        section: usize,
        avoided: u32,
        pair: Option<Point>,
    },
    /// A flat, counted from 0.
    Flat(usize),
}

impl fmt::Display for CaseName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Whole => write!(f, "whole"),
            Self::Layer {
                section,
                pair: Some(sum),
                ..
            } => write!(f, "section-{}-sum-{sum}", section + 1),
            Self::Layer { section, .. } => write!(f, "section-{}", section + 1),
            Self::Flat(flat) => write!(f, "flat-{}", flat + 1),
        }
    }
}

impl CaseName {
    /// True for one case of each section that has any.
    pub(crate) fn is_last_of_section(self) -> bool {
        matches!(self, Self::Layer { pair: None, .. })
    }
}
