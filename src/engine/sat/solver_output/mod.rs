//! Reading what a solver printed: the competition format, MiniSat's, splr's, or PySAT's list.

pub(crate) mod echo;

use std::collections::BTreeSet;
use std::io::BufRead;

use self::echo::Echo;
use super::dimacs::Model;
use crate::io::text::{plain_stream, quote, without_terminal_codes};
use crate::trusted::encode::clauses::Literal;
use crate::trusted::support::error::{Error, Result, refuse, require};
use crate::trusted::support::tokens::Tokens;

/// A log of one formula has at most four different ones, so these many show it to be none.
const MOST_ECHOES: usize = 16;

pub(crate) struct SolverOutput {
    /// With the true variables up to the primaries.
    pub(crate) model: Model,
    /// How many further models were printed, and left out.
    pub(crate) more_models: u64,
    pub(crate) echoes: BTreeSet<Echo>,
}

/// What the lines so far have said.
#[derive(Default)]
struct OutputReader {
    primaries: usize,
    satisfiable: bool,
    unsatisfiable: bool,
    gave_up: bool,
    /// MiniSat's model follows its `SAT` with no `v` in front.
    takes_bare_model: bool,
    /// The first model. A solver that lists them all prints more.
    model: Model,
    /// How many models have had their closing 0.
    whole_models: u64,
    /// A Python list of literals, and whether its closing bracket has come.
    list: Option<(Vec<Literal>, bool)>,
    echoes: BTreeSet<Echo>,
}

/// The solver's verdict. No verdict is no answer.
pub(crate) fn read(stream: impl BufRead, primaries: usize) -> Result<SolverOutput> {
    let (mut tokens, mut reader) = (
        Tokens::new(plain_stream(stream)?),
        OutputReader {
            primaries,
            ..OutputReader::default()
        },
    );
    while tokens.peek_word()?.is_some() {
        let (number, line) = (tokens.line_number(), tokens.line()?);
        let line = without_terminal_codes(&String::from_utf8_lossy(&line)).to_ascii_lowercase();
        reader
            .take(line.trim_start_matches('\u{feff}').trim())
            .map_err(|error| error.at(format!("line {number}")))?;
    }
    reader.finish()
}

/// Adds a true variable. Repeats are dropped before they take much room.
fn add_once(trues: &mut Vec<Literal>, variable: Literal, primaries: usize) {
    if trues.len() > 2 * primaries {
        trues.sort_unstable();
        trues.dedup();
    }
    trues.push(variable);
}

impl OutputReader {
    fn take(&mut self, line: &str) -> Result<()> {
        let words = line.split_whitespace();
        let start: Vec<&str> = words.clone().take(4).collect();
        match start[..] {
            // splr adds the file's name.
            ["s", "satisfiable"] | ["s", "satisfiable:", ..] | ["satisfiable" | "sat"] => {
                (self.satisfiable, self.takes_bare_model) = (true, start == ["sat"]);
            }
            // After a whole model, a verdict is about the next one, which was not asked for.
            ["s", ..] if self.satisfiable && self.whole_models > 0 => {}
            ["s", "unsatisfiable"]
            | ["s", "unsatisfiable:", ..]
            | ["s", "solutions", "0"]
            | ["unsatisfiable" | "unsat"] => self.unsatisfiable = true,
            ["s", ..] | ["indet" | "indeterminate" | "unknown"] => self.gave_up = true,
            ["v", ..] => self.take_values(words.skip(1))?,
            _ if self.take_list(line) => {}
            [first, ..] if self.takes_bare_model && first != "c" => self.take_values(words)?,
            _ if self.echoes.len() < MOST_ECHOES => self.echoes.extend(Echo::in_line(line)),
            _ => {}
        }
        Ok(())
    }

    fn is_true_primary(&self, literal: Literal) -> bool {
        literal > 0 && literal as usize <= self.primaries
    }

    fn take_values<'a>(&mut self, values: impl Iterator<Item = &'a str>) -> Result<()> {
        let mut trues = self.model.take().unwrap_or_default();
        for value in values {
            match value.parse() {
                Err(_) => refuse!("{} is not a literal", quote(value)),
                Ok(0) => self.whole_models += 1,
                Ok(literal) if self.whole_models == 0 && self.is_true_primary(literal) => {
                    add_once(&mut trues, literal, self.primaries);
                }
                Ok(_) => {}
            }
        }
        self.model = Some(trues);
        Ok(())
    }

    /// Takes a line that starts or continues a list such as `[1, -2, 3]`, and says whether it did.
    fn take_list(&mut self, line: &str) -> bool {
        let is_label = |start: &str| {
            ["", "true", "sat", "model"].contains(&start.trim_matches([' ', ':', '=', ',']))
        };
        let items = match (&self.list, line.split_once('[')) {
            (None, Some((start, items))) if is_label(start) => items,
            (Some((_, false)), None) => line,
            _ => return false,
        };
        let (items, is_closed) = items
            .strip_suffix(']')
            .map_or((items, false), |items| (items, true));
        let literals = items
            .split(',')
            .map(str::trim)
            .filter(|item| !item.is_empty())
            .map(str::parse);
        let Ok(mut literals) = literals.collect::<std::result::Result<Vec<Literal>, _>>() else {
            return false;
        };
        literals.retain(|&literal| self.is_true_primary(literal));
        let (trues, closed) = self.list.get_or_insert_default();
        for literal in literals {
            add_once(trues, literal, self.primaries);
        }
        *closed = is_closed;
        true
    }

    fn finish(self) -> Result<SolverOutput> {
        // PySAT prints no verdict, and a whole list stands for one: the model will be checked.
        let list = self
            .list
            .filter(|(trues, is_closed)| *is_closed && !trues.is_empty())
            .map(|(trues, _)| trues);
        // So do several models from clasp, whose verdict comes last and may be cut off.
        let satisfiable = self.satisfiable || list.is_some() || self.whole_models > 1;
        let model = self.model.or(list);
        require!(
            !self.unsatisfiable || !(satisfiable || model.is_some()),
            "the solver says both satisfiable and unsatisfiable"
        );
        let missing = match model {
            _ if self.gave_up => "gave up",
            _ if self.unsatisfiable || (satisfiable && model.is_some()) => {
                return Ok(SolverOutput {
                    model,
                    more_models: self.whole_models.saturating_sub(1),
                    echoes: self.echoes,
                });
            }
            _ if satisfiable => {
                "says satisfiable but printed no model (MiniSat and splr write it to a second file)"
            }
            _ => "printed no verdict",
        };
        Err(Error::Unfinished(format!("the solver {missing}")))
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    fn model(text: impl AsRef<[u8]>) -> Result<Model> {
        read(text.as_ref(), 3).map(|output| output.model)
    }

    #[test]
    fn each_solver_style_is_read_and_silence_is_unknown() {
        for text in [
            "c hi\r\ns SATISFIABLE\r\nv 1 -2\r\nv\t3 4 0\r\n",
            "c hi\rs satisfiable\rV 1 -2\rv 3 0\r",
            "SAT\n1 -2 3 0\n",
            "\x1b[001m\x1b[032ms SATISFIABLE\x1b[000m: f.cnf\nc \ns SATISFIABLE\nv 1 -2 3 0",
            "[1, -2, 3, 4]\n",
            "True\n[1,\n -2,\n 3]\n",
            "SAT\nmodel: [1, -2, 3]",
            // PicoSAT, CryptoMiniSat and clasp, when they list all models.
            "s SATISFIABLE\nv 1 -2 3 0\ns SATISFIABLE\nv -1 2 3 0\ns SOLUTIONS 2",
            "s SATISFIABLE\nv 1 -2 3 0\ns UNSATISFIABLE",
            "c Answer: 1\nv 1 -2 3 0\nc Answer: 2\nv -1 2 3 0\nv 1",
            "c Answer: 1\nv 1 -2\nv 3 0\nc Answer: 2\nv -1 2 3 0\ns SATISFIABLE",
        ] {
            assert_eq!(model(text), Ok(Some(vec![1, 3])), "{text}");
            for mark in ["", "\u{feff}"] {
                let units = format!("{mark}{text}").encode_utf16().collect_vec();
                for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                    assert_eq!(
                        model(units.iter().copied().flat_map(bytes).collect_vec()),
                        Ok(Some(vec![1, 3]))
                    );
                }
            }
        }
        for text in [
            "s UNSATISFIABLE",
            "UNSAT\n",
            "s SOLUTIONS 0",
            "unsat",
            "| statistics |\n\nUNSATISFIABLE\n",
            "c one\rs UNSATISFIABLE\r",
            "[1] 4242\ns UNSATISFIABLE: f.cnf\ns UNSATISFIABLE\n0\n",
        ] {
            assert_eq!(model(text), Ok(None), "{text}");
        }
        for text in [
            "",
            "c s UNSATISFIABLE",
            "s UNKNOWN",
            "s SOLUTIONS 2",
            "s UNSATISF",
            "INDET",
            "s SATISFIABLE",
            "v 1 0",
            "[1, -2, 3",
            "[]",
            "None",
            "False",
            "not unsat",
            "unsat\nunknown",
        ] {
            assert!(matches!(model(text), Err(Error::Unfinished(_))), "{text}");
        }
        for text in ["s UNSATISFIABLE\ns SATISFIABLE", "UNSAT\n[1, 2]"] {
            assert!(matches!(model(text), Err(Error::CheckFailed(_))), "{text}");
        }
        for end in ["\n", "\r", "\r\n"] {
            let error = Error::Invalid("line 2: `x` is not a literal".into());
            assert_eq!(model(format!("s SATISFIABLE{end}v 1 x")), Err(error));
        }
    }

    #[test]
    fn the_sizes_that_solvers_repeat_are_found() {
        let header = [Echo::Variables(7), Echo::Clauses(20)];
        for (log, echoes) in [
            ("c found 'p cnf 7 20' header", &header[..]),
            ("c parsed 'p cnf 7 20' header", &header),
            ("c parsed header 'p cnf 7 20'", &header),
            (
                "c -- header says num vars:      7\nc -- header says num clauses:    20",
                &header,
            ),
            ("f.cnf      7,20 |time:     0.00", &header),
            ("c f.cnf   , #var:     7, #cls:     20", &header),
            (
                "|  Number of variables:   7   |\n|  Number of clauses:  19   |",
                &[header[0], Echo::ClausesKept(19)],
            ),
            ("c 7 variables eliminated", &[]),
        ] {
            let found = read(format!("{log}\ns UNSATISFIABLE").as_bytes(), 3)
                .unwrap()
                .echoes;
            assert!(found.iter().eq(echoes), "{log}: {found:?}");
        }
    }
}
