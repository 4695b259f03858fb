//! A case: a small, self-contained subproblem that any engine can take.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::question::validate_maps;
use crate::error::{Result, refuse};
use crate::limits;
use crate::space::affine::{AffineMap, frame_coordinates};
use crate::space::sums::{set_fault, sidon_fault};
use crate::space::{Point, sorted};

/// Is there a Sidon set of n points in F_2^t of this form?
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Case {
    pub(crate) t: u32,
    pub(crate) n: usize,
    pub(crate) form: Form,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Form {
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
        let spanning = |codimension: u32, points: &[Point]| {
            let Some(t) = t.checked_sub(codimension).filter(|&t| t > 0) else {
                refuse!("t is too small to split")
            };
            if sidon_fault(t, points).is_some() || frame_coordinates(points).1 < t {
                refuse!("the fixed points are no spanning Sidon set of F_2^{t}");
            }
            if codimension > 0 && points.len() >= n {
                refuse!("the fixed points leave none to add");
            }
            Ok(())
        };
        match &self.form {
            _ if n == 0 || n > 1 << limits::SET_DIMENSION => refuse!("n = {n} is out of range"),
            Form::Extend { base, symmetries } => {
                spanning(0, base)?;
                validate_maps(t, "symmetry", symmetries)?;
                if let Some(place) = symmetries
                    .iter()
                    .position(|map| map.image(base) != sorted(base.clone()))
                {
                    refuse!("symmetry {} does not keep the fixed points", place + 1);
                }
            }
            Form::Layer {
                section,
                pair,
                forbidden,
            } => {
                spanning(1, section)?;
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
            }
            Form::FourLayers { flat } => spanning(2, flat)?,
            Form::Orbits { generators } => validate_maps(t, "generator", generators)?,
        }
        Ok(())
    }

    /// The answer within a set that an engine returned, ascending: its first n points.
    pub(crate) fn witness(&self, mut points: Vec<Point>) -> Vec<Point> {
        if !matches!(self.form, Form::Orbits { .. }) {
            points.truncate(self.n);
        }
        sorted(points)
    }
}
