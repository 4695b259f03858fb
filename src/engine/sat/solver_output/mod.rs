//! Reading what a solver printed: the competitions' formats, MiniSat's, splr's, or PySAT's list.

pub(crate) mod echo;

use std::collections::BTreeSet;
use std::io::BufRead;

use itertools::Itertools;

use self::echo::Echo;
use super::dimacs::Model;
use crate::io::text::{plain_stream, quote, without_terminal_codes};
use crate::trusted::encode::clauses::Literal;
use crate::trusted::support::error::{Error, Result, refuse, require};
use crate::trusted::support::tokens::Tokens;

/// A log of one formula has at most four different ones, so these many show it to be none.
const MOST_ECHOES: usize = 16;

/// What the solver was asked to do.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Task {
    /// One formula. Of several models, the first is taken.
    #[default]
    Decide,
    /// A formula under each of so many cubes, with a verdict for each or one for all.
    Cubes(u64),
    /// MaxSAT. Each model is better than the one before, and counts without a verdict.
    Optimise,
}

pub(crate) struct SolverOutput {
    /// With the true variables up to the primaries.
    pub(crate) model: Model,
    /// How many further models were printed, and left out.
    pub(crate) more_models: u64,
    pub(crate) echoes: BTreeSet<Echo>,
    /// Whether the solver says that no model is better, and the last cost that it states.
    pub(crate) is_optimal: bool,
    pub(crate) cost: Option<usize>,
    /// How many lines say unsatisfiable.
    pub(crate) refutations: u64,
}

/// What the lines so far have said.
#[derive(Default)]
struct OutputReader {
    task: Task,
    primaries: usize,
    satisfiable: bool,
    is_optimal: bool,
    cost: Option<usize>,
    /// How many lines say unsatisfiable, and whether one of them is in the competition's form.
    refutations: u64,
    has_final_refutation: bool,
    gave_up: bool,
    /// MiniSat's model follows its `SAT` with no `v` in front.
    takes_bare_model: bool,
    model: Model,
    /// How many models have ended, and whether a further one has begun.
    whole_models: u64,
    is_in_model: bool,
    /// A Python list of literals, and whether its closing bracket has come.
    list: Option<(Vec<Literal>, bool)>,
    echoes: BTreeSet<Echo>,
}

/// The solver's verdict. No verdict is no answer.
pub(crate) fn read(stream: impl BufRead, primaries: usize, task: Task) -> Result<SolverOutput> {
    let (mut tokens, mut reader) = (
        Tokens::new(plain_stream(stream)?),
        OutputReader {
            task,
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

/// As in DIMACS, or as pseudo-Boolean solvers write it: `x1`, `-x1` or `~x1`.
fn literal(word: &str) -> Option<Literal> {
    match word.split_once('x') {
        None => word.parse().ok(),
        Some(("", variable)) => variable.parse().ok(),
        Some(("-" | "~", variable)) => variable.parse().ok().and_then(Literal::checked_neg),
        Some(_) => None,
    }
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
            ["s", "optimum", "found"] => (self.satisfiable, self.is_optimal) = (true, true),
            ["o", cost] => self.cost = cost.parse().ok(),
            // After a whole model, a verdict is about the next one, which was not asked for.
            ["s", ..] if self.satisfiable && self.whole_models > 0 => {}
            ["s", "unsatisfiable"]
            | ["s", "unsatisfiable:", ..]
            | ["s", "solutions", "0"]
            | ["unsatisfiable" | "unsat"] => {
                self.refutations += 1;
                self.has_final_refutation |= start[0] == "s";
            }
            ["s", ..] | ["indet" | "indeterminate" | "unknown"] => self.gave_up = true,
            ["v", bits] if self.is_bit_string(bits) => self.take_bit_string(bits),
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

    /// Since 2020, MaxSAT solvers print a model as one word, with a digit for each variable.
    fn is_bit_string(&self, word: &str) -> bool {
        let is_bits = word.len() > 1 && word.bytes().all(|digit| b"01".contains(&digit));
        is_bits && self.task == Task::Optimise && !self.is_in_model
    }

    fn take_bit_string(&mut self, bits: &str) {
        let ones = bits.bytes().take(self.primaries).positions(|it| it == b'1');
        self.model = Some(ones.map(|place| place as Literal + 1).collect());
        self.whole_models += 1;
    }

    fn take_values<'a>(&mut self, values: impl Iterator<Item = &'a str>) -> Result<()> {
        let (mut trues, keeps_last) = (
            self.model.take().unwrap_or_default(),
            self.task == Task::Optimise,
        );
        for (place, value) in values.enumerate() {
            let Some(literal) = literal(value) else {
                refuse!("{} is not a literal", quote(value))
            };
            // Where no 0 ends a model, the next one shows by a line that starts with variable 1.
            let ends_without_0 = keeps_last || value.contains('x');
            let starts_anew = ends_without_0 && place == 0 && literal.unsigned_abs() == 1;
            if literal == 0 || (starts_anew && self.is_in_model) {
                (self.whole_models, self.is_in_model) = (self.whole_models + 1, false);
            }
            if literal != 0 && !std::mem::replace(&mut self.is_in_model, true) && keeps_last {
                trues.clear();
            }
            if (keeps_last || self.whole_models == 0) && self.is_true_primary(literal) {
                add_once(&mut trues, literal, self.primaries);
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
        let mut satisfiable = self.satisfiable || list.is_some() || self.whole_models > 1;
        let (model, mut unsatisfiable) = (self.model.or(list), self.refutations > 0);
        satisfiable |= self.task == Task::Optimise && model.is_some();
        if let Task::Cubes(cubes) = self.task {
            let is_of_all =
                self.refutations >= cubes || (self.refutations == 1 && self.has_final_refutation);
            unsatisfiable = is_of_all && !satisfiable;
        }
        require!(
            !unsatisfiable || !(satisfiable || model.is_some()),
            "the solver says both satisfiable and unsatisfiable"
        );
        let has_model = satisfiable && model.is_some();
        let missing = match model {
            // One cube, or a better model, may be given up and a model still stand.
            _ if self.gave_up && (self.task == Task::Decide || !has_model) => "gave up",
            _ if unsatisfiable || has_model => {
                return Ok(SolverOutput {
                    model,
                    more_models: self.whole_models.saturating_sub(1),
                    echoes: self.echoes,
                    is_optimal: self.is_optimal,
                    cost: self.cost,
                    refutations: self.refutations,
                });
            }
            _ if satisfiable && self.task == Task::Optimise => "printed no model (RC2 needs -vv)",
            _ if satisfiable => {
                "says satisfiable but printed no model (MiniSat and splr write it to a second file)"
            }
            _ if self.refutations > 0 => "has refuted only some of the cubes",
            _ => "printed no verdict",
        };
        Err(Error::Unfinished(format!("the solver {missing}")))
    }
}

#[cfg(test)]
mod tests;
