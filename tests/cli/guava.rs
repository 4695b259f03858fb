//! GAP's GUAVA, which shares no method with us, on the same codes.

use itertools::{Itertools, iproduct};
use serde_json::{Value, json};

use crate::support::Scratch;

/// Runs GAP on a list `codes` with these parity-check matrices, and reads the list that it prints.
fn ask(dir: &Scratch, matrices: &[Value], expression: &str) -> Value {
    let codes = format!(
        "codes := List({}, rows -> CheckMatCode(rows * Z(2), GF(2)));;",
        json!(matrices)
    );
    ask_after(dir, &codes, expression)
}

fn ask_after(dir: &Scratch, statements: &str, expression: &str) -> Value {
    let script = format!(
        "LoadPackage(\"guava\");; SetPrintFormattingStatus(\"*stdout*\", false);;
         {statements} Print(\"<\", {expression}, \">\"); QUIT;"
    );
    dir.write("script.g", script);
    let printed = dir.shell("gap -q -b < script.g").ends(0, ">").out;
    let list = printed.split(['<', '>']).nth(1).unwrap();
    serde_json::from_str(list).unwrap_or_else(|_| panic!("{printed}"))
}

fn classes(dir: &Scratch, code: &str) -> Vec<Value> {
    let listed = dir.json(&format!("classify --code {code}"));
    listed["classes"].as_array().unwrap().clone()
}

fn matrices(classes: &[Value]) -> Vec<Value> {
    classes
        .iter()
        .map(|class| class["parity_check"].clone())
        .collect()
}

#[test]
#[ignore = "needs GAP with GUAVA"]
fn weights_and_group_orders_agree() {
    let dir = Scratch::new();
    let listed = ["9,2", "12,4", "17,9", "12,3,6", "23,14"]
        .map(|code| classes(&dir, code))
        .concat();
    let ours = listed.iter().map(|class| {
        dir.write(
            "code",
            json!({"parity_check": class["parity_check"]}).to_string(),
        );
        let report = dir.json("check code --weights --symmetries");
        assert_eq!(report["group"]["order"], class["automorphisms"].to_string());
        let weights = report["code"]["weights"].as_array().unwrap().iter();
        let weights = weights.map(|count| count.as_str().unwrap().parse::<u64>().unwrap());
        json!([weights.collect_vec(), class["d"], class["automorphisms"]])
    });
    let each = "[WeightDistribution(C), MinimumDistance(C), Size(AutomorphismGroup(C))]";
    let theirs = ask(
        &dir,
        &matrices(&listed),
        &format!("List(codes, C -> {each})"),
    );
    assert_eq!(json!(ours.collect_vec()), theirs);
    assert!(listed.len() > 20);
}

#[test]
#[ignore = "needs GAP with GUAVA"]
fn equivalence_agrees() {
    let dir = Scratch::new();
    let mut codes = matrices(&classes(&dir, "10,3"));
    codes.extend(matrices(&classes(&dir, "9,2")));
    // Each once more, with its coordinates in reverse.
    for mut rows in codes.clone() {
        rows.as_array_mut()
            .unwrap()
            .iter_mut()
            .for_each(|row| row.as_array_mut().unwrap().reverse());
        codes.push(rows);
    }
    for (number, rows) in codes.iter().enumerate() {
        dir.write(
            &number.to_string(),
            json!({ "parity_check": rows }).to_string(),
        );
    }
    let row = |a| {
        (0..a)
            .map(|b| dir.json(&format!("equiv {a} {b}"))["equivalent"].take())
            .collect_vec()
    };
    let ours = (0..codes.len()).map(row).collect_vec();
    assert_eq!(
        ours.iter().flatten().filter(|&same| same == true).count(),
        codes.len() / 2
    );
    let same = "WordLength(codes[a]) = WordLength(codes[b]) and IsEquivalent(codes[a], codes[b])";
    let theirs = ask(
        &dir,
        &codes,
        &format!("List([1..Length(codes)], a -> List([1..a-1], b -> {same}))"),
    );
    assert_eq!(json!(ours), theirs);
}

#[test]
#[ignore = "needs GAP with GUAVA"]
fn distance_and_covering_radius_agree() {
    let dir = Scratch::new();
    for (command, (form, make)) in iproduct!(
        [
            "solve -t 9 -n 24",
            "construct -t 8",
            "construct -t 7 --family lift"
        ],
        [
            ("parity-check", "CheckMatCode(H"),
            ("generator", "GeneratorMatCode(G")
        ]
    ) {
        dir.shell(&format!(
            "sidon {command} --format gap --form {form} > code.g"
        ))
        .ends(0, "");
        let code = dir.json("check code.g")["code"].take();
        let print = "Print(\"<\", [WordLength(C), Dimension(C), MinimumDistance(C), CoveringRadius(C)], \">\");";
        dir.write(
            "script.g",
            format!(
                "LoadPackage(\"guava\");; Read(\"code.g\"); C := {make}, GF(2));; {print} QUIT;"
            ),
        );
        dir.shell("gap -q -b < script.g").ends(
            0,
            &format!(
                "<[ {}, {}, {}, {} ]>",
                code["n"], code["k"], code["d"], code["covering_radius"]
            ),
        );
    }
}

#[test]
#[ignore = "needs GAP with GUAVA"]
fn gap_loads_a_census_and_agrees_on_duals_hulls_and_evenness() {
    let dir = Scratch::new();
    let mut kinds = Vec::new();
    for (census, form, make) in [
        (
            "--code 12,4",
            "parity-check",
            "List(H, M -> CheckMatCode(M, GF(2)))",
        ),
        (
            "--code 13,4,6",
            "generator",
            "List(G, M -> GeneratorMatCode(M, GF(2)))",
        ),
        (
            "-t 8 --min-size 12",
            "set",
            "List(S, set -> CheckMatCode(List([0..7], i -> List(Difference(set, [0]), x -> QuoInt(x, 2^i))) * Z(2), GF(2)))",
        ),
    ] {
        dir.shell(&format!(
            "sidon classify {census} --json > census && sidon convert census --each --to gap --form {form} > list.g"
        ))
        .ends(0, "");
        let reports = dir.json("check census --each")["items"].take();
        let ours = reports.as_array().unwrap().iter().map(|report| {
            json!(["n", "d", "dual_distance", "hull", "even"].map(|field| &report["code"][field]))
        });
        let ours = ours.collect_vec();
        let hull = "LogInt(Number(AsSSortedList(C), word -> word in DualCode(C)), 2)";
        let each = format!(
            "[WordLength(C), MinimumDistance(C), MinimumDistance(DualCode(C)), {hull}, IsEvenCode(C)]"
        );
        let theirs = ask_after(
            &dir,
            &format!("Read(\"list.g\");; codes := {make};;"),
            &format!("List(codes, C -> {each})"),
        );
        assert_eq!(json!(ours), theirs);
        kinds.extend(ours.into_iter().map(|row| (row[3] == 0, row[4] == true)));
    }
    assert_eq!(kinds.into_iter().unique().count(), 4);
}
