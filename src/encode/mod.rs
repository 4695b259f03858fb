//! A case as clauses. `encodings/` specifies each encoding and says why it is sound.
//!
//! Stored formulas and certificates are checked against what this module builds, so a change to
//! the clauses needs a new [`VERSION`] beside the old one.

pub(crate) mod clauses;
pub(crate) mod dimacs;
mod matrix;
mod orbits;
mod points;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use self::clauses::{Clauses, Emit, Literal};
use crate::error::{Result, refuse};
use crate::limits;
use crate::problem::case::{Case, Form};
use crate::space::Point;

pub(crate) const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Encoding {
    /// A variable for each point
    #[default]
    Points,
    /// A variable for each entry of a systematic parity-check matrix
    Matrix,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Symmetry {
    /// Only fix 0, e_1, ..., e_t
    Frame,
    /// Also break the symmetry that remains
    #[default]
    Full,
}

/// How cases become clauses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Style {
    pub(crate) encoding: Encoding,
    pub(crate) symmetry: Symmetry,
}

trait Encoder {
    /// The variables 1 to this describe the set; the rest are auxiliary.
    fn primaries(&self) -> usize;

    /// About how many clauses there are.
    fn estimate(&self) -> f64;

    fn encode(&self, clauses: &mut Clauses) -> Result<()>;

    /// What the primary variables mean, line by line.
    fn legend(&self) -> Vec<String>;

    /// The set that the primary variables describe, fixed points first.
    fn decode(&self, values: &[bool]) -> Vec<Point>;
}

/// A formula that is satisfiable iff its case has a set.
pub(crate) struct Formula<'a> {
    case: &'a Case,
    encoder: Box<dyn Encoder>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Counts {
    pub(crate) variables: Literal,
    pub(crate) clauses: u64,
}

impl<'a> Formula<'a> {
    pub(crate) fn new(case: &'a Case, Style { encoding, symmetry }: Style) -> Result<Self> {
        case.validate()?;
        let (t, n) = (case.t, case.n);
        let encoder: Box<dyn Encoder> = match (&case.form, encoding) {
            (Form::Extend { base, symmetries }, Encoding::Points) => {
                Box::new(points::Points::extending(t, n, base, symmetries, symmetry)?)
            }
            (
                Form::Layer {
                    section,
                    pair,
                    forbidden,
                },
                Encoding::Points,
            ) => Box::new(points::Points::layer(
                t, n, section, *pair, forbidden, symmetry,
            )?),
            (Form::Extend { base, .. }, Encoding::Matrix) => {
                Box::new(matrix::Matrix::new(t, n, base, symmetry))
            }
            (Form::Orbits { generators }, Encoding::Points) => {
                Box::new(orbits::OrbitUnion::new(t, n, generators)?)
            }
            (Form::FourLayers { .. }, _) => {
                refuse!("the four-layer split has no formula; it runs on --engine cover")
            }
            _ => refuse!(
                "the matrix encoding has no form for a split or a group; use --encoding points"
            ),
        };
        limits::clauses(encoder.estimate())?;
        Ok(Self { case, encoder })
    }

    pub(crate) fn primaries(&self) -> usize {
        self.encoder.primaries()
    }

    pub(crate) fn legend(&self) -> Vec<String> {
        self.encoder.legend()
    }

    /// Streams the clauses, always the same ones in the same order.
    pub(crate) fn emit(&self, emit: &mut Emit) -> Result<Counts> {
        let mut clauses = Clauses::new(self.primaries(), emit);
        self.encoder.encode(&mut clauses)?;
        Ok(clauses.counts)
    }

    /// The set that a model describes, not yet checked. Variables that it omits are false.
    pub(crate) fn decode(&self, model: impl IntoIterator<Item = Literal>) -> Vec<Point> {
        let mut values = vec![false; self.primaries()];
        for literal in model.into_iter().filter(|&literal| literal > 0) {
            values
                .get_mut(literal as usize - 1)
                .into_iter()
                .for_each(|value| *value = true);
        }
        self.case.witness(self.encoder.decode(&values))
    }
}
