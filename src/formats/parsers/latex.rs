//! LaTeX: `\{0, 1, 2\}`, `\begin{pmatrix} 1 & 0 \\ ... \end{pmatrix}`, `\alpha^{5} + 1`.
//!
//! The markup is rewritten, byte for byte, as the plain brackets and signs that it prints.

use std::borrow::Cow;

use super::body;
use crate::formats::document::{Document, Parsed};
use crate::formats::judge::GREEK;
use crate::formats::language::Language;
use crate::formats::outline::is_latex_matrix;
use crate::trusted::support::error::Result;

/// Commands that change only the look.
const DECORATION: [&str; 16] = [
    "left",
    "right",
    "big",
    "Big",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "quad",
    "qquad",
    "hline",
    "set",
    "displaystyle",
    "toprule",
    "midrule",
    "bottomrule",
];

pub(super) fn matches(document: &Document) -> bool {
    // Magma has `\[` too, within a call.
    if document.body().contains("GF(") && document.body().contains("\\[") {
        return false;
    }
    let has_dollar = document.body().contains('$') && !document.body().contains("$.1");
    has_dollar
        || document.body().contains(['\\', '&'])
        || (document.label().contains('$') && document.body().contains('{'))
}

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    let body = document.outline.body.clone();
    let mut text = String::with_capacity(body.end);
    text.push_str(&document.source.text[..body.start]);
    let mut place = LatexPlace::Outside;
    while text.len() < body.end {
        let rest = &document.source.text[text.len()..body.end];
        let (length, plain) = rewrite(rest, &mut place);
        debug_assert!(plain.len() <= length);
        if plain != rest[..length] {
            document.source.used(&rest[..length]);
        }
        text.push_str(&plain);
        text.extend(std::iter::repeat_n(' ', length - plain.len()));
    }
    body::parse_rewritten(document, &text, &Language::COMMON)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum LatexPlace {
    Outside,
    /// In an environment that has rows.
    InMatrix,
    /// In plain TeX's `\pmatrix{...}`, which PARI writes.
    InTexMatrix,
}

/// The content of the `{...}` that starts the text.
fn group(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    Some(&inside[..inside.bytes().take(5000).position(|byte| byte == b'}')?])
}

/// The length of the piece that starts the text, and what it becomes.
fn rewrite<'a>(rest: &'a str, place: &mut LatexPlace) -> (usize, Cow<'a, str>) {
    let first = rest.chars().next().map_or(0, char::len_utf8);
    let (sign, after) = rest.split_at(first);
    let (length, plain) = match (sign, group(after)) {
        ("\\", _) => command(rest, place),
        // z_{4} is the name z4. Its index moves, while places still refer to the source. So it must
        // hold no second word, which would be read from the wrong place, and no wide character.
        ("_", Some(index)) if index.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
            (index.len() + 3, index)
        }
        ("^", Some(exponent)) => return (exponent.len() + 3, format!("^ {exponent}").into()),
        ("}", _) if *place == LatexPlace::InTexMatrix => {
            *place = LatexPlace::Outside;
            (1, "]")
        }
        // Only `\\` ends a row of a matrix.
        ("\n", _) if *place != LatexPlace::Outside => (1, ""),
        ("&" | "$" | "~", _) => (1, ""),
        _ => (first, sign),
    };
    (length, plain.into())
}

fn command<'a>(rest: &'a str, place: &mut LatexPlace) -> (usize, &'a str) {
    let letters = rest[1..]
        .bytes()
        .take_while(u8::is_ascii_alphabetic)
        .count();
    let length = 1 + if letters > 0 {
        letters
    } else {
        rest[1..].chars().next().map_or(0, char::len_utf8)
    };
    let (name, after) = (&rest[1..length], &rest[length..]);
    match (name, group(after)) {
        ("begin" | "end", Some(environment)) => {
            let length = length + environment.len() + 2;
            let has_letters = name == "begin" && ["array", "tabular"].contains(&environment);
            let length = length
                + group(&rest[length..])
                    .filter(|_| has_letters)
                    .map_or(0, |letters| letters.len() + 2);
            if !is_latex_matrix(environment) {
                return (length, "");
            }
            *place = if name == "begin" {
                LatexPlace::InMatrix
            } else {
                LatexPlace::Outside
            };
            (length, if name == "begin" { "[" } else { "]" })
        }
        ("pmatrix", _) if after.starts_with('{') => {
            *place = LatexPlace::InTexMatrix;
            (length + 1, "[")
        }
        ("\\" | "cr", _) => (
            length,
            if *place == LatexPlace::Outside {
                "\n"
            } else {
                ";"
            },
        ),
        ("{" | "}", _) => (length, name),
        ("lbrace", _) => (length, "{"),
        ("rbrace", _) => (length, "}"),
        ("dots" | "ldots" | "cdots" | "vdots", _) => (length, "..."),
        ("[" | "]" | "(" | ")" | "," | ";" | "!" | " " | "\n", _) => (length, ""),
        _ if DECORATION.contains(&name) => (length, ""),
        _ if GREEK.contains(&name) => (length, name),
        _ => (length, &rest[..length]),
    }
}
