//! The words that name the library's enums, for `str::parse` and, with their help, for flags.

#[cfg(feature = "cli")]
use clap::{ValueEnum, builder::PossibleValue};

use crate::{
    Digits, Encoding, Engine, Error, Family, Form, FormulaFormat, InputFormat, Meaning,
    OutputFormat, Split, Symmetry,
};

/// Each line is `Variant => "name" | "alias": "help"`. A variant without a line does not compile.
macro_rules! flag_values {
    ($kind:ty { $($variant:ident => $name:literal $(| $alias:literal)* $(: $help:literal)?,)* }) => {
        /// From its name as the value of a flag.
        impl std::str::FromStr for $kind {
            type Err = Error;

            fn from_str(word: &str) -> Result<Self, Error> {
                match word {
                    $($name $(| $alias)* => Ok(Self::$variant),)*
                    _ => Err(Error::Invalid(format!(
                        "invalid value {word:?}; possible values: {}",
                        [$($name),*].join(", ")
                    ))),
                }
            }
        }

        #[cfg(feature = "cli")]
        impl ValueEnum for $kind {
            fn value_variants<'a>() -> &'a [Self] {
                &[$(Self::$variant),*]
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(match self {
                    $(Self::$variant => PossibleValue::new($name)$(.alias($alias))*$(.help($help))?,)*
                })
            }
        }
    };
}

flag_values!(Engine {
    Auto => "auto": "Bounds, constructions and a short search, then the fastest exhaustive route",
    Bounds => "bounds": "Analytic bounds alone",
    Varisat => "varisat": "The embedded SAT solver",
    Bitset => "bitset": "Trying every set, point by point",
    Cover => "cover": "Covering each pair sum at most once, with bounds that prune",
});

flag_values!(Split {
    Auto => "auto": "Whatever suits the engine and the dimension",
    None => "none": "One case",
    Hyperplane => "hyperplane": "A case for each class of largest hyperplane section",
    FourLayers => "four-layers": "A case for each class of fullest flat of codimension 2",
    Subsets => "subsets": "A case for each class of --subset-size points",
});

flag_values!(Encoding {
    Points => "points": "A variable for each point",
    Matrix => "matrix": "A variable for each entry of a systematic parity-check matrix",
});

flag_values!(Symmetry {
    Frame => "frame": "Only fix 0, e_1, ..., e_t",
    Full => "full": "Also break the symmetry that remains",
    None => "none": "Assume nothing: each set is one model, so own clauses and counting are safe",
});

flag_values!(FormulaFormat {
    Dimacs => "dimacs": "One CNF file, or with a split a folder of them with a manifest",
    Icnf => "icnf": "Incremental CNF, with a cube for each case",
    Dlx => "dlx": "An exact-cover problem in Knuth's format",
    Opb => "opb": "For pseudo-Boolean solvers",
    Wcnf => "wcnf": "The largest set, for MaxSAT solvers; it needs no -n",
});

flag_values!(Family {
    Roots => "roots": "Roots of unity (Zetterberg's code); for odd t, a section of those one dimension up",
    Cube => "cube": "The graph of x^3; for odd t, a section of it",
    Apn => "apn": "A section of an APN graph with a large Walsh value (t = 11, 15)",
    Subgroup => "subgroup": "0 and the subgroup of order 151 (t = 15)",
    Lift => "lift": "The roots of unity one dimension down, with one point more (odd t)",
    SecondLayer => "second-layer": "An APN graph with a second layer (t = 17, 19, 21)",
    Orbits => "orbits": "A few orbits of a small group (t = 9, 10, 13)",
});

flag_values!(Meaning {
    Set => "set": "Points: integers, field elements, or one row of bits each",
    ParityCheck => "parity-check": "A parity-check matrix, whose columns are points",
    Generator => "generator": "A generator matrix",
    Sbox => "sbox" | "s-box": "A function's table, or its pairs (x, F(x)), standing for its graph",
});

flag_values!(Digits {
    Decimal => "decimal": "110 is a hundred and ten",
    Binary => "binary": "110 is six",
    Bits => "bits": "110 is the row (1, 1, 0), which is three",
    Octal => "octal": "110 is 72",
    Hex => "hex": "110 is 0x110, and 7c is a number too",
});

flag_values!(InputFormat {
    Npy => "npy",
    Json => "json",
    Mtx => "mtx" | "matrixmarket" | "matrix-market",
    Alist => "alist",
    Sparse => "sparse",
    Pairs => "pairs",
    Csv => "csv" | "tsv" | "table" | "pandas",
    R => "r",
    Latex => "latex" | "tex",
    Gap => "gap",
    Pari => "pari" | "gp",
    C => "c",
    Magma => "magma",
    Matlab => "matlab" | "octave" | "julia" | "oscar",
    Python => "python" | "numpy" | "galois" | "sympy",
    Sage => "sage",
    Plain => "plain",
    Integers => "integers" | "ints",
    Bits => "bits" | "matrix",
});

flag_values!(Form {
    Set => "set": "Points: integers, or one row of bits each",
    ParityCheck => "parity-check": "A parity-check matrix, whose columns are points",
    Generator => "generator": "A generator matrix",
});

flag_values!(OutputFormat {
    Integers => "integers" | "ints",
    Bits => "bits" | "matrix": "Rows of 0 and 1",
    Json => "json",
    Latex => "latex",
    Gap => "gap",
    Magma => "magma",
    Sage => "sage",
    Alist => "alist",
    Mtx => "mtx" | "matrixmarket" | "matrix-market",
});
