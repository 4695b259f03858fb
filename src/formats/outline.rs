//! Where the data stands in a text: below headings, after a name, and above closing remarks.
//!
//! A line is left out only if it reads as prose. Anything else is data, so that a slip in it is
//! refused with its place and never skipped.

use std::ops::Range;

use super::numeral::{is_decimal, is_entry, value};
use super::parsers::is_function;
use super::source::Source;

/// No more lines than this are left out at either end.
pub(super) const MOST_REMARKS: usize = 100;
const LONGEST_REMARK: usize = 2000;
/// A line is judged by its first words.
const WORDS_JUDGED: usize = 200;
/// What programs print for a missing value.
const GAPS: [&str; 7] = ["nan", "na", "n/a", "null", "none", "inf", "fail"];

#[derive(Clone, Default)]
pub(super) struct Outline<'a> {
    pub(super) headings: Vec<&'a str>,
    /// What stands before the data on its first line, up to `=`, `:=`, `<-` or `:`.
    pub(super) label: Option<&'a str>,
    pub(super) body: Range<usize>,
    pub(super) closing: Vec<&'a str>,
}

impl<'a> Outline<'a> {
    pub(super) fn of(source: &'a Source, radix: u32) -> Self {
        let judge = Judge { text: &source.text, radix };
        let end = source.text.len();
        let mut outline = Self { body: end..end, ..Self::default() };
        for line in source.all_lines().filter(|line| !is_filler(line)) {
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

    /// Prose closes a file only where the data has plainly ended: at a bracket or a blank line.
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
            !data.is_empty() && (after_bracket || (after_blank_line && line.contains([' ', ':', '>'])))
        };
        if let Some(first) = closing.iter().position(data_has_ended) {
            self.body.end = source.span(closing[first]).start;
            self.closing =
                closing[first..].iter().filter(|line| !is_filler(line)).map(|line| trimmed(line)).collect();
        }
    }
}

fn trimmed(line: &str) -> &str {
    line.trim_matches(|c: char| c.is_whitespace() || ",;".contains(c))
}

/// A line that says nothing: a rule, a prompt, a spreadsheet's empty row, or LaTeX's switch to formulas.
fn is_filler(line: &str) -> bool {
    let is_rule = line.len() >= 3 && line.chars().all(|c| "-=*_|+> ".contains(c));
    let environment = line.strip_prefix("\\begin{").and_then(|rest| rest.strip_suffix('}'));
    is_rule
        || line.chars().all(|c| c.is_whitespace() || ",;\"$".contains(c))
        || line == "\\["
        || environment.is_some_and(|name| !name.contains('{') && !is_latex_matrix(name))
}

pub(super) fn is_latex_matrix(environment: &str) -> bool {
    ["matrix", "array", "tabular"].iter().any(|kind| environment.contains(kind))
        && !environment.starts_with("eqn")
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Word {
    Entry,
    /// A function, an option or a LaTeX command.
    Syntax,
    Text,
}

struct Judge<'a> {
    text: &'a str,
    radix: u32,
}

pub(super) fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '.'
}

impl Judge<'_> {
    /// The kinds of a line's first words.
    fn words(&self, line: &str) -> Vec<Word> {
        let (mut words, mut rest) = (Vec::new(), line);
        while let Some(start) = rest.find(is_word_character).filter(|_| words.len() < WORDS_JUDGED) {
            let before = line[..line.len() - rest.len() + start].trim_end();
            let length = rest[start..].find(|c| !is_word_character(c)).unwrap_or(rest.len() - start);
            let (word, after) = rest[start..].split_at(length);
            rest = after;
            let after = after.trim_start();
            let is_option = before.ends_with(',') && after.starts_with('=') && before.contains('(');
            words.push(if before.ends_with('\\') && !is_decimal(word) {
                if matches!(word, "begin" | "end") {
                    // The environment's name, and an array's column letters, belong to the command.
                    rest = rest.split_once('}').map_or("", |it| it.1);
                    rest = rest
                        .strip_prefix('{')
                        .and_then(|letters| letters.split_once('}'))
                        .map_or(rest, |it| it.1);
                }
                Word::Syntax
            } else if is_option {
                rest = after[1..].trim_start().trim_start_matches(is_word_character);
                Word::Syntax
            } else if after.starts_with(['(', '<']) && is_function(word) {
                Word::Syntax
            } else if self.is_entry(word) || is_power(word, before, after) {
                Word::Entry
            } else {
                Word::Text
            });
        }
        words
    }

    fn is_entry(&self, word: &str) -> bool {
        let is_number = |word: &str| is_entry(word.trim_end_matches(['L', 'U', 'u']), self.radix);
        word.split("..").all(|part| part.is_empty() || is_number(part))
    }

    fn is_data(&self, line: &str) -> bool {
        !self.words(line).contains(&Word::Text)
    }

    /// The start of the line, if it is a name and a list follows it. The list may hold a slip.
    fn label<'a>(&self, line: &'a str) -> Option<&'a str> {
        let signs = line
            .match_indices(['=', ':', '-'])
            .filter(|&(place, sign)| sign != "-" || line[..place].ends_with('<'));
        let mut splits = signs
            .take(8)
            .take_while(|sign| sign.0 < LONGEST_REMARK)
            .map(|(place, _)| line.split_at(place + 1));
        let labelled = splits.find(|(name, rest)| {
            let words = self.words(rest);
            let count = |kind| words.iter().filter(|&&word| word == kind).count();
            let (entries, text) = (count(Word::Entry), count(Word::Text));
            let start = rest.trim_start();
            // `F = GF(2, 6)` names a field, and `F = GF([...])` an array.
            let names_field = ["GF(", "FiniteField(", "GaloisField("].iter().any(|it| start.starts_with(it));
            let is_list = rest.contains(['[', '{'])
                || (!names_field && (rest.contains(['(', '<']) || entries > 1 || rest.ends_with(',')));
            let is_data =
                text == 0 || entries > 3 * text.max(1) || (start.starts_with(['[', '{']) && entries > 3);
            name.contains(char::is_alphabetic) && !rest.starts_with('=') && is_list && is_data
        });
        labelled.map(|(name, _)| name)
    }

    /// Whether a line that is not data can safely be left out.
    fn is_prose(&self, line: &str) -> bool {
        let line = trimmed(line);
        if line.starts_with("exists: a ") {
            // Our own headline may list the points that were given.
            return true;
        }
        if line.len() > LONGEST_REMARK {
            return false;
        }
        let parts = line.split(|c: char| c.is_whitespace() || ",;[](){}\"".contains(c));
        let words: Vec<&str> = parts.filter(|word| !word.is_empty()).collect();
        let is_number = |word: &&str| value(word, 10).is_some();
        let names = words.iter().filter(|word| is_name(word)).count();
        let numbers = words.iter().filter(|word| is_number(word)).count();
        let has_real_word =
            words.iter().any(|word| is_name(word) && word.matches(char::is_alphabetic).count() > 2);
        let has_sign = line.contains(['=', ':', '>']);
        // The more numbers stand in a row, the more it takes to make the line prose.
        match words.split(|word| !is_number(word)).map(<[_]>::len).max().unwrap_or(0) {
            _ if names == 0 => false,
            0 if words.len() == 1 => has_real_word || has_sign || self.is_column_name(words[0]),
            0 => true,
            1 => has_sign || (has_real_word && (names > numbers || !is_number(&words[0]))),
            2 => has_real_word && names > 1,
            3 => line.to_lowercase().contains("code") && line.contains('['),
            _ => false,
        }
    }

    /// A short word heads a column, unless it is a slip such as `x10` or the letter of the polynomials.
    fn is_column_name(&self, word: &str) -> bool {
        let is_letter = ["^", " +", "+"].iter().any(|sign| self.text.contains(&format!("{word}{sign}")));
        word == "V1" || !(is_letter || word.contains(|c: char| c.is_ascii_digit()))
    }
}

/// Whether the word is the letter in a polynomial or power, such as `a`, `z6`, `F.1` or `alpha`.
fn is_power(word: &str, before: &str, after: &str) -> bool {
    let has_sign = after.starts_with(['^', '+']) || after.starts_with("**") || before.ends_with(['+', '*']);
    let is_short =
        word.matches(char::is_alphabetic).count() <= 1 || ["alpha", "beta", "omega", "zeta"].contains(&word);
    // F_2^7 is a space.
    (has_sign || word.ends_with(".1")) && is_short && !["F2", "F_2"].contains(&word)
}

/// A word that no slip of the finger makes of a number.
fn is_name(word: &str) -> bool {
    let word = word.trim_matches(|c: char| !c.is_alphanumeric());
    let looks_like_digits = word.chars().all(|c| c.is_ascii_digit() || "OoIl".contains(c));
    word.starts_with(char::is_alphabetic)
        && !looks_like_digits
        && !GAPS.contains(&word.to_lowercase().as_str())
}
