//! A formula for a solver in the same process.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyList;
use sidon::{Point, Question, Settings};

use crate::deciding::answer_to_python;
use crate::job::Limits;
use crate::values::{Asked, Plain, from_python, long_list, named, raise};

#[pyclass(frozen, module = "sidon._native")]
pub(crate) struct Formula {
    question: Question,
    formula: Arc<sidon::Formula>,
}

#[pymethods]
impl Formula {
    #[new]
    fn new(
        asked: &Bound<PyAny>,
        encoding: &str,
        symmetry: &str,
        exact: bool,
        limits: Limits,
    ) -> PyResult<Self> {
        let question = from_python::<Asked>(asked)?.question().map_err(raise)?;
        let mut settings = Settings::default();
        settings.encoding = named("encoding", encoding).map_err(raise)?;
        settings.symmetry = named("symmetry", symmetry).map_err(raise)?;
        settings.exact = exact;
        limits.run(asked.py(), move |control| {
            let formula = sidon::formula(&question, &settings, control)?.into();
            Ok(Self { question, formula })
        })
    }

    #[getter]
    fn question(&self) -> String {
        self.question.to_string()
    }

    #[getter]
    fn variables(&self) -> u32 {
        self.formula.variables
    }

    #[getter]
    fn fixed(&self) -> &[Point] {
        &self.formula.fixed
    }

    #[getter]
    fn points(&self) -> &[Vec<Point>] {
        &self.formula.points
    }

    fn clauses<'py>(&self, py: Python<'py>, limits: Limits) -> Plain<'py> {
        let formula = self.formula.clone();
        let literals = limits.run(py, move |control| {
            // As in DIMACS, 0 ends a clause.
            let mut literals: Vec<i32> = Vec::new();
            formula
                .for_each_clause(control, |clause| literals.extend(clause.iter().chain(&[0])))?;
            Ok(literals)
        })?;
        long_list(
            py,
            literals.split_inclusive(|&literal| literal == 0),
            |clause| Ok(PyList::new(py, &clause[..clause.len() - 1])?.into_any()),
        )
    }

    fn text(&self, py: Python, limits: Limits) -> PyResult<String> {
        let formula = self.formula.clone();
        limits.run(py, move |control| {
            let mut text = Vec::new();
            formula.write(&mut text, control)?;
            Ok(String::from_utf8_lossy(&text).into())
        })
    }

    fn decode<'py>(&self, py: Python<'py>, model: Vec<i32>, limits: Limits) -> Plain<'py> {
        let formula = self.formula.clone();
        let answer = limits.run(py, move |_| formula.decode(&model))?;
        answer_to_python(py, &self.question, &answer)
    }
}
