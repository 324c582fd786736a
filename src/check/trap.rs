//! Proves that the members of a trap hold no goal state, and that no action forces (`not_strong`)
//! or allows (`not_weak`) a way out of the region.

use super::cube::Cube;
use super::region::Region;
use crate::policy::Phase;
use crate::policy::possible::Possible;
use crate::policy::subsets::SubsetIndex;
use crate::task::{Action, AtomBits, AtomId, Outcome, State, Task};

pub struct Trap<'a> {
    task: &'a Task,
    phase: Phase,
    region: &'a Region<'a>,
    anything: Possible<'a>,
    /// The actions whose preconditions violate no mutex. No other applies in a reachable state.
    actions: Vec<&'a Action>,
    preconditions: SubsetIndex,
}

impl<'a> Trap<'a> {
    pub fn new(mut cube: Cube<'a>, phase: Phase, region: &'a Region<'a>) -> Self {
        let task = cube.task;
        let actions: Vec<_> =
            task.actions.iter().filter(|action| cube.admits(&action.precondition.atoms)).collect();
        let preconditions: Vec<_> =
            actions.iter().map(|action| &action.precondition.atoms).collect();
        let preconditions = SubsetIndex::new(&preconditions);
        Self { task, phase, region, anything: Possible::anything(task), actions, preconditions }
    }

    /// The member of all states that have none of `lacked`.
    pub fn keeps_lacking(&self, lacked: &[AtomId]) -> Result<(), String> {
        let Some(member) = self.anything.without(lacked) else { return Ok(()) };
        if member.may_meet(&self.task.goal) {
            return Err("the goal may hold in it".to_owned());
        }
        let stays_in_member =
            |outcome: &Outcome| outcome.possible_adds().all(|a| member.may().contains(a));
        for action in self.candidates(member.may()) {
            if self.enough(action.outcomes.iter(), stays_in_member) {
                continue;
            }
            let states = member.with(&action.precondition.atoms);
            let Some(states) = states.filter(|states| states.may_meet(&action.precondition)) else {
                continue;
            };
            let stays = |outcome| {
                stays_in_member(outcome) || self.region.contains(states.after(outcome).may())
            };
            if !self.enough(action.outcomes.iter(), stays) {
                return Err(self.way_out(action));
            }
        }
        Ok(())
    }

    /// The member of all states whose read atoms are among those of `state`.
    pub fn keeps_state(&self, state: &State) -> Result<(), String> {
        let situation = self.task.at(state);
        if situation.is_goal() {
            return Err("it is a goal state".to_owned());
        }
        for action in self.candidates(state).filter(|action| situation.meets(&action.precondition))
        {
            let next: Vec<State> = action.outcomes.iter().map(|o| situation.successor(o)).collect();
            let is_listed =
                |next| self.region.gains_nothing(state, next) || self.region.lists(next);
            let stays = self.enough(next.iter(), is_listed)
                || self.enough(next.iter(), |next| is_listed(next) || self.region.contains(next));
            if !stays {
                return Err(self.way_out(action));
            }
        }
        Ok(())
    }

    /// The actions whose plain preconditions are among `atoms`.
    fn candidates(&self, atoms: &AtomBits) -> impl Iterator<Item = &'a Action> {
        self.preconditions.all(atoms).into_iter().map(|place| self.actions[place])
    }

    /// Whether as many outcomes stay as the phase asks for.
    fn enough<T>(&self, mut outcomes: impl Iterator<Item = T>, stays: impl Fn(T) -> bool) -> bool {
        match self.phase {
            Phase::Strong => outcomes.any(stays),
            Phase::Weak => outcomes.all(stays),
        }
    }

    fn way_out(&self, action: &Action) -> String {
        let which = if self.phase == Phase::Strong { "every" } else { "an" };
        format!("{which} outcome of {} may lead out of the trap", action.name)
    }
}
