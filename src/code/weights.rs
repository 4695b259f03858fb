//! How many words of each weight a code has, by the Walsh transform and MacWilliams' identity.

use num_bigint::BigInt;
use rayon::prelude::*;

use super::Code;
use crate::trusted::space::walsh::spectrum;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

/// A whole distribution has about n^2 / 5 digits, which is 58 MB at this length.
const LONGEST_DISTRIBUTION: usize = 1 << 14;

/// The words of one weight in the dual code, as a term of MacWilliams' identity.
struct DualTerm {
    /// The length less twice that weight: the Walsh value of the columns.
    walsh: i64,
    /// Their number times the Krawtchouk polynomial, of the last degree and of the present one.
    before: BigInt,
    value: BigInt,
}

impl DualTerm {
    /// Goes on to this degree, by the three-term recurrence. The division is exact.
    fn advance(&mut self, length: usize, degree: usize) -> &BigInt {
        // In place, since allocation is most of the cost for a short code.
        self.before *= degree as i64 - length as i64 - 2;
        self.before += &self.value * self.walsh;
        self.before /= degree as u32;
        std::mem::swap(&mut self.before, &mut self.value);
        &self.value
    }
}

impl Code {
    /// The terms at degree 0.
    fn dual_terms(&self) -> Vec<DualTerm> {
        let n = self.length() as i64;
        let mut words = vec![0u32; self.length() + 1];
        for walsh in spectrum(self.checks, &self.columns) {
            words[(n - i64::from(walsh)) as usize / 2] += 1;
        }
        let present = (0..).zip(words).filter(|&(_, count)| count > 0);
        let term = |(weight, count): (i64, u32)| DualTerm {
            walsh: n - 2 * weight,
            before: BigInt::ZERO,
            value: count.into(),
        };
        present.map(term).collect()
    }

    /// The number of words of each weight from the minimum distance d to d + `more`. Empty for the
    /// code with no non-zero word.
    pub(crate) fn weights(&self, more: usize) -> Vec<(usize, BigInt)> {
        let (n, mut terms) = (self.length(), self.dual_terms());
        let counts = (1..=n).map(|weight| {
            let sum: BigInt = terms.iter_mut().map(|term| term.advance(n, weight)).sum();
            (weight, sum >> self.checks)
        });
        counts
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
        let (mut terms, mut counts) = (self.dual_terms(), vec![BigInt::from(1)]);
        let progress = control.progress("weights", n);
        for weight in 1..=n {
            control.check()?;
            let share = |terms: &mut [DualTerm]| -> BigInt {
                terms.iter_mut().map(|term| term.advance(n, weight)).sum()
            };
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
