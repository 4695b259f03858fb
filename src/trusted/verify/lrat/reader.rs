//! The numbers of an LRAT proof, from its text or its binary form.
//!
//! A step adds a clause (its number, its literals, 0, its hints, 0) or deletes some (their numbers,
//! 0).

use std::io::BufRead;

use crate::trusted::support::error::{Error, Result, reject};
use crate::trusted::support::tokens::Tokens;

pub(super) enum ProofReader<R> {
    Text(Tokens<R>),
    Binary(R),
}

/// How a step starts.
pub(super) enum ProofStep {
    Add { id: i64 },
    Delete,
}

fn next_byte(reader: &mut impl BufRead) -> Result<Option<u8>> {
    let byte = reader.fill_buf()?.first().copied();
    reader.consume(byte.is_some().into());
    Ok(byte)
}

/// Seven bits to a byte, lowest first, with the top bit set on all but the last. The lowest bit of
/// the whole is the sign.
fn binary_number(reader: &mut impl BufRead) -> Result<Option<i64>> {
    let mut coded = 0;
    for shift in (0..63).step_by(7) {
        let Some(byte) = next_byte(reader)? else {
            return Ok(None);
        };
        coded |= i64::from(byte & 127) << shift;
        if byte < 128 {
            let magnitude = coded / 2;
            return Ok(Some(if coded % 2 == 0 {
                magnitude
            } else {
                -magnitude
            }));
        }
    }
    reject!("a number is too large")
}

impl<R: BufRead> ProofReader<R> {
    /// A binary proof starts with `a` or `d`, which no text proof does.
    pub(super) fn new(mut proof: R) -> Result<Self> {
        Ok(match proof.fill_buf()?.first() {
            Some(b'a' | b'd') => Self::Binary(proof),
            _ => Self::Text(Tokens::new(proof)),
        })
    }

    /// The start of the next step, or `None` at the end.
    pub(super) fn step(&mut self) -> Result<Option<ProofStep>> {
        match self {
            Self::Binary(reader) => match next_byte(reader)? {
                None => Ok(None),
                Some(b'a') => Ok(Some(ProofStep::Add { id: self.number()? })),
                Some(b'd') => Ok(Some(ProofStep::Delete)),
                Some(byte) => reject!("a step starts with the byte {byte}"),
            },
            Self::Text(tokens) => {
                tokens.skip_comments()?;
                let Some(id) = tokens.integer()? else {
                    return Ok(None);
                };
                if tokens.peek_word()? != Some(b'd') {
                    return Ok(Some(ProofStep::Add { id }));
                }
                if tokens.word()? != b"d" {
                    reject!("step {id} goes on with a word that is neither d nor a number");
                }
                Ok(Some(ProofStep::Delete))
            }
        }
    }

    /// The next number of a list, or `None` for the 0 that ends it.
    pub(super) fn item(&mut self) -> Result<Option<i64>> {
        Ok(Some(self.number()?).filter(|&number| number != 0))
    }

    /// The next number, which is never `i64::MIN` and so can be negated.
    fn number(&mut self) -> Result<i64> {
        let number = match self {
            Self::Text(tokens) => tokens.integer()?,
            Self::Binary(reader) => binary_number(reader)?,
        };
        number.ok_or_else(|| Error::CheckFailed("it ends in the middle of a step".into()))
    }
}
