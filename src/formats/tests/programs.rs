//! The spellings of programs and papers, and the evidence for what their numbers mean.

use super::{SIX, read_unstopped, six};
use crate::code::Code;
use crate::code::content::{Content, Set};
use crate::formats::hints::{Digits, Hints, InputFormat, Meaning};
use crate::formats::meaning::Reading;
use crate::trusted::support::error::Result;

/// The rows of the repetition code's parity-check matrix, in the ways that samples call for them.
const ROWS: [(&str, &str); 5] = [
    (
        "@SEMICOLONS",
        "[1 0 0 0 1; 0 1 0 0 1; 0 0 1 0 1; 0 0 0 1 1]",
    ),
    ("@LINES", "1 0 0 0 1\n0 1 0 0 1\n0 0 1 0 1\n0 0 0 1 1\n"),
    (
        "@BRACKETED",
        "[1 0 0 0 1]\n[0 1 0 0 1]\n[0 0 1 0 1]\n[0 0 0 1 1]\n",
    ),
    ("@LISTS", "[1,0,0,0,1],[0,1,0,0,1],[0,0,1,0,1],[0,0,0,1,1]"),
    ("@BRACES", "{1,0,0,0,1},{0,1,0,0,1},{0,0,1,0,1},{0,0,0,1,1}"),
];

pub(super) fn written_out(sample: &str) -> String {
    let filled_in = |text: String, (name, rows): &(&str, &str)| text.replace(name, rows);
    ROWS.iter().fold(sample.to_owned(), filled_in)
}

pub(super) fn read(sample: &str, file_name: &str, hints: &Hints) -> Result<Reading> {
    read_unstopped(written_out(sample).as_bytes(), file_name, hints)
}

pub(super) fn repetition_code() -> Content {
    Content::Code(Code::of_set(&SIX))
}

#[track_caller]
pub(super) fn assert_all_hold(samples: &[&str], meaning: Meaning, content: &Content) {
    for sample in samples {
        let reading =
            read(sample, "", &Hints::default()).map(|reading| (reading.holds, reading.content));
        assert_eq!(reading, Ok((meaning, content.clone())), "{sample}");
    }
}

#[test]
fn parity_check_matrices() {
    let samples = [
        "F = GF(2)\nH = matrix(F, [\n@LISTS\n])",
        "> ParityCheckMatrix(C);\n@BRACKETED\nTotal time: 0.020 seconds, Total memory usage: 32.09MB",
        "H := Matrix(GF(2), 4, 5, \\[ 1,0,0,0,1,0,1,0,0,1,0,0,1,0,1,0,0,0,1,1 ]);",
        "Matrix(GF(2), 4, 5, [ GF(2) | 1,0,0,0,1,0,1,0,0,1,0,0,1,0,1,0,0,0,1,1 ])",
        ">> H\n\nH =\n\n  4×5 logical array\n\n@LINES",
        "H = GF(2) array. \n\nArray elements = \n\n@LINES",
        "ans =\n\n  4×5 uint8 matrix\n\n@LINES",
        "H = [1 0 0 0 1;\n 0 1 0 0 1;\n 0 0 1 0 1;\n 0 0 0 1 1];",
        "H = [\n@LINES];",
        "H = [1, 0, 0, ...\n 0, 1; 0 1 0 0 1; 0 0 1 0 1; 0 0 0 1 1];",
        "{@BRACES}",
        "4×5 Matrix{Int64}:\n@LINES",
        "4×5 BitMatrix:\n@LINES",
        "In [3]: H\nOut[3]: \narray([@LISTS], dtype=uint8)",
        "import numpy as np\nH = np.array([@LISTS])\n",
        "import numpy as np\n\nH = np.array([@LISTS], dtype=np.uint8)\nprint(H)\n",
        "sage: C.parity_check_matrix()\n@BRACKETEDsage: ",
        "gap> Display(CheckMat(C));\n1 . . . 1\n. 1 . . 1\n. . 1 . 1\n. . . 1 1\ngap> quit;",
        "int H[][5] = {@BRACES};",
        "int[][] H = {@BRACES};",
        "{\"H\":[@LISTS],\"d\":5}",
        "? H\n%1 = \n[1 0 0 0 1]\n\n[0 1 0 0 1]\n\n[0 0 1 0 1]\n\n[0 0 0 1 1]\n",
        "@LINES\nCreated 2001-01-30 12:30:45 by a script",
        "@BRACKETEDMinimum distance: 5\nCovering radius = 2",
        ",0,1,2,3,4\n0,1,0,0,0,1\n1,0,1,0,0,1\n2,0,0,1,0,1\n3,0,0,0,1,1",
        "     [,1] [,2] [,3] [,4] [,5]\n[1,] 1 0 0 0 1\n[2,] 0 1 0 0 1\n[3,] 0 0 1 0 1\n[4,] 0 0 0 1 1",
        "structure(c(1L,0L,0L,0L, 0,1,0,0, 0,0,1,0, 0,0,0,1, 1,1,1,1), dim = 4:5)",
        "Columns 1 through 3\n1 0 0\n0 1 0\n0 0 1\n0 0 0\nColumns 4 and 5\n0 1\n0 1\n0 1\n1 1",
        "⎛1 0 0 0 1⎞\n⎜0 1 0 0 1⎟\n⎜0 0 1 0 1⎟\n⎝0 0 0 1 1⎠",
        "(1,1) 1\n(2,2) 1\n(3,3) 1\n(4,4) 1\n(1,5) 1\n(2,5) 1\n(3,5) 1\n(4,5) 1",
        "5 4\n4 2\n1 1 1 1 4\n2 2 2 2\n1\n2\n3\n4\n1 2 3 4",
        ",0,1,2,3,4,\n0,1,0,0,0,1,\n1,0,1,0,0,1,\n2,0,0,1,0,1,\n3,0,0,0,1,1,",
        "# 2 codewords\n@LINES",
        "# |C| = 2\n@LINES",
        "# Parity-check matrix; dual distance 2\n@LINES",
        "sage: H = matrix(GF(2), [@LISTS])",
        "a linear [5,1,5]2 code over GF(2)\n@LINES",
        "# a binary BCH code, built over GF(16)\n@LINES",
        "const H: [[u8; 5]; 4] = [@LISTS];",
        "np.array([1,0,0,0,1,0,1,0,0,1,0,0,1,0,1,0,0,0,1,1]).reshape(4, 5)",
        "cbind(c(1,0,0,0), c(0,1,0,0), c(0,0,1,0), c(0,0,0,1), c(1,1,1,1))",
        "H = np.array([@LISTS]) % 2\nprint(H.sum())",
        "row,0,1,2,3,4\n0,1,0,0,0,1\n1,0,1,0,0,1\n2,0,0,1,0,1\n3,0,0,0,1,1",
        "@LINESd = 5\nFound in 3.2 seconds\n-----",
        "@BRACKETED\nlast modified: 1999-12-31",
    ];
    assert_all_hold(&samples, Meaning::ParityCheck, &repetition_code());
}

#[test]
fn generator_matrices() {
    let samples = [
        "MS = MatrixSpace(GF(2),1,5)\nG = MS([[1,1,1,1,1]])\nC = LinearCode(G)",
        "import galois\nGF = galois.GF(2)\nG = GF([[1,1,1,1,1]])",
        "C := LinearCode<GF(2), 5 | [1,1,1,1,1]>;",
        "K := FiniteField(2);\nC := LinearCode<K, 5 | [1,1,1,1,1]>;",
        "C := LinearCode(Matrix(GF(2), 1, 5, [1,1,1,1,1]));",
        "M := KMatrixSpace(GF(2), 1, 5);\nG := M ! [1,1,1,1,1];",
        "G := KMatrixSpace(GF(2), 1, 5) ! [1,1,1,1,1];\nC := LinearCode(G);",
        "> GeneratorMatrix(C);\n[1 1 1 1 1]\n>",
        "[5, 1, 5] \"Repetition Code\" Linear Code over GF(2)\nGenerator matrix:\n[1 1 1 1 1]",
        "G = gf([1 1 1 1 1], 1);",
        "gen_matrix = [[1,1,1,1,1]]",
        "generatorMatrix = [[1,1,1,1,1]]",
        "GEN = ((1,1,1,1,1),)",
        "G_5 = matrix(GF(2), [[1,1,1,1,1]])",
        "sage: C.generator_matrix()\n[1 1 1 1 1]",
        "gap> GeneratorMat(C);\n[ [ Z(2)^0, Z(2)^0, Z(2)^0, Z(2)^0, Z(2)^0 ] ]\ngap> ",
        "#include <stdint.h>\n#define N 5\nstatic const uint8_t gen[1][N] = {\n {1,1,1,1,1},\n};",
        "{\"n\":5,\"k\":1,\"G\":[[1,1,1,1,1]]}",
        "{\"generator_matrix\":[[1,1,1,1,1]],\"weights\":[1,0,0,0,0,1]}",
        "{\"code\":{\"generator\":[[1,1,1,1,1]]}}",
        "{\"generator\":[\"11111\"]}",
        "{\"type\":\"generator\",\"matrix\":[[1,1,1,1,1]]}",
        "{\"title\":\"generator matrix\",\"rows\":[[1,1,1,1,1]]}",
        "Generator matrix\n0x1f",
        "[5,1,5]_2\n1 1 1 1 1",
        "5 1 5\n1 1 1 1 1",
        "# n = 5\n# k = 1\n1 1 1 1 1",
        "The matrix G of the code\n1 1 1 1 1",
        "G = [I | A]\n1 1 1 1 1",
        "Basis:\n1 1 1 1 1",
        "matrix(c(1,1,1,1,1), 1, 5, TRUE) # generator matrix",
        "C := GeneratorMatCode([[1,1,1,1,1]] * Z(2), \"repetition\", GF(2));",
        "```json\n{\"G\": [[1,1,1,1,1]]}\n```",
        "[5,1,5] code\n1 1 1 1 1",
        "G = GF([[True, True, True, True, True]], order=2)",
    ];
    assert_all_hold(&samples, Meaning::Generator, &repetition_code());
}

#[test]
fn sets_and_field_elements() {
    let samples = [
        "{\n    (0 0 0 0),\n    (1 0 0 0),\n (0 1 0 0),\n (0 0 1 0),\n (0 0 0 1),\n (1 1 1 1)\n}",
        "%3 = [0, 1, 2, 4, 8, 15]",
        "S = {0, 1, 2, 4, 8, 15}.",
        "M = {0,\u{2009}1,\u{2009}2, 4, 8, 15} ⊂ F_2^4",
        "M = \\{0,1,2,4,8,15\\} \\subseteq \\mathbb{F}_2^4",
        "0\n1\nx\nx^2\nx^3\nx^3+x^2+x+1",
        "[0, 1, x, x**2, x**3, x**3 + x**2 + x + 1]",
        "{0, 1, α, α², α³, α³+α²+α+1}",
        "[ 0*Z(2), Z(2)^0, Z(2^4), Z(2^4)^2, Z(2^4)^3, Z(2^4)^12 ]",
        "F<w> := GF(16);\nS := { 0, 1, w, w^2, w^3, w^3+w^2+w+1 };",
        "F.<a> = GF(2^4)\nS = [F(0), F(1), a, a^2, a^3, a^3+a^2+a+1]",
        "int S[6] = {0,1,2,4,8,15};",
        "6-element Vector{Int64}:\n 0\n 1\n 2\n 4\n 8\n 15",
        "[0, 1, alpha, alpha^2, alpha^3, alpha^3 + alpha^2 + alpha + 1]",
        "\\left[0, 1, z_{4}, z_{4}^{2}, z_{4}^{3}, z_{4}^{3} + z_{4}^{2} + z_{4} + 1\\right]",
        "[0, 1, Mod(x, x^4+x+1), Mod(x^2, x^4+x+1), Mod(x^3, x^4+x+1), Mod(x^12, x^4+x+1)]",
        "Example: S = {0, 1, 2, 4, 8, 15}",
        "# |Aut| = 720\n# Any 4 elements are independent\n0 1 2 4 8 15\n\n6 points",
        "# Columns of the parity-check matrix\n0 1 2 4 8 15",
        "z := Z(2^4);\nS := [0*z, z^0, z, z^2, z^3, z^12];",
        "K.<a> = GF(16, 'a')\nS = [K(0), K(1), a, a^2, a^3, a^3+a^2+a+1]",
        "{\"0\":0,\"1\":1,\"2\":2,\"3\":4,\"4\":8,\"5\":15}",
        "[1]  0  1  2\n[4]  4  8 15",
    ];
    assert_all_hold(&samples, Meaning::Set, &six());
    let modulus = Hints {
        modulus: Some(0x13),
        ..Hints::default()
    };
    assert_eq!(
        read("{ 0, 1, w, w^2, w^3, w^12 }", "", &modulus)
            .unwrap()
            .content,
        six()
    );
    assert_all_hold(
        &["{(1,0,0,0), (0,1,0,0)}"],
        Meaning::Set,
        &Content::Set(Set {
            t: 4,
            points: vec![1, 2],
        }),
    );
    // Z(2^2) is Z(2^4)^5.
    assert_all_hold(
        &["[ Z(2^2), Z(2^4) ]"],
        Meaning::Set,
        &Content::Set(Set {
            t: 4,
            points: vec![2, 6],
        }),
    );
    assert_all_hold(
        &["[ 0 .. 2 ]", "0:2", "range(3)"],
        Meaning::Set,
        &Content::Set(Set {
            t: 2,
            points: vec![0, 1, 2],
        }),
    );
}

#[test]
fn s_boxes() {
    let samples = [
        "0 1 3 4 5 6 7 2",
        "static const unsigned char S[8] = {0x00, 0x01, 0x03, 0x04,\n 0x05, 0x06, 0x07, 0x02};",
        "x    0 1 2 3 4 5 6 7\nF(x) 0 1 3 4 5 6 7 2",
        "x | 0 1 2 3 4 5 6 7\nS(x) | 0 1 3 4 5 6 7 2",
        "0 -> 0\n1 -> 1\n2 -> 3\n3 -> 4\n4 -> 5\n5 -> 6\n6 -> 7\n7 -> 2\n",
        "F(0) = 0\nF(1) = 1\nF(2) = 3\nF(3) = 4\nF(4) = 5\nF(5) = 6\nF(6) = 7\nF(7) = 2\n",
        "S[0] = 0\nS[1] = 1\nS[2] = 3\nS[3] = 4\nS[4] = 5\nS[5] = 6\nS[6] = 7\nS[7] = 2\n",
        "0: 0\n1: 1\n2: 3\n3: 4\n4: 5\n5: 6\n6: 7\n7: 2\n",
        "[ <0, 0>, <1, 1>, <2, 3>, <3, 4>, <4,5>, <5,6>, <6,7>, <7,2> ]",
        "0 1 3 4\n5 6 7 2",
        "[[0,1,3,4],[5,6,7,2]]",
        "SBox(0,1,3,4,5,6,7,2)",
        "{\"0\": 0, \"1\": 1, \"2\": 3, \"3\": 4, \"4\": 5, \"5\": 6, \"6\": 7, \"7\": 2}",
        "{0: 0, a: a+1, a^2: a^2+1, a+1: a^2, a^2+a: a^2+a+1, a^2+a+1: a, a^2+1: a^2+a, 1: 1}",
        "F(x),x\n0,0\n1,1\n3,2\n4,3\n5,4\n6,5\n7,6\n2,7",
        "x,x^3\n0,0\n1,1\n2,3\n3,4\n4,5\n5,6\n6,7\n7,2",
        "  x y\n1 0 0\n2 1 1\n3 2 3\n4 3 4\n5 4 5\n6 5 6\n7 6 7\n8 7 2",
        "x,y\n7,2\n6,7\n5,6\n4,5\n3,4\n2,3\n1,1\n0,0",
    ];
    assert_all_hold(
        &samples,
        Meaning::Sbox,
        &Content::Set(Set {
            t: 6,
            points: vec![0, 9, 23, 26, 35, 44, 53, 62],
        }),
    );
    assert_all_hold(
        &["0 1 2 1"],
        Meaning::Sbox,
        &Content::Set(Set {
            t: 4,
            points: vec![0, 5, 7, 10],
        }),
    );
}

#[test]
fn conflicts_other_fields_and_wrong_sizes_are_refused() {
    for (sample, cause) in [
        ("F = GF(3)\nH = matrix(F, [@LISTS])", "only the field GF(2)"),
        ("0 0\n1 1\n2 7\n3 4", "as pairs"),
        ("{\"q\":3,\"G\":[[1,1,1,1,1]]}", "only the field GF(2)"),
        (
            "@BRACKETEDThis is the generator matrix of a [5,1] code",
            "say --as generator or --as parity-check",
        ),
        (
            "Parity-check matrix\nG = [[1,1,1,1,1]]",
            "say --as parity-check or --as generator",
        ),
        ("[6,2,5] code\n@LINES", "does not fit the data"),
        ("5 x 6 matrix\n@LINES", "does not fit the data"),
        ("Matrix(GF(3), 1, 5, [1,1,1,1,1])", "only the field GF(2)"),
        ("Z(3)^0*[[1,0,1,1,1]]", "only the field GF(2)"),
        ("# q = 3\n@LINES", "only the field GF(2)"),
        ("Code over F_3\n@LINES", "only the field GF(2)"),
        ("Code over $\\mathbb{F}_4$\n@LINES", "only the field GF(2)"),
        ("Code over Z/4Z\n@LINES", "only the field GF(2)"),
        ("1 0 2 1 1\n0 1 1 2 0", "is neither 0 nor 1"),
        ("1 2 2 1 0 2\n0 2 1 2 2 1", "listed twice"),
        (
            "[5, 1] linear code over GF(4)\n[1 1 1 1 1]",
            "only the field GF(2)",
        ),
        (
            "4 x 5 dense matrix over Finite Field of size 3\n@BRACKETED",
            "only the field GF(2)",
        ),
        (
            "Linear Code over IntegerRing(4)\n@BRACKETED",
            "only the field GF(2)",
        ),
        ("# mod 3\n@LINES", "only the field GF(2)"),
        (
            "H = Mod([1,0,0,0,1;0,1,0,0,1;0,0,1,0,1;0,0,0,1,1],3)",
            "only the field GF(2)",
        ),
        ("[1 0 w 1 1]\n[0 1 1 w^2 0]", "is neither 0 nor 1"),
        ("[1 0 a 1 1]\n[0 1 1 a + 1 0]", "is neither 0 nor 1"),
        ("sbox = [0,1,3,4,5,6,7]", "2^m values"),
        ("{ 0, 1, w, w^2, w^3, w^12 }", "--modulus"),
        ("[ 0, 1, $.1, $.1^2, $.1^3, $.1^12 ]", "--modulus"),
        ("[0,1,2*a+1,a^2]", "not worked out"),
        ("Sidon set, |S| = 7\n0 1 2 4 8 15", "does not fit the data"),
        ("A 7-set\n0 1 2 4 8 15", "does not fit the data"),
        ("# n = 7 points\n0 1 2 4 8 15", "does not fit the data"),
        ("# n=7\n0 1 2 4 8 15", "does not fit the data"),
        ("Sidon set in F_2^3\n0 1 2 4 8 15", "does not fit the data"),
        ("t=3\n0 1 2 4 8 15", "does not fit the data"),
        ("O,1,2,4,8,15", "is not a whole number"),
        ("x\t1\t2\t4\t8\t15", "is not a whole number"),
        ("1o\n1\n2\n4", "is not a whole number"),
        ("?\n1\n2\n4", "is not a whole number"),
        ("NaN\n1\n2\n4", "is not a whole number"),
        ("l,0,0,0,1\n0,1,0,0,1\n0,0,1,0,1", "is not a whole number"),
        ("# 7 elements\n[0,1,2,4,8,15]", "does not fit the data"),
        ("int S[7] = {0,1,2,4,8,15};", "does not fit the"),
        ("# the dual of the generator matrix\n@LINES", "leaves open"),
        (
            "4 5\n2 4\n2 2 2 2\n1 1 1 1 4\n1 5\n2 5\n3 5\n4 5\n1\n2\n3\n4\n1 2 3 4",
            "--transpose",
        ),
        ("[0, 1, 2, ..., 15]", "left out"),
        ("S = [1,2,4,8,15]\nS.append(3)", "line 2"),
        ("S := {1,2,4,8,15};\nInclude(~S, 3);", "line 2"),
        ("S := [1,2,4,8,15];\nAdd(S, 3);", "line 2"),
        ("# in GF(2^4)\n[0, 1, a + 1, a^12]", "--modulus 0x13"),
        ("[5,1,5]_3 code\n1 1 1 1 1", "GF(3)"),
        ("G = np.array([[1,1,1,1,1]]) % 3", "GF(3)"),
        ("# Generator matrix, over GF(4)\n1 1 1 1 1", "GF(4)"),
        ("# over 𝔽₃\n@LINES", "GF(3)"),
        ("# Sidon set mod 133\n0 1 3 12 20", "GF(133)"),
        ("# hex\n10 20 40 80 11", "--digits hex"),
        ("Generator matrix (octal)\n37", "--digits octal"),
        ("# exponents of alpha\n3 5 17", "--modulus"),
        ("# [5,2,3] code\n0x16\n0x0b", "--as generator"),
        ("{\"size\": 7, \"points\": [0,1,2,4,8,15]}", "does not fit"),
        ("# Number of points: 7\n0 1 2 4 8 15", "does not fit"),
        ("# 5 rows, 5 columns\n@LINES", "does not fit"),
        ("# 4-bit S-box\n0 1 3 4 5 6 7 2", "does not fit"),
        ("0,1,2,3\n7,10,27,30\n49,71,78,84", "--column"),
        ("sorted([0, 1, 2])", "not known"),
    ] {
        let outcome = read(sample, "", &Hints::default());
        assert!(
            outcome
                .as_ref()
                .is_err_and(|error| error.to_string().contains(cause)),
            "{sample}: {outcome:?}"
        );
    }
}

#[test]
fn a_file_name_is_evidence_and_flags_outweigh_all() {
    let holds = |sample, file_name, hints: &Hints| {
        read(sample, file_name, hints).map(|reading| reading.holds)
    };
    let plain = Hints::default();
    for file_name in ["code.gen", "code.gmat", "G.txt", "repetition-generator.csv"] {
        assert_eq!(
            holds("1 1 1 1 1", file_name, &plain),
            Ok(Meaning::Generator),
            "{file_name}"
        );
    }
    for file_name in ["code.g", "general.txt", "H.txt"] {
        assert_eq!(
            holds("@LINES", file_name, &plain),
            Ok(Meaning::ParityCheck),
            "{file_name}"
        );
    }
    // pandas heads a nameless column with 0.
    assert_eq!(
        read("0\n0\n1\n2\n4\n8\n15", "a.csv", &plain)
            .unwrap()
            .content,
        six()
    );
    let conflict = "H = [@LISTS]";
    assert!(
        holds(conflict, "code.gen", &plain)
            .unwrap_err()
            .to_string()
            .contains("--as generator")
    );
    for (sample, hints) in [
        (
            conflict,
            Hints {
                meaning: Some(Meaning::ParityCheck),
                ..Hints::default()
            },
        ),
        (
            "a [9,2] code over GF(3)\n@LINES",
            Hints {
                ignore_text: true,
                ..Hints::default()
            },
        ),
        (
            "1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n1 1 1 1",
            Hints {
                transpose: true,
                ignore_text: true,
                ..Hints::default()
            },
        ),
    ] {
        assert_eq!(
            read(sample, "code.gen", &hints).unwrap().content,
            repetition_code(),
            "{sample}"
        );
    }
    assert_eq!(
        read(
            "0 1 2 4 8 f",
            "",
            &Hints {
                digits: Some(Digits::Hex),
                ..Hints::default()
            }
        )
        .unwrap()
        .content,
        six()
    );
}

#[test]
fn a_forced_format_is_obeyed() {
    let from = |format| Hints {
        from: Some(format),
        ..Hints::default()
    };
    assert_eq!(
        read("0 1 10 11", "", &from(InputFormat::Integers))
            .unwrap()
            .content,
        Content::Set(Set {
            t: 4,
            points: vec![0, 1, 10, 11]
        })
    );
    // One size is the width in Magma, and the height in Sage.
    let sample = "Matrix(GF(2), 5, [1,0,0,0,1, 0,1,0,0,1, 0,0,1,0,1, 0,0,0,1,1])";
    assert_eq!(
        read(sample, "", &from(InputFormat::Magma)).unwrap().content,
        repetition_code()
    );
    assert!(read(sample, "", &Hints::default()).is_err());
    for format in [
        InputFormat::Npy,
        InputFormat::Json,
        InputFormat::Mtx,
        InputFormat::Alist,
        InputFormat::Sparse,
    ] {
        assert!(read("@LINES", "", &from(format)).is_err(), "{format}");
    }
}

#[test]
fn npy_files_are_read_in_either_order_and_refused_if_damaged() {
    let npy = |header: &str, data: &[u8]| {
        let header = format!("{{'descr': {header}, }}\n");
        [
            b"\x93NUMPY\x01\0",
            &(header.len() as u16).to_le_bytes()[..],
            header.as_bytes(),
            data,
        ]
        .concat()
    };
    let content =
        |bytes: &[u8]| read_unstopped(bytes, "", &Hints::default()).map(|reading| reading.content);
    let by_columns = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 1, 1, 1];
    let matrix = npy("'|b1', 'fortran_order': True, 'shape': (4, 5)", &by_columns);
    assert_eq!(content(&matrix), Ok(repetition_code()));
    let list = npy(
        "'>i2', 'fortran_order': False, 'shape': (6,)",
        &[0, 0, 0, 1, 0, 2, 0, 4, 0, 8, 0, 15],
    );
    assert_eq!(content(&list), Ok(six()));
    assert!((0..matrix.len()).all(|length| content(&matrix[..length]).is_err()));
    for header in [
        "'|i1', 'fortran_order': False, 'shape': (1,)",
        "'|u1', 'fortran_order': False, 'shape': (1, 1, 1)",
        "'|u1', 'fortran_order': False, 'shape': (9999999999, 9999999999)",
        "'|O', 'fortran_order': False, 'shape': (1,)",
    ] {
        assert!(content(&npy(header, &[255; 8])).is_err(), "{header}");
    }
}
