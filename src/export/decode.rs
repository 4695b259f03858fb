//! From an exported formula and a solver's output to a checked answer.

use std::io::BufRead;

use crate::control::{Control, Pulse};
use crate::encode::Formula;
use crate::encode::dimacs::Header;
use crate::error::{Result, require};
use crate::problem::argument::{Argument, Route};
use crate::problem::case::Form;
use crate::problem::question::Question;
use crate::sat::output;
use crate::solve::answer::{Answer, Evidence};
use crate::solve::or_unknown;
use crate::tokens::Tokens;

/// A stream with the name that errors give it.
pub(crate) type Named<'a> = (&'a str, Box<dyn BufRead + 'a>);

pub(crate) fn decode(
    (cnf_name, cnf): Named,
    (output_name, output): Named,
    control: &Control,
) -> Result<(Question, Answer)> {
    let mut tokens = Tokens::new(cnf);
    let Header { question, name, case, style, .. } =
        Header::read(&mut tokens).map_err(|error| error.at(cnf_name))?;
    let formula = Formula::new(&case, style).map_err(|error| error.at(cnf_name))?;
    let is_below_floor = question.size().is_none_or(|size| size.t != case.t);
    let answer = || {
        let mut echo = None;
        let Some(model) =
            output::read(output, formula.primaries(), &mut echo).map_err(|error| error.at(output_name))?
        else {
            // A model speaks for itself, but "unsatisfiable" is worth only as much as the formula.
            let mut pulse = Pulse::new(control);
            let counts =
                formula.compare(&mut tokens, &mut |_| pulse.beat(1)).map_err(|error| error.at(cnf_name))?;
            require!(
                echo.is_none_or(|echo| echo == counts),
                "{output_name} is the output for another formula"
            );
            let symmetries = if let Form::Extend { symmetries, .. } = &case.form {
                symmetries.clone()
            } else {
                Vec::new()
            };
            if is_below_floor
                || Argument::by(Route::Whole { symmetries }).cases(&question).all(|(_, whole)| whole != case)
            {
                return Ok(Answer::unknown(format!(
                    "case {} is unsatisfiable, but is only a part of the question",
                    name.escape_debug()
                )));
            }
            return Ok(Answer::none(
                &question,
                Evidence::Solver,
                vec!["The formula is unsatisfiable, says the solver.".into()],
            ));
        };
        if is_below_floor {
            return Ok(Answer::unknown(
                "the model is of a hyperplane section only, so the floor refutes nothing",
            ));
        }
        Answer::exists(&question, Some(formula.decode(model)), "Read from the solver's model.".into())
            .map_err(|error| error.at("a false model"))
    };
    let answer = or_unknown(answer())?;
    Ok((question, answer))
}
