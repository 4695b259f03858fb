//! A pasted session of Magma, GAP, Sage, Julia or the like: commands at a prompt, and their output.
//!
//! The data is the last of the longest pieces. The others are left out, and the user is told.

use std::ops::Range;

use itertools::Itertools;

use super::brackets;
use super::grid::within;
use super::judge::{Judge, is_word_character};
use super::names::innermost_function;
use super::outline::{changes, field_definition, last_name};
use super::source::{MOST_REMARKS, Source, blank};
use crate::trusted::support::error::Result;

const MOST_COMMANDS: usize = 1000;
/// Each piece that may hold the data is read, so they must be few.
const MOST_RIVALS: usize = 8;

/// The length of the prompt that starts the line: `>`, `>>>`, `gap>`, `octave:2>`, `In [2]:`, ...
fn prompt(line: &str) -> Option<usize> {
    if line.starts_with("In [") {
        return numbered(line);
    }
    let word = line.split(' ').next()?;
    let program = word.trim_end_matches('>');
    let is_name = program
        .bytes()
        .all(|byte| byte.is_ascii_lowercase() || b":0123456789".contains(&byte));
    let is_arrow = program != word && is_name && !word.starts_with(|c: char| c.is_ascii_digit());
    (is_arrow || ["sage:", "?"].contains(&word)).then_some(word.len())
}

/// The length of IPython's `In [2]:` or `Out[2]:`.
fn numbered(line: &str) -> Option<usize> {
    let rest = line
        .get(4..)?
        .trim_start_matches(|c: char| c.is_ascii_digit());
    Some(line.len() - rest.strip_prefix("]:")?.len())
}

/// The length of the prompt for a command's further lines, in Sage, IPython, Python or R.
fn continuation(line: &str, first_prompt: &str) -> Option<usize> {
    let word = line.split(' ').next()?;
    let is_prompt =
        word.ends_with("...:") || [(">>>", "..."), (">", "+")].contains(&(first_prompt, word));
    is_prompt.then_some(word.len())
}

struct Piece {
    span: Range<usize>,
    /// How many entries it has.
    weight: usize,
}

pub(super) struct Session {
    /// The source's text without the prompts.
    text: String,
    /// What stands before the first prompt, and then each command and its output in turn.
    pieces: Vec<Piece>,
}

/// The parts of a session beside the piece that is read.
#[derive(Default)]
pub(super) struct Rest {
    /// The lines that speak of that piece.
    pub(super) remarks: Vec<Range<usize>>,
    /// The pieces that are about something else.
    pub(super) others: Vec<Range<usize>>,
}

fn is_command(piece: usize) -> bool {
    piece % 2 == 1
}

/// The name that a command gives a value to.
fn assigned(command: &str) -> Option<&str> {
    let (left, _) = command
        .split_once('=')
        .or_else(|| command.split_once("<-"))?;
    last_name(left).filter(|_| brackets::excess(left) == 0)
}

fn mentions(text: &str, name: Option<&str>) -> bool {
    let mut words = text.split(|c| !is_word_character(c) || c == '.');
    words.any(|word| Some(word) == name)
}

impl Session {
    /// The session, if the text has a command at a prompt.
    pub(super) fn find(source: &Source, radix: u32) -> Result<Option<Self>> {
        let is_typed = |line: &str| {
            let command = prompt(line).map_or("", |length| line[length..].trim_start());
            command.starts_with(|c: char| !c.is_ascii_digit())
        };
        if !source.all_lines().any(is_typed) {
            return Ok(None);
        }
        let (mut text, mut starts) = (source.text.clone(), vec![0]);
        let (mut first_prompt, mut open_brackets) = ("", 0);
        for line in source.all_lines() {
            let (start, in_command) = (source.span(line).start, is_command(starts.len() - 1));
            let further = continuation(line, first_prompt).filter(|_| in_command);
            let length = if in_command && (open_brackets > 0 || further.is_some()) {
                further.or(prompt(line))
            } else {
                starts.extend(in_command.then_some(start));
                open_brackets = 0;
                let length = prompt(line).inspect(|&length| {
                    starts.push(start);
                    first_prompt = &line[..length];
                });
                length.or(numbered(line).filter(|_| line.starts_with("Out[")))
            };
            open_brackets += brackets::excess(line);
            blank(&mut text, start..start + length.unwrap_or(0));
            within(MOST_COMMANDS, starts.len() / 2, "commands in a session")?;
        }
        starts.extend(is_command(starts.len() - 1).then_some(text.len()));
        let judge = Judge::new(&text, &[], radix);
        let piece = |(start, end)| Piece {
            weight: text[start..end]
                .lines()
                .map(|line| judge.weight(line.trim()))
                .sum(),
            span: start..end,
        };
        let bounds = starts.into_iter().chain([text.len()]).tuple_windows();
        let mut pieces = bounds.map(piece).collect_vec();
        // What is printed after data has been given a name only repeats it.
        for command in (1..pieces.len()).step_by(2) {
            let Piece { span, weight } = &pieces[command];
            if *weight > 3 && assigned(&text[span.clone()]).is_some() {
                pieces[command + 1].weight = 0;
            }
        }
        Ok(Some(Self { text, pieces }))
    }

    /// The piece that holds the data, unless none has more than a lone number.
    pub(super) fn data(&self) -> Option<usize> {
        let most = self.pieces.iter().map(|piece| piece.weight).max()?;
        let is_long = |piece: &Piece| piece.weight > 1 && 2 * piece.weight >= most;
        self.pieces.iter().rposition(is_long)
    }

    /// The other pieces that may be meant. Beside a matrix, a much shorter list is none.
    pub(super) fn rivals(&self, data: usize, is_matrix: bool) -> Result<Vec<usize>> {
        let least = if is_matrix {
            self.pieces[data].weight / 2
        } else {
            0
        };
        let is_long = |piece: &Piece| {
            let has_rows = self.text[piece.span.clone()]
                .trim()
                .lines()
                .nth(1)
                .is_some();
            piece.weight >= 4 && (piece.weight >= least || has_rows)
        };
        let long = self.pieces.iter().positions(is_long);
        let rivals = long.filter(|&piece| piece != data).collect_vec();
        within(MOST_RIVALS, rivals.len(), "lists in a session").map(|()| rivals)
    }

    /// Where the piece's first word stands.
    pub(super) fn start(&self, piece: usize) -> usize {
        let span = self.pieces[piece].span.clone();
        span.end - self.text[span].trim_start().len()
    }

    fn text_of(&self, piece: usize) -> &str {
        self.text[self.pieces[piece].span.clone()].trim()
    }

    /// Leaves in the source's text only this piece, and the definitions of fields.
    pub(super) fn show(&self, shown: usize, source: &mut Source) -> Result<Rest> {
        source.text.clone_from(&self.text);
        let own_command = shown.checked_sub(1 - shown % 2);
        let command = own_command.map_or("", |piece| self.text_of(piece));
        let name = assigned(command).filter(|_| is_command(shown));
        // A long command has only data after its start.
        let command = command.get(..200).unwrap_or(command);
        let mut rest = Rest::default();
        for (number, Piece { span, weight }) in self.pieces.iter().enumerate() {
            let text = self.text_of(number);
            let defines_field = is_command(number) && field_definition(text).is_some();
            if number == shown || text.is_empty() || (defines_field && number < shown) {
                continue;
            }
            let is_changed = |name| number > shown && is_command(number) && changes(text, name);
            if name.is_some_and(is_changed) {
                let cause = "this may change the data; print or save the result instead";
                return Err(source.fault(self.start(number), cause));
            }
            let is_silent = is_command(number) && self.text_of(number + 1).is_empty();
            // A function of a matrix need not be the same kind of matrix.
            let is_shown =
                mentions(command, assigned(text)) && innermost_function(command).is_none();
            let is_related = is_shown || mentions(text, name);
            let speaks_of_it = *weight <= 3 && (number == 0 || (is_silent && is_related));
            let is_short = text.lines().nth(MOST_REMARKS).is_none();
            if (Some(number) == own_command || speaks_of_it) && is_short {
                rest.remarks
                    .extend(source.lines(span.clone()).map(|line| source.span(line)));
            } else {
                rest.others
                    .push(self.start(number)..self.start(number) + text.len());
            }
            blank(&mut source.text, span.clone());
        }
        Ok(rest)
    }
}
