//! Julia, calls with keywords, records, sessions, lines of sizes, and titles with "not" in them.

use super::programs::{assert_all_hold, read, repetition_code};
use super::six;
use crate::formats::hints::{Hints, Meaning};

pub(super) const PARITY_CHECKS: &[&str] = &[
    // Julia and Oscar.
    "using Oscar\nF = GF(2)\nH = matrix(F, @SEMICOLONS)",
    "S = matrix_space(GF(2), 4, 5)\nH = S(@SEMICOLONS)",
    "R, _ = residue_ring(ZZ, 2)\nH = matrix(R, @SEMICOLONS)",
    "H = GF(2)@SEMICOLONS",
    "H = UInt8@SEMICOLONS",
    "H = Bool.(@SEMICOLONS)",
    "const H = sparse(Matrix{Bool}(@SEMICOLONS))",
    "H::Matrix{Int} = @SEMICOLONS",
    "sparse([1, 2, 3, 4, 1, 2, 3, 4], [1, 2, 3, 4, 5, 5, 5, 5], [1, 1, 1, 1, 1, 1, 1, 1], 4, 5)",
    "4×5 SparseMatrixCSC{Bool, Int64} with 8 stored entries:\n 1 ⋅ ⋅ ⋅ 1\n ⋅ 1 ⋅ ⋅ 1\n ⋅ ⋅ 1 ⋅ 1\n ⋅ ⋅ ⋅ 1 1",
    "F = GF(2); H = F.(@SEMICOLONS)",
    "H = map(GF(2), @SEMICOLONS)",
    // Numbers by their names.
    "q := 2; r := 4; n := 5;\nH := Matrix(GF(q), r, n, [@LISTS]);",
    // Keywords.
    "LinearCode.from_parity_check([@LISTS])",
    "code = komm.BlockCode(check_matrix=[@LISTS])",
    "LinearCode(H=np.array([@LISTS], dtype=int))",
    "LinearCode(; H = @SEMICOLONS)",
    "Code(\n  n=5,\n  k=1,\n  pcm=[@LISTS],\n  name=\"repetition\",\n)",
    "matrix(base_ring=GF(2), entries=[@LISTS])",
    "H = scipy.sparse.csr_matrix([@LISTS])",
    // Records.
    "Dict(\"H\" => @SEMICOLONS, \"n\" => 5)",
    "{\"field_order\": 2, \"parity_check_matrix\": [@LISTS]}",
    "return rec( CheckMat := Z(2)*[@LISTS], name := \"repetition\" );",
    "entry := [CheckMatCode, [Z(2)*[\n@LISTS\n], 2]];",
    "C := CheckMatCodeNC([@LISTS], \"repetition\", GF(2));",
    "{\"information_set\": [0], \"H\": [@LISTS]}",
    "rec(construction := [CheckMatCode, [[@LISTS], 2]], references := rec())",
    "P := [@LISTS];\nC := CheckMatCode(P, GF(2));",
    "\\[ H = \\begin{pmatrix} 1&0&0&0&1 \\\\ 0&1&0&0&1 \\\\ 0&0&1&0&1 \\\\ 0&0&0&1&1 \\end{pmatrix} \\]",
    // Sessions.
    "> C := RepetitionCode(GF(2), 5);\n> H := ParityCheckMatrix(C);\n> H;\n@BRACKETED> Rank(H);\n4",
    "> GeneratorMatrix(C);\n[1 1 1 1 1]\n> ParityCheckMatrix(C);\n@BRACKETED",
    "julia> parity_check_matrix(C)\n@BRACKETED\njulia> ",
    // Octave's own line of sizes.
    "# name: H\n# type: uint8 matrix\n# ndims: 2\n 4 5\n1\n0\n0\n0\n0\n1\n0\n0\n0\n0\n1\n0\n0\n0\n0\n1\n1\n1\n1\n1",
    // An alist without the weights of its columns and rows.
    "5 4\n4 2\n1 0 0 0\n2 0 0 0\n3 0 0 0\n4 0 0 0\n1 2 3 4\n1 5\n2 5\n3 5\n4 5",
    "5 4\n4 2\n1\n2\n3\n4\n1 2 3 4",
    "5 4\n1\n2\n3\n4\n1 2 3 4",
    "# parity-check matrix (not systematic)\n@LINES",
    "Parity-check matrix, not a generator matrix\n@LINES",
    "# Note: do not edit\n@LINES",
];

pub(super) const GENERATORS: &[&str] = &[
    "F, a = finite_field(2, 1, \"a\")\nG = matrix(F, 1, 5, [1, 1, 1, 1, 1])",
    "BlockCode(generator_matrix=[[1, 1, 1, 1, 1]])",
    "C = LinearCode(matrix(GF(2), [[1, 1, 1, 1, 1]]), d=5)",
    "C := rec( n := 5, k := 1, q := 2, G := [[1, 1, 1, 1, 1]] );",
    "T[5][1] := [GeneratorMatCode, [[[1, 1, 1, 1, 1]], \"repetition\", GF(2)]];",
    "Magma V2.28-2\n> C := BKLC(GF(2), 5, 1);\n> C;\n[5, 1, 5] Linear Code over GF(2)\nGenerator matrix:\n[1 1 1 1 1]\n> MinimumDistance(C);\n5\n> quit;",
    "> C := BKLC(GF(2), 5, 1);\n> Basis(C);\n[\n(1 1 1 1 1)\n]",
    "gap> C := RepetitionCode(5, GF(2));;\ngap> Display(GeneratorMat(C));\n 1 1 1 1 1",
    "# generator matrix\n1 5 2\n1 1 1 1 1",
    "# generator matrix (not the parity-check matrix)\n1 1 1 1 1",
    "BlockCode.from_generator(G=[[1, 1, 1, 1, 1]])",
    "> BKLC(GF(2), 5, 1);\n[5, 1, 5] Linear Code over GF(2)\nGenerator matrix:\n[1 1 1 1 1]\ntrue",
    "gap> GeneratorMat(C);;\ngap> Display(last);\n 1 1 1 1 1",
    "> G := GeneratorMatrix(C);\n> M := EchelonForm(G);\n> M;\n[1 1 1 1 1]",
    "# A not necessarily systematic generator matrix\n1 1 1 1 1",
    "The code is not LCD and has generator matrix\n1 1 1 1 1",
    "# Not H but G\n1 1 1 1 1",
    "Not-systematic generator matrix\n1 1 1 1 1",
];

#[test]
fn matrices() {
    assert_all_hold(PARITY_CHECKS, Meaning::ParityCheck, &repetition_code());
    assert_all_hold(GENERATORS, Meaning::Generator, &repetition_code());
}

#[test]
fn sets() {
    let samples = [
        "S = Set([0, 1, 2, 4, 8, 15])",
        "S = UInt16[0x0000, 0x0001, 0x0002, 0x0004, 0x0008, 0x000f]",
        "Set{Int64} with 6 elements:\n  0\n  4\n  15\n  2\n  8\n  1",
        "\\[ S = \\{0, 1, 2, 4, 8, 15\\} \\]",
        "# a Sidon set, not an S-box\n0 1 2 4 8 15",
    ];
    assert_all_hold(&samples, Meaning::Set, &six());
}

#[test]
fn a_table_after_its_size_or_among_keywords() {
    let cube = read("0 1 3 4 5 6 7 2", "", &Hints::default()).unwrap();
    let samples = [
        "3\n0 1 3 4 5 6 7 2",
        "3 0 1 3 4 5 6 7 2",
        "3 3\n0 1 3 4 5 6 7 2",
        "8\n0 1 3 4 5 6 7 2",
        "3\n0\n1\n3\n4\n5\n6\n7\n2",
        "3: [0, 1, 3, 4, 5, 6, 7, 2]",
        "{\"fixed_points\": [0, 1], \"sbox\": [0, 1, 3, 4, 5, 6, 7, 2]}",
        "SBox([0, 1, 3, 4, 5, 6, 7, 2], big_endian=True)",
    ];
    assert_all_hold(&samples, Meaning::Sbox, &cube.content);
}

#[test]
fn a_line_of_sizes_may_have_any_order_and_must_fit() {
    let hints = Hints {
        meaning: Some(Meaning::Generator),
        ..Hints::default()
    };
    let content = |sizes| read(&format!("{sizes}\n11111"), "", &hints).map(|it| it.content);
    for sizes in ["1 5 2", "5 1 2", "2 1 5", "5,1,5,2", "? 1 5 2 first"] {
        assert_eq!(content(sizes), Ok(repetition_code()), "{sizes}");
    }
    for (sizes, cause) in [("1 5 3", "GF(3)"), ("1 6 2", "does not fit")] {
        let error = content(sizes).unwrap_err().to_string();
        assert!(error.contains(cause), "{sizes}: {error}");
    }
}
