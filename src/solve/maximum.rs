//! smax(t): the interval between the largest set found and the least size refuted.

use std::time::Duration;

use super::answer::{Answer, Evidence};
use super::driver::cases::Byproduct;
use super::planner::reach;
use super::settings::{Engine, Settings};
use super::{driver, planner, witness};
use crate::code::bounds::{arithmetic_bound, hyperplane_bound};
use crate::code::split_lp::SplitLp;
use crate::records::construct::largest_construction;
use crate::records::established;
use crate::records::search::{Goal, pursue};
use crate::trusted::bounds;
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::space::{Point, frame};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result};
use crate::trusted::support::limits;

/// Where splits do not settle smax, a search of this length comes before the long work on the upper
/// bound.
const FIRST_SEARCH: Duration = Duration::from_secs(2);

/// What is known of smax(t), the largest size of a Sidon set in F_2^t.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Maximum {
    /// The dimension of the space.
    pub t: u32,
    /// A checked set; its size is the lower bound.
    pub witness: Vec<Point>,
    /// No set is larger than this.
    pub upper: u64,
    /// Why to believe `upper`.
    pub evidence: Evidence,
    /// The argument for `upper` in a few sentences.
    pub reason: Vec<String>,
    /// Whether `upper` holds only if the census in the settings is whole.
    pub rests_on_census: bool,
    /// Why the work ended early, if it did.
    pub stopped: Option<String>,
}

/// Hears of each change of the interval.
type Announce<'a> = dyn Fn(&Maximum) -> Result<()> + Sync + 'a;

/// The most points in F_2^t, given that F_2^`from` has at most `most`.
fn lifted(from: u32, most: u64, t: u32) -> u64 {
    (from + 1..=t).fold(most, |most, t| {
        hyperplane_bound(t, most).min(arithmetic_bound(t))
    })
}

impl Maximum {
    fn new(t: u32) -> Self {
        let reason = bounds::exclusion(t, arithmetic_bound(t) + 1)
            .map(|reason| format!("By arithmetic: {reason}."));
        let (witness, upper, reason) =
            (frame(t), arithmetic_bound(t), reason.into_iter().collect());
        Self {
            t,
            witness,
            upper,
            evidence: Evidence::Bound,
            reason,
            rests_on_census: false,
            stopped: None,
        }
    }

    /// The size of the largest set found.
    pub fn lower(&self) -> u64 {
        self.witness.len() as u64
    }

    /// Whether the interval has closed.
    pub fn is_settled(&self) -> bool {
        self.lower() == self.upper
    }

    fn offer(&mut self, set: Vec<Point>) {
        if set.len() > self.witness.len() {
            self.witness = set;
        }
    }

    /// Decides one size, and returns whether it has a set.
    fn try_size(&mut self, n: u64, settings: &Settings, control: &Control) -> Result<bool> {
        let question = Question::set(self.t, n);
        // The sizes start at the frame, which may be smaller than the subsets.
        let settings = &Settings {
            subset_size: settings.subset_size.map(|size| size.min(n)),
            ..settings.clone()
        };
        let out_of_reach =
            || Error::Unfinished(planner::out_of_reach(&question, settings).to_string());
        let derivation =
            driver::try_refutation(&question, settings, control)?.ok_or_else(out_of_reach)?;
        let Answer {
            evidence,
            witness,
            reason,
            rests_on_census,
            ..
        } = derivation.run(Byproduct::Nothing, control)?;
        match (witness, evidence) {
            (Some(set), _) => self.offer(set),
            (None, Some(evidence)) => {
                (self.upper, self.evidence, self.reason) = (n - 1, evidence, reason);
                self.rests_on_census = rests_on_census;
            }
            (None, None) => return Err(Error::Unfinished(reason.join(" "))),
        }
        Ok(self.lower() >= n)
    }

    fn search_for_set(&mut self, heats: Option<u32>, control: &Control) -> Result<()> {
        let goal = Goal {
            size: Some(self.upper as usize),
            heats,
            ..Goal::new(self.t)
        };
        self.offer(pursue(&goal, control)?.points);
        Ok(())
    }

    /// Narrows the interval until it closes.
    fn close(
        &mut self,
        settings: &Settings,
        control: &Control,
        mut announce: impl FnMut(&Self) -> Result<()>,
    ) -> Result<()> {
        self.offer(largest_construction(self.t)?.points);
        self.search_for_set(Some(witness::short_search(self.t)), &control.silent())?;
        announce(self)?;
        while !self.is_settled() {
            self.try_size(self.lower() + 1, settings, control)?;
            announce(self)?;
        }
        Ok(())
    }

    fn narrow(
        &mut self,
        settings: &Settings,
        control: &Control,
        announce: &Announce,
    ) -> Result<()> {
        if let Some(census) = &settings.census {
            census.require_sections_of(self.t, control)?;
        }
        if settings.engine == Engine::Bounds {
            return if self.is_settled() {
                Ok(())
            } else {
                Err(Error::Unfinished("the bounds leave a gap".into()))
            };
        }
        if !settings.is_auto() {
            // A named engine refutes the next size itself, even where a bound would.
            announce(self)?;
            while self.try_size(self.lower() + 1, settings, control)? {
                announce(self)?;
            }
            return Ok(());
        }
        if self.t <= reach::FOUR_LAYERS {
            return self.close(settings, control, announce);
        }
        self.offer(largest_construction(self.t)?.points);
        announce(self)?;
        let (t, n) = (self.t, self.upper);
        if let Some(pointer) = established::stored_certificate(Size { t, n }) {
            control.note(pointer);
        }
        match &settings.census {
            Some(census) => {
                self.descend(census.scope.min_size as u64, settings, control, announce)?
            }
            None => self.bound_from_below(settings, control, announce)?,
        }
        control.check()?;
        control.note("What follows is a search for a larger set; it ends at --timeout or Ctrl-C.");
        self.search_for_set(None, control)?;
        if self.is_settled() {
            Ok(())
        } else {
            control.check()
        }
    }

    /// Settles the last dimension that splits reach, if its floors help here.
    fn bound_from_below(
        &mut self,
        settings: &Settings,
        control: &Control,
        announce: &Announce,
    ) -> Result<()> {
        let mut base = Self::new(reach::FOUR_LAYERS);
        let at_best = largest_construction(base.t)?.points.len() as u64;
        if lifted(base.t, at_best, self.t) >= self.upper {
            return Ok(());
        }
        let built = self.lower();
        self.search_for_set(None, &control.silent().within(Some(FIRST_SEARCH)))?;
        if self.lower() > built {
            announce(self)?;
        }
        base.close(settings, control, |base| match self.lift(base) {
            true => announce(self),
            false => Ok(()),
        })
    }

    /// Refutes the least size whose sections are all in a census from `min_size` points on.
    fn descend(
        &mut self,
        min_size: u64,
        settings: &Settings,
        control: &Control,
        announce: &Announce,
    ) -> Result<()> {
        let (t, mut lp) = (self.t, SplitLp::default());
        let sizes = (self.lower() + 1..=self.upper).rev();
        let covered =
            sizes.take_while(|&n| control.check().is_ok() && lp.section_floor(t, n) >= min_size);
        if let Some(n) = covered.last() {
            self.try_size(n, settings, control)?;
            announce(self)?;
        }
        Ok(())
    }

    /// Takes over the upper bound of a lower dimension, and returns whether that helps.
    fn lift(&mut self, base: &Self) -> bool {
        let mut upper = lifted(base.t, base.upper, self.t);
        // One dimension up, the floors of the split LP may be higher than those of the moments.
        while self.t == base.t + 1 && SplitLp::default().section_floor(self.t, upper) > base.upper {
            upper -= 1;
        }
        let helps = upper < self.upper;
        if helps {
            let step = format!(
                "It would have over {} points in some flat of dimension {}.",
                base.upper, base.t
            );
            (self.upper, self.evidence, self.reason) =
                (upper, base.evidence, [&[step], &base.reason[..]].concat());
        }
        helps
    }
}

/// smax(`t`), or the best interval that is reached before `control` or the timeout stops it.
///
/// `on_change` hears of each narrower interval. From t = 12 on the interval does not close.
///
/// ```
/// use sidon::{Control, Settings};
///
/// let found = sidon::max(9, &Settings::default(), &Control::default(), |_| Ok(()))?;
/// assert_eq!((found.lower(), found.upper), (24, 24));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn max(
    t: u32,
    settings: &Settings,
    control: &Control,
    on_change: impl Fn(&Maximum) -> Result<()> + Sync,
) -> Result<Maximum> {
    settings.usual_engine()?;
    let mut maximum = Maximum::new(limits::set_dimension(t.into())?);
    match maximum.narrow(settings, &control.within(settings.timeout), &on_change) {
        Err(Error::Unfinished(cause)) => maximum.stopped = Some(cause),
        other => other?,
    }
    Question::set(t, maximum.lower()).check_witness(&maximum.witness)?;
    Ok(maximum)
}
