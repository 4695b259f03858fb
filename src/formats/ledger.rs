//! The account of a text: each word of it is used, or is reported as left out, or the text is refused.
//!
//! A parser marks what it takes. [`Ledger::close`] then looks at all the rest, so whatever a parser
//! passes over, by design or by mistake, reaches the user.

use std::cell::{Cell, RefCell};
use std::ops::Range;

#[derive(Default)]
pub(super) struct Ledger {
    /// A bit for each byte of the text.
    marks: Vec<Cell<u64>>,
    notes: RefCell<Vec<String>>,
}

impl Ledger {
    pub(super) fn new(length: usize) -> Self {
        Self {
            marks: vec![Cell::new(0); length.div_ceil(64)],
            notes: RefCell::default(),
        }
    }

    /// Forgets what was marked while the format was being recognised.
    pub(super) fn reset(&self) {
        self.marks.iter().for_each(|marks| marks.set(0));
        self.notes.take();
    }

    /// The span has gone into the result, or is part of the format's syntax.
    pub(super) fn used(&self, span: Range<usize>) {
        for place in span {
            let marks = &self.marks[place / 64];
            marks.set(marks.get() | 1 << (place % 64));
        }
    }

    /// The span has no part in the result, and the user gets this note.
    pub(super) fn left_out(&self, span: Range<usize>, note: &str) {
        self.used(span);
        let mut notes = self.notes.borrow_mut();
        if !notes.iter().any(|known| known == note) {
            notes.push(note.into());
        }
    }

    /// The first letter or digit within the span that has not been accounted for.
    pub(super) fn first_open(&self, text: &str, span: Range<usize>) -> Option<usize> {
        let is_open = |place: usize| self.marks[place / 64].get() >> (place % 64) & 1 == 0;
        let letters = text[span.clone()].match_indices(char::is_alphanumeric);
        letters
            .map(|(place, _)| span.start + place)
            .find(|&place| is_open(place))
    }

    /// The notes on all that was left out, or the place of a word that nothing accounts for.
    pub(super) fn close(&self, text: &str) -> Result<Vec<String>, usize> {
        match self.first_open(text, 0..text.len()) {
            Some(place) => Err(place),
            None => Ok(self.notes.take()),
        }
    }
}
