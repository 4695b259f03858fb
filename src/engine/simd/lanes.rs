//! Arithmetic modulo 2^32 in sixteen lanes, and Walsh transforms made of it.

use super::portable::{Isa, Portable};

pub(crate) const LANE_BITS: u32 = 4;
pub(crate) const LANES: usize = 1 << LANE_BITS;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub(crate) struct Lanes(pub(crate) [u32; LANES]);

/// Entry x has (-1)^(u.x) in lane u.
const SIGNS: [Lanes; LANES] = {
    let mut signs = [Lanes([1; LANES]); LANES];
    let mut i = 0;
    while i < LANES * LANES {
        let (x, u) = (i / LANES, i % LANES);
        if (x & u).count_ones() % 2 == 1 {
            signs[x].0[u] = u32::MAX;
        }
        i += 1;
    }
    signs
};

impl Lanes {
    #[inline(always)]
    pub(crate) fn all(value: u32) -> Self {
        Self([value; LANES])
    }
}

/// The first seven work lane by lane. The rest are built from those.
pub(crate) trait LaneIsa: Isa {
    fn plus(self, a: Lanes, b: Lanes) -> Lanes;
    fn minus(self, a: Lanes, b: Lanes) -> Lanes;
    fn times(self, a: Lanes, b: Lanes) -> Lanes;
    fn xor(self, a: Lanes, b: Lanes) -> Lanes;
    /// Each of `bits` must be under 32.
    fn shifted_left(self, a: Lanes, bits: Lanes) -> Lanes;
    fn shifted_right(self, a: Lanes, bits: Lanes) -> Lanes;
    /// Lane u gets lane u + `shift`, in F_2^4.
    fn translated(self, a: Lanes, shift: u32) -> Lanes;

    /// The value times (-1)^(u.x) in each lane u.
    #[inline(always)]
    fn spread(self, value: u32, x: u32) -> Lanes {
        self.times(SIGNS[x as usize % LANES], Lanes::all(value))
    }

    /// The sum of each lane u times (-1)^(u.x).
    #[inline(always)]
    fn gather(self, a: Lanes, x: u32) -> u32 {
        let mut sums = self.times(SIGNS[x as usize % LANES], a);
        for half in [8, 4, 2, 1] {
            sums = self.plus(sums, self.translated(sums, half));
        }
        sums.0[0]
    }

    /// The Walsh transform across the lanes.
    #[inline(always)]
    fn across(self, mut a: Lanes) -> Lanes {
        for half in [8, 4, 2, 1] {
            a = self.plus(
                self.translated(a, half),
                self.times(a, SIGNS[half as usize]),
            );
        }
        a
    }

    /// The Walsh transform of each lane down the rows, two stages at a time.
    #[inline(always)]
    fn down(self, rows: &mut [Lanes]) {
        let mut quarter = 1;
        while 4 * quarter <= rows.len() {
            for block in rows.chunks_exact_mut(4 * quarter) {
                let (low, high) = block.split_at_mut(2 * quarter);
                let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
                for i in 0..quarter {
                    let low = [self.plus(a[i], b[i]), self.minus(a[i], b[i])];
                    let high = [self.plus(c[i], d[i]), self.minus(c[i], d[i])];
                    (a[i], c[i]) = (self.plus(low[0], high[0]), self.minus(low[0], high[0]));
                    (b[i], d[i]) = (self.plus(low[1], high[1]), self.minus(low[1], high[1]));
                }
            }
            quarter *= 4;
        }
        if quarter < rows.len() {
            let (low, high) = rows.split_at_mut(quarter);
            for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = (self.plus(*a, *b), self.minus(*a, *b));
            }
        }
    }
}

macro_rules! lane_by_lane {
    ($($name:ident: $operation:expr,)*) => {$(
        #[inline(always)]
        fn $name(self, mut a: Lanes, b: Lanes) -> Lanes {
            for lane in 0..LANES {
                a.0[lane] = $operation(a.0[lane], b.0[lane]);
            }
            a
        }
    )*};
}

impl LaneIsa for Portable {
    lane_by_lane! {
        plus: u32::wrapping_add,
        minus: u32::wrapping_sub,
        times: u32::wrapping_mul,
        xor: std::ops::BitXor::bitxor,
        shifted_left: u32::wrapping_shl,
        shifted_right: u32::wrapping_shr,
    }

    #[inline(always)]
    fn translated(self, a: Lanes, shift: u32) -> Lanes {
        let mut moved = a;
        for lane in 0..LANES {
            moved.0[lane] = a.0[(lane ^ shift as usize) % LANES];
        }
        moved
    }
}
