//! Follows the policy from the initial state.
//!
//! States can be far more than edges. So those at the end of a new edge go first, then those that
//! bring a new atom to their instruction, and only then the rest.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use rustc_hash::FxHashSet;

use super::closure;
use super::reach::{Reach, Stop, action_of, widen};
use crate::session::playbook::Playbook;
use crate::solver::{SetId, Solver};
use crate::task::{AtomBits, State};

/// Work is counted in words of states, which also bounds their memory.
const SLICE_WORK: usize = 300_000;
const MOST_WORK: usize = 12_000_000;
const STATE_WORK: usize = 100;
const MOST_INSTRUCTIONS: usize = 10_000;

pub struct Plays {
    pub book: Playbook,
    pub reach: Reach,
    seen: FxHashSet<State>,
    /// The most promising first.
    open: [VecDeque<(SetId, State)>; 3],
    work: usize,
    /// The work before which no further proof is tried.
    next_proof: usize,
    ended: bool,
}

impl Plays {
    pub fn new(run: &Solver, book: Playbook) -> Self {
        let initial = &run.task().initial;
        let start = Stop::of(run, &book, initial);
        let (atoms, edges) = (BTreeMap::new(), BTreeSet::new());
        let mut plays = Self {
            book,
            reach: Reach { start, atoms, edges, states: 0, whole: false },
            seen: FxHashSet::default(),
            open: Default::default(),
            work: 0,
            next_proof: 0,
            ended: false,
        };
        plays.arrive(run, start, initial.clone(), true);
        plays
    }

    /// Does a slice of the work, and returns whether there is no more.
    pub fn advance(&mut self, run: &Solver) -> bool {
        let pause = self.work + SLICE_WORK;
        while !self.ended {
            if self.work >= pause {
                return false;
            }
            let is_spent = self.work >= MOST_WORK || self.reach.atoms.len() >= MOST_INSTRUCTIONS;
            if self.open.iter().all(VecDeque::is_empty) {
                self.reach.whole = true;
            } else if self.open[0].is_empty() && (is_spent || self.work >= self.next_proof) {
                self.next_proof = 4 * self.work;
                if let Some(atoms) = closure::prove(run, &self.book, &self.reach) {
                    (self.reach.atoms, self.reach.whole) = (atoms, true);
                }
            }
            if self.reach.whole || is_spent {
                (self.seen, self.open, self.ended) = (Default::default(), Default::default(), true);
            } else if let Some((set, state)) = self.open.iter_mut().find_map(VecDeque::pop_front) {
                self.follow(run, set, &state);
            }
        }
        true
    }

    fn follow(&mut self, run: &Solver, set: SetId, state: &State) {
        self.reach.states += 1;
        let situation = run.task().at(state);
        for (outcome, number) in action_of(run, set).outcomes.iter().zip(0..) {
            let next = situation.successor(outcome);
            self.work += STATE_WORK + 4 * next.words().len();
            let stop = Stop::of(run, &self.book, &next);
            let is_new = self.reach.edges.insert((set, stop, number));
            self.arrive(run, stop, next, is_new);
        }
    }

    fn arrive(&mut self, run: &Solver, stop: Stop, state: State, by_new_edge: bool) {
        let Stop::Set(set) = stop else { return };
        if self.seen.insert(state.clone()) {
            let none = || AtomBits::new(run.task().atom_count());
            let is_novel = widen(self.reach.atoms.entry(set).or_insert_with(none), &state);
            let promise = if by_new_edge { 0 } else { 2 - usize::from(is_novel) };
            self.open[promise].push_back((set, state));
        }
    }
}
