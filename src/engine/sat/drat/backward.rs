//! The second pass: from the empty clause back, each clause that is needed gets its hints.
//!
//! The LRAT proof has only these clauses, the *core*, and deletes each after its last use. So the
//! clauses that are live there at some step are those that come before it and are in the core by
//! the time that this pass has done that step. A RAT step has to resolve with no others.

use super::forward::{Event, Trace};
use super::hints::{Hint, HintFinder};
use super::propagator::Tier;
use super::store::{Clause, Lit};
use crate::engine::sat::binary_lrat::{push_addition, push_deletion};
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::{Result, reject};

struct Trimmer {
    finder: HintFinder,
    /// By the clause's number.
    tiers: Vec<Tier>,
    /// By literal: the clauses of the core that hold it.
    holding: Vec<Vec<Clause>>,
    /// The LRAT proof, from its last byte to its first.
    bytes: Vec<u8>,
    has_rat: bool,
}

impl Trimmer {
    fn tier(&self, clause: Clause) -> Tier {
        self.tiers[self.finder.propagator.store.id(clause)]
    }

    /// Writes the step whose hints were just found, and takes those into the core.
    fn record(&mut self, clause: Clause, first: Option<Lit>) {
        let HintFinder {
            propagator, hints, ..
        } = &mut self.finder;
        let store = &propagator.store;
        let others = store.literals(clause).iter().copied();
        let literals = first
            .into_iter()
            .chain(others.filter(|&it| Some(it) != first));
        let numbers = hints.iter().map(|&hint| match hint {
            Hint::Forced(clause) => store.id(clause) as i64,
            Hint::Partner(clause) => -(store.id(clause) as i64),
        });
        let (start, id) = (self.bytes.len(), store.id(clause) as i64);
        push_addition(&mut self.bytes, id, literals.map(Lit::dimacs), numbers);
        self.has_rat |= !matches!(hints.first(), Some(Hint::Forced(_)));

        let mut last_used_here = Vec::new();
        for &(Hint::Forced(used) | Hint::Partner(used)) in &*hints {
            let id = propagator.store.id(used);
            if std::mem::replace(&mut self.tiers[id], Tier::Core) == Tier::Rest {
                propagator.detach(used, Tier::Rest);
                propagator.attach(used, Tier::Core);
                for literal in propagator.store.literals(used) {
                    self.holding[literal.index()].push(used);
                }
                last_used_here.push(id as i64);
            }
        }
        // Nothing comes after the empty clause.
        if start > 0 {
            push_deletion(&mut self.bytes, last_used_here);
        }
        self.bytes[start..].reverse();
    }

    fn take_back(&mut self, event: Event) -> Result<()> {
        match event {
            Event::Deleted(clause) => self.finder.propagator.attach(clause, Tier::Rest),
            Event::Implied { clause, reason } if self.tier(clause) == Tier::Core => {
                self.finder.for_implied(clause, reason);
                self.record(clause, None);
            }
            Event::Implied { .. } => {}
            Event::Lemma {
                clause,
                pivot,
                place,
                trail,
            } => {
                let tier = self.tier(clause);
                self.finder.propagator.undo_to(trail as usize);
                self.finder.propagator.detach(clause, tier);
                if tier == Tier::Core {
                    let holding = |literal: Lit| &self.holding[literal.index()][..];
                    let Some(first) = self.finder.for_lemma(clause, pivot, holding) else {
                        reject!(
                            "{place}: its clause follows neither by propagation nor by resolution, \
                             so the proof is wrong, or is that of another formula"
                        );
                    };
                    self.record(clause, Some(first));
                }
            }
        }
        Ok(())
    }
}

/// The part of the proof that its empty clause needs, as binary LRAT.
pub(super) fn trim(trace: Trace, control: &Control) -> Result<Vec<u8>> {
    let Trace {
        propagator,
        events,
        originals,
    } = trace;
    // The empty clause is the last.
    let mut tiers = vec![Tier::Rest; propagator.store.count()];
    tiers.push(Tier::Core);
    let mut trimmer = Trimmer {
        holding: vec![Vec::new(); 2 * propagator.origins.len()],
        finder: HintFinder::new(propagator),
        tiers,
        bytes: Vec::new(),
        has_rat: false,
    };
    let mut pulse = Pulse::new(control);
    for event in events.into_iter().rev() {
        trimmer.take_back(event)?;
        pulse.beat(1 + std::mem::take(&mut trimmer.finder.propagator.effort))?;
    }
    if trimmer.has_rat {
        let (start, tiers) = (trimmer.bytes.len(), &trimmer.tiers);
        let unused = (1..=originals).filter(|&id| tiers[id] == Tier::Rest);
        push_deletion(&mut trimmer.bytes, unused.map(|id| id as i64));
        trimmer.bytes[start..].reverse();
    }
    trimmer.bytes.reverse();
    Ok(trimmer.bytes)
}
