//! What one iteration did: what it selected, pooled, skipped and removed.

use serde::Serialize;

use super::cards::{NamedAtom, Sample, SetCard, action_name, card, named};
use super::losses::{RoundEnd, round_end};
use super::notes::{EventNote, grounded_on_demand, note};
use super::regression::{Regression, regression};
use crate::policy::Phase;
use crate::solver::record::{Chooser, Event, Rejection, SkipCause, SkipCounts, StatusChange};
use crate::solver::{SetId, SetStatus};
use crate::sorting::CompactSort;
use crate::trace::Snapshot;

const MOST_LISTED: usize = 12;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Story {
    pub at: u32,
    pub phase: Phase,
    /// `None` past the last selection.
    pub choice: Option<StoryChoice>,
    /// The new sets that wait in the pool on show, and in that of another phase or round.
    pub pooled: Sample<SetCard>,
    pub pooled_elsewhere: Sample<SetCard>,
    pub removed: Sample<SetCard>,
    pub skipped: Sample<Skip>,
    pub skip_counts: SkipCounts,
    pub notes: Sample<EventNote>,
    /// The cyclic round that ended before this selection.
    pub round_end: Option<RoundEnd>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct StoryChoice {
    pub set: SetCard,
    pub why: ChoiceReason,
    pub regression: Regression,
}

/// Why a set was selected, and no other.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ChoiceReason {
    pub chooser: Chooser,
    pub phase: Phase,
    /// The text of the key that chose it, if one did.
    pub key: Option<String>,
    /// Whether a depth window was open, which adds the depth to that key.
    pub in_window: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Skip {
    /// `None` for a regression that was skipped as it was built, and never reached the pool.
    pub set: Option<SetId>,
    pub atoms: Sample<NamedAtom>,
    pub action: Option<String>,
    pub reason: SkipReason,
}

/// A [`SkipCause`] with its names.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum SkipReason {
    Covered { by: SetCard },
    Mutex { first: String, second: String },
    NotMinimal { by: SetCard },
}

pub fn story(run: Snapshot) -> Story {
    let choice = run.iteration().zip(choice_reason(run)).map(|(iteration, why)| StoryChoice {
        set: card(run, iteration.selected),
        why,
        regression: regression(run, iteration.selected),
    });
    let shown = (run.phase(), run.round(run.phase()));
    let waiting = run.newly_pooled().filter(|&set| run.status(set) == SetStatus::Pooled);
    let (pooled, elsewhere): (Vec<_>, Vec<_>) =
        waiting.partition(|&set| (run.solver.set(set).phase, run.solver.set(set).round) == shown);
    let skip_counts = skip_counts(run);
    let from_pool = run.newly_skipped().iter().filter_map(|&set| skipped_set(run, set));
    let as_built = run.rejections().iter().map(|rejection| rejected(run, rejection));
    let mut events: Vec<&Event> = run.events().iter().map(|event| &event.what).collect();
    events.compact_sort_by_key(|what| matches!(what, Event::Drift { .. }));
    let task = run.solver.task();
    let mut notes = Sample::of(events, MOST_LISTED, |what| note(task, what));
    if run.at == 0 && task.ungrounded > 0 {
        notes.items.insert(0, grounded_on_demand(task));
        notes.total += 1;
    }
    Story {
        at: run.at,
        phase: run.phase(),
        choice,
        pooled: Sample::of(pooled, MOST_LISTED, |set| card(run, set)),
        pooled_elsewhere: Sample::of(elsewhere, MOST_LISTED, |set| card(run, set)),
        removed: Sample::of(run.newly_removed(), MOST_LISTED, |&set| card(run, set)),
        skipped: Sample {
            items: from_pool.chain(as_built).take(MOST_LISTED).collect(),
            total: skip_counts.covered + skip_counts.mutex + skip_counts.not_minimal,
        },
        skip_counts,
        notes,
        round_end: round_end(run, MOST_LISTED),
    }
}

pub fn choice_reason(run: Snapshot) -> Option<ChoiceReason> {
    let iteration = run.iteration()?;
    let key = match iteration.chooser {
        Chooser::Key { index } => {
            run.solver.keys(iteration.phase, run.at).get(index as usize).copied()
        }
        _ => None,
    };
    let in_window = key.is_some() && run.solver.explain_key(iteration.selected, run.at).in_window;
    Some(ChoiceReason {
        chooser: iteration.chooser,
        phase: iteration.phase,
        key: key.map(String::from),
        in_window,
    })
}

pub fn skip_cause(run: Snapshot, set: SetId) -> Option<SkipCause> {
    match run.history(set).latest {
        StatusChange::Skipped { cause, .. } => Some(cause),
        _ => None,
    }
}

pub fn reason(run: Snapshot, cause: SkipCause) -> SkipReason {
    let name = |atom| run.solver.task().atom_name(atom).to_string();
    match cause {
        SkipCause::Covered { by } => SkipReason::Covered { by: card(run, by) },
        SkipCause::NotMinimal { by } => SkipReason::NotMinimal { by: card(run, by) },
        SkipCause::Mutex { first, second } => {
            SkipReason::Mutex { first: name(first), second: name(second) }
        }
    }
}

fn skipped_set(run: Snapshot, set: SetId) -> Option<Skip> {
    let SetCard { atoms, action, .. } = card(run, set);
    Some(Skip { set: Some(set), atoms, action, reason: reason(run, skip_cause(run, set)?) })
}

fn rejected(run: Snapshot, rejection: &Rejection) -> Skip {
    let task = run.solver.task();
    Skip {
        set: None,
        atoms: named(run, &rejection.atoms, &rejection.witnesses),
        action: rejection.action.map(|action| action_name(task, action)),
        reason: reason(run, rejection.cause),
    }
}

/// An iteration has its own counts. What comes after the last one is counted here.
fn skip_counts(run: Snapshot) -> SkipCounts {
    if let Some(iteration) = run.iteration() {
        return iteration.skipped;
    }
    let mut counts = SkipCounts::default();
    let from_pool = run.newly_skipped().iter().filter_map(|&set| skip_cause(run, set));
    for cause in from_pool.chain(run.rejections().iter().map(|rejection| rejection.cause)) {
        match cause {
            SkipCause::Covered { .. } => counts.covered += 1,
            SkipCause::Mutex { .. } => counts.mutex += 1,
            SkipCause::NotMinimal { .. } => counts.not_minimal += 1,
        }
    }
    counts
}
