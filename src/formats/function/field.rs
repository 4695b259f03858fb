//! The field that a file's polynomials are over: from the flag, or from what the file says.

use std::collections::HashSet;

use itertools::Itertools;

use super::find::{Formula, MODULUS_WORDS};
use super::tokens::{Token, is_letter, tokens};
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
pub(in crate::formats) struct Fields<'a> {
    /// The letters that stand for something else than the root of a modulus.
    assigned: HashSet<&'a str>,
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
            [Name("over"), Name(field), ..] if field.starts_with("F_") && field != "F_2" => {
                &[Number(&field[2..])]
            }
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

/// The irreducible polynomial in a line such as `modulus=x^3 + x + 1`, `g^3 = g + 1` or `poly 0x43`.
/// No function of interest is one, so the words around it need not be known.
fn modulus(line: &str) -> Option<Polynomial> {
    let bare = line.replace(['{', '}', '\\', '$'], "");
    let joined = bare.split('+').map(str::trim).join("+");
    let equation = joined.split('=').map(str::trim).join("+");
    let is_gap = |c: char| !c.is_alphanumeric() && !"^*+".contains(c);
    let sums = equation
        .split(is_gap)
        .filter(|part| part.split('+').next().is_some_and(|it| it.contains('^')));
    let parts = sums
        .chain(joined.split(is_gap))
        .filter(|part| part.contains('+') || part.starts_with("0x"));
    parts
        .filter_map(|part| parse_modulus(part).ok())
        .find(|&modulus| modulus > 3)
}

/// Whether the line leads one to expect a modulus other than Conway's.
fn speaks_of_a_modulus(line: &str) -> bool {
    let words = words(line);
    let has = |names: &[&str]| words.iter().any(|word| is_one_of(names, word));
    let is_of_field =
        has(&["poly", "polynomial"]) && (has(&MODULUS_WORDS) || has(&["field", "reduction"]));
    let is_ring = line.contains("PolynomialRing") || line.contains("Polynomial Ring");
    (has(&["modulus", "modulo", "ext", "extension"]) || line.contains("root of") || is_of_field)
        && !is_ring
        && !has(&["conway"])
}

/// The letters that a text gives a value, other than a field's generator.
fn assigned(text: &str) -> impl Iterator<Item = &str> {
    let statements = text.split([';', ',']).filter_map(|it| it.split_once('='));
    statements.filter_map(|(left, value)| {
        let is_generator = value.trim_end().ends_with(".1")
            || words(value)
                .iter()
                .any(|word| is_one_of(&["gen", "generator", "primitive", "root"], word))
            || (value.trim_start().starts_with("Z(") && value.trim_end().ends_with(')'));
        let name = left
            .trim_end_matches([' ', ':'])
            .rsplit([' ', '$', '\\'])
            .next()?;
        (!is_generator && is_letter(name)).then_some(name)
    })
}

impl<'a> Fields<'a> {
    /// Reads the comments, and the text between the items. The first formula is taken from the list if
    /// it is the field's modulus.
    pub(in crate::formats) fn of(
        source: &'a Source,
        between: impl Iterator<Item = &'a str>,
        formulas: &mut Vec<Formula<'a>>,
        hints: &Hints,
    ) -> Result<Self> {
        let mut fields = Self::default();
        // A function in a comment has been taken out, and its field with it.
        let comments = source
            .comments()
            .filter(|it| !it.contains("x^") || modulus(it).is_some() || speaks_of_a_modulus(it));
        let lines = between
            .chain(comments)
            .filter(|line| line.len() < LONGEST_STATEMENT && !hints.ignore_text);
        let lines = lines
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
            let named = degrees(line, constant).map_err(|error| source.line_fault(line, error))?;
            let is_subfield = line.contains("subfield") && !fields.degrees.is_empty();
            fields.take(
                source,
                line,
                named.into_iter().max().filter(|_| !is_subfield),
                modulus(line),
            );
        }
        let announced = lines.iter().find(|line| speaks_of_a_modulus(line));
        if let Some(first) = formulas
            .first()
            .filter(|it| !it.has_function_name() && !hints.ignore_text)
            && first.polynomial.len() < LONGEST_STATEMENT
            && let Ok(stated) = parse_modulus(first.polynomial)
            && (announced.is_some()
                || hints.modulus == Some(stated)
                || fields.degrees.iter().any(|it| it.1 == stated.ilog2()))
        {
            let whole = &source.text[formulas.remove(0).span(&source.text)];
            source.left_out(whole, &format!("took {} for the modulus", quote(whole)));
            fields.take(source, whole, None, Some(stated));
            fields.degrees.sort();
        }
        if let Some(line) =
            announced.filter(|_| fields.moduli.is_empty() && hints.modulus.is_none())
        {
            let cause = "speaks of a modulus, and none can be read: write it as a polynomial, or say --modulus";
            return Err(source.line_fault(line, format!("{} {cause}", quote(line))));
        }
        fields.require_sections(source, formulas)?;
        let labels = formulas.iter().map(|formula| formula.label);
        fields.assigned = lines.into_iter().chain(labels).flat_map(assigned).collect();
        let all = formulas.iter().flat_map(|formula| {
            tokens(formula.polynomial)
                .chain([Token::Sign(';'); 4])
                .tuple_windows()
        });
        fields.implied = all.filter_map(generator_degree).max();
        Ok(fields)
    }

    /// Keeps what a part of a line says.
    fn take(
        &mut self,
        source: &Source,
        part: &str,
        degree: Option<u32>,
        modulus: Option<Polynomial>,
    ) {
        self.moduli
            .extend(modulus.filter(|it| !self.moduli.contains(it)));
        if let Some(degree) = degree
            .max(modulus.map(u64::ilog2))
            .filter(|&degree| degree > 1)
        {
            let above = &source.whole.as_bytes()[..source.span(part).start];
            let line = above
                .iter()
                .rev()
                .take(LONGEST_STATEMENT)
                .take_while(|&&byte| byte != b'\n')
                .count();
            self.degrees.push((above.len() - line, degree));
            source.used(part);
        }
    }

    /// Of several fields, each must head its own polynomials. Otherwise it is open which is whose.
    fn require_sections(&self, source: &Source, formulas: &[Formula]) -> Result<()> {
        let starts = self
            .degrees
            .iter()
            .dedup_by(|a, b| a.1 == b.1)
            .map(|it| it.0)
            .collect_vec();
        let section = |formula: &Formula| {
            starts.partition_point(|&start| start <= formula.span(&source.text).start)
        };
        if starts.len() > 1 && !formulas.iter().map(section).dedup().eq(1..=starts.len()) {
            refuse!(
                "it names several fields, and not each above or beside its own polynomials: say --ignore-text and --modulus"
            );
        }
        Ok(())
    }

    /// Whether a flag or the file gives a field.
    pub(in crate::formats) fn is_known(&self, hints: &Hints) -> bool {
        hints.modulus.is_some() || !self.degrees.is_empty() || self.implied.is_some()
    }

    /// The modulus for a formula at this offset, and where it is from. Its field is the last one
    /// that is named up to the end of its line, or else the first.
    pub(in crate::formats) fn modulus_at(
        &self,
        formula: Formula,
        offset: usize,
        hints: &Hints,
    ) -> Result<(Polynomial, &'static str)> {
        for token in tokens(formula.polynomial) {
            if let Token::Name(name) = token
                && name != formula.variable
                && self.assigned.contains(name)
            {
                refuse!(
                    "the file gives {} a value, and no code is run: write the polynomial out in the field's generator",
                    quote(name)
                );
            }
        }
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
