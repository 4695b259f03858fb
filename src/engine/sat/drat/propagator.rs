//! Unit propagation by two watched literals, with the clauses of the core first.
//!
//! A clause of two or more literals is watched at its first two. Once propagation is through, a
//! watched literal is false only if the clause has a true one that is no later to be undone. So the
//! trail can be cut back to any point at which propagation was through, with no work on the watches.

use super::store::{Clause, Lit, Store};

/// The core has the clauses that the refutation is known to need.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tier {
    Core,
    Rest,
}

#[derive(Clone, Copy)]
struct Watch {
    /// Another literal of the clause. While that is true, the clause is not looked at.
    blocker: Lit,
    clause: Clause,
}

/// Why and when a variable got its value.
#[derive(Clone, Copy, Default)]
pub(super) struct Origin {
    /// An assumption has none.
    pub(super) reason: Option<Clause>,
    /// Its place on the trail.
    pub(super) position: u32,
}

#[derive(Default)]
pub(super) struct Propagator {
    pub(super) store: Store,
    /// By literal.
    is_true: Vec<bool>,
    /// By variable, for those on the trail.
    pub(super) origins: Vec<Origin>,
    /// The true literals, in the order in which they became so.
    pub(super) trail: Vec<Lit>,
    /// By tier and literal: the clauses to look at when that literal becomes false.
    watches: [Vec<Vec<Watch>>; 2],
    /// By tier: how much of the trail has been propagated.
    heads: [usize; 2],
    /// How many watches have been looked at, as a measure of the work.
    pub(super) effort: usize,
}

impl Propagator {
    /// Makes room for the variables up to this one.
    pub(super) fn admit(&mut self, variable: usize) {
        let literals = 2 * (variable + 1);
        self.is_true.resize(literals, false);
        self.origins.resize(variable + 1, Origin::default());
        for lists in &mut self.watches {
            lists.resize(literals, Vec::new());
        }
    }

    pub(super) fn is_true(&self, literal: Lit) -> bool {
        self.is_true[literal.index()]
    }

    /// Makes true a literal that has no value.
    pub(super) fn assign(&mut self, literal: Lit, reason: Option<Clause>) {
        debug_assert!(!self.is_true(literal) && !self.is_true(!literal));
        self.is_true[literal.index()] = true;
        let position = self.trail.len() as u32;
        self.origins[literal.variable()] = Origin { reason, position };
        self.trail.push(literal);
    }

    /// Cuts the trail back to a point at which propagation was through.
    pub(super) fn undo_to(&mut self, length: usize) {
        for literal in self.trail.drain(length..) {
            self.is_true[literal.index()] = false;
        }
        self.heads = [length; 2];
    }

    /// Watches the clause, at literals that are not false or else at the last to become so. Those
    /// are then its first two, the better one first.
    pub(super) fn attach(&mut self, clause: Clause, tier: Tier) {
        let literals = self.store.literals_mut(clause);
        if literals.len() < 2 {
            return;
        }
        let merit = |literal: Lit| match self.is_true[(!literal).index()] {
            true => self.origins[literal.variable()].position,
            false => u32::MAX,
        };
        for place in 0..2 {
            for other in place + 1..literals.len() {
                if merit(literals[other]) > merit(literals[place]) {
                    literals.swap(place, other);
                }
            }
        }
        for [watched, blocker] in [[literals[0], literals[1]], [literals[1], literals[0]]] {
            self.watches[tier as usize][watched.index()].push(Watch { blocker, clause });
        }
    }

    pub(super) fn detach(&mut self, clause: Clause, tier: Tier) {
        let Some(watched) = self.store.literals(clause).first_chunk::<2>() else {
            return;
        };
        for literal in watched {
            let list = &mut self.watches[tier as usize][literal.index()];
            let place = list.iter().rposition(|watch| watch.clause == clause);
            self.effort += list.len() / 8;
            list.swap_remove(place.expect("an attached clause has its watches"));
        }
    }

    /// Assigns all that follows, and returns a clause that has become false, if any. A clause
    /// outside the core is used only when the core gives no more, which keeps the core small.
    pub(super) fn propagate(&mut self) -> Option<Clause> {
        loop {
            let is_behind = |tier: &Tier| self.heads[*tier as usize] < self.trail.len();
            let tier = [Tier::Core, Tier::Rest].into_iter().find(is_behind)? as usize;
            let falsified = !self.trail[self.heads[tier]];
            self.heads[tier] += 1;
            let mut list = std::mem::take(&mut self.watches[tier][falsified.index()]);
            self.effort += list.len();
            let conflict = self.visit(&mut list, falsified, tier);
            self.watches[tier][falsified.index()] = list;
            if conflict.is_some() {
                return conflict;
            }
        }
    }

    /// Goes through the clauses that watch a literal which has just become false.
    fn visit(&mut self, list: &mut Vec<Watch>, falsified: Lit, tier: usize) -> Option<Clause> {
        let mut place = 0;
        while let Some(watch) = list.get_mut(place) {
            place += 1;
            if self.is_true[watch.blocker.index()] {
                continue;
            }
            let clause = watch.clause;
            let literals = self.store.literals_mut(clause);
            let other = literals[usize::from(literals[0] == falsified)];
            watch.blocker = other;
            if self.is_true[other.index()] {
                continue;
            }
            let is_open = |literal: &Lit| !self.is_true[(!*literal).index()];
            match literals[2..].iter().position(is_open) {
                Some(found) => {
                    let next = std::mem::replace(&mut literals[2 + found], falsified);
                    (literals[0], literals[1]) = (other, next);
                    place -= 1;
                    self.watches[tier][next.index()].push(list.swap_remove(place));
                }
                None if is_open(&other) => self.assign(other, Some(clause)),
                None => return Some(clause),
            }
        }
        None
    }
}
