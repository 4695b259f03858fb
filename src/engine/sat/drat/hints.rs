//! Finding the hints that show one lemma to hold, by lemma 13.

use super::propagator::Propagator;
use super::store::{Clause, Lit};

#[derive(Clone, Copy)]
pub(super) enum Hint {
    /// A clause that has become unit, or false.
    Forced(Clause),
    /// A clause to resolve with. The hints after it refute the resolvent.
    Partner(Clause),
}

/// How assumptions came to contradict the live clauses.
enum Conflict {
    /// They contradict each other.
    Tautology,
    False(Clause),
}

/// Works at a point of the trail at which propagation is through, and leaves the trail as it was.
pub(super) struct HintFinder {
    pub(super) propagator: Propagator,
    /// Those of the latest step, in the order in which a checker needs them.
    pub(super) hints: Vec<Hint>,
    /// The variables whose values a checker has without a hint, as a list and as marks.
    known: Vec<usize>,
    is_known: Vec<bool>,
}

impl HintFinder {
    pub(super) fn new(propagator: Propagator) -> Self {
        Self {
            is_known: vec![false; propagator.origins.len()],
            propagator,
            hints: Vec::new(),
            known: Vec::new(),
        }
    }

    fn learn(&mut self, variable: usize) {
        if !std::mem::replace(&mut self.is_known[variable], true) {
            self.known.push(variable);
        }
    }

    fn forget_after(&mut self, count: usize) {
        for variable in self.known.drain(count..) {
            self.is_known[variable] = false;
        }
    }

    /// Runs `search`, and then takes back what it has assumed.
    fn undoing<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        let (trail, known) = (self.propagator.trail.len(), self.known.len());
        let found = search(self);
        self.propagator.undo_to(trail);
        self.forget_after(known);
        found
    }

    /// Assumes the clause's literals false, but for `except`, and propagates.
    fn deny(&mut self, clause: Clause, except: Option<Lit>) -> Option<Conflict> {
        let mut true_already = Vec::new();
        for place in 0..self.propagator.store.literals(clause).len() {
            let literal = self.propagator.store.literals(clause)[place];
            if Some(literal) == except {
                continue;
            }
            if self.propagator.is_true(literal) {
                if self.is_known[literal.variable()] {
                    return Some(Conflict::Tautology);
                }
                true_already.push(self.propagator.origins[literal.variable()]);
            } else if !self.propagator.is_true(!literal) {
                self.propagator.assign(!literal, None);
            }
            self.learn(literal.variable());
        }
        // To a checker these are false. The reason for the earliest rests on none of the others.
        match true_already.iter().min_by_key(|origin| origin.position) {
            Some(origin) => origin.reason,
            None => self.propagator.propagate(),
        }
        .map(Conflict::False)
    }

    /// Adds the hints that lead from the known variables to the conflict.
    fn explain(&mut self, conflict: Conflict) {
        let Conflict::False(conflict) = conflict else {
            return;
        };
        let (given, mut clause) = (self.known.len(), conflict);
        let reason_for = |propagator: &Propagator, variable: usize| {
            let reason = propagator.origins[variable].reason;
            reason.expect("each assumption is known")
        };
        for next in given.. {
            for place in 0..self.propagator.store.literals(clause).len() {
                self.learn(self.propagator.store.literals(clause)[place].variable());
            }
            match self.known.get(next) {
                Some(&variable) => clause = reason_for(&self.propagator, variable),
                None => break,
            }
        }
        let needed = &mut self.known[given..];
        needed.sort_unstable_by_key(|&variable| self.propagator.origins[variable].position);
        let reasons = needed.iter().map(|&it| reason_for(&self.propagator, it));
        self.hints
            .extend(reasons.chain([conflict]).map(Hint::Forced));
        self.forget_after(given);
    }

    /// For a clause that is what the unit clauses leave of `reason`.
    pub(super) fn for_implied(&mut self, clause: Clause, reason: Clause) {
        self.hints.clear();
        if let Some(unit) = self.propagator.store.literals(clause).first() {
            self.learn(unit.variable());
        }
        self.explain(Conflict::False(reason));
        self.forget_after(0);
    }

    /// For a lemma that is not live. Returns the literal to write first, or `None` if it follows
    /// neither by propagation (RUP) nor by resolution (RAT) on `pivot` or any other of its literals.
    pub(super) fn for_lemma<'a>(
        &mut self,
        lemma: Clause,
        pivot: Lit,
        holding: impl Fn(Lit) -> &'a [Clause],
    ) -> Option<Lit> {
        self.hints.clear();
        self.undoing(|finder| {
            if let Some(conflict) = finder.deny(lemma, None) {
                finder.explain(conflict);
                return Some(pivot);
            }
            let mut pivots = finder.propagator.store.literals(lemma).to_vec();
            pivots.sort_by_key(|&other| other != pivot);
            pivots.into_iter().find(|&pivot| {
                finder.hints.clear();
                let mut partners = holding(!pivot).iter().filter(|&&clause| clause < lemma);
                partners.all(|&partner| finder.refutes_resolvent(partner, pivot))
            })
        })
    }

    fn refutes_resolvent(&mut self, partner: Clause, pivot: Lit) -> bool {
        self.hints.push(Hint::Partner(partner));
        self.undoing(|finder| {
            let conflict = finder.deny(partner, Some(!pivot));
            conflict.map(|conflict| finder.explain(conflict)).is_some()
        })
    }
}
