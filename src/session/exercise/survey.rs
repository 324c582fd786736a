//! Makes an arena: all that can be reached from one state, or else a part.
//!
//! In a part, the regions of the states at the edge are given, and every other state keeps the policy's
//! action. That action achieves the state's region, so the actions that are left out change none.

use super::arena::{Arena, ArenaMove, ArenaState};
use super::game::Game;
use crate::policy::{Concept, Verdict};
use crate::session::play::Advice;
use crate::session::watch::{Labels, Sample};
use crate::task::{ActionId, AtomId, State, Task};

const MOST_STATES: usize = 16;
const MOST_MOVES: usize = 32;
/// Of a part.
const FEW_STATES: usize = 13;
/// The first move of a part may bring it to this many states.
const MOST_AT_ONCE: usize = 40;

/// All that can be reached from `root`, if that is little enough.
pub fn whole(task: &Task, solution: Concept, root: &State) -> Option<Arena> {
    let mut draft = Draft::new(task, root);
    let mut count = 0;
    while let Some(state) = draft.states.get(draft.nodes.len()).cloned() {
        let (situation, mut node) = (task.at(&state), draft.node(&state));
        if !node.goal {
            for action in situation.applicable() {
                node.moves.push(draft.add(&state, action, MOST_STATES)?);
                count += 1;
                if count > MOST_MOVES {
                    return None;
                }
            }
        }
        draft.nodes.push(node);
    }
    Some(draft.finish(solution))
}

/// The states nearest to `root`, with a few actions each.
pub fn part(
    task: &Task,
    solution: Concept,
    root: &State,
    advise: &mut dyn FnMut(&State) -> Advice,
) -> Option<Arena> {
    let mut draft = Draft::new(task, root);
    while let Some(state) = draft.states.get(draft.nodes.len()).cloned() {
        let (Advice { region, action }, mut node) = (advise(&state), draft.node(&state));
        if region == Verdict::Unknown {
            return None;
        }
        if !node.goal {
            let applicable: Vec<ActionId> = task.at(&state).applicable().collect();
            let is_root = draft.nodes.is_empty();
            let (room, most) = if is_root { (MOST_AT_ONCE, 3) } else { (FEW_STATES, 2) };
            let needed = action.or(applicable.first().copied());
            node.moves.extend(needed.and_then(|action| draft.add(&state, action, room)));
            (node.given, node.region) = (needed.is_some() && node.moves.is_empty(), region);
            let others = applicable.iter().filter(|&&other| Some(other) != needed);
            for &other in others.take(if node.given { 0 } else { MOST_MOVES }) {
                if node.moves.len() < most {
                    node.moves.extend(draft.add(&state, other, FEW_STATES));
                }
            }
            node.left_out = (applicable.len() - node.moves.len()) as u32;
            if is_root && node.given {
                return None;
            }
        }
        draft.nodes.push(node);
    }
    Some(draft.in_order().finish(solution))
}

struct Draft<'a> {
    task: &'a Task,
    states: Vec<State>,
    /// Of the states that have been expanded.
    nodes: Vec<ArenaState>,
}

impl<'a> Draft<'a> {
    fn new(task: &'a Task, root: &State) -> Self {
        Self { task, states: vec![root.clone()], nodes: Vec::new() }
    }

    fn node(&self, state: &State) -> ArenaState {
        let goal = self.task.at(state).is_goal();
        let fresh = state.iter().filter(|&atom| !self.states[0].contains(atom));
        ArenaState {
            makes: self.task.atom_names(fresh),
            label: Sample { items: Vec::new(), total: 0 },
            goal,
            given: goal,
            region: Verdict::Strong,
            moves: Vec::new(),
            left_out: 0,
            best: None,
        }
    }

    /// Adds the successors of an action, unless there would then be more states than `room`.
    fn add(&mut self, from: &State, id: ActionId, room: usize) -> Option<ArenaMove> {
        let (situation, action) = (self.task.at(from), self.task.action(id));
        let (known, mut to) = (self.states.len(), Vec::new());
        for outcome in &action.outcomes {
            let next = situation.successor(outcome);
            let place = self.states.iter().position(|state| *state == next).unwrap_or_else(|| {
                self.states.push(next);
                self.states.len() - 1
            });
            if self.states.len() > room.max(known) {
                self.states.truncate(known);
                return None;
            }
            if !to.contains(&(place as u32)) {
                to.push(place as u32);
            }
        }
        Some(ArenaMove { id, action: action.name.to_string(), fair: action.fair, to })
    }

    /// The same with the moves in the task's order, so that no order betrays the policy's.
    fn in_order(self) -> Self {
        let mut draft = Self::new(self.task, &self.states[0]);
        while let Some(state) = draft.states.get(draft.nodes.len()).cloned() {
            let place = self.states.iter().position(|own| *own == state).expect("it was added");
            let mut node = self.nodes[place].clone();
            let mut left = std::mem::take(&mut node.moves);
            while let Some(first) = (0..left.len()).min_by_key(|&index| left[index].id) {
                node.moves.extend(draft.add(&state, left.swap_remove(first).id, usize::MAX));
            }
            draft.nodes.push(node);
        }
        draft
    }

    fn finish(self, solution: Concept) -> Arena {
        let task = self.task;
        let true_in = |state: &State| state.iter().filter(|&it| !task.is_negative(it)).collect();
        let facts: Vec<Vec<AtomId>> = self.states.iter().map(true_in).collect();
        let labels = Labels::new(task, facts.iter().map(Vec::as_slice));
        let mut arena = Arena { solution, states: self.nodes, shared: labels.shared() };
        let solved = Game { arena: &arena, policy: None }.solve();
        for ((state, facts), (region, best)) in arena.states.iter_mut().zip(&facts).zip(solved) {
            (state.label, state.region, state.best) = (labels.of(facts), region, best);
        }
        arena
    }
}
