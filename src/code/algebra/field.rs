//! Polynomials over F_2 and the fields GF(2^m), with elements as integers.

use crate::trusted::space::Point;

/// A polynomial over F_2: bit i is the coefficient of x^i.
pub(crate) type Polynomial = u64;

pub(crate) fn polynomial_product(a: Polynomial, b: Polynomial) -> Polynomial {
    crate::trusted::space::bitset::ones(b).fold(0, |product, i| product ^ a << i)
}

pub(crate) fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut p = 2;
    while p * p <= n {
        if n.is_multiple_of(p) {
            primes.push(p);
        }
        while n.is_multiple_of(p) {
            n /= p;
        }
        p += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}

fn remainder(mut polynomial: Polynomial, modulus: Polynomial) -> Polynomial {
    while polynomial >> modulus.ilog2() != 0 {
        polynomial ^= modulus << (polynomial.ilog2() - modulus.ilog2());
    }
    polynomial
}

/// GF(2^m), as the polynomials modulo an irreducible one of degree m.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    degree: u32,
    modulus: Polynomial,
}

impl Field {
    /// Takes the least primitive polynomial of this degree, such as 0x11d for m = 8.
    pub(crate) fn new(degree: u32) -> Self {
        let order = (1 << degree) - 1;
        let primes = prime_factors(order);
        let mut field = Self {
            degree,
            modulus: 1 << degree | 1,
        };
        // If x has order 2^m - 1, every non-zero residue is a unit, so the ring is a field.
        while field.exp(order) != 1 || primes.iter().any(|p| field.exp(order / p) == 1) {
            field.modulus += 2;
        }
        field
    }

    /// The field with this modulus, if it is irreducible and its residues fit a point.
    pub(crate) fn with_modulus(modulus: Polynomial) -> Option<Self> {
        let degree = modulus
            .checked_ilog2()
            .filter(|degree| (1..Point::BITS).contains(degree))?;
        let mut divisors = 2..2 << (degree / 2);
        divisors
            .all(|divisor| remainder(modulus, divisor) != 0)
            .then_some(Self { degree, modulus })
    }

    pub(crate) fn degree(self) -> u32 {
        self.degree
    }

    pub(crate) fn product(self, a: Point, b: Point) -> Point {
        remainder(polynomial_product(a.into(), b.into()), self.modulus) as Point
    }

    pub(crate) fn power(self, base: Point, exponent: u64) -> Point {
        (0..u64::BITS - exponent.leading_zeros())
            .rev()
            .fold(1, |power, bit| {
                let square = self.product(power, power);
                if exponent >> bit & 1 == 1 {
                    self.product(square, base)
                } else {
                    square
                }
            })
    }

    /// A power of the generator x.
    pub(crate) fn exp(self, exponent: u64) -> Point {
        self.power(2, exponent)
    }

    /// An element of the given order, which must divide 2^m - 1.
    pub(crate) fn root_of_unity(self, order: u64) -> Point {
        self.exp(((1 << self.degree) - 1) / order)
    }

    pub(crate) fn trace(self, a: Point) -> Point {
        (0..self.degree).fold(0, |sum, i| sum ^ self.power(a, 1 << i))
    }

    /// The least polynomial with root `a`: the first dependency among its powers.
    pub(crate) fn minimal_polynomial(self, a: Point) -> Polynomial {
        let mut basis = crate::trusted::space::affine::Basis::default();
        let mut power = 1;
        while basis.insert(power) {
            power = self.product(power, a);
        }
        1 << basis.rank | Polynomial::from(basis.express(power))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_have_the_usual_moduli() {
        for (degree, modulus) in [(1, 0b11), (2, 0b111), (5, 0b100101), (8, 0x11d)] {
            let field = Field::new(degree);
            assert_eq!(field.modulus, modulus);
            assert_eq!(field.minimal_polynomial(field.exp(1)), modulus);
        }
    }
}
