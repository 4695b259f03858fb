//! GAP and GUAVA: `Z(2)*[[1,0],[0,1]]`, `[ Z(2)^0, Z(2^4)^7 ]`, `[ 0 .. 2 ]`, `CheckMatCode(...)`.

use super::Document;
use super::expression::Language;
use super::functions::Function;
use crate::formats::Meaning;

pub(super) const LANGUAGE: Language = Language {
    functions: &[
        ("z", Function::ConwayRoot),
        ("gf", Function::Field),
        ("one", Function::Constant(1)),
        ("zero", Function::Constant(0)),
        ("set", Function::Cast),
        ("matrix", Function::Cast),
        ("immutablematrix", Function::Cast),
        ("transposedmat", Function::Transpose),
        ("checkmatcode", Function::Declare(Meaning::ParityCheck)),
        ("generatormatcode", Function::Declare(Meaning::Generator)),
    ],
    ..Language::BARE
};

pub(super) fn matches(document: &Document) -> bool {
    document
        .outline
        .fields
        .iter()
        .any(|field| field.1.starts_with("Z("))
        || document.body_has_any(&[
            "Z(",
            "z(2)",
            "One(",
            "MatCode(",
            "TransposedMat(",
            "ImmutableMatrix(",
        ])
}
