//! Windows of the three long lists of a snapshot, and the search for sets by name.

use serde::{Deserialize, Serialize};

use super::cards::{SetCard, card};
use crate::policy::Phase;
use crate::solver::key::KeyValue;
use crate::solver::{SetId, Solver};
use crate::task::{AtomBits, Task};
use crate::trace::Snapshot;

const MOST_ROWS: usize = 200;
const MOST_PHRASES: usize = 8;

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
pub struct CachedList {
    query: ListQuery,
    /// How far the record had grown, if the snapshot could still change.
    growth: Option<[usize; 4]>,
    phase: Phase,
    length: u32,
    /// Those of the pool have their keys.
    sets: Vec<(Option<KeyValue>, SetId)>,
    /// Only so many are in order, since few ever scroll far into a large pool.
    sorted: usize,
}

impl CachedList {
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
        if query.list == SetList::Instructions {
            sets.sort_by_cached_key(|&set| run.solver.rank(set));
        }
        // What is left in the pool waits for the next iteration's order.
        let is_pool = query.list == SetList::Pool;
        let key = |set| is_pool.then(|| run.solver.key_at(set, run.at + 1));
        let sorted = if is_pool { 0 } else { sets.len() };
        let sets = sets.into_iter().map(|set| (key(set), set)).collect();
        Self { query, growth: growth(run), phase, length, sets, sorted }
    }

    pub fn answers(&self, run: Snapshot, query: &ListQuery) -> bool {
        self.query == *query && self.growth == growth(run)
    }

    /// Up to `count` rows from `start`, which moves back if the list ends before it.
    pub fn window(&mut self, run: Snapshot, start: u32, count: u32) -> ListWindow {
        let (matching, count) = (self.sets.len(), MOST_ROWS.min(count as usize));
        let start = if (start as usize) < matching {
            start as usize
        } else {
            matching.saturating_sub(count)
        };
        let end = matching.min(start + count);
        if end > self.sorted {
            let (rest, wanted) =
                (&mut self.sets[self.sorted..], matching.min(2 * end) - self.sorted);
            if wanted < rest.len() {
                rest.select_nth_unstable(wanted);
            }
            rest[..wanted].sort_unstable();
            self.sorted += wanted;
        }
        let row = |(key, set): &(Option<KeyValue>, SetId)| ListRow {
            set: card(run, *set),
            key: key.as_ref().map_or_else(Vec::new, |key| key.parts().to_vec()),
        };
        let rows = self.sets[start..end].iter().map(row).collect();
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

/// Phrases separated by commas. A set matches if each is part of one of its atoms' names or of its
/// action's; with a `-` in front, of none.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    text: String,
    phrases: Vec<Phrase>,
}

#[derive(Clone, Debug)]
struct Phrase {
    wanted: bool,
    atoms: AtomBits,
    actions: Vec<bool>,
}

impl Filter {
    /// Looks for `text` from now on. The task's names are read only if it changed.
    pub fn retarget(&mut self, task: &Task, text: &str) {
        if self.text != text {
            let phrases = text.split(',').filter_map(|phrase| Phrase::new(task, phrase));
            *self = Self { text: text.into(), phrases: phrases.take(MOST_PHRASES).collect() };
        }
    }

    pub fn is_empty(&self) -> bool {
        self.phrases.is_empty()
    }

    pub fn matches(&self, solver: &Solver, set: SetId) -> bool {
        self.phrases.iter().all(|phrase| {
            let set = solver.set(set);
            let found = set.action.is_some_and(|action| phrase.actions[action.index()])
                || set.atoms.iter().any(|&atom| phrase.atoms.contains(atom));
            found == phrase.wanted
        })
    }
}

impl Phrase {
    fn new(task: &Task, text: &str) -> Option<Self> {
        let text = text.trim().to_lowercase();
        let (wanted, text) = text.strip_prefix('-').map_or((true, &*text), |rest| (false, rest));
        if text.is_empty() {
            return None;
        }
        let atoms = task.variables.atoms().filter(|&atom| task.atom_name(atom).contains(text));
        Some(Self {
            wanted,
            atoms: AtomBits::from_atoms(task.atom_count(), atoms),
            actions: task.actions.iter().map(|action| action.name.contains(text)).collect(),
        })
    }
}
