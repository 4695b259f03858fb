//! The steps of the table: the claim that each needs first, and how its data is made.

use itertools::Itertools;
use rayon::prelude::*;

use super::request::Request;
use super::{ranks, reach};
use crate::census::canonical::Canonical;
use crate::census::classes::Representative;
use crate::code::algebra::subsets::free_sums;
use crate::code::split_lp::SplitLp;
use crate::engine::cover::sum_order::SumOrder;
use crate::solve::case_engine::CaseEngine;
use crate::solve::settings::Settings;
use crate::trusted::bounds::floors::Floors;
use crate::trusted::encode::style::{Encoding, Symmetry};
use crate::trusted::problem::argument::{Assumption, ChainClaim, Step};
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::problem::shape::shapes;
use crate::trusted::problem::split::{CaseSplit, Cut, Part};
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;
use crate::trusted::support::limits;

/// How a step is made.
pub(crate) struct Recipe {
    pub(super) name: &'static str,
    pub(crate) cases: Cases,
    /// The claim that must come before one of this size, with the floors behind that choice.
    pub(super) premise: Option<fn(Size, &Request, &mut SplitLp) -> ChainClaim>,
    /// More work for the split LP, which goes on while the premise is derived.
    pub(crate) exclude: Option<Exclude>,
    pub(crate) build: fn(&Materials) -> Result<Step>,
}

type Exclude = fn(Size, &mut SplitLp, &Control) -> Result<()>;

/// How many cases a step has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cases {
    None,
    One,
    Many,
}

/// What a step is made from.
pub(crate) struct Materials<'a> {
    pub(crate) question: Question,
    /// The list of the claim before it.
    pub(crate) listed: &'a [Representative],
    pub(crate) floors: Floors<'a>,
    pub(crate) engine: &'a CaseEngine,
    pub(crate) settings: &'a Settings,
    pub(crate) control: &'a Control,
}

pub(super) const ARITHMETIC: Recipe = Recipe {
    name: "arithmetic",
    cases: Cases::None,
    premise: None,
    exclude: None,
    build: |_| Ok(Step::Arithmetic),
};

pub(super) const FLOOR: Recipe = Recipe {
    name: "a floor",
    cases: Cases::None,
    premise: Some(|Size { t, n }, _, lp| {
        ChainClaim::None(Question::set(t - 1, lp.section_floor(t, n)))
    }),
    exclude: None,
    build: |_| Ok(Step::Floor),
};

pub(super) const WHOLE: Recipe = Recipe {
    name: "one case",
    cases: Cases::One,
    premise: None,
    exclude: None,
    build: whole,
};

/// Lemma 20c.
pub(super) const SUBSETS: Recipe = Recipe {
    name: "subsets",
    cases: Cases::Many,
    premise: Some(|size, request, _| match request.subsets_of(size) {
        subsets if reach::has_census(subsets) => ChainClaim::Census(subsets),
        subsets => ChainClaim::UpTo(subsets),
    }),
    exclude: None,
    build: subsets,
};

/// Lemma 7a.
pub(super) const TWO_LAYERS: Recipe = Recipe {
    name: "two layers",
    cases: Cases::Many,
    premise: Some(|Size { t, n }, _, lp| census(t - 1, lp.section_floor(t, n))),
    exclude: None,
    build: two_layers,
};

/// Lemma 11a.
pub(super) const FOUR_LAYERS: Recipe = Recipe {
    name: "four layers",
    cases: Cases::Many,
    premise: Some(|Size { t, n }, _, lp| census(t - 2, lp.flat_floor(t, n))),
    exclude: Some(|Size { t, n }, lp, control| lp.exclude_even_shapes(t, n, control)),
    build: four_layers,
};

pub(super) const CLOSURE_OF_FRAME: Recipe = Recipe {
    name: "closure",
    cases: Cases::None,
    premise: None,
    exclude: None,
    build: |_| Ok(Step::Closure),
};

pub(super) const CLOSURE_OF_CLASSES: Recipe = Recipe {
    premise: Some(|size, _, _| ChainClaim::Classes(size)),
    ..CLOSURE_OF_FRAME
};

pub(super) const GIVEN_CENSUS: Recipe = Recipe {
    name: "a given census",
    cases: Cases::None,
    premise: None,
    exclude: None,
    build: given_census,
};

fn census(t: u32, n: u64) -> ChainClaim {
    ChainClaim::Census(Size { t, n })
}

impl Materials<'_> {
    fn size(&self) -> Size {
        self.question
            .size()
            .expect("a closed form takes no step but arithmetic")
    }

    /// The listed classes that the cut's part can have, largest first: those leave the least to
    /// search.
    fn classes_for(&self, cut: &Cut) -> Vec<Vec<Point>> {
        let sizes = cut.part_sizes(self.size(), &self.floors);
        let sets = self.listed.iter().rev().map(|class| &class.points);
        let fitting = sets.filter(|points| sizes.contains(&(points.len() as u64)));
        fitting.cloned().collect()
    }

    /// Whether a part's layers are too much for one formula.
    fn needs_many_formulas(&self) -> bool {
        self.engine.is_sat() && self.size().t > reach::ONE_FORMULA
    }
}

impl Part {
    /// With one case, and no rank.
    pub(crate) fn new(points: Vec<Point>) -> Self {
        Self {
            points,
            sums: Vec::new(),
            rank: None,
        }
    }
}

/// The points encoding knows the symmetries of an affine basis, and is told those of a larger base.
fn whole(it: &Materials) -> Result<Step> {
    let (t, style) = (it.size().t, it.settings.style());
    let base = it.question.base(t);
    let breaks = (style.encoding, style.symmetry) == (Encoding::Points, Symmetry::Full);
    let mut symmetries = Vec::new();
    if it.engine.is_sat() && breaks && base.len() > t as usize + 1 {
        symmetries = Canonical::of(&base, it.control)?.generator_maps(t, &base);
        symmetries.truncate(limits::maps(t));
    }
    Ok(Step::Whole { symmetries })
}

fn subsets(it: &Materials) -> Result<Step> {
    let Size { t, n: size } = Request::of(it.settings)?.subsets_of(it.size());
    let cut = Cut::Subset { size };
    let parts = with_early_sums(t, it.classes_for(&cut), |_| false);
    Ok(Step::Split(CaseSplit { cut, parts }))
}

fn two_layers(it: &Materials) -> Result<Step> {
    let (size @ Size { t, n }, cut) = (it.size(), Cut::TwoLayers);
    let classes = it.classes_for(&cut);
    let refines = it.needs_many_formulas() && classes.len() <= reach::MOST_REFINED_SECTIONS;
    let mut parts = with_early_sums(t - 1, classes, |section| {
        refines && section.can_be_largest(size) && n as usize - section.points.len() >= 2
    });
    // Only the replay compares sections, which spares it a map for most of the sets.
    if it.settings.certified && !it.engine.is_sat() {
        ranks::assign(t - 1, &mut parts, |section| section.can_be_largest(size));
    }
    Ok(Step::Split(CaseSplit { cut, parts }))
}

fn four_layers(it: &Materials) -> Result<Step> {
    let Size { t, n } = it.size();
    let classes = it.classes_for(&Cut::FourLayers { shapes: Vec::new() });
    let sizes = classes.iter().map(Vec::len).dedup();
    let all = sizes.flat_map(|size| shapes(n as usize, size));
    let shapes = all
        .filter(|shape| !it.floors.excludes(t, shape))
        .collect_vec();
    let has_case = |flat: &Part| !flat.shapes_among(t, &shapes).is_empty();
    let mut parts = with_early_sums(t - 2, classes, |flat| {
        it.needs_many_formulas() && has_case(flat)
    });
    if !it.engine.is_sat() {
        ranks::assign(t - 2, &mut parts, has_case);
    }
    let cut = Cut::FourLayers { shapes };
    Ok(Step::Split(CaseSplit { cut, parts }))
}

fn given_census(it: &Materials) -> Result<Step> {
    let census = it
        .settings
        .census
        .as_ref()
        .expect("only a census makes this wish");
    let (min_size, classes) = (census.scope.min_size, census.classes.len());
    Ok(Step::Assumed(Assumption::Given { min_size, classes }))
}

/// The classes, where those to be refined list the sums that get a case of their own. By lemma 7d
/// any list is sound. The layers that avoid half of the sums are few, and share one case.
fn with_early_sums(
    t: u32,
    classes: Vec<Vec<Point>>,
    is_refined: impl Fn(&Part) -> bool + Sync,
) -> Vec<Part> {
    let parts = classes.into_par_iter().map(|points| {
        let mut part = Part::new(points);
        if is_refined(&part) {
            let free = free_sums(t, &part.points);
            part.sums = SumOrder::new(&free).take(free.len() / 2).collect();
        }
        part
    });
    parts.collect()
}
