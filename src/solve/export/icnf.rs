//! All cases in one incremental formula, with a cube for each.
//!
//! The cases of subsets differ only in the points that the set holds, so they are cubes of points
//! over the question's own formula. Any other case has clauses of its own, which its cube selects.

use std::io::Write;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::engine::sat::dimacs::{Cnf, FileKind, NEWEST_VERSION, write_clause};
use crate::solve::driver::derivation::Derivation;
use crate::solve::run::released::StoredPlan;
use crate::trusted::encode::clauses::Literal;
use crate::trusted::encode::style::{Style, Symmetry};
use crate::trusted::problem::argument::Step;
use crate::trusted::problem::case::{Case, CaseForm};
use crate::trusted::problem::question::Size;
use crate::trusted::problem::split::{CaseSplit, Cut, Part};
use crate::trusted::space::frame;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::{limits, stored};

/// The format version since which the comment has a plan.
const VERSION_WITH_PLAN: u32 = 4;
/// The version of run folders whose plan the comment has.
const PLAN_VERSION: u32 = 5;

/// The comment from which the whole file can be written again.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct CubesHeader {
    version: u32,
    plan: StoredPlan,
}

pub(super) fn read_header(json: &[u8]) -> Result<Derivation> {
    if stored::version("formula", NEWEST_VERSION, json)? < VERSION_WITH_PLAN {
        refuse!("this iCNF file is of a version that does not list its cases; encode it again");
    }
    let CubesHeader { plan, .. } = serde_json::from_slice(json)?;
    plan.into_derivation(PLAN_VERSION)
}

/// How the cases lie in the file.
pub(super) enum Layout<'a> {
    /// One formula, and for each subset the cube of its points.
    Subsets {
        whole: Case,
        style: Style,
        subsets: &'a [Part],
    },
    /// The cases share the variables up to `shared`, and the next ones select them in turn.
    Selected { shared: Literal },
}

impl<'a> Layout<'a> {
    pub(super) fn of(derivation: &'a Derivation, control: &Control) -> Result<Self> {
        let open = derivation.argument.open();
        if let Step::Split(CaseSplit {
            cut: Cut::Subset { .. },
            parts: subsets,
        }) = &open.step
            && !subsets.is_empty()
        {
            let (Size { t, n }, symmetries) = (open.size(), Vec::new());
            let base = frame(t);
            let whole = Case {
                t,
                n: n as usize,
                form: CaseForm::Extend { base, symmetries },
                maximal: derivation.question.maximal,
            };
            // A cube has one set of its class, which need not be the one that an order would keep.
            let style = Style {
                symmetry: Symmetry::Frame,
                ..derivation.style
            };
            return Ok(Self::Subsets {
                whole,
                style,
                subsets,
            });
        }
        let (mut shared, mut clauses) = (0, 0);
        for &name in derivation.case_names() {
            let counts = Cnf::new(&derivation.case(name), derivation.style)?.counts(control)?;
            shared = counts.variables.max(shared);
            clauses += counts.clauses;
            limits::clauses(clauses as f64)?;
        }
        Ok(Self::Selected { shared })
    }
}

pub(super) fn write(
    derivation: &Derivation,
    layout: Layout,
    out: &mut dyn Write,
    control: &Control,
) -> Result<()> {
    let header = CubesHeader {
        version: VERSION_WITH_PLAN,
        plan: StoredPlan::of(derivation),
    };
    writeln!(
        out,
        "c If every cube is unsatisfiable, there is no {}.\n{}{}",
        derivation.question,
        FileKind::Icnf.mark(),
        serde_json::to_string(&header)?
    )?;
    match layout {
        Layout::Subsets {
            whole,
            style,
            subsets,
        } => write_subsets(derivation, &Cnf::new(&whole, style)?, subsets, out, control),
        Layout::Selected { shared } => write_selected(derivation, shared, out, control),
    }
}

fn write_subsets(
    derivation: &Derivation,
    cnf: &Cnf,
    subsets: &[Part],
    out: &mut dyn Write,
    control: &Control,
) -> Result<()> {
    let size = subsets[0].points.len();
    writeln!(
        out,
        "c Assumed: cube I holds subset-I, a set of {size} points. Each class of those has a cube."
    )?;
    for line in cnf.description(&derivation.question) {
        writeln!(out, "c {line}")?;
    }
    writeln!(out, "p inccnf")?;
    cnf.write_clauses(None, out, control)?;
    let (candidates, mut line) = (cnf.points_of_variables().concat(), Vec::new());
    for Part { points, .. } in subsets {
        let places = points
            .iter()
            .filter_map(|x| candidates.binary_search(x).ok());
        let cube = places.map(|place| place as Literal + 1).collect_vec();
        if !frame(cnf.case.t).iter().all(|x| points.contains(x)) {
            refuse!("the subset {points:?} does not hold the frame");
        }
        out.write_all(b"a ")?;
        write_clause(out, &mut line, cube)?;
    }
    Ok(())
}

fn write_selected(
    derivation: &Derivation,
    shared: Literal,
    out: &mut dyn Write,
    control: &Control,
) -> Result<()> {
    writeln!(out, "p inccnf")?;
    let selected = || derivation.case_names().iter().zip(shared + 1..);
    for (&name, selector) in selected() {
        let case = derivation.case(name);
        let cnf = Cnf::new(&case, derivation.style)?;
        writeln!(out, "c Variable {selector} selects case {name}.")?;
        for entry in cnf.description(&derivation.question) {
            writeln!(out, "c {entry}")?;
        }
        cnf.write_clauses(Some(-selector), out, control)?;
    }
    if let Some(reason) = derivation.why_no_case(control)? {
        // With no cube at all, solvers would call the empty formula satisfiable.
        writeln!(out, "c {reason}\n-1 0\na 1 0")?;
    }
    for (_, selector) in selected() {
        writeln!(out, "a {selector} 0")?;
    }
    Ok(())
}
