//! Listing layers by their two parts on the sides of one normal (lemma 10).
//!
//! The normal is one at which the section is most uneven. So few sums within a side are free, and
//! the larger part of a layer has few choices. The smaller part then has few candidates.
//!
//! The invariant: while a larger part is being completed, every candidate has free sums with all
//! its points and room under the cap, and `within` holds the free sums that the larger part leaves.
//! A sum within a side never equals a sum across, so only those two kinds of clash need watching.
//!
//! Each layer is met once. Of its translates, just one has the larger part on the side of 0, with
//! the pair of that part's earliest sum d at {0, d}, and is not the dropped one of two mirror
//! images. Of two equal parts, the one with the earliest sum counts as the larger.

use super::caps::{Caps, Room};
use super::clique::CoverProblem;
use super::layer_kind::LayerKind;
use super::sum_order::SumOrder;
use crate::code::algebra::hyperplane::dot;
use crate::code::algebra::subsets::pair_sums;
use crate::engine::Visit;
use crate::engine::simd::{Isa, Level, LookupTable, Probes, Set256, with_isa};
use crate::trusted::space::Point;
use crate::trusted::space::bitset::{Bitset, ones};
use crate::trusted::support::control::Pulse;
use crate::trusted::support::error::Result;

/// Up to this dimension a side fits one vector register.
pub(super) const MAX_DIMENSION: u32 = 9;
/// From this size on the larger part has three points, so no translation keeps it.
pub(super) const LEAST_SIZE: usize = 5;

/// How many points ahead the room is followed: for a whole layer, and for its smaller part.
type LongRoom = Room<8>;
type ShortRoom = Room<4>;

/// A section's space, cut by its tightest normal. Within a side, a point is *named* by all its
/// coordinates but one. Names add as their points do.
pub(super) struct Halves {
    t: u32,
    caps: Caps,
    /// The point of each name on each side.
    points: [[Point; 256]; 2],
}

impl Halves {
    /// From |W_A(u)| for every u of F_2^t, where 1 <= t <= 9.
    pub(super) fn new(t: u32, magnitudes: &[i16]) -> Self {
        let caps = Caps::new(magnitudes);
        let pivot = 1 << caps.tightest.trailing_zeros();
        let point = |side: bool, name: Point| {
            let spread = name + (name & !(pivot - 1));
            spread + pivot * Point::from(dot(caps.tightest, spread) != side)
        };
        Self {
            t,
            points: [false, true].map(|side| std::array::from_fn(|x| point(side, x as Point))),
            caps,
        }
    }

    /// Visits each layer of the kind whose pair sums are all in `free`, as one of its translates.
    pub(super) fn layers(
        &self,
        free: &Bitset,
        kind @ LayerKind { size, cap }: LayerKind,
        level: Level,
        pulse: &mut Pulse,
        visit: &mut Visit,
    ) -> Result<bool> {
        debug_assert!(size >= LEAST_SIZE);
        // The free sums of two points on one side, and of two on different sides.
        let [within, across] = self.points.each_ref().map(|points| {
            let names = 0..1 << (self.t - 1);
            Bitset::of(
                self.t - 1,
                names.filter(|&x| free.contains(points[x as usize])),
            )
        });
        let order: Vec<Point> = SumOrder::new(&within).collect();
        let mut tree_pulse = pulse.clone();
        for larger in size.div_ceil(2)..=self.caps.most_on_a_side(0, size, cap).min(size) {
            let mut completer = Completer {
                halves: self,
                kind,
                room: self.caps.room(size, cap),
                across: std::array::from_fn(|i| across.words().get(i).copied().unwrap_or(0)),
                within: LookupTable::new(&within),
                layer: Vec::new(),
                larger,
                names: [0; 64],
                sides: [0; 64],
                neighbours: [0; 64],
                pulse,
                visit,
            };
            // Lemma 7d, for the larger part. Of two equal parts, that has the least sum of both.
            let mut later = within.clone();
            for &least in &order {
                later.remove(least);
                let placed = [0, least];
                let problem = CoverProblem::holding_pair(&later, &placed, larger);
                let complete =
                    &mut |part: &[Point]| with_isa!(level, isa => completer.complete(isa, part));
                if problem.solve(level, &mut tree_pulse, complete)? {
                    return Ok(true);
                }
                if 2 * larger == size {
                    completer.within.toggle(least);
                }
            }
        }
        Ok(false)
    }
}

/// Finds the smaller parts that go with one larger part after another.
struct Completer<'a, 'c, 'v> {
    halves: &'a Halves,
    kind: LayerKind,
    room: LongRoom,
    across: Set256,
    /// The sums that the smaller part may have.
    within: LookupTable,
    /// The layer so far, whose first `larger` points are the larger part.
    layer: Vec<Point>,
    larger: usize,
    /// A graph on up to 64 candidates: the name of each, its sides in the room, and its neighbours.
    names: [Point; 64],
    sides: [u64; 64],
    neighbours: [u64; 64],
    pulse: &'a mut Pulse<'c>,
    visit: &'a mut Visit<'v>,
}

impl Completer<'_, '_, '_> {
    #[inline(always)]
    fn point(&self, side: usize, name: Point) -> Point {
        self.halves.points[side][name as usize % 256]
    }

    #[inline(always)]
    fn sides_of(&self, x: Point) -> u64 {
        self.halves.caps.sides[x as usize]
    }

    /// Visits the layers that have these names on the side of 0.
    fn complete(&mut self, isa: impl Isa, part: &[Point]) -> Result<bool> {
        isa.run(
            #[inline(always)]
            move || {
                let (mut room, mut joinable) = (self.room, [u64::MAX; 4]);
                self.layer.clear();
                for &name in part {
                    let x = self.point(0, name);
                    if !room.takes(self.sides_of(x)) {
                        return Ok(false);
                    }
                    room = room.less(self.sides_of(x));
                    self.layer.push(x);
                    let moved = isa.translate(self.across, name as u8);
                    joinable = std::array::from_fn(|i| joinable[i] & moved[i]);
                }
                let (mut candidates, mut count) = ([0; 256], 0);
                for (word, &bits) in joinable.iter().enumerate() {
                    for name in ones(bits).map(|bit| (64 * word + bit) as Point) {
                        candidates[count % 256] = name;
                        count += usize::from(room.takes(self.sides_of(self.point(1, name))));
                    }
                }
                pair_sums(part).for_each(|sum| self.within.toggle(sum));
                let is_ended = self.add_from(isa, &candidates[..count], room.shortened());
                pair_sums(part).for_each(|sum| self.within.toggle(sum));
                is_ended
            },
        )
    }

    /// Visits the layers that add a clique of these candidates, each of which has room.
    fn add_from(&mut self, isa: impl Isa, names: &[Point], room: ShortRoom) -> Result<bool> {
        isa.run(
            #[inline(always)]
            move || {
                let need = self.kind.size - self.layer.len();
                if need == 0 {
                    return self.visit_if_sound(isa);
                }
                // A graph holds the last 64. The earlier ones each get a branch of their own.
                let (earlier, last) = names.split_at(names.len().saturating_sub(64));
                for (place, &name) in earlier.iter().enumerate() {
                    let x = self.point(1, name);
                    let room = room.less(self.sides_of(x));
                    let mut rest = names[place + 1..].to_vec();
                    rest.retain(|&other| {
                        self.within.contains(name ^ other)
                            && room.takes(self.sides_of(self.point(1, other)))
                    });
                    self.layer.push(x);
                    if self.add_from(isa, &rest, room)? {
                        return Ok(true);
                    }
                    self.layer.pop();
                }
                if last.len() < need {
                    return Ok(false);
                }
                let probes = Probes::new(last);
                for (vertex, &name) in last.iter().enumerate() {
                    self.names[vertex % 64] = name;
                    self.sides[vertex % 64] = self.sides_of(self.point(1, name));
                    self.neighbours[vertex % 64] = isa.lookup(&self.within, &probes, name);
                }
                self.add_clique(isa, u64::MAX >> (64 - last.len()), need, room)
            },
        )
    }

    /// The same within the graph, for `need` >= 1 more points.
    fn add_clique(
        &mut self,
        isa: impl Isa,
        mut candidates: u64,
        need: usize,
        room: ShortRoom,
    ) -> Result<bool> {
        isa.run(
            #[inline(always)]
            move || {
                self.pulse.beat(1)?;
                // Which vertices are worth a branch is found first, with no jump to mispredict.
                let (mut later, mut branches) = (candidates, 0);
                while later != 0 {
                    let vertex = later.trailing_zeros() as usize % 64;
                    later &= later - 1;
                    let others = (later & self.neighbours[vertex]).count_ones() as usize;
                    let is_open = (others + 1 >= need) & room.takes(self.sides[vertex]);
                    branches |= u64::from(is_open) << vertex;
                }
                for vertex in ones(branches) {
                    candidates &= u64::MAX << vertex;
                    self.layer.push(self.point(1, self.names[vertex]));
                    let is_ended = if need == 1 {
                        self.visit_if_sound(isa)?
                    } else {
                        let next = candidates & self.neighbours[vertex];
                        self.add_clique(isa, next, need - 1, room.less(self.sides[vertex]))?
                    };
                    self.layer.pop();
                    if is_ended {
                        return Ok(true);
                    }
                }
                Ok(false)
            },
        )
    }

    /// The graph knows nothing of zero sums within the smaller part, nor the room of most normals.
    #[inline(always)]
    fn visit_if_sound(&mut self, isa: impl Isa) -> Result<bool> {
        let is_sound = self.halves.caps.allow(isa, &self.layer, self.kind.cap)
            && is_sidon(&self.layer[self.larger..]);
        Ok(is_sound && (self.visit)(&self.layer)?)
    }
}

/// Whether no four of these few points sum to zero.
#[inline(always)]
fn is_sidon(points: &[Point]) -> bool {
    for d in 3..points.len() {
        for c in 2..d {
            if pair_sums(&points[..c]).any(|sum| sum == points[c] ^ points[d]) {
                return false;
            }
        }
    }
    true
}
