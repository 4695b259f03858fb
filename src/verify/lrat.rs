//! A streaming checker for LRAT proofs (Cruz-Filipe, Heule, Hunt, Kaufmann, Schneider-Kamp 2017).

use std::io::BufRead;

use rustc_hash::FxHashMap;

use crate::control::{Control, Pulse};
use crate::encode::clauses::Literal;
use crate::error::{Error, Result, require};
use crate::tokens::Tokens;

const MOST_VARIABLES: u64 = 1 << 24;
/// The memory that the clauses alive at one time may take.
const MOST_BYTES: usize = 1 << 30;

fn footprint(clause: &[Literal]) -> usize {
    64 + size_of_val(clause)
}

/// The numbers of a proof. A binary proof starts with `a` or `d`, which no text proof does.
enum Reader<R> {
    Text(Tokens<R>),
    Binary(R),
}

fn next_byte(reader: &mut impl BufRead) -> Result<Option<u8>> {
    let byte = reader.fill_buf()?.first().copied();
    reader.consume(byte.is_some().into());
    Ok(byte)
}

enum Step {
    Add(i64),
    Delete,
}

impl<R: BufRead> Reader<R> {
    fn step(&mut self) -> Result<Option<Step>> {
        match self {
            Self::Binary(reader) => match next_byte(reader)? {
                None => Ok(None),
                Some(b'a') => Ok(Some(Step::Add(self.number()?))),
                Some(b'd') => Ok(Some(Step::Delete)),
                Some(byte) => Err(Error::CheckFailed(format!(
                    "a step starts with the byte {byte}"
                ))),
            },
            Self::Text(tokens) => {
                while tokens.peek_word()? == Some(b'c') {
                    tokens.skip_line()?;
                }
                let Some(id) = tokens.integer()? else {
                    return Ok(None);
                };
                let deletes = tokens.peek_word()? == Some(b'd') && tokens.word()? == b"d";
                Ok(Some(if deletes { Step::Delete } else { Step::Add(id) }))
            }
        }
    }

    fn number(&mut self) -> Result<i64> {
        let cut = || Error::CheckFailed("it ends in the middle of a step".into());
        let reader = match self {
            Self::Text(tokens) => return tokens.integer()?.ok_or_else(cut),
            Self::Binary(reader) => reader,
        };
        let mut coded = 0;
        for shift in (0..63).step_by(7) {
            let byte = next_byte(reader)?.ok_or_else(cut)?;
            coded |= i64::from(byte & 127) << shift;
            if byte < 128 {
                return Ok(if coded % 2 == 0 {
                    coded / 2
                } else {
                    -(coded / 2)
                });
            }
        }
        Err(Error::CheckFailed("a number is too large".into()))
    }
}

/// The literals that are assumed false, in the order in which they were.
#[derive(Default)]
struct Assignment {
    is_false: Vec<bool>,
    trail: Vec<Literal>,
}

fn slot(literal: Literal) -> usize {
    2 * literal.unsigned_abs() as usize + usize::from(literal < 0)
}

impl Assignment {
    /// Assumes the literal false, and returns whether it was true.
    fn falsify(&mut self, literal: Literal) -> bool {
        if !std::mem::replace(&mut self.is_false[slot(literal)], true) {
            self.trail.push(literal);
        }
        self.is_false[slot(-literal)]
    }

    fn undo_to(&mut self, length: usize) {
        self.trail
            .drain(length..)
            .for_each(|literal| self.is_false[slot(literal)] = false);
    }
}

pub(crate) struct Checker<'a> {
    clauses: FxHashMap<i64, Box<[Literal]>>,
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

    /// Takes the next clause of the formula.
    pub(crate) fn assume(&mut self, clause: &[Literal]) -> Result<()> {
        clause
            .iter()
            .try_for_each(|&literal| self.admit(literal.into()).map(drop))?;
        self.store(self.clauses.len() as i64 + 1, clause)
    }

    fn admit(&mut self, literal: i64) -> Result<Literal> {
        require!(
            literal.unsigned_abs() <= MOST_VARIABLES,
            "variable {literal} is past the limit of {MOST_VARIABLES}"
        );
        let slots = (slot(literal as Literal) | 1) + 1;
        self.assignment
            .is_false
            .resize(slots.max(self.assignment.is_false.len()), false);
        Ok(literal as Literal)
    }

    fn store(&mut self, id: i64, clause: &[Literal]) -> Result<()> {
        self.bytes += footprint(clause);
        require!(
            self.bytes <= MOST_BYTES,
            "its live clauses are past the limit of {} MB",
            MOST_BYTES >> 20
        );
        require!(
            id > 0 && self.clauses.insert(id, clause.into()).is_none(),
            "clause number {id} is not free"
        );
        self.pulse.beat(1)
    }

    /// Checks the proof up to its empty clause, and returns the number of clauses that it derives.
    pub(crate) fn refute(mut self, mut proof: impl BufRead) -> Result<u64> {
        let is_binary = matches!(proof.fill_buf()?.first(), Some(b'a' | b'd'));
        let mut reader = if is_binary {
            Reader::Binary(proof)
        } else {
            Reader::Text(Tokens::new(proof))
        };
        let (mut clause, mut derived) = (Vec::new(), 0);
        while let Some(step) = reader.step()? {
            let Step::Add(id) = step else {
                while let id @ (..=-1 | 1..) = reader.number()? {
                    self.bytes -= self
                        .clauses
                        .remove(&id)
                        .map_or(0, |clause| footprint(&clause));
                    self.pulse.beat(1)?;
                }
                continue;
            };
            self.derive(&mut reader, &mut clause)
                .map_err(|error| error.at(format!("clause {id}")))?;
            derived += 1;
            if clause.is_empty() {
                return Ok(derived);
            }
            self.store(id, &clause)?;
        }
        Err(Error::CheckFailed(
            "it ends without the empty clause".into(),
        ))
    }

    /// Reads a clause with its hints, and checks that adding it keeps the formula satisfiable.
    fn derive(
        &mut self,
        reader: &mut Reader<impl BufRead>,
        clause: &mut Vec<Literal>,
    ) -> Result<()> {
        self.assignment.undo_to(0);
        let mut conflict = false;
        while let literal @ (..=-1 | 1..) = reader.number()? {
            let literal = self.admit(literal)?;
            conflict |= self.assignment.falsify(literal);
        }
        clause.clone_from(&self.assignment.trail);
        let mut next = self.propagate(reader, &mut conflict)?;
        if conflict {
            while next != 0 {
                next = reader.number()?;
            }
            return Ok(());
        }
        // Otherwise it must be a RAT: each resolvent on its first literal leads to a conflict.
        let pivot = *clause
            .first()
            .ok_or(Error::CheckFailed("its hints lead to no conflict".into()))?;
        self.pulse.beat(self.clauses.len())?;
        let partners = self
            .clauses
            .iter()
            .filter(|(_, other)| other.contains(&-pivot));
        let mut due: FxHashMap<i64, Box<[Literal]>> =
            partners.map(|(&id, other)| (id, other.clone())).collect();
        let common = self.assignment.trail.len();
        while next != 0 {
            let partner = due.remove(&-next).ok_or(Error::CheckFailed(format!(
                "hint {next} is no clause to resolve with"
            )))?;
            let others = partner.iter().filter(|&&literal| literal != -pivot);
            let mut conflict = others.fold(false, |conflict, &literal| {
                self.assignment.falsify(literal) | conflict
            });
            next = self.propagate(reader, &mut conflict)?;
            require!(conflict, "its hints lead to no conflict");
            self.assignment.undo_to(common);
        }
        let is_true =
            |&literal: &Literal| literal != -pivot && self.assignment.is_false[slot(-literal)];
        require!(
            due.values().all(|partner| partner.iter().any(is_true)),
            "its hints lead to no conflict"
        );
        Ok(())
    }

    /// Follows positive hints, and returns the first number that is not one.
    fn propagate(&mut self, reader: &mut Reader<impl BufRead>, conflict: &mut bool) -> Result<i64> {
        loop {
            let hint = reader.number()?;
            if hint <= 0 {
                return Ok(hint);
            }
            self.pulse.beat(1)?;
            let Some(clause) = self.clauses.get(&hint) else {
                return Err(Error::CheckFailed(format!("hint {hint} is no live clause")));
            };
            let mut open = clause
                .iter()
                .filter(|&&literal| !self.assignment.is_false[slot(literal)]);
            match open.next() {
                _ if *conflict => {}
                None => *conflict = true,
                Some(&unit) => {
                    require!(open.all(|&other| other == unit), "hint {hint} is not unit");
                    self.assignment.falsify(-unit);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests;
