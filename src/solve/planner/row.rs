//! What a row of the planner's table says, and whether it serves a request.

use super::request::{Means, Request, Wish};
use super::steps::Recipe;
use crate::solve::case_engine::CaseEngine;
use crate::trusted::problem::condition::Condition;
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::support::error::Result;

pub(super) struct Row {
    pub(super) step: &'static Recipe,
    /// The claims that it is tried for.
    pub(super) aims: &'static [Aim],
    /// The wishes that it is tried under.
    pub(super) wishes: &'static [Wish],
    /// Who can take its cases. Unless the user names one, it is the first that can give what is
    /// asked: an answer, or a certificate.
    pub(super) takers: &'static [Taker],
    /// Whether it is the way to go here, if the claim that it needs can be derived too.
    pub(super) reach: fn(&Situation) -> Result<bool>,
    /// How far it goes, with a certificate or without, for a user whom no row has served.
    pub(super) limit: Option<fn(certified: bool) -> String>,
}

/// The place of a claim in its chain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    /// "None", of the user's own question.
    Answer,
    /// "None", of the sections below a floor.
    Sections,
    Classes,
    Census,
    /// The classes up to some size.
    UpTo,
}

/// One way to take a row's cases.
pub(super) struct Taker {
    pub(super) means: Means,
    pub(super) certifiable: bool,
    pub(super) keeps: Kept,
}

/// The conditions of a question that are not lost on the way.
#[derive(Clone, Copy)]
pub(super) struct Kept {
    pub(super) maximal: bool,
    pub(super) group: bool,
    pub(super) given_points: bool,
}

impl Kept {
    pub(super) fn has(self, condition: Condition) -> bool {
        match condition {
            Condition::Maximal => self.maximal,
            Condition::KeptBy(_) => self.group,
            Condition::Containing(_) => self.given_points,
        }
    }
}

/// A claim for which a row is being tried.
pub(super) struct Situation<'a> {
    pub(super) request: &'a Request,
    pub(super) aim: Aim,
    pub(super) question: &'a Question,
    /// What would take the row's cases.
    pub(super) means: Means,
}

impl Situation<'_> {
    pub(super) fn size(&self) -> Size {
        let size = self.question.size();
        size.expect("the first row takes every closed form")
    }

    /// Whether the user has left the split to the planner.
    pub(super) fn has_choice(&self) -> bool {
        self.request.wish == Wish::Auto
    }
}

impl Row {
    /// Those of its takers that can give a certificate, or all if none is asked for.
    pub(super) fn takers_for(
        &self,
        request: &Request,
    ) -> impl Iterator<Item = &'static Taker> + use<> {
        let certified = request.certified;
        let takers = self.takers.iter();
        takers.filter(move |taker| taker.certifiable || !certified)
    }

    /// The engine that it would use, whatever the question.
    pub(super) fn engine(&self, request: &Request) -> Option<CaseEngine> {
        let mut all = self.takers_for(request).map(|taker| taker.means);
        match &request.named {
            Some(named) => all.any(|it| it.is_run_by(named)).then(|| named.clone()),
            None => all.next().map(Means::engine),
        }
    }

    /// The same, if that engine has the request's encoding here, and keeps every condition.
    pub(super) fn engine_for(&self, request: &Request, question: &Question) -> Option<CaseEngine> {
        self.engine(request).filter(|engine| {
            self.takers_for(request).any(|taker| {
                taker.means == request.means(engine)
                    && question.conditions().all(|it| taker.keeps.has(it))
            })
        })
    }
}
