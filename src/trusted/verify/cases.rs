//! The cases of one link, each checked by its LRAT proof or by the replay.

use std::fmt::Display;
use std::io::Read;

use itertools::Itertools;

use super::equivalence::Listed;
use super::files::Files;
use super::lrat::foreign::{ProofFormat, START_BYTES};
use super::manifest::ReplayHints;
use super::replay::ranks::Ranks;
use super::state::{Finished, Work};
use super::{lrat, replay};
use crate::trusted::encode::CaseFormula;
use crate::trusted::encode::style::Style;
use crate::trusted::problem::argument::{ChainClaim, Link, Step};
use crate::trusted::problem::case::{Branch, Case, CaseName};
use crate::trusted::problem::question::Size;
use crate::trusted::problem::split::{CaseSplit, Cut};
use crate::trusted::space::Point;
use crate::trusted::space::sums::sidon_fault;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, in_step, reject, require};
use crate::trusted::support::tokens::Tokens;

const ONLY_LRAT: &str =
    "and only LRAT is checked; `sidon verify` converts the DRAT proofs in an unpacked folder";

/// The cases of one link. Its claim holds if every set that they have is in a listed class.
pub(crate) struct OpenCases<'a> {
    link: &'a Link,
    files: &'a Files,
    pub(crate) names: Vec<CaseName>,
    /// Absent if the claim is "none".
    pub(super) listed: Option<Listed>,
    /// One table, so that all cases rank alike.
    ranks: Ranks,
}

impl Link {
    /// The name of a case's files, hints and record. A certificate has at most one census for each
    /// t, so no two of its cases share one.
    pub(crate) fn label(&self, name: CaseName) -> String {
        match self.claim {
            ChainClaim::Classes(Size { t, .. }) => format!("t{t}-{name}"),
            _ => name.to_string(),
        }
    }
}

impl<'a> OpenCases<'a> {
    pub(super) fn of(link: &'a Link, files: &'a Files) -> Result<Self> {
        let ranks = match &link.step {
            Step::Split(split) => {
                Ranks::new(link.size().t - split.cut.codimension(), &split.parts)?
            }
            _ => Ranks::default(),
        };
        Ok(Self {
            link,
            files,
            names: link.case_names(),
            listed: None,
            ranks,
        })
    }

    pub(crate) fn label(&self, name: CaseName) -> String {
        self.link.label(name)
    }

    /// A whole flat that comes with no formula is searched again, and so is such a section if it
    /// has a rank. This gives its split and its place there. Every other case needs a proof.
    pub(super) fn replayed(&self, name: CaseName) -> Option<(&CaseSplit, usize)> {
        let (Step::Split(split), CaseName::Flat(branch) | CaseName::Section(branch)) =
            (&self.link.step, name)
        else {
            return None;
        };
        let Branch { class, .. } = branch;
        let part = &split.parts[class];
        let may_be = part.sums.is_empty() && (split.cut != Cut::TwoLayers || part.rank.is_some());
        let formula = || self.files.stored_name(&format!("{}.cnf", self.label(name)));
        (may_be && formula().is_none()).then_some((split, class))
    }

    /// Checks that the case has no set outside the listed classes.
    pub(super) fn check(
        &self,
        name: CaseName,
        style: Style,
        hints: &ReplayHints,
        control: &Control,
    ) -> Result<Work> {
        let label = self.label(name);
        let Some((CaseSplit { cut, parts }, place)) = self.replayed(name) else {
            let case = self.link.case(name, style.symmetry);
            let steps = check_case(self.files, label, &case, style, control)?;
            return Ok(Work {
                steps,
                ..Work::default()
            });
        };
        let (Size { t, n }, part) = (self.link.size(), &parts[place]);
        let flat = replay::Flat {
            t: t - cut.codimension(),
            points: &part.points,
            rank: part.rank.unwrap_or(0),
            shapes: match cut {
                Cut::FourLayers { shapes } => part.shapes_among(t, shapes),
                _ => vec![[part.points.len(), n as usize - part.points.len(), 0, 0]],
            },
            hint: hints.orders.get(&label).map(Vec::as_slice),
            tuning: replay::TUNING,
        };
        let mut sets = 0;
        let work = replay::run(&flat, &self.ranks, control, &mut |layers| {
            sets += 1;
            self.require_listed(layers, flat.t, control)
        });
        let work = work.map_err(|error| error.at(format!("replay: case {label}")))?;
        Ok(Work { sets, ..work })
    }

    /// Rejects the set with these layers of F_2^d, unless it maps onto a listed one.
    fn require_listed(&self, layers: &[&[Point]], d: u32, control: &Control) -> Result<()> {
        let lifted = |coset: usize| layers[coset].iter().map(move |x| x | (coset as Point) << d);
        let set = (0..layers.len()).flat_map(lifted).sorted().collect_vec();
        if let Some(fault) = sidon_fault(self.link.size().t, &set) {
            reject!("the search has gone wrong: {fault}");
        }
        let shape = || layers.iter().map(|layer| layer.len()).collect_vec();
        let Some(listed) = &self.listed else {
            reject!("it has a set of the shape {:?}: {set:?}", shape())
        };
        require!(
            listed.has_image_of(&set, control)?,
            "it has a set of the shape {:?} that is in no listed class: {set:?}",
            shape()
        );
        Ok(())
    }

    /// How the cases were checked, all of which are finished.
    pub(super) fn describe(&self, finished: &Finished) -> Vec<String> {
        let names = self.names.iter().copied();
        let (replayed, proved): (Vec<_>, Vec<_>) =
            names.partition(|&name| self.replayed(name).is_some());
        let work_on = |&name: &CaseName| finished[&self.label(name)];
        let Work {
            steps,
            layers,
            pairs,
            sets,
            ..
        } = self.names.iter().map(work_on).sum();
        let mut sentences = Vec::new();
        if !proved.is_empty() || replayed.is_empty() {
            sentences.push(format!(
                "Formulas rebuilt from the claim and refuted by LRAT proofs: {}, in {steps} steps.",
                proved.len()
            ));
        }
        let sets = match sets {
            0 => "none".into(),
            _ => format!("{sets}, and each of these sets maps onto a listed one"),
        };
        let (parts, met) = match replayed.first() {
            None => return sentences,
            Some(CaseName::Section(_)) => ("Sections", sets),
            Some(_) => (
                "Flats",
                format!("{layers}; with a third: {pairs} pairs; with a fourth: {sets}"),
            ),
        };
        sentences.push(format!(
            "{parts} replayed by the verifier's own search, with no LRAT proof: {}. Second layers: \
             {met}.",
            replayed.len()
        ));
        sentences
    }
}

/// Checks that the case has no set, and returns the number of steps in its proof.
pub(crate) fn check_case(
    files: &Files,
    name: impl Display,
    case: &Case,
    style: Style,
    control: &Control,
) -> Result<u64> {
    let mut checker = lrat::Checker::new(control);
    let loaded = files.find(&format!("{name}.cnf")).and_then(|file| {
        let formula = CaseFormula::new(case, style)?;
        formula.compare(&mut Tokens::new(file), &mut |clause| {
            checker.add_original(clause)
        })
    });
    in_step(&format!("case {name}: formula"), loaded)?;
    // The checker now holds the case's own formula, whatever the file says of itself.
    let proof = || files.find(&format!("{name}.lrat"));
    let has = |kind: &str| files.stored_name(&format!("{name}.{kind}")).is_some();
    match (has("lrat"), has("drat")) {
        (true, _) => {}
        (_, true) => reject!("case {name}: proof: there is only {name}.drat, {ONLY_LRAT}"),
        _ => reject!("case {name}: proof: {name}.lrat is missing, and so is {name}.drat"),
    }
    let refuted = proof().and_then(|proof| checker.refute(proof));
    let refuted = refuted.or_else(|error| {
        let mut start = Vec::new();
        _ = proof().map(|proof| proof.take(START_BYTES).read_to_end(&mut start));
        match ProofFormat::of(&start) {
            _ if matches!(error, Error::Unfinished(_)) => Err(error),
            ProofFormat::Lrat => Err(error),
            format => reject!("it is in the format {format}, {ONLY_LRAT}"),
        }
    });
    in_step(&format!("case {name}: proof"), refuted)
}
