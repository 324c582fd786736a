//! Moves as links store them, and the states that a list of them leads through.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::facts::difference;
use crate::task::{Action, ActionId, Situation, State, Task};

/// The longest play.
pub const MOST_MOVES: usize = 1000;
/// The most labels that are named for one successor.
const MOST_LABELS: usize = 3;

/// An action and its outcome, by name: no numbering of a release's own gets into a link.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PlayMove {
    pub action: String,
    /// The atoms that the outcome newly makes true, negated ones included.
    pub makes: Vec<String>,
}

impl PlayMove {
    pub(super) fn new(task: &Task, action: ActionId, before: &State, after: &State) -> Self {
        let makes = task.atom_names(difference(after, before));
        Self { action: task.action(action).name.to_string(), makes }
    }
}

/// Where an action can lead, and by how many of its outcomes.
pub struct Successor {
    pub state: State,
    pub outcomes: u32,
}

/// Each successor once, in the order of the outcomes.
pub fn successors(task: &Task, situation: &Situation, action: ActionId) -> Vec<Successor> {
    let (mut found, mut places) = (Vec::new(), FxHashMap::default());
    for outcome in &task.action(action).outcomes {
        let place = *places.entry(situation.successor(outcome)).or_insert_with_key(|state| {
            found.push(Successor { state: state.clone(), outcomes: 0 });
            found.len() - 1
        });
        found[place].outcomes += 1;
    }
    found
}

/// What the task calls the outcomes that lead to `to`, if it names any of them.
pub fn label(action: &Action, from: &Situation, to: &State) -> Option<String> {
    let mut labels = Vec::new();
    for (index, outcome) in action.outcomes.iter().enumerate() {
        let Some(label) = action.outcome_label(index) else { continue };
        if labels.contains(&label) || from.successor(outcome) != *to {
            continue;
        }
        if labels.len() == MOST_LABELS {
            labels.push("…");
            break;
        }
        labels.push(label);
    }
    (!labels.is_empty()).then(|| labels.join(" or "))
}

/// A play from the initial state. It has one state more than actions.
pub struct Line {
    pub states: Vec<State>,
    pub actions: Vec<ActionId>,
}

impl Line {
    pub fn moves(&self, task: &Task) -> Vec<PlayMove> {
        let steps = self.actions.iter().zip(self.states.windows(2));
        steps.map(|(&action, ends)| PlayMove::new(task, action, &ends[0], &ends[1])).collect()
    }
}

/// The actions, sorted by the hashes of their names. Built when first needed.
#[derive(Default)]
pub struct ActionNames(Vec<(u32, ActionId)>);

fn hash(name: &str) -> u32 {
    FxBuildHasher.hash_one(name) as u32
}

impl ActionNames {
    /// Follows the moves as far as they fit the task. Play ends in a goal state.
    pub fn replay(&mut self, task: &Task, moves: &[PlayMove]) -> Line {
        if self.0.is_empty() && !moves.is_empty() {
            self.0.extend(task.action_ids().map(|id| (hash(&task.action(id).name), id)));
            self.0.sort_unstable();
        }
        let mut line = Line { states: vec![task.initial.clone()], actions: Vec::new() };
        for wanted in moves.iter().take(MOST_MOVES) {
            let situation = task.at(&line.states[line.actions.len()]);
            let next = self.follow(task, &situation, wanted).filter(|_| !situation.is_goal());
            let Some((action, state)) = next else { break };
            line.actions.push(action);
            line.states.push(state);
        }
        line
    }

    /// The successor whose change is the move's. A release that keeps other atoms than the one that
    /// wrote the move has none such, and takes the nearest that contradicts none of the move's atoms.
    fn follow(
        &self,
        task: &Task,
        from: &Situation,
        wanted: &PlayMove,
    ) -> Option<(ActionId, State)> {
        let makes: FxHashSet<&str> = wanted.makes.iter().map(String::as_str).collect();
        let is_named = |&atom: &_| makes.contains(task.atom_name(atom));
        let mut candidates = Vec::new();
        for action in self.named(task, &wanted.action) {
            if from.meets(&task.action(action).precondition) {
                let states = successors(task, from, action).into_iter();
                candidates.extend(states.map(|next| (action, next.state)));
            }
        }
        let distance = |state: &State| {
            let shared = difference(state, from.state()).filter(is_named).count();
            difference(state, from.state()).count() + makes.len() - 2 * shared
        };
        if let Some(exact) = candidates.iter().position(|(_, state)| distance(state) == 0) {
            return Some(candidates.swap_remove(exact));
        }
        let known: Vec<_> = task.variables.atoms().filter(is_named).collect();
        candidates.retain(|(_, state)| state.contains_all(&known));
        let nearest = candidates.iter().min_by_key(|(_, state)| distance(state))?;
        let is_rival =
            |state: &State| *state != nearest.1 && distance(state) == distance(&nearest.1);
        (!candidates.iter().any(|(_, state)| is_rival(state))).then(|| nearest.clone())
    }

    fn named(&self, task: &Task, name: &str) -> Vec<ActionId> {
        let wanted = hash(name);
        let from = &self.0[self.0.partition_point(|&(hash, _)| hash < wanted)..];
        let alike = from.iter().take_while(|&&(hash, _)| hash == wanted).map(|&(_, id)| id);
        alike.filter(|&id| &*task.action(id).name == name).collect()
    }
}
