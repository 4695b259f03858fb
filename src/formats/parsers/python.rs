//! Python with NumPy, galois, SymPy and Sage. Brackets that no other language claims end up here.

use super::expression::Language;
use super::functions::Function;
use super::{Document, Parsed, expression};
use crate::formats::Meaning;
use crate::formats::meaning::sizes::StatedSize;
use crate::trusted::support::error::Result;

pub(super) const LANGUAGE: Language = Language {
    functions: &[
        ("array", Function::Cast),
        ("asarray", Function::Cast),
        ("tensor", Function::Cast),
        ("vector", Function::Cast),
        ("list", Function::Cast),
        ("bytes", Function::Cast),
        ("tuple", Function::Cast),
        ("set", Function::Cast),
        ("frozenset", Function::Cast),
        ("int8", Function::Cast),
        ("int16", Function::Cast),
        ("int32", Function::Cast),
        ("int64", Function::Cast),
        ("uint8", Function::Cast),
        ("uint16", Function::Cast),
        ("uint32", Function::Cast),
        ("uint64", Function::Cast),
        ("float32", Function::Cast),
        ("float64", Function::Cast),
        ("gf2", Function::Cast),
        ("range", Function::Range),
        ("gf", Function::Field),
        ("finitefield", Function::Field),
        ("matrix", Function::Matrix),
        ("matrixspace", Function::MatrixSpace),
        ("linearcode", Function::Declare(Meaning::Generator)),
        (
            "from_parity_check_matrix",
            Function::Declare(Meaning::ParityCheck),
        ),
        ("sbox", Function::Declare(Meaning::Sbox)),
    ],
    transposes: &[".transpose()", ".T"],
    ..Language::BARE
};

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    let mut parsed = expression::parse(document, &LANGUAGE)?;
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
