//! An argument: the steps that reduce a question to cases. If every case is refuted, so is it.

use serde::{Deserialize, Serialize};

use super::case::{Case, Form};
use super::question::{Question, Size};
use crate::error::Result;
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
        Self { floors: Vec::new(), route }
    }

    /// The Sidon question that the route takes.
    pub(crate) fn size(&self, question: &Question) -> Option<Size> {
        self.floors.last().copied().or(question.size())
    }

    /// Refuses sections that no planner would make, before any is measured.
    pub(crate) fn validate(&self, question: &Question) -> Result<()> {
        let (Route::Hyperplane { sections }, Some(Size { t, n })) = (&self.route, self.size(question)) else {
            return Ok(());
        };
        let whole = |section: &Section| Form::Layer {
            section: section.points.clone(),
            pair: None,
            forbidden: section.sums.clone(),
        };
        sections.iter().zip(1..).try_for_each(|(section, number)| {
            Case { t, n: n as usize, form: whole(section) }
                .validate()
                .map_err(|error| error.at(format!("section {number}")))
        })
    }

    /// The cases with their names, made one at a time.
    pub(crate) fn cases<'a>(
        &'a self,
        question: &Question,
    ) -> Box<dyn Iterator<Item = (String, Case)> + Send + 'a> {
        let Some(size) = self.size(question) else { return Box::new(std::iter::empty()) };
        let case = move |name: String, form| (name, Case { t: size.t, n: size.n as usize, form });
        match &self.route {
            Route::Arithmetic => Box::new(std::iter::empty()),
            Route::Whole { symmetries } => {
                let form = match question.group.clone() {
                    Some(generators) => Form::Orbits { generators },
                    None => Form::Extend { base: question.base(size.t), symmetries: symmetries.clone() },
                };
                Box::new(std::iter::once(case("whole".into(), form)))
            }
            Route::Hyperplane { sections } => {
                let open = sections.iter().zip(1..).filter(move |(section, _)| section.can_be_largest(size));
                Box::new(open.flat_map(move |(Section { points, sums }, number)| {
                    (0..=sums.len()).map(move |i| {
                        let (pair, forbidden) = (sums.get(i).copied(), sums[..i].to_vec());
                        let part = pair.map(|sum| format!("-sum-{sum}")).unwrap_or_default();
                        case(
                            format!("section-{number}{part}"),
                            Form::Layer { section: points.clone(), pair, forbidden },
                        )
                    })
                }))
            }
            Route::FourLayers { flats } => Box::new(flats.iter().zip(1..).map(move |(flat, number)| {
                case(format!("flat-{number}"), Form::FourLayers { flat: flat.clone() })
            })),
        }
    }
}
