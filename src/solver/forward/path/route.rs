//! Where a path may go, and what is done with one once it is found.

use crate::analysis::{Estimate, Exploration, OutcomeId};
use crate::solver::forward::states::write_successor;
use crate::solver::sets::Context;
use crate::task::{ActionId, AtomId, Situation, State};

/// What a search for a path needs to know of the policy that it extends.
pub trait SearchSpace {
    /// Whether a path may end in this state.
    fn is_end(&self, state: &State) -> bool;

    /// Whether a path may play this action here.
    fn allows(&mut self, situation: &Situation, action: ActionId) -> bool;

    /// Finds a relaxed plan to some sorted atoms, or else to the goal.
    fn estimate(&mut self, state: &State, aim: Option<&[AtomId]>) -> Option<Estimate>;

    /// The exploration that holds the last relaxed plan.
    fn exploration(&mut self) -> &mut Exploration;
}

/// Shortening takes time that grows with the square of a path's length.
const LONGEST_SHORTENED: usize = 400;

pub fn successor(cx: &Context, state: &State, id: OutcomeId) -> State {
    let mut next = state.clone();
    let outcome = &cx.task.action(id.action).outcomes[id.index as usize];
    write_successor(cx, &cx.task.at(state), outcome, &mut next);
    next
}

/// With the start and the end.
pub fn states_along(cx: &Context, start: State, path: &[OutcomeId]) -> Vec<State> {
    let mut states = vec![start];
    for &step in path {
        states.push(successor(cx, &states[states.len() - 1], step));
    }
    states
}

pub fn is_allowed(
    cx: &Context,
    space: &mut impl SearchSpace,
    start: &State,
    path: &[OutcomeId],
) -> bool {
    let states = states_along(cx, start.clone(), path);
    // The space may learn from each step that it refuses, so all are looked at.
    let steps = states.iter().zip(path);
    steps.filter(|(state, step)| !space.allows(&cx.task.at(state), step.action)).count() == 0
}

/// The states that the other outcomes of a path's actions lead to.
pub fn siblings(cx: &Context, start: &State, path: &[OutcomeId]) -> Vec<State> {
    let mut found = Vec::new();
    for (state, step) in states_along(cx, start.clone(), path).iter().zip(path) {
        let others = (0..cx.task.action(step.action).outcomes.len() as u32)
            .filter(|&index| index != step.index);
        let next = others.map(|index| successor(cx, state, OutcomeId { index, ..*step }));
        found.extend(next.filter(|next| next != state));
    }
    found
}

/// Takes out of a path each step that it can do without, along with those that then no longer apply.
pub struct Shortening {
    pub path: Vec<OutcomeId>,
    /// The step to try next, and the state before it.
    place: usize,
    before: State,
}

impl Shortening {
    pub fn new(start: &State, path: Vec<OutcomeId>) -> Self {
        Self { path, place: 0, before: start.clone() }
    }

    pub fn is_over(&self) -> bool {
        self.place + 1 >= self.path.len() || self.path.len() > LONGEST_SHORTENED
    }

    /// Tries to do without one step.
    pub fn advance(&mut self, cx: &Context, space: &mut impl SearchSpace) {
        let (mut state, mut rest) = (self.before.clone(), Vec::new());
        for &step in &self.path[self.place + 1..] {
            cx.spend(15);
            if cx.task.at(&state).meets(&cx.task.action(step.action).precondition) {
                state = successor(cx, &state, step);
                rest.push(step);
            }
        }
        if space.is_end(&state) && is_allowed(cx, space, &self.before, &rest) {
            self.path.splice(self.place.., rest);
        } else {
            self.before = successor(cx, &self.before, self.path[self.place]);
            self.place += 1;
        }
    }
}
