//! The moves on the map that the run's policy makes, in plays from the initial state.
//!
//! States can be far more than moves, so those after an instruction's first use are followed first.

use std::collections::{BTreeSet, VecDeque};

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::scene::Stage;
use crate::policy::Phase;
use crate::session::playbook::Playbook;
use crate::solver::{SetId, Solver};
use crate::task::{AtomBits, State, atoms_of_words};
use crate::world::{FactId, Role};

/// Work is counted in words of states.
const SLICE_WORK: usize = 200_000;
const MOST_WORK: usize = 12_000_000;
const STATE_WORK: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PolicyMove {
    pub from: u32,
    pub to: u32,
    /// Of the instruction that makes it.
    pub phase: Phase,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PolicyMoves {
    pub moves: Vec<PolicyMove>,
    /// How many states were followed, and whether those are all that the policy reaches.
    pub states: u32,
    pub whole: bool,
}

pub struct Walk {
    book: Playbook,
    fired: FxHashSet<SetId>,
    seen: FxHashSet<State>,
    open: VecDeque<State>,
    moves: BTreeSet<(usize, u32, u32)>,
    token_atoms: AtomBits,
    fixed_tokens: Vec<FactId>,
    work: usize,
}

impl Walk {
    pub fn new(stage: &Stage, run: &Solver) -> Self {
        let atom = |id: FactId| stage.facts.all[id].atom;
        let (tokens, initial) = (|| stage.with_role(Role::Token), &stage.task.initial);
        Self {
            book: Playbook::new(run),
            fired: FxHashSet::default(),
            seen: [initial.clone()].into_iter().collect(),
            open: [initial.clone()].into(),
            moves: BTreeSet::new(),
            token_atoms: AtomBits::from_atoms(stage.task.atom_count(), tokens().filter_map(atom)),
            fixed_tokens: tokens().filter(|&id| atom(id).is_none()).collect(),
            work: 0,
        }
    }

    pub fn is_of(&self, run: &Solver) -> bool {
        self.book.is_of(run)
    }

    pub fn advance(&mut self, stage: &Stage, run: &Solver) -> Option<PolicyMoves> {
        let pause = self.work + SLICE_WORK;
        while self.work < MOST_WORK {
            if self.work >= pause {
                return None;
            }
            let Some(state) = self.open.pop_front() else { break };
            self.follow(stage, run, &state);
        }
        let moves = self.moves.iter();
        let moves =
            moves.map(|&(phase, from, to)| PolicyMove { from, to, phase: Phase::ALL[phase] });
        let states = (self.seen.len() - self.open.len()) as u32;
        Some(PolicyMoves { moves: moves.collect(), states, whole: self.open.is_empty() })
    }

    fn follow(&mut self, stage: &Stage, run: &Solver, state: &State) {
        let situation = stage.task.at(state);
        if situation.is_goal() {
            return;
        }
        self.work += STATE_WORK;
        let Some(id) = self.book.played(state) else { return };
        let (set, is_new) = (run.set(id), self.fired.insert(id));
        let phase = Phase::ALL.into_iter().take_while(|&phase| phase != set.phase).count();
        let before = self.tokens(stage, state);
        for outcome in set.action.iter().flat_map(|&action| &stage.task.action(action).outcomes) {
            let next = situation.successor(outcome);
            let after = self.tokens(stage, &next);
            self.work += STATE_WORK + 4 * next.words().len() + 40 * after.len();
            if before != after {
                let moves = stage.world.moves(stage.facts, &before, &after);
                self.moves.extend(moves.into_iter().map(|(from, to)| (phase, from, to)));
            }
            match (self.seen.insert(next.clone()), is_new) {
                (true, true) => self.open.push_front(next),
                (true, false) => self.open.push_back(next),
                (false, _) => {}
            }
        }
    }

    fn tokens(&self, stage: &Stage, state: &State) -> Vec<FactId> {
        let words = state.words().iter().zip(self.token_atoms.words());
        let mut tokens = stage.said(atoms_of_words(words.map(|(held, mask)| held & mask)), true);
        tokens.extend_from_slice(&self.fixed_tokens);
        tokens
    }
}
