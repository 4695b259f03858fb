//! What a name says of the data that it is given to.

use itertools::Itertools;

use super::hints::Meaning;
use super::source::span_within;
use crate::io::text::is_one_of;

/// Whole words of a variable's or a file's name.
const GENERATOR_NAMES: &[&str] = &[
    "gen",
    "gens",
    "generator",
    "generators",
    "genmat",
    "gmat",
    "generatormatrix",
    "gmatrix",
    "gsys",
    "gm",
];
const CHECK_NAMES: &[&str] = &[
    "parity",
    "paritycheck",
    "checkmat",
    "hmat",
    "pcm",
    "pchk",
    "checks",
    "hmatrix",
    "hsys",
];
const SBOX_NAMES: [&str; 2] = ["sbox", "sboxes"];
pub(super) const SET_NAMES: [&str; 5] = ["set", "points", "pts", "graph", "section"];

/// Words that say nothing of what data is, as single letters do not.
const NEUTRAL_NAMES: [&str; 17] = [
    "ans", "arr", "array", "binary", "bits", "code", "data", "entries", "mat", "matrix", "my",
    "object", "result", "rows", "sidon", "table", "values",
];
/// The verbs for making one code from another.
const CHANGES: [&str; 6] = [
    "augment",
    "expurgate",
    "extend",
    "puncture",
    "shorten",
    "transpose",
];
/// No more characters of a line are weighed.
pub(super) const LONGEST_WEIGHED: usize = 4000;
/// Words for the P of a systematic matrix \[I|P\].
const PART_NAMES: [&str; 5] = ["part", "sub", "submat", "submatrix", "redundancy"];

/// With one of these words, a matrix that is named may be the other kind.
const CONTRARY: [&str; 6] = ["dual", "kernel", "null", "nullspace", "orthogonal", "perp"];

/// The words of a name or a line, parted at signs, digits and the humps of CamelCase.
pub(super) fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for run in text
        .split(|c: char| !c.is_alphabetic())
        .filter(|run| !run.is_empty())
        .take(400)
    {
        let humps = run
            .char_indices()
            .tuple_windows()
            .filter(|((_, a), (_, b))| a.is_lowercase() && b.is_uppercase());
        let bounds = [0]
            .into_iter()
            .chain(humps.map(|(_, (place, _))| place))
            .chain([run.len()]);
        words.extend(
            bounds
                .tuple_windows()
                .take(40)
                .map(|(start, end)| &run[start..end]),
        );
    }
    words
}

pub(super) fn is_contrary(words: &[&str]) -> bool {
    // A dual distance is a property of the code itself, and a self-dual code is its own dual.
    let is_property = |place: usize| {
        words
            .get(place + 1)
            .is_some_and(|next| is_one_of(&["distance", "weight", "weights"], next))
    };
    words
        .iter()
        .enumerate()
        .any(|(place, word)| is_one_of(&CONTRARY, word) && !is_property(place))
        && !words.iter().any(|word| word.eq_ignore_ascii_case("self"))
}

/// The kind of matrix that a name gives, if it gives exactly one.
pub(super) fn matrix_of_name(words: &[&str]) -> Option<Meaning> {
    let has = |letter: &str, names: &[&str]| {
        words
            .iter()
            .any(|&word| word == letter || is_one_of(names, word))
    };
    let is_check = has("H", CHECK_NAMES)
        || words
            .windows(2)
            .any(|two| is_one_of(&["check"], two[0]) && is_one_of(&["mat", "matrix"], two[1]));
    match (has("G", GENERATOR_NAMES), is_check) {
        _ if has("", &["poly", "polynomial"]) => None,
        (true, false) => Some(Meaning::Generator),
        (false, true) => Some(Meaning::ParityCheck),
        _ => None,
    }
}

/// A set or an S-box, whichever comes first: "the graph of the S-box" is a set.
pub(super) fn list_of_words(words: &[&str]) -> Option<(usize, Meaning)> {
    words.iter().enumerate().find_map(|(place, word)| {
        let after = |first: &str, second: &str| {
            place > 0 && is_one_of(&[first], words[place - 1]) && is_one_of(&[second], word)
        };
        if is_one_of(&SBOX_NAMES, word) || after("s", "box") {
            Some((place, Meaning::Sbox))
        } else {
            is_one_of(&SET_NAMES, word).then_some((place, Meaning::Set))
        }
    })
}

/// What a variable or key holds, by its name.
pub(super) fn meaning_of_name(name: &str) -> Option<Meaning> {
    let mut words = words(name);
    // The parity part of a generator matrix is no parity-check matrix.
    if names_a_part(name) && !words.iter().any(|word| is_one_of(&["check"], word)) {
        words.retain(|word| !is_one_of(&["parity"], word));
    }
    // Alone, a small letter is the matrix too. In prose or a file's name it is too common.
    if let Some(last) = words.last_mut() {
        *last = match *last {
            "g" => "G",
            "h" => "H",
            "basis" | "Basis" | "codewords" | "Codewords" => "generator",
            other => other,
        };
    }
    matrix_of_name(&words).or(list_of_words(&words).map(|found| found.1))
}

/// The name in a line such as `H =`, `sage: G`, `print(H)`, `Matrix H:` or `H = GF(2) array.`
pub(super) fn name_in_remark(remark: &str) -> Option<&str> {
    match remark.split_once('=') {
        Some((name, rest)) => {
            (rest.trim().is_empty() || rest.contains("array") || rest.contains('|')).then_some(name)
        }
        None if remark.trim_end().ends_with("<-") => Some(remark),
        None => {
            let words = words(remark);
            let is_letter = |word: &str| ["G", "H"].contains(&word);
            let is_matrix = |word: &str| word.eq_ignore_ascii_case("matrix");
            match words[..] {
                // In "16 codewords" the word names nothing.
                [word] if !remark.contains(|c: char| c.is_ascii_digit()) => Some(word),
                [.., last] if words.len() <= 3 && is_letter(last) => Some(last),
                [letter, "x"] if is_letter(letter) => Some(letter),
                [letter, next, ..] | [_, letter, next, ..]
                    if is_letter(letter) && is_matrix(next) =>
                {
                    Some(letter)
                }
                [matrix, letter, ..] | [_, matrix, letter, ..]
                    if is_matrix(matrix) && is_letter(letter) =>
                {
                    Some(letter)
                }
                _ => innermost_function(remark),
            }
        }
    }
}

/// The function that makes the output of a command such as `Display(Basis(C));` or `C.basis()`.
pub(super) fn innermost_function(remark: &str) -> Option<&str> {
    let (before, arguments) = remark
        .trim_end_matches(';')
        .strip_suffix(')')?
        .rsplit_once('(')?;
    let name = before.rsplit(['(', '.']).next()?;
    let is_plain_call = !before.contains([' ', '#', '%']) && is_neutral(arguments);
    let prints = ["print", "disp", "show"]
        .iter()
        .any(|verb| name.to_lowercase().starts_with(verb));
    (is_plain_call && !prints && !name.is_empty()).then_some(name)
}

/// Whether the name is known to leave the meaning open.
pub(super) fn is_neutral(name: &str) -> bool {
    let is_letter = |word: &str| word.chars().count() == 1;
    words(name)
        .iter()
        .all(|word| is_letter(word) || is_one_of(&NEUTRAL_NAMES, word))
}

/// Whether the name is one for a part of a systematic matrix.
pub(super) fn names_a_part(name: &str) -> bool {
    words(name)
        .iter()
        .any(|word| is_one_of(&PART_NAMES, word) || is_one_of(&["p"], word))
}

/// Whether a function of this name only gathers its keywords: a record, a class or a code. One whose
/// name says that it works on them, as `DualCode` or `ShortenedCode`, does not.
pub(super) fn builds_a_record(function: &str) -> bool {
    let name = function.rsplit('.').next().unwrap_or(function);
    let words = words(name);
    let is_code = words.last().is_some_and(|word| is_one_of(&["code"], word));
    ["dict", "rec", "list"].contains(&name)
        || ((is_code || name.starts_with("from_") || name.starts_with(char::is_uppercase))
            && !names_a_change(&words))
}

/// Whether the name is a verb that orders a change, as in `puncture=[0, 1]`.
pub(super) fn orders_a_change(name: &str) -> bool {
    is_one_of(&CHANGES, name)
}

/// Whether the words speak of a code or matrix that is made from another.
pub(super) fn names_a_change(words: &[&str]) -> bool {
    let is_change = |word: &&str| {
        CHANGES
            .iter()
            .any(|verb| word.to_lowercase().starts_with(verb))
    };
    is_contrary(words) || words.iter().any(is_change)
}

/// The text without what "not" denies in each of its clauses.
pub(super) fn affirmed(text: &str) -> String {
    let start: String = text.chars().take(LONGEST_WEIGHED).collect();
    let start = start.replace("n't", " not");
    let clauses = start.split_inclusive([',', ';', ':', '(', ')']);
    clauses.map(affirmed_clause).collect()
}

/// Before an adjective, "not" denies only that word. Before anything else, it denies all up to "but".
fn affirmed_clause(clause: &str) -> String {
    const LEAD_TO_NOUNS: [&str; 8] = ["a", "an", "the", "its", "in", "as", "to", "be"];
    let words = words(clause);
    let Some(not) = words.iter().position(|word| is_one_of(&["not"], word)) else {
        return clause.into();
    };
    let before = &clause[..span_within(clause, words[not]).start];
    let adverbs = words[not + 1..].iter().take_while(|it| it.ends_with("ly"));
    let denied = &words[not + 1 + adverbs.count()..];
    let is_name = |first: &[&str]| {
        matrix_of_name(first).is_some()
            || list_of_words(first).is_some()
            || is_one_of(&["check"], first[0])
    };
    match denied {
        [word, next, ..]
            if !is_name(&[word])
                && ![word, next].iter().any(|it| is_one_of(&LEAD_TO_NOUNS, it))
                && word.len() > 1 =>
        {
            let rest = &clause[span_within(clause, word).end..];
            before.to_owned() + &affirmed_clause(rest)
        }
        _ => {
            before.to_owned()
                + clause[before.len()..]
                    .split_once(" but ")
                    .map_or("", |it| it.1)
        }
    }
}

/// Whether the text has `F(x)` or the like, or a word for functions that is not about their graph.
pub(super) fn speaks_of_functions(text: &str) -> bool {
    let words = words(text);
    let is_function = |word: &&str| {
        let word = word.to_lowercase();
        ["func", "apn", "sbox"]
            .iter()
            .any(|stem| word.starts_with(stem))
    };
    let is_of_set = matches!(list_of_words(&words), Some((_, Meaning::Set)));
    !is_of_set && (text.contains("(x)") || text.contains("(X)") || words.iter().any(is_function))
}
