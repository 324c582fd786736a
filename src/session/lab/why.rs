//! "Why this one?": a set's key, taken apart, and its place in the pool for as long as it waited.

use std::ops::Range;

use serde::Serialize;

use super::series::reorders;
use crate::policy::Phase;
use crate::solver::key::{self, KeyExplanation};
use crate::solver::record::{History, StatusChange};
use crate::solver::{SetId, SetStatus, Solver};
use crate::task::is_subset;
use crate::trace::Snapshot;

const MOST_MOMENTS: u32 = 48;
/// Past so many keys to work out, only every n-th set of the pool is looked at.
const MOST_KEYS: usize = 200_000;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Why {
    /// The iteration whose key is shown: of those that could have selected the set, the nearest to
    /// the next one.
    pub at: u32,
    pub key: KeyExplanation,
    /// Of a key that comes with the planner.
    pub key_name: Option<&'static str>,
    /// In the order of `TermValue::by_atom`.
    pub atoms: Vec<String>,
    /// How many keys took turns then. All that is told here goes by the first.
    pub keys_in_turn: u32,
    /// After how many iterations it was in the pool, and whether it is out by the end of the record.
    pub waited: u32,
    pub has_left: bool,
    /// Empty for a set that never waited, or did so in a group of the cyclic guide.
    pub places: Vec<PoolPlace>,
    /// Whether the places come from a sample of the pool.
    pub estimated: bool,
    /// Whether the next iteration could select it.
    pub is_candidate: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PoolPlace {
    /// In the pool as it was after this iteration,
    pub at: u32,
    /// this many sets came before it.
    pub ahead: u32,
}

/// `at` is the iteration on screen.
pub fn why(solver: &Solver, set: SetId, at: u32) -> Option<Why> {
    let run = Snapshot::new(solver, at).filter(|run| run.knows(set))?;
    let (view, stay) = (solver.set(set), stay(run, run.history(set)));
    let shown = (run.at + 1).max(stay.start + 1).min(stay.end);
    let (waited, has_left) = (stay.len() as u32, run.history(set).latest != StatusChange::Pooled);
    // The cyclic guide's sets are selected as a group, which neither a key nor a pick by hand can reorder.
    let is_in_group = view.phase == Phase::Cyclic && view.round == 0;
    let (places, estimated) = if is_in_group { Default::default() } else { places(run, set, stay) };
    let key = solver.explain_key(set, shown);
    Some(Why {
        at: shown,
        key_name: key::name_of(&key.key),
        key,
        atoms: solver.task().atom_names(view.atoms.iter().copied()),
        keys_in_turn: solver.keys(view.phase, shown).len() as u32,
        waited,
        has_left,
        places,
        estimated,
        is_candidate: run.status(set) == SetStatus::Pooled
            && !is_in_group
            && !is_obsolete(run, set),
    })
}

/// Whether a waiting set is sure to be skipped when its turn comes.
fn is_obsolete(run: Snapshot, set: SetId) -> bool {
    let view = run.solver.set(set);
    run.selected_in(view.phase, view.round)
        .any(|other| is_subset(run.solver.set(other).atoms, view.atoms))
        || run.selected_at(set).is_none() && run.solver.mutex(view.atoms).is_some()
}

/// The iterations after which the set was in the pool.
fn stay(run: Snapshot, history: History) -> Range<u32> {
    let left = history.selected_at().or(history.left_at());
    history.pooled..left.unwrap_or(run.record.iterations.len() as u32)
}

fn places(run: Snapshot, set: SetId, waited: Range<u32>) -> (Vec<PoolPlace>, bool) {
    let count = MOST_MOMENTS.min(waited.len() as u32);
    let span = u64::from(waited.end.saturating_sub(waited.start + 1));
    let moment =
        |index| waited.start + (span * u64::from(index) / u64::from(count.max(2) - 1)) as u32;
    let mut places: Vec<_> =
        (0..count).map(|index| PoolPlace { at: moment(index), ahead: 0 }).collect();

    let older = run.record.histories.iter().take_while(|history| history.pooled < waited.end);
    let rivals = (0..).map(SetId).zip(older).filter(|&(other, &history)| {
        stay(run, history).end > waited.start && run.home(other) == run.home(set)
    });
    let rivals: Vec<SetId> = rivals.map(|(other, _)| other).collect();

    // Between two changes of order, one comparison of a rival serves for all moments.
    let changes = run.record.events.iter().filter(|event| reorders(&event.what));
    let changes: Vec<u32> = changes.map(|event| event.at).collect();
    let epoch = |place: &PoolPlace| changes.partition_point(|&change| change <= place.at + 1);
    let epochs = places.chunk_by(|first, second| epoch(first) == epoch(second)).count();
    let stride = (rivals.len() * epochs).div_ceil(MOST_KEYS).max(1);
    for moments in places.chunk_by_mut(|first, second| epoch(first) == epoch(second)) {
        let next = moments[0].at + 1;
        let own = (run.solver.key_at(set, next), set);
        let sample = rivals.iter().copied().step_by(stride);
        for rival in sample.filter(|&rival| (run.solver.key_at(rival, next), rival) < own) {
            let present = stay(run, run.history(rival));
            for place in moments.iter_mut().filter(|place| present.contains(&place.at)) {
                place.ahead += stride as u32;
            }
        }
    }
    (places, stride > 1)
}
