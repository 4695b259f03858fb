//! MATLAB and Octave: `[1 0; 0 1]`, the display in blocks of columns, and Octave's `save`.

use itertools::Itertools;

use super::expression::{self, Language, Reader};
use super::functions::{Function, Shape};
use super::{Data, Input, Parsed, sparse};
use crate::error::{Result, refuse};
use crate::formats::grid::Grid;
use crate::formats::numeral::is_decimal;
use crate::formats::source::blank;

pub(super) const LANGUAGE: Language = Language {
    functions: &[
        ("logical", Function::Cast),
        ("double", Function::Cast),
        ("sparse", Function::Cast),
        ("uint8", Function::Cast),
        ("uint16", Function::Cast),
        ("uint32", Function::Cast),
        ("int8", Function::Cast),
        ("int32", Function::Cast),
        ("gf", Function::Field),
    ],
    transposes: &["'", ".'"],
    colon_ranges: true,
    ..Language::BARE
};

pub(super) fn matches(input: &Input) -> bool {
    let body = input.body().trim();
    let inside = body
        .find('[')
        .zip(body.rfind(']'))
        .and_then(|(open, close)| body.get(open..close));
    // One pair of square brackets holds a whole matrix.
    let is_literal = inside.is_some_and(|inside| {
        let is_transposed =
            body.contains("]'") && !body.starts_with('\'') && !inside.contains('\'');
        let is_continued = input.has_extension("m") && inside.contains("...");
        inside.contains(';')
            || (inside.contains(':') && !inside.contains('{'))
            || is_transposed
            || is_continued
    });
    is_literal || saved_field(input, "type").is_some() || first_block(input).is_some()
}

pub(super) fn parse<'a>(input: &Input<'a>) -> Result<Parsed<'a>> {
    if let Some(kind) = saved_field(input, "type") {
        return saved(input, kind);
    }
    if let Some(start) = first_block(input) {
        return blocks(input, start);
    }
    // Dots at the end of a line continue it.
    let mut text = input.source.text.clone();
    for line in input
        .source
        .all_lines()
        .filter(|line| line.ends_with("..."))
    {
        let dots = input.source.span(line).end - 3;
        let end = text[dots..]
            .find('\n')
            .map_or(text.len(), |length| dots + length + 1);
        blank(&mut text, dots..end);
        text.replace_range(end - 1..end, " ");
    }
    expression::parse_rewritten(input, &text, &LANGUAGE)
}

/// The first and last column of a line such as `Columns 9 through 11` or `Column 9:`.
fn block_title(line: &str) -> Option<(usize, usize)> {
    let words = line
        .strip_prefix("Column")?
        .trim_end_matches(':')
        .split_whitespace()
        .collect_vec();
    match words[..] {
        [only] if is_decimal(only) => only.parse().ok().map(|only| (only, only)),
        ["s", first, "through" | "and", last] => first.parse().ok().zip(last.parse().ok()),
        _ => None,
    }
}

fn first_block(input: &Input) -> Option<usize> {
    let title = input
        .outline
        .headings
        .iter()
        .find(|line| block_title(line).is_some())?;
    Some(input.source.span(title).start)
}

fn blocks<'a>(input: &Input<'a>, start: usize) -> Result<Parsed<'a>> {
    let (source, end) = (input.source, input.outline.body.end);
    let titles = source
        .lines(start..end)
        .filter_map(|line| Some((line, block_title(line)?)))
        .collect_vec();
    let mut reader = Reader::new(input, &source.text, &LANGUAGE);
    let (mut blocks, mut columns) = (Vec::new(), 0);
    for (i, &(title, (first, last))) in titles.iter().enumerate() {
        let block_end = titles
            .get(i + 1)
            .map_or(end, |next| source.span(next.0).start);
        let block = reader.grid(source.span(title).end..block_end)?;
        let width = block.rows().next().map_or(0, <[_]>::len);
        if (first, last) != (columns + 1, columns + width) {
            return Err(source.line_fault(
                title,
                format!("this block has {width} columns, and {columns} came before it"),
            ));
        }
        columns = last;
        blocks.push(block);
    }
    let mut parsed = reader.finish_with_outline(Grid::side_by_side(&blocks)?);
    parsed.remarks.retain(|line| block_title(line).is_none());
    Ok(parsed)
}

/// A field of the header that Octave's `save` writes, such as `# rows: 7`.
fn saved_field<'a>(input: &Input<'a>, field: &str) -> Option<&'a str> {
    let fields = || {
        input
            .source
            .comments()
            .filter_map(|comment| comment.strip_prefix("# ")?.split_once(": "))
    };
    let is_saved = fields().any(|(name, _)| name == "rows" || name == "ndims")
        && fields().any(|it| it.0 == "name");
    fields()
        .find(|&(name, _)| is_saved && name == field)
        .map(|(_, value)| value.trim())
}

fn saved<'a>(input: &Input<'a>, kind: &str) -> Result<Parsed<'a>> {
    if input
        .source
        .comments()
        .filter(|comment| comment.starts_with("# name: "))
        .count()
        > 1
    {
        refuse!("it holds several variables; save one");
    }
    let size = |field| saved_field(input, field).and_then(|size| size.parse::<u64>().ok());
    let (height, width) = (size("rows"), size("columns"));
    let name = saved_field(input, "name").map(String::from);
    if kind.starts_with("sparse") {
        let entries = input
            .source
            .all_lines()
            .map(|line| sparse::Triple::of_words(input.source, line, 1));
        let matrix = sparse::matrix(
            input.source,
            &entries.collect::<Result<Vec<_>>>()?,
            height.zip(width),
            size("nnz"),
        )?;
        return Ok(Parsed {
            name,
            ..Parsed::of(Data::Bits(matrix))
        });
    }
    let mut reader = Reader::new(input, &input.source.text, &LANGUAGE);
    let (start, mut grid) = (
        input.outline.body.start,
        reader.grid(input.outline.body.clone())?,
    );
    let size_line = grid
        .rows()
        .next()
        .and_then(|row| row.first_chunk().filter(|_| row.len() == 2).copied());
    if let (Some(2), Some([height, width])) = (size("ndims"), size_line) {
        // Integer types have their size on a line of its own, and then come column by column.
        let [height, width] = [height, width].map(|cell| cell.number(&input.source.text, 10));
        grid = reader.shaped(
            Grid::list(grid.cells.split_off(2)),
            Shape {
                height: width,
                width: height,
            },
            start,
        )?;
        grid = grid.transposed()?;
    } else if size("ndims").is_some() {
        refuse!("it is no vector or matrix");
    } else {
        grid = reader.shaped(Grid::of_rows(grid.rows()), Shape { height, width }, start)?;
    }
    Ok(Parsed {
        name,
        ..reader.finish(grid)
    })
}
