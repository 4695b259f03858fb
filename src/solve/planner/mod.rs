//! Turns a question into an argument: floors, a split, and its cases. Nothing is looked up.

pub(super) mod classes;
pub(super) mod given;

use self::given::GivenCensus;
use super::plan::Plan;
use super::settings::{Engine, Settings, Split, Worker};
use super::witness;
use crate::census::canonical::Canonical;
use crate::census::classes::{FULL_DIMENSION, is_feasible};
use crate::code::split_lp::SplitLp;
use crate::records::construct::largest_construction;
use crate::trusted::bounds;
use crate::trusted::bounds::split_lp;
use crate::trusted::encode::style::{Encoding, Style, Symmetry};
use crate::trusted::problem::argument::{Argument, Route};
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::space::affine::AffineMap;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, refuse};
use crate::trusted::support::limits;

/// Up to this dimension one formula is quicker than a split; for maximal sets, up to one less.
const ONE_FORMULA: u32 = 8;

/// Whether a closed form decides, or a bound that the engine may consult.
pub(super) fn is_arithmetic(question: &Question, settings: &Settings) -> bool {
    question.size().is_none_or(|Size { t, n }| {
        let consults_bounds = settings.is_auto() || settings.engine == Engine::Bounds;
        let is_excluded =
            || bounds::exclusion(t, n).is_some() || question.too_small_to_be_maximal().is_some();
        u128::from(n) > 1 << t || (consults_bounds && is_excluded())
    })
}

/// The plan for a valid question, or `None` if no exhaustive route is in reach.
pub(super) fn try_plan(
    question: &Question,
    settings: &Settings,
    control: &Control,
) -> Result<Option<Plan>> {
    let planner = Planner::new(question, settings, control)?;
    planner
        .sketch()?
        .map(|sketch| planner.fill_in(sketch))
        .transpose()
}

/// The same, where being out of reach is a refusal.
pub(super) fn make_plan(
    question: &Question,
    settings: &Settings,
    control: &Control,
) -> Result<Plan> {
    try_plan(question, settings, control)?.ok_or_else(|| out_of_reach(settings))
}

/// The plan that lists the classes of n points in F_2^t, by four layers.
pub(super) fn for_census(t: u32, n: u64, control: &Control) -> Result<Plan> {
    let last = FULL_DIMENSION + 2;
    if !(4..=last).contains(&t) || n <= u64::from(t) + 1 {
        refuse!(
            "a census is planned for t from 4 to {last}, and a --min-size above t + 1; `sidon \
             classify` lists every size for t <= {FULL_DIMENSION}"
        );
    }
    let settings = Settings {
        engine: Engine::Cover,
        split: Split::FourLayers,
        ..Settings::default()
    };
    let question = Question::set(t, n);
    question.validate()?;
    let mut plan = make_plan(&question, &settings, control)?;
    plan.lists_classes = true;
    Ok(plan)
}

/// Whether the question would be split into cases, so that [`plan`](crate::plan) can share them
/// out. This computes no census.
pub fn splits(question: &Question, settings: &Settings, control: &Control) -> Result<bool> {
    question.validate()?;
    let sketch = Planner::new(question, settings, control)?.sketch()?;
    Ok(sketch.is_some_and(|sketch| {
        matches!(
            sketch.route,
            RouteSketch::Hyperplane(_) | RouteSketch::FourLayers(_) | RouteSketch::Subsets(_)
        )
    }))
}

/// The plan with the question as its one case, whatever arithmetic says of it.
pub(super) fn unsplit(question: &Question, settings: &Settings, control: &Control) -> Result<Plan> {
    let Some(Size { t, .. }) = question.size() else {
        refuse!("a closed form decides this code, so it has no formula; `sidon solve` answers it");
    };
    let planner = Planner::new(question, settings, control)?;
    let t = limits::set_dimension(t.into())?;
    planner.fill_in(Sketch::direct(RouteSketch::Whole { t }))
}

/// Why [`try_plan`] gave no plan.
pub(super) fn out_of_reach(settings: &Settings) -> Error {
    let cause = if settings.engine == Engine::Bounds {
        "no analytic bound decides this question"
    } else if settings.certified {
        "--proof cannot serve here: certificates cover splits up to t = 11, or t = 10 on a SAT \
         solver, and the sizes whose hyperplane floor leads there; with --maximal, up to t = 9. \
         Leave out --proof for a search, or try one formula with --split none"
    } else {
        "no split reaches this question: the census of its sections is out of reach"
    };
    Error::Invalid(cause.into())
}

/// An argument before its classes and symmetries have been computed.
struct Sketch {
    floors: Vec<Size>,
    lp: SplitLp,
    route: RouteSketch,
}

enum RouteSketch {
    Arithmetic,
    Whole { t: u32 },
    Hyperplane(Size),
    FourLayers(Size),
    Subsets(Size),
}

impl Sketch {
    fn direct(route: RouteSketch) -> Self {
        Self {
            floors: Vec::new(),
            lp: SplitLp::default(),
            route,
        }
    }
}

struct Planner<'a> {
    question: &'a Question,
    settings: &'a Settings,
    worker: Worker,
    control: &'a Control,
}

impl<'a> Planner<'a> {
    fn new(question: &'a Question, settings: &'a Settings, control: &'a Control) -> Result<Self> {
        Ok(Self {
            question,
            settings,
            worker: settings.worker()?,
            control,
        })
    }

    /// Chooses a route. A poor choice costs time, and never a verdict: each one is sound.
    fn sketch(&self) -> Result<Option<Sketch>> {
        let directly = |route| Ok(Some(Sketch::direct(route)));
        let open = self
            .question
            .size()
            .filter(|_| !is_arithmetic(self.question, self.settings));
        let Some(size @ Size { t, n }) = open else {
            return directly(RouteSketch::Arithmetic);
        };
        if self.settings.engine == Engine::Bounds {
            return Ok(None);
        }
        limits::set_dimension(t.into())?;
        if let Some(census) = &self.settings.census {
            given::check_census(census, t, self.control)?;
        }
        let wants_subsets = self.wants_subsets(t)?;
        // A split takes a spanning set apart (lemma 2), and a part of the frame needs none.
        if !self.wants_split(t)? || t < 2 || n <= u64::from(t) + 1 {
            return directly(RouteSketch::Whole { t });
        }
        // A floor needs the moments of a set that passes the count of lemma 3.
        if n > bounds::trivial(t) {
            return directly(RouteSketch::Arithmetic);
        }
        if wants_subsets {
            return directly(RouteSketch::Subsets(size));
        }
        if self.settings.census.is_some() {
            return directly(RouteSketch::Hyperplane(size));
        }
        let has_layers = self.layers_serve(size);
        let descent = has_layers.then(|| self.descend(size)).transpose()?;
        match descent.flatten() {
            None if has_layers && self.has_long_census(size) => {
                directly(RouteSketch::Hyperplane(size))
            }
            None if self.tries_whole_instead(size)? => directly(RouteSketch::Whole { t }),
            sketch => Ok(sketch),
        }
    }

    fn wants_split(&self, t: u32) -> Result<bool> {
        let by_matrix = self.worker.is_sat() && self.settings.encoding == Encoding::Matrix;
        if self.question.group.is_some() && (by_matrix || self.worker == Worker::Bitset) {
            refuse!("--group needs the cover engine or the points encoding");
        }
        // A split moves the set by an affine map, which would lose given points and groups.
        let can_split = self.question.ignores_coordinates() && !by_matrix;
        let one_formula = ONE_FORMULA - u32::from(self.question.maximal);
        let gains = self.worker == Worker::Cover || (self.worker.is_sat() && t > one_formula);
        match self.settings.split {
            Split::None => Ok(false),
            Split::Auto if self.settings.census.is_none() => Ok(can_split && gains),
            _ if can_split => Ok(true),
            _ => refuse!("a split goes with neither --containing, --group nor --encoding matrix"),
        }
    }

    /// Whether a maximal set is asked of a SAT solver or a verifier. Neither has layers for that.
    fn needs_clauses_for_maximality(&self) -> bool {
        self.question.maximal && (self.worker.is_sat() || self.settings.certified)
    }

    fn wants_subsets(&self, t: u32) -> Result<bool> {
        match self.settings.split {
            Split::Subsets if t > FULL_DIMENSION => {
                refuse!(
                    "--split subsets needs the whole census, which ends at t = {FULL_DIMENSION}"
                )
            }
            Split::Subsets => Ok(true),
            Split::None => Ok(false),
            _ if !self.needs_clauses_for_maximality() => Ok(false),
            Split::Auto if self.settings.census.is_none() => Ok(t <= FULL_DIMENSION),
            _ => refuse!("on a SAT solver or with --proof, --maximal splits only into subsets"),
        }
    }

    /// To find no maximal set is to visit every class of its size. Where those are too many,
    /// `auto` does better to search for one.
    fn layers_serve(&self, Size { t, n }: Size) -> bool {
        let has_choice = self.settings.is_auto() && self.settings.split == Split::Auto;
        let has_too_many = t <= FULL_DIMENSION + 2 && !is_feasible(t, n as usize);
        let is_better_sought = self.question.maximal && has_choice && has_too_many;
        !(is_better_sought || self.needs_clauses_for_maximality())
    }

    /// Whether the sections are in reach of four layers. That census takes minutes to hours, so it
    /// is the last choice.
    fn has_long_census(&self, Size { t, n }: Size) -> bool {
        t == FULL_DIMENSION + 3
            && !self.settings.certified
            && self.settings.split != Split::FourLayers
            && is_feasible(t - 1, SplitLp::default().section_floor(t, n) as usize)
    }

    /// Where no split is in reach a named engine still tries, but for a certificate only if there
    /// is a set to be found.
    fn tries_whole_instead(&self, Size { t, n }: Size) -> Result<bool> {
        if self.settings.split != Split::Auto || self.settings.is_auto() {
            return Ok(false);
        }
        Ok(!self.settings.certified || largest_construction(t)?.points.len() as u64 >= n)
    }

    /// Passes to a largest hyperplane section (lemma 16) until a split is in reach.
    fn descend(&self, mut size: Size) -> Result<Option<Sketch>> {
        if size.t > split_lp::LAST_DIMENSION {
            return Ok(None);
        }
        let (mut floors, mut lp) = (Vec::new(), SplitLp::default());
        let route = loop {
            if let Some(route) = self.split_in_reach(size, &mut lp) {
                break route;
            }
            size = Size {
                t: size.t - 1,
                n: lp.section_floor(size.t, size.n),
            };
            floors.push(size);
            if bounds::exclusion(size.t, size.n).is_some() {
                break RouteSketch::Arithmetic;
            }
            // Where such a section exists, the floor refutes nothing.
            if witness::quick(&Question::set(size.t, size.n), size, self.control)?.is_some() {
                return Ok(None);
            }
        };
        Ok(Some(Sketch { floors, lp, route }))
    }

    /// The split for this size, if its census can be had.
    fn split_in_reach(&self, size @ Size { t, n }: Size, lp: &mut SplitLp) -> Option<RouteSketch> {
        let wants_four_layers = match self.settings.split {
            Split::FourLayers => t >= 4,
            // Where the sections have no whole census. A SAT solver would need months there.
            Split::Auto => {
                t - 1 > FULL_DIMENSION && (self.worker == Worker::Cover || self.settings.is_auto())
            }
            _ => false,
        };
        let (route, census, floor) = if wants_four_layers {
            (RouteSketch::FourLayers(size), t - 2, lp.flat_floor(t, n))
        } else {
            (RouteSketch::Hyperplane(size), t - 1, lp.section_floor(t, n))
        };
        // A certificate's closure maps need the whole census.
        let least = if self.settings.certified { 0 } else { floor };
        (census <= FULL_DIMENSION + 1 && is_feasible(census, least as usize)).then_some(route)
    }

    fn fill_in(
        &self,
        Sketch {
            floors,
            mut lp,
            route,
        }: Sketch,
    ) -> Result<Plan> {
        let worker = match route {
            RouteSketch::FourLayers(_) if self.settings.is_auto() => Worker::Cover,
            _ => self.worker.clone(),
        };
        let census = self.settings.census.as_ref();
        let census = census.filter(|_| matches!(route, RouteSketch::Hyperplane(_)));
        let route = match route {
            RouteSketch::Arithmetic => Route::Arithmetic,
            RouteSketch::Whole { t } => Route::Whole {
                symmetries: self.symmetries_to_break(t)?,
            },
            RouteSketch::Hyperplane(size) => self.hyperplane(size, &mut lp)?,
            RouteSketch::Subsets(size) => self.subsets(size)?,
            RouteSketch::FourLayers(size) => self.four_layers(size, &worker, &mut lp)?,
        };
        let argument = Argument {
            floors,
            exclusions: lp.exclusions,
            ..Argument::by(route)
        };
        let mut plan = Plan::new(self.question, worker, self.settings.style(), argument);
        plan.given_census = census.map(GivenCensus::of);
        Ok(plan)
    }

    /// The points encoding knows those of an affine basis, and is told those of a larger base.
    fn symmetries_to_break(&self, t: u32) -> Result<Vec<AffineMap>> {
        let base = self.question.base(t);
        let Style {
            encoding, symmetry, ..
        } = self.settings.style();
        let breaks = (encoding, symmetry) == (Encoding::Points, Symmetry::Full);
        if !self.worker.is_sat() || !breaks || base.len() == t as usize + 1 {
            return Ok(Vec::new());
        }
        let mut symmetries = Canonical::of(&base, self.control)?.generator_maps(t, &base);
        symmetries.truncate(limits::maps(t));
        Ok(symmetries)
    }
}

#[cfg(test)]
mod maximal_tests;
#[cfg(test)]
mod tests;
