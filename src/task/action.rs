//! Ground actions and their outcomes.

use std::ops::Range;
use std::sync::Arc;

use super::{AtomId, Condition, Formula, Name, Odds, Variables};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Action {
    /// In lower case. Two actions may share a name.
    pub name: Name,
    pub precondition: Condition,
    /// Never empty. The environment picks one.
    pub outcomes: Box<[Outcome]>,
    /// Whether each outcome happens in the end, if the action is played in one state again and again.
    pub fair: bool,
    /// Nothing unless the text names an outcome.
    pub labels: Option<Box<OutcomeLabels>>,
    /// Nothing if the outcomes are taken to be equally likely, and a step costs 1.
    pub odds: Option<Arc<Odds>>,
}

/// For each outcome of an action its label, which is empty if it has none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutcomeLabels(pub Box<[Box<str>]>);

impl Action {
    /// With no labels, and with outcomes that are equally likely and cost 1.
    pub fn new(
        name: impl Into<Name>,
        precondition: Condition,
        outcomes: impl Into<Box<[Outcome]>>,
        fair: bool,
    ) -> Self {
        let (name, outcomes) = (name.into(), outcomes.into());
        Self { name, precondition, outcomes, fair, labels: None, odds: None }
    }

    pub fn assumes_even_odds(&self) -> bool {
        self.odds.as_ref().map_or(self.outcomes.len() > 1, |odds| odds.are_assumed)
    }

    /// What the text calls this outcome. Choices that are made together read `trim, today`, and
    /// outcomes that were merged since they do the same read `trim or shave`.
    pub fn outcome_label(&self, index: usize) -> Option<&str> {
        let label = self.labels.as_ref()?.0.get(index)?;
        (!label.is_empty()).then_some(label)
    }
}

/// Makes `atom` the value of its variable, if `condition` held before the action.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Effect {
    pub condition: Condition,
    pub atom: AtomId,
}

/// One of the paper's "effects". To add an atom deletes the other values of its variable.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Outcome {
    /// Added in every state. Sorted, with at most one atom of each variable.
    pub adds: Box<[AtomId]>,
    /// Sorted by variable. Applied after `adds` and in order, so the last one to fire wins.
    pub conditional: Box<[Effect]>,
}

impl Outcome {
    /// The outcome of effects that apply in order. For PDDL, list the deletes before the adds.
    pub fn new(variables: &Variables, effects: impl IntoIterator<Item = Effect>) -> Self {
        let mut effects: Vec<Effect> = effects.into_iter().collect();
        effects.retain(|effect| effect.condition.rest != Formula::FALSE);
        effects.sort_by_key(|effect| variables.of(effect.atom));
        let (mut adds, mut conditional) = (Vec::new(), Vec::new());
        for run in effects.chunk_by(|a, b| variables.of(a.atom) == variables.of(b.atom)) {
            let last_sure = run.iter().rposition(|effect| effect.condition.is_always());
            adds.extend(last_sure.map(|index| run[index].atom));
            conditional.extend_from_slice(&run[last_sure.map_or(0, |index| index + 1)..]);
        }
        Self { adds: adds.into(), conditional: conditional.into() }
    }

    /// The conditional effects on the variable with these values, in their order.
    #[inline]
    pub fn effects_on(&self, values: Range<u32>) -> &[Effect] {
        let below = |bound: u32| self.conditional.partition_point(|effect| effect.atom.0 < bound);
        &self.conditional[below(values.start)..below(values.end)]
    }

    /// Whether `atom` is among [`Self::possible_adds`].
    pub fn may_add(&self, variables: &Variables, atom: AtomId) -> bool {
        self.adds.binary_search(&atom).is_ok()
            || self.effects_on(variables.range(variables.of(atom))).iter().any(|it| it.atom == atom)
    }

    /// Every atom that this outcome adds in some state.
    pub fn possible_adds(&self) -> impl Iterator<Item = AtomId> + '_ {
        let conditional = self.conditional.iter().map(|effect| effect.atom);
        self.adds.iter().copied().chain(conditional)
    }
}
