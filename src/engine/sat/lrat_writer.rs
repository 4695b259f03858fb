//! Turns the steps of varisat's self-check into binary LRAT.
//!
//! Clauses get their own numbers here. Varisat's run on from the clauses loaded so far, which
//! clashes with later input clauses when loading already derives something.

use std::cell::Cell;
use std::io::Write;

use varisat::checker::{CheckedProofStep, CheckerData, ProofProcessor};

use super::binary_lrat::{push_addition, push_deletion};
use crate::trusted::encode::clauses::Literal;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::Result;

pub(super) struct LratWriter<'a> {
    out: &'a mut dyn Write,
    inputs: u64,
    /// The number of the input clause that is being loaded.
    loading: &'a Cell<u64>,
    /// Our number for each of varisat's.
    numbers: Vec<u64>,
    last: u64,
    deleted: Vec<u64>,
    refuted: bool,
    bytes: Vec<u8>,
    pulse: Pulse<'a>,
}

impl<'a> LratWriter<'a> {
    pub(super) fn new(
        out: &'a mut dyn Write,
        inputs: u64,
        loading: &'a Cell<u64>,
        control: &'a Control,
    ) -> Self {
        let (numbers, deleted, bytes, pulse) =
            (Vec::new(), Vec::new(), Vec::new(), Pulse::new(control));
        Self {
            out,
            inputs,
            loading,
            numbers,
            last: inputs,
            deleted,
            refuted: false,
            bytes,
            pulse,
        }
    }

    fn name(&mut self, id: u64, number: u64) {
        self.numbers
            .resize(self.numbers.len().max(id as usize + 1), 0);
        self.numbers[id as usize] = number;
    }

    fn derive(
        &mut self,
        id: u64,
        literals: impl Iterator<Item = Literal>,
        hints: &[u64],
    ) -> Result<()> {
        self.pulse.beat(16 + hints.len())?;
        self.bytes.clear();
        push_deletion(&mut self.bytes, self.deleted.drain(..).map(|it| it as i64));
        self.last += 1;
        let hints = hints.iter().map(|&hint| self.numbers[hint as usize] as i64);
        push_addition(&mut self.bytes, self.last as i64, literals, hints);
        self.name(id, self.last);
        Ok(self.out.write_all(&self.bytes)?)
    }
}

impl ProofProcessor for LratWriter<'_> {
    fn process_step(&mut self, step: &CheckedProofStep, data: CheckerData) -> anyhow::Result<()> {
        match *step {
            _ if self.refuted => {}
            CheckedProofStep::AddClause { id, .. } => self.name(id, self.loading.get()),
            CheckedProofStep::AtClause {
                id,
                clause,
                propagations,
                ..
            } => {
                let literals = clause.iter().map(|literal| {
                    let variable = data
                        .user_from_proof_var(literal.var())
                        .unwrap_or(literal.var());
                    variable.lit(literal.is_positive()).to_dimacs() as Literal
                });
                self.derive(id, literals, propagations)?;
                self.refuted = clause.is_empty();
            }
            CheckedProofStep::DeleteClause { id, .. }
            | CheckedProofStep::DeleteAtClause {
                id,
                keep_as_redundant: false,
                ..
            } => {
                // Input clauses stay: varisat merges duplicates, which other checkers keep apart.
                self.deleted
                    .extend(Some(self.numbers[id as usize]).filter(|&number| number > self.inputs));
            }
            _ => {}
        }
        Ok(())
    }
}
