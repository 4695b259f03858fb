//! The items of a list, before they are read.

use std::ops::Range;

use itertools::Itertools;

use crate::code::algebra::field::Polynomial;
use crate::formats::function::find::Formula;
use crate::trusted::support::error::Result;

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
