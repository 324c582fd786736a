//! Proves that ranks fall: wherever an instruction holds, its action applies, and every outcome
//! (strong) or some outcome (weak) leads to the goal or to an instruction of lower rank.
//!
//! This holds in all states, reachable or not, so it needs no mutex.

use std::borrow::Cow;

use super::rejection::{Flaw, Rejection, show};
use crate::policy::envelope::Envelope;
use crate::policy::{ByPhase, Instruction, InstructionIndex, Phase, Policy, Preimage};
use crate::task::{Action, AtomBits, AtomId, Condition, Outcome, State, Task};

/// A policy whose instructions are proved to descend.
pub struct Plan<'a> {
    pub task: &'a Task,
    pub policy: &'a Policy,
    indexes: ByPhase<InstructionIndex<'a>>,
}

impl<'a> Plan<'a> {
    pub fn prove(task: &'a Task, policy: &'a Policy) -> Result<Self, Rejection> {
        let indexes = ByPhase::new(|phase| InstructionIndex::new(policy.instructions(phase)));
        let anything = Envelope::anything(task);
        for phase in Phase::ALL {
            let instructions = policy.instructions(phase);
            let descent = Descent { task, phase, instructions, index: &indexes[phase] };
            for (place, Instruction { when, action, rank }) in instructions.iter().enumerate() {
                let action = task.action(*action);
                let reject = |cause: &str| {
                    let (name, when) = (&action.name, show(task, when.iter().copied()));
                    let place = format!("{phase}[{place}], {name} at rank {rank} when {when}");
                    Flaw::Instruction.because(format!("{place}: {cause}"))
                };
                if *rank == 0 {
                    return Err(reject("rank 0 is the goal's; an instruction has 1 or more"));
                }
                let states =
                    anything.with(when).ok_or_else(|| reject("no state has all of `when`"))?;
                descent.prove(&states, action, *rank).map_err(|cause| reject(&cause))?;
            }
        }
        Ok(Self { task, policy, indexes })
    }

    /// Whether an instruction of this phase or a better one holds wherever `atoms` do.
    pub fn covers(&self, phase: Phase, atoms: &AtomBits) -> bool {
        phase.and_better().iter().any(|&phase| self.indexes[phase].covers(atoms))
    }

    /// What the phase's list plays in `state`.
    pub fn action(&self, phase: Phase, state: &State) -> Option<&'a Action> {
        let place = self.indexes[phase].lowest(state)?;
        Some(self.task.action(self.policy.instructions(phase)[place].action))
    }
}

/// Whether something holds in a set of states.
enum Answer {
    InAll,
    /// It is not shown, and splitting the states would not help.
    No,
    /// It may depend on this open atom.
    Split(AtomId),
}

/// Splits `states` until `ask` is content with each part, or refuses one.
fn holds_in_all(states: &Envelope, ask: impl Fn(&Envelope) -> Answer) -> bool {
    let mut part = Cow::Borrowed(states);
    let mut parts = Vec::new();
    loop {
        match ask(&part) {
            Answer::InAll => {}
            Answer::No => return false,
            Answer::Split(atom) => {
                assert!(part.is_open(atom), "a split makes progress");
                parts.extend(part.with(&[atom]));
                parts.extend(part.without(&[atom]));
            }
        }
        let Some(next) = parts.pop() else { return true };
        part = Cow::Owned(next);
    }
}

struct Descent<'a> {
    task: &'a Task,
    phase: Phase,
    instructions: &'a [Instruction],
    index: &'a InstructionIndex<'a>,
}

impl Descent<'_> {
    fn prove(&self, states: &Envelope, action: &Action, rank: u32) -> Result<(), String> {
        if !holds_in_all(states, |part| meets(part, &action.precondition)) {
            return Err("the precondition need not hold".to_owned());
        }
        let descends = |outcomes| holds_in_all(states, |part| self.descends(part, outcomes, rank));
        let culprit = match self.phase.preimage() {
            Preimage::Universal => {
                let stray = action.outcomes.chunks(1).position(|outcome| !descends(outcome));
                stray.map(|place| format!("outcome {} need not lead", place + 1))
            }
            Preimage::Existential => {
                (!descends(&action.outcomes)).then(|| "no outcome need lead".to_owned())
            }
        };
        culprit.map_or(Ok(()), |culprit| {
            Err(format!("{culprit} to the goal or to a {} instruction of lower rank", self.phase))
        })
    }

    /// Whether one of `outcomes` leads to the goal or to an instruction under `rank`.
    fn descends(&self, states: &Envelope, outcomes: &[Outcome], rank: u32) -> Answer {
        let goal = &self.task.goal;
        let arrives = |next: Envelope| {
            self.index.any_below(next.must(), rank).is_some() || next.must_meet(goal)
        };
        if outcomes.iter().any(|outcome| arrives(states.after(outcome))) {
            return Answer::InAll;
        }
        let split = outcomes.iter().find_map(|outcome| {
            let next = states.after(outcome);
            let wanted = match self.index.any_below(next.may(), rank) {
                Some(place) => {
                    self.instructions[place].when.iter().copied().find(|&a| next.is_open(a))
                }
                None => next.open_atom(goal),
            };
            Some(self.cause(states, outcome, wanted?))
        });
        split.map_or(Answer::No, Answer::Split)
    }

    /// An open atom of `states` that leaves `atom` open after the outcome.
    fn cause(&self, states: &Envelope, outcome: &Outcome, atom: AtomId) -> AtomId {
        let variables = &self.task.variables;
        let effects = outcome.conditional.iter();
        let mut writers = effects.filter(|effect| variables.of(effect.atom) == variables.of(atom));
        // If every effect on the variable is decided, none fires, and it keeps its open value.
        writers.find_map(|effect| states.open_atom(&effect.condition)).unwrap_or(atom)
    }
}

fn meets(states: &Envelope, condition: &Condition) -> Answer {
    if states.must_meet(condition) {
        return Answer::InAll;
    }
    states.open_atom(condition).map_or(Answer::No, Answer::Split)
}
