//! Where the data stands in a text: below headings, after a name, and above closing remarks.
//!
//! A line is left out only if it reads as prose. Anything else is data, so that a slip in it is
//! refused with its place and never skipped.

use std::ops::Range;

use itertools::Itertools;

use super::brackets;
use super::judge::{Judge, is_word_character, trimmed};
use super::language::makes_domain;
use super::numeral::truth;
use super::source::{MOST_REMARKS, Source};

/// The functions and methods that change a list or set in place.
const CHANGING_VERBS: [&str; 9] = [
    "append", "add", "extend", "insert", "update", "remove", "discard", "pop", "unite",
];

#[derive(Clone, Default)]
pub(super) struct Outline<'a> {
    pub(super) headings: Vec<&'a str>,
    /// The line of bare numbers above a matrix, such as its k, n and q.
    pub(super) size_line: Option<&'a str>,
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
            let below = source.lines(source.span(line).end..end);
            if outline.size_line.is_none() && is_size_line(line, below) {
                outline.size_line = Some(line);
                continue;
            }
            if field_definition(line).is_some() && outline.headings.len() < MOST_REMARKS {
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
        outline.take_in_brackets(source);
        outline
    }

    /// The number that a heading such as `n := 15;` gives to this name.
    pub(super) fn constant(&self, name: &str) -> Option<u64> {
        let statements = self.headings.iter().flat_map(|line| line.split(';'));
        let mut assignments = statements.filter_map(|statement| statement.split_once('='));
        let (_, value) = assignments.rfind(|it| it.0.trim_matches([' ', ':']) == name)?;
        value.trim().parse().ok()
    }

    /// A call or list may run over lines that look like prose. It belongs to the data as a whole.
    fn take_in_brackets(&mut self, source: &'a Source) {
        let text = &source.text[..];
        if let Some(pair) = brackets::around(text, self.body.start) {
            let line = text[..pair.start].rfind('\n').map_or(0, |end| end + 1);
            let sign = text[line..pair.start].rfind(['=', ':']);
            self.label = sign.map(|sign| text[line..=line + sign].trim_start());
            self.body.start = sign.map_or(line, |sign| line + sign + 1);
        }
        if let Some(pair) = brackets::around(text, self.body.end) {
            self.body.end = text[pair.end..]
                .find('\n')
                .map_or(text.len(), |end| pair.end + end);
        }
        let body = self.body.clone();
        self.headings
            .retain(|line| source.span(line).end <= body.start);
        self.closing
            .retain(|line| source.span(line).start >= body.end);
        self.size_line
            .take_if(|line| source.span(line).end > body.start);
    }

    /// Prose closes a file only where the data has plainly ended, or where it cannot be a slip in
    /// the data.
    fn split_off_closing(&mut self, source: &'a Source, judge: &Judge) {
        let name = self.label.and_then(last_name);
        let is_remark = |line: &&str| {
            let follows_label = source.span(line).start <= self.body.start + 1;
            let is_text =
                || !judge.is_data(line) && judge.label(line).is_none() && judge.is_prose(line);
            // Magma prints a second result, such as `true`, below the first.
            !follows_label
                && (is_filler(line)
                    || truth(line).is_some()
                    || (is_text() && !name.is_some_and(|name| changes(line, name))))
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
            let is_no_cell = names > 1 || line.contains([':', '=', '>']) || is_filler(line);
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

/// The numbers of a line such as `7 15 2`, `[15,7,5]_2` or Q-Extension's `? 7 15 2 name`.
pub(super) fn sizes_in(line: &str) -> Option<Vec<u64>> {
    let most = if line.starts_with('?') { 3 } else { 5 };
    let words = line.split([' ', '\t', ',', ';', '[', ']', '_', '?']);
    let words = words.filter(|word| !word.is_empty()).take(most);
    let numbers: Vec<u64> = words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
    (2..=4).contains(&numbers.len()).then_some(numbers)
}

/// Whether the line has a few sizes, and rows of bits follow it.
fn is_size_line<'a>(line: &str, below: impl Iterator<Item = &'a str>) -> bool {
    let are_sizes = |sizes: Vec<u64>| !sizes.contains(&0) && sizes.iter().any(|&size| size > 1);
    if !sizes_in(line).is_some_and(are_sizes) || brackets::excess(line) != 0 {
        return false;
    }
    let rows = below
        .take(4)
        .take_while(|line| !line.contains(char::is_alphabetic));
    let rows = rows.collect_vec();
    let bits = |row: &&str| row.matches(['0', '1', '.']).count();
    let is_row = |row: &&str| row.chars().all(|c| "01.[]|,; \t".contains(c));
    rows.iter().all(is_row) && rows.iter().map(bits).sum::<usize>() > 3
}

/// The last word of a label, without the sizes or type that follow it.
pub(super) fn last_name(label: &str) -> Option<&str> {
    let declared = label
        .split(['[', ':'])
        .rfind(|part| !part.contains([']', '}']) && part.contains(char::is_alphabetic));
    let mut words = declared?.split(|c| !is_word_character(c));
    words.rfind(|word| word.contains(char::is_alphabetic))
}

/// Whether a statement may change the variable, so that the data above it is not the whole story.
pub(super) fn changes(line: &str, name: &str) -> bool {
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
            && (is_assigned
                || before.ends_with('~')
                || before.ends_with("!(")
                || CHANGING_VERBS.into_iter().any(is_passed))
    })
}

/// The name and definition in a line such as `F = GF(2)`, `F.<a> = GF(2^6)` or `K<w> :=
/// FiniteField(64);`. Oscar adds the generator after a comma.
pub(super) fn field_definition(line: &str) -> Option<(&str, &str)> {
    let (left, definition) = Some(line)
        .filter(|line| line.len() < 200)?
        .split_once('=')?;
    let (name, definition) = (
        last_name(left.split(['.', '<', ':', ',']).next()?)?,
        trimmed(definition),
    );
    let (function, arguments) = definition.split_once('(')?;
    let is_field = makes_domain(function) && left.matches(' ').count() < 4;
    let is_whole = arguments.ends_with(')')
        && !arguments.contains(['[', '!', ';'])
        && (function != "Z" || arguments.matches(')').count() == 1);
    (is_field && is_whole).then_some((name, definition))
}

/// A line that says nothing: a rule, a prompt, a spreadsheet's empty row, or LaTeX's switch to
/// formulas.
pub(super) fn is_filler(line: &str) -> bool {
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
