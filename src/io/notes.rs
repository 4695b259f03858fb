//! Telling the user what a job has chosen or noticed.

use crate::trusted::support::control::{Control, Event};

impl Control {
    /// The same, for a part of a job whose own progress would only confuse.
    pub(crate) fn silent(&self) -> Self {
        self.with_listener(|_| {})
    }

    pub(crate) fn note(&self, text: impl AsRef<str>) {
        self.tell(Event::Note(text.as_ref()));
    }
}
