//! An argument: the steps that reduce a question to cases. If every case is refuted, so is it.

use serde::{Deserialize, Serialize};

use super::case::{Case, CaseForm, CaseName};
use super::question::{Question, Size};
use crate::trusted::bounds;
use crate::trusted::bounds::floor;
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::space::walsh::linearity;
use crate::trusted::support::error::{Result, reject, require};
use crate::trusted::support::limits;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Argument {
    /// Hyperplane floors: a set of each size has a section of the next. The route takes the last.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) floors: Vec<Size>,
    pub(crate) route: Route,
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
    /// Every class that a fullest flat of codimension 2 can have.
    FourLayers { flats: Vec<Vec<Point>> },
}

/// A class that a largest hyperplane section can have, in the coordinates of its hyperplane.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Section {
    pub(crate) points: Vec<Point>,
    /// A case for each of these as the layer's earliest pair sum, and one for layers with none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) sums: Vec<Point>,
}

impl Section {
    /// Whether it can be a largest section of a set of this size. If not, it needs no case.
    ///
    /// Lemma 7c (the Walsh lemma): |W_A(u)| + |W_B(u)| <= |A| - |B| for the section A and its layer
    /// B. All that is known of B here is that W_B(u) is odd if |B| is.
    pub(crate) fn can_be_largest(&self, Size { t, n }: Size) -> bool {
        debug_assert!((self.points.len() as u64) < n, "a layer is never empty");
        let layer = n as usize - self.points.len();
        linearity(t - 1, &self.points) + layer % 2 + layer <= self.points.len()
    }

    /// Lemma 7d (least sums): a layer has an earliest of the listed sums, or none of them.
    fn case_names(&self, section: usize) -> impl Iterator<Item = CaseName> {
        let pairs = self.sums.iter().copied().map(Some).chain([None]);
        pairs.zip(0..).map(move |(pair, avoided)| CaseName::Layer {
            section,
            avoided,
            pair,
        })
    }
}

impl Argument {
    /// The Sidon question that the route takes.
    pub(crate) fn size(&self, question: &Question) -> Option<Size> {
        question
            .size()
            .map(|size| self.floors.last().copied().unwrap_or(size))
    }

    /// Checks all that needs no census, and returns the reductions that come before the route.
    pub(crate) fn check(&self, question: &Question) -> Result<Vec<String>> {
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
        for &claimed in &self.floors {
            steps.push(check_floor(question, size, claimed)?);
            size = claimed;
        }
        // From here on it is enough to refute `size`.
        steps.extend(self.route.check(question, size)?);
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
                .flat_map(|(place, section)| section.case_names(place))
                .collect(),
            (Route::FourLayers { flats }, _) => (0..flats.len()).map(CaseName::Flat).collect(),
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
            (
                Route::Hyperplane { sections },
                CaseName::Layer {
                    section,
                    avoided,
                    pair,
                },
            ) => {
                let Section { points, sums } = &sections[section];
                CaseForm::Layer {
                    section: points.clone(),
                    pair,
                    forbidden: sums[..avoided as usize].to_vec(),
                }
            }
            (Route::FourLayers { flats }, CaseName::Flat(flat)) => CaseForm::FourLayers {
                flat: flats[flat].clone(),
            },
            _ => unreachable!("case {name} is of another argument"),
        };
        Case {
            t,
            n: n as usize,
            form,
        }
    }
}

/// Whether the lemmas on hyperplanes apply. They take a spanning set apart (lemma 2), ignore given
/// points and groups, and use the moments of a set that passes the count of lemma 3.
fn may_split(question: &Question, Size { t, n }: Size) -> bool {
    question.is_plain() && t >= 2 && n > t.into() && n <= bounds::trivial(t)
}

/// Lemmas 5 and 6: a set of this size has a hyperplane section of the claimed size.
fn check_floor(question: &Question, size: Size, claimed: Size) -> Result<String> {
    require!(
        may_split(question, size),
        "floor: it does not apply to this question"
    );
    let (t, n) = (size.t - 1, floor::with_parity(size.t, size.n));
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
    fn check(&self, question: &Question, size @ Size { t, n }: Size) -> Result<Option<String>> {
        const NO_SPLIT: &str = "split: it does not apply to this question";
        match self {
            Self::Arithmetic => {
                let Some(reason) = bounds::exclusion(t, n) else {
                    reject!("bound: none excludes this size")
                };
                return Ok(Some(format!("By arithmetic: {reason}.")));
            }
            _ if t == 0 || t > limits::SET_DIMENSION => {
                reject!("route: t = {t} is past the limit for cases")
            }
            Self::Whole { .. } => {}
            Self::FourLayers { .. } => require!(may_split(question, size) && t >= 4, "{NO_SPLIT}"),
            Self::Hyperplane { sections } => {
                require!(may_split(question, size), "{NO_SPLIT}");
                for (Section { points, sums }, number) in sections.iter().zip(1..) {
                    // A section's last case holds all that the manifest says of it.
                    let form = CaseForm::Layer {
                        section: points.clone(),
                        pair: None,
                        forbidden: sums.clone(),
                    };
                    let last_case = Case {
                        t,
                        n: n as usize,
                        form,
                    };
                    if let Err(fault) = last_case.validate() {
                        reject!("split: section {number}: {fault}");
                    }
                }
            }
        }
        Ok(None)
    }
}
