//! Solving with varisat. It has no interrupt, so it is stopped by a proof target that fails.

use std::cell::Cell;
use std::io::{self, Write};

use varisat::solver::SolverError;
use varisat::{ExtendFormula, Lit, ProofFormat, Solver};

use super::lrat_writer::LratWriter;
use crate::engine::sat::dimacs::{Cnf, Model};
use crate::trusted::encode::clauses::Literal;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::{Error, Result};

pub(crate) enum Proof<'a> {
    Discarded,
    /// As text.
    Drat(&'a mut dyn Write),
    /// In the binary form.
    Lrat(&'a mut dyn Write),
}

/// Passes bytes on until the job should stop.
struct Stoppable<'a> {
    out: Option<&'a mut dyn Write>,
    control: &'a Control,
}

impl Write for Stoppable<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.control.check().map_err(io::Error::other)?;
        self.out
            .as_mut()
            .map_or(Ok(bytes.len()), |out| out.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Session<'a> {
    solver: Solver<'a>,
    control: &'a Control,
}

impl<'a> Session<'a> {
    /// Adds the clauses, keeping their count in `loaded`.
    fn load(&mut self, cnf: &Cnf, loaded: &Cell<u64>) -> Result<()> {
        let (mut pulse, mut literals) = (Pulse::new(self.control), Vec::new());
        // Made in order, the variables keep their numbers in proofs.
        (0..cnf.counts(self.control)?.variables).try_for_each(|_| {
            self.solver.new_var();
            pulse.beat(1)
        })?;
        cnf.formula.emit(&mut |clause| {
            loaded.set(loaded.get() + 1);
            literals.clear();
            literals.extend(
                clause
                    .iter()
                    .map(|&literal| Lit::from_dimacs(literal as isize)),
            );
            self.solver.add_clause(&literals);
            pulse.beat(1)
        })?;
        Ok(())
    }

    fn failure(&self, error: SolverError) -> Error {
        self.control.check().err().unwrap_or_else(|| match error {
            SolverError::ProofIoError { cause } => cause.into(),
            SolverError::ProofProcessorError { cause } => {
                cause.downcast().unwrap_or_else(|cause| {
                    Error::CheckFailed(format!("varisat's proof is wrong: {cause}"))
                })
            }
            other => Error::Unfinished(format!("varisat failed: {other}")),
        })
    }

    fn solve(&mut self) -> Result<Model> {
        if !self.solver.solve().map_err(|error| self.failure(error))? {
            return Ok(None);
        }
        let model = self
            .solver
            .model()
            .ok_or(Error::Unfinished("varisat gave no model".into()))?;
        Ok(Some(
            model
                .iter()
                .filter(|literal| literal.is_positive())
                .map(|literal| literal.to_dimacs() as Literal)
                .collect(),
        ))
    }
}

pub(crate) fn solve(cnf: &Cnf, proof: Proof, control: &Control) -> Result<Model> {
    let (loaded, mut lrat) = (Cell::new(0), None);
    let mut session = Session {
        solver: Solver::new(),
        control,
    };
    match proof {
        Proof::Discarded => session
            .solver
            .write_proof(Stoppable { out: None, control }, ProofFormat::BinaryDrat),
        Proof::Drat(out) => session.solver.write_proof(
            Stoppable {
                out: Some(out),
                control,
            },
            ProofFormat::Drat,
        ),
        Proof::Lrat(out) => {
            let inputs = cnf.counts(control)?.clauses;
            session
                .solver
                .add_proof_processor(lrat.insert(LratWriter::new(out, inputs, &loaded, control)));
        }
    }
    session.load(cnf, &loaded)?;
    let model = session.solve()?;
    session
        .solver
        .close_proof()
        .map_err(|error| session.failure(error))?;
    Ok(model)
}
