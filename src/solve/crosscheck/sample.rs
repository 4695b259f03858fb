//! A seeded sample of four-layer cases, each decided by a SAT solver and by the cover engine.

use std::time::{Duration, Instant};

use itertools::Itertools;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use rayon::prelude::*;
use serde::Serialize;

use super::Opinion;
use crate::code::algebra::flats::{Layers, fullest_partitions, within_flat};
use crate::code::algebra::subsets::{free_sums, pair_sums};
use crate::records::construct::largest_construction;
use crate::solve::case_engine::CaseEngine;
use crate::solve::driver;
use crate::solve::driver::cases::Byproduct;
use crate::solve::driver::derivation::Derivation;
use crate::solve::driver::representatives;
use crate::solve::planner::reach;
use crate::solve::settings::{Engine, Settings, Split};
use crate::trusted::problem::argument::{Argument, Step};
use crate::trusted::problem::case::{Branch, CaseName};
use crate::trusted::problem::question::Question;
use crate::trusted::problem::split::{CaseSplit, Cut, Part};
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, refuse};

const DIMENSIONS: std::ops::RangeInclusive<u32> = reach::WHOLE_CENSUS..=reach::FOUR_LAYERS;
const MOST_CASES: usize = 100_000;

/// Which four-layer cases [`crosscheck_sample`] draws, and who takes them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SampleSettings {
    /// How many cases; 8 by default.
    pub cases: usize,
    /// The same seed draws the same cases.
    pub seed: u64,
    /// The command of an outside SAT solver, in the place of varisat.
    pub solver: Option<String>,
    /// A method that takes longer on one case counts as not run; 20 seconds by default.
    pub patience: Duration,
}

impl Default for SampleSettings {
    fn default() -> Self {
        Self {
            cases: 8,
            seed: 0,
            solver: None,
            patience: Duration::from_secs(20),
        }
    }
}

/// One case, with what both methods say of it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SampledCase {
    /// The number of points.
    pub n: u64,
    /// Its name in the refutation of that size, or `None` for a case built around a known set.
    pub name: Option<String>,
    /// What the cover engine says.
    pub cover: Opinion,
    /// What the SAT solver says.
    pub sat: Opinion,
    /// The solver's time, with that of making the formula.
    pub sat_seconds: f64,
    /// False if a method is wrong, or the two contradict each other.
    pub agree: bool,
}

/// The cover engine against SAT on a sample of four-layer cases.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Sample {
    /// The dimension of the space.
    pub t: u32,
    /// Whether every case agrees.
    pub agree: bool,
    /// The cases, in the order drawn.
    pub cases: Vec<SampledCase>,
    /// How many cases the whole refutation has on a SAT solver.
    pub refutation_cases: usize,
}

/// Tests the cover engine against a SAT solver on four-layer cases in F_2^`t`, for t from 9 to 11.
///
/// Every other case is drawn evenly from the refutation of one point more than the largest set
/// that is quickly found. The rest are built around that set, and so have one. A disagreement is no
/// error: see [`Sample::agree`]. If no case is decided by both, that is [`Error::Unfinished`].
///
/// ```
/// let mut settings = sidon::SampleSettings::default();
/// settings.cases = 1;
/// let sample = sidon::crosscheck_sample(9, &settings, &sidon::Control::default())?;
/// assert_eq!(sample.cases[0].sat, sidon::Opinion::Exists);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn crosscheck_sample(t: u32, settings: &SampleSettings, control: &Control) -> Result<Sample> {
    if !DIMENSIONS.contains(&t) {
        refuse!("four-layer cases are sampled for t = 9 to 11, but t is {t}");
    }
    if !(1..=MOST_CASES).contains(&settings.cases) {
        refuse!(
            "a sample has from 1 to {MOST_CASES} cases, not {}",
            settings.cases
        );
    }
    let by_sat = Settings {
        engine: settings
            .solver
            .as_ref()
            .map_or(Engine::Varisat, |_| Engine::Auto),
        solver: settings.solver.clone(),
        split: Split::FourLayers,
        ..Settings::default()
    };
    let known = largest_set(t, control)?;
    let question = Question::set(t, known.len() as u64 + 1);
    let refutation = driver::refutation(&question, &by_sat, control)?;
    let partitions = fullest_partitions(t, &known);

    let progress = control.progress("cases", settings.cases);
    let each = (0..settings.cases).par_bridge().map(|draw| {
        let mut rng = Pcg64::seed_from_u64(settings.seed);
        rng.advance((draw as u128) << 64);
        let case = match refutation.case_names().choose(&mut rng) {
            Some(&name) if draw % 2 == 1 => SampledCase {
                name: Some(name.to_string()),
                ..compare(&refutation, name, settings.patience, control)?
            },
            _ => {
                let layers = &partitions[rng.random_range(0..partitions.len())];
                let (derivation, name) = case_around(t, layers, &refutation, &mut rng);
                compare(&derivation, name, settings.patience, control)?
            }
        };
        progress.step();
        Ok((draw, case))
    });
    let drawn = each.collect::<Result<Vec<_>>>()?.into_iter();
    let cases = drawn.sorted_by_key(|it| it.0).map(|it| it.1).collect_vec();
    let agree = cases.iter().all(|case| case.agree);
    if agree
        && cases
            .iter()
            .all(|it| [it.cover, it.sat].contains(&Opinion::NotRun))
    {
        return Err(Error::Unfinished(
            "no case was decided in the time given to it".into(),
        ));
    }
    Ok(Sample {
        t,
        agree,
        cases,
        refutation_cases: refutation.case_names().len(),
    })
}

/// The largest set of the census, or where there is none, of the constructions.
fn largest_set(t: u32, control: &Control) -> Result<Vec<Point>> {
    let built = largest_construction(t)?.points;
    if t > reach::TWO_LAYERS {
        return Ok(built);
    }
    let largest = representatives(t, built.len(), control)?.pop();
    Ok(largest.map_or(built, |class| class.points))
}

/// Decides one case of the plan by its own solver and by the cover engine.
fn compare(
    derivation: &Derivation,
    name: CaseName,
    patience: Duration,
    control: &Control,
) -> Result<SampledCase> {
    let opinion = |engine: &CaseEngine| {
        let limited = control.silent().within(patience);
        match derivation.run_case_on(engine, name, Byproduct::Nothing, &limited) {
            Ok(outcome) if outcome.witness.is_some() => Ok(Opinion::Exists),
            Ok(_) => Ok(Opinion::None),
            Err(Error::CheckFailed(_)) => Ok(Opinion::Wrong),
            Err(Error::Unfinished(_)) => control.check().map(|()| Opinion::NotRun),
            Err(error) => Err(error),
        }
    };
    let (cover, start) = (opinion(&CaseEngine::Cover)?, Instant::now());
    let sat = opinion(&derivation.engine)?;
    let said = |opinion| [cover, sat].contains(&opinion);
    Ok(SampledCase {
        n: derivation.case(name).n as u64,
        name: None,
        cover,
        sat,
        sat_seconds: start.elapsed().as_secs_f64(),
        agree: !(said(Opinion::Wrong) || (said(Opinion::Exists) && said(Opinion::None))),
    })
}

/// A plan like `model` with one flat and one shape, and its case that holds this set. The case has a
/// random sum of U, and forbids a random half or more of the sums that U lacks.
fn case_around(
    t: u32,
    layers: &Layers,
    model: &Derivation,
    rng: &mut impl Rng,
) -> (Derivation, CaseName) {
    let shape = layers.each_ref().map(Vec::len);
    let [flat, u, ..] = within_flat(t, layers);
    let of_u = pair_sums(&u).collect_vec();
    let mut sums = free_sums(t - 2, &flat).iter().collect_vec();
    sums.retain(|sum| !of_u.contains(sum));
    sums.shuffle(rng);
    sums.truncate(rng.random_range(sums.len() / 2..=sums.len()));
    let branch = Branch {
        class: 0,
        avoided: sums.len() as u32,
        pair: of_u.choose(rng).copied(),
    };
    sums.extend(branch.pair);
    let step = Step::Split(CaseSplit {
        cut: Cut::FourLayers {
            shapes: vec![shape],
        },
        parts: vec![Part {
            sums,
            ..Part::new(flat)
        }],
    });
    let question = Question::set(t, shape.iter().sum::<usize>() as u64);
    let argument = Argument::of_one_step(&question, step);
    let derivation = Derivation::new(argument, model.engine.clone(), model.style);
    (derivation, CaseName::Flat(branch))
}
