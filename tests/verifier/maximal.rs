//! A certificate that no maximal set has 11 points in F_2^7, and what it must not be made to say.

use serde_json::json;

use crate::support::{Original, remove};

#[test]
fn it_verifies_and_no_step_of_it_can_be_left_out() {
    let original = Original::of_version(4, "maximal");
    original
        .outcome()
        .ends(0, "There is no maximal Sidon set of 11 points in F_2^7.");
    let subsets = "/refutation/route/subsets";
    original
        .with_json("manifest.json", &format!("{subsets}/subsets"), remove(1))
        .ends(1, "has no subset");
    for (size, fault) in [
        (7, "does not apply"),
        (12, "does not apply"),
        (9, "no class of 9"),
    ] {
        original
            .claiming(&format!("{subsets}/size"), json!(size))
            .ends(1, fault);
    }
    original
        .claiming("/question/maximal", json!(false))
        .ends(1, "formula");
    original
        .claiming("/question/object/set/n", json!(12))
        .ends(1, "formula");
    original
        .claiming("/refutation/route", json!("arithmetic"))
        .ends(1, "bound");
}

#[test]
fn counting_refutes_only_what_is_too_small_and_only_maximal_sets() {
    for (n, maximal, code) in [(23, true, 0), (24, true, 1), (23, false, 1)] {
        Original::written("none", json!({"set": {"t": 11, "n": n}}))
            .with_manifest(|manifest| manifest["question"]["maximal"] = json!(maximal))
            .outcome()
            .ends(code, "");
    }
}

/// Each of these sizes has a code.
#[test]
fn only_a_refutation_with_no_condition_rules_out_codes() {
    let exists = Original::stored("t6").with_manifest(|it| it["claim"] = json!("exists"));
    let others = [(4, "maximal"), (5, "t7-census")].map(|it| Original::of_version(it.0, it.1));
    let census = Original::of_version(5, "t7-census").claiming("/question/object/set/n", json!(10));
    let outcomes = others.iter().chain([&exists]).map(Original::outcome);
    for outcome in outcomes.chain([census]) {
        assert!(!outcome.ends(0, "").1.contains("no binary"));
    }
}
