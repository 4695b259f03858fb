//! A class as a census lists it, and as the verifier reports it.

use serde::{Deserialize, Serialize};

use crate::trusted::space::Point;

/// An affine class of spanning Sidon sets.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Class {
    /// The number of points.
    pub n: usize,
    /// One set of the class.
    pub points: Vec<Point>,
    /// The number of affine maps that keep that set.
    pub automorphisms: u64,
    /// Whether no point can be added.
    pub maximal: bool,
}
