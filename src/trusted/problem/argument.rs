//! An argument: the steps that reduce a question to cases. If every case is refuted, so is it.

use std::collections::BTreeSet;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::case::{Branch, Case, CaseForm, CaseName, validate_fixed_points, validate_sums};
use super::question::{Question, Size};
use super::shape::{Shape, shapes};
use crate::trusted::bounds;
use crate::trusted::bounds::floors::Floors;
use crate::trusted::bounds::split_lp::{self, Exclusion};
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::space::walsh::linearity;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, reject, require};
use crate::trusted::support::limits;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Argument {
    /// Hyperplane floors: a set of each size has a section of the next. The route takes the last.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) floors: Vec<Size>,
    /// The proofs of the split LP, for every floor and each shape that gets no case.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) exclusions: Vec<Exclusion>,
    pub(crate) route: Route,
    /// It comes from a file of format version 1, whose floors are those of lemmas 5 and 6.
    #[serde(skip)]
    pub(crate) is_version_1: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Route {
    /// An analytic bound or a closed form decides, and there is no case.
    Arithmetic,
    /// One case. The maps are symmetries of the points that the set must hold.
    Whole { symmetries: Vec<AffineMap> },
    /// Every class that a largest hyperplane section can have.
    Hyperplane { sections: Vec<Section> },
    /// Every shape that is not excluded, and every class that a fullest flat can have.
    FourLayers {
        shapes: Vec<Shape>,
        flats: Vec<Section>,
    },
    /// Every class of `size` points in the whole space, as a part of the set.
    Subsets { size: u64, subsets: Vec<Section> },
}

/// A class of the census: a subset, or a largest section of the whole set or, for four layers, of
/// a hyperplane. It is in the coordinates of its own span.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Section {
    pub(crate) points: Vec<Point>,
    /// A case for each of these as the layer's earliest pair sum, and one for layers with none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) sums: Vec<Point>,
}

impl Section {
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

impl Argument {
    pub(crate) fn known_floors(&self) -> Floors<'_> {
        if self.is_version_1 {
            Floors::Moments
        } else {
            Floors::SplitLp(&self.exclusions)
        }
    }

    /// The Sidon question that the route takes.
    pub(crate) fn size(&self, question: &Question) -> Option<Size> {
        question
            .size()
            .map(|size| self.floors.last().copied().unwrap_or(size))
    }

    /// Checks all that needs no census, and returns the reductions that come before the route.
    pub(crate) fn check(&self, question: &Question, control: &Control) -> Result<Vec<String>> {
        let Some(mut size) = question.size() else {
            return Ok(Vec::new());
        };
        let mut steps = Vec::new();
        if question.parameters().is_some() {
            let Size { t, n } = size;
            steps.push(format!(
                "Such a code would give a Sidon set of {n} points in F_2^{t}."
            ));
        }
        let floors = self.known_floors();
        floors.check(control)?;
        for &claimed in &self.floors {
            steps.push(check_floor(question, floors, size, claimed)?);
            size = claimed;
        }
        // From here on it is enough to refute `size`.
        steps.extend(self.route.check(question, floors, size, control)?);
        Ok(steps)
    }

    /// The cases of an argument that has passed [`Self::check`]. Names are small, and a case is
    /// built from its name only by whoever works on it.
    pub(crate) fn case_names(&self, question: &Question) -> Vec<CaseName> {
        match (&self.route, self.size(question)) {
            (Route::Arithmetic, _) | (_, None) => Vec::new(),
            (Route::Whole { .. }, _) => vec![CaseName::Whole],
            (Route::Hyperplane { sections }, Some(size)) => sections
                .iter()
                .enumerate()
                .filter(|(_, section)| section.can_be_largest(size))
                .flat_map(|(place, section)| section.branches(place).map(CaseName::Section))
                .collect(),
            (Route::FourLayers { shapes, flats }, Some(size)) => flats
                .iter()
                .enumerate()
                .filter(|(_, flat)| !flat.shapes_among(size.t, shapes).is_empty())
                .flat_map(|(place, flat)| flat.branches(place).map(CaseName::Flat))
                .collect(),
            (Route::Subsets { subsets, .. }, _) => {
                (0..subsets.len()).map(CaseName::Subset).collect()
            }
        }
    }

    /// The case for one of [`Self::case_names`].
    pub(crate) fn case(&self, question: &Question, name: CaseName) -> Case {
        let Size { t, n } = self.size(question).expect("a closed form has no cases");
        let form = match (&self.route, name) {
            (Route::Whole { symmetries }, CaseName::Whole) => match question.group.clone() {
                Some(generators) => CaseForm::Orbits { generators },
                None => CaseForm::Extend {
                    base: question.base(t),
                    symmetries: symmetries.clone(),
                },
            },
            (Route::Hyperplane { sections }, CaseName::Section(branch)) => CaseForm::Layer {
                section: sections[branch.class].points.clone(),
                pair: branch.pair,
                forbidden: sections[branch.class].forbidden(branch),
            },
            (Route::FourLayers { shapes, flats }, CaseName::Flat(branch)) => CaseForm::FourLayers {
                flat: flats[branch.class].points.clone(),
                shapes: flats[branch.class].shapes_among(t, shapes),
                pair: branch.pair,
                forbidden: flats[branch.class].forbidden(branch),
            },
            (Route::Subsets { subsets, .. }, CaseName::Subset(place)) => CaseForm::Extend {
                base: subsets[place].points.clone(),
                symmetries: Vec::new(),
            },
            _ => unreachable!("case {name} is of another argument"),
        };
        Case {
            t,
            n: n as usize,
            form,
            // A section of a maximal set need not be maximal.
            maximal: question.maximal && self.floors.is_empty(),
        }
    }
}

/// Whether the lemmas on hyperplanes apply. They take a spanning set apart (lemma 2), ignore given
/// points and groups, and use the moments of a set that passes the count of lemma 3.
fn may_split(question: &Question, Size { t, n }: Size) -> bool {
    question.ignores_coordinates() && t >= 2 && n > t.into() && n <= bounds::trivial(t)
}

/// A set of this size has a hyperplane section of the claimed size.
fn check_floor(question: &Question, floors: Floors, size: Size, claimed: Size) -> Result<String> {
    require!(
        may_split(question, size),
        "floor: it does not apply to this question"
    );
    let (t, n) = (size.t - 1, floors.section(size.t, size.n));
    require!(
        claimed == Size { t, n },
        "floor: the lemma gives {n} points in F_2^{t}"
    );
    Ok(format!(
        "Some hyperplane holds {n} of the {} points: a Sidon set in F_2^{t}.",
        size.n
    ))
}

impl Route {
    /// Checks that the route applies to this size, and returns the bound if that is the route.
    fn check(
        &self,
        question: &Question,
        floors: Floors,
        size @ Size { t, n }: Size,
        control: &Control,
    ) -> Result<Option<String>> {
        const NO_SPLIT: &str = "split: it does not apply to this question";
        match self {
            Self::Arithmetic => {
                let reason = bounds::exclusion(t, n).or_else(|| question.too_small_to_be_maximal());
                let Some(reason) = reason else {
                    reject!("bound: none excludes this size")
                };
                return Ok(Some(format!("By arithmetic: {reason}.")));
            }
            _ if t == 0 || t > limits::SET_DIMENSION => {
                reject!("route: t = {t} is past the limit for cases")
            }
            Self::Whole { .. } => {}
            Self::Hyperplane { sections } => {
                require!(may_split(question, size), "{NO_SPLIT}");
                check_classes("section", 1, size, sections, control)?;
            }
            Self::FourLayers { shapes, flats } => {
                require!(may_split(question, size) && t >= 4, "{NO_SPLIT}");
                require!(
                    t <= split_lp::LAST_DIMENSION,
                    "split: t = {t} is past the limit for four layers"
                );
                check_classes("flat", 2, size, flats, control)?;
                check_shapes(floors, size, shapes, flats)?;
            }
            Self::Subsets {
                size: part,
                subsets,
            } => {
                // Lemma 20c: a spanning set has a spanning part of each size from t + 1 on.
                let is_part = (u64::from(t) + 1..=n).contains(part);
                require!(may_split(question, size) && is_part, "{NO_SPLIT}");
                check_classes("subset", 0, size, subsets, control)?;
            }
        }
        Ok(None)
    }
}

/// Refuses a section, flat or subset that no planner would list: files can hold anything.
fn check_classes(
    kind: &str,
    codimension: u32,
    Size { t, n }: Size,
    classes: &[Section],
    control: &Control,
) -> Result<()> {
    for (Section { points, sums }, number) in classes.iter().zip(1..) {
        control.check()?;
        let valid = validate_fixed_points(t, n as usize, points, codimension)
            .and_then(|()| validate_sums(t - codimension, None, sums));
        if let Err(fault) = valid {
            reject!("split: {kind} {number}: {fault}");
        }
    }
    Ok(())
}

/// Lemma 11a: beside each size of flat, the listed shapes are exactly those that are not excluded.
fn check_shapes(
    floors: Floors,
    Size { t, n }: Size,
    listed: &[Shape],
    flats: &[Section],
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
