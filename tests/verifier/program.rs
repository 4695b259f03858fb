//! The program `sidon-verify`.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Original, Outcome, archive};

fn run(certificate: &Path, flags: &str) -> Outcome {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sidon-verify"));
    let output = command
        .args(flags.split_whitespace())
        .arg(certificate)
        .output()
        .unwrap();
    let printed = [output.stdout, output.stderr].concat();
    Outcome(
        output.status.code().unwrap(),
        String::from_utf8(printed).unwrap(),
    )
}

#[test]
fn it_takes_the_flags_of_sidon_verify() {
    let t9 = archive("t9");
    run(&t9, "").ends(
        0,
        "Verified in full: The largest Sidon sets in F_2^9 have 24 points.\n",
    );
    let printed = run(&t9, "--json -q -j1 --timeout=10m").ends(0, "").1;
    let fields: Value = serde_json::from_str(&printed).unwrap();
    let main = ["schema", "verified", "t", "n", "claim"].map(|name| fields[name].clone());
    assert_eq!(json!(main), json!([1, true, 9, 24, "maximum"]));
    run(&t9, "--help").ends(0, "Usage: sidon-verify");
    run(&t9, "-V").ends(0, env!("CARGO_PKG_VERSION"));
}

#[test]
fn a_partial_check_never_says_verified() {
    let (t9, state) = (archive("t9"), tempfile::tempdir().unwrap());
    let flags = |shard| format!("--state {} --shard {shard}/2", state.path().display());
    let partial = run(&t9, &flags(0)).ends(3, "Checked in part only");
    assert!(!partial.1.to_lowercase().contains("verified"));
    run(&t9, "--json --shard 1/2").ends(3, "\"verified\":false");
    run(&t9, &flags(1)).ends(0, "Verified in full");
    run(&t9, &flags(3)).ends(2, "expected I/N");
}

#[test]
fn each_way_to_fail_has_its_exit_code() {
    let original = Original::stored("t6");
    for flags in ["--threads 0", "--timeout soon", "--solver x", "another"] {
        run(original.path(), flags).ends(2, "see --help");
    }
    run(original.path(), "--timeout 0")
        .ends(3, "out of time")
        .ends(3, "Not verified.");
    run(&original.path().join("nothing"), "--json").ends(2, "\"verified\":false");
    fs::remove_file(original.path().join("whole.lrat.zst")).unwrap();
    run(original.path(), "--json")
        .ends(1, "\"verified\":false")
        .ends(1, "check failed: case whole");
}
