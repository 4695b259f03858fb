//! Lemma 15: one spanning Sidon set for each affine class, and the larger classes that grow from it.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::canonical::Canonical;
use super::fingerprints::Fingerprints;
use crate::code::algebra::subsets::is_maximal;
use crate::trusted::space::affine::frame_coordinates;
use crate::trusted::space::sums::{admissible, sidon_fault};
use crate::trusted::space::{Point, frame};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, require};

/// The set that stands for a class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Representative {
    /// The canonical form: ascending, and containing the frame.
    pub(crate) points: Vec<Point>,
    pub(crate) automorphisms: u64,
}

impl Representative {
    /// The one class of t + 1 points.
    pub(crate) fn frame(t: u32) -> Self {
        Self {
            points: frame(t),
            automorphisms: (1..=u64::from(t) + 1).product(),
        }
    }

    pub(crate) fn is_maximal(&self, t: u32) -> bool {
        is_maximal(t, &self.points)
    }
}

/// Classes of one size, by canonical form.
#[derive(Default)]
pub(super) struct ClassSet(BTreeMap<Vec<Point>, u64>);

impl ClassSet {
    fn add(&mut self, points: &[Point], control: &Control) -> Result<()> {
        Canonical::of(points, control).map(|canonical| self.insert(canonical))
    }

    pub(super) fn insert(&mut self, canonical: Canonical) {
        // An automorphism is fixed by where a basis goes, and far fewer than 2^64 maps keep a
        // set of a census.
        let order = u64::try_from(canonical.group_order()).unwrap_or(u64::MAX);
        self.0.insert(canonical.form, order);
    }

    /// The classes that `offer` adds for any of the sources, in an order that threads cannot
    /// change.
    pub(super) fn gather<Source: Sync>(
        label: &str,
        sources: &[Source],
        control: &Control,
        offer: impl Fn(&Source, &mut Self) -> Result<()> + Sync,
    ) -> Result<Vec<Representative>> {
        let progress = control.progress(label, sources.len());
        let each =
            sources
                .par_iter()
                .with_max_len(16)
                .try_fold(Self::default, |mut found, source| {
                    control.check()?;
                    offer(source, &mut found)
                        .map(|()| progress.step())
                        .map(|()| found)
                });
        let all = each.try_reduce(Self::default, |mut found, mut more| {
            found.0.append(&mut more.0);
            Ok(found)
        })?;
        Ok(all
            .0
            .into_iter()
            .map(|(points, automorphisms)| Representative {
                points,
                automorphisms,
            })
            .collect())
    }
}

/// Every class of at most n points, by size.
pub(crate) fn up_to(t: u32, n: usize, control: &Control) -> Result<Vec<Representative>> {
    let (mut classes, mut smaller) = (vec![Representative::frame(t)], 0);
    for _ in t as usize + 1..n {
        let larger = grow(t, &classes[smaller..], control)?;
        smaller = classes.len();
        classes.extend(larger);
    }
    Ok(classes)
}

pub(crate) fn is_spanning_sidon(t: u32, points: &[Point]) -> bool {
    sidon_fault(t, points).is_none() && frame_coordinates(points).1 == t
}

/// The classes of these sets, by canonical form. Each is checked to be a spanning Sidon set of n
/// points, as it may come from a file.
pub(crate) fn of_sets(
    t: u32,
    n: usize,
    sets: &[&Vec<Point>],
    control: &Control,
) -> Result<Vec<Representative>> {
    ClassSet::gather("classes", sets, control, |set, found| {
        require!(
            set.len() == n && is_spanning_sidon(t, set),
            "{set:?} is no spanning Sidon set of {n} points"
        );
        found.add(set, control)
    })
}

/// The classes of these spanning Sidon sets, by size and then by canonical form.
pub(crate) fn in_canonical_form<'a>(
    sets: impl Iterator<Item = &'a [Point]>,
    control: &Control,
) -> Result<Vec<Representative>> {
    let sets: Vec<_> = sets.collect();
    let mut classes =
        ClassSet::gather("classes", &sets, control, |set, all| all.add(set, control))?;
    classes.sort_by_key(|class| class.points.len());
    Ok(classes)
}

/// Every class of at least `min_size` points, given all those of some size up to that.
pub(crate) fn with_larger(
    t: u32,
    mut level: Vec<Representative>,
    min_size: usize,
    control: &Control,
) -> Result<Vec<Representative>> {
    let mut census = Vec::new();
    while !level.is_empty() {
        let larger = grow(t, &level, control)?;
        census.extend(
            level
                .into_iter()
                .filter(|class| class.points.len() >= min_size),
        );
        level = larger;
    }
    Ok(census)
}

/// The classes with one point more.
fn grow(t: u32, classes: &[Representative], control: &Control) -> Result<Vec<Representative>> {
    ClassSet::gather("census", classes, control, |class, found| {
        let mut set = [&class.points[..], &[0]].concat();
        for x in admissible(t, &class.points).iter() {
            set[class.points.len()] = x;
            if last_point_leads(t, &set) {
                found.add(&set, control)?;
            }
        }
        Ok(())
    })
}

/// Whether the last point has the greatest fingerprint of those whose removal leaves a spanning
/// set.
///
/// Lemma 15 (growth): every larger class has such a point, and without it is a listed class. So
/// other orders of arrival need no canonical form. The other points must ascend, and contain the
/// frame.
fn last_point_leads(t: u32, set: &[Point]) -> bool {
    // A point can go iff it is in some affine dependency. Each point outside the frame is in one,
    // with its unit vectors, and with 0 if their number is even.
    let extras = || set.iter().filter(|x| x.count_ones() > 1);
    let used_units = extras().fold(0, |all, x| all | x);
    let origin_is_used = extras().any(|x| x.count_ones() % 2 == 0);
    let removable = |x: Point| {
        if x == 0 {
            origin_is_used
        } else {
            x & used_units != 0
        }
    };
    let mut fingerprints = Fingerprints::in_frame(t, set.to_vec());
    let hashes = fingerprints.by_hyperplanes(&vec![0; set.len()]);
    set.iter()
        .zip(hashes)
        .all(|(&x, &hash)| hash <= hashes[set.len() - 1] || !removable(x))
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::code::algebra::hyperplane::Hyperplane;
    use crate::solve::driver::representatives;
    use crate::trusted::bounds::moments;
    use crate::trusted::problem::question::Size;
    use crate::trusted::problem::split::Part;

    fn census(t: u32, min_size: usize) -> Vec<Representative> {
        representatives(t, min_size, &Control::default()).unwrap()
    }

    /// The number of classes, and of maximal ones, size by size.
    fn counts(t: u32, min_size: usize) -> (Vec<usize>, Vec<usize>) {
        let classes = census(t, min_size);
        let sizes = classes.chunk_by(|a, b| a.points.len() == b.points.len());
        sizes
            .map(|size| {
                (
                    size.len(),
                    size.iter().filter(|class| class.is_maximal(t)).count(),
                )
            })
            .unzip()
    }

    #[test]
    fn class_counts_are_the_known_ones() {
        assert_eq!(counts(5, 0), (vec![1, 1], vec![0, 1]));
        assert_eq!(counts(6, 0), (vec![1, 2, 1], vec![0, 1, 1]));
        assert_eq!(counts(7, 0), (vec![1, 2, 2, 1, 1], vec![0, 0, 0, 0, 1]));
        assert_eq!(
            counts(8, 0),
            (
                vec![1, 3, 4, 5, 5, 5, 5, 3, 1, 1],
                vec![0, 0, 0, 0, 0, 0, 1, 2, 0, 1]
            )
        );
        let (classes, maximal) = counts(9, 0);
        assert_eq!(
            classes,
            [
                1, 3, 7, 11, 23, 51, 125, 332, 908, 1695, 1681, 738, 127, 8, 1
            ]
        );
        assert_eq!(maximal[9..], [0, 4, 36, 42, 7, 1]);
        assert_eq!(counts(10, 32).0, [200, 7, 1]);
    }

    #[test]
    fn group_orders_are_the_known_ones() {
        let orders = |t| {
            let keyed = census(t, 0)
                .into_iter()
                .map(|class| (class.points.len(), class.automorphisms));
            keyed.sorted().map(|(_, order)| order).collect_vec()
        };
        assert_eq!(orders(6), [5040, 1440, 40320, 1296]);
        assert_eq!(orders(7), [40320, 4320, 40320, 1296, 2304, 384, 576]);
        let eight = [
            362880, 17280, 80640, 3628800, 2304, 2592, 8640, 28800, 288, 384, 576, 1536, 31104, 48,
            96, 96, 384, 576, 16, 24, 48, 96, 1152, 12, 12, 96, 360, 720, 16, 48, 5760, 136, 2448,
        ];
        assert_eq!(orders(8), eight);
    }

    #[test]
    fn the_last_point_leads_exactly_the_points_that_can_go() {
        let mut verdicts = [0; 2];
        for t in [5, 6] {
            let extras = (0..1 << t).filter(|x: &Point| x.count_ones() > 1);
            for added in extras.permutations(2) {
                let set = [frame(t), added].concat();
                let colours = vec![0; set.len()];
                let hashes = Fingerprints::new(&set).by_hyperplanes(&colours).to_vec();
                let can_go = |&i: &usize| {
                    let rest = [&set[..i], &set[i + 1..]].concat();
                    frame_coordinates(&rest).1 == t
                };
                let greatest = (0..set.len()).filter(can_go).map(|i| hashes[i]).max();
                let leads = greatest == hashes.last().copied();
                assert_eq!(last_point_leads(t, &set), leads, "{set:?}");
                verdicts[usize::from(leads)] += 1;
            }
        }
        assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
    }

    #[test]
    fn the_walsh_lemma_spares_every_true_largest_section_and_few_others() {
        let section = Part::new;
        for t in 3..=9 {
            for class in census(t, 0) {
                let largest = frame_coordinates(
                    &Hyperplane::fullest(t, &class.points).section(&class.points),
                )
                .0;
                assert!(section(largest).can_be_largest(Size {
                    t,
                    n: class.points.len() as u64
                }));
            }
        }
        // The 18-set has |W| <= 6, so it can be a largest section beside up to 12 points.
        let eighteen = section(
            representatives(8, 18, &Control::default())
                .unwrap()
                .remove(0)
                .points,
        );
        assert_eq!(
            [29, 30, 31, 32].map(|n| eighteen.can_be_largest(Size { t: 9, n })),
            [true, true, false, false]
        );
    }

    #[test]
    fn every_floor_holds_for_the_whole_census() {
        for t in 2..=10 {
            for Representative { points, .. } in census(t, if t == 10 { 32 } else { 0 }) {
                let n = points.len() as u64;
                let section = Hyperplane::fullest(t, &points).section(&points);
                assert!(moments::plain(t, n) <= moments::with_parity(t, n));
                assert!(
                    moments::with_parity(t, n) <= section.len() as u64,
                    "{points:?}"
                );
            }
        }
    }
}
