//! The reachable states of a small task, and the shortest ways from them to the goal.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::moves::{Line, successors};
use crate::policy::{ByPhase, Phase, Preimage};
use crate::task::{ActionId, State, Task};

/// The listing ends after so many actions and outcomes.
const MOST_TESTS: usize = 2_000_000;
/// Of a task whose shortest ways are worked out.
const MOST_STATES: usize = 5000;
/// The moves that all rounds of the cyclic fixpoint may visit together.
const MOST_VISITS: usize = 2_000_000;

/// Breadth first from the initial state. Play ends in a goal state.
pub struct StateSpace {
    pub states: Vec<State>,
    /// Whether these are all.
    pub is_whole: bool,
    places: FxHashMap<State, usize>,
    moves: Vec<Move>,
    /// For each state, the moves that can lead to it, in the order in which they were found.
    entering: Vec<Vec<usize>>,
}

struct Move {
    from: usize,
    action: ActionId,
    to: Vec<usize>,
}

/// For each state, the fewest steps in which it wins.
type Steps = Vec<Option<u32>>;

impl StateSpace {
    /// It stops soon after it has `most` states.
    pub fn list(task: &Task, most: usize) -> Self {
        let (states, places, moves, entering) = Default::default();
        let mut space = Self { states, is_whole: false, places, moves, entering };
        space.place(task.initial.clone());
        let (mut from, mut tests) = (0, 0);
        while let Some(state) = space.states.get(from).cloned() {
            let situation = task.at(&state);
            tests += task.actions.len() + task.axioms.facts().len();
            let is_goal = situation.is_goal();
            for action in situation.applicable().filter(|_| !is_goal) {
                if space.states.len() > most || tests > MOST_TESTS {
                    return space;
                }
                tests += task.action(action).outcomes.len() * (20 + state.words().len());
                let next = successors(task, &situation, action).into_iter();
                let to: Vec<usize> = next.map(|next| space.place(next.state)).collect();
                to.iter().for_each(|&to| space.entering[to].push(space.moves.len()));
                space.moves.push(Move { from, action, to });
            }
            from += 1;
        }
        Self { is_whole: true, ..space }
    }

    fn place(&mut self, state: State) -> usize {
        *self.places.entry(state).or_insert_with_key(|state| {
            self.states.push(state.clone());
            self.entering.push(Vec::new());
            self.states.len() - 1
        })
    }

    /// A shortest play from the initial state to the one at `place`.
    pub fn line_to(&self, mut place: usize) -> Line {
        let mut line = Line { states: vec![self.states[place].clone()], actions: Vec::new() };
        while place > 0 {
            let Move { from, action, .. } = self.moves[self.entering[place][0]];
            line.actions.push(action);
            line.states.push(self.states[from].clone());
            place = from;
        }
        line.states.reverse();
        line.actions.reverse();
        line
    }

    /// The phase's fixpoint. A fair preimage takes rounds, each within the region of the last.
    fn steps(&self, task: &Task, phase: Phase) -> Option<Steps> {
        let mut outer = vec![Some(0); self.states.len()];
        for _ in 0..MOST_VISITS / (self.moves.len() + self.states.len()) {
            let inner = self.grow(task, phase, &outer);
            let size = |steps: &Steps| steps.iter().flatten().count();
            if phase.preimage() != Preimage::Fair || size(&inner) == size(&outer) {
                return Some(inner);
            }
            outer = inner;
        }
        None
    }

    /// Breadth first from the goal, by moves that stay inside `outer`.
    fn grow(&self, task: &Task, phase: Phase, outer: &Steps) -> Steps {
        let awaited =
            |Move { action, to, .. }: &Move| match phase.preimage().of(task.action(*action)) {
                _ if to.iter().any(|&to| outer[to].is_none()) => usize::MAX,
                Preimage::Universal => to.len(),
                Preimage::Existential | Preimage::Fair => 1,
            };
        let mut awaited: Vec<usize> = self.moves.iter().map(awaited).collect();
        let mut steps: Steps =
            self.states.iter().map(|state| task.at(state).is_goal().then_some(0)).collect();
        let mut open: VecDeque<_> = (0..steps.len()).filter(|&at| steps[at].is_some()).collect();
        while let Some(won) = open.pop_front() {
            for &entering in &self.entering[won] {
                let from = self.moves[entering].from;
                awaited[entering] = awaited[entering].saturating_sub(1);
                if awaited[entering] == 0 && steps[from].is_none() {
                    steps[from] = steps[won].map(|steps| steps + 1);
                    open.push_back(from);
                }
            }
        }
        steps
    }
}

/// Ranks only order the states that one policy meets. These hold whatever the policy.
pub struct ShortestWays {
    places: FxHashMap<State, usize>,
    steps: ByPhase<Option<Steps>>,
}

impl ShortestWays {
    /// `None` if the task is too large, or not wholly grounded.
    pub fn find(task: &Task) -> Option<Self> {
        let space = (task.ungrounded == 0).then(|| StateSpace::list(task, MOST_STATES));
        let space = space.filter(|space| space.is_whole)?;
        Some(Self { steps: ByPhase::new(|phase| space.steps(task, phase)), places: space.places })
    }

    /// The fewest steps in which a play that begins with `action` wins in the sense of `phase`:
    /// whatever the outcomes that have to count, and with luck in the others.
    pub fn by(&self, task: &Task, phase: Phase, state: &State, action: ActionId) -> Option<u32> {
        let steps = self.steps[phase].as_ref()?;
        let next = successors(task, &task.at(state), action);
        let next = next.iter().map(|next| steps[*self.places.get(&next.state)?]);
        let rest = match phase.preimage().of(task.action(action)) {
            Preimage::Universal => next.collect::<Option<Vec<_>>>()?.into_iter().max(),
            Preimage::Fair => next.collect::<Option<Vec<_>>>()?.into_iter().min(),
            Preimage::Existential => next.flatten().min(),
        };
        rest.map(|rest| rest + 1)
    }
}
