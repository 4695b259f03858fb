//! The four-layer search: a largest flat of codimension 2 and its three other cosets.
//!
//! Layers C, U, V, W are Sidon together iff each is Sidon, no two share a pair sum, and W avoids
//! C + U + V. U and V may each be translated freely. The method is from the notes in the GitHub
//! repository mxym/math (`binary-sidon-eleven`).

use std::collections::HashMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::first;
use super::layers::{LayerKind, Section};
use super::packing::Packing;
use crate::control::{Control, Pulse};
use crate::error::Result;
use crate::simd::Level;
use crate::space::bitset::{Bitset, ones};
use crate::space::sums::pairs;
use crate::space::{Point, stack};

/// A longer list of layers is not kept, but searched again when needed.
const LONGEST_LIST: usize = 1 << 20;
/// With this few layers U, searching V beside each is quicker than listing every V.
const RARE: usize = 32;

/// The sizes of C, U, V and W, descending.
pub(crate) type Shape = [usize; 4];

/// What the search saw for one shape.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub(crate) shape: Shape,
    /// Pairs U, V with no common pair sum, up to translation, and unordered if of one size.
    pub(crate) pairs: u64,
    /// Those that leave at least |W| points outside C + U + V.
    pub(crate) with_holes: u64,
    /// Those that a fourth layer completes.
    pub(crate) completed: u64,
}

impl Tally {
    pub(crate) fn add(&mut self, other: &Self) {
        self.pairs = self.pairs.saturating_add(other.pairs);
        self.with_holes = self.with_holes.saturating_add(other.with_holes);
        self.completed = self.completed.saturating_add(other.completed);
    }
}

/// Every way to share n points among four layers, the first and largest having `flat`.
pub(crate) fn shapes(n: usize, flat: usize) -> Vec<Shape> {
    let fill = |(u, v): (usize, usize)| {
        Some([flat, u, v, n.checked_sub(flat + u + v).filter(|&w| w <= v)?])
    };
    (0..=flat)
        .flat_map(|u| (0..=u).map(move |v| (u, v)))
        .filter_map(fill)
        .collect()
}

fn pair_sums(layer: &[Point]) -> impl Iterator<Item = Point> + '_ {
    pairs(layer).map(|(x, y)| x ^ y)
}

fn without_sums(free: &Bitset, layer: &[Point]) -> Bitset {
    let mut rest = free.clone();
    pair_sums(layer).for_each(|sum| rest.remove(sum));
    rest
}

/// All layers of one kind, with the layers that use each sum.
struct List {
    layers: Vec<Vec<Point>>,
    users: Vec<Vec<u64>>,
}

impl List {
    fn new(t: u32, layers: Vec<Vec<Point>>) -> Self {
        let mut users = vec![vec![0; layers.len().div_ceil(64)]; 1 << t];
        for (i, layer) in layers.iter().enumerate() {
            pair_sums(layer).for_each(|sum| users[sum as usize][i / 64] |= 1 << (i % 64));
        }
        Self { layers, users }
    }

    /// The layers that share no pair sum with `other`.
    fn compatible(&self, other: &[Point]) -> impl Iterator<Item = &Vec<Point>> + use<'_> {
        let mut clashes = vec![0; self.users[0].len()];
        for sum in pair_sums(other) {
            clashes
                .iter_mut()
                .zip(&self.users[sum as usize])
                .for_each(|(clash, users)| *clash |= users);
        }
        let places = clashes
            .into_iter()
            .enumerate()
            .flat_map(|(word, clash)| ones(!clash).map(move |bit| 64 * word + bit));
        places.filter_map(|place| self.layers.get(place))
    }
}

/// The search over one flat C in F_2^t. The sets that it finds lie in F_2^(t+2).
pub(crate) struct FourLayers<'a> {
    t: u32,
    flat: &'a [Point],
    section: Section,
    control: &'a Control,
    lists: HashMap<LayerKind, Option<Rc<List>>>,
    longest_list: usize,
    /// Whether to go on after the first set.
    exhaustive: bool,
    pub(crate) witness: Option<Vec<Point>>,
}

impl<'a> FourLayers<'a> {
    pub(crate) fn new(t: u32, flat: &'a [Point], exhaustive: bool, control: &'a Control) -> Self {
        let (section, lists) = (Section::new(t, flat), HashMap::new());
        Self {
            t,
            flat,
            section,
            control,
            lists,
            longest_list: LONGEST_LIST,
            exhaustive,
            witness: None,
        }
    }

    /// Searches every shape of n points in which no flat of codimension 2 is larger than C.
    pub(crate) fn search(&mut self, n: usize) -> Result<Vec<Tally>> {
        let mut tallies = Vec::new();
        for shape in shapes(n, self.flat.len()) {
            // C with any one layer is a hyperplane, and its sections are flats no larger than C.
            let kinds = [shape[1], shape[2]].map(|size| self.section.largest_beside(size));
            tallies.push(self.search_shape(shape, kinds)?);
            if self.witness.is_some() && !self.exhaustive {
                break;
            }
        }
        tallies.retain(|tally| tally.pairs > 0);
        Ok(tallies)
    }

    fn search_shape(&mut self, shape: Shape, [upper, lower]: [LayerKind; 2]) -> Result<Tally> {
        let mut tally = Tally {
            shape,
            ..Tally::default()
        };
        let uppers = self.list(upper)?;
        let rare = uppers
            .as_ref()
            .is_some_and(|list| list.layers.len() <= RARE);
        let lowers = if rare && !self.lists.contains_key(&lower) {
            None
        } else {
            self.list(lower)?
        };
        let mut witness = None;
        let mut with_upper = |u: &[Point]| {
            self.control.check()?;
            let free = without_sums(&self.section.free, u);
            let covered = Bitset::of(self.t, self.flat.iter().copied()).plus(u);
            // Disjoint sums differ, so of two layers of one kind exactly one has the least.
            let least = pair_sums(u).min().filter(|_| upper == lower);
            let mut with_lower = |v: &[Point]| {
                if least.is_some() && pair_sums(v).min() < least {
                    return Ok(false);
                }
                if let Some(w) = self.complete(&free, &covered, v, &mut tally)? {
                    witness = Some(stack(
                        self.t + 1,
                        &stack(self.t, self.flat, u),
                        &stack(self.t, v, &w),
                    ));
                }
                Ok(witness.is_some() && !self.exhaustive)
            };
            match &lowers {
                Some(list) => any(list.compatible(u), &mut with_lower),
                None => self.section.layers_within(
                    &free,
                    lower,
                    &mut Pulse::new(self.control),
                    &mut with_lower,
                ),
            }
        };
        match &uppers {
            Some(list) => any(list.layers.iter(), &mut with_upper),
            None => self.section.layers(upper, self.control, &mut with_upper),
        }?;
        self.witness = self.witness.take().or(witness);
        Ok(tally)
    }

    /// A fourth layer among the holes of C + U + V, given C + U and the sums that C and U leave.
    fn complete(
        &self,
        free: &Bitset,
        covered: &Bitset,
        v: &[Point],
        tally: &mut Tally,
    ) -> Result<Option<Vec<Point>>> {
        let size = tally.shape[3];
        tally.pairs += 1;
        let holes = covered.plus(v).complement();
        if holes.len() < size {
            return Ok(None);
        }
        tally.with_holes += 1;
        let (free, candidates) = (&without_sums(free, v), holes.iter().collect());
        let packing = Packing {
            free,
            placed: &[],
            candidates,
            size,
            mirror: None,
            caps: None,
        };
        let fourth =
            first(|visit| packing.search(Level::best(), &mut Pulse::new(self.control), visit))?;
        tally.completed += u64::from(fourth.is_some());
        Ok(fourth)
    }

    /// The layers of a kind, listed once for all shapes, unless there are too many.
    fn list(&mut self, kind: LayerKind) -> Result<Option<Rc<List>>> {
        if !self.lists.contains_key(&kind) {
            let mut layers = Vec::new();
            let keep = &mut |layer: &[Point]| {
                layers.push(layer.to_vec());
                Ok(layers.len() > self.longest_list)
            };
            // Dropping a point moves each W(u) by 1, so every layer extends one of the smaller kind.
            let smaller = LayerKind {
                size: kind.size.saturating_sub(1),
                cap: kind.cap + 1,
            };
            let too_many = match self.lists.get(&smaller).filter(|_| smaller.size > 0) {
                Some(Some(list)) => {
                    self.section
                        .layers_above(&list.layers, kind.cap, self.control, keep)?
                }
                _ => self.section.layers(kind, self.control, keep)?,
            };
            self.lists.insert(
                kind,
                (!too_many).then(|| Rc::new(List::new(self.t, layers))),
            );
        }
        Ok(self.lists[&kind].clone())
    }
}

fn any<'a>(layers: impl Iterator<Item = &'a Vec<Point>>, visit: &mut super::Visit) -> Result<bool> {
    for layer in layers {
        if visit(layer)? {
            return Ok(true);
        }
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;
    use crate::census::{Class, classify};
    use crate::space::affine::frame_coordinates;
    use crate::space::sums::sidon_fault;
    use crate::space::walsh::Hyperplane;

    fn census(t: u32, min_size: usize) -> Vec<Class> {
        classify(t, min_size, &Control::default()).unwrap()
    }

    #[test]
    fn shapes_are_all_descending_splits() {
        assert_eq!(
            shapes(49, 22)[..3],
            [[22, 9, 9, 9], [22, 10, 9, 8], [22, 10, 10, 7]]
        );
        assert_eq!(shapes(6, 2), [[2, 2, 1, 1], [2, 2, 2, 0]]);
    }

    /// A largest flat of the set, in its own coordinates, and the shape that it gives.
    fn largest_flat(t: u32, set: &[Point]) -> (Vec<Point>, Shape) {
        let hyperplanes = |normal| [false, true].map(|side| Hyperplane { normal, side });
        let normals: Vec<Point> = (1..1 << t).collect();
        let cosets = pairs(&normals).map(|(a, b)| {
            let mut parts = hyperplanes(a)
                .map(|h| hyperplanes(b).map(|k| k.section(&h.section(set))))
                .concat();
            parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
            parts
        });
        let parts = cosets.max_by_key(|parts| parts[0].len()).unwrap();
        (
            frame_coordinates(&parts[0]).0,
            std::array::from_fn(|i| parts[i].len()),
        )
    }

    #[test]
    fn every_class_is_found_from_its_largest_flat_with_lists_or_without() {
        let control = Control::default();
        for (t, least) in [(4, 5), (6, 7), (7, 10), (8, 14), (9, 23)] {
            census(t, least)
                .par_iter()
                .for_each(|Class { points, .. }| {
                    let (flat, shape) = largest_flat(t, points);
                    let tallies = [LONGEST_LIST, 0].map(|longest_list| {
                        let mut search = FourLayers {
                            longest_list,
                            ..FourLayers::new(t - 2, &flat, true, &control)
                        };
                        let kinds =
                            [shape[1], shape[2]].map(|size| search.section.largest_beside(size));
                        let tally = search.search_shape(shape, kinds).unwrap();
                        let witness = search.witness.expect("a set of this shape exists");
                        assert_eq!(
                            (witness.len(), sidon_fault(t, &witness)),
                            (points.len(), None)
                        );
                        tally
                    });
                    assert_eq!(tallies[0], tallies[1]);
                });
        }
    }

    #[test]
    fn extending_listed_layers_loses_none() {
        let control = Control::default();
        for (t, n, least) in [(4, 9, 5), (6, 16, 8), (7, 23, 10), (8, 35, 15)] {
            for Class { points, .. } in census(t, least) {
                let tallies = |longest_list| {
                    FourLayers {
                        longest_list,
                        ..FourLayers::new(t, &points, true, &control)
                    }
                    .search(n)
                };
                assert_eq!(tallies(LONGEST_LIST), tallies(0));
            }
        }
    }

    #[test]
    fn the_48_set_is_recovered_from_the_class_of_its_flat() {
        let fullest =
            |t, set: &[Point]| frame_coordinates(&Hyperplane::fullest(t, set).section(set)).0;
        let (flat, control) = (
            fullest(
                10,
                &fullest(11, &crate::construct::best(11).unwrap().points),
            ),
            Control::default(),
        );
        let class = crate::census::canonical::Canonical::of(&flat, &control)
            .unwrap()
            .form;
        let mut search = FourLayers::new(9, &class, false, &control);
        let kinds = [12, 10].map(|size| search.section.largest_beside(size));
        assert!(shapes(48, class.len()).contains(&[20, 12, 10, 6]));
        assert_eq!(
            search
                .search_shape([20, 12, 10, 6], kinds)
                .unwrap()
                .completed,
            1
        );
        let witness = search.witness.unwrap();
        assert_eq!((witness.len(), sidon_fault(11, &witness)), (48, None));
    }

    /// The pairs, and those with enough holes, over all flats of the shape's size.
    fn totals(shape: Shape, caps: [usize; 2]) -> (u64, u64) {
        let kinds = [0, 1].map(|i| LayerKind {
            size: shape[i + 1],
            cap: caps[i],
        });
        let flats = census(9, shape[0])
            .into_par_iter()
            .filter(|class| class.points.len() == shape[0]);
        let control = Control::default();
        let tallies = flats.map(|class| {
            FourLayers::new(9, &class.points, true, &control)
                .search_shape(shape, kinds)
                .unwrap()
        });
        tallies
            .map(|tally| (tally.pairs, tally.with_holes))
            .reduce(|| (0, 0), |a, b| (a.0 + b.0, a.1 + b.1))
    }

    #[test]
    fn the_looser_caps_of_the_notes_give_the_counts_of_the_notes() {
        assert_eq!(totals([20, 11, 10, 8], [9, 12]), (14_884, 308));
        assert_eq!(totals([20, 11, 9, 9], [9, 13]), (1_149_200, 21_530));
    }
}
