//! Counting a small formula's models, projected on its primary variables, by plain DPLL.

use crate::engine::sat::dimacs::Cnf;
use crate::trusted::encode::clauses::Literal;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::Result;

struct ModelCounter<'a> {
    /// For each literal, the clauses that hold its complement.
    watching: Vec<Vec<Box<[usize]>>>,
    is_true: Vec<bool>,
    trail: Vec<usize>,
    primaries: usize,
    pulse: Pulse<'a>,
}

fn index(literal: Literal) -> usize {
    2 * (literal.unsigned_abs() as usize - 1) + usize::from(literal < 0)
}

impl ModelCounter<'_> {
    /// Makes the literal true with all that follows, and returns false on a conflict.
    fn assign(&mut self, literal: usize) -> bool {
        let mut next = self.trail.len();
        self.is_true[literal] = true;
        self.trail.push(literal);
        while let Some(&assigned) = self.trail.get(next) {
            next += 1;
            for clause in &self.watching[assigned] {
                let mut open = clause.iter().filter(|&&other| !self.is_true[other ^ 1]);
                match (open.next(), open.next()) {
                    (None, _) => return false,
                    (Some(&unit), None) if !self.is_true[unit] => {
                        self.is_true[unit] = true;
                        self.trail.push(unit);
                    }
                    _ => {}
                }
            }
        }
        !self.is_true[literal ^ 1]
    }

    /// The models that agree with the trail. Past the primary variables, one is enough.
    fn count(&mut self, from: usize) -> Result<u64> {
        let Some(variable) = (from..self.is_true.len() / 2)
            .find(|v| !self.is_true[2 * v] && !self.is_true[2 * v + 1])
        else {
            return Ok(1);
        };
        self.pulse.beat(1)?;
        let (depth, mut models) = (self.trail.len(), 0);
        for literal in [2 * variable, 2 * variable + 1] {
            if (models == 0 || variable < self.primaries) && self.assign(literal) {
                models += self.count(variable + 1)?;
            }
            self.trail
                .drain(depth..)
                .for_each(|undone| self.is_true[undone] = false);
        }
        Ok(models)
    }
}

pub(crate) fn models(cnf: &Cnf, control: &Control) -> Result<u64> {
    let literals = 2 * cnf.counts(control)?.variables as usize;
    let (mut watching, mut units) = (vec![Vec::new(); literals], Vec::new());
    cnf.formula.emit(&mut |clause| {
        let clause: Box<[usize]> = clause.iter().copied().map(index).collect();
        units.extend(clause.first().filter(|_| clause.len() == 1));
        clause
            .iter()
            .for_each(|&literal| watching[literal ^ 1].push(clause.clone()));
        Ok(())
    })?;
    let (is_true, primaries) = (vec![false; literals], cnf.formula.primaries());
    let mut counter = ModelCounter {
        watching,
        is_true,
        trail: Vec::new(),
        primaries,
        pulse: Pulse::new(control),
    };
    if units.into_iter().all(|unit| counter.assign(unit)) {
        counter.count(0)
    } else {
        Ok(0)
    }
}
