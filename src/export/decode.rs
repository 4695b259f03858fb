//! From an exported formula and a solver's output to a checked answer.

use std::io::BufRead;

use crate::control::{Control, Pulse};
use crate::encode::Formula;
use crate::encode::dimacs::Header;
use crate::error::{Error, Result};
use crate::problem::argument::{Argument, Route};
use crate::problem::case::Form;
use crate::problem::question::Question;
use crate::sat::output::{self, Output};
use crate::solve::answer::{Answer, Evidence};
use crate::solve::or_unknown;
use crate::text::plain_stream;
use crate::tokens::Tokens;

/// A stream with the name that errors give it.
pub(crate) type Named<'a> = (&'a str, Box<dyn BufRead + 'a>);

pub(crate) fn decode(
    (cnf_name, cnf): Named,
    (output_name, output): Named,
    control: &Control,
) -> Result<(Question, Answer)> {
    let mut tokens =
        Tokens::new(plain_stream(cnf).map_err(|error| Error::from(error).at(cnf_name))?);
    let Header {
        question,
        name,
        case,
        style,
        ..
    } = Header::read(&mut tokens).map_err(|error| error.at(cnf_name))?;
    let formula = Formula::new(&case, style).map_err(|error| error.at(cnf_name))?;
    let is_below_floor = question.size().is_none_or(|size| size.t != case.t);
    let answer = || {
        let Output { model, echoes } =
            output::read(output, formula.primaries()).map_err(|error| error.at(output_name))?;
        let Some(model) = model else {
            // A model speaks for itself, but "unsatisfiable" is worth only as much as the formula.
            let (mut pulse, mut highest) = (Pulse::new(control), 0);
            let compared = formula.compare(&mut tokens, &mut |clause| {
                highest = clause.iter().fold(highest, |highest, literal| {
                    literal.unsigned_abs().max(highest)
                });
                pulse.beat(1)
            });
            let counts = compared.map_err(|error| error.at(cnf_name))?;
            if let Some(echo) = echoes
                .iter()
                .find(|echo| !echo.fits(counts, highest.into()))
            {
                return Err(Error::CheckFailed(format!(
                    "{output_name} is the output for another formula: it has {echo}, and {cnf_name} has {} variables and {} clauses",
                    counts.variables, counts.clauses
                )));
            }
            let symmetries = if let Form::Extend { symmetries, .. } = &case.form {
                symmetries.clone()
            } else {
                Vec::new()
            };
            if is_below_floor
                || Argument::by(Route::Whole { symmetries })
                    .cases(&question)
                    .all(|(_, whole)| whole != case)
            {
                return Ok(Answer::unknown(format!(
                    "case {} is unsatisfiable, but is only a part of the question",
                    name.escape_debug()
                )));
            }
            let caveat = match echoes.is_empty() {
                true => {
                    "Its output states no size, so nothing shows that it solved this formula: that too is the solver's word."
                }
                false => {
                    "The size in its output fits this formula. The rest is the solver's word, and it may have solved another of that size."
                }
            };
            let reason = ["The formula is unsatisfiable, says the solver.", caveat];
            return Ok(Answer::none(
                &question,
                Evidence::Solver,
                reason.map(String::from).into(),
            ));
        };
        if is_below_floor {
            return Ok(Answer::unknown(
                "the model is of a hyperplane section only, so the floor refutes nothing",
            ));
        }
        Answer::exists(
            &question,
            Some(formula.decode(model)),
            "Read from the solver's model.".into(),
        )
        .map_err(|error| error.at("a false model"))
    };
    let answer = or_unknown(answer())?;
    Ok((question, answer))
}
