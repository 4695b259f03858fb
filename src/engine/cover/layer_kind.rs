//! The size and the cap that a search for layers is given.

/// What is asked of a layer X beside a section A.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct LayerKind {
    pub(crate) size: usize,
    /// The cap on the Walsh values of A and X together: |W_A(u)| + |W_X(u)|, for any u != 0.
    pub(crate) cap: usize,
}
