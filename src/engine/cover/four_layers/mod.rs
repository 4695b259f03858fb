//! The search of four layers (lemma 11).
//!
//! Four parallel flats of codimension 2 cut a set into C, U, V and W, by descending size, all seen
//! as subsets of one small space. The set is Sidon exactly if each layer is, no two layers share a
//! pair sum, and W avoids C + U + V. Given C and the four sizes, this goes through every U, every V
//! that goes with it, and then looks for W.
//!
//! The invariant: the layers chosen so far share no pair sum, and beside each of them C is still a
//! fullest flat. U and V are each taken in one translate only, since moving them merely moves W.
//!
//! With [`FourLayers::leading_by`], one search does not meet every set that holds its C. A set often
//! has several fullest flats, and is met only beside one of the highest rank (see [`leader`]). So a
//! flat without a set proves nothing alone. Only the searches beside all flats together meet every
//! class, and they must all rank alike.
//!
//! The method is from the notes in the GitHub repository mxym/math (`binary-sidon-eleven`).

mod batch;
mod leader;
pub(crate) mod ranking;
mod sieve;

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use self::batch::{Batch, MOST_PLACES, Places, SumIndex, Sums};
use self::leader::Leader;
use self::ranking::Ranking;
use self::sieve::{Offsets, Sieve};
use super::clique::CoverProblem;
use super::layer_kind::LayerKind;
use super::layers::LayerFinder;
use crate::code::algebra::subsets::{pair_sums, stack};
use crate::engine::Visit;
use crate::engine::simd::{Isa, Level, with_isa};
use crate::trusted::problem::shape::Shape;
use crate::trusted::space::Point;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::space::sums::sidon_fault;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::Result;

/// How many layers are held at a time. That changes only the speed and the memory.
#[derive(Clone, Copy)]
struct BatchSizes {
    /// Each batch of layers U costs a new listing of every V.
    of_u: usize,
    /// Each batch of layers V costs a new sieve for every U.
    of_v: usize,
    /// With this few layers U, searching V beside each is quicker than listing every V.
    rare: usize,
    /// With this many, it pays to compare the ranks beside each V too.
    plenty: usize,
}

const BATCH_SIZES: BatchSizes = BatchSizes {
    of_u: 1 << 18,
    of_v: MOST_PLACES,
    rare: 12,
    plenty: 2000,
};

/// So many layers U go through the index together, so that it is read from the cache.
const GROUP: usize = 512;

/// What the cover engine saw of one way to share the points among four layers C, U, V and W.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tally {
    /// The sizes of C, U, V and W, descending.
    pub shape: [usize; 4],
    /// Pairs U, V with no common pair sum, up to translation, and unordered if of one size. Only
    /// those count beside which C leads its equally full rivals.
    pub pairs: u64,
    /// Those that leave at least |W| points outside C + U + V.
    pub with_holes: u64,
    /// Those that a fourth layer completes.
    pub completed: u64,
}

impl Tally {
    pub(crate) fn new(shape: Shape) -> Self {
        Self {
            shape,
            ..Self::default()
        }
    }

    pub(crate) fn add(&mut self, other: &Self) {
        debug_assert_eq!(self.shape, other.shape);
        self.pairs = self.pairs.saturating_add(other.pairs);
        self.with_holes = self.with_holes.saturating_add(other.with_holes);
        self.completed = self.completed.saturating_add(other.completed);
    }
}

fn without(free: &Bitset, sums: impl IntoIterator<Item = Point>) -> Bitset {
    let mut rest = free.clone();
    for sum in sums {
        debug_assert!(rest.contains(sum), "no two layers share a sum");
        rest.remove(sum);
    }
    rest
}

/// The free sum that most layers have, by the number of points that can join its pair.
fn most_common_sum(free: &Bitset) -> Option<Point> {
    let neighbours = |&sum: &Point| free.iter().filter(|x| free.contains(x ^ sum)).count();
    free.iter().max_by_key(neighbours)
}

/// One bit of a hash of the pair sums, which all translates of a layer share.
fn colour_of(layer: &[Point]) -> bool {
    let hash = |sum: Point| sum.wrapping_mul(0x9e37_79b9) >> 31 == 1;
    pair_sums(layer).filter(|&sum| hash(sum)).count() % 2 == 1
}

/// Hands the layers of a listing to `take`, `most` at a time, and returns true if that ends it.
fn in_batches(
    size: usize,
    most: usize,
    listing: impl FnOnce(&mut Visit) -> Result<bool>,
    mut take: impl FnMut(&Batch) -> Result<bool>,
) -> Result<bool> {
    let mut batch = Batch::new(size);
    let is_ended = listing(&mut |layer| {
        batch.push(layer);
        if batch.len() < most {
            return Ok(false);
        }
        take(&batch).inspect(|_| batch.clear())
    })?;
    Ok(is_ended || (batch.len() > 0 && take(&batch)?))
}

/// The search over one flat C in F_2^t, t <= 10. The sets that it finds lie in F_2^(t+2).
pub(crate) struct FourLayers<'a> {
    t: u32,
    flat: &'a [Point],
    finder: LayerFinder,
    control: &'a Control,
    /// The leading layers of each kind that has been listed, if they fit one batch.
    lists: RefCell<HashMap<LayerKind, Rc<Batch>>>,
    batch_sizes: BatchSizes,
    /// By which lemma 11f may leave a set to another of its flats.
    ranking: Option<&'a Ranking>,
}

impl<'a> FourLayers<'a> {
    pub(crate) fn new(t: u32, flat: &'a [Point], control: &'a Control) -> Self {
        Self {
            t,
            flat,
            finder: LayerFinder::new(t, flat),
            control,
            lists: RefCell::default(),
            batch_sizes: BATCH_SIZES,
            ranking: None,
        }
    }

    /// The same search, less the sets that lemma 11f leaves to other flats, and with colours (11g).
    pub(crate) fn leading_by(self, ranking: Option<&'a Ranking>) -> Self {
        Self { ranking, ..self }
    }

    /// Visits Sidon sets of these shapes with the flat C, and tallies those that have a pair U, V.
    ///
    /// Unless `visit` ends it, it meets every class whose leading flat is C, in one of the shapes.
    pub(crate) fn visit_sets(&self, shapes: &[Shape], visit: &mut Visit) -> Result<Vec<Tally>> {
        let mut tallies = Vec::new();
        for &shape in shapes {
            debug_assert_eq!(shape[0], self.flat.len());
            let mut tally = Tally::new(shape);
            let is_ended = self.visit_shape(self.kinds(shape), &mut tally, visit)?;
            tallies.extend((tally.pairs > 0).then_some(tally));
            if is_ended {
                break;
            }
        }
        Ok(tallies)
    }

    /// Lemma 11c (caps), for U and V: C with any one layer is a hyperplane, in which C is a largest
    /// section.
    fn kinds(&self, [_, u, v, _]: Shape) -> [LayerKind; 2] {
        [u, v].map(|size| self.finder.largest_beside(size))
    }

    /// Goes through the pairs U, V of these kinds. By lemma 11b, one translate of each is enough.
    fn visit_shape(
        &self,
        [u_kind, v_kind]: [LayerKind; 2],
        tally: &mut Tally,
        visit: &mut Visit,
    ) -> Result<bool> {
        // Lemma 11g (three equal layers): two of them have one colour.
        let [_, u_size, _, w_size] = tally.shape;
        let colours = match self.ranking.is_some() && u_size == w_size {
            true => vec![Some(false), Some(true)],
            false => vec![None],
        };
        let mut pairing = Pairing {
            search: self,
            v_kind,
            is_even: u_kind == v_kind,
            sieve: Sieve::new(self.flat, &self.finder.free),
            tally,
            visit,
        };
        for colour in colours {
            let listing = |visit: &mut Visit| self.coloured_layers(u_kind, colour, visit);
            let pair_up = |us: &Batch| pairing.pair_up(us, colour);
            if in_batches(u_kind.size, self.batch_sizes.of_u, listing, pair_up)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Visits the leading layers of this colour, or with `None` all of them.
    fn coloured_layers(
        &self,
        kind: LayerKind,
        colour: Option<bool>,
        visit: &mut Visit,
    ) -> Result<bool> {
        self.leading_layers(kind, &mut |layer| {
            Ok(colour.is_none_or(|colour| colour == colour_of(layer)) && visit(layer)?)
        })
    }

    /// Lemma 11f (the leading flat): a set in which C is outranked is met beside another flat.
    fn leading(&self) -> impl FnMut(&[Point]) -> bool {
        let mut leader = self.ranking.map(|it| Leader::new(self.t, self.flat, it));
        move |layer| leader.as_mut().is_none_or(|it| it.leads_beside(layer))
    }

    /// Visits the layers of a kind beside which C leads. They are searched for once if they are few.
    fn leading_layers(&self, kind: LayerKind, visit: &mut Visit) -> Result<bool> {
        let known = self.lists.borrow().get(&kind).cloned();
        if let Some(list) = known {
            return list.visit(visit);
        }
        let (mut leads, mut list) = (self.leading(), Some(Batch::new(kind.size)));
        let is_ended = self.finder.layers(kind, self.control, &mut |layer| {
            if !leads(layer) {
                return Ok(false);
            }
            list.take_if(|list| list.len() >= self.batch_sizes.of_u);
            list.iter_mut().for_each(|list| list.push(layer));
            visit(layer)
        })?;
        // A list that was cut short is never kept.
        if let Some(list) = list.filter(|_| !is_ended) {
            self.lists.borrow_mut().insert(kind, Rc::new(list));
        }
        Ok(is_ended)
    }
}

/// The work on one shape, once layers U are in hand.
struct Pairing<'a, 'v> {
    search: &'a FourLayers<'a>,
    v_kind: LayerKind,
    /// Whether U and V are of one kind, so that either could be the other.
    is_even: bool,
    sieve: Sieve<'a>,
    tally: &'a mut Tally,
    visit: &'a mut Visit<'v>,
}

impl Pairing<'_, '_> {
    /// The sums that V may not have beside U: those of U itself (lemma 11b), and those below them
    /// all if the two can be swapped (11d). Layers of one point have no sum, and need no order.
    fn barred_sums(&self, u: &[Point]) -> Vec<Point> {
        let least = pair_sums(u).min().filter(|_| self.is_even).unwrap_or(0);
        let below = (0..least).filter(|&sum| self.search.finder.free.contains(sum));
        pair_sums(u).chain(below).collect()
    }

    /// Goes through each V that goes with one of these layers U, and has their colour if any.
    fn pair_up(&mut self, us: &Batch, colour: Option<bool>) -> Result<bool> {
        let (search, kind, is_even) = (self.search, self.v_kind, self.is_even);
        let (finder, sizes) = (&search.finder, search.batch_sizes);
        let [_, u_size, v_size, w_size] = self.tally.shape;
        // Lemma 11g (equal layers): V and W do not both have this sum, and can be swapped.
        let can_swap = search.ranking.is_some() && v_size == w_size && !is_even;
        let common = can_swap.then(|| most_common_sum(&finder.free)).flatten();
        let free = without(&finder.free, common);
        let mut places: [Places; GROUP] = std::array::from_fn(|_| Places::default());
        if us.len() <= sizes.rare && !is_even {
            return us.visit(&mut |u| {
                let mut free = free.clone();
                self.barred_sums(u)
                    .into_iter()
                    .for_each(|sum| free.remove(sum));
                let pulse = &mut Pulse::new(search.control);
                let listing = |visit: &mut Visit| finder.layers_within(&free, kind, pulse, visit);
                in_batches(kind.size, sizes.of_v, listing, |vs| {
                    places[0].all(vs);
                    self.try_pairs(u, vs, &Offsets::of(vs), places[0].list())
                })
            });
        }
        // Lemma 11f: a rival within C and V has a layer as large as U, if W nearly is.
        let must_lead = us.len() >= sizes.plenty && w_size + 1 >= u_size;
        let mut leads = search.leading();
        let listing = |visit: &mut Visit| match is_even {
            true => search.coloured_layers(kind, colour, visit),
            false => finder.layers_within(&free, kind, &mut Pulse::new(search.control), &mut |v| {
                Ok((!must_lead || leads(v)) && visit(v)?)
            }),
        };
        let layers: Vec<_> = (0..us.len()).map(|place| us.layer(place)).collect();
        let barred: Vec<_> = layers
            .iter()
            .map(|u| Sums::new(&self.barred_sums(u)))
            .collect();
        in_batches(kind.size, sizes.of_v, listing, |vs| {
            let (index, offsets) = (SumIndex::new(search.t, vs), Offsets::of(vs));
            for (us, barred) in layers.chunks(GROUP).zip(barred.chunks(GROUP)) {
                with_isa!(Level::best(), isa => isa.run(
                    #[inline(always)]
                    || index.avoiding(isa, barred, &mut places)
                ));
                for (u, places) in us.iter().zip(&places) {
                    if self.try_pairs(u, vs, &offsets, places.list())? {
                        return Ok(true);
                    }
                }
            }
            Ok(false)
        })
    }

    /// Pairs U with the layers V at these places.
    fn try_pairs(
        &mut self,
        u: &[Point],
        vs: &Batch,
        offsets: &Offsets,
        places: &[u16],
    ) -> Result<bool> {
        self.search.control.check()?;
        let [.., size] = self.tally.shape;
        let sifted = with_isa!(Level::best(), isa => isa.run(
            #[inline(always)]
            || self.sieve.sift(isa, u, offsets, places, size)
        ));
        self.tally.pairs += places.len() as u64;
        self.tally.with_holes += sifted.with_holes;
        for place in sifted.places {
            if self.visit_completions(u, &vs.layer(place as usize))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Visits the whole set for every fourth layer W. Lemma 11b leaves it no translation, and
    /// its cap is not applied.
    fn visit_completions(&mut self, u: &[Point], v: &[Point]) -> Result<bool> {
        let FourLayers {
            t,
            flat,
            ref finder,
            control,
            ..
        } = *self.search;
        // Lemma 11b (holes): a point of W in C + U + V would give a zero sum of four.
        let covered = Bitset::of(t, flat.iter().copied()).plus(u).plus(v);
        let problem = CoverProblem {
            free: &without(&finder.free, pair_sums(u).chain(pair_sums(v))),
            placed: &[],
            candidates: covered.complement().iter().collect(),
            size: self.tally.shape[3],
            mirror: None,
        };
        let mut is_completed = false;
        let is_ended = problem.solve(Level::best(), &mut Pulse::new(control), &mut |w| {
            is_completed = true;
            let set = stack(t + 1, &stack(t, flat, u), &stack(t, v, w));
            debug_assert_eq!(sidon_fault(t + 2, &set), None);
            (self.visit)(&set)
        })?;
        self.tally.completed += u64::from(is_completed);
        Ok(is_ended)
    }
}

#[cfg(test)]
mod tests;
