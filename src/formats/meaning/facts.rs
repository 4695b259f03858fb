//! The evidence that a decision goes by.

use super::cautions::Cautions;
use super::clues::Clues;
use super::sizes::Sizes;
use crate::formats::document::{Document, Parsed};
use crate::formats::hints::{Hints, InputFormat};
use crate::formats::names;
use crate::io::text::quote;

/// All that is known of a file, apart from its numbers.
pub(super) struct FileFacts<'a> {
    pub(super) hints: &'a Hints,
    pub(super) clues: Clues,
    pub(super) cautions: Cautions,
    pub(super) sizes: Sizes,
    /// The dimension of the space, from the flag or the format.
    pub(super) t: Option<u32>,
    pub(super) is_ours: bool,
    /// The words that speak of functions, if any do.
    pub(super) function: Option<String>,
}

impl<'a> FileFacts<'a> {
    pub(super) fn gather(document: &Document<'a>, parsed: &Parsed) -> Self {
        let (hints, format) = (document.hints, document.format);
        let heeds_text = !hints.ignore_text && !parsed.is_ours;
        // What JSON has after a # is a string, and no comment.
        let comments = document
            .source
            .comments()
            .filter(|_| format != InputFormat::Json);
        let remarks = parsed.remarks.iter().copied().chain(comments.take(1000));
        let remarks: Vec<&str> = remarks.filter(|_| heeds_text).collect();
        let (file_name, settings, unrelated) = match heeds_text {
            true => (
                document.file_name,
                &parsed.settings[..],
                &parsed.unrelated[..],
            ),
            false => ("", &[][..], &[][..]),
        };
        let function = parsed
            .names
            .iter()
            .chain(&remarks)
            .find(|text| names::speaks_of_functions(text));
        Self {
            hints,
            clues: Clues::gather(parsed, &remarks, unrelated, settings, file_name, format),
            cautions: match heeds_text {
                true => Cautions::gather(parsed, &remarks, settings, hints),
                false => Cautions::default(),
            },
            sizes: Sizes::gather(parsed, &remarks, hints.ignore_text),
            t: hints.t.or(parsed.t),
            is_ours: parsed.is_ours,
            function: function.map(|text| quote(text.trim())),
        }
    }
}
