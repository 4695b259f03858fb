//! Formulas as DIMACS files whose comments carry all that is needed to read a model.

mod assumptions;
mod variables;

use std::cell::OnceCell;
use std::io::Write;

use serde::{Deserialize, Serialize};

use crate::trusted::encode::CaseFormula;
use crate::trusted::encode::clauses::{Counts, Literal};
use crate::trusted::encode::style::{Style, Symmetry};
use crate::trusted::problem::case::{Case, CaseForm, CaseName};
use crate::trusted::problem::condition::Condition;
use crate::trusted::problem::question::Question;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::Result;
use crate::trusted::support::stored;

/// The format version of formulas, in DIMACS and the other forms.
pub(crate) const VERSION: u32 = 1;
/// Version 2 added the formulas for four layers, and only they have it.
const FOUR_LAYERS_VERSION: u32 = 2;
/// Version 3 added those for maximal sets and for exact sizes, and only they have it.
const EXACT_VERSION: u32 = 3;
/// Version 4 added those that assume nothing, OPB, WCNF, and the cases in the comment of iCNF.
pub(crate) const NEWEST_VERSION: u32 = 4;

/// The files whose comments say which formula they hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FileKind {
    Dimacs,
    Opb,
    Wcnf,
    Icnf,
}

impl FileKind {
    pub(crate) const ALL: [Self; 4] = [Self::Dimacs, Self::Opb, Self::Wcnf, Self::Icnf];

    /// How that comment starts.
    pub(crate) fn mark(self) -> &'static str {
        match self {
            Self::Dimacs => "c sidon-formula ",
            Self::Opb => "* sidon-opb ",
            Self::Wcnf => "c sidon-wcnf ",
            Self::Icnf => "c sidon-icnf ",
        }
    }
}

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
    fn new(kind: FileKind, question: &Question, name: CaseName, case: &Case, style: Style) -> Self {
        let needs_exact_size = |condition| match condition {
            Condition::Maximal => true,
            Condition::KeptBy(_) | Condition::Containing(_) => false,
        };
        Self {
            version: match case.form {
                _ if kind != FileKind::Dimacs || style.symmetry == Symmetry::None => NEWEST_VERSION,
                _ if style.exact || question.conditions().any(needs_exact_size) => EXACT_VERSION,
                CaseForm::FourLayers { .. } => FOUR_LAYERS_VERSION,
                _ => VERSION,
            },
            question: question.clone(),
            name: name.to_string(),
            case: case.clone(),
            style,
        }
    }

    pub(crate) fn parse(json: &[u8]) -> Result<Self> {
        let header: Self = stored::parse("formula", NEWEST_VERSION, json)?;
        header.question.validate().map(|()| header)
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

/// A case's formula, for solvers: it can be counted and written, and its models read.
pub(crate) struct Cnf<'a> {
    pub(crate) case: &'a Case,
    style: Style,
    pub(crate) formula: CaseFormula,
    /// Counting makes every clause, so it is done once.
    counts: OnceCell<Counts>,
}

impl<'a> Cnf<'a> {
    pub(crate) fn new(case: &'a Case, style: Style) -> Result<Self> {
        Ok(Self {
            case,
            style,
            formula: CaseFormula::new(case, style)?,
            counts: OnceCell::new(),
        })
    }

    pub(crate) fn counts(&self, control: &Control) -> Result<Counts> {
        if let Some(&counts) = self.counts.get() {
            return Ok(counts);
        }
        let mut pulse = Pulse::new(control);
        let counts = self.formula.emit(&mut |_| pulse.beat(1))?;
        Ok(*self.counts.get_or_init(|| counts))
    }

    /// What is assumed, and what the variables mean, line by line.
    pub(crate) fn description(&self, question: &Question) -> Vec<String> {
        let auxiliary = format!(
            "Variables above {} are auxiliary.",
            self.formula.primaries()
        );
        [self.assumptions(question), self.legend(), vec![auxiliary]].concat()
    }

    /// The comments of a file that holds it as the case `name` of the question.
    pub(crate) fn write_comments(
        &self,
        kind: FileKind,
        question: &Question,
        name: CaseName,
        out: &mut dyn Write,
    ) -> Result<()> {
        let headline = match (kind, name) {
            (FileKind::Wcnf, _) if self.case.n == 1 && question.is_plain() => format!(
                "The hard clauses hold for a Sidon set in F_2^{}. Each point that it lacks costs 1.",
                self.case.t
            ),
            (FileKind::Wcnf, _) => format!(
                "The hard clauses hold for a {question}, or a larger one. Each point that it lacks \
                 costs 1."
            ),
            (_, CaseName::Whole) => format!("Satisfiable if and only if there is a {question}."),
            _ => format!("Case {name} of the question: is there a {question}?"),
        };
        let (mark, header) = (
            kind.mark(),
            Header::new(kind, question, name, self.case, self.style),
        );
        let comment = &mark[..1];
        writeln!(out, "{comment} {headline}")?;
        writeln!(out, "{mark}{}", serde_json::to_string(&header)?)?;
        for line in self.description(question) {
            writeln!(out, "{comment} {line}")?;
        }
        Ok(())
    }

    /// Writes it in DIMACS, as the case `name` of the question.
    pub(crate) fn write(
        &self,
        question: &Question,
        name: CaseName,
        out: &mut dyn Write,
        control: &Control,
    ) -> Result<()> {
        let Counts { variables, clauses } = self.counts(control)?;
        self.write_comments(FileKind::Dimacs, question, name, out)?;
        writeln!(out, "p cnf {variables} {clauses}")?;
        self.write_clauses(None, out, control)
    }

    /// Writes a line for each clause, with `first` before its literals.
    pub(crate) fn write_clauses(
        &self,
        first: Option<Literal>,
        out: &mut dyn Write,
        control: &Control,
    ) -> Result<()> {
        let (mut line, mut pulse) = (Vec::new(), Pulse::new(control));
        self.formula.emit(&mut |clause| {
            pulse.beat(1)?;
            write_clause(out, &mut line, first.iter().chain(clause).copied())
        })?;
        Ok(())
    }
}

/// The true literals of a model, or `None` for an unsatisfiable formula.
pub(crate) type Model = Option<Vec<Literal>>;
