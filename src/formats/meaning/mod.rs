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
use super::parsers::{Input, Parsed};
use super::{Content, Hints, InputFormat, Meaning, Reading};
use crate::code::matrix::Matrix;
use crate::error::{Result, refuse};
use crate::text::quote;

/// All that is known of a file, apart from its numbers.
struct Evidence<'a> {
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

pub(super) fn decide(input: &Input, format: InputFormat, mut parsed: Parsed) -> Result<Reading> {
    let hints = input.hints;
    let heeds_text = !hints.ignore_text && !parsed.is_ours;
    // What JSON has after a # is a string, and no comment.
    let comments = input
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
    let mut evidence = Evidence {
        hints,
        clues: Clues::gather(
            &parsed,
            &remarks,
            if heeds_text { input.file_name } else { "" },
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
    let decision = match numbers::of(input, format, parsed, &evidence, &mut notes)? {
        Numbers::Bits(matrix) => matrix::decide(matrix, &evidence)?,
        Numbers::List(list) => {
            evidence.t = evidence.t.or(list.t);
            list::decide(&list, &evidence)?
        }
    };
    let Decision {
        content,
        holds,
        origin,
        notes: more,
    } = decision;
    notes.extend(more);
    if let (Content::Set { t, points }, Meaning::Set) = (&content, holds) {
        notes.extend(
            evidence
                .sizes
                .check_set(*t, points.len(), evidence.t.is_some())?,
        );
    }
    let what = match &content {
        Content::Set { t, points } => format!("{} points in F_2^{t}", points.len()),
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
pub(super) fn bits(input: &Input, format: InputFormat, parsed: Parsed) -> Result<Matrix> {
    let evidence = Evidence {
        hints: input.hints,
        clues: Clues::default(),
        sizes: Sizes::default(),
        t: None,
        is_ours: false,
    };
    match numbers::of(input, format, parsed, &evidence, &mut Vec::new())? {
        Numbers::Bits(matrix) => Ok(matrix),
        Numbers::List(_) => refuse!("is not a matrix of 0 and 1"),
    }
}
