//! The one step that decides what a file's numbers stand for, from all the evidence.
//!
//! The flags come first. Then come [`clues`] in the text and names, which must agree, and last the
//! shape of the data, unless [`cautions`] forbid a guess. Whatever [`sizes`] the file states must fit the result.

mod cautions;
mod clues;
mod decision;
mod facts;
mod list;
mod matrix;
mod numbers;
mod sizes;
mod statements;
mod table;

use self::decision::Decision;
use self::facts::FileFacts;
use self::numbers::Numbers;
use self::sizes::Sizes;
use super::document::{Document, Parsed};
use super::hints::{InputFormat, Meaning};
use super::member::Member;
use crate::code::content::{Content, Set};
use crate::code::matrix::Matrix;
use crate::trusted::support::error::{Result, refuse};

/// What was read, and how.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The set or code. For an S-box, its graph.
    pub content: Content,
    /// What the file's numbers stand for.
    pub holds: Meaning,
    /// The file's format.
    pub format: InputFormat,
    /// How the file was read, then what was skipped and what else it may be.
    pub notes: Vec<String>,
}

pub(super) fn decide(document: &Document, mut parsed: Parsed) -> Result<Reading> {
    let (mut facts, format) = (FileFacts::gather(document, &parsed), document.format);
    let mut notes = std::mem::take(&mut parsed.notes);
    let decision = match numbers::of(document, parsed, &facts, &mut notes)? {
        Numbers::Bits(matrix) => matrix::decide(matrix, &mut facts)?,
        Numbers::List(list) => {
            facts.t = facts.t.or(list.t);
            list::decide(&list, &facts)?
        }
    };
    let Decision {
        content,
        holds,
        origin,
        notes: more,
    } = decision;
    notes.extend(more);
    let unknown = facts
        .cautions
        .unknown_name
        .filter(|_| document.hints.meaning.is_none() && facts.clues.says(holds).is_none());
    notes.extend(unknown.map(|name| format!("took no meaning from {name}")));
    if let (Content::Set(Set { t, points }), Meaning::Set) = (&content, holds) {
        notes.extend(facts.sizes.check_set(*t, points.len(), facts.t.is_some())?);
    }
    let what = match &content {
        Content::Set(Set { t, points }) => format!("{} points in F_2^{t}", points.len()),
        Content::Code(code) => format!("a [{},{}] code", code.length(), code.dimension()),
    };
    notes.insert(0, format!("read {what} from {origin} (format: {format})"));
    Ok(Reading {
        content,
        holds,
        format,
        notes,
    })
}

/// The file's numbers as a matrix of bits, whatever it stands for.
pub(super) fn bits(document: &Document, parsed: Parsed) -> Result<Matrix> {
    let facts = FileFacts::gather(document, &parsed);
    facts.sizes.require_binary(true)?;
    match numbers::of(document, parsed, &facts, &mut Vec::new())? {
        Numbers::Bits(matrix) => Ok(matrix),
        Numbers::List(_) => refuse!("is not a matrix of 0 and 1"),
    }
}

/// Refuses keys beside a group's generators that name a field other than GF(2).
pub(super) fn require_binary(settings: &[Member]) -> Result<()> {
    // The group has an order too, and a name that may be anything.
    let may_name_field =
        |it: &&Member| !["order", "name", "recipe"].contains(&it.key) && it.whole.len() < 80;
    let parsed = Parsed {
        settings: settings.iter().filter(may_name_field).copied().collect(),
        ..Parsed::default()
    };
    Sizes::gather(&parsed, &[], false).require_binary(true)
}
