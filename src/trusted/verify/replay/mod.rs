//! The replay: the cases of two and of four layers, searched again from the definition (lemma 17).
//!
//! C is the section or flat of a case, U, V and W are the layers beside it, and all four are subsets
//! of one small space. Together they are a Sidon set exactly if no pair sum occurs twice among all
//! four, and W avoids C + U + V. The replay lists every U, every V that goes with it and every W,
//! and hands over each set that it meets. Beside a section there is only U.
//!
//! Four things are left out.
//!
//! - U and V are taken in one translate each, as moving them merely moves W (11b).
//! - A layer is dropped if C would no longer be a fullest flat (11c).
//! - U and V of one size are taken in one order (11d).
//! - A layer is dropped if C has an equally full rival of a higher rank (11f).
//!
//! So one case proves nothing alone. All cases together meet an affine image of every set, if they
//! all rank alike. The replay calls nothing that an engine calls to search.

mod caps;
mod growth;
mod layers;
pub(crate) mod ranks;
mod sieve;

use itertools::Itertools;

use self::caps::{Caps, Room};
use self::growth::{Free, Growth, sums};
use self::layers::{Batch, Lister};
use self::ranks::Ranks;
use self::sieve::{Holes, SumIndex};
use super::state::Work;
use crate::trusted::problem::shape::Shape;
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, require};

/// What changes only the speed and the memory.
#[derive(Clone, Copy)]
pub(super) struct Tuning {
    /// How many layers U and V are held at a time.
    batches: [usize; 2],
    /// With this few layers U, searching V beside each is quicker than listing every V.
    few: usize,
    /// With this many, it pays to compare the ranks beside each V too.
    many: usize,
}

pub(super) const TUNING: Tuning = Tuning {
    batches: [1 << 18, 1 << 16],
    few: 24,
    many: 2000,
};

/// A section or flat C in F_2^t, and the shapes to search beside it. Those of a section end in 0, 0.
pub(super) struct Flat<'a> {
    pub(super) t: u32,
    pub(super) points: &'a [Point],
    pub(super) rank: u32,
    pub(super) shapes: Vec<Shape>,
    /// The order in which to try the free sums. Any order is sound, and a good one is faster.
    pub(super) hint: Option<&'a [Point]>,
    pub(super) tuning: Tuning,
}

/// Takes C and the layers of one set.
pub(super) type Meet<'a> = dyn FnMut(&[&[Point]]) -> Result<()> + 'a;

/// Hands each set of the case to `meet`, and says what it went through.
pub(super) fn run(flat: &Flat, ranks: &Ranks, control: &Control, meet: &mut Meet) -> Result<Work> {
    let has_four = flat.shapes.iter().any(|shape| shape[2] > 0);
    let most = match has_four {
        true => sieve::LAST_DIMENSION,
        false => caps::LAST_DIMENSION,
    };
    require!(
        flat.t <= most,
        "its layers are past the limit of F_2^{most}"
    );
    let caps = Caps::new(flat.t, flat.points);
    let search = Search {
        flat,
        ranks,
        lister: &Lister::new(&caps, flat.hint, control)?,
        caps: &caps,
        control,
    };
    let mut work = Work::default();
    for size in flat.shapes.iter().map(|shape| shape[1]).unique() {
        let shapes = || flat.shapes.iter().filter(|shape| shape[1] == size);
        let free = &search.lister.free;
        search.in_batches(size, free, true, flat.tuning.batches[0], &mut |us| {
            work.layers += us.len() as u64;
            shapes().try_for_each(|&shape| search.complete(us, shape, &mut work, meet))
        })?;
    }
    work.cost += work.pairs + search.lister.nodes.get();
    Ok(work)
}

struct Search<'a> {
    flat: &'a Flat<'a>,
    ranks: &'a Ranks,
    caps: &'a Caps<'a>,
    lister: &'a Lister<'a>,
    control: &'a Control,
}

impl Search<'_> {
    /// Hands the layers of one size with only free sums to `take`, `most` at a time. If C must
    /// lead, those are left out beside which it is outranked.
    fn in_batches(
        &self,
        size: usize,
        free: &Free,
        must_lead: bool,
        most: usize,
        take: &mut dyn FnMut(&Batch) -> Result<()>,
    ) -> Result<()> {
        let must_lead = must_lead && self.ranks.has_higher(self.flat.rank);
        let outranks = |rival: &[Point]| self.ranks.is_higher(rival, self.flat.rank);
        let mut batch = Batch::new(size);
        self.lister.each(size, free, &mut |layer| {
            if !(must_lead && self.caps.any_rival(layer, outranks)) {
                batch.push(layer);
            }
            if batch.len() == most {
                take(&std::mem::replace(&mut batch, Batch::new(size)))?;
            }
            Ok(())
        })?;
        if batch.len() > 0 {
            take(&batch)?;
        }
        Ok(())
    }

    /// Meets the sets of this shape that have one of these layers U.
    fn complete(&self, us: &Batch, shape: Shape, work: &mut Work, meet: &mut Meet) -> Result<()> {
        let [_, u_size, v_size, w_size] = shape;
        let Tuning { batches, few, many } = self.flat.tuning;
        if v_size == 0 {
            return us.iter().try_for_each(|u| meet(&[self.flat.points, &u]));
        }
        // Lemma 11f: a rival within C and V has a layer as large as U, if V or W nearly is.
        let must_lead = us.len() >= many && (v_size == u_size || w_size + 1 >= u_size);
        let mut pair_up = |us: &[Vec<Point>], free: &Free| {
            self.in_batches(v_size, free, must_lead, batches[1], &mut |vs| {
                let index = SumIndex::new(vs);
                for us in us.chunks(512) {
                    let barred = us
                        .iter()
                        .map(|u| barred_sums(u, v_size).map(|it| it as u16).collect());
                    for (u, places) in us.iter().zip(index.avoiding(&barred.collect_vec())) {
                        work.pairs += places.len() as u64;
                        self.seek_fourth(u, vs, &places, w_size, meet)?;
                    }
                }
                Ok(())
            })
        };
        let (us, free) = (us.iter().collect_vec(), &self.lister.free);
        if us.len() > few {
            return pair_up(&us, free);
        }
        us.chunks(1)
            .try_for_each(|u| pair_up(u, &free.without(barred_sums(&u[0], v_size))))
    }

    /// Meets the sets that have U, one of the layers V at these places, and a W of `size` points.
    fn seek_fourth(
        &self,
        u: &[Point],
        vs: &Batch,
        places: &[u32],
        size: usize,
        meet: &mut Meet,
    ) -> Result<()> {
        self.control.check()?;
        let Flat { t, points, .. } = *self.flat;
        // Lemma 11e: the sums of V are left free here, and are looked at only once there is a W.
        let free = self.lister.free.without(sums(u));
        let mut growth = Growth::new(free, self.caps, self.control);
        Holes::new(t, points, u).each(vs, places, size, |place, holes| {
            growth.finish(size, holes, &Room::UNLIMITED, &mut |w, _| {
                let v = vs.layer(place);
                match sums(w).any(|sum| sums(&v).contains(&sum)) {
                    true => Ok(()),
                    false => meet(&[points, u, &v, w]),
                }
            })
        })
    }
}

/// The sums that V may not have: those of U, and all below them if the two could be swapped (11d).
fn barred_sums(u: &[Point], v_size: usize) -> impl Iterator<Item = Point> {
    let least = sums(u).min().filter(|_| u.len() == v_size);
    sums(u).chain(1..least.unwrap_or(0))
}

#[cfg(test)]
mod tests;
