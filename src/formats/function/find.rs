//! Where a text has polynomials that may be functions.

use std::ops::Range;

use itertools::Itertools;

use super::tokens::{TRACES, Token, VARIABLES, is_letter, tokens};
use crate::formats::brackets;
use crate::formats::names::{speaks_of_functions, words};
use crate::formats::source::span_within;
use crate::io::text::{is_one_of, quote};
use crate::trusted::support::error::{Result, refuse};

/// What follows one of these is about the polynomial, and no part of it.
const REMARKS: [&str; 7] = [
    " over ", " on ", " in ", " where ", " with ", " mod ", " modulo ",
];
/// A name or a line with one of these words gives the field's modulus.
pub(super) const MODULUS_WORDS: [&str; 9] = [
    "modulus",
    "modulo",
    "mod",
    "root",
    "primitive",
    "irreducible",
    "minimal",
    "defining",
    "ext",
];
const LABEL_ENDS: [&str; 6] = ["=", ":", "->", "↦", "\\mapsto", "→"];

#[derive(Clone, Copy)]
pub(in crate::formats) struct Formula<'a> {
    /// What stands before it, such as `F(x) =`. It may be empty.
    pub(in crate::formats) label: &'a str,
    pub(in crate::formats) polynomial: &'a str,
    pub(super) variable: &'a str,
}

/// The variable that a label names, as in `F(z) =`, `lambda z:` and `z ->`.
fn variable_of(label: &str) -> Option<&str> {
    let mut windows = tokens(label).take(100).tuple_windows();
    windows.find_map(|three| match three {
        (Token::Sign('('), Token::Name(name), Token::Sign(')'))
        | (Token::Name("lambda"), Token::Name(name), Token::Sign(':'))
        | (Token::Name(name), Token::Sign('-'), Token::Sign('>')) => {
            is_letter(name).then_some(name)
        }
        _ => None,
    })
}

fn is_word(token: &Token) -> bool {
    matches!(token, Token::Name(name) if !is_letter(name) && !TRACES.contains(name))
}

/// The text without a closing remark such as `(Kim's mapping)`.
fn without_aside(text: &str) -> &str {
    let parts = text
        .rsplit_once(" (")
        .filter(|(before, _)| before.contains('^') && brackets::excess(before) == 0);
    let is_aside = |(_, inside): &(&str, &str)| {
        !inside.contains(['^', '+', '*']) && tokens(inside).any(|it| is_word(&it))
    };
    parts.filter(is_aside).map_or(text, |parts| parts.0)
}

/// The length of a number such as `2.` or `1.2` that starts the text.
fn numbering(text: &str) -> usize {
    let first = text.split_whitespace().next().unwrap_or_default();
    let is_number = first.starts_with(|c: char| c.is_ascii_digit())
        && first.contains('.')
        && first.chars().all(|c| c.is_ascii_digit() || c == '.');
    if is_number {
        span_within(text, first).end
    } else {
        0
    }
}

/// The text without the brackets of a list that it starts or ends.
fn without_list_brackets(mut text: &str) -> &str {
    text = text.trim_matches(|c: char| c.is_whitespace() || c == '@');
    let mut excess = brackets::excess(text);
    while let Some(rest) = match excess.signum() {
        1 => text.strip_prefix(['(', '{']).or(text.strip_prefix("\\{")),
        -1 => text.strip_suffix([')', '}']),
        _ => None,
    } {
        excess -= excess.signum();
        text = rest.trim_matches(|c: char| c.is_whitespace() || c == '@');
    }
    text
}

impl<'a> Formula<'a> {
    /// The formula in a piece of text, if that has a variable and is no prose. It may hold a slip.
    fn within(piece: &'a str) -> Option<Self> {
        let remark = REMARKS.iter().filter_map(|word| piece.find(word)).min();
        let sign_end = |text: &str| {
            LABEL_ENDS
                .iter()
                .filter_map(|sign| Some(text.rfind(sign)? + sign.len()))
                .max()
        };
        // A remark before the first sign belongs to the label, as in `Gold on 7 bits: x^3`.
        let end = remark
            .filter(|&end| sign_end(&piece[..end]).is_some() || piece[..end].contains(['^', '*']));
        let piece = without_aside(&piece[..end.unwrap_or(piece.len())]);
        let (label, polynomial) =
            piece.split_at(sign_end(piece).unwrap_or_else(|| numbering(piece)));
        let polynomial = without_list_brackets(polynomial);
        let has = |name: &&str| tokens(polynomial).contains(&Token::Name(name));
        let variable = variable_of(label)
            .filter(has)
            .or_else(|| VARIABLES.into_iter().find(has))?;
        let has_sign = polynomial.contains(['^', '*', '+', '/']) || (polynomial == variable);
        let mut start =
            tokens(polynomial).take_while(|token| !matches!(token, Token::Sign('^' | '*' | '+')));
        let is_prose = start.any(|it| is_word(&it))
            && tokens(polynomial).filter(is_word).nth(1).is_some()
            && variable_of(label).is_none();
        let before_power = piece.split('^').next().unwrap_or_default();
        let is_modulus = words(before_power)
            .iter()
            .any(|word| is_one_of(&MODULUS_WORDS, word));
        (has_sign && !is_prose && !is_modulus).then_some(Self {
            label: label.trim_start(),
            polynomial,
            variable,
        })
    }

    /// Whether it cannot be a field element: it has a function's label, or a second letter.
    pub(in crate::formats) fn is_function(self) -> bool {
        let is_other = |token| matches!(token, Token::Name(name) if name != self.variable);
        variable_of(self.label).is_some()
            || speaks_of_functions(self.label)
            || self.has_function_name()
            || tokens(self.polynomial).any(is_other)
    }

    pub(super) fn has_function_name(self) -> bool {
        words(self.label)
            .iter()
            .any(|name| is_one_of(&["f", "func", "function"], name))
    }

    /// Refuses a label that holds a part of the function, or a function of its own.
    pub(super) fn require_plain_label(self) -> Result<()> {
        let is_computed = |pair| matches!(pair, (Token::Name(name), Token::Sign('^' | '*' | '+')) if name == self.variable);
        if self.label.matches(')').count() > self.label.matches('(').count() {
            refuse!("only a polynomial in one variable is read");
        }
        if self.label.ends_with("+=")
            || self.label.ends_with("+:=")
            || tokens(self.label).tuple_windows().any(is_computed)
        {
            refuse!(
                "{} is more than a name: give each polynomial whole, on a line of its own",
                quote(self.label)
            );
        }
        Ok(())
    }

    /// Where it stands in the text, with its label.
    pub(in crate::formats) fn span(self, text: &str) -> Range<usize> {
        let polynomial = span_within(text, self.polynomial);
        span_within(text, self.label).start.min(polynomial.start)..polynomial.end
    }
}

/// Each formula of the text. They end at a comma and the like, or at the end of a line unless a sign
/// carries them over it.
pub(in crate::formats) fn formulas(text: &str) -> impl Iterator<Item = Formula<'_>> {
    let ends = text.match_indices(['\n', ',', ';', '[', ']', '"', '\'', '&', '|']);
    let ends = ends.filter(|&(place, end)| {
        let (above, below) = (
            text[..place].trim_end_matches([' ', '\t']),
            text[place + 1..].trim_start_matches([' ', '\t']),
        );
        let runs_on = above.ends_with(['+', '*', '^', '=']) || below.starts_with(['+', '*', '^']);
        !(end == "\n" && runs_on || above.ends_with('\\') && end != "\n")
    });
    let bounds = [0]
        .into_iter()
        .chain(ends.flat_map(|(place, _)| [place, place + 1]));
    let pieces = bounds
        .chain([text.len()])
        .tuples()
        .map(|(start, end)| &text[start..end]);
    pieces
        .filter(|piece| piece.contains(|c: char| c.is_alphabetic() || c == '$'))
        .filter_map(Formula::within)
}
