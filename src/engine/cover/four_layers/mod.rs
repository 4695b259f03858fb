//! Lemma 11: a fullest flat C of codimension 2, and the layers U, V, W in its three other cosets.
//!
//! For each shape, this goes through every U, every V that goes with it, and then looks for W. The
//! method is from the notes in the GitHub repository mxym/math (`binary-sidon-eleven`).

mod leader;

use std::collections::HashMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use self::leader::Leader;
use super::clique::CoverProblem;
use super::layer_list::LayerList;
use super::layers::{LayerFinder, LayerKind};
use crate::code::algebra::subsets::{pair_sums, stack};
use crate::engine::Visit;
use crate::engine::simd::Level;
use crate::trusted::problem::shape::Shape;
use crate::trusted::space::Point;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::space::sums::sidon_fault;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::Result;

/// A longer list of layers is not kept, but searched again when needed.
const LONGEST_LIST: usize = 1 << 20;
/// With this few layers U, searching V beside each is quicker than listing every V.
const RARE: usize = 32;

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

fn without_sums(free: &Bitset, layer: &[Point]) -> Bitset {
    let mut rest = free.clone();
    for sum in pair_sums(layer) {
        debug_assert!(rest.contains(sum), "no two layers share a sum");
        rest.remove(sum);
    }
    rest
}

/// The search over one flat C in F_2^t. The sets that it finds lie in F_2^(t+2).
pub(crate) struct FourLayers<'a> {
    t: u32,
    flat: &'a [Point],
    finder: LayerFinder,
    /// C plus x for each point x, one bitset's words after another.
    translates: Vec<u64>,
    control: &'a Control,
    /// Every layer of each kind that has been asked for, or `None` if there are too many.
    lists: HashMap<LayerKind, Option<Rc<LayerList>>>,
    longest_list: usize,
    /// Whether lemma 11f may leave a set to another of its flats.
    needs_to_lead: bool,
}

impl<'a> FourLayers<'a> {
    pub(crate) fn new(t: u32, flat: &'a [Point], control: &'a Control) -> Self {
        let moved = |x| Bitset::of(t, flat.iter().map(|c| c ^ x)).words;
        Self {
            t,
            flat,
            finder: LayerFinder::new(t, flat),
            translates: (0..1 << t).flat_map(moved).collect(),
            control,
            lists: HashMap::new(),
            longest_list: LONGEST_LIST,
            needs_to_lead: true,
        }
    }

    /// The same search, which also meets the sets that lemma 11f leaves to other flats.
    pub(crate) fn even_where_outranked(self) -> Self {
        Self {
            needs_to_lead: false,
            ..self
        }
    }

    /// Visits Sidon sets of these shapes with the flat C, and tallies those that have a pair U, V.
    ///
    /// Unless `visit` ends it, it meets every class whose leading flat is C, in one of the shapes.
    pub(crate) fn visit_sets(&mut self, shapes: &[Shape], visit: &mut Visit) -> Result<Vec<Tally>> {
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
        &mut self,
        [u_kind, v_kind]: [LayerKind; 2],
        tally: &mut Tally,
        visit: &mut Visit,
    ) -> Result<bool> {
        // Lemma 11f (the leading flat): a set in which C is outranked is met beside another flat.
        let mut leader = self.needs_to_lead.then(|| Leader::new(self.t, self.flat));
        let mut leads = |layer: &[Point]| leader.as_mut().is_none_or(|it| it.leads_beside(layer));
        // Whether a list is stored or its layers are searched for changes only the speed.
        let Some(u_list) = self.list(u_kind)? else {
            let v_list = self.list(v_kind)?;
            return self.finder.layers(u_kind, self.control, &mut |u| {
                Ok(leads(u) && self.visit_pairs(u, v_kind, v_list.as_deref(), tally, visit)?)
            });
        };
        let leading = u_list.layers.iter().filter(|u| leads(u));
        let leading: Vec<&Vec<Point>> = leading.collect();
        let v_list = if leading.len() <= RARE && !self.lists.contains_key(&v_kind) {
            None
        } else {
            self.list(v_kind)?
        };
        for u in leading {
            if self.visit_pairs(u, v_kind, v_list.as_deref(), tally, visit)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Goes through each V of the kind that shares no pair sum with C or U (lemma 11b).
    fn visit_pairs(
        &self,
        u: &[Point],
        v_kind: LayerKind,
        v_list: Option<&LayerList>,
        tally: &mut Tally,
        visit: &mut Visit,
    ) -> Result<bool> {
        self.control.check()?;
        // Lemma 11d (order): layers of one size can be swapped, and their smallest sums differ.
        // So U is the one with the smaller. Layers of one point have no sum, and need no order.
        let is_ordered = u.len() == v_kind.size && u.len() >= 2;
        let smallest_of_u = pair_sums(u).min();
        let mut with_v = |v: &[Point]| {
            if is_ordered && pair_sums(v).min() < smallest_of_u {
                return Ok(false);
            }
            self.visit_completions(u, v, tally, visit)
        };
        match v_list {
            Some(list) => list.visit_compatible(u, &mut with_v),
            None => self.finder.layers_within(
                &without_sums(&self.finder.free, u),
                v_kind,
                &mut Pulse::new(self.control),
                &mut with_v,
            ),
        }
    }

    /// Lemma 11b (holes): a point of W in C + U + V would give a zero sum of four.
    fn holes(&self, u: &[Point], v: &[Point]) -> Bitset {
        let mut covered = Bitset::new(self.t);
        let width = covered.words.len();
        for x in u {
            for y in v {
                let moved = &self.translates[(x ^ y) as usize * width..][..width];
                for (word, more) in covered.words.iter_mut().zip(moved) {
                    *word |= more;
                }
            }
        }
        covered.complement()
    }

    /// Visits the whole set for every fourth layer W. Lemma 11b leaves it no translation, and
    /// its cap is not applied.
    fn visit_completions(
        &self,
        u: &[Point],
        v: &[Point],
        tally: &mut Tally,
        visit: &mut Visit,
    ) -> Result<bool> {
        let [.., size] = tally.shape;
        tally.pairs += 1;
        let holes = self.holes(u, v);
        if holes.len() < size {
            return Ok(false);
        }
        tally.with_holes += 1;
        let problem = CoverProblem {
            free: &without_sums(&without_sums(&self.finder.free, u), v),
            placed: &[],
            candidates: holes.iter().collect(),
            size,
            mirror: None,
            for_layers: None,
        };
        let mut is_completed = false;
        let is_ended = problem.solve(Level::best(), &mut Pulse::new(self.control), &mut |w| {
            is_completed = true;
            let set = stack(
                self.t + 1,
                &stack(self.t, self.flat, u),
                &stack(self.t, v, w),
            );
            debug_assert_eq!(sidon_fault(self.t + 2, &set), None);
            visit(&set)
        })?;
        tally.completed += u64::from(is_completed);
        Ok(is_ended)
    }

    /// Every layer of a kind, listed once for all shapes, unless there are too many.
    fn list(&mut self, kind: LayerKind) -> Result<Option<Rc<LayerList>>> {
        if let Some(known) = self.lists.get(&kind) {
            return Ok(known.clone());
        }
        let mut layers = Vec::new();
        let keep = &mut |layer: &[Point]| {
            layers.push(layer.to_vec());
            Ok(layers.len() > self.longest_list)
        };
        let is_too_long = match self.list_below(kind) {
            Some(smaller) => {
                self.finder
                    .layers_above(&smaller.layers, kind.cap, self.control, keep)?
            }
            None => self.finder.layers(kind, self.control, keep)?,
        };
        // A list that was cut short is never kept.
        let list = (!is_too_long).then(|| Rc::new(LayerList::new(self.t, layers)));
        self.lists.insert(kind, list.clone());
        Ok(list)
    }

    /// Lemma 11e (growing layers): dropping a point moves each Walsh value by 1, so every layer of
    /// the kind extends one with a point fewer and a cap 1 higher. This is their list, if known.
    fn list_below(&self, kind: LayerKind) -> Option<&LayerList> {
        let size = kind.size.checked_sub(1).filter(|&size| size > 0)?;
        self.lists
            .get(&LayerKind {
                size,
                cap: kind.cap + 1,
            })?
            .as_deref()
    }
}

#[cfg(test)]
mod tests;
