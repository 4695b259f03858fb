//! Bounds, constructions and searches.

use pyo3::prelude::*;
use serde::Deserialize;
use serde_json::json;
use sidon::{AffineMap, BestSet, Error, Goal, Start};

use crate::given::Given;
use crate::job::Limits;
use crate::values::{Plain, from_python, named_if_given, to_python};

#[pyfunction]
pub(crate) fn bounds(py: Python<'_>, dimensions: Vec<u32>, limits: Limits) -> Plain<'_> {
    let rows = limits.run(py, move |control| {
        let rows = dimensions.iter().map(|&t| sidon::bounds(t..=t, control));
        Ok(rows.collect::<Result<Vec<_>, _>>()?.concat())
    })?;
    to_python(py, &rows)
}

#[pyfunction]
pub(crate) fn construct(
    py: Python<'_>,
    t: u32,
    family: Option<String>,
    limits: Limits,
) -> Plain<'_> {
    let built = limits.run(py, move |control| {
        sidon::construct(t, named_if_given("family", family)?, control)
    })?;
    let fields = json!({
        "t": t, "n": built.points.len(), "witness": built.points, "family": built.family,
        "recipe": built.recipe, "published_lower": sidon::published_record(t),
    });
    to_python(py, &fields)
}

/// A goal, not yet checked.
#[derive(Deserialize)]
struct Wanted {
    t: u32,
    n: Option<usize>,
    smallest: bool,
    seed: u64,
    group: Option<Vec<AffineMap>>,
    start: Option<Given>,
    from_scratch: bool,
    sboxes: Vec<Given>,
    only_sboxes: bool,
}

impl Wanted {
    fn goal(self) -> Result<Goal, Error> {
        let mut goal = Goal::new(self.t);
        (goal.size, goal.smallest, goal.seed) = (self.n, self.smallest, self.seed);
        (goal.group, goal.only_sboxes) = (self.group, self.only_sboxes);
        goal.start = match (self.start, self.from_scratch) {
            (Some(given), _) => Start::Set(given.points(Some(self.t))?),
            (None, true) => Start::Scratch,
            (None, false) => Start::Construction,
        };
        goal.sboxes = self
            .sboxes
            .into_iter()
            .map(Given::sbox)
            .collect::<Result<_, _>>()?;
        Ok(goal)
    }
}

#[pyfunction]
pub(crate) fn search<'py>(wanted: &Bound<'py, PyAny>, limits: Limits) -> Plain<'py> {
    let (py, wanted) = (wanted.py(), from_python::<Wanted>(wanted)?);
    let (t, seed) = (wanted.t, wanted.seed);
    let best: BestSet = limits.run_with_interim(py, move |control, interim| {
        let keep = |best: &BestSet| {
            interim.set(best.clone());
            Ok(())
        };
        let best = sidon::search(&wanted.goal()?, control, keep)?.best;
        if best.points.is_empty() {
            control.check()?;
        }
        Ok(best)
    })?;
    let fields = json!({
        "t": t, "n": best.points.len(), "witness": best.points, "recipe": best.recipe, "seed": seed,
        "group": {"name": best.group, "generators": best.generators},
    });
    to_python(py, &fields)
}
