//! What a list of integers stands for: a set, an S-box, or the rows or columns of a matrix.

use itertools::Itertools;
use num_bigint::BigUint;

use super::clues::{Clue, Weight};
use super::decision::{Decision, sbox, set};
use super::facts::FileFacts;
use super::numbers::List;
use super::{matrix, table};
use crate::code::Code;
use crate::code::content::Content;
use crate::code::matrix::{Matrix, check_matrix_size};
use crate::formats::grid::{Layout, MOST_PARTS, within};
use crate::formats::hints::Meaning;
use crate::formats::numeral;
use crate::trusted::space::affine::linear_coordinates;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::space::{Point, dimension_of};
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::limits::SET_DIMENSION;

/// Integers as the rows of a matrix have at most this many digits.
const LONGEST_ROW: usize = 5000;

pub(super) fn decide(list: &List, facts: &FileFacts) -> Result<Decision> {
    facts.sizes.require_binary(false)?;
    facts.sizes.require_no_bare_numbers()?;
    let flag = facts.hints.meaning;
    let clue = if flag.is_none() {
        verdict(list, facts)?
    } else {
        None
    };
    let stated = flag.or(clue.map(|clue| clue.meaning));
    if flag.is_none_or(|flag| flag == Meaning::Sbox)
        && facts.hints.column.is_none()
        && let Some((values, note)) = table::of_pairs(list, facts.hints)?
    {
        let decision = sbox(&values, facts)?;
        let notes = Vec::from_iter(note);
        return Ok(Decision { notes, ..decision });
    }
    if flag.is_none() && stated != Some(Meaning::Set) {
        table::require_one_table(list, facts.hints)?;
    }
    if stated != Some(Meaning::Sbox)
        && looks_like_sbox(list, facts)
        && flag.is_none()
        && !facts.is_ours
    {
        return match clue {
            // A set with a repeated point gets the message for that.
            Some(_) if has_repeats(&list.values) => as_set(list, facts),
            Some(clue) => refuse!(
                "{} says set, but the list fills its space, as an S-box does: say --as set or \
                 --as sbox",
                clue.origin
            ),
            None => flat_sbox(list, facts),
        };
    }
    match stated {
        None => require_no_rows(list, facts).and_then(|()| as_set(list, facts)),
        Some(Meaning::Set) => as_set(list, facts),
        Some(Meaning::Sbox) => flat_sbox(list, facts).map_err(|error| match clue {
            Some(clue) => error.at(format!(
                "{} says S-box (--as set overrides it)",
                clue.origin
            )),
            None => error,
        }),
        Some(meaning) => as_matrix(list, meaning, clue, facts),
    }
}

/// How many bits the largest value has.
fn bit_length(values: &[u64]) -> usize {
    values
        .iter()
        .max()
        .map_or(0, |largest| (u64::BITS - largest.leading_zeros()) as usize)
}

fn verdict<'e>(list: &List, facts: &'e FileFacts) -> Result<Option<&'e Clue>> {
    let has_zero = list.values.contains(&0);
    // A matrix has fewer rows than columns, and no row or column of zeros.
    let could_be_rows = !has_zero
        && (list.values.len() < bit_length(&list.values)
            || bit_length(&list.values) > SET_DIMENSION as usize);
    let speaks_of_a_set = facts.clues.says(Meaning::Set).is_some();
    facts
        .clues
        .verdict(|clue| match (clue.meaning, clue.weight) {
            (_, Weight::Custom | Weight::Aside) => false,
            (Meaning::Set | Meaning::Sbox, _) => true,
            _ if speaks_of_a_set || list.are_field_elements => false,
            // Prose may call a set the columns of its code's matrix, and H is a fair name for it
            // too.
            (Meaning::ParityCheck, Weight::Declaration) => !has_zero,
            _ => could_be_rows,
        })
}

/// For 2^m values below 2^m.
fn has_repeats(values: &[u64]) -> bool {
    let points = values.iter().map(|&value| value as Point);
    Bitset::of(values.len().ilog2(), points).len() < values.len()
}

/// Whether the list fills its whole space, or has 2^m entries below 2^m with repeats.
fn looks_like_sbox(list: &List, facts: &FileFacts) -> bool {
    let (values, bits) = (&list.values, list.values.len().ilog2() as usize);
    // The two points of F_2 are a Sidon set, and no S-box has just one bit.
    if !values.len().is_power_of_two() || bits < 2 || bit_length(values) > bits {
        return false;
    }
    // Rows of small numbers are more likely a matrix over another field.
    let is_one_line = list.grid.height() == 1
        || list.grid.height() == values.len()
        || list.grid.layout == Layout::Wrapped;
    let fills_stated_space = match facts.t.map(|t| t as usize) {
        None => true,
        Some(t) => t == bits || (t == 2 * bits && !values.is_sorted()),
    };
    (is_one_line || bit_length(values) == bits) && (fills_stated_space || has_repeats(values))
}

fn flat_sbox(list: &List, facts: &FileFacts) -> Result<Decision> {
    table::require_no_pairs(list, facts.hints)?;
    table::require_one_table(list, facts.hints)?;
    if list.are_field_elements && facts.hints.meaning.is_none() {
        refuse!(
            "it lists a value for each field element, but not in which order: list the pairs \
             (x, F(x)), or say --as sbox if x counts up from 0, or --as set"
        );
    }
    // Such a list is more likely one of polynomials, each a function.
    if list.are_field_elements && bit_length(&list.values) > list.values.len().ilog2() as usize {
        refuse!(
            "its {} field elements are too few for a table over their field",
            list.values.len()
        );
    }
    let mut decision = sbox(&list.values, facts)?;
    if facts.hints.meaning.is_none() && list.values.iter().copied().eq(0..list.values.len() as u64)
    {
        decision
            .notes
            .push("this S-box is the identity: if the whole space is meant, say --as set".into());
    }
    Ok(decision)
}

fn points(list: &List) -> Result<Vec<Point>> {
    match list
        .values
        .iter()
        .position(|value| value >> SET_DIMENSION != 0)
    {
        Some(i) => Err(list.fault(
            i,
            format!(
                "{} is past the limit: sets go to t = {SET_DIMENSION}",
                list.shown(i)
            ),
        )),
        None => Ok(list.values.iter().map(|&value| value as Point).collect()),
    }
}

/// Under the title of an [n,k] code, k or n - k long integers are a matrix's rows.
fn require_no_rows(list: &List, facts: &FileFacts) -> Result<()> {
    let (count, bits) = (list.values.len() as u64, bit_length(&list.values) as u64);
    match facts.sizes.codes().find(|&(n, k, _)| {
        (count == k || count == n.saturating_sub(k)) && count < bits && bits <= n
    }) {
        Some((.., origin)) => refuse!(
            "{origin} names a code, and these may be its rows: say --as generator, --as \
             parity-check or --as set"
        ),
        None => Ok(()),
    }
}

fn as_set(list: &List, facts: &FileFacts) -> Result<Decision> {
    table::require_one_list(list, facts.hints)?;
    let points = points(list)?;
    let mut seen = Bitset::new(dimension_of(&points));
    if let Some(i) = points.iter().position(|&x| !seen.insert(x)) {
        return Err(list.fault(i, format!("{} is listed twice", points[i])));
    }
    let t = facts.t.unwrap_or(dimension_of(&points).max(1));
    let origin = if list.are_field_elements {
        "field elements"
    } else {
        "integers"
    };
    Ok(Decision {
        content: set(points, t)?,
        holds: Meaning::Set,
        origin: origin.into(),
        notes: Vec::new(),
    })
}

fn as_matrix(
    list: &List,
    meaning: Meaning,
    clue: Option<&Clue>,
    facts: &FileFacts,
) -> Result<Decision> {
    table::require_one_list(list, facts.hints)?;
    let (count, bits) = (list.values.len(), bit_length(&list.values));
    // As columns, independent integers would give the code that has only the zero word.
    let are_rows = meaning == Meaning::Generator
        || (!facts.is_ours
            && (bits > SET_DIMENSION as usize
                || (count < bits && linear_coordinates(points(list)?).1 as usize == count)));
    if !are_rows {
        facts
            .sizes
            .check_code(count, || Ok(linear_coordinates(points(list)?).1 as usize))?;
        let content = Content::Code(Code::of_columns(points(list)?));
        return Ok(Decision {
            content,
            holds: meaning,
            origin: "integers that are parity-check columns".into(),
            notes: Vec::new(),
        });
    }
    let is_decimal = list.radix == 10
        && list.grid.cells[0]
            .word(&list.source.whole)
            .is_none_or(numeral::is_decimal);
    if let Some(clue) = clue.filter(|clue| is_decimal && clue.weight < Weight::Statement) {
        refuse!(
            "{} says {}, but its integers may be points: say --as set or {}",
            clue.origin,
            meaning.name(),
            meaning.flag()
        );
    }
    let decision = matrix::as_code(&rows(list, facts)?, meaning, clue, facts)?;
    Ok(Decision {
        origin: format!(
            "{}, an integer for each row, highest bit first",
            decision.origin
        ),
        ..decision
    })
}

/// The matrix whose rows are the integers in binary, as wide as the stated length or the longest.
fn rows(list: &List, facts: &FileFacts) -> Result<Matrix> {
    let row = |i: usize| match list.grid.cells[i]
        .word(&list.source.whole)
        .and_then(|word| numeral::digits(word, list.radix))
    {
        Some((digits, radix)) if digits.len() <= LONGEST_ROW => {
            Ok(BigUint::parse_bytes(digits.as_bytes(), radix).unwrap_or_default())
        }
        None if list.values[i] < u32::MAX.into() => Ok(list.values[i].into()),
        _ => Err(list.fault(
            i,
            "this row is too long to be read exactly; write it in bits",
        )),
    };
    within(MOST_PARTS, list.values.len(), "rows given as integers")?;
    let rows: Vec<BigUint> = (0..list.values.len()).map(row).try_collect()?;
    let longest = rows.iter().map(BigUint::bits).max().unwrap_or(0).max(1);
    let width = facts
        .sizes
        .codes()
        .map(|(n, ..)| n)
        .find(|&n| n >= longest)
        .unwrap_or(longest);
    check_matrix_size(rows.len() as u64, width)?;
    Matrix::from_fn(rows.len(), width as usize, |i, j| {
        rows[i].bit(width - 1 - j as u64)
    })
}
