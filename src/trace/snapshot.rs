//! The basis and the pool as they were after one iteration, and what that iteration changed.

use crate::policy::Phase;
use crate::solver::record::{History, Iteration, Record, Rejection, TimedEvent};
use crate::solver::{SetId, SetStatus, Solver};

/// A run after iteration `at`. With `at` equal to the count of iterations, it is the run as it is
/// now, with whatever came after the last selection.
#[derive(Clone, Copy)]
pub struct Snapshot<'a> {
    pub solver: &'a Solver,
    pub record: &'a Record,
    pub at: u32,
}

impl<'a> Snapshot<'a> {
    /// `None` if the run is not recorded. An iteration that is yet to come means the present.
    pub fn new(solver: &'a Solver, at: u32) -> Option<Self> {
        let record = solver.record()?;
        Some(Self { solver, record, at: at.min(record.iterations.len() as u32) })
    }

    /// The run as it is now.
    pub fn latest(solver: &'a Solver) -> Option<Self> {
        Self::new(solver, u32::MAX)
    }

    /// `None` past the last selection.
    pub fn iteration(&self) -> Option<&'a Iteration> {
        self.record.iterations.get(self.at as usize)
    }

    /// The iterations up to and including this one.
    pub fn iterations(&self) -> &'a [Iteration] {
        let iterations = &self.record.iterations;
        &iterations[..iterations.len().min(self.at as usize + 1)]
    }

    /// The phase of the latest selection.
    pub fn phase(&self) -> Phase {
        self.iterations().last().map_or(Phase::Strong, |iteration| iteration.phase)
    }

    pub fn history(&self, set: SetId) -> History {
        self.record.histories[set.index()]
    }

    /// Whether `set` names a set of this run, at any time.
    pub fn knows(&self, set: SetId) -> bool {
        set.index() < self.record.histories.len()
    }

    pub fn status(&self, set: SetId) -> SetStatus {
        self.history(set).status(self.at)
    }

    /// The iteration that selects `set`, even if it comes after this one.
    pub fn selected_at(&self, set: SetId) -> Option<u32> {
        self.history(set).selected_at()
    }

    /// Every set selected so far, removed or not, in that order.
    pub fn selected(&self, phase: Phase) -> impl DoubleEndedIterator<Item = SetId> + use<'a> {
        let all = self.solver.selected(phase);
        all[..all.partition_point(|&set| self.selected_at(set) <= Some(self.at))].iter().copied()
    }

    /// The antichain, in order of selection.
    pub fn basis(&self, phase: Phase) -> impl DoubleEndedIterator<Item = SetId> + use<'a> {
        let snapshot = *self;
        self.selected(phase).filter(move |&set| snapshot.status(set) == SetStatus::Basis)
    }

    /// The pool, oldest first.
    pub fn pool(&self, phase: Phase) -> impl Iterator<Item = SetId> + use<'a> {
        let snapshot = *self;
        let seen = self.record.histories.partition_point(|history| history.pooled <= self.at);
        (0..seen).map(SetId::new).filter(move |&set| {
            snapshot.status(set) == SetStatus::Pooled && snapshot.solver.set(set).phase == phase
        })
    }

    /// The sets that this iteration put into a pool.
    pub fn newly_pooled(&self) -> impl ExactSizeIterator<Item = SetId> + use<> {
        stamped(&self.record.histories, self.at, |history| history.pooled).map(SetId::new)
    }

    /// The sets that this iteration took from a pool without selecting them.
    pub fn newly_skipped(&self) -> &'a [SetId] {
        self.newly_left(&self.record.skips)
    }

    /// The sets that this iteration removed from the basis.
    pub fn newly_removed(&self) -> &'a [SetId] {
        self.newly_left(&self.record.removals)
    }

    /// The regressions of this iteration that never reached the pool, as far as they were kept.
    pub fn rejections(&self) -> &'a [Rejection] {
        let rejections = &self.record.rejections;
        &rejections[stamped(rejections, self.at, |rejection| rejection.at)]
    }

    pub fn events(&self) -> &'a [TimedEvent] {
        let events = &self.record.events;
        &events[stamped(events, self.at, |event| event.at)]
    }

    fn newly_left(&self, sets: &'a [SetId]) -> &'a [SetId] {
        &sets[stamped(sets, self.at, |&set| self.history(set).left_at().unwrap_or(u32::MAX))]
    }
}

/// The run of `items`, whose stamps never fall, that are stamped `at`.
fn stamped<T>(items: &[T], at: u32, stamp: impl Fn(&T) -> u32) -> std::ops::Range<usize> {
    items.partition_point(|item| stamp(item) < at)..items.partition_point(|item| stamp(item) <= at)
}
