//! Feeds bytes to one of the library's readers, which may refuse them but must neither panic nor
//! accept a falsehood. It runs from the project's folder.

use std::fs;
use std::time::Duration;

use clap::ValueEnum;
use sidon::FormulaFormat::{Dimacs, Icnf, Opb, Wcnf};
use sidon::{
    Array, Census, Certificate, Content, Control, Digits, Error, Hints, Input, InputFormat,
    Meaning, Question, Set, Settings, Shard, Verdict,
};
use tempfile::TempDir;

pub struct Reader {
    name: String,
    patience: Duration,
    /// Holds two true certificates, `true` and `chain`, and `false`, which claims that F_2^5 has no
    /// 7 points.
    scratch: TempDir,
    /// The satisfiable formula of that false claim, in each format that `decode` reads.
    formulas: [Vec<u8>; 4],
    /// One that has proofs: of 8 points.
    unsatisfiable: Vec<u8>,
}

impl Reader {
    pub fn new(name: &str, patience: Duration) -> Self {
        let scratch = TempDir::new().unwrap();
        let (question, settings, control) =
            (Question::set(5, 7), Settings::default(), Control::default());
        sidon::encode_cases(&question, &settings, scratch.path().join("false"), &control).unwrap();
        let encode = |question: &Question, format| {
            let (export, mut text) = (
                sidon::encode(question, &settings, format, &control),
                Vec::new(),
            );
            export.unwrap().write(&mut text, &control).unwrap();
            text
        };
        let formulas = [Dimacs, Icnf, Opb, Wcnf].map(|format| encode(&question, format));
        fs::write(scratch.path().join("a.cnf"), &formulas[0]).unwrap();
        for (name, fixture) in [("true", "v1/certificate"), ("chain", "v5/chain")] {
            let copy = scratch.path().join(name);
            fs::create_dir(&copy).unwrap();
            for file in fs::read_dir(format!("tests/fixtures/{fixture}"))
                .unwrap()
                .flatten()
            {
                fs::copy(file.path(), copy.join(file.file_name())).unwrap();
            }
        }
        Self {
            name: name.into(),
            patience,
            scratch,
            formulas,
            unsatisfiable: encode(&Question::set(5, 8), Dimacs),
        }
    }

    pub fn feed(&self, bytes: &[u8]) -> Result<(), Error> {
        let control = &Control::default().within(self.patience);
        let input = || Input::new("", bytes);
        let verify = |file: &str, certificate: &str| {
            fs::write(self.scratch.path().join(file), bytes)?;
            sidon::verify(self.scratch.path().join(certificate), control).map(drop)
        };
        match &self.name[..] {
            "set" => read_set(input()?, &Hints::default()),
            "list" => {
                let (choices, bytes) = bytes.split_first_chunk().unwrap_or((&[0; 8], b""));
                let (file_name, hints) = flags(*choices);
                // Most lists are not of S-boxes, so a refusal here says nothing.
                _ = sidon::read_sboxes(Input::new(file_name, bytes)?, &hints, control);
                let readings = sidon::read_each(Input::new(file_name, bytes)?, &hints, control)?;
                readings.into_iter().for_each(|it| assert_whole(it.content));
                Ok(())
            }
            "flags" => {
                let (choices, bytes) = bytes.split_first_chunk().unwrap_or((&[0; 8], b""));
                let (file_name, hints) = flags(*choices);
                let numbers: Vec<u32> = bytes.iter().map(|&byte| u32::from(byte % 32)).collect();
                let rows: Vec<Vec<u32>> = numbers.split(|&it| it == 31).map(Vec::from).collect();
                for array in [Array::List(&numbers), Array::Rows(&rows)] {
                    _ = sidon::read_array(array, &hints);
                }
                read_set(Input::new(file_name, bytes)?, &hints)
            }
            "npy" => {
                // The fuzzer would seldom get the header's length right.
                let header = bytes.iter().position(|&byte| byte == b'\n');
                let length = header.map_or(0, |end| end as u16 + 1).to_le_bytes();
                let file = [b"\x93NUMPY\x01\0", &length[..], bytes].concat();
                read_set(Input::new("", &file[..])?, &Hints::default())
            }
            "group" => {
                let maps = sidon::read_group(input()?, 3)?;
                Question::set(3, 1).kept_by(maps).validate().unwrap();
                Ok(())
            }
            "census" => Census::open(input()?, control).map(drop),
            "dimacs" => {
                let decode = |output: &str| {
                    sidon::decode(input()?, Input::new("", output.as_bytes())?, control)
                };
                _ = decode("s SATISFIABLE\nv 1 3 0");
                _ = decode("s OPTIMUM FOUND\nv 1 0");
                decode("s UNSATISFIABLE").map(drop)
            }
            "output" => {
                // Only what a terminal or UTF-16 adds may stand between a refutation's letters.
                let says = |word: &[u8]| {
                    let mut letters = bytes.iter().map(u8::to_ascii_lowercase);
                    word.iter().all(|due| letters.any(|letter| letter == *due))
                };
                let decode = |formula: &Vec<u8>| {
                    let answer =
                        sidon::decode(Input::new("", &formula[..])?, input()?, control)?.answer;
                    assert!(
                        says(b"unsat") || says(b"solutions0") || answer.verdict != Verdict::None
                    );
                    Ok::<_, Error>(answer)
                };
                let [answer, ..] = self.formulas.each_ref().map(decode);
                let answer = answer?;
                answer
                    .evidence
                    .map(drop)
                    .ok_or_else(|| Error::Unfinished(answer.reason.concat()))
            }
            "lrat" => Err(verify("false/whole.lrat", "false").expect_err("a false claim verifies")),
            "drat" => {
                let check = |formula: &[u8]| {
                    sidon::decode_proof(Input::new("", formula)?, input()?, None, control)
                };
                let wrongly = check(&self.formulas[0]);
                assert!(!wrongly.is_ok_and(|it| it.answer.verdict != Verdict::Unknown));
                check(&self.unsatisfiable).map(drop)
            }
            "suite" => {
                fs::write(self.scratch.path().join("suite.json"), bytes)?;
                sidon::crosscheck_suite(self.scratch.path(), None, self.patience, control).map(drop)
            }
            "manifest" => verify("true/manifest.json", "true"),
            "chain" => verify("chain/manifest.json", "chain"),
            "closure" => verify("chain/census-8.json", "chain"),
            "hints" => verify("chain/hints.json", "chain"),
            "archive" => {
                let verified = verify("archive", "archive");
                _ = Census::open_path(self.scratch.path().join("archive"), control);
                verified
            }
            "state" => {
                let state = self.scratch.path().join("state");
                fs::create_dir_all(&state)?;
                fs::write(state.join("whole.json"), bytes)?;
                let certificate = Certificate::open(self.scratch.path().join("false"), control)?;
                let outcome = certificate.verify_shard(Some(&state), Shard::ALL, control);
                Err(outcome.expect_err("a false claim verifies"))
            }
            other => panic!("there is no reader `{other}`"),
        }
    }
}

fn assert_whole(content: Content) {
    if let Content::Set(set) = content {
        assert_eq!(Set::new(set.t(), set.points().to_vec()), Ok(set));
    }
}

fn read_set(input: Input, hints: &Hints) -> Result<(), Error> {
    sidon::read(input, hints, &Control::default()).map(|it| assert_whole(it.content))
}

/// A file's name and flags. Each byte picks one of its options or, as often, none.
fn flags(choices: [u8; 8]) -> (&'static str, Hints) {
    fn pick<T: Copy>(options: &[T], choice: u8) -> Option<T> {
        options
            .get(usize::from(choice) % (2 * options.len()))
            .copied()
    }
    let [name, meaning, from, column, digits, modulus, switches, t] = choices;
    let mut hints = Hints::default();
    hints.meaning = pick(Meaning::value_variants(), meaning);
    hints.from = pick(InputFormat::value_variants(), from);
    hints.column = pick(&["all", "0", "1", "2", "point"], column).map(String::from);
    hints.digits = pick(Digits::value_variants(), digits);
    hints.modulus = pick(&[0x2, 0x3, 0x13, 0x1f, 0x11b], modulus);
    hints.transpose = switches & 1 == 1;
    hints.ignore_text = switches & 2 == 2;
    hints.t = pick(&[0, 1, 4, 7, 24, 25, u32::MAX], t);
    (
        pick(&["a.gen", "H.m", "a.alist", "sbox"], name).unwrap_or_default(),
        hints,
    )
}
