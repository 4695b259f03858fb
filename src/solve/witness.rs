//! Quick ways to a set, tried before anything exhaustive.

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::planner::reach;
use crate::code::algebra::subsets::is_maximal;
use crate::records::construct::largest_construction;
use crate::records::search::{Goal, completed_at_random, pursue};
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::space::sums::two_sums;
use crate::trusted::space::{Point, sorted};
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::Result;

/// How often given points are completed at random, in the hope of a maximal set of the right size.
const COMPLETIONS: usize = 64;

/// A set that answers the question, and how it was found.
pub(crate) struct Found {
    pub(crate) points: Vec<Point>,
    pub(crate) method: String,
}

impl Found {
    fn within(question: &Question, n: u64, mut points: Vec<Point>, method: String) -> Option<Self> {
        let enough = points.len() as u64 >= n;
        if question.group.is_none() {
            points.truncate(n as usize);
        }
        enough.then(|| Self {
            points: sorted(points),
            method,
        })
    }
}

/// Adds to the Sidon set each point that fits, in ascending order, up to n points.
fn greedy(t: u32, mut points: Vec<Point>, n: u64, control: &Control) -> Result<Vec<Point>> {
    let (mut sums, mut pulse) = (two_sums(t, &points), Pulse::new(control));
    for x in 0..1 << t {
        pulse.beat(1)?;
        if (points.len() as u64) < n && !points.iter().any(|y| sums.contains(x ^ y)) {
            points.iter().for_each(|y| _ = sums.insert(x ^ y));
            points.push(x);
        }
    }
    Ok(points)
}

/// The heats of a short search, which should cost little beside the exhaustive search that follows.
/// Above the last dimension of the split LP none follows, and the search that comes instead has no limit.
pub(super) fn short_search(t: u32) -> u32 {
    u32::from(t <= reach::FLOORS)
}

/// Constructions and a short search.
pub(crate) fn quick(question: &Question, size: Size, control: &Control) -> Result<Option<Found>> {
    let Size { t, n } = size;
    if question.maximal {
        return quick_maximal(question, size, control);
    }
    if !question.containing.is_empty() || (question.is_plain() && n <= u64::from(t) + 1) {
        let points = greedy(t, question.base(t), n, control)?;
        return Ok(Found::within(
            question,
            n,
            points,
            "taking each point that fits".into(),
        ));
    }
    if question.is_plain() {
        let set = largest_construction(t)?;
        if let Some(found) = Found::within(
            question,
            n,
            set.points,
            format!("a construction: {}", set.recipe),
        ) {
            return Ok(Some(found));
        }
    }
    let heats = if question.is_plain() {
        short_search(t)
    } else {
        1
    };
    by_search(question, size, Some(heats), &control.silent())
}

/// The construction if it is maximal, and a short search; with given points, random completions.
fn quick_maximal(question: &Question, size: Size, control: &Control) -> Result<Option<Found>> {
    let Size { t, n } = size;
    let (base, mut rng) = (question.base(t), Pcg64Mcg::seed_from_u64(0));
    let exactly = |points: Vec<Point>, method: String| {
        let fits = points.len() as u64 == n && is_maximal(t, &points);
        Found::within(question, n, points, method).filter(|_| fits)
    };
    if question.containing.is_empty() {
        let set = largest_construction(t)?;
        if let Some(found) = exactly(set.points, format!("a construction: {}", set.recipe)) {
            return Ok(Some(found));
        }
        return by_search(question, size, Some(short_search(t)), &control.silent());
    }
    for _ in 0..COMPLETIONS {
        let points = completed_at_random(t, &base, &mut rng, control)?;
        if let Some(found) = exactly(points, "adding random points that fit".into()) {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// Searches for this many heats, or until stopped.
pub(crate) fn by_search(
    question: &Question,
    Size { t, n }: Size,
    heats: Option<u32>,
    control: &Control,
) -> Result<Option<Found>> {
    let goal = Goal {
        size: Some(n as usize),
        group: question.group.clone(),
        heats,
        smallest: question.maximal,
        exactly: question.maximal,
        ..Goal::new(t)
    };
    let best = pursue(&goal, control)?;
    let found = Found::within(
        question,
        n,
        best.points,
        format!("a search with prescribed symmetry ({})", best.group),
    );
    if found.is_some() {
        Ok(found)
    } else {
        control.check().map(|()| None)
    }
}
