//! The classes of sets, and of codes.

use super::driver;
use super::planner::reach;
use crate::census::catalogue::Census;
use crate::census::classes;
use crate::census::code_classes;
use crate::census::code_classes::CodeCensus;
use crate::trusted::problem::question::{CodeParameters, Size};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, refuse};
use crate::trusted::support::limits;

/// One spanning Sidon set for each affine class of at least `min_size` points in F_2^`t`.
///
/// That can be had for t <= 9, for t = 10 from 31 points, and for t = 11 from 46. The last takes
/// long, and [`plan_census`](crate::plan_census) makes it a run that resumes.
///
/// ```
/// let census = sidon::classify(8, 16, &sidon::Control::default())?;
/// let sizes: Vec<usize> = census.classes.iter().map(|class| class.n).collect();
/// assert_eq!(sizes, [16, 16, 16, 17, 18]);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn classify(t: u32, min_size: usize, control: &Control) -> Result<Census> {
    let classes = driver::representatives(limits::set_dimension(t.into())?, min_size, control)?;
    Ok(Census::whole(t, min_size, classes))
}

/// One code for each class of binary \[`n`, `k`\] codes of distance at least `d`, which is 5 or 6.
///
/// They come from the classes of the Sidon sets of [`Question::size`](crate::Question::size). Those
/// are taken from `census`, or else computed: for short codes, and as far as
/// [`classify`] reaches.
///
/// ```
/// let codes = sidon::classify_codes(9, 2, 5, None, &sidon::Control::default())?;
/// let distances: Vec<usize> = codes.classes.iter().map(|class| class.d).collect();
/// assert_eq!(distances, [6, 5, 5, 5]);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn classify_codes(
    n: u64,
    k: u64,
    d: u32,
    census: Option<&Census>,
    control: &Control,
) -> Result<CodeCensus> {
    if let Some(census) = census {
        census.require_whole(control)?;
    }
    let mut complete = Some(true);
    let sets_of = |size @ Size { t, n }: Size| {
        let mut sets = match census {
            Some(given) => {
                check_scope(given, size)?;
                complete = given.complete;
                given.representatives()
            }
            None if n <= reach::SMALL_SIZE => classes::up_to(t, n as usize, control)?,
            None if reach::has_census(size) => driver::representatives(t, n as usize, control)?,
            None => return Err(codes_out_of_reach(d)),
        };
        sets.retain(|set| set.points.len() as u64 == n);
        Ok(sets)
    };
    let codes = code_classes::of(CodeParameters { n, k, d }, sets_of, control)?;
    Ok(CodeCensus { complete, ..codes })
}

fn codes_out_of_reach(d: u32) -> Error {
    // A code of distance 6 has one coordinate and one check more than that of its set.
    let more = d - 5;
    let length = |points: u64| points - 1 + u64::from(more);
    let [two, four] = [reach::CENSUS_BY_TWO_LAYERS, reach::CENSUS_BY_FOUR_LAYERS];
    Error::Invalid(format!(
        "those codes are out of reach: the way to them leads through too many classes of sets. \
         What can be had for d = {d}: lengths up to {}, every length for n - k <= {}, lengths from \
         {} up for n - k = {}, and from {} up for n - k = {}",
        length(reach::SMALL_SIZE),
        reach::WHOLE_CENSUS + more,
        length(two.n),
        two.t + more,
        length(four.n),
        four.t + more
    ))
}

fn check_scope(census: &Census, Size { t, n }: Size) -> Result<()> {
    if census.t != t || census.scope.min_size as u64 > n {
        let shortfall = census.shortfall().map(|how| format!(" ({how})"));
        refuse!(
            "these codes need every class of {n} points in F_2^{t}, and the census is of F_2^{}{}",
            census.t,
            shortfall.unwrap_or_default()
        );
    }
    Ok(())
}
