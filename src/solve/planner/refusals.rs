//! Why the table does not serve a request, and what would. All of it is read off the rows.

use itertools::Itertools;

use super::request::{Means, Request, Wish};
use super::row::{Row, Taker};
use super::steps::Cases;
use super::table::TABLE;
use crate::solve::case_engine::CaseEngine;
use crate::trusted::encode::style::Encoding;
use crate::trusted::problem::condition::Condition;
use crate::trusted::problem::question::Question;
use crate::trusted::support::error::{Error, Result, refuse};

/// The row that the wish stands for: the first with cases that is tried under it. What this row
/// cannot do is refused, and not left to another.
fn wished_row(request: &Request) -> &'static Row {
    let is_wished =
        |row: &&Row| row.step.cases != Cases::None && row.wishes.contains(&request.wish);
    TABLE.iter().find(is_wished).expect("each wish has a row")
}

fn split_rows() -> impl Iterator<Item = &'static Row> {
    TABLE.iter().filter(|row| row.step.cases == Cases::Many)
}

/// The flag that asks for a split's row, whose own wish comes first.
fn flag(row: &Row) -> &'static str {
    match row.wishes[0] {
        Wish::Auto => "--split auto",
        Wish::OneCase => "--split none",
        Wish::Subsets => "--split subsets",
        Wish::TwoLayers => "--split hyperplane",
        Wish::FourLayers => "--split four-layers",
        Wish::GivenCensus => "--census",
    }
}

fn condition_flag(condition: Condition) -> &'static str {
    match condition {
        Condition::Maximal => "--maximal",
        Condition::KeptBy(_) => "--group",
        Condition::Containing(_) => "--containing",
    }
}

/// The takers' engines, as "A, B or C".
fn either<'a>(takers: impl Iterator<Item = &'a Taker>) -> String {
    let name = |taker: &Taker| match taker.means {
        Means::Cover => "the cover engine",
        Means::Bitset => "the bitset engine",
        Means::Points => "the points encoding on a SAT solver",
        Means::Matrix => "the matrix encoding on a SAT solver",
    };
    match &takers.map(name).unique().collect_vec()[..] {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        names => names.concat(),
    }
}

/// The engine that takes the cases unless a row chooses another. Refuses an engine that the wished
/// row does not have, or has without a certificate.
pub(super) fn usual_engine(request: &Request) -> Result<CaseEngine> {
    let row = wished_row(request);
    if let Some(engine) = row.engine(request) {
        return Ok(engine);
    }
    let uncertified = Request {
        certified: false,
        ..request.clone()
    };
    let Some(engine) = row.engine(&uncertified) else {
        refuse!("{} runs only on {}", flag(row), either(row.takers.iter()));
    };
    let others = split_rows().filter(|row| row.engine(request).is_some());
    let others = others.filter(|row| row.wishes[0] != Wish::GivenCensus);
    let advice = others.map(|row| format!(", or add {}", flag(row)));
    refuse!(
        "--proof cannot serve here: {} writes no proof; leave out --engine{}",
        engine.name(),
        advice.collect::<String>()
    )
}

/// Refuses a question with a condition that the wished row would lose, or an encoding that it does
/// not have.
pub(super) fn require_kept(request: &Request, question: &Question) -> Result<()> {
    let row = wished_row(request);
    if row.engine_for(request, question).is_some() {
        return Ok(());
    }
    let asked = question.conditions().map(condition_flag).join(" with ");
    let keeps_all = |taker: &&Taker| question.conditions().all(|it| taker.keeps.has(it));
    if row.step.cases == Cases::One {
        refuse!(
            "{asked} needs {}",
            either(row.takers_for(request).filter(keeps_all))
        );
    }
    let engine = usual_engine(request)?;
    let of_splits = || split_rows().flat_map(|row| row.takers);
    let has_means = of_splits().any(|taker| taker.means == request.means(&engine));
    if !has_means || !of_splits().any(|taker| keeps_all(&taker)) {
        refuse!("a split goes with neither --containing, --group nor --encoding matrix");
    }
    let (circumstance, left_open) = match request.certified {
        true => (
            "with --proof".into(),
            Request {
                named: None,
                encoding: Encoding::Points,
                ..request.clone()
            },
        ),
        false => (format!("on {}", engine.name()), request.clone()),
    };
    let serving = split_rows().filter(|row| row.engine_for(&left_open, question).is_some());
    let names = serving.map(|row| row.step.name).unique().join(" or ");
    refuse!("{circumstance}, {asked} splits only into {names}")
}

/// How far the rows go that were tried for the question, none of which reached it.
pub(super) fn out_of_reach(request: &Request, question: &Question) -> Error {
    let was_tried = |row: &&Row| {
        row.wishes.contains(&request.wish) && row.engine_for(request, question).is_some()
    };
    let limits = TABLE.iter().filter(was_tried).filter_map(|row| row.limit);
    let limits = limits.map(|limit| limit(request.certified)).join("; ");
    Error::Invalid(match request.certified {
        true => format!(
            "--proof cannot serve here: no split reaches this question with a certificate: \
             {limits}. Leave out --proof for a search, or try one formula with --split none"
        ),
        false => format!("no split reaches this question: {limits}"),
    })
}
