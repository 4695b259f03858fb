//! smax(t): the interval between the largest set found and the least size refuted.

use super::answer::{Answer, Evidence, Verdict};
use super::engine::Trace;
use super::options::{Engine, Options};
use super::{planner, witness};
use crate::bounds::{self, floor};
use crate::census::FULL_DIMENSION;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::hunt::{Goal, hunt};
use crate::problem::question::Question;
use crate::space::{Point, frame};
use crate::{construct, limits};

/// Splits reach this dimension. Higher ones get their upper bound from it, through the floors.
const SPLIT_DIMENSION: u32 = FULL_DIMENSION + 2;

pub(crate) struct Maximum {
    pub(crate) t: u32,
    /// A checked set; its size is the lower bound.
    pub(crate) witness: Vec<Point>,
    pub(crate) upper: u64,
    pub(crate) evidence: Evidence,
    /// Why no set is larger than `upper`.
    pub(crate) reason: Vec<String>,
    /// Why the interval is still open, if it is.
    pub(crate) stopped: Option<String>,
}

/// The most points in F_2^t, given that F_2^`from` has at most `most`.
pub(crate) fn lifted(from: u32, most: u64, t: u32) -> u64 {
    (from + 1..=t).fold(most, |most, t| (1..=bounds::best(t)).rev().find(|&n| floor::with_parity(t, n) <= most).unwrap_or(0))
}

impl Maximum {
    fn new(t: u32) -> Self {
        let reason = bounds::exclusion(t, bounds::best(t) + 1).map(|reason| format!("By arithmetic: {reason}."));
        let (witness, upper, reason) = (frame(t), bounds::best(t), reason.into_iter().collect());
        Self { t, witness, upper, evidence: Evidence::Bound, reason, stopped: None }
    }

    pub(crate) fn lower(&self) -> u64 {
        self.witness.len() as u64
    }

    pub(crate) fn is_settled(&self) -> bool {
        self.lower() == self.upper
    }

    fn announce(&self, control: &Control) {
        control.note(format!("{} <= smax({}) <= {}", self.lower(), self.t, self.upper));
    }

    fn offer(&mut self, set: Vec<Point>) {
        if set.len() > self.witness.len() {
            self.witness = set;
        }
    }

    /// Decides one size, and returns whether it has a set.
    fn try_size(&mut self, n: u64, options: &Options, control: &Control) -> Result<bool> {
        let question = Question::set(self.t, n);
        let plan = planner::plan(&question, options, control)?;
        let plan = plan.ok_or_else(|| Error::Unfinished(planner::out_of_reach(options).to_string()))?;
        let Answer { verdict, evidence, witness, reason, .. } = plan.run(Trace::Nothing, control)?;
        match (witness, evidence) {
            (Some(set), _) => self.offer(set),
            (None, Some(evidence)) => (self.upper, self.evidence, self.reason) = (n - 1, evidence, reason),
            (None, None) => return Err(Error::Unfinished(reason.join(" "))),
        }
        Ok(verdict == Verdict::Exists)
    }

    fn hunt(&mut self, heats: Option<u32>, control: &Control) -> Result<()> {
        let goal = Goal { t: self.t, size: Some(self.upper as usize), seed: 0, group: None, heats };
        self.offer(hunt(&goal, control, &|_| Ok(()))?.best.points);
        Ok(())
    }

    /// Halves the interval until it closes: the larger sizes fall quickly, and each is a bound.
    fn bisect(&mut self, options: &Options, control: &Control, mut on_change: impl FnMut(&Self)) -> Result<()> {
        self.offer(construct::best(self.t)?.points);
        self.hunt(witness::short_hunt(self.t), &control.silent())?;
        on_change(self);
        while !self.is_settled() {
            // While a census is the whole cost, one size costs as much as any other.
            let step = if self.t < SPLIT_DIMENSION { 1 } else { (self.upper - self.lower()).div_ceil(2) };
            self.try_size(self.lower() + step, options, control)?;
            on_change(self);
        }
        Ok(())
    }

    fn narrow(&mut self, options: &Options, control: &Control) -> Result<()> {
        if options.engine == Engine::Bounds {
            return if self.is_settled() { Ok(()) } else { Err(Error::Unfinished("the bounds leave a gap".into())) };
        }
        if !options.is_auto() {
            // A named engine refutes the next size itself, even where a bound would.
            while self.try_size(self.lower() + 1, options, control)? {
                self.announce(control);
            }
            return Ok(());
        }
        if self.t <= SPLIT_DIMENSION {
            return self.bisect(options, control, |now| now.announce(control));
        }
        self.offer(construct::best(self.t)?.points);
        self.hunt(Some(4), &control.silent().within(Some(std::time::Duration::from_secs(2))))?;
        self.announce(control);
        let mut base = Self::new(SPLIT_DIMENSION);
        if lifted(base.t, construct::best(base.t)?.points.len() as u64, self.t) < self.upper {
            base.bisect(options, control, |base| self.lift(base, control))?;
        }
        control.note("No exhaustive route is left, so this is a hunt for a set; it ends at --timeout or Ctrl-C.");
        self.hunt(None, control)?;
        if self.is_settled() { Ok(()) } else { control.check() }
    }

    fn lift(&mut self, base: &Self, control: &Control) {
        let upper = lifted(base.t, base.upper, self.t);
        if upper < self.upper {
            let step = format!("A larger set has over {} points in some flat of dimension {}.", base.upper, base.t);
            (self.upper, self.evidence, self.reason) = (upper, base.evidence, [&[step], &base.reason[..]].concat());
            self.announce(control);
        }
    }
}

pub(crate) fn maximum(t: u32, options: &Options, control: &Control) -> Result<Maximum> {
    options.worker()?;
    let mut maximum = Maximum::new(limits::set_dimension(t.into())?);
    match maximum.narrow(options, control) {
        Err(Error::Unfinished(cause)) => maximum.stopped = Some(cause),
        other => other?,
    }
    Question::set(t, maximum.lower()).check_witness(&maximum.witness)?;
    Ok(maximum)
}
