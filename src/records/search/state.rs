//! What all methods of one search share: the goal, and the best set so far.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};

use super::findings::{BestSet, Findings};
use super::goal::Goal;
use super::groups::Group;
use crate::code::algebra::subsets::is_maximal;
use crate::trusted::space::sums::sidon_fault;
use crate::trusted::space::{Point, sorted};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, require};

pub(super) struct Search<'a> {
    pub(super) goal: &'a Goal,
    pub(super) control: Control,
    pub(super) stop: Arc<AtomicBool>,
    pub(super) findings: Mutex<Findings>,
    pub(super) on_best: &'a (dyn Fn(&BestSet) -> Result<()> + Sync),
}

impl Search<'_> {
    pub(super) fn findings(&self) -> std::sync::MutexGuard<'_, Findings> {
        self.findings
            .lock()
            .unwrap_or_else(|poisoned| poisoned.into_inner())
    }

    pub(super) fn goes_on(&self) -> bool {
        self.control.check().is_ok()
    }

    /// The size of the best set so far.
    pub(super) fn record(&self) -> usize {
        self.findings().best.points.len()
    }

    pub(super) fn offer_built(&self, recipe: String, points: &[Point]) -> Result<()> {
        self.offer(points, &Group::trivial(self.goal.t), Some(recipe))
    }

    pub(super) fn offer(
        &self,
        points: &[Point],
        group: &Group,
        recipe: Option<String>,
    ) -> Result<()> {
        let mut findings = self.findings();
        if !self.goal.prefers(points.len(), findings.best.points.len()) {
            return Ok(());
        }
        let points = sorted(points.to_vec());
        let kept = group
            .generators
            .iter()
            .all(|map| map.image(&points) == points);
        let Goal {
            t, smallest, size, ..
        } = *self.goal;
        require!(
            kept && sidon_fault(t, &points).is_none() && (!smallest || is_maximal(t, &points)),
            "the search made a set that fails its check"
        );
        self.stop
            .fetch_or(size.is_some() && self.goal.is_met_by(points.len()), Relaxed);
        findings.best = BestSet {
            points,
            generators: group.generators.clone(),
            group: group.name.clone(),
            recipe,
        };
        (self.on_best)(&findings.best)
    }
}
