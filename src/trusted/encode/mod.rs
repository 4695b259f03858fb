//! A case as clauses. `encodings/README.md` specifies each encoding and says why it is sound.
//!
//! Stored formulas and certificates are checked against what this module builds, so a change to
//! the clauses needs a new format version beside the old one.

pub(crate) mod clauses;
mod dimacs;
pub(crate) mod flat;
pub(crate) mod matrix;
mod maximal;
mod orbits;
mod points;

use serde::{Deserialize, Serialize};

use self::clauses::{Clauses, Emit, Literal};
use self::flat::FlatFormula;
use self::matrix::MatrixFormula;
use self::orbits::OrbitsFormula;
use self::points::{Models, PointsFormula};
use super::problem::case::{Case, CaseForm};
use super::support::error::{Result, refuse};
use super::support::limits;

/// What the variables of a formula stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Encoding {
    /// A variable for each point.
    #[default]
    Points,
    /// A variable for each entry of a systematic parity-check matrix.
    Matrix,
}

/// How much symmetry the clauses break.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Symmetry {
    /// Only fix 0, e_1, ..., e_t.
    Frame,
    /// Also break the symmetry that remains.
    #[default]
    Full,
}

/// How cases become clauses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Style {
    pub(crate) encoding: Encoding,
    pub(crate) symmetry: Symmetry,
    /// Whether no model has more points than the case asks for.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) exact: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Counts {
    pub(crate) variables: Literal,
    pub(crate) clauses: u64,
}

/// A formula that is satisfiable iff its case has a set.
pub(crate) enum Formula {
    Points(PointsFormula),
    Matrix(MatrixFormula),
    Orbits(OrbitsFormula),
    Flat(FlatFormula),
}

/// What the points encoding is to allow. The other encodings are refused if they cannot do as much.
fn models(case: &Case, style: Style) -> Result<Models> {
    let extends = matches!(case.form, CaseForm::Extend { .. });
    if case.maximal && !(extends && style.encoding == Encoding::Points) {
        refuse!("--maximal has clauses only in the points encoding, whole or split into subsets");
    }
    if style.exact && !extends {
        refuse!("--exact goes with neither --group nor a split into layers");
    }
    Ok(match (case.maximal, style.exact) {
        (true, _) => Models::Maximal,
        (false, true) => Models::Exact,
        (false, false) => Models::AtLeast,
    })
}

impl Formula {
    pub(crate) fn new(case: &Case, style: Style) -> Result<Self> {
        case.validate()?;
        let (
            Style {
                encoding, symmetry, ..
            },
            models,
        ) = (style, models(case, style)?);
        let (t, n) = (case.t, case.n);
        let formula = match (&case.form, encoding) {
            (CaseForm::Extend { base, symmetries }, Encoding::Points) => Self::Points(
                PointsFormula::extending(t, n, base, symmetries, symmetry, models)?,
            ),
            (
                CaseForm::Layer {
                    section,
                    pair,
                    forbidden,
                },
                Encoding::Points,
            ) => Self::Points(PointsFormula::layer(
                t, n, section, *pair, forbidden, symmetry,
            )?),
            (CaseForm::Extend { base, .. }, Encoding::Matrix) => {
                Self::Matrix(MatrixFormula::new(t, n, base, symmetry))
            }
            (CaseForm::Orbits { generators }, Encoding::Points) => {
                Self::Orbits(OrbitsFormula::new(t, n, generators)?)
            }
            (
                CaseForm::FourLayers {
                    flat,
                    shapes,
                    pair,
                    forbidden,
                },
                Encoding::Points,
            ) => Self::Flat(FlatFormula::new(
                t - 2,
                flat,
                shapes,
                (*pair, forbidden),
                symmetry,
            )?),
            _ => refuse!(
                "the matrix encoding has no form for a split or a group; use --encoding points"
            ),
        };
        limits::clauses(formula.estimate())?;
        Ok(formula)
    }

    /// About how many clauses there are.
    fn estimate(&self) -> f64 {
        match self {
            Self::Points(formula) => formula.estimate(),
            Self::Matrix(formula) => formula.estimate(),
            Self::Orbits(formula) => formula.estimate(),
            Self::Flat(formula) => formula.points.estimate(),
        }
    }

    /// The variables 1 to this describe the set; the rest are auxiliary.
    pub(crate) fn primaries(&self) -> usize {
        match self {
            Self::Points(formula) => formula.primaries(),
            Self::Matrix(formula) => formula.primaries(),
            Self::Orbits(formula) => formula.primaries(),
            Self::Flat(formula) => formula.points.primaries(),
        }
    }

    /// Streams the clauses, always the same ones in the same order.
    pub(crate) fn emit(&self, emit: &mut Emit) -> Result<Counts> {
        let mut clauses = Clauses::new(self.primaries(), emit);
        match self {
            Self::Points(formula) => formula.encode(&mut clauses),
            Self::Matrix(formula) => formula.encode(&mut clauses),
            Self::Orbits(formula) => formula.encode(&mut clauses),
            Self::Flat(formula) => formula.encode(&mut clauses),
        }?;
        Ok(clauses.counts)
    }
}

#[cfg(all(test, feature = "solve"))]
mod tests;
