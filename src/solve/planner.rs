//! Turns a question into an argument: floors, a split, and its cases. Nothing is looked up.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::options::{Engine, Options, Split, Worker};
use super::witness;
use crate::bounds::{self, floor};
use crate::census::canonical::{self, Canonical};
use crate::census::{self, FULL_DIMENSION};
use crate::control::Control;
use crate::encode::{Encoding, Style, Symmetry};
use crate::error::{Error, Result, refuse, require};
use crate::limits;
use crate::problem::argument::{Argument, Route, Section};
use crate::problem::case::Case;
use crate::problem::question::{Question, Size};
use crate::search::layers::SumOrder;
use crate::space::Point;
use crate::space::sums::{free_sums, sidon_fault};

/// Up to this dimension one formula is quicker than a split.
const ONE_FORMULA: u32 = 8;
/// With more sections than this the layers are small, and need no case for each sum.
const MOST_REFINED_SECTIONS: usize = 500;

/// A question with its cases, and who takes them.
#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Plan {
    pub(crate) question: Question,
    pub(crate) worker: Worker,
    pub(crate) style: Style,
    pub(crate) argument: Argument,
}

impl Plan {
    pub(crate) fn cases(&self) -> impl Iterator<Item = (String, Case)> + Send {
        self.argument.cases(&self.question)
    }

    /// Checks a loaded plan's list of classes against a census computed anew, and says so.
    pub(crate) fn check_classes(&self, control: &Control) -> Result<Option<String>> {
        let Some(Size { t, n }) = self.argument.size(&self.question) else {
            return Ok(None);
        };
        let (t, least, listed): (_, _, Vec<&Vec<Point>>) = match &self.argument.route {
            Route::Arithmetic | Route::Whole { .. } => return Ok(None),
            Route::Hyperplane { sections } => (
                t - 1,
                floor::with_parity(t, n),
                sections.iter().map(|it| &it.points).collect(),
            ),
            Route::FourLayers { flats } => (t - 2, floor::flat(t, n), flats.iter().collect()),
        };
        let forms = listed
            .par_iter()
            .zip(1..listed.len() + 1)
            .map(|(points, number)| {
                require!(
                    sidon_fault(t, points).is_none(),
                    "its class {number} is no Sidon set in F_2^{t}"
                );
                Ok(Canonical::of(points, control)?.form)
            });
        let mut forms: Vec<Vec<Point>> = forms.collect::<Result<_>>()?;
        forms.sort_unstable();
        let due = classes(t, least, n, control)?;
        if let Some(class) = due.iter().find(|class| forms.binary_search(class).is_err()) {
            return Err(Error::CheckFailed(format!(
                "its list of classes lacks {class:?}; plan the run again"
            )));
        }
        require!(
            forms.len() == due.len(),
            "it lists {} classes, and there are {}",
            forms.len(),
            due.len()
        );
        Ok(Some(format!(
            "The plan's list of classes agrees with a new census of F_2^{t}."
        )))
    }
}

/// Whether a closed form decides, or a bound that the engine may consult.
pub(crate) fn is_arithmetic(question: &Question, options: &Options) -> bool {
    question.size().is_none_or(|Size { t, n }| {
        let consults = options.is_auto() || options.engine == Engine::Bounds;
        u128::from(n) > 1 << t || (consults && bounds::exclusion(t, n).is_some())
    })
}

/// The plan for a valid question, or `None` if no exhaustive route is in reach.
pub(crate) fn plan(
    question: &Question,
    options: &Options,
    control: &Control,
) -> Result<Option<Plan>> {
    let planner = Planner {
        question,
        options,
        worker: options.worker()?,
        control,
    };
    let Some(Sketch { floors, step }) = planner.sketch()? else {
        return Ok(None);
    };
    let route = match step {
        Step::Arithmetic => Route::Arithmetic,
        Step::Whole { t } => planner.whole(t)?,
        Step::Hyperplane(size) => Route::Hyperplane {
            sections: planner.sections(size)?,
        },
        Step::FourLayers(Size { t, n }) => Route::FourLayers {
            flats: classes(t - 2, floor::flat(t, n), n, control)?,
        },
    };
    Ok(Some(planner.finish(Argument { floors, route })))
}

/// Whether [`plan`] would split the question into cases. This computes no census.
pub(crate) fn would_split(
    question: &Question,
    options: &Options,
    control: &Control,
) -> Result<bool> {
    let sketch = Planner {
        question,
        options,
        worker: options.worker()?,
        control,
    }
    .sketch()?;
    Ok(sketch
        .is_some_and(|sketch| matches!(sketch.step, Step::Hyperplane(_) | Step::FourLayers(_))))
}

/// The plan with the question as its one case, whatever arithmetic says of it.
pub(crate) fn unsplit(question: &Question, options: &Options, control: &Control) -> Result<Plan> {
    let Some(Size { t, .. }) = question.size() else {
        refuse!("a closed form decides this code, so it has no formula; `sidon solve` answers it");
    };
    let planner = Planner {
        question,
        options,
        worker: options.worker()?,
        control,
    };
    let route = planner.whole(limits::set_dimension(t.into())?)?;
    Ok(planner.finish(Argument::by(route)))
}

/// Why [`plan`] gave no plan.
pub(crate) fn out_of_reach(options: &Options) -> Error {
    Error::Invalid(if options.engine == Engine::Bounds {
        "no analytic bound decides this question".into()
    } else if options.certified {
        "--proof cannot serve here: certificates cover splits up to t = 10 and the sizes whose hyperplane floor \
         leads there. Leave out --proof for a search, or try one formula with --split none"
            .into()
    } else {
        "no split reaches this question: its sections have too many classes to list".into()
    })
}

/// An argument before its classes and symmetries have been computed.
struct Sketch {
    floors: Vec<Size>,
    step: Step,
}

enum Step {
    Arithmetic,
    Whole { t: u32 },
    Hyperplane(Size),
    FourLayers(Size),
}

struct Planner<'a> {
    question: &'a Question,
    options: &'a Options,
    worker: Worker,
    control: &'a Control,
}

impl Planner<'_> {
    fn finish(self, argument: Argument) -> Plan {
        Plan {
            question: self.question.clone(),
            worker: self.worker,
            style: self.options.style,
            argument,
        }
    }

    fn sketch(&self) -> Result<Option<Sketch>> {
        let directly = |step| {
            Ok(Some(Sketch {
                floors: Vec::new(),
                step,
            }))
        };
        let Some(size @ Size { t, n }) = self
            .question
            .size()
            .filter(|_| !is_arithmetic(self.question, self.options))
        else {
            return directly(Step::Arithmetic);
        };
        if self.options.engine == Engine::Bounds {
            return Ok(None);
        }
        limits::set_dimension(t.into())?;
        let Options {
            split,
            style,
            certified,
            ..
        } = *self.options;
        let by_matrix = self.worker.is_sat() && style.encoding == Encoding::Matrix;
        if self.question.group.is_some() && (by_matrix || self.worker == Worker::Bitset) {
            refuse!("--group needs the cover engine or the points encoding");
        }
        let can_split = self.question.is_plain() && !by_matrix;
        let splits = match split {
            Split::None => false,
            Split::Auto => {
                can_split
                    && (self.worker == Worker::Cover || (self.worker.is_sat() && t > ONE_FORMULA))
            }
            _ if can_split => true,
            _ => refuse!("a split goes with neither --containing, --group nor --encoding matrix"),
        };
        // A split takes a spanning set apart, and its floor needs the moments of a possible set.
        if !splits || t < 2 || n <= u64::from(t) + 1 {
            return directly(Step::Whole { t });
        }
        if n > bounds::trivial(t) {
            return directly(Step::Arithmetic);
        }
        if let Some(sketch) = self.descend(size)? {
            return Ok(Some(sketch));
        }
        // A named engine still tries; with --proof, only where a set is there to be found.
        let has_set = || crate::construct::best(t).map(|set| set.points.len() as u64 >= n);
        if split == Split::Auto && !self.options.is_auto() && (!certified || has_set()?) {
            directly(Step::Whole { t })
        } else {
            Ok(None)
        }
    }

    fn whole(&self, t: u32) -> Result<Route> {
        let base = self.question.base(t);
        let breaks = self.worker.is_sat()
            && self.options.style
                == Style {
                    encoding: Encoding::Points,
                    symmetry: Symmetry::Full,
                };
        let mut symmetries = Vec::new();
        if breaks && base.len() > t as usize + 1 {
            symmetries = canonical::symmetries(t, &base, self.control)?;
            symmetries.truncate(limits::maps(t));
        }
        Ok(Route::Whole { symmetries })
    }

    /// Passes to a largest hyperplane section until a split is in reach.
    fn descend(&self, mut size: Size) -> Result<Option<Sketch>> {
        let mut floors = Vec::new();
        loop {
            let Size { t, n } = size;
            let (section, flat) = (floor::with_parity(t, n), floor::flat(t, n));
            let two_layers = census::is_feasible(t - 1, section as usize)
                && (t - 1 <= FULL_DIMENSION || !self.options.certified);
            let wants_four = match self.options.split {
                Split::FourLayers => t >= 4,
                Split::Auto => {
                    // A quick census takes less time than four layers would.
                    self.worker == Worker::Cover
                        && t - 1 > FULL_DIMENSION
                        && (section as usize) < census::QUICK_SIZE_BEYOND
                }
                _ => false,
            };
            if wants_four && census::is_feasible(t - 2, flat as usize) {
                return Ok(Some(Sketch {
                    floors,
                    step: Step::FourLayers(size),
                }));
            }
            if two_layers && !wants_four {
                return Ok(Some(Sketch {
                    floors,
                    step: Step::Hyperplane(size),
                }));
            }
            size = Size {
                t: t - 1,
                n: section,
            };
            floors.push(size);
            if bounds::exclusion(size.t, size.n).is_some() {
                return Ok(Some(Sketch {
                    floors,
                    step: Step::Arithmetic,
                }));
            }
            // Where such a section exists, the floor refutes nothing.
            if witness::quick(&Question::set(size.t, size.n), size, self.control)?.is_some() {
                return Ok(None);
            }
        }
    }

    fn sections(&self, size: Size) -> Result<Vec<Section>> {
        let classes = classes(
            size.t - 1,
            floor::with_parity(size.t, size.n),
            size.n,
            self.control,
        )?;
        let mut sections: Vec<_> = classes
            .into_iter()
            .map(|points| Section {
                points,
                sums: Vec::new(),
            })
            .collect();
        if self.worker.is_sat() && size.t > ONE_FORMULA && sections.len() <= MOST_REFINED_SECTIONS {
            sections
                .par_iter_mut()
                .filter(|section| section.can_be_largest(size))
                .for_each(|section| {
                    section.sums = early_sums(size, &section.points);
                });
        }
        Ok(sections)
    }
}

/// The classes of `least` to n - 1 points, largest first: those leave the least to search.
fn classes(t: u32, least: u64, n: u64, control: &Control) -> Result<Vec<Vec<Point>>> {
    let classes = census::classify(t, least as usize, control)?
        .into_iter()
        .rev();
    Ok(classes
        .map(|class| class.points)
        .filter(|points| (points.len() as u64) < n)
        .collect())
}

/// The sums that get a case of their own. The layers that avoid them all are few, and share one.
fn early_sums(Size { t, n }: Size, section: &[Point]) -> Vec<Point> {
    let free = free_sums(t - 1, section);
    let count = if n as usize - section.len() < 2 {
        0
    } else {
        free.len() / 2
    };
    SumOrder::new(&free).take(count).collect()
}
