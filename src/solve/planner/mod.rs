//! Chooses the steps of an argument, from its last claim back to its first.
//!
//! This decides no case and computes no census, and no result is looked up. The choices are those
//! of one ordered [`table`], with its thresholds in [`reach`].

mod ranks;
pub(crate) mod reach;
mod refusals;
mod request;
mod row;
pub(super) mod steps;
mod table;

use self::request::Request;
use self::row::{Aim, Row, Situation};
use self::steps::{Cases, Recipe};
use self::table::TABLE;
use super::case_engine::CaseEngine;
use super::settings::{Engine, Settings};
use super::witness;
use crate::code::split_lp::SplitLp;
use crate::records::construct::largest_construction;
use crate::trusted::problem::argument::ChainClaim;
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, refuse};
use crate::trusted::support::limits;

/// The claims of an argument and the kinds of its steps, in the order of derivation.
pub(super) type Sketch = Vec<PlannedLink>;

/// A link whose step has no data yet, as that may take the list of the claim before.
pub(super) struct PlannedLink {
    pub(super) claim: ChainClaim,
    pub(super) step: &'static Recipe,
    pub(super) engine: CaseEngine,
    /// The floors that the step rests on.
    pub(super) lp: SplitLp,
}

impl Settings {
    /// Whether a SAT solver takes the cases when no certificate is asked for. Settings that
    /// contradict each other are refused.
    pub fn uses_sat(&self) -> Result<bool> {
        Ok(self.usual_engine()?.is_sat())
    }

    /// The engine that takes the cases, unless a step has a better one. Refuses settings that can
    /// serve no question.
    pub(super) fn usual_engine(&self) -> Result<CaseEngine> {
        refusals::usual_engine(&Request::of(self)?)
    }
}

/// Refuses a size of subsets that the sets do not have, whether or not a split will be needed.
pub(super) fn require_subset_size(question: &Question, settings: &Settings) -> Result<()> {
    match question.size().zip(settings.subset_size) {
        Some((Size { t, n }, size)) if size <= t.into() || size > n => refuse!(
            "--subset-size must run from t + 1 to n, so that a subset spans; here it is {size}, \
             with t = {t} and n = {n}"
        ),
        _ => Ok(()),
    }
}

/// Whether a closed form decides, or a bound that the engine may consult.
pub(super) fn is_arithmetic(question: &Question, settings: &Settings) -> bool {
    table::is_arithmetic(
        question,
        settings.is_auto() || settings.engine == Engine::Bounds,
    )
}

/// The way to "none" for a valid question, if one is in reach. Its cases may find a set instead.
pub(super) fn refutation(
    question: &Question,
    settings: &Settings,
    control: &Control,
) -> Result<Option<Sketch>> {
    let (request, usual) = (Request::of(settings)?, settings.usual_engine()?);
    require_subset_size(question, settings)?;
    if let Some(size) = question
        .size()
        .filter(|_| !is_arithmetic(question, settings))
    {
        if settings.engine == Engine::Bounds {
            return Ok(None);
        }
        limits::set_dimension(size.t.into())?;
        if let Some(census) = &settings.census {
            census.require_sections_of(size.t, control)?;
        }
        refusals::require_kept(&request, question)?;
    }
    let claim = ChainClaim::None(question.clone());
    Planner { usual, control }.way_to(&claim, Aim::Answer, &request)
}

/// The way to a census, if one is in reach. With a split, its least size is listed by that split.
pub(super) fn census(size: Size, settings: &Settings, control: &Control) -> Result<Option<Sketch>> {
    let (request, usual) = (Request::of(settings)?, CaseEngine::Cover);
    Planner { usual, control }.way_to(&ChainClaim::Census(size), Aim::Census, &request)
}

/// The question as its one case, whatever arithmetic says of it.
pub(super) fn one_case(question: &Question, settings: &Settings) -> Result<Sketch> {
    let Some(Size { t, .. }) = question.size() else {
        refuse!("a closed form decides this code, so it has no formula; `sidon solve` answers it");
    };
    let engine = settings.usual_engine()?;
    limits::set_dimension(t.into())?;
    Ok(vec![PlannedLink {
        claim: ChainClaim::None(question.clone()),
        step: &steps::WHOLE,
        engine,
        lp: SplitLp::default(),
    }])
}

/// Whether the question would be split into cases, so that [`plan`](crate::plan) can share them
/// out. This computes no census.
pub fn splits(question: &Question, settings: &Settings, control: &Control) -> Result<bool> {
    question.validate()?;
    let sketch = refutation(question, settings, control)?.unwrap_or_default();
    Ok(sketch.iter().any(|link| link.step.cases == Cases::Many))
}

/// Refuses a dimension in which these settings cannot refute one point more than smax, before any
/// time is spent on finding that. Up to the reach of two layers, any engine may try.
pub(super) fn require_reach_of_maximum(t: u32, settings: &Settings) -> Result<()> {
    let is_in_reach = match t {
        ..=reach::TWO_LAYERS => true,
        reach::FOUR_LAYERS => {
            let built = largest_construction(t)?.points.len() as u64;
            splits(&Question::set(t, built + 1), settings, &Control::default())?
        }
        _ => false,
    };
    if !is_in_reach {
        refuse!(
            "--proof cannot serve here: certificates of smax reach t = {}, and t = {} by four \
             layers. Leave out --proof for a search",
            reach::TWO_LAYERS,
            reach::FOUR_LAYERS
        );
    }
    Ok(())
}

/// Why [`refutation`] gave none.
pub(super) fn out_of_reach(question: &Question, settings: &Settings) -> Error {
    match Request::of(settings) {
        Ok(_) if settings.engine == Engine::Bounds => {
            Error::Invalid("no analytic bound decides this question".into())
        }
        Ok(request) => refusals::out_of_reach(&request, question),
        Err(refusal) => refusal,
    }
}

struct Planner<'a> {
    /// The engine that is noted for a step without cases.
    usual: CaseEngine,
    control: &'a Control,
}

impl Planner<'_> {
    /// The links up to this claim, by the first row that fits.
    fn way_to(&self, claim: &ChainClaim, aim: Aim, request: &Request) -> Result<Option<Sketch>> {
        let question = &claim.question();
        let is_tried = |row: &&Row| row.aims.contains(&aim) && row.wishes.contains(&request.wish);
        for row in TABLE.iter().filter(is_tried) {
            let Some(engine) = row.engine_for(request, question) else {
                continue;
            };
            let situation = Situation {
                request,
                aim,
                question,
                means: request.means(&engine),
            };
            if !(row.reach)(&situation)? {
                continue;
            }
            let mut lp = SplitLp::default();
            let earlier = match row.step.premise {
                Some(premise) => {
                    self.way_to_premise(&premise(situation.size(), request, &mut lp), request)?
                }
                None => Some(Sketch::new()),
            };
            if let Some(mut sketch) = earlier {
                let has_cases = row.step.cases != Cases::None;
                sketch.push(PlannedLink {
                    claim: claim.clone(),
                    step: row.step,
                    engine: if has_cases {
                        engine
                    } else {
                        self.usual.clone()
                    },
                    lp,
                });
                return Ok(Some(sketch));
            }
        }
        Ok(None)
    }

    fn way_to_premise(&self, claim: &ChainClaim, request: &Request) -> Result<Option<Sketch>> {
        match claim {
            ChainClaim::None(sections) if self.is_seen_to_exist(sections)? => Ok(None),
            ChainClaim::None(_) => self.way_to(claim, Aim::Sections, request),
            ChainClaim::Classes(_) => self.way_to(claim, Aim::Classes, &request.for_classes()),
            ChainClaim::UpTo(_) => self.way_to(claim, Aim::UpTo, &request.for_census()),
            ChainClaim::Census(_) => self.way_to(claim, Aim::Census, &request.for_census()),
        }
    }

    /// Where a quick search finds such a section, the floor refutes nothing.
    fn is_seen_to_exist(&self, sections: &Question) -> Result<bool> {
        let Some(size) = sections
            .size()
            .filter(|_| !table::is_arithmetic(sections, true))
        else {
            return Ok(false);
        };
        Ok(witness::quick(sections, size, self.control)?.is_some())
    }
}

#[cfg(test)]
mod tests;
