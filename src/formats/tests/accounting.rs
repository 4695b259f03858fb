//! Each word of an input is used, or is reported as left out, or the input is refused.

use itertools::{Itertools, iproduct};

use super::programs::{read, written_out};
use super::spellings::{GENERATORS, PARITY_CHECKS};
use super::{FORMATS, FORMS, six};
use crate::formats::group;
use crate::formats::hints::Hints;
use crate::formats::read::read_sboxes;
use crate::formats::write::{converted, render};
use crate::io::input::Input;
use crate::trusted::support::control::Control;

/// The P of the generator matrix \[I|P\] of the BCH code \[15,7,5\].
const PART: &str = "[[1,0,0,0,1,0,1,1],[1,1,0,0,1,1,1,0],[0,1,1,0,0,1,1,1],[1,0,1,1,1,0,0,0],\
                    [0,1,0,1,1,1,0,0],[0,0,1,0,1,1,1,0],[0,0,0,1,0,1,1,1]]";
const CUBE: &str = "[0, 1, 3, 4, 5, 6, 7, 2]";

#[track_caller]
fn assert_refused(samples: &[&str], cause: &str) {
    for sample in samples {
        let text = sample.replace("@PART", PART).replace("@CUBE", CUBE);
        match read(&text, "", &Hints::default()) {
            Ok(reading) => panic!("{sample}: {:?}", reading.notes),
            Err(error) => assert!(error.to_string().contains(cause), "{sample}: {error}"),
        }
    }
}

#[test]
fn no_line_is_passed_over_in_silence() {
    let ours = iproduct!(FORMS, FORMATS)
        .filter_map(|(form, format)| render(&converted(&six(), form).ok()?, form, format).ok());
    let theirs = PARITY_CHECKS.iter().chain(GENERATORS).copied();
    let outcome = |text: &str| read(text, "", &Hints::default()).map(|it| (it.content, it.notes));
    for text in ours.chain(theirs.map(written_out)) {
        let (before, lines) = (outcome(&text), text.lines().collect_vec());
        assert!(before.is_ok(), "{text}");
        for (place, stray) in iproduct!(0..=lines.len(), ["77", "zebra", "7 7 zebra", "[7, 9]"]) {
            let edited = [&lines[..place], &[stray], &lines[place..]].concat();
            assert_ne!(outcome(&edited.join("\n")), before, "{edited:?}");
        }
    }
}

#[test]
fn a_key_that_is_left_out_is_named() {
    for sample in [
        "{\"H\": [@LISTS], \"colour\": 7}",
        "{\"colour\": {\"red\": [1, 2]}, \"H\": [@LISTS]}",
        "rec(H := [@LISTS], colour := 7)",
        "Code(H=[@LISTS], colour=7)",
    ] {
        let notes = read(sample, "", &Hints::default()).unwrap().notes;
        assert!(notes.concat().contains("`colour`"), "{sample}: {notes:?}");
    }
    let (_, notes) =
        group::parse(2, br#"{"generators": [{"columns": [2, 3]}], "colour": 7}"#).unwrap();
    assert!(notes.concat().contains("colour"), "{notes:?}");
}

#[test]
fn a_function_is_never_read_as_a_point() {
    let samples = [
        "F(x) = x^4 + x^2",
        "x^3 + x^5",
        "lambda x: x**3",
        "x^3\nx^5\nx^9 + x",
        "[ $.1^3, $.1^5 + $.1^3 ]",
        "# APN functions\n0\na\na^2 + a",
    ];
    assert_refused(&samples, "say --as sbox");
}

#[test]
fn two_tables_are_never_read_as_one() {
    let samples = [
        "@CUBE\n[0, 1, 5, 6, 7, 2, 3, 4]",
        "[@CUBE, @CUBE]",
        "0 1 3 4 5 6 7 2\n\n0 1 5 6 7 2 3 4",
    ];
    assert_refused(&samples, "2 tables");
}

#[test]
fn a_list_of_tables_loses_nothing_between_them() {
    let read = |text: String| {
        let input = Input::new("list", text.as_bytes()).unwrap();
        let sboxes = read_sboxes(input, &Hints::default(), &Control::default());
        sboxes.map(|it| it.len()).map_err(|error| error.to_string())
    };
    assert_eq!(read(format!("funcs = [\n{CUBE},\n{CUBE},\n]")), Ok(2));
    let titled = format!("from sage.all import *\nF(x) = x^3\n{CUBE}\n(\"x^5\", {CUBE})");
    assert_eq!(read(titled), Ok(2));
    for function in ["lut(X**3)", "x^5 + g*x^6"] {
        let error = read(format!("funcs = [\n{CUBE},\n{function},\n{CUBE},\n]")).unwrap_err();
        assert!(
            error.contains("line 3") && error.contains("polynomial"),
            "{error}"
        );
    }
}

#[test]
fn another_field_is_refused_under_any_key() {
    let samples = [
        "{\"field_order\": 3, \"H\": [@LISTS]}",
        "{\"fieldSize\": 5, \"H\": [@LISTS]}",
        "{\"field\": {\"characteristic\": 3}, \"H\": [@LISTS]}",
        "{\"base_ring\": \"Z4\", \"H\": [@LISTS]}",
        "Code(p=3, H=[@LISTS])",
        "rec(field := GF(3), H := [@LISTS])",
        "[CheckMatCode, [[@LISTS], 3]]",
        "> R := IntegerRing(4);\n> H := Matrix(R, [@LISTS]);\n> H;\n@BRACKETED",
        "> C := BCHCode(GF(3), 5, 2);\n> ParityCheckMatrix(C);\n@BRACKETED",
    ];
    assert_refused(&samples, "only the field GF(2)");
}

#[test]
fn the_shape_does_not_decide_against_a_name() {
    let samples = [
        "parity_submatrix = @PART",
        "P = @PART",
        "A = @PART",
        "{\"redundancy\": @PART}",
        "{\"systematic\": true, \"matrix\": @PART}",
        "BlockCode(parity_submatrix=@PART)",
        "# G = [I | P]\n@PART",
        "Erzeuger = [[1, 1, 1, 1, 1]]",
        "> StandardForm(C);\n[1 1 1 1 1]",
        "{\"dual\": true, \"H\": [@LISTS]}",
        "{\"binary\": false, \"H\": [@LISTS]}",
        "{\"alphabet\": [0, 1, 2], \"H\": [@LISTS]}",
        "rec(operation := ExtendedCode, H := [@LISTS])",
        "LinearCode(H=[@LISTS], puncture=[0, 1])",
        "# not a generator matrix\n@LINES",
        "# not parity-check matrix\n1 1 1 1 1",
        "# This isn't the generator matrix\n@LINES",
    ];
    assert_refused(&samples, "leaves open");
    assert_refused(
        &["{\"fixed_points\": [0, 1], \"lut\": @CUBE}"],
        "several lists",
    );
}

#[test]
fn a_call_that_works_on_its_matrix_is_refused() {
    assert_refused(&["dual_code(H=[@LISTS])"], "is not known");
    assert_refused(&["S = [0, 1, 2, 4]\npush!(S, 3)"], "line 2");
    let turned_round = [
        "> G := GeneratorMatrix(C);\n> KernelMatrix(Transpose(G));\n@BRACKETED",
        ">> gen2par(H)\nans =\n1 1 1 1 1",
        "LinearCode(matrix=[@LISTS], is_generator=False)",
    ];
    assert_refused(&turned_round, "--as generator");
    assert_refused(&["> H := [@LISTS];\n> Remove(~H, 1);"], "may change");
    assert_refused(
        &["> H;\n@BRACKETED> H;\n[1 1 0 0 1]\n[0 1 0 0 1]\n[0 0 1 1 1]"],
        "not the same",
    );
}

#[test]
fn only_a_bracket_without_a_partner_is_said_to_close_nothing() {
    assert_refused(&["0 1 2]"], "closes nothing");
    for text in PARITY_CHECKS
        .iter()
        .chain(GENERATORS)
        .copied()
        .map(written_out)
    {
        for wrapped in [
            format!("f(\n{text}\n)"),
            format!("x := [f, [\n{text}\n], 2];"),
        ] {
            let error = read(&wrapped, "", &Hints::default()).err();
            let cause = error.map(|it| it.to_string()).unwrap_or_default();
            assert!(
                !cause.contains("closes nothing") && !cause.contains("never closed"),
                "{wrapped}: {cause}"
            );
        }
    }
}
