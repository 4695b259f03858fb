//! What the program says about its own results and limits is true, and is not lost.

use serde_json::json;

use crate::support::{Scratch, column, project};

#[test]
fn a_redundancy_past_the_limit_is_given_as_it_is() {
    let dir = Scratch::new();
    dir.write("long", "1".repeat(31));
    dir.run("check long --as generator --digits bits")
        .ends(2, "it is 30, past the limit of 24");
}

#[test]
fn short_codes_are_classified_whatever_their_redundancy() {
    let codes = Scratch::new().json("classify --code 11,1");
    assert_eq!(column(&codes["classes"], "d"), [11, 10, 9, 8, 7, 6, 5]);
}

#[test]
fn a_matrix_has_the_title_of_its_kind() {
    let dir = Scratch::new();
    dir.run("solve --code 9,2").ends(0, "parity-check matrix:");
    let generator = dir
        .run("solve --code 9,2 --format gap --form generator")
        .ends(0, "G :=");
    assert!(!(generator.err + &generator.out).contains("parity-check matrix:"));
}

#[test]
fn a_search_without_a_find_reports_no_set() {
    let dir = Scratch::new();
    // Each orbit of these translations is a plane.
    let translations = [1, 2].map(|shift| json!({"columns": [1, 2, 4], "shift": shift}));
    dir.write("group", json!(translations).to_string());
    let ran = dir.run("search -t 3 --group group --timeout 1s");
    assert!(ran.out.contains("found no set"), "{}{}", ran.out, ran.err);
    assert!(!(ran.err + &ran.out).contains("0 points"));
}

#[test]
fn a_published_bound_is_named_where_it_closes_a_range_and_decides_nothing() {
    let dir = Scratch::new();
    let ran = dir
        .run("distance 179 165")
        .ends(0, "is 4 or 5")
        .ends(0, "The published bound settles it");
    assert!(!ran.out.contains("open"));
}

#[test]
fn a_timeout_keeps_the_range_that_is_known() {
    let dir = Scratch::new();
    let census = project("results/census/t10-from-32.json");
    dir.run(&format!(
        "max -t 11 --census '{}' --timeout 0.1s",
        census.display()
    ))
    .ends(3, "from 48 to");
    dir.run("distance 4130 4106 --timeout 1s")
        .ends(0, "is 4 or 5");
}

#[test]
fn a_given_census_is_used_before_any_search() {
    let census = project("results/census/t11-from-46.json");
    let max = format!("max -t 12 --census '{}' --timeout 10s", census.display());
    let ran = Scratch::new().run(&max).ends(3, "from 66 to 77");
    let place = |text| ran.err.find(text).unwrap();
    assert!(place("77") < place("a search for a larger set"));
    assert!(!ran.err.contains("No exhaustive route"));
}

#[test]
fn counting_refutes_maximal_sets_in_any_dimension() {
    let dir = Scratch::new();
    for question in ["-t 25 -n 9000", "-t 25 -n 100", "-t 64 -n 9000"] {
        let answer = dir.json(&format!("solve {question} --maximal"));
        assert!(answer["verdict"] == "none" && answer["evidence"] == "bound");
    }
    dir.run("solve -t 25 -n 9000 --maximal --proof proof")
        .ends(0, "none");
    dir.run("verify proof").ends(0, "no maximal Sidon set");
    dir.run("solve -t 25 -n 900 --maximal")
        .ends(2, "go to t = 24");
}

#[test]
fn a_code_of_dimension_0_has_weights_and_no_distance() {
    let dir = Scratch::new();
    dir.write("zero", "0 0 0");
    let code = &dir.json("check zero --as generator --weights")["code"];
    assert_eq!(code["weights"], json!(["1", "0", "0", "0"]));
    assert!(code["k"] == 0 && code["d"].is_null());
}
