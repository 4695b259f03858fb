//! Sets of vertices, one bit each.

/// A set of up to 64 W vertices. Vertex v is bit v mod 64 of word v / 64.
#[derive(Clone, Copy)]
pub(super) struct Mask<const W: usize>(pub(super) [u64; W]);

/// The word that holds a vertex. The remainder changes nothing, but spares a bounds check.
#[inline(always)]
pub(super) fn word_of<const W: usize>(vertex: usize) -> usize {
    debug_assert!(vertex < 64 * W);
    vertex / 64 % W
}

impl<const W: usize> Mask<W> {
    pub(super) const EMPTY: Self = Self([0; W]);

    /// The vertices below n.
    #[inline(always)]
    pub(super) fn first(n: usize) -> Self {
        debug_assert!(n <= 64 * W);
        Self(std::array::from_fn(|word| {
            match n.saturating_sub(64 * word) {
                bits @ 0..64 => (1 << bits) - 1,
                _ => u64::MAX,
            }
        }))
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    pub(super) fn and(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, vertex: usize) {
        self.0[word_of::<W>(vertex)] &= !(1 << (vertex % 64));
    }

    #[inline(always)]
    pub(super) fn pop_last(&mut self) -> Option<usize> {
        let word = (0..W).rev().find(|&word| self.0[word] != 0)?;
        let vertex = 64 * word + self.0[word].ilog2() as usize;
        self.remove(vertex);
        Some(vertex)
    }
}
