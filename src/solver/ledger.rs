//! Every set of a run, in one arena, and what has become of it. Only this file writes the record.

use super::SetId;
use super::key::SetFacts;
use super::record::{
    Chooser, Event, Fate, Happening, Iteration, Life, Record, Rejection, SkipCause, SkipCounts,
    Witness,
};
use crate::analysis::Lists;
use crate::policy::Phase;
use crate::task::{ActionId, AtomId};

/// Regressions that never reach the pool outnumber all else, so the record keeps only so many.
const REJECTIONS_PER_ITERATION: u32 = 64;
const REJECTIONS_IN_ALL: usize = 50_000;

/// A set and where it came from.
#[derive(Clone, Copy, Debug)]
pub struct SetView<'a> {
    /// Sorted.
    pub atoms: &'a [AtomId],
    pub phase: Phase,
    /// `None` for a set that meets the goal.
    pub action: Option<ActionId>,
    /// In order of outcome: one for each in the strong phase, and just one in the weak phase.
    pub witnesses: &'a [Witness],
    /// One more than its deepest witness; 0 for a set that meets the goal.
    pub depth: u32,
}

/// A regression that is not in the ledger yet.
#[derive(Clone, Copy)]
pub(super) struct Candidate<'a> {
    pub atoms: &'a [AtomId],
    pub action: Option<ActionId>,
    pub witnesses: &'a [Witness],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    Waiting,
    Skipped,
    /// In the basis, and not yet regressed.
    Unexpanded,
    /// In the basis and the live lists.
    Expanded,
    Removed,
}

struct Entry {
    action: Option<ActionId>,
    depth: u32,
    pooled: u32,
    /// Its place among the selections of its phase.
    turn: u32,
    phase: Phase,
}

#[derive(Default)]
pub(super) struct Ledger {
    atoms: Lists<AtomId>,
    witnesses: Lists<Witness>,
    entries: Vec<Entry>,
    standings: Vec<Standing>,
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
    pub fn standing(&self, set: SetId) -> Standing {
        self.standings[set.index()]
    }

    pub fn view(&self, set: SetId) -> SetView<'_> {
        let Entry { action, depth, phase, .. } = self.entries[set.index()];
        SetView { atoms: self.atoms(set), phase, action, witnesses: &self.witnesses[set.0], depth }
    }

    pub fn facts(&self, set: SetId) -> SetFacts<'_> {
        let Entry { depth, pooled, .. } = self.entries[set.index()];
        SetFacts { atoms: self.atoms(set), depth, pooled }
    }

    /// How many sets its phase had selected before this one, if it was selected.
    pub fn turn(&self, set: SetId) -> Option<u32> {
        let was_selected = !matches!(self.standing(set), Standing::Waiting | Standing::Skipped);
        was_selected.then_some(self.entries[set.index()].turn)
    }

    pub fn add(&mut self, phase: Phase, candidate: Candidate) -> SetId {
        let depths =
            candidate.witnesses.iter().map(|witness| self.entries[witness.set.index()].depth + 1);
        let depth = depths.max().unwrap_or(0);
        self.entries.push(Entry {
            action: candidate.action,
            depth,
            pooled: self.now,
            turn: 0,
            phase,
        });
        self.standings.push(Standing::Waiting);
        self.witnesses.push(candidate.witnesses);
        if let Some(record) = &mut self.record {
            record.lives.push(Life { pooled: self.now, fate: Fate::Waiting });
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
            tiny_sort::unstable::sort_by_key(&mut witnesses, |witness| witness.outcome);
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
        self.standings[set.index()] = Standing::Skipped;
        if let Some(record) = &mut self.record {
            self.skipped.add(cause);
            record.lives[set.index()].fate = Fate::Skipped { at: self.now, cause };
            record.skips.push(set);
        }
    }

    pub fn select(&mut self, set: SetId, turn: u32) {
        self.standings[set.index()] = Standing::Unexpanded;
        self.entries[set.index()].turn = turn;
        if let Some(record) = &mut self.record {
            record.lives[set.index()].fate = Fate::Selected { at: self.now };
        }
    }

    pub fn expand(&mut self, set: SetId) {
        self.standings[set.index()] = Standing::Expanded;
    }

    pub fn remove(&mut self, set: SetId, by: SetId) {
        self.standings[set.index()] = Standing::Removed;
        if let Some(record) = &mut self.record {
            let fate = &mut record.lives[set.index()].fate;
            if let Fate::Selected { at: selected } = *fate {
                *fate = Fate::Removed { selected, at: self.now, by };
            }
            record.removals.push(set);
        }
    }

    pub fn note(&mut self, what: impl FnOnce() -> Happening) {
        if let Some(record) = &mut self.record {
            record.events.push(Event { at: self.now, what: what() });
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
    fn add(&mut self, cause: SkipCause) -> u32 {
        let count = match cause {
            SkipCause::Covered { .. } => &mut self.covered,
            SkipCause::Mutex { .. } => &mut self.mutex,
            SkipCause::NotMinimal { .. } => &mut self.not_minimal,
        };
        *count = count.saturating_add(1);
        self.covered.saturating_add(self.mutex).saturating_add(self.not_minimal)
    }
}
