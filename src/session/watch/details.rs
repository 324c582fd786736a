//! All that is known of one set.

use serde::Serialize;

use super::cards::{Sample, SetCard, card};
use super::losses::{Loss, loss};
use super::order::built_from;
use super::regression::{Regression, regression};
use super::story::{ChoiceReason, SkipReason, choice_reason, reason, skip_cause};
use crate::solver::SetId;
use crate::solver::record::StatusChange;
use crate::trace::Snapshot;

const MOST_LISTED: usize = 8;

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

pub fn details(run: Snapshot, set: SetId) -> SetDetails {
    let selection = run.selected_at(set).map(|at| Snapshot { at, ..run });
    let replaces = selection.map_or(&[][..], |moment| moment.newly_removed());
    SetDetails {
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
        replaces: Sample::of(replaces, MOST_LISTED, |&set| card(run, set)),
        witness_of: Sample::of(built_from(run, set), MOST_LISTED, |set| card(run, set)),
    }
}
