//! The iterations at which something worth a jump happened.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::policy::{ByPhase, Phase};
use crate::solver::record::{Event, Record, SkipCounts};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Milestone {
    /// A set left the basis.
    Removal,
    /// A candidate was skipped, in the pool or as it was built.
    Skip,
    /// The iteration is of another phase than the one before, or a cyclic round began in it.
    Phase,
    /// A shortcut or the steering acted, other than by a drift event, of which there are many.
    Event,
}

/// The iterations in which a round of the cyclic phase began and ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct RoundSpan {
    pub began: u32,
    pub ended: Option<u32>,
}

/// For each kind of milestone, its iterations in increasing order.
#[derive(Clone, Debug, Default)]
pub struct Index {
    milestones: [Vec<u32>; 4],
    closed: ByPhase<Option<u32>>,
    rounds: Vec<RoundSpan>,
    iterations_read: usize,
    removals_read: usize,
    events_read: usize,
}

impl Index {
    /// Reads what `record` has gained. It must be the same run each time.
    pub fn update(&mut self, record: &Record) {
        self.read_events(record);
        for at in self.iterations_read..record.iterations.len() {
            let iteration = &record.iterations[at];
            if iteration.skipped != SkipCounts::default() {
                self.mark(Milestone::Skip, at as u32);
            }
            let is_new_round =
                self.rounds.binary_search_by_key(&(at as u32), |it| it.began).is_ok();
            if at > 0 && (is_new_round || record.iterations[at - 1].phase != iteration.phase) {
                self.mark(Milestone::Phase, at as u32);
            }
        }
        // Skips after the last selection belong to no iteration's counts.
        let from_pool = record.skips.last().and_then(|set| record.histories[set.index()].left_at());
        let as_built = record.rejections.last().map(|rejection| rejection.at);
        if let Some(at) = from_pool.max(as_built) {
            self.mark(Milestone::Skip, at);
        }
        let removals = record.removals[self.removals_read..].iter();
        for at in removals.filter_map(|set| record.histories[set.index()].left_at()) {
            self.mark(Milestone::Removal, at);
        }
        self.iterations_read = record.iterations.len();
        self.removals_read = record.removals.len();
    }

    fn read_events(&mut self, record: &Record) {
        for event in &record.events[self.events_read..] {
            match event.what {
                Event::Drift { .. } => continue,
                Event::Closed { phase } => _ = self.closed[phase].get_or_insert(event.at),
                Event::RoundBegan { .. } => {
                    self.rounds.push(RoundSpan { began: event.at, ended: None })
                }
                Event::RoundEnded { round, .. } => {
                    self.rounds[round as usize - 1].ended = Some(event.at)
                }
                _ => {}
            }
            self.mark(Milestone::Event, event.at);
        }
        self.events_read = record.events.len();
    }

    fn mark(&mut self, kind: Milestone, at: u32) {
        let marks = &mut self.milestones[kind as usize];
        if marks.last().is_none_or(|&last| last < at) {
            marks.push(at);
        }
    }

    /// The iteration at which the phase's pool ran empty, so that its basis is the whole region's.
    pub fn closed(&self, phase: Phase) -> Option<u32> {
        self.closed[phase]
    }

    /// From round 1.
    pub fn rounds(&self) -> &[RoundSpan] {
        &self.rounds
    }

    pub fn within(&self, kind: Milestone, iterations: Range<u32>) -> &[u32] {
        let marks = &self.milestones[kind as usize];
        let start = marks.partition_point(|&at| at < iterations.start);
        let end = marks.partition_point(|&at| at < iterations.end);
        &marks[start..end.max(start)]
    }

    pub fn after(&self, kind: Milestone, at: u32) -> Option<u32> {
        self.within(kind, at.saturating_add(1)..u32::MAX).first().copied()
    }

    pub fn before(&self, kind: Milestone, at: u32) -> Option<u32> {
        self.within(kind, 0..at).last().copied()
    }
}
