//! From bytes to plain text, whatever editor, shell or terminal they passed through.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::trusted::support::error::Result;
use crate::trusted::support::limits;
use crate::trusted::support::tokens::Tokens;

/// The encoding that a text's first bytes show, with the length of its byte-order mark.
pub(crate) fn wide_or_marked_encoding(start: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(start).or(match start {
        [1..=127, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=127, ..] => Some((UTF_16BE, 0)),
        _ => None,
    })
}

/// A stream of any length as UTF-8 with Unix line ends.
pub(crate) fn plain_stream<'a>(mut stream: impl Read + 'a) -> io::Result<impl BufRead + 'a> {
    let mut start = Vec::new();
    stream.by_ref().take(3).read_to_end(&mut start)?;
    let encoding = wide_or_marked_encoding(&start).map(|(encoding, _)| encoding);
    let stream = DecodeReaderBytesBuilder::new()
        .encoding(encoding)
        .build(io::Cursor::new(start).chain(stream));
    Ok(BufReader::with_capacity(
        1 << 16,
        UnixLineEnds {
            stream,
            follows_return: false,
        },
    ))
}

struct UnixLineEnds<R> {
    stream: R,
    /// Whether the last byte was a carriage return, so that a line feed now ends no further line.
    follows_return: bool,
}

impl<R: Read> Read for UnixLineEnds<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(buffer)?;
        for byte in &mut buffer[..count] {
            let followed_return = std::mem::replace(&mut self.follows_return, *byte == b'\r');
            match *byte {
                b'\r' => *byte = b'\n',
                b'\n' if followed_return => *byte = b' ',
                _ => {}
            }
        }
        Ok(count)
    }
}

/// The text without a terminal's codes for colours and cursor moves.
pub(crate) fn without_terminal_codes(text: &str) -> Cow<'_, str> {
    const START: &str = "\x1b[";
    let Some((before, coded)) = text.split_once(START) else {
        return text.into();
    };
    // A code runs to its first letter.
    let after_codes = coded.split(START).map(|part| {
        let rest = part.trim_start_matches(|c: char| c.is_ascii_digit() || ";?".contains(c));
        rest.strip_prefix(|c: char| c.is_ascii_alphabetic())
            .unwrap_or(rest)
    });
    std::iter::once(before)
        .chain(after_codes)
        .collect::<String>()
        .into()
}

/// At most the start of a text, in quotes.
pub(crate) fn quote(text: &str) -> String {
    let start: String = text
        .chars()
        .take(60)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    format!(
        "`{start}{}`",
        if text.chars().nth(60).is_some() {
            "..."
        } else {
            ""
        }
    )
}

/// Whether the word is in the list, in either case.
pub(crate) fn is_one_of(names: &[&str], word: &str) -> bool {
    names.iter().any(|name| word.eq_ignore_ascii_case(name))
}

impl<R: BufRead> Tokens<R> {
    pub(crate) fn line_number(&self) -> u64 {
        self.line
    }

    /// The rest of the line, cut after the last whole word within the limit for input files.
    pub(crate) fn line(&mut self) -> Result<Vec<u8>> {
        let mut line = Vec::new();
        self.reader
            .by_ref()
            .take(limits::INPUT_BYTES)
            .read_until(b'\n', &mut line)?;
        self.line += 1;
        if line.len() as u64 == limits::INPUT_BYTES && !line.ends_with(b"\n") {
            line.truncate(line.iter().rposition(u8::is_ascii_whitespace).unwrap_or(0));
            self.reader.skip_until(b'\n')?;
        }
        Ok(line)
    }
}
