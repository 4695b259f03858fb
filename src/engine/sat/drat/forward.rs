//! The first pass over a DRAT proof: every step is taken on trust, up to the first conflict.

use rustc_hash::FxHashMap;

use super::propagator::{Propagator, Tier};
use super::reader::{Action, Place, Steps};
use super::store::{Clause, Lit, Lookup};
use crate::trusted::encode::clauses::{Counts, Emit, Literal};
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::{Result, reject};

/// What happened to the live clauses.
pub(super) enum Event {
    /// The proof added a clause, which is not yet checked.
    Lemma {
        clause: Clause,
        /// Its first literal as written, on which it is meant to resolve.
        pivot: Lit,
        place: Place,
        /// The length of the trail before it.
        trail: u32,
    },
    /// The unit clauses leave one literal of `reason`, or none, and `clause` is what they leave. So
    /// every literal that holds for good has a unit clause, and a later step needs one hint for it.
    Implied {
        clause: Clause,
        reason: Clause,
    },
    Deleted(Clause),
}

/// A proof that reaches the empty clause, if its lemmas hold.
pub(super) struct Trace {
    /// As it is after the last event.
    pub(super) propagator: Propagator,
    /// The last one adds the empty clause.
    pub(super) events: Vec<Event>,
    /// How many clauses the formula has.
    pub(super) originals: usize,
}

struct Follower {
    propagator: Propagator,
    events: Vec<Event>,
    lookup: Lookup,
    /// How many variables the formula has. The proof's own are numbered on from there, in the order
    /// in which they come, so that a large name costs no memory.
    variables: Literal,
    renamed: FxHashMap<Literal, Literal>,
}

/// Ascending, and each once.
fn normalise(literals: impl Iterator<Item = Lit>, clause: &mut Vec<Lit>) {
    clause.clear();
    clause.extend(literals);
    clause.sort_unstable();
    clause.dedup();
}

impl Follower {
    fn rename(&mut self, literal: Literal) -> Lit {
        if literal.abs() <= self.variables {
            return Lit::of(literal);
        }
        let next = self.variables + 1 + self.renamed.len() as Literal;
        let variable = *self.renamed.entry(literal.abs()).or_insert_with(|| {
            self.propagator.admit(next as usize);
            next
        });
        Lit::of(variable * literal.signum())
    }

    /// Makes a stored clause live, with all that follows. Returns whether that is the empty clause.
    fn add(&mut self, clause: Clause) -> Result<bool> {
        let propagator = &mut self.propagator;
        let known = propagator.trail.len();
        propagator.attach(clause, Tier::Rest);
        let literals = propagator.store.literals(clause);
        // A unit clause is never deleted. Solvers write such deletions, and do not mean them.
        if literals.len() > 1 {
            self.lookup.insert(clause, &propagator.store);
        }
        let is_open = |place: usize| literals.get(place).filter(|&&it| !propagator.is_true(!it));
        let conflict = match (is_open(0), is_open(1)) {
            (None, _) => Some(clause),
            (Some(&unit), None) if !propagator.is_true(unit) => {
                propagator.assign(unit, Some(clause));
                propagator.propagate()
            }
            _ => None,
        };
        for place in known..propagator.trail.len() {
            let literal = propagator.trail[place];
            let origin = &mut propagator.origins[literal.variable()];
            let reason = origin.reason.expect("nothing is assumed here");
            if propagator.store.literals(reason).len() > 1 {
                let clause = propagator.store.add(&[literal])?;
                origin.reason = Some(clause);
                self.events.push(Event::Implied { clause, reason });
            }
        }
        if let Some(reason) = conflict {
            let clause = propagator.store.add(&[])?;
            self.events.push(Event::Implied { clause, reason });
        }
        Ok(conflict.is_some())
    }

    /// To keep a clause that is not there to delete does no harm.
    fn delete(&mut self, literals: &[Lit]) {
        if let Some(clause) = self.lookup.remove(literals, &self.propagator.store) {
            self.propagator.detach(clause, Tier::Rest);
            self.events.push(Event::Deleted(clause));
        }
    }
}

/// Follows the proof to its empty clause.
pub(super) fn follow(
    formula: impl FnOnce(&mut Emit) -> Result<Counts>,
    mut steps: impl Steps,
    control: &Control,
) -> Result<Trace> {
    let (mut propagator, mut pulse) = (Propagator::default(), Pulse::new(control));
    let (mut originals, mut written, mut literals) = (Vec::new(), Vec::new(), Vec::new());
    let Counts { variables, .. } = formula(&mut |clause| {
        normalise(clause.iter().copied().map(Lit::of), &mut literals);
        originals.push(propagator.store.add(&literals)?);
        pulse.beat(1)
    })?;
    propagator.admit(variables as usize);
    let mut follower = Follower {
        propagator,
        events: Vec::new(),
        lookup: Lookup::default(),
        variables,
        renamed: FxHashMap::default(),
    };
    let mut is_refuted = false;
    for &clause in &originals {
        is_refuted = is_refuted || follower.add(clause)?;
        pulse.beat(1)?;
    }
    // Some solvers write nothing for a formula that its unit clauses refute.
    let needs_no_step = is_refuted;
    loop {
        let Some(action) = steps.next(&mut written)? else {
            match needs_no_step {
                true => break,
                false => reject!("{}: it ends without the empty clause", steps.place()),
            }
        };
        pulse.beat(16 + std::mem::take(&mut follower.propagator.effort))?;
        match (action, written.first()) {
            (Action::Add, None) if is_refuted => break,
            (Action::Add, None) => reject!(
                "{}: the empty clause does not follow by propagation",
                steps.place()
            ),
            _ if is_refuted => {}
            (Action::Add, Some(&first)) => {
                normalise(written.iter().map(|&it| follower.rename(it)), &mut literals);
                let clause = follower.propagator.store.add(&literals)?;
                let lemma = Event::Lemma {
                    clause,
                    pivot: follower.rename(first),
                    place: steps.place(),
                    trail: follower.propagator.trail.len() as u32,
                };
                follower.events.push(lemma);
                is_refuted = follower.add(clause)?;
            }
            (Action::Delete, _) => {
                normalise(written.iter().map(|&it| follower.rename(it)), &mut literals);
                follower.delete(&literals);
            }
        }
    }
    Ok(Trace {
        propagator: follower.propagator,
        events: follower.events,
        originals: originals.len(),
    })
}
