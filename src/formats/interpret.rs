//! What rows of numbers are: a matrix of bits, bit strings, a table, or a list of integers.

use std::ops::Range;

use itertools::Itertools;

use super::cells::{Cells, value};
use super::preamble::{self, Preamble};
use super::text::{fault, quote};
use super::{Data, Digits, Form, Hints, Parsed, table};
use crate::code::matrix::Matrix;
use crate::error::{Error, Result, refuse};
use crate::limits::SET_DIMENSION;
use crate::space::Point;
use crate::space::bitset::Bitset;

struct Sheet<'a> {
    text: &'a str,
    hints: &'a Hints,
    preamble: Preamble<'a>,
    cells: Cells,
    notes: Vec<String>,
}

pub(super) fn parse(text: &str, hints: &Hints) -> Result<Parsed> {
    if let Some((column, name)) = table::named_column(text, hints)? {
        let cells = Cells::parse(&column, 0)?;
        let notes = vec![format!("took the points from the column {}", quote(name))];
        let sheet = Sheet { text: &column, hints, preamble: Preamble::default(), cells, notes };
        let data = sheet.points(&(0..sheet.cells.len()).collect_vec())?;
        return Ok(Parsed { form: Some(Form::Set), notes: sheet.notes, ..Parsed::bare(data) });
    }
    let preamble = preamble::parse(text)?;
    let cells = Cells::parse(text, preamble.end)?;
    let notes = preamble.titles.iter().map(|title| format!("skipped the heading {}", quote(title))).collect();
    let mut sheet = Sheet { text, hints, preamble, cells, notes };
    let data = sheet.data()?;
    let Sheet { cells, preamble, .. } = &sheet;
    let form = match &data {
        Data::Bits(matrix) => cells.form.or(preamble.form()).or(preamble.form_by_parameters(matrix.height())),
        Data::Integers(_) => None,
    };
    let lines =
        text[cells.offset(0)..=cells.offset(cells.len() - 1)].split('\n').map(|line| line.trim().is_empty());
    let blocks = 1 + lines.tuple_windows().filter(|&(blank, next)| !blank && next).count();
    if blocks > 1 && blocks < cells.rows.len().max(3) {
        sheet.notes.push(format!("joined {blocks} blocks that blank lines or comments part"));
    }
    Ok(Parsed { form, notes: sheet.notes, ..Parsed::bare(data) })
}

/// The common length of the rows, or an error that names an odd one.
fn common_length(lengths: impl Iterator<Item = usize> + Clone) -> Result<usize> {
    let usual = lengths
        .clone()
        .counts()
        .into_iter()
        .max_by_key(|&(length, count)| (count, length))
        .unwrap_or_default()
        .0;
    match lengths.zip(1..).find(|&(length, _)| length != usual) {
        Some((length, row)) => refuse!("row {row} has {length} entries, the others {usual}"),
        None => Ok(usual),
    }
}

impl<'a> Sheet<'a> {
    fn word(&self, cell: usize) -> &'a str {
        self.cells.word(self.text, cell)
    }

    fn number(&self, cell: usize) -> Option<u64> {
        value(self.word(cell), 10)
    }

    fn fault(&self, cell: usize, cause: impl std::fmt::Display) -> Error {
        fault(self.text, self.cells.offset(cell), cause)
    }

    fn bit(&self, cell: usize) -> Option<bool> {
        match self.word(cell) {
            "0" | "." => Some(false),
            "1" => Some(true),
            word => {
                self.number(cell).filter(|&number| number < 2 && word.contains('.')).map(|number| number == 1)
            }
        }
    }

    fn data(&mut self) -> Result<Data> {
        let (count, first) = (self.cells.len(), self.cells.rows[0].clone());
        if let Some(column) = self.hints.column.as_deref().filter(|&column| column != "all") {
            return self.column(column);
        }
        let bits = (0..count).filter(|&cell| self.bit(cell).is_some()).count();
        let is_matrix = count > 2
            || self.cells.bracketed
            || self.hints.digits == Some(Digits::Bits)
            || self.hints.form.is_some_and(|form| form != Form::Set);
        let rest = &self.cells.rows[1..];
        let states_shape = first.len() == 2
            && [0, 1].map(|cell| self.number(cell))
                == [rest.len(), rest.first().map_or(0, Range::len)].map(|size| Some(size as u64));
        if states_shape && count > 5 && bits + 2 >= count {
            self.notes.push("took the first line for the matrix's size".into());
            self.cells.rows.remove(0);
            return self.matrix();
        }
        // A set has two such points at most, so a few other entries are typos in a matrix.
        if (bits == count && is_matrix) || (bits > 4 && 4 * bits > 3 * count) || !self.cells.shape.is_empty()
        {
            return self.matrix();
        }
        if self.hints.column.is_none() {
            self.require_plain_list()?;
        }
        if self.cells.bracketed && self.cells.rows.iter().any(|row| row.len() > 1) {
            refuse!(
                "it holds {} bracketed lists that are not all of 0 and 1; keep the one set",
                self.cells.rows.len()
            );
        }
        self.points(&(0..count).collect_vec())
    }

    fn matrix(&self) -> Result<Data> {
        let Cells { rows, shape, .. } = &self.cells;
        let (start, count) = (rows[0].start, self.cells.len() - rows[0].start);
        if let Some(cell) = (start..start + count).find(|&cell| self.bit(cell).is_none()) {
            return Err(self.fault(
                cell,
                format!("{} is neither 0 nor 1, as the other entries are", quote(self.word(cell))),
            ));
        }
        let follows_gap = |&cell: &usize| {
            let between = &self.text[self.cells.offset(cell - 1)..self.cells.offset(cell)];
            between.len() > 2
                && !between.contains('\n')
                && [",,", ";;", "\t\t"].iter().any(|gap| between.contains(gap))
        };
        if let Some(cell) = (start + 1..start + count).find(follows_gap) {
            return Err(self.fault(cell, "the cell before this one is empty; write its 0 or 1"));
        }
        let width = match shape[..] {
            [] => common_length(rows.iter().map(Range::len))?,
            [height, width] if height.checked_mul(width) == Some(count as u64) && !self.cells.bracketed => {
                width as usize
            }
            [height, width]
                if [height, width]
                    == [rows.len(), common_length(rows.iter().map(Range::len))?].map(|size| size as u64) =>
            {
                width as usize
            }
            _ => refuse!(
                "the matrix's stated size, {}, does not fit its {count} entries",
                shape.iter().take(4).join(" x ")
            ),
        };
        Ok(Data::Bits(Matrix::from_fn(count / width, width, |i, j| {
            self.bit(start + i * width + j) == Some(true)
        })?))
    }

    /// The names above a table's columns.
    fn header(&self) -> Option<Vec<&'a str>> {
        let (title, width) = (self.preamble.titles.last()?, self.cells.rows[0].len());
        let names = |parts: Vec<&'a str>| {
            parts
                .into_iter()
                .map(|name| name.trim_matches([' ', '"', '\'']))
                .filter(|name| !name.is_empty())
                .collect_vec()
        };
        let splits = [title.split([';', ',', '\t', '|']).collect(), title.split_whitespace().collect()];
        splits.into_iter().map(names).find(|names| names.len() == width)
    }

    /// Refuses numbers that may be a table, or have a heading among them.
    fn require_plain_list(&self) -> Result<()> {
        let rows = &self.cells.rows;
        let width = rows[0].len();
        if let (Some(label), [first, second, ..]) = (self.preamble.label, &rows[..]) {
            let line_end = self.text[..self.cells.offset(second.start)].trim_end();
            if first.len() < 4
                && !line_end.ends_with([',', '\\'])
                && !self.text[self.preamble.end..].contains(['[', '{', '('])
            {
                refuse!(
                    "the numbers after {} may be a heading or points: make the line a # comment, or say --column all",
                    quote(label)
                );
            }
        }
        let others = (self.cells.len() - width) as u64;
        let stands_apart = rows.len() > 1 && (rows[1].len() != width || self.number(0) > self.number(width));
        if width <= 3
            && others > 3
            && stands_apart
            && (0..width).any(|cell| self.number(cell) == Some(others))
        {
            refuse!(
                "the first line may give the size, {others}, or hold points: make it a # comment, or say --column all"
            );
        }
        if width == 1 && self.number(0) != Some(0) && rows.get(1).is_some_and(|row| row.len() > 3) {
            refuse!(
                "the lone number on the first line may be a size or a point: make it a # comment, or say --column all"
            );
        }
        let is_grouped = |row: &Range<usize>| {
            let joined = |cell: usize| {
                self.word(cell).len() == 3
                    && self.cells.offset(cell) == self.cells.offset(cell - 1) + self.word(cell - 1).len() + 1
            };
            row.len() == 1
                || (row.len() <= 3 && self.word(row.start).len() <= 3 && row.clone().skip(1).all(joined))
        };
        if rows.len() > 2
            && rows.iter().filter(|row| row.len() == 1).count() > 1
            && rows.iter().all(is_grouped)
            && let Some(row) = rows.iter().find(|row| row.len() > 1)
        {
            return Err(self.fault(
                row.start,
                "this may be one number with its thousands marked: remove the mark, or say --column all",
            ));
        }
        let header = self.header().filter(|_| rows.get(1).is_some_and(|row| row.len() == width));
        let is_index = |title: &&str| {
            ["index", "id", "row", "no", "nr"].contains(&title.trim_matches('"').to_lowercase().as_str())
        };
        if let Some(title) = self.preamble.titles.last().filter(|title| width == 1 && is_index(title)) {
            refuse!("its one column is headed {}: if that holds the points, say --column all", quote(title));
        }
        if width < 2 || rows.len() < 2 {
            return Ok(());
        }
        let counts_up = |column: usize| {
            let numbers =
                rows.iter().filter(|row| row.len() > column).map(|row| self.number(row.start + column));
            numbers.tuple_windows().filter(|(a, b)| a.map(|a| a.saturating_add(1)) == *b).count() * 2
                > rows.len()
        };
        let has_delimiter =
            self.preamble.titles.last().is_some_and(|title| title.contains([';', ',', '\t', '|']));
        if (0..width.min(8)).any(counts_up) || (header.is_some() && (has_delimiter || width == 2)) {
            let names = header.map(|names| format!(" ({})", names.join(", "))).unwrap_or_default();
            refuse!(
                "it is a table of {width} columns{names}. Which holds the points? Say --column NAME, --column NUMBER or --column all"
            );
        }
        Ok(())
    }

    fn column(&mut self, name: &str) -> Result<Data> {
        let width = common_length(self.cells.rows.iter().map(Range::len))?;
        let named =
            self.header().and_then(|names| names.iter().position(|other| other.eq_ignore_ascii_case(name)));
        let Some(column) = named
            .or(name.parse::<usize>().ok().and_then(|number| number.checked_sub(1)))
            .filter(|&column| column < width)
        else {
            refuse!("--column {name} names none of its {width} columns");
        };
        self.notes.push(format!("took the points from column {name}"));
        self.points(&self.cells.rows.iter().map(|row| row.start + column).collect_vec())
    }

    fn points(&self, cells: &[usize]) -> Result<Data> {
        let words = || cells.iter().map(|&cell| self.word(cell));
        let is_padded = |word: &str| {
            word.len() > 1 && word.starts_with('0') && word.bytes().all(|byte| byte.is_ascii_digit())
        };
        let is_bits = |word: &str| word.bytes().all(|byte| matches!(byte, b'0' | b'1'));
        let digits = match self.hints.digits {
            Some(digits) => digits,
            None if words().all(is_bits) && words().any(|word| is_padded(word) || word.len() > 8) => {
                Digits::Bits
            }
            None if words().all(is_bits) && words().any(|word| word.len() > 1) => {
                refuse!(
                    "its numbers have only the digits 0 and 1: say --digits decimal, --digits binary or --digits bits"
                )
            }
            None => match cells.iter().find(|&&cell| is_padded(self.word(cell))) {
                Some(_) if 2 * words().filter(|word| is_bits(word)).count() > cells.len() => Digits::Bits,
                Some(&cell) => {
                    return Err(
                        self.fault(cell, "a leading zero: if the numbers are decimal, say --digits decimal")
                    );
                }
                None => Digits::Decimal,
            },
        };
        if let Some(&cell) =
            cells.iter().find(|&&cell| digits != Digits::Decimal && !is_bits(self.word(cell)))
        {
            return Err(self.fault(cell, format!("{} is not made of 0 and 1", quote(self.word(cell)))));
        }
        if digits == Digits::Bits {
            let width = common_length(words().map(str::len))?;
            return Ok(Data::Bits(Matrix::from_fn(cells.len(), width, |i, j| {
                self.word(cells[i]).as_bytes()[j] == b'1'
            })?));
        }
        let (mut seen, may_repeat) = (Bitset::new(SET_DIMENSION), self.hints.form == Some(Form::ParityCheck));
        let point =
            |&cell: &usize| match value(self.word(cell), if digits == Digits::Binary { 2 } else { 10 }) {
                Some(x) if x >> SET_DIMENSION != 0 => Err(self.fault(
                    cell,
                    format!("{} is past the limit: sets go to t = {SET_DIMENSION}", quote(self.word(cell))),
                )),
                Some(x) if seen.insert(x as Point) || may_repeat => Ok(x as Point),
                Some(x) => Err(self.fault(cell, format!("{x} is listed twice"))),
                None => Err(self.fault(cell, format!("{} is not a whole number", quote(self.word(cell))))),
            };
        cells.iter().map(point).try_collect().map(Data::Integers)
    }
}
