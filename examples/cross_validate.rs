//! Asks three engines for smax(7), then checks every method against every other up to F_2^6.
//!
//!     cargo run --release --example cross_validate

use std::time::Duration;

use sidon::{Control, Engine, Error, Settings};

fn main() -> Result<(), Error> {
    let control = Control::default();

    // A named engine does all the work itself, and consults no bound.
    let mut sets = Vec::new();
    for engine in [Engine::Varisat, Engine::Bitset, Engine::Cover] {
        let mut settings = Settings::default();
        settings.engine = engine;
        let found = sidon::max(7, &settings, &control, |_| Ok(()))?;
        println!(
            "{engine:?}: smax(7) = {} ({})",
            found.upper,
            found.evidence.description()
        );
        assert_eq!((found.lower(), found.upper), (12, 12));
        sets.push(sidon::Set::new(7, found.witness)?.into());
    }

    // The census has one class of that size, so their sets must be equivalent.
    assert_eq!(sidon::classify(7, 12, &control)?.classes.len(), 1);
    for set in &sets[1..] {
        assert!(sidon::equiv(&sets[0], set, &control)?.map.is_some());
    }

    let report = sidon::crosscheck(6, None, Duration::from_secs(60), &control)?;
    assert!(report.agree);
    println!(
        "{} methods agree on {} sizes.",
        report.columns.len(),
        report.rows.len()
    );
    Ok(())
}

#[test]
fn runs() -> Result<(), Error> {
    main()
}
