//! The Walsh transform of a few points, made for use on millions of layers.

use crate::trusted::space::Point;

const LANES: usize = 16;
type Block = [i16; LANES];

/// Row x holds (-1)^(u.x) for each u: the transform of one point in its four lowest bits.
const SIGNS: [Block; LANES] = {
    let mut signs = [[0; LANES]; LANES];
    let mut i = 0;
    while i < LANES * LANES {
        let (x, u) = (i / LANES, i % LANES);
        signs[x][u] = 1 - 2 * ((x & u).count_ones() % 2) as i16;
        i += 1;
    }
    signs
};

/// The storage for one transform after another.
pub(super) struct Spectrum {
    t: u32,
    blocks: Vec<Block>,
}

impl Spectrum {
    pub(super) fn new(t: u32) -> Self {
        Self {
            t,
            blocks: vec![[0; LANES]; (1usize << t).div_ceil(LANES)],
        }
    }

    /// W(u) for every u. The points must be fewer than 2^15, as those of a Sidon set are.
    #[inline(always)]
    pub(super) fn of(&mut self, points: impl IntoIterator<Item = Point>) -> &[i16] {
        self.blocks.fill([0; LANES]);
        for x in points {
            let (block, signs) = (
                &mut self.blocks[x as usize / LANES],
                SIGNS[x as usize % LANES],
            );
            *block = std::array::from_fn(|u| block[u] + signs[u]);
        }
        self.butterflies()
    }

    /// The transform of these images of the latest values, modulo 2^16.
    #[inline(always)]
    pub(super) fn again(&mut self, image: impl Fn(i16) -> i16) -> &[i16] {
        let values = &mut self.blocks.as_flattened_mut()[..1 << self.t];
        values.iter_mut().for_each(|value| *value = image(*value));
        self.blocks.as_flattened_mut()[1 << self.t..].fill(0);
        // The four lowest bits, as a product with the matrix of signs.
        for block in &mut self.blocks {
            let mut sums: Block = [0; LANES];
            for (value, signs) in block.iter().zip(&SIGNS) {
                for (sum, sign) in sums.iter_mut().zip(signs) {
                    *sum = sum.wrapping_add(value.wrapping_mul(*sign));
                }
            }
            *block = sums;
        }
        self.butterflies()
    }

    #[inline(always)]
    fn butterflies(&mut self) -> &[i16] {
        // The other bits take a butterfly each, of whole blocks.
        for stage in 0..self.blocks.len().ilog2() {
            let half = 1 << stage;
            for pair in 0..self.blocks.len() / 2 {
                let low = pair + (pair & !(half - 1));
                let (a, b) = (self.blocks[low], self.blocks[low + half]);
                self.blocks[low] = std::array::from_fn(|u| a[u].wrapping_add(b[u]));
                self.blocks[low + half] = std::array::from_fn(|u| a[u].wrapping_sub(b[u]));
            }
        }
        &self.blocks.as_flattened()[..1 << self.t]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::space::walsh::{spectrum, transform};
    use crate::trusted::testing::{random_points, seeded};

    #[test]
    fn it_is_the_walsh_transform_each_time() {
        let mut rng = seeded(19);
        for t in 1..=10 {
            let mut storage = Spectrum::new(t);
            for count in [t as usize + 1, 0, 2] {
                let points = random_points(&mut rng, t, count);
                let values = storage.of(points.iter().copied()).iter();
                assert!(values.map(|&w| i32::from(w)).eq(spectrum(t, &points)));
                let mut squares: Vec<i32> = spectrum(t, &points).iter().map(|w| w * w).collect();
                transform(&mut squares);
                let values = storage.again(|w| w * w).iter();
                assert!(values.copied().eq(squares.iter().map(|&it| it as i16)));
            }
        }
    }
}
