//! Where the data stands in a text: below headings, after a name, and above closing remarks.
//!
//! A line is left out only if it reads as prose. Anything else is data, so that a slip in it is
//! refused with its place and never skipped.

use std::ops::Range;

use itertools::Itertools;

use super::judge::{Judge, is_word_character, trimmed};
use super::source::Source;

/// No more lines than this are left out at either end.
pub(super) const MOST_REMARKS: usize = 100;
/// A line that starts with one of these is a command, and ends the output above it.
const PROMPTS: [&str; 5] = ["gap>", "sage:", ">", "? ", "octave:"];

/// The functions and methods that change a list or set in place.
const CHANGING_VERBS: [&str; 9] = [
    "append", "add", "extend", "insert", "update", "remove", "discard", "pop", "unite",
];

#[derive(Clone, Default)]
pub(super) struct Outline<'a> {
    pub(super) headings: Vec<&'a str>,
    /// What stands before the data on its first line, up to `=`, `:=`, `<-` or `:`.
    pub(super) label: Option<&'a str>,
    pub(super) body: Range<usize>,
    pub(super) closing: Vec<&'a str>,
    /// Each name that a heading gives to a field, its generator or a space of matrices, with its
    /// definition.
    pub(super) fields: Vec<(&'a str, &'a str)>,
}

impl<'a> Outline<'a> {
    pub(super) fn of(source: &'a Source, radix: u32) -> Self {
        let fields: Vec<_> = source
            .all_lines()
            .take(MOST_REMARKS)
            .filter_map(field_definition)
            .collect();
        let judge = Judge::new(&source.text, &fields, radix);
        let end = source.text.len();
        let mut outline = Self {
            body: end..end,
            fields,
            ..Self::default()
        };
        for line in source.all_lines().filter(|line| !is_filler(line)) {
            let gives_parameters = || {
                are_parameters(
                    line,
                    source
                        .lines(source.span(line).end..end)
                        .next()
                        .unwrap_or_default(),
                )
            };
            if (field_definition(line).is_some() || gives_parameters())
                && outline.headings.len() < MOST_REMARKS
            {
                outline.headings.push(trimmed(line));
                continue;
            }
            let is_data = judge.is_data(line);
            outline.label = if is_data { None } else { judge.label(line) };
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

    /// Prose closes a file only where the data has plainly ended, or where it cannot be a slip in
    /// the data.
    fn split_off_closing(&mut self, source: &'a Source, judge: &Judge) {
        let name = self.label.and_then(|label| {
            label
                .split(|c| !is_word_character(c))
                .rfind(|word| !word.is_empty())
        });
        let is_remark = |line: &&str| {
            let follows_label = source.span(line).start <= self.body.start + 1;
            let is_text =
                || !judge.is_data(line) && judge.label(line).is_none() && judge.is_prose(line);
            !follows_label
                && (is_filler(line) || (is_text() && !name.is_some_and(|name| changes(line, name))))
        };
        let last_lines = source.lines(self.body.clone()).rev().take(MOST_REMARKS);
        let mut closing: Vec<&str> = last_lines.take_while(is_remark).collect();
        closing.reverse();
        let data_has_ended = |line: &&str| {
            let before = &source.text[self.body.start..source.span(line).start];
            let data = before.trim_end();
            let after_blank_line = before[data.len()..].matches('\n').count() > 1;
            let after_bracket = data
                .trim_end_matches([';', '.', '$', '~'])
                .ends_with([']', ')', '}', '>']);
            let is_apart = after_blank_line && line.contains(' ');
            // One word under a column of numbers may be a bad last cell.
            let names = line
                .split_whitespace()
                .filter(|word| word.starts_with(char::is_alphabetic))
                .count();
            let is_no_cell = names > 1
                || line.contains([':', '='])
                || is_filler(line)
                || PROMPTS.iter().any(|prompt| line.starts_with(prompt));
            !data.is_empty() && (after_bracket || is_apart || is_no_cell)
        };
        if let Some(first) = closing.iter().position(data_has_ended) {
            self.body.end = source.span(closing[first]).start;
            self.closing = closing[first..]
                .iter()
                .filter(|line| !is_filler(line))
                .map(|line| trimmed(line))
                .collect();
        }
    }
}

/// Whether the line is a code's `[n,k,d]` or `n k d`, and the next one a row of its matrix.
fn are_parameters(line: &str, next: &str) -> bool {
    let parameters = line
        .rsplit_once("]_")
        .map_or(line, |(start, _)| start)
        .split([' ', ',', '[', ']'])
        .filter(|word| !word.is_empty());
    let Some([Ok(n), Ok(k), Ok(d)]) = parameters.map(str::parse::<usize>).collect_array() else {
        return false;
    };
    n > 3
        && k < n
        && d <= n
        && next.chars().all(|c| "01.[], ".contains(c))
        && next.matches(['0', '1', '.']).count() > 3
}

/// Whether a statement may change the variable, so that the data above it is not the whole story.
fn changes(line: &str, name: &str) -> bool {
    let mut uses = line
        .match_indices(name)
        .take(10)
        .map(|(place, _)| (line[..place].to_lowercase(), &line[place + name.len()..]));
    uses.any(|(before, after)| {
        let is_whole_word = !before.ends_with(is_word_character)
            && !after.starts_with(|c: char| c.is_alphanumeric() || c == '_');
        let is_assigned = before.trim().is_empty()
            && after.contains('=')
            && !after.trim_start().starts_with(char::is_alphabetic);
        let is_passed = |verb| {
            after
                .strip_prefix('.')
                .is_some_and(|method| method.starts_with(verb))
                || ([format!("{verb}("), format!("{verb}set(")].contains(&before))
        };
        is_whole_word
            && (is_assigned || before.ends_with('~') || CHANGING_VERBS.into_iter().any(is_passed))
    })
}

/// The name and definition in a line such as `F = GF(2)`, `F.<a> = GF(2^6)` or `K<w> :=
/// FiniteField(64);`.
fn field_definition(line: &str) -> Option<(&str, &str)> {
    let line = PROMPTS.iter().fold(line, |line, prompt| {
        line.trim_start_matches(prompt).trim_start()
    });
    let (left, definition) = Some(line)
        .filter(|line| line.len() < 200)?
        .split_once('=')?;
    let (name, definition) = (
        left.split(['.', '<', ':']).next()?.trim(),
        trimmed(definition),
    );
    let (function, arguments) = definition.split_once('(')?;
    let is_field = ["GF", "FiniteField", "GaloisField", "MatrixSpace"]
        .iter()
        .any(|it| function.ends_with(it))
        || function == "Z";
    let is_whole = arguments.ends_with(')')
        && !arguments.contains(['[', '!', ';'])
        && (function != "Z" || arguments.matches(')').count() == 1);
    (is_field && is_whole && !name.is_empty() && name.chars().all(is_word_character))
        .then_some((name, definition))
}

/// A line that says nothing: a rule, a prompt, a spreadsheet's empty row, or LaTeX's switch to
/// formulas.
fn is_filler(line: &str) -> bool {
    let is_rule = line.len() >= 3 && line.chars().all(|c| "-=*_|+> ".contains(c));
    let environment = line
        .strip_prefix("\\begin{")
        .and_then(|rest| rest.strip_suffix('}'));
    is_rule
        || line
            .chars()
            .all(|c| c.is_whitespace() || ",;\"$".contains(c))
        || ["\\[", ">", ">>"].contains(&line)
        || environment.is_some_and(|name| !name.contains('{') && !is_latex_matrix(name))
}

pub(super) fn is_latex_matrix(environment: &str) -> bool {
    ["matrix", "array", "tabular"]
        .iter()
        .any(|kind| environment.contains(kind))
        && !environment.starts_with("eqn")
}
