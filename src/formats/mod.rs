//! Users' files: sets, codes, S-boxes and groups as people keep them, formulas, and solver output.
//!
//! A set is read in two steps. The parser of a named format, in [`parsers`], finds the numbers.
//! Then [`meaning`] decides from all the evidence what they stand for. Evidence that conflicts is
//! refused. With none, the shape of the data is the guess, and a note says how the file was read.
//! Between the two steps, the [`ledger`] sees to it that no word of the file is passed over.

pub(crate) mod array;
mod brackets;
pub(crate) mod dimacs;
pub(crate) mod elements;
pub(crate) mod files;
mod grid;
pub(crate) mod group;
pub(crate) mod input;
mod judge;
pub(crate) mod keys;
mod ledger;
mod mark;
mod meaning;
mod notes;
mod numeral;
mod outline;
mod parsers;
pub(crate) mod sboxes;
mod session;
pub(crate) mod solver_output;
mod source;
#[cfg(test)]
mod tests;
pub(crate) mod text;
pub(crate) mod write;

use self::input::Input;
use self::parsers::Document;
pub use self::parsers::InputFormat;
use self::session::{Rest, Session};
use self::source::Source;
use crate::code::content::Content;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

/// What a file's numbers stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Meaning {
    /// Points: integers, field elements, or one row of bits each.
    Set,
    /// A parity-check matrix, whose columns are points.
    ParityCheck,
    /// A generator matrix.
    Generator,
    /// A function's table, or its pairs (x, F(x)), standing for its graph.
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

    /// For one kind of matrix, the other.
    fn other_matrix(self) -> Self {
        match self {
            Self::Generator => Self::ParityCheck,
            _ => Self::Generator,
        }
    }

    fn is_matrix(self) -> bool {
        matches!(self, Self::ParityCheck | Self::Generator)
    }
}

/// What a word of digits means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Digits {
    /// 110 is a hundred and ten.
    Decimal,
    /// 110 is six.
    Binary,
    /// 110 is the row (1, 1, 0), which is three.
    Bits,
    /// 110 is 72.
    Octal,
    /// 110 is 0x110, and 7c is a number too.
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

/// What settles how a file is read. The default leaves all to the file's own evidence.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Hints {
    /// What the file holds.
    pub meaning: Option<Meaning>,
    /// The file's format.
    pub from: Option<InputFormat>,
    /// The column of a table that holds the points: its name, its number from 1, or `all`.
    pub column: Option<String>,
    /// What a word of digits means.
    pub digits: Option<Digits>,
    /// The irreducible polynomial whose root's powers the file lists. Bit i is the coefficient of
    /// x^i.
    pub modulus: Option<u64>,
    /// Swap the rows and columns of a matrix.
    pub transpose: bool,
    /// Take no evidence from headings, comments and the file's name.
    pub ignore_text: bool,
    /// The dimension of the space, where the points do not show it.
    pub t: Option<u32>,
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

/// Reads a set, a code or an S-box in any of the formats. `control` can stop it between its steps.
///
/// ```
/// use sidon::{Control, Hints, Input};
///
/// let input = Input::new("set.py", "S = {0, 1, 2, 4, 8, 15}".as_bytes())?;
/// let reading = sidon::read(input, &Hints::default(), &Control::default())?;
/// assert_eq!(reading.content.to_set()?.points(), [0, 1, 2, 4, 8, 15]);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn read(input: Input, hints: &Hints, control: &Control) -> Result<Reading> {
    hints.modulus.map(elements::field_modulo).transpose()?;
    let file_name = input
        .name
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    input.parse(|bytes| read_bytes(bytes, &file_name, hints, control))
}

fn read_bytes(bytes: &[u8], file_name: &str, hints: &Hints, control: &Control) -> Result<Reading> {
    let is_binary = hints.from == Some(InputFormat::Npy) || parsers::is_npy(bytes);
    let mut source = if is_binary {
        Source::default()
    } else {
        Source::decode(bytes)?
    };
    let mark = mark::find(&source)?;
    // Our own comment leaves no doubt, and stands in for the flags that were not given.
    let hints = &mark.map_or_else(|| hints.clone(), |mark| mark.completing(hints));
    let read = |source: &Source, rest: &Rest| {
        let document = Document::new(bytes, source, file_name, hints);
        control.check()?;
        let mut parsed = document.parse(rest)?;
        parsed.is_ours |= mark.is_some();
        control.check()?;
        meaning::decide(&document, parsed)
    };
    let Some(session) = Session::find(&source, hints.entry_radix())? else {
        return read(&source, &Rest::default());
    };
    let Some(data) = session.data() else {
        refuse!("this session prints no set or matrix")
    };
    let read_piece = |piece, source: &mut Source| {
        let rest = session.show(piece, source)?;
        read(source, &rest)
    };
    let reading = read_piece(data, &mut source)?;
    for rival in session.rivals(data, reading.holds.is_matrix())? {
        // A piece that cannot be read is no rival, and has been reported as left out.
        let other = read_piece(rival, &mut source);
        if other.is_ok_and(|other| !other.content.is_same_as(&reading.content)) {
            let (line, _) = source.place(session.start(data));
            let cause = format!("this is not the same set or code as in line {line}; keep one");
            return Err(source.fault(session.start(rival), cause));
        }
    }
    control.check().map(|()| reading)
}
