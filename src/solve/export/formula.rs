//! A question's formula in memory, for a solver in the caller's own process.

use std::io::Write;

use super::decode::satisfiable;
use crate::engine::sat::dimacs::Cnf;
use crate::solve::answer::Answer;
use crate::solve::settings::Settings;
use crate::trusted::encode::style::Style;
use crate::trusted::problem::case::{Case, CaseName};
use crate::trusted::problem::question::Question;
use crate::trusted::space::Point;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::{Result, refuse};

/// One formula that is satisfiable if and only if its question has a set.
///
/// Of the sets that affine maps send to each other, it need not keep more than one. So a clause of
/// the caller's that depends on coordinates may make it unsatisfiable although there is such a set.
/// With [`Symmetry::None`](crate::Symmetry::None) it keeps them all.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Formula {
    /// The number of variables. They are numbered from 1.
    pub variables: u32,
    /// The points that the set of every model holds, ascending.
    pub fixed: Vec<Point>,
    /// For each of the first variables, the point or the orbit that it puts in the set. The matrix
    /// encoding has no such variables.
    pub points: Vec<Vec<Point>>,
    question: Question,
    case: Case,
    style: Style,
}

/// The formula that [`encode`](crate::encode) writes as DIMACS.
///
/// ```
/// let (question, control) = (sidon::Question::set(4, 6), sidon::Control::default());
/// let formula = sidon::formula(&question, &sidon::Settings::default(), &control)?;
/// let mut clauses = Vec::new();
/// formula.for_each_clause(&control, |clause| clauses.push(clause.to_vec()))?;
/// assert_eq!((clauses, &formula.points[0][..]), (vec![vec![1]], &[15][..]));
/// assert_eq!(formula.decode(&[1])?.witness.unwrap(), [0, 1, 2, 4, 8, 15]);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn formula(question: &Question, settings: &Settings, control: &Control) -> Result<Formula> {
    if settings.names_a_split() {
        refuse!("a split is many formulas, and this is one");
    }
    let derivation = super::for_sat(question, settings, control)?;
    let case = derivation.case(CaseName::Whole);
    let cnf = Cnf::new(&case, derivation.style)?;
    Ok(Formula {
        variables: cnf.counts(control)?.variables as u32,
        // A set that is smaller than the frame is its first points.
        fixed: case.witness(cnf.fixed_points()),
        points: cnf.points_of_variables(),
        question: derivation.question,
        style: derivation.style,
        case,
    })
}

impl Formula {
    fn cnf(&self) -> Result<Cnf<'_>> {
        Cnf::new(&self.case, self.style)
    }

    /// Hands each clause to `visit`, with its literals as in DIMACS.
    pub fn for_each_clause(&self, control: &Control, mut visit: impl FnMut(&[i32])) -> Result<()> {
        let mut pulse = Pulse::new(control);
        let emit = &mut |clause: &[i32]| pulse.beat(1).map(|()| visit(clause));
        self.cnf()?.formula.emit(emit).map(drop)
    }

    /// Writes it as DIMACS, with the comments that [`decode`](crate::decode) needs.
    pub fn write(&self, out: &mut dyn Write, control: &Control) -> Result<()> {
        self.cnf()?
            .write(&self.question, CaseName::Whole, out, control)
    }

    /// The checked set of a model, given as its true literals. Variables that it omits are false,
    /// and the caller's own are ignored. A false model is [`crate::Error::CheckFailed`].
    pub fn decode(&self, model: &[i32]) -> Result<Answer> {
        satisfiable(&self.question, &self.cnf()?, model.to_vec())
    }
}
