//! Lists as people keep them, and as we write them.

use itertools::Itertools;
use rand::Rng;

use crate::code::Code;
use crate::code::algebra::field::Field;
use crate::code::content::{Content, Set};
use crate::code::sbox::graph;
use crate::formats::hints::{Hints, Meaning};
use crate::formats::read::{read, read_each};
use crate::formats::write::{Form, OutputFormat, converted, write_each};
use crate::io::input::Input;
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::testing::{random_points, seeded};

const CUBE: [Point; 8] = [0, 1, 3, 4, 5, 6, 7, 2];
const FIFTH: [Point; 8] = [0, 1, 7, 2, 3, 4, 5, 6];

fn each(text: &str, hints: &Hints) -> Result<Vec<Content>, String> {
    let input = Input::new("list", text.as_bytes()).unwrap();
    let readings = read_each(input, hints, &Control::default()).map_err(|it| it.to_string())?;
    Ok(readings.into_iter().map(|it| it.content).collect())
}

fn function(t: u32, table: &[Point]) -> Content {
    Set::new(t, graph(table)).unwrap().into()
}

/// `@A` and `@B` stand for the two tables with commas, and `@a` and `@b` for them with spaces.
fn filled(text: &str) -> String {
    let with = |text: String, (name, table): (&str, [Point; 8])| {
        text.replace(name, &table.iter().join(", "))
            .replace(&name.to_lowercase(), &table.iter().join(" "))
    };
    [("@A", CUBE), ("@B", FIFTH)]
        .into_iter()
        .fold(text.into(), with)
}

fn assert_all_hold(samples: &[&str], hints: &Hints, expected: &[Content]) {
    let wrong = samples
        .iter()
        .map(|it| (it, each(&filled(it), hints)))
        .filter(|it| {
            !it.1.as_ref().is_ok_and(|found| {
                found.len() == expected.len()
                    && found.iter().zip(expected).all(|(a, b)| a.is_same_as(b))
            })
        });
    assert_eq!(wrong.map(|it| format!("{it:?}\n")).join(""), "");
}

fn assert_refused(samples: &[(&str, &str)], hints: &Hints) {
    let outcomes = samples
        .iter()
        .map(|(text, cause)| (text, cause, each(&filled(text), hints)));
    let wrong = outcomes
        .filter(|(_, cause, outcome)| !outcome.as_ref().is_err_and(|it| it.contains(**cause)));
    assert_eq!(wrong.map(|it| format!("{it:?}\n")).join(""), "");
}

fn as_functions(modulus: Option<u64>) -> Hints {
    Hints {
        meaning: Some(Meaning::Sbox),
        modulus,
        ..Hints::default()
    }
}

#[test]
fn tables_and_polynomials_mix() {
    let samples = [
        "@a\n@b",
        "@A\r\n\r\n@B\r\n",
        "[[@A], [@B]]",
        "{\"gold\": [@A], \"inverse of gold\": [@B]}",
        "[{\"name\": \"f\", \"poly\": \"x^3\", \"lut\": [@A]}, {\"name\": \"g\", \"poly\": \"x^5\", \"lut\": [@B]}]",
        "int f[8] = {@A};\nint g[8] = {\n@B\n};",
        "[{\"id\": 1, \"m\": 3, \"degree\": 2, \"rank\": 9, \"lut\": [@A]}, {\"lut\": [@B]}]",
        "1: @a\n2: @b",
        "x^3\n@a\nx^5\n@b",
        ",0,1,2,3,4,5,6,7\n0,@A\n1,@B",
        "over GF(8)\nx^3\n@b",
        "over F_8\nx^3\n@a\nx^5\n@b",
        "[@A]  x^3\n[@B]  x^5",
        "id,lut\n1,\"[@A]\"\n2,\"[@B]\"",
        "0 1 3 4\n5 6 7 2\n\n0 1 7 2\n3 4 5 6",
        "APN on GF(8)\n1.1 g^7*x^3 (Gold and Nyberg)\n1.2 x^5 (g primitive)",
        "| no. | over GF(8) |\n|---|---|\n| 1 | g^7 x^3 |\n| 2 | x^5 |",
        "GF(8)\nf = x^3\n# f_old = x^9 over GF(2^7)\n# no subfield GF(4)\nh(x) = x^5",
        "@a\nF(x) = x^5 over GF(2^3)",
        "F(x) = x^3\nG(z) = z^5\nwhere g is a root of x^3 + x + 1",
        "F.<g> = GF(2^3)\nR.<x> = PolynomialRing(F)\nfuncs = [x**3, g^7*x^5]",
        "K.<w> = GF(2^3, modulus=x^3 + x + 1)\nL = [\n  w^7*x^3,\n  [@B],\n]",
        "n := 3;\nF<w> := GF(2^n);\nP<x> := PolynomialRing(F);\nf1 := x^3;\nf2 := w^7 *\n   x^5;",
        "p := x^3 + x + 1;\nF<w> := ext<GF(2) | p>;\nL := { w^7*x^3, x^5 };",
        "[ z3^7*x^3, x^5 ]",
        "[ Z(2^3)^0*x_1^3, Z(2)^0*x_1^5 ]",
        "APN functions over $\\mathbb{F}_{2^3}$\n1 & $x^{3}$ \\\\\n2 & $\\alpha^{7} x^{2^2+1}$ \\\\",
        "{\"field\": \"GF(8)\", \"functions\": [\"x^3\", \"x^5\"]}",
    ];
    let both = [function(6, &CUBE), function(6, &FIFTH)];
    assert_all_hold(&samples, &Hints::default(), &both);
    assert_all_hold(&samples, &as_functions(None), &both);
    assert_all_hold(
        &["x^3\nx^5", "[ $.1^3, $.1^5 ]", "x^3\n@b"],
        &as_functions(Some(11)),
        &both,
    );
}

#[test]
fn each_spelling_of_a_polynomial_gives_its_table() {
    // The root of this modulus is not primitive.
    let field = Field::with_modulus(0x49).unwrap();
    let value = |x| {
        field.power(x, 3)
            ^ field.product(field.exp(5), field.trace(field.power(x, 9)))
            ^ field.power(x, 62)
            ^ 1
    };
    let expected = function(12, &(0..64).map(value).collect_vec());
    let samples = [
        "x^3 + g^5*Tr(x^9) + x^62 + 1",
        "F(X) = X**3 + a**5 * tr(X**9) + X**(-1) + a**0",
        "f := x*x*x - w^14*Trace(x^(2^3+1)) + 1/x + 1;",
        "$x^{3} + \\alpha^{5}\\,\\mathrm{Tr}_1^n\\left(x^{9}\\right) + x^{2^{6}-2} + 1$.",
        "x³ + u⁵ Tr(x⁹) + x^-1 + 1",
        "lambda y: (y^2 + y)*(y + 1) + y + K.1^5*Tr_1^3(Tr_3^6(y^9)) + y^125 + 1",
        "(gx)^3/g^3 + g^4·g Tr_6(x^9) +\n  x^62 + 1",
    ];
    assert_all_hold(
        &samples,
        &as_functions(Some(0x49)),
        std::slice::from_ref(&expected),
    );
    let input = Input::new("one", samples[1].as_bytes()).unwrap();
    let hints = Hints {
        modulus: Some(0x49),
        ..Hints::default()
    };
    let reading = read(input, &hints, &Control::default()).unwrap();
    assert_eq!((reading.content, reading.holds), (expected, Meaning::Sbox));
    assert!(reading.notes[1].contains("0x49 = x^6 + x^3 + 1"));
}

#[test]
fn a_stated_modulus_is_used_and_is_no_item() {
    let field = Field::with_modulus(0xd).unwrap();
    let table = (0..8)
        .map(|x| field.product(2, field.power(x, 3)))
        .collect_vec();
    let samples = [
        "# GF(8) = GF(2)[g]/(g^3+g^2+1)",
        "# over GF(8), g^3 = g^2 + 1",
        "# GF(8), g^3+g^2+1=0",
        "# GF(8) with polynomial 0xd",
        "# GF(8), defined by x^3 + x^2 + 1",
        "# primitive polynomial:\n# x^3+x^2+1",
        "GF(8), p(x) = x^3 + x^2 + 1",
        "K = galois.GF(2**3, irreducible_poly='x^3 + x^2 + 1')",
        "Primitive polynomial:\nx^3+x^2+1",
        "p := t^3+t^2+1; F<g> := ext<GF(2)|p>;",
        "K.<g> = GF(2).extension(x^3+x^2+1)",
    ];
    let samples = samples.map(|head| format!("{head}\nF(x) = g*x^3"));
    assert_all_hold(
        &samples.each_ref().map(|it| &it[..]),
        &Hints::default(),
        &[function(6, &table)],
    );
}

#[test]
fn a_polynomial_that_could_be_misread_is_refused() {
    let samples = [
        ("F(x) = x^3 + 3*x^5", "coefficient `3`"),
        ("F(x) = a*x^3 + b*x^5", "both `a` and `b`"),
        ("F(x, y) = x*y", "one variable"),
        ("F(x) = x^3 + x1*x2", "`x1`"),
        ("F(x) = x^3 + (g*x^5", "ends too soon"),
        ("F(x) = (g + 1*x^5", "never closed"),
        ("F(x) = x^3 +", "ends too soon"),
        ("F(x) = x^3 + Trace(x^5, GF(2))", "ends too soon"),
        ("F(x) = g × (x + 1)", "may be a sign"),
        ("F(x) = x^3 + u11*x^5", "`u11`"),
        ("F(x) = x^3 + w*x^5, where w = g^3", "gives `w` a value"),
        ("f = x^3\nh = f + x^6", "gives `f` a value"),
        ("f = x^3\nf += x^6", "more than a name"),
        ("F(x) = x^3 +\nG(x) = x^5", "more than a name"),
        ("F(x) = x^3\n - x^5", "stray `-`"),
        ("F(x) = $.1^3*$.1^5", "name them"),
        (
            "F<g> := GF(2^6);\nS := GF(2^3);\nf := g*x^3;",
            "several fields",
        ),
        ("F(x) = x^n", "stray `n`"),
        ("F(x) = x^(2^999)", "too large"),
        ("F(x) = Tr_2(x^3)", "subfields"),
        ("F(x) = z8*x^3", "`z8`"),
        ("F(x) = Z(2^3)*x^3", "Conway"),
        ("F(x) = x^3 over GF(2^5)", "--modulus says 0xd"),
        ("F(x) = x^3 over GF(3^5)", "no GF(2^m)"),
        ("K = GF(8, modulus=x^3 + x + 1)\nF(x) = x^3", "modulo 0xb"),
        ("K = GF(8, modulus='random')\nF(x) = a*x^3 + b", "both `a`"),
        ("x^3", "say --as sbox"),
        ("x^3\nx^5 + x", "say --as set"),
    ];
    assert_refused(
        &samples,
        &Hints {
            modulus: Some(0xd),
            ..Hints::default()
        },
    );
    let samples = [
        ("F(x) = x^3", "--modulus"),
        ("F(x) = x^3 over GF(2^13)", "past the limit"),
    ];
    assert_refused(&samples, &Hints::default());
}

#[test]
fn sets_and_matrices_are_cut_where_people_part_them() {
    let sets = [&[0u32, 1, 2, 4, 8, 15][..], &[3, 5, 6, 9, 16]];
    let sets = sets.map(|points| {
        Set::new(points[4].ilog2() + 1, points.to_vec())
            .unwrap()
            .into()
    });
    let samples = [
        "0 1 2 4 8 15\n3 5 6 9 16",
        "Some sets\n\nfirst: 0, 1, 2, 4, 8, 15\nsecond: 3, 5, 6, 9, 16\n",
        "[{0, 1, 2, 4, 8, 15},  # 6 points\n {3, 5, 6, 9, 16}]  # 5 points",
        "# 6 points\nA = [0, 1, 2, 4, 8, 15]\n# 5 points\nB = [3, 5, 6,\n 9, 16]",
        "{\"n\": 6, \"points\": [0, 1, 2, 4, 8, 15]}\n{\"n\": 5, \"points\": [3, 5, 6, 9, 16]}",
        "{\"a\": [0, 1, 2, 4, 8, 15], \"b\": [3, 5, 6, 9, 16]}",
    ];
    assert_all_hold(&samples, &Hints::default(), &sets);

    let rows = [
        vec![vec![1, 1, 1, 0, 0], vec![0, 0, 1, 1, 1]],
        vec![vec![1, 0, 1, 1, 0], vec![0, 1, 0, 1, 1]],
    ];
    let codes = rows.map(|rows| Code::from_generator(&rows).unwrap().into());
    let samples = [
        "Generator matrices of [5,2] codes\n\n1 1 1 0 0\n0 0 1 1 1\n\n1 0 1 1 0\n0 1 0 1 1\n",
        "# generator matrices\ncode 1\n11100\n00111\ncode 2\n10110\n01011",
        "generators = [[[1,1,1,0,0],[0,0,1,1,1]], [[1,0,1,1,0],[0,1,0,1,1]]]",
        "F := GF(2);\nG1 := Matrix(F, 2, 5, [1,1,1,0,0,0,0,1,1,1]);\nG2 := Matrix(F, 2, 5, [1,0,1,1,0,\n0,1,0,1,1]);",
        "G := [\n    [1 1 1 0 0]\n    [0 0 1 1 1],\n\n    [1 0 1 1 0]\n    [0 1 0 1 1]\n]",
        "L := [GeneratorMatCode(Z(2)*[[1,1,1,0,0],[0,0,1,1,1]], GF(2)),\n GeneratorMatCode([[Z(2)^0,0*Z(2),Z(2)^0,Z(2)^0,0*Z(2)],[0*Z(2),Z(2)^0,0*Z(2),Z(2)^0,Z(2)^0]], GF(2))];",
        "generator matrix\n11100\n00111\n\nparity-check matrix\n10100\n01001\n11010",
        "G1 = [1 1 1 0 0; 0 0 1 1 1];\nG2 = [1 0 1 1 0; 0 1 0 1 1];",
    ];
    assert_all_hold(&samples, &Hints::default(), &codes);
}

#[test]
fn one_object_in_many_lines_is_a_list_of_one() {
    let samples = [
        "0 1 3 4\n5 6 7 2",
        "0 1 2 3 4 5 6 7\n@a",
        "[0, 1, 3, 4,\n 5, 6, 7, 2]",
    ];
    assert_all_hold(&samples, &Hints::default(), &[function(6, &CUBE)]);
}

#[test]
fn a_bad_item_is_named_by_its_place() {
    let samples = [
        ("@a\n0 1 3 4 5 6 7\n@b", "line 2, column 1: S-box 2"),
        ("@a\n0 1 3 4 5 6 7 9\n@b", "F(7) = 9"),
        ("@a\n0 1 ?\n@b", "line 2, column 5"),
        ("[[@A],\n None,\n [@B]]", "line 2"),
        ("[[@A],\n [],\n [@B]]", "line 2"),
        (
            "GF(8), primitive polynomial: 13\nF(x) = g*x^3",
            "speaks of a modulus",
        ),
        ("[[@A],\n [@B],\n", "never closed"),
        ("GF(8)\n@a\n@b\n  x^3 + + x", "line 4, column 3: S-box 3"),
        (
            "0 1 2 4 8\n\n0 1 2 2 8",
            "line 3, column 7: 2 is listed twice (item 2)",
        ),
        ("[[0, 1, 2, 4, 8], [0, 1, 2, 4x, 8]]", "line 1, column 29"),
        (
            "1 1 1 0 0\n0 0 1 1 1\n\n1 0 1 1 0\n0 1 2 1 1\n1 1 0 0 0",
            "line 5, column 5",
        ),
        ("1 1 1 0 0\n0 0 1 1 1\n\n1 0 1 1 0\n0 1 1 1", "item 2"),
        (
            "n automorphisms maximal points\n5 120 no 0 1 2 4 8\n6 720 yes 0 1 2 4 8 15",
            "--json",
        ),
        (
            "{\"schema\":1,\"classes\":[{\"points\":[0,1,2]},{\"points\":[0,1,3,3]}]}",
            "item 2",
        ),
        ("{\"schema\":1,\"classes\":[{\"points\":[0,1,2]}", "EOF"),
    ];
    assert_refused(&samples, &Hints::default());
}

#[test]
fn a_function_may_have_more_bits_in_its_values_if_the_flag_says_so() {
    let (wide, other) = ([0, 1, 19, 4, 29, 6, 23, 10], [3, 1, 30, 4, 17, 6, 23, 10]);
    let pairs = wide
        .iter()
        .enumerate()
        .map(|(x, y)| format!("{x} {y}"))
        .join("\n");
    assert_all_hold(
        &[&wide.iter().join(" "), &pairs],
        &as_functions(None),
        &[function(8, &wide)],
    );
    assert_all_hold(
        &[&format!("{wide:?}\n{other:?}")],
        &as_functions(None),
        &[function(8, &wide), function(8, &other)],
    );
    let slip = "0 1 3 4 5 6 7 9";
    assert_refused(&[(slip, "F(7) = 9")], &as_functions(None));
    let with_space = Hints {
        t: Some(7),
        ..as_functions(None)
    };
    assert_all_hold(
        &[slip],
        &with_space,
        &[function(7, &[0, 1, 3, 4, 5, 6, 7, 9])],
    );
}

#[test]
fn each_written_list_reads_back() {
    use OutputFormat::*;
    let mut rng = seeded(46);
    let forms = [Form::Set, Form::ParityCheck, Form::Generator];
    for (format, form, count, _) in
        itertools::iproduct!([Gap, Magma, Sage, Json, Integers, Bits], forms, 1..5, 0..8)
    {
        let mut set = || {
            let t = rng.random_range(2..9);
            let n = rng.random_range(t + 2..=(t + 8).min(1 << t));
            Content::from(Set::new(t, random_points(&mut rng, t, n as usize)).unwrap())
        };
        let sets = (0..count).map(|_| set()).collect_vec();
        let Ok(text) = write_each(&sets, format, Some(form), &Control::default()) else {
            assert_eq!((format, form), (Integers, Form::Generator));
            continue;
        };
        let found = each(&text, &Hints::default()).unwrap_or_else(|error| panic!("{text}{error}"));
        let is_same =
            |(found, set): (&Content, &Content)| found.is_same_as(&converted(set, form).unwrap());
        assert!(
            found.len() == count && found.iter().zip(&sets).all(is_same),
            "{text}"
        );
    }
}
