//! What a parser is given, and what it hands on.

use super::elements::Elements;
use super::grid::Grid;
use super::hints::{Hints, InputFormat, Meaning};
use super::member::Member;
use super::outline::Outline;
use super::source::Source;
use super::stated_size::StatedSize;
use crate::code::matrix::Matrix;

/// A file, ready for any parser.
pub(super) struct Document<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) source: &'a Source,
    /// Where the data stands, for the formats that have no frame of their own.
    pub(super) outline: Outline<'a>,
    pub(super) file_name: &'a str,
    pub(super) hints: &'a Hints,
    pub(super) format: InputFormat,
}

impl<'a> Document<'a> {
    pub(super) fn body(&self) -> &'a str {
        &self.source.text[self.outline.body.clone()]
    }

    pub(super) fn body_has_any(&self, signs: &[&str]) -> bool {
        signs.iter().any(|sign| self.body().contains(sign))
    }

    pub(super) fn label(&self) -> &'a str {
        self.outline.label.unwrap_or_default()
    }

    pub(super) fn has_extension(&self, extension: &str) -> bool {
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
    pub(super) settings: Vec<Member<'a>>,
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
