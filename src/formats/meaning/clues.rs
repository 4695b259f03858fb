//! What a file's words say that it holds: constructors, names, headings, comments and its own name.

use itertools::Itertools;

use crate::formats::parsers::Parsed;
use crate::formats::text::{is_one_of, quote};
use crate::formats::{InputFormat, Meaning};
use crate::trusted::support::error::{Result, refuse};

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
const SET_NAMES: [&str; 5] = ["set", "points", "pts", "graph", "section"];

/// Phrases of prose, as their letters alone.
const GENERATOR_PHRASES: &[&str] = &[
    "generatormat",
    "generatingmat",
    "genmat",
    "basismatrix",
    "generatedbytherows",
    "encodingmatrix",
    "basisofthecode",
    "echelonizedbasis",
    "rowsspanthecode",
    "spannedbytherows",
    "therowspaceof",
    "erzeugermatrix",
];
const CHECK_PHRASES: [&str; 4] = ["paritycheck", "checkmat", "paritymatrix", "controlmatrix"];

/// With one of these words, a matrix that is named may be the other kind.
const CONTRARY: [&str; 7] = [
    "dual",
    "not",
    "kernel",
    "null",
    "nullspace",
    "orthogonal",
    "perp",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Weight {
    /// The format is made for it.
    Custom,
    /// It is named in passing, as in "computed from the generator matrix".
    Aside,
    /// It is named beside a word such as "dual", which may turn the meaning round.
    Doubt,
    FileName,
    Name,
    /// A heading or comment says so.
    Statement,
    /// A constructor, key or column makes it so.
    Declaration,
}

#[derive(Clone, Debug)]
pub(super) struct Clue {
    pub(super) meaning: Meaning,
    pub(super) weight: Weight,
    /// Where it comes from, for a message.
    pub(super) origin: String,
}

#[derive(Clone, Default)]
pub(super) struct Clues(Vec<Clue>);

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
        words.extend(bounds.tuple_windows().map(|(start, end)| &run[start..end]));
    }
    words
}

fn is_contrary(words: &[&str]) -> bool {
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
fn matrix_of_name(words: &[&str]) -> Option<Meaning> {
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
fn list_of_words(words: &[&str]) -> Option<(usize, Meaning)> {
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
pub(in crate::formats) fn meaning_of_name(name: &str) -> Option<Meaning> {
    let mut words = words(name);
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
fn name_in_remark(remark: &str) -> Option<&str> {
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
                _ => None,
            }
        }
    }
}

impl Clues {
    pub(super) fn gather(
        parsed: &Parsed,
        remarks: &[&str],
        file_name: &str,
        format: InputFormat,
    ) -> Self {
        let mut clues = Self::default();
        if let Some((meaning, origin)) = &parsed.declared {
            clues.add(*meaning, Weight::Declaration, origin.clone());
        }
        let names = parsed.name.as_deref().into_iter().chain(
            remarks
                .iter()
                .filter(|remark| !is_contrary(&words(remark)) || remark.ends_with('='))
                .filter_map(|remark| name_in_remark(remark)),
        );
        for name in names {
            let weight = if is_contrary(&words(name)) {
                Weight::Doubt
            } else {
                Weight::Name
            };
            let origin = format!(
                "the name {}",
                quote(name.trim_matches([' ', '=', ':', '<', '-']))
            );
            meaning_of_name(name)
                .into_iter()
                .for_each(|meaning| clues.add(meaning, weight, origin.clone()));
        }
        for remark in remarks.iter().copied().chain(parsed.name.as_deref()) {
            clues.read_remark(remark);
        }
        let file_words = words(file_name);
        let weight = if is_contrary(&file_words) {
            Weight::Doubt
        } else {
            Weight::FileName
        };
        // "set.txt" is too common a name for a matrix's file to be believed.
        let sbox = list_of_words(&file_words)
            .map(|found| found.1)
            .filter(|_| !file_words.iter().any(|it| is_one_of(&SET_NAMES, it)));
        if let Some(meaning) = matrix_of_name(&file_words).or(sbox) {
            clues.add(meaning, weight, "the file's name".into());
        }
        if format == InputFormat::Alist {
            clues.add(
                Meaning::ParityCheck,
                Weight::Custom,
                "the alist format".into(),
            );
        }
        clues
    }

    pub(super) fn add(&mut self, meaning: Meaning, weight: Weight, origin: String) {
        self.0.push(Clue {
            meaning,
            weight,
            origin,
        });
    }

    fn read_remark(&mut self, remark: &str) {
        let words = words(remark);
        // What follows "from" is where the data came from, and not what it is.
        let subject = words
            .iter()
            .position(|word| is_one_of(&["from"], word))
            .unwrap_or(words.len());
        let origin = || format!("the text {}", quote(remark));
        if let Some((place, meaning)) = list_of_words(&words) {
            self.add(
                meaning,
                if place < subject {
                    Weight::Statement
                } else {
                    Weight::Aside
                },
                origin(),
            );
        }
        let letters = words.concat().to_lowercase();
        let find = |phrases: &[&str]| {
            phrases
                .iter()
                .filter_map(|phrase| letters.find(phrase))
                .min()
        };
        let is_constructor = remark.contains("LinearCode(") || letters == "generator";
        let generator = find(GENERATOR_PHRASES)
            .or(is_constructor.then_some(0))
            .map(|place| (place, Meaning::Generator));
        let check = find(&CHECK_PHRASES).map(|place| (place, Meaning::ParityCheck));
        let Some((place, meaning)) = generator
            .into_iter()
            .chain(check)
            .min_by_key(|found| found.0)
        else {
            return;
        };
        let weight = if generator.is_some() && check.is_some() {
            Weight::Aside
        } else if is_contrary(&words) {
            Weight::Doubt
        } else if place >= words[..subject].concat().len() {
            Weight::Aside
        } else {
            Weight::Statement
        };
        self.add(meaning, weight, origin());
    }

    pub(super) fn says(&self, meaning: Meaning) -> Option<&Clue> {
        self.0
            .iter()
            .find(|clue| clue.meaning == meaning && clue.weight >= Weight::FileName)
    }

    /// The weightiest of the clues that can apply to the data, unless those that count disagree.
    pub(super) fn verdict(&self, applies: impl Fn(&Clue) -> bool) -> Result<Option<&Clue>> {
        let clues = self.0.iter().filter(|clue| applies(clue)).collect_vec();
        let Some(best) = clues.iter().rev().max_by_key(|clue| clue.weight) else {
            return Ok(None);
        };
        if best.weight == Weight::Doubt {
            refuse!(
                "{} leaves open which matrix this is: say --as parity-check or --as generator",
                best.origin
            );
        }
        let counts = |clue: &Clue| clue.weight >= Weight::FileName.min(best.weight);
        if let Some(other) = clues
            .iter()
            .find(|clue| counts(clue) && clue.meaning != best.meaning)
        {
            refuse!(
                "{} says {}, but {} says {}: say {} or {}",
                best.origin,
                best.meaning.name(),
                other.origin,
                other.meaning.name(),
                best.meaning.flag(),
                other.meaning.flag()
            );
        }
        Ok(Some(best))
    }
}
