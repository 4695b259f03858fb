//! The largest set, for MaxSAT solvers: a question's clauses are hard, and each point is wanted.

use std::io::Write;

use crate::engine::sat::dimacs::{Cnf, FileKind, write_clause};
use crate::trusted::encode::clauses::{Counts, Literal};
use crate::trusted::encode::style::{Encoding, Style};
use crate::trusted::problem::case::CaseName;
use crate::trusted::problem::question::Question;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

/// Refuses a formula whose models cannot have every size from some on.
pub(super) fn require_open_size(question: &Question, style: Style) -> Result<()> {
    let has_one_size = question.maximal || style.exact || style.encoding == Encoding::Matrix;
    if has_one_size || question.parameters().is_some() {
        refuse!(
            "--format wcnf asks for the largest set, so it takes no --code, --maximal, --exact or \
             --encoding matrix"
        );
    }
    Ok(())
}

/// Each primary variable, with the number of points that it stands for.
fn soft_clauses(cnf: &Cnf) -> impl Iterator<Item = (Literal, usize)> {
    (1..).zip(cnf.points_of_variables().into_iter().map(|it| it.len()))
}

/// The weight of the soft clauses that a model fails.
pub(super) fn cost(cnf: &Cnf, model: &[Literal]) -> usize {
    let failed = soft_clauses(cnf).filter(|(variable, _)| !model.contains(variable));
    failed.map(|(_, weight)| weight).sum()
}

/// In the form with a `p` line, which is the one that clasp reads.
pub(super) fn write(
    cnf: &Cnf,
    question: &Question,
    out: &mut dyn Write,
    control: &Control,
) -> Result<Counts> {
    let mut counts = cnf.counts(control)?;
    counts.clauses += cnf.formula.primaries() as u64;
    let hard = cost(cnf, &[]) as Literal + 1;
    cnf.write_comments(FileKind::Wcnf, question, CaseName::Whole, out)?;
    writeln!(out, "p wcnf {} {} {hard}", counts.variables, counts.clauses)?;
    cnf.write_clauses(Some(hard), out, control)?;
    let mut line = Vec::new();
    for (variable, weight) in soft_clauses(cnf) {
        write_clause(out, &mut line, [weight as Literal, variable])?;
    }
    Ok(counts)
}
