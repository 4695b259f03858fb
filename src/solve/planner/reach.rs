//! How far each method reaches. Every threshold that the choice of a step depends on is here.
//!
//! They are matters of time and space. None of them bears on what is sound.

use crate::trusted::bounds::split_lp;
use crate::trusted::encode::style::Symmetry;
use crate::trusted::problem::question::Size;

/// Up to this dimension every class can be listed: F_2^9 has 5,711. F_2^10 has 89,069 of 31
/// points alone, and far more of each size below.
pub(crate) const WHOLE_CENSUS: u32 = 9;
/// Two layers take their sections from one dimension down, so up to here they serve every size.
pub(crate) const TWO_LAYERS: u32 = WHOLE_CENSUS + 1;
/// Four layers take their flats from two dimensions down. So this is the last dimension in which
/// smax is settled, and the last of which any census can be had.
pub(crate) const FOUR_LAYERS: u32 = WHOLE_CENSUS + 2;

/// Floors and four layers need the split LP, which ends here. No floor of a higher dimension leads
/// to a size that can be refuted.
pub(crate) const FLOORS: u32 = split_lp::LAST_DIMENSION;

/// The census by two layers. It takes under a minute, and has over 400 times the classes of
/// the size above.
pub(crate) const CENSUS_BY_TWO_LAYERS: Size = Size {
    t: TWO_LAYERS,
    n: 31,
};
/// The census by four layers. It takes a core-hour, and the size below would take most of a day.
pub(crate) const CENSUS_BY_FOUR_LAYERS: Size = Size {
    t: FOUR_LAYERS,
    n: 46,
};
/// This one takes about a second, so a stored census is compared with it.
const QUICK_CENSUS: Size = Size {
    t: TWO_LAYERS,
    n: 32,
};
/// In every dimension, the classes of up to this size grow from the frame in seconds.
pub(crate) const SMALL_SIZE: u64 = 17;

/// Up to this dimension a SAT solver is quicker on one formula than on the cases of a split.
pub(super) const ONE_FORMULA: u32 = 8;
/// The same for maximal sets, whose formulas are harder.
pub(super) const ONE_MAXIMAL_FORMULA: u32 = 7;
/// With more sections than this the layers are small, and need no formula for each sum.
pub(super) const MOST_REFINED_SECTIONS: usize = 500;

/// The last dimension in which a solver refutes smax + 1 points as one formula within a minute.
pub(crate) fn refuted_in_one_formula(symmetry: Symmetry) -> u32 {
    match symmetry {
        Symmetry::Full => ONE_FORMULA,
        Symmetry::Frame => ONE_FORMULA - 1,
        Symmetry::None => 5,
    }
}

/// The most points that Kissat finds by one formula within a minute, if there is such a set. It was
/// measured up to t = 12.
pub(crate) fn found_in_one_formula(t: u32) -> u64 {
    match t {
        ..=10 => 32,
        11 => 41,
        _ => 50 + 10 * u64::from(t - 12),
    }
}

/// Whether the census of F_2^t from n points on can be had.
pub(crate) fn has_census(size: Size) -> bool {
    size.t <= WHOLE_CENSUS
        || is_within(size, CENSUS_BY_TWO_LAYERS)
        || is_within(size, CENSUS_BY_FOUR_LAYERS)
}

/// Whether it takes no more than seconds.
pub(crate) fn has_quick_census(size: Size) -> bool {
    size.t <= WHOLE_CENSUS || is_within(size, QUICK_CENSUS)
}

fn is_within(size: Size, census: Size) -> bool {
    size.t == census.t && size.n >= census.n
}
