//! The signatures of GAP, Magma and PARI/GP. The common grammar reads all three.

use crate::formats::document::Document;

/// GAP and GUAVA: `Z(2)*[[1,0],[0,1]]`, `[ Z(2)^0, Z(2^4)^7 ]`, `CheckMatCode(...)`.
pub(super) fn is_gap(document: &Document) -> bool {
    let signs = [
        "Z(",
        "z(2)",
        "One(",
        "MatCode",
        "TransposedMat(",
        "ImmutableMatrix(",
    ];
    let fields = &document.outline.fields;
    fields.iter().any(|field| field.1.starts_with("Z(")) || document.body_has_any(&signs)
}

/// Magma: `Matrix(GF(2), 7, 11, [...])`, `LinearCode<GF(2), 11 | ...>`, `{@ ... @}`, `<x, y>`.
pub(super) fn is_magma(document: &Document) -> bool {
    let has_call = document.body().contains(|c: char| c.is_ascii_uppercase());
    let mut names = document
        .outline
        .headings
        .last()
        .into_iter()
        .chain(&document.outline.label);
    (has_call && names.any(|it| it.ends_with(":=")))
        || document.body_has_any(&["<", "{@", "!", "$.1", "\\["])
}

/// PARI/GP: `[Mod(1, 2), Mod(0, 2); ...]`, `Mat(...)`, `Vecsmall(...)`, `[...]~`.
pub(super) fn is_pari(document: &Document) -> bool {
    document.body_has_any(&["Mod(", "Mat(", "Vec(", "Vecsmall(", "]~"])
}
