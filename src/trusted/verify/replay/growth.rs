//! Lemma 17a: growing a layer point by point.
//!
//! The invariant: a sum is *free* if no pair of C, of a finished layer or of the growing layer has
//! it, and each candidate could join the growing layer alone. Two candidates can then both join
//! exactly if their own sum is free, so that one lookup keeps the invariant.

use super::caps::{Caps, POINTS, Room};
use crate::trusted::space::Point;
use crate::trusted::space::sums::pairs;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::Result;

pub(super) fn sums(layer: &[Point]) -> impl Iterator<Item = Point> {
    pairs(layer).map(|(x, y)| x ^ y)
}

/// The sums that no pair has yet. Zero is never free.
#[derive(Clone)]
pub(super) struct Free([bool; POINTS]);

impl Free {
    pub(super) fn all(t: u32) -> Self {
        Self(std::array::from_fn(|sum| sum != 0 && sum < 1 << t))
    }

    pub(super) fn has(&self, sum: Point) -> bool {
        self.0[sum as usize % POINTS]
    }

    pub(super) fn set(&mut self, sum: Point, is_free: bool) {
        self.0[sum as usize % POINTS] = is_free;
    }

    pub(super) fn without(&self, sums: impl IntoIterator<Item = Point>) -> Self {
        let mut rest = self.clone();
        sums.into_iter().for_each(|sum| rest.set(sum, false));
        rest
    }
}

/// Takes a finished layer, with the room that it leaves.
pub(super) type Finished<'a> = dyn FnMut(&[Point], &Room) -> Result<()> + 'a;

/// A layer as it grows. Its pair sums all differ, were free at first, and are not free now.
pub(super) struct Growth<'a> {
    layer: Vec<Point>,
    pub(super) free: Free,
    caps: &'a Caps<'a>,
    /// Lists for the candidates that are not in use.
    spare: Vec<Vec<Point>>,
    pulse: Pulse<'a>,
    /// How many points have been tried.
    pub(super) nodes: u64,
}

impl<'a> Growth<'a> {
    pub(super) fn new(free: Free, caps: &'a Caps, control: &'a Control) -> Self {
        Self {
            layer: Vec::new(),
            free,
            caps,
            spare: Vec::new(),
            pulse: Pulse::new(control),
            nodes: 0,
        }
    }

    /// Runs `job` with these points added, whose new sums must all be free and differ.
    #[inline(always)]
    pub(super) fn with(
        &mut self,
        points: &[Point],
        job: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        for &x in points {
            self.layer.iter().for_each(|p| self.free.set(x ^ p, false));
            self.layer.push(x);
        }
        job(self)?;
        for &x in points.iter().rev() {
            self.layer.pop();
            self.layer.iter().for_each(|p| self.free.set(x ^ p, true));
        }
        Ok(())
    }

    /// Visits every way to bring the layer to `size` points with candidates. Those that overfill
    /// a side of `room` may be left out.
    pub(super) fn finish(
        &mut self,
        size: usize,
        candidates: &[Point],
        room: &Room,
        visit: &mut Finished,
    ) -> Result<()> {
        let need = size - self.layer.len();
        if need == 0 {
            return visit(&self.layer, room);
        }
        self.pulse.beat(1)?;
        let mut list = self.spare.pop().unwrap_or_else(|| vec![0; POINTS]);
        // The first of the points that are added leaves enough of the others after it.
        for first in 0..(candidates.len() + 1).saturating_sub(need) {
            let x = candidates[first];
            self.nodes += 1;
            let others = if need > 1 {
                &candidates[first + 1..]
            } else {
                &[]
            };
            let full = room.full_after(self.caps.sides(x));
            let kept = self.joinable(x, others, full, &mut list);
            if kept.len() + 1 >= need {
                let room = room.less(self.caps.sides(x));
                self.with(&[x], |grown| grown.finish(size, kept, &room, visit))?;
            }
        }
        self.spare.push(list);
        Ok(())
    }

    /// Those of the other candidates that can join together with x, and lie in no full side.
    #[inline(always)]
    pub(super) fn joinable<'l>(
        &self,
        x: Point,
        others: &[Point],
        full: u64,
        list: &'l mut [Point],
    ) -> &'l [Point] {
        let (list, mut count) = (&mut list[..POINTS], 0);
        for &y in others {
            list[count % POINTS] = y;
            count += usize::from(self.free.has(x ^ y) & (self.caps.sides(y) & full == 0));
        }
        &list[..count]
    }
}
