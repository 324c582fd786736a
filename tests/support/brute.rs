//! Solves a task by listing all of its states, reachable or not.

use std::collections::HashMap;

use fondant::policy::{Policy, Verdict};
use fondant::task::{ActionId, AtomId, State, Task};

/// An action, and the place of the state that each of its outcomes leads to.
type Move = (ActionId, Vec<usize>);

pub struct Truth {
    pub states: Vec<State>,
    places: HashMap<State, usize>,
    goals: Vec<bool>,
    moves: Vec<Vec<Move>>,
    regions: Regions,
}

/// For each state, the least layer that has it.
struct Regions {
    strong: Vec<Option<u32>>,
    weak: Vec<Option<u32>>,
}

impl Regions {
    fn new(goals: &[bool], moves: &[Vec<Move>]) -> Self {
        let layers = |needs_all: bool| {
            let mut layers: Vec<_> = goals.iter().map(|goal| goal.then_some(0)).collect();
            for layer in 1.. {
                let wins = |(_, next): &Move| {
                    let won = next.iter().filter(|&&state| layers[state].is_some()).count();
                    if needs_all { won == next.len() } else { won > 0 }
                };
                let is_new =
                    |&state: &usize| layers[state].is_none() && moves[state].iter().any(wins);
                let new: Vec<usize> = (0..goals.len()).filter(is_new).collect();
                if new.is_empty() {
                    break;
                }
                new.into_iter().for_each(|state| layers[state] = Some(layer));
            }
            layers
        };
        Self { strong: layers(true), weak: layers(false) }
    }

    fn verdict(&self, state: usize) -> Verdict {
        match (self.strong[state], self.weak[state]) {
            (Some(_), _) => Verdict::Strong,
            (None, Some(_)) => Verdict::Weak,
            (None, None) => Verdict::Losing,
        }
    }
}

impl Truth {
    pub fn new(task: &Task) -> Self {
        let mut states = vec![State::new(task.atom_count())];
        for variable in task.variables.ids() {
            let (values, count) = (task.variables.range(variable), states.len());
            (1..values.len()).for_each(|_| states.extend_from_within(..count));
            for (copies, value) in states.chunks_mut(count).zip(values) {
                copies.iter_mut().for_each(|state| state.insert(AtomId(value)));
            }
        }
        let places: HashMap<State, usize> = states.iter().cloned().zip(0..).collect();
        let moves_from = |state| {
            let at = task.at(state);
            let next =
                |action| task.action(action).outcomes.iter().map(|o| places[&at.successor(o)]);
            at.applicable().map(|action| (action, next(action).collect())).collect()
        };
        let moves: Vec<Vec<Move>> = states.iter().map(moves_from).collect();
        let goals: Vec<bool> = states.iter().map(|state| task.at(state).is_goal()).collect();
        Self { regions: Regions::new(&goals, &moves), states, places, goals, moves }
    }

    pub fn verdict(&self, state: &State) -> Verdict {
        self.regions.verdict(self.places[state])
    }

    /// The least worst-case number of steps to the goal.
    pub fn strong_steps(&self, state: &State) -> Option<u32> {
        self.regions.strong[self.places[state]]
    }

    /// The least number of steps to the goal if the outcomes are kind.
    pub fn weak_steps(&self, state: &State) -> Option<u32> {
        self.regions.weak[self.places[state]]
    }

    /// By any actions, and on through goal states.
    pub fn reachable(&self, from: &State) -> Vec<&State> {
        reach(&self.moves, self.places[from]).into_iter().map(|place| &self.states[place]).collect()
    }

    /// Plays `policy` from `initial`. Checks its verdict, that play achieves it, and, if the policy
    /// says that it is complete, that play achieves the most that it can in every state that it reaches.
    /// Returns the steps of the longest play, if all plays reach the goal.
    pub fn judge(&self, policy: &Policy, initial: &State) -> Result<Option<u32>, String> {
        if policy.verdict != self.verdict(initial) {
            return Err(format!(
                "the verdict is {}, not {}",
                self.verdict(initial),
                policy.verdict
            ));
        }
        let mut played = vec![Vec::new(); self.states.len()];
        for (place, state) in
            self.states.iter().enumerate().filter(|(place, _)| !self.goals[*place])
        {
            if let Some((_, instruction)) = policy.instruction(state) {
                let found =
                    self.moves[place].iter().find(|(action, _)| *action == instruction.action);
                played[place].push(found.ok_or(format!("{instruction:?} does not apply"))?.clone());
            }
        }
        let achieved = Regions::new(&self.goals, &played);
        let start = self.places[initial];
        for place in if policy.complete { reach(&played, start) } else { vec![start] } {
            let (best, actual) = (self.regions.verdict(place), achieved.verdict(place));
            if actual != best {
                let atoms: Vec<u32> = self.states[place].iter().map(|atom| atom.0).collect();
                return Err(format!("play is {actual} from the {best} state {atoms:?}"));
            }
        }
        Ok(achieved.strong[start])
    }
}

fn reach(moves: &[Vec<Move>], start: usize) -> Vec<usize> {
    let mut seen = vec![false; moves.len()];
    let (mut reached, mut pending) = (Vec::new(), vec![start]);
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut seen[state], true) {
            reached.push(state);
            pending.extend(moves[state].iter().flat_map(|(_, next)| next));
        }
    }
    reached
}
