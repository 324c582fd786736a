//! A few states, listed and solved at once: for a picture, an exercise or an explanation.

use super::regions::{Predecessors, Region, Rules};
use super::state_graph::{MoveId, StateGraph, StateId};
use super::table::StateTable;
use crate::policy::{ByPhase, Concept, Phase, Verdict};
use crate::task::{ActionId, Situation, State, Task};

/// For each region. Only the many rounds of a fair preimage can need more.
const MOST_WORK: u64 = 20_000_000;

/// The most that a listing may have.
#[derive(Clone, Copy)]
pub struct Room {
    pub states: usize,
    pub moves: usize,
    /// Actions tested, and words of successors written.
    pub tests: usize,
}

impl Room {
    pub const ANY: Self = Self { states: usize::MAX, moves: usize::MAX, tests: usize::MAX };
}

/// Breadth first from its root. Each state has its moves up to the first that does not fit.
pub struct Listing {
    pub graph: StateGraph,
    /// By state: whether some of its moves are left out.
    pub cut: Vec<bool>,
}

impl Listing {
    /// Follows every action. Play ends in a goal state.
    pub fn of_all(task: &Task, root: &State, room: Room) -> Self {
        Self::new(task, root, room, &|at| match at.is_goal() {
            true => Vec::new(),
            false => at.applicable().collect(),
        })
    }

    pub fn new(
        task: &Task,
        root: &State,
        room: Room,
        choose: &dyn Fn(&Situation) -> Vec<ActionId>,
    ) -> Self {
        let (mut graph, mut cut, mut tests) =
            (StateGraph::by_outcomes(task, root), Vec::new(), 0usize);
        while let Some(id) = graph.next_open().filter(|_| tests <= room.tests) {
            let state = graph.state(id);
            let at = task.at(&state);
            let actions = choose(&at);
            tests = tests.saturating_add(task.actions.len() + 8 * task.axioms.facts().len());
            let fits = |&(size, &action): &(usize, &ActionId)| {
                for outcome in &task.action(action).outcomes {
                    tests =
                        tests.saturating_add(8 + state.words().len() + outcome.conditional.len());
                }
                size <= room.states && tests <= room.tests
            };
            let sizes = graph.sizes_with(task, &at, &actions).zip(&actions);
            let count = sizes.take(room.moves - graph.move_count()).take_while(fits).count();
            cut.push(count < actions.len());
            graph.expand(task, id, &mut |_, followed| followed.extend(&actions[..count]));
        }
        cut.resize(graph.state_count(), true);
        Self { graph, cut }
    }

    pub fn is_whole(&self) -> bool {
        !self.cut.contains(&true)
    }
}

impl StateGraph {
    /// How many states the graph would have if it followed these actions, after each of them.
    pub fn sizes_with(
        &self,
        task: &Task,
        at: &Situation,
        actions: &[ActionId],
    ) -> impl Iterator<Item = usize> {
        let (mut fresh, mut next) = (StateTable::relative_to(at.state()), at.state().clone());
        actions.iter().map(move |&action| {
            for outcome in &task.action(action).outcomes {
                at.write_successor(outcome, &mut next);
                if self.find(&next).is_none() {
                    fresh.insert(&next);
                }
            }
            self.state_count() + fresh.count() as usize
        })
    }

    pub fn states(&self) -> impl Iterator<Item = State> {
        self.ids().map(|id| self.state(id))
    }
}

/// The region of each phase, in a graph that grows no more.
pub struct Regions(ByPhase<Region>);

impl Regions {
    /// Play ends in the states whose verdict is `given`.
    pub fn new(
        task: &Task,
        graph: &StateGraph,
        given: &dyn Fn(StateId) -> Option<Verdict>,
        is_allowed: &dyn Fn(MoveId) -> bool,
    ) -> Self {
        let predecessors = &Predecessors::of(graph);
        Self(ByPhase::new(|phase| {
            let is_won = &|id| given(id).is_some_and(|verdict| phase.includes(verdict));
            let rules =
                Rules { task, graph, predecessors, preimage: phase.preimage(), is_won, is_allowed };
            let mut region = Region::default();
            region.advance(rules, &mut 0, MOST_WORK);
            region
        }))
    }

    /// `None` if it takes too much work.
    pub fn get(&self, phase: Phase) -> Option<&Region> {
        Some(&self.0[phase]).filter(|region| region.is_whole())
    }

    /// The verdict of a state, and a move that achieves it if the other states play theirs.
    pub fn best(&self, concept: Concept, id: StateId) -> (Verdict, Option<MoveId>) {
        for &phase in concept.phases() {
            match self.get(phase) {
                None => return (Verdict::Unknown, None),
                Some(region) if region.contains(id) => {
                    return (phase.verdict(), region.best_move(id));
                }
                Some(_) => {}
            }
        }
        (Verdict::Losing, None)
    }
}
