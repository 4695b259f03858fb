//! A set or a code, as files hold them and functions take them.

use super::Code;
use super::sbox::Sbox;
use crate::trusted::space::affine::linear_coordinates;
use crate::trusted::space::sums::set_fault;
use crate::trusted::space::{Point, sorted};
use crate::trusted::support::error::{Error, Result, refuse};
use crate::trusted::support::limits;

/// Distinct points of F_2^t, at least one, for t <= 24. It need not be a Sidon set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Set {
    pub(crate) t: u32,
    /// Ascending.
    pub(crate) points: Vec<Point>,
}

impl Set {
    /// Refuses an empty list, a repeated point, and a point outside F_2^`t`.
    pub fn new(t: u32, points: Vec<Point>) -> Result<Self> {
        match set_fault(limits::set_dimension(t.into())?, &points) {
            Some(fault) => Err(Error::Invalid(fault)),
            None if points.is_empty() => refuse!("the set is empty"),
            None => Ok(Self {
                t,
                points: sorted(points),
            }),
        }
    }

    /// The dimension of the space.
    pub fn t(&self) -> u32 {
        self.t
    }

    /// The points, ascending.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The code whose parity-check columns are the non-zero points.
    pub fn associated_code(&self) -> Code {
        Code::of_set(&self.points)
    }

    /// The values F(0), F(1), ..., if it is the graph of a function: it has 2^m points, and each
    /// value of their lowest m bits once.
    pub(crate) fn table(&self) -> Option<Vec<Point>> {
        let n = Some(self.points.len()).filter(|n| n.is_power_of_two())?;
        let mut table = vec![None; n];
        for &x in &self.points {
            table[x as usize % n] = Some(x >> n.ilog2());
        }
        table.into_iter().collect()
    }
}

/// What a file's numbers stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Meaning {
    /// Points: integers, field elements, or one row of bits each.
    Set,
    /// A parity-check matrix, whose columns are points.
    ParityCheck,
    /// A generator matrix.
    Generator,
    /// A function's table, or its pairs (x, F(x)), standing for its graph.
    Sbox,
}

/// What a file holds. An S-box is held as its graph, which is a set.
// A closed list: callers need to handle every kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// A set of points.
    Set(Set),
    /// A binary linear code.
    Code(Code),
}

impl Content {
    /// The set itself, or a code's parity-check columns with 0. Those need a distance of 3 or more.
    pub fn to_set(&self) -> Result<Set> {
        match self {
            Self::Set(set) => Ok(set.clone()),
            Self::Code(code) => {
                let (t, points) = (
                    code.checks().max(1),
                    sorted([code.columns(), &[0]].concat()),
                );
                if set_fault(t, &points).is_some() {
                    refuse!(
                        "the code has distance under 3, so its parity-check columns and 0 are no \
                         set"
                    );
                }
                Ok(Set { t, points })
            }
        }
    }

    /// Whether they have the same points or the same words, whichever matrices gave those.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        let (Self::Code(code), Self::Code(other)) = (self, other) else {
            return self == other;
        };
        // In the basis of its first independent columns, a code has just one matrix.
        let reduced = |code: &Code| linear_coordinates(code.columns().iter().copied());
        reduced(code) == reduced(other)
    }
}

impl From<Set> for Content {
    fn from(set: Set) -> Self {
        Self::Set(set)
    }
}

/// Its graph: the points x + 2^m F(x) of F_2^(2m).
impl From<Sbox> for Set {
    fn from(sbox: Sbox) -> Self {
        Self {
            t: 2 * sbox.bits(),
            points: sorted(sbox.graph()),
        }
    }
}

impl From<Code> for Content {
    fn from(code: Code) -> Self {
        Self::Code(code)
    }
}
