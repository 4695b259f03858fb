//! What each kind of solver prints.

use super::*;

fn model(text: impl AsRef<[u8]>) -> Result<Model> {
    read(text.as_ref(), 3, Task::Decide).map(|output| output.model)
}

#[test]
fn each_solver_style_is_read_and_silence_is_unknown() {
    for text in [
        "c hi\r\ns SATISFIABLE\r\nv 1 -2\r\nv\t3 4 0\r\n",
        "c hi\rs satisfiable\rV 1 -2\rv 3 0\r",
        "SAT\n1 -2 3 0\n",
        "\x1b[001m\x1b[032ms SATISFIABLE\x1b[000m: f.cnf\nc \ns SATISFIABLE\nv 1 -2 3 0",
        "[1, -2, 3, 4]\n",
        "True\n[1,\n -2,\n 3]\n",
        "SAT\nmodel: [1, -2, 3]",
        // PicoSAT, CryptoMiniSat and clasp, when they list all models.
        "s SATISFIABLE\nv 1 -2 3 0\ns SATISFIABLE\nv -1 2 3 0\ns SOLUTIONS 2",
        "s SATISFIABLE\nv 1 -2 3 0\ns UNSATISFIABLE",
        "c Answer: 1\nv 1 -2 3 0\nc Answer: 2\nv -1 2 3 0\nv 1",
        "c Answer: 1\nv 1 -2\nv 3 0\nc Answer: 2\nv -1 2 3 0\ns SATISFIABLE",
    ] {
        assert_eq!(model(text), Ok(Some(vec![1, 3])), "{text}");
        for mark in ["", "\u{feff}"] {
            let units = format!("{mark}{text}").encode_utf16().collect_vec();
            for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(
                    model(units.iter().copied().flat_map(bytes).collect_vec()),
                    Ok(Some(vec![1, 3]))
                );
            }
        }
    }
    for text in [
        "s UNSATISFIABLE",
        "UNSAT\n",
        "s SOLUTIONS 0",
        "unsat",
        "| statistics |\n\nUNSATISFIABLE\n",
        "c one\rs UNSATISFIABLE\r",
        "[1] 4242\ns UNSATISFIABLE: f.cnf\ns UNSATISFIABLE\n0\n",
    ] {
        assert_eq!(model(text), Ok(None), "{text}");
    }
    for text in [
        "",
        "c s UNSATISFIABLE",
        "s UNKNOWN",
        "s SOLUTIONS 2",
        "s UNSATISF",
        "INDET",
        "s SATISFIABLE",
        "v 1 0",
        "[1, -2, 3",
        "[]",
        "None",
        "False",
        "not unsat",
        "unsat\nunknown",
    ] {
        assert!(matches!(model(text), Err(Error::Unfinished(_))), "{text}");
    }
    for text in ["s UNSATISFIABLE\ns SATISFIABLE", "UNSAT\n[1, 2]"] {
        assert!(matches!(model(text), Err(Error::CheckFailed(_))), "{text}");
    }
    for end in ["\n", "\r", "\r\n"] {
        let error = Error::Invalid("line 2: `x` is not a literal".into());
        assert_eq!(model(format!("s SATISFIABLE{end}v 1 x")), Err(error));
    }
}

#[test]
fn the_sizes_that_solvers_repeat_are_found() {
    let header = [Echo::Variables(7), Echo::Clauses(20)];
    for (log, echoes) in [
        ("c found 'p cnf 7 20' header", &header[..]),
        ("c parsed 'p cnf 7 20' header", &header),
        ("c parsed header 'p cnf 7 20'", &header),
        (
            "c -- header says num vars:      7\nc -- header says num clauses:    20",
            &header,
        ),
        ("f.cnf      7,20 |time:     0.00", &header),
        ("c f.cnf   , #var:     7, #cls:     20", &header),
        (
            "|  Number of variables:   7   |\n|  Number of clauses:  19   |",
            &[header[0], Echo::ClausesKept(19)],
        ),
        ("c 7 variables eliminated", &[]),
    ] {
        let found = read(
            format!("{log}\ns UNSATISFIABLE").as_bytes(),
            3,
            Task::Decide,
        )
        .unwrap()
        .echoes;
        assert!(found.iter().eq(echoes), "{log}: {found:?}");
    }
}

#[test]
fn an_optimiser_gives_its_last_model_in_any_spelling() {
    for (text, is_optimal) in [
        (
            "c Answer: 1\nv -1 2 -3 0\no 2\nv 1 -2\nv 3 0\no 1\ns OPTIMUM FOUND",
            true,
        ),
        (
            "o 2\nv -x1 x2 -x3\no 1\nv x1 ~x2\nv x3\ns OPTIMUM FOUND",
            true,
        ),
        ("s OPTIMUM FOUND\no 1\nv 1 -2 3", true),
        ("o 2\nv 0100\no 1\nv 1011\ns OPTIMUM FOUND", true),
        ("o 1\nv 1 -2 3 0\ns UNKNOWN", false),
        ("o 1\nv 1 -2 3 0", false),
    ] {
        let said = read(text.as_bytes(), 3, Task::Optimise).unwrap();
        let found = (said.model, said.cost, said.is_optimal);
        assert_eq!(found, (Some(vec![1, 3]), Some(1), is_optimal), "{text}");
    }
    let twice = "v x1 -x2 x3\nv -x1 x2 x3\ns SATISFIABLE";
    assert_eq!(model(twice), Ok(Some(vec![1, 3])));
}

#[test]
fn cubes_are_refuted_by_one_last_verdict_or_by_one_for_each() {
    let model = |text: &str| read(text.as_bytes(), 3, Task::Cubes(3)).map(|it| it.model);
    for text in [
        "s UNSATISFIABLE".into(),
        "UNSAT\n".repeat(3),
        "s UNSATISFIABLE\n".repeat(4),
    ] {
        assert_eq!(model(&text), Ok(None), "{text}");
    }
    for text in [
        "UNSAT",
        "s UNSATISFIABLE\ns UNSATISFIABLE",
        "UNSAT\nUNKNOWN\nUNSAT\nUNSAT",
        "c CUBE 1 UNSATISFIABLE",
        "s UNSATISFIABLE\ns SATISFIABLE",
    ] {
        assert!(matches!(model(text), Err(Error::Unfinished(_))), "{text}");
    }
    let late = "s UNSATISFIABLE\ns UNKNOWN\ns SATISFIABLE\nv 1 -2 3 0";
    assert_eq!(model(late), Ok(Some(vec![1, 3])));
}
