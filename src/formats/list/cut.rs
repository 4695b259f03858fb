//! Cutting a text into the items of a list: first its polynomials, then its rows of numbers.

use std::ops::Range;

use itertools::Itertools;

use super::extent::{blocks, whole_item};
use super::items::{Item, Items, Kind, gaps};
use super::rows::{self, OPENERS, SHORTEST, is_like_a_table, is_of_bits, words};
use crate::formats::function::field::Fields;
use crate::formats::function::find::{Formula, formulas};
use crate::formats::grid::{MOST_PARTS, within};
use crate::formats::hints::{Digits, Hints, Meaning};
use crate::formats::judge::{Judge, is_our_recipe};
use crate::formats::names::speaks_of_functions;
use crate::formats::outline::field_definition;
use crate::formats::source::{MOST_REMARKS, Source, blank, span_within};
use crate::formats::{brackets, numeral};
use crate::trusted::support::error::Result;

/// A short text can stand for many long tables. This many values fill 256 MB.
const MOST_VALUES: usize = 1 << 26;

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

/// The text's formulas, but for those in our own recipes, which describe a set.
fn formulas_of(source: &Source) -> Vec<Formula<'_>> {
    let recipes = source.all_lines().filter(|line| is_our_recipe(line));
    let recipes = recipes
        .take(MOST_REMARKS)
        .map(|line| source.span(line))
        .collect_vec();
    let is_in_recipe = |it: &Formula| {
        recipes
            .iter()
            .any(|line| line.contains(&it.span(&source.text).start))
    };
    formulas(&source.text)
        .filter(|it| !is_in_recipe(it))
        .take(MOST_PARTS + 1)
        .collect()
}

/// Whether a row of the masked text is only a part of a sentence.
fn is_in_prose(row: &str, plain: &str, text: &str, judge: &Judge) -> bool {
    let start = span_within(plain, row).start;
    if plain[..start].ends_with(OPENERS) || !row.contains(char::is_alphabetic) {
        return false;
    }
    let line = text[text[..start].rfind('\n').map_or(0, |end| end + 1)..]
        .lines()
        .next();
    line.is_some_and(|line| judge.is_prose(line) && !judge.is_data(line))
}

/// An item for each formula that is a function, with its field. `blocks` are the other items' data.
fn functions<'a>(
    source: &'a Source,
    mut formulas: Vec<Formula<'a>>,
    blocks: &[Range<usize>],
    hints: &Hints,
) -> Result<Vec<Item<'a>>> {
    if formulas.is_empty() {
        return Ok(Vec::new());
    }
    let text = &source.text[..];
    let spans = formulas.iter().map(|it| it.span(text));
    let data = spans.merge_by(blocks.iter().cloned(), |a, b| a.start <= b.start);
    let between = gaps(data, text.len()).flat_map(|gap| source.lines(gap));
    let between = between.take(MOST_PARTS + 1).collect_vec();
    within(MOST_PARTS, between.len(), "lines between its items")?;
    let fields = Fields::of(source, between.into_iter(), &mut formulas, hints)?;
    drop_titles(text, &mut formulas, blocks, fields.is_known(hints), hints);
    let mut values = 0u64;
    let item = |formula: Formula<'a>| {
        let span = formula.span(text);
        let modulus = fields.modulus_at(formula, span.start, hints);
        values += modulus.as_ref().map_or(0, |it| 1 << it.0.ilog2());
        Item {
            kind: Kind::Function(formula, modulus),
            start: span_within(text, formula.polynomial).start,
            span,
        }
    };
    let items = formulas.into_iter().map(item).collect();
    within(MOST_VALUES, values, "values of its polynomials").map(|()| items)
}

/// What a block of numbers is. `longest_table` is the length of the longest row that looks like one.
fn kind_of<'a>(
    block: &str,
    is_bracketed: bool,
    longest_table: Option<u64>,
    hints: &Hints,
) -> Kind<'a> {
    let (radix, count) = (hints.digits.map_or(10, Digits::radix), words(block).count());
    // Beside one table, each row that could be another is one, perhaps with a slip.
    let fits = |word: &&str| numeral::value(word, radix).is_some_and(|it| Some(it) < longest_table);
    let is_table =
        hints.meaning == Some(Meaning::Sbox) || 2 * words(block).filter(fits).count() > count;
    let is_matrix = block.contains('\n') || (is_of_bits(block) && longest_table.is_none());
    match is_table {
        true if count == 2 => Kind::Stub,
        true => Kind::Table,
        false if count >= SHORTEST || is_matrix || is_bracketed || hints.meaning.is_some() => {
            Kind::Text
        }
        false => Kind::Stub,
    }
}

/// Lets each set or matrix reach as far as it belongs. Returns whether the last stands in a list's
/// brackets.
fn widen(items: &mut [Item], plain: &str) -> bool {
    let mut is_listed = false;
    for place in 0..items.len() {
        if matches!(items[place].kind, Kind::Text) {
            let data = items[place].span.clone();
            let above = place
                .checked_sub(1)
                .map_or(0, |above| items[above].span.end);
            let below = items
                .get(place + 1)
                .map_or(plain.len(), |below| below.span.start);
            let room = above.min(data.start)..below.max(data.end);
            (items[place].span, is_listed) = whole_item(plain, data, room);
        }
    }
    is_listed
}

/// Whether the first lines speak of functions, or give the field's generator another name than x.
fn suggests_functions(source: &Source) -> bool {
    let names_other_letter = |line: &str| {
        field_definition(line).is_some()
            && line.contains('<')
            && !line.to_lowercase().contains("<x>")
    };
    let mut lines = source
        .all_lines()
        .take(MOST_REMARKS)
        .chain(source.comments().take(MOST_REMARKS));
    lines.any(|line| speaks_of_functions(line) || names_other_letter(line))
}

/// The items, unless the text has neither a polynomial nor more rows than one object.
pub(super) fn items<'a>(source: &'a Source, hints: &Hints) -> Result<Option<Items<'a>>> {
    let (text, radix) = (&source.text[..], hints.digits.map_or(10, Digits::radix));
    let are_functions = hints.meaning == Some(Meaning::Sbox);
    let may_be_functions = hints.meaning.is_none() || are_functions;
    let formulas = if may_be_functions {
        formulas_of(source)
    } else {
        Vec::new()
    };
    let plain = &masked(text, formulas.iter().map(|formula| formula.span(text)));

    let judge = Judge::new(text, &[], radix);
    let rows = rows::find(plain, radix, !are_functions);
    let mut rows = rows
        .filter(|row| !is_in_prose(row, plain, text, &judge))
        .collect_vec();
    let has_bits = !are_functions && rows.iter().any(|row| is_of_bits(row));
    if may_be_functions && !has_bits {
        rows = rows::unwrapped(plain, &rows, radix, hints);
        if rows.len() > 1 && rows::are_one_table(plain, &rows, radix, hints) {
            return Ok(None);
        }
    }
    let long = || {
        rows.iter()
            .filter(|row| words(row).count() >= SHORTEST && !is_of_bits(row))
    };
    let tables = long().filter(|row| may_be_functions && is_like_a_table(row, radix));
    let longest_table = tables.map(|row| words(row).count() as u64).max();
    let blocks = match are_functions || longest_table.is_some() {
        true => rows.iter().map(|row| span_within(plain, row)).collect(),
        false => blocks(plain, &rows),
    };
    within(MOST_PARTS, blocks.len() + formulas.len(), "items")?;

    let functions = functions(source, formulas, &blocks, hints)?;
    let is_certain = |item: &Item| matches!(item.kind, Kind::Function(it, _) if longest_table.is_some() || it.is_function());
    let (has_formulas, has_functions) = (!functions.is_empty(), functions.iter().any(is_certain));
    let item = |span: &Range<usize>| {
        let (block, is_bracketed) = (&plain[span.clone()], plain[..span.start].ends_with(OPENERS));
        Item {
            kind: kind_of(block, is_bracketed, longest_table, hints),
            start: span.end - block.trim_start().len(),
            span: span.clone(),
        }
    };
    let in_order = |a: &Item, b: &Item| a.span.start <= b.span.start;
    let mut all = functions
        .into_iter()
        .merge_by(blocks.iter().map(item), in_order)
        .collect_vec();
    let is_listed = widen(&mut all, plain);

    let long_rows = long().count();
    let has_many_rows = (blocks.len() > 1 || is_listed) && (has_bits || long_rows > 0);
    let heeds_text = !are_functions && !hints.ignore_text;
    Ok((has_many_rows || has_formulas).then(|| Items {
        all,
        has_many_rows,
        long_rows,
        are_ours: false,
        has_functions,
        may_be_elements: has_formulas
            && !has_functions
            && !(heeds_text && suggests_functions(source)),
    }))
}
