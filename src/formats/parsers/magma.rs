//! Magma: `Matrix(GF(2), 7, 11, [...])`, `LinearCode<GF(2), 11 | ...>`, `{@ ... @}`, `<x, y>`.

use super::Document;
use super::expression::Language;
use super::functions::Function;
use crate::formats::Meaning;

pub(super) const LANGUAGE: Language = Language {
    functions: &[
        ("gf", Function::Field),
        ("finitefield", Function::Field),
        ("galoisfield", Function::Field),
        ("set", Function::Cast),
        ("vector", Function::Cast),
        ("matrix", Function::MatrixByWidth),
        ("kmatrixspace", Function::MatrixSpace),
        ("rmatrixspace", Function::MatrixSpace),
        ("transpose", Function::Transpose),
        ("linearcode", Function::Declare(Meaning::Generator)),
    ],
    angle_brackets: true,
    ..Language::BARE
};

pub(super) fn matches(document: &Document) -> bool {
    let has_call = document.body().contains(|c: char| c.is_ascii_uppercase());
    let is_assigned = document
        .outline
        .headings
        .last()
        .into_iter()
        .chain(&document.outline.label)
        .any(|it| it.ends_with(":="));
    (is_assigned && has_call) || document.body_has_any(&["<", "{@", "!", "$.1", "\\["])
}
