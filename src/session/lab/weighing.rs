//! At the first difference of two runs: what the key of one makes of its own set, and of the other's.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::choosers::precedes;
use crate::policy::Phase;
use crate::session::watch::{SetCard, card};
use crate::solver::key::{self, KeyExplanation, SetFacts};
use crate::solver::record::Chooser;
use crate::solver::{SetId, SetStatus, Solver};
use crate::task::{ActionId, AtomId};
use crate::trace::Snapshot;

/// All that a key can ask of a set, in names that another run understands.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PortableSet {
    pub phase: Phase,
    pub atoms: Vec<String>,
    pub action: Option<String>,
    pub depth: u32,
    pub pooled: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Weighing {
    pub chooser: Chooser,
    /// Of a key that comes with the planner.
    pub name: Option<&'static str>,
    /// The selected set, under the key that chose it, or else the first of its phase.
    pub own: KeyExplanation,
    /// The other run's set under that key. `None` if this run has not grounded all of its atoms.
    pub other: Option<KeyExplanation>,
    /// Where that set was in this run once the selection was made, or `Unseen` if it came later.
    pub other_status: SetStatus,
}

pub fn selected_at(solver: &Solver, at: u32) -> Option<SetCard> {
    let run = Snapshot::new(solver, at)?;
    Some(card(run, run.iteration()?.selected))
}

pub fn portable_selection(solver: &Solver, at: u32) -> Option<PortableSet> {
    let (record, task) = (solver.record()?, solver.task());
    let selected = record.iterations.get(at as usize)?.selected;
    let set = solver.set(selected);
    Some(PortableSet {
        phase: set.phase,
        atoms: task.atom_names(set.atoms.iter().copied()),
        action: set.action.map(|action| task.action(action).name.to_string()),
        depth: set.depth,
        pooled: record.histories[selected.index()].pooled,
    })
}

pub fn weighing(solver: &Solver, at: u32, theirs: &PortableSet) -> Option<Weighing> {
    let (record, task) = (solver.record()?, solver.task());
    let made = record.iterations.get(at as usize)?;
    let index = if let Chooser::Key { index } = made.chooser { index } else { 0 };
    let weigh = |facts| solver.weigh(made.phase, index, at, facts);
    let facts = |set: SetId| {
        let (view, pooled) = (solver.set(set), record.histories[set.index()].pooled);
        SetFacts { atoms: view.atoms, action: view.action, depth: view.depth, pooled }
    };

    let names: FxHashSet<&str> = theirs.atoms.iter().map(String::as_str).collect();
    let atoms = task.variables.atoms().filter(|&atom| names.contains(task.atom_name(atom)));
    let atoms: Vec<AtomId> = atoms.collect();
    let is_whole = atoms.len() == theirs.atoms.len();
    // This run may have built the same atoms by another action, and its key goes by that.
    let home = (theirs.phase, solver.set(made.selected).round);
    let built = record.histories.partition_point(|history| history.pooled <= at);
    let twin = (0..built).rev().map(SetId::new).find(|&set| {
        let view = solver.set(set);
        let is_same = is_whole && (view.phase, view.round) == home && view.atoms == atoms;
        is_same && precedes(solver, record, set, at)
    });
    let is_theirs = |name: &str| Some(name) == theirs.action.as_deref();
    let action = task.actions.iter().position(|action| is_theirs(&action.name)).map(ActionId::new);
    let foreign = SetFacts { atoms: &atoms, action, depth: theirs.depth, pooled: theirs.pooled };

    let own = weigh(facts(made.selected))?;
    Some(Weighing {
        chooser: made.chooser,
        name: key::name_of(&own.key),
        own,
        other: weigh(twin.map_or(foreign, facts)).filter(|_| is_whole),
        other_status: twin
            .map_or(SetStatus::Unseen, |set| record.histories[set.index()].status(at)),
    })
}
