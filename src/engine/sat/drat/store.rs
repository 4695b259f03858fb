//! Every clause of a formula and its proof, in one block of memory.

use std::ops::Not;

use rustc_hash::FxHashMap;

use crate::trusted::encode::clauses::Literal;
use crate::trusted::space::mix;
use crate::trusted::support::error::{Result, refuse};

/// The most words of four bytes that the clauses may take.
const MOST_WORDS: usize = 1 << 30;
/// A clause's length and its number stand before its literals.
const HEADER: usize = 2;

/// A literal as an index: twice its variable, and 1 if it is negative.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Lit(u32);

impl Lit {
    pub(super) fn of(literal: Literal) -> Self {
        Self(2 * literal.unsigned_abs() + u32::from(literal < 0))
    }

    pub(super) fn dimacs(self) -> Literal {
        self.variable() as Literal * (1 - 2 * (self.0 & 1) as Literal)
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    pub(super) fn variable(self) -> usize {
        self.index() / 2
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Where a clause starts in the store. A later clause is a greater one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Clause(u32);

#[derive(Default)]
pub(super) struct Store {
    /// The headers are kept as literals too, so that a clause can be lent as a slice.
    words: Vec<Lit>,
    count: u32,
}

impl Store {
    /// The literals must differ from each other.
    pub(super) fn add(&mut self, literals: &[Lit]) -> Result<Clause> {
        let start = self.words.len();
        if start + HEADER + literals.len() > MOST_WORDS {
            refuse!("its clauses are past the limit of {} GB", MOST_WORDS >> 28);
        }
        self.count += 1;
        self.words
            .extend([literals.len() as u32, self.count].map(Lit));
        self.words.extend_from_slice(literals);
        Ok(Clause(start as u32))
    }

    /// Its number in LRAT. They count from 1, in the order of adding.
    pub(super) fn id(&self, clause: Clause) -> usize {
        self.words[clause.0 as usize + 1].index()
    }

    pub(super) fn count(&self) -> usize {
        self.count as usize
    }

    fn range(&self, Clause(start): Clause) -> std::ops::Range<usize> {
        let first = start as usize + HEADER;
        first..first + self.words[start as usize].index()
    }

    pub(super) fn literals(&self, clause: Clause) -> &[Lit] {
        &self.words[self.range(clause)]
    }

    /// To change their order.
    pub(super) fn literals_mut(&mut self, clause: Clause) -> &mut [Lit] {
        let range = self.range(clause);
        &mut self.words[range]
    }
}

/// Finds a live clause by its literals, as that is all that a deletion states.
#[derive(Default)]
pub(super) struct Lookup {
    /// Each clause is at the hash of its literals, or at the first free key after it.
    slots: FxHashMap<u64, Slot>,
    sorted: Vec<Lit>,
}

#[derive(Clone, Copy)]
enum Slot {
    Live(Clause),
    /// A search has to go on past this key.
    Vacated,
}

/// The same for any order of the literals.
fn hash(literals: &[Lit]) -> u64 {
    let spread = |it: &Lit| u64::from(mix(it.0)) << 32 | u64::from(mix(!it.0));
    literals.iter().map(spread).fold(0, u64::wrapping_add)
}

impl Lookup {
    pub(super) fn insert(&mut self, clause: Clause, store: &Store) {
        let mut key = hash(store.literals(clause));
        while let Some(Slot::Live(_)) = self.slots.get(&key) {
            key = key.wrapping_add(1);
        }
        self.slots.insert(key, Slot::Live(clause));
    }

    /// Takes out one clause with just these literals, which ascend.
    pub(super) fn remove(&mut self, literals: &[Lit], store: &Store) -> Option<Clause> {
        let mut key = hash(literals);
        loop {
            if let Slot::Live(clause) = *self.slots.get(&key)? {
                store.literals(clause).clone_into(&mut self.sorted);
                self.sorted.sort_unstable();
                if self.sorted == literals {
                    match self.slots.contains_key(&key.wrapping_add(1)) {
                        true => self.slots.insert(key, Slot::Vacated),
                        false => self.slots.remove(&key),
                    };
                    return Some(clause);
                }
            }
            key = key.wrapping_add(1);
        }
    }
}
