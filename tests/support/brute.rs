//! Solves a task by listing all of its states, reachable or not.

use std::collections::HashMap;

use fondant::policy::{Concept, Instruction, Phase, Policy, Verdict};
use fondant::solver::{SetId, Solver};
use fondant::task::{AtomId, State, Task};

use super::regions::{Move, Regions};

pub struct Truth {
    pub states: Vec<State>,
    places: HashMap<State, usize>,
    regions: Regions,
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
            let to_move = |action| Move {
                action,
                fair: task.action(action).fair,
                next: next(action).collect(),
            };
            at.applicable().map(to_move).collect()
        };
        let moves = states.iter().map(moves_from).collect();
        let goals = states.iter().map(|state| task.at(state).is_goal()).collect();
        Self { regions: Regions::new(goals, moves), states, places }
    }

    /// Strong, weak or losing.
    pub fn verdict(&self, state: &State) -> Verdict {
        self.verdict_under(Concept::Strong, state)
    }

    pub fn verdict_under(&self, concept: Concept, state: &State) -> Verdict {
        self.regions.verdict(concept, self.places[state])
    }

    /// The least rank that the state can have in the phase, if it wins there.
    pub fn steps(&self, phase: Phase, state: &State) -> Option<u32> {
        self.regions.rank(phase, self.places[state])
    }

    /// The least worst-case number of steps to the goal.
    pub fn strong_steps(&self, state: &State) -> Option<u32> {
        self.steps(Phase::Strong, state)
    }

    /// The least number of steps to the goal if the outcomes are kind.
    pub fn weak_steps(&self, state: &State) -> Option<u32> {
        self.steps(Phase::Weak, state)
    }

    /// How many rounds follow the weak phase, up to and with the first that loses no state.
    pub fn rounds(&self) -> usize {
        self.regions.rounds().len() - 1
    }

    /// The first round whose region lacks the state: 0 if it is losing, and `None` if it is cyclic.
    pub fn lost_in(&self, state: &State) -> Option<usize> {
        let place = self.places[state];
        self.regions.rounds().iter().position(|ranks| ranks[place].is_none())
    }

    /// By any actions, and on through goal states.
    pub fn reachable(&self, from: &State) -> Vec<&State> {
        self.regions.reach(self.places[from]).into_iter().map(|place| &self.states[place]).collect()
    }

    /// Plays `policy` from `initial`. Checks its verdicts, that play achieves the worst of them, and, if
    /// the policy says that it is complete, that play achieves the most that it can in every state that
    /// it reaches. Returns the steps of the longest play, if all plays reach the goal.
    pub fn judge(&self, policy: &Policy, initial: &State) -> Result<Option<u32>, String> {
        let (concept, possible, start) = (policy.concept, policy.possible, self.places[initial]);
        let verdict = self.regions.verdict(concept, start);
        if !possible.contains(verdict) || policy.verdict != possible.verdict() {
            return Err(format!(
                "the verdict is {verdict}, not {} of {possible:?}",
                policy.verdict
            ));
        }
        let mut played = vec![Vec::new(); self.states.len()];
        for (place, state) in
            self.states.iter().enumerate().filter(|(place, _)| !self.regions.goals[*place])
        {
            if let Some(instruction) = instruction(policy, state) {
                let found =
                    self.regions.moves[place].iter().find(|one| one.action == instruction.action);
                played[place].push(found.ok_or(format!("{instruction:?} does not apply"))?.clone());
            }
        }
        let achieved = Regions::new(self.regions.goals.clone(), played);
        if !possible.contains(achieved.verdict(concept, start)) {
            return Err(format!("play is {}, not {possible}", achieved.verdict(concept, start)));
        }
        for place in if policy.complete { achieved.reach(start) } else { Vec::new() } {
            let best = self.regions.verdict(concept, place);
            let actual = achieved.verdict(concept, place);
            if actual != best {
                let atoms: Vec<u32> = self.states[place].iter().map(|atom| atom.0).collect();
                return Err(format!("play is {actual} from the {best} state {atoms:?}"));
            }
        }
        Ok(achieved.rank(Phase::Strong, start))
    }
}

/// What a policy plays in a state that is not a goal, by a scan of all its instructions.
pub fn instruction<'a>(policy: &'a Policy, state: &State) -> Option<&'a Instruction> {
    Phase::ALL.into_iter().find_map(|phase| {
        let holding = policy.instructions(phase).iter().filter(|it| state.contains_all(&it.when));
        holding.min_by_key(|instruction| instruction.rank)
    })
}

/// The first of the lowest-ranked sets that hold in a state, of those that a phase has proved.
pub fn cover(run: &Solver, phase: Phase, state: &State) -> Option<SetId> {
    let holding = run.proved(phase).iter().filter(|&&set| state.contains_all(run.set(set).atoms));
    holding.copied().min_by_key(|&set| run.rank(set))
}
