//! An argument on its way: all is derived up to one link, whose cases are still open.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use itertools::Itertools;

use crate::census::classes::Representative;
use crate::engine::cover::four_layers::ranking::Ranking;
use crate::solve::case_engine::CaseEngine;
use crate::trusted::bounds::floors::Floors;
use crate::trusted::encode::style::{Style, Symmetry};
use crate::trusted::problem::argument::{Argument, ChainClaim, Link, Step};
use crate::trusted::problem::case::{Case, CaseName};
use crate::trusted::problem::question::Question;
use crate::trusted::problem::split::{CaseSplit, Cut};

/// The *open* link is the last that has cases. What comes before it has been derived. What comes
/// after it, floors or a closure, follows once each of its cases has an outcome.
#[derive(Clone, Debug)]
pub(crate) struct Derivation {
    /// What the last claim is about.
    pub(crate) question: Question,
    pub(crate) argument: Argument,
    pub(crate) engine: CaseEngine,
    pub(crate) style: Style,
    /// The lists of the censuses that have been derived or given, by dimension.
    pub(crate) censuses: BTreeMap<u32, Vec<Representative>>,
    /// Listed once, on first use: a stored argument has to be checked before it has any.
    names: OnceLock<Vec<CaseName>>,
    ranking: OnceLock<Option<Ranking>>,
}

impl Argument {
    /// The places of its censuses.
    pub(crate) fn closures(&self) -> impl Iterator<Item = usize> {
        self.links.iter().positions(|it| it.step == Step::Closure)
    }

    /// The argument of one step that nothing answers the question, not yet checked.
    pub(crate) fn of_one_step(question: &Question, step: Step) -> Self {
        let claim = ChainClaim::None(question.clone());
        Self {
            floors: Floors::SplitLp(Vec::new().into()),
            links: vec![Link { claim, step }],
        }
    }

    pub(crate) fn last(&self) -> &Link {
        self.links.last().expect("an argument has a claim")
    }

    /// The place of the last link that has cases, or else of the first link.
    pub(crate) fn open_place(&self) -> usize {
        let has_cases = |link: &Link| matches!(link.step, Step::Whole { .. } | Step::Split(_));
        self.links.iter().rposition(has_cases).unwrap_or(0)
    }

    pub(crate) fn open(&self) -> &Link {
        &self.links[self.open_place()]
    }

    /// The link whose list the open one takes its parts from.
    pub(crate) fn premise(&self) -> Option<&Link> {
        self.links[..self.open_place()].last()
    }
}

impl Derivation {
    pub(crate) fn new(argument: Argument, engine: CaseEngine, mut style: Style) -> Self {
        // A native engine has no clauses, and always starts from a base.
        if !engine.is_sat() && style.symmetry == Symmetry::None {
            style.symmetry = Symmetry::default();
        }
        Self {
            question: argument.last().claim.question(),
            argument,
            engine,
            style,
            censuses: BTreeMap::new(),
            names: OnceLock::new(),
            ranking: OnceLock::new(),
        }
    }

    pub(crate) fn case_names(&self) -> &[CaseName] {
        self.names.get_or_init(|| self.argument.open().case_names())
    }

    pub(crate) fn case(&self, name: CaseName) -> Case {
        self.argument.open().case(name, self.style.symmetry)
    }

    /// The one table by which all open cases rank their flats, if the split has ranks.
    pub(super) fn ranking(&self) -> Option<&Ranking> {
        let of_split = || {
            let Step::Split(CaseSplit {
                cut: Cut::FourLayers { .. },
                parts,
            }) = &self.argument.open().step
            else {
                return None;
            };
            let ranks = parts
                .iter()
                .map(|it| (&it.points[..], it.rank.unwrap_or(0)));
            let has_ranks = parts.iter().any(|part| part.rank.is_some());
            has_ranks.then(|| Ranking::new(self.argument.open().size().t - 2, ranks))
        };
        self.ranking.get_or_init(of_split).as_ref()
    }

    /// Whether each case must go on to its end, and give every class that it meets.
    pub(super) fn cases_list_classes(&self) -> bool {
        matches!(self.argument.open().claim, ChainClaim::Classes(_))
    }
}
