//! The graph in the user's names.

use std::collections::BTreeMap;

use serde::Serialize;

use super::labels::{outcome_name, telling};
use super::reach::{Reach, Stop, action_of};
use crate::policy::Phase;
use crate::session::playbook::Playbook;
use crate::solver::{SetId, Solver};

/// The most parents, and the most siblings, that a label is compared with.
const MOST_NEIGHBOURS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PolicyGraph {
    pub start: Stop,
    /// In the order of play, so an edge to an earlier one makes progress.
    pub nodes: Vec<PolicyNode>,
    /// How many instructions the run has, reached or not.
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
    pub to: Stop,
    /// Its place among the outcomes of the action.
    pub outcome: u32,
    /// Empty if the action has just one.
    pub name: String,
}

pub fn graph(run: &Solver, book: &Playbook, reach: &Reach) -> PolicyGraph {
    let task = &**run.task();
    let exits = |set: SetId| {
        reach.edges.range((set, Stop::Set(SetId(0)), 0)..=(set, Stop::Stuck, u32::MAX))
    };
    let mut parents: BTreeMap<SetId, Vec<SetId>> = BTreeMap::new();
    for &(from, to, _) in &reach.edges {
        let Stop::Set(to) = to else { continue };
        let known = parents.entry(to).or_default();
        if from != to && known.last() != Some(&from) && known.len() < MOST_NEIGHBOURS {
            known.push(from);
        }
    }
    let node = |&set: &SetId| {
        let (action, parents) = (action_of(run, set), parents.get(&set).map_or(&[][..], |it| it));
        let siblings = parents.iter().flat_map(|&parent| exits(parent));
        let siblings = siblings.filter_map(|&(_, to, _)| match to {
            Stop::Set(other) if other != set => Some(other),
            _ => None,
        });
        let when = telling(run, reach, set, siblings.take(MOST_NEIGHBOURS).collect(), parents);
        let edge = |&(_, to, outcome): &(SetId, Stop, u32)| {
            let forks = action.outcomes.len() > 1;
            let name = forks.then(|| outcome_name(task, action, outcome as usize));
            PolicyEdge { to, outcome, name: name.unwrap_or_default() }
        };
        PolicyNode {
            set,
            phase: run.set(set).phase,
            rank: run.rank(set).unwrap_or(0),
            action: action.name.to_string(),
            when: task.atom_names(when),
            edges: exits(set).map(edge).collect(),
        }
    };
    let Reach { start, states, whole, .. } = *reach;
    let nodes = book.order.iter().filter(|set| reach.atoms.contains_key(set)).map(node).collect();
    let complete = book.is_of(run) && run.status().policy_complete;
    PolicyGraph { start, nodes, instructions: book.order.len() as u32, states, whole, complete }
}
