//! Sums of two and three points, and the Sidon property from its definition.

use super::bitset::Bitset;
use super::{Point, dimension_of};

/// Every unordered pair of the points.
pub(crate) fn pairs(points: &[Point]) -> impl Iterator<Item = (Point, Point)> + '_ {
    points
        .iter()
        .enumerate()
        .flat_map(|(i, &y)| points[..i].iter().map(move |&x| (x, y)))
}

/// 0 and the sums of two distinct points.
pub(crate) fn two_sums(t: u32, points: &[Point]) -> Bitset {
    Bitset::of(t, pairs(points).map(|(x, y)| x ^ y).chain([0]))
}

/// The points that keep a Sidon set Sidon: those that are no sum of three, repeats allowed.
pub(crate) fn admissible(t: u32, points: &[Point]) -> Bitset {
    two_sums(t, points).plus(points).complement()
}

/// Four of the (distinct) points that sum to zero, ascending, if there are any.
pub(crate) fn violation(points: &[Point]) -> Option<[Point; 4]> {
    let mut seen = Bitset::new(dimension_of(points));
    let (c, d) = pairs(points).find(|(x, y)| !seen.insert(x ^ y))?;
    let (a, b) = pairs(points).find(|(x, y)| x ^ y == c ^ d)?;
    let mut four = [a, b, c, d];
    four.sort_unstable();
    Some(four)
}

/// Why the list is not a set of points in F_2^t, if it is not.
pub(crate) fn set_fault(t: u32, points: &[Point]) -> Option<String> {
    if let Some(x) = points
        .iter()
        .find(|x| x.checked_shr(t).is_some_and(|high| high != 0))
    {
        return Some(format!("{x} lies outside F_2^{t}"));
    }
    let mut seen = Bitset::new(dimension_of(points));
    points
        .iter()
        .find(|&&x| !seen.insert(x))
        .map(|x| format!("{x} is listed twice"))
}

/// Why the list is not a Sidon set in F_2^t, if it is not.
pub(crate) fn sidon_fault(t: u32, points: &[Point]) -> Option<String> {
    set_fault(t, points).or_else(|| {
        violation(points).map(|[a, b, c, d]| format!("{a}, {b}, {c} and {d} sum to zero"))
    })
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::trusted::testing::{random_points, seeded};

    #[test]
    fn violations_and_extensions_match_a_scan_of_all_quadruples() {
        let sidon = |set: &[Point]| {
            set.iter()
                .array_combinations()
                .all(|[a, b, c, d]| a ^ b != c ^ d)
        };
        let mut rng = seeded(2);
        for _ in 0..200 {
            let set = random_points(&mut rng, 6, 7);
            match violation(&set) {
                Some([a, b, c, d]) => assert!(a ^ b == c ^ d && a < b && b < c && c < d),
                None => {
                    assert!(sidon(&set));
                    let extends =
                        |x: &Point| !set.contains(x) && sidon(&[&set[..], &[*x]].concat());
                    assert!(admissible(6, &set).iter().eq((0..64).filter(extends)));
                }
            }
        }
    }

    #[test]
    fn faults_are_named() {
        assert_eq!(sidon_fault(2, &[0, 4]).unwrap(), "4 lies outside F_2^2");
        assert_eq!(sidon_fault(2, &[1, 1]).unwrap(), "1 is listed twice");
        assert_eq!(
            sidon_fault(2, &[0, 1, 2, 3]).unwrap(),
            "0, 1, 2 and 3 sum to zero"
        );
        assert_eq!(sidon_fault(64, &[0, 1, 2]), None);
    }
}
