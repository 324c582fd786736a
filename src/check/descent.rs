//! Proves that ranks fall: wherever an instruction holds, its action applies, and the outcomes that
//! its phase's preimage asks for lead to the goal or to an instruction that is nearer to it.
//!
//! This holds in all states, reachable or not, so it needs no mutex.

use std::borrow::Cow;
use std::fmt;

use super::rejection::{Flaw, Rejection, show};
use crate::policy::envelope::Envelope;
use crate::policy::{ByPhase, Concept, Instruction, InstructionIndex, Phase, Policy, Preimage};
use crate::task::{Action, AtomBits, AtomId, Condition, Outcome, State, Task};

/// A policy whose instructions are proved to descend.
pub struct ProvedPolicy<'a> {
    pub task: &'a Task,
    pub policy: &'a Policy,
    indexes: ByPhase<InstructionIndex>,
}

/// Where an outcome has to lead: to the goal, or to one of some instructions.
#[derive(Clone, Copy)]
struct Target {
    phase: Phase,
    /// Of the phase's own instructions, only those under this rank count.
    below: Option<u32>,
    /// Every instruction of these phases counts.
    better: &'static [Phase],
}

impl<'a> ProvedPolicy<'a> {
    pub fn prove(task: &'a Task, policy: &'a Policy) -> Result<Self, Rejection> {
        let indexes = ByPhase::new(|phase| InstructionIndex::new(policy.instructions(phase)));
        let (proved, anything) = (Self { task, policy, indexes }, Envelope::anything(task));
        for phase in Phase::ALL {
            for (place, instruction) in policy.instructions(phase).iter().enumerate() {
                proved.prove_one(&anything, phase, instruction).map_err(|cause| {
                    let Instruction { when, action, rank } = instruction;
                    let (name, when) =
                        (&task.action(*action).name, show(task, when.iter().copied()));
                    let place = format!("{phase}[{place}], {name} at rank {rank} when {when}");
                    Flaw::Instruction.because(format!("{place}: {cause}"))
                })?;
            }
        }
        Ok(proved)
    }

    /// Whether an instruction of this phase or a better one holds wherever `atoms` do.
    pub fn covers(&self, phase: Phase, atoms: &AtomBits) -> bool {
        phase.and_better().iter().any(|&phase| self.indexes[phase].any(atoms).is_some())
    }

    /// What the phase's list plays in `state`.
    pub fn action(&self, phase: Phase, state: &State) -> Option<&'a Action> {
        let place = self.indexes[phase].lowest(state)?;
        Some(self.task.action(self.policy.instructions(phase)[place].action))
    }

    fn prove_one(
        &self,
        anything: &Envelope,
        phase: Phase,
        instruction: &Instruction,
    ) -> Result<(), String> {
        if instruction.rank == 0 {
            return Err("rank 0 is the goal's; an instruction has 1 or more".to_owned());
        }
        let states = anything.with(&instruction.when).ok_or("no state has all of `when`")?;
        let action = self.task.action(instruction.action);
        if !holds_in_all(&states, |part| meets(part, &action.precondition)) {
            return Err("the precondition need not hold".to_owned());
        }

        let leads = |outcomes, target| holds_in_all(&states, |p| self.leads(p, outcomes, target));
        let every = |target| match action.outcomes.chunks(1).position(|one| !leads(one, target)) {
            Some(place) => Err(format!("outcome {} need not lead to {target}", place + 1)),
            None => Ok(()),
        };
        let some = |target| match leads(&action.outcomes, target) {
            true => Ok(()),
            false => Err(format!("no outcome need lead to {target}")),
        };
        let better = match self.policy.concept {
            Concept::Strong => &[],
            Concept::Cyclic | Concept::Best => phase.better(),
        };
        let nearer = Target { phase, below: Some(instruction.rank), better };
        match phase.preimage().of(action) {
            Preimage::Universal if phase.preimage() == Preimage::Fair => {
                every(nearer).map_err(|cause| format!("the action is unfair, and {cause}"))
            }
            Preimage::Universal => every(nearer),
            Preimage::Existential => some(nearer),
            Preimage::Fair => every(Target { below: None, ..nearer }).and_then(|()| some(nearer)),
        }
    }

    /// Whether one of `outcomes` leads to the target.
    fn leads(&self, states: &Envelope, outcomes: &[Outcome], target: Target) -> Answer {
        let goal = &self.task.goal;
        let arrives =
            |next: Envelope| self.find(target, next.must()).is_some() || next.must_meet(goal);
        if outcomes.iter().any(|outcome| arrives(states.after(outcome))) {
            return Answer::InAll;
        }
        let split = outcomes.iter().find_map(|outcome| {
            let next = states.after(outcome);
            let wanted = match self.find(target, next.may()) {
                Some(found) => found.when.iter().copied().find(|&atom| next.is_open(atom)),
                None => next.open_atom(goal),
            };
            Some(cause(self.task, states, outcome, wanted?))
        });
        split.map_or(Answer::No, Answer::Split)
    }

    /// An instruction of the target whose `when` lies within `atoms`.
    fn find(&self, target: Target, atoms: &AtomBits) -> Option<&'a Instruction> {
        let in_list = |phase, below| {
            let place = match below {
                Some(rank) => self.indexes[phase].any_below(atoms, rank),
                None => self.indexes[phase].any(atoms),
            };
            Some(&self.policy.instructions(phase)[place?])
        };
        in_list(target.phase, target.below)
            .or_else(|| target.better.iter().find_map(|&phase| in_list(phase, None)))
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the goal")?;
        self.better.iter().try_for_each(|phase| write!(f, ", to a {phase} instruction"))?;
        let rank = if self.below.is_some() { " of lower rank" } else { "" };
        write!(f, " or to a {} instruction{rank}", self.phase)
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

/// Whether `ask` holds in all of `states`, which are split only on the atoms that it names.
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

/// An open atom of `states` that leaves `atom` open after the outcome.
fn cause(task: &Task, states: &Envelope, outcome: &Outcome, atom: AtomId) -> AtomId {
    let variables = &task.variables;
    let mut writers = outcome.effects_on(variables.range(variables.of(atom))).iter();
    // If every effect on the variable is decided, none fires, and it keeps its open value.
    writers.find_map(|effect| states.open_atom(&effect.condition)).unwrap_or(atom)
}

fn meets(states: &Envelope, condition: &Condition) -> Answer {
    if states.must_meet(condition) {
        return Answer::InAll;
    }
    states.open_atom(condition).map_or(Answer::No, Answer::Split)
}
