//! The named formats. Each has a signature that recognises it, and a parser that finds its numbers.

mod alist;
mod c;
mod csv;
mod expression;
mod functions;
mod json;
mod language;
mod latex;
mod matlab;
mod mtx;
mod npy;
mod pairs;
mod plain;
mod python;
mod r;
pub(super) mod record;
mod sized_table;
mod sparse;
mod terms;
mod values;

use std::ops::Range;

pub(super) use self::json::first_quote;
use self::language::Language;
pub(super) use self::language::{is_function, makes_domain};
pub(super) use self::npy::is_npy;
use super::elements::Elements;
use super::grid::Grid;
use super::meaning::sizes::StatedSize;
use super::outline::{MOST_REMARKS, Outline, is_filler};
use super::session::Rest;
use super::source::Source;
use super::text::quote;
use super::{Hints, Meaning};
use crate::code::matrix::Matrix;
use crate::trusted::support::error::Result;

/// The formats that are read. `docs/files.md` gives the signature of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum InputFormat {
    /// NumPy's binary `.npy`.
    Npy,
    /// A JSON object.
    Json,
    /// MatrixMarket.
    Mtx,
    /// MacKay's alist.
    Alist,
    /// A sparse matrix as SciPy, MATLAB or Octave prints it.
    Sparse,
    /// An S-box as pairs x, F(x).
    Pairs,
    /// A table with a header or an index.
    Csv,
    /// R.
    R,
    /// LaTeX.
    Latex,
    /// GAP and GUAVA.
    Gap,
    /// PARI/GP.
    Pari,
    /// A C array.
    C,
    /// Magma.
    Magma,
    /// MATLAB, Octave and Julia.
    Matlab,
    /// Python, NumPy, galois and SymPy.
    Python,
    /// Sage.
    Sage,
    /// Numbers or bits in lines.
    Plain,
    /// Plain, with `0110` as a number.
    Integers,
    /// Plain, with `0110` as a row of bits.
    Bits,
}

/// A file, ready for any parser.
pub(super) struct Document<'a> {
    bytes: &'a [u8],
    pub(super) source: &'a Source,
    /// Where the data stands, for the formats that have no frame of their own.
    pub(super) outline: Outline<'a>,
    pub(super) file_name: &'a str,
    pub(super) hints: &'a Hints,
    pub(super) format: InputFormat,
}

impl<'a> Document<'a> {
    pub(super) fn new(
        bytes: &'a [u8],
        source: &'a Source,
        file_name: &'a str,
        hints: &'a Hints,
    ) -> Self {
        let mut document = Self {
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
    pub(super) fn parse(&self, rest: &Rest) -> Result<Parsed<'a>> {
        let (source, outline) = (self.source, &self.outline);
        source.ledger.reset();
        let mut parsed = self.format.parse(self)?;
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

    fn body(&self) -> &'a str {
        &self.source.text[self.outline.body.clone()]
    }

    fn body_has_any(&self, signs: &[&str]) -> bool {
        signs.iter().any(|sign| self.body().contains(sign))
    }

    fn label(&self) -> &'a str {
        self.outline.label.unwrap_or_default()
    }

    fn has_extension(&self, extension: &str) -> bool {
        self.file_name
            .rsplit_once('.')
            .is_some_and(|(_, ours)| ours.eq_ignore_ascii_case(extension))
    }
}

pub(super) enum Data {
    Grid(Grid),
    /// From a format that lists only the ones of a matrix.
    Bits(Matrix),
}

impl Default for Data {
    fn default() -> Self {
        Self::Grid(Grid::default())
    }
}

/// What a parser found: the numbers, and all that the file says about them.
#[derive(Default)]
pub(super) struct Parsed<'a> {
    pub(super) data: Data,
    pub(super) elements: Elements,
    /// Whether the format says that the entries lie in GF(2).
    pub(super) is_binary: bool,
    /// The lines of prose around the data.
    pub(super) remarks: Vec<&'a str>,
    /// The lines of a session that are about something else, though over the same field.
    pub(super) unrelated: Vec<&'a str>,
    /// The keys, columns and variables that hold the data, from the innermost out.
    pub(super) names: Vec<&'a str>,
    /// The keys or keywords beside the data that were left out, each with its short value.
    pub(super) settings: Vec<record::Member<'a>>,
    /// The line of bare sizes above a matrix.
    pub(super) size_line: Option<&'a str>,
    /// What a constructor, key or column makes of the data, with the words that say so.
    pub(super) declared: Option<(Meaning, String)>,
    /// The sizes that the format states, each with the words that do.
    pub(super) sizes: Vec<(StatedSize, String)>,
    /// The dimension of the space, where the format gives it.
    pub(super) t: Option<u32>,
    /// The names of a table's columns.
    pub(super) header: Vec<&'a str>,
    /// Whether `--column` has been seen to.
    pub(super) has_one_column: bool,
    /// Whether this program wrote the file.
    pub(super) is_ours: bool,
    pub(super) notes: Vec<String>,
}

impl Parsed<'_> {
    pub(super) fn of(data: Data) -> Self {
        Self {
            data,
            ..Self::default()
        }
    }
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
            Self::Gap => language::is_gap(document),
            Self::Pari => language::is_pari(document),
            Self::C => c::matches(document),
            Self::Magma => language::is_magma(document),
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
                crate::trusted::support::error::refuse!("it is a NumPy .npy file; leave out --from")
            }
            Self::Json => json::parse(document),
            Self::Mtx => mtx::parse(document),
            Self::Alist => alist::parse(document),
            Self::Sparse => sparse::parse(document),
            Self::Pairs => pairs::parse(document),
            Self::Csv => csv::parse(document),
            Self::R => r::parse(document),
            Self::Latex => latex::parse(document),
            Self::Gap => expression::parse(document, &Language::GAP),
            Self::Pari => expression::parse(document, &Language::PARI),
            Self::C => c::parse(document),
            Self::Magma => expression::parse(document, &Language::MAGMA),
            Self::Matlab => matlab::parse(document),
            Self::Python | Self::Sage => python::parse(document),
            Self::Plain | Self::Integers | Self::Bits => plain::parse(document),
        }
    }
}

impl std::fmt::Display for InputFormat {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}
