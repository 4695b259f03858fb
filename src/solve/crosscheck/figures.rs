//! Counts and bounds that can be computed in two ways.

use std::time::Duration;

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use crate::census::catalogue::Census;
use crate::census::classes::Representative;
use crate::census::mass;
use crate::code::theorem;
use crate::engine::bitset::count::{SetCount, count};
use crate::engine::sat;
use crate::engine::sat::dimacs::Cnf;
use crate::solve::answer::Verdict;
use crate::solve::case_engine::CaseEngine;
use crate::solve::classify::{classify, classify_codes};
use crate::solve::decide::solve;
use crate::solve::driver;
use crate::solve::driver::cases::Byproduct;
use crate::solve::planner::reach;
use crate::solve::settings::{Engine, Settings, Split};
use crate::trusted::bounds::johnson;
use crate::trusted::encode::style::Symmetry;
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
pub(super) fn of_dimension(
    t: u32,
    refuted: u64,
    patience: Duration,
    control: &Control,
) -> Result<Vec<Figures>> {
    let mut figures = Vec::new();
    if t > reach::WHOLE_CENSUS {
        return Ok(figures);
    }
    let census = classify(t, 0, control)?;
    if t <= ENUMERATED {
        let sizes = count(t, &frame(t), |_| true, None, control)?;
        figures.push(census_against_sets(&census, &sizes));
        figures.extend(codes_against_matrices(&census, &sizes, control)?);
        if t <= MODELS_COUNTED {
            figures.push(models_against_sets(t, &sizes, control)?);
        }
    } else {
        for n in [refuted - 1, refuted] {
            figures.push(sat_against_native(t, n, control)?);
        }
    }
    figures.extend(maximal_sizes(&census, refuted, patience, control)?);
    Ok(figures)
}

/// The mass formula for the codes of redundancy t, of each distance that has any.
fn codes_against_matrices(
    census: &Census,
    sizes: &[SetCount],
    control: &Control,
) -> Result<Vec<Figures>> {
    let t = census.t;
    // Beyond the frame itself, the sets that hold it are the matrices for distance 5.
    let of_distance_5 = sizes[1..].iter().map(|size| size.sets).collect_vec();
    let matrices = [(5, of_distance_5), (6, mass::count_systematic_codes(t, 6))];
    let mut figures = Vec::new();
    for (d, counts) in matrices {
        let mut masses = Vec::new();
        for k in 1.. {
            // Those of distance 6 come from the sets one dimension down.
            let sets = (d == 5).then_some(census);
            let classes = classify_codes(u64::from(t) + k, k, d, sets, control)?.classes;
            if classes.is_empty() {
                break;
            }
            let each = classes.par_iter().map(mass::systematic_codes);
            masses.push(each.sum::<Option<u64>>().unwrap_or(0));
        }
        if !(masses.is_empty() && counts.is_empty()) {
            let what = format!("t = {t}: the mass of the codes with d >= {d}, and their matrices");
            figures.push(compare(what, [masses, counts]));
        }
    }
    Ok(figures)
}

/// Which sizes have a maximal set: by the census, and by each engine that can tell in time.
fn maximal_sizes(
    census: &Census,
    refuted: u64,
    patience: Duration,
    control: &Control,
) -> Result<Vec<Figures>> {
    let (t, counts) = (census.t, census.sizes());
    let listed = counts.iter().filter(|size| size.maximal > 0);
    let listed = listed.map(|size| size.n as u64).collect_vec();
    let engines = [
        ("bitset", Engine::Bitset),
        ("cover", Engine::Cover),
        ("SAT", Engine::Varisat),
    ];
    // The bitset engine would visit every set once more for each size.
    let (is_large, mut figures) = (t >= ENUMERATED, Vec::new());
    for (name, engine) in engines.into_iter().skip(is_large.into()) {
        let settings = Settings {
            engine,
            timeout: Some(patience),
            derived_census: Some(census.clone()),
            ..Settings::default()
        };
        let (mut found, mut undecided) = (Vec::new(), Vec::new());
        for n in 1..=refuted {
            match solve(&Question::set(t, n).maximal(), &settings, control)?.verdict {
                Verdict::Exists => found.push(n),
                Verdict::Unknown => control.check().map(|()| undecided.push(n))?,
                _ => {}
            }
        }
        let mut what = format!("t = {t}: sizes of maximal sets, by the census and by {name}");
        if !undecided.is_empty() {
            what += &format!(" (not run: {})", undecided.iter().join(" "));
        }
        let expected = listed.iter().copied().filter(|n| !undecided.contains(n));
        figures.push(compare(what, [expected.collect(), found]));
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
        let derivation = driver::one_case(&Question::set(t, n as u64), &settings, control)?;
        sat::count::models(
            &Cnf::new(&derivation.case(CaseName::Whole), derivation.style)?,
            control,
        )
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

fn census_against_sets(census: &Census, sizes: &[SetCount]) -> Figures {
    let (t, classes) = (census.t, census.representatives());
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
    compare(
        format!("t = {t}: the census's mass, and enumerated sets"),
        [masses, sizes.iter().map(|size| size.sets).collect()],
    )
}

/// Which of the split's cases have a set, by SAT and by the cover engine.
fn sat_against_native(t: u32, n: u64, control: &Control) -> Result<Figures> {
    let settings = Settings {
        engine: Engine::Varisat,
        split: Split::Hyperplane,
        ..Settings::default()
    };
    let mut derivation = driver::refutation(&Question::set(t, n), &settings, control)?;
    let mut cases_with_sets = |engine| -> Result<Vec<u64>> {
        derivation.engine = engine;
        let outcomes = derivation
            .case_names()
            .par_iter()
            .map(|&name| derivation.run_case(name, Byproduct::Nothing, control));
        let outcomes: Vec<_> = outcomes.collect::<Result<_>>()?;
        let places = outcomes
            .iter()
            .positions(|outcome| outcome.witness.is_some());
        Ok(places.map(|place| place as u64 + 1).collect())
    };
    let values = [
        cases_with_sets(CaseEngine::Varisat)?,
        cases_with_sets(CaseEngine::Cover)?,
    ];
    let cases = derivation.case_names().len();
    Ok(compare(
        format!("t = {t}, n = {n}: which of {cases} cases have a set, by SAT and natively"),
        values,
    ))
}
