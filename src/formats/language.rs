//! The programming languages: the functions that they share, and the little in which they differ.
//!
//! A name means the same in all of them, so a text that is taken for the wrong one still reads right.

use super::hints::Meaning;
use super::names::meaning_of_name;

/// What a function does to its arguments.
#[derive(Clone, Copy)]
pub(super) enum Function {
    /// Changes only the type of its argument, as `np.array` and `uint8` do.
    Cast,
    /// The same; or takes the rows, columns and values of a matrix's entries, and its size.
    Sparse,
    /// Takes a ring, up to two sizes and the entries, row by row. One size is the height.
    Matrix,
    /// The same, but one size is the width.
    MatrixByWidth,
    /// R's `matrix` and `structure`, which fill column by column.
    MatrixByColumns,
    /// Takes a ring and two sizes.
    MatrixSpace,
    /// Joins its arguments to one list.
    Concatenate,
    /// Takes its arguments as rows.
    Rows,
    /// Takes its arguments as columns.
    Columns,
    Transpose,
    /// Python's `range`.
    Range,
    /// Makes a code or an S-box of its arguments.
    Declare(Meaning),
    /// `GF(q)` and `GF(p, m)`; with an array, that array over the field.
    Field,
    /// The integers modulo its argument.
    Residues,
    /// GAP's `Z(q)` and `Z(p, m)`.
    ConwayRoot,
    /// PARI's `Mod`.
    Residue,
    /// A field's 0 or 1.
    Constant(u64),
}

/// By name in lower case, without underscores, and without any module before a dot.
const FUNCTIONS: [(Function, &[&str]); 15] = [
    (
        Function::Cast,
        &[
            "array",
            "asarray",
            "tensor",
            "vector",
            "vec",
            "vecsmall",
            "mat",
            "list",
            "tuple",
            "set",
            "frozenset",
            "bytes",
            "immutablematrix",
            "gf2",
            "logical",
            "double",
            "map",
            "changering",
            "changebasering",
        ],
    ),
    (Function::Sparse, &["sparse"]),
    (Function::Range, &["range"]),
    (Function::Field, &["gf", "finitefield", "galoisfield"]),
    (
        Function::Residues,
        &["zmod", "integers", "integermodring", "residuering"],
    ),
    (Function::ConwayRoot, &["z"]),
    (Function::Residue, &["mod"]),
    (Function::Constant(0), &["zero"]),
    (Function::Constant(1), &["one"]),
    (Function::Matrix, &["matrix"]),
    (
        Function::MatrixSpace,
        &["matrixspace", "kmatrixspace", "rmatrixspace"],
    ),
    (
        Function::Transpose,
        &["transpose", "transposedmat", "permutedims"],
    ),
    (
        Function::Declare(Meaning::Generator),
        &["linearcode", "generatormatcode"],
    ),
    (Function::Declare(Meaning::ParityCheck), &["checkmatcode"]),
    (Function::Declare(Meaning::Sbox), &["sbox"]),
];

/// Whether the name is that of a type: `uint8`, Julia's `BitMatrix`, SciPy's `csr_array`, and kin.
fn is_type(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_container = |(storage, kind)| {
        ["bit", "csr", "csc", "coo"].contains(&storage)
            && ["matrix", "vector", "array", "set"].contains(&kind)
    };
    ["int", "uint", "float", "bool"].contains(&stem)
        || name.split_at_checked(3).is_some_and(is_container)
}

pub(super) struct Language {
    /// The functions that only it has, or that differ in it.
    functions: &'static [(&'static str, Function)],
    /// Signs after a matrix that transpose it.
    pub(super) transposes: &'static [&'static str],
    /// Letters that may end an integer.
    pub(super) suffixes: &'static [char],
    /// Whether `0:3` is a range.
    pub(super) colon_ranges: bool,
    /// Whether `<` and `>` are brackets.
    pub(super) angle_brackets: bool,
}

impl Language {
    pub(super) const COMMON: Self = Self {
        functions: &[],
        transposes: &[],
        suffixes: &[],
        colon_ranges: false,
        angle_brackets: false,
    };
    pub(super) const C: Self = Self {
        suffixes: &['u', 'U', 'L'],
        ..Self::COMMON
    };
    pub(super) const GAP: Self = Self {
        functions: &[("matrix", Function::Cast)],
        ..Self::COMMON
    };
    pub(super) const MAGMA: Self = Self {
        functions: &[("matrix", Function::MatrixByWidth)],
        angle_brackets: true,
        ..Self::COMMON
    };
    pub(super) const MATLAB: Self = Self {
        transposes: &["'", ".'"],
        colon_ranges: true,
        ..Self::COMMON
    };
    pub(super) const PARI: Self = Self {
        transposes: &["~"],
        ..Self::COMMON
    };
    pub(super) const PYTHON: Self = Self {
        transposes: &[".transpose()", ".T"],
        ..Self::COMMON
    };
    pub(super) const R: Self = Self {
        functions: &[
            ("c", Function::Concatenate),
            ("matrix", Function::MatrixByColumns),
            ("structure", Function::MatrixByColumns),
            ("rbind", Function::Rows),
            ("cbind", Function::Columns),
            ("t", Function::Transpose),
        ],
        suffixes: &['L'],
        colon_ranges: true,
        ..Self::COMMON
    };

    pub(super) fn function(&self, name: &str) -> Option<Function> {
        // Julia's dot after a name applies it to each entry.
        let name = name
            .trim_end_matches('.')
            .rsplit('.')
            .next()
            .filter(|it| it.len() < 32)?;
        let source = name.strip_prefix("from_").and_then(meaning_of_name);
        if let Some(meaning) = source.filter(|meaning| meaning.is_matrix()) {
            return Some(Function::Declare(meaning));
        }
        // With NC after its name, a function of GAP does not check its arguments.
        let name = &name
            .trim_end_matches("NC")
            .replace('_', "")
            .to_ascii_lowercase()[..];
        let own = self.functions.iter().find(|it| it.0 == name).map(|it| it.1);
        own.or_else(|| {
            FUNCTIONS
                .iter()
                .find(|it| it.1.contains(&name))
                .map(|it| it.0)
        })
        .or(is_type(name).then_some(Function::Cast))
    }
}

/// Whether any of the languages has a function of this name.
pub(super) fn is_function(name: &str) -> bool {
    Language::R.function(name).is_some()
}

/// Whether the function gives a field, its generator, or a space of matrices.
pub(super) fn makes_domain(name: &str) -> bool {
    matches!(
        Language::COMMON.function(name),
        Some(Function::Field | Function::Residues | Function::ConwayRoot | Function::MatrixSpace)
    )
}
