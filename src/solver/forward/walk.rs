//! Best effort on demand: the states that the policy can reach, each of which must be decided.
//!
//! Later cyclic and weak sets have higher ranks, so the instruction of a state that was visited
//! never changes. The walk ends where the policy is known to be the best from there on.

use super::states::write_successor;
use crate::graph::StateTable;
use crate::policy::{ByPhase, Phase};
use crate::solver::sets::{Context, Ledger, SetId, Trie};
use crate::task::State;

pub struct Walk {
    seen: StateTable,
    /// Each with the set that a weak instruction was meant to lead into instead.
    unvisited: Vec<(u32, Option<SetId>)>,
    /// Each phase's sets, removed or not, in order of rank, and how many of them were read.
    instructions: ByPhase<(Trie, usize)>,
}

impl Walk {
    pub fn new(cx: &Context) -> Self {
        let mut seen = StateTable::relative_to(&cx.initial);
        let unvisited = vec![(seen.insert(&cx.initial), None)];
        Self { seen, unvisited, instructions: ByPhase::new(|_| (Trie::new(), 0)) }
    }

    /// The states seen, and those of them that are not visited yet.
    pub fn counts(&self) -> (u32, u32) {
        (self.seen.count(), self.unvisited.len() as u32)
    }

    pub fn next(&mut self, cx: &Context) -> Option<(State, Option<SetId>)> {
        let mut state = cx.read.clone();
        let (number, expected) = self.unvisited.pop()?;
        self.seen.load(number, &mut state);
        Some((state, expected))
    }

    /// Plays the policy in a state whose best phase has proved `sets`, and notes where that can lead.
    pub fn play(
        &mut self,
        cx: &Context,
        ledger: &Ledger,
        phase: Phase,
        sets: &[SetId],
        state: &State,
    ) {
        let (instructions, known) = &mut self.instructions[phase];
        for &set in &sets[*known..] {
            instructions.insert(cx, ledger.atoms(set), set);
        }
        *known = sets.len();
        let instruction = instructions.oldest_subset(cx, state).expect("the state wins");
        let own = ledger.view(instruction);
        let action = own.action.expect("the state is no goal");
        let expected =
            own.witnesses.first().filter(|_| phase == Phase::Weak).map(|first| first.set);
        let (situation, mut next) = (cx.task.at(state), state.clone());
        for outcome in &cx.task.action(action).outcomes {
            write_successor(cx, &situation, outcome, &mut next);
            if self.seen.find(&next).is_none() && !cx.task.at(&next).is_goal() {
                self.unvisited.push((self.seen.insert(&next), expected));
            }
        }
    }
}
