//! The canonical form of any point set under the affine group, with its automorphisms.
//!
//! Individualisation and refinement, after McKay: each leaf of the search tree orders the points,
//! an order fixes coordinates, and the form is the best leaf's list of coordinates. Two leaves
//! with the same list differ by an automorphism, which prunes the rest of the tree.

use num_bigint::BigUint;

use super::refine::{Partition, Refiner};
use crate::control::Control;
use crate::error::Result;
use crate::space::affine::{AffineMap, affine_basis, frame_coordinates};
use crate::space::{Point, sorted};

pub(crate) struct Canonical {
    /// Ascending, containing the frame of its span, and equal exactly for equivalent sets.
    /// It does not show colours.
    pub(crate) form: Vec<Point>,
    /// The set's points in canonical order.
    pub(crate) order: Vec<Point>,
    /// Generators of the automorphism group: the image of each point, by index.
    pub(crate) generators: Vec<Vec<usize>>,
    /// The orbit lengths along a chain of stabilisers.
    indices: Vec<usize>,
}

impl Canonical {
    pub(crate) fn of(points: &[Point], control: &Control) -> Result<Self> {
        Self::from_partition(points, Partition::unit(points.len()), control)
    }

    /// Under the maps that keep each point's colour. The canonical order is by ascending colour.
    pub(crate) fn of_coloured(
        points: &[Point],
        colours: &[impl Ord],
        control: &Control,
    ) -> Result<Self> {
        Self::from_partition(points, Partition::by_colour(colours), control)
    }

    fn from_partition(points: &[Point], partition: Partition, control: &Control) -> Result<Self> {
        let mut search = Search {
            points,
            control,
            refiner: Refiner::new(points),
            path: Vec::new(),
            traces: Vec::new(),
            leaves: None,
            generators: Vec::new(),
            indices: Vec::new(),
        };
        search.explore(partition)?;
        let best = search.leaves.map(|leaves| leaves.best).unwrap_or_default();
        Ok(Self {
            order: best.order.iter().map(|&i| points[i]).collect(),
            form: sorted(best.coordinates),
            generators: search.generators,
            indices: search.indices,
        })
    }

    /// The number of affine maps of the set's span that keep the set.
    pub(crate) fn automorphisms(&self) -> BigUint {
        self.indices.iter().copied().product()
    }

    /// A bijection of F_2^t that sends the set to its form.
    pub(crate) fn map(&self, t: u32) -> AffineMap {
        AffineMap::from_frame(&affine_basis(t, &self.order)).inverse()
    }

    /// Generators of the automorphism group, given the points of [`Self::of`], which must span F_2^t.
    pub(crate) fn symmetries(&self, t: u32, points: &[Point]) -> Vec<AffineMap> {
        let basis = affine_basis(t, points);
        let places: Vec<usize> = basis
            .iter()
            .filter_map(|x| points.iter().position(|y| y == x))
            .collect();
        let as_map = |images: &Vec<usize>| {
            let moved: Vec<Point> = places.iter().map(|&i| points[images[i]]).collect();
            AffineMap::between(&basis, &moved)
        };
        self.generators.iter().map(as_map).collect()
    }
}

/// Generators of the automorphism group of a set that spans F_2^t.
pub(crate) fn symmetries(t: u32, points: &[Point], control: &Control) -> Result<Vec<AffineMap>> {
    Ok(Canonical::of(points, control)?.symmetries(t, points))
}

#[derive(Clone, Default)]
struct Leaf {
    path: Vec<usize>,
    traces: Vec<u32>,
    order: Vec<usize>,
    coordinates: Vec<Point>,
}

struct Leaves {
    first: Leaf,
    best: Leaf,
}

struct Search<'a> {
    points: &'a [Point],
    control: &'a Control,
    refiner: Refiner,
    /// The points singled out on the way to this node, and each node's invariant.
    path: Vec<usize>,
    traces: Vec<u32>,
    leaves: Option<Leaves>,
    generators: Vec<Vec<usize>>,
    indices: Vec<usize>,
}

impl Search<'_> {
    /// Explores a node and returns the depth at which the search goes on.
    fn explore(&mut self, mut partition: Partition) -> Result<usize> {
        let depth = self.path.len();
        self.traces.truncate(depth);
        self.traces.push(self.refiner.refine(&mut partition));
        // A node that cannot match the first leaf, nor reach the best, holds nothing of use.
        if self.leaves.as_ref().is_some_and(|Leaves { first, best }| {
            !first.traces.starts_with(&self.traces)
                && !best.traces.starts_with(&self.traces)
                && self.traces < best.traces
        }) {
            return Ok(depth);
        }
        let cell = partition.target_cell();
        if cell.is_empty() {
            return Ok(self.visit_leaf(&partition));
        }
        let on_first_path = self.leaves.is_none();
        let mut tried = Vec::new();
        let mut covered = vec![false; self.points.len()];
        for point in cell.iter().copied() {
            if covered[point] {
                continue;
            }
            self.control.check()?;
            self.path.push(point);
            let resume = self.explore(partition.singling_out(point))?;
            self.path.truncate(depth);
            if resume < depth {
                return Ok(resume);
            }
            tried.push(point);
            covered = self.orbit(&tried);
        }
        if on_first_path {
            self.indices.push(
                self.orbit(&cell[..1])
                    .iter()
                    .filter(|&&member| member)
                    .count(),
            );
        }
        Ok(depth)
    }

    fn visit_leaf(&mut self, partition: &Partition) -> usize {
        let mut order = vec![0; self.points.len()];
        partition
            .ranks
            .iter()
            .enumerate()
            .for_each(|(i, &rank)| order[rank as usize] = i);
        let ordered: Vec<Point> = order.iter().map(|&i| self.points[i]).collect();
        let coordinates = frame_coordinates(&ordered).0;
        let leaf = Leaf {
            path: self.path.clone(),
            traces: self.traces.clone(),
            order,
            coordinates,
        };
        let Some(Leaves { first, best }) = &mut self.leaves else {
            self.leaves = Some(Leaves {
                first: leaf.clone(),
                best: leaf,
            });
            return self.path.len();
        };
        let key = |leaf: &Leaf| (leaf.traces.clone(), leaf.coordinates.clone());
        let same =
            |twin: &&Leaf| twin.traces == leaf.traces && twin.coordinates == leaf.coordinates;
        if let Some(twin) = [&*first, &*best].into_iter().find(same) {
            self.generators.push(
                partition
                    .ranks
                    .iter()
                    .map(|&rank| twin.order[rank as usize])
                    .collect(),
            );
            // Below the common ancestor, this branch mirrors one that is already done.
            return twin
                .path
                .iter()
                .zip(&leaf.path)
                .take_while(|(a, b)| a == b)
                .count();
        }
        if key(&leaf) > key(best) {
            *best = leaf;
        }
        self.path.len()
    }

    /// The points that the known automorphisms which fix the path can reach from `seeds`.
    fn orbit(&self, seeds: &[usize]) -> Vec<bool> {
        let fixes_path = |images: &&Vec<usize>| self.path.iter().all(|&i| images[i] == i);
        let stabiliser: Vec<_> = self.generators.iter().filter(fixes_path).collect();
        let mut reached = vec![false; self.points.len()];
        let mut pending = seeds.to_vec();
        while let Some(point) = pending.pop() {
            if !std::mem::replace(&mut reached[point], true) {
                pending.extend(stabiliser.iter().map(|images| images[point]));
            }
        }
        reached
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use proptest::prelude::*;
    use rand::seq::SliceRandom;

    use super::*;
    use crate::testing::{property_config, random_map, random_points, random_sidon, seeded};

    fn canonical(points: &[Point]) -> Canonical {
        Canonical::of(points, &Control::default()).unwrap()
    }

    proptest! {
        #![proptest_config(property_config())]

        #[test]
        fn an_affine_image_has_the_same_form(t in 1u32..11, n in 0usize..30, sidon: bool, seed: u64) {
            let mut rng = seeded(seed);
            let set = if sidon { random_sidon(&mut rng, t, n) } else { random_points(&mut rng, t, n.min(1 << t)) };
            let mut image = random_map(&mut rng, t).image(&set);
            image.shuffle(&mut rng);
            let (ours, theirs) = (canonical(&set), canonical(&image));
            prop_assert_eq!(&ours.form, &theirs.form);
            prop_assert_eq!(ours.automorphisms(), theirs.automorphisms());
            prop_assert_eq!(ours.map(t).image(&set), ours.form);
        }
    }

    #[test]
    fn group_orders_match_a_count_of_all_maps() {
        let mut rng = seeded(6);
        for n in (6..=16).cycle().take(22) {
            let set = sorted(crate::space::affine::completed(
                4,
                &random_points(&mut rng, 4, n),
            ));
            let to_frame = AffineMap::from_frame(&affine_basis(4, &set))
                .inverse()
                .image(&set);
            let keeps = |images: &Vec<Point>| AffineMap::from_frame(images).image(&to_frame) == set;
            let count = set.iter().copied().permutations(5).filter(keeps).count();
            assert_eq!(canonical(&set).automorphisms(), count.into());
            for map in symmetries(4, &set, &Control::default()).unwrap() {
                assert_eq!(map.image(&set), set);
            }
        }
    }
}
