//! What can be said of a file from outside: its format, what it holds, and how its digits read.

pub(super) use crate::code::content::Meaning;

impl Meaning {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Set => "set",
            Self::ParityCheck => "parity-check matrix",
            Self::Generator => "generator matrix",
            Self::Sbox => "S-box",
        }
    }

    pub(super) fn flag(self) -> &'static str {
        match self {
            Self::Set => "--as set",
            Self::ParityCheck => "--as parity-check",
            Self::Generator => "--as generator",
            Self::Sbox => "--as sbox",
        }
    }

    /// For one kind of matrix, the other.
    pub(super) fn other_matrix(self) -> Self {
        match self {
            Self::Generator => Self::ParityCheck,
            _ => Self::Generator,
        }
    }

    pub(super) fn is_matrix(self) -> bool {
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
    pub(super) fn radix(self) -> u32 {
        match self {
            Self::Decimal => 10,
            Self::Binary | Self::Bits => 2,
            Self::Octal => 8,
            Self::Hex => 16,
        }
    }
}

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

impl std::fmt::Display for InputFormat {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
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
    pub(super) fn entry_radix(&self) -> u32 {
        if self.digits == Some(Digits::Hex) {
            16
        } else {
            10
        }
    }

    /// The one column that is asked for.
    pub(super) fn one_column(&self) -> Option<&str> {
        self.column.as_deref().filter(|&column| column != "all")
    }
}
