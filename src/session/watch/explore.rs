//! The states that can be reached from the initial state, as far as one picture has room.

use rustc_hash::FxHashMap;

use crate::task::{ActionId, Situation, State, Task};

const MOST_STATES: usize = 40;
const MOST_MOVES: usize = 100;

/// Found breadth first, so the initial state has place 0. Play ends in a goal state, so none has moves.
pub struct Explored {
    pub states: Vec<State>,
    pub moves: Vec<ExploredMove>,
    /// By state: whether one of its moves did not fit.
    pub cut: Vec<bool>,
}

pub struct ExploredMove {
    pub from: u32,
    pub action: ActionId,
    /// Each successor once, in the order of the outcomes.
    pub to: Vec<u32>,
}

impl Explored {
    /// Follows the actions that `actions` gives for each state.
    pub fn new(task: &Task, actions: impl Fn(&Situation) -> Vec<ActionId>) -> Self {
        let states = vec![task.initial.clone()];
        let mut explored = Self { states, moves: Vec::new(), cut: Vec::new() };
        let mut places = FxHashMap::from_iter([(task.initial.clone(), 0)]);
        while let Some(state) = explored.states.get(explored.cut.len()).cloned() {
            let situation = task.at(&state);
            let whole = situation.is_goal()
                || actions(&situation).into_iter().all(|action| {
                    let outcomes = task.action(action).outcomes.iter();
                    let successors = outcomes.map(|outcome| situation.successor(outcome));
                    explored.add_move(&mut places, action, successors)
                });
            explored.cut.push(!whole);
        }
        explored
    }

    pub fn is_whole(&self) -> bool {
        !self.cut.contains(&true)
    }

    /// Adds a move of the state being expanded with all its successors, or else nothing.
    fn add_move(
        &mut self,
        places: &mut FxHashMap<State, u32>,
        action: ActionId,
        successors: impl Iterator<Item = State>,
    ) -> bool {
        let (known, mut to) = (self.states.len(), Vec::new());
        for successor in successors {
            let place = *places.entry(successor).or_insert_with_key(|state| {
                self.states.push(state.clone());
                self.states.len() as u32 - 1
            });
            if self.states.len() > MOST_STATES || self.moves.len() == MOST_MOVES {
                for state in self.states.drain(known..) {
                    places.remove(&state);
                }
                return false;
            }
            if !to.contains(&place) {
                to.push(place);
            }
        }
        self.moves.push(ExploredMove { from: self.cut.len() as u32, action, to });
        true
    }
}
