//! Telling the user what a job has chosen or noticed.

use crate::trusted::support::control::{Control, Event, Progress};

impl Control {
    /// The same, for a part of a job whose own progress would only confuse.
    pub(crate) fn silent(&self) -> Self {
        self.with_listener(|_| {})
    }

    /// A stage of `total` steps that cost alike.
    pub(crate) fn progress<'a>(&'a self, label: &'a str, total: usize) -> Progress<'a> {
        self.progress_by_cost(label, total, total as u64)
    }

    pub(crate) fn note(&self, text: impl AsRef<str>) {
        self.tell(Event::Note(text.as_ref()));
    }
}

impl Progress<'_> {
    pub(crate) fn step(&self) {
        self.step_of(1);
    }
}
