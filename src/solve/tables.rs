//! The table of bounds on smax(t), and the best distance of a code.

use std::ops::RangeInclusive;

use serde::Serialize;

use super::maximum::{hyperplane_bounds, interval};
use crate::code::bounds::brouwer_tolhuizen;
use crate::code::theorem;
use crate::records::distance::BestDistance;
use crate::records::literature;
use crate::trusted::bounds::{johnson, trivial};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse, require};
use crate::trusted::support::limits;

/// The analytic bounds on smax(t) for one t, with the published values beside them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Bounds {
    /// The dimension of the space.
    pub t: u32,
    /// The bound from counting pair sums.
    pub trivial: u64,
    /// Brouwer and Tolhuizen's bound, for odd t from 7.
    pub brouwer_tolhuizen: Option<u64>,
    /// Czerwinski and Pott's theorem, from t = 6. It is `rounded` less `lambda`.
    pub johnson: Option<u64>,
    /// The square root of 2^(t+1), rounded. It is 3a + b + 4.
    pub rounded: Option<u64>,
    /// The theorem's a.
    pub a: Option<u64>,
    /// The theorem's b, which is below 3.
    pub b: Option<u64>,
    /// What that rounding cuts from the root plus 1/2, to three decimals.
    pub epsilon: Option<String>,
    /// The theorem's correction: 0, 1 or 2.
    pub lambda: Option<u64>,
    /// The sharpened Johnson bound, computed apart from the theorem and checked to equal it.
    pub johnson_direct: Option<u64>,
    /// The bound from the hyperplane floor, given smax(t - 1) as computed up to t = 10.
    pub hyperplane: u64,
    /// The largest set published. It is quoted, not computed.
    pub published_lower: Option<u64>,
    /// The least upper bound published. It is quoted, not computed.
    pub published_upper: Option<u64>,
}

/// The bounds for each of these dimensions, which may run from 1 to 64.
///
/// ```
/// let rows = sidon::bounds(10..=12, &sidon::Control::default())?;
/// assert_eq!((rows[1].t, rows[1].trivial, rows[1].johnson), (11, 64, Some(62)));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn bounds(dimensions: RangeInclusive<u32>, control: &Control) -> Result<Vec<Bounds>> {
    limits::bound_dimension((*dimensions.start()).into())?;
    let last = limits::bound_dimension((*dimensions.end()).into())?;
    if dimensions.is_empty() {
        refuse!("the range runs backwards");
    }
    let by_floor = hyperplane_bounds(last, control)?;
    dimensions
        .map(|t| row(t, by_floor[t as usize - 1]))
        .collect()
}

fn row(t: u32, hyperplane: u64) -> Result<Bounds> {
    let (terms, published) = (theorem::evaluate(t), literature::published(t));
    let term = |field: fn(&theorem::Theorem) -> u64| terms.as_ref().map(field);
    require!(
        term(|it| it.bound) == johnson::bound(t),
        "the theorem and the Johnson bound differ at t = {t}"
    );
    Ok(Bounds {
        t,
        trivial: trivial(t),
        brouwer_tolhuizen: brouwer_tolhuizen(t),
        johnson: term(|it| it.bound),
        rounded: term(|it| it.rounded),
        a: term(|it| it.a),
        b: term(|it| it.b),
        lambda: term(|it| it.lambda),
        epsilon: terms.map(|it| it.epsilon),
        johnson_direct: johnson::bound(t),
        hyperplane,
        published_lower: published.map(|known| known.lower),
        published_upper: published.map(|known| known.upper),
    })
}

/// The best distance of a binary \[n, k\] code, with what it was computed from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DistanceReport {
    /// The redundancy n - k.
    pub t: u32,
    /// What follows from `smax`.
    pub computed: BestDistance,
    /// The intervals that were computed for smax(t - 1) and smax(t).
    pub smax: [RangeInclusive<u64>; 2],
}

/// The best distance of a binary linear code of length `n` and dimension `k`.
///
/// For n - k >= 11 the result may be a range. With `narrow`, it is narrowed until `control` stops
/// that; without, it takes about a second.
///
/// ```
/// let best = sidon::distance(24, 15, false, &sidon::Control::default())?.computed;
/// assert_eq!((best.at_least, best.at_most), (4, 4));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn distance(n: u64, k: u64, narrow: bool, control: &Control) -> Result<DistanceReport> {
    if k == 0 || k >= n {
        refuse!("k must run from 1 to n - 1, but k = {k} and n = {n}");
    }
    let t = limits::bound_dimension(n - k)?;
    let smax = [
        interval(t - 1, false, control)?,
        interval(t, narrow, control)?,
    ];
    Ok(DistanceReport {
        t,
        computed: BestDistance::new(n, t, &smax[0], &smax[1]),
        smax,
    })
}
