//! Every set of a run, in one arena, and what has become of it. Only this file writes the record.

use super::record::{
    Chooser, Event, History, Iteration, Record, Rejection, SkipCounts, StatusChange, TimedEvent,
};
use super::set::{Candidate, SetFacts, SetId, SetStatus, SetView, SkipCause, Witness};
use crate::lists::Lists;
use crate::policy::Phase;
use crate::task::{ActionId, AtomId};

/// Regressions that never reach the pool outnumber all else, so the record keeps only so many.
const REJECTIONS_PER_ITERATION: u32 = 64;
const REJECTIONS_IN_ALL: usize = 50_000;

struct Entry {
    action: Option<ActionId>,
    depth: u32,
    pooled: u32,
    /// Its place among the selections of its phase.
    place: u32,
    phase: Phase,
    round: u32,
}

#[derive(Default)]
pub struct Ledger {
    atoms: Lists<AtomId>,
    witnesses: Lists<Witness>,
    entries: Vec<Entry>,
    /// With whether the set is due: in the pool, or in the basis and not yet regressed.
    statuses: Vec<(SetStatus, bool)>,
    now: u32,
    skipped: SkipCounts,
    record: Option<Record>,
}

impl Ledger {
    pub fn recording() -> Self {
        Self { record: Some(Record::default()), ..Self::default() }
    }

    pub fn record(&self) -> Option<&Record> {
        self.record.as_ref()
    }

    /// The number of the iteration under way.
    pub fn now(&self) -> u32 {
        self.now
    }

    pub fn next_id(&self) -> SetId {
        SetId::new(self.entries.len())
    }

    #[inline]
    pub fn atoms(&self, set: SetId) -> &[AtomId] {
        &self.atoms[set.0]
    }

    #[inline]
    pub fn status(&self, set: SetId) -> SetStatus {
        self.statuses[set.index()].0
    }

    /// Whether the set waits to be selected, or is in the basis and waits to be regressed.
    #[inline]
    pub fn is_due(&self, set: SetId) -> bool {
        self.statuses[set.index()].1
    }

    pub fn view(&self, set: SetId) -> SetView<'_> {
        let Entry { action, depth, phase, round, .. } = self.entries[set.index()];
        SetView {
            atoms: self.atoms(set),
            phase,
            round,
            action,
            witnesses: &self.witnesses[set.0],
            depth,
        }
    }

    pub fn facts(&self, set: SetId) -> SetFacts<'_> {
        let Entry { action, depth, pooled, .. } = self.entries[set.index()];
        SetFacts { atoms: self.atoms(set), action, depth, pooled }
    }

    /// How many sets its phase had selected before this one, if it was selected.
    pub fn place(&self, set: SetId) -> Option<u32> {
        let was_selected = matches!(self.status(set), SetStatus::Basis | SetStatus::Removed);
        was_selected.then_some(self.entries[set.index()].place)
    }

    /// Whether a witness of `set` is one that makes progress: an older set of its phase and round.
    pub fn progresses(&self, set: SetId, witness: SetId) -> bool {
        let home = |set: SetId| (self.entries[set.index()].phase, self.entries[set.index()].round);
        witness < set && home(witness) == home(set)
    }

    pub fn add(&mut self, phase: Phase, round: u32, candidate: Candidate) -> SetId {
        let older =
            candidate.witnesses.iter().filter_map(|witness| self.entries.get(witness.set.index()));
        let lower = older.filter(|entry| (entry.phase, entry.round) == (phase, round));
        let depth = lower.map(|entry| entry.depth + 1).max().unwrap_or(0);
        self.entries.push(Entry {
            action: candidate.action,
            depth,
            pooled: self.now,
            place: 0,
            phase,
            round,
        });
        self.statuses.push((SetStatus::Pooled, true));
        self.witnesses.push(candidate.witnesses);
        if let Some(record) = &mut self.record {
            record.histories.push(History { pooled: self.now, latest: StatusChange::Pooled });
        }
        SetId(self.atoms.push(candidate.atoms))
    }

    #[inline]
    pub fn reject(&mut self, phase: Phase, candidate: Candidate, cause: SkipCause) {
        let Some(record) = &mut self.record else { return };
        if self.skipped.add(cause) <= REJECTIONS_PER_ITERATION
            && record.rejections.len() < REJECTIONS_IN_ALL
        {
            let (mut atoms, mut witnesses): (Box<[_]>, Box<[_]>) =
                (candidate.atoms.into(), candidate.witnesses.into());
            atoms.sort_unstable();
            witnesses.sort_unstable_by_key(|witness| witness.outcome);
            record.rejections.push(Rejection {
                at: self.now,
                phase,
                atoms,
                action: candidate.action,
                witnesses,
                cause,
            });
        }
    }

    pub fn skip(&mut self, set: SetId, cause: SkipCause) {
        self.statuses[set.index()] = (SetStatus::Skipped, false);
        if let Some(record) = &mut self.record {
            self.skipped.add(cause);
            record.histories[set.index()].latest = StatusChange::Skipped { at: self.now, cause };
            record.skips.push(set);
        }
    }

    pub fn select(&mut self, set: SetId, place: u32) {
        self.statuses[set.index()] = (SetStatus::Basis, true);
        self.entries[set.index()].place = place;
        if let Some(record) = &mut self.record {
            record.histories[set.index()].latest = StatusChange::Selected { at: self.now };
        }
    }

    /// Moves a selected set behind so many more.
    pub fn postpone(&mut self, set: SetId, places: u32) {
        self.entries[set.index()].place += places;
    }

    pub fn mark_regressed(&mut self, set: SetId) {
        self.statuses[set.index()] = (SetStatus::Basis, false);
    }

    pub fn remove(&mut self, set: SetId, by: SetId) {
        self.statuses[set.index()] = (SetStatus::Removed, false);
        if let Some(record) = &mut self.record {
            let latest = &mut record.histories[set.index()].latest;
            if let StatusChange::Selected { at: selected } = *latest {
                *latest = StatusChange::Removed { selected, at: self.now, by };
            }
            record.removals.push(set);
        }
    }

    pub fn note(&mut self, what: impl FnOnce() -> Event) {
        if let Some(record) = &mut self.record {
            record.events.push(TimedEvent { at: self.now, what: what() });
        }
    }

    /// `key` is asked only if the run is recorded.
    pub fn end_iteration(
        &mut self,
        selected: SetId,
        chooser: Chooser,
        (basis_size, pool_size): (u32, u32),
        key: impl FnOnce(SetFacts) -> f64,
    ) {
        let key = self.record.is_some().then(|| key(self.facts(selected)));
        if let Some((record, key)) = self.record.as_mut().zip(key) {
            let (phase, skipped) =
                (self.entries[selected.index()].phase, std::mem::take(&mut self.skipped));
            record.iterations.push(Iteration {
                phase,
                selected,
                chooser,
                key,
                basis_size,
                pool_size,
                skipped,
            });
        }
        self.now += 1;
    }
}

impl SkipCounts {
    /// Counts one more, and returns the total.
    pub(crate) fn add(&mut self, cause: SkipCause) -> u32 {
        let count = match cause {
            SkipCause::Covered { .. } => &mut self.covered,
            SkipCause::Mutex { .. } => &mut self.mutex,
            SkipCause::NotMinimal { .. } => &mut self.not_minimal,
        };
        *count = count.saturating_add(1);
        self.covered.saturating_add(self.mutex).saturating_add(self.not_minimal)
    }
}
