//! Going through a certificate's chain of claims, from the first to the last.

use std::collections::BTreeSet;
use std::ops::Range;

use super::cases::OpenCases;
use super::closure::{self, Start};
use super::equivalence::Listed;
use super::files::Files;
use crate::trusted::problem::argument::{Argument, ChainClaim, Step};
use crate::trusted::problem::case::{CaseName, classes_with_cases};
use crate::trusted::problem::question::Size;
use crate::trusted::problem::split::{CaseSplit, Cut};
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, reject, require};

/// An argument of which all is checked but the cases. Its claims hold once those have passed.
#[derive(Default)]
pub(crate) struct Outline<'a> {
    /// What was checked.
    pub(crate) steps: Vec<String>,
    /// Each with the number of steps that come before it.
    pub(crate) open: Vec<(usize, OpenCases<'a>)>,
    /// The list of the last claim.
    pub(crate) listed: Vec<Vec<Point>>,
}

impl<'a> Outline<'a> {
    /// Adds the whole argument.
    pub(super) fn follow(
        &mut self,
        argument: &'a Argument,
        files: &'a Files,
        control: &Control,
    ) -> Result<()> {
        // After this, each step fits its claim and the claim before it.
        let reductions = argument.check(control)?;
        self.steps.extend(argument.floors.describe());
        self.steps.extend(reductions);
        for (place, link) in argument.links.iter().enumerate() {
            let before = std::mem::take(&mut self.listed);
            match &link.step {
                Step::Arithmetic | Step::Floor => {}
                Step::Closure => self.close(argument, place, files, control)?,
                Step::Whole { .. } => self
                    .open
                    .push((self.steps.len(), OpenCases::of(link, files)?)),
                Step::Split(split) => {
                    let sizes = split.cut.part_sizes(link.size(), &argument.floors);
                    // The parts are checked first: listing the cases costs a transform for each.
                    check_parts(split, &sizes, &before)?;
                    let cases = OpenCases::of(link, files)?;
                    self.steps
                        .push(describe(split, sizes.start, link.size().n, &cases.names));
                    self.open.push((self.steps.len(), cases));
                }
                Step::Assumed(_) => reject!("argument: it has a step that no certificate can hold"),
            }
        }
        Ok(())
    }

    /// The closure at this place. Its file also has the list for the classes that come before it.
    fn close(
        &mut self,
        argument: &Argument,
        place: usize,
        files: &Files,
        control: &Control,
    ) -> Result<()> {
        let (Size { t, n }, name) = (argument.links[place].size(), argument.census_file(place));
        let (start, sizes) = match place {
            _ if matches!(argument.links[place].claim, ChainClaim::UpTo(_)) => {
                (Start::FrameUpTo(n), format!(" of up to {n} points"))
            }
            0 => (Start::Frame, String::new()),
            _ => (Start::Classes, format!(" of {n} points or more")),
        };
        self.listed = closure::check(t, start, files, &name, control)?;
        self.steps.push(format!(
            "Closure maps show that every class{sizes} in F_2^{t} is among the {} listed sets.",
            self.listed.len()
        ));
        // By arithmetic, the classes before it are none, and have no cases.
        if place > 0 && matches!(argument.links[place - 1].step, Step::Split(_)) {
            let least = self.listed.iter().filter(|set| set.len() as u64 == n);
            let (_, cases) = self.open.last_mut().expect("a split has its cases");
            cases.listed = Some(Listed::new(t, least.cloned().collect(), control)?);
        }
        Ok(())
    }
}

/// Requires that the parts are exactly the census's sets of these sizes.
fn check_parts(split: &CaseSplit, sizes: &Range<u64>, census: &[Vec<Point>]) -> Result<()> {
    let noun = split.cut.noun();
    let fits = |set: &&Vec<Point>| sizes.contains(&(set.len() as u64));
    let mut due: BTreeSet<_> = census.iter().filter(fits).collect();
    for (part, number) in split.parts.iter().zip(1..) {
        require!(
            due.remove(&part.points),
            "split: {noun} {number} is repeated, or no class of {} to {} points",
            sizes.start,
            sizes.end - 1
        );
    }
    match due.first() {
        Some(class) => reject!("split: the class {class:?} has no {noun}"),
        None => Ok(()),
    }
}

/// What a split of n points says, if its parts have `least` or more.
fn describe(split: &CaseSplit, least: u64, n: u64, cases: &[CaseName]) -> String {
    let classes = split.parts.len();
    let part = match split.cut {
        Cut::Subset { .. } => {
            return format!(
                "A spanning subset holds {least} of the {n} points. Classes of that size: {classes}."
            );
        }
        Cut::TwoLayers => "A largest hyperplane section",
        Cut::FourLayers { .. } => "A fullest flat of codimension 2",
    };
    format!(
        "{part} holds at least {least} of the {n} points. Classes that large: {classes}; left \
         after the Walsh lemma: {}.",
        classes_with_cases(cases)
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::bounds::floors::Floors;
    use crate::trusted::problem::argument::{Assumption, Link};
    use crate::trusted::problem::question::Question;

    /// The fault that the verifier finds in a certificate with this chain and no file.
    fn fault(links: &[(ChainClaim, Step)]) -> String {
        let links = links
            .iter()
            .cloned()
            .map(|(claim, step)| Link { claim, step });
        let argument = Argument {
            floors: Floors::Moments,
            links: links.collect(),
        };
        let files = Files::Archive(Default::default());
        let checked = Outline::default().follow(&argument, &files, &Control::default());
        checked
            .err()
            .map(|error| error.to_string())
            .unwrap_or_default()
    }

    /// No stored manifest can say these things, since its chain is made from one route.
    #[test]
    fn each_link_must_follow_from_the_one_before() {
        let none = |t, n| ChainClaim::None(Question::set(t, n));
        let census = |t, n| ChainClaim::Census(Size { t, n });
        let classes = |t, n| ChainClaim::Classes(Size { t, n });
        let (cut, parts) = (Cut::TwoLayers, Vec::new());
        let split = (none(9, 25), Step::Split(CaseSplit { cut, parts }));
        let floor = Floors::Moments.section(9, 25);
        let after = |claim, step, link: &(ChainClaim, Step)| fault(&[(claim, step), link.clone()]);

        // With the right claim before it, only the census's file is missing.
        assert!(after(census(8, floor), Step::Closure, &split).contains("census.json is missing"));
        assert!(fault(std::slice::from_ref(&split)).contains("no census of F_2^8"));
        for claim in [
            census(8, floor + 1),
            census(7, 0),
            classes(8, floor),
            none(8, floor),
        ] {
            assert!(after(claim, Step::Closure, &split).contains("no census of F_2^8"));
        }
        let assumed = Step::Assumed(Assumption::Planned);
        assert!(after(census(8, floor), assumed, &split).contains("no certificate can hold"));

        let by_floor = (none(9, 25), Step::Floor);
        let maximal = ChainClaim::None(Question {
            maximal: true,
            ..Question::set(8, floor)
        });
        let whole = Step::Whole {
            symmetries: Vec::new(),
        };
        assert_eq!(after(none(8, floor), whole.clone(), &by_floor), "");
        for claim in [none(8, floor + 1), maximal, classes(8, floor)] {
            assert!(after(claim, whole.clone(), &by_floor).contains("floor: the lemma gives"));
        }

        let closure = (census(8, 30), Step::Closure);
        for claim in [classes(8, 31), classes(7, 30), none(8, 30)] {
            assert!(
                after(claim, Step::Arithmetic, &closure).contains("closure: the classes of 30")
            );
        }
        // The small classes serve only as subsets, and only of the size at which they end.
        let up_to = |t, n| ChainClaim::UpTo(Size { t, n });
        let (cut, parts) = (Cut::Subset { size: 12 }, Vec::new());
        let subsets = (none(9, 25), Step::Split(CaseSplit { cut, parts }));
        assert!(after(up_to(9, 12), Step::Closure, &subsets).contains("census.json is missing"));
        for (claim, link) in [
            (up_to(9, 11), &subsets),
            (up_to(8, 12), &subsets),
            (up_to(8, floor), &split),
        ] {
            assert!(after(claim, Step::Closure, link).contains("no census of F_2^"));
        }
        assert!(after(up_to(8, 30), Step::Closure, &closure).contains("closure: the"));
        // No set of t points spans, so their empty list says nothing of larger sets.
        let too_small = (census(8, 8), Step::Closure);
        assert!(after(classes(8, 8), Step::Arithmetic, &too_small).contains("closure: the"));
        for link in [
            (none(8, 19), Step::Closure),
            (census(8, 30), Step::Arithmetic),
        ] {
            assert!(fault(&[link]).contains("cannot derive its claim"));
        }
    }
}
