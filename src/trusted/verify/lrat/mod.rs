//! A streaming checker for LRAT proofs (Cruz-Filipe, Heule, Hunt, Kaufmann, Schneider-Kamp 2017).
//!
//! The invariant, by lemma 13: if the formula is satisfiable, so are the live clauses. Deleting a
//! clause keeps it, and a clause is added only after `derive` has shown that it does too. So a
//! formula is unsatisfiable once the empty clause is derived. Hints only say where to look.

pub(crate) mod foreign;
mod reader;

use std::io::BufRead;

use rustc_hash::FxHashMap;

use self::reader::{ProofReader, ProofStep};
use crate::trusted::encode::clauses::Literal;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::{Result, reject, require};

const MOST_VARIABLES: u64 = 1 << 24;
/// The memory that the clauses alive at one time may take.
const MOST_BYTES: usize = 1 << 30;
const NO_CONFLICT: &str = "its hints lead to no conflict";

type ClauseId = i64;

fn footprint(clause: &[Literal]) -> usize {
    64 + size_of_val(clause)
}

/// The literals that are assumed false, or follow to be.
#[derive(Default)]
struct Assignment {
    /// By [`slot`], for both literals of every variable seen so far.
    is_false: Vec<bool>,
    /// The false literals, each once, in the order in which they became so.
    trail: Vec<Literal>,
}

fn slot(literal: Literal) -> usize {
    2 * literal.unsigned_abs() as usize + usize::from(literal < 0)
}

impl Assignment {
    /// Makes room for a literal that was read, and for its complement.
    fn admit(&mut self, literal: i64) -> Result<Literal> {
        require!(
            literal.unsigned_abs() <= MOST_VARIABLES,
            "variable {literal} is past the limit of {MOST_VARIABLES}"
        );
        let literal = literal as Literal;
        let slots = slot(-literal.abs()) + 1;
        self.is_false.resize(slots.max(self.is_false.len()), false);
        Ok(literal)
    }

    fn is_false(&self, literal: Literal) -> bool {
        self.is_false[slot(literal)]
    }

    fn is_true(&self, literal: Literal) -> bool {
        self.is_false(-literal)
    }

    /// Makes the literal false, and returns whether it was true: a conflict.
    fn falsify(&mut self, literal: Literal) -> bool {
        if !std::mem::replace(&mut self.is_false[slot(literal)], true) {
            self.trail.push(literal);
        }
        self.is_true(literal)
    }

    fn undo_to(&mut self, length: usize) {
        for literal in self.trail.drain(length..) {
            self.is_false[slot(literal)] = false;
        }
    }
}

/// Where a run of positive hints has led.
struct Propagation {
    /// Whether the assumptions contradict the live clauses.
    conflict: bool,
    /// The clause that the negative hint after the run names, or `None` at the end of the step.
    next_partner: Option<ClauseId>,
}

pub(crate) struct Checker<'a> {
    /// The live clauses.
    clauses: FxHashMap<ClauseId, Box<[Literal]>>,
    /// The sum of their footprints.
    bytes: usize,
    assignment: Assignment,
    pulse: Pulse<'a>,
}

impl<'a> Checker<'a> {
    pub(crate) fn new(control: &'a Control) -> Self {
        Self {
            clauses: FxHashMap::default(),
            bytes: 0,
            assignment: Assignment::default(),
            pulse: Pulse::new(control),
        }
    }

    /// Takes the next clause of the formula. They are numbered from 1.
    pub(crate) fn add_original(&mut self, clause: &[Literal]) -> Result<()> {
        for &literal in clause {
            self.assignment.admit(literal.into())?;
        }
        self.store(self.clauses.len() as ClauseId + 1, clause)
    }

    /// Checks the proof up to its empty clause, and returns the number of clauses that it derives.
    pub(crate) fn refute(mut self, proof: impl BufRead) -> Result<u64> {
        let mut reader = ProofReader::new(proof)?;
        let (mut clause, mut derived) = (Vec::new(), 0);
        while let Some(step) = reader.step()? {
            match step {
                ProofStep::Delete => self.delete(&mut reader)?,
                ProofStep::Add { id } => {
                    self.derive(&mut reader, &mut clause)
                        .map_err(|error| error.at(format!("clause {id}")))?;
                    derived += 1;
                    if clause.is_empty() {
                        return Ok(derived);
                    }
                    self.store(id, &clause)?;
                }
            }
        }
        reject!("it ends without the empty clause")
    }

    fn store(&mut self, id: ClauseId, clause: &[Literal]) -> Result<()> {
        self.bytes += footprint(clause);
        require!(
            self.bytes <= MOST_BYTES,
            "its live clauses are past the limit of {} MB",
            MOST_BYTES >> 20
        );
        let is_free = id > 0 && self.clauses.insert(id, clause.into()).is_none();
        require!(is_free, "clause number {id} is not free");
        self.pulse.beat(1)
    }

    fn delete(&mut self, reader: &mut ProofReader<impl BufRead>) -> Result<()> {
        while let Some(id) = reader.item()? {
            if let Some(clause) = self.clauses.remove(&id) {
                self.bytes -= footprint(&clause);
            }
            self.pulse.beat(1)?;
        }
        Ok(())
    }

    /// Reads a clause with its hints, and checks that adding it keeps the invariant.
    fn derive(
        &mut self,
        reader: &mut ProofReader<impl BufRead>,
        clause: &mut Vec<Literal>,
    ) -> Result<()> {
        let is_tautology = self.assume_false(reader)?;
        // The trail holds just the clause's literals, without repeats, its first one first.
        clause.clone_from(&self.assignment.trail);
        let Propagation {
            conflict,
            next_partner,
        } = self.propagate(reader, is_tautology)?;
        if conflict {
            // Lemma 13a (propagation, RUP): the live clauses imply this one. Other hints are idle.
            if next_partner.is_some() {
                while reader.item()?.is_some() {}
            }
            return Ok(());
        }
        // The empty clause has no literal to resolve on, so only a conflict can give it.
        let Some(&pivot) = clause.first() else {
            reject!("{NO_CONFLICT}")
        };
        self.check_resolvents(reader, pivot, next_partner)
    }

    /// Starts afresh by assuming each literal of the next clause false, and returns whether that is
    /// a conflict already.
    fn assume_false(&mut self, reader: &mut ProofReader<impl BufRead>) -> Result<bool> {
        self.assignment.undo_to(0);
        let mut conflict = false;
        while let Some(literal) = reader.item()? {
            let literal = self.assignment.admit(literal)?;
            conflict |= self.assignment.falsify(literal);
        }
        Ok(conflict)
    }

    /// Follows a run of positive hints. Each must name a live clause with at most one literal that
    /// is not false. That literal follows from the assumptions; with none, they are in conflict.
    fn propagate(
        &mut self,
        reader: &mut ProofReader<impl BufRead>,
        mut conflict: bool,
    ) -> Result<Propagation> {
        loop {
            let hint = match reader.item()? {
                Some(hint @ 1..) => hint,
                other => {
                    return Ok(Propagation {
                        conflict,
                        next_partner: other.map(|negative| -negative),
                    });
                }
            };
            self.pulse.beat(1)?;
            let Some(clause) = self.clauses.get(&hint) else {
                reject!("hint {hint} is no live clause")
            };
            if conflict {
                continue;
            }
            let mut open = clause
                .iter()
                .filter(|&&literal| !self.assignment.is_false(literal));
            match open.next() {
                None => conflict = true,
                Some(&unit) => {
                    require!(open.all(|&other| other == unit), "hint {hint} is not unit");
                    let clashes = self.assignment.falsify(-unit);
                    debug_assert!(!clashes, "the unit was not false");
                }
            }
        }
    }

    /// Lemma 13b (resolution, RAT): the clause may be added if, for every live clause that holds the
    /// pivot's complement, assuming that partner's other literals false too leads to a conflict.
    fn check_resolvents(
        &mut self,
        reader: &mut ProofReader<impl BufRead>,
        pivot: Literal,
        mut next_partner: Option<ClauseId>,
    ) -> Result<()> {
        debug_assert!(self.assignment.is_false(pivot));
        // The partners are looked up here, so the hints cannot leave one out.
        let mut due = self.partners(pivot)?;
        let common = self.assignment.trail.len();
        while let Some(id) = next_partner {
            let Some(others) = due.remove(&id) else {
                reject!("hint {} is no clause to resolve with", -id)
            };
            let mut conflict = false;
            for literal in others {
                conflict |= self.assignment.falsify(literal);
            }
            let propagation = self.propagate(reader, conflict)?;
            require!(propagation.conflict, "{NO_CONFLICT}");
            // What followed from this partner says nothing of the next.
            self.assignment.undo_to(common);
            next_partner = propagation.next_partner;
        }
        // A partner needs no hint if one of its other literals is true already.
        let is_settled =
            |others: &Vec<Literal>| others.iter().any(|&other| self.assignment.is_true(other));
        require!(due.values().all(is_settled), "{NO_CONFLICT}");
        Ok(())
    }

    /// The other literals of each live clause that holds the pivot's complement.
    fn partners(&mut self, pivot: Literal) -> Result<FxHashMap<ClauseId, Vec<Literal>>> {
        self.pulse.beat(self.clauses.len())?;
        let others = |clause: &[Literal]| {
            clause
                .iter()
                .copied()
                .filter(|&literal| literal != -pivot)
                .collect()
        };
        let partners = self
            .clauses
            .iter()
            .filter(|(_, clause)| clause.contains(&-pivot));
        Ok(partners.map(|(&id, clause)| (id, others(clause))).collect())
    }
}

#[cfg(test)]
mod tests;
