//! Sets, codes and S-boxes as people keep them.
//!
//! Reading has two steps. The parser of a named format, in [`parsers`], finds the numbers. Then
//! [`meaning`] decides from all the evidence what they stand for. A doubt is settled by a flag.

mod elements;
mod grid;
pub(crate) mod group;
mod judge;
mod mark;
mod meaning;
mod numeral;
mod outline;
mod parsers;
mod source;
#[cfg(test)]
mod tests;
pub(crate) mod write;

use std::path::Path;

pub(crate) use self::parsers::InputFormat;
use self::parsers::{Input, Parsed};
use self::source::Source;
use crate::code::Code;
use crate::error::{InFile, Result, refuse};
use crate::space::field::Polynomial;
use crate::space::sums::set_fault;
use crate::space::{Point, sorted};
use crate::stored;

/// What a file's numbers stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Meaning {
    /// Points: integers, field elements, or one row of bits each
    Set,
    /// A parity-check matrix, whose columns are points
    ParityCheck,
    /// A generator matrix
    Generator,
    /// A function's table, or its pairs (x, F(x)), standing for its graph
    #[value(alias = "s-box")]
    Sbox,
}

impl Meaning {
    fn name(self) -> &'static str {
        match self {
            Self::Set => "set",
            Self::ParityCheck => "parity-check matrix",
            Self::Generator => "generator matrix",
            Self::Sbox => "S-box",
        }
    }

    fn flag(self) -> &'static str {
        match self {
            Self::Set => "--as set",
            Self::ParityCheck => "--as parity-check",
            Self::Generator => "--as generator",
            Self::Sbox => "--as sbox",
        }
    }

    fn is_matrix(self) -> bool {
        matches!(self, Self::ParityCheck | Self::Generator)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Digits {
    /// 110 is a hundred and ten
    Decimal,
    /// 110 is six
    Binary,
    /// 110 is the row (1, 1, 0), which is three
    Bits,
    /// 110 is 72
    Octal,
    /// 110 is 0x110, and 7c is a number too
    Hex,
}

impl Digits {
    fn radix(self) -> u32 {
        match self {
            Self::Decimal => 10,
            Self::Binary | Self::Bits => 2,
            Self::Octal => 8,
            Self::Hex => 16,
        }
    }
}

/// The flags that settle how a file is read.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Reading files")]
pub(crate) struct Hints {
    /// What the file holds
    #[arg(long = "as", value_name = "FORM")]
    pub(crate) meaning: Option<Meaning>,
    /// The file's format [default: the one that its signature shows]
    #[arg(long, value_name = "FORMAT")]
    pub(crate) from: Option<InputFormat>,
    /// The column of a table that holds the points: its name, its number from 1, or `all`
    #[arg(long)]
    pub(crate) column: Option<String>,
    /// What a word of digits means
    #[arg(long)]
    pub(crate) digits: Option<Digits>,
    /// The polynomial whose root's powers the file lists, such as 0x11d or x^8+x^4+x^3+x^2+1
    #[arg(long, value_name = "POLYNOMIAL", value_parser = elements::parse_modulus)]
    pub(crate) modulus: Option<Polynomial>,
    /// Swap the rows and columns of a matrix
    #[arg(long)]
    pub(crate) transpose: bool,
    /// Take no evidence from headings, comments and the file's name
    #[arg(long)]
    pub(crate) ignore_text: bool,
    #[arg(skip)]
    pub(crate) t: Option<u32>,
}

impl Hints {
    /// The radix in which a word must be a number to be an entry.
    fn entry_radix(&self) -> u32 {
        if self.digits == Some(Digits::Hex) {
            16
        } else {
            10
        }
    }

    /// The one column that is asked for.
    fn one_column(&self) -> Option<&str> {
        self.column.as_deref().filter(|&column| column != "all")
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    /// Distinct points, ascending.
    Set {
        t: u32,
        points: Vec<Point>,
    },
    Code(Code),
}

impl Content {
    /// The set itself, or a code's parity-check columns with 0.
    pub(crate) fn to_set(&self) -> Result<(u32, Vec<Point>)> {
        match self {
            Self::Set { t, points } => Ok((*t, points.clone())),
            Self::Code(code) => {
                let (t, points) = (
                    code.checks().max(1),
                    sorted([code.columns(), &[0]].concat()),
                );
                if set_fault(t, &points).is_some() {
                    refuse!(
                        "the code has distance under 3, so its parity-check columns and 0 are no set"
                    );
                }
                Ok((t, points))
            }
        }
    }
}

#[derive(Debug)]
pub(crate) struct Reading {
    /// For an S-box, its graph.
    pub(crate) content: Content,
    pub(crate) holds: Meaning,
    pub(crate) format: InputFormat,
    /// How the file was read, then what was skipped and what else it may be.
    pub(crate) notes: Vec<String>,
}

/// The bytes of a file, or of standard input for `-`, unpacked if need be.
fn load(path: &Path) -> Result<Vec<u8>> {
    stored::read_all(stored::open_input(path)?)
}

pub(crate) fn read(path: &Path, hints: &Hints) -> Result<Reading> {
    let file_name = path.file_name().unwrap_or_default().to_string_lossy();
    load(path)
        .and_then(|bytes| read_bytes(&bytes, &file_name, hints))
        .in_file(path)
}

pub(crate) fn read_bytes(bytes: &[u8], file_name: &str, hints: &Hints) -> Result<Reading> {
    let is_binary = hints.from == Some(InputFormat::Npy) || parsers::is_npy(bytes);
    let source = if is_binary {
        Source::default()
    } else {
        Source::decode(bytes)?
    };
    let mark = mark::find(&source)?;
    // Our own comment leaves no doubt, and stands in for the flags that were not given.
    let hints = &mark.map_or_else(|| hints.clone(), |mark| mark.completing(hints));
    let input = Input::new(bytes, &source, file_name, hints);
    let format = hints.from.unwrap_or_else(|| InputFormat::recognise(&input));
    let mut parsed: Parsed = format.parse(&input)?;
    parsed.is_ours |= mark.is_some();
    meaning::decide(&input, format, parsed)
}
