//! Best effort on demand: the states that the weak policy can reach, each of which must be decided.
//!
//! Later weak sets have higher ranks, so the instruction of a state that was visited never changes.
//! The walk ends at strong states, whose successors are strong.

use super::states::{StateTable, write_successor};
use crate::solver::sets::{Context, Ledger, SetId, Trie};
use crate::task::State;

pub struct Walk {
    seen: StateTable,
    unvisited: Vec<u32>,
    /// Every weak set, removed or not, in order of rank.
    instructions: Trie,
    known: usize,
}

impl Walk {
    pub fn new(cx: &Context) -> Self {
        let mut seen = StateTable::new(cx);
        let unvisited = vec![seen.insert(&cx.initial)];
        Self { seen, unvisited, instructions: Trie::new(), known: 0 }
    }

    pub fn next(&mut self, cx: &Context) -> Option<State> {
        let mut state = cx.read.clone();
        self.seen.load(self.unvisited.pop()?, &mut state);
        Some(state)
    }

    /// Plays the policy in a state that is weak and not strong, and notes where that can lead.
    pub fn play(&mut self, cx: &Context, ledger: &Ledger, weak: &[SetId], state: &State) {
        for &set in &weak[self.known..] {
            self.instructions.insert(cx, ledger.atoms(set), set);
        }
        self.known = weak.len();
        let instruction = self.instructions.oldest_subset(cx, state).expect("the state is weak");
        let action = ledger.view(instruction).action.expect("the state is no goal");
        let (situation, mut next) = (cx.task.at(state), state.clone());
        for outcome in &cx.task.action(action).outcomes {
            write_successor(cx, &situation, outcome, &mut next);
            if self.seen.find(&next).is_none() && !cx.task.at(&next).is_goal() {
                self.unvisited.push(self.seen.insert(&next));
            }
        }
    }
}
