//! Cutting a text into the items of a list.

use std::ops::Range;

use itertools::Itertools;

use super::rows::{self, BRACKETS, OPENERS, SHORTEST, is_like_a_table, is_of_bits, words};
use crate::code::algebra::field::Polynomial;
use crate::formats::function::field::Fields;
use crate::formats::function::find::{Formula, formulas};
use crate::formats::grid::{MOST_PARTS, within};
use crate::formats::hints::{Digits, Hints, Meaning};
use crate::formats::judge::{Judge, is_our_recipe};
use crate::formats::member::starts_with_key;
use crate::formats::names::speaks_of_functions;
use crate::formats::outline::field_definition;
use crate::formats::source::{MOST_REMARKS, Source, blank, span_within};
use crate::formats::{brackets, numeral};
use crate::trusted::support::error::Result;

/// A short text can stand for many long tables. This many values fill 256 MB.
const MOST_VALUES: usize = 1 << 26;

#[derive(Clone)]
pub(super) enum Kind<'a> {
    /// A row of numbers that is a function's table.
    Table,
    /// Two or three numbers that may be anything.
    Stub,
    /// With its modulus, and where that is from.
    Function(Formula<'a>, Result<(Polynomial, &'static str)>),
    /// A set or a matrix with the headings above it, for the reader of one object.
    Text,
}

#[derive(Clone)]
pub(super) struct Item<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) span: Range<usize>,
    /// Where its data starts.
    pub(super) start: usize,
}

pub(super) struct Items<'a> {
    pub(super) all: Vec<Item<'a>>,
    /// Whether its rows of numbers are more than those of one table, set or matrix.
    pub(super) has_many_rows: bool,
    /// How many of them could each be a set or a table.
    pub(super) long_rows: usize,
    /// Whether this program wrote them as JSON, so that nothing stands around them.
    pub(super) are_ours: bool,
    /// Whether some polynomial is a function for certain.
    pub(super) has_functions: bool,
    /// Whether there are only polynomials in one letter, which may as well be the points of a set.
    pub(super) may_be_elements: bool,
}

impl Items<'_> {
    pub(super) fn are_all_formulas(&self) -> bool {
        self.all
            .iter()
            .all(|item| matches!(item.kind, Kind::Function(..)))
    }
}

/// The text around the spans, which ascend.
pub(super) fn gaps(
    spans: impl Iterator<Item = Range<usize>>,
    length: usize,
) -> impl Iterator<Item = Range<usize>> {
    let bounds = [0]
        .into_iter()
        .chain(spans.flat_map(|span| [span.start, span.end]));
    bounds
        .chain([length])
        .tuples()
        .map(|(start, end)| start..end.max(start))
}

/// The text with the spans blanked, and each of GAP's `Z(2)` and `Z(2^6)` as one word.
fn masked(text: &str, spans: impl Iterator<Item = Range<usize>>) -> String {
    let mut masked = text.to_owned();
    spans.for_each(|span| blank(&mut masked, span));
    for (start, _) in text.match_indices("Z(") {
        let inside = text[start + 2..]
            .bytes()
            .take_while(|byte| b"0123456789^".contains(byte))
            .count();
        let span = start..start + inside + 3;
        if masked
            .get(span.clone())
            .is_some_and(|call| call.starts_with('Z') && call.ends_with(')'))
        {
            masked.replace_range(span, &"z".repeat(inside + 3));
        }
    }
    masked
}

/// A line's letters, which titles such as `code 1` and `code 2` have in common.
pub(super) fn shape(line: &str) -> String {
    line.replace(|c: char| !c.is_alphabetic(), "")
}

/// Joins the rows of each matrix: those of bits with no blank line or further bracket between them.
fn blocks(text: &str, rows: &[&str]) -> Vec<Range<usize>> {
    // A line of text parts two matrices only if the first has a title like it, and is else a slip.
    let above_first = rows
        .first()
        .map_or("", |row| &text[..span_within(text, row).start]);
    let first_title = shape(
        above_first
            .trim_end()
            .lines()
            .next_back()
            .unwrap_or_default(),
    );
    let joins = |above: &Range<usize>, below: &Range<usize>| {
        let gap = &text[above.end..below.start];
        !rows::has_blank_line(gap)
            && match gap.matches(BRACKETS).take(3).collect_vec()[..] {
                [] => first_title.is_empty() || shape(gap) != first_title,
                ["]", "["] | [")", "("] | ["}", "{"] => !gap.contains(['=', ':']),
                _ => false,
            }
    };
    let marked = rows
        .iter()
        .map(|row| (span_within(text, row), is_of_bits(row)));
    let joined =
        marked.coalesce(
            |above, below| match above.1 && below.1 && joins(&above.0, &below.0) {
                true => Ok((above.0.start..below.0.end, true)),
                false => Err((above, below)),
            },
        );
    joined.map(|block| block.0).collect()
}

/// The place of the last bracket in the text that has no partner there.
fn last_unpaired(text: &str) -> Option<usize> {
    let (mut open, mut stray) = (Vec::new(), None);
    for (place, bracket) in text.match_indices(BRACKETS) {
        match bracket.starts_with(OPENERS) {
            true => open.push(place),
            false if open.pop().is_none() => stray = Some(place),
            false => {}
        }
    }
    open.pop().or(stray)
}

/// The data with its own brackets, the calls and records around it, and the headings above it. With
/// it comes whether it stands in a list's brackets. Other items lie outside `room`.
fn whole_item(text: &str, data: Range<usize>, room: Range<usize>) -> (Range<usize>, bool) {
    let Range { mut start, mut end } = data.clone();
    // Rows have brackets of their own, and so has the list of a matrix's rows.
    let mut own = if is_of_bits(text[data].split(BRACKETS).next().unwrap_or_default()) {
        2
    } else {
        1
    };
    loop {
        let before = last_unpaired(&text[room.start..start]).map(|place| room.start + place);
        let opener = before.filter(|&place| text[place..].starts_with(OPENERS));
        let inside = brackets::items(&text[end..room.end]).last();
        let after = inside.map_or(end, |last| span_within(text, last).end);
        let rest = text[after..room.end]
            .trim_start_matches(|c: char| c.is_whitespace() || ",;".contains(c));
        let is_closed = rest.starts_with([']', '}', ')']);
        let is_wrapper = |place: usize| {
            text[place..].starts_with('(')
                || starts_with_key(&text[place + 1..start]) && text[place..].starts_with('{')
        };
        match opener.filter(|&place| is_closed && (own > 0 || is_wrapper(place))) {
            Some(place) => (start, end, own) = (place, room.end - rest.len() + 1, own - 1),
            None => {
                let line = text[end..room.end].split('\n').next().unwrap_or_default();
                let first = before.map_or(room.start, |place| place + 1);
                // The rest of the line before is not about this item.
                let rest = text[first..start].trim_start_matches([' ', '\t', ',', ';']);
                let above = if first == 0 {
                    text
                } else {
                    rest.strip_prefix('\n').unwrap_or(rest)
                };
                let is_listed = opener.is_some_and(|place| text[place..].starts_with('['));
                return (
                    span_within(text, above).start..end + brackets::item_length(line),
                    is_listed,
                );
            }
        }
    }
}

/// Drops the formulas that only name a table: those in quotes, and those outside all brackets that
/// stand above or beside one. Where the field is known, that takes two or more that all stand so, and
/// no flag.
fn drop_titles(
    text: &str,
    formulas: &mut Vec<Formula>,
    rows: &[Range<usize>],
    knows_field: bool,
    hints: &Hints,
) {
    formulas.retain(|it| rows.is_empty() || !text[..it.span(text).start].ends_with(['"', '\'']));
    let (mut depth, mut counted) = (0, 0);
    let stands_as_title = |formula: &Formula| {
        let span = formula.span(text);
        depth += brackets::excess(&text[counted..span.start]);
        counted = span.start;
        let (before, after) = rows.split_at(rows.partition_point(|row| row.start < span.end));
        let is_above = after
            .first()
            .is_some_and(|row| !text[span.end..row.start].contains('^'));
        let is_beside = before
            .last()
            .is_some_and(|row| !text[row.end.min(span.start)..span.start].contains('\n'));
        depth <= 0 && (is_above || is_beside)
    };
    let titles = formulas.iter().map(stands_as_title).collect_vec();
    if !knows_field || (hints.modulus.is_none() && titles.len() > 1 && !titles.contains(&false)) {
        let mut titles = titles.into_iter();
        formulas.retain(|_| titles.next() == Some(false));
    }
}

/// The items, unless the text has neither a polynomial nor more rows than one object.
pub(super) fn find<'a>(source: &'a Source, hints: &Hints) -> Result<Option<Items<'a>>> {
    let (text, radix) = (&source.text[..], hints.digits.map_or(10, Digits::radix));
    let are_functions = hints.meaning == Some(Meaning::Sbox);
    let may_be_functions = hints.meaning.is_none() || are_functions;
    let recipes = source
        .all_lines()
        .filter(|line| is_our_recipe(line))
        .take(MOST_REMARKS);
    let recipes = recipes.map(|line| source.span(line)).collect_vec();
    let mut formulas = formulas(text)
        .filter(|formula| {
            !recipes
                .iter()
                .any(|line| line.contains(&formula.span(text).start))
        })
        .take_while(|_| may_be_functions)
        .take(MOST_PARTS + 1)
        .collect_vec();
    let plain = &masked(text, formulas.iter().map(|formula| formula.span(text)));
    let judge = Judge::new(text, &[], radix);
    let is_in_prose = |row: &&str| {
        let span = span_within(plain, row);
        let line = || {
            let start = text[..span.start].rfind('\n').map_or(0, |end| end + 1);
            text[start..].lines().next().unwrap_or_default()
        };
        let is_on_a_line = !plain[..span.start].ends_with(OPENERS);
        is_on_a_line
            && row.contains(char::is_alphabetic)
            && judge.is_prose(line())
            && !judge.is_data(line())
    };
    let mut rows = rows::find(plain, radix, !are_functions)
        .filter(|row| !is_in_prose(row))
        .collect_vec();

    let has_bits = !are_functions && rows.iter().any(|row| is_of_bits(row));
    if may_be_functions && !has_bits {
        rows = rows::unwrapped(plain, &rows, radix, hints);
        if rows.len() > 1 && rows::are_one_table(plain, &rows, radix, hints) {
            return Ok(None);
        }
    }

    // Beside one table, each row of numbers that could be another is one, perhaps with a slip.
    let tables = rows
        .iter()
        .filter(|row| may_be_functions && is_like_a_table(row, radix) && !is_of_bits(row));
    let longest = tables.map(|row| words(row).count() as u64).max();
    let is_table = |row: &str| {
        let fitting = words(row)
            .filter(|word| numeral::value(word, radix).is_some_and(|it| Some(it) < longest));
        are_functions || 2 * fitting.count() > words(row).count()
    };
    let blocks = match are_functions || longest.is_some() {
        true => rows.iter().map(|row| span_within(plain, row)).collect(),
        false => blocks(plain, &rows),
    };
    within(MOST_PARTS, blocks.len() + formulas.len(), "items")?;

    let mut fields = Fields::default();
    if !formulas.is_empty() {
        let data = formulas
            .iter()
            .map(|it| it.span(text))
            .merge_by(blocks.iter().cloned(), |a, b| a.start <= b.start);
        let between = gaps(data, text.len()).flat_map(|gap| source.lines(gap));
        let between = between.take(MOST_PARTS + 1).collect_vec();
        within(MOST_PARTS, between.len(), "lines between its items")?;
        fields = Fields::of(source, between.into_iter(), &mut formulas, hints)?;
        drop_titles(text, &mut formulas, &blocks, fields.is_known(hints), hints);
    }
    let function = |&formula: &Formula<'a>| {
        let span = formula.span(text);
        let kind = Kind::Function(formula, fields.modulus_at(formula, span.start, hints));
        Item {
            kind,
            start: span_within(text, formula.polynomial).start,
            span,
        }
    };
    let row = |span: &Range<usize>| Item {
        kind: match &plain[span.clone()] {
            row if is_table(row) && words(row).count() != 2 => Kind::Table,
            row if words(row).count() >= SHORTEST || (is_of_bits(row) && longest.is_none()) => {
                Kind::Text
            }
            row if row.contains('\n')
                || (!is_table(row) && plain[..span.start].ends_with(OPENERS)) =>
            {
                Kind::Text
            }
            _ if !may_be_functions => Kind::Text,
            _ => Kind::Stub,
        },
        start: span.end - plain[span.clone()].trim_start().len(),
        span: span.clone(),
    };
    let mut all = formulas
        .iter()
        .map(function)
        .merge_by(blocks.iter().map(row), |a, b| a.span.start <= b.span.start)
        .collect_vec();
    let values = all.iter().map(|item| match item.kind {
        Kind::Function(_, Ok((modulus, _))) => 1u64 << modulus.ilog2(),
        _ => 0,
    });
    within(
        MOST_VALUES,
        values.sum::<u64>(),
        "values of its polynomials",
    )?;
    let mut is_listed = false;
    for place in 0..all.len() {
        if matches!(all[place].kind, Kind::Text) {
            let data = all[place].span.clone();
            let above = place.checked_sub(1).map_or(0, |above| all[above].span.end);
            let below = all
                .get(place + 1)
                .map_or(text.len(), |below| below.span.start);
            (all[place].span, is_listed) = whole_item(
                plain,
                data.clone(),
                above.min(data.start)..below.max(data.end),
            );
        }
    }

    let is_long = |row: &&str| words(row).count() >= SHORTEST && !is_of_bits(row);
    let has_many_rows = (blocks.len() > 1 || is_listed) && (has_bits || rows.iter().any(is_long));
    let mut remarks = source
        .all_lines()
        .chain(source.comments())
        .take(MOST_REMARKS)
        .filter(|_| !hints.ignore_text);
    let has_functions =
        !formulas.is_empty() && (longest.is_some() || formulas.iter().any(|it| it.is_function()));
    // Beside `K.<g> = GF(32)`, x is no element.
    let names_other_letter = |line: &str| {
        field_definition(line).is_some()
            && line.contains('<')
            && !line.to_lowercase().contains("<x>")
    };
    let may_be_elements = !formulas.is_empty()
        && !has_functions
        && (are_functions
            || !remarks.any(|line| speaks_of_functions(line) || names_other_letter(line)));
    let items = Items {
        all,
        has_many_rows,
        long_rows: rows.into_iter().filter(is_long).count(),
        are_ours: false,
        has_functions,
        may_be_elements,
    };
    Ok((has_many_rows || !formulas.is_empty()).then_some(items))
}
