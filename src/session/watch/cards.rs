//! Sets as the page shows them: in the user's own names.

use serde::Serialize;

use crate::policy::Phase;
use crate::solver::SetId;
use crate::solver::record::{StatusChange, Witness};
use crate::task::{ActionId, AtomId, Task};
use crate::trace::Snapshot;

/// The most atoms that are named in any one list.
pub const MOST_ATOMS: usize = 200;
/// A set of up to this many atoms is always named whole, so its atoms keep their usual order.
pub const SHORT: usize = 2;

/// The first few of a list that may be long.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Sample<T> {
    pub items: Vec<T>,
    pub total: u32,
}

impl<T> Sample<T> {
    /// Describes the first `most` of `all`, and counts the rest.
    pub fn of<S>(
        all: impl IntoIterator<Item = S>,
        most: usize,
        describe: impl FnMut(S) -> T,
    ) -> Self {
        let mut all = all.into_iter().fuse();
        let items: Vec<T> = all.by_ref().take(most).map(describe).collect();
        let total = (items.len() + all.count()) as u32;
        Self { items, total }
    }
}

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
        let inherited = |atom| {
            witnesses
                .iter()
                .any(|witness| run.solver.set(witness.set).atoms.binary_search(&atom).is_ok())
        };
        atoms.sort_by_cached_key(|&atom| (inherited(atom), task.initial.contains(atom)));
    }
    Sample::of(atoms, MOST_ATOMS, |atom| NamedAtom {
        name: task.atom_name(atom).into(),
        initial: task.initial.contains(atom),
    })
}

pub fn names(task: &Task, atoms: impl IntoIterator<Item = AtomId>) -> Sample<String> {
    Sample::of(atoms, MOST_ATOMS, |atom| task.atom_name(atom).into())
}

pub fn action_name(task: &Task, action: ActionId) -> String {
    task.action(action).name.to_string()
}
