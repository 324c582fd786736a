//! What a task that is not cyclic risks: a losing state, or an unfair action that never gives way.
//!
//! An adversary may be content to hold the agent in a loop, which fair outcomes would end. So the
//! policy's weak states are searched, those nearest to the goal first, for an outcome that loses.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::moves::{Line, MOST_MOVES, successors};
use super::oracle::Inquiry;
use crate::policy::Verdict;
use crate::task::{ActionId, State};

/// So that a play through all of them is not too long.
const MOST_STATES: usize = MOST_MOVES;
const MOST_NAMED: usize = 3;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Risk {
    /// The lost play ends in a losing state.
    DeadEnd,
    /// The policy never comes to a losing state. These are the first unfair actions that it plays.
    Unfair { actions: Vec<String> },
    /// The policy has too many states to tell which.
    Hidden,
}

/// Each state, with the place of the one before it and the action between them.
type Tree = Vec<(State, Option<(usize, ActionId)>)>;

/// From a weak state, with the play to a dead end. `None` while a region on the way is not known.
pub fn find(inquiry: &mut Inquiry, start: &State) -> Option<(Risk, Option<Line>)> {
    let task = inquiry.task;
    let mut tree: Tree = vec![(start.clone(), None)];
    let mut seen = FxHashSet::from_iter([start.clone()]);
    let mut waiting = BinaryHeap::from([Reverse((inquiry.standing(start).place(), 0))]);
    let mut unfair: Vec<String> = Vec::new();
    while let Some(Reverse((_, place))) = waiting.pop() {
        let state = tree[place].0.clone();
        let action = inquiry.standing(&state).action?;
        let (taken, next) = (task.action(action), successors(task, &task.at(&state), action));
        let is_new = unfair.len() < MOST_NAMED && !unfair.iter().any(|name| **name == *taken.name);
        unfair.extend((is_new && !taken.fair && next.len() > 1).then(|| taken.name.to_string()));
        for next in next.into_iter().filter(|next| seen.insert(next.state.clone())) {
            let standing = inquiry.standing(&next.state);
            tree.push((next.state, Some((place, action))));
            match standing.region {
                _ if standing.open => return None,
                Verdict::Unknown => return None,
                Verdict::Losing => return Some((Risk::DeadEnd, Some(way_to_last(&tree)))),
                _ if tree.len() > MOST_STATES => return Some((Risk::Hidden, None)),
                Verdict::Weak => waiting.push(Reverse((standing.place(), tree.len() - 1))),
                Verdict::Strong | Verdict::Cyclic => {}
            }
        }
    }
    Some((Risk::Unfair { actions: unfair }, None))
}

fn way_to_last(tree: &Tree) -> Line {
    let mut place = tree.len() - 1;
    let mut line = Line { states: vec![tree[place].0.clone()], actions: Vec::new() };
    while let Some((parent, action)) = tree[place].1 {
        line.actions.push(action);
        line.states.push(tree[parent].0.clone());
        place = parent;
    }
    line.states.reverse();
    line.actions.reverse();
    line
}
