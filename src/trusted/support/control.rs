//! Stopping a long job, and hearing from it while it runs.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::time::{Duration, Instant};

use super::error::{Error, Result};

/// What a running job has to say.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A remark for the user, such as a warning or a choice that was made.
    Note(&'a str),
    /// A stage of the job has started, or has finished another step.
    #[non_exhaustive]
    Progress {
        /// What the stage counts, such as "cases".
        label: &'a str,
        /// The steps that are finished; 0 when the stage starts.
        done: u64,
        /// The steps in all, or 0 if that is not known.
        total: u64,
        /// How much of the stage's work is done, from 0 to 1. Where steps are known to differ in
        /// cost, this tells the time that is left better than their count does.
        share: f64,
    },
}

type Listener = Arc<dyn Fn(Event) + Send + Sync>;

/// A deadline, stop switches and a listener, handed to every function that can take long.
///
/// The default never stops and tells no one. A job that is stopped gives [`Error::Unfinished`], an
/// unknown verdict or the best that it has so far, as its function says. It never gives "none".
///
/// ```
/// use std::sync::atomic::Ordering;
/// use std::time::Duration;
///
/// let (control, stop) = sidon::Control::default()
///     .within(Duration::from_secs(60))
///     .with_listener(|event| eprintln!("{event:?}"))
///     .with_switch();
/// assert!(control.check().is_ok());
/// stop.store(true, Ordering::Relaxed); // from any thread
/// assert!(control.check().is_err());
/// ```
#[derive(Clone, Default)]
pub struct Control {
    deadline: Option<Instant>,
    switches: Vec<Arc<AtomicBool>>,
    listener: Option<Listener>,
}

impl std::fmt::Debug for Control {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Control")
            .field("deadline", &self.deadline)
            .field("switches", &self.switches)
            .finish_non_exhaustive()
    }
}

impl Control {
    /// The same, with events sent to this listener, from any thread.
    #[must_use]
    pub fn with_listener(&self, listener: impl Fn(Event) + Send + Sync + 'static) -> Self {
        Self {
            listener: Some(Arc::new(listener)),
            ..self.clone()
        }
    }

    /// Also stops once `limit` has passed, counted from now. `None` adds no limit.
    #[must_use]
    pub fn within(&self, limit: impl Into<Option<Duration>>) -> Self {
        let end = limit
            .into()
            .and_then(|limit| Instant::now().checked_add(limit));
        Self {
            deadline: self.deadline.into_iter().chain(end).min(),
            ..self.clone()
        }
    }

    /// Also stops once the returned switch is set.
    #[must_use]
    pub fn with_switch(&self) -> (Self, Arc<AtomicBool>) {
        let mut child = self.clone();
        let switch = Arc::<AtomicBool>::default();
        child.switches.push(switch.clone());
        (child, switch)
    }

    /// Fails once the job should stop. Engines pass the error up, so work that was cut short
    /// has no result.
    pub fn check(&self) -> Result<()> {
        if self.switches.iter().any(|switch| switch.load(Relaxed)) {
            Err(Error::Unfinished("interrupted".into()))
        } else if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            Err(Error::Unfinished("out of time".into()))
        } else {
            Ok(())
        }
    }

    /// A stage of `total` steps whose costs add up to `cost`.
    pub(crate) fn progress_by_cost<'a>(
        &'a self,
        label: &'a str,
        total: usize,
        cost: u64,
    ) -> Progress<'a> {
        let progress = Progress {
            control: self,
            label,
            done: AtomicU64::new(0),
            total: total as u64,
            spent: AtomicU64::new(0),
            cost,
        };
        progress.tell(0, 0);
        progress
    }

    pub(crate) fn tell(&self, event: Event) {
        if let Some(listener) = &self.listener {
            listener(event);
        }
    }
}

/// Counts the finished steps of one job, from any thread.
pub(crate) struct Progress<'a> {
    control: &'a Control,
    label: &'a str,
    done: AtomicU64,
    total: u64,
    /// The costs of the finished steps, and of all.
    spent: AtomicU64,
    cost: u64,
}

impl Progress<'_> {
    pub(crate) fn step_of(&self, cost: u64) {
        let done = self.done.fetch_add(1, Relaxed) + 1;
        self.tell(done, self.spent.fetch_add(cost, Relaxed) + cost);
    }

    fn tell(&self, done: u64, spent: u64) {
        self.control.tell(Event::Progress {
            label: self.label,
            done,
            total: self.total,
            share: (spent as f64 / self.cost.max(1) as f64).min(1.0),
        });
    }
}

/// Lets a hot loop ask at every step whether to stop, while the clock is read only now and then.
#[derive(Clone)]
pub(crate) struct Pulse<'a> {
    control: &'a Control,
    steps: u64,
    next_check: u64,
    budget: u64,
}

impl<'a> Pulse<'a> {
    const STEPS_BETWEEN_CHECKS: u64 = 1 << 14;

    pub(crate) fn new(control: &'a Control) -> Self {
        Self::with_budget(control, u64::MAX)
    }

    /// Also stops after about this many steps: a limit that repeats, as time does not.
    pub(crate) fn with_budget(control: &'a Control, budget: u64) -> Self {
        Self {
            control,
            steps: 0,
            next_check: 0,
            budget,
        }
    }

    #[inline(always)]
    pub(crate) fn beat(&mut self, steps: usize) -> Result<()> {
        self.steps += steps as u64;
        if self.steps < self.next_check {
            return Ok(());
        }
        if self.steps > self.budget {
            return Err(Error::Unfinished("out of steps".into()));
        }
        self.next_check = self.budget.min(self.steps + Self::STEPS_BETWEEN_CHECKS);
        self.control.check()
    }
}
