//! What a formula's primary variables mean: in words, and as the set that a model describes.

use itertools::Itertools;

use super::Cnf;
use crate::trusted::encode::CaseFormula;
use crate::trusted::encode::clauses::Literal;
use crate::trusted::encode::flat::FlatFormula;
use crate::trusted::encode::matrix::MatrixFormula;
use crate::trusted::problem::case::{Case, CaseForm};
use crate::trusted::space::{Point, sorted};

impl Case {
    /// The answer within a set that an engine returned, ascending: its first n points.
    pub(crate) fn witness(&self, mut points: Vec<Point>) -> Vec<Point> {
        let has_group = match &self.form {
            CaseForm::Orbits { .. } => true,
            CaseForm::Any { generators, .. } => !generators.is_empty(),
            _ => false,
        };
        if !has_group {
            points.truncate(self.n);
        }
        sorted(points)
    }

    /// The points of the hyperplane, which a layer's formula leaves out.
    fn section(&self) -> &[Point] {
        match &self.form {
            CaseForm::Layer { section, .. } => section,
            _ => &[],
        }
    }

    /// Where a point of the formula lies: a layer's are in the hyperplane's other coset.
    fn in_space(&self, x: Point) -> Point {
        x | Point::from(matches!(self.form, CaseForm::Layer { .. })) << (self.t - 1)
    }
}

impl Cnf<'_> {
    /// The points that every model holds.
    pub(crate) fn fixed_points(&self) -> Vec<Point> {
        match (&self.formula, &self.case.form) {
            (
                CaseFormula::Points(formula)
                | CaseFormula::Flat(FlatFormula {
                    points: formula, ..
                }),
                _,
            ) => {
                let fixed = formula.fixed.iter().map(|&x| self.case.in_space(x));
                self.case.section().iter().copied().chain(fixed).collect()
            }
            (_, CaseForm::Extend { base, .. } | CaseForm::Any { given: base, .. }) => base.clone(),
            _ => Vec::new(),
        }
    }

    /// For each primary variable, the points that it puts in the set. A matrix's entries have none.
    pub(crate) fn points_of_variables(&self) -> Vec<Vec<Point>> {
        match &self.formula {
            CaseFormula::Points(formula)
            | CaseFormula::Flat(FlatFormula {
                points: formula, ..
            }) => {
                let points = formula.candidates.iter();
                points.map(|&x| vec![self.case.in_space(x)]).collect()
            }
            CaseFormula::Orbits(formula) => formula.orbits.clone(),
            CaseFormula::EverySet(_) => (0..1 << self.case.t).map(|x| vec![x]).collect(),
            CaseFormula::Matrix(_) => Vec::new(),
        }
    }

    /// What the primary variables mean, line by line.
    pub(super) fn legend(&self) -> Vec<String> {
        let (t, fixed) = (self.case.t, self.fixed_points());
        let holds = format!("The set holds {}.", fixed.iter().join(" "));
        match &self.formula {
            CaseFormula::Points(formula)
            | CaseFormula::Flat(FlatFormula {
                points: formula, ..
            }) => {
                let key = "Each variable:point below says that the set holds that point too.";
                let entries = (1..)
                    .zip(&formula.candidates)
                    .map(|(variable, &x)| format!("{variable}:{}", self.case.in_space(x)));
                let mut lines = vec![holds, key.into()];
                lines.extend(
                    entries
                        .chunks(12)
                        .into_iter()
                        .map(|mut line| line.join(" ")),
                );
                lines
            }
            CaseFormula::Matrix(formula) => {
                let (rows, columns) = (t + 1, formula.columns);
                let map = MatrixFormula::to_space(t, &fixed);
                vec![
                    holds,
                    format!(
                        "Variable {rows}j + i + 1 is row i of column j, for 0 <= i <= {t} and 0 \
                         <= j < {columns}."
                    ),
                    format!(
                        "Row {t} makes the column's weight odd. A column is the point {} plus",
                        map.shift
                    ),
                    format!(
                        "those of {} whose rows hold a one.",
                        map.columns.iter().join(" ")
                    ),
                ]
            }
            CaseFormula::EverySet(_) => {
                vec!["Variable x + 1 says that the set holds the point x.".into()]
            }
            CaseFormula::Orbits(formula) => {
                let key = "Each variable below says that the set holds the orbit beside it.";
                let lines = (1..)
                    .zip(&formula.orbits)
                    .map(|(variable, orbit)| format!("{variable}: {}", orbit.iter().join(" ")));
                [key.into()].into_iter().chain(lines).collect()
            }
        }
    }

    /// The case's set within a model, not yet checked.
    pub(crate) fn decode(&self, model: impl IntoIterator<Item = Literal>) -> Vec<Point> {
        self.case.witness(self.points_of_model(model))
    }

    /// All the points of a model, the fixed ones first. Variables that it omits are false.
    pub(crate) fn points_of_model(&self, model: impl IntoIterator<Item = Literal>) -> Vec<Point> {
        let mut values = vec![false; self.formula.primaries()];
        for literal in model.into_iter().filter(|&literal| literal > 0) {
            if let Some(value) = values.get_mut(literal as usize - 1) {
                *value = true;
            }
        }
        let mut points = self.fixed_points();
        match &self.formula {
            CaseFormula::Matrix(formula) => {
                let t = self.case.t as usize;
                let map = MatrixFormula::to_space(self.case.t, &points);
                let point = |column: &[bool]| {
                    column[..t]
                        .iter()
                        .rev()
                        .fold(0, |x, &bit| x << 1 | Point::from(bit))
                };
                let free_columns = values.chunks(t + 1).skip(formula.given.len());
                points.extend(free_columns.map(|column| map.apply(point(column))));
            }
            _ => {
                let chosen = self.points_of_variables().into_iter().zip(&values);
                let chosen = chosen.filter(|(_, value)| **value).flat_map(|it| it.0);
                // A given point has a variable too, where nothing is assumed.
                points = points.into_iter().chain(chosen).unique().collect();
            }
        }
        points
    }
}
