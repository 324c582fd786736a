//! What one iteration selected, pooled, skipped and removed, and what became of one set.

use serde::Serialize;

use super::cards::{NamedAtom, SetCard, card, named};
use super::losses::{Loss, RoundEnd, loss, round_end};
use super::notes::{EventNote, grounded_on_demand, note};
use super::order::built_from;
use super::regression::{Regression, regression};
use crate::policy::Phase;
use crate::session::names::{Sample, action_name, mutex_names};
use crate::solver::record::{Chooser, Event, SkipCause, SkipCounts, StatusChange};
use crate::solver::{SetId, SetStatus, Solver};
use crate::sorting::CompactSort;
use crate::trace::Snapshot;

const MOST_LISTED: usize = 12;
/// Of the relatives of one set.
const MOST_RELATIVES: usize = 8;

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

pub fn story(solver: &Solver, at: u32) -> Option<Story> {
    let run = Snapshot::new(solver, at)?;
    let choice = run.iteration().zip(choice_reason(run)).map(|(iteration, why)| StoryChoice {
        set: card(run, iteration.selected),
        why,
        regression: regression(run, iteration.selected),
    });
    let shown = (run.phase(), run.round(run.phase()));
    let waiting = run.newly_pooled().filter(|&set| run.status(set) == SetStatus::Pooled);
    let (pooled, elsewhere): (Vec<_>, Vec<_>) = waiting.partition(|&set| run.home(set) == shown);
    let skip_counts = skip_counts(run);
    let task = solver.task();
    let from_pool = run.newly_skipped().iter().filter_map(|&set| {
        let SetCard { atoms, action, .. } = card(run, set);
        Some(Skip { set: Some(set), atoms, action, reason: reason(run, skip_cause(run, set)?) })
    });
    let as_built = run.rejections().iter().map(|rejection| Skip {
        set: None,
        atoms: named(run, &rejection.atoms, &rejection.witnesses),
        action: rejection.action.map(|action| action_name(task, action)),
        reason: reason(run, rejection.cause),
    });
    let mut events: Vec<&Event> = run.events().iter().map(|event| &event.what).collect();
    events.compact_sort_by_key(|what| matches!(what, Event::Drift { .. }));
    let mut notes = Sample::of(events, MOST_LISTED, |what| note(task, what));
    if run.at == 0 && task.ungrounded > 0 {
        notes.items.insert(0, grounded_on_demand(task));
        notes.total += 1;
    }
    Some(Story {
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
    })
}

fn choice_reason(run: Snapshot) -> Option<ChoiceReason> {
    let iteration = run.iteration()?;
    let (chooser, phase) = (iteration.chooser, iteration.phase);
    let key = match chooser {
        Chooser::Key { index } => run.solver.keys(phase, run.at).get(index as usize).copied(),
        _ => None,
    };
    let in_window = key.is_some() && run.solver.explain_key(iteration.selected, run.at).in_window;
    Some(ChoiceReason { chooser, phase, key: key.map(String::from), in_window })
}

fn skip_cause(run: Snapshot, set: SetId) -> Option<SkipCause> {
    match run.history(set).latest {
        StatusChange::Skipped { cause, .. } => Some(cause),
        _ => None,
    }
}

fn reason(run: Snapshot, cause: SkipCause) -> SkipReason {
    match cause {
        SkipCause::Covered { by } => SkipReason::Covered { by: card(run, by) },
        SkipCause::NotMinimal { by } => SkipReason::NotMinimal { by: card(run, by) },
        SkipCause::Mutex { first, second } => {
            let (first, second) = mutex_names(run.solver.task(), (first, second));
            SkipReason::Mutex { first, second }
        }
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
        counts.add(cause);
    }
    counts
}

/// All that is known of one set.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SetDetails {
    pub set: SetCard,
    /// The length of its longest chain of witnesses that make progress.
    pub depth: u32,
    pub regression: Regression,
    pub why: Option<ChoiceReason>,
    pub skip: Option<SkipReason>,
    pub replaced_by: Option<SetCard>,
    /// Set if the next cyclic round did not cover it.
    pub loss: Option<Loss>,
    /// The supersets that it removed from the basis.
    pub replaces: Sample<SetCard>,
    /// The sets that have it as a witness.
    pub witness_of: Sample<SetCard>,
}

pub fn details(solver: &Solver, set: SetId) -> Option<SetDetails> {
    let run = Snapshot::latest(solver).filter(|run| run.knows(set))?;
    let selection = run.selected_at(set).map(|at| Snapshot { at, ..run });
    let replaces = selection.map_or(&[][..], |moment| moment.newly_removed());
    Some(SetDetails {
        set: card(run, set),
        depth: run.solver.set(set).depth,
        regression: regression(run, set),
        why: selection.and_then(choice_reason),
        skip: skip_cause(run, set).map(|cause| reason(run, cause)),
        replaced_by: match run.history(set).latest {
            StatusChange::Removed { by, .. } => Some(card(run, by)),
            _ => None,
        },
        loss: loss(run, set),
        replaces: Sample::of(replaces, MOST_RELATIVES, |&set| card(run, set)),
        witness_of: Sample::of(built_from(run, set), MOST_RELATIVES, |set| card(run, set)),
    })
}
