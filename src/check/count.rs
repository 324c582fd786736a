//! Proves that a count holds no goal state, and that play can be kept in it (`not_strong`) or
//! never leaves it (`not_weak`). It speaks of the states that violate no mutex.

use super::cube::Cube;
use crate::policy::{Count, Preimage};
use crate::task::{AtomId, Formula, Outcome, State, VariableId};

struct Weighting {
    /// By atom.
    weights: Vec<i64>,
    /// Those with a value that weighs something.
    variables: Vec<VariableId>,
    below: i64,
}

pub fn has(count: &Count, state: &State) -> bool {
    let weight =
        |&(atom, weight): &(AtomId, u32)| u64::from(state.contains(atom)) * u64::from(weight);
    count.weights.iter().map(weight).sum::<u64>() < count.below.into()
}

/// `cube` is empty.
pub fn prove(cube: &mut Cube, preimage: Preimage, count: &Count) -> Result<(), String> {
    let task = cube.task;
    let needs_all = match preimage {
        Preimage::Universal => false,
        Preimage::Existential => true,
        Preimage::Fair => return Err("a count is not allowed here".to_owned()),
    };
    let mut weights = vec![0; task.atom_count()];
    count.weights.iter().for_each(|&(atom, weight)| weights[atom.index()] += i64::from(weight));
    let is_weighed = |&variable: &VariableId| {
        task.variables.values(variable).any(|value| weights[value.index()] > 0)
    };
    let variables = task.variables.ids().filter(is_weighed).collect();
    let weighting = Weighting { weights, variables, below: count.below.into() };

    if task.goal.rest != Formula::FALSE
        && cube.with(&task.goal.atoms, |cube| weighting.is_above(cube)) == Some(false)
    {
        return Err("the goal may hold in it".to_owned());
    }
    for action in &task.actions {
        let is_held_back = |cube: &mut Cube| {
            let mut rises = action.outcomes.iter().map(|outcome| weighting.may_rise(cube, outcome));
            let may_escape = if needs_all { rises.any(|it| it) } else { rises.all(|it| it) };
            !may_escape || weighting.is_above(cube)
        };
        if cube.with(&action.precondition.atoms, is_held_back) == Some(false) {
            let which = if needs_all { "an" } else { "every" };
            return Err(format!("{which} outcome of {} may raise the sum", action.name));
        }
    }
    Ok(())
}

impl Weighting {
    /// The least that the variable weighs in a state with `cube`.
    fn least(&self, cube: &Cube, variable: VariableId) -> i64 {
        let values =
            cube.task.variables.values(variable).filter(|&value| cube.obstacle(value).is_none());
        // With no value left there is no such state, and any bound is true.
        values.map(|value| self.weights[value.index()]).min().unwrap_or(i64::from(u32::MAX))
    }

    /// Whether no state with `cube` is in the count.
    fn is_above(&self, cube: &Cube) -> bool {
        self.variables.iter().map(|&variable| self.least(cube, variable)).sum::<i64>() >= self.below
    }

    fn may_rise(&self, cube: &Cube, outcome: &Outcome) -> bool {
        let variable = |atom: &AtomId| cube.task.variables.of(*atom);
        let mut adds: Vec<AtomId> = outcome.possible_adds().collect();
        adds.sort_unstable();
        let rise = |values: &[AtomId]| {
            let most = values.iter().map(|value| self.weights[value.index()]).max().unwrap_or(0);
            let change = most - self.least(cube, variable(&values[0]));
            let is_sure = values.iter().any(|value| outcome.adds.binary_search(value).is_ok());
            if is_sure { change } else { change.max(0) }
        };
        adds.chunk_by(|a, b| variable(a) == variable(b)).map(rise).sum::<i64>() > 0
    }
}
