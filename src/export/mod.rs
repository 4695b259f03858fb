//! A plan's cases for other programs, and their answers back.

pub(crate) mod decode;
pub(crate) mod dlx;

use std::io::Write;
use std::path::Path;

use rayon::prelude::*;

use crate::control::{Control, Pulse};
use crate::encode::clauses::Literal;
use crate::encode::dimacs::{Header, write_clause};
use crate::encode::{Formula, VERSION};
use crate::error::Result;
use crate::files::{self, NewFolder};
use crate::limits;
use crate::problem::case::Case;
use crate::solve::certify;
use crate::solve::planner::Plan;

pub(crate) fn dimacs(
    plan: &Plan,
    name: &str,
    case: &Case,
    out: &mut dyn Write,
    control: &Control,
) -> Result<()> {
    Formula::new(case, plan.style)?
        .write(
            &Header::new(&plan.question, name, case, plan.style),
            out,
            control,
        )
        .map(drop)
}

/// A certificate that lacks only its proofs: `NAME.lrat` beside each `NAME.cnf`.
pub(crate) fn folder(plan: &Plan, folder: NewFolder, control: &Control) -> Result<()> {
    let progress = control.progress("formulas", plan.cases().count());
    plan.cases().par_bridge().try_for_each(|(name, case)| {
        let path: &Path = &folder.partial().join(format!("{name}.cnf"));
        files::write(path, |out| dimacs(plan, &name, &case, out, control)).map(|()| progress.step())
    })?;
    certify::write_outline(folder.partial(), &plan.question, None, Some(plan), control)?;
    folder.finish()
}

/// All cases in one incremental formula. They share variables, and each has a selector and a cube.
pub(crate) fn icnf(plan: &Plan, out: &mut dyn Write, control: &Control) -> Result<()> {
    let (mut shared, mut clauses) = (0, 0);
    for (_, case) in plan.cases() {
        let counts = Formula::new(&case, plan.style)?.counts(control)?;
        (shared, clauses) = (shared.max(counts.variables), clauses + counts.clauses);
        limits::clauses(clauses as f64)?;
    }
    writeln!(
        out,
        "c If every cube is unsatisfiable, there is no {}.",
        plan.question
    )?;
    writeln!(out, "c sidon-icnf {{\"version\":{VERSION}}}\np inccnf")?;
    let (mut line, mut pulse, mut selector) = (Vec::new(), Pulse::new(control), shared);
    for (name, case) in plan.cases() {
        selector += 1;
        let formula = Formula::new(&case, plan.style)?;
        writeln!(out, "c Variable {selector} selects case {name}.")?;
        formula
            .legend()
            .iter()
            .try_for_each(|line| writeln!(out, "c {line}"))?;
        let guarded = |clause: &[Literal]| [&[-selector], clause].concat();
        formula.emit(&mut |clause| {
            pulse
                .beat(1)
                .and_then(|()| write_clause(out, &mut line, guarded(clause)))
        })?;
    }
    if selector == shared {
        // With no cube at all, solvers would call the empty formula satisfiable.
        writeln!(out, "c No case is left.\n-1 0\na 1 0")?;
    }
    Ok((shared + 1..=selector).try_for_each(|selector| writeln!(out, "a {selector} 0"))?)
}
