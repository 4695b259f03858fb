//! Formulas as DIMACS files whose comments carry all that is needed to read a model.

use std::io::{BufRead, Write};

use serde::{Deserialize, Serialize};

use super::clauses::Literal;
use super::{Counts, Formula, Style, VERSION};
use crate::control::{Control, Pulse};
use crate::error::{Error, Result, refuse, require};
use crate::problem::case::Case;
use crate::problem::question::Question;
use crate::stored;
use crate::tokens::Tokens;

const MARK: &str = "c sidon-formula ";

/// The comment that says which formula a file holds.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Header {
    version: u32,
    pub(crate) question: Question,
    pub(crate) name: String,
    pub(crate) case: Case,
    pub(crate) style: Style,
}

impl Header {
    pub(crate) fn new(question: &Question, name: &str, case: &Case, style: Style) -> Self {
        Self {
            version: VERSION,
            question: question.clone(),
            name: name.into(),
            case: case.clone(),
            style,
        }
    }

    /// Reads the comments at the start of a file, and leaves `tokens` after them.
    pub(crate) fn read(tokens: &mut Tokens<impl BufRead>) -> Result<Self> {
        while tokens.peek_word()? == Some(b'c') {
            if let Some(json) = tokens.line()?.strip_prefix(MARK.as_bytes()) {
                let header: Self = stored::parse("formula", VERSION, json)?;
                return header.question.validate().map(|()| header);
            }
        }
        refuse!(
            "no `{}` comment: this is not a formula from `sidon encode`",
            MARK.trim_end()
        )
    }
}

/// Appends a clause in DIMACS form. The general formatter takes most of the time otherwise.
pub(crate) fn write_clause(
    out: &mut dyn Write,
    line: &mut Vec<u8>,
    clause: impl IntoIterator<Item = Literal>,
) -> Result<()> {
    line.clear();
    for literal in clause {
        line.extend_from_slice(itoa::Buffer::new().format(literal).as_bytes());
        line.push(b' ');
    }
    line.extend_from_slice(b"0\n");
    Ok(out.write_all(line)?)
}

impl Formula<'_> {
    pub(crate) fn counts(&self, control: &Control) -> Result<Counts> {
        let mut pulse = Pulse::new(control);
        self.emit(&mut |_| pulse.beat(1))
    }

    pub(crate) fn write(
        &self,
        header: &Header,
        out: &mut dyn Write,
        control: &Control,
    ) -> Result<Counts> {
        let Counts { variables, clauses } = self.counts(control)?;
        match header.name.as_str() {
            "whole" => writeln!(
                out,
                "c Satisfiable if and only if there is a {}.",
                header.question
            )?,
            name => writeln!(
                out,
                "c Case {name} of the question: is there a {}?",
                header.question
            )?,
        }
        writeln!(out, "{MARK}{}", serde_json::to_string(header)?)?;
        self.legend()
            .iter()
            .try_for_each(|line| writeln!(out, "c {line}"))?;
        writeln!(
            out,
            "c Variables above {} are auxiliary.\np cnf {variables} {clauses}",
            self.primaries()
        )?;
        let (mut line, mut pulse) = (Vec::new(), Pulse::new(control));
        self.emit(&mut |clause| {
            pulse
                .beat(1)
                .and_then(|()| write_clause(out, &mut line, clause.iter().copied()))
        })
    }

    /// Requires that the rest of the file holds exactly this formula, and hands on its clauses.
    pub(crate) fn compare(
        &self,
        tokens: &mut Tokens<impl BufRead>,
        emit: &mut super::Emit,
    ) -> Result<Counts> {
        let skip_comments = |tokens: &mut Tokens<_>| {
            while tokens.peek_word()? == Some(b'c') {
                tokens.skip_line()?;
            }
            Ok::<_, Error>(())
        };
        skip_comments(tokens)?;
        require!(
            tokens.word()? == b"p" && tokens.word()? == b"cnf",
            "the `p cnf` line is missing"
        );
        let stated = [tokens.integer()?, tokens.integer()?];
        let mut number = 0u64;
        let counts = self.emit(&mut |clause| {
            number += 1;
            skip_comments(tokens)?;
            for &literal in clause.iter().chain(&[0]) {
                require!(
                    tokens.integer()? == Some(literal.into()),
                    "clause {number} is not the one that the question gives"
                );
            }
            emit(clause)
        })?;
        skip_comments(tokens)?;
        require!(
            tokens.peek_word()?.is_none(),
            "it has more than the {number} clauses that the question gives"
        );
        require!(
            stated == [Some(counts.variables.into()), Some(number as i64)],
            "the counts in its `p cnf` line are wrong"
        );
        Ok(counts)
    }
}
