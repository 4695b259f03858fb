//! The values in an expression, and the little arithmetic that is done on them.

use crate::formats::elements::Power;
use crate::formats::grid::{Cell, Grid, Layout, MOST_COPIED, within};
use crate::formats::source::Source;
use crate::trusted::support::error::Result;

pub(super) enum Value {
    Number(Cell),
    /// A field element.
    Sum(Vec<Power>),
    Array(Grid),
    /// A field of characteristic 2. The reader has noted which.
    Field,
    /// The matrices of this shape.
    Space(ArrayShape),
}

#[derive(Clone, Copy, Default)]
pub(super) struct ArrayShape {
    pub(super) height: Option<u64>,
    pub(super) width: Option<u64>,
}

/// Lists, as they are put below one another. The first is kept as it is while it is alone.
#[derive(Default)]
pub(super) struct Stack {
    rows: Grid,
    count: usize,
}

fn is_matrix(list: &Grid) -> bool {
    list.layout == Layout::Rows || (list.layout == Layout::Lines && list.height() > 1)
}

impl Stack {
    pub(super) fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub(super) fn add(&mut self, list: Grid, source: &Source) -> Result<()> {
        let require_row = |list: &Grid| match is_matrix(list) && list.height() > 1 {
            true => Err(source.fault(
                list.cells[0].start(),
                "this is one of several matrices; keep one",
            )),
            false => Ok(()),
        };
        match self.count {
            _ if list.cells.is_empty() => return Ok(()),
            0 => self.rows = list,
            count => {
                if count == 1 {
                    require_row(&self.rows)?;
                    self.rows = Grid::list(std::mem::take(&mut self.rows.cells));
                }
                require_row(&list)?;
                within(MOST_COPIED / 2, list.cells.len(), "entries in a row")?;
                self.rows.push(&list.cells, true);
            }
        }
        self.count += 1;
        Ok(())
    }

    /// The matrix of those rows. Parentheses around one list only group.
    pub(super) fn finish(mut self, only_groups: bool) -> Grid {
        if self.count == 1 && (only_groups || is_matrix(&self.rows)) {
            return self.rows;
        }
        if self.count == 1 {
            self.rows = Grid::list(self.rows.cells);
        }
        self.rows.layout = Layout::Rows;
        self.rows
    }
}
