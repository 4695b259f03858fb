//! The named formats. Each has a signature that recognises it, and a parser that finds its numbers.

mod alist;
mod c;
mod csv;
mod expression;
mod functions;
mod gap;
mod json;
mod latex;
mod magma;
mod matlab;
mod mtx;
mod npy;
mod pairs;
mod pari;
mod plain;
mod python;
mod r;
mod sparse;
mod terms;

use clap::ValueEnum;

pub(crate) use self::json::SCHEMA;
pub(super) use self::json::first_quote;
pub(super) use self::npy::is_npy;
use super::elements::Elements;
use super::grid::Grid;
use super::meaning::sizes::Size;
use super::outline::Outline;
use super::source::Source;
use super::{Hints, Meaning};
use crate::code::matrix::Matrix;
use crate::error::Result;

/// In the order in which their signatures are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum InputFormat {
    Npy,
    Json,
    #[value(alias = "matrixmarket", alias = "matrix-market")]
    Mtx,
    Alist,
    Sparse,
    Pairs,
    #[value(alias = "tsv", alias = "table", alias = "pandas")]
    Csv,
    R,
    #[value(alias = "tex")]
    Latex,
    Gap,
    #[value(alias = "gp")]
    Pari,
    C,
    Magma,
    #[value(alias = "octave")]
    Matlab,
    #[value(alias = "numpy", alias = "galois", alias = "sympy")]
    Python,
    Sage,
    Plain,
    #[value(alias = "ints")]
    Integers,
    #[value(alias = "matrix")]
    Bits,
}

/// A file, ready for any parser.
pub(super) struct Input<'a> {
    bytes: &'a [u8],
    pub(super) source: &'a Source,
    /// Where the data stands, for the formats that have no frame of their own.
    pub(super) outline: Outline<'a>,
    pub(super) file_name: &'a str,
    pub(super) hints: &'a Hints,
}

impl<'a> Input<'a> {
    pub(super) fn new(
        bytes: &'a [u8],
        source: &'a Source,
        file_name: &'a str,
        hints: &'a Hints,
    ) -> Self {
        Self {
            bytes,
            source,
            outline: Outline::of(source, hints.entry_radix()),
            file_name,
            hints,
        }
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
    /// The variable or key that holds the data.
    pub(super) name: Option<String>,
    /// What a constructor, key or column makes of the data, with the words that say so.
    pub(super) declared: Option<(Meaning, String)>,
    /// The sizes that the format states, each with the words that do.
    pub(super) sizes: Vec<(Size, String)>,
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
    fn of(data: Data) -> Self {
        Self {
            data,
            ..Self::default()
        }
    }
}

impl InputFormat {
    /// The first format whose signature the file has.
    pub(super) fn recognise(input: &Input) -> Self {
        let mut formats = Self::value_variants().iter().copied();
        formats
            .find(|format| format.matches(input))
            .unwrap_or(Self::Plain)
    }

    fn matches(self, input: &Input) -> bool {
        match self {
            Self::Npy => is_npy(input.bytes),
            Self::Json => json::matches(input),
            Self::Mtx => mtx::matches(input),
            Self::Alist => alist::matches(input),
            Self::Sparse => sparse::matches(input),
            Self::Pairs => pairs::matches(input),
            Self::Csv => csv::matches(input),
            Self::R => r::matches(input),
            Self::Latex => latex::matches(input),
            Self::Gap => gap::matches(input),
            Self::Pari => pari::matches(input),
            Self::C => c::matches(input),
            Self::Magma => magma::matches(input),
            Self::Matlab => matlab::matches(input),
            Self::Python => python::matches(input),
            Self::Plain => true,
            // These are other names for a parser above, and only `--from` chooses them.
            Self::Sage | Self::Integers | Self::Bits => false,
        }
    }

    pub(super) fn parse<'a>(self, input: &Input<'a>) -> Result<Parsed<'a>> {
        match self {
            Self::Npy => npy::parse(input.bytes),
            // NumPy and R each write a second format, which their users will call by the same name.
            Self::Python if is_npy(input.bytes) => npy::parse(input.bytes),
            Self::R if csv::matches(input) => csv::parse(input),
            _ if is_npy(input.bytes) => {
                crate::error::refuse!("it is a NumPy .npy file; leave out --from")
            }
            Self::Json => json::parse(input),
            Self::Mtx => mtx::parse(input),
            Self::Alist => alist::parse(input),
            Self::Sparse => sparse::parse(input),
            Self::Pairs => pairs::parse(input),
            Self::Csv => csv::parse(input),
            Self::R => r::parse(input),
            Self::Latex => latex::parse(input),
            Self::Gap => expression::parse(input, &gap::LANGUAGE),
            Self::Pari => expression::parse(input, &pari::LANGUAGE),
            Self::C => c::parse(input),
            Self::Magma => expression::parse(input, &magma::LANGUAGE),
            Self::Matlab => matlab::parse(input),
            Self::Python | Self::Sage => python::parse(input),
            Self::Plain | Self::Integers | Self::Bits => plain::parse(input),
        }
    }
}

impl std::fmt::Display for InputFormat {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.to_possible_value()
            .map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

/// Whether any of the languages has a function of this name.
pub(super) fn is_function(name: &str) -> bool {
    let languages = [
        &gap::LANGUAGE,
        &magma::LANGUAGE,
        &matlab::LANGUAGE,
        &pari::LANGUAGE,
        &python::LANGUAGE,
        &r::LANGUAGE,
    ];
    languages
        .iter()
        .any(|language| language.function(name).is_some())
}
