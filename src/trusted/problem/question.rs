//! A question about a set or a code, and the Sidon question that it reduces to.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::condition::Condition;
use crate::trusted::bounds;
use crate::trusted::space::affine::{AffineMap, completed};
use crate::trusted::space::sums::sidon_fault;
use crate::trusted::space::{Point, sorted};
use crate::trusted::support::error::{Error, Result, refuse, require};
use crate::trusted::support::limits;

/// n points in F_2^t.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Size {
    /// The dimension of the space.
    pub t: u32,
    /// The number of points.
    pub n: u64,
}

/// What is asked of a binary linear code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CodeParameters {
    /// The length.
    pub n: u64,
    /// The dimension.
    pub k: u64,
    /// The least distance.
    pub d: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Object {
    Set(Size),
    Code(CodeParameters),
}

/// Is there such a Sidon set, or such a code? The function that takes a question checks it.
///
/// It prints as a noun without its article, such as "Sidon set of 25 points in F_2^9".
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Question {
    pub(crate) object: Object,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) containing: Vec<Point>,
    /// With a group, the set must be kept by it, and may have more points than asked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) group: Option<Vec<AffineMap>>,
    /// Whether the set must be one to which no point can be added.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) maximal: bool,
}

impl Question {
    pub(crate) fn about(object: Object) -> Self {
        Self {
            object,
            containing: Vec::new(),
            group: None,
            maximal: false,
        }
    }

    /// A Sidon set of `n` points in F_2^`t`.
    pub fn set(t: u32, n: u64) -> Self {
        Self::about(Object::Set(Size { t, n }))
    }

    /// What is asked of the code, if the question is about one.
    pub fn parameters(&self) -> Option<CodeParameters> {
        match self.object {
            Object::Code(code) => Some(code),
            Object::Set(_) => None,
        }
    }

    /// All that it asks besides the size. The pattern has no `..`, so that a new field must be
    /// given its [`Condition`].
    pub(crate) fn conditions(&self) -> impl Iterator<Item = Condition<'_>> {
        let Self {
            object: _,
            containing,
            group,
            maximal,
        } = self;
        let conditions = [
            maximal.then_some(Condition::Maximal),
            group.as_deref().map(Condition::KeptBy),
            (!containing.is_empty()).then_some(Condition::Containing(containing)),
        ];
        conditions.into_iter().flatten()
    }

    /// Whether it asks for nothing but the size.
    pub(crate) fn is_plain(&self) -> bool {
        self.conditions().next().is_none()
    }

    /// Whether each of its conditions lets the set be taken to span, and be moved freely.
    pub(crate) fn ignores_coordinates(&self) -> bool {
        self.conditions().all(Condition::ignores_coordinates)
    }

    /// Why the set cannot be maximal, if that is asked for and counting shows it.
    pub(crate) fn too_small_to_be_maximal(&self) -> Option<String> {
        let Size { t, n } = self.size().filter(|_| self.maximal)?;
        (n < bounds::least_maximal(t))
            .then(|| format!("the sums of three of {n} points are too few to fill F_2^{t}"))
    }

    /// The Sidon question behind this one. There is none for distances up to 4, nor for distance 6
    /// with k = n: closed forms decide those.
    pub fn size(&self) -> Option<Size> {
        // Lemma 1 (codes): the columns of a parity-check matrix, with 0, are Sidon iff the distance
        // is at least 5, and an [n, k, 6] code exists iff an [n-1, k, 5] code does.
        let CodeParameters { n, k, d } = match self.object {
            Object::Set(size) => return Some(size),
            Object::Code(parameters) => parameters,
        };
        let checks = u32::try_from(n.checked_sub(k)?).ok()?;
        match d {
            5 => Some(Size {
                t: checks,
                n: n.checked_add(1)?,
            }),
            6 => Some(Size {
                t: checks.checked_sub(1)?,
                n,
            }),
            _ => None,
        }
    }

    /// Whether the code exists, if a closed form decides in the place of a Sidon question.
    pub(crate) fn closed_form(&self) -> Option<bool> {
        let code = self.parameters().filter(|_| self.size().is_none())?;
        Some(code.exists_by_closed_form())
    }

    /// Lemma 2 (spanning). The points that a set may be taken to hold: those given, then enough to
    /// span.
    pub(crate) fn base(&self, t: u32) -> Vec<Point> {
        completed(t, &self.containing)
    }

    /// Refuses a question that makes no sense, or is past a limit.
    pub fn validate(&self) -> Result<()> {
        match self.object {
            Object::Set(Size { n: 0, .. }) => refuse!("n must be at least 1"),
            Object::Set(Size { t, .. }) => limits::bound_dimension(t.into()).map(drop)?,
            Object::Code(code) => code.validate()?,
        }
        if self.is_plain() {
            return Ok(());
        }
        if self.maximal && self.group.is_some() {
            refuse!("--maximal does not go with --group; `sidon search --smallest` takes one");
        }
        // Lemma 1 gives only the even codes of distance 6, and those may all have a larger radius.
        if self.maximal
            && self
                .parameters()
                .is_some_and(|code| code.d != 5 || code.k == code.n)
        {
            refuse!("--maximal needs a set, or a code of distance 5 with k below n");
        }
        let Some(Size { t, n }) = self.size() else {
            refuse!("--containing and --group need a set, or a code of distance 5 or 6");
        };
        // Counting may answer it in any dimension. Only given points and maps need the space.
        if self.ignores_coordinates() {
            return Ok(());
        }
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
        if self.parameters().is_some() && n < self.base(t).len() as u64 {
            refuse!(
                "the set to contain spans too little: the {n} points of such a code span F_2^{t}"
            );
        }
        if self.group.is_some() && (self.parameters().is_some() || !self.containing.is_empty()) {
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
        self.conditions()
            .try_for_each(|condition| condition.check(size.t, &ascending))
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

impl CodeParameters {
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
    /// Lemma 1 (codes): distance 2 needs non-zero columns, 3 distinct ones, and 4 a sum-free set.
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
        let or_more = if self.group.is_some() { " or more" } else { "" };
        let noun = match self.object {
            Object::Set(Size { t, n }) => format!("Sidon set of {n}{or_more} points in F_2^{t}"),
            Object::Code(CodeParameters { n, k, d }) => {
                format!("binary [{n},{k}] code of distance at least {d}")
            }
        };
        let is_code = self.parameters().is_some();
        let qualify = |noun: String, condition: Condition| condition.qualify(&noun, is_code);
        f.write_str(&self.conditions().fold(noun, qualify))
    }
}
