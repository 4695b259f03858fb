//! Streaming words and integers from text of any length, in bounded memory.

use std::io::BufRead;

use super::error::{Result, refuse};

const LONGEST_WORD: usize = 32;

pub(crate) struct Tokens<R> {
    pub(crate) reader: R,
    word: Vec<u8>,
    /// The number of the line that the reader is in, from 1.
    pub(crate) line: u64,
}

impl<R: BufRead> Tokens<R> {
    pub(crate) fn new(reader: R) -> Self {
        Self {
            reader,
            word: Vec::new(),
            line: 1,
        }
    }

    /// The first byte of the next word, if there is one.
    pub(crate) fn peek_word(&mut self) -> Result<Option<u8>> {
        loop {
            match self.reader.fill_buf()?.first().copied() {
                Some(byte) if byte.is_ascii_whitespace() => {
                    self.line += u64::from(byte == b'\n');
                    self.reader.consume(1);
                }
                other => return Ok(other),
            }
        }
    }

    /// The next word, which is empty at the end.
    pub(crate) fn word(&mut self) -> Result<&[u8]> {
        self.peek_word()?;
        self.word.clear();
        while let Some(&byte) = self
            .reader
            .fill_buf()?
            .first()
            .filter(|byte| !byte.is_ascii_whitespace())
        {
            if self.word.len() == LONGEST_WORD {
                refuse!("line {}: a word is too long to be a number", self.line);
            }
            self.word.push(byte);
            self.reader.consume(1);
        }
        Ok(&self.word)
    }

    /// The next word as an integer, or `None` at the end.
    pub(crate) fn integer(&mut self) -> Result<Option<i64>> {
        match str::from_utf8(self.word()?).map(str::parse::<i64>) {
            Ok(Ok(number)) if number != i64::MIN => Ok(Some(number)),
            _ if self.word.is_empty() => Ok(None),
            _ => refuse!(
                "line {}: `{}` is not a number",
                self.line,
                self.word.escape_ascii()
            ),
        }
    }

    /// Passes the lines that start with `c`, as comments do in DIMACS and LRAT.
    pub(crate) fn skip_comments(&mut self) -> Result<()> {
        while self.peek_word()? == Some(b'c') {
            self.reader.skip_until(b'\n')?;
            self.line += 1;
        }
        Ok(())
    }
}
