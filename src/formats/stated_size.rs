//! The sizes that a file can state, in its prose or by its format.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StatedSize {
    /// "12 points", "size 12".
    Points(u64),
    /// "7 x 11", in either order.
    Shape(u64, u64),
    /// "[11, 4, 5] code", "n = 11, k = 4".
    Code { n: u64, k: u64 },
    /// "in F_2^7".
    Space(u64),
    /// "t = 7" or "dimension 7", which may also be said of a code.
    Dimension(u64),
    /// "n = 12", which may be a size, a length or a dimension.
    LoneN(u64),
    /// "over GF(3)".
    Field(u64),
    /// "q = 4", which says nothing against a set: that may well lie in such a field.
    Alphabet(u64),
    /// The 3 of the line "15 7 3", which may be the code's distance or its field's order.
    OrderOrDistance(u64),
    /// "in GF(2^6)", by its degree: where field elements lie, or where a binary code comes from.
    Extension(u32),
    /// "4-bit S-box".
    Bits(u64),
    /// "in octal".
    Base(u32),
    /// "Exponents of alpha".
    Logarithms,
}
