//! What a release stored still opens. The files in `tests/fixtures` are never written again.

use serde_json::json;

use crate::support::{Scratch, column, files, project};

fn version_one() -> Scratch {
    let dir = Scratch::new();
    dir.copy(&project("tests/fixtures/v1"), "");
    dir
}

#[test]
fn formulas_are_rebuilt_clause_for_clause() {
    let dir = version_one();
    dir.write("unsat", "s UNSATISFIABLE");
    for (name, code, verdict) in [
        ("points", 0, "none"),
        ("matrix", 0, "none"),
        ("containing", 0, "none"),
        ("orbits", 0, "none_with_group"),
        ("layer", 3, "unknown"),
    ] {
        assert_eq!(
            dir.run(&format!("decode formulas/{name}.cnf.zst unsat --json"))
                .ends(code, "")
                .json()["verdict"],
            verdict
        );
    }
    assert_eq!(
        dir.json("decode formulas/code.cnf formulas/code.model")["witness"],
        json!([0, 1, 2, 4, 8, 15])
    );
}

#[test]
fn the_certificate_verifies() {
    version_one()
        .run("verify certificate")
        .ends(0, "Closure maps")
        .ends(0, "The largest Sidon sets in F_2^7 have 12 points.");
}

#[test]
fn the_half_finished_run_resumes() {
    let dir = version_one();
    let missing = dir.run("collect run --json").ends(3, "").json()["missing"]
        .as_array()
        .unwrap()
        .len();
    assert_eq!(dir.json("work run")["finished"], missing);
    assert_eq!(
        dir.json("collect run")["shapes"],
        dir.json("solve -t 10 -n 35 --split four-layers")["shapes"]
    );
}

#[test]
fn the_census_and_the_sets_open() {
    let dir = version_one();
    assert_eq!(
        column(&dir.json("classify --open census.json")["classes"], "n"),
        [8, 9, 9, 10, 10, 11, 12]
    );
    dir.shell("sed s/576/575/ census.json > wrong; sidon classify --open wrong")
        .ends(1, "class 7");
    for file in files(&dir.path("sets")) {
        assert_eq!(
            dir.json(&format!("check {}", file.display()))["code"]["low_weights"],
            json!([[5, 1]])
        );
    }
}

#[test]
fn the_ready_formulas_are_current() {
    let dir = Scratch::new();
    dir.copy(&project("encodings"), "");
    let listing = dir.read("README.md");
    let rows: Vec<Vec<&str>> = listing
        .lines()
        .filter(|line| line.contains("| `sidon encode"))
        .map(|line| line.split('`').collect())
        .collect();
    for row in &rows {
        assert_eq!(
            dir.shell(row[3]).ends(0, "").out,
            dir.read(row[1]),
            "{}",
            row[3]
        );
    }
    assert_eq!(
        rows.len(),
        files(&dir.path(""))
            .iter()
            .filter(|file| file
                .extension()
                .is_some_and(|it| it == "cnf" || it == "dlx"))
            .count()
    );
}
