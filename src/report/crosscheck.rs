//! Every engine and bound against every other.

use std::time::Duration;

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use crate::bounds::{self, johnson, theorem};
use crate::census::{self, mass};
use crate::control::Control;
use crate::encode::{Encoding, Formula, Style, Symmetry};
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::question::{Object, Parameters, Question};
use crate::search::count::{self, SizeCount};
use crate::solve::answer::Verdict;
use crate::solve::engine::Trace;
use crate::solve::options::{Engine, Options, Split, Worker};
use crate::solve::planner::{self, Plan};
use crate::space::frame;
use crate::{sat, solve};

/// The last dimension whose sets can be visited one by one, and whose models can.
const ENUMERATED: u32 = 8;
const MODELS_COUNTED: u32 = 7;
pub(crate) const MAX_DIMENSION: u32 = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Cell {
    Exists,
    None,
    /// The bounds allow the size.
    Open,
    /// Too slow, or no such form of the question.
    NotRun,
    /// A witness failed its check.
    Wrong,
}

type Decide = dyn Fn(u32, u64, &Control) -> Result<Cell> + Sync;

pub(crate) struct Column {
    pub(crate) name: &'static str,
    decide: Box<Decide>,
}

#[derive(Serialize)]
pub(crate) struct Row {
    pub(crate) t: u32,
    pub(crate) n: u64,
    pub(crate) cells: Vec<Cell>,
    pub(crate) agree: bool,
}

/// Two routes to the same figures.
#[derive(Serialize)]
pub(crate) struct Comparison {
    pub(crate) what: String,
    pub(crate) values: [Vec<u64>; 2],
    pub(crate) agree: bool,
}

#[derive(Serialize)]
pub(crate) struct Crosscheck {
    pub(crate) agree: bool,
    pub(crate) columns: Vec<&'static str>,
    pub(crate) rows: Vec<Row>,
    pub(crate) comparisons: Vec<Comparison>,
}

fn compare(what: String, values: [Vec<u64>; 2]) -> Comparison {
    Comparison {
        what,
        agree: values[0] == values[1],
        values,
    }
}

impl Column {
    /// The column of `solve` with these options, on the questions that `ask` gives.
    fn solving(
        name: &'static str,
        options: Options,
        ask: impl Fn(u32, u64) -> Option<Question> + Sync + 'static,
    ) -> Self {
        let decide = move |t, n, control: &Control| {
            let Some(question) = ask(t, n) else {
                return Ok(Cell::NotRun);
            };
            Ok(
                match solve::solve(&question, &options, Trace::Nothing, control)?.verdict {
                    Verdict::Exists => Cell::Exists,
                    Verdict::Unknown => Cell::NotRun,
                    _ => Cell::None,
                },
            )
        };
        Self {
            name,
            decide: Box::new(decide),
        }
    }
}

pub(crate) fn columns(solver: Option<String>) -> Vec<Column> {
    let sat = |encoding, symmetry| Options {
        engine: Engine::Varisat,
        style: Style { encoding, symmetry },
        ..Options::default()
    };
    let native = |engine, split| Options {
        engine,
        split,
        ..Options::default()
    };
    // The largest sizes at t = 7 to 10 that a method answers within seconds.
    let in_reach = |t: u32, n: u64, most: [u64; 4]| t < 7 || n <= most[t as usize - 7];
    let set = move |most| move |t, n| in_reach(t, n, most).then(|| Question::set(t, n));
    let code = move |d| {
        move |t, n: u64| {
            let k = n
                .checked_sub(u64::from(t) + 1)
                .filter(|&k| k > 0 && in_reach(t, n, [13, 19, 25, 35]))?;
            Some(Question::about(Object::Code(Parameters {
                n: n - u64::from(d == 5),
                k,
                d,
            })))
        }
    };
    let by_bounds = |t, n, _: &Control| {
        Ok(if bounds::exclusion(t, n).is_some() {
            Cell::None
        } else {
            Cell::Open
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
            Options {
                solver: Some(solver),
                ..Options::default()
            },
            set([13, 19, 25, 32]),
        )
    }));
    columns
}

/// The rows of one dimension, up to the first size for which no column has a set.
fn rows(t: u32, columns: &[Column], patience: Duration, control: &Control) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for n in 1.. {
        let cell =
            |column: &Column| match (column.decide)(t, n, &control.silent().within(Some(patience)))
            {
                Err(Error::CheckFailed(_)) => Ok(Cell::Wrong),
                other => control.check().and(other),
            };
        let cells: Vec<Cell> = columns.iter().map(cell).try_collect()?;
        let exists = cells.contains(&Cell::Exists);
        let agree = exists != cells.contains(&Cell::None) && !cells.contains(&Cell::Wrong);
        if agree
            || cells
                .iter()
                .any(|cell| !matches!(cell, Cell::Open | Cell::NotRun))
        {
            rows.push(Row { t, n, cells, agree });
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

fn models_against_sets(t: u32, sizes: &[SizeCount], control: &Control) -> Result<Comparison> {
    let style = Style {
        encoding: Encoding::Points,
        symmetry: Symmetry::Frame,
    };
    let options = Options {
        engine: Engine::Varisat,
        style,
        ..Options::default()
    };
    let range = t as usize + 1..=t as usize + 1 + sizes.len();
    let models = range.clone().into_par_iter().map(|n| {
        let plan = planner::unsplit(&Question::set(t, n as u64), &options, control)?;
        plan.cases()
            .map(|(_, case)| sat::count::models(&Formula::new(&case, style)?, control))
            .sum()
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

fn census_against_sets(t: u32, sizes: &[SizeCount], control: &Control) -> Result<Comparison> {
    let classes = census::classify(t, 0, control)?;
    let mass = |size: &[census::Class]| {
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

/// Which of the split's cases have a set, by SAT and by the packing search.
fn sat_against_native(t: u32, n: u64, control: &Control) -> Result<Comparison> {
    let options = Options {
        engine: Engine::Varisat,
        split: Split::Hyperplane,
        ..Options::default()
    };
    let by_sat = planner::plan(&Question::set(t, n), &options, control)?
        .ok_or_else(|| planner::out_of_reach(&options))?;
    let cases = by_sat.cases().collect_vec();
    let with_sets = |plan: &Plan| -> Result<Vec<u64>> {
        let outcomes = cases
            .par_iter()
            .map(|(name, case)| plan.run_case(name, case, Trace::Nothing, control));
        let outcomes: Vec<_> = outcomes.collect::<Result<_>>()?;
        Ok(outcomes
            .iter()
            .positions(|outcome| outcome.witness.is_some())
            .map(|place| place as u64 + 1)
            .collect())
    };
    let values = [
        with_sets(&by_sat)?,
        with_sets(&Plan {
            worker: Worker::Cover,
            ..by_sat.clone()
        })?,
    ];
    Ok(compare(
        format!(
            "t = {t}, n = {n}: which of {} cases have a set, by SAT and natively",
            cases.len()
        ),
        values,
    ))
}

pub(crate) fn crosscheck(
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
        for (size, lie) in [(7, Cell::None), (8, Cell::Exists)] {
            let decide = move |t, n, _: &Control| {
                Ok(if (t, n) == (5, size) {
                    lie
                } else {
                    Cell::NotRun
                })
            };
            let mut columns = columns(None);
            columns.push(Column {
                name: "faulty",
                decide: Box::new(decide),
            });
            let report = crosscheck(5, &columns, Duration::MAX, &Control::default()).unwrap();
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
