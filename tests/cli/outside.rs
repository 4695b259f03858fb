//! Other people's solvers, checkers and schedulers. `.ci/run` installs them and runs these.

use itertools::iproduct;
use serde_json::{Value, json};

use crate::support::{Scratch, assert_sidon, eventually, project};

#[test]
#[ignore = "needs cadical, minisat, cryptominisat5 and picosat"]
fn each_solver_answers_directly_and_through_decode() {
    let dir = Scratch::new();
    for (solver, encoding) in
        iproduct!(["cadical", "minisat", "cryptominisat5", "picosat"], ["points", "matrix"])
    {
        for (n, verdict) in [(12, "exists"), (13, "none")] {
            let question = format!("-t 7 -n {n} --encoding {encoding}");
            assert_eq!(dir.json(&format!("solve {question} --solver {solver}"))["verdict"], verdict);
            let output = if solver == "minisat" { "out > /dev/null" } else { "> out" };
            let answer = dir
                .shell(&format!(
                    "sidon encode {question} -o f; {solver} f {output}; sidon decode f out --json"
                ))
                .ends(0, verdict);
            if n == 12 {
                assert_sidon(&answer.json()["witness"], 7, 12);
            }
        }
    }
    dir.run("solve -t 9 -n 25 --solver 'cadical -q'").ends(0, "cases: 112");
    dir.shell("sidon encode --code 17,9 -o f; cadical f | sidon decode f | sidon check -")
        .ends(0, "[17,9,5]");
    for (question, code) in [("-t 9 -n 24", 10), ("-t 9 -n 25", 20), ("-t 8 -n 19", 20)] {
        dir.shell(&format!("sidon encode {question} --split hyperplane --format icnf | cadical -q"))
            .ends(code, "");
    }
}

#[test]
#[ignore = "needs lrat-trim, rate and zstd"]
fn outside_checkers_accept_our_proofs() {
    for question in ["-t 3 -n 5", "-t 5 -n 8", "-t 8 -n 19", "-t 7 -n 13 --encoding matrix", "-t 9 -n 25"] {
        let dir = Scratch::new();
        dir.json(&format!("solve {question} --engine varisat --proof proof"));
        let each = "cd proof; zstd -qd *.zst; for f in *.cnf; do lrat-trim $f ${f%.cnf}.lrat; [ $? = 20 ] || exit 1; done";
        dir.shell(each).ends(0, "s VERIFIED");
        if !question.contains("-t 9") {
            dir.shell(&format!(
                "sidon solve {question} --drat drat; sidon encode {question} -o f; rate f drat"
            ))
            .ends(0, "s VERIFIED");
        }
    }
}

#[test]
#[ignore = "needs cadical and rate"]
fn we_accept_proofs_from_an_outside_solver() {
    let dir = Scratch::new();
    // This release of CaDiCaL writes only DRAT, which rate turns into LRAT.
    dir.write(
        "prove",
        "cadical -q $1 $2.drat; status=$?; rate $1 $2.drat -L $2 > /dev/null; rm $2.drat; exit $status",
    );
    dir.run("encode -t 9 -n 25 --split hyperplane -o cases").ends(0, "112 cases");
    dir.run("verify cases").ends(1, "lrat is missing");
    dir.shell("for f in cases/*.cnf; do sh prove $f ${f%.cnf}.lrat; done; sidon verify cases")
        .ends(0, "Verified in full");
    assert_eq!(
        dir.json("solve -t 7 -n 13 --solver 'sh prove {cnf} {proof}' --proof proof")["evidence"],
        "certificate"
    );
}

#[test]
#[ignore = "needs GAP with GUAVA"]
fn guava_finds_the_same_distance_and_covering_radius() {
    let dir = Scratch::new();
    for (command, (form, make)) in iproduct!(
        ["solve -t 9 -n 24", "construct -t 8", "construct -t 7 --family lift"],
        [("parity-check", "CheckMatCode(H"), ("generator", "GeneratorMatCode(G")]
    ) {
        dir.shell(&format!("sidon {command} --format gap --form {form} > code.g")).ends(0, "");
        let code = dir.json("check code.g")["code"].take();
        let print =
            "Print(\"<\", [WordLength(C), Dimension(C), MinimumDistance(C), CoveringRadius(C)], \">\");";
        dir.write(
            "script.g",
            format!("LoadPackage(\"guava\");; Read(\"code.g\"); C := {make}, GF(2));; {print} QUIT;"),
        );
        dir.shell("gap -q -b < script.g").ends(
            0,
            &format!("<[ {}, {}, {}, {} ]>", code["n"], code["k"], code["d"], code["covering_radius"]),
        );
    }
}

#[test]
#[ignore = "needs a Slurm cluster: run it under .ci/with-slurm"]
fn slurm_runs_a_folder_with_an_awkward_path() {
    let dir = Scratch::new();
    for submit in ["bash", "sbatch"] {
        let run = format!("{submit} it's \"a\" $HOME `run` %j");
        let quoted = shlex::try_quote(&run).unwrap();
        dir.json(&format!("plan -t 10 -n 35 --shards 3 --sample 0 -o {quoted}"));
        dir.shell(&format!("{submit} {quoted}/slurm.sh")).ends(0, "Submitted");
        eventually(|| dir.path(&run).join("answer.json").exists());
        let answer: Value = serde_json::from_str(&dir.read(&format!("{run}/answer.json"))).unwrap();
        assert_eq!((&answer["verdict"], &answer["missing"]), (&json!("none"), &json!([])));
    }
    dir.shell(&format!("shellcheck bash*/slurm.sh --exclude=SC2016 {}", project(".ci/with-slurm").display()))
        .ends(0, "");
}
