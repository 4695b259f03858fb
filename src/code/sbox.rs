//! A function from F_2^m to itself, as the table of its values.

use super::algebra::hyperplane::Hyperplane;
use crate::trusted::space::Point;
use crate::trusted::space::affine::{Basis, frame_coordinates};
use crate::trusted::space::sums::sidon_fault;
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::limits;

/// The table of 2^m values F(0), F(1), ... below 2^m, for m from 1 to 12.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sbox(Vec<Point>);

/// The points x + 2^m F(x), from the 2^m values of a function to any number of bits.
pub(crate) fn graph(table: &[Point]) -> Vec<Point> {
    let (pairs, bits) = (table.iter().zip(0..), table.len().ilog2());
    pairs.map(|(value, x)| x | value << bits).collect()
}

impl Sbox {
    /// Refuses a table whose length is no such power of 2, or that has a value too large.
    pub fn new(table: Vec<Point>) -> Result<Self> {
        let length = table.len();
        if !length.is_power_of_two() || length == 1 {
            refuse!("an S-box has 2^m values, and this list has {length}");
        }
        if let Some(x) = table.iter().position(|&value| value as usize >= length) {
            let value = table[x];
            refuse!(
                "an S-box of {length} values has them all below {length}, but F({x}) = {value}"
            );
        }
        let bits = length.ilog2();
        limits::set_dimension((2 * bits).into())
            .map_err(|error| error.at(format!("the graph of an S-box on {bits} bits")))?;
        Ok(Self(table))
    }

    /// The function of degree at most 2 that agrees with `value` at the points of weight 0 to 2.
    pub(crate) fn quadratic(bits: u32, value: impl Fn(Point) -> Point) -> Self {
        let mut table: Vec<Point> = Vec::with_capacity(1 << bits);
        for x in 0..1usize << bits {
            let a = x & x.wrapping_neg();
            let b = (x ^ a) & (x ^ a).wrapping_neg();
            let c = x ^ a ^ b;
            // Such a function sums to zero over any span of three points.
            let others = [0, a, b, c, a ^ b, a ^ c, b ^ c];
            table.push(match c {
                0 => value(x as Point),
                _ => others.iter().fold(0, |sum, &y| sum ^ table[y]),
            });
        }
        Self(table)
    }

    pub(crate) fn bits(&self) -> u32 {
        self.0.len().ilog2()
    }

    pub(crate) fn at(&self, x: Point) -> Point {
        self.0[x as usize]
    }

    /// The points x + 2^m F(x).
    pub(crate) fn graph(&self) -> Vec<Point> {
        graph(&self.0)
    }

    pub(crate) fn is_apn(&self) -> bool {
        sidon_fault(2 * self.bits(), &self.graph()).is_none()
    }

    /// A largest hyperplane section of the graph, as a set of F_2^(2m-1).
    pub(crate) fn best_section(&self) -> Vec<Point> {
        let graph = self.graph();
        frame_coordinates(&Hyperplane::fullest(2 * self.bits(), &graph).section(&graph)).0
    }

    /// For each a != 0, the normal of the hyperplane that the sums F(x) + F(x + a) fill. It exists
    /// if the function is quadratic and APN.
    pub(crate) fn ortho_derivative(&self) -> Option<Vec<Point>> {
        let bits = self.bits();
        let units = || (0..bits).map(|i| 1 << i);
        let normal = |a: Point| {
            let mut basis = Basis::default();
            for unit in units() {
                basis.insert(self.at(0) ^ self.at(a) ^ self.at(unit) ^ self.at(a ^ unit));
            }
            // The first unit outside the hyperplane completes the basis, as its last member.
            let is_hyperplane = basis.rank == bits - 1;
            let outside = units().filter(|&unit| basis.express(unit) >> (bits - 1) == 1);
            is_hyperplane.then(|| outside.sum())
        };
        if *self != Self::quadratic(bits, |x| self.at(x)) {
            return None;
        }
        let normals = (1..1 << bits).map(normal);
        std::iter::once(Some(0)).chain(normals).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::algebra::field::Field;
    use crate::code::algebra::hyperplane::dot;

    fn power(bits: u32, exponent: u64) -> Sbox {
        let field = Field::new(bits);
        Sbox::new((0..1 << bits).map(|x| field.power(x, exponent)).collect()).unwrap()
    }

    #[test]
    fn exactly_the_quadratic_apn_powers_have_an_ortho_derivative() {
        let mut found = 0;
        for (bits, exponent) in itertools::iproduct!(3..=7, 1..40) {
            let sbox = power(bits, exponent);
            let degree = (exponent % ((1 << bits) - 1)).count_ones();
            let normals = sbox.ortho_derivative();
            assert_eq!(normals.is_some(), degree == 2 && sbox.is_apn());
            for (&normal, a) in normals.iter().flatten().zip(0..).skip(1) {
                let side = |x| dot(normal, sbox.at(x) ^ sbox.at(x ^ a));
                assert!(normal != 0 && (0..1 << bits).all(|x| side(x) == side(0)));
                found += 1;
            }
        }
        assert!(found > 1000, "{found}");
    }

    /// The published sizes for t = 17, 19 and 21 are these, with one more at 17 and 21.
    #[test]
    fn the_inverse_and_dobbertins_function_have_their_published_sections() {
        let sections = [(9, 510), (10, 339), (11, 2046)]
            .map(|(bits, exponent)| power(bits, exponent).best_section().len());
        assert_eq!(sections, [278, 552, 1068]);
    }
}
