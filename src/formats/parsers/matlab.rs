//! MATLAB, Octave and Julia: `[1 0; 0 1]`, the display in blocks of columns, and Octave's `save`.

use itertools::Itertools;

use super::expression::ExpressionReader;
use super::values::ArrayShape;
use super::{body, sparse};
use crate::formats::document::{Data, Document, Parsed};
use crate::formats::grid::{Grid, Layout, MOST_PARTS};
use crate::formats::language::Language;
use crate::formats::numeral::is_decimal;
use crate::formats::source::blank;
use crate::trusted::support::error::{Result, refuse};

pub(super) fn matches(document: &Document) -> bool {
    let body = document.body().trim();
    let inside = body
        .find('[')
        .zip(body.rfind(']'))
        .and_then(|(open, close)| body.get(open..close));
    // One pair of square brackets holds a whole matrix.
    let is_literal = inside.is_some_and(|inside| {
        let is_transposed =
            body.contains("]'") && !body.starts_with('\'') && !inside.contains('\'');
        let is_continued = document.has_extension("m") && inside.contains("...");
        inside.contains(';')
            || (inside.contains(':') && !inside.contains('{'))
            || is_transposed
            || is_continued
    });
    is_literal || saved_field(document, "type").is_some() || first_block(document).is_some()
}

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    if let Some(kind) = saved_field(document, "type") {
        return saved(document, kind);
    }
    if let Some(start) = first_block(document) {
        return blocks(document, start);
    }
    // Dots at the end of a line continue it.
    let mut text = document.source.text.clone();
    for line in document
        .source
        .all_lines()
        .filter(|line| line.ends_with("..."))
    {
        let dots = document.source.span(line).end - 3;
        let end = text[dots..]
            .find('\n')
            .map_or(text.len(), |length| dots + length + 1);
        blank(&mut text, dots..end);
        text.replace_range(end - 1..end, " ");
    }
    body::parse_rewritten(document, &text, &Language::MATLAB)
}

/// The first and last column of a line such as `Columns 9 through 11` or `Column 9:`.
fn block_title(line: &str) -> Option<(usize, usize)> {
    let words = line
        .strip_prefix("Column")?
        .trim_end_matches(':')
        .split_whitespace()
        .take(5)
        .collect_vec();
    match words[..] {
        [only] if is_decimal(only) => only.parse().ok().map(|only| (only, only)),
        ["s", first, "through" | "and", last] => first.parse().ok().zip(last.parse().ok()),
        _ => None,
    }
}

fn first_block(document: &Document) -> Option<usize> {
    let title = document
        .outline
        .headings
        .iter()
        .find(|line| block_title(line).is_some())?;
    Some(document.source.span(title).start)
}

fn blocks<'a>(document: &Document<'a>, start: usize) -> Result<Parsed<'a>> {
    let (source, end) = (document.source, document.outline.body.end);
    let titles = source
        .lines(start..end)
        .filter_map(|line| Some((line, block_title(line)?)))
        .take(MOST_PARTS)
        .collect_vec();
    let mut reader = ExpressionReader::new(document, &source.text, &Language::MATLAB);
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
        source.used(title);
        columns = last;
        blocks.push(block);
    }
    Ok(reader.finish(Grid::side_by_side(&blocks)?))
}

/// A field of the header that Octave's `save` writes, such as `# rows: 7`.
fn saved_field<'a>(document: &Document<'a>, field: &str) -> Option<&'a str> {
    let fields = || {
        document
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

fn saved<'a>(document: &Document<'a>, kind: &str) -> Result<Parsed<'a>> {
    if document
        .source
        .comments()
        .filter(|comment| comment.starts_with("# name: "))
        .count()
        > 1
    {
        refuse!("it holds several variables; save one");
    }
    let size = |field| saved_field(document, field).and_then(|size| size.parse::<u64>().ok());
    let (height, width) = (size("rows"), size("columns"));
    let names = Vec::from_iter(saved_field(document, "name"));
    if kind.starts_with("sparse") {
        let entries = document
            .source
            .all_lines()
            .map(|line| sparse::Triple::of_words(document.source, line, 1));
        let matrix = sparse::matrix(document.source, entries, height.zip(width), size("nnz"))?;
        return Ok(Parsed {
            names,
            ..Parsed::of(Data::Bits(matrix))
        });
    }
    let mut reader = ExpressionReader::new(document, &document.source.text, &Language::MATLAB);
    let outline = &document.outline;
    let start = outline
        .size_line
        .map_or(outline.body.start, |line| document.source.span(line).start);
    let mut grid = reader.grid(start..outline.body.end)?;
    let size_line = grid
        .rows()
        .next()
        .and_then(|row| row.first_chunk().filter(|_| row.len() == 2).copied());
    if let (Some(2), Some([height, width])) = (size("ndims"), size_line) {
        // Integer types have their size on a line of its own, and then come column by column.
        let [height, width] = [height, width].map(|cell| cell.number(&document.source.text, 10));
        grid.cells.drain(..2);
        grid = reader.shaped(
            Grid::list(grid.cells),
            ArrayShape {
                height: width,
                width: height,
            },
            start,
        )?;
        grid = grid.transposed()?;
    } else if size("ndims").is_some() {
        refuse!("it is no vector or matrix");
    } else {
        grid.layout = Layout::Rows;
        grid = reader.shaped(grid, ArrayShape { height, width }, start)?;
    }
    Ok(Parsed {
        names,
        ..reader.finish(grid)
    })
}
