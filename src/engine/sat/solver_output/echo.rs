//! The size of the formula as a solver repeats it, which can show a log to be another formula's.

use std::fmt;

use crate::trusted::encode::clauses::Counts;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Echo {
    /// As the header states, or the highest that a clause has.
    Variables(u64),
    /// As the header states.
    Clauses(u64),
    /// Those left after the unit clauses have been seen to.
    ClausesKept(u64),
    /// Of an incremental formula.
    Cubes(u64),
}

/// The words, in lower case, that stand right before a number, and what that number is.
type Wording = (&'static str, fn(u64) -> Echo);

const WORDINGS: [Wording; 6] = [
    // MiniSat and its descendants, such as Glucose and MapleSAT.
    ("number of variables:", Echo::Variables),
    ("number of clauses:", Echo::ClausesKept),
    // CryptoMiniSat.
    ("header says num vars:", Echo::Variables),
    ("header says num clauses:", Echo::Clauses),
    // splr.
    ("#var:", Echo::Variables),
    ("#cls:", Echo::Clauses),
];

/// The number that starts the text, and the rest.
fn number(text: &str) -> Option<(u64, &str)> {
    let text = text.trim_start();
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    Some((text[..text.len() - rest.len()].parse().ok()?, rest))
}

/// The two counts of a quoted `p cnf` line, as from CaDiCaL, Kissat, PicoSAT and Lingeling, or of
/// splr's title.
fn both_counts(line: &str) -> Option<(u64, u64)> {
    // CaDiCaL also quotes the header of a simplified formula that it writes.
    if let Some((_, counts)) = line
        .split_once("p cnf ")
        .filter(|(before, _)| !before.contains("writing"))
    {
        let (variables, rest) = number(counts)?;
        return Some((variables, number(rest)?.0));
    }
    let (variables, clauses) = line
        .split_once(" |time:")?
        .0
        .rsplit(' ')
        .next()?
        .split_once(',')?;
    variables.parse().ok().zip(clauses.parse().ok())
}

impl Echo {
    /// What a line in lower case says of the formula's size.
    pub(super) fn in_line(line: &str) -> impl Iterator<Item = Self> {
        let header = both_counts(line)
            .map(|(variables, clauses)| [Self::Variables(variables), Self::Clauses(clauses)]);
        let worded = WORDINGS
            .iter()
            .filter_map(|(wording, echo)| Some(echo(number(line.split_once(wording)?.1)?.0)));
        // CaDiCaL.
        let parsed = line.strip_prefix("c parsed ").and_then(number);
        let cubes = parsed.filter(|(_, rest)| rest.starts_with(" cubes"));
        let cubes = cubes.map(|(count, _)| Self::Cubes(count));
        header.into_iter().flatten().chain(worded).chain(cubes)
    }

    /// `highest` is the highest variable in the formula's clauses.
    pub(crate) fn fits(self, counts: Counts, highest: u64) -> bool {
        match self {
            Self::Variables(variables) => {
                variables == counts.variables as u64 || variables == highest
            }
            Self::Clauses(clauses) => clauses == counts.clauses,
            Self::ClausesKept(clauses) => clauses <= counts.clauses,
            Self::Cubes(_) => false,
        }
    }
}

impl fmt::Display for Echo {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Variables(count) => write!(f, "{count} variables"),
            Self::Clauses(count) | Self::ClausesKept(count) => write!(f, "{count} clauses"),
            Self::Cubes(count) => write!(f, "{count} cubes"),
        }
    }
}
