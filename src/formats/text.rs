//! From bytes to plain text, and places within it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result, refuse};

/// Text with Unix line ends and plain spaces, whatever editor saved it.
pub(super) fn decode(bytes: &[u8]) -> Result<String> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| match bytes {
        [1..=127, 0, ..] => (UTF_16LE, 0),
        [0, 1..=127, ..] => (UTF_16BE, 0),
        // Only ASCII carries meaning, so a wrong code page can change nothing but a title.
        _ => (if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 }, 0),
    });
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    let is_binary = |text: &str| text.bytes().any(|byte| byte < 32 && !byte.is_ascii_whitespace());
    let Some(text) =
        text.as_deref().map(|text| text.trim_end_matches('\x1a')).filter(|text| !is_binary(text))
    else {
        refuse!("it is a binary file, not text; unpack it, or save it as plain text or CSV");
    };
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if text.is_ascii() {
        return Ok(text);
    }
    let plain = text.chars().filter(|c| !matches!(c, '\u{feff}' | '\u{200b}'));
    Ok(plain.map(|c| if c.is_whitespace() && !c.is_ascii() { ' ' } else { c }).collect())
}

/// An error at a byte offset, named by line and column.
pub(super) fn fault(text: &str, offset: usize, cause: impl std::fmt::Display) -> Error {
    let before = &text[..offset];
    let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
    Error::Invalid(format!("line {}, column {column}: {cause}", before.matches('\n').count() + 1))
}

/// At most the start of a text, in quotes.
pub(super) fn quote(text: &str) -> String {
    let start: String = text.chars().take(60).collect();
    format!("`{start}{}`", if start.len() < text.len() { "..." } else { "" })
}

/// The text with its comments blanked, so that places stay, and the comments.
pub(super) fn without_comments(text: &str) -> Result<(String, Vec<&str>)> {
    let (mut bare, mut comments, mut done) = (String::with_capacity(text.len()), Vec::new(), 0);
    for (start, _) in text.match_indices(['#', '%', '/']) {
        let rest = &text[start..];
        // A spreadsheet's error value marks a missing point, and 5% is no point with a comment.
        let is_data = ["#N/A", "#REF!", "#VALUE!", "#NUM!", "#DIV/0!", "#NAME?"]
            .iter()
            .any(|value| rest.starts_with(value))
            || (rest.starts_with('%') && text[..start].ends_with(|c: char| c.is_ascii_digit()));
        let length = match rest.as_bytes() {
            _ if start < done || is_data => continue,
            [b'/', b'*', ..] => {
                rest[2..].find("*/").ok_or_else(|| fault(text, start, "this comment is never closed"))? + 4
            }
            [b'/', b'/', ..] | [b'#' | b'%', ..] => rest.find('\n').unwrap_or(rest.len()),
            _ => continue,
        };
        bare.push_str(&text[done..start]);
        bare.extend(rest[..length].chars().map(|c| if c == '\n' { c } else { ' ' }));
        comments.push(&rest[..length]);
        done = start + length;
    }
    Ok((bare + &text[done..], comments))
}
