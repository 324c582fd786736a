//! A set as a node of a picture.

use serde::Serialize;

use super::cards::{Sample, action_name};
use super::labels::Labels;
use crate::policy::Phase;
use crate::solver::SetId;
use crate::solver::record::{StatusChange, Witness};
use crate::trace::Snapshot;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SetNode {
    pub id: SetId,
    pub phase: Phase,
    pub label: Sample<String>,
    pub size: u32,
    pub action: Option<String>,
    pub rank: Option<u32>,
    pub pooled: u32,
    pub latest: StatusChange,
    pub witnesses: Vec<Witness>,
    pub covers_initial: bool,
}

pub fn node(run: Snapshot, labels: &Labels, id: SetId) -> SetNode {
    let (task, set, history) = (run.solver.task(), run.solver.set(id), run.history(id));
    SetNode {
        id,
        phase: set.phase,
        label: labels.of(set.atoms),
        size: set.atoms.len() as u32,
        action: set.action.map(|action| action_name(task, action)),
        rank: run.solver.rank(id),
        pooled: history.pooled,
        latest: history.latest,
        witnesses: set.witnesses.to_vec(),
        covers_initial: task.initial.contains_all(set.atoms),
    }
}
