//! Words that give a matrix no meaning, and yet forbid a guess at one: a name or key that is not
//! known, or one that may make it a part of a matrix. Only the data itself can lift such a caution.

use super::clues::the_name;
use crate::code::Code;
use crate::code::content::Content;
use crate::code::matrix::Matrix;
use crate::formats::document::Parsed;
use crate::formats::hints::Hints;
use crate::formats::member::Member;
use crate::formats::names::{
    innermost_function, is_contrary, is_neutral, meaning_of_name, name_in_remark, names_a_change,
    names_a_part, orders_a_change, words,
};
use crate::formats::numeral::truth;
use crate::formats::outline::{last_name, sizes_in};
use crate::io::text::{is_one_of, quote};
use crate::trusted::space::sums::sidon_fault;
use crate::trusted::space::{Point, frame};
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::limits::SET_DIMENSION;

/// No Sidon set within the limit for sets has this many points.
const LONGEST_PART: usize = 1 << 13;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Caution {
    /// A name that any matrix may have, the P of \[I|P\] too.
    Neutral,
    /// A name, key or number that we do not know. The shape is no longer enough.
    Unknown,
    /// The kind of matrix may be named, but also a part of it.
    PerhapsPart,
    /// It has the name of a part. Only other words, and the data, can outweigh that.
    Part,
    /// It is said to be something that the code is made from, or not to be binary.
    Other,
}

/// The strongest caution, with the words that give it.
#[derive(Default)]
pub(super) struct Cautions {
    strongest: Option<(Caution, String)>,
    /// The data's name, if nothing is known of it.
    pub(super) unknown_name: Option<String>,
}

/// How well n points of a Sidon set fill F_2^t. Users bring dense sets: they are the good codes.
fn density(n: usize, t: usize) -> f64 {
    (n as f64).powi(2) / (t as f64).exp2()
}

fn density_of(code: &Code) -> Option<f64> {
    (code.distance()? >= 5).then(|| density(code.length() + 1, code.checks() as usize))
}

/// The density of the code with the generator matrix \[I|P\], if it has distance 5.
fn density_as_part(part: &Matrix) -> Option<f64> {
    let t = Some(part.width())
        .filter(|&t| t <= SET_DIMENSION as usize && part.height() < LONGEST_PART)?;
    let points: Vec<Point> = part.rows_as_points().chain(frame(t as u32)).collect();
    sidon_fault(t as u32, &points)
        .is_none()
        .then(|| density(points.len(), t))
}

/// Whether some columns form an identity matrix.
fn has_identity(matrix: &Matrix) -> bool {
    let mut weights = vec![0u8; matrix.width()];
    for column in (0..matrix.height()).flat_map(|row| matrix.support(row)) {
        weights[column] = weights[column].saturating_add(1);
    }
    (0..matrix.height()).all(|row| matrix.support(row).any(|column| weights[column] == 1))
}

impl Cautions {
    pub(super) fn gather(
        parsed: &Parsed,
        remarks: &[&str],
        settings: &[Member],
        hints: &Hints,
    ) -> Self {
        let mut cautions = Self::default();
        let names_data = |it: &&&str| it.ends_with(['=', '-']) || innermost_function(it).is_some();
        let names = remarks.iter().filter(names_data);
        let names = names.filter_map(|remark| name_in_remark(remark));
        for name in parsed
            .names
            .iter()
            .copied()
            .chain(names)
            .filter_map(last_name)
        {
            cautions.read_name(name);
        }
        for remark in remarks
            .iter()
            .chain(parsed.names.iter().filter(|name| name.contains(' ')))
        {
            let words = words(remark);
            let has = |names: &[&str]| words.iter().any(|word| is_one_of(names, word));
            let is_systematic = remark.contains('|') && words.contains(&"I");
            let is_parity_matrix = has(&["parity"]) && !has(&["check", "checks"]);
            if is_systematic
                || is_parity_matrix
                || has(&["part", "submatrix"])
                || words.contains(&"P")
            {
                cautions.add(Caution::PerhapsPart, || {
                    format!("the text {}", quote(remark))
                });
            } else if is_contrary(&words) {
                cautions.add(Caution::Unknown, || format!("the text {}", quote(remark)));
            }
        }
        for &Member { key, value, whole } in settings {
            let is_seen_to = hints.transpose && key.to_lowercase().contains("transpose");
            let is_other = match truth(value) {
                Some(true) => names_a_change(&words(key)) && !is_seen_to,
                Some(false) => words(key).iter().any(|word| is_one_of(&["binary"], word)),
                None if is_one_of(&["field", "ring", "alphabet"], key) => {
                    let digits: String = value.matches(|c: char| c.is_ascii_digit()).collect();
                    !["", "2", "21", "01"].contains(&&digits[..])
                }
                // A bare name as a value is that of a function, such as GUAVA's `ExtendedCode`.
                None if value.starts_with(char::is_uppercase) => names_a_change(&words(value)),
                None => orders_a_change(key) && !["0", "[]", "None", "null"].contains(&value),
            };
            if is_other {
                cautions.add(Caution::Other, || quote(whole));
            } else if !is_neutral(key) && !value.starts_with(['"', '\'', '[']) {
                cautions.add(Caution::Unknown, || quote(whole));
            }
        }
        // `k n q` stands above a generator matrix, and `rows columns q` above any.
        if let Some(line) = parsed
            .size_line
            .filter(|it| sizes_in(it).is_some_and(|it| it.len() > 2))
        {
            cautions.add(Caution::Unknown, || format!("the line {}", quote(line)));
        }
        cautions
    }

    fn read_name(&mut self, name: &str) {
        let says_parity_alone = words(name).iter().any(|word| is_one_of(&["parity"], word))
            && meaning_of_name(&name.to_lowercase().replace("parity", "")).is_none()
            && !name.to_lowercase().contains("check");
        let caution = match meaning_of_name(name) {
            None if names_a_part(name) => Caution::Part,
            None if is_neutral(name) => Caution::Neutral,
            None => Caution::Unknown,
            Some(it) if it.is_matrix() && (names_a_part(name) || says_parity_alone) => {
                Caution::PerhapsPart
            }
            Some(_) => return,
        };
        if caution == Caution::Unknown {
            self.unknown_name = Some(the_name(name));
        }
        self.add(caution, || the_name(name));
    }

    fn add(&mut self, caution: Caution, origin: impl FnOnce() -> String) {
        if self
            .strongest
            .as_ref()
            .is_none_or(|known| known.0 < caution)
        {
            self.strongest = Some((caution, origin()));
        }
    }

    /// Refuses what the matrix has been read as, unless it answers the caution. `is_guess` says
    /// that only the shape gave that reading. Returns a note if it is more likely a part.
    pub(super) fn check(
        &self,
        matrix: &Matrix,
        read: &Content,
        is_guess: bool,
    ) -> Result<Option<String>> {
        let caution = self.strongest.as_ref().map(|known| known.0);
        if !is_guess && caution < Some(Caution::PerhapsPart) {
            return Ok(None);
        }
        let (code, as_read) = match read {
            // No row of P is zero, and a name for a set is no guess.
            Content::Set(set) if set.points[0] == 0 || !is_guess => return Ok(None),
            Content::Set(_) => (None, None),
            Content::Code(code) => (Some(code), density_of(code)),
        };
        // A parity-check matrix has the transpose of P.
        let transposed = code
            .filter(|_| matrix.width() < LONGEST_PART)
            .and_then(|_| matrix.transposed().ok());
        let mut parts = [matrix].into_iter().chain(&transposed);
        let is_likely_part = parts.any(|part| density_as_part(part) > as_read);
        let as_generator = || {
            Code::of_generator(matrix)
                .ok()
                .as_ref()
                .and_then(density_of)
        };
        let stands_out = || {
            !is_likely_part
                && (code.is_none()
                    || (as_read.is_some() && (!is_guess || as_generator() <= as_read)))
        };
        // As a parity-check matrix, P would give a code with more checks than information.
        let is_striking_part = is_likely_part
            && code.is_some()
            && matrix.width() < 2 * matrix.height()
            && !has_identity(matrix);
        let is_answered = match caution {
            None => true,
            Some(Caution::Neutral) => !is_striking_part,
            Some(Caution::Unknown) => stands_out(),
            Some(Caution::Other) => false,
            Some(Caution::Part) if is_guess => false,
            Some(Caution::PerhapsPart | Caution::Part) => {
                (code.is_some() && has_identity(matrix)) || stands_out()
            }
        };
        const ADVICE: &str =
            "if it is the P of [I|P], put the identity before it and say --as generator";
        match &self.strongest {
            Some((_, origin)) if !is_answered => refuse!(
                "{origin} leaves open what this matrix is: say --as generator, --as parity-check or --as set; {ADVICE}"
            ),
            _ => Ok(is_striking_part.then(|| ADVICE.into())),
        }
    }
}
