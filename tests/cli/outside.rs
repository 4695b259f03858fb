//! Other people's solvers and checkers. `.ci/run` installs them and runs these.

use itertools::iproduct;

use crate::support::{SMAX, Scratch, assert_sidon};

#[test]
#[ignore = "needs cadical, minisat, cryptominisat5 and picosat"]
fn each_solver_answers_directly_and_through_decode() {
    let dir = Scratch::new();
    for (solver, encoding) in iproduct!(
        ["cadical", "minisat", "cryptominisat5", "picosat"],
        ["points", "matrix"]
    ) {
        for (n, verdict) in [(12, "exists"), (13, "none")] {
            let question = format!("-t 7 -n {n} --encoding {encoding}");
            assert_eq!(
                dir.json(&format!("solve {question} --solver {solver}"))["verdict"],
                verdict
            );
            let output = if solver == "minisat" {
                "out > /dev/null"
            } else {
                "> out"
            };
            let answer = dir
                .shell(&format!(
                    "sidon encode {question} -o f; {solver} f {output}; sidon decode f out --json"
                ))
                .ends(0, verdict);
            if n == 13 && encoding == "points" {
                // MiniSat prints its sizes to standard output, and PicoSAT only when asked.
                let verbose = if solver == "picosat" { "-v" } else { "" };
                dir.shell(&format!(
                    "sidon encode -t 7 -n 12 -o other; {solver} {verbose} f > log"
                ))
                .ends(20, "");
                dir.run("decode f log")
                    .ends(0, "The size in its output fits");
                dir.run("decode other log").ends(1, "another formula");
            }
            if n == 12 {
                assert_sidon(&answer.json()["witness"], 7, 12);
            }
        }
    }
    for solver in [
        "minisat {cnf}",
        "minisat {cnf} -verb=0",
        "minisat -verb=0 {cnf} {model}",
        "sh -c 'minisat {cnf} {model}'",
    ] {
        assert_sidon(
            &dir.json(&format!("solve -t 7 -n 12 --solver \"{solver}\""))["witness"],
            7,
            12,
        );
    }
    dir.run("solve -t 9 -n 25 --solver 'cadical -q'")
        .ends(0, "cases: 112");
    dir.shell("sidon encode --code 17,9 -o f; cadical f | sidon decode f | sidon check -")
        .ends(0, "[17,9,5]");
    for (question, code) in [("-t 9 -n 24", 10), ("-t 9 -n 25", 20), ("-t 8 -n 19", 20)] {
        dir.shell(&format!(
            "sidon encode {question} --split hyperplane --format icnf | cadical -q"
        ))
        .ends(code, "");
    }
}

#[test]
#[ignore = "needs lrat-trim, rate and zstd"]
fn outside_checkers_accept_our_proofs() {
    for question in [
        "-t 3 -n 5",
        "-t 5 -n 8",
        "-t 8 -n 19",
        "-t 7 -n 13 --encoding matrix",
        "-t 9 -n 25",
    ] {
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
fn we_accept_lrat_from_another_converter() {
    let dir = Scratch::new();
    dir.write(
        "prove",
        "cadical -q $1 $2.drat; status=$?; rate $1 $2.drat -L $2 > /dev/null; rm $2.drat; exit $status",
    );
    dir.run("encode -t 9 -n 25 --split hyperplane -o cases")
        .ends(0, "112 cases");
    dir.run("verify cases").ends(1, "lrat is missing");
    dir.shell("for f in cases/*.cnf; do sh prove $f ${f%.cnf}.lrat; done; sidon verify cases")
        .ends(0, "Verified in full");
    assert_eq!(
        dir.json("solve -t 7 -n 13 --solver 'sh prove {cnf} {proof}' --proof proof")["evidence"],
        "certificate"
    );
}

#[test]
#[ignore = "needs gzip, zstd and pzstd"]
fn proofs_may_be_packed_by_other_programs() {
    for pack in ["gzip", "pzstd -q --rm", "zstd -q --rm --long"] {
        let dir = Scratch::new();
        dir.json("solve -t 8 -n 19 --engine varisat --proof proof");
        dir.shell(&format!(
            "cd proof; zstd -qd --rm *.zst && {pack} whole.cnf && {pack} whole.lrat && sidon verify ."
        ))
        .ends(0, "Verified in full");
        dir.shell("truncate -s -2000 proof/whole.lrat.*; sidon verify proof")
            .ends(1, "proof");
    }
}

#[test]
#[ignore = "needs clasp, cryptominisat5 and picosat"]
fn a_solver_that_lists_all_models_gives_its_first() {
    let dir = Scratch::new();
    for solver in [
        "clasp",
        "clasp 0",
        "picosat --all",
        "cryptominisat5 --maxsol 1000",
    ] {
        let solve = |n| dir.json(&format!("solve -t 5 -n {n} --solver '{solver}'"));
        assert_sidon(&solve(7)["witness"], 5, 7);
        assert_eq!(solve(8)["verdict"], "none");
        let decode = format!("sidon encode -t 5 -n 7 -o f; {solver} f | sidon decode f --json");
        assert_sidon(&dir.shell(&decode).ends(0, "").json()["witness"], 5, 7);
    }
}

#[test]
#[ignore = "needs kissat, cadical and cryptominisat5"]
fn solvers_that_write_drat_or_frat_give_certificates() {
    for solver in [
        "kissat",
        "kissat --no-binary",
        "cadical",
        "cadical --no-binary",
        "cryptominisat5",
    ] {
        let dir = Scratch::new();
        for (question, folder) in [("-t 9 -n 25", "cases"), ("-t 8 -n 19", "one")] {
            dir.shell(&format!(
                "sidon solve {question} --solver '{solver} {{cnf}} {{proof}}' --proof {folder} &&
                 sidon-verify {folder}"
            ))
            .ends(0, "Verified in full");
        }
        dir.shell(&format!(
            "sidon encode -t 9 -n 25 --split hyperplane -o folder
             for f in folder/*.cnf; do {solver} $f ${{f%.cnf}}.drat > /dev/null; done
             sidon verify folder && sidon-verify folder"
        ))
        .ends(0, "Converted 112 proofs");
        // Several shards at once, on DRAT that has LRAT's name.
        dir.shell(
            "cd folder; rm *.lrat.zst; for f in *.drat; do mv $f ${f%.drat}.lrat; done
             for i in 1 2 3; do (sidon verify . --shard $i/3; echo \"exit $?\") > ../$i.log & done
             wait; [ $(cat ../?.log | grep -c 'exit 3') = 3 ] && sidon-verify .",
        )
        .ends(0, "Verified in full");
    }
}

/// Kissat adds variables by RAT steps, which the conversion has to keep.
#[test]
#[ignore = "needs kissat and zstd"]
fn kissat_certifies_t_10_and_its_new_variables_are_kept() {
    let dir = Scratch::new();
    dir.run("solve -t 10 -n 35 --solver 'kissat {cnf} {proof}' --proof t10")
        .ends(0, "by LRAT proofs: 1028");
    dir.shell(
        "sidon encode -t 8 -n 19 -o f; kissat -q --no-binary f drat
         sidon decode f --proof-from drat --proof t8 && zstd -qd t8/whole.lrat.zst",
    )
    .ends(0, "evidence: certificate");
    let drat = dir.read("drat");
    let numbers = drat
        .split_whitespace()
        .filter_map(|it| it.parse::<i32>().ok());
    assert!(numbers.max() > Some(4117), "the formula has 4117 variables");
    // Only a proof with a RAT step starts by deleting clauses.
    assert_eq!(std::fs::read(dir.path("t8/whole.lrat")).unwrap()[0], b'd');
    dir.shell("sidon encode -t 8 -n 18 | sidon decode - --proof-from drat")
        .ends(1, "drat: line ");
}

#[test]
#[ignore = "needs cadical"]
fn cubes_keep_both_verdicts_and_decode() {
    let dir = Scratch::new();
    for (question, verdict) in [
        ("-t 8 -n 18", "exists"),
        ("-t 8 -n 18 --subset-size 9", "exists"),
        ("-t 8 -n 18 --subset-size 18", "exists"),
        ("-t 8 -n 15 --maximal --subset-size 13", "exists"),
        ("-t 9 -n 24 --split hyperplane", "exists"),
        ("-t 8 -n 19 --subset-size 13", "none"),
        ("-t 8 -n 17 --maximal", "none"),
        ("-t 9 -n 25 --subset-size 19", "none"),
        ("-t 9 -n 25 --split hyperplane", "none"),
    ] {
        let script = format!(
            "sidon encode {question} --format icnf -o f; cadical f | sidon decode f --json"
        );
        assert_eq!(
            dir.shell(&script).ends(0, "").json()["verdict"],
            verdict,
            "{question}"
        );
    }
}

#[test]
#[ignore = "needs clasp"]
fn clasp_answers_opb_and_wcnf() {
    let dir = Scratch::new();
    dir.write("group", "[{\"columns\": [2, 4, 8, 16, 1]}]");
    let answer = |arguments: &str| {
        let script = format!("sidon encode {arguments} -o f; clasp f | sidon decode f --json");
        dir.shell(&script).ends(0, "").json()
    };
    for t in 4..=8 {
        let smax = SMAX[t as usize];
        for encoding in ["points", "matrix"] {
            let of_size = |n| answer(&format!("-t {t} -n {n} --encoding {encoding} --format opb"));
            assert_sidon(&of_size(smax)["witness"], t, smax);
            assert_eq!(of_size(smax + 1)["verdict"], "none");
        }
        let largest = answer(&format!("-t {t} --format wcnf"));
        assert_sidon(&largest["witness"], t, smax);
        assert_eq!(largest["optimal"], true);
    }
    for (question, n) in iproduct!(
        [
            "-t 7 --maximal",
            "-t 5 --group group",
            "-t 4 --symmetry none --maximal",
            "-t 4 --symmetry none"
        ],
        5..=12
    ) {
        let native = dir.json(&format!("solve {question} -n {n}"));
        let by_clasp = answer(&format!("{question} -n {n} --format opb"));
        assert_eq!(by_clasp["verdict"], native["verdict"], "{question} {n}");
    }
    // 16 * 15 * 14 * 12 * 8 / 5! ordered choices span, and no other five points are a Sidon set.
    for format in ["dimacs", "opb"] {
        let encode = format!("sidon encode -t 4 -n 5 --exact --symmetry none --format {format}");
        dir.shell(&format!("{encode} | clasp 0 --quiet"))
            .ends(30, ": 2688\n");
    }
}

#[test]
#[ignore = "needs rc2.py, which comes with PySAT"]
fn rc2_finds_the_largest_sets() {
    let dir = Scratch::new();
    for (t, style) in iproduct!(1..=7, ["", "--vnew"]) {
        let script = format!(
            "sidon encode -t {t} --format wcnf -o f.wcnf
             rc2.py -vv {style} f.wcnf | sidon decode f.wcnf --json"
        );
        let largest = dir.shell(&script).ends(0, "").json();
        assert_sidon(&largest["witness"], t, SMAX[t as usize]);
        assert_eq!(largest["optimal"], true);
    }
    dir.shell(
        "sidon encode -t 6 -n 10 --format wcnf -o f.wcnf; rc2.py -vv f.wcnf | sidon decode f.wcnf",
    )
    .ends(0, "none: ");
}

#[test]
#[ignore = "needs xz, bzip2 and zstd"]
fn an_archive_that_is_not_read_gets_its_true_reason() {
    let dir = Scratch::new();
    dir.json("solve -t 7 -n 13 --engine varisat --proof proof");
    for (pack, code, text) in [
        ("xz", 2, "packed by xz"),
        ("bzip2", 2, "packed by bzip2"),
        ("zstd --long=31", 2, "zstd -d --long=31"),
        ("zstd --long", 0, "Verified in full"),
        ("zstd | tr a-y b-z", 2, "error: archive: it "),
    ] {
        let ran = dir.shell(&format!(
            "tar -c proof | {pack} > archive; sidon verify archive"
        ));
        assert!(ran.ends(code, text).err.is_ascii());
    }
}
