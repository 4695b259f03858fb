//! A formula for pseudo-Boolean solvers. Its counting is in linear constraints.

use std::io::Write;

use crate::engine::sat::dimacs::{Cnf, FileKind};
use crate::trusted::encode::clauses::{Counts, Literal};
use crate::trusted::problem::case::CaseName;
use crate::trusted::problem::question::Question;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::Result;

/// The strict format has no negated variables, so w(1 - x) gives its w to the other side.
fn write_constraint(line: &mut Vec<u8>, terms: &[(usize, Literal)], least: usize) {
    let (mut bound, mut digits) = (least as i64, itoa::Buffer::new());
    for &(weight, literal) in terms {
        bound -= if literal < 0 { weight as i64 } else { 0 };
        line.push(if literal < 0 { b'-' } else { b'+' });
        line.extend_from_slice(digits.format(weight).as_bytes());
        line.extend_from_slice(b" x");
        line.extend_from_slice(digits.format(literal.abs()).as_bytes());
        line.push(b' ');
    }
    line.extend_from_slice(b">= ");
    line.extend_from_slice(digits.format(bound).as_bytes());
    line.extend_from_slice(b" ;\n");
}

pub(super) fn write(
    cnf: &Cnf,
    question: &Question,
    out: &mut dyn Write,
    control: &Control,
) -> Result<Counts> {
    let (mut line, mut pulse) = (Vec::new(), Pulse::new(control));
    let Counts { variables, clauses } = cnf.formula.emit_linear(&mut |_, _| pulse.beat(1))?;
    writeln!(out, "* #variable= {variables} #constraint= {clauses}")?;
    cnf.write_comments(FileKind::Opb, question, CaseName::Whole, out)?;
    cnf.formula.emit_linear(&mut |terms, least| {
        pulse.beat(1)?;
        line.clear();
        write_constraint(&mut line, terms, least);
        Ok(out.write_all(&line)?)
    })
}
