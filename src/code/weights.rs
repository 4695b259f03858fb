//! How many words of each weight a code has, by the Walsh transform and MacWilliams' identity.

use std::ops::{AddAssign, DivAssign, MulAssign};

use num_bigint::BigInt;
use rayon::prelude::*;

use super::Code;
use crate::trusted::space::walsh::spectrum;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

/// A whole distribution has about n^2 / 5 digits, which is 58 MB at this length.
const LONGEST_DISTRIBUTION: usize = 1 << 14;

/// Up to this length all terms fit 128 bits: 2^24 words, times 2^93, times twice the length.
const LONGEST_IN_128_BITS: usize = 96;

/// `i128` or `BigInt`.
trait Integer: Clone + From<i64> + Into<BigInt> + AddAssign + MulAssign + DivAssign {}
impl Integer for i128 {}
impl Integer for BigInt {}

/// The words of one weight in the dual code, as a term of MacWilliams' identity.
struct DualTerm<N> {
    /// The length less twice that weight: the Walsh value of the columns.
    walsh: i64,
    /// Their number times the Krawtchouk polynomial, of the last degree and of the present one.
    before: N,
    value: N,
}

/// Takes the terms on to this degree by the three-term recurrence, and returns their sum.
fn advance<N: Integer>(terms: &mut [DualTerm<N>], length: usize, degree: usize) -> BigInt {
    let (length, degree, mut sum) = (length as i64, degree as i64, N::from(0));
    for DualTerm {
        walsh,
        before,
        value,
    } in terms
    {
        let mut next = value.clone();
        next *= N::from(*walsh);
        *before *= N::from(degree - length - 2);
        *before += next;
        // The division is exact.
        *before /= N::from(degree);
        std::mem::swap(before, value);
        sum += value.clone();
    }
    sum.into()
}

impl Code {
    /// The number of words of each weight in the dual code.
    pub(crate) fn dual_weights(&self) -> Vec<u32> {
        let mut words = vec![0; self.length() + 1];
        for walsh in spectrum(self.checks, &self.columns) {
            words[(self.length() as i64 - i64::from(walsh)) as usize / 2] += 1;
        }
        words
    }

    /// The terms at degree 0.
    fn dual_terms<N: Integer>(&self, dual_weights: &[u32]) -> Vec<DualTerm<N>> {
        let n = self.length() as i64;
        let present = (0..)
            .zip(dual_weights.iter().copied())
            .filter(|&(_, count)| count > 0);
        let term = |(weight, count): (i64, u32)| DualTerm {
            walsh: n - 2 * weight,
            before: N::from(0),
            value: N::from(count.into()),
        };
        present.map(term).collect()
    }

    /// The number of words of each weight from the minimum distance d to d + `more`. Empty for the
    /// code with no non-zero word.
    pub(crate) fn weights(&self, more: usize) -> Vec<(usize, BigInt)> {
        self.weights_from(&self.dual_weights(), more)
    }

    /// The same, from the result of [`Self::dual_weights`].
    pub(crate) fn weights_from(&self, dual: &[u32], more: usize) -> Vec<(usize, BigInt)> {
        match self.length() <= LONGEST_IN_128_BITS {
            true => self.weights_in::<i128>(dual, more),
            false => self.weights_in::<BigInt>(dual, more),
        }
    }

    fn weights_in<N: Integer>(&self, dual: &[u32], more: usize) -> Vec<(usize, BigInt)> {
        let (n, mut terms) = (self.length(), self.dual_terms::<N>(dual));
        (1..=n)
            .map(|weight| (weight, advance(&mut terms, n, weight) >> self.checks))
            .skip_while(|(_, count)| *count == BigInt::ZERO)
            .take(more + 1)
            .collect()
    }

    /// The number of words of each weight from 0 to the length, in decimal.
    pub(crate) fn weight_distribution(&self, control: &Control) -> Result<Vec<String>> {
        let n = self.length();
        if n > LONGEST_DISTRIBUTION {
            refuse!("the length {n} is past the limit of {LONGEST_DISTRIBUTION} for --weights");
        }
        let (mut terms, mut counts) =
            (self.dual_terms(&self.dual_weights()), vec![BigInt::from(1)]);
        let progress = control.progress("weights", n);
        for weight in 1..=n {
            control.check()?;
            let share = |terms: &mut [DualTerm<BigInt>]| advance(terms, n, weight);
            counts.push(terms.par_chunks_mut(64).map(share).sum::<BigInt>() >> self.checks);
            progress.step();
        }
        let decimal = |count: &BigInt| control.check().map(|()| count.to_string());
        counts.par_iter().map(decimal).collect()
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::Rng;

    use super::*;
    use crate::trusted::testing::seeded;

    #[test]
    fn the_distribution_is_that_of_a_list_of_all_words() {
        let mut rng = seeded(15);
        for _ in 0..200 {
            let (n, t) = (rng.random_range(1..=12), rng.random_range(0..=8));
            let columns = (0..n).map(|_| rng.random_range(0..1 << t)).collect_vec();
            let mut expected = vec![0; n + 1];
            for word in columns.iter().powerset() {
                expected[word.len()] += u32::from(word.iter().fold(0, |sum, &x| sum ^ x) == 0);
            }
            let found = Code::of_columns(columns).weight_distribution(&Control::default());
            assert_eq!(
                found.unwrap(),
                expected.iter().map(u32::to_string).collect_vec()
            );
        }
    }

    #[test]
    fn the_longest_codes_in_128_bits_do_not_overflow() {
        let mut rng = seeded(17);
        for t in [0, 1, 16] {
            let columns = (0..LONGEST_IN_128_BITS).map(|_| rng.random_range(0..1 << t));
            let code = Code::of_columns(columns.collect());
            assert_eq!(
                code.weights(96),
                code.weights_in::<BigInt>(&code.dual_weights(), 96)
            );
        }
    }

    #[test]
    fn a_long_code_has_all_its_words_and_a_longer_one_is_refused() {
        let (mut rng, control) = (seeded(16), Control::default());
        let code = Code::of_columns((0..700).map(|_| rng.random_range(0..1 << 14)).collect());
        let counts = code.weight_distribution(&control).unwrap();
        let words: BigInt = counts.iter().map(|it| it.parse::<BigInt>().unwrap()).sum();
        assert_eq!((counts.len(), words), (701, BigInt::from(1) << 686));
        let longer = Code::of_columns(vec![1; LONGEST_DISTRIBUTION + 1]);
        assert!(longer.weight_distribution(&control).is_err());
    }
}
