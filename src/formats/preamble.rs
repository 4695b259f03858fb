//! What stands above the data: titles, a table's header, a name, and our own comment.

use super::text::{fault, quote};
use super::{Digits, Form, cells};
use crate::error::{Result, refuse};

/// The comment that our own files carry: this, the version, a colon, and what the file holds.
pub(super) const MARK: &str = "sidon format ";
pub(super) const IN_BITS: &str = ", a row of bits for each point";
pub(super) const VERSION: u32 = 1;
pub(super) const MOST_TITLES: usize = 100;
const LONGEST_TITLE: usize = 2000;

/// What a file's comments say of it.
pub(super) struct Stated {
    pub(super) form: Option<Form>,
    pub(super) t: Option<u32>,
    /// For one of our own files, how its numbers are written.
    pub(super) digits: Option<Digits>,
}

pub(super) fn stated(comments: &[&str]) -> Result<Stated> {
    let Some((version, what)) =
        comments.iter().find_map(|comment| comment.split_once(MARK)?.1.split_once(':'))
    else {
        return Ok(Stated {
            form: comments.iter().find_map(|comment| form_named(comment)),
            t: None,
            digits: None,
        });
    };
    if version != VERSION.to_string() {
        refuse!(
            "it has format version {}, and this release of sidon reads version {VERSION}",
            quote(version)
        );
    }
    let (what, digits) =
        what.trim().strip_suffix(IN_BITS).map_or((what, Digits::Decimal), |what| (what, Digits::Bits));
    let t = what.trim().strip_prefix("set in F_2^").and_then(|t| t.parse().ok());
    Ok(Stated { form: form_named(what).or(t.map(|_| Form::Set)), t, digits: Some(digits) })
}

/// The kind of matrix that a text names, if it names exactly one. A generator polynomial is neither.
fn form_named(text: &str) -> Option<Form> {
    let letters: String =
        text.chars().filter(char::is_ascii_alphabetic).map(|c| c.to_ascii_lowercase()).collect();
    let is_generator =
        letters == "generator" || ["generatormat", "generatingmat"].iter().any(|name| letters.contains(name));
    match (is_generator, letters.contains("paritycheck") || letters.contains("checkmat")) {
        (true, false) => Some(Form::Generator),
        (false, true) => Some(Form::ParityCheck),
        _ => None,
    }
}

/// A dimension that the text near the top seems to name.
pub(super) fn dimension_named(text: &str) -> Option<u32> {
    let top: String = text.chars().take(LONGEST_TITLE).filter(|c| !"{} ".contains(*c)).collect();
    let after = |name: &str| {
        let (before, rest) = top.split_once(name)?;
        let stands_alone = name != "t=" || !before.ends_with(|c: char| c.is_alphabetic());
        rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok().filter(|_| stands_alone)
    };
    ["F_2^", "F2^", "GF(2)^", "t=", "dimension"].into_iter().find_map(after)
}

#[derive(Default)]
pub(super) struct Preamble<'a> {
    pub(super) titles: Vec<&'a str>,
    /// The name before `=` or `:` on the first line of data.
    pub(super) label: Option<&'a str>,
    /// Where the data starts.
    pub(super) end: usize,
}

impl Preamble<'_> {
    /// The kind of a matrix of this height under a title such as `[11, 4, 5] Linear Code`.
    pub(super) fn form_by_parameters(&self, height: usize) -> Option<Form> {
        let title = self.titles.iter().find(|title| title.to_lowercase().contains("code"))?;
        let mut numbers =
            title.split_once('[')?.1.split([',', ']']).map(|number| number.trim().parse::<usize>().ok());
        let (n, k) = (numbers.next()??, numbers.next()??);
        (height == k && Some(k) != n.checked_sub(k)).then_some(Form::Generator)
    }

    pub(super) fn form(&self) -> Option<Form> {
        let name = self
            .label
            .or(self.titles.last().copied())
            .map(|name| name.trim_matches(|c: char| !c.is_alphanumeric()));
        let named = [&self.titles[..], self.label.as_slice()].concat().into_iter().rev().find_map(form_named);
        named.or(match name {
            Some("G") => Some(Form::Generator),
            Some("H") => Some(Form::ParityCheck),
            _ => None,
        })
    }
}

fn is_number(word: &str) -> bool {
    cells::value(word, 10).is_some() || word.bytes().all(|byte| byte.is_ascii_digit())
}

/// A word that no slip of the finger makes of a number.
fn is_name(word: &str) -> bool {
    let word = word.trim_matches(|c: char| !c.is_alphanumeric());
    let like_digits = word.chars().all(|c| c.is_ascii_digit() || "OoIl".contains(c));
    let is_gap = ["nan", "na", "n/a", "null", "none"].contains(&word.to_lowercase().as_str());
    word.starts_with(char::is_alphabetic) && !like_digits && !is_gap
}

/// Whether a line that is not data can safely be skipped.
fn is_title(line: &str) -> bool {
    if line.chars().all(|c| "-=*_|+ ".contains(c)) {
        return true;
    }
    let words: Vec<&str> = line
        .split(|c: char| c.is_whitespace() || ",;[](){}\"".contains(c))
        .filter(|word| !word.is_empty())
        .collect();
    let (names, numbers) = (
        words.iter().filter(|word| is_name(word)).count(),
        words.iter().filter(|word| is_number(word)).count(),
    );
    let longest_run = words.split(|word| !is_number(word)).map(<[_]>::len).max().unwrap_or(0);
    let has_word =
        words.iter().any(|word| word.chars().filter(|c| c.is_alphabetic()).count() > 2 && is_name(word));
    match longest_run {
        // One letter with digits, such as x10 or q5, is more likely a mistyped point than a heading.
        0 if words.len() == 1 => {
            names == 1
                && (has_word || !line.contains(|c: char| c.is_ascii_digit()) || line.contains(['=', ':']))
        }
        0 => names > 0,
        _ if names == 0 => false,
        1 => line.contains(['=', ':']) || (has_word && (names > numbers || !is_number(words[0]))),
        2 => has_word && names > 1,
        3 => line.to_lowercase().contains("code") && line.contains('['),
        _ => false,
    }
}

/// The length of a name with its `=` or `:`, if a list follows it on the line.
fn label_length(line: &str) -> Option<usize> {
    let mut ends = line.match_indices(['=', ':']).map(|(place, _)| place + 1).take(8);
    ends.find(|&end| {
        let (name, rest) = line.split_at(end);
        let is_list = rest.contains(['[', '{', '('])
            || rest
                .split([' ', ',', ';', '\t'])
                .filter(|word| word.contains(|c: char| c.is_ascii_digit()))
                .count()
                > 1
            || rest.trim_end().ends_with(',');
        !rest.starts_with('=')
            && name.contains(char::is_alphabetic)
            && end <= LONGEST_TITLE
            && is_list
            && cells::starts_as_data(rest)
    })
}

pub(super) fn parse(text: &str) -> Result<Preamble<'_>> {
    let mut preamble = Preamble::default();
    for line in text.split_inclusive('\n') {
        let trimmed = line.trim_matches(|c: char| c.is_whitespace() || ",;".contains(c));
        if !trimmed.is_empty() {
            if cells::is_data(line) {
                break;
            }
            if let Some(length) = label_length(line) {
                preamble.label = Some(&line[..length]);
                preamble.end += length;
                break;
            }
            // Reading it as data names the first word that is no number.
            if trimmed.len() > LONGEST_TITLE || !is_title(trimmed) {
                break;
            }
            if preamble.titles.len() == MOST_TITLES {
                return Err(fault(
                    text,
                    preamble.end,
                    format!("{MOST_TITLES} lines of text, and still no set or matrix"),
                ));
            }
            preamble.titles.push(trimmed);
        }
        preamble.end += line.len();
    }
    Ok(preamble)
}
