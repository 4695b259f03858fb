//! A census as a run, and verdicts that rest on a stored census.

use serde_json::{Value, json};

use crate::support::{Scratch, assert_sidon, column, stored_census};

fn without(mut census: Value, is_dropped: impl Fn(&Value) -> bool) -> String {
    let classes = census["classes"].as_array_mut().unwrap();
    classes.retain(|class| !is_dropped(class));
    census.to_string()
}

#[test]
fn a_planned_census_resumes_and_is_that_of_classify() {
    let dir = Scratch::new();
    dir.run("plan -t 7 --min-size 10 --sample 0 -o run")
        .ends(0, "the classes of at least 10 points");
    dir.json("work run --shard 0/2");
    let waiting = dir.run("collect run --json").ends(3, "").json();
    assert!(waiting["verdict"] == "unknown" && waiting.get("classes").is_none());
    dir.json("work run");
    let census = dir.json("collect run");
    assert_eq!(
        census["classes"],
        dir.json("classify -t 7 --min-size 10")["classes"]
    );
    dir.write("census", census.to_string());
    assert_eq!(dir.json("classify --open census")["complete"], true);

    for (number, size) in [19, 99].into_iter().enumerate() {
        dir.json(&format!("plan -t 8 --min-size {size} -o empty{number}"));
        dir.json(&format!("work empty{number}"));
        let empty = dir.json(&format!("collect empty{number}"));
        assert_eq!(
            [&empty["verdict"], &empty["classes"]],
            [&json!("none"), &json!([])]
        );
    }
    for (flags, cause) in [
        ("-t 12 --min-size 70", "t from 4 to 11"),
        ("-t 8 --min-size 9", "above t + 1"),
        ("-t 8 --min-size 15 -n 15", "cannot be used with"),
    ] {
        dir.run(&format!("plan {flags} -o refused")).ends(2, cause);
    }
}

#[test]
fn a_given_census_finds_what_exists_and_a_none_says_that_it_rests_on_it() {
    let dir = Scratch::new();
    dir.write(
        "census",
        dir.json("classify -t 8 --min-size 15").to_string(),
    );
    for engine in ["cover", "varisat"] {
        let solve = |n| {
            dir.json(&format!(
                "solve -t 9 -n {n} --census census --engine {engine}"
            ))
        };
        assert_sidon(&solve(24)["witness"], 9, 24);
        let none = solve(25);
        assert!(none["verdict"] == "none" && none["rests_on_census"] == true);
    }
    assert!(
        dir.json("solve -t 9 -n 25")
            .get("rests_on_census")
            .is_none()
    );
    dir.run("max -t 9 --census census")
        .ends(0, "rests on the given census");
    assert_eq!(
        dir.json("max -t 9 --census census")["rests_on_census"],
        true
    );
    dir.json("plan -t 9 -n 25 --census census --sample 0 -o run");
    dir.json("work run");
    let collected = dir.run("collect run").ends(0, "rests on the given census");
    assert!(!collected.out.contains("a new census"));
}

#[test]
fn a_census_that_does_not_cover_the_question_gives_no_verdict() {
    let dir = Scratch::new();
    let whole = dir.json("classify -t 8");
    dir.write("whole", whole.to_string());
    dir.write("gap", without(whole, |class| class["n"] == 17));
    dir.write("late", dir.json("classify -t 8 --min-size 18").to_string());
    dir.write("maximal", dir.json("classify -t 8 --maximal").to_string());
    let eleven = stored_census("t11-from-46.json");
    dir.write("eleven", eleven.to_string());
    dir.write("empty", without(eleven.clone(), |_| true));
    dir.write("no-47", without(eleven.clone(), |class| class["n"] == 47));
    let mut boastful = eleven;
    boastful["min_size"] = json!(40);
    dir.write("boastful", boastful.to_string());
    for (flags, cause) in [
        ("-t 9 -n 24 --census gap", "not whole: incomplete"),
        ("-t 9 -n 24 --census late", "starts at 18 points"),
        ("-t 9 -n 24 --census maximal", "only the maximal"),
        ("-t 10 -n 34 --census whole", "serves t = 9"),
        (
            "-t 9 -n 25 --census whole --split none",
            "leave out --split",
        ),
        ("-t 12 -n 77 --census eleven", "may have only 45"),
        ("-t 12 -n 79 --census empty", "lacks the 48 points"),
        ("-t 12 -n 79 --census no-47", "incomplete"),
        ("-t 12 -n 70 --census boastful", "incomplete"),
    ] {
        dir.run(&format!("solve {flags} --engine cover"))
            .ends(2, cause);
    }
}

/// The counts for 47 and 48 points are those of the notes in the GitHub repository mxym/math.
#[test]
fn the_stored_census_of_t_11_balances_and_refutes_the_size_that_bounds_quotes() {
    let dir = Scratch::new();
    dir.write("census", stored_census("t11-from-46.json").to_string());
    let large = dir.json("classify --open census --min-size 47");
    assert!(large["complete"].is_null(), "the double count fails");
    assert_eq!(column(&large["classes"], "n"), [47, 47, 47, 48]);
    assert_eq!(large["classes"][3]["automorphisms"], 80);
    assert!((0..3).all(|i| large["classes"][i]["maximal"] == false));
    let upper = dir.json("bounds -t 12")["rows"][0]["upper"]
        .as_u64()
        .unwrap();
    for n in [upper + 1, 79, 84] {
        let answer = dir.json(&format!("solve -t 12 -n {n} --census census"));
        assert!(answer["verdict"] == "none" && answer["rests_on_census"] == true);
    }
}
