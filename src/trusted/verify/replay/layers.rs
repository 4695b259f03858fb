//! Lemma 17b: listing the layers beside C, one translate of each.
//!
//! The normal at which C is most uneven cuts a layer into two halves. Few sums within a side are
//! free, so the larger half has few choices. It is listed first, on the side of 0, and then the
//! smaller half is sought on the other side.

use std::cell::Cell;

use itertools::Itertools;

use super::caps::{Caps, POINTS, is_odd};
use super::growth::{Finished, Free, Growth, sums};
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, require};

/// From this size on the larger half has three points, so that no translation keeps it. A smaller
/// layer is listed as one half, at the normal 0.
const LEAST_IN_HALVES: usize = 5;

pub(super) struct Lister<'a> {
    /// The sums that C leaves, and the order in which they are tried.
    pub(super) free: Free,
    order: Vec<Point>,
    caps: &'a Caps<'a>,
    control: &'a Control,
    /// How many points have been tried in all.
    pub(super) nodes: Cell<u64>,
}

impl<'a> Lister<'a> {
    pub(super) fn new(
        caps: &'a Caps,
        hint: Option<&[Point]>,
        control: &'a Control,
    ) -> Result<Self> {
        let free = Free::all(caps.t).without(sums(caps.flat));
        let ascending = (1..1 << caps.t).filter(|&sum| free.has(sum)).collect_vec();
        let order = hint.unwrap_or(&ascending).to_vec();
        require!(
            order.iter().sorted().eq(&ascending),
            "its hint is no order of exactly the flat's free sums"
        );
        Ok(Self {
            free,
            order,
            caps,
            control,
            nodes: Cell::new(0),
        })
    }

    /// Visits one translate of each layer that has only these sums, all of which C leaves free, and
    /// keeps C a fullest flat.
    pub(super) fn each(
        &self,
        size: usize,
        free: &Free,
        visit: &mut dyn FnMut(&[Point]) -> Result<()>,
    ) -> Result<()> {
        let visit_if_capped: &mut Finished = &mut |layer, _| match self.caps.allow(layer) {
            true => visit(layer),
            false => Ok(()),
        };
        let (normal, most) = self.caps.tightest();
        match size {
            1 => visit_if_capped(&[0], &self.caps.room()),
            ..LEAST_IN_HALVES => self.with_halves(0, [size, 0], free, visit_if_capped),
            _ => (size.div_ceil(2)..=size.min(most)).try_for_each(|larger| {
                self.with_halves(normal, [larger, size - larger], free, visit_if_capped)
            }),
        }
    }

    /// Visits the layers whose halves at this normal have these sizes, the first of them 2 or more.
    fn with_halves(
        &self,
        normal: Point,
        [larger, smaller]: [usize; 2],
        free: &Free,
        visit: &mut Finished,
    ) -> Result<()> {
        let [mut first, mut second] =
            [(); 2].map(|()| Growth::new(free.clone(), self.caps, self.control));
        let [mut list, mut kept, mut rest] = [(); 3].map(|()| vec![0; POINTS]);
        let is_due = |&d: &Point| free.has(d) && !is_odd(normal, d);
        // Lemma 7d: move the pair with the larger half's earliest sum d to {0, d}.
        for d in self.order.iter().copied().filter(is_due) {
            let fits = |&x: &Point| x < x ^ d && first.free.has(x) && first.free.has(x ^ d);
            let couples = (0..1 << self.caps.t).filter(fits).flat_map(|x| [x, x ^ d]);
            let (across, within): (Vec<_>, Vec<_>) = couples.partition(|&x| is_odd(normal, x));
            let complete: &mut Finished = &mut |half, room| {
                kept.clone_from(&across);
                for &x in &half[2..] {
                    let joinable = second.joinable(x, &kept, room.full(), &mut rest);
                    kept.clear();
                    kept.extend(joinable);
                }
                second.with(half, |it| it.finish(larger + smaller, &kept, room, visit))
            };
            let room = self.caps.room().less(self.caps.sides(0));
            let room = room.less(self.caps.sides(d));
            first.with(&[0, d], |pair| {
                if larger == 2 {
                    return pair.finish(larger, &[], &room, complete);
                }
                // The mirror: adding d swaps each couple, so the first one that the half meets may
                // be met in its lower point. No half has both, as d is taken.
                for (place, &x) in within.iter().enumerate().step_by(2) {
                    let room = room.less(self.caps.sides(x));
                    let others = pair.joinable(x, &within[place + 2..], room.full(), &mut list);
                    pair.with(&[x], |three| three.finish(larger, others, &room, complete))?;
                }
                Ok(())
            })?;
            // The later rounds have only halves without d. Of two equal halves, the one with the
            // earliest sum counts as the larger.
            first.free.set(d, false);
            second.free.set(d, larger > smaller);
        }
        self.nodes.update(|sum| sum + first.nodes + second.nodes);
        Ok(())
    }
}

/// Layers of one size, side by side.
pub(super) struct Batch {
    size: usize,
    points: Vec<u16>,
}

impl Batch {
    pub(super) fn new(size: usize) -> Self {
        let points = Vec::new();
        Self { size, points }
    }

    pub(super) fn len(&self) -> usize {
        self.points.len() / self.size
    }

    pub(super) fn push(&mut self, layer: &[Point]) {
        self.points.extend(layer.iter().map(|&x| x as u16));
    }

    pub(super) fn packed(&self, place: u32) -> &[u16] {
        &self.points[place as usize * self.size..][..self.size]
    }

    pub(super) fn layer(&self, place: u32) -> Vec<Point> {
        self.packed(place).iter().map(|&x| x.into()).collect()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Vec<Point>> {
        (0..self.len() as u32).map(|place| self.layer(place))
    }
}
