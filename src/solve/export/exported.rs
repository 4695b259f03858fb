//! A file that `encode` wrote, read again: what it says that it is, and whether it still is.

use std::io::{self, BufRead, Write};
use std::path::PathBuf;

use super::icnf;
use crate::engine::sat::dimacs::{Cnf, FileKind, Header};
use crate::io::input::Input;
use crate::io::text::plain_stream;
use crate::solve::driver::derivation::Derivation;
use crate::trusted::encode::clauses::{Counts, Emit};
use crate::trusted::support::error::{Error, InFile, Result, refuse, require};
use crate::trusted::support::tokens::Tokens;

/// What the file's comment says that it holds.
pub(crate) enum Stated {
    Dimacs(Header),
    Opb(Header),
    Wcnf(Header),
    Icnf(Derivation),
}

/// The file after that comment.
pub(crate) struct Body<'a> {
    pub(crate) name: PathBuf,
    tokens: Tokens<Box<dyn BufRead + 'a>>,
}

fn is_comment(first: u8) -> bool {
    matches!(first, b'c' | b'*')
}

fn stated(tokens: &mut Tokens<impl BufRead>) -> Result<Stated> {
    while tokens.peek_word()?.is_some_and(is_comment) {
        let line = tokens.line()?;
        for kind in FileKind::ALL {
            let Some(json) = line.strip_prefix(kind.mark().as_bytes()) else {
                continue;
            };
            return match kind {
                FileKind::Dimacs => Header::parse(json).map(Stated::Dimacs),
                FileKind::Opb => Header::parse(json).map(Stated::Opb),
                FileKind::Wcnf => Header::parse(json).map(Stated::Wcnf),
                FileKind::Icnf => icnf::read_header(json).map(Stated::Icnf),
            };
        }
    }
    refuse!(
        "no `{}` comment: this is not a formula from `sidon encode`",
        FileKind::Dimacs.mark().trim_end()
    )
}

pub(crate) fn open(Input { name, stream }: Input<'_>) -> Result<(Stated, Body<'_>)> {
    let text: Box<dyn BufRead> = Box::new(plain_stream(stream).in_file(&name)?);
    let mut tokens = Tokens::new(text);
    Ok((stated(&mut tokens).in_file(&name)?, Body { name, tokens }))
}

/// The same where no other format will do.
pub(crate) fn open_dimacs(formula: Input<'_>) -> Result<(Header, Body<'_>)> {
    match open(formula)? {
        (Stated::Dimacs(header), body) => Ok((header, body)),
        (_, body) => refuse!(
            "{}: only a formula in DIMACS serves here",
            body.name.display()
        ),
    }
}

impl Body<'_> {
    /// Requires that it has just the formula's clauses, and hands those to `emit`.
    pub(crate) fn require_clauses(&mut self, cnf: &Cnf, emit: &mut Emit) -> Result<Counts> {
        let compared = cnf.formula.compare(&mut self.tokens, emit);
        let compared = compared.map_err(|error| match error {
            Error::CheckFailed(fault) => Error::CheckFailed(format!(
                "{fault}, so refuting it does not answer that. With clauses of your own, mind what \
                 its comments say is assumed"
            )),
            other => other,
        });
        compared.in_file(&self.name)
    }

    /// Requires that it has just the lines that `write` gives, but for comments and spacing.
    pub(super) fn require_lines<T>(
        &mut self,
        write: impl FnOnce(&mut dyn Write) -> Result<T>,
    ) -> Result<T> {
        let mut comparer = Comparer {
            tokens: &mut self.tokens,
            due: Vec::new(),
            outcome: Ok(()),
        };
        let written = write(&mut comparer);
        let compared = comparer.outcome.clone().and(written);
        let ended = compared.and_then(|value| comparer.require_next(b"").map(|()| value));
        ended.in_file(&self.name)
    }
}

/// Takes the text that a file should have, and fails at the first line that it does not.
struct Comparer<'a, R> {
    tokens: &'a mut Tokens<R>,
    /// The line so far.
    due: Vec<u8>,
    outcome: Result<()>,
}

impl<R: BufRead> Comparer<'_, R> {
    /// An empty line stands for the end of the file.
    fn require_next(&mut self, due: &[u8]) -> Result<()> {
        while self.tokens.peek_word()?.is_some_and(is_comment) {
            self.tokens.line()?;
        }
        let (number, found) = (self.tokens.line_number(), self.tokens.line()?);
        let [found, due] = [&found, due].map(|line| {
            let words = line.split(u8::is_ascii_whitespace);
            words.filter(|word| !word.is_empty())
        });
        require!(
            found.eq(due),
            "line {number} is not the one that the question gives"
        );
        Ok(())
    }
}

impl<R: BufRead> Write for Comparer<'_, R> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.due.extend_from_slice(piece);
            if piece.ends_with(b"\n") {
                let due = std::mem::take(&mut self.due);
                if !is_comment(due[0]) {
                    self.outcome = self.require_next(&due);
                    self.outcome.clone().map_err(io::Error::other)?;
                }
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
