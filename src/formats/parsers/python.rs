//! Python with NumPy, galois, SymPy and Sage. Brackets that no other language claims end up here.

use super::Input;
use super::expression::Language;
use super::functions::Function;
use crate::formats::Meaning;

pub(super) const LANGUAGE: Language = Language {
    functions: &[
        ("array", Function::Cast),
        ("asarray", Function::Cast),
        ("tensor", Function::Cast),
        ("vector", Function::Cast),
        ("list", Function::Cast),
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
        ("from_parity_check_matrix", Function::Declare(Meaning::ParityCheck)),
        ("sbox", Function::Declare(Meaning::Sbox)),
    ],
    transposes: &[".transpose()", ".T"],
    ..Language::BARE
};

pub(super) fn matches(input: &Input) -> bool {
    input.body().contains(['[', '(', '{'])
}
