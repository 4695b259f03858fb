//! Every engine and bound against every other.

pub(crate) mod figures;
pub(crate) mod sample;

use std::fmt;
use std::time::Duration;

use itertools::Itertools;
use serde::Serialize;

use self::figures::Figures;
use super::answer::Verdict;
use super::decide::solve;
use super::settings::{Engine, Settings, Split};
use crate::trusted::bounds;
use crate::trusted::encode::style::{Encoding, Symmetry};
use crate::trusted::problem::question::Question;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, refuse};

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

fn compare_all(
    max_dimension: u32,
    columns: &[Column],
    patience: Duration,
    control: &Control,
) -> Result<Crosscheck> {
    let (mut table, mut comparisons) = (Vec::new(), vec![figures::theorem_against_johnson()]);
    let progress = control.progress("dimensions", max_dimension as usize);
    for t in 1..=max_dimension {
        table.extend(rows(t, columns, patience, control)?);
        let refuted = table.last().map_or(2, |row| row.n);
        comparisons.extend(figures::of_dimension(
            t,
            refuted,
            patience,
            &control.silent(),
        )?);
        progress.step();
    }
    let agree = table.iter().all(|row| row.agree) && comparisons.iter().all(|it| it.agree);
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
