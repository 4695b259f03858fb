//! Lemma 11c: a half of C with a half of a layer is a flat too, and none may be fuller than C.
//!
//! So no side of a normal holds more points of a layer than the smaller half of C has. That number
//! is the normal's *room*. A side that holds just so many gives a *rival*: a flat as full as C.

use std::array::from_fn;

use itertools::{Itertools, iproduct};

use crate::trusted::space::Point;

/// The layers lie in a space of at most this dimension.
pub(super) const LAST_DIMENSION: u32 = 11;
pub(super) const POINTS: usize = 1 << LAST_DIMENSION;
const LANES: usize = 32;
/// A number of points for each of 32 normals. No set that is replayed has 256 points.
type Counts = [u8; LANES];

pub(super) fn is_odd(normal: Point, x: Point) -> bool {
    (normal & x).count_ones() % 2 == 1
}

/// 32 normals, with their rooms.
struct Block {
    normals: [Point; LANES],
    rooms: Counts,
    /// For each point, 1 at the normals where it is odd.
    odd: Vec<Counts>,
}

impl Block {
    /// At each normal, how many of the points the fuller side holds.
    fn fuller(&self, points: &[Point]) -> Counts {
        let add = |sum: Counts, &x: &Point| from_fn(|i| sum[i] + self.odd[x as usize][i]);
        let odd = points.iter().fold([0; LANES], add);
        odd.map(|count| count.max(points.len() as u8 - count))
    }
}

/// The sides of the 32 tightest normals, as bits. Word j has those with room for at most j more
/// points. A side may be missing from it, which only lets more layers through.
pub(super) struct Room([u64; 8]);

impl Room {
    pub(super) const UNLIMITED: Self = Self([0; 8]);

    /// What is left once a point in these sides has joined.
    pub(super) fn less(&self, sides: u64) -> Self {
        Self(from_fn(|j| self.0[j] | self.0[7.min(j + 1)] & sides))
    }

    pub(super) fn full(&self) -> u64 {
        self.0[0]
    }

    pub(super) fn full_after(&self, sides: u64) -> u64 {
        self.less(sides).full()
    }
}

/// The flat C in F_2^t, with every normal but 0 by ascending room.
pub(super) struct Caps<'a> {
    pub(super) t: u32,
    pub(super) flat: &'a [Point],
    blocks: Vec<Block>,
    /// For each point, the sides of a [`Room`] that hold it.
    sides: Box<[u64; POINTS]>,
}

impl<'a> Caps<'a> {
    pub(super) fn new(t: u32, flat: &'a [Point]) -> Self {
        let room = |normal| {
            let odd = flat.iter().filter(|&&x| is_odd(normal, x)).count();
            odd.min(flat.len() - odd) as u8
        };
        let block = |normals: &[Point]| {
            // The last block is short, and repeats its normals.
            let normals = from_fn(|i| normals[i % normals.len()]);
            let mut odd = vec![[0; LANES]];
            for unit in (0..t).map(|bit| 1 << bit) {
                for x in 0..unit as usize {
                    odd.push(from_fn(|i| odd[x][i] ^ u8::from(normals[i] & unit != 0)));
                }
            }
            let rooms = normals.map(room);
            Block {
                normals,
                rooms,
                odd,
            }
        };
        let normals = (1..1 << t).sorted_by_cached_key(|&normal| room(normal));
        let blocks = normals.as_slice().chunks(LANES).map(block).collect_vec();
        let mut sides = Box::new([0; POINTS]);
        for (sides, odd) in sides.iter_mut().zip(&blocks[0].odd) {
            *sides = (0..LANES).map(|i| 1 << (2 * i + odd[i] as usize)).sum();
        }
        Self {
            t,
            flat,
            blocks,
            sides,
        }
    }

    /// The normal with the least room, and that room.
    pub(super) fn tightest(&self) -> (Point, usize) {
        (self.blocks[0].normals[0], self.blocks[0].rooms[0].into())
    }

    pub(super) fn sides(&self, x: Point) -> u64 {
        self.sides[x as usize % POINTS]
    }

    /// The room of a layer that has no point yet.
    pub(super) fn room(&self) -> Room {
        let rooms = self.blocks[0].rooms;
        let tight = |j| (0..LANES).filter(move |&i| usize::from(rooms[i]) <= j);
        Room(from_fn(|j| tight(j).map(|i| 3 << (2 * i)).sum()))
    }

    /// The blocks in which some normal has room for fewer than `count` points.
    fn tighter_than(&self, count: usize) -> impl Iterator<Item = &Block> {
        let blocks = self.blocks.iter();
        blocks.take_while(move |block| usize::from(block.rooms[0]) < count)
    }

    /// Whether C is still a fullest flat beside the layer.
    pub(super) fn allow(&self, layer: &[Point]) -> bool {
        self.tighter_than(layer.len()).all(|block| {
            let fuller = block.fuller(layer);
            from_fn(|i| fuller[i].max(block.rooms[i])) == block.rooms
        })
    }

    /// Whether C with this layer has a rival for which `test` holds. It comes as a subset of C's
    /// space, under some affine bijection.
    pub(super) fn any_rival(&self, layer: &[Point], test: impl Fn(&[Point]) -> bool) -> bool {
        let mut rival = Vec::with_capacity(self.flat.len() + layer.len());
        for block in self.tighter_than(layer.len() + 1) {
            let fuller = block.fuller(layer);
            for i in (0..LANES).filter(|&i| fuller[i] == block.rooms[i]) {
                let side = |x: &Point| block.odd[*x as usize][i];
                let count = |points: &[Point], it| points.iter().filter(|x| side(x) == it).count();
                for (ours, theirs) in iproduct!(0..2, 0..2) {
                    if count(self.flat, ours) + count(layer, theirs) != self.flat.len() {
                        continue;
                    }
                    // The layer's half moves to the side that C's half leaves empty. Then the
                    // normal tells the two apart, so no coordinate is needed for that.
                    let shift = Point::from(ours == theirs) << block.normals[i].trailing_zeros();
                    rival.clear();
                    rival.extend(self.flat.iter().filter(|x| side(x) == ours));
                    rival.extend(
                        layer
                            .iter()
                            .filter(|x| side(x) == theirs)
                            .map(|x| x ^ shift),
                    );
                    if test(&rival) {
                        return true;
                    }
                }
            }
        }
        false
    }
}
