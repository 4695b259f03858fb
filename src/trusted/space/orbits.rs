//! The orbits of a group of affine maps on points and on pair sums.

use super::Point;
use super::affine::AffineMap;

/// A partition of F_2^t into orbits, numbered by their least points.
pub(crate) struct Orbits {
    index: Vec<u32>,
    members: Vec<Point>,
    starts: Vec<u32>,
}

impl Orbits {
    pub(crate) fn of_points(t: u32, generators: &[AffineMap]) -> Self {
        Self::new(
            t,
            generators
                .iter()
                .map(|map| table(&map.columns, map.shift))
                .collect(),
        )
    }

    /// The shifts cancel in a sum of two points, so the linear parts act on sums.
    pub(crate) fn of_sums(t: u32, generators: &[AffineMap]) -> Self {
        Self::new(
            t,
            generators
                .iter()
                .map(|map| table(&map.columns, 0))
                .collect(),
        )
    }

    fn new(t: u32, tables: Vec<Vec<Point>>) -> Self {
        const UNSEEN: u32 = u32::MAX;
        let mut index = vec![UNSEEN; 1 << t];
        let mut members = Vec::with_capacity(1 << t);
        let mut starts = vec![0];
        for first in 0..1 << t {
            if index[first] != UNSEEN {
                continue;
            }
            let orbit = starts.len() as u32 - 1;
            let mut next = members.len();
            index[first] = orbit;
            members.push(first as Point);
            while let Some(&x) = members.get(next) {
                for table in &tables {
                    let image = table[x as usize];
                    if index[image as usize] == UNSEEN {
                        index[image as usize] = orbit;
                        members.push(image);
                    }
                }
                next += 1;
            }
            starts.push(members.len() as u32);
        }
        Self {
            index,
            members,
            starts,
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    pub(crate) fn of(&self, x: Point) -> usize {
        self.index[x as usize] as usize
    }

    #[inline(always)]
    pub(crate) fn members(&self, orbit: usize) -> &[Point] {
        &self.members[self.starts[orbit] as usize..self.starts[orbit + 1] as usize]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[Point]> {
        (0..self.count()).map(|orbit| self.members(orbit))
    }
}

/// The image of every point.
fn table(columns: &[Point], shift: Point) -> Vec<Point> {
    let mut images = Vec::with_capacity(1 << columns.len());
    images.push(shift);
    for column in columns {
        let known = images.len();
        images.extend_from_within(..);
        images[known..]
            .iter_mut()
            .for_each(|image| *image ^= column);
    }
    images
}
