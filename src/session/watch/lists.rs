//! Windows of the three long lists of a snapshot.

use serde::{Deserialize, Serialize};

use super::cards::{SetCard, card};
use super::filter::Filter;
use crate::policy::Phase;
use crate::solver::SetId;
use crate::solver::key::KeyValue;
use crate::trace::Snapshot;

const MOST_ROWS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum SetList {
    /// Newest first.
    Antichain,
    /// In key order.
    Pool,
    /// Every set proved so far, removed or not, lowest rank first.
    Instructions,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ListQuery {
    pub list: SetList,
    /// `None` for the phase at work.
    pub phase: Option<Phase>,
    pub at: u32,
    pub search: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ListWindow {
    pub at: u32,
    pub phase: Phase,
    /// The round that the antichain and the pool are of.
    pub round: u32,
    /// The length of the list, and how much of it the search leaves.
    pub length: u32,
    pub matching: u32,
    pub start: u32,
    pub rows: Vec<ListRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ListRow {
    pub set: SetCard,
    /// For the pool: the parts of its key.
    pub key: Vec<f64>,
}

/// One list of one snapshot, kept so that scrolling does not build it again.
pub struct Listing {
    query: ListQuery,
    /// How far the record had grown, if the snapshot could still change.
    growth: Option<[usize; 4]>,
    phase: Phase,
    length: u32,
    members: Members,
}

enum Members {
    InOrder(Vec<SetId>),
    /// Only the first `sorted` are in order, since few ever scroll far into a large pool.
    ByKey {
        sets: Vec<(KeyValue, SetId)>,
        sorted: usize,
    },
}

impl Listing {
    pub fn new(run: Snapshot, query: ListQuery, filter: &Filter) -> Self {
        let phase = query.phase.unwrap_or(run.phase());
        let mut sets: Vec<SetId> = match query.list {
            SetList::Antichain => run.basis(phase).rev().collect(),
            SetList::Pool => run.pool(phase).collect(),
            SetList::Instructions => run.proved(phase).to_vec(),
        };
        let length = sets.len() as u32;
        if !filter.is_empty() {
            sets.retain(|&set| filter.matches(run.solver, set));
        }
        let members = if query.list == SetList::Pool {
            // What is left in the pool waits for the next iteration's order.
            let keyed = sets.into_iter().map(|set| (run.solver.key_at(set, run.at + 1), set));
            Members::ByKey { sets: keyed.collect(), sorted: 0 }
        } else {
            if query.list == SetList::Instructions {
                sets.sort_by_cached_key(|&set| run.solver.rank(set));
            }
            Members::InOrder(sets)
        };
        Self { query, growth: growth(run), phase, length, members }
    }

    pub fn answers(&self, run: Snapshot, query: &ListQuery) -> bool {
        self.query == *query && self.growth == growth(run)
    }

    /// Up to `count` rows from `start`, which moves back if the list ends before it.
    pub fn window(&mut self, run: Snapshot, start: u32, count: u32) -> ListWindow {
        let matching = match &self.members {
            Members::InOrder(sets) => sets.len(),
            Members::ByKey { sets, .. } => sets.len(),
        };
        let count = MOST_ROWS.min(count as usize);
        let mut start = start as usize;
        if start >= matching {
            start = matching.saturating_sub(count);
        }
        let end = matching.min(start + count);
        let row = |set, key| ListRow { set: card(run, set), key };
        let rows = match &mut self.members {
            Members::InOrder(sets) => {
                sets[start..end].iter().map(|&set| row(set, vec![])).collect()
            }
            Members::ByKey { sets, sorted } => {
                if end > *sorted {
                    let wanted = matching.min(2 * end);
                    sort_front(&mut sets[*sorted..], wanted - *sorted);
                    *sorted = wanted;
                }
                sets[start..end].iter().map(|(key, set)| row(*set, key.parts().to_vec())).collect()
            }
        };
        let (matching, start) = (matching as u32, start as u32);
        let (phase, round) = (self.phase, run.round(self.phase));
        ListWindow { at: run.at, phase, round, length: self.length, matching, start, rows }
    }
}

fn growth(run: Snapshot) -> Option<[usize; 4]> {
    let record = run.record;
    let growth =
        [record.iterations.len(), record.histories.len(), record.skips.len(), record.events.len()];
    run.iteration().is_none().then_some(growth)
}

/// Puts the least `count` items at the front, in order.
fn sort_front<T: Ord>(items: &mut [T], count: usize) {
    if count < items.len() {
        items.select_nth_unstable(count);
    }
    items[..count].sort_unstable();
}
