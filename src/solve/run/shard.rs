//! A worker's share of the cases.

use std::str::FromStr;

use crate::trusted::support::error::{Error, Result, refuse};

/// Every N-th case of a run. Neighbouring cases cost alike, so shards do too.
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

    pub(super) fn of<T>(self, cases: &[T]) -> impl Iterator<Item = &T> {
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
