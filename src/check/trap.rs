//! Proves that the members of a trap hold no goal state, and that no action forces (`not_strong`)
//! or allows (`not_weak`) a way out of the refuted states.

use super::cube::Cube;
use super::refuted::{Prefix, Refuted};
use crate::policy::Preimage;
use crate::policy::envelope::Envelope;
use crate::policy::subsets::SubsetIndex;
use crate::task::{Action, AtomBits, AtomId, Outcome, State, Task};

/// The actions whose preconditions violate no mutex. No other applies in a reachable state.
pub struct Moves<'a> {
    task: &'a Task,
    anything: Envelope<'a>,
    actions: Vec<&'a Action>,
    preconditions: SubsetIndex,
}

impl<'a> Moves<'a> {
    pub fn new(cube: &mut Cube<'a>) -> Self {
        let task = cube.task;
        let actions: Vec<_> =
            task.actions.iter().filter(|action| cube.admits(&action.precondition.atoms)).collect();
        let preconditions: Vec<_> =
            actions.iter().map(|action| &action.precondition.atoms).collect();
        let preconditions = SubsetIndex::new(&preconditions);
        Self { task, anything: Envelope::anything(task), actions, preconditions }
    }

    /// The actions whose plain preconditions are among `atoms`.
    fn within(&self, atoms: &AtomBits) -> impl Iterator<Item = &'a Action> {
        self.preconditions.all(atoms).into_iter().map(|place| self.actions[place])
    }
}

pub struct Trap<'a> {
    moves: &'a Moves<'a>,
    read: &'a AtomBits,
    preimage: Preimage,
    /// The trap's own layer, and those before it.
    so_far: Prefix<'a>,
}

impl<'a> Trap<'a> {
    pub fn new(moves: &'a Moves<'a>, refuted: &'a Refuted<'a>, layer: usize) -> Self {
        let preimage = refuted.layers[layer].phase.preimage();
        Self { moves, read: &refuted.read, preimage, so_far: refuted.first(layer + 1) }
    }

    /// The member of all states that have none of `lacked`.
    pub fn keeps_lacking(&self, lacked: &[AtomId]) -> Result<(), String> {
        let Some(member) = self.moves.anything.without(lacked) else { return Ok(()) };
        if member.may_meet(&self.moves.task.goal) {
            return Err("the goal may hold in it".to_owned());
        }
        let stays_in_member =
            |outcome: &Outcome| outcome.possible_adds().all(|a| member.may().contains(a));
        for action in self.moves.within(member.may()) {
            if self.enough(action.outcomes.iter(), stays_in_member) {
                continue;
            }
            let states = member.with(&action.precondition.atoms);
            let Some(states) = states.filter(|states| states.may_meet(&action.precondition)) else {
                continue;
            };
            let stays = |outcome| {
                stays_in_member(outcome) || self.so_far.contains(states.after(outcome).may())
            };
            if !self.enough(action.outcomes.iter(), stays) {
                return Err(self.way_out(action));
            }
        }
        Ok(())
    }

    /// The member of all states whose read atoms are among those of `state`.
    pub fn keeps_state(&self, state: &State) -> Result<(), String> {
        let situation = self.moves.task.at(state);
        if situation.is_goal() {
            return Err("it is a goal state".to_owned());
        }
        for action in self.moves.within(state).filter(|a| situation.meets(&a.precondition)) {
            let next: Vec<State> = action.outcomes.iter().map(|o| situation.successor(o)).collect();
            let is_listed = |next| self.gains_nothing(state, next) || self.so_far.lists(next);
            let stays = self.enough(next.iter(), is_listed)
                || self.enough(next.iter(), |next| is_listed(next) || self.so_far.contains(next));
            if !stays {
                return Err(self.way_out(action));
            }
        }
        Ok(())
    }

    /// Whether each read atom of `after` is one of `before`.
    fn gains_nothing(&self, before: &State, after: &State) -> bool {
        let mut words = self.read.words().iter().zip(before.words()).zip(after.words());
        words.all(|((read, before), after)| read & after & !before == 0)
    }

    /// Whether enough outcomes stay to keep the action out of the preimage.
    fn enough<T>(&self, mut outcomes: impl Iterator<Item = T>, stays: impl Fn(T) -> bool) -> bool {
        match self.preimage {
            Preimage::Universal => outcomes.any(stays),
            Preimage::Existential => outcomes.all(stays),
        }
    }

    fn way_out(&self, action: &Action) -> String {
        let which = match self.preimage {
            Preimage::Universal => "every",
            Preimage::Existential => "an",
        };
        format!("{which} outcome of {} may lead out of the trap", action.name)
    }
}
