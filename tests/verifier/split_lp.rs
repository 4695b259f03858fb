//! The multipliers of the certificate for t = 11, true and forged.

use serde_json::{Value, json};

use crate::support::{Original, Outcome, remove};

const EXCLUSIONS: &str = "/refutation/exclusions";
const DEAREST: &str = "split LP: shape [20, 10, 10, 9] in F_2^11: ";

/// Only its manifest is stored, so all that is true ends where the census is due.
fn manifest() -> Original {
    Original::of_version(2, "t11-manifest")
}

fn place_of(exclusions: &Value, shape: &[u64]) -> usize {
    let mut list = exclusions.as_array().unwrap().iter();
    list.position(|it| it["of"]["shape"] == json!(shape))
        .unwrap()
}

fn with_exclusion(shape: &[u64], edit: impl FnOnce(&mut Value)) -> Outcome {
    manifest().with_json("manifest.json", EXCLUSIONS, |list| {
        let place = place_of(list, shape);
        edit(&mut list[place])
    })
}

fn with_dearest(edit: impl FnOnce(&mut Value)) -> Outcome {
    with_exclusion(&[20, 10, 10, 9], edit)
}

fn without(shape: &[u64]) -> Outcome {
    manifest().with_json("manifest.json", EXCLUSIONS, |list| {
        remove(place_of(list, shape))(list)
    })
}

fn add(amount: i64, number: &mut Value) {
    *number = json!(number.as_i64().unwrap() + amount);
}

#[test]
fn the_true_multipliers_pass() {
    manifest()
        .outcome()
        .ends(1, "census: census.json is missing");
}

#[test]
fn a_changed_multiplier_is_rejected() {
    for (place, amount) in itertools::iproduct!([0, 1, 7], [1, 1 << 40]) {
        with_dearest(|it| add(amount, &mut it["multipliers"][place][1]))
            .ends(1, DEAREST)
            .ends(1, "at u = 0");
    }
    with_dearest(|it| remove(0)(&mut it["multipliers"])).ends(1, "at u = 0");
    with_exclusion(&[29, 20], |it| add(-1, &mut it["multipliers"][0][1]))
        .ends(1, "shape [29, 20] in F_2^11: the multipliers give");
    with_dearest(|it| add(-1, &mut it["elsewhere"])).ends(1, "at the profile");
    with_dearest(|it| it["elsewhere"] = json!(0)).ends(1, "leave room for a set");
}

#[test]
fn a_multiplier_must_be_one_of_the_lemma() {
    let adding = |choice: Value, y: i64| {
        with_dearest(|it| {
            it["multipliers"] = json!([[choice, y], [[0, 0, 0, 2], 1], [[0, 0, 0, 2], 1]])
        })
    };
    for choice in [
        [0, 0, 0, 0],
        [1, 1, 0, 0],
        [3, 1, 0, 0],
        [20, 0, 0, 0],
        [1, 1, 1, 9],
    ] {
        adding(json!(choice), -1).ends(1, "must not be negative");
    }
    for choice in [
        json!([2, 2]),
        json!([22, 0, 0, 0]),
        json!([4, 2, 0, 0]),
        json!([u64::MAX, 0, 0, 0]),
    ] {
        adding(choice, 1).ends(1, "it has no multiplier");
    }
    for choice in [[1, 1, 1, 1], [2, 0, 2, 0], [2, 0, 0, 0]] {
        adding(json!(choice), i64::MIN).ends(1, "[0, 0, 0, 2] is given twice");
    }
}

/// The Sidon set of 6 points in F_2^4 has the shape (4, 2).
#[test]
fn a_sum_of_zero_excludes_nothing() {
    let exclusion = json!([{
        "of": {"t": 4, "shape": [4, 2], "cap": 4},
        "multipliers": [], "at_zero": 0, "elsewhere": 0,
    }]);
    manifest()
        .claiming(EXCLUSIONS, exclusion)
        .ends(1, "leave room for a set");
}

#[test]
fn a_tightened_cap_is_rejected_and_a_loosened_one_breaks_the_proof() {
    with_dearest(|it| it["of"]["cap"] = json!(29))
        .ends(1, DEAREST)
        .ends(1, "its cap of 29");
    with_exclusion(&[20, 11, 11, 7], |it| it["of"]["cap"] = json!(30)).ends(1, "its cap of 30");
    with_exclusion(&[29, 20], |it| it["of"]["cap"] = json!(28)).ends(1, "its cap of 28");
    // The cap of 30 rests on the floor for 31 points in F_2^10.
    without(&[19, 12]).ends(1, DEAREST).ends(1, "its cap of 30");
    with_dearest(|it| it["of"]["cap"] = json!(49)).ends(1, "at the profile");
}

#[test]
fn a_proof_serves_only_its_own_layers() {
    with_dearest(|it| it["of"]["shape"] = json!([20, 11, 9, 9])).ends(1, "split LP: ");
    with_dearest(|it| it["of"]["t"] = json!(12)).ends(1, "split LP: ");
    for (field, value) in [
        ("t", json!(0)),
        ("t", json!(13)),
        ("cap", json!(u64::MAX)),
        ("shape", json!([20, 10, 10])),
        ("shape", json!([u64::MAX, u64::MAX, 1, 1])),
    ] {
        with_dearest(|it| it["of"][field] = value).ends(1, "past the limits");
    }
    without(&[20, 10, 10, 9]).ends(
        1,
        "the shape [20, 10, 10, 9] is neither listed nor excluded",
    );
    manifest()
        .claiming("/version", json!(1))
        .ends(2, "version 1 has neither");
}
