//! What a matrix of bits stands for: rows that are points, a parity-check or a generator matrix.

use super::clues::{Clue, Weight};
use super::decision;
use super::decision::Decision;
use super::facts::FileFacts;
use crate::code::Code;
use crate::code::content::Content;
use crate::code::matrix::Matrix;
use crate::formats::grid::{MOST_ENTRIES, within};
use crate::formats::hints::Meaning;
use crate::trusted::space::Point;
use crate::trusted::support::error::{Error, Result, refuse};
use crate::trusted::support::limits;

pub(super) fn decide(matrix: Matrix, facts: &mut FileFacts) -> Result<Decision> {
    facts.sizes.fit_bare_numbers(matrix.width());
    let matrix = if facts.hints.transpose {
        matrix.transposed()?
    } else {
        matrix
    };
    within(MOST_ENTRIES, matrix.width(), "columns")?;
    facts.sizes.require_binary(true)?;
    facts.sizes.check_shape(matrix.height(), matrix.width())?;
    let clue = if facts.hints.meaning.is_none() {
        verdict(&matrix, facts)?
    } else {
        None
    };
    let stated = facts
        .hints
        .meaning
        .or(clue.as_ref().map(|clue| clue.meaning));
    let meaning = stated.map_or_else(|| by_shape(&matrix, facts.t), Ok)?;
    let decision = if meaning.is_matrix() {
        as_code(&matrix, meaning, clue.as_ref(), facts)
    } else {
        as_rows(&matrix, stated, facts)
    };
    let mut decision = decision.map_err(|error| match stated {
        None => error.at(format!(
            "as a {} (--as gives another reading)",
            meaning.name()
        )),
        Some(_) => error,
    })?;
    if facts.hints.meaning.is_none() && !facts.is_ours {
        let note = facts
            .cautions
            .check(&matrix, &decision.content, stated.is_none())?;
        decision.notes.extend(note);
    }
    if stated.is_none() && matrix.height() == matrix.width() {
        decision.notes.push("its zero row is taken for a point: if it is a matrix, say --as parity-check or --as generator".into());
    }
    Ok(decision)
}

/// What the words say, with a stated length and dimension as a clue of its own.
fn verdict(matrix: &Matrix, facts: &FileFacts) -> Result<Option<Clue>> {
    let (height, width) = (matrix.height(), matrix.width());
    let mut clues = facts.clues.clone();
    if let Some((n, k, origin)) = facts
        .sizes
        .codes()
        .find(|&(n, k, _)| n == width as u64 && k <= n && n - k != k)
    {
        let rank = matrix.rank() as u64;
        for (meaning, due) in [(Meaning::Generator, k), (Meaning::ParityCheck, n - k)] {
            if rank == due {
                clues.add(
                    meaning,
                    Weight::Statement,
                    format!("{origin} with the rank {rank}"),
                );
            }
        }
    }
    let counts_rows = facts
        .sizes
        .states_points(height)
        .filter(|_| height != width && height != width + 1);
    if let Some(origin) = counts_rows {
        clues.add(Meaning::Set, Weight::Name, origin.clone());
    }
    let applies = |clue: &Clue| match clue.meaning {
        // Prose may call a matrix's columns a set. A name or a key speaks of the rows.
        Meaning::Set => matches!(clue.weight, Weight::Name | Weight::Declaration),
        Meaning::Sbox => {
            clue.weight >= Weight::FileName
                && height.is_power_of_two()
                && height.ilog2() as usize == width
        }
        // More rows than columns outweigh a file's name and a passing remark.
        _ => height <= width || !matches!(clue.weight, Weight::Aside | Weight::FileName),
    };
    Ok(clues.verdict(applies)?.cloned())
}

/// A set has more points than coordinates, and a parity-check matrix fewer rows than columns.
fn by_shape(matrix: &Matrix, t: Option<u32>) -> Result<Meaning> {
    let (height, width) = (matrix.height(), matrix.width());
    let has_zero_row = || (0..height).any(|row| matrix.support(row).next().is_none());
    let is_said_to_be_points = t == Some(width as u32) && height < width;
    if height > width || is_said_to_be_points || (height == width && has_zero_row()) {
        Ok(Meaning::Set)
    } else if height == width || (width <= limits::SET_DIMENSION as usize && has_zero_row()) {
        refuse!(
            "its {height} x {width} bits may be points or a matrix: say --as set, --as \
             parity-check or --as generator"
        )
    } else {
        Ok(Meaning::ParityCheck)
    }
}

/// Each row as a point, or as a value of an S-box.
fn as_rows(matrix: &Matrix, stated: Option<Meaning>, facts: &FileFacts) -> Result<Decision> {
    let width = limits::set_dimension(matrix.width() as u64)?;
    let points: Vec<Point> = matrix.rows_as_points().collect();
    // In ascending order, all rows are how the first release wrote a Hamming code's set.
    let fills_its_space = width > 1 && points.len() == 1 << width && !points.is_sorted();
    if stated == Some(Meaning::Sbox) || (stated.is_none() && fills_its_space) {
        return decision::sbox(
            &points.into_iter().map(u64::from).collect::<Vec<_>>(),
            facts,
        );
    }
    let content = decision::set(points, facts.t.unwrap_or(width))?;
    Ok(Decision {
        content,
        holds: Meaning::Set,
        origin: "rows of bits, first coordinate first".into(),
        notes: Vec::new(),
    })
}

fn code(matrix: &Matrix, meaning: Meaning) -> Result<Code> {
    if meaning == Meaning::Generator {
        Code::of_generator(matrix)
    } else {
        Code::of_parity_check(matrix)
    }
}

/// `clue` is what gave the meaning, unless a flag or the shape did.
pub(super) fn as_code(
    matrix: &Matrix,
    meaning: Meaning,
    clue: Option<&Clue>,
    facts: &FileFacts,
) -> Result<Decision> {
    let (height, width) = (matrix.height(), matrix.width());
    let mut notes = Vec::new();
    if height > width {
        // With independent columns the code would be trivial, which nobody means.
        if clue.is_some_and(|clue| clue.weight == Weight::Custom) || matrix.rank() == width {
            return Err(Error::Invalid(format!(
                "as a {} it has more rows, {height}, than columns, {width}: say --transpose if it \
                 is transposed, or --as set if its rows are points",
                meaning.name()
            )));
        }
        notes.push("it has more rows than columns: if it is transposed, say --transpose".into());
    }
    facts.sizes.check_code(width, || Ok(matrix.rank()))?;
    let read = code(matrix, meaning)?;
    facts.sizes.check_distance(|| read.distance())?;
    let other = meaning.other_matrix();
    let rival = || {
        code(matrix, other)
            .ok()
            .and_then(|rival| Rival::beside(&rival, &read))
    };
    match clue.map(|clue| (clue.weight, &clue.origin)) {
        _ if facts.hints.meaning.is_some() || facts.is_ours => {}
        Some((Weight::Aside | Weight::FileName, origin)) => {
            if let Some(Rival { parameters, .. }) = rival().filter(|rival| rival.is_striking) {
                refuse!(
                    "{origin} says {}, but only as a {} does it give distance 5, a {parameters} \
                     code: say {} or {}",
                    meaning.name(),
                    other.name(),
                    meaning.flag(),
                    other.flag()
                );
            }
            notes.push(format!(
                "{origin} says that it may be a {}, so it is read {}; if not, say {}",
                meaning.name(),
                meaning.flag(),
                other.flag()
            ));
        }
        None | Some((Weight::Custom, _)) => {
            notes.extend(rival().map(|Rival { parameters, .. }| {
                format!(
                    "it may be a generator matrix, of a {parameters} code: if so, say --as \
                     generator"
                )
            }))
        }
        Some(_) => {}
    }
    let origin = format!("a {height} x {width} {}", meaning.name());
    Ok(Decision {
        content: Content::Code(read),
        holds: meaning,
        origin,
        notes,
    })
}

/// The dual code, where it looks more like what a user would bring.
struct Rival {
    parameters: String,
    /// Whether it has distance 5 and the code as read has not.
    is_striking: bool,
}

impl Rival {
    fn beside(dual: &Code, read: &Code) -> Option<Self> {
        let (d, d_as_read) = (dual.distance()?, read.distance().unwrap_or(0));
        let is_likely =
            (d >= 5 && dual.dimension() > read.dimension()) || (d_as_read < 5 && d > d_as_read);
        let parameters = format!("[{},{},{d}]", dual.length(), dual.dimension());
        is_likely.then_some(Self {
            parameters,
            is_striking: d >= 5 && d_as_read < 5,
        })
    }
}
