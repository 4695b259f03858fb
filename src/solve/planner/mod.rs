//! Turns a question into an argument: floors, a split, and its cases. Nothing is looked up.

use rayon::prelude::*;

use super::plan::Plan;
use super::settings::{Engine, Settings, Split, Worker};
use super::witness;
use crate::census::canonical::Canonical;
use crate::census::classes::{is_feasible, is_quick, representatives};
use crate::code::algebra::subsets::free_sums;
use crate::code::bounds::flat_floor;
use crate::engine::cover::sum_order::SumOrder;
use crate::records::construct::largest_construction;
use crate::trusted::bounds;
use crate::trusted::bounds::floor;
use crate::trusted::encode::{Encoding, Style, Symmetry};
use crate::trusted::problem::argument::{Argument, Route, Section};
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, refuse};
use crate::trusted::support::limits;

/// Up to this dimension one formula is quicker than a split.
const ONE_FORMULA: u32 = 8;
/// With more sections than this the layers are small, and need no case for each sum.
const MOST_REFINED_SECTIONS: usize = 500;

/// Whether a closed form decides, or a bound that the engine may consult.
pub(super) fn is_arithmetic(question: &Question, settings: &Settings) -> bool {
    question.size().is_none_or(|Size { t, n }| {
        let consults_bounds = settings.is_auto() || settings.engine == Engine::Bounds;
        u128::from(n) > 1 << t || (consults_bounds && bounds::exclusion(t, n).is_some())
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

/// Whether the question would be split into cases, so that [`plan`](crate::plan) can share them
/// out. This computes no census.
pub fn splits(question: &Question, settings: &Settings, control: &Control) -> Result<bool> {
    question.validate()?;
    let sketch = Planner::new(question, settings, control)?.sketch()?;
    Ok(sketch.is_some_and(|sketch| {
        matches!(
            sketch.route,
            RouteSketch::Hyperplane(_) | RouteSketch::FourLayers(_)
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
        "--proof cannot serve here: certificates cover splits up to t = 10 and the sizes whose \
         hyperplane floor leads there. Leave out --proof for a search, or try one formula with \
         --split none"
    } else {
        "no split reaches this question: its sections have too many classes to list"
    };
    Error::Invalid(cause.into())
}

/// An argument before its classes and symmetries have been computed.
struct Sketch {
    floors: Vec<Size>,
    route: RouteSketch,
}

enum RouteSketch {
    Arithmetic,
    Whole { t: u32 },
    Hyperplane(Size),
    FourLayers(Size),
}

impl Sketch {
    fn direct(route: RouteSketch) -> Self {
        Self {
            floors: Vec::new(),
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
        // A split takes a spanning set apart (lemma 2), and a part of the frame needs none.
        if !self.wants_split(t)? || t < 2 || n <= u64::from(t) + 1 {
            return directly(RouteSketch::Whole { t });
        }
        // A floor needs the moments of a set that passes the count of lemma 3.
        if n > bounds::trivial(t) {
            return directly(RouteSketch::Arithmetic);
        }
        match self.descend(size)? {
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
        let can_split = self.question.is_plain() && !by_matrix;
        let gains = self.worker == Worker::Cover || (self.worker.is_sat() && t > ONE_FORMULA);
        match self.settings.split {
            Split::None => Ok(false),
            Split::Auto => Ok(can_split && gains),
            _ if can_split => Ok(true),
            _ => refuse!("a split goes with neither --containing, --group nor --encoding matrix"),
        }
    }

    /// Where no split is in reach a named engine still tries, but for a certificate only if there
    /// is a set to be found.
    fn tries_whole_instead(&self, Size { t, n }: Size) -> Result<bool> {
        if self.settings.split != Split::Auto || self.settings.is_auto() {
            return Ok(false);
        }
        Ok(!self.settings.certified || largest_construction(t)?.points.len() as u64 >= n)
    }

    /// Passes to a largest hyperplane section (lemmas 5 and 6) until a split is in reach.
    fn descend(&self, mut size: Size) -> Result<Option<Sketch>> {
        let mut floors = Vec::new();
        loop {
            if let Some(route) = self.split_in_reach(size) {
                return Ok(Some(Sketch { floors, route }));
            }
            size = Size {
                t: size.t - 1,
                n: floor::with_parity(size.t, size.n),
            };
            floors.push(size);
            if bounds::exclusion(size.t, size.n).is_some() {
                return Ok(Some(Sketch {
                    floors,
                    route: RouteSketch::Arithmetic,
                }));
            }
            // Where such a section exists, the floor refutes nothing.
            if witness::quick(&Question::set(size.t, size.n), size, self.control)?.is_some() {
                return Ok(None);
            }
        }
    }

    /// The split for this size, if its census can be had.
    fn split_in_reach(&self, size @ Size { t, n }: Size) -> Option<RouteSketch> {
        let section = floor::with_parity(t, n) as usize;
        let wants_four_layers = match self.settings.split {
            Split::FourLayers => t >= 4,
            // A quick census of the sections takes less time than four layers would.
            Split::Auto => self.worker == Worker::Cover && !is_quick(t - 1, section),
            _ => false,
        };
        if wants_four_layers {
            return is_feasible(t - 2, flat_floor(t, n) as usize)
                .then_some(RouteSketch::FourLayers(size));
        }
        // A certificate's closure maps need the whole census.
        let least = if self.settings.certified { 0 } else { section };
        is_feasible(t - 1, least).then_some(RouteSketch::Hyperplane(size))
    }

    fn fill_in(&self, Sketch { floors, route }: Sketch) -> Result<Plan> {
        let route = match route {
            RouteSketch::Arithmetic => Route::Arithmetic,
            RouteSketch::Whole { t } => Route::Whole {
                symmetries: self.symmetries_to_break(t)?,
            },
            RouteSketch::Hyperplane(size) => Route::Hyperplane {
                sections: self.sections(size)?,
            },
            RouteSketch::FourLayers(size) => Route::FourLayers {
                flats: flat_classes(size, self.control)?,
            },
        };
        Ok(Plan::new(
            self.question,
            self.worker.clone(),
            self.settings.style(),
            Argument { floors, route },
        ))
    }

    /// The points encoding knows those of an affine basis, and is told those of a larger base.
    fn symmetries_to_break(&self, t: u32) -> Result<Vec<AffineMap>> {
        let base = self.question.base(t);
        let breaks = Style {
            encoding: Encoding::Points,
            symmetry: Symmetry::Full,
        };
        if !self.worker.is_sat() || self.settings.style() != breaks || base.len() == t as usize + 1
        {
            return Ok(Vec::new());
        }
        let mut symmetries = Canonical::of(&base, self.control)?.generator_maps(t, &base);
        symmetries.truncate(limits::maps(t));
        Ok(symmetries)
    }

    fn sections(&self, size: Size) -> Result<Vec<Section>> {
        let classes = section_classes(size, self.control)?;
        let refines =
            self.worker.is_sat() && size.t > ONE_FORMULA && classes.len() <= MOST_REFINED_SECTIONS;
        let sections = classes.into_par_iter().map(|points| {
            let mut section = Section {
                points,
                sums: Vec::new(),
            };
            if refines && section.can_be_largest(size) {
                section.sums = early_sums(size, &section.points);
            }
            section
        });
        Ok(sections.collect())
    }
}

/// Lemmas 5, 6 and 7a: every class that a largest section of a spanning set can have.
pub(super) fn section_classes(Size { t, n }: Size, control: &Control) -> Result<Vec<Vec<Point>>> {
    classes_between(t - 1, floor::with_parity(t, n), n, control)
}

/// Lemma 11a: every class that a fullest flat of codimension 2 can have.
pub(super) fn flat_classes(Size { t, n }: Size, control: &Control) -> Result<Vec<Vec<Point>>> {
    classes_between(t - 2, flat_floor(t, n), n, control)
}

/// The classes of `least` to n - 1 points, largest first: those leave the least to search.
fn classes_between(t: u32, least: u64, n: u64, control: &Control) -> Result<Vec<Vec<Point>>> {
    let classes = representatives(t, least as usize, control)?
        .into_iter()
        .rev();
    Ok(classes
        .map(|class| class.points)
        .filter(|points| (points.len() as u64) < n)
        .collect())
}

/// The sums that get a case of their own; by lemma 7d any list is sound. The layers that avoid them
/// all are few, and share one case.
fn early_sums(Size { t, n }: Size, section: &[Point]) -> Vec<Point> {
    let free = free_sums(t - 1, section);
    let layer_has_a_sum = n as usize - section.len() >= 2;
    let count = if layer_has_a_sum { free.len() / 2 } else { 0 };
    SumOrder::new(&free).take(count).collect()
}

#[cfg(test)]
mod tests;
