//! Certificates of format version 2 with four layers, true and forged.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Original, remove};

const ROUTE: &str = "/refutation/route/four_layers";
const HINTS: &str = "hints.json.zst";
const REPLAYED: &str = "no LRAT proof: 5. Second layers: 2938; with a third: 283176 pairs";

fn replayed() -> Original {
    Original::of_version(2, "t10-replay")
}

#[test]
fn each_route_verifies_and_says_how_its_cases_were_refuted() {
    let outcome = replayed().outcome().ends(0, REPLAYED);
    assert!(!outcome.1.contains("refuted by LRAT"));
    outcome
        .ends(0, "no binary [34,24,5] code, and no [35,24,6] code.")
        .ends(0, "F_2^10 have 34 points.");
    for name in ["t6-flats", "t6-sections"] {
        let outcome = Original::of_version(2, name).outcome().ends(0, "Split LP");
        assert!(
            !outcome
                .ends(0, "refuted by LRAT proofs")
                .1
                .contains("replayed")
        );
    }
}

#[test]
fn a_flat_with_a_formula_needs_its_proof_and_one_without_is_replayed() {
    let proved = Original::of_version(2, "t6-flats");
    let without = |name: &str| proved.after(|folder| fs::remove_file(folder.join(name)).unwrap());
    without("flat-1.lrat.zst").ends(1, "case flat-1: proof");
    without("flat-1.cnf.zst").ends(0, "Flats replayed");
    // A branch is never replayed.
    replayed()
        .with_json("manifest.json", &format!("{ROUTE}/flats/0"), |flat| {
            flat["sums"] = json!([13])
        })
        .ends(1, "formula");
}

#[test]
fn a_missing_class_or_shape_is_rejected() {
    let original = replayed();
    let with = |field: &str, edit: &dyn Fn(&mut Value)| {
        original.with_json("manifest.json", &format!("{ROUTE}/{field}"), edit)
    };
    with("flats", &|list| remove(4)(list))
        .ends(1, "split: the class [0, 1, 2, 4,")
        .ends(1, "has no flat");
    with("flats", &|list| list[4] = list[3].clone()).ends(1, "split: flat 5 is repeated");
    with("flats/0/points", &|points| points[17] = json!(3)).ends(1, "split: flat 1: ");
    with("shapes", &|list| remove(0)(list)).ends(1, "the shape [18, 6, 6, 5] is neither listed");
    for shape in [[18, 7, 5, 5], [18, 6, 5, 6], [18, 6, 6, 6], [15, 7, 7, 6]] {
        with("shapes/0", &|it| *it = json!(shape))
            .ends(1, "is repeated, excluded, or fits no flat");
    }
    // With the only flat of 18 points and all its shapes gone, the census still has the class.
    original
        .with_json("manifest.json", ROUTE, |route| {
            remove(0)(&mut route["flats"]);
            route["shapes"]
                .as_array_mut()
                .unwrap()
                .retain(|shape| shape[0] != 18);
        })
        .ends(1, "has no flat");
    // Without its last exclusion the floor falls, and smaller flats are due.
    original
        .with_json("manifest.json", "/refutation/exclusions", |list| {
            _ = list.as_array_mut().unwrap().pop()
        })
        .ends(1, "has no flat");
    original
        .with_json("census.json.zst", "/classes", remove(30))
        .ends(1, "census: class");
}

#[test]
fn a_misleading_hint_is_rejected_and_any_order_gives_the_same_counts() {
    let original = replayed();
    let with = |edit: &dyn Fn(&mut Vec<Value>)| {
        original.with_json(HINTS, "/orders/flat-2", |order| {
            edit(order.as_array_mut().unwrap())
        })
    };
    let misleading = "case flat-2: its hint is no order";
    with(&|order| _ = order.remove(0)).ends(1, misleading);
    with(&|order| order.clear()).ends(1, misleading);
    with(&|order| order[0] = order[1].clone()).ends(1, misleading);
    for sum in [0, 1, 256, u32::MAX] {
        with(&|order| order.push(json!(sum))).ends(1, misleading);
    }
    original
        .with_bytes(HINTS, |_| b"{".to_vec())
        .ends(1, "hints: ");
    original
        .with_json(HINTS, "/version", |it| *it = json!(3))
        .ends(1, "format version 3");
    with(&|order| order.reverse()).ends(0, REPLAYED);
    original
        .after(|folder| fs::remove_file(folder.join(HINTS)).unwrap())
        .ends(0, REPLAYED);
}
