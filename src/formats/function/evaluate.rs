//! From a polynomial over GF(2^m) to the table of its values.

use std::iter::Peekable;

use super::find::Formula;
use super::tokens::{TRACES, Token, is_letter, tokens};
use crate::code::algebra::field::{Field, Polynomial, prime_factors};
use crate::formats::elements::{conway, field_modulo};
use crate::io::text::quote;
use crate::trusted::space::Point;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::{Error, Result, refuse};

/// Brackets and towers of powers may lie this deep.
const DEEPEST: usize = 64;

/// A value for each x, or a single one for a constant.
type Values = Vec<Point>;

/// Multiplication by tables.
struct Logarithms {
    /// The powers of a primitive element, as far as they differ.
    powers: Vec<Point>,
    logarithms: Vec<usize>,
}

impl Logarithms {
    fn of(field: Field) -> Self {
        let order = (1 << field.degree()) - 1;
        let primes = prime_factors(order);
        let is_primitive = |&a: &Point| primes.iter().all(|p| field.power(a, order / p) != 1);
        let primitive = (1..=order as Point).find(is_primitive).unwrap_or(1);
        let powers = std::iter::successors(Some(1), |&a| Some(field.product(a, primitive)));
        let powers: Vec<Point> = powers.take(order as usize).collect();
        let mut logarithms = vec![0; powers.len() + 1];
        powers
            .iter()
            .enumerate()
            .for_each(|(i, &a)| logarithms[a as usize] = i);
        Self { powers, logarithms }
    }

    fn product(&self, a: Point, b: Point) -> Point {
        let sum = self.logarithms[a as usize] + self.logarithms[b as usize];
        Point::from(a != 0 && b != 0) * self.powers[sum % self.powers.len()]
    }

    /// A negative power of 0 is 0, as it is in the inverse function.
    fn power(&self, mut values: Values, exponent: i128) -> Values {
        let reduced = exponent.rem_euclid(self.powers.len() as i128) as usize;
        for a in &mut values {
            let power = self.powers[self.logarithms[*a as usize] * reduced % self.powers.len()];
            *a = Point::from(*a != 0 || exponent == 0) * power;
        }
        values
    }
}

fn combined(a: Values, b: Values, operation: impl Fn(Point, Point) -> Point) -> Values {
    let (mut long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    long.iter_mut()
        .zip(short.iter().cycle())
        .for_each(|(a, &b)| *a = operation(*a, b));
    long
}

/// Reads by recursive descent, and computes as it reads.
struct Evaluator<'a, 'c, Tokens: Iterator> {
    tokens: Peekable<Tokens>,
    variable: &'a str,
    /// The name that has been taken for the root of the modulus.
    root: Option<&'a str>,
    modulus: Polynomial,
    field: Field,
    tables: Logarithms,
    depth: usize,
    pulse: Pulse<'c>,
}

fn unexpected(token: Option<Token>) -> Error {
    Error::Invalid(match token {
        None => "the polynomial ends too soon".into(),
        Some(Token::Sign(sign)) => {
            format!("the polynomial has a stray {}", quote(&sign.to_string()))
        }
        Some(Token::Name(word) | Token::Number(word)) => {
            format!("the polynomial has a stray {}", quote(word))
        }
    })
}

fn in_range(exponent: Option<i128>) -> Result<i128> {
    exponent.ok_or_else(|| {
        Error::Invalid("an exponent of the polynomial is too large, or no integer".into())
    })
}

impl<'a, Tokens: Iterator<Item = Token<'a>>> Evaluator<'a, '_, Tokens> {
    fn takes(&mut self, sign: char) -> bool {
        self.tokens.next_if_eq(&Token::Sign(sign)).is_some()
    }

    fn deeper<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        if self.depth > DEEPEST {
            refuse!("the polynomial is nested more than {DEEPEST} deep");
        }
        read(self).inspect(|_| self.depth -= 1)
    }

    /// What follows an opening bracket, with the closing one.
    fn closed<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let inside = self.deeper(read)?;
        match self.takes(')') {
            true => Ok(inside),
            false => Err(unexpected(self.tokens.next())),
        }
    }

    fn sum(&mut self) -> Result<Values> {
        let mut sum = self.product()?;
        while self.takes('+') || self.takes('-') {
            sum = combined(sum, self.product()?, |a, b| a ^ b);
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Values> {
        let (mut product, mut may_be_cross) = (self.factor()?.0, false);
        loop {
            let is_divided = self.takes('/');
            let has_sign = is_divided || self.takes('*');
            let starts_factor =
                matches!(self.tokens.peek(), Some(Token::Name(_) | Token::Sign('(')));
            if !has_sign && !starts_factor {
                return Ok(product);
            }
            // A typeset cross has become an x by now.
            if !has_sign && may_be_cross {
                refuse!(
                    "an x between two factors of the polynomial may be a sign: write * for each product"
                );
            }
            let (factor, is_bare_x) = self.factor()?;
            may_be_cross = is_bare_x && !has_sign;
            let factor = if is_divided {
                self.tables.power(factor, -1)
            } else {
                factor
            };
            product = combined(product, factor, |a, b| self.tables.product(a, b));
        }
    }

    /// With whether it is the letter x alone.
    fn factor(&mut self) -> Result<(Values, bool)> {
        self.pulse.beat(self.tables.logarithms.len())?;
        let token = self.tokens.next();
        let base = match token {
            Some(Token::Sign('(')) => self.closed(Self::sum)?,
            Some(Token::Number("0")) => vec![0],
            Some(Token::Number("1")) => vec![1],
            Some(Token::Number(number)) => refuse!(
                "the polynomial's coefficient {} may be a multiple of 1 or an element's bits: write \
                 it in powers of a letter",
                quote(number)
            ),
            Some(Token::Name(name)) => self.named(name)?,
            _ => return Err(unexpected(token)),
        };
        if self.takes('^') {
            let exponent = self.exponent()?;
            return Ok((self.tables.power(base, exponent), false));
        }
        Ok((base, token == Some(Token::Name("x"))))
    }

    fn named(&mut self, name: &'a str) -> Result<Values> {
        let degree = self.field.degree();
        if name == self.variable {
            return Ok((0..1 << degree).collect());
        }
        if TRACES.contains(&name) {
            return self.trace();
        }
        if name == "Z" && self.takes('(') {
            let order = self.closed(Self::integer)?;
            let subfield = (1..=degree).find(|&k| degree.is_multiple_of(k) && order == 1 << k);
            if subfield.is_none() || (order > 2 && self.modulus != conway(degree)) {
                refuse!(
                    "GAP's Z({order}) needs the Conway polynomial of a field that holds it, and the modulus is {:#x}",
                    self.modulus
                );
            }
            return Ok(vec![self.field.root_of_unity(order as u64 - 1)]);
        }
        let is_variable = name.starts_with(['x', 'X']) && name != "xi";
        let is_of_other_field = name
            .strip_prefix('z')
            .and_then(|it| it.parse().ok())
            .is_some_and(|it: u32| it != degree);
        // Text from a PDF loses its carets, so `u11` may be a power.
        let may_be_power = name.ends_with(|c: char| c.is_ascii_digit())
            && !name.starts_with('z')
            && !name.ends_with(".1");
        if !is_letter(name) || may_be_power || is_variable || is_of_other_field {
            refuse!(
                "the polynomial has {}, which is neither its variable nor a generator of GF(2^{degree})",
                quote(name)
            );
        }
        match *self.root.get_or_insert(name) {
            root if root == name => Ok(vec![self.field.exp(1)]),
            root => refuse!(
                "the polynomial has both {} and {}: write its coefficients in one letter",
                quote(root),
                quote(name)
            ),
        }
    }

    /// What follows `Tr`: perhaps the degrees of the two fields, below and above in either order.
    fn trace(&mut self) -> Result<Values> {
        let (degree, mut indices) = (i128::from(self.field.degree()), Vec::new());
        while self.takes('_') || self.takes('^') {
            let is_braced = self.takes('(');
            indices.push(match self.tokens.next() {
                Some(Token::Name("n" | "m")) => None,
                Some(Token::Number(number)) => Some(in_range(number.parse().ok())?),
                other => return Err(unexpected(other)),
            });
            if is_braced && !self.takes(')') {
                return Err(unexpected(self.tokens.next()));
            }
        }
        let (to, from) = match indices[..] {
            [] | [None | Some(1)] => (1, degree),
            [Some(index)] if index == degree => (1, degree),
            [None, Some(to)] | [Some(to), None] => (to, degree),
            [Some(a), Some(b)] => (a.min(b), a.max(b)),
            _ => (0, 0),
        };
        if to == 0 || from % to != 0 || degree % from != 0 {
            refuse!(
                "a trace in the polynomial needs the degrees of two subfields of GF(2^{degree}), as in Tr_1^{degree}"
            );
        }
        if !self.takes('(') {
            return Err(unexpected(self.tokens.next()));
        }
        let inside = self.closed(Self::sum)?;
        let conjugates = (0..from / to).map(|i| self.tables.power(inside.clone(), 1 << (i * to)));
        Ok(conjugates.fold(vec![0], |sum, conjugate| {
            combined(sum, conjugate, |a, b| a ^ b)
        }))
    }

    /// A number, or arithmetic in brackets, with any sign before it and any power after it.
    fn exponent(&mut self) -> Result<i128> {
        let sign = if self.takes('-') { -1 } else { 1 };
        let base = match self.tokens.next() {
            Some(Token::Number(number)) => in_range(number.parse().ok())?,
            Some(Token::Sign('(')) => self.closed(Self::integer)?,
            other => return Err(unexpected(other)),
        };
        let power = if self.takes('^') {
            self.deeper(Self::exponent)?
        } else {
            1
        };
        in_range(
            power
                .try_into()
                .ok()
                .and_then(|power| base.checked_pow(power)?.checked_mul(sign)),
        )
    }

    fn integer(&mut self) -> Result<i128> {
        let mut sum = 0i128;
        loop {
            let mut product = self.exponent()?;
            while self.takes('*') {
                product = in_range(product.checked_mul(self.exponent()?))?;
            }
            sum = in_range(sum.checked_add(product))?;
            // A minus is left for the next term.
            if self.tokens.peek() != Some(&Token::Sign('-')) && !self.takes('+') {
                return Ok(sum);
            }
        }
    }
}

impl Formula<'_> {
    /// F(0), F(1), ..., where bit i of an element is its coefficient of the root's power i.
    pub(in crate::formats) fn table(
        self,
        modulus: Polynomial,
        control: &Control,
    ) -> Result<Vec<Point>> {
        self.require_plain_label()?;
        if self.variable == "$.1" && self.polynomial.contains('*') {
            refuse!("`$.1` may be both the variable and the field's generator: name them in Magma");
        }
        let field = field_modulo(modulus)?;
        let mut evaluator = Evaluator {
            tokens: tokens(self.polynomial.trim_end_matches(['.', '$'])).peekable(),
            variable: self.variable,
            root: None,
            modulus,
            field,
            tables: Logarithms::of(field),
            depth: 0,
            pulse: Pulse::new(control),
        };
        let values = evaluator.sum()?;
        match evaluator.tokens.next() {
            None => Ok(combined(values, vec![0; 1 << field.degree()], |a, b| a ^ b)),
            stray => Err(unexpected(stray)),
        }
    }
}
