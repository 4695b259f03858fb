//! Rows of entries as a parser found them, each with its place, before they mean anything.

use itertools::Itertools;

use super::numeral;
use crate::trusted::support::error::{Result, refuse};

/// No grid has more entries. A text within the limit for input files has room for no more.
pub(super) const MOST_ENTRIES: usize = 1 << 25;
/// The limit where entries are copied to be rearranged, or are not bits.
pub(super) const MOST_COPIED: usize = 1 << 24;
/// The limit for what costs much more than an entry, such as a key or a block of columns.
pub(super) const MOST_PARTS: usize = 1 << 20;

/// Refuses a count past its limit. The limits keep any input file within 1 GB of memory.
pub(super) fn within(limit: usize, count: impl TryInto<usize>, things: &str) -> Result<()> {
    if !count.try_into().is_ok_and(|count| count <= limit) {
        refuse!("it is past the limit of {limit} {things}");
    }
    Ok(())
}

/// An entry with its place, packed, since a file may have tens of millions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    /// The offset in the source, times 4, plus the kind of entry.
    start_and_kind: u32,
    content: u32,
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
    pub(super) fn new(start: usize, entry: Entry) -> Self {
        let (kind, content) = match entry {
            Entry::Word { end } => (0, end),
            Entry::Value(value) => (1, value),
            Entry::Element(index) => (2, index),
        };
        Self {
            start_and_kind: 4 * start as u32 + kind,
            content,
        }
    }

    pub(super) fn of_value(start: usize, value: u64) -> Self {
        Self::new(start, Entry::Value(value.try_into().unwrap_or(u32::MAX)))
    }

    /// Its offset in the source.
    pub(super) fn start(self) -> usize {
        self.start_and_kind as usize / 4
    }

    pub(super) fn entry(self) -> Entry {
        match self.start_and_kind % 4 {
            0 => Entry::Word { end: self.content },
            1 => Entry::Value(self.content),
            _ => Entry::Element(self.content),
        }
    }

    pub(super) fn word(self, text: &str) -> Option<&str> {
        match self.entry() {
            Entry::Word { end } => Some(&text[self.start()..end as usize]),
            _ => None,
        }
    }

    pub(super) fn number(self, text: &str, radix: u32) -> Option<u64> {
        match self.entry() {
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
    breaks: Vec<u32>,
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
            breaks: (width as u32..cells.len() as u32).step_by(width).collect(),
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
            self.breaks.push(self.cells.len() as u32);
        }
        // Room in powers of 2 never passes the limit, which is one.
        let length = self.cells.len();
        self.cells
            .reserve_exact((length + cells.len()).next_power_of_two() - length);
        self.cells.extend_from_slice(cells);
    }

    pub(super) fn height(&self) -> usize {
        self.breaks.len() + usize::from(!self.cells.is_empty())
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &[Cell]> + Clone {
        let bounds = [0]
            .into_iter()
            .chain(self.breaks.iter().map(|&start| start as usize))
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
        within(MOST_COPIED, self.cells.len(), "entries to transpose")?;
        let width = self.width()?;
        let column = |first| self.cells[first..].iter().step_by(width).copied();
        let cells = (0..width).flat_map(column).collect();
        Ok(Self::of_width(cells, self.height().max(1)))
    }

    /// Blocks of columns, as a narrow screen shows a wide matrix, side by side again.
    pub(super) fn side_by_side(blocks: &[Self]) -> Result<Self> {
        let count: usize = blocks.iter().map(|block| block.cells.len()).sum();
        within(MOST_COPIED, count, "entries in blocks")?;
        let (height, mut widths) = (blocks.first().map_or(0, Self::height), Vec::new());
        for (block, number) in blocks.iter().zip(1..) {
            if block.height() != height {
                refuse!(
                    "block {number} has {} rows, and the first {height}",
                    block.height()
                );
            }
            widths.push(
                block
                    .width()
                    .map_err(|error| error.at(format!("block {number}")))?,
            );
        }
        let parts = itertools::iproduct!(0..height, blocks.iter().zip(&widths));
        let cells = parts.flat_map(|(row, (block, &width))| &block.cells[row * width..][..width]);
        Ok(Self::of_width(
            cells.copied().collect(),
            widths.iter().sum::<usize>().max(1),
        ))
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
