//! From an exported formula and a solver's output to a checked answer.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::exported::{self, Body, Stated};
use super::icnf::{self, Layout};
use super::{opb, wcnf};
use crate::engine::sat::dimacs::{Cnf, Header};
use crate::engine::sat::solver_output::echo::Echo;
use crate::engine::sat::solver_output::{self, SolverOutput, Task};
use crate::io::input::Input;
use crate::solve::answer::{Answer, Evidence, or_unknown};
use crate::solve::case_engine::CaseEngine;
use crate::solve::driver::cases::Outcome;
use crate::solve::driver::derivation::Derivation;
use crate::solve::witness;
use crate::trusted::encode::clauses::{Counts, Literal};
use crate::trusted::problem::argument::{Argument, Step};
use crate::trusted::problem::case::{Case, CaseForm, CaseName};
use crate::trusted::problem::question::{Object, Question, Size};
use crate::trusted::space::sorted;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::{Error, InFile, Result, reject, require};

/// What a formula asks, and what a solver's output says to that.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// The question in the formula's comments. For WCNF, it has the size of the set that was found.
    pub question: Question,
    /// A checked set, a "none" on the solver's word or by its proof, or unknown.
    pub answer: Answer,
    /// For WCNF: whether, on the solver's word, no such set is larger.
    pub optimal: bool,
}

impl Decoded {
    pub(super) fn new(question: Question, answer: Answer) -> Self {
        Self {
            question,
            answer,
            optimal: false,
        }
    }
}

/// Reads a solver's output for a formula that [`encode`](crate::encode) wrote, in any format but DLX.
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
    let (stated, body) = exported::open(formula)?;
    let mut decoder = Decoder {
        body,
        output_name: output.name.clone(),
        control,
    };
    let question = match &stated {
        Stated::Dimacs(header) | Stated::Opb(header) | Stated::Wcnf(header) => &header.question,
        Stated::Icnf(derivation) => &derivation.question,
    };
    let answer = match &stated {
        Stated::Dimacs(header) => decoder.of_one_formula(header, false, output),
        Stated::Opb(header) => decoder.of_one_formula(header, true, output),
        Stated::Icnf(derivation) => decoder.of_cubes(derivation, output),
        Stated::Wcnf(header) => match decoder.of_largest(header, output) {
            Ok(decoded) => return Ok(decoded),
            Err(error) => Err(error),
        },
    };
    Ok(Decoded::new(question.clone(), or_unknown(answer)?))
}

/// Rejects the solver's word that the question has no set, if a construction or a short search has
/// one. That catches the output for another formula where nothing else shows it.
fn require_no_quick_set(question: &Question, word: &str, control: &Control) -> Result<()> {
    let Some(size) = question.size() else {
        return Ok(());
    };
    require!(
        witness::quick(question, size, &control.silent())?.is_none(),
        "the solver {word}, but there is a {question}; is this its output for another formula?"
    );
    Ok(())
}

/// Whether the case is about a hyperplane section of what was asked for.
fn is_below_floor(question: &Question, case: &Case) -> bool {
    question.size().is_none_or(|size| size.t != case.t)
}

/// A model speaks for itself, whatever has become of the clauses.
pub(crate) fn satisfiable(question: &Question, cnf: &Cnf, model: Vec<Literal>) -> Result<Answer> {
    if is_below_floor(question, cnf.case) {
        return Ok(Answer::unknown(
            "the model is of a hyperplane section only, so the floor refutes nothing",
        ));
    }
    let points = cnf.points_of_model(model);
    let set = cnf.case.witness(points.clone());
    let reason = match &points[set.len()..] {
        [] => "Read from the solver's model.".into(),
        more => format!(
            "Read from the solver's model, without its further points {more:?}. `encode --exact` \
             allows none."
        ),
    };
    Answer::exists(question, Some(set), reason).map_err(|error| error.at("a false model"))
}

/// The argument of one case, if the formula's is the one that stands for the whole question.
pub(super) fn whole_question(header: &Header) -> Option<Derivation> {
    let Header { question, case, .. } = header;
    let symmetries = match &case.form {
        CaseForm::Extend { symmetries, .. } => symmetries.clone(),
        _ => Vec::new(),
    };
    let argument = Argument::of_one_step(question, Step::Whole { symmetries });
    let derivation = Derivation::new(argument, CaseEngine::unnamed_solver(), header.style);
    let is_whole = !is_below_floor(question, case) && derivation.case(CaseName::Whole) == *case;
    is_whole.then_some(derivation)
}

pub(super) fn only_a_part(header: &Header, finding: &str) -> Answer {
    let name = header.name.escape_debug();
    Answer::unknown(format!(
        "case {name} is {finding}, but is only a part of the question"
    ))
}

/// How far it is shown that the solver had this formula.
fn caveat(echoes: &BTreeSet<Echo>) -> String {
    if echoes.is_empty() {
        "Its output states no size, so nothing shows that it solved this formula: that too is the \
         solver's word."
    } else {
        "The size in its output fits this formula. The rest is the solver's word, and it may have \
         solved another of that size."
    }
    .into()
}

/// The same question, of another number of points.
fn with_size(question: &Question, t: u32, n: usize) -> Question {
    let n = n as u64;
    Question {
        object: Object::Set(Size { t, n }),
        ..question.clone()
    }
}

/// What is the solver's word is worth only as much as the formula, so that is compared line by line.
struct Decoder<'a> {
    body: Body<'a>,
    output_name: PathBuf,
    control: &'a Control,
}

impl Decoder<'_> {
    fn read(&self, output: Input, variables: usize, task: Task) -> Result<SolverOutput> {
        let said = solver_output::read(output.stream, variables, task).in_file(&output.name)?;
        if said.more_models > 0 && task != Task::Optimise {
            let (name, more) = (output.name.display(), said.more_models);
            self.control
                .note(format!("{name}: took the first model; left out: {more}"));
        }
        Ok(said)
    }

    fn require_echoes(
        &self,
        said: &SolverOutput,
        fits: impl Fn(Echo) -> bool,
        size: String,
    ) -> Result<()> {
        match said.echoes.iter().find(|&&echo| !fits(echo)) {
            Some(echo) => reject!(
                "{} is the output for another formula: it has {echo}, and {} has {size}",
                self.output_name.display(),
                self.body.name.display(),
            ),
            None => Ok(()),
        }
    }

    /// The answer for a formula that has been compared. `highest` is its highest variable in use.
    fn unsatisfiable(
        &self,
        header: &Header,
        said: &SolverOutput,
        counts @ Counts { variables, clauses }: Counts,
        highest: Literal,
    ) -> Result<Answer> {
        let size = format!("{variables} variables and {clauses} clauses");
        self.require_echoes(said, |echo| echo.fits(counts, highest as u64), size)?;
        if whole_question(header).is_none() {
            return Ok(only_a_part(header, "unsatisfiable"));
        }
        require_no_quick_set(&header.question, "says unsatisfiable", self.control)?;
        let verdict = "The formula is unsatisfiable, says the solver.".into();
        let reason = vec![verdict, caveat(&said.echoes)];
        Ok(Answer::none(&header.question, Evidence::Solver, reason))
    }

    fn of_one_formula(&mut self, header: &Header, is_opb: bool, output: Input) -> Result<Answer> {
        let (question, control) = (&header.question, self.control);
        let cnf = Cnf::new(&header.case, header.style).in_file(&self.body.name)?;
        let said = self.read(output, cnf.formula.primaries(), Task::Decide)?;
        if let Some(model) = said.model {
            return satisfiable(question, &cnf, model);
        }
        let (mut pulse, mut highest) = (Pulse::new(control), 0);
        let counts = match is_opb {
            true => (self.body).require_lines(|out| opb::write(&cnf, question, out, control)),
            false => self.body.require_clauses(&cnf, &mut |clause| {
                highest = clause.iter().map(|it| it.abs()).fold(highest, Ord::max);
                pulse.beat(1)
            }),
        }?;
        self.unsatisfiable(header, &said, counts, highest)
    }

    fn of_cubes(&mut self, derivation: &Derivation, output: Input) -> Result<Answer> {
        let (question, control) = (&derivation.question, self.control);
        let layout = Layout::of(derivation, control).in_file(&self.body.name)?;
        let (names, cubes) = (
            derivation.case_names(),
            derivation.case_names().len().max(1),
        );
        let variables = match &layout {
            Layout::Subsets { whole, .. } => 1 << whole.t,
            Layout::Selected { shared } => *shared as usize + cubes,
        };
        let said = self.read(output, variables, Task::Cubes(cubes as u64))?;
        if let Some(model) = said.model {
            let (case, style) = match layout {
                Layout::Subsets { whole, style, .. } => (whole, style),
                Layout::Selected { shared } => {
                    let selects = |&it: &Literal| names.get(usize::try_from(it - shared - 1).ok()?);
                    let Some(&name) = model.iter().find_map(selects) else {
                        reject!("a false model: it is in no cube")
                    };
                    (derivation.case(name), derivation.style)
                }
            };
            return satisfiable(question, &Cnf::new(&case, style)?, model);
        }
        (self.body).require_lines(|out| icnf::write(derivation, layout, out, control))?;
        // A solver that is run once for each cube states the size of a plain formula each time.
        let (echo, is_one_by_one) = (Echo::Cubes(cubes as u64), said.refutations >= cubes as u64);
        let fits = |it| it == echo || (is_one_by_one && !matches!(it, Echo::Cubes(_)));
        self.require_echoes(&said, fits, echo.to_string())?;
        require_no_quick_set(question, "says unsatisfiable", control)?;
        let refuted = names.iter().map(|it| (it.to_string(), Outcome::default()));
        let mut by_solver = derivation.clone();
        by_solver.engine = CaseEngine::unnamed_solver();
        let mut answer = by_solver.conclude(&refuted.collect())?;
        let caveat =
            "The list of cases is the file's own, and that the solver had this file is its word.";
        answer.reason.push(caveat.into());
        if !is_one_by_one && !said.echoes.contains(&echo) {
            answer.reason.push(format!(
                "Its one verdict is taken for all {cubes} cubes. If it answers cube by cube, it has \
                 not finished, and this is no answer."
            ));
        }
        Ok(answer)
    }

    fn of_largest(&mut self, header: &Header, output: Input) -> Result<Decoded> {
        let (question, control, t) = (&header.question, self.control, header.case.t);
        wcnf::require_open_size(question, header.style).in_file(&self.body.name)?;
        let cnf = Cnf::new(&header.case, header.style).in_file(&self.body.name)?;
        let said = self.read(output, cnf.formula.primaries(), Task::Optimise)?;
        let mut compare =
            || (self.body).require_lines(|out| wcnf::write(&cnf, question, out, control));
        let Some(model) = &said.model else {
            let counts = compare()?;
            let answer = self.unsatisfiable(header, &said, counts, counts.variables)?;
            return Ok(Decoded::new(question.clone(), answer));
        };
        let set = sorted(cnf.points_of_model(model.iter().copied()));
        let (n, reason) = (set.len(), "Read from the solver's last model.".into());
        let found = with_size(question, t, n);
        let answer = Answer::exists(&found, Some(set), reason);
        let mut decoded = Decoded::new(found, answer.map_err(|error| error.at("a false model"))?);
        let standing = match said.is_optimal.then(compare) {
            None => "The solver does not say that it is a largest.".into(),
            Some(Err(stopped @ Error::Unfinished(_))) => return Err(stopped),
            Some(Err(altered)) => format!("It need not be a largest, since in {altered}."),
            Some(Ok(_)) => {
                require_optimum(header, n, said.cost, wcnf::cost(&cnf, model), control)?;
                decoded.optimal = true;
                "No such set is larger, on the solver's word alone.".into()
            }
        };
        decoded.answer.reason.push(standing);
        Ok(decoded)
    }
}

/// Rejects the claim that no set has more than n points, if that is quickly seen to be false.
fn require_optimum(
    header: &Header,
    n: usize,
    stated_cost: Option<usize>,
    cost: usize,
    control: &Control,
) -> Result<()> {
    require!(
        whole_question(header).is_some(),
        "its formula is only a part of the question"
    );
    if let Some(stated) = stated_cost.filter(|&stated| stated != cost) {
        reject!("the solver states the cost {stated}, and its model has the cost {cost}");
    }
    let larger = with_size(&header.question, header.case.t, n + 1);
    require_no_quick_set(&larger, &format!("calls {n} points optimal"), control)
}
