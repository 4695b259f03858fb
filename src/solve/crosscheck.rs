//! Every engine and bound against every other.

use std::fmt;
use std::time::Duration;

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use super::answer::Verdict;
use super::decide::solve;
use super::planner;
use super::settings::{Engine, Settings, Split, Worker};
use super::worker::Trace;
use crate::census::classes::{Representative, representatives};
use crate::census::mass;
use crate::code::theorem;
use crate::engine::bitset::count;
use crate::engine::bitset::count::SetCount;
use crate::engine::sat;
use crate::formats::dimacs::Cnf;
use crate::trusted::bounds;
use crate::trusted::bounds::johnson;
use crate::trusted::encode::{Encoding, Symmetry};
use crate::trusted::problem::case::CaseName;
use crate::trusted::problem::question::Question;
use crate::trusted::space::frame;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, refuse};
use crate::trusted::support::limits;

/// The last dimension whose sets can be visited one by one, and whose models can.
const ENUMERATED: u32 = 8;
const MODELS_COUNTED: u32 = 7;
const MAX_DIMENSION: u32 = 10;

/// What one method says of one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Opinion {
    /// It has a checked set.
    Exists,
    /// It refutes the size.
    None,
    /// The bounds allow the size.
    Open,
    /// Too slow, or no such form of the question.
    NotRun,
    /// Its witness failed the check.
    Wrong,
}

impl fmt::Display for Opinion {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Exists => "exists",
            Self::None => "none",
            Self::Open => "open",
            Self::NotRun => "not run",
            Self::Wrong => "WRONG",
        })
    }
}

type Decide = dyn Fn(u32, u64, &Control) -> Result<Opinion> + Sync;

/// A method, with its name in the table.
struct Column {
    name: &'static str,
    decide: Box<Decide>,
}

/// What each method says of n points in F_2^t.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct CrosscheckRow {
    /// The dimension of the space.
    pub t: u32,
    /// The number of points.
    pub n: u64,
    /// One for each of [`Crosscheck::columns`].
    pub cells: Vec<Opinion>,
    /// Whether they all fit together.
    pub agree: bool,
}

/// Two routes to the same figures.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Figures {
    /// What is compared.
    pub what: String,
    /// The figures by each route.
    pub values: [Vec<u64>; 2],
    /// Whether they are equal.
    pub agree: bool,
}

/// Every engine and bound against every other.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Crosscheck {
    /// Whether all rows and all comparisons agree.
    pub agree: bool,
    /// The names of the methods.
    pub columns: Vec<&'static str>,
    /// For each dimension, the sizes up to the first for which no method has a set.
    pub rows: Vec<CrosscheckRow>,
    /// Counts and bounds that were computed in two ways.
    pub comparisons: Vec<Figures>,
}

/// Asks every method about every size up to F_2^`max_dimension`, which may be 1 to 10.
///
/// `solver` adds the command of an outside SAT solver. A method that takes longer than `patience`
/// on one question counts as not run. A disagreement is no error: see [`Crosscheck::agree`].
///
/// ```
/// let patience = std::time::Duration::from_secs(20);
/// assert!(sidon::crosscheck(5, None, patience, &sidon::Control::default())?.agree);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn crosscheck(
    max_dimension: u32,
    solver: Option<&str>,
    patience: Duration,
    control: &Control,
) -> Result<Crosscheck> {
    if !(1..=MAX_DIMENSION).contains(&max_dimension) {
        refuse!("the last dimension must run from 1 to {MAX_DIMENSION}, but is {max_dimension}");
    }
    compare_all(max_dimension, &columns(solver), patience, control)
}

fn compare(what: String, values: [Vec<u64>; 2]) -> Figures {
    Figures {
        what,
        agree: values[0] == values[1],
        values,
    }
}

impl Column {
    /// The column of `solve` with these settings, on the questions that `ask` gives.
    fn solving(
        name: &'static str,
        settings: Settings,
        ask: impl Fn(u32, u64) -> Option<Question> + Sync + 'static,
    ) -> Self {
        let decide = move |t, n, control: &Control| {
            let Some(question) = ask(t, n) else {
                return Ok(Opinion::NotRun);
            };
            Ok(match solve(&question, &settings, control)?.verdict {
                Verdict::Exists => Opinion::Exists,
                Verdict::Unknown => Opinion::NotRun,
                _ => Opinion::None,
            })
        };
        Self {
            name,
            decide: Box::new(decide),
        }
    }
}

fn columns(solver: Option<&str>) -> Vec<Column> {
    let sat = |encoding, symmetry| Settings {
        engine: Engine::Varisat,
        encoding,
        symmetry,
        ..Settings::default()
    };
    let native = |engine, split| Settings {
        engine,
        split,
        ..Settings::default()
    };
    // The largest sizes at t = 7 to 10 that a method answers within seconds.
    let in_reach = |t: u32, n: u64, most: [u64; 4]| t < 7 || n <= most[t as usize - 7];
    let set = move |most| move |t, n| in_reach(t, n, most).then(|| Question::set(t, n));
    let code = move |d| {
        move |t, n: u64| {
            let k = n
                .checked_sub(u64::from(t) + 1)
                .filter(|&k| k > 0 && in_reach(t, n, [13, 19, 25, 35]))?;
            Some(Question::code(n - u64::from(d == 5), k, d))
        }
    };
    let by_bounds = |t, n, _: &Control| {
        Ok(if bounds::exclusion(t, n).is_some() {
            Opinion::None
        } else {
            Opinion::Open
        })
    };
    let mut columns = vec![
        Column {
            name: "bounds",
            decide: Box::new(by_bounds),
        },
        Column::solving(
            "bitset",
            native(Engine::Bitset, Split::None),
            set([13, 19, 22, 29]),
        ),
        Column::solving(
            "cover",
            native(Engine::Cover, Split::Hyperplane),
            set([13, 19, 25, 35]),
        ),
        Column::solving(
            "4 layers",
            native(Engine::Cover, Split::FourLayers),
            set([13, 19, 25, 35]),
        ),
        Column::solving(
            "points",
            sat(Encoding::Points, Symmetry::Full),
            set([13, 19, 25, 32]),
        ),
        Column::solving(
            "points/frame",
            sat(Encoding::Points, Symmetry::Frame),
            set([13, 17, 25, 32]),
        ),
        Column::solving(
            "matrix",
            sat(Encoding::Matrix, Symmetry::Full),
            set([13, 19, 20, 24]),
        ),
        Column::solving(
            "matrix/frame",
            sat(Encoding::Matrix, Symmetry::Frame),
            set([12, 17, 20, 24]),
        ),
        Column::solving("code d=5", native(Engine::Auto, Split::Auto), code(5)),
        Column::solving("code d=6", native(Engine::Auto, Split::Auto), code(6)),
    ];
    columns.extend(solver.map(|solver| {
        Column::solving(
            "solver",
            Settings {
                solver: Some(solver.into()),
                ..Settings::default()
            },
            set([13, 19, 25, 32]),
        )
    }));
    columns
}

/// The rows of one dimension, up to the first size for which no column has a set.
fn rows(
    t: u32,
    columns: &[Column],
    patience: Duration,
    control: &Control,
) -> Result<Vec<CrosscheckRow>> {
    let mut rows = Vec::new();
    for n in 1.. {
        let cell =
            |column: &Column| match (column.decide)(t, n, &control.silent().within(Some(patience)))
            {
                Err(Error::CheckFailed(_)) => Ok(Opinion::Wrong),
                other => control.check().and(other),
            };
        let cells: Vec<Opinion> = columns.iter().map(cell).try_collect()?;
        let exists = cells.contains(&Opinion::Exists);
        let agree = exists != cells.contains(&Opinion::None) && !cells.contains(&Opinion::Wrong);
        if agree
            || cells
                .iter()
                .any(|cell| !matches!(cell, Opinion::Open | Opinion::NotRun))
        {
            rows.push(CrosscheckRow { t, n, cells, agree });
        } else {
            return Err(Error::Unfinished(format!(
                "no engine decided t = {t}, n = {n} in the time given to a cell"
            )));
        }
        if !exists {
            break;
        }
    }
    Ok(rows)
}

fn models_against_sets(t: u32, sizes: &[SetCount], control: &Control) -> Result<Figures> {
    let settings = Settings {
        engine: Engine::Varisat,
        symmetry: Symmetry::Frame,
        ..Settings::default()
    };
    let range = t as usize + 1..=t as usize + 1 + sizes.len();
    let models = range.clone().into_par_iter().map(|n| {
        let plan = planner::unsplit(&Question::set(t, n as u64), &settings, control)?;
        sat::count::models(&Cnf::new(&plan.case(CaseName::Whole), plan.style)?, control)
    });
    let sets = range.map(|n| {
        sizes
            .iter()
            .filter(|size| size.n >= n)
            .map(|size| size.sets)
            .sum()
    });
    Ok(compare(
        format!("t = {t}: models, and enumerated sets of each size or more"),
        [models.collect::<Result<_>>()?, sets.collect()],
    ))
}

fn census_against_sets(t: u32, sizes: &[SetCount], control: &Control) -> Result<Figures> {
    let classes = representatives(t, 0, control)?;
    let mass = |size: &[Representative]| {
        size.iter()
            .map(|class| mass::frame_sets(t, class))
            .sum::<Option<u64>>()
            .unwrap_or(0)
    };
    let masses = classes
        .chunk_by(|a, b| a.points.len() == b.points.len())
        .map(mass)
        .collect();
    Ok(compare(
        format!("t = {t}: the census's mass, and enumerated sets"),
        [masses, sizes.iter().map(|size| size.sets).collect()],
    ))
}

/// Which of the split's cases have a set, by SAT and by the cover engine.
fn sat_against_native(t: u32, n: u64, control: &Control) -> Result<Figures> {
    let settings = Settings {
        engine: Engine::Varisat,
        split: Split::Hyperplane,
        ..Settings::default()
    };
    let mut plan = planner::make_plan(&Question::set(t, n), &settings, control)?;
    let mut cases_with_sets = |worker| -> Result<Vec<u64>> {
        plan.worker = worker;
        let outcomes = plan
            .case_names()
            .par_iter()
            .map(|&name| plan.run_case(name, Trace::Nothing, control));
        let outcomes: Vec<_> = outcomes.collect::<Result<_>>()?;
        let places = outcomes
            .iter()
            .positions(|outcome| outcome.witness.is_some());
        Ok(places.map(|place| place as u64 + 1).collect())
    };
    let values = [
        cases_with_sets(Worker::Varisat)?,
        cases_with_sets(Worker::Cover)?,
    ];
    let cases = plan.case_names().len();
    Ok(compare(
        format!("t = {t}, n = {n}: which of {cases} cases have a set, by SAT and natively"),
        values,
    ))
}

fn compare_all(
    max_dimension: u32,
    columns: &[Column],
    patience: Duration,
    control: &Control,
) -> Result<Crosscheck> {
    let all = 1..=limits::BOUND_DIMENSION;
    let by_theorem = all
        .clone()
        .filter_map(theorem::evaluate)
        .map(|theorem| theorem.bound)
        .collect();
    let what = "t = 6 to 64: the theorem, and the Johnson bound".into();
    let (mut table, mut comparisons) = (
        Vec::new(),
        vec![compare(
            what,
            [by_theorem, all.filter_map(johnson::bound).collect()],
        )],
    );
    let (progress, quiet) = (
        control.progress("dimensions", max_dimension as usize),
        control.silent(),
    );
    for t in 1..=max_dimension {
        table.extend(rows(t, columns, patience, control)?);
        if t <= ENUMERATED {
            let sizes = count::count(t, &frame(t), |_| true, None, &quiet)?;
            comparisons.push(census_against_sets(t, &sizes, &quiet)?);
            comparisons.extend(
                (t <= MODELS_COUNTED)
                    .then(|| models_against_sets(t, &sizes, &quiet))
                    .transpose()?,
            );
        } else if t == ENUMERATED + 1 {
            let refuted = table.last().map_or(2, |row| row.n);
            comparisons.extend([
                sat_against_native(t, refuted - 1, &quiet)?,
                sat_against_native(t, refuted, &quiet)?,
            ]);
        }
        progress.step();
    }
    let agree =
        table.iter().all(|row| row.agree) && comparisons.iter().all(|comparison| comparison.agree);
    Ok(Crosscheck {
        agree,
        columns: columns.iter().map(|column| column.name).collect(),
        rows: table,
        comparisons,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_faulty_engine_is_caught_where_it_errs() {
        for (size, lie) in [(7, Opinion::None), (8, Opinion::Exists)] {
            let decide = move |t, n, _: &Control| {
                Ok(if (t, n) == (5, size) {
                    lie
                } else {
                    Opinion::NotRun
                })
            };
            let mut columns = columns(None);
            columns.push(Column {
                name: "faulty",
                decide: Box::new(decide),
            });
            let report = compare_all(5, &columns, Duration::MAX, &Control::default()).unwrap();
            assert!(!report.agree);
            assert_eq!(
                report
                    .rows
                    .iter()
                    .filter(|row| !row.agree)
                    .map(|row| (row.t, row.n))
                    .collect_vec(),
                [(5, size)]
            );
        }
    }
}
