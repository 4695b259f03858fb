//! Python with NumPy, galois, SymPy and Sage. Brackets that no other language claims end up here.

use super::body;
use crate::formats::document::{Document, Parsed};
use crate::formats::hints::Meaning;
use crate::formats::language::Language;
use crate::formats::stated_size::StatedSize;
use crate::trusted::support::error::Result;

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    let mut parsed = body::parse(document, &Language::PYTHON)?;
    let (source, body) = (document.source, document.body().trim());
    // What is a comment in other languages is a remainder here.
    let after = source.whole[source.span(body).end..]
        .lines()
        .next()
        .unwrap_or_default();
    let modulus = after
        .trim()
        .strip_prefix('%')
        .and_then(|modulus| modulus.trim().parse().ok())
        .filter(|&modulus| modulus != 2);
    parsed
        .sizes
        .extend(modulus.map(|modulus| (StatedSize::Field(modulus), format!("`% {modulus}`"))));
    if body
        .strip_prefix('{')
        .is_some_and(|inside| inside.trim_start().starts_with('('))
    {
        parsed.declared = Some((Meaning::Set, "the pair of braces".into()));
    }
    Ok(parsed)
}

pub(super) fn matches(document: &Document) -> bool {
    document.body().contains(['[', '(', '{'])
}
