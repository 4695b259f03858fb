//! Rows of entries as a parser found them, each with its place, before they mean anything.

use itertools::Itertools;

use super::numeral;
use crate::trusted::support::error::{Result, refuse};

#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    /// Its offset in the source.
    pub(super) start: u32,
    pub(super) entry: Entry,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Entry {
    /// Digits, kept as text: only the whole file shows whether 110 is a number or three bits.
    Word { end: u32 },
    /// A value that the format fixes, such as `True` or `Z(2)^0`. Too large a one saturates.
    Value(u32),
    /// The field element with this index.
    Element(u32),
}

impl Cell {
    pub(super) fn of_value(start: usize, value: u64) -> Self {
        Self {
            start: start as u32,
            entry: Entry::Value(value.try_into().unwrap_or(u32::MAX)),
        }
    }

    pub(super) fn word(self, text: &str) -> Option<&str> {
        match self.entry {
            Entry::Word { end } => Some(&text[self.start as usize..end as usize]),
            _ => None,
        }
    }

    pub(super) fn number(self, text: &str, radix: u32) -> Option<u64> {
        match self.entry {
            Entry::Value(value) => Some(value.into()),
            _ => numeral::value(self.word(text)?, radix),
        }
    }

    /// The entry as one bit. Words such as `01` and `0x1` are numbers or strings of bits instead.
    pub(super) fn bit(self, text: &str) -> Option<bool> {
        match self.word(text) {
            Some("0" | ".") => Some(false),
            Some("1") => Some(true),
            Some(word) if !word.contains(['.', 'e', 'E']) => None,
            _ => self
                .number(text, 10)
                .filter(|&number| number < 2)
                .map(|number| number == 1),
        }
    }
}

/// What parts the rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Layout {
    /// Line ends or semicolons. The rows may be those of a table, or of a long list.
    #[default]
    Lines,
    /// Line ends within one bracketed list.
    Wrapped,
    /// The format itself: these are rows for certain.
    Rows,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Grid {
    pub(super) cells: Vec<Cell>,
    /// Where each row but the first starts. No row is empty.
    breaks: Vec<usize>,
    pub(super) layout: Layout,
}

impl Grid {
    pub(super) fn list(cells: Vec<Cell>) -> Self {
        Self {
            cells,
            breaks: Vec::new(),
            layout: Layout::Wrapped,
        }
    }

    /// The cells as rows of this width, which is not 0.
    pub(super) fn of_width(cells: Vec<Cell>, width: usize) -> Self {
        Self {
            breaks: (width..cells.len()).step_by(width).collect(),
            cells,
            layout: Layout::Rows,
        }
    }

    pub(super) fn of_rows(rows: impl IntoIterator<Item: AsRef<[Cell]>>) -> Self {
        let mut grid = Self {
            layout: Layout::Rows,
            ..Self::default()
        };
        rows.into_iter()
            .for_each(|row| grid.push(row.as_ref(), true));
        grid
    }

    /// Adds cells to the last row, or as a new one.
    pub(super) fn push(&mut self, cells: &[Cell], as_new_row: bool) {
        if as_new_row && !cells.is_empty() && !self.cells.is_empty() {
            self.breaks.push(self.cells.len());
        }
        self.cells.extend_from_slice(cells);
    }

    pub(super) fn height(&self) -> usize {
        self.breaks.len() + usize::from(!self.cells.is_empty())
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &[Cell]> + Clone {
        let bounds = [0]
            .into_iter()
            .chain(self.breaks.iter().copied())
            .chain([self.cells.len()]);
        bounds
            .tuple_windows()
            .map(|(start, end)| &self.cells[start..end])
            .take(self.height())
    }

    /// The common length of the rows, or an error that names an odd one.
    pub(super) fn width(&self) -> Result<usize> {
        common_length(self.rows().map(<[Cell]>::len))
    }

    pub(super) fn transposed(&self) -> Result<Self> {
        let width = self.width()?;
        Ok(Self::of_rows((0..width).map(|column| {
            self.rows().map(|row| row[column]).collect_vec()
        })))
    }

    /// Blocks of columns, as a narrow screen shows a wide matrix, side by side again.
    pub(super) fn side_by_side(blocks: &[Self]) -> Result<Self> {
        let mut rows = vec![Vec::new(); blocks.first().map_or(0, Self::height)];
        for (block, number) in blocks.iter().zip(1..) {
            if block.height() != rows.len() {
                refuse!(
                    "block {number} has {} rows, and the first {}",
                    block.height(),
                    rows.len()
                );
            }
            block
                .width()
                .map_err(|error| error.at(format!("block {number}")))?;
            rows.iter_mut()
                .zip(block.rows())
                .for_each(|(row, more)| row.extend_from_slice(more));
        }
        Ok(Self::of_rows(rows))
    }
}

pub(super) fn common_length(lengths: impl Iterator<Item = usize> + Clone) -> Result<usize> {
    let counts = lengths.clone().counts();
    let usual = counts
        .into_iter()
        .max_by_key(|&(length, count)| (count, length))
        .unwrap_or_default()
        .0;
    match lengths.zip(1..).find(|&(length, _)| length != usual) {
        Some((length, row)) => refuse!("row {row} has {length} entries, the others {usual}"),
        None => Ok(usual),
    }
}
