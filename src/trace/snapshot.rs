//! The basis and the pool as they were after one iteration, and what that iteration changed.

use crate::policy::Phase;
use crate::solver::record::{Event, History, Iteration, Record, Rejection, TimedEvent};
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
        self.iterations().last().map_or(self.solver.phases()[0], |iteration| iteration.phase)
    }

    /// The round whose sets are on show: that of the phase's latest selection. It is 0 for the
    /// cyclic forward guide, and in the phases that have no rounds.
    pub fn round(&self, phase: Phase) -> u32 {
        let latest = self.selections(phase).last();
        latest.map_or(u32::from(phase == Phase::Cyclic), |&set| self.solver.set(set).round)
    }

    /// The phase and the round of a set. Sets that share both are of one antichain.
    pub fn home(&self, set: SetId) -> (Phase, u32) {
        let view = self.solver.set(set);
        (view.phase, view.round)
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

    /// The iteration from which all states of `set` are known to win, even if it comes after this
    /// one. A cyclic set waits for the rest of the guide's group, or for the end of the last round.
    pub fn proved_at(&self, set: SetId) -> Option<u32> {
        let (view, selected) = (self.solver.set(set), self.selected_at(set)?);
        if view.phase != Phase::Cyclic {
            return Some(selected);
        }
        let (proved, round) = (self.solver.proved(Phase::Cyclic), |set| self.solver.set(set).round);
        if view.round == 0 {
            let pooled = self.history(set).pooled;
            let is_due = |&other: &SetId| round(other) == 0 && self.history(other).pooled <= pooled;
            let last = *proved[..proved.partition_point(is_due)].last()?;
            return self.selected_at(last).filter(|&at| at >= selected);
        }
        let last = self.selected_at(*proved.last().filter(|&&last| round(last) == view.round)?)?;
        let later =
            &self.record.events[stamped(&self.record.events, last, |event| event.at).start..];
        let closed = Event::Closed { phase: Phase::Cyclic };
        later.iter().find(|event| event.what == closed).map(|event| event.at)
    }

    /// The selections of the phase so far, of all its rounds.
    fn selections(&self, phase: Phase) -> &'a [SetId] {
        let all = self.solver.selected(phase);
        &all[..all.partition_point(|&set| self.selected_at(set) <= Some(self.at))]
    }

    /// Every set that the round on show has selected so far, removed or not, in that order.
    pub fn selected(&self, phase: Phase) -> impl DoubleEndedIterator<Item = SetId> + use<'a> {
        self.selected_in(phase, self.round(phase))
    }

    pub fn selected_in(
        &self,
        phase: Phase,
        round: u32,
    ) -> impl DoubleEndedIterator<Item = SetId> + use<'a> {
        let solver = self.solver;
        self.selections(phase).iter().copied().filter(move |&set| solver.set(set).round == round)
    }

    /// The sets that are instructions by now, or meet the goal.
    pub fn proved(&self, phase: Phase) -> &'a [SetId] {
        let all = self.solver.proved(phase);
        &all[..all.partition_point(|&set| self.proved_at(set).is_some_and(|at| at <= self.at))]
    }

    /// The antichain, in order of selection.
    pub fn basis(&self, phase: Phase) -> impl DoubleEndedIterator<Item = SetId> + use<'a> {
        self.basis_in(phase, self.round(phase))
    }

    pub fn basis_in(
        &self,
        phase: Phase,
        round: u32,
    ) -> impl DoubleEndedIterator<Item = SetId> + use<'a> {
        let snapshot = *self;
        self.selected_in(phase, round).filter(move |&set| snapshot.status(set) == SetStatus::Basis)
    }

    /// The last antichain of the region that a cyclic round must stay inside. For round 1 it is the weak one.
    pub fn outer_basis(&self, round: u32) -> impl Iterator<Item = SetId> + use<'a> {
        let end = Self { at: self.record.iterations.len() as u32, ..*self };
        end.basis_in(if round == 1 { Phase::Weak } else { Phase::Cyclic }, round - 1)
    }

    /// The pool, oldest first.
    pub fn pool(&self, phase: Phase) -> impl Iterator<Item = SetId> + use<'a> {
        let (snapshot, round) = (*self, self.round(phase));
        let seen = self.record.histories.partition_point(|history| history.pooled <= self.at);
        (0..seen).map(SetId::new).filter(move |&set| {
            snapshot.status(set) == SetStatus::Pooled && snapshot.home(set) == (phase, round)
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
