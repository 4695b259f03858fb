//! The named formats. Each has a signature that recognises it, and a parser that finds its numbers.

mod algebra_systems;
mod alist;
mod arithmetic;
mod body;
mod c;
mod csv;
mod expression;
mod functions;
mod json;
mod latex;
mod matlab;
mod mtx;
mod npy;
mod pairs;
mod plain;
mod python;
mod r;
mod record;
mod sized_table;
mod sparse;
mod terms;
mod values;

use std::ops::Range;

use super::document::{Document, Parsed};
use super::hints::{Hints, InputFormat};
use super::language::Language;
use super::outline::{Outline, is_filler};
use super::session::Rest;
use super::source::{MOST_REMARKS, Source};
use crate::io::text::quote;
use crate::trusted::support::error::{Result, refuse};

pub(super) use self::json::first_quote;
pub(super) use self::npy::is_npy;

/// The file, in the format that the hints name or else in the first whose signature it has.
pub(super) fn recognise<'a>(
    bytes: &'a [u8],
    source: &'a Source,
    file_name: &'a str,
    hints: &'a Hints,
) -> Document<'a> {
    let mut document = Document {
        bytes,
        source,
        outline: Outline::of(source, hints.entry_radix()),
        file_name,
        hints,
        format: InputFormat::Plain,
    };
    document.format = hints
        .from
        .unwrap_or_else(|| InputFormat::recognise(&document));
    document
}

/// Runs the format's parser, and accounts for all that it has not taken: prose around the data
/// is reported, and anything else refused.
pub(super) fn parse<'a>(document: &Document<'a>, rest: &Rest) -> Result<Parsed<'a>> {
    let (source, outline) = (document.source, &document.outline);
    source.ledger.reset();
    let mut parsed = document.format.parse(document)?;
    if let Some(line) = outline.size_line.filter(|line| source.is_open(line)) {
        source.used(line);
        parsed.size_line = Some(line);
        parsed.notes.push(format!(
            "took the line {} for the matrix's size",
            quote(line)
        ));
    }
    let label = outline.label.filter(|label| source.is_open(label));
    if let Some(label) = label {
        // A lone name is weighed as evidence. More words than that are prose too.
        let is_prose = label
            .trim_end_matches([' ', ':', '=', '<', '-'])
            .contains(' ');
        parsed
            .notes
            .extend(is_prose.then(|| format!("took {} for its name", quote(label))));
        parsed.names.push(label);
        source.used(label);
    }
    let around = outline.headings.iter().chain(&outline.closing).copied();
    parsed
        .remarks
        .extend(around.filter(|line| source.is_open(line)));
    let in_whole = |span: &Range<usize>| &source.whole[span.clone()];
    parsed.remarks.extend(rest.remarks.iter().map(in_whole));
    parsed.remarks.sort_by_key(|line| source.span(line).start);
    parsed.remarks.dedup_by_key(|line| source.span(line).start);
    for line in &parsed.remarks {
        source.left_out(line, &format!("skipped the text {}", quote(line)));
    }
    for piece in rest.others.iter().map(in_whole) {
        let (first, lines) = (
            piece.lines().next().unwrap_or_default(),
            piece.lines().count(),
        );
        let note = format!(
            "left out {lines} of the session's lines, from {}",
            quote(first)
        );
        source.left_out(piece, &note);
        parsed.unrelated.extend(piece.lines().take(MOST_REMARKS));
    }
    let above = source.lines(0..outline.body.start);
    let fillers = above.chain(source.lines(outline.body.end..source.text.len()));
    fillers
        .filter(|line| is_filler(line))
        .for_each(|line| source.used(line));
    parsed.notes.splice(0..0, source.close_ledger()?);
    Ok(parsed)
}

impl InputFormat {
    /// The first format whose signature the file has.
    fn recognise(document: &Document) -> Self {
        use InputFormat::*;
        let in_order = [
            Npy, Json, Mtx, Alist, Sparse, Pairs, Csv, R, Latex, Gap, Pari, C, Magma, Matlab,
            Python,
        ];
        in_order
            .into_iter()
            .find(|format| format.matches(document))
            .unwrap_or(Self::Plain)
    }

    fn matches(self, document: &Document) -> bool {
        match self {
            Self::Npy => is_npy(document.bytes),
            Self::Json => json::matches(document),
            Self::Mtx => mtx::matches(document),
            Self::Alist => alist::matches(document),
            Self::Sparse => sparse::matches(document),
            Self::Pairs => pairs::matches(document),
            Self::Csv => csv::matches(document),
            Self::R => r::matches(document),
            Self::Latex => latex::matches(document),
            Self::Gap => algebra_systems::is_gap(document),
            Self::Pari => algebra_systems::is_pari(document),
            Self::C => c::matches(document),
            Self::Magma => algebra_systems::is_magma(document),
            Self::Matlab => matlab::matches(document),
            Self::Python => python::matches(document),
            Self::Plain => true,
            // These are other names for a parser above, and only `--from` chooses them.
            Self::Sage | Self::Integers | Self::Bits => false,
        }
    }

    fn parse<'a>(self, document: &Document<'a>) -> Result<Parsed<'a>> {
        match self {
            Self::Npy => npy::parse(document.bytes),
            // NumPy and R each write a second format, which their users will call by the same name.
            Self::Python if is_npy(document.bytes) => npy::parse(document.bytes),
            Self::R if csv::matches(document) => csv::parse(document),
            _ if is_npy(document.bytes) => {
                refuse!("it is a NumPy .npy file; leave out --from")
            }
            Self::Json => json::parse(document),
            Self::Mtx => mtx::parse(document),
            Self::Alist => alist::parse(document),
            Self::Sparse => sparse::parse(document),
            Self::Pairs => pairs::parse(document),
            Self::Csv => csv::parse(document),
            Self::R => r::parse(document),
            Self::Latex => latex::parse(document),
            Self::Gap => body::parse(document, &Language::GAP),
            Self::Pari => body::parse(document, &Language::PARI),
            Self::C => c::parse(document),
            Self::Magma => body::parse(document, &Language::MAGMA),
            Self::Matlab => matlab::parse(document),
            Self::Python | Self::Sage => python::parse(document),
            Self::Plain | Self::Integers | Self::Bits => plain::parse(document),
        }
    }
}
