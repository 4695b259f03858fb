//! An argument: the steps that reduce a question to cases. If every case is refuted, so is it.

use serde::{Deserialize, Serialize};

use super::case::{Case, Form};
use super::question::{Question, Size};
use crate::bounds::{self, floor};
use crate::error::{Error, Result, require};
use crate::limits;
use crate::space::Point;
use crate::space::affine::AffineMap;
use crate::space::walsh::linearity;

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
    /// With a layer B, some hyperplane holds (n + |W_A(u)| + |W_B(u)|) / 2 points, and W_B(u) has
    /// the parity of |B|.
    pub(crate) fn can_be_largest(&self, Size { t, n }: Size) -> bool {
        let (ours, layer) = (self.points.len(), n as usize - self.points.len());
        linearity(t - 1, &self.points) + layer % 2 + layer <= ours
    }
}

impl Argument {
    pub(crate) fn by(route: Route) -> Self {
        Self {
            floors: Vec::new(),
            route,
        }
    }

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
        let reduction = format!(
            "Such a code would give a Sidon set of {} points in F_2^{}.",
            size.n, size.t
        );
        let mut steps: Vec<String> = question.code().map(|_| reduction).into_iter().collect();
        // A split takes a spanning set apart, and a floor needs the moments of a possible set.
        let may_split = |Size { t, n }| {
            question.is_plain() && t >= 2 && n > t.into() && n <= bounds::trivial(t)
        };
        for &next in &self.floors {
            require!(may_split(size), "floor: it does not apply to this question");
            let Size { t, n } = Size {
                t: size.t - 1,
                n: floor::with_parity(size.t, size.n),
            };
            require!(
                next == Size { t, n },
                "floor: the lemma gives {n} points in F_2^{t}"
            );
            steps.push(format!(
                "Some hyperplane holds {n} of the {} points: a Sidon set in F_2^{t}.",
                size.n
            ));
            size = next;
        }
        let Size { t, n } = size;
        match &self.route {
            Route::Arithmetic => {
                let reason = bounds::exclusion(t, n)
                    .ok_or(Error::CheckFailed("bound: none excludes this size".into()))?;
                steps.push(format!("By arithmetic: {reason}."));
            }
            _ if t == 0 || t > limits::SET_DIMENSION => {
                return Err(Error::CheckFailed(format!(
                    "route: t = {t} is past the limit for cases"
                )));
            }
            Route::Whole { .. } => {}
            Route::FourLayers { .. } => {
                require!(
                    may_split(size) && t >= 4,
                    "split: it does not apply to this question"
                )
            }
            Route::Hyperplane { sections } => {
                require!(may_split(size), "split: it does not apply to this question");
                for (Section { points, sums }, number) in sections.iter().zip(1..) {
                    let form = Form::Layer {
                        section: points.clone(),
                        pair: None,
                        forbidden: sums.clone(),
                    };
                    let valid = Case {
                        t,
                        n: n as usize,
                        form,
                    }
                    .validate();
                    valid.map_err(|error| {
                        Error::CheckFailed(format!("split: section {number}: {error}"))
                    })?;
                }
            }
        }
        Ok(steps)
    }

    /// The cases with their names, made one at a time.
    pub(crate) fn cases<'a>(
        &'a self,
        question: &Question,
    ) -> Box<dyn Iterator<Item = (String, Case)> + Send + 'a> {
        let Some(size) = self.size(question) else {
            return Box::new(std::iter::empty());
        };
        let case = move |name: String, form| {
            (
                name,
                Case {
                    t: size.t,
                    n: size.n as usize,
                    form,
                },
            )
        };
        match &self.route {
            Route::Arithmetic => Box::new(std::iter::empty()),
            Route::Whole { symmetries } => {
                let form = match question.group.clone() {
                    Some(generators) => Form::Orbits { generators },
                    None => Form::Extend {
                        base: question.base(size.t),
                        symmetries: symmetries.clone(),
                    },
                };
                Box::new(std::iter::once(case("whole".into(), form)))
            }
            Route::Hyperplane { sections } => {
                let open = sections
                    .iter()
                    .zip(1..)
                    .filter(move |(section, _)| section.can_be_largest(size));
                Box::new(open.flat_map(move |(Section { points, sums }, number)| {
                    (0..=sums.len()).map(move |i| {
                        let (pair, forbidden) = (sums.get(i).copied(), sums[..i].to_vec());
                        let part = pair.map(|sum| format!("-sum-{sum}")).unwrap_or_default();
                        case(
                            format!("section-{number}{part}"),
                            Form::Layer {
                                section: points.clone(),
                                pair,
                                forbidden,
                            },
                        )
                    })
                }))
            }
            Route::FourLayers { flats } => {
                Box::new(flats.iter().zip(1..).map(move |(flat, number)| {
                    case(
                        format!("flat-{number}"),
                        Form::FourLayers { flat: flat.clone() },
                    )
                }))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::census::classify;
    use crate::control::Control;
    use crate::space::affine::frame_coordinates;
    use crate::space::walsh::Hyperplane;

    #[test]
    fn the_walsh_lemma_spares_every_true_largest_section_and_few_others() {
        let section = |points| Section {
            points,
            sums: Vec::new(),
        };
        for t in 3..=9 {
            for class in classify(t, 0, &Control::default()).unwrap() {
                let largest = frame_coordinates(
                    &Hyperplane::fullest(t, &class.points).section(&class.points),
                )
                .0;
                assert!(section(largest).can_be_largest(Size {
                    t,
                    n: class.points.len() as u64
                }));
            }
        }
        // The 18-set has |W| <= 6, so it can be a largest section beside up to 12 points.
        let eighteen = section(
            classify(8, 18, &Control::default())
                .unwrap()
                .remove(0)
                .points,
        );
        assert_eq!(
            [29, 30, 31, 32].map(|n| eighteen.can_be_largest(Size { t: 9, n })),
            [true, true, false, false]
        );
    }
}
