//! The table of bounds on smax(t).

use std::ops::RangeInclusive;

use serde::Serialize;

use super::answer::Evidence;
use crate::code::bounds::brouwer_tolhuizen;
use crate::code::theorem;
use crate::records::established::{self, Shown};
use crate::records::literature;
use crate::trusted::bounds::{johnson, trivial};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse, require};
use crate::trusted::support::limits;

/// How this project has shown a bound. The bound is quoted from that run, not computed again.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Provenance {
    /// Why to believe it.
    pub evidence: Evidence,
    /// The command that shows it again, at the root of the repository.
    pub command: String,
}

impl Provenance {
    fn new(t: u32, shown: Shown) -> Self {
        let evidence = match shown {
            Shown::Construction => Evidence::Witness,
            Shown::Certificate(_) => Evidence::Certificate,
            Shown::Arithmetic => Evidence::Bound,
        };
        Self {
            evidence,
            command: shown.command(t),
        }
    }
}

/// The bounds on smax(t) for one t: analytic, published, and the best of this project.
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
    /// The bound from the hyperplane floor, given `upper` for t - 1.
    pub hyperplane: u64,
    /// The largest set published. It is quoted, not computed.
    pub published_lower: Option<u64>,
    /// The least upper bound published. It is quoted, not computed.
    pub published_upper: Option<u64>,
    /// Where the published values are from.
    pub published_source: Option<&'static str>,
    /// The largest set that this project has.
    pub lower: u64,
    /// How that was shown.
    pub lower_from: Provenance,
    /// The least upper bound that this project has.
    pub upper: u64,
    /// How that was shown.
    pub upper_from: Provenance,
}

/// The bounds for each of these dimensions, which may run from 1 to 64.
///
/// ```
/// let rows = sidon::bounds(10..=12, &sidon::Control::default())?;
/// assert_eq!((rows[1].t, rows[1].trivial, rows[1].johnson), (11, 64, Some(62)));
/// assert_eq!((rows[1].lower, rows[1].upper), (48, 48));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn bounds(dimensions: RangeInclusive<u32>, control: &Control) -> Result<Vec<Bounds>> {
    limits::bound_dimension((*dimensions.start()).into())?;
    limits::bound_dimension((*dimensions.end()).into())?;
    if dimensions.is_empty() {
        refuse!("the range runs backwards");
    }
    dimensions
        .map(|t| control.check().and_then(|()| row(t)))
        .collect()
}

fn row(t: u32) -> Result<Bounds> {
    let ((lower, built), (upper, refuted)) = (established::lower(t), established::upper(t));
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
        hyperplane: established::by_floor(t),
        published_lower: literature::published_record(t),
        published_upper: published.map(|known| known.upper),
        published_source: literature::source(t),
        lower,
        lower_from: Provenance::new(t, built),
        upper,
        upper_from: Provenance::new(t, refuted),
    })
}
