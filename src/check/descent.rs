//! Proves that ranks fall: wherever an instruction holds, its action applies, and every outcome
//! (strong) or some outcome (weak) leads to the goal or to an instruction of lower rank.
//!
//! This holds in all states, reachable or not, so it needs no mutex.

use std::borrow::Cow;
use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::{Flaw, Rejection, show};
use crate::policy::possible::Possible;
use crate::policy::{Instruction, InstructionIndex, Phase};
use crate::task::{Action, ActionId, AtomId, Condition, Outcome, State, Task};

/// The instructions of one phase, proved to descend.
pub struct Plan<'a> {
    index: InstructionIndex<'a>,
    /// For each instruction, the action of its name for which it holds.
    actions: Vec<ActionId>,
}

impl<'a> Plan<'a> {
    pub fn prove(
        task: &'a Task,
        phase: Phase,
        instructions: &'a [Instruction],
    ) -> Result<Self, Rejection> {
        let index = InstructionIndex::new(instructions);
        let descent = Descent { task, phase, instructions, index: &index };
        let anything = Possible::anything(task);
        let by_name = OnceCell::new();
        let mut actions = Vec::with_capacity(instructions.len());
        for (place, instruction) in instructions.iter().enumerate() {
            let Instruction { when, action, rank } = instruction;
            let name = &*task.action(*action).name;
            let reject = |cause: &str| {
                let when = show(task, when.iter().copied());
                let place = format!("{phase}[{place}], {name} at rank {rank} when {when}");
                Flaw::Instruction.because(format!("{place}: {cause}"))
            };
            if *rank == 0 {
                return Err(reject("rank 0 is the goal's; an instruction has 1 or more"));
            }
            let states = anything.with(when).ok_or_else(|| reject("no state has all of `when`"))?;
            let attempt = |action| descent.prove(&states, task.action(action), *rank);
            let proved = attempt(*action).map(|()| *action).or_else(|cause| {
                let namesakes = &by_name.get_or_init(|| actions_by_name(task))[name];
                let mut others = namesakes.iter().copied().filter(|other| other != action);
                others.find(|&other| attempt(other).is_ok()).ok_or_else(|| reject(&cause))
            });
            actions.push(proved?);
        }
        Ok(Self { index, actions })
    }

    pub fn covers(&self, state: &State) -> bool {
        self.index.covers(state)
    }

    /// What is played in `state`.
    pub fn action(&self, state: &State) -> Option<ActionId> {
        self.index.lowest(state).map(|place| self.actions[place])
    }
}

fn actions_by_name(task: &Task) -> FxHashMap<&str, Vec<ActionId>> {
    let mut by_name: FxHashMap<&str, Vec<ActionId>> = FxHashMap::default();
    task.action_ids().for_each(|id| by_name.entry(&task.action(id).name).or_default().push(id));
    by_name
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
fn holds_in_all(states: &Possible, ask: impl Fn(&Possible) -> Answer) -> bool {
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
    fn prove(&self, states: &Possible, action: &Action, rank: u32) -> Result<(), String> {
        if !holds_in_all(states, |part| meets(part, &action.precondition)) {
            return Err("the precondition need not hold".to_owned());
        }
        let descends = |outcomes| holds_in_all(states, |part| self.descends(part, outcomes, rank));
        let culprit = match self.phase {
            Phase::Strong => {
                let stray = action.outcomes.chunks(1).position(|outcome| !descends(outcome));
                stray.map(|place| format!("outcome {} need not lead", place + 1))
            }
            Phase::Weak => (!descends(&action.outcomes)).then(|| "no outcome need lead".to_owned()),
        };
        culprit.map_or(Ok(()), |culprit| {
            Err(format!("{culprit} to the goal or to a {} instruction of lower rank", self.phase))
        })
    }

    /// Whether one of `outcomes` leads to the goal or to an instruction under `rank`.
    fn descends(&self, states: &Possible, outcomes: &[Outcome], rank: u32) -> Answer {
        let goal = &self.task.goal;
        let arrives = |next: Possible| {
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
    fn cause(&self, states: &Possible, outcome: &Outcome, atom: AtomId) -> AtomId {
        let variables = &self.task.variables;
        let effects = outcome.conditional.iter();
        let mut writers = effects.filter(|effect| variables.of(effect.atom) == variables.of(atom));
        // If every effect on the variable is decided, none fires, and it keeps its open value.
        writers.find_map(|effect| states.open_atom(&effect.condition)).unwrap_or(atom)
    }
}

fn meets(states: &Possible, condition: &Condition) -> Answer {
    if states.must_meet(condition) {
        return Answer::InAll;
    }
    states.open_atom(condition).map_or(Answer::No, Answer::Split)
}
