//! All plays of a policy from the initial state: its states, and which instruction follows which.
//!
//! States can be far more than edges between instructions. So those at the end of a new edge are
//! followed first, then those that bring a new atom to their instruction, and only then the rest.

use std::collections::{BTreeMap, VecDeque};

use super::closure::{self, Edges, widen};
use super::playbook::{Decision, Playbook};
use crate::graph::{MoveId, StateGraph, StateId};
use crate::solver::{SetId, Solver};
use crate::task::{ActionId, AtomBits, State};

/// Work is counted in words of states, which also bounds their memory.
const SLICE_WORK: usize = 300_000;
const MOST_WORK: usize = 12_000_000;
const STATE_WORK: usize = 100;
const MOST_INSTRUCTIONS: usize = 10_000;
/// The states in which two policies are compared.
pub const MOST_COMPARED: usize = 5000;

/// How far to follow the policy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// Until no play can take another edge.
    Edges,
    States,
}

pub struct Plays {
    pub book: Playbook,
    /// Each state that was followed has one move.
    pub graph: StateGraph,
    /// By state.
    pub decisions: Vec<Decision>,
    /// For each instruction, at least the atoms of all states in which it was played.
    pub atoms: BTreeMap<SetId, AtomBits>,
    /// Each was taken by a play.
    pub edges: Edges,
    /// Whether `atoms` and `edges` hold for every play.
    pub has_all_edges: bool,
    /// The most promising first.
    open: [VecDeque<StateId>; 3],
    work: usize,
    /// The work before which no further proof is tried.
    next_proof: usize,
    is_spent: bool,
}

impl Plays {
    pub fn new(run: &Solver) -> Self {
        Self::with_book(run, Playbook::default())
    }

    pub fn with_book(run: &Solver, mut book: Playbook) -> Self {
        book.catch_up(run);
        let task = run.task();
        let mut plays = Self {
            decisions: vec![book.decide(run, &task.initial)],
            book,
            graph: StateGraph::by_outcomes(task, &task.initial),
            atoms: BTreeMap::new(),
            edges: Edges::new(),
            has_all_edges: false,
            open: Default::default(),
            work: 0,
            next_proof: 0,
            is_spent: false,
        };
        plays.enqueue(run, StateGraph::ROOT, &task.initial, true);
        plays
    }

    /// Begins anew if the run has proved more since.
    pub fn update(&mut self, run: &Solver) -> &mut Self {
        if !self.book.is_of(run) {
            *self = Self::with_book(run, std::mem::take(&mut self.book));
        }
        self
    }

    pub fn has_all_states(&self) -> bool {
        self.open.iter().all(VecDeque::is_empty)
    }

    /// Does a slice of the work. Returns whether the extent is reached, or the budget spent.
    pub fn advance(&mut self, run: &Solver, extent: Extent) -> bool {
        let mut left = if self.book.index(run) { SLICE_WORK } else { 0 };
        loop {
            self.has_all_edges |= self.has_all_states();
            if self.is_spent
                || self.has_all_states()
                || self.has_all_edges && extent == Extent::Edges
            {
                return true;
            } else if left == 0 {
                return false;
            }
            self.is_spent = self.work >= MOST_WORK || self.atoms.len() >= MOST_INSTRUCTIONS;
            let is_due = self.is_spent || self.work >= self.next_proof;
            if is_due && !self.has_all_edges && self.open[0].is_empty() {
                self.next_proof = 4 * self.work;
                if let Some(atoms) = closure::prove(run, &self.book, &self.atoms, &self.edges) {
                    (self.atoms, self.has_all_edges) = (atoms, true);
                }
            } else if let Some(id) = self.open.iter_mut().find_map(VecDeque::pop_front) {
                left = left.saturating_sub(self.follow(run, id));
            }
        }
    }

    /// For each of the first states in which this policy plays otherwise than an `old` one: what
    /// that does, and this one's action.
    pub fn changes(&self, run: &Solver, old: &Playbook) -> Vec<(Decision, ActionId)> {
        let mut changes = Vec::new();
        for own in (0..self.graph.move_count().min(MOST_COMPARED)).map(MoveId::new) {
            let (state, action) =
                (self.graph.state(self.graph.source(own)), self.graph.action(own));
            let before = old.decide(run, &state);
            if before.set().and_then(|set| old.action(run, set)) != Some(action) {
                changes.push((before, action));
            }
        }
        changes
    }

    /// Returns what it took, with the searches for instructions.
    fn follow(&mut self, run: &Solver, id: StateId) -> usize {
        let (task, state) = (run.task(), self.graph.state(id));
        let Decision::Set(set) = self.decisions[id.index()] else { return 0 };
        let action = self.book.action(run, set).expect("an instruction has an action");
        let (situation, outcomes) = (task.at(&state), &task.action(action).outcomes);
        for (outcome, number) in outcomes.iter().zip(0..) {
            let next = situation.successor(outcome);
            let to = self.graph.add(task, &next);
            let is_new = to.index() == self.decisions.len();
            if is_new {
                self.decisions.push(self.book.decide(run, &next));
            }
            let is_new_edge = self.edges.insert((set, self.decisions[to.index()], number));
            if is_new {
                self.enqueue(run, to, &next, is_new_edge);
            }
        }
        self.graph.expand(task, id, &mut |_, actions| actions.push(action));
        let work = STATE_WORK + 4 * state.words().len();
        self.work += outcomes.len() * work;
        outcomes.len() * (work + self.book.price())
    }

    fn enqueue(&mut self, run: &Solver, id: StateId, state: &State, by_new_edge: bool) {
        let Decision::Set(set) = self.decisions[id.index()] else { return };
        let none = || AtomBits::new(run.task().atom_count());
        let is_novel = widen(self.atoms.entry(set).or_insert_with(none), state);
        self.open[if by_new_edge { 0 } else { 2 - usize::from(is_novel) }].push_back(id);
    }
}
