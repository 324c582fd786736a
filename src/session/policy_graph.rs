//! The policy as one graph: the instructions that play reaches, and which follows which.

use std::collections::BTreeMap;

use serde::Serialize;

use super::names::{Sample, action_name, tells_outcomes_apart};
use crate::agent::{Decision, Extent, MOST_COMPARED, Plays, Rule};
use crate::policy::Phase;
use crate::solver::{SetId, Solver};
use crate::sorting::CompactSort;
use crate::task::{Action, AtomId, Task, atoms_of_words};

/// The most parents, and the most siblings, that a label is compared with.
const MOST_NEIGHBOURS: usize = 8;
/// Of a label: the atoms that it has, and those that are tried for each.
const MOST_ATOMS: usize = 2;
const MOST_CANDIDATES: usize = 64;
const MOST_EFFECTS: usize = 3;
const MOST_CHANGES: usize = 30;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PolicyGraph {
    /// Whether it is of an improved policy, whose instructions have numbers in place of sets.
    pub improved: bool,
    pub start: Decision,
    /// In the order of play, so an edge to an earlier one makes progress.
    pub nodes: Vec<PolicyNode>,
    /// How many instructions the policy has, reached or not.
    pub instructions: u32,
    /// How many states were followed.
    pub states: u32,
    /// Whether no play can take another edge.
    pub whole: bool,
    /// Whether the policy is best-effort wherever it leads, so that it is stuck only in dead ends.
    pub complete: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PolicyNode {
    pub set: SetId,
    pub phase: Phase,
    pub rank: u32,
    pub action: String,
    /// Atoms that hold whenever it is played, and tell it from its neighbours.
    pub when: Vec<String>,
    pub edges: Vec<PolicyEdge>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PolicyEdge {
    pub to: Decision,
    /// Its place among the outcomes of the action.
    pub outcome: u32,
    /// Empty if the action has just one.
    pub name: String,
}

/// The instructions that play reaches, by the iterations that selected them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PlayedSets {
    pub iterations: Vec<u32>,
    pub whole: bool,
}

/// Where an improved policy plays otherwise than the run's.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PolicyChanges {
    /// The states that were compared, and whether it plays in no others.
    pub states: u32,
    pub whole: bool,
    /// Those in which the run's policy has another action, and those in which it has none.
    pub changed: u32,
    pub added: u32,
    /// A set of the run, its action, and one that is played in its place.
    pub replaced: Sample<(SetId, String, String)>,
}

/// `None` until enough calls have followed the improved policy.
pub fn policy_changes(run: &Solver, old: &mut Plays, new: &mut Plays) -> Option<PolicyChanges> {
    let is_followed = new.graph.move_count() > MOST_COMPARED || new.advance(run, Extent::States);
    (old.book.index(run) && is_followed).then_some(())?;
    let (changes, states) = (new.changes(run, &old.book), new.graph.move_count());
    let mut replaced = Vec::from_iter(changes.iter().filter_map(|it| Some((it.0.set()?, it.1))));
    let changed = replaced.len() as u32;
    replaced.compact_sort_by_key(|&change| change);
    replaced.dedup();
    let name =
        |action: Option<_>| action.map_or_else(String::new, |id| action_name(run.task(), id));
    Some(PolicyChanges {
        states: states.min(MOST_COMPARED) as u32,
        whole: states <= MOST_COMPARED && new.has_all_states(),
        changed,
        added: changes.len() as u32 - changed,
        replaced: Sample::of(replaced, MOST_CHANGES, |(set, action)| {
            (set, name(run.set(set).action), name(Some(action)))
        }),
    })
}

/// `None` until enough calls have followed the policy.
pub fn played_sets(run: &Solver, plays: &mut Plays) -> Option<PlayedSets> {
    plays.advance(run, Extent::Edges).then_some(())?;
    let selected = |set: &SetId| run.record()?.histories[set.index()].selected_at();
    let iterations = plays.atoms.keys().filter_map(selected).collect();
    Some(PlayedSets { iterations, whole: plays.has_all_edges })
}

/// `None` until enough calls have followed the policy.
pub fn policy_graph(run: &Solver, plays: &mut Plays) -> Option<PolicyGraph> {
    plays.advance(run, Extent::Edges).then_some(())?;
    let (task, plays) = (&**run.task(), &*plays);
    let exits = |set: SetId| {
        plays.edges.range((set, Decision::Set(SetId(0)), 0)..=(set, Decision::Stuck, u32::MAX))
    };
    let mut parents: BTreeMap<SetId, Vec<SetId>> = BTreeMap::new();
    for &(from, to, _) in &plays.edges {
        let Some(to) = to.set() else { continue };
        let known = parents.entry(to).or_default();
        if from != to && known.last() != Some(&from) && known.len() < MOST_NEIGHBOURS {
            known.push(from);
        }
    }
    let node = |rule @ Rule { set, phase, rank, action, .. }: Rule| {
        let parents = parents.get(&set).map_or(&[][..], |it| it);
        let siblings = parents.iter().flat_map(|&parent| exits(parent)).filter_map(|it| it.1.set());
        let siblings = siblings.filter(|&other| other != set).take(MOST_NEIGHBOURS).collect();
        let edge = |&(_, to, outcome): &(SetId, Decision, u32)| {
            let name = outcome_name(task, task.action(action), outcome as usize);
            PolicyEdge { to, outcome, name }
        };
        let when = task.atom_names(label(run, plays, rule, siblings, parents));
        let edges = exits(set).map(edge).collect();
        PolicyNode { set, phase, rank, action: action_name(task, action), when, edges }
    };
    let mut rules =
        Vec::from_iter(plays.book.rules(run).filter(|it| plays.atoms.contains_key(&it.set)));
    rules.compact_sort_by_key(|&rule| rule);
    Some(PolicyGraph {
        improved: plays.book.is_improved(),
        start: plays.decisions[0],
        nodes: rules.into_iter().map(node).collect(),
        instructions: plays.book.rules(run).count() as u32,
        states: plays.graph.move_count() as u32,
        whole: plays.has_all_edges,
        complete: plays.book.is_of(run) && run.status().policy_complete,
    })
}

/// Atoms that hold whenever `rule` is played. Each was never seen at one of its `siblings`, which
/// follow the same instruction. If there is no such atom, it is one that is new since its `parents`.
fn label(
    run: &Solver,
    plays: &Plays,
    rule: Rule,
    mut siblings: Vec<SetId>,
    parents: &[SetId],
) -> Vec<AtomId> {
    let (task, own, held) =
        (&**run.task(), plays.book.when(run, rule.set), &plays.atoms[&rule.set]);
    let is_asked = |atom: AtomId| own.binary_search(&atom).is_ok();
    let is_alone = |atom: AtomId| task.variables.rivals(atom).all(|it| !held.contains(it));
    let best = |others: &[SetId]| {
        let others: Vec<_> = others.iter().map(|other| &plays.atoms[other]).collect();
        let differing = held.words().iter().enumerate().map(|(at, word)| {
            word & others.iter().fold(0, |lacking, other| lacking | !other.words()[at])
        });
        let merit = |&atom: &AtomId| {
            let lacking = others.iter().filter(|other| !other.contains(atom)).count();
            let is_needed = task.action(rule.action).precondition.atoms.contains(&atom);
            (lacking, is_needed, is_asked(atom), !task.is_negative(atom))
        };
        let is_sure = |&atom: &AtomId| is_asked(atom) || plays.has_all_edges && is_alone(atom);
        atoms_of_words(differing).filter(is_sure).take(MOST_CANDIDATES).max_by_key(merit)
    };
    let mut atoms = Vec::new();
    while atoms.len() < MOST_ATOMS
        && let Some(atom) = best(&siblings)
    {
        siblings.retain(|sibling| plays.atoms[sibling].contains(atom));
        atoms.push(atom);
    }
    if atoms.is_empty() { Vec::from_iter(best(parents)) } else { atoms }
}

/// Its label, or else its number and the first of the effects that not every outcome has.
fn outcome_name(task: &Task, action: &Action, outcome: usize) -> String {
    if let Some(label) =
        (action.outcomes.len() == 1).then_some("").or(action.outcome_label(outcome))
    {
        return label.into();
    }
    let mut own = action.outcomes[outcome].adds.to_vec();
    own.retain(|&atom| tells_outcomes_apart(task, action, atom));
    own.compact_sort_by_key(|&atom| task.is_negative(atom));
    let mut name = format!("outcome {}", outcome + 1);
    for (place, &atom) in own.iter().enumerate().take(MOST_EFFECTS + 1) {
        name += if place == 0 { ": " } else { " " };
        name += if place < MOST_EFFECTS { task.atom_name(atom) } else { "…" };
    }
    name
}
