//! Where the data stands in a text: below headings, after a name, and above closing remarks.
//!
//! A line is left out only if it reads as prose. Anything else is data, so that a slip in it is
//! refused with its place and never skipped.

use std::ops::Range;

use super::judge::{Judge, is_word_character, trimmed};
use super::source::Source;

/// No more lines than this are left out at either end.
pub(super) const MOST_REMARKS: usize = 100;
/// A line that starts with one of these is a command, and ends the output above it.
const PROMPTS: [&str; 5] = ["gap>", "sage:", ">", "? ", "octave:"];

#[derive(Clone, Default)]
pub(super) struct Outline<'a> {
    pub(super) headings: Vec<&'a str>,
    /// What stands before the data on its first line, up to `=`, `:=`, `<-` or `:`.
    pub(super) label: Option<&'a str>,
    pub(super) body: Range<usize>,
    pub(super) closing: Vec<&'a str>,
    /// Each name that a heading gives to a field or a space of matrices, with its definition.
    pub(super) fields: Vec<(&'a str, &'a str)>,
}

impl<'a> Outline<'a> {
    pub(super) fn of(source: &'a Source, radix: u32) -> Self {
        let fields: Vec<_> = source.all_lines().take(MOST_REMARKS).filter_map(field_definition).collect();
        let judge = Judge::new(&source.text, &fields, radix);
        let end = source.text.len();
        let mut outline = Self { body: end..end, fields, ..Self::default() };
        for line in source.all_lines().filter(|line| !is_filler(line)) {
            if field_definition(line).is_some() && outline.headings.len() < MOST_REMARKS {
                outline.headings.push(trimmed(line));
                continue;
            }
            let is_data = judge.is_data(line);
            outline.label = judge.label(line).filter(|_| !is_data);
            if is_data
                || outline.label.is_some()
                || !judge.is_prose(line)
                || outline.headings.len() == MOST_REMARKS
            {
                outline.body.start = source.span(line).start + outline.label.map_or(0, str::len);
                break;
            }
            outline.headings.push(trimmed(line));
        }
        outline.split_off_closing(source, &judge);
        outline
    }

    /// Prose closes a file only where the data has plainly ended: at a bracket, a blank line or a prompt.
    fn split_off_closing(&mut self, source: &'a Source, judge: &Judge) {
        let is_remark = |line: &&str| {
            let follows_label = source.span(line).start <= self.body.start + 1;
            let is_text = || !judge.is_data(line) && judge.label(line).is_none() && judge.is_prose(line);
            !follows_label && (is_filler(line) || is_text())
        };
        let last_lines = source.lines(self.body.clone()).rev().take(MOST_REMARKS);
        let mut closing: Vec<&str> = last_lines.take_while(is_remark).collect();
        closing.reverse();
        let data_has_ended = |line: &&str| {
            let before = &source.text[self.body.start..source.span(line).start];
            let data = before.trim_end();
            let after_blank_line = before[data.len()..].matches('\n').count() > 1;
            let after_bracket = data.trim_end_matches([';', '.', '$', '~']).ends_with([']', ')', '}', '>']);
            // One word under a column of numbers may be a bad last cell.
            let is_apart = after_blank_line && line.contains([' ', ':', '>']);
            !data.is_empty()
                && (after_bracket || is_apart || PROMPTS.iter().any(|prompt| line.starts_with(prompt)))
        };
        if let Some(first) = closing.iter().position(data_has_ended) {
            self.body.end = source.span(closing[first]).start;
            self.closing =
                closing[first..].iter().filter(|line| !is_filler(line)).map(|line| trimmed(line)).collect();
        }
    }
}

/// The name and definition in a line such as `F = GF(2)`, `F.<a> = GF(2^6)` or `K<w> := FiniteField(64);`.
fn field_definition(line: &str) -> Option<(&str, &str)> {
    let line = PROMPTS.iter().fold(line, |line, prompt| line.trim_start_matches(prompt).trim_start());
    let (left, definition) = Some(line).filter(|line| line.len() < 200)?.split_once('=')?;
    let (name, definition) = (left.split(['.', '<', ':']).next()?.trim(), trimmed(definition));
    let (function, arguments) = definition.split_once('(')?;
    let is_field =
        ["GF", "FiniteField", "GaloisField", "MatrixSpace"].iter().any(|it| function.ends_with(it));
    let is_whole = arguments.ends_with(')') && !arguments.contains(['[', '!', ';']);
    (is_field && is_whole && !name.is_empty() && name.chars().all(is_word_character))
        .then_some((name, definition))
}

/// A line that says nothing: a rule, a prompt, a spreadsheet's empty row, or LaTeX's switch to formulas.
fn is_filler(line: &str) -> bool {
    let is_rule = line.len() >= 3 && line.chars().all(|c| "-=*_|+> ".contains(c));
    let environment = line.strip_prefix("\\begin{").and_then(|rest| rest.strip_suffix('}'));
    is_rule
        || line.chars().all(|c| c.is_whitespace() || ",;\"$".contains(c))
        || ["\\[", ">", ">>"].contains(&line)
        || environment.is_some_and(|name| !name.contains('{') && !is_latex_matrix(name))
}

pub(super) fn is_latex_matrix(environment: &str) -> bool {
    ["matrix", "array", "tabular"].iter().any(|kind| environment.contains(kind))
        && !environment.starts_with("eqn")
}
