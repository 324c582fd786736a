//! The winning regions of a graph, each by its fixpoint, breadth first from the states that win at once.

use super::state_graph::{MoveId, StateGraph, StateId};
use crate::policy::Preimage;
use crate::task::Task;

/// The work of following one edge backward.
const EDGE_WORK: u64 = 8;
const NONE: u32 = u32::MAX;

/// For each state of a graph that grows no more, the moves that can lead to it.
pub struct Predecessors {
    /// By state: where its list ends, once all moves are entered.
    ends: Vec<u32>,
    moves: Vec<MoveId>,
    entered: usize,
}

impl Predecessors {
    pub fn of(graph: &StateGraph) -> Self {
        let mut predecessors = Self::begin(graph);
        predecessors.advance(graph, &mut 0, u64::MAX);
        predecessors
    }

    pub fn begin(graph: &StateGraph) -> Self {
        let start = |sum: &mut u32, id| Some(std::mem::replace(sum, *sum + graph.in_degree(id)));
        let ends = graph.ids().scan(0, start).collect();
        Self { ends, moves: vec![MoveId(0); graph.edge_count()], entered: 0 }
    }

    /// Goes on until `work` reaches `until`, and returns whether the lists are whole.
    pub fn advance(&mut self, graph: &StateGraph, work: &mut u64, until: u64) -> bool {
        while self.entered < graph.move_count() && *work < until {
            let own = MoveId::new(self.entered);
            for to in graph.successors(own) {
                self.moves[self.ends[to.index()] as usize] = own;
                self.ends[to.index()] += 1;
                *work += EDGE_WORK;
            }
            self.entered += 1;
        }
        self.entered == graph.move_count()
    }

    pub fn entering(&self, id: StateId) -> &[MoveId] {
        let start = id.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.moves[start as usize..self.ends[id.index()] as usize]
    }
}

/// A game on a graph.
#[derive(Clone, Copy)]
pub struct Rules<'a> {
    pub task: &'a Task,
    pub graph: &'a StateGraph,
    pub predecessors: &'a Predecessors,
    pub preimage: Preimage,
    /// The states that win without a move. Plainly those are the goal's.
    pub is_won: &'a dyn Fn(StateId) -> bool,
    pub is_allowed: &'a dyn Fn(MoveId) -> bool,
}

/// One fixpoint. A fair preimage takes rounds, each without the moves that risk what an earlier one lost.
#[derive(Default)]
pub struct Region {
    /// By state: the fewest steps in which it wins, and the move that begins them.
    wins: Vec<(u32, u32)>,
    /// By state: the round that lost it.
    lost_in: Vec<u32>,
    /// By move: how many more of its successors must win. It is `NONE` for one that may not be played.
    awaited: Vec<u32>,
    /// The states that this round has won, and those that the last has lost, with how many are dealt with.
    won: (Vec<StateId>, usize),
    lost: (Vec<StateId>, usize),
    rounds: u32,
    size: usize,
    is_whole: bool,
}

impl Region {
    pub fn of(rules: Rules) -> Self {
        let mut region = Self::default();
        region.advance(rules, &mut 0, u64::MAX);
        region
    }

    /// Goes on until `work` reaches `until`, and returns whether the region is whole.
    pub fn advance(&mut self, rules: Rules, work: &mut u64, until: u64) -> bool {
        while !self.is_whole && *work < until {
            if let Some(&state) = self.won.0.get(self.won.1) {
                self.won.1 += 1;
                *work += EDGE_WORK * (1 + u64::from(rules.graph.in_degree(state)));
                self.spread(rules, state);
            } else if let Some(&state) = self.lost.0.get(self.lost.1) {
                self.lost.1 += 1;
                *work += EDGE_WORK * (1 + u64::from(rules.graph.in_degree(state)));
                let entering = rules.predecessors.entering(state);
                entering.iter().for_each(|own| self.awaited[own.index()] = NONE);
            } else {
                *work += 3 * (rules.graph.state_count() + rules.graph.move_count()) as u64;
                match self.wins.is_empty() {
                    true => self.begin_round(rules),
                    false => self.end_round(rules),
                }
            }
        }
        self.is_whole
    }

    fn begin_round(&mut self, Rules { task, graph, preimage, is_won, is_allowed, .. }: Rules) {
        self.awaited.resize(graph.move_count(), 0);
        for (own, awaited) in (0..).map(MoveId).zip(&mut self.awaited) {
            *awaited = match preimage.of(task.action(graph.action(own))) {
                _ if *awaited == NONE || !is_allowed(own) => NONE,
                Preimage::Universal => graph.successors(own).len() as u32,
                Preimage::Existential | Preimage::Fair => 1,
            };
        }
        self.lost_in.resize(graph.state_count(), NONE);
        self.wins = vec![(NONE, NONE); graph.state_count()];
        self.won = (graph.ids().filter(|&state| is_won(state)).collect(), 0);
        self.won.0.iter().for_each(|state| self.wins[state.index()].0 = 0);
    }

    fn spread(&mut self, Rules { graph, predecessors, .. }: Rules, state: StateId) {
        let steps = self.wins[state.index()].0 + 1;
        for &own in predecessors.entering(state) {
            let awaited = &mut self.awaited[own.index()];
            if *awaited == NONE || *awaited == 0 {
                continue;
            }
            *awaited -= 1;
            let from = graph.source(own);
            if *awaited == 0 && self.wins[from.index()].0 == NONE {
                self.wins[from.index()] = (steps, own.0);
                self.won.0.push(from);
            }
        }
    }

    fn end_round(&mut self, rules: Rules) {
        let is_lost = |state: &StateId| {
            self.wins[state.index()].0 == NONE && self.lost_in[state.index()] == NONE
        };
        let lost: Vec<StateId> = rules.graph.ids().filter(is_lost).collect();
        lost.iter().for_each(|state| self.lost_in[state.index()] = self.rounds);
        self.rounds += 1;
        if lost.is_empty() || rules.preimage != Preimage::Fair {
            (self.size, self.is_whole) = (self.won.0.len(), true);
            (self.awaited, self.won, self.lost) = Default::default();
        } else {
            (self.wins, self.lost) = (Vec::new(), (lost, 0));
        }
    }

    pub fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// How many states win.
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn contains(&self, state: StateId) -> bool {
        self.steps(state).is_some()
    }

    /// The fewest steps in which the state wins: whatever the outcomes that have to count, and with
    /// luck in the others.
    pub fn steps(&self, state: StateId) -> Option<u32> {
        Some(self.wins[state.index()].0).filter(|&steps| steps != NONE)
    }

    /// The move that begins those steps, unless the state wins without one.
    pub fn best_move(&self, state: StateId) -> Option<MoveId> {
        Some(self.wins[state.index()].1).filter(|&own| own != NONE).map(MoveId)
    }

    /// For a state outside the region, the round that lost it, from 0.
    pub fn lost_in(&self, state: StateId) -> Option<u32> {
        Some(self.lost_in[state.index()]).filter(|&round| round != NONE)
    }
}
