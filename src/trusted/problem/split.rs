//! The step that splits a claim into cases.
//!
//! Every spanning set has a *part* of some kind: a subset of a given size, a largest hyperplane
//! section, or a fullest flat of codimension 2. The part spans its own space, so a census of that
//! space lists its class. An affine map takes the part to the listed set, and the cases of that set
//! hold all the ways to complete it.

use std::collections::BTreeSet;
use std::ops::Range;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::case::{Branch, CaseForm, CaseName, validate_fixed_points, validate_sums};
use super::question::{Question, Size};
use super::shape::{Shape, shapes};
use crate::trusted::bounds;
use crate::trusted::bounds::floors::Floors;
use crate::trusted::bounds::split_lp;
use crate::trusted::space::Point;
use crate::trusted::space::walsh::linearity;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, reject, require};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CaseSplit {
    pub(crate) cut: Cut,
    /// Every class that the part can have.
    pub(crate) parts: Vec<Part>,
}

/// Which part of the set is taken from the census.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cut {
    /// Any spanning subset of this size.
    Subset { size: u64 },
    /// A largest hyperplane section, which leaves one layer.
    TwoLayers,
    /// A fullest flat of codimension 2, which leaves three. These are all the shapes that are not
    /// excluded.
    FourLayers { shapes: Vec<Shape> },
}

/// A class of the census as a part of the set, in the coordinates of its own span.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Part {
    pub(crate) points: Vec<Point>,
    /// A case for each of these as the layer's earliest pair sum, and one for layers with none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) sums: Vec<Point>,
    /// Of equally full parts of a set, a search may keep to one of the highest rank (lemma 11f).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) rank: Option<u32>,
}

impl Part {
    /// The largest layer beside which it is still a largest section, in F_2^t.
    ///
    /// Lemma 7c (the Walsh lemma): |W_A(u)| + |W_B(u)| <= |A| - |B| for the section A and its layer
    /// B, and nothing is known of B here.
    fn largest_layer(&self, t: u32) -> usize {
        self.points.len() - linearity(t, &self.points)
    }

    /// Whether it can be a largest section of a set of this size. If not, it needs no case.
    pub(crate) fn can_be_largest(&self, Size { t, n }: Size) -> bool {
        debug_assert!((self.points.len() as u64) < n, "a layer is never empty");
        n as usize - self.points.len() <= self.largest_layer(t - 1)
    }

    /// Those of the shapes in which it can be the flat C, by lemma 11c. Without any, it needs no
    /// case.
    pub(crate) fn shapes_among(&self, t: u32, shapes: &[Shape]) -> Vec<Shape> {
        let largest = self.largest_layer(t - 2);
        let fits = |&[c, u, ..]: &Shape| c == self.points.len() && u <= largest;
        shapes.iter().copied().filter(fits).collect()
    }

    /// Lemma 7d (least sums): a layer has an earliest of the listed sums, or none of them.
    fn branches(&self, class: usize) -> impl Iterator<Item = Branch> {
        let pairs = self.sums.iter().copied().map(Some).chain([None]);
        pairs.zip(0..).map(move |(pair, avoided)| Branch {
            class,
            avoided,
            pair,
        })
    }

    fn forbidden(&self, branch: Branch) -> Vec<Point> {
        self.sums[..branch.avoided as usize].to_vec()
    }
}

impl Cut {
    pub(crate) fn codimension(&self) -> u32 {
        match self {
            Self::Subset { .. } => 0,
            Self::TwoLayers => 1,
            Self::FourLayers { .. } => 2,
        }
    }

    /// What its part is called.
    pub(crate) fn noun(&self) -> &'static str {
        match self {
            Self::Subset { .. } => "subset",
            Self::TwoLayers => "section",
            Self::FourLayers { .. } => "flat",
        }
    }

    /// The numbers of points that the part of a spanning set can have. By lemmas 7a and 11a, a
    /// section or flat has at least the floor, and leaves a layer.
    pub(crate) fn part_sizes(&self, Size { t, n }: Size, floors: &Floors) -> Range<u64> {
        match *self {
            Self::Subset { size } => size..size + 1,
            Self::TwoLayers => floors.section(t, n)..n,
            Self::FourLayers { .. } => floors.flat(t, n)..n,
        }
    }
}

/// Whether the lemmas on hyperplanes apply. They take a spanning set apart (lemma 2), move it by
/// affine maps, and use the moments of a set that passes the count of lemma 3.
pub(crate) fn may_split(question: &Question) -> bool {
    let is_in_range = |Size { t, n }| t >= 2 && n > t.into() && n <= bounds::trivial(t);
    question.ignores_coordinates() && question.size().is_some_and(is_in_range)
}

impl CaseSplit {
    /// Checks all that needs no census: files can hold anything.
    pub(super) fn check(
        &self,
        question: &Question,
        size @ Size { t, n }: Size,
        floors: &Floors,
        control: &Control,
    ) -> Result<()> {
        let cut_applies = match self.cut {
            // Lemma 20c: a spanning set has a spanning subset of each size from t + 1 on.
            Cut::Subset { size } => (u64::from(t) + 1..=n).contains(&size),
            Cut::TwoLayers => true,
            Cut::FourLayers { .. } => t >= 4,
        };
        require!(
            may_split(question) && cut_applies,
            "split: it does not apply to this question"
        );
        let Cut::FourLayers { shapes } = &self.cut else {
            return self.check_each_part(size, control);
        };
        require!(
            t <= split_lp::LAST_DIMENSION,
            "split: t = {t} is past the limit for four layers"
        );
        self.check_each_part(size, control)?;
        check_shapes(floors, size, shapes, &self.parts)
    }

    fn check_each_part(&self, Size { t, n }: Size, control: &Control) -> Result<()> {
        let codimension = self.cut.codimension();
        for (Part { points, sums, .. }, number) in self.parts.iter().zip(1..) {
            control.check()?;
            let valid = validate_fixed_points(t, n as usize, points, codimension)
                .and_then(|()| validate_sums(t - codimension, None, sums));
            if let Err(fault) = valid {
                reject!("split: {} {number}: {fault}", self.cut.noun());
            }
        }
        Ok(())
    }

    /// The space of its parts, and their least size.
    pub(crate) fn census_needed(&self, size: Size, floors: &Floors) -> Size {
        Size {
            t: size.t - self.cut.codimension(),
            n: self.cut.part_sizes(size, floors).start,
        }
    }

    pub(super) fn case_names(&self, size: Size) -> Vec<CaseName> {
        let parts = self.parts.iter().enumerate();
        match &self.cut {
            Cut::Subset { .. } => (0..self.parts.len()).map(CaseName::Subset).collect(),
            Cut::TwoLayers => parts
                .filter(|(_, section)| section.can_be_largest(size))
                .flat_map(|(place, section)| section.branches(place).map(CaseName::Section))
                .collect(),
            Cut::FourLayers { shapes } => parts
                .filter(|(_, flat)| !flat.shapes_among(size.t, shapes).is_empty())
                .flat_map(|(place, flat)| flat.branches(place).map(CaseName::Flat))
                .collect(),
        }
    }

    /// The form of the sets of F_2^t in one of its cases.
    pub(super) fn form(&self, t: u32, name: CaseName) -> CaseForm {
        match (&self.cut, name) {
            (Cut::Subset { .. }, CaseName::Subset(place)) => CaseForm::Extend {
                base: self.parts[place].points.clone(),
                symmetries: Vec::new(),
            },
            (Cut::TwoLayers, CaseName::Section(branch)) => {
                let section = &self.parts[branch.class];
                CaseForm::Layer {
                    section: section.points.clone(),
                    pair: branch.pair,
                    forbidden: section.forbidden(branch),
                }
            }
            (Cut::FourLayers { shapes }, CaseName::Flat(branch)) => {
                let flat = &self.parts[branch.class];
                CaseForm::FourLayers {
                    flat: flat.points.clone(),
                    shapes: flat.shapes_among(t, shapes),
                    pair: branch.pair,
                    forbidden: flat.forbidden(branch),
                }
            }
            _ => unreachable!("case {name} is of another split"),
        }
    }
}

/// Lemma 11a: beside each size of flat, the listed shapes are exactly those that are not excluded.
fn check_shapes(
    floors: &Floors,
    Size { t, n }: Size,
    listed: &[Shape],
    flats: &[Part],
) -> Result<()> {
    let sizes = flats.iter().map(|flat| flat.points.len()).unique();
    let all = sizes.flat_map(|size| shapes(n as usize, size));
    let mut due: BTreeSet<Shape> = all.filter(|shape| !floors.excludes(t, shape)).collect();
    for shape in listed {
        require!(
            due.remove(shape),
            "split: the shape {shape:?} is repeated, excluded, or fits no flat"
        );
    }
    match due.first() {
        Some(shape) => reject!("split: the shape {shape:?} is neither listed nor excluded"),
        None => Ok(()),
    }
}
