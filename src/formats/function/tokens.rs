//! A polynomial's text as names, numbers and signs, however a paper or a program spells them.

use crate::formats::judge::GREEK;

/// LaTeX that changes only the look.
const MARKUP: [&str; 10] = [
    "\\left",
    "\\right",
    "\\mathrm",
    "\\operatorname",
    "\\text",
    "\\rm",
    "\\,",
    "\\;",
    "\\!",
    "\\\\",
];
/// Each sign with its other spellings. A typeset dot has become a full stop by now.
const SIGNS: [(char, &[&str]); 6] = [
    ('^', &["**"]),
    ('*', &["\\cdot", "\\times", "·", "."]),
    ('+', &["\\oplus", "⊕"]),
    ('-', &["–"]),
    ('(', &["{"]),
    (')', &["}"]),
];
pub(super) const TRACES: [&str; 4] = ["Tr", "tr", "Trace", "trace"];
/// The names that a variable has unless a label gives another: the last two are GAP's and Magma's.
pub(super) const VARIABLES: [&str; 4] = ["x", "X", "x_1", "$.1"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Name(&'a str),
    Number(&'a str),
    Sign(char),
}

/// Whether the name is one that a field's generator or a variable may have: `g`, `z8`, `K.1`, `alpha`.
pub(super) fn is_letter(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || "_.".contains(c));
    stem.chars().count() == 1 || GREEK.contains(&stem) || name.ends_with(".1")
}

/// The length of the name that starts the text. In `gx^3` that is `g`.
fn name_length(text: &str) -> usize {
    let length =
        |text: &str, is_part: fn(char) -> bool| text.len() - text.trim_start_matches(is_part).len();
    let letters = length(text, char::is_alphabetic).max(1);
    let (word, rest) = text.split_at(letters);
    match word.strip_suffix(['x', 'X']) {
        Some(stem) if !stem.is_empty() && is_letter(stem) && !VARIABLES.contains(&stem) => {
            stem.len()
        }
        _ if rest.starts_with(".1") => letters + 2,
        _ if TRACES.contains(&word) => letters,
        _ => match length(rest.strip_prefix('_').unwrap_or(rest), |c| {
            c.is_ascii_digit()
        }) {
            0 => letters,
            digits => letters + digits + usize::from(rest.starts_with('_')),
        },
    }
}

/// The name in LaTeX's `{Tr}`, if that starts the text.
fn braced_trace(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let is_braced = |name: &&str| {
        inside
            .strip_prefix(name)
            .is_some_and(|rest| rest.starts_with('}'))
    };
    TRACES.into_iter().find(is_braced)
}

pub(super) fn tokens(mut text: &str) -> impl Iterator<Item = Token<'_>> + Clone {
    std::iter::from_fn(move || {
        loop {
            text = text.trim_start();
            let first = text.chars().next()?;
            let mut spellings = SIGNS
                .iter()
                .flat_map(|(sign, all)| all.iter().map(move |it| (*sign, *it)));
            let (token, length) = if first.is_ascii_digit() {
                let digits =
                    text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
                (Some(Token::Number(&text[..digits])), digits)
            } else if first.is_alphabetic() || text.starts_with("$.1") {
                let length = name_length(text);
                (Some(Token::Name(&text[..length])), length)
            } else if let Some(name) = braced_trace(text) {
                (Some(Token::Name(name)), name.len() + 2)
            } else if let Some((sign, spelling)) = spellings.find(|it| text.starts_with(it.1)) {
                (Some(Token::Sign(sign)), spelling.len())
            } else if let Some(markup) = MARKUP.iter().find(|it| text.starts_with(**it)) {
                (None, markup.len())
            } else {
                let is_markup = first == '\\' || first == '$';
                ((!is_markup).then_some(Token::Sign(first)), first.len_utf8())
            };
            text = &text[length..];
            if token.is_some() {
                return token;
            }
        }
    })
}
