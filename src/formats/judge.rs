//! Whether a line is data, a name with data after it, or prose.

use itertools::Itertools;

use super::brackets;
use super::language::{is_function, makes_domain};
use super::numeral::{is_decimal, is_entry, value};
use crate::io::text::is_one_of;

const LONGEST_REMARK: usize = 2000;
/// A line is judged by its first words.
const WORDS_JUDGED: usize = 200;
pub(super) const GREEK: [&str; 7] = ["alpha", "beta", "gamma", "omega", "zeta", "theta", "xi"];
/// F_2^7 is a space, and no power.
const SPACES: [&str; 3] = ["F2", "F_2", "F_"];
/// What programs print for a missing value.
pub(super) const GAPS: [&str; 7] = ["nan", "na", "n/a", "null", "none", "inf", "fail"];

pub(super) fn trimmed(line: &str) -> &str {
    line.trim_matches(|c: char| c.is_whitespace() || ",;".contains(c))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Word {
    Entry,
    /// A function, an option or a LaTeX command.
    Syntax,
    Text,
}

pub(super) struct Judge<'a> {
    /// The names that the text raises to powers or adds to, and so uses for a field's generator.
    letters: Vec<&'a str>,
    /// The names that stand for a field or a space of matrices.
    fields: Vec<&'a str>,
    radix: u32,
}

pub(super) fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '.'
}

impl<'t> Judge<'t> {
    pub(super) fn new(text: &'t str, fields: &[(&'t str, &str)], radix: u32) -> Self {
        let bases = text
            .match_indices(['^', '+', '*'])
            .take(WORDS_JUDGED)
            .map(|(place, _)| {
                // LaTeX puts an index between the letter and its power.
                let before = text[..place].trim_end_matches(' ');
                let before = before.strip_suffix('}').map_or(before, |it| {
                    it.trim_end_matches(|c: char| c.is_ascii_digit() || c == '{')
                });
                &before[before.trim_end_matches(is_word_character).len()..]
            });
        let names = bases
            .filter(|name| name.starts_with(char::is_alphabetic) && !SPACES.contains(name))
            .counts();
        let letters = names
            .into_iter()
            .filter(|&(name, count)| is_short(name) || count > 2)
            .map(|(name, _)| name);
        Self {
            letters: letters.collect(),
            fields: fields.iter().map(|field| field.0).collect(),
            radix,
        }
    }

    /// The kinds of a line's first words.
    fn words(&self, line: &str) -> Vec<Word> {
        let (mut words, mut rest) = (Vec::new(), line);
        while let Some(start) = rest
            .find(is_word_character)
            .filter(|_| words.len() < WORDS_JUDGED)
        {
            let before = line[..line.len() - rest.len() + start].trim_end();
            let stamp = stamp_length(&rest[start..]);
            let length = stamp
                .or_else(|| rest[start..].find(|c| !is_word_character(c)))
                .unwrap_or(rest.len() - start);
            let (word, after) = rest[start..].split_at(length);
            rest = after;
            let after = after.trim_start();
            let is_option = before.ends_with([',', '('])
                && after.trim_start_matches(':').starts_with('=')
                && before.contains('(');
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
                rest = after
                    .trim_start_matches([':', '=', ' '])
                    .trim_start_matches(is_word_character);
                Word::Syntax
            } else if (after.starts_with(['(', '<']) && is_function(word))
                || (self.fields.contains(&word) && after.starts_with(['(', '[', ',', ')', '!']))
            {
                Word::Syntax
            } else if self.is_entry(word)
                || self.letters.contains(&word)
                || is_power(word, before, after)
            {
                Word::Entry
            } else {
                Word::Text
            });
        }
        words
    }

    fn is_entry(&self, word: &str) -> bool {
        let is_number = |word: &str| is_entry(word.trim_end_matches(['L', 'U', 'u']), self.radix);
        word.split("..")
            .all(|part| part.is_empty() || is_number(part))
    }

    pub(super) fn is_data(&self, line: &str) -> bool {
        !self.words(line).contains(&Word::Text)
    }

    /// How many entries the line has, unless it is prose. Each bit of a string of bits is one.
    pub(super) fn weight(&self, line: &str) -> usize {
        if !self.is_data(line) && self.label(line).is_none() && self.is_prose(line) {
            return 0;
        }
        let words = line.split(|c| !is_word_character(c));
        let entries = words.filter(|word| is_entry(word, self.radix));
        let size = |word: &str| match word.bytes().all(|byte| b"01".contains(&byte)) {
            true => word.len(),
            false => 1,
        };
        entries.map(size).sum()
    }

    /// The start of the line, if it is a name and a list follows it. The list may hold a slip.
    pub(super) fn label<'a>(&self, line: &'a str) -> Option<&'a str> {
        if is_our_recipe(line) {
            return None;
        }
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
            let names_field = start.split_once('(').is_some_and(|it| makes_domain(it.0));
            let is_list = rest.contains(['[', '{'])
                || (!names_field
                    && (rest.contains(['(', '<']) || entries > 1 || rest.ends_with(',')));
            let is_data = text == 0
                || entries > 3 * text.max(1)
                || (start.starts_with(['[', '{']) && entries > 3);
            // In `sage: S = [...]` the name runs on to the assignment.
            let precedes_assignment = name.ends_with(':')
                && rest
                    .split_once(['=', '(', '{', ','])
                    .is_some_and(|(start, _)| rest[start.len()..].starts_with('='));
            let precedes_type = name.ends_with("::") || rest.starts_with(':');
            name.contains(char::is_alphabetic)
                && brackets::excess(name) <= 0
                && !(precedes_assignment || precedes_type)
                && !rest.starts_with('=')
                && is_list
                && is_data
        });
        labelled.map(|(name, _)| name)
    }

    /// Whether a line that is not data can safely be left out.
    pub(super) fn is_prose(&self, line: &str) -> bool {
        let line = trimmed(line);
        if line.starts_with("exists: a ") || is_our_recipe(line) {
            // Our own headline may list the points that were given.
            return true;
        }
        let kinds = self.words(line);
        let count = |kind| kinds.iter().filter(|&&word| word == kind).count();
        if line.len() > LONGEST_REMARK
            || (!self.letters.is_empty() && count(Word::Entry) > 3 * count(Word::Text) + 2)
        {
            return false;
        }
        let parts = line.split(|c: char| c.is_whitespace() || ",;[](){}\"".contains(c));
        let words: Vec<&str> = parts.filter(|word| !word.is_empty()).collect();
        let is_number = |word: &&str| value(word, 10).is_some();
        let names = words.iter().filter(|word| is_name(word)).count();
        let numbers = words.iter().filter(|word| is_number(word)).count();
        let has_real_word = words
            .iter()
            .any(|word| is_name(word) && word.matches(char::is_alphabetic).count() > 2);
        let has_sign = line.contains(['=', ':', '>']) || line.contains(" x ");
        let names_code = line.to_lowercase().contains("code") && line.contains(['[', '(']);
        // A call with a few arguments and no list builds something, and holds no data.
        let is_call = has_sign && line.ends_with(')') && !line.contains(['[', '{']);
        // The more numbers stand in a row, the more it takes to make the line prose.
        match words
            .split(|word| !is_number(word))
            .map(<[_]>::len)
            .max()
            .unwrap_or(0)
        {
            _ if names == 0 => false,
            0 if words.len() == 1 => has_real_word || has_sign || is_column_name(words[0]),
            0 => true,
            1 if words.len() == 2 && is_one_of(&["points", "elements", "vectors"], words[1]) => {
                true
            }
            1 => has_sign || (has_real_word && (names > numbers || !is_number(&words[0]))),
            2 => names_code || is_call || (has_real_word && names > 1),
            // GUAVA adds the covering radius to a code's parameters.
            3 | 4 => is_call || (names_code && line.contains('[')),
            _ => false,
        }
    }
}

/// Whether it is the line in which `construct` or `search` says how a set is built. That may list
/// many numbers.
pub(super) fn is_our_recipe(line: &str) -> bool {
    let starts = ["construction: the ", "recipe: the "];
    starts.iter().any(|start| trimmed(line).starts_with(start))
}

/// A short word heads a column, unless it is a slip such as `x10`.
fn is_column_name(word: &str) -> bool {
    word == "V1" || !word.contains(|c: char| c.is_ascii_digit())
}

/// The length of a date or time, such as 2001-01-30 or 12:30:45, that starts the text.
fn stamp_length(text: &str) -> Option<usize> {
    let length = text
        .bytes()
        .take(32)
        .take_while(|byte| b"0123456789-/:".contains(byte))
        .count();
    let parts = text[..length].split(['-', '/', ':']).collect_vec();
    (parts.len() == 3 && parts.iter().all(|part| is_decimal(part)) && parts[1].len() == 2)
        .then_some(length)
}

fn is_short(name: &str) -> bool {
    name.matches(char::is_alphabetic).count() <= 1 || GREEK.contains(&name)
}

/// Whether the word is the letter in a polynomial or power, such as `a`, `z6`, `F.1` or `alpha`.
fn is_power(word: &str, before: &str, after: &str) -> bool {
    let has_sign =
        after.starts_with(['^', '+']) || after.starts_with("**") || before.ends_with(['+', '*']);
    (has_sign || word.ends_with(".1")) && is_short(word) && !SPACES.contains(&word)
}

/// A word that no slip of the finger makes of a number.
fn is_name(word: &str) -> bool {
    let word = word.trim_matches(|c: char| !c.is_alphanumeric());
    let looks_like_digits = word
        .chars()
        .all(|c| c.is_ascii_digit() || "OoIl".contains(c));
    word.starts_with(char::is_alphabetic)
        && !looks_like_digits
        && !GAPS.contains(&word.to_lowercase().as_str())
}
