//! The one step that decides what a file's numbers stand for, from all the evidence.
//!
//! The flags come first. Then come [`clues`] in the text and names, which must agree, and last the
//! shape of the data. Whatever [`sizes`] the file states must fit the result.

pub(super) mod clues;
mod list;
mod matrix;
mod numbers;
pub(super) mod sizes;
mod statements;
mod table;

use self::clues::Clues;
use self::numbers::Numbers;
use self::sizes::Sizes;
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
    sizes: Sizes,
    /// The dimension of the space, from the flag or the format.
    t: Option<u32>,
    is_ours: bool,
}

struct Decision {
    content: Content,
    holds: Meaning,
    /// What the content was read from, in words.
    origin: String,
    notes: Vec<String>,
}

pub(super) fn decide(
    document: &Document,
    format: InputFormat,
    mut parsed: Parsed,
) -> Result<Reading> {
    let hints = document.hints;
    let heeds_text = !hints.ignore_text && !parsed.is_ours;
    // What JSON has after a # is a string, and no comment.
    let comments = document
        .source
        .comments()
        .filter(|_| format != InputFormat::Json)
        .take(1000);
    let remarks: Vec<&str> = parsed
        .remarks
        .iter()
        .copied()
        .chain(comments)
        .filter(|_| heeds_text)
        .collect();
    let mut facts = FileFacts {
        hints,
        clues: Clues::gather(
            &parsed,
            &remarks,
            if heeds_text { document.file_name } else { "" },
            format,
        ),
        sizes: Sizes::gather(&parsed, &remarks, hints.ignore_text),
        t: hints.t.or(parsed.t),
        is_ours: parsed.is_ours,
    };
    let mut notes: Vec<String> = parsed
        .remarks
        .iter()
        .map(|line| format!("skipped the text {}", quote(line)))
        .collect();
    notes.append(&mut parsed.notes);
    let decision = match numbers::of(document, format, parsed, &facts, &mut notes)? {
        Numbers::Bits(matrix) => matrix::decide(matrix, &facts)?,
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
pub(super) fn bits(document: &Document, format: InputFormat, parsed: Parsed) -> Result<Matrix> {
    let facts = FileFacts {
        hints: document.hints,
        clues: Clues::default(),
        sizes: Sizes::default(),
        t: None,
        is_ours: false,
    };
    match numbers::of(document, format, parsed, &facts, &mut Vec::new())? {
        Numbers::Bits(matrix) => Ok(matrix),
        Numbers::List(_) => refuse!("is not a matrix of 0 and 1"),
    }
}
