//! Certificates verify, and tampered ones are rejected with the step named.

use std::fs;
use std::path::Path;

use rand::{Rng, SeedableRng};
use serde_json::{Value, json};

use crate::support::{Ran, Scratch, files, project};

fn unpack(path: &Path) -> Vec<u8> {
    let bytes = fs::read(path).unwrap();
    if path.extension().is_some_and(|it| it == "zst") {
        zstd::decode_all(&bytes[..]).unwrap()
    } else {
        bytes
    }
}

/// The steps of a binary LRAT proof that add a clause, as lines of text.
fn as_text(proof: &[u8]) -> Vec<String> {
    let (mut bytes, mut lines) = (proof.iter().copied(), Vec::new());
    while let Some(kind) = bytes.next() {
        let (mut line, mut zeros) = (Vec::new(), 0);
        while zeros < 1 + usize::from(kind == b'a') {
            let digits: Vec<u8> =
                itertools::Itertools::take_while_inclusive(bytes.by_ref(), |&byte| byte > 127)
                    .collect();
            let coded = digits
                .iter()
                .rev()
                .fold(0, |number, byte| number << 7 | i64::from(byte & 127));
            zeros += usize::from(coded == 0);
            line.push(
                (if coded % 2 == 0 {
                    coded / 2
                } else {
                    -(coded / 2)
                })
                .to_string(),
            );
        }
        lines.extend((kind == b'a').then(|| line.join(" ")));
    }
    lines
}

/// A true certificate, of which each trial damages a copy.
struct Original(Scratch);

impl Original {
    fn of(command: &str) -> Self {
        let dir = Scratch::new();
        dir.run(&format!("{command} --proof proof")).ends(0, "");
        assert_eq!(dir.json("verify proof")["verified"], true);
        Self(dir)
    }

    fn after(&self, damage: impl FnOnce(&Path)) -> Ran {
        let dir = Scratch::new();
        dir.copy(&self.0.path("proof"), "proof");
        damage(&dir.path("proof"));
        let ran = dir.run("verify proof --json");
        assert_eq!(ran.json()["verified"], ran.code == Some(0));
        ran
    }

    /// Unpacked bytes under a `.zst` name are read as they are.
    fn with_bytes(&self, name: &str, edit: impl FnOnce(Vec<u8>) -> Vec<u8>) -> Ran {
        self.after(|folder| fs::write(folder.join(name), edit(unpack(&folder.join(name)))).unwrap())
    }

    fn with_json(&self, name: &str, pointer: &str, edit: impl FnOnce(&mut Value)) -> Ran {
        self.with_bytes(name, |bytes| {
            let mut value: Value = serde_json::from_slice(&bytes).unwrap();
            edit(value.pointer_mut(pointer).unwrap());
            value.to_string().into()
        })
    }

    fn claiming(&self, pointer: &str, value: Value) -> Ran {
        self.with_json("manifest.json", pointer, |old| *old = value)
    }

    /// A file of a case with a long proof.
    fn case_file(&self, kind: &str) -> String {
        let proofs = files(&self.0.path("proof"))
            .into_iter()
            .filter(|path| path.to_string_lossy().ends_with("lrat.zst"));
        proofs
            .max_by_key(|path| path.metadata().unwrap().len())
            .unwrap()
            .file_name()
            .unwrap()
            .to_string_lossy()
            .replace("lrat", kind)
    }
}

fn remove(index: usize) -> impl FnOnce(&mut Value) {
    move |list| _ = list.as_array_mut().unwrap().remove(index)
}

#[test]
fn each_kind_of_claim_is_certified() {
    for (command, theorem, step) in [
        (
            "solve -t 7 -n 13",
            "There is no Sidon set of 13 points in F_2^7.",
            "LRAT proofs: 1, in",
        ),
        (
            "solve -t 7 -n 13 --encoding matrix",
            "There is no Sidon set of 13",
            "LRAT",
        ),
        (
            "solve -t 3 -n 5 --engine varisat",
            "There is no Sidon set of 5",
            "in 1 steps",
        ),
        (
            "solve -t 7 -n 12",
            "There is a Sidon set of 12",
            "12 points, and",
        ),
        (
            "solve -t 9 -n 24 --engine varisat",
            "There is a Sidon set of 24",
            "witness",
        ),
        (
            "solve -t 16 -n 361",
            "There is no Sidon set of 361",
            "Johnson",
        ),
        (
            "solve --code 24,15",
            "There is no binary [24,15] code of distance at least 5.",
            "5; left after the Walsh lemma: 2",
        ),
        (
            "solve --code 13,5,6",
            "There is no binary [13,5] code of distance at least 6.",
            "13 points in F_2^7",
        ),
        (
            "solve --code 8,5,3",
            "There is no binary [8,5]",
            "closed form",
        ),
        (
            "solve --code 7,4,3",
            "There is a binary [7,4]",
            "closed form",
        ),
        (
            "max -t 8",
            "The largest Sidon sets in F_2^8 have 18 points.",
            "LRAT",
        ),
    ] {
        Original::of(command)
            .0
            .run("verify proof")
            .ends(0, theorem)
            .ends(0, step);
    }
}

#[test]
#[ignore = "takes about a minute"]
fn the_largest_certificates_verify_and_their_floors_are_checked() {
    Original::of("max -t 10")
        .0
        .run("verify proof")
        .ends(0, "F_2^10 have 34 points");
    let descent = Original::of("solve -t 11 -n 62");
    descent
        .0
        .run("verify proof")
        .ends(0, "a Sidon set in F_2^10");
    descent
        .claiming("/question/object/set/n", json!(48))
        .ends(1, "floor: ");
}

#[test]
fn a_changed_claim_or_argument_is_rejected() {
    let (split, whole, bound) = (
        Original::of("solve -t 9 -n 25"),
        Original::of("max -t 6"),
        Original::of("solve -t 9 -n 31"),
    );
    let [t, n] = ["t", "n"].map(|field| format!("/question/object/set/{field}"));
    split.claiming(&n, json!(24)).ends(1, "formula");
    split.claiming(&n, json!(23)).ends(1, "split: the class");
    split.claiming(&n, json!(17)).ends(1, "split: section 1");
    split.claiming(&t, json!(10)).ends(1, "split: section 1");
    for (field, value) in [(&n, 9), (&n, 33), (&t, 1)] {
        split
            .claiming(field, json!(value))
            .ends(1, "split: it does not apply");
    }
    split
        .with_json("manifest.json", "/question", |question| {
            question["containing"] = json!([0])
        })
        .ends(1, "split: it does not apply");
    split
        .claiming("/refutation/route", json!("arithmetic"))
        .ends(1, "bound: ");
    split
        .claiming("/refutation/route", json!({"four_layers": {"flats": []}}))
        .ends(1, "split: four layers");
    let no_sections = |t, n| {
        split.with_json("manifest.json", "", |manifest| {
            manifest["question"]["object"]["set"] = json!({"t": t, "n": n});
            manifest["refutation"]["route"]["hyperplane"]["sections"] = json!([]);
        })
    };
    no_sections(11, 49).ends(1, "split: it is past the limit");
    no_sections(10, 35).ends(1, "census: the frame");
    split
        .claiming("/refutation", Value::Null)
        .ends(1, "refutation: ");
    split
        .claiming("/version", json!(2))
        .ends(2, "format version 2");
    let sections = "/refutation/route/hyperplane/sections";
    split
        .with_json("manifest.json", sections, remove(0))
        .ends(1, "split: the class");
    split
        .with_json("manifest.json", sections, |list| list[1] = list[0].clone())
        .ends(1, "split: section 2 is repeated");
    split
        .with_json("manifest.json", &format!("{sections}/0/sums"), remove(3))
        .ends(1, "case section-1");
    split
        .claiming(&format!("{sections}/0/sums/3"), json!(256))
        .ends(1, "split: section 1");

    bound.claiming(&n, json!(24)).ends(1, "bound: ");
    bound.claiming(&t, json!(10)).ends(1, "bound: ");
    let floors = |t, n| {
        bound.with_json("manifest.json", "/refutation", |argument| {
            argument["floors"] = json!([{"t": t, "n": n}])
        })
    };
    floors(8, 22).ends(1, "floor: the lemma gives 19 points in F_2^8");
    floors(8, 19).ends(1, "bound: ");
    Original::of("solve --code 8,5,3")
        .claiming("/question/object/code/k", json!(4))
        .ends(1, "bound: ");
    Original::of("solve --code 7,4,3")
        .claiming("/question/object/code/k", json!(5))
        .ends(1, "witness: ");

    whole.claiming(&t, json!(7)).ends(1, "case whole: formula");
    Original::of("solve -t 6 -n 10")
        .claiming(&t, json!(40))
        .ends(1, "route: t = 40");
    whole.claiming(&n, json!(8)).ends(1, "witness: ");
    whole
        .with_json("manifest.json", "/witness", |set| {
            set[0] = json!((1..4).fold(0, |sum, i| sum ^ set[i].as_u64().unwrap()))
        })
        .ends(1, "witness: ");
    whole
        .with_json("manifest.json", "/question", |question| {
            question["containing"] = json!([0])
        })
        .ends(1, "claim: ");
    let translation = json!([{"columns": [1, 2, 4, 8, 16, 32], "shift": 7}]);
    whole
        .claiming("/refutation/route/whole/symmetries", translation)
        .ends(1, "symmetry 1 does not keep");
}

#[test]
fn a_damaged_census_formula_or_proof_is_rejected() {
    let (split, census) = (Original::of("solve -t 9 -n 25"), "census.json.zst");
    split
        .with_json(census, "/classes", remove(32))
        .ends(1, "does not lead to a listed set");
    split
        .with_json(census, "/classes", remove(0))
        .ends(1, "census: the frame");
    split
        .with_json(census, "/classes/3/closure", remove(0))
        .ends(1, "census: class 4: it has");
    split
        .with_json(census, "/classes/3/closure/0/shift", |shift| {
            *shift = json!(shift.as_u64().unwrap() ^ 128)
        })
        .ends(1, "census: class 4");
    split
        .with_json(census, "/classes/3/closure/0/columns", |columns| {
            columns[0] = columns[1].clone()
        })
        .ends(1, "is singular");
    split
        .with_json(census, "/classes", |list| {
            list.as_array_mut()
                .unwrap()
                .push(json!({"points": [999], "closure": []}))
        })
        .ends(1, "outside");

    let [formula, proof] = ["cnf", "lrat"].map(|kind| split.case_file(kind));
    split
        .after(|folder| fs::remove_file(folder.join(&proof)).unwrap())
        .ends(1, "lrat is missing");
    let replace = |folder: &Path, kind| {
        fs::copy(
            folder.join(format!("section-1.{kind}.zst")),
            folder.join(split.case_file(kind)),
        )
        .unwrap()
    };
    split
        .after(|folder| _ = ["cnf", "lrat"].map(|kind| replace(folder, kind)))
        .ends(1, ": formula: ");
    split
        .after(|folder| _ = replace(folder, "lrat"))
        .ends(1, ": proof: ");
    split
        .with_bytes(&formula, |text| [&text[..], b"1 0\n"].concat())
        .ends(1, "formula: it has more than");
    split
        .with_bytes(&formula, |text| {
            String::from_utf8(text)
                .unwrap()
                .replace("p cnf ", "p cnf 1")
                .into()
        })
        .ends(1, "`p cnf` line");
    split
        .with_bytes(&proof, |_| Vec::new())
        .ends(1, "proof: it ends without the empty clause");
    split
        .with_bytes(&proof, |bytes| bytes[..bytes.len() - 2].into())
        .ends(1, "in the middle of a step");
    let with_lines = |edit: fn(&mut Vec<String>)| {
        split.with_bytes(&proof, |bytes| {
            let mut lines = as_text(&bytes);
            edit(&mut lines);
            lines.join("\n").into()
        })
    };
    with_lines(|_| {}).ends(0, "");
    with_lines(|lines| _ = lines.pop()).ends(1, "without the empty clause");
    with_lines(|lines| lines[0] = lines[0].replacen(" 0 ", " 0 99999999 ", 1))
        .ends(1, "hint 99999999");
}

#[test]
fn a_hostile_certificate_gets_neither_memory_nor_other_files() {
    let whole = Original::of("solve -t 6 -n 10");
    whole
        .with_bytes("whole.lrat.zst", |_| {
            zstd::encode_all(&vec![b' '; 1 << 26][..], 3).unwrap()
        })
        .ends(1, "unpacks to over");
    whole
        .with_bytes("whole.lrat.zst", |_| {
            b"9000000000000000000 9000000000000000000 0 0".into()
        })
        .ends(1, "past the limit");
    whole
        .claiming("/question/object/set/t", json!(24))
        .ends(1, "200 million");
    whole
        .with_json("manifest.json", "", |manifest| {
            manifest["path"] = json!("../elsewhere")
        })
        .ends(2, "unknown field");
    let link = |folder: &Path| {
        std::os::unix::fs::symlink(
            whole.0.path("proof/whole.lrat.zst"),
            folder.join("whole.lrat"),
        )
        .unwrap()
    };
    whole.after(link).ends(1, "a link");
}

#[test]
fn random_damage_never_gives_another_theorem() {
    let dir = Scratch::new();
    dir.copy(&project("tests/fixtures/v1/certificate"), "proof");
    let (theorem, names) = (
        dir.json("verify proof")["theorem"].take(),
        files(&dir.path("proof")),
    );
    let (original, mut rng, mut rejected) =
        (Original(dir), rand_pcg::Pcg64Mcg::seed_from_u64(1), 0);
    for name in names.iter().cycle().take(240) {
        let ran = original.with_bytes(name.file_name().unwrap().to_str().unwrap(), |mut bytes| {
            let place = rng.random_range(0..bytes.len());
            match rng.random_range(0..4) {
                0 => bytes.truncate(place),
                1 => _ = bytes.remove(place),
                2 => bytes[place] = rng.random_range(b'0'..=b'9'),
                _ => bytes[place] ^= 1 << rng.random_range(0..8),
            }
            bytes
        });
        assert!(matches!(ran.code, Some(1 | 2)) || ran.json()["theorem"] == theorem);
        rejected += usize::from(ran.code != Some(0));
    }
    assert!(rejected > 160);
}

#[test]
fn unfinished_work_leaves_no_certificate_and_none_is_overwritten() {
    let dir = Scratch::new();
    dir.run("solve -t 9 -n 25 --split none --proof proof --timeout 300ms")
        .ends(3, "unknown");
    dir.shell("ls -A proof").ends(2, "");
    assert_eq!(
        dir.json("solve -t 9 -n 25 --proof proof --discard-proofs")["evidence"],
        "certificate"
    );
    assert_eq!(files(&dir.path("proof")).len(), 2);
    dir.run("verify proof").ends(1, "is missing");
    dir.run("solve -t 6 -n 10 --proof proof")
        .ends(2, "not overwritten");
    dir.write("liar", "echo s UNSATISFIABLE; echo 999 0 0 > $2");
    for flag in ["", "--discard-proofs"] {
        dir.run(&format!(
            "solve -t 6 -n 9 --solver 'sh liar {{cnf}} {{proof}}' --proof lie {flag}"
        ))
        .ends(1, "case whole: proof");
        assert!(!dir.path("lie").exists());
    }
}
