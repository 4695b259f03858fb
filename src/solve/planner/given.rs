//! A split over a census that the user gives. The verdict then rests on that census.

use serde::{Deserialize, Serialize};

use super::classes::listed_between;
use crate::census::catalogue::Census;
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

/// What a plan remembers of the census.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct GivenCensus {
    min_size: usize,
    classes: usize,
}

impl GivenCensus {
    pub(super) fn of(census: &Census) -> Self {
        Self {
            min_size: census.scope.min_size,
            classes: census.classes.len(),
        }
    }

    /// What a refutation in F_2^t has to add.
    pub(crate) fn caveat(self, t: u32) -> String {
        format!(
            "This verdict rests on the given census of F_2^{} from {} points (classes: {}): it \
             holds if no class is missing there.",
            t - 1,
            self.min_size,
            self.classes
        )
    }
}

/// Refuses a census that is not that of the sections in F_2^t, or that is seen to lack a class.
pub(crate) fn check_census(census: &Census, t: u32, control: &Control) -> Result<()> {
    if census.t + 1 != t {
        refuse!(
            "the census is of F_2^{}, so it serves t = {}, and not t = {t}",
            census.t,
            census.t + 1
        );
    }
    census.require_whole(control)
}

/// Its classes of `floor` to n - 1 points, largest first.
pub(super) fn sections(census: &Census, floor: u64, n: u64) -> Result<Vec<Vec<Point>>> {
    let start = census.scope.min_size.max(census.t as usize + 1);
    if start as u64 > floor.max(u64::from(census.t) + 1) {
        refuse!(
            "the census starts at {start} points, and a largest section of {n} points may have \
             only {floor}"
        );
    }
    Ok(listed_between(census, floor, n))
}
