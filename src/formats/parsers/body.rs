//! A file's whole body as one list or matrix, by the common grammar.

use super::expression::ExpressionReader;
use super::sized_table;
use crate::formats::document::{Document, Parsed};
use crate::formats::language::Language;
use crate::trusted::support::error::Result;

/// Reads the body of the file as one list or matrix.
pub(super) fn parse<'a>(document: &Document<'a>, language: &Language) -> Result<Parsed<'a>> {
    parse_rewritten(document, &document.source.text, language)
}

/// Like [`parse`], for a text that stands in for the source's byte for byte.
pub(super) fn parse_rewritten<'a>(
    document: &Document<'a>,
    text: &str,
    language: &Language,
) -> Result<Parsed<'a>> {
    let reader = || ExpressionReader::new(document, text, language);
    if let Some(parsed) = sized_table::parse(reader) {
        return Ok(parsed);
    }
    let mut reader = reader();
    let grid = reader.grid(document.outline.body.clone())?;
    Ok(reader.finish(grid))
}
