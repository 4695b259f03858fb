//! Elements of GF(2^t) as points: their coefficients in the powers of a generator.

use super::numeral;
use crate::code::algebra::field::{Field, Polynomial};
use crate::trusted::space::Point;
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::limits::SET_DIMENSION;

/// The Conway polynomials of degree 1 to 24, as GAP's `ConwayPolynomial(2, m)` gives them.
const CONWAY: [Polynomial; SET_DIMENSION as usize] = [
    0x3, 0x7, 0xb, 0x13, 0x25, 0x5b, 0x83, 0x11d, 0x211, 0x46f, 0x805, 0x10eb, 0x201b, 0x40a9,
    0x8035, 0x1002d, 0x20009, 0x41403, 0x80027, 0x1006f3, 0x200065, 0x401f61, 0x800021, 0x101e6a9,
];

/// For a degree from 1 to 24.
pub(super) fn conway(degree: u32) -> Polynomial {
    CONWAY[degree as usize - 1]
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Generator {
    /// The one letter of the file's polynomials.
    Letter,
    /// GAP's `Z(2^m)`: a root of the Conway polynomial of this degree.
    Conway(u32),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Power {
    pub(super) generator: Generator,
    pub(super) exponent: u64,
}

impl Power {
    pub(super) const ONE: Self = Self {
        generator: Generator::Conway(1),
        exponent: 0,
    };
}

/// The field elements of a file, and what it says of their field.
#[derive(Default)]
pub(super) struct Elements {
    /// Each element is a sum of powers.
    pub(super) sums: Vec<Vec<Power>>,
    /// How many powers the text has named so far.
    pub(super) terms: usize,
    /// Whether the entries are elements that a program has turned into integers.
    pub(super) are_given_as_integers: bool,
    pub(super) letter: Option<String>,
    /// The m of a field GF(2^m) that the data names.
    pub(super) degree: Option<u32>,
    pub(super) modulus: Option<Polynomial>,
}

/// The elements as points of F_2^t.
pub(super) struct Coordinates {
    pub(super) points: Vec<Point>,
    pub(super) t: Option<u32>,
}

/// A polynomial in the letter, if its degree allows it as a modulus.
pub(super) fn polynomial(sum: &[Power]) -> Option<Polynomial> {
    let term =
        |power: &Power| (power.exponent <= SET_DIMENSION.into()).then(|| 1 << power.exponent);
    sum.iter()
        .try_fold(0, |polynomial, power| Some(polynomial ^ term(power)?))
}

/// Reads a modulus for [`Hints`](crate::Hints): an integer such as 0x11d, a polynomial such as
/// x^8+x^4+x^3+x^2+1, or a field such as GF(2^8) for its Conway polynomial.
pub fn parse_modulus(text: &str) -> Result<u64> {
    let power = |term: &str| {
        let exponent = match term.trim().trim_start_matches(char::is_alphabetic) {
            rest if rest == term.trim() => (rest == "1").then_some(0)?,
            "" => 1,
            rest => rest
                .strip_prefix('^')
                .or(rest.strip_prefix("**"))?
                .parse()
                .ok()?,
        };
        Some(Power {
            generator: Generator::Letter,
            exponent,
        })
    };
    let written_out = || polynomial(&text.split('+').map(power).collect::<Option<Vec<_>>>()?);
    let is_its_field =
        |m: &u32| [format!("GF(2^{m})"), format!("GF({})", 1 << m)].contains(&text.into());
    let of_field = || (1..=SET_DIMENSION).find(is_its_field).map(conway);
    let modulus = numeral::value(text, 10)
        .or_else(written_out)
        .or_else(of_field);
    let Some(modulus) = modulus else {
        refuse!(
            "expected a polynomial such as 0x11d or x^8+x^4+x^3+x^2+1, or a field such as GF(2^8)"
        )
    };
    field_modulo(modulus).map(|_| modulus)
}

pub(super) fn field_modulo(modulus: Polynomial) -> Result<Field> {
    match Field::with_modulus(modulus).filter(|field| field.degree() <= SET_DIMENSION) {
        Some(field) => Ok(field),
        None => {
            refuse!(
                "the modulus {modulus:#x} is no irreducible polynomial of degree 1 to \
                 {SET_DIMENSION}"
            )
        }
    }
}

impl Elements {
    fn powers(&self) -> impl Iterator<Item = &Power> {
        self.sums.iter().flatten()
    }

    /// Whether they are too few to span a space that holds them, and in x or in no known field.
    pub(super) fn look_like_functions(&self, knows_field: bool) -> bool {
        let degree = self.powers().map(|power| power.exponent).max();
        let is_in_x = self.letter.iter().any(|it| it.eq_ignore_ascii_case("x"));
        (is_in_x || !knows_field)
            && Some(self.sums.len() as u64) <= degree.min(Some(SET_DIMENSION.into()))
    }

    /// `modulus` and `t` are the user's flags.
    pub(super) fn coordinates(
        &self,
        modulus: Option<Polynomial>,
        t: Option<u32>,
    ) -> Result<Coordinates> {
        let subfields = self.powers().filter_map(|power| match power.generator {
            Generator::Conway(degree @ 2..) => Some(degree),
            _ => None,
        });
        let subfields: std::collections::BTreeSet<u32> = subfields.collect();
        if let Some((flag, stated)) = modulus
            .zip(self.modulus)
            .filter(|(flag, stated)| flag != stated)
        {
            refuse!("its elements are modulo {stated:#x}, and --modulus says {flag:#x}");
        }
        let modulus = modulus.or(self.modulus);
        if subfields.is_empty() {
            return modulus.map_or_else(
                || self.as_written(),
                |modulus| self.reduced(field_modulo(modulus)?),
            );
        }
        if let Some(letter) = &self.letter {
            refuse!("it mixes GAP's Z(q) with the letter `{letter}`");
        }
        let holds_all = |degree: &u32| {
            subfields
                .iter()
                .all(|subfield| degree.is_multiple_of(*subfield))
        };
        let asked = modulus.map(Polynomial::ilog2).or(t);
        let Some(degree) = asked
            .into_iter()
            .chain(1..=SET_DIMENSION)
            .filter(|m| (1..=SET_DIMENSION).contains(m))
            .find(holds_all)
        else {
            refuse!("its elements lie in no one field up to GF(2^{SET_DIMENSION})");
        };
        let conway = conway(degree);
        if modulus.is_some_and(|modulus| modulus != conway) {
            refuse!("GAP's Z(2^{degree}) is a root of {conway:#x}; leave out --modulus");
        }
        self.reduced(field_modulo(conway)?)
    }

    fn reduced(&self, field: Field) -> Result<Coordinates> {
        let t = field.degree();
        if let Some(degree) = self.degree.filter(|&degree| degree != t) {
            refuse!("its elements lie in GF(2^{degree}), but the modulus has degree {t}");
        }
        let value = |power: &Power| match power.generator {
            Generator::Letter => field.exp(power.exponent),
            // Conway polynomials are chosen so that this root of unity is the subfield's own
            // generator.
            Generator::Conway(degree) => {
                field.power(field.root_of_unity((1 << degree) - 1), power.exponent)
            }
        };
        let points = self
            .sums
            .iter()
            .map(|sum| sum.iter().fold(0, |point, power| point ^ value(power)));
        Ok(Coordinates {
            points: points.collect(),
            t: Some(t),
        })
    }

    /// Without a modulus, only polynomials that are already reduced can be read.
    fn as_written(&self) -> Result<Coordinates> {
        let letter = self.letter.as_deref().unwrap_or("x");
        let highest = self.powers().map(|power| power.exponent).max().unwrap_or(0);
        // Sage calls the generator of GF(2^6) z6.
        let named = letter
            .strip_prefix('z')
            .and_then(|degree| degree.parse().ok());
        let degree = self
            .degree
            .or(named)
            .filter(|degree| (1..=SET_DIMENSION).contains(degree));
        let are_reduced = match degree {
            Some(degree) => highest < degree.into(),
            None => {
                highest < 2
                    || (highest < SET_DIMENSION.into() && self.sums.iter().any(|sum| sum.len() > 1))
            }
        };
        if !are_reduced {
            let degree = degree.unwrap_or(8);
            refuse!(
                "powers such as {letter}^{highest} depend on the field's modulus: give it with \
                 --modulus, such as --modulus {:#x} for the Conway polynomial of GF(2^{degree})",
                conway(degree)
            );
        }
        let points = self
            .sums
            .iter()
            .map(|sum| polynomial(sum).unwrap_or(0) as Point);
        Ok(Coordinates {
            points: points.collect(),
            t: degree,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::algebra::field::prime_factors;

    #[test]
    fn the_conway_polynomials_are_primitive_and_agree_on_subfields() {
        for (modulus, degree) in CONWAY.into_iter().zip(1..) {
            let (field, order) = (field_modulo(modulus).unwrap(), (1 << degree) - 1);
            assert_eq!(field.degree(), degree);
            assert!(
                prime_factors(order)
                    .iter()
                    .all(|prime| field.exp(order / prime) != 1)
            );
            for subfield in (1..=degree).filter(|subfield| degree % subfield == 0) {
                let root = field.root_of_unity((1 << subfield) - 1);
                assert_eq!(
                    field.minimal_polynomial(root),
                    CONWAY[subfield as usize - 1]
                );
            }
        }
    }

    #[test]
    fn a_modulus_is_an_integer_or_a_polynomial_and_irreducible() {
        for text in [
            "0x11b",
            "283",
            "0b100011011",
            "x^8 + x^4 + x^3 + x + 1",
            "1+w+w**3+w**4+w**8",
        ] {
            assert_eq!(parse_modulus(text), Ok(0x11b), "{text}");
        }
        for text in [
            "0",
            "1",
            "0x15",
            "0x11c",
            "x^99+1",
            "x^2+2",
            "0x2000009",
            "99999999999999999999999",
        ] {
            assert!(parse_modulus(text).is_err(), "{text}");
        }
        // The numbers of irreducible polynomials of degree 1 to 8.
        let count = |degree: u32| {
            (1 << degree..2 << degree)
                .filter(|&it| field_modulo(it).is_ok())
                .count()
        };
        assert_eq!(
            [1, 2, 3, 4, 5, 6, 7, 8].map(count),
            [2, 1, 2, 3, 6, 9, 18, 30]
        );
    }
}
