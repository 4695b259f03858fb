//! Holding a stored DIMACS file to the formula that it should be.

use std::io::BufRead;

use super::CaseFormula;
use super::clauses::{Counts, Emit};
use crate::trusted::support::error::{Result, require};
use crate::trusted::support::tokens::Tokens;

impl CaseFormula {
    /// Requires that the rest of the file holds exactly this formula. The clauses that go to `emit`
    /// are those built here, never those read.
    pub(crate) fn compare(
        &self,
        tokens: &mut Tokens<impl BufRead>,
        emit: &mut Emit,
    ) -> Result<Counts> {
        tokens.skip_comments()?;
        require!(
            tokens.word()? == b"p" && tokens.word()? == b"cnf",
            "the `p cnf` line is missing"
        );
        let stated = [tokens.integer()?, tokens.integer()?];
        let mut number = 0;
        let counts = self.emit(&mut |clause| {
            number += 1;
            tokens.skip_comments()?;
            for &literal in clause.iter().chain(&[0]) {
                require!(
                    tokens.integer()? == Some(literal.into()),
                    "clause {number} is not the one that the question gives"
                );
            }
            emit(clause)
        })?;
        tokens.skip_comments()?;
        require!(
            tokens.peek_word()?.is_none(),
            "it has more than the {number} clauses that the question gives"
        );
        require!(
            stated == [Some(counts.variables.into()), Some(counts.clauses as i64)],
            "the counts in its `p cnf` line are wrong"
        );
        Ok(counts)
    }
}
