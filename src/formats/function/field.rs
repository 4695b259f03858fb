//! The field that a file's polynomials are over: from the flag, or from what the file says.

use itertools::Itertools;

use super::find::{Formula, MODULUS_WORDS};
use super::tokens::{Token, tokens};
use crate::code::algebra::field::Polynomial;
use crate::formats::elements::{conway, parse_modulus};
use crate::formats::hints::Hints;
use crate::formats::names::words;
use crate::formats::source::{MOST_REMARKS, Source};
use crate::io::text::{is_one_of, quote};
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::limits::SET_DIMENSION;

/// A function's graph has twice as many dimensions.
const LAST_DEGREE: u32 = SET_DIMENSION / 2;
/// No longer line is searched for a field.
const LONGEST_STATEMENT: usize = 1000;

/// What a file says of fields.
#[derive(Default)]
pub(in crate::formats) struct Fields {
    /// Where each line starts that names a field or a modulus, with its degree.
    degrees: Vec<(usize, u32)>,
    moduli: Vec<Polynomial>,
    /// That of the largest field whose generator the polynomials use: Sage's `z8`, GAP's `Z(2^8)`.
    implied: Option<u32>,
}

/// The degrees of the fields that a line names. `constant` gives the n of `GF(2^n)`.
fn degrees(line: &str, constant: impl Fn(&str) -> Option<u32>) -> Result<Vec<u32>> {
    use Token::{Name, Number, Sign};
    let is_bracket = |token: &Token| matches!(token, Sign('(' | ')' | '_'));
    let tokens = tokens(line)
        .filter(|token| !is_bracket(token))
        .collect_vec();
    let mut degrees = Vec::new();
    for place in 0..tokens.len() {
        let order = match tokens[place..] {
            [Name("GF" | "FiniteField" | "GaloisField"), ref order @ ..]
            | [Name("of"), Name("size"), ref order @ ..]
            | [Name("mathbb"), Name("F"), ref order @ ..]
            | [Name("over"), Name("F"), ref order @ ..] => order,
            [Name("F"), Number("2"), Sign('^'), ..] => &tokens[place + 1..],
            [Name("F_2" | "F2"), Sign('^'), degree, ..] => &[Number("2"), Sign('^'), degree],
            _ => continue,
        };
        degrees.extend(match *order {
            [Number("2"), Sign('^' | ','), Number(degree), ..] => degree.parse().ok(),
            [Number("2"), Sign('^' | ','), Name(name), ..] => constant(name),
            [Number(order), ref rest @ ..] => match order.parse::<u64>() {
                Ok(size) if size.is_power_of_two() && rest.first() != Some(&Sign('^')) => {
                    Some(size.ilog2())
                }
                _ => refuse!("{} names a field that is no GF(2^m)", quote(line)),
            },
            _ => None,
        });
    }
    Ok(degrees)
}

/// The modulus in a line such as `modulus=x^8 + x^4 + x^3 + x^2 + 1` or `g^3 + g + 1 = 0`.
fn modulus(line: &str) -> Result<Option<Polynomial>> {
    let words = words(line);
    let has = |names: &[&str]| words.iter().any(|word| is_one_of(names, word));
    let is_equation = line.contains('+') && line.contains("= 0");
    if !has(&MODULUS_WORDS) && !is_equation {
        return Ok(None);
    }
    let bare = line.replace(['{', '}', '\\', '$'], "");
    let joined = bare.split('+').map(str::trim).join("+");
    let mut parts = joined.split(|c: char| !c.is_alphanumeric() && !"^*+".contains(c));
    match parts.find(|part| part.contains('+') || part.starts_with("0x")) {
        Some(part) => parse_modulus(part)
            .map(Some)
            .map_err(|error| error.at(quote(part))),
        None if has(&["modulus", "ext"]) && !has(&["conway"]) => refuse!(
            "{} does not show its modulus: write that out, or say --ignore-text and --modulus",
            quote(line)
        ),
        None => Ok(None),
    }
}

impl Fields {
    /// Reads the comments, and the text between the items. A formula that a field is then defined by,
    /// as p is in `ext<GF(2) | p>`, is taken from the list as its modulus.
    pub(in crate::formats) fn of<'a>(
        source: &'a Source,
        between: impl Iterator<Item = &'a str>,
        formulas: &mut Vec<Formula<'a>>,
        hints: &Hints,
    ) -> Result<Self> {
        let mut fields = Self::default();
        let lines = between
            .chain(source.comments())
            .filter(|line| line.len() < LONGEST_STATEMENT);
        let lines = lines
            .filter(|_| !hints.ignore_text)
            .sorted_by_key(|line| source.span(line).start)
            .collect_vec();
        for (place, &line) in lines.iter().enumerate() {
            let constant = |name: &str| {
                let above = lines[..place]
                    .iter()
                    .rev()
                    .take(MOST_REMARKS)
                    .flat_map(|line| line.rsplit(';'));
                let (_, value) = above
                    .filter_map(|it| it.split_once('='))
                    .find(|it| it.0.trim_matches([' ', ':']) == name)?;
                value.trim().parse().ok()
            };
            let argument = line
                .rsplit(['|', '='])
                .next()
                .filter(|_| line.contains("modulus") || line.contains("ext<"));
            let is_named = |it: &Formula| {
                argument
                    .is_some_and(|name| !words(name).is_empty() && words(name) == words(it.label))
            };
            let stated = match formulas.iter().take(MOST_REMARKS).position(is_named) {
                Some(place) => parse_modulus(formulas.remove(place).polynomial).map(Some),
                None => modulus(line),
            };
            let at_line = |error| source.line_fault(line, error);
            let stated = stated.map_err(at_line)?;
            fields
                .moduli
                .extend(stated.filter(|it| !fields.moduli.contains(it)));
            let named = degrees(line, constant)
                .map_err(at_line)?
                .into_iter()
                .chain(stated.map(u64::ilog2));
            let above = &source.whole[..source.span(line).start];
            let degree = named.max().filter(|&degree| degree > 1);
            if degree.is_some() {
                source.used(line);
            }
            fields
                .degrees
                .extend(degree.map(|it| (above.rfind('\n').map_or(0, |end| end + 1), it)));
        }
        let all = formulas.iter().flat_map(|formula| {
            tokens(formula.polynomial)
                .chain([Token::Sign(';'); 4])
                .tuple_windows()
        });
        fields.implied = all.filter_map(generator_degree).max();
        Ok(fields)
    }

    /// Whether a flag or the file gives a field.
    pub(in crate::formats) fn is_known(&self, hints: &Hints) -> bool {
        hints.modulus.is_some() || !self.degrees.is_empty() || self.implied.is_some()
    }

    /// The modulus for the formula at this offset, and where it is from. Its field is the last one
    /// that is named up to the end of its line, or else the first.
    pub(in crate::formats) fn modulus_at(
        &self,
        offset: usize,
        hints: &Hints,
    ) -> Result<(Polynomial, &'static str)> {
        let above = self.degrees.partition_point(|named| named.0 <= offset);
        let named = self
            .degrees
            .get(above.saturating_sub(1))
            .map(|named| named.1);
        let Some(degree) = named.or(hints.modulus.map(u64::ilog2)).or(self.implied) else {
            let degree = hints
                .t
                .filter(|t| (2..=LAST_DEGREE).contains(t))
                .unwrap_or(8);
            refuse!(
                "a polynomial needs its field: say --modulus 'GF(2^{degree})' for the Conway \
                 polynomial, or give another, such as --modulus 0x11b"
            );
        };
        if degree > LAST_DEGREE {
            refuse!("GF(2^{degree}) is past the limit: functions go to {LAST_DEGREE} bits");
        }
        let stated = self
            .moduli
            .iter()
            .copied()
            .filter(|it| it.ilog2() == degree);
        Ok(match (&stated.collect_vec()[..], hints.modulus) {
            (&[], None) => (conway(degree), "the Conway polynomial"),
            (&[stated], None) => (stated, "as the file says"),
            (&[first, second, ..], _) => {
                refuse!("the file has two moduli, {first:#x} and {second:#x}")
            }
            (stated, Some(flag))
                if flag.ilog2() == degree && stated.iter().all(|&it| it == flag) =>
            {
                (flag, "as given")
            }
            (stated, Some(flag)) => {
                let modulus = stated
                    .first()
                    .map(|it| format!(" modulo {it:#x}"))
                    .unwrap_or_default();
                refuse!(
                    "the file names GF(2^{degree}){modulus}, and --modulus says {flag:#x}; --ignore-text lets the flag decide"
                )
            }
        })
    }
}

/// The m of Sage's `zm` or GAP's `Z(2^m)`, if the tokens start with one.
fn generator_degree(tokens: (Token, Token, Token, Token, Token)) -> Option<u32> {
    use Token::{Name, Number, Sign};
    let degree = match tokens {
        (Name("Z"), Sign('('), Number("2"), Sign('^'), Number(degree)) => degree.parse().ok(),
        (Name("Z"), Sign('('), Number(order), Sign(')'), _) => {
            order.parse::<u32>().ok()?.checked_ilog2()
        }
        (Name(name), ..) => name.strip_prefix('z')?.parse().ok(),
        _ => None,
    };
    degree.filter(|&degree| degree > 1)
}
