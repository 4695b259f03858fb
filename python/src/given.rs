//! A set, a code or an S-box as Python passes it. The library decides what bare numbers stand for.

use rayon::prelude::*;
use serde::Deserialize;
use sidon::{Array, Code, Content, Control, Error, Hints, Input, Meaning, Point, Sbox, Set};

use crate::values::named_if_given;

/// Up to this dimension a report takes about as long as starting the threads would.
const LAST_CHECKED_IN_PLACE: u32 = 12;

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Numbers {
    List(Vec<Point>),
    Elements(Vec<Point>),
    Rows(Vec<Vec<Point>>),
}

/// Not yet checked.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Given {
    Set(u32, Vec<Point>),
    /// The same, for a set that is a function's graph.
    Graph(u32, Vec<Point>),
    /// A function as text, with its modulus.
    Polynomial(String, Option<String>),
    ParityCheck(Vec<Vec<u8>>),
    Generator(Vec<Vec<u8>>),
    /// With what they are said to hold, and the dimension of their space.
    Numbers(Numbers, Option<String>, Option<u32>),
}

/// What was given, and what else it may be.
pub(crate) struct Taken {
    pub(crate) content: Content,
    pub(crate) holds: Meaning,
    pub(crate) doubts: Vec<String>,
}

/// A list is taken on all threads, and its first error names the item as Python counts. One object
/// needs no threads, and a quick call has started none.
pub(crate) fn take_all(mut all: Vec<Given>, control: &Control) -> Result<Vec<Taken>, Error> {
    control.check()?;
    if all.len() == 1 {
        return Ok(vec![all.remove(0).take(control)?]);
    }
    let take = |(place, given): (usize, Given)| {
        control.check()?;
        given
            .take(control)
            .map_err(|error| error.at(format!("objects[{place}]")))
    };
    let outcomes: Vec<_> = all.into_par_iter().enumerate().map(take).collect();
    outcomes.into_iter().collect()
}

impl Given {
    pub(crate) fn take(self, control: &Control) -> Result<Taken, Error> {
        let (content, holds) = match self {
            Self::Set(t, points) => (Set::new(t, points)?.into(), Meaning::Set),
            Self::Graph(t, points) => (Set::new(t, points)?.into(), Meaning::Sbox),
            Self::Polynomial(text, modulus) => {
                let mut hints = Hints::default();
                hints.meaning = Some(Meaning::Sbox);
                hints.modulus = modulus.as_deref().map(sidon::parse_modulus).transpose()?;
                let reading = sidon::read(
                    Input::new("the polynomial", text.as_bytes())?,
                    &hints,
                    control,
                )?;
                // Whoever gave the modulus knows it.
                let is_news =
                    |note: &String| hints.modulus.is_none() || !note.starts_with("took GF(");
                return Ok(Taken {
                    doubts: reading.notes.into_iter().skip(1).filter(is_news).collect(),
                    content: reading.content,
                    holds: reading.holds,
                });
            }
            Self::ParityCheck(rows) => {
                (Code::from_parity_check(&rows)?.into(), Meaning::ParityCheck)
            }
            Self::Generator(rows) => (Code::from_generator(&rows)?.into(), Meaning::Generator),
            Self::Numbers(numbers, holds, t) => {
                let mut hints = Hints::default();
                (hints.meaning, hints.t) = (named_if_given("holds", holds)?, t);
                let array = match &numbers {
                    Numbers::List(list) => Array::List(list),
                    Numbers::Elements(list) => Array::Elements(list),
                    Numbers::Rows(rows) => Array::Rows(rows),
                };
                let mut reading = sidon::read_array(array, &hints)?;
                return Ok(Taken {
                    doubts: reading.notes.split_off(1),
                    content: reading.content,
                    holds: reading.holds,
                });
            }
        };
        Ok(Taken {
            content,
            holds,
            doubts: Vec::new(),
        })
    }

    /// The points, for a question or a search in F_2^`t`.
    pub(crate) fn points(self, t: Option<u32>) -> Result<Vec<Point>, Error> {
        let given = match self {
            Self::Set(_, points) | Self::Graph(_, points) => return Ok(points),
            Self::Numbers(numbers, holds, _) => Self::Numbers(numbers, holds, t),
            other => other,
        };
        Ok(given
            .take(&Control::default())?
            .content
            .to_set()?
            .points()
            .to_vec())
    }

    /// The S-box whose graph this is.
    pub(crate) fn sbox(self) -> Result<Sbox, Error> {
        let mut graph = self.points(None)?;
        let inputs = graph.len() as Point;
        graph.sort_unstable_by_key(|point| point % inputs);
        Sbox::new(graph.into_iter().map(|point| point / inputs).collect())
    }

    pub(crate) fn is_checked_in_a_moment(&self) -> bool {
        let most = LAST_CHECKED_IN_PLACE as usize;
        // A short list is quick even as an S-box, whose graph has twice its dimension.
        let is_short = |length: usize| length <= 1 << (most / 2);
        match self {
            Self::Set(t, _) | Self::Graph(t, _) => *t <= LAST_CHECKED_IN_PLACE,
            Self::ParityCheck(rows) => {
                rows.len() <= most && rows.iter().all(|row| row.len() <= 1 << most)
            }
            Self::Generator(_) | Self::Polynomial(..) => false,
            Self::Numbers(_, _, Some(t)) if *t > LAST_CHECKED_IN_PLACE => false,
            Self::Numbers(Numbers::List(list) | Numbers::Elements(list), ..) => {
                let largest = list.iter().max().map_or(0, |&it| it as usize);
                largest >> most == 0
                    && largest > 1
                    && (is_short(list.len()) || largest >= list.len())
            }
            Self::Numbers(Numbers::Rows(rows), ..) => {
                let is_narrow =
                    |row: &Vec<Point>| row.len() <= most && row.iter().all(|&it| it < 2);
                is_short(rows.len()) && rows.iter().all(is_narrow)
            }
        }
    }
}
