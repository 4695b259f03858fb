mod accounting;
mod programs;
mod spellings;

use itertools::Itertools;
use proptest::prelude::*;

use super::group;
use super::hints::{Digits, Hints};
use super::meaning::Reading;
use super::read::read_each;
use super::single::read_bytes;
use super::write::{Form, OutputFormat, converted, render};
use crate::code::Code;
use crate::code::content::Content;
use crate::code::content::Set;
use crate::io::input::Input;
use crate::trusted::space::sums::set_fault;
use crate::trusted::space::{Point, sorted};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;
use crate::trusted::testing::{property_config, random_points, seeded};

/// The largest Sidon set in F_2^4.
const SIX: [Point; 6] = [0, 1, 2, 4, 8, 15];

fn read_with(bytes: impl AsRef<[u8]>, hints: &Hints) -> std::result::Result<Content, String> {
    let reading = read_unstopped(bytes.as_ref(), "", hints);
    reading
        .map(|reading| reading.content)
        .map_err(|error| error.to_string())
}

fn read(bytes: impl AsRef<[u8]>) -> std::result::Result<Content, String> {
    read_with(bytes, &Hints::default())
}

fn six() -> Content {
    Content::Set(Set {
        t: 4,
        points: SIX.to_vec(),
    })
}

#[test]
fn a_set_is_read_however_it_is_written() {
    for text in [
        "0 1 2 4 8 15",
        "15,8,4\r\n2,1,0\r\n",
        "# size 6\n\n0\n1\n2\n4\n8 // a unit\n/* 3\n5 */ 15",
        "Best set for t = 4:\n---\n\t0,\n\t1,\n\t2,\n\t4,\n\t8,\n\t15",
        "6 points in dimension 4\nt=4 n=6\nsize: 6\n0;1;2;4;8;15",
        "Run 3: 20 s, 4 MB, 2 cores, 9 tries\n0 1 2 4 8 15",
        "points: 0, 1, 2,\n4, 8, 15",
        "best = frozenset({0, 1, 2, 4, 8, 15})",
        "np.array([ 0., 1., 2., 4., 8., 15.])",
        "$A_{4} = \\left\\{0, 1, 2,\\\\ 4, 8, 15\\right\\}$",
        "0x0 0x1 0b10 0X4 0x8 0xF",
        "\u{feff}\"0\"\u{a0}\"1\" 2 4 8.0 1.500000000000e+01",
        "[np.int64(0), np.int64(1), np.int64(2), np.int64(4), np.int64(8), np.int64(15)]",
        "{@ 0, 1, 2, 4, 8, 15 @}",
        "# from a generator of GF(16)\n0000\n1000\n0100\n0010\n0001\n1111",
        "['0000', '1000', '0100', '0010', '0001', '1111']",
        "[(0,0,0,0), (1,0,0,0), (0,1,0,0), (0,0,1,0), (0,0,0,1), (1,1,1,1)]",
        "a,b,c,d\n0,0,0,0\n1,0,0,0\n0,1,0,0\n0,0,1,0\n0,0,0,1\n1,1,1,1",
        "sep=,\nname,point\n\"a, b\",0\nx,1\n,2\ny,4\nz,8E+00\nw,15",
        "| id | point |\n|---|--:|\n| 1 | 0 |\n| 2 | 1 |\n| 3 | 2 |\n| 4 | 4 |\n| 5 | 8 |\n| 6 | 15 |",
        "row;Point\n1;0\n2;1\n3;2\n4;4\n5;8\n6;15\n\"\";\"\"\n",
        "{\"schema\": 1, \"note\": \"#1\", \"witness\": [0, 1, 2, 4, 8, 15]}",
    ] {
        assert_eq!(read(text), Ok(six()), "{text}");
    }
    let utf16 = "\u{feff}0 1 2 4 8 15".encode_utf16();
    assert_eq!(
        read(utf16.clone().flat_map(u16::to_le_bytes).collect_vec()),
        Ok(six())
    );
    assert_eq!(
        read(utf16.skip(1).flat_map(u16::to_be_bytes).collect_vec()),
        Ok(six())
    );
    assert_eq!(read(b"Gr\xf6\xdfte Menge\r0\r1\r2\r4\r8\r15"), Ok(six()));
}

#[test]
fn a_matrix_is_read_however_it_is_written() {
    for text in [
        "1 0 0 0 1\n0 1 0 0 1\n0 0 1 0 1\n0 0 0 1 1",
        "4 5\n1 0 0 0 1\n0 1 0 0 1\n0 0 1 0 1\n0 0 0 1 1",
        " 1 . . . 1\n . 1 . . 1\n . . 1 . 1\n . . . 1 1",
        "[1 0 0 0|1]\n[0 1 0 0|1]\n[0 0 1 0|1]\n[0 0 0 1|1]",
        "H = [1 0 0 0 1; 0 1 0 0 1; 0 0 1 0 1; 0 0 0 1 1]",
        "H = [1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1; 1 1 1 1]'",
        "10001\n01001\n00101\n00011",
        "[5, 1, 5] Cyclic Linear Code over GF(2)\nGenerator matrix:\n[1 1 1 1 1]",
        "[5, 1, 5] Linear Code over GF(2)\n[1 1 1 1 1]",
        "C := GeneratorMatCode([ [ Z(2)^0, Z(2)^0,\n Z(2)^0, Z(2)^0, Z(2)^0 ] ], GF(2));",
        "M := Matrix(GF(2), 4, 5, [1,0,0,0,1,0,1,0,0,1,0,0,1,0,1,\n0,0,0,1,1]);",
        "G = \\begin{pmatrix} 1 & 1 & 1 & 1 & 1 \\end{pmatrix}",
        "%%MatrixMarket matrix array real general\n% generator\n1 5\n1.0\n1.0\n1.0\n1.0\n1.0",
        "5 4\n4 2\n1 1 1 1 4\n2 2 2 2\n1\n2\n3\n4\n1 2 3 4\n1 5\n2 5\n3 5\n4 5",
    ] {
        assert_eq!(read(text), Ok(Content::Code(Code::of_set(&SIX))), "{text}");
    }
}

#[test]
fn other_readings_are_pointed_out() {
    for (text, note) in [
        ("1 1 1 1 1", "--as generator"),
        ("# in F_2^{7}\n0 1 2", "say -t 7"),
        ("t = 5\n0 1 2", "say -t 5"),
        ("3 5\n\n0 1", "joined 2 blocks"),
    ] {
        assert!(
            read_unstopped(text.as_bytes(), "", &Hints::default())
                .unwrap()
                .notes
                .concat()
                .contains(note),
            "{text}"
        );
    }
}

#[test]
fn slips_and_doubts_are_refused_by_name() {
    for (text, cause) in [
        ("", "no set or matrix"),
        ("only words here", "no set or matrix"),
        ("0 1 2\n4 l5", "line 2, column 3: `l5`"),
        ("O\n1\n2", "line 1, column 1: `O`"),
        ("1O\n1\n2", "line 1, column 1: `1O`"),
        ("q5\n1\n2", "`q5`"),
        ("0 1 2 oops 4\n8 15", "`oops`"),
        ("S = {0, 1, 2, 4, B, 15}\n", "`B`"),
        ("0\n1\n#N/A\n4", "`#N/A`"),
        ("0 1 2\ntotal 3", "`total`"),
        ("0 1 4 1", "column 7: 1 is listed twice"),
        ("0 -3", "`-3` is negative"),
        ("0 1180591620717411303424", "past the limit"),
        ("0 2.5", "`2.5`"),
        (
            "\\left[0, 1, z_{4éé,x}, z_{4}^{2}, z_{4}^{3}, z_{4}^{3} + 1\\right]",
            "column 16: `4éé`",
        ),
        ("0 1.000", "`1.000`"),
        ("0\n1\n2\n1,280\n", "thousands"),
        ("6\n0 1 2 4 8 15", "may give the size"),
        ("t, n: 4 7\n0 1 2 8 15", "heading or points"),
        ("1 7\n2 9\n3 12\n4 20", "--column"),
        ("id,weight\n7,9\n12,20", "(id, weight)"),
        (
            "id;point\n1;0\n2;\n3;7",
            "line 3: it does not have one point",
        ),
        (
            "id;point\n1;0\n2;5\nGesamt;12",
            "line 4: this may be a summary",
        ),
        (
            "name;point\na;0\nb;5\nTotal;12",
            "line 4: this may be a summary",
        ),
        ("index\n1\n2\n3", "--column all"),
        ("0 1.2e+06", "`1.2e+06`"),
        ("0 1 10 11", "--digits"),
        ("007 015 023", "leading zero"),
        ("0010\n0120\n1000", "`0120`"),
        ("0010\n010\n1000", "row 2 has 3 entries, the others 4"),
        ("1 0 1\n1 1\n0 1 1", "row 2 has 2 entries, the others 3"),
        ("1 0 1 1\n1 2 0 0", "`2` is neither"),
        ("1 0\n1 1", "--as set"),
        ("[0, 1, 2", "never closed"),
        ("[0, 1, 2] 4", "outside the brackets"),
        ("[0, 1, 2]\n[4, 8, 15]", "2 bracketed lists"),
        ("Matrix(GF(3), [[1, 0, 1]])", "only the field GF(2)"),
        ("1,,1,1\n1,1,,1", "is empty"),
        ("7\n0 1 2 4 8 15", "lone number"),
        ("G = [1 1 1]\nH = [1 1 0; 0 1 1]", "a second thing"),
        ("Matrix(GF(2), 2, 3, [1, 0, 1, 1, 1])", "2 x 3"),
        (
            "%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1",
            "1 entries",
        ),
        ("# sidon format 2: set\n0 1", "version `2`"),
        ("{\"witness\": null}", "no `points`"),
        ("\0\0\x01", "binary file"),
        (&"[".repeat(1_000_000), "nested"),
    ] {
        let outcome = read(text);
        assert!(
            outcome.as_ref().is_err_and(|error| error.contains(cause)),
            "{text:.60}: {outcome:?}"
        );
    }
}

#[test]
fn flags_settle_doubts() {
    let column = Hints {
        column: Some("2".into()),
        ..Hints::default()
    };
    assert_eq!(
        read_with("1 0\n2 1\n3 2\n4 4\n5 8\n6 15", &column),
        Ok(six())
    );
    let binary = Hints {
        digits: Some(Digits::Binary),
        ..Hints::default()
    };
    assert_eq!(read_with("0 1 10 100 1000 1111", &binary), Ok(six()));
    let [wide, narrow] = [9, 3].map(|t| {
        read_with(
            "0 1 2 4 8 15",
            &Hints {
                t: Some(t),
                ..Hints::default()
            },
        )
    });
    assert_eq!(
        (wide, narrow),
        (
            Ok(Content::Set(Set {
                t: 9,
                points: SIX.to_vec()
            })),
            Err("8 lies outside F_2^3".into())
        )
    );
}

#[test]
fn groups_are_read_and_faulty_generators_named() {
    let maps = [(vec![2, 3], 0), (vec![1, 3], 2)]
        .map(|(columns, shift)| crate::trusted::space::affine::AffineMap { columns, shift });
    for text in [
        "# two maps\n0 1\n1 1\n\n1 1\n0 1\nshift 2",
        "01\n11\nshift: 0\n11\n01\nshift 0 1",
        "[[[0,1],[1,1]], {\"matrix\": [[1,1],[0,1]], \"shift\": [0,1]}]",
        "{\"group\": {\"generators\": [{\"columns\": [2,3]}, {\"columns\": [1,3], \"shift\": 2}]}}",
    ] {
        assert_eq!(
            group::parse(2, text.as_bytes()).map(|(maps, _)| maps),
            Ok(maps.to_vec()),
            "{text}"
        );
    }
    let fault = |text: &str| group::parse(2, text.as_bytes()).unwrap_err().to_string();
    assert!(
        fault(r#"{"generators": [{"columns": [2, 3]}], "shifts": [1]}"#)
            .contains("`shifts` is not read")
    );
    assert_eq!(fault("0 1\n1 1\n1 1\n1 1"), "generator 2 is singular");
    assert_eq!(
        fault("0 1\n1 1\n\n1 0 0\n0 1 0\n0 0 1"),
        "generator 2: has the wrong size: 3 x 3, where t = 2"
    );
}

proptest! {
    #![proptest_config(property_config())]

    #[test]
    fn every_format_reads_back(t in 1u32..9, n in 1usize..14, seed: u64) {
        let set = Content::Set(Set { t, points: sorted(random_points(&mut seeded(seed), t, n.min(1 << t))) });
        for (&form, &format) in itertools::iproduct!(&FORMS, &FORMATS) {
            let content = converted(&set, form).unwrap();
            let text = match render(&content, form, format) {
                Err(error) => {
                    prop_assert!(error.to_string().contains("no rows") || (form, format) == (Form::Generator, OutputFormat::Integers));
                    continue;
                }
                Ok(text) => text,
            };
            match (read(&text), &content) {
                (Ok(Content::Code(read)), Content::Code(code)) => prop_assert_eq!(read.generator_matrix(), code.generator_matrix(), "{}", text),
                (read, _) => prop_assert_eq!(read, Ok(content), "{}", text),
            }
        }
    }

    #[test]
    fn any_text_gives_a_true_set_or_an_error(text in "([0-9]{1,2}|[01 ,;.\n]{1,9}|[\\[\\]{}()=:#%\"é\\\\-]|Z\\(2\\)|matrix\\(|shift|x){0,24}") {
        if let Ok(Content::Set(Set { t, points })) = read(&text) {
            prop_assert_eq!(set_fault(t, &points), None);
        }
        prop_assert!(group::parse(2, text.as_bytes()).iter().flat_map(|it| &it.0).all(|map| map.fault(2).is_none()));
    }
}

const FORMS: [Form; 3] = [Form::Set, Form::ParityCheck, Form::Generator];
const FORMATS: [OutputFormat; 9] = {
    use OutputFormat::*;
    [Integers, Bits, Json, Latex, Gap, Magma, Sage, Alist, Mtx]
};

fn read_unstopped(bytes: &[u8], file_name: &str, hints: &Hints) -> Result<Reading> {
    let alone = read_bytes(bytes, file_name, hints, &Control::default());
    // Whatever reads as one object is a list of one, unless its lines or blocks could each be one.
    if let Ok(reading) = &alone
        && (reading.format != super::hints::InputFormat::Plain || reading.holds.is_matrix())
        && !reading.notes.concat().contains("joined ")
    {
        let listed = read_each(Input::new(file_name, bytes)?, hints, &Control::default());
        let contents = listed.map(|all| all.into_iter().map(|it| it.content).collect_vec());
        assert_eq!(
            contents,
            Ok(vec![reading.content.clone()]),
            "{}",
            String::from_utf8_lossy(bytes)
        );
    }
    alone
}
