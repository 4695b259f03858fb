//! The library's functions.

use std::time::Duration;

use crate::code::Code;
use crate::code::matrix::Matrix;
use crate::control::Control;
use crate::error::{Error, refuse};
use crate::problem::question::{Object, Parameters, Question};
use crate::report::properties::{CodeReport, SetReport};
use crate::solve::answer::Answer;
use crate::solve::engine::Trace;
use crate::solve::options::{Engine, Options};
use crate::space::Point;
use crate::space::sums::set_fault;

/// How to answer a question. The work runs on rayon's current thread pool.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// What does the work.
    pub engine: Engine,
    /// After this long the verdict is unknown. Without it, a hard question may never return.
    pub timeout: Option<Duration>,
}

fn solve(question: &Question, settings: &Settings) -> Result<Answer, Error> {
    let options = Options {
        engine: settings.engine,
        ..Options::default()
    };
    crate::solve::solve(
        question,
        &options,
        Trace::Nothing,
        &Control::default().within(settings.timeout),
    )
}

/// Is there a Sidon set of `n` points in F_2^`t`?
///
/// ```
/// let mut settings = sidon::Settings::default();
/// settings.engine = sidon::Engine::Varisat;
/// let answer = sidon::solve_set(6, 10, &settings)?;
/// assert_eq!((answer.verdict, answer.evidence), (sidon::Verdict::None, Some(sidon::Evidence::Solver)));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn solve_set(t: u32, n: u64, settings: &Settings) -> Result<Answer, Error> {
    solve(&Question::set(t, n), settings)
}

/// Is there a binary linear code of length `n`, dimension `k` and distance at least `d` <= 6?
///
/// ```
/// let answer = sidon::solve_code(17, 9, 5, &sidon::Settings::default())?;
/// assert_eq!(answer.parity_check.unwrap().len(), 8);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn solve_code(n: u64, k: u64, d: u32, settings: &Settings) -> Result<Answer, Error> {
    solve(
        &Question::about(Object::Code(Parameters { n, k, d })),
        settings,
    )
}

/// The properties of a non-empty set of distinct points in F_2^`t`, for `t` <= 24.
///
/// ```
/// let report = sidon::check_set(3, &[1, 2, 4, 7])?;
/// assert_eq!((report.violation, report.sum_free), (Some([1, 2, 4, 7]), true));
/// assert_eq!(report.code.unwrap().d, 4);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn check_set(t: u32, points: &[Point]) -> Result<SetReport, Error> {
    match set_fault(crate::limits::set_dimension(t.into())?, points) {
        Some(fault) => Err(Error::Invalid(fault)),
        None if points.is_empty() => refuse!("the set is empty"),
        None => Ok(SetReport::of(t, points)),
    }
}

/// The code with this parity-check matrix, given as rows of 0 and 1; `None` if it holds only 0.
///
/// ```
/// let rows = [vec![1, 0, 1, 0, 1, 0, 1], vec![0, 1, 1, 0, 0, 1, 1], vec![0, 0, 0, 1, 1, 1, 1]];
/// let hamming = sidon::check_parity_check(&rows)?.unwrap();
/// assert_eq!((hamming.n, hamming.k, hamming.d, hamming.covering_radius), (7, 4, 3, 1));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn check_parity_check(rows: &[Vec<u8>]) -> Result<Option<CodeReport>, Error> {
    Ok(CodeReport::of(&Code::from_parity_check(
        &Matrix::from_rows(rows)?,
    )?))
}

/// The code with this generator matrix, given as rows of 0 and 1; `None` if it holds only 0.
///
/// ```
/// let repetition = sidon::check_generator(&[vec![1; 5]])?.unwrap();
/// assert_eq!((repetition.d, repetition.covering_radius, repetition.low_weights), (5, 2, vec![(5, 1)]));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn check_generator(rows: &[Vec<u8>]) -> Result<Option<CodeReport>, Error> {
    Ok(CodeReport::of(&Code::from_generator(&Matrix::from_rows(
        rows,
    )?)?))
}
