//! Reading what a solver printed: the competition format, or MiniSat's.

use std::io::BufRead;

use super::Model;
use crate::encode::Counts;
use crate::encode::clauses::Literal;
use crate::error::{Error, Result, refuse, require};
use crate::tokens::Tokens;

/// The solver's verdict, with the true variables up to `primaries`. No verdict is no answer.
/// A solver that echoes the `p cnf` line leaves its counts in `echo`.
pub(crate) fn read(reader: impl BufRead, primaries: usize, echo: &mut Option<Counts>) -> Result<Model> {
    let mut tokens = Tokens::new(reader);
    let (mut satisfiable, mut unsatisfiable, mut gave_up) = (false, false, false);
    let (mut model, mut bare_model): (Model, _) = (None, false);
    while tokens.peek_word()?.is_some() {
        let (number, line) = (tokens.line_number(), tokens.line()?);
        let line = String::from_utf8_lossy(&line);
        let words: Vec<&str> = line.trim_start_matches('\u{feff}').split_whitespace().collect();
        let values = match words[..] {
            ["s", "SATISFIABLE"] | ["SATISFIABLE" | "SAT"] => {
                (satisfiable, bare_model) = (true, words == ["SAT"]);
                continue;
            }
            ["s", "UNSATISFIABLE"] | ["UNSATISFIABLE" | "UNSAT"] => {
                unsatisfiable = true;
                continue;
            }
            ["s", ..] | ["INDET" | "INDETERMINATE"] => {
                gave_up = true;
                continue;
            }
            ["v", ..] => &words[1..],
            [first, ..] if bare_model && first != "c" => &words[..],
            ["c", "found", "'p", "cnf", variables, clauses, ..] => {
                let counts = variables.parse().ok().zip(clauses.trim_end_matches('\'').parse().ok());
                *echo = counts.map(|(variables, clauses)| Counts { variables, clauses });
                continue;
            }
            _ => continue,
        };
        let trues = model.get_or_insert_default();
        for value in values {
            let Ok(literal) = value.parse::<Literal>() else {
                refuse!("line {number}: `{value}` is not a literal")
            };
            trues.extend(Some(literal).filter(|&literal| literal > 0 && literal as usize <= primaries));
        }
    }
    require!(
        !unsatisfiable || !(satisfiable || model.is_some()),
        "the solver says both satisfiable and unsatisfiable"
    );
    let missing = match model {
        _ if gave_up => "gave up",
        _ if unsatisfiable => return Ok(None),
        Some(_) if satisfiable => return Ok(model),
        _ if satisfiable => "says satisfiable but printed no model",
        _ => "printed no verdict",
    };
    Err(Error::Unfinished(format!("the solver {missing}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_solver_style_is_read_and_silence_is_unknown() {
        let read = |text: &str| read(text.as_bytes(), 3, &mut None);
        assert_eq!(read("c hi\r\ns SATISFIABLE\r\nv 1 -2\r\nv\t3 4 0\r\n"), Ok(Some(vec![1, 3])));
        assert_eq!(read("SAT\n-1 2 -3 0\n"), Ok(Some(vec![2])));
        for text in ["s UNSATISFIABLE", "UNSAT\n", "| statistics |\n\nUNSATISFIABLE\n"] {
            assert_eq!(read(text), Ok(None));
        }
        for text in ["", "c s UNSATISFIABLE", "s UNKNOWN", "s UNSATISF", "INDET", "s SATISFIABLE", "v 1 0"] {
            assert!(matches!(read(text), Err(Error::Unfinished(_))), "{text}");
        }
        assert!(matches!(read("s UNSATISFIABLE\ns SATISFIABLE"), Err(Error::CheckFailed(_))));
        assert_eq!(read("s SATISFIABLE\nv 1 x"), Err(Error::Invalid("line 2: `x` is not a literal".into())));
    }
}
