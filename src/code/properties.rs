//! All about one set or code.

use std::num::NonZero;

use serde::Serialize;

use super::Code;
use super::algebra::sumsets::{star_sums, sumset};
use super::content::{Content, Set};
use crate::trusted::space::affine::frame_coordinates;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::space::sums::violation;
use crate::trusted::space::walsh::linearity;
use crate::trusted::space::{Point, sorted};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;

/// Up to this dimension a report takes less time than handing a part of it to another thread saves.
const LAST_ON_ONE_THREAD: u32 = 14;

/// The parameters of a binary linear code.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct CodeReport {
    /// The length.
    pub n: usize,
    /// The dimension.
    pub k: usize,
    /// The true minimum distance. A code of dimension 0 has none: this is then 0, and null in JSON.
    #[serde(serialize_with = "null_for_zero")]
    pub d: usize,
    /// The greatest distance of any word from the code.
    pub covering_radius: usize,
    /// The weights from d to d + 2, each with its number of words, as far as that fits.
    pub low_weights: Vec<(usize, u128)>,
    /// The minimum distance of the dual code. The code of all words has none.
    pub dual_distance: Option<usize>,
    /// The dimension of its intersection with its dual: 0 for an LCD code, and k for a
    /// self-orthogonal one.
    pub hull: usize,
    /// Whether every word has an even weight.
    pub even: bool,
    /// If [`check`] was asked for them: the number of words of each weight from 0 to n, in decimal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weights: Option<Vec<String>>,
}

fn null_for_zero<S: serde::Serializer>(d: &usize, out: S) -> std::result::Result<S::Ok, S::Error> {
    NonZero::new(*d).serialize(out)
}

impl CodeReport {
    /// The report with the code's weights. For their sake a code of dimension 0 gets one too.
    fn with_weights(report: Option<Self>, code: &Code, weights: Vec<String>) -> Self {
        Self {
            weights: Some(weights),
            ..report.unwrap_or_else(|| Self::of_any(code))
        }
    }

    /// `None` if the code holds only 0.
    pub(crate) fn of(code: &Code) -> Option<Self> {
        (code.dimension() > 0).then(|| Self::of_any(code))
    }

    fn of_any(code: &Code) -> Self {
        let (n, dual) = (code.length(), code.dual_weights());
        let weights = code.weights_from(&dual, 2);
        Self {
            n,
            k: code.dimension(),
            d: weights.first().map_or(0, |lightest| lightest.0),
            covering_radius: code.covering_radius(),
            low_weights: weights
                .into_iter()
                .map_while(|(weight, count)| Some((weight, count.try_into().ok()?)))
                .collect(),
            dual_distance: (1..=n).find(|&weight| dual[weight] > 0),
            hull: code.hull(),
            // Then the word of all ones is in the dual.
            even: dual[n] > 0,
            weights: None,
        }
    }
}

/// The properties of a set of points. All lists ascend.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct SetReport {
    /// The dimension of the space.
    pub t: u32,
    /// The number of points.
    pub n: usize,
    /// The points.
    pub points: Vec<Point>,
    /// Whether no four distinct points sum to zero.
    pub sidon: bool,
    /// Four points that do.
    pub violation: Option<[Point; 4]>,
    /// Whether it is a Sidon set to which no point can be added.
    pub maximal: bool,
    /// Whether no point is the sum of two, which may be equal.
    pub sum_free: bool,
    /// Three points that sum to zero: distinct ones if there are any, or else 0 three times.
    pub sum_violation: Option<[Point; 3]>,
    /// The dimension of the affine span.
    pub span: u32,
    /// How many points are sums of 2, 3 and 4 of its points, repeats allowed.
    pub sums: [usize; 3],
    /// How many are sums of 2, 3 and 4 distinct points.
    pub star_sums: [usize; 3],
    /// The points with which it is still a Sidon set.
    pub sidon_extensions: Vec<Point>,
    /// The points with which it is still sum-free.
    pub sum_free_extensions: Vec<Point>,
    /// The points with which it is still both.
    pub sum_free_sidon_extensions: Vec<Point>,
    /// The points a for which the set plus a is sum-free.
    pub sum_free_translations: Vec<Point>,
    /// The most points in any affine hyperplane.
    pub largest_section: usize,
    /// The associated code, whose parity-check columns are the non-zero points.
    pub code: Option<CodeReport>,
    /// For a set without 0, the associated code once its least point is moved to 0.
    pub moved_code: Option<CodeReport>,
}

/// Three distinct points that sum to zero.
fn zero_triple(t: u32, points: &[Point]) -> Option<[Point; 3]> {
    let set = Bitset::of(t, points.iter().copied().filter(|&x| x != 0));
    let x = sumset(&set, &set).intersection(&set).iter().next()?;
    let y = set.iter().find(|y| set.contains(x ^ y))?;
    Some([x, y, x ^ y])
}

impl SetReport {
    /// For distinct points of F_2^t, at least one.
    pub(crate) fn of(t: u32, points: &[Point]) -> Self {
        let points = sorted(points.to_vec());
        let has_zero = points[0] == 0;
        let codes = || {
            (
                CodeReport::of(&Code::of_set(&points)),
                (!has_zero)
                    .then(|| CodeReport::of(&Code::of_moved_set(&points)))
                    .flatten(),
            )
        };
        let stars = || star_sums(t, &points);
        let (stars, (code, moved_code)) = match t > LAST_ON_ONE_THREAD {
            true => rayon::join(stars, codes),
            false => (stars(), codes()),
        };
        // A sum with a repeated point is a sum of two points fewer.
        let members = Bitset::of(t, points.iter().copied());
        let two = Bitset::of(t, [0]).union(&stars[0]);
        let three = members.clone().union(&stars[1]);
        let four = two.clone().union(&stars[2]);
        let sums = [two.len(), three.len(), four.len()];
        let (violation, sum_violation) = (
            violation(&points),
            zero_triple(t, &points).or(has_zero.then_some([0; 3])),
        );
        let (sidon, sum_free, open) = (
            violation.is_none(),
            sum_violation.is_none(),
            three.complement(),
        );
        let unused = two.union(&members).complement();
        let list = |set: &Bitset, applies: bool| {
            if applies {
                set.iter().collect()
            } else {
                Vec::new()
            }
        };
        Self {
            t,
            n: points.len(),
            sidon,
            violation,
            maximal: sidon && open.len() == 0,
            sum_free,
            sum_violation,
            span: frame_coordinates(&points).1,
            sums,
            star_sums: stars.each_ref().map(Bitset::len),
            sidon_extensions: list(&open, sidon),
            sum_free_extensions: list(&unused, sum_free),
            sum_free_sidon_extensions: list(&unused.intersection(&open), sidon && sum_free),
            sum_free_translations: list(&open, true),
            largest_section: (points.len() + linearity(t, &points)) / 2,
            code,
            moved_code,
            points,
        }
    }
}

/// All about one set or code. It serialises to the fields of `sidon check --json`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The dimension of the space; for a code, its redundancy.
    pub t: u32,
    /// The set, which for a code is its parity-check columns and 0. Those are no set if the distance
    /// is under 3.
    pub set: Option<SetReport>,
    /// The code, or the set's associated code. One that holds only 0 is there only with its weights.
    pub code: Option<CodeReport>,
}

impl Serialize for Report {
    fn serialize<S: serde::Serializer>(
        &self,
        serializer: S,
    ) -> std::result::Result<S::Ok, S::Error> {
        match &self.set {
            Some(set) => set.serialize(serializer),
            None => serde_json::json!({
                "t": self.t, "n": null, "points": null, "sidon": false, "violation": null,
                "maximal": false, "sum_free": false, "code": self.code,
            })
            .serialize(serializer),
        }
    }
}

/// The properties of a set or a code; with `weights`, also the weight distribution of each code in
/// the report, for lengths up to 16,384. `control` can stop only that part.
///
/// ```
/// let repetition = sidon::Code::from_generator(&[vec![1; 5]])?;
/// let report = sidon::check(&repetition.into(), true, &sidon::Control::default())?;
/// assert_eq!(report.code.unwrap().weights.unwrap(), ["1", "0", "0", "0", "0", "1"]);
/// assert!(report.set.unwrap().maximal);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn check(content: &Content, weights: bool, control: &Control) -> Result<Report> {
    // The weights come first, so that a code past their limit is refused at once.
    let distribution = |code: &dyn Fn() -> Code| {
        let code = weights.then(code);
        code.map(|code| {
            code.weight_distribution(control)
                .map(|weights| (weights, code))
        })
        .transpose()
    };
    let completed = |report: Option<CodeReport>, distribution: Option<(Vec<String>, Code)>| {
        match distribution {
            Some((weights, code)) => Some(CodeReport::with_weights(report, &code, weights)),
            None => report,
        }
    };
    let set = match (content.to_set(), content) {
        (Err(_), Content::Code(code)) => {
            let weights = distribution(&|| code.clone())?;
            return Ok(Report {
                t: code.checks(),
                set: None,
                code: completed(CodeReport::of(code), weights),
            });
        }
        (set, _) => set?,
    };
    let weights = distribution(&|| Code::of_set(&set.points))?;
    let mut report = SetReport::of(set.t, &set.points);
    report.code = completed(report.code, weights);
    if set.points[0] != 0 {
        let weights = distribution(&|| Code::of_moved_set(&set.points))?;
        report.moved_code = completed(report.moved_code, weights);
    }
    Ok(Report {
        t: set.t,
        code: report.code.clone(),
        set: Some(report),
    })
}

/// The properties of a non-empty set of distinct points in F_2^`t`, for `t` <= 24.
///
/// ```
/// let report = sidon::check_set(3, &[1, 2, 4, 7])?;
/// assert_eq!((report.violation, report.sum_free), (Some([1, 2, 4, 7]), true));
/// assert_eq!(report.code.unwrap().d, 4);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn check_set(t: u32, points: &[Point]) -> Result<SetReport> {
    Ok(SetReport::of(t, Set::new(t, points.to_vec())?.points()))
}

/// The code with this parity-check matrix, given as rows of 0 and 1; `None` if it holds only 0.
///
/// ```
/// let rows = [vec![1, 0, 1, 0, 1, 0, 1], vec![0, 1, 1, 0, 0, 1, 1], vec![0, 0, 0, 1, 1, 1, 1]];
/// let hamming = sidon::check_parity_check(&rows)?.unwrap();
/// assert_eq!((hamming.n, hamming.k, hamming.d, hamming.covering_radius), (7, 4, 3, 1));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn check_parity_check(rows: &[Vec<u8>]) -> Result<Option<CodeReport>> {
    Ok(CodeReport::of(&Code::from_parity_check(rows)?))
}

/// The code with this generator matrix, given as rows of 0 and 1; `None` if it holds only 0.
///
/// ```
/// let repetition = sidon::check_generator(&[vec![1; 5]])?.unwrap();
/// assert_eq!((repetition.d, repetition.covering_radius), (5, 2));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn check_generator(rows: &[Vec<u8>]) -> Result<Option<CodeReport>> {
    Ok(CodeReport::of(&Code::from_generator(rows)?))
}

/// The parameters of a code; `None` if it holds only 0.
pub fn check_code(code: &Code) -> Option<CodeReport> {
    CodeReport::of(code)
}
