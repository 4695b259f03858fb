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
mod values;

pub(super) use self::json::first_quote;
pub(super) use self::npy::is_npy;
use super::elements::Elements;
use super::grid::Grid;
use super::meaning::sizes::StatedSize;
use super::outline::Outline;
use super::source::Source;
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
    /// MATLAB and Octave.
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
}

impl<'a> Document<'a> {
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
    fn of(data: Data) -> Self {
        Self {
            data,
            ..Self::default()
        }
    }
}

impl InputFormat {
    /// The first format whose signature the file has.
    pub(super) fn recognise(document: &Document) -> Self {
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
            Self::Gap => gap::matches(document),
            Self::Pari => pari::matches(document),
            Self::C => c::matches(document),
            Self::Magma => magma::matches(document),
            Self::Matlab => matlab::matches(document),
            Self::Python => python::matches(document),
            Self::Plain => true,
            // These are other names for a parser above, and only `--from` chooses them.
            Self::Sage | Self::Integers | Self::Bits => false,
        }
    }

    pub(super) fn parse<'a>(self, document: &Document<'a>) -> Result<Parsed<'a>> {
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
            Self::Gap => expression::parse(document, &gap::LANGUAGE),
            Self::Pari => expression::parse(document, &pari::LANGUAGE),
            Self::C => c::parse(document),
            Self::Magma => expression::parse(document, &magma::LANGUAGE),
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
