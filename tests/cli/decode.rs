//! A solver's output, in its many spellings, against the formula that it is said to be for.

use itertools::Itertools;

use crate::support::{Scratch, assert_sidon};

/// Writes a formula, and returns its numbers of variables and clauses.
fn encode(dir: &Scratch, n: u64) -> (u64, u64) {
    dir.json(&format!("encode -t 7 -n {n} -o {n}.cnf"));
    let formula = dir.read(&format!("{n}.cnf"));
    let header = formula
        .lines()
        .find_map(|line| line.strip_prefix("p cnf "))
        .unwrap();
    header
        .split(' ')
        .map(|count| count.parse().unwrap())
        .collect_tuple()
        .unwrap()
}

#[test]
fn a_log_of_another_formula_is_refused_in_any_wording() {
    let dir = Scratch::new();
    let (_, (variables, clauses)) = (encode(&dir, 12), encode(&dir, 13));
    for log in [
        format!(
            "|  Number of variables:  {variables}  |\n|  Number of clauses:  {}  |\nUNSATISFIABLE",
            clauses - 1
        ),
        format!("c found 'p cnf {variables} {clauses}' header\ns UNSATISFIABLE"),
        format!("c parsed 'p cnf {variables} {clauses}' header\ns UNSATISFIABLE"),
        format!("c -- header says num vars: {variables}\ns UNSATISFIABLE"),
        format!("c f.cnf , #var: {variables}, #cls: {clauses}\ns UNSATISFIABLE\n0"),
    ] {
        dir.write("log", &log);
        dir.run("decode 12.cnf log").ends(1, "another formula");
        dir.run("decode 13.cnf log")
            .ends(0, "none: ")
            .ends(0, "The rest is the solver's word");
    }
    dir.write(
        "log",
        format!("c found 'p cnf 5 5' header\nc found 'p cnf {variables} {clauses}' header\nUNSAT"),
    );
    dir.run("decode 13.cnf log").ends(1, "it has 5 variables");
    dir.write("log", "s UNSATISFIABLE");
    dir.run("decode 13.cnf log")
        .ends(0, "nothing shows that it solved this formula");
}

#[test]
fn a_python_list_is_a_model_and_is_checked() {
    let dir = Scratch::new();
    dir.json("encode -t 4 -n 6 -o f");
    // The one point to add is the first variable.
    dir.write("model", "[1, -2, -3]\n");
    assert_sidon(&dir.json("decode f model")["witness"], 4, 6);
    let as_powershell_does = |text: &str| {
        let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        text.encode_utf16().flat_map(u16::to_le_bytes).collect_vec()
    };
    dir.write("wide", as_powershell_does(&dir.read("f")));
    dir.write("model", as_powershell_does("s satisfiable\nv 1 0\n"));
    assert_sidon(&dir.json("decode wide model")["witness"], 4, 6);
    encode(&dir, 12);
    dir.write("model", "[1, 2, 3, 4, 5]");
    dir.run("decode 12.cnf model").ends(1, "a false model");
}
