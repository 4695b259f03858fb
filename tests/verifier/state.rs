//! Verification in shards, and with a state.

use std::fs;
use std::path::Path;
use std::sync::{Arc, Mutex};

use sidon::{Certificate, Control, Event, Shard};
use tempfile::TempDir;

use crate::support::{Original, Outcome, archive_of_version, files, fixture, remove};

fn verify(certificate: &Path, state: Option<&Path>, shard: &str) -> Outcome {
    let control = Control::default();
    let certificate = Certificate::open(certificate, &control).unwrap();
    Outcome::from(certificate.verify_shard(state, shard.parse().unwrap(), &control))
}

/// A certificate with five cases, and a stored state that has the first, third and fifth.
fn half_done() -> (Original, Original) {
    let state = fixture("v5/state");
    (
        Original::of_version(5, "t10-ranks"),
        Original::copied(&state),
    )
}

#[test]
fn shards_prove_the_claim_only_together() {
    for name in [
        "v5/archives/t10-ranks.tar.zst",
        "v5/chain",
        "v1/archives/t9.tar.zst",
    ] {
        let (path, state) = (fixture(name), TempDir::new().unwrap());
        let state = state.path().join("new");
        for shard in ["1/3", "1/3", "3/3"] {
            verify(&path, Some(&state), shard)
                .ends(3, "cases have passed, and the claim holds only");
        }
        verify(&path, None, "2/3").ends(3, "cases have passed");
        let (whole, last) = (Outcome::of(&path), verify(&path, Some(&state), "2/3"));
        let last = last.ends(0, "your own record and no evidence for others");
        assert!(!whole.1.contains("state"));
        assert!(
            whole.1.split(". ").all(|step| last.1.contains(step)),
            "{}",
            last.1
        );
    }
}

#[test]
fn a_stored_state_resumes_and_only_the_rest_is_checked() {
    let (certificate, state) = half_done();
    let run = |shard| verify(certificate.path(), Some(state.path()), shard);
    // What a killed process may leave.
    fs::write(state.path().join(".flat-2-7-7"), "{").unwrap();
    run("0/2").ends(3, "3 of 5 cases");
    run("1/1")
        .ends(0, "others: 3.")
        .ends(0, "2776; with a third: 221160 pairs");
    run("1/9").ends(0, "others: 5.");
}

#[test]
fn a_case_that_fails_is_never_recorded() {
    let (certificate, state) = (Original::stored("t6"), TempDir::new().unwrap());
    fs::write(certificate.path().join("whole.lrat.zst"), "").unwrap();
    for _ in 0..2 {
        verify(certificate.path(), Some(state.path()), "1/1").ends(1, "case whole: proof");
        assert!(files(state.path()).is_empty());
    }
}

#[test]
fn a_forged_state_is_rejected() {
    let forge = |name: &str, edit: &dyn Fn(String) -> String| {
        let (certificate, state) = half_done();
        let record = fs::read_to_string(state.path().join("flat-1.json")).unwrap();
        fs::write(state.path().join(name), edit(record)).unwrap();
        verify(certificate.path(), Some(state.path()), "1/1").ends(1, name)
    };
    let forged = "it is forged or damaged";
    forge("flat-2.json", &|it| it).ends(1, forged);
    forge("flat-2.json", &|it| it.replace("flat-1", "flat-2")).ends(1, forged);
    forge("flat-1.json", &|it| it.replace("flat-1", "flat-2")).ends(1, forged);
    forge("flat-1.json", &|it| it.replace("\"sets\":0", "\"sets\":1")).ends(1, forged);
    forge("flat-2.json", &|_| String::new()).ends(1, "no record of a case");
    forge("flat-1.json", &|it| {
        it.replace("\"version\":1", "\"version\":2")
    })
    .ends(1, "format version 2");
}

const FOREIGN: &str = "it belongs to another certificate";

#[test]
fn a_state_is_foreign_once_the_manifest_a_formula_or_a_proof_has_changed() {
    let (original, state) = (Original::of_version(2, "t6-flats"), TempDir::new().unwrap());
    verify(original.path(), Some(state.path()), "1/1").ends(0, "");
    for name in ["manifest.json", "flat-1.cnf.zst", "flat-1.lrat.zst"] {
        let copy = Original::copied(original.path());
        let path = copy.path().join(name);
        let bytes = fs::read(&path).unwrap();
        let mut plain = zstd::decode_all(&bytes[..]).unwrap_or(bytes);
        fs::write(&path, &plain).unwrap();
        verify(copy.path(), Some(state.path()), "1/1").ends(0, "from the state");
        plain.push(b'\n');
        fs::write(&path, &plain).unwrap();
        verify(copy.path(), Some(state.path()), "1/1").ends(1, FOREIGN);
    }
}

/// Else the cases that met a class would not be checked again once it is gone.
#[test]
fn a_state_is_foreign_once_a_listed_class_is_gone() {
    let (original, state) = (
        Original::of_version(5, "t9-from-22"),
        TempDir::new().unwrap(),
    );
    verify(original.path(), Some(state.path()), "0/6").ends(3, "1 of 6 cases");
    let path = original.path().join("census-9.json.zst");
    let json = zstd::decode_all(&fs::read(&path).unwrap()[..]).unwrap();
    let mut census: serde_json::Value = serde_json::from_slice(&json).unwrap();
    remove(0)(&mut census["classes"]);
    fs::write(path, census.to_string()).unwrap();
    verify(original.path(), Some(state.path()), "0/6").ends(1, FOREIGN);
}

#[test]
fn a_state_is_bound_to_what_was_checked_and_not_to_what_the_files_hold_later() {
    let (original, state) = (Original::chain(), TempDir::new().unwrap());
    let control = Control::default();
    let opened = Certificate::open(original.path(), &control).unwrap();
    let changed = original.with_manifest(|it| it["witness"] = serde_json::json!([0]));
    Outcome::from(opened.verify_shard(Some(state.path()), Shard::ALL, &control)).ends(0, "");
    verify(changed.path(), Some(state.path()), "1/1").ends(1, FOREIGN);
}

#[test]
fn progress_goes_by_the_costs_of_the_cases() {
    let shares = Arc::new(Mutex::new(Vec::new()));
    let heard = shares.clone();
    let control = Control::default().with_listener(move |event| {
        if let Event::Progress {
            label: "replay",
            share,
            ..
        } = event
        {
            heard.lock().unwrap().push(share);
        }
    });
    let certificate = Certificate::open(archive_of_version(5, "t10-ranks"), &control).unwrap();
    // Of the cases 1 and 5, the second costs a hundred times as much.
    _ = certificate.verify_shard(None, Shard::new(0, 4).unwrap(), &control);
    let mut shares = shares.lock().unwrap().clone();
    shares.sort_by(f64::total_cmp);
    assert!(
        matches!(shares[..], [0.0, 0.001..0.02 | 0.98..0.999, 1.0]),
        "{shares:?}"
    );
}
