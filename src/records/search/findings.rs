//! What a search reports.

use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;

/// A checked Sidon set, with a group that keeps it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct BestSet {
    /// The points, ascending.
    pub points: Vec<Point>,
    /// The maps that generate the group.
    pub generators: Vec<AffineMap>,
    /// The group, in words.
    pub group: String,
    /// How the set is built, if it does not come from the search under that group.
    pub recipe: Option<String>,
}

/// What a search found, and what it ruled out.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Findings {
    /// The largest set, or the smallest maximal one. It is empty if the search was stopped before it had one.
    pub best: BestSet,
    /// How many groups were tried.
    pub tried: u64,
    /// The listed groups that were searched to the end, by ascending order.
    pub exhausted: Vec<Exhausted>,
    /// What came of the goal's S-boxes, if it has any.
    pub sboxes: Option<SboxSummary>,
}

/// Groups of one kind that keep no larger set than was found.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Exhausted {
    /// The kind, such as "cyclic of order 13".
    pub name: String,
    /// How many conjugacy classes of that kind were searched to the end.
    pub groups: u64,
    /// The most points that any of them keeps.
    pub largest: usize,
    #[serde(skip)]
    pub(super) order: u64,
}

/// What came of the user's functions.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct SboxSummary {
    /// How many were tried before the search ended.
    pub tried: usize,
    /// Those of them that are not APN, and so give nothing.
    pub not_apn: usize,
    /// Those that are APN and of the size for a second layer, but not quadratic, as that needs.
    pub not_quadratic: usize,
    /// Those whose second layers were not searched to the end.
    pub unfinished: usize,
    /// The most points that any gave.
    pub largest: usize,
}

impl std::fmt::Display for SboxSummary {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "S-boxes tried: {}", self.tried)?;
        let remarks = [
            ("not APN", self.not_apn),
            (
                "not quadratic, so without a second layer",
                self.not_quadratic,
            ),
            ("not searched to the end", self.unfinished),
            ("most points", self.largest),
        ];
        let mut remarks = remarks.into_iter().filter(|remark| remark.1 > 0);
        remarks.try_for_each(|(name, count)| write!(f, "; {name}: {count}"))
    }
}
