//! Entry points for the fuzzer in `fuzz/`. They exist only under `--cfg fuzzing`.

use std::time::Duration;

use crate::control::Control;
use crate::formats::{self, Content, Hints};
use crate::space::sums::set_fault;
use crate::verify::manifest::MANIFEST;
use crate::verify::{self, Proofs, lrat};
use crate::{export, sat};

/// Feeds the bytes to one reader, which may refuse them but must not panic or accept a falsehood.
pub fn read(reader: &str, bytes: &[u8]) {
    let control = &Control::default().within(Some(Duration::from_millis(50)));
    match reader {
        "set" => {
            let text = String::from_utf8_lossy(bytes);
            if let Ok(Content::Set { t, points }) =
                formats::read_text(&text, &Hints::default()).map(|it| it.content)
            {
                assert_eq!(set_fault(t, &points), None);
            }
            assert!(formats::group::parse(3, &text).iter().flatten().all(|map| map.fault(3).is_none()));
        }
        "dimacs" => {
            for output in ["s UNSATISFIABLE", "s SATISFIABLE\nv 1 3 0"] {
                _ = export::decode::decode(("", Box::new(bytes)), ("", Box::new(output.as_bytes())), control);
            }
        }
        "output" => {
            assert!(
                sat::output::read(bytes, 9, &mut None) != Ok(None)
                    || bytes.windows(5).any(|word| word == b"UNSAT")
            )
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
            let folder =
                std::path::PathBuf::from(std::env::var_os("SIDON_FUZZ_FOLDER").expect("a scratch folder"));
            std::fs::write(folder.join(MANIFEST), bytes).expect("a writable folder");
            _ = verify::read_manifest(&folder)
                .and_then(|manifest| verify::verify(&folder, &manifest, Proofs::Kept, control));
        }
        other => panic!("there is no reader `{other}`"),
    }
}
