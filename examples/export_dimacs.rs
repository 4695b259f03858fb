//! Exports a question as DIMACS, hands the file to a solver, and decodes the solver's answer.
//!
//!     cargo run --release --example export_dimacs

use std::fs::File;
use std::path::Path;

use sidon::{Control, Encoding, Error, FormulaFormat, Input, Question, Settings, Verdict};

fn main() -> Result<(), Error> {
    let scratch = tempfile::tempdir()?;
    let path = scratch.path().join("code.cnf");
    let control = Control::default();

    let mut settings = Settings::default();
    settings.encoding = Encoding::Matrix;
    let export = sidon::encode(
        &Question::code(11, 4, 5),
        &settings,
        FormulaFormat::Dimacs,
        &control,
    )?;
    sidon::save(&path, |out| export.write(out, &control))?;

    let output = your_solver(&path).map_err(|error| Error::Unfinished(error.to_string()))?;

    // The formula's comments say what it asks. The model is checked from the definition.
    let decoded = sidon::decode(
        Input::open(&path)?,
        Input::new("the solver's output", output.as_bytes())?,
        &control,
    )?;
    assert_eq!(decoded.answer.verdict, Verdict::Exists);
    let rows = decoded.answer.parity_check.unwrap_or_default();
    assert_eq!(
        sidon::check_parity_check(&rows)?.map(|code| code.d),
        Some(5)
    );
    println!("A {} has this parity-check matrix:", decoded.question);
    for row in rows {
        println!("{row:?}");
    }
    Ok(())
}

/// Stands for any program that reads DIMACS and answers in the format of the SAT competition.
fn your_solver(path: &Path) -> Result<String, Box<dyn std::error::Error>> {
    let mut solver = varisat::Solver::new();
    solver.add_dimacs_cnf(File::open(path)?)?;
    solver.solve()?;
    let Some(model) = solver.model() else {
        return Ok("s UNSATISFIABLE".into());
    };
    let values: Vec<_> = model
        .iter()
        .map(|literal| literal.to_dimacs().to_string())
        .collect();
    Ok(format!("s SATISFIABLE\nv {} 0", values.join(" ")))
}

#[test]
fn runs() -> Result<(), Error> {
    main()
}
