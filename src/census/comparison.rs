//! The result of comparing two sets or two codes: a map, or a reason why there is none.

/// An invariant that tells two sets or codes apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// Its name.
    pub invariant: &'static str,
    /// Its value on each of the two.
    pub values: [String; 2],
}

pub(super) enum Comparison<M> {
    /// What sends the first onto the second.
    Map(M),
    Differs(Difference),
}

/// The invariant as a reason, if its values differ.
pub(super) fn differing<M>(invariant: &'static str, values: [String; 2]) -> Option<Comparison<M>> {
    (values[0] != values[1]).then_some(Comparison::Differs(Difference { invariant, values }))
}
