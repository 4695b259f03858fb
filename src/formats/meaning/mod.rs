//! The one step that decides what a file's numbers stand for, from all the evidence.
//!
//! The flags come first. Then come [`clues`] in the text and names, which must agree, and last the
//! shape of the data, unless [`cautions`] forbid a guess. Whatever [`sizes`] the file states must fit the result.

mod cautions;
mod clues;
mod list;
mod matrix;
pub(super) mod names;
mod numbers;
pub(super) mod sizes;
mod statements;
mod table;

use self::cautions::Cautions;
use self::clues::Clues;
use self::numbers::Numbers;
use self::sizes::Sizes;
use super::parsers::record::Member;
use super::parsers::{Document, Parsed};
use super::text::quote;
use super::{Hints, InputFormat, Meaning, Reading};
use crate::code::content::{Content, Set};
use crate::code::matrix::Matrix;
use crate::trusted::support::error::{Result, refuse};

/// All that is known of a file, apart from its numbers.
struct FileFacts<'a> {
    hints: &'a Hints,
    clues: Clues,
    cautions: Cautions,
    sizes: Sizes,
    /// The dimension of the space, from the flag or the format.
    t: Option<u32>,
    is_ours: bool,
    /// The words that speak of functions, if any do.
    function: Option<String>,
}

impl<'a> FileFacts<'a> {
    fn gather(document: &Document<'a>, parsed: &Parsed) -> Self {
        let (hints, format) = (document.hints, document.format);
        let heeds_text = !hints.ignore_text && !parsed.is_ours;
        // What JSON has after a # is a string, and no comment.
        let comments = document
            .source
            .comments()
            .filter(|_| format != InputFormat::Json);
        let remarks = parsed.remarks.iter().copied().chain(comments.take(1000));
        let remarks: Vec<&str> = remarks.filter(|_| heeds_text).collect();
        let (file_name, settings, unrelated) = match heeds_text {
            true => (
                document.file_name,
                &parsed.settings[..],
                &parsed.unrelated[..],
            ),
            false => ("", &[][..], &[][..]),
        };
        let function = parsed
            .names
            .iter()
            .chain(&remarks)
            .find(|text| names::speaks_of_functions(text));
        Self {
            hints,
            clues: Clues::gather(parsed, &remarks, unrelated, settings, file_name, format),
            cautions: match heeds_text {
                true => Cautions::gather(parsed, &remarks, settings, hints),
                false => Cautions::default(),
            },
            sizes: Sizes::gather(parsed, &remarks, hints.ignore_text),
            t: hints.t.or(parsed.t),
            is_ours: parsed.is_ours,
            function: function.map(|text| quote(text.trim())),
        }
    }
}

struct Decision {
    content: Content,
    holds: Meaning,
    /// What the content was read from, in words.
    origin: String,
    notes: Vec<String>,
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
