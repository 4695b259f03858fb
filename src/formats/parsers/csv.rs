//! Tables with a header or an index: CSV, TSV, Markdown, and what pandas and R print.

use itertools::Itertools;

use super::expression::ExpressionReader;
use super::plain;
use crate::formats::document::{Document, Parsed};
use crate::formats::grid::{Grid, MOST_PARTS};
use crate::formats::hints::{Hints, Meaning};
use crate::formats::judge::trimmed;
use crate::formats::language::Language;
use crate::formats::numeral::{is_entry, truth, value};
use crate::formats::source::MOST_REMARKS;
use crate::io::text::{is_one_of, quote};
use crate::trusted::support::error::{Result, refuse};

/// A space stands for any run of white space.
const DELIMITERS: [char; 5] = [';', '\t', ',', '|', ' '];
/// A header is judged by this many rows below it.
const ROWS_JUDGED: usize = 1000;
const POINT_NAMES: [&str; 4] = ["point", "points", "element", "elements"];
const INDEX_NAMES: [&str; 8] = ["", "index", "id", "i", "row", "no", "nr", "unnamed: 0"];
const SUMMARIES: [&str; 5] = ["total", "sum", "count", "mean", "average"];

/// A line's cells, without their quotation marks. A delimiter within quotes parts nothing.
fn cells(line: &str, delimiter: char) -> Vec<&str> {
    let line = if delimiter == '|' {
        line.trim().trim_matches('|')
    } else {
        line
    };
    let mut is_quoted = false;
    let parts = line.split(|c: char| {
        is_quoted ^= c == '"';
        !is_quoted && (c == delimiter || (delimiter == ' ' && c.is_whitespace()))
    });
    let parts = parts.filter(|part| delimiter != ' ' || !part.is_empty());
    // The cells past the limit stay open in the ledger, which refuses them.
    parts
        .take(MOST_PARTS)
        .map(|part| part.trim_matches(|c: char| c.is_whitespace() || "\"'".contains(c)))
        .collect()
}

fn is_name(cell: &str) -> bool {
    cell.contains(char::is_alphabetic)
        && !is_entry(cell, 10)
        && !cell.contains(['=', '[', '{', '\\', '^', '+', '*'])
}

fn is_bit(cell: &&str) -> bool {
    truth(cell).is_some() || value(cell, 10).is_some_and(|value| value < 2)
}

/// Whether the cells count up from 0 or from 1.
fn counts<'a>(mut cells: impl Iterator<Item = &'a str>) -> bool {
    let Some(first @ (0 | 1)) = cells.next().and_then(|cell| cell.parse::<u64>().ok()) else {
        return false;
    };
    cells
        .zip(first + 1..)
        .all(|(cell, due)| cell.parse() == Ok(due))
}

/// Whether pandas or R would give these names to columns that have none: 0, 1, 2 or V1, V2, V3.
fn are_default_names(names: &[&str]) -> bool {
    // A spreadsheet may add empty ones.
    let padding = names
        .iter()
        .rev()
        .take_while(|name| name.is_empty())
        .count();
    counts(
        names[..names.len() - padding]
            .iter()
            .map(|name| name.trim_start_matches(['V', 'X'])),
    )
}

struct CsvTable<'a> {
    /// The lines above the header.
    titles: Vec<&'a str>,
    delimiter: char,
    /// One for each column, with an empty one above an index that has none.
    names: Vec<&'a str>,
    /// The first of the rows.
    rows: Vec<&'a str>,
    /// Whether the first column only numbers or names the rows.
    has_index: bool,
}

/// A line that holds cells, and no rule or remark of pandas'.
fn is_row(line: &&str) -> bool {
    let is_footer = line.contains("dtype: ") || line.ends_with(" columns]");
    !is_footer
        && !line
            .chars()
            .all(|c| c.is_whitespace() || "-:\"".contains(c) || DELIMITERS.contains(&c))
}

fn is_wanted(name: &str, hints: &Hints) -> bool {
    match &hints.column {
        Some(wanted) => name.eq_ignore_ascii_case(wanted) && is_name(name),
        None => is_one_of(&POINT_NAMES, name),
    }
}

impl<'a> CsvTable<'a> {
    fn find(document: &Document<'a>) -> Option<Self> {
        // Lines keep their leading tabs, which stand for an empty first name.
        let lines = || document.source.text[..].lines().filter(is_row);
        let has_numbers_only = |line: &str| !line.contains(char::is_alphabetic);
        let headers = 1 + lines()
            .take(MOST_REMARKS)
            .take_while(|line| !has_numbers_only(line))
            .count();
        let start = lines().take(headers + 2).collect_vec();
        let candidates =
            itertools::iproduct!(0..headers.min(start.len().saturating_sub(1)), DELIMITERS);
        let mut headed = candidates.filter_map(|(top, delimiter)| {
            // Only prose may stand above the header.
            let is_below_prose = top == 0
                || document.source.span(start[top - 1]).start < document.outline.body.start;
            let (names, first) = (
                cells(start[top], delimiter),
                cells(start[top + 1], delimiter),
            );
            let table = || Self {
                titles: start[..top].to_vec(),
                delimiter,
                names: names.clone(),
                rows: lines().skip(top + 1).take(ROWS_JUDGED).collect(),
                has_index: false,
            };
            let could_be_header = names.iter().all(|name| name.is_empty() || is_name(name))
                || are_default_names(
                    &names[usize::from(
                        names
                            .first()
                            .is_some_and(|name| is_one_of(&INDEX_NAMES, name)),
                    )..],
                )
                || (matches!(names[..], ["x", _]) && first.iter().all(|cell| is_entry(cell, 10)));
            (is_below_prose && first.len() > 1 && could_be_header)
                .then(|| table().confirmed(first.len(), document.hints))?
        });
        headed
            .next()
            .or_else(|| Self::indexed_only(document, &start))
    }

    /// The table, if its rows show that the first line is a header and no title.
    fn confirmed(mut self, width: usize, hints: &Hints) -> Option<Self> {
        let body = || self.rows.iter().map(|row| cells(row, self.delimiter));
        let is_numbered =
            self.rows.len() > 1 && counts(body().map(|row| row.first().copied().unwrap_or("")));
        let is_spaced = self.delimiter == ' ';
        if width == self.names.len() + 1 && is_numbered {
            // R and pandas print no name above the index.
            let is_plausible = self.names.len() == 1
                || !is_spaced
                || self.rows.len() > 3
                || are_default_names(&self.names);
            let are_bits = body().all(|row| row.iter().all(is_bit));
            self.names.insert(0, "");
            return (is_plausible && !are_bits).then_some(Self {
                has_index: true,
                ..self
            });
        }
        let has_names = self.names.iter().any(|name| is_name(name));
        let fits =
            width == self.names.len() && (!is_spaced || body().all(|row| row.len() == width));
        let has_entries = body()
            .take(1)
            .flatten()
            .any(|cell| is_entry(cell, hints.entry_radix()));
        let has_corner = self.names.first() == Some(&"")
            && self.names.get(1).is_some_and(|name| !name.is_empty());
        let has_row_names =
            has_corner && body().all(|row| row.first().is_some_and(|cell| !cell.is_empty()));
        let has_index = has_row_names
            || (is_numbered
                && is_one_of(&INDEX_NAMES, self.names.first()?)
                && !self.names[0].is_empty());
        let is_header = match self.names.iter().any(|name| is_wanted(name, hints)) {
            true => {
                self.names.len() > 1
                    && (!is_spaced || (fits && (has_index || hints.column.is_some())))
            }
            false if has_names => {
                fits && has_entries
                    && self.names.iter().filter(|name| !name.is_empty()).count()
                        + usize::from(has_index)
                        > 1
                    && (!is_spaced || width == 2 || has_index)
            }
            // Numbers head a table only above an index, or above bits.
            false => fits && (has_index || (width > 2 && body().all(|row| row.iter().all(is_bit)))),
        };
        is_header.then_some(Self { has_index, ..self })
    }

    /// An index without a header: beside bits, or above the `dtype` of a pandas series.
    fn indexed_only(document: &Document<'a>, start: &[&'a str]) -> Option<Self> {
        let first = start.first()?;
        let delimiter = DELIMITERS
            .into_iter()
            .find(|&delimiter| cells(first, delimiter).len() > 1)?;
        let lines = || document.source.text.lines().filter(is_row);
        let body = || lines().map(|line| cells(line, delimiter));
        let is_series = document.source.all_lines().next_back()?.contains("dtype: ");
        let is_indexed = counts(body().map(|row| row.first().copied().unwrap_or("")))
            && (is_series
                || (lines().nth(2).is_some()
                    && body().all(|row| row.len() > 2 && row[1..].iter().all(is_bit))));
        let names = vec![""; cells(first, delimiter).len()];
        is_indexed.then(|| Self {
            titles: Vec::new(),
            delimiter,
            names,
            rows: vec![first],
            has_index: true,
        })
    }

    /// The one column that the flag or a name picks.
    fn chosen_column(&self, hints: &Hints) -> Result<Option<usize>> {
        let named = self
            .names
            .iter()
            .positions(|name| is_wanted(name, hints))
            .collect_vec();
        match (&named[..], hints.one_column()) {
            ([], None) => Ok(None),
            (&[column], _) => Ok(Some(column)),
            ([], Some(wanted)) => match wanted.parse::<usize>() {
                Ok(number) if (1..=self.names.len()).contains(&number) => Ok(Some(number - 1)),
                _ => refuse!(
                    "--column {wanted} names none of its {} columns",
                    self.names.len()
                ),
            },
            _ => refuse!("several columns may hold the points; say --column NUMBER"),
        }
    }
}

pub(super) fn matches(document: &Document) -> bool {
    // Brackets around numbers belong to a language, but a name such as F(x) may have some.
    let is_bracketed = document
        .body()
        .trim_start()
        .starts_with(['[', '{', '(', '\\', '$']);
    !is_bracketed && CsvTable::find(document).is_some()
}

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    let Some(table) = CsvTable::find(document) else {
        return plain::parse(document);
    };
    let (source, chosen) = (document.source, table.chosen_column(document.hints)?);
    // A spreadsheet pads every row to the longest.
    let width = table
        .names
        .iter()
        .rposition(|name| !name.is_empty())
        .map_or(table.names.len(), |last| last + 1);
    let width = width.max(chosen.map_or(0, |column| column + 1));
    let columns = chosen.map_or(usize::from(table.has_index)..width, |column| {
        column..column + 1
    });
    let mut reader = ExpressionReader::new(document, &source.text, &Language::COMMON);
    let mut grid = Grid::of_width(Vec::new(), 1);
    let starts_with_name = |row: &[&str]| row.first().is_some_and(|cell| is_name(cell));
    let rows_have_names = starts_with_name(&cells(table.rows[0], table.delimiter));
    let is_closing = |line: &str| {
        source.span(line).end > document.outline.body.end && !line.contains(table.delimiter)
    };
    let header = table.names[columns.clone()].to_vec();
    let name = header
        .iter()
        .copied()
        .exactly_one()
        .ok()
        .filter(|name| is_name(name));
    let note = match (chosen, name) {
        (Some(_), Some(name)) => format!("took the points from the column {} alone", quote(name)),
        (Some(column), None) => format!("took the points from column {} alone", column + 1),
        (None, _) if table.has_index => "left out the first column, which numbers the rows".into(),
        (None, _) => "left out the columns that have no name".into(),
    };
    let first_row = source.span(table.rows[0]).start;
    let above = source.text[..first_row].lines().filter(is_row);
    above
        .skip(table.titles.len())
        .for_each(|names| source.used(names));
    let below = || source.text[first_row..].lines();
    for line in below().filter(is_row).take_while(|line| !is_closing(line)) {
        let row = cells(line, table.delimiter);
        for (_, cell) in row
            .iter()
            .enumerate()
            .filter(|(i, it)| !columns.contains(i) && !it.is_empty())
        {
            source.left_out(cell, &note);
        }
        if chosen.is_some()
            && row
                .iter()
                .take(columns.end.max(2))
                .all(|cell| cell.is_empty())
        {
            continue;
        }
        let stands_out = columns.start > 0 && starts_with_name(&row) && !rows_have_names;
        if stands_out || row.iter().any(|cell| is_one_of(&SUMMARIES, cell)) {
            return Err(source.line_fault(
                line,
                "this may be a summary and no point; remove it, or make it a # comment",
            ));
        }
        let fits = row.len() + 1 >= width
            && row
                .iter()
                .skip(table.names.len())
                .all(|cell| cell.is_empty());
        let entries = row
            .get(columns.clone())
            .filter(|entries| fits && entries.iter().all(|cell| !cell.is_empty()));
        let Some(entries) = entries else {
            return Err(source.line_fault(
                line,
                match chosen {
                    Some(column) => {
                        format!(
                            "it does not have one point under the heading {}",
                            quote(table.names[column])
                        )
                    }
                    None => format!("it does not have {width} cells, or one is empty"),
                },
            ));
        };
        grid.push(
            &entries
                .iter()
                .map(|cell| reader.cell(cell))
                .collect::<Result<Vec<_>>>()?,
            true,
        );
    }
    let footers = below().filter(|line| !is_row(line) && source.is_open(line));
    let remarks = table
        .titles
        .iter()
        .copied()
        .chain(footers.take(MOST_REMARKS));
    Ok(Parsed {
        remarks: remarks.map(trimmed).collect(),
        declared: name
            .filter(|name| is_one_of(&POINT_NAMES, name))
            .map(|name| (Meaning::Set, format!("the column {}", quote(name)))),
        names: Vec::from_iter(name),
        has_one_column: chosen.is_some(),
        header,
        ..reader.finish(grid)
    })
}
