//! The replay: the four-layer cases, searched again from the definition (lemma 17).
//!
//! C is the flat, U, V and W are the layers beside it, and all four are subsets of one small space.
//! Together they are a Sidon set exactly if no pair sum occurs twice among all four, and W avoids
//! C + U + V. The replay lists every U, every V beside it and every W, and rejects if it finds a W.
//!
//! The invariant: a sum is *free* if no pair of C, of a finished layer or of the growing layer has
//! it, and each candidate could join the growing layer alone. Two candidates can then both join
//! exactly if their own sum is free, so that one lookup keeps the invariant.
//!
//! Only three things are left out. U and V are taken in one translate each, as moving them merely
//! moves W. A layer is dropped if C would no longer be a fullest flat, as the set then belongs to
//! another case. And U and V of one size are taken in one order.
//!
//! This is the plainest search that is fast enough. It has no colouring, no vector code and no
//! canonical form, and calls nothing that an engine calls to search.

use std::cmp::Reverse;

use itertools::Itertools;
use rayon::prelude::*;

use crate::trusted::problem::case::CaseName;
use crate::trusted::problem::shape::Shape;
use crate::trusted::space::Point;
use crate::trusted::space::sums::sidon_fault;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::{Result, reject, require};

/// The layers lie in a space of at most this dimension.
pub(super) const LAST_DIMENSION: u32 = 9;
const POINTS: usize = 1 << LAST_DIMENSION;

/// A flat C in F_2^t, and the shapes that are to be refuted beside it.
pub(super) struct Flat {
    pub(super) name: CaseName,
    pub(super) t: u32,
    pub(super) points: Vec<Point>,
    pub(super) shapes: Vec<Shape>,
    /// The order in which to try the free sums. Any order is sound, and a good one is faster.
    pub(super) hint: Option<Vec<Point>>,
}

/// What the replay went through, up to translation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Seen {
    /// The layers U.
    pub(super) layers: u64,
    /// The pairs U, V of each shape, unordered if they are of one size.
    pub(super) pairs: u64,
}

/// Rejects if any flat has three layers of one of its shapes, and names that set.
pub(super) fn refute(flats: &[Flat], control: &Control) -> Result<Seen> {
    let searches: Vec<Search> = flats.iter().map(Search::new).try_collect()?;
    let mut tasks = Vec::new();
    for search in &searches {
        let sizes = search.flat.shapes.iter().map(|shape| shape[1]).unique();
        tasks.extend(sizes.map(|size| (search, size)));
    }
    // The fullest hyperplanes are the quickest, so a false claim tends to fail early.
    tasks.sort_by_key(|&(search, size)| Reverse(search.flat.points.len() + size));
    let progress = control.progress("replay", tasks.len());
    let each = tasks.into_iter().par_bridge().map(|(search, size)| {
        let seen = search.refute(size, control);
        seen.inspect(|_| progress.step())
    });
    each.try_reduce(Seen::default, |a, b| {
        Ok(Seen {
            layers: a.layers + b.layers,
            pairs: a.pairs + b.pairs,
        })
    })
}

type Visit<'a> = dyn FnMut(&[Point]) -> Result<()> + 'a;

/// The sums that no pair has yet. Zero is never free.
#[derive(Clone)]
struct Free([bool; POINTS]);

impl Free {
    fn has(&self, sum: Point) -> bool {
        self.0[sum as usize % POINTS]
    }

    fn set(&mut self, sum: Point, is_free: bool) {
        self.0[sum as usize % POINTS] = is_free;
    }

    fn without(&self, layer: &[Point]) -> Self {
        let mut rest = self.clone();
        sums(layer).for_each(|sum| rest.set(sum, false));
        rest
    }
}

fn sums(layer: &[Point]) -> impl Iterator<Item = Point> {
    layer.iter().array_combinations().map(|[x, y]| x ^ y)
}

/// The points on the fuller side of the normal u.
fn larger_half(points: &[Point], u: Point) -> usize {
    let odd = points.iter().filter(|&&x| (u & x).count_ones() % 2 == 1);
    let odd = odd.count();
    odd.max(points.len() - odd)
}

/// A layer as it grows. Its pair sums all differ, were free at first, and are not free now.
struct Growth<'a, 'v> {
    layer: Vec<Point>,
    size: usize,
    free: Free,
    /// Spare lists for the candidates, one for each depth.
    lists: Vec<Vec<Point>>,
    pulse: Pulse<'a>,
    visit: &'a mut Visit<'v>,
}

impl<'a, 'v> Growth<'a, 'v> {
    fn new(size: usize, free: Free, control: &'a Control, visit: &'a mut Visit<'v>) -> Self {
        Self {
            layer: Vec::new(),
            size,
            free,
            lists: vec![vec![0; POINTS]; size],
            pulse: Pulse::new(control),
            visit,
        }
    }

    /// Visits every way to finish the layer with candidates, each of which could join it alone.
    fn finish(&mut self, candidates: &[Point]) -> Result<()> {
        let need = self.size - self.layer.len();
        if need == 0 {
            return (self.visit)(&self.layer);
        }
        self.pulse.beat(1)?;
        // The first of the points that are added leaves enough of the others after it.
        for first in 0..(candidates.len() + 1).saturating_sub(need) {
            self.add(candidates[first], &candidates[first + 1..])?;
        }
        Ok(())
    }

    /// The same, with the candidate x added first.
    fn add(&mut self, x: Point, others: &[Point]) -> Result<()> {
        // Lemma 17a: another candidate y can join as well exactly if x + y is free.
        let depth = self.layer.len();
        let (mut kept, mut count) = (std::mem::take(&mut self.lists[depth]), 0);
        for &y in others {
            kept[count] = y;
            count += usize::from(self.free.has(x ^ y));
        }
        if depth + 1 + count >= self.size {
            self.layer.iter().for_each(|p| self.free.set(x ^ p, false));
            self.layer.push(x);
            self.finish(&kept[..count])?;
            self.layer.pop();
            self.layer.iter().for_each(|p| self.free.set(x ^ p, true));
        }
        self.lists[depth] = kept;
        Ok(())
    }

    /// Visits one translate of every layer. `order` must hold each free sum.
    fn up_to_translation(mut self, order: &[Point]) -> Result<()> {
        if self.size == 1 {
            return (self.visit)(&[0]);
        }
        // Lemma 7d: move the pair with the layer's earliest sum d to {0, d}.
        for &d in order {
            if !self.free.has(d) {
                continue;
            }
            // It stays taken, so the later rounds have only layers without it.
            self.free.set(d, false);
            self.layer = vec![0, d];
            let fits = |&x: &Point| x < x ^ d && self.free.has(x) && self.free.has(x ^ d);
            let lower = (0..POINTS as Point).filter(fits);
            let candidates = lower.flat_map(|x| [x, x ^ d]).collect_vec();
            if self.size == 2 {
                self.finish(&[])?;
                continue;
            }
            // The mirror: adding d swaps each such couple, so the first one that the layer meets
            // may be met in its lower point. No layer has both, as d is taken.
            for first in (0..candidates.len()).step_by(2) {
                self.add(candidates[first], &candidates[first + 2..])?;
            }
        }
        Ok(())
    }
}

/// The search beside one flat.
struct Search<'a> {
    flat: &'a Flat,
    /// The sums that C leaves, and the order in which they are tried.
    free: Free,
    order: Vec<Point>,
    /// Each normal u != 0, with the most points of a layer that one of its sides may hold.
    rooms: Vec<(usize, Point)>,
}

impl<'a> Search<'a> {
    fn new(flat: &'a Flat) -> Result<Self> {
        let (name, t, points) = (flat.name, flat.t, &flat.points);
        require!(t <= LAST_DIMENSION, "replay: t is past its limit");
        let free = Free(std::array::from_fn(|sum| sum != 0 && sum < 1 << t)).without(points);
        let ascending = (1..1 << t).filter(|&sum| free.has(sum)).collect_vec();
        let order = flat.hint.clone().unwrap_or_else(|| ascending.clone());
        require!(
            order.iter().sorted().eq(&ascending),
            "hint for case {name}: it is no order of exactly the flat's free sums"
        );
        // Lemma 11c: a half of C with a half of a layer is a flat, and none is fuller than C.
        let rooms = (1..1 << t).map(|u| (points.len() - larger_half(points, u), u));
        Ok(Self {
            flat,
            free,
            order,
            rooms: rooms.sorted().collect(),
        })
    }

    /// Visits one translate of each layer that has only free sums and keeps C a fullest flat.
    fn layers(&self, size: usize, free: Free, control: &Control, visit: &mut Visit) -> Result<()> {
        let mut visit_if_capped = |layer: &[Point]| {
            let has_room = |&(room, u): &(usize, Point)| larger_half(layer, u) <= room;
            if self.rooms.iter().all(has_room) {
                visit(layer)?;
            }
            Ok(())
        };
        Growth::new(size, free, control, &mut visit_if_capped).up_to_translation(&self.order)
    }

    /// Refutes the shapes in which U has this size. By lemma 11b, U and V may each be translated.
    fn refute(&self, size: usize, control: &Control) -> Result<Seen> {
        let shapes = self.flat.shapes.iter().filter(|shape| shape[1] == size);
        let shapes = shapes.collect_vec();
        let mut seen = Seen::default();
        // The layers so far, with a bit for each of their sums, if V may be one of them.
        let keeps_layers = shapes.iter().any(|shape| shape[2] == size);
        let mut earlier: Vec<(Vec<Point>, [u64; POINTS / 64])> = Vec::new();
        self.layers(size, self.free.clone(), control, &mut |u| {
            control.check()?;
            seen.layers += 1;
            let mut bits = [0; POINTS / 64];
            sums(u).for_each(|sum| bits[sum as usize / 64] |= 1 << (sum % 64));
            earlier.extend(keeps_layers.then(|| (u.to_vec(), bits)));
            let (free, open) = (self.free.without(u), self.outside_flat_plus(u));
            for &&[_, _, v_size, w_size] in &shapes {
                let mut with_v = |v: &[Point]| {
                    seen.pairs += 1;
                    self.refute_fourth([u, v], w_size, &free, &open, control)
                };
                if v_size < size {
                    self.layers(v_size, free.clone(), control, &mut with_v)?;
                    continue;
                }
                // Lemma 11d: layers of one size can be swapped, so V is U or an earlier one.
                for (v, theirs) in &earlier {
                    if bits.iter().zip(theirs).fold(0, |all, (a, b)| all | a & b) == 0 {
                        with_v(v)?;
                    }
                }
            }
            Ok(())
        })?;
        Ok(seen)
    }

    /// For each point, whether it lies outside C + U.
    fn outside_flat_plus(&self, u: &[Point]) -> [bool; POINTS] {
        let mut outside = [true; POINTS];
        for c in &self.flat.points {
            u.iter().for_each(|x| outside[(c ^ x) as usize] = false);
        }
        outside
    }

    /// Rejects if a layer W of this size completes the set. `free` and `open` are what C and U
    /// leave of the sums, and outside C + U.
    fn refute_fourth(
        &self,
        [u, v]: [&[Point]; 2],
        size: usize,
        free: &Free,
        open: &[bool; POINTS],
        control: &Control,
    ) -> Result<()> {
        let Flat {
            name, t, points, ..
        } = self.flat;
        // Lemma 11b: W lies outside C + U + V.
        let mut holes = (0..1 << t).collect_vec();
        for y in v {
            holes.retain(|x| open[(x ^ y) as usize]);
        }
        if holes.len() < size {
            return Ok(());
        }
        let mut found = |w: &[Point]| {
            let layers = [points, u, v, w];
            let lifted = (0..4).flat_map(|a| layers[a].iter().map(move |x| x | (a as Point) << t));
            let set = lifted.sorted().collect_vec();
            if let Some(fault) = sidon_fault(t + 2, &set) {
                reject!("replay: case {name}: the search has gone wrong: {fault}");
            }
            let shape = layers.map(<[Point]>::len);
            reject!("replay: case {name} has a set of the shape {shape:?}: {set:?}")
        };
        Growth::new(size, free.without(v), control, &mut found).finish(&holes)
    }
}

#[cfg(all(test, feature = "solve"))]
mod tests;
