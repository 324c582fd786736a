//! Finds the few conditional effects that may fire, in an outcome that has many.

use std::sync::OnceLock;

use super::{AtomBits, AtomId, Effect, Outcome, Task, VariableId, atoms_of_words};
use crate::lists::Lists;

/// An outcome with up to so many conditional effects has them all tried.
const FEW_EFFECTS: usize = 256;
/// Looking a variable's effects up costs as much as trying so many.
const LOOKUP: usize = 16;

/// An index of a task's effects, made when it is first needed. The actions must not change after
/// that. A clone has none yet.
#[derive(Debug, Default)]
pub struct Triggers(OnceLock<Index>);

/// Over the outcomes with many effects. An effect's trigger is the first atom of its condition.
#[derive(Debug)]
struct Index {
    triggers: AtomBits,
    /// By trigger, the variables that its effects set. Last come those of the effects that have none.
    variables: Lists<VariableId>,
}

impl Clone for Triggers {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl PartialEq for Triggers {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Triggers {}

impl Task {
    /// Visits the outcome's conditional effects, or at least those on `variables` and on each variable
    /// that has an effect whose plain atoms are among `holding`. The effects on one variable come
    /// together and in order, perhaps more than once.
    #[inline]
    pub(crate) fn for_effects_that_may_fire(
        &self,
        outcome: &Outcome,
        holding: &AtomBits,
        variables: &mut dyn Iterator<Item = VariableId>,
        mut visit: impl FnMut(&[Effect]),
    ) {
        if outcome.conditional.len() <= FEW_EFFECTS
            || !self.look_up(outcome, holding, variables, &mut visit)
        {
            visit(&outcome.conditional);
        }
    }

    /// Gives up, and returns false, once it has cost half as much as trying all effects does.
    fn look_up(
        &self,
        outcome: &Outcome,
        holding: &AtomBits,
        variables: &mut dyn Iterator<Item = VariableId>,
        visit: &mut dyn FnMut(&[Effect]),
    ) -> bool {
        let index = self.triggers.0.get_or_init(|| Index::new(self));
        let words = holding.words().iter().zip(index.triggers.words());
        let triggers = atoms_of_words(words.map(|(held, triggers)| held & triggers));
        let triggers = triggers.chain([AtomId::new(self.atom_count())]);
        let triggered = triggers.flat_map(|trigger| &index.variables[trigger.0]).copied();
        let mut cost = 0;
        variables.chain(triggered).all(|variable| {
            let effects = outcome.effects_on(self.variables.range(variable));
            visit(effects);
            cost += LOOKUP + effects.len();
            2 * cost < outcome.conditional.len()
        })
    }
}

impl Index {
    fn new(task: &Task) -> Self {
        let (count, outcomes) =
            (task.atom_count(), task.actions.iter().flat_map(|it| &it.outcomes));
        let (mut triggers, mut pairs) = (AtomBits::new(count), Vec::new());
        let wide = outcomes.filter(|outcome| outcome.conditional.len() > FEW_EFFECTS);
        for Effect { condition, atom } in wide.flat_map(|outcome| &outcome.conditional) {
            let trigger = condition.atoms.first().inspect(|&&first| triggers.insert(first));
            pairs.push((trigger.map_or(count as u32, |it| it.0), task.variables.of(*atom)));
        }
        Self { triggers, variables: Lists::grouped(count + 1, &pairs) }
    }
}
