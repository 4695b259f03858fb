//! The best distance of a code, from the bounds on smax and the classical ones.

use std::ops::RangeInclusive;

use super::maximum::max;
use super::settings::Settings;
use crate::records::distance::{BestDistance, griesmer, sphere_packing};
use crate::records::established;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::limits;

/// The best distance of a binary \[n, k\] code, with what it was computed from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DistanceReport {
    /// The redundancy n - k.
    pub t: u32,
    /// What follows from `smax` and `range`.
    pub computed: BestDistance,
    /// The intervals that this project has shown for smax(t - 1) and smax(t).
    pub smax: [RangeInclusive<u64>; 2],
    /// The range of the best distance. Unlike `computed`, it may pass 6.
    pub range: RangeInclusive<u32>,
    /// The argument in a few sentences, and what is out of reach if a range is left.
    pub reason: Vec<String>,
}

/// The best distance of a binary linear code of length `n` and dimension `k`.
///
/// It is read from the bounds of [`bounds`](crate::bounds), by shortening, and from those of Griesmer and of sphere
/// packing. With `narrow`, where a larger set would help, one is sought until `control` stops that.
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
    let known = |t| established::lower(t).0..=established::upper(t).0;
    let mut smax = [known(t - 1), known(t)];
    if narrow && t <= limits::SET_DIMENSION && (*smax[1].start()..*smax[1].end()).contains(&n) {
        let found = max(t, &Settings::default(), control, |_| Ok(()))?;
        smax[1] = found.lower().max(*smax[1].start())..=found.upper.min(*smax[1].end());
    }
    let mut computed = BestDistance::new(n, t, &smax[0], &smax[1]);
    let (by_weights, by_spheres) = (griesmer(n, k), sphere_packing(n, k));
    let mut ceiling = by_weights.min(by_spheres);
    if computed.at_most < 6 {
        ceiling = ceiling.min(computed.at_most);
    }
    computed.at_most = computed.at_most.min(ceiling);
    let mut reason = by_shortening(n, t, &smax, computed);
    reason.push(format!(
        "The Griesmer bound allows a distance of {by_weights}, and sphere packing {by_spheres}."
    ));
    let floor = if k <= 2 {
        reason.push("Repeating the columns of a simplex code meets Griesmer's bound.".into());
        ceiling
    } else {
        computed.at_least
    };
    reason.extend((floor < ceiling).then(|| what_is_left(n, k, floor)));
    Ok(DistanceReport {
        t,
        computed,
        smax,
        range: floor..=ceiling,
        reason,
    })
}

/// Why a range is left above `floor`. Published values may close it, but decide nothing here.
fn what_is_left(n: u64, k: u64, floor: u32) -> String {
    if floor == 6 {
        return "Whether it passes 6 is outside the reach of this program.".into();
    }
    let settled = BestDistance::published(n, k)
        .filter(|quoted| quoted.at_most < 6 && quoted.at_least.max(floor) == quoted.at_most);
    match settled {
        Some(BestDistance { at_most, .. }) => format!(
            "This project's own bounds leave a range. The published bound settles it: the best \
             distance is {at_most}."
        ),
        None => {
            "The exact value is outside the reach of this program: it depends on a largest size \
                 that this project has not determined."
                .into()
        }
    }
}

/// Shortening keeps the redundancy t and the distance. So the longest code that is known gives all
/// shorter ones, and the shortest that is refuted rules out all longer ones.
fn by_shortening(
    n: u64,
    t: u32,
    [below, here]: &[RangeInclusive<u64>; 2],
    best: BestDistance,
) -> Vec<String> {
    let code = |length: u64, d: u32| format!("[{length},{},{d}]", length - u64::from(t));
    // For distance 5 and for 6: the longest code that is known, and the shortest that is refuted.
    let lengths = [
        (5, here.start() - 1, *here.end()),
        (6, *below.start(), below.end() + 1),
    ];
    let mut lines = Vec::new();
    for (d, known, refuted) in lengths {
        if d == best.at_least {
            let how = match known > n {
                true => ", which shortens to this length",
                false => "",
            };
            lines.push(format!("There is a {} code{how}.", code(known, d)));
        }
        if d == best.at_most + 1 && (u64::from(t) + 1..=n).contains(&refuted) {
            let how = match refuted < n {
                true => ", and a longer one would shorten to it",
                false => "",
            };
            lines.push(format!("There is no {} code{how}.", code(refuted, d)));
        }
    }
    lines
}
