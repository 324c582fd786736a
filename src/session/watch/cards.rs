//! Sets as the page shows them: in the user's own names.

use serde::Serialize;

use crate::policy::Phase;
use crate::session::names::{Labels, MOST_ATOMS, Sample, action_name};
use crate::solver::SetId;
use crate::solver::record::{StatusChange, Witness};
use crate::sorting::CompactSort;
use crate::task::AtomId;
use crate::trace::Snapshot;

/// A set of up to this many atoms is always named whole, so its atoms keep their usual order.
pub const SHORT: usize = 2;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct NamedAtom {
    pub name: String,
    /// Whether it holds in the initial state.
    pub initial: bool,
}

/// A set and its whole history, from which the page reads its status at any iteration.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SetCard {
    pub id: SetId,
    pub phase: Phase,
    /// In the cyclic phase, from 1. It is 0 for the forward guide's sets, and in the other phases.
    pub round: u32,
    pub atoms: Sample<NamedAtom>,
    /// `None` for a set of the goal.
    pub action: Option<String>,
    /// `None` unless the run selects it.
    pub rank: Option<u32>,
    /// The iteration from which it is an instruction, if it ever is.
    pub proved: Option<u32>,
    pub pooled: u32,
    pub latest: StatusChange,
    pub covers_initial: bool,
}

pub fn card(run: Snapshot, id: SetId) -> SetCard {
    let (task, set, history) = (run.solver.task(), run.solver.set(id), run.history(id));
    SetCard {
        id,
        phase: set.phase,
        round: set.round,
        atoms: named(run, set.atoms, set.witnesses),
        action: set.action.map(|action| action_name(task, action)),
        rank: run.solver.rank(id),
        proved: run.proved_at(id),
        pooled: history.pooled,
        latest: history.latest,
        covers_initial: task.initial.contains_all(set.atoms),
    }
}

/// A long list is cut short on the page, so the atoms that tell most come first: those that no witness
/// has, and those outside the initial state.
pub fn named(run: Snapshot, atoms: &[AtomId], witnesses: &[Witness]) -> Sample<NamedAtom> {
    let (task, mut atoms) = (run.solver.task(), atoms.to_vec());
    if atoms.len() > SHORT {
        let sets = || witnesses.iter().map(|witness| run.solver.set(witness.set).atoms);
        let inherited = |atom| sets().any(|set| set.binary_search(&atom).is_ok());
        atoms.compact_sort_by_key(|&atom| (inherited(atom), task.initial.contains(atom)));
    }
    Sample::of(atoms, MOST_ATOMS, |atom| NamedAtom {
        name: task.atom_name(atom).into(),
        initial: task.initial.contains(atom),
    })
}

/// A set as a node of a picture.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SetNode {
    pub id: SetId,
    pub phase: Phase,
    pub round: u32,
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
        round: set.round,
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
