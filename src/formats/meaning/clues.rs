//! What a file's words say that it holds: constructors, names, headings, comments and its own name.

use itertools::Itertools;

use crate::formats::document::Parsed;
use crate::formats::hints::{InputFormat, Meaning};
use crate::formats::member::Member;
use crate::formats::names::{
    SET_NAMES, affirmed, innermost_function, is_contrary, list_of_words, matrix_of_name,
    meaning_of_name, name_in_remark, words,
};
use crate::formats::numeral::truth;
use crate::io::text::{is_one_of, quote};
use crate::trusted::support::error::{Result, refuse};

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

/// A name as the origin of evidence.
pub(super) fn the_name(name: &str) -> String {
    format!(
        "the name {}",
        quote(name.trim_matches([' ', '=', ':', '<', '-']))
    )
}

/// Where the words name a generator matrix, and a parity-check matrix, counted in letters.
fn matrices_named(words: &[&str], is_constructor: bool) -> [Option<(usize, Meaning)>; 2] {
    let letters = words.concat().to_lowercase();
    let find = |phrases: &[&str]| phrases.iter().filter_map(|it| letters.find(it)).min();
    let generator =
        find(GENERATOR_PHRASES).or((is_constructor || letters == "generator").then_some(0));
    [
        generator.map(|place| (place, Meaning::Generator)),
        find(&CHECK_PHRASES).map(|place| (place, Meaning::ParityCheck)),
    ]
}

impl Clues {
    pub(super) fn gather(
        parsed: &Parsed,
        remarks: &[&str],
        unrelated: &[&str],
        settings: &[Member],
        file_name: &str,
        format: InputFormat,
    ) -> Self {
        let (mut clues, mut asides) = (Self::default(), Self::default());
        if let Some((meaning, origin)) = &parsed.declared {
            clues.add(*meaning, Weight::Declaration, origin.clone());
        }
        for name in &parsed.names {
            clues.read_name(name);
        }
        for remark in remarks.iter().map(|remark| affirmed(remark)) {
            if !is_contrary(&words(&remark)) || remark.ends_with('=') {
                let (name, function) = (name_in_remark(&remark), innermost_function(&remark));
                let is_argument = function.is_some() && function != name;
                let found = if is_argument { &mut asides } else { &mut clues };
                name.into_iter().for_each(|name| found.read_name(name));
            }
        }
        for line in unrelated {
            asides.read_remark(line);
        }
        for clue in asides.0.into_iter().filter(|clue| clue.meaning.is_matrix()) {
            clues.add(clue.meaning, Weight::Aside, clue.origin);
        }
        for remark in remarks.iter().chain(&parsed.names) {
            clues.read_remark(remark);
        }
        for flag in settings {
            let meaning = match (matrix_of_name(&words(flag.key)), truth(flag.value)) {
                (Some(named), Some(true)) => named,
                (Some(named), Some(false)) => named.other_matrix(),
                _ => continue,
            };
            clues.add(meaning, Weight::Statement, quote(flag.whole));
        }
        let affirmed_name = affirmed(file_name);
        let file_words = words(file_name);
        let is_denied = matrix_of_name(&words(&affirmed_name)) != matrix_of_name(&file_words);
        let weight = if is_contrary(&file_words) || is_denied {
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

    fn read_name(&mut self, name: &str) {
        let is_denied = meaning_of_name(&affirmed(name)).is_none();
        let weight = match is_denied || is_contrary(&words(name)) {
            true => Weight::Doubt,
            false => Weight::Name,
        };
        if let Some(meaning) = meaning_of_name(name) {
            self.add(meaning, weight, the_name(name));
        }
    }

    fn read_remark(&mut self, remark: &str) {
        // In "H (not systematic)", what is denied says nothing of H.
        let (affirmed, all_words) = (affirmed(remark), words(remark));
        let words = words(&affirmed);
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
        let is_constructor = remark.contains("LinearCode(");
        let [generator, check] = matrices_named(&words, is_constructor);
        let Some((place, meaning)) = generator.into_iter().chain(check).min_by_key(|it| it.0)
        else {
            if let Some((_, meaning)) = matrices_named(&all_words, false)
                .into_iter()
                .flatten()
                .next()
            {
                self.add(meaning, Weight::Doubt, origin());
            }
            return;
        };
        // In "the generator matrix is not given", the verb may deny the matrix itself.
        let may_be_denied = remark
            .split([',', ';', ':', '(', ')'])
            .take(40)
            .any(|clause| {
                let words = crate::formats::names::words(clause);
                let has_not = words.iter().skip(1).any(|word| is_one_of(&["not"], word));
                has_not
                    && matrices_named(&words, false)
                        .into_iter()
                        .flatten()
                        .any(|it| it.1 == meaning)
            });
        let weight = if generator.is_some() && check.is_some() {
            Weight::Aside
        } else if is_contrary(&all_words) {
            Weight::Doubt
        } else if may_be_denied || place >= words[..subject].concat().len() {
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
