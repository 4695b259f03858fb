//! The steps of a DRAT proof, from its text or its binary form, or from a FRAT proof as text.
//!
//! A step adds or deletes one clause, which ends with 0.

use std::fmt;
use std::io::BufRead;

use crate::trusted::encode::clauses::Literal;
use crate::trusted::support::error::{Error, Result, reject, require};
use crate::trusted::support::tokens::Tokens;

const CUT_OFF: &str = "it ends in the middle of a step";

/// Where a step starts. Lines count from 1, and bytes from 0.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Line(u64),
    Byte(u64),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Byte(byte) => write!(f, "byte {byte}"),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Add,
    Delete,
}

pub(super) trait Steps {
    /// Reads the next step's clause into `clause`. At the end of the proof there is no step.
    fn next(&mut self, clause: &mut Vec<Literal>) -> Result<Option<Action>>;

    /// Where the latest step starts.
    fn place(&self) -> Place;
}

fn literal(number: i64) -> Result<Literal> {
    require!(
        number.unsigned_abs() <= Literal::MAX as u64,
        "the literal {number} is too large"
    );
    Ok(number as Literal)
}

pub(super) struct TextSteps<R> {
    tokens: Tokens<R>,
    line: u64,
    is_frat: bool,
}

impl<R: BufRead> TextSteps<R> {
    pub(super) fn new(proof: R, is_frat: bool) -> Self {
        Self {
            tokens: Tokens::new(proof),
            line: 1,
            is_frat,
        }
    }

    /// The numbers up to the next 0.
    fn list(&mut self, numbers: &mut Vec<Literal>) -> Result<()> {
        numbers.clear();
        loop {
            let number = match self.tokens.integer() {
                Ok(Some(0)) => return Ok(()),
                Ok(Some(number)) => literal(number),
                Ok(None) => Err(Error::CheckFailed(CUT_OFF.into())),
                Err(fault) => reject!("{fault}"),
            };
            numbers.push(number.map_err(|error| error.at(self.place()))?);
        }
    }

    /// What the step that starts here does, read up to its clause. FRAT (Baek, Carneiro and Heule,
    /// 2021) also numbers the clauses, and has lists that DRAT does without: the original and the
    /// final clauses, new numbers, and hints.
    fn action(&mut self, first: u8) -> Result<Option<Action>> {
        let action = match first {
            b'd' => Some(Action::Delete),
            _ if !self.is_frat => return Ok(Some(Action::Add)),
            b'a' => Some(Action::Add),
            b'o' | b'f' | b'r' | b'l' | b't' => None,
            _ => reject!(
                "{}: FRAT has no step `{}`",
                self.place(),
                first.escape_ascii()
            ),
        };
        self.tokens.reader.consume(1);
        if self.is_frat && action.is_some() {
            self.tokens.word()?;
        }
        Ok(action)
    }
}

impl<R: BufRead> Steps for TextSteps<R> {
    fn next(&mut self, clause: &mut Vec<Literal>) -> Result<Option<Action>> {
        loop {
            self.tokens.skip_comments()?;
            let Some(first) = self.tokens.peek_word()? else {
                return Ok(None);
            };
            self.line = self.tokens.line_number();
            let action = self.action(first)?;
            self.list(clause)?;
            if action.is_some() {
                return Ok(action);
            }
        }
    }

    fn place(&self) -> Place {
        Place::Line(self.line)
    }
}

pub(super) struct BinarySteps<R> {
    proof: R,
    /// How many bytes have been read, and how many of them came before the latest step.
    read: u64,
    start: u64,
}

impl<R: BufRead> BinarySteps<R> {
    pub(super) fn new(proof: R) -> Self {
        Self {
            proof,
            read: 0,
            start: 0,
        }
    }

    fn byte(&mut self) -> Result<Option<u8>> {
        let byte = self.proof.fill_buf()?.first().copied();
        self.proof.consume(byte.is_some().into());
        self.read += 1;
        Ok(byte)
    }

    /// Twice the variable and the sign, seven bits to a byte, lowest first. `None` ends a clause.
    fn literal(&mut self) -> Result<Option<Literal>> {
        let mut coded = 0;
        for shift in (0..35).step_by(7) {
            let byte = self.byte()?;
            let byte = byte.ok_or_else(|| Error::CheckFailed(CUT_OFF.into()))?;
            coded |= i64::from(byte & 127) << shift;
            match coded {
                _ if byte > 127 => {}
                0 => return Ok(None),
                1 => reject!("it has the literal -0"),
                _ => return literal(coded / 2 * (1 - coded % 2 * 2)).map(Some),
            }
        }
        reject!("a literal is too large")
    }

    fn step(&mut self, clause: &mut Vec<Literal>) -> Result<Option<Action>> {
        let action = match self.byte()? {
            None => return Ok(None),
            Some(b'a') => Action::Add,
            Some(b'd') => Action::Delete,
            Some(byte) => reject!("a step starts with the byte {byte}, which is neither a nor d"),
        };
        clause.clear();
        while let Some(literal) = self.literal()? {
            clause.push(literal);
        }
        Ok(Some(action))
    }
}

impl<R: BufRead> Steps for BinarySteps<R> {
    fn next(&mut self, clause: &mut Vec<Literal>) -> Result<Option<Action>> {
        self.start = self.read;
        self.step(clause).map_err(|error| error.at(self.place()))
    }

    fn place(&self) -> Place {
        Place::Byte(self.start)
    }
}
