//! The comment by which our own files give their version and say what they hold.

use super::hints::{Digits, Hints, Meaning};
use super::source::Source;
use crate::io::text::quote;
use crate::trusted::support::error::{Result, refuse};

pub(super) const START: &str = "sidon format ";
const VERSION: u32 = 1;
const SET: &str = "set in F_2^";
const IN_BITS: &str = ", a row of bits for each point";

#[derive(Clone, Copy)]
pub(super) enum Mark {
    Set { t: u32, in_bits: bool },
    Matrix(Meaning),
}

pub(super) fn find(source: &Source) -> Result<Option<Mark>> {
    let Some((version, what)) = source
        .comments()
        .find_map(|comment| comment.split_once(START)?.1.split_once(':'))
    else {
        return Ok(None);
    };
    if version != VERSION.to_string() {
        refuse!(
            "it has format version {}, and this release of sidon reads version {VERSION}",
            quote(version)
        );
    }
    // A spreadsheet pads the line with empty cells.
    let what = what.trim_matches([' ', '\t', ',', ';', '"']);
    let set = what.strip_prefix(SET).and_then(|rest| {
        let (t, in_bits) = rest
            .strip_suffix(IN_BITS)
            .map_or((rest, false), |t| (t, true));
        Some(Mark::Set {
            t: t.parse().ok()?,
            in_bits,
        })
    });
    let matrix = [Meaning::ParityCheck, Meaning::Generator]
        .into_iter()
        .find(|it| what.starts_with(it.name()));
    Ok(set.or(matrix.map(Mark::Matrix)))
}

/// Whether the text has more than one, and so as many objects.
pub(super) fn are_several(source: &Source) -> bool {
    source
        .comments()
        .filter(|comment| comment.contains(START))
        .nth(1)
        .is_some()
}

impl Mark {
    pub(super) fn completing(self, flags: &Hints) -> Hints {
        let (meaning, t, digits) = match self {
            Self::Set { t, in_bits } => (
                Meaning::Set,
                Some(t),
                if in_bits {
                    Digits::Bits
                } else {
                    Digits::Decimal
                },
            ),
            Self::Matrix(meaning) => (meaning, None, Digits::Decimal),
        };
        Hints {
            meaning: flags.meaning.or(Some(meaning)),
            t: flags.t.or(t),
            digits: Some(digits),
            column: Some("all".into()),
            ..flags.clone()
        }
    }
}

impl std::fmt::Display for Mark {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Set { t, in_bits } => {
                write!(
                    f,
                    "{START}{VERSION}: {SET}{t}{}",
                    if *in_bits { IN_BITS } else { "" }
                )
            }
            Self::Matrix(meaning) => write!(f, "{START}{VERSION}: {}", meaning.name()),
        }
    }
}
