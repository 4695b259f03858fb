//! Proves that no binary [24,15,5] code exists, and checks the certificate as a stranger would.
//!
//!     cargo run --release --example prove_non_existence

use std::time::Duration;

use sidon::{Control, Error, Event, Evidence, Question, Settings, Verdict};

fn main() -> Result<(), Error> {
    let scratch = tempfile::tempdir()?;
    let folder = scratch.path().join("certificate");
    let control = Control::default()
        .within(Duration::from_secs(600))
        .with_listener(|event| {
            if let Event::Progress {
                label,
                done: 0,
                total,
                ..
            } = event
            {
                eprintln!("{label}: {total} to do");
            }
        });

    let question = Question::code(24, 15, 5);
    let answer = sidon::certify(&question, &Settings::default(), &folder, &control)?;
    // Had the time run out, the verdict would be unknown, and there would be no folder.
    assert_eq!(answer.verdict, Verdict::None);
    assert_eq!(answer.evidence, Some(Evidence::Certificate));

    // This half needs no Cargo feature.
    let verified = sidon::verify(&folder, &control)?;
    assert_eq!(verified.theorem, format!("There is no {question}."));
    println!("{}\n{}", verified.steps.join("\n"), verified.theorem);
    Ok(())
}

#[test]
fn runs() -> Result<(), Error> {
    main()
}
