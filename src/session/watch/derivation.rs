//! How one set comes from the goal: its witnesses, theirs, and so on.
//!
//! A cyclic set's outcome that only stays inside has a witness of the round before. It is drawn to
//! the set of the own round that covers that witness, if there is one, which shows the loops.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::cards::{SetNode, node};
use crate::policy::Phase;
use crate::session::names::{Labels, Sample, tells_outcomes_apart};
use crate::solver::record::Witness;
use crate::solver::{SetId, Solver};
use crate::task::is_subset;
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
    /// How many sets the whole derivation has. For a set of a cyclic round there may be more.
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
    /// If not, the outcome only stays inside a region.
    pub progress: bool,
    /// What the task calls the outcome.
    pub label: Option<String>,
    /// What this outcome can add, and not every other does. Deletes show only where they are all.
    pub adds: Sample<String>,
}

pub fn derivation(solver: &Solver, root: SetId) -> Option<Derivation> {
    let run = Snapshot::latest(solver).filter(|run| run.knows(root))?;
    let (mut all, mut seen) = (vec![root], FxHashSet::from_iter([root]));
    let (mut next, mut stand_ins) = (0, FxHashMap::default());
    let home = |set| run.home(set);
    while let Some(&set) = all.get(next) {
        next += 1;
        // A set that the root's round has lost leads nowhere in it.
        let witnesses = if home(set) == home(root) { run.solver.set(set).witnesses } else { &[] };
        for &Witness { set: mut to, .. } in witnesses {
            if home(to) != home(root) {
                if stand_ins.len() == MOST_EDGES && !stand_ins.contains_key(&to) {
                    continue;
                }
                to = *stand_ins.entry(to).or_insert_with(|| stand_in(run, home(root), to));
            }
            all.extend(seen.insert(to).then_some(to));
        }
    }
    let shown = &all[..all.len().min(ROOM)];
    let labels = Labels::new(run.solver.task(), shown.iter().map(|&set| run.solver.set(set).atoms));
    let target = |witness: &Witness| stand_ins.get(&witness.set).copied().unwrap_or(witness.set);
    let edges = shown.iter().filter(|&&from| home(from) == home(root)).flat_map(|&from| {
        let witnesses = run.solver.set(from).witnesses.iter();
        let drawn = witnesses.filter(|witness| shown.contains(&target(witness)));
        drawn.filter_map(move |witness| edge(run, from, *witness, target(witness)))
    });
    Some(Derivation {
        phase: run.solver.set(root).phase,
        sets: shown.iter().map(|&set| node(run, &labels, set)).collect(),
        edges: edges.take(MOST_EDGES).collect(),
        shared: labels.shared(),
        total: all.len() as u32,
    })
}

/// The first selection of a round that covers `witness`, or else that itself.
fn stand_in(run: Snapshot, (phase, round): (Phase, u32), witness: SetId) -> SetId {
    let covers = |&set: &SetId| is_subset(run.solver.set(set).atoms, run.solver.set(witness).atoms);
    run.selected_in(phase, round).find(covers).unwrap_or(witness)
}

fn edge(run: Snapshot, from: SetId, witness: Witness, to: SetId) -> Option<DerivationEdge> {
    let task = run.solver.task();
    let action = task.action(run.solver.set(from).action?);
    let outcomes = &action.outcomes;
    let mut own = Vec::from_iter(outcomes[witness.outcome as usize].possible_adds());
    own.retain(|&atom| tells_outcomes_apart(task, action, atom));
    if own.iter().any(|&atom| !task.is_negative(atom)) {
        own.retain(|&atom| !task.is_negative(atom));
    }
    Some(DerivationEdge {
        from,
        to,
        outcome: witness.outcome,
        outcome_count: outcomes.len() as u32,
        progress: run.solver.progresses(from, witness.set),
        label: action.outcome_label(witness.outcome as usize).map(String::from),
        adds: Sample::of(own, 2, |atom| task.atom_name(atom).into()),
    })
}
