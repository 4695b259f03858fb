//! From an outside solver's proof to the LRAT that the verifier reads.
//!
//! DRAT is checked backwards and trimmed, with the core first, as by Heule, Hunt and Wetzler
//! ("Trimming while checking clausal proofs", 2013). None of this is trusted: a fault here can only
//! give a proof that the verifier rejects.

mod backward;
mod forward;
mod hints;
mod propagator;
mod reader;
mod store;

use std::io::{self, BufReader, Read};

use self::reader::{BinarySteps, TextSteps};
use crate::io::text::plain_stream;
use crate::trusted::encode::clauses::{Counts, Emit};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, reject};
use crate::trusted::verify::lrat::foreign::{ProofFormat, START_BYTES};

/// A proof whose format has been told from its start.
pub(crate) struct OutsideProof<R> {
    format: ProofFormat,
    stream: io::Chain<io::Cursor<Vec<u8>>, R>,
}

impl<R: Read> OutsideProof<R> {
    pub(crate) fn new(mut stream: R) -> Result<Self> {
        let (mut start, mut text) = (Vec::new(), Vec::new());
        stream.by_ref().take(START_BYTES).read_to_end(&mut start)?;
        let is_binary = start.contains(&0) && b"ad".contains(&start[0]);
        let format = match ProofFormat::of(&start) {
            // Text that passed through a shell may be in UTF-16, or have other line ends.
            ProofFormat::Lrat if !is_binary => {
                plain_stream(&start[..])?.read_to_end(&mut text)?;
                match text.trim_ascii() {
                    [] => ProofFormat::Drat,
                    text => ProofFormat::of(text),
                }
            }
            format => format,
        };
        let stream = io::Cursor::new(start).chain(stream);
        Ok(Self { format, stream })
    }

    pub(crate) fn is_convertible(&self) -> bool {
        !matches!(self.format, ProofFormat::Lrat | ProofFormat::Other(_))
    }

    /// The proof as LRAT. `formula` streams the clauses that it is to refute, if they are needed.
    pub(crate) fn into_lrat<'a>(
        self,
        formula: impl FnOnce(&mut Emit) -> Result<Counts>,
        control: &Control,
    ) -> Result<Box<dyn Read + 'a>>
    where
        R: 'a,
    {
        let trace = match self.format {
            ProofFormat::Lrat => return Ok(Box::new(self.stream)),
            ProofFormat::Drat | ProofFormat::Frat => {
                let is_frat = self.format == ProofFormat::Frat;
                let steps = TextSteps::new(plain_stream(self.stream)?, is_frat);
                forward::follow(formula, steps, control)?
            }
            ProofFormat::BinaryDrat => {
                let steps = BinarySteps::new(BufReader::with_capacity(1 << 16, self.stream));
                forward::follow(formula, steps, control)?
            }
            ProofFormat::Other(name) => {
                reject!(
                    "line 1: it is in the format {name}, which is not read; have the solver write DRAT or LRAT"
                )
            }
        };
        Ok(Box::new(io::Cursor::new(backward::trim(trace, control)?)))
    }
}

#[cfg(test)]
mod tests;
