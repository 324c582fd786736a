//! How one set comes from the goal: its witnesses, theirs, and so on.

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::cards::Sample;
use super::labels::Labels;
use super::nodes::{SetNode, node};
use crate::policy::Phase;
use crate::solver::SetId;
use crate::solver::record::Witness;
use crate::task::AtomId;
use crate::trace::Snapshot;

/// The most sets that one picture holds.
const ROOM: usize = 64;
/// The most edges, which an action with very many outcomes could otherwise flood it with.
const MOST_EDGES: usize = 160;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Derivation {
    pub phase: Phase,
    /// The derived set first, then those that are fewest steps from it.
    pub sets: Vec<SetNode>,
    pub edges: Vec<DerivationEdge>,
    /// Atoms that all of `sets` hold, and that their labels leave out.
    pub shared: Sample<String>,
    /// How many sets the whole derivation has.
    pub total: u32,
}

/// One outcome of the action of `from` leads into `to`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct DerivationEdge {
    pub from: SetId,
    pub to: SetId,
    pub outcome: u32,
    pub outcome_count: u32,
    /// What the task calls the outcome.
    pub label: Option<String>,
    /// What this outcome can add, and not every other does. Deletes show only where they are all.
    pub adds: Sample<String>,
}

pub fn derivation(run: Snapshot, root: SetId) -> Derivation {
    let (mut all, mut seen) = (vec![root], FxHashSet::from_iter([root]));
    let mut next = 0;
    while let Some(&set) = all.get(next) {
        let witnesses = run.solver.set(set).witnesses.iter().map(|witness| witness.set);
        all.extend(witnesses.filter(|&witness| seen.insert(witness)));
        next += 1;
    }
    let shown = &all[..all.len().min(ROOM)];
    let labels = Labels::new(run.solver.task(), shown.iter().map(|&set| run.solver.set(set).atoms));
    let edges = shown.iter().flat_map(|&from| {
        let witnesses = run.solver.set(from).witnesses.iter();
        let drawn = witnesses.filter(|witness| shown.contains(&witness.set));
        drawn.filter_map(move |&witness| edge(run, from, witness))
    });
    Derivation {
        phase: run.solver.set(root).phase,
        sets: shown.iter().map(|&set| node(run, &labels, set)).collect(),
        edges: edges.take(MOST_EDGES).collect(),
        shared: labels.shared(),
        total: all.len() as u32,
    }
}

fn edge(run: Snapshot, from: SetId, witness: Witness) -> Option<DerivationEdge> {
    let task = run.solver.task();
    let action = task.action(run.solver.set(from).action?);
    let outcomes = &action.outcomes;
    let mut telling: Vec<AtomId> = outcomes[witness.outcome as usize]
        .possible_adds()
        .filter(|atom| !outcomes.iter().all(|outcome| outcome.adds.contains(atom)))
        .collect();
    if telling.iter().any(|&atom| !task.is_negative(atom)) {
        telling.retain(|&atom| !task.is_negative(atom));
    }
    Some(DerivationEdge {
        from,
        to: witness.set,
        outcome: witness.outcome,
        outcome_count: outcomes.len() as u32,
        label: action.outcome_label(witness.outcome as usize).map(String::from),
        adds: Sample::of(telling, 2, |atom| task.atom_name(atom).into()),
    })
}
