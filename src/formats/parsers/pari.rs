//! PARI/GP: `[Mod(1, 2), Mod(0, 2); ...]`, `Mat(...)`, `Vecsmall(...)`, `[...]~`.

use super::Document;
use super::expression::Language;
use super::functions::Function;

pub(super) const LANGUAGE: Language = Language {
    functions: &[
        ("mod", Function::Residue),
        ("mat", Function::Cast),
        ("set", Function::Cast),
        ("list", Function::Cast),
        ("vec", Function::Cast),
        ("vecsmall", Function::Cast),
    ],
    transposes: &["~"],
    ..Language::BARE
};

pub(super) fn matches(document: &Document) -> bool {
    document.body_has_any(&["Mod(", "Mat(", "Vec(", "Vecsmall(", "]~"])
}
