//! Makes small tasks for the cyclic phase: some actions are unfair, and some outcomes are fatal.

use std::sync::Arc;

use fastrand::Rng;
use fondant::policy::{Concept, Phase, Verdict};
use fondant::task::{Action, AtomId, Condition, Outcome, State, Task};

use super::brute::Truth;
use super::generator::{Case, MOST_STATES, Maker, any_variables, mutex_claims, pick};

impl Case {
    /// It has nothing in common with [`Case::new`] of the same seed.
    pub fn with_hazards(seed: u64) -> Self {
        use Verdict::{Cyclic, Losing, Strong, Weak};
        let rng = &mut Rng::with_seed(seed ^ 0xfa12 << 32);
        let wanted = *pick(rng, &[Strong, Cyclic, Cyclic, Cyclic, Weak, Weak, Weak, Losing]);
        let (variables, maker_rng) = (any_variables(rng, MOST_STATES / 2), &mut rng.fork());
        let mut maker = Maker::new(maker_rng, &variables);
        let mut task = maker.task();

        // The maker does not know this variable, so nothing undoes a fall.
        let alive = task.variables.push(["(alive)", "(fallen)"]);
        task.goal.atoms = Condition::of_atoms([&task.goal.atoms[..], &[alive]].concat()).atoms;
        let hazards = Hazards {
            fallen: AtomId(alive.0 + 1),
            fatal: *pick(rng, &[0, 1, 2, 3]),
            unfair: *pick(rng, &[0, 2, 2, 5]),
        };
        task.actions.iter_mut().for_each(|action| hazards.add(rng, action));

        let (mut depth, mut truth) = start_far(&mut task, wanted);
        let changes = rng.usize(..24);
        for round in 0..40 {
            if round >= changes && depth > 0 {
                break;
            }
            let (mut changed, place) = (task.clone(), rng.usize(..task.actions.len()));
            changed.actions[place] = maker.action(place);
            hazards.add(rng, &mut changed.actions[place]);
            let (new_depth, new_truth) = start_far(&mut changed, wanted);
            if new_depth >= depth {
                (task, depth, truth) = (changed, new_depth, new_truth);
            }
        }
        task.mutex_groups = mutex_claims(rng, &task, &truth.reachable(&task.initial));
        Self { verdict: truth.verdict(&task.initial), task: Arc::new(task), truth }
    }
}

struct Hazards {
    fallen: AtomId,
    /// Of ten actions, how many have a fatal outcome.
    fatal: u8,
    /// Of ten actions, how many are unfair.
    unfair: u8,
}

impl Hazards {
    fn add(&self, rng: &mut Rng, action: &mut Action) {
        action.fair = rng.u8(..10) >= self.unfair;
        if rng.u8(..10) < self.fatal {
            let fall = Outcome { adds: [self.fallen].into(), ..Outcome::default() };
            action.outcomes = [&action.outcomes[..], &[fall]].concat().into();
        }
    }
}

/// Starts the task from the state with the wanted verdict that takes the most rounds, and then the
/// most steps, to decide.
fn start_far(task: &mut Task, wanted: Verdict) -> (usize, Truth) {
    let truth = Truth::new(task);
    let steps = |phase, state| 1 + truth.steps(phase, state).unwrap_or(0) as usize;
    let depth = |state| match truth.verdict_under(Concept::Best, state) {
        verdict if verdict != wanted => 0,
        Verdict::Strong => steps(Phase::Strong, state),
        Verdict::Cyclic => 4 * truth.rounds() + steps(Phase::Cyclic, state),
        Verdict::Weak => 4 * truth.lost_in(state).unwrap_or(0) + steps(Phase::Weak, state),
        _ => truth.reachable(state).len(),
    };
    let depths = truth.states.iter().map(|state: &State| (depth(state), state));
    let (depth, state) = depths.max_by_key(|(depth, _)| *depth).expect("a task has a state");
    task.initial = state.clone();
    (depth, truth)
}
