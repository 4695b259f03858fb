//! What a search is asked for.

use crate::code::sbox::Sbox;
use crate::trusted::bounds;
use crate::trusted::problem::question::validate_maps;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::space::sums::sidon_fault;
use crate::trusted::space::{Point, sorted};
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::limits;

/// The set that a [`search`](crate::search) has to beat.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Start {
    /// The largest that [`construct`](crate::construct) gives; under a given group, or for the
    /// smallest, none.
    #[default]
    Construction,
    /// None: the search finds all by itself.
    Scratch,
    /// This Sidon set, which a given group must keep.
    Set(Vec<Point>),
}

/// What [`search`](crate::search) looks for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Goal {
    /// The dimension of the space.
    pub t: u32,
    /// Stop at a set of at least this many points; for the `smallest`, of at most this many.
    pub size: Option<usize>,
    /// Look for a maximal set that is as small as can be.
    pub smallest: bool,
    /// The same seed repeats the search, on one thread.
    pub seed: u64,
    /// Search only under the group that these maps generate.
    pub group: Option<Vec<AffineMap>>,
    /// Where to start.
    pub start: Start,
    /// Functions to try first, for odd t: on (t + 1)/2 bits by the best hyperplane section of the
    /// graph, and on (t - 1)/2 bits by a second layer on it.
    pub sboxes: Vec<Sbox>,
    /// End once those have been tried.
    pub only_sboxes: bool,
    /// Stop after this many heats: a limit that repeats, as time does not.
    pub(crate) heats: Option<u32>,
    /// Of the maximal sets, take only one of just that size.
    pub(crate) exactly: bool,
}

impl Goal {
    /// As large a set of F_2^`t` as can be found, under any group.
    pub fn new(t: u32) -> Self {
        Self {
            t,
            size: None,
            smallest: false,
            seed: 0,
            group: None,
            start: Start::default(),
            sboxes: Vec::new(),
            only_sboxes: false,
            heats: None,
            exactly: false,
        }
    }

    /// Whether a set of n points is better than one of `best`, which is 0 for none.
    pub fn prefers(&self, n: usize, best: usize) -> bool {
        match (self.smallest, self.exactly) {
            (_, true) => Some(n) == self.size && best == 0,
            (true, _) => n > 0 && (n < best || best == 0),
            (false, _) => n > best,
        }
    }

    /// Whether a set of n points, which is 0 for none, has the size that was asked for, if any.
    pub fn is_met_by(&self, n: usize) -> bool {
        match self.smallest {
            true => n > 0 && self.size.is_none_or(|most| n <= most),
            false => n >= self.size.unwrap_or(0),
        }
    }

    /// Refuses a goal that no set can meet, or whose parts do not fit each other.
    pub(super) fn validate(&self) -> Result<()> {
        let t = limits::set_dimension(self.t.into())?;
        if self.smallest {
            let least = bounds::least_maximal(t);
            if self.size.is_some_and(|n| (n as u64) < least) {
                refuse!("no maximal set is that small: counting its sums of three needs {least}");
            }
            if !self.sboxes.is_empty() {
                refuse!("--sbox does not go with --smallest: its sets are large");
            }
        } else if let Some(reason) = self.size.and_then(|n| bounds::exclusion(t, n as u64)) {
            refuse!("no set is that large: {reason}");
        }
        validate_maps(t, "generator", self.group.as_deref().unwrap_or_default())?;
        validate_sboxes(t, &self.sboxes)?;
        if self.group.is_some() && !self.sboxes.is_empty() {
            refuse!("--sbox does not go with --group: its sets keep no given symmetry");
        }
        if let Start::Set(points) = &self.start {
            if let Some(fault) = sidon_fault(t, points) {
                refuse!("the set to start from is no Sidon set in F_2^{t}: {fault}");
            }
            let moves = |map: &AffineMap| map.image(points) != sorted(points.clone());
            if let Some(place) = self.group.iter().flatten().position(moves) {
                refuse!(
                    "generator {} does not keep the set to start from",
                    place + 1
                );
            }
        }
        Ok(())
    }
}

/// Refuses a function that gives no set in F_2^t.
fn validate_sboxes(t: u32, sboxes: &[Sbox]) -> Result<()> {
    let misfit = |sbox: &Sbox| t.abs_diff(2 * sbox.bits()) != 1;
    if let Some(place) = sboxes.iter().position(misfit) {
        let bits = sboxes[place].bits();
        refuse!(
            "S-box {} has {bits} bits, so it serves t = {} by a section and t = {} by a second \
             layer, and not t = {t}",
            place + 1,
            2 * bits - 1,
            2 * bits + 1
        );
    }
    Ok(())
}
