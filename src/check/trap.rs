//! Proves that the members of a trap hold no goal state, and that no action forces (`not_strong`)
//! or allows (`not_weak`) a way out of the refuted states. In `not_cyclic`, a fair action may allow
//! one at the risk of an earlier layer.

use super::moves::Moves;
use super::refuted::{Prefix, Refuted};
use crate::policy::Preimage;
use crate::policy::envelope::Envelope;
use crate::task::{Action, AtomBits, AtomId, Outcome, State};

pub struct Trap<'a> {
    moves: &'a Moves<'a>,
    read: &'a AtomBits,
    preimage: Preimage,
    earlier: Prefix<'a>,
    /// The earlier layers and the trap's own.
    so_far: Prefix<'a>,
}

impl<'a> Trap<'a> {
    pub fn new(moves: &'a Moves<'a>, refuted: &'a Refuted<'a>, layer: usize) -> Self {
        let preimage = refuted.layers[layer].phase.preimage();
        let (earlier, so_far) = (refuted.first(layer), refuted.first(layer + 1));
        Self { moves, read: &refuted.read, preimage, earlier, so_far }
    }

    /// The member of all states that have none of `lacked`.
    pub fn keeps_lacking(&self, lacked: &[AtomId]) -> Result<(), String> {
        let Some(member) = self.moves.anything.without(lacked) else { return Ok(()) };
        if member.may_meet(&self.moves.task.goal) {
            return Err("the goal may hold in it".to_owned());
        }
        let stays_in_member =
            |outcome: &Outcome| outcome.possible_adds().all(|a| member.may().contains(a));
        for action in self.moves.adding(lacked, member.may()) {
            if self.holds_back(action, &action.outcomes, stays_in_member, |_| false) {
                continue;
            }
            let states = member.with(&action.precondition.atoms);
            let Some(states) = states.filter(|states| states.may_meet(&action.precondition)) else {
                continue;
            };
            let is_held_back = |states: &Envelope| {
                let stays = |outcome: &Outcome| {
                    stays_in_member(outcome) || self.so_far.contains(states.after(outcome).may())
                };
                let falls = |outcome: &Outcome| self.earlier.contains(states.after(outcome).may());
                self.holds_back(action, &action.outcomes, stays, falls)
            };
            if !is_held_back(&states)
                && self
                    .moves
                    .reachable(&states, action)
                    .is_some_and(|states| !is_held_back(&states))
            {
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
            let is_listed =
                |next: &State| self.gains_nothing(state, next) || self.so_far.lists(next);
            let stays = |next: &State| is_listed(next) || self.so_far.contains(next);
            if !self.holds_back(action, &next, is_listed, |next| self.earlier.lists(next))
                && !self.holds_back(action, &next, stays, |next| self.earlier.contains(next))
            {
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

    /// Whether the action is kept out of the preimage, by outcomes that stay in the layers so far
    /// or that fall into an earlier one.
    fn holds_back<T>(
        &self,
        action: &Action,
        outcomes: &[T],
        stays: impl Fn(&T) -> bool,
        falls: impl Fn(&T) -> bool,
    ) -> bool {
        match self.preimage.of(action) {
            Preimage::Universal => outcomes.iter().any(stays),
            Preimage::Existential => outcomes.iter().all(stays),
            Preimage::Fair => outcomes.iter().any(falls) || outcomes.iter().all(stays),
        }
    }

    fn way_out(&self, action: &Action) -> String {
        let (which, risk) = match self.preimage.of(action) {
            Preimage::Universal => ("every", ""),
            Preimage::Existential => ("an", ""),
            Preimage::Fair => ("an", ", and none need land in an earlier layer"),
        };
        format!("{which} outcome of {} may lead out of the trap{risk}", action.name)
    }
}
