//! Entry points for the fuzzer in `fuzz/`. They exist only under `--cfg fuzzing`.

use std::path::PathBuf;
use std::time::Duration;

use clap::ValueEnum;

use crate::control::Control;
use crate::formats::{self, Content, Digits, Hints, InputFormat, Meaning};
use crate::report::census_file::Census;
use crate::space::sums::set_fault;
use crate::verify::manifest::MANIFEST;
use crate::verify::{self, Proofs, lrat};
use crate::{export, sat};

fn scratch_folder() -> PathBuf {
    std::env::var_os("SIDON_FUZZ_FOLDER")
        .expect("a scratch folder")
        .into()
}

fn read_set(bytes: &[u8], file_name: &str, hints: &Hints) {
    if let Ok(Content::Set { t, points }) =
        formats::read_bytes(bytes, file_name, hints).map(|it| it.content)
    {
        assert!(!points.is_empty() && set_fault(t, &points).is_none());
    }
}

/// A file's name and flags. Each byte picks one of its options or, as often, none.
fn flags(
    [name, meaning, from, column, digits, modulus, switches, t]: [u8; 8],
) -> (&'static str, Hints) {
    fn pick<T: Copy>(options: &[T], choice: u8) -> Option<T> {
        options
            .get(usize::from(choice) % (2 * options.len()))
            .copied()
    }
    let hints = Hints {
        meaning: pick(Meaning::value_variants(), meaning),
        from: pick(InputFormat::value_variants(), from),
        column: pick(&["all", "0", "1", "2", "point"], column).map(String::from),
        digits: pick(Digits::value_variants(), digits),
        modulus: pick(&[0x2, 0x3, 0x13, 0x1f, 0x11b], modulus),
        transpose: switches & 1 == 1,
        ignore_text: switches & 2 == 2,
        t: pick(&[0, 1, 4, 7, 24, 25, u32::MAX], t),
    };
    (
        pick(&["a.gen", "H.m", "a.alist", "sbox"], name).unwrap_or_default(),
        hints,
    )
}

/// Feeds the bytes to one reader, which may refuse them but must not panic or accept a falsehood.
pub fn read(reader: &str, bytes: &[u8]) {
    let control = &Control::default().within(Some(Duration::from_millis(50)));
    match reader {
        "set" => read_set(bytes, "", &Hints::default()),
        "flags" => {
            if let Some((choices, bytes)) = bytes.split_first_chunk() {
                let (file_name, hints) = flags(*choices);
                read_set(bytes, file_name, &hints);
            }
        }
        "npy" => {
            // The fuzzer would seldom get the header's length right.
            let header = bytes
                .iter()
                .position(|&byte| byte == b'\n')
                .map_or(0, |end| end + 1) as u16;
            read_set(
                &[b"\x93NUMPY\x01\0", &header.to_le_bytes()[..], bytes].concat(),
                "",
                &Hints::default(),
            );
        }
        "group" => {
            assert!(
                formats::group::parse(3, bytes)
                    .iter()
                    .flatten()
                    .all(|map| map.fault(3).is_none())
            )
        }
        "census" => {
            let path = scratch_folder().join("stored.json");
            std::fs::write(&path, bytes).expect("a writable folder");
            _ = Census::open(&path, control);
        }
        "dimacs" => {
            for output in ["s UNSATISFIABLE", "s SATISFIABLE\nv 1 3 0"] {
                _ = export::decode::decode(
                    ("", Box::new(bytes)),
                    ("", Box::new(output.as_bytes())),
                    control,
                );
            }
        }
        "output" => {
            // Only what a terminal or UTF-16 adds may stand between the letters of a refutation.
            let is_refutation =
                sat::output::read(bytes, 9).is_ok_and(|output| output.model.is_none());
            let mut letters = bytes.iter().map(u8::to_ascii_lowercase);
            assert!(
                !is_refutation
                    || b"unsat"
                        .iter()
                        .all(|due| letters.any(|letter| letter == *due))
            );
        }
        "lrat" => {
            let mut checker = lrat::Checker::new(control);
            let satisfiable = [[1, 2], [1, -2], [-1, 2], [-2, 3]];
            assert!(
                satisfiable
                    .iter()
                    .try_for_each(|clause| checker.assume(clause))
                    .and_then(|()| checker.refute(bytes))
                    .is_err()
            );
        }
        "manifest" => {
            // The folder holds the rest of a true certificate.
            let folder = scratch_folder();
            std::fs::write(folder.join(MANIFEST), bytes).expect("a writable folder");
            _ = verify::read_manifest(&folder)
                .and_then(|manifest| verify::verify(&folder, &manifest, Proofs::Kept, control));
        }
        other => panic!("there is no reader `{other}`"),
    }
}
