//! All cases in one incremental formula. They share variables, and each has a selector and a cube.

use std::io::Write;

use crate::engine::sat::dimacs::{Cnf, VERSION, write_clause};
use crate::solve::driver::derivation::Derivation;
use crate::trusted::encode::clauses::Literal;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::Result;
use crate::trusted::support::limits;

pub(super) fn write(derivation: &Derivation, out: &mut dyn Write, control: &Control) -> Result<()> {
    let shared = most_variables(derivation, control)?;
    writeln!(
        out,
        "c If every cube is unsatisfiable, there is no {}.",
        derivation.question
    )?;
    writeln!(out, "c sidon-icnf {{\"version\":{VERSION}}}\np inccnf")?;
    let selected = || derivation.case_names().iter().zip(shared + 1..);
    let (mut line, mut pulse) = (Vec::new(), Pulse::new(control));
    for (&name, selector) in selected() {
        let case = derivation.case(name);
        let cnf = Cnf::new(&case, derivation.style)?;
        writeln!(out, "c Variable {selector} selects case {name}.")?;
        for entry in cnf.legend() {
            writeln!(out, "c {entry}")?;
        }
        cnf.formula.emit(&mut |clause| {
            pulse.beat(1)?;
            write_clause(out, &mut line, [-selector].iter().chain(clause).copied())
        })?;
    }
    if derivation.case_names().is_empty() {
        // With no cube at all, solvers would call the empty formula satisfiable.
        writeln!(out, "c No case is left.\n-1 0\na 1 0")?;
    }
    for (_, selector) in selected() {
        writeln!(out, "a {selector} 0")?;
    }
    Ok(())
}

/// The most variables of any case. The selectors come after them, so this pass has to come first.
fn most_variables(derivation: &Derivation, control: &Control) -> Result<Literal> {
    let (mut variables, mut clauses) = (0, 0);
    for &name in derivation.case_names() {
        let counts = Cnf::new(&derivation.case(name), derivation.style)?.counts(control)?;
        variables = counts.variables.max(variables);
        clauses += counts.clauses;
        limits::clauses(clauses as f64)?;
    }
    Ok(variables)
}
