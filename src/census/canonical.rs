//! The canonical form of any point set under the affine group, with its automorphisms (lemma 14).
//!
//! Individualisation and refinement, after McKay. A node of the tree is an ordered partition of the
//! points, and a child singles out one point and refines. A leaf orders the points, and an order
//! fixes coordinates. The form is the list of coordinates at the leaf with the greatest
//! [`LeafKey`].
//!
//! The invariant: no step depends on how the points are written. So equivalent sets have the same
//! tree with the same keys, and the same form. The form is itself an affine image of the set, so
//! sets with the same form are equivalent, whatever hashes collide on the way.
//!
//! Pruning keeps two things true. No leaf that was skipped has a greater key than the best one
//! visited. And once a node on the first leaf's path is finished, the automorphisms found give the
//! whole orbit of its first child, so the lengths of those orbits multiply to the group's order.
//!
//! Users store keys of the forms. A change that moves any form needs a new version in `key.rs`.

use num_bigint::BigUint;

use super::fingerprints::Fingerprints;
use super::refine::Partition;
use crate::trusted::space::affine::{AffineMap, affine_basis, frame_coordinates};
use crate::trusted::space::{Point, sorted};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;

/// Smaller sets are quick with the plainest refinement. Every set of a census is smaller, and cases
/// are named by the order of their forms.
const LEAST_LARGE: usize = 64;

pub(crate) struct Canonical {
    /// Ascending, containing the frame of its span, and equal exactly for equivalent sets.
    /// It does not show colours.
    pub(crate) form: Vec<Point>,
    /// The set's points in canonical order.
    pub(crate) order: Vec<Point>,
    /// Generators of the automorphism group: the image of each point, by index.
    pub(crate) generators: Vec<Vec<usize>>,
    /// The orbit lengths along a chain of stabilisers.
    orbit_lengths: Vec<usize>,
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
        let mut tree = PartitionTree {
            points,
            control,
            fingerprints: Fingerprints::new(points),
            path: Vec::new(),
            traces: Vec::new(),
            leaves: None,
            generators: translations(points, &partition),
            orbit_lengths: Vec::new(),
        };
        tree.explore(partition)?;
        let best = tree.leaves.map(|leaves| leaves.best).unwrap_or_default();
        Ok(Self {
            order: best.order.iter().map(|&i| points[i]).collect(),
            form: sorted(best.key.coordinates),
            generators: tree.generators,
            orbit_lengths: tree.orbit_lengths,
        })
    }

    /// The number of affine maps of the set's span that keep the set.
    pub(crate) fn group_order(&self) -> BigUint {
        self.orbit_lengths.iter().copied().product()
    }

    /// A bijection of F_2^t that sends the set to its form.
    pub(crate) fn map(&self, t: u32) -> AffineMap {
        AffineMap::from_frame(&affine_basis(t, &self.order)).inverse()
    }

    /// Generators of the group as maps, given the points of [`Self::of`], which must span F_2^t.
    pub(crate) fn generator_maps(&self, t: u32, points: &[Point]) -> Vec<AffineMap> {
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

/// Automorphisms that need no search. If the points are the graph of a function, x -> x + e_i
/// permutes them; it is kept if an affine map does the same, as for every quadratic function.
/// Knowing some automorphisms early prunes more (lemma 14b), and changes no form.
fn translations(points: &[Point], partition: &Partition) -> Vec<Vec<usize>> {
    let n = points.len();
    if n < LEAST_LARGE || !n.is_power_of_two() {
        return Vec::new();
    }
    let mut above = vec![None; n];
    (0..n).for_each(|i| above[points[i] as usize % n] = Some(i));
    let Some(above) = above.into_iter().collect::<Option<Vec<usize>>>() else {
        return Vec::new();
    };
    let coordinates = frame_coordinates(points);
    let is_automorphism = |images: &Vec<usize>| {
        let moved: Vec<Point> = images.iter().map(|&i| points[i]).collect();
        let colours = images.iter().map(|&i| &partition.ranks[i]);
        colours.eq(&partition.ranks) && frame_coordinates(&moved) == coordinates
    };
    let translation = |bit: u32| {
        points
            .iter()
            .map(|&x| above[(x ^ 1 << bit) as usize % n])
            .collect()
    };
    (0..n.ilog2())
        .map(translation)
        .filter(is_automorphism)
        .collect()
}

/// What an affine map keeps of a leaf. Keys compare field by field.
///
/// Lemma 14a: equal coordinates mean that an affine map sends one leaf's order to the other's. The
/// traces are hashes, and only rank the leaves.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct LeafKey {
    /// The invariant of each refinement from the root down.
    traces: Vec<u32>,
    /// The ordered points, once the first affine basis among them is moved to the frame.
    coordinates: Vec<Point>,
}

#[derive(Clone, Default)]
struct Leaf {
    key: LeafKey,
    /// The points that were singled out on the way, by index.
    path: Vec<usize>,
    /// All the points, by index.
    order: Vec<usize>,
}

/// The two leaves that a new one is compared with.
struct Leaves {
    /// Matching this one gives the whole group.
    first: Leaf,
    /// No leaf so far, visited or pruned, has a greater key.
    best: Leaf,
}

/// The depth of the node at which the walk goes on. The nodes below it are finished.
type ResumeAt = usize;

struct PartitionTree<'a> {
    points: &'a [Point],
    control: &'a Control,
    fingerprints: Fingerprints,
    /// The points singled out on the way to this node.
    path: Vec<usize>,
    /// The invariant of each refinement on that way.
    traces: Vec<u32>,
    /// `None` until the first leaf is reached.
    leaves: Option<Leaves>,
    /// Automorphisms: the image of each point, by index.
    generators: Vec<Vec<usize>>,
    orbit_lengths: Vec<usize>,
}

impl PartitionTree<'_> {
    /// Explores the node at `path`, given its partition before refinement.
    fn explore(&mut self, mut partition: Partition) -> Result<ResumeAt> {
        let depth = self.path.len();
        if !self.refine(&mut partition) {
            return Ok(depth);
        }
        let traces = self.traces.len();
        let cell = partition.target_cell();
        if cell.is_empty() {
            return Ok(self.visit_leaf(&partition));
        }
        let is_on_first_path = self.leaves.is_none();
        let mut tried = Vec::new();
        let mut is_covered = vec![false; self.points.len()];
        for &point in &cell {
            // Lemma 14b (orbits): an automorphism that fixes the path sends a child that was tried
            // to this one, with all its leaves and their keys.
            if is_covered[point] {
                continue;
            }
            self.control.check()?;
            self.path.push(point);
            let resume_at = self.explore(partition.singling_out(point))?;
            self.path.truncate(depth);
            self.traces.truncate(traces);
            if resume_at < depth {
                debug_assert!(!is_on_first_path, "its orbit would be left unfinished");
                return Ok(resume_at);
            }
            tried.push(point);
            is_covered = self.orbit(&tried);
        }
        if is_on_first_path {
            // Lemma 14d (the group's order): each child in the first one's orbit has now been matched.
            let orbit = self.orbit(&cell[..1]);
            self.orbit_lengths
                .push(orbit.iter().filter(|&&is_member| is_member).count());
        }
        Ok(depth)
    }

    /// Refines this node's partition and adds its traces. Returns false if the node is outranked.
    fn refine(&mut self, partition: &mut Partition) -> bool {
        if self.points.len() < LEAST_LARGE {
            self.traces.push(partition.refine(&mut self.fingerprints));
            return !self.is_outranked();
        }
        // Each round has a trace of its own, so most nodes end after their first.
        let (cells_at_start, mut pair) = (partition.cells(), None);
        while !partition.is_discrete() {
            let cells = partition.cells();
            let hashes = match pair {
                Some(pair) => self.fingerprints.by_pair(pair),
                None => self.fingerprints.by_hyperplanes(&partition.ranks),
            };
            self.traces.push(partition.split(hashes, 0));
            if self.is_outranked() {
                return false;
            }
            // Lemma 14e (the pair spectrum): where hyperplanes split nothing at all, the path's last
            // point and the first other one that is alone in its cell may.
            let has_stalled = pair.is_none() && partition.cells() == cells_at_start;
            let last = self.path.last().filter(|_| has_stalled);
            pair = last.and_then(|&last| Some([last, partition.lone_point_beside(last)?]));
            if pair.is_none() && partition.cells() == cells {
                break;
            }
        }
        true
    }

    /// Lemma 14c (traces): every leaf below has a key that starts with this node's traces. The
    /// node is of no use if no such key can equal the first leaf's, or reach the best one's.
    fn is_outranked(&self) -> bool {
        let Some(Leaves { first, best }) = &self.leaves else {
            return false;
        };
        let may_match = |leaf: &Leaf| leaf.key.traces.starts_with(&self.traces);
        !may_match(first) && !may_match(best) && self.traces < best.key.traces
    }

    fn visit_leaf(&mut self, partition: &Partition) -> ResumeAt {
        let (leaf, depth) = (self.leaf(partition), self.path.len());
        let Some(Leaves { first, best }) = &mut self.leaves else {
            self.leaves = Some(Leaves {
                first: leaf.clone(),
                best: leaf,
            });
            return depth;
        };
        if let Some(twin) = [&*first, &*best]
            .into_iter()
            .find(|twin| twin.key == leaf.key)
        {
            // Lemma 14a: sending each point to the one of its rank in the twin is an automorphism.
            let images: Vec<usize> = partition
                .ranks
                .iter()
                .map(|&rank| twin.order[rank as usize])
                .collect();
            // Lemma 14b: it fixes the path down to where the two part, and sends this branch to
            // the twin's, which is finished.
            let shared = twin
                .path
                .iter()
                .zip(&leaf.path)
                .take_while(|(a, b)| a == b)
                .count();
            debug_assert!(
                leaf.path
                    .iter()
                    .map(|&i| images[i])
                    .eq(twin.path.iter().copied())
            );
            self.generators.push(images);
            return shared;
        }
        if leaf.key > best.key {
            *best = leaf;
        }
        depth
    }

    /// The leaf at this node, whose partition has a cell for each point.
    fn leaf(&self, partition: &Partition) -> Leaf {
        let mut order = vec![0; self.points.len()];
        for (point, &rank) in partition.ranks.iter().enumerate() {
            order[rank as usize] = point;
        }
        let ordered: Vec<Point> = order.iter().map(|&i| self.points[i]).collect();
        let key = LeafKey {
            traces: self.traces.clone(),
            coordinates: frame_coordinates(&ordered).0,
        };
        Leaf {
            key,
            path: self.path.clone(),
            order,
        }
    }

    /// For each point, whether the known automorphisms that fix the path reach it from `seeds`.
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
