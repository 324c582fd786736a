//! States and the moves between them. A *move* is an action in a state, and has each successor once.

use std::ops::Range;

use super::table::StateTable;
use crate::lists::{Lists, make_room};
use crate::task::{ActionId, AtomBits, Branch, Situation, State, Task, index_type};

index_type! {
    /// A state of a [`StateGraph`], in the order in which they were found. The root is 0.
    StateId
}
index_type! {
    /// An action in a state of a [`StateGraph`].
    MoveId
}

const NO_MOVE: MoveId = MoveId(u32::MAX);

/// The odds of one successor of a move.
#[derive(Clone, Copy, Debug)]
pub struct Weight {
    /// Never 0.
    pub probability: f64,
    /// The mean and the greatest cost of the ways to it.
    pub cost: f64,
    pub greatest_cost: f64,
}

impl Weight {
    fn add(&mut self, other: Self) {
        self.probability += other.probability;
        self.cost += (other.cost - self.cost) * other.probability / self.probability;
        self.greatest_cost = self.greatest_cost.max(other.cost);
    }
}

struct Node {
    /// Nothing until it is expanded.
    moves: Range<u32>,
    /// The first move that can lead here, the edges up to the last that does, and how many moves can.
    origin: MoveId,
    latest: u32,
    in_degree: u32,
    is_goal: bool,
    is_expanded: bool,
}

pub struct StateGraph {
    table: StateTable,
    /// States are cut down to these atoms.
    kept: Option<AtomBits>,
    is_by_outcomes: bool,
    nodes: Vec<Node>,
    moves: Vec<(StateId, ActionId)>,
    successors: Lists<StateId>,
    /// By edge, if they are kept.
    weights: Option<Vec<Weight>>,
    /// All states before this one are expanded.
    next: u32,
    expanded: usize,
    work: u64,
    scratch: Scratch,
}

#[derive(Default)]
struct Scratch {
    state: State,
    next: State,
    cut: State,
    actions: Vec<ActionId>,
    successors: Vec<StateId>,
}

impl StateGraph {
    pub const ROOT: StateId = StateId(0);

    pub fn new(task: &Task, root: &State) -> Self {
        Self::with_kept(task, root, None)
    }

    /// A graph that goes through [`Action::outcomes`](crate::task::Action::outcomes) as they are listed,
    /// which can be slower. Links rest on the order that this gives to states and successors.
    pub fn by_outcomes(task: &Task, root: &State) -> Self {
        Self { is_by_outcomes: true, ..Self::new(task, root) }
    }

    /// A graph in which states that agree on `kept` are one. That must have the
    /// [read atoms](Task::read_atoms), and `root` has no others.
    pub fn cut_down(task: &Task, root: &State, kept: &AtomBits) -> Self {
        let is_by_outcomes = task.atoms_read_by_odds().iter().any(|atom| !kept.contains(atom));
        Self { is_by_outcomes, ..Self::with_kept(task, root, Some(kept.clone())) }
    }

    /// The same graph, which has no move yet, with the odds of its moves.
    pub fn with_weights(self) -> Self {
        assert!(!self.is_by_outcomes, "it keeps the atoms that the odds read");
        Self { weights: Some(Vec::new()), ..self }
    }

    fn with_kept(task: &Task, root: &State, kept: Option<AtomBits>) -> Self {
        let (state, next, cut) = (root.clone(), root.clone(), root.clone());
        let mut graph = Self {
            table: StateTable::relative_to(root),
            kept,
            is_by_outcomes: false,
            nodes: Vec::new(),
            moves: Vec::new(),
            successors: Lists::default(),
            weights: None,
            next: 0,
            expanded: 0,
            work: 0,
            scratch: Scratch { state, next, cut, ..Scratch::default() },
        };
        graph.add(task, root);
        graph
    }

    /// Finds a state, or adds it with no move that leads there.
    #[inline]
    pub fn add(&mut self, task: &Task, state: &State) -> StateId {
        let id = StateId(self.table.insert(state));
        if id.index() == self.nodes.len() {
            self.work += 60 + 20 * task.axioms.facts().len() as u64;
            make_room(&mut self.nodes, 1);
            self.nodes.push(Node {
                moves: 0..0,
                origin: NO_MOVE,
                latest: 0,
                in_degree: 0,
                is_goal: task.at(state).is_goal(),
                is_expanded: false,
            });
        }
        id
    }

    /// Expands states breadth first until the work reaches `until`, and returns whether the graph is
    /// whole. Play ends in a goal state, and elsewhere `choose` lists the actions to follow.
    pub fn grow(
        &mut self,
        task: &Task,
        until: u64,
        choose: &mut dyn FnMut(&Situation, &mut Vec<ActionId>),
    ) -> bool {
        while let Some(id) = self.next_open() {
            if self.work >= until {
                return false;
            }
            let is_goal = self.is_goal(id);
            self.expand(task, id, &mut |situation, actions| {
                if !is_goal {
                    choose(situation, actions);
                }
            });
        }
        true
    }

    /// The oldest state that is not expanded.
    pub fn next_open(&mut self) -> Option<StateId> {
        while self.nodes.get(self.next as usize)?.is_expanded {
            self.next += 1;
        }
        Some(StateId(self.next))
    }

    /// Gives a state its moves, which `choose` adds to an empty list. Any that it had stay in the graph,
    /// and are no longer [current](Self::is_current).
    pub fn expand(
        &mut self,
        task: &Task,
        id: StateId,
        choose: &mut dyn FnMut(&Situation, &mut Vec<ActionId>),
    ) {
        let mut scratch = std::mem::take(&mut self.scratch);
        let Scratch { state, next, cut, actions, successors } = &mut scratch;
        self.table.load(id.0, state);
        let (situation, first) = (task.at(state), self.moves.len() as u32);
        let words = state.words().len() as u64;
        self.work += 60 + 2 * words + 20 * task.axioms.facts().len() as u64;
        actions.clear();
        choose(&situation, actions);
        make_room(&mut self.moves, actions.len());
        // The larger the graph, the more often a look-up misses the processor's caches.
        let price = 30 + 3 * words + 16 * u64::from((1 + (self.bytes() >> 20)).ilog2());
        for &action in &*actions {
            let (own, first_edge) = (MoveId::new(self.moves.len()), self.edge_count() as u32);
            successors.clear();
            let taken = task.action(action);
            self.work += 25;
            let is_by_outcomes = self.is_by_outcomes;
            let mut visit = |next: &State, Branch { probability, cost }| {
                self.work += price;
                let to = self.arrive(task, (id, state), next, cut);
                let node = &mut self.nodes[to.index()];
                let is_new = node.latest <= first_edge;
                if is_new {
                    (node.origin, node.in_degree) = (node.origin.min(own), node.in_degree + 1);
                    successors.push(to);
                    node.latest = first_edge + successors.len() as u32;
                }
                let Some(weights) = &mut self.weights else { return };
                let probability = probability.max(f64::MIN_POSITIVE);
                let weight = Weight { probability, cost, greatest_cost: cost };
                if is_new {
                    make_room(weights, 1);
                    weights.push(weight)
                } else {
                    weights[node.latest as usize - 1].add(weight)
                }
            };
            if is_by_outcomes {
                for outcome in &taken.outcomes {
                    situation.write_successor(outcome, next);
                    visit(next, Branch::CERTAIN);
                }
            } else {
                situation.for_each_successor(taken, next, visit);
            }
            self.work += situation.take_effects_tried() as u64;
            self.moves.push((id, action));
            self.successors.push(successors);
        }
        let node = &mut self.nodes[id.index()];
        self.expanded += usize::from(!node.is_expanded);
        (node.moves, node.is_expanded) = (first..self.moves.len() as u32, true);
        self.scratch = scratch;
    }

    #[inline]
    fn arrive(
        &mut self,
        task: &Task,
        (id, from): (StateId, &State),
        next: &State,
        cut: &mut State,
    ) -> StateId {
        let next = match &self.kept {
            Some(kept) => {
                let words = next.words().iter().zip(kept.words());
                cut.words_mut().iter_mut().zip(words).for_each(|(cut, (a, b))| *cut = a & b);
                cut
            }
            None => next,
        };
        let stays = next.words().iter().zip(from.words()).all(|(a, b)| a == b);
        if stays { id } else { self.add(task, next) }
    }

    pub fn state_count(&self) -> usize {
        self.nodes.len()
    }

    /// How many states are not expanded.
    pub fn waiting_count(&self) -> usize {
        self.nodes.len() - self.expanded
    }

    pub fn move_count(&self) -> usize {
        self.moves.len()
    }

    /// The successors of all moves together.
    pub fn edge_count(&self) -> usize {
        self.successors.item_count()
    }

    /// What growing it has cost. A unit is about a nanosecond, and the same on every machine.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// About the memory in use. It is the same on every machine.
    pub fn bytes(&self) -> u64 {
        let (states, moves) = (self.nodes.len() as u64, self.moves.len() as u64);
        let edge = if self.weights.is_some() { 28 } else { 4 };
        self.table.bytes() + 24 * states + 12 * moves + edge * self.edge_count() as u64
    }

    /// The same once the states that wait are expanded, if they add as much as the others did.
    /// The first few states count for less, since one of them may be unlike all others.
    pub fn bytes_ahead(&self) -> u64 {
        self.bytes() + self.bytes() / self.expanded.max(256) as u64 * self.waiting_count() as u64
    }

    pub fn ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.nodes.len() as u32).map(StateId)
    }

    pub fn find(&self, state: &State) -> Option<StateId> {
        self.table.find(state).map(StateId)
    }

    pub fn state(&self, id: StateId) -> State {
        let mut state = self.scratch.state.clone();
        self.table.load(id.0, &mut state);
        state
    }

    pub fn is_goal(&self, id: StateId) -> bool {
        self.nodes[id.index()].is_goal
    }

    pub fn is_expanded(&self, id: StateId) -> bool {
        self.nodes[id.index()].is_expanded
    }

    pub fn moves(&self, id: StateId) -> impl Iterator<Item = MoveId> + use<> {
        self.nodes[id.index()].moves.clone().map(MoveId)
    }

    pub fn is_current(&self, id: MoveId) -> bool {
        self.nodes[self.source(id).index()].moves.contains(&id.0)
    }

    /// How many moves can lead to the state.
    pub fn in_degree(&self, id: StateId) -> u32 {
        self.nodes[id.index()].in_degree
    }

    #[inline]
    pub fn source(&self, id: MoveId) -> StateId {
        self.moves[id.index()].0
    }

    #[inline]
    pub fn action(&self, id: MoveId) -> ActionId {
        self.moves[id.index()].1
    }

    /// Each once, in the order in which they were visited.
    #[inline]
    pub fn successors(&self, id: MoveId) -> &[StateId] {
        &self.successors[id.0]
    }

    /// By successor, in a graph [with weights](Self::with_weights).
    #[inline]
    pub fn weights(&self, id: MoveId) -> &[Weight] {
        &self.weights.as_ref().expect("the graph has weights")[self.successors.span(id.0)]
    }

    /// The moves by which the state was first found: a shortest play, if the graph grew breadth first.
    pub fn path_to(&self, mut id: StateId) -> Vec<MoveId> {
        let mut path = Vec::new();
        loop {
            let origin = self.nodes[id.index()].origin;
            if origin == NO_MOVE || self.source(origin) >= id {
                path.reverse();
                return path;
            }
            path.push(origin);
            id = self.source(origin);
        }
    }
}
