//! A worker's share of the cases, and the order in which it takes them.

use std::str::FromStr;

use itertools::Itertools;

use super::error::{Error, Result, refuse};

/// Every N-th case of a run or a certificate. Neighbouring cases cost alike, so shards do too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

const EXPECTED: &str = "expected I/N with N >= 1 and I from 0 to N - 1, or from 1 to N";

impl Shard {
    /// All the cases.
    pub const ALL: Self = Self { index: 0, count: 1 };

    /// Share `index` of `count`. Counting from 0 or from 1 both cover every case.
    pub fn new(index: usize, count: usize) -> Result<Self> {
        if count == 0 || index > count {
            refuse!("{EXPECTED}");
        }
        Ok(Self {
            index: index % count,
            count,
        })
    }

    pub(crate) fn of<T>(self, cases: &[T]) -> impl Iterator<Item = &T> {
        cases.iter().skip(self.index).step_by(self.count)
    }
}

/// From `I/N`.
impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text
            .split_once('/')
            .map(|(index, count)| (index.parse(), count.parse()))
        {
            Some((Ok(index), Ok(count))) => Self::new(index, count),
            _ => refuse!("{EXPECTED}"),
        }
    }
}

/// The cases by the reversed bits of their places. Every first part of that order is spread evenly
/// over the list, so its pace tells the time that is left.
pub(crate) fn spread<T>(cases: Vec<T>) -> Vec<T> {
    let placed = cases.into_iter().enumerate();
    let spread = placed.sorted_by_key(|(place, _)| place.reverse_bits());
    spread.map(|(_, case)| case).collect()
}
