//! A question about a set or a code, and the Sidon question that it reduces to.

use std::fmt;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, refuse, require};
use crate::limits;
use crate::space::affine::{AffineMap, completed};
use crate::space::sums::sidon_fault;
use crate::space::{Point, sorted};

/// n points in F_2^t.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Size {
    pub(crate) t: u32,
    pub(crate) n: u64,
}

/// Length, dimension and least distance of a binary linear code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Parameters {
    pub(crate) n: u64,
    pub(crate) k: u64,
    pub(crate) d: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Object {
    Set(Size),
    Code(Parameters),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Question {
    pub(crate) object: Object,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) containing: Vec<Point>,
    /// With a group, the set must be kept by it, and may have more points than asked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) group: Option<Vec<AffineMap>>,
}

impl Question {
    pub(crate) fn about(object: Object) -> Self {
        Self {
            object,
            containing: Vec::new(),
            group: None,
        }
    }

    pub(crate) fn set(t: u32, n: u64) -> Self {
        Self::about(Object::Set(Size { t, n }))
    }

    pub(crate) fn code(&self) -> Option<Parameters> {
        match self.object {
            Object::Code(code) => Some(code),
            Object::Set(_) => None,
        }
    }

    pub(crate) fn is_plain(&self) -> bool {
        self.containing.is_empty() && self.group.is_none()
    }

    /// The Sidon question behind a valid question. Distances up to 4 have closed forms instead.
    ///
    /// The columns of a parity-check matrix, with 0, are Sidon iff the distance is at least 5,
    /// and an [n, k, 6] code exists iff an [n-1, k, 5] code does.
    pub(crate) fn size(&self) -> Option<Size> {
        match self.object {
            Object::Set(size) => Some(size),
            Object::Code(Parameters { n, k, d: 5 }) => Some(Size {
                t: (n - k) as u32,
                n: n + 1,
            }),
            Object::Code(Parameters { n, k, d: 6 }) if n > k => Some(Size {
                t: (n - k - 1) as u32,
                n,
            }),
            Object::Code(_) => None,
        }
    }

    /// The points that a set may be taken to hold: those given, then enough to span.
    pub(crate) fn base(&self, t: u32) -> Vec<Point> {
        completed(t, &self.containing)
    }

    pub(crate) fn validate(&self) -> Result<()> {
        match self.object {
            Object::Set(Size { n: 0, .. }) => refuse!("n must be at least 1"),
            Object::Set(Size { t, .. }) => limits::bound_dimension(t.into()).map(drop)?,
            Object::Code(code) => code.validate()?,
        }
        if self.is_plain() {
            return Ok(());
        }
        let Some(Size { t, n }) = self.size() else {
            refuse!("--containing and --group need a set, or a code of distance 5 or 6");
        };
        limits::set_dimension(t.into())?;
        if let Some(fault) = sidon_fault(t, &self.containing) {
            refuse!("the set to contain is not a Sidon set in F_2^{t}: {fault}");
        }
        if n < self.containing.len() as u64 {
            refuse!(
                "the set to contain already has {} points, more than n = {n}",
                self.containing.len()
            );
        }
        if self.code().is_some() && n < self.base(t).len() as u64 {
            refuse!(
                "the set to contain spans too little: the {n} points of such a code span F_2^{t}"
            );
        }
        if self.group.is_some() && (self.code().is_some() || !self.containing.is_empty()) {
            refuse!("--group goes with -t and -n, not with --code or --containing");
        }
        validate_maps(t, "generator", self.group.as_deref().unwrap_or_default())
    }

    /// Checks from the definition that the points answer the question.
    pub(crate) fn check_witness(&self, points: &[Point]) -> Result<()> {
        let size = self.size().ok_or(Error::CheckFailed(
            "this question has no set as its witness".into(),
        ))?;
        limits::set_dimension(size.t.into())?;
        let (count, ascending) = (points.len() as u64, sorted(points.to_vec()));
        require!(
            count == size.n || (count > size.n && self.group.is_some()),
            "it has {count} points, not {}",
            size.n
        );
        if let Some(fault) = sidon_fault(size.t, points) {
            return Err(Error::CheckFailed(fault));
        }
        for x in &self.containing {
            require!(
                ascending.binary_search(x).is_ok(),
                "it lacks the given point {x}"
            );
        }
        for (map, number) in self.group.iter().flatten().zip(1..) {
            require!(
                map.image(points) == ascending,
                "generator {number} does not keep it"
            );
        }
        Ok(())
    }
}

pub(crate) fn validate_maps(t: u32, role: &str, maps: &[AffineMap]) -> Result<()> {
    if maps.len() > limits::maps(t) {
        refuse!(
            "{} maps are past the limit of {} for t = {t}",
            maps.len(),
            limits::maps(t)
        );
    }
    match maps
        .iter()
        .zip(1..)
        .find_map(|(map, number)| Some((number, map.fault(t)?)))
    {
        Some((number, fault)) => refuse!("{role} {number} {fault}"),
        None => Ok(()),
    }
}

impl Parameters {
    fn validate(self) -> Result<()> {
        let Self { n, k, d } = self;
        if k == 0 || k > n {
            refuse!("k must run from 1 to n, but k = {k} and n = {n}");
        }
        if !(1..=6).contains(&d) {
            refuse!("the distance must run from 1 to 6, but d = {d}");
        }
        if n == u64::MAX {
            refuse!("n = {n} is past the limit of 2^64 - 2");
        }
        limits::bound_dimension((n - k).saturating_sub((d == 6).into()).max(1))
            .map(drop)
            .map_err(|error| error.at("n - k is too large"))
    }

    /// Whether the code exists, where [`Question::size`] has no Sidon question for it.
    ///
    /// Distance 2 needs non-zero columns, 3 distinct ones, and 4 a sum-free set of them.
    pub(crate) fn exists_by_closed_form(self) -> bool {
        let (length, checks) = (u128::from(self.n), self.n - self.k);
        match self.d {
            1 => true,
            2 => checks >= 1,
            3 => length < 1 << checks,
            4 => 2 * length <= 1 << checks,
            _ => false,
        }
    }
}

/// The thing asked for, as a noun without its article.
impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.object, &self.group) {
            (Object::Code(Parameters { n, k, d }), _) => {
                write!(f, "binary [{n},{k}] code of distance at least {d}")?
            }
            (Object::Set(Size { t, n }), None) => write!(f, "Sidon set of {n} points in F_2^{t}")?,
            (Object::Set(Size { t, n }), Some(group)) => {
                let maps = group
                    .iter()
                    .map(|map| format!("columns {:?} shift {}", map.columns, map.shift));
                let maps = if group.is_empty() {
                    "no map".into()
                } else {
                    { maps }.join("; ")
                };
                write!(
                    f,
                    "Sidon set of {n} or more points in F_2^{t} kept by the group generated by {maps}"
                )?;
            }
        }
        match (&self.containing[..], self.code()) {
            ([], _) => Ok(()),
            (given, None) => write!(f, " that contains {}", given.iter().join(" ")),
            (given, Some(_)) => write!(f, " whose Sidon set contains {}", given.iter().join(" ")),
        }
    }
}
