//! A case as clauses. `encodings/README.md` specifies each encoding and says why it is sound.
//!
//! Stored formulas and certificates are checked against what this module builds, so a change to
//! the clauses needs a new format version beside the old one.

pub(crate) mod clauses;
mod dimacs;
mod every_set;
pub(crate) mod flat;
pub(crate) mod matrix;
mod maximal;
mod orbits;
mod points;
pub(crate) mod style;

use self::clauses::{Clauses, Counts, Emit, Sink};
use self::every_set::EverySetFormula;
use self::flat::FlatFormula;
use self::matrix::MatrixFormula;
use self::orbits::OrbitsFormula;
use self::points::{Models, PointsFormula};
use self::style::{Encoding, Style, Symmetry};
use super::problem::case::{Case, CaseForm};
use super::support::error::{Result, refuse};
use super::support::limits;

/// A formula that is satisfiable iff its case has a set.
pub(crate) enum CaseFormula {
    Points(PointsFormula),
    Matrix(MatrixFormula),
    Orbits(OrbitsFormula),
    Flat(FlatFormula),
    EverySet(EverySetFormula),
}

/// What the points encoding is to allow. The other encodings are refused if they cannot do as much.
fn models(case: &Case, style: Style) -> Result<Models> {
    let extends = match &case.form {
        CaseForm::Extend { .. } => true,
        CaseForm::Any { generators, .. } => generators.is_empty(),
        CaseForm::Layer { .. } | CaseForm::FourLayers { .. } | CaseForm::Orbits { .. } => false,
    };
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

impl CaseFormula {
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
            (CaseForm::Any { given, generators }, Encoding::Points) => {
                let (given, generators) = (given.clone(), generators.clone());
                Self::EverySet(EverySetFormula {
                    t,
                    n,
                    given,
                    generators,
                    models,
                })
            }
            _ if symmetry == Symmetry::None => refuse!(
                "--symmetry none goes with neither a split nor --encoding matrix: both fix \
                 coordinates"
            ),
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
            Self::EverySet(formula) => formula.estimate(),
        }
    }

    /// The variables 1 to this describe the set; the rest are auxiliary.
    pub(crate) fn primaries(&self) -> usize {
        match self {
            Self::Points(formula) => formula.primaries(),
            Self::Matrix(formula) => formula.primaries(),
            Self::Orbits(formula) => formula.primaries(),
            Self::Flat(formula) => formula.points.primaries(),
            Self::EverySet(formula) => formula.primaries(),
        }
    }

    /// Streams the clauses, always the same ones in the same order.
    pub(crate) fn emit(&self, emit: &mut Emit) -> Result<Counts> {
        self.encode(Sink::Clauses(emit))
    }

    /// The same as linear constraints, which have other auxiliary variables.
    #[cfg(feature = "solve")]
    pub(crate) fn emit_linear(&self, emit: &mut clauses::EmitLinear) -> Result<Counts> {
        self.encode(Sink::Linear(emit))
    }

    fn encode(&self, sink: Sink) -> Result<Counts> {
        let mut clauses = Clauses::new(self.primaries(), sink);
        match self {
            Self::Points(formula) => formula.encode(&mut clauses),
            Self::Matrix(formula) => formula.encode(&mut clauses),
            Self::Orbits(formula) => formula.encode(&mut clauses),
            Self::Flat(formula) => formula.encode(&mut clauses),
            Self::EverySet(formula) => formula.encode(&mut clauses),
        }?;
        Ok(clauses.counts)
    }
}

#[cfg(all(test, feature = "solve"))]
mod every_set_tests;
#[cfg(test)]
mod released_tests;
#[cfg(all(test, feature = "solve"))]
mod tests;
