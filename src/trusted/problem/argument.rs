//! An argument is a chain of claims. Each is derived by one step, from the claim before it if the
//! step needs one, and the last is what the argument shows.
//!
//! Three things make an argument hold. Each step must fit its claim and the claim before, which
//! [`Argument::check`] sees to. Each split must list exactly the classes that the claim before it
//! has. And each case must be decided. The last two are the work of the verifier or of the solvers.

use super::case::{Case, CaseForm, CaseName};
use super::condition::Condition;
use super::question::{Question, Size};
use super::split::{CaseSplit, Cut, may_split};
use crate::trusted::bounds;
use crate::trusted::bounds::floors::Floors;
use crate::trusted::encode::style::Symmetry;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, reject, require};
use crate::trusted::support::limits;

#[derive(Clone, Debug)]
pub(crate) struct Argument {
    /// What all its steps know of fullest hyperplanes and flats.
    pub(crate) floors: Floors<'static>,
    /// In the order of derivation.
    pub(crate) links: Vec<Link>,
}

/// A claim, with the step that derives it.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) claim: ChainClaim,
    pub(crate) step: Step,
}

/// Every set of some kind is equivalent to a listed one. The list is what the claim's step yields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ChainClaim {
    /// The list is empty: nothing answers the question.
    None(Question),
    /// It has every class of spanning Sidon sets of n points in F_2^t.
    Classes(Size),
    /// It has every such class of n points or more.
    Census(Size),
    /// It has every such class of n points or fewer.
    UpTo(Size),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// A bound or a closed form leaves no such set.
    Arithmetic,
    /// Every such set has a hyperplane section that the claim before rules out.
    Floor,
    /// One case holds every such set. The maps are symmetries of the points that the set must hold.
    Whole { symmetries: Vec<AffineMap> },
    /// Every such set has a part that the census before lists, and each part has its cases.
    Split(CaseSplit),
    /// Every larger set grows point by point from the classes before, or else from the frame.
    Closure,
    /// The census is taken on trust. No certificate has this step.
    #[cfg_attr(not(any(feature = "solve", test)), expect(dead_code))]
    Assumed(Assumption),
}

/// Where a census comes from that the argument does not derive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "solve"), expect(dead_code))]
pub(crate) enum Assumption {
    /// The user gave it, with this many classes from this size on.
    Given { min_size: usize, classes: usize },
    /// It was derived when a run was planned, and the run's folder does not say how.
    Planned,
}

impl ChainClaim {
    /// The sets that it is about; of several sizes, those of the one that it names.
    pub(crate) fn question(&self) -> Question {
        match self {
            Self::None(question) => question.clone(),
            Self::Classes(size) | Self::Census(size) | Self::UpTo(size) => {
                Question::set(size.t, size.n)
            }
        }
    }
}

impl Argument {
    /// Checks that each step fits, from the last claim back to the first. Returns in words the
    /// reductions that need no case.
    pub(crate) fn check(&self, control: &Control) -> Result<Vec<String>> {
        self.floors.check(control)?;
        let mut sentences = Vec::new();
        for (place, link) in self.links.iter().enumerate().rev() {
            let before = self.links[..place].last().map(|link| &link.claim);
            sentences.extend(code_as_set(&link.claim.question()));
            sentences.extend(link.check(before, &self.floors, control)?);
        }
        Ok(sentences)
    }
}

impl Link {
    fn check(
        &self,
        before: Option<&ChainClaim>,
        floors: &Floors,
        control: &Control,
    ) -> Result<Option<String>> {
        let question = self.claim.question();
        match (&self.step, &self.claim) {
            (Step::Arithmetic, ChainClaim::None(_) | ChainClaim::Classes(_)) => {
                check_arithmetic(&question).map(Some)
            }
            (Step::Floor, ChainClaim::None(_)) => check_floor(&question, before, floors).map(Some),
            (Step::Whole { .. }, ChainClaim::None(_)) => size_for_cases(&question).map(|_| None),
            (Step::Split(split), ChainClaim::None(_) | ChainClaim::Classes(_)) => {
                let size = size_for_cases(&question)?;
                split.check(&question, size, floors, control)?;
                let needed = split.census_needed(size, floors);
                // No spanning set is smaller than the frame.
                let least = needed.n.max(u64::from(needed.t) + 1);
                let lists_the_parts = match (before, &split.cut) {
                    (Some(ChainClaim::Census(it)), _) => it.t == needed.t && it.n <= least,
                    (Some(ChainClaim::UpTo(it)), Cut::Subset { .. }) => *it == needed,
                    _ => false,
                };
                require!(
                    lists_the_parts,
                    "split: no census of F_2^{} from {least} points comes before it",
                    needed.t
                );
                Ok(None)
            }
            (Step::Closure, &ChainClaim::Census(size)) => {
                let starts_from_classes =
                    before == Some(&ChainClaim::Classes(size)) && size.n > size.t.into();
                require!(
                    before.is_none() || starts_from_classes,
                    "closure: the classes of {} points in F_2^{} do not come before it",
                    size.n,
                    size.t
                );
                Ok(None)
            }
            (Step::Closure, ChainClaim::UpTo(_)) if before.is_none() => {
                size_for_cases(&question).map(|_| None)
            }
            (Step::Assumed(_), ChainClaim::Census(_)) => Ok(None),
            _ => reject!("argument: a step is of a kind that cannot derive its claim"),
        }
    }

    /// The cases of a link that has passed its check. Names are small, and a case is built from
    /// its name only by whoever works on it.
    pub(crate) fn case_names(&self) -> Vec<CaseName> {
        match &self.step {
            Step::Whole { .. } => vec![CaseName::Whole],
            Step::Split(split) => split.case_names(self.size()),
            Step::Arithmetic | Step::Floor | Step::Closure | Step::Assumed(_) => Vec::new(),
        }
    }

    /// The case for one of [`Self::case_names`]. Only [`Symmetry::None`] makes it another.
    pub(crate) fn case(&self, name: CaseName, symmetry: Symmetry) -> Case {
        let (question, Size { t, n }) = (self.claim.question(), self.size());
        // Without a group, a case holds only spanning sets. A condition may be passed on to it only
        // if lemma 2 holds under that condition.
        let (mut maximal, mut group) = (false, None);
        for condition in question.conditions() {
            match condition {
                Condition::Maximal => maximal = true,
                Condition::KeptBy(generators) => group = Some(generators.to_vec()),
                // The base starts with them.
                Condition::Containing(_) => {}
            }
        }
        let form = match (&self.step, group) {
            (Step::Whole { .. }, group) if symmetry == Symmetry::None => CaseForm::Any {
                given: question.containing.clone(),
                generators: group.unwrap_or_default(),
            },
            (Step::Whole { .. }, Some(generators)) => CaseForm::Orbits { generators },
            (Step::Whole { symmetries }, None) => CaseForm::Extend {
                base: question.base(t),
                symmetries: symmetries.clone(),
            },
            (Step::Split(split), _) => split.form(t, name),
            _ => unreachable!("case {name} is of another step"),
        };
        Case {
            t,
            n: n as usize,
            form,
            maximal,
        }
    }

    /// The size of the sets in its cases.
    pub(crate) fn size(&self) -> Size {
        let size = self.claim.question().size();
        size.expect("a closed form has no cases")
    }
}

/// Lemma 1, if the question is about a code that has a Sidon set.
fn code_as_set(question: &Question) -> Option<String> {
    let Size { t, n } = question.parameters().and(question.size())?;
    Some(format!(
        "Such a code would give a Sidon set of {n} points in F_2^{t}."
    ))
}

fn check_arithmetic(question: &Question) -> Result<String> {
    let Some(Size { t, n }) = question.size() else {
        require!(
            question.closed_form() == Some(false),
            "bound: the closed form allows the code"
        );
        return Ok("The closed form for this distance rules the code out.".into());
    };
    match bounds::exclusion(t, n).or_else(|| question.too_small_to_be_maximal()) {
        Some(reason) => Ok(format!("By arithmetic: {reason}.")),
        None => reject!("bound: none excludes this size"),
    }
}

/// The claim before must rule out every section of the floor's size, with no condition: a section
/// of a maximal set, for one, need not be maximal.
fn check_floor(
    question: &Question,
    before: Option<&ChainClaim>,
    floors: &Floors,
) -> Result<String> {
    let Some(size) = question.size().filter(|_| may_split(question)) else {
        reject!("floor: it does not apply to this question");
    };
    let (t, n) = (size.t - 1, floors.section(size.t, size.n));
    require!(
        before == Some(&ChainClaim::None(Question::set(t, n))),
        "floor: the lemma gives {n} points in F_2^{t}"
    );
    Ok(format!(
        "Some hyperplane holds {n} of the {} points: a Sidon set in F_2^{t}.",
        size.n
    ))
}

fn size_for_cases(question: &Question) -> Result<Size> {
    match question.size() {
        Some(Size { t, .. }) if t == 0 || t > limits::SET_DIMENSION => {
            reject!("route: t = {t} is past the limit for cases")
        }
        Some(size) => Ok(size),
        None => reject!("route: a closed form has no cases"),
    }
}
