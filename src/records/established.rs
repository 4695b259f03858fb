//! The best bounds on smax(t) that this project has shown, each with the command that shows it.
//!
//! They fill the table of bounds and serve `distance`. No verdict of `solve` or `max` comes from here.

use std::sync::LazyLock;

use itertools::Itertools;

use crate::code::bounds::{arithmetic_bound, hyperplane_bound};
use crate::trusted::problem::question::Size;
use crate::trusted::support::limits::SET_DIMENSION;

/// The sizes that `construct` gives, from t = 1. A test builds each.
const BUILT: [u64; SET_DIMENSION as usize] = [
    2, 3, 4, 6, 7, 9, 12, 18, 24, 34, 48, 66, 82, 129, 192, 258, 320, 513, 576, 1026, 1088, 2049,
    2112, 4098,
];
/// The upper bounds that took more than arithmetic, from t = 1. They are results, and are kept with
/// those.
static REFUTED: LazyLock<Vec<(u64, Shown)>> = LazyLock::new(|| {
    let rows = include_str!("../../results/upper-bounds.tsv")
        .lines()
        .skip(1);
    let parse = |(row, t): (&'static str, u32)| {
        let (dimension, upper, evidence, command) = row.split('\t').collect_tuple()?;
        let fits = dimension.parse() == Ok(t) && evidence == "certificate";
        fits.then_some((upper.parse().ok()?, Shown::Certificate(command)))
    };
    let rows = rows.zip(1..).map(parse).collect::<Option<_>>();
    rows.expect("the table is part of the source")
});

/// How a bound was shown, with the command where that does not follow from t.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shown {
    Construction,
    Certificate(&'static str),
    Arithmetic,
}

/// Some Sidon set in F_2^t has this many points, for t <= 64.
pub(crate) fn lower(t: u32) -> (u64, Shown) {
    match t {
        0 => (1, Shown::Arithmetic),
        1..=SET_DIMENSION => (BUILT[t as usize - 1], Shown::Construction),
        // The graph of x^3 is Sidon in every even dimension, and a dimension more adds a point.
        _ => ((1 << (t / 2)).max(lower(t - 1).0 + 1), Shown::Arithmetic),
    }
}

/// None has more.
pub(crate) fn upper(t: u32) -> (u64, Shown) {
    match t {
        0 => (1, Shown::Arithmetic),
        _ if t as usize <= REFUTED.len() => REFUTED[t as usize - 1],
        _ => (by_floor(t).min(arithmetic_bound(t)), Shown::Arithmetic),
    }
}

/// Where to find the certificate against n points in F_2^t, if it is stored for want of a quick way
/// to write it.
pub(crate) fn stored_certificate(Size { t, n }: Size) -> Option<String> {
    let &(most, shown) = REFUTED.get((t as usize).checked_sub(1)?)?;
    let command = shown.command(t);
    (n > most && command.starts_with("sidon verify")).then(|| {
        format!("smax({t}) <= {most} has a certificate in the project's repository: `{command}`.")
    })
}

/// The bound from the hyperplane floor and the upper bound one dimension down, for t >= 1.
pub(crate) fn by_floor(t: u32) -> u64 {
    hyperplane_bound(t, upper(t - 1).0)
}

impl Shown {
    /// The command that shows it again, at the root of the repository.
    pub(crate) fn command(self, t: u32) -> String {
        match self {
            Self::Construction => format!("sidon construct -t {t}"),
            Self::Certificate(command) => command.into(),
            Self::Arithmetic => format!("sidon bounds -t {t}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;
    use crate::records::construct::largest_construction;
    use crate::records::literature::published_record;

    #[test]
    fn each_lower_bound_is_built_and_at_least_ties_the_published_one() {
        (1..=SET_DIMENSION).into_par_iter().for_each(|t| {
            let built = largest_construction(t).unwrap().points.len() as u64;
            let published = published_record(t).unwrap();
            assert_eq!(lower(t).0, built, "t = {t}");
            assert_eq!(built.cmp(&published), [17, 19, 21].contains(&t).cmp(&false));
        });
    }

    /// Past the table, the upper bounds are those of Czerwinski and Pott's theorem.
    #[test]
    fn the_bounds_are_the_known_ones() {
        let uppers = (0..=16).map(|t| upper(t).0).collect_vec();
        assert_eq!(uppers[..12], [1, 2, 3, 4, 6, 7, 9, 12, 18, 24, 34, 48]);
        assert_eq!(uppers[12..], [77, 126, 180, 254, 360]);
        assert_eq!([25, 26, 64].map(|t| lower(t).0), [4099, 8192, 1 << 32]);
    }
}
