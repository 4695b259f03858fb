//! Stopping a long job, and hearing from it while it runs.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};

/// What a running job has to say.
pub(crate) enum Event<'a> {
    Note(&'a str),
    /// `done` of `total` steps of the job `label` are finished; a total of 0 is unknown.
    Progress {
        label: &'a str,
        done: u64,
        total: u64,
    },
}

type Listener = Arc<dyn Fn(Event) + Send + Sync>;

/// A deadline, stop switches and a listener, handed down to everything that can take long.
#[derive(Clone, Default)]
pub(crate) struct Control {
    deadline: Option<Instant>,
    switches: Vec<Arc<AtomicBool>>,
    listener: Option<Listener>,
}

impl Control {
    pub(crate) fn with_listener(&self, listener: impl Fn(Event) + Send + Sync + 'static) -> Self {
        Self {
            listener: Some(Arc::new(listener)),
            ..self.clone()
        }
    }

    pub(crate) fn silent(&self) -> Self {
        Self {
            listener: None,
            ..self.clone()
        }
    }

    /// Stops after `limit`, or at the present deadline if that comes first.
    pub(crate) fn within(&self, limit: Option<Duration>) -> Self {
        let end = limit.and_then(|limit| Instant::now().checked_add(limit));
        Self {
            deadline: self.deadline.into_iter().chain(end).min(),
            ..self.clone()
        }
    }

    /// Also stops once the returned switch is set.
    pub(crate) fn with_switch(&self) -> (Self, Arc<AtomicBool>) {
        let mut child = self.clone();
        let switch = Arc::<AtomicBool>::default();
        child.switches.push(switch.clone());
        (child, switch)
    }

    /// Fails once the job should stop. Searches pass the error up, so a cut search has no result.
    pub(crate) fn check(&self) -> Result<()> {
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

    pub(crate) fn note(&self, text: impl AsRef<str>) {
        self.tell(Event::Note(text.as_ref()));
    }

    pub(crate) fn progress<'a>(&'a self, label: &'a str, total: usize) -> Progress<'a> {
        let total = total as u64;
        self.tell(Event::Progress {
            label,
            done: 0,
            total,
        });
        Progress {
            control: self,
            label,
            done: AtomicU64::new(0),
            total,
        }
    }

    fn tell(&self, event: Event) {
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
}

impl Progress<'_> {
    pub(crate) fn step(&self) {
        let done = self.done.fetch_add(1, Relaxed) + 1;
        self.control.tell(Event::Progress {
            label: self.label,
            done,
            total: self.total,
        });
    }
}

/// Lets a hot loop ask at every step whether to stop, while the clock is read only now and then.
pub(crate) struct Pulse<'a> {
    control: &'a Control,
    steps: u64,
    next_check: u64,
    budget: u64,
}

impl<'a> Pulse<'a> {
    pub(crate) fn new(control: &'a Control) -> Self {
        Self {
            control,
            steps: 0,
            next_check: 0,
            budget: u64::MAX,
        }
    }

    /// Also stops after about this many steps: a limit that repeats, as time does not.
    pub(crate) fn with_budget(self, budget: u64) -> Self {
        Self { budget, ..self }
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
        self.next_check = self.budget.min(self.steps + (1 << 14));
        self.control.check()
    }
}
