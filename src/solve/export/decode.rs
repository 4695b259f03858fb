//! From an exported formula and a solver's output to a checked answer.

use std::collections::BTreeSet;
use std::io::BufRead;
use std::path::Path;

use crate::engine::sat::dimacs::{Cnf, Header};
use crate::engine::sat::solver_output;
use crate::engine::sat::solver_output::echo::Echo;
use crate::io::input::Input;
use crate::io::text::plain_stream;
use crate::solve::answer::{Answer, Evidence, or_unknown};
use crate::trusted::encode::clauses::Literal;
use crate::trusted::problem::argument::{ChainClaim, Link, Step};
use crate::trusted::problem::case::{Case, CaseForm, CaseName};
use crate::trusted::problem::question::Question;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::{InFile, Result, reject};
use crate::trusted::support::tokens::Tokens;

/// What a formula asks, and what a solver's output says to that.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// The question in the formula's comments.
    pub question: Question,
    /// A checked set, a "none" on the solver's word, or unknown.
    pub answer: Answer,
}

/// Reads a solver's output for a formula that [`encode`](crate::encode) wrote.
///
/// A false model, and "unsatisfiable" for an altered formula or for another one, are
/// [`crate::Error::CheckFailed`]. Output without a verdict gives unknown.
///
/// ```
/// use sidon::{Control, FormulaFormat, Input, Question, Settings};
///
/// let (question, control, mut cnf) = (Question::set(4, 6), Control::default(), Vec::new());
/// sidon::encode(&question, &Settings::default(), FormulaFormat::Dimacs, &control)?
///     .write(&mut cnf, &control)?;
/// let formula = Input::new("formula", &cnf[..])?;
/// let output = Input::new("output", "s SATISFIABLE\nv 1 0".as_bytes())?;
/// let answer = sidon::decode(formula, output, &control)?.answer;
/// assert_eq!(answer.witness.unwrap(), [0, 1, 2, 4, 8, 15]);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn decode(formula: Input, output: Input, control: &Control) -> Result<Decoded> {
    let mut tokens = Tokens::new(plain_stream(formula.stream).in_file(&formula.name)?);
    let header = Header::read(&mut tokens).in_file(&formula.name)?;
    let cnf = Cnf::new(&header.case, header.style).in_file(&formula.name)?;
    let decoder = Decoder {
        header: &header,
        cnf: &cnf,
        formula_name: &formula.name,
        output_name: &output.name,
    };
    let said = solver_output::read(output.stream, cnf.formula.primaries()).in_file(&output.name);
    let answer = said.and_then(|said| {
        if said.more_models > 0 {
            let (name, more) = (output.name.display(), said.more_models);
            control.note(format!("{name}: took the first model; left out: {more}"));
        }
        match said.model {
            Some(model) => satisfiable(&header.question, &cnf, model),
            None => decoder.unsatisfiable(&mut tokens, &said.echoes, control),
        }
    });
    Ok(Decoded {
        answer: or_unknown(answer)?,
        question: header.question,
    })
}

/// Whether the case is about a hyperplane section of what was asked for.
fn is_below_floor(question: &Question, case: &Case) -> bool {
    question.size().is_none_or(|size| size.t != case.t)
}

/// A model speaks for itself, whatever has become of the clauses.
pub(super) fn satisfiable(question: &Question, cnf: &Cnf, model: Vec<Literal>) -> Result<Answer> {
    if is_below_floor(question, cnf.case) {
        return Ok(Answer::unknown(
            "the model is of a hyperplane section only, so the floor refutes nothing",
        ));
    }
    let reason = "Read from the solver's model.".into();
    Answer::exists(question, Some(cnf.decode(model)), reason)
        .map_err(|error| error.at("a false model"))
}

struct Decoder<'a> {
    header: &'a Header,
    cnf: &'a Cnf<'a>,
    formula_name: &'a Path,
    output_name: &'a Path,
}

impl Decoder<'_> {
    /// Whether the case is the one that stands for the whole question.
    fn is_whole_question(&self) -> bool {
        let Header { question, case, .. } = self.header;
        let symmetries = match &case.form {
            CaseForm::Extend { symmetries, .. } => symmetries.clone(),
            _ => Vec::new(),
        };
        let whole = Link {
            claim: ChainClaim::None(question.clone()),
            step: Step::Whole { symmetries },
        };
        !is_below_floor(question, case) && whole.case(CaseName::Whole) == *case
    }

    /// "Unsatisfiable" is worth only as much as the formula, so that is compared clause by clause.
    fn unsatisfiable(
        &self,
        clauses: &mut Tokens<impl BufRead>,
        echoes: &BTreeSet<Echo>,
        control: &Control,
    ) -> Result<Answer> {
        let (mut pulse, mut highest) = (Pulse::new(control), 0);
        let compared = self.cnf.formula.compare(clauses, &mut |clause| {
            highest = clause
                .iter()
                .map(|literal| literal.unsigned_abs())
                .fold(highest, u32::max);
            pulse.beat(1)
        });
        let counts = compared.in_file(self.formula_name)?;
        if let Some(echo) = echoes
            .iter()
            .find(|echo| !echo.fits(counts, highest.into()))
        {
            reject!(
                "{} is the output for another formula: it has {echo}, and {} has {} variables and \
                 {} clauses",
                self.output_name.display(),
                self.formula_name.display(),
                counts.variables,
                counts.clauses
            );
        }
        if !self.is_whole_question() {
            return Ok(Answer::unknown(format!(
                "case {} is unsatisfiable, but is only a part of the question",
                self.header.name.escape_debug()
            )));
        }
        let caveat = if echoes.is_empty() {
            "Its output states no size, so nothing shows that it solved this formula: that too is \
             the solver's word."
        } else {
            "The size in its output fits this formula. The rest is the solver's word, and it may \
             have solved another of that size."
        };
        let reason = vec![
            "The formula is unsatisfiable, says the solver.".into(),
            caveat.into(),
        ];
        Ok(Answer::none(
            &self.header.question,
            Evidence::Solver,
            reason,
        ))
    }
}
