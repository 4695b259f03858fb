//! Counts and bounds that can be computed in two ways.

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use crate::census::classes::{Representative, representatives};
use crate::census::mass;
use crate::code::theorem;
use crate::engine::bitset::count::{SetCount, count};
use crate::engine::sat;
use crate::formats::dimacs::Cnf;
use crate::solve::planner;
use crate::solve::settings::{Engine, Settings, Split, Worker};
use crate::solve::worker::Byproduct;
use crate::trusted::bounds::johnson;
use crate::trusted::encode::Symmetry;
use crate::trusted::problem::case::CaseName;
use crate::trusted::problem::question::Question;
use crate::trusted::space::frame;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;
use crate::trusted::support::limits;

/// The last dimension whose sets can be visited one by one, and the last whose models can.
const ENUMERATED: u32 = 8;
const MODELS_COUNTED: u32 = 7;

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

fn compare(what: String, values: [Vec<u64>; 2]) -> Figures {
    Figures {
        what,
        agree: values[0] == values[1],
        values,
    }
}

pub(super) fn theorem_against_johnson() -> Figures {
    let all = 1..=limits::BOUND_DIMENSION;
    let by_theorem = all
        .clone()
        .filter_map(theorem::evaluate)
        .map(|it| it.bound)
        .collect();
    let what = "t = 6 to 64: the theorem, and the Johnson bound".into();
    compare(what, [by_theorem, all.filter_map(johnson::bound).collect()])
}

/// What can be compared in F_2^t, where `refuted` is the least size without a set.
pub(super) fn of_dimension(t: u32, refuted: u64, control: &Control) -> Result<Vec<Figures>> {
    let mut figures = Vec::new();
    if t <= ENUMERATED {
        let sizes = count(t, &frame(t), |_| true, None, control)?;
        figures.push(census_against_sets(t, &sizes, control)?);
        if t <= MODELS_COUNTED {
            figures.push(models_against_sets(t, &sizes, control)?);
        }
    } else if t == ENUMERATED + 1 {
        for n in [refuted - 1, refuted] {
            figures.push(sat_against_native(t, n, control)?);
        }
    }
    Ok(figures)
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
            .map(|&name| plan.run_case(name, Byproduct::Nothing, control));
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
