//! The one model of a ground task, which every input format ends in and every later stage reads.
//!
//! The paper has positive atoms only. Here a negated fact is an atom of its own, and so is each
//! value of a SAS+ variable. Conditions only gain by more atoms, so regions stay upward closed.

mod action;
mod automaton;
mod bits;
mod derived;
mod formula;
mod ids;
mod name;
mod odds;
mod state;
mod triggers;
mod variables;

use std::sync::Arc;

pub use action::{Action, Effect, Outcome, OutcomeLabels};
pub use automaton::{
    Automaton, AutomatonState, Boolean, GoalProgress, GoalStatus, Part, PartProgress, Transition,
};
pub use bits::{AtomBits, atoms_of_words};
pub use derived::{Axioms, DerivedFact, NegativeCycle, Stratum};
pub use formula::{Condition, Formula};
pub(crate) use ids::index_type;
pub use ids::{ActionId, AtomId, DerivedId, VariableId};
pub use name::Name;
pub use odds::{Branch, Branches, Cause, EffectPart, EffectTree, ListedBranch, Odds};
pub use state::{Situation, State};
pub use triggers::Triggers;
pub use variables::Variables;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Task {
    pub variables: Variables,
    pub axioms: Axioms,
    pub actions: Vec<Action>,
    pub initial: State,
    pub goal: Condition,
    /// Claims that at most one atom of each list holds in any reachable state.
    /// Nothing may rest on a claim before it has been proved.
    pub mutex_groups: Vec<Vec<AtomId>>,
    /// How many instances of actions were left ungrounded. While it is not 0, a strong policy for
    /// this task is one for the whole task, and no other verdict carries over.
    pub ungrounded: u64,
    /// Whether the problem has a `:fairness` section.
    pub declares_fairness: bool,
    /// Whether it was read from numbered SAS+, whose translator may have dropped outcomes unseen.
    pub may_lack_outcomes: bool,
    /// Describes the temporal goal, if one was compiled into this task.
    pub automaton: Option<Arc<Automaton>>,
    pub triggers: Triggers,
}

impl Task {
    pub fn atom_count(&self) -> usize {
        self.variables.atom_count()
    }

    pub fn atom_name(&self, atom: AtomId) -> &str {
        self.variables.name(atom)
    }

    pub(crate) fn atom_names(&self, atoms: impl IntoIterator<Item = AtomId>) -> Vec<String> {
        atoms.into_iter().map(|atom| self.atom_name(atom).into()).collect()
    }

    /// See [`Name::is_negative`].
    pub fn is_negative(&self, atom: AtomId) -> bool {
        self.variables.name(atom).is_negative()
    }

    /// Whether the atom is not the user's, but says where the automaton of a temporal goal may be.
    pub fn is_memory(&self, atom: AtomId) -> bool {
        self.automaton.as_ref().is_some_and(|automaton| atom >= automaton.first_atom)
    }

    #[inline]
    pub fn action(&self, action: ActionId) -> &Action {
        &self.actions[action.index()]
    }

    pub fn action_ids(&self) -> impl Iterator<Item = ActionId> + use<> {
        (0..self.actions.len()).map(ActionId::new)
    }

    /// Whether the text leaves some probability open, so that options are taken to be equally likely.
    pub fn assumes_even_odds(&self) -> bool {
        self.actions.iter().any(Action::assumes_even_odds)
    }

    /// Evaluates conditions and successors in `state`.
    pub fn at<'a>(&'a self, state: &'a State) -> Situation<'a> {
        Situation::new(self, state)
    }

    /// The atoms that can be in a regressed set: those of the goal and the preconditions, and every
    /// value of a variable that an axiom or an effect's condition reads, since those are read both ways.
    pub fn read_atoms(&self) -> AtomBits {
        let mut read = self.atoms_read_outside_preconditions();
        for Action { precondition, .. } in &self.actions {
            for_each_atom(&precondition.atoms, &precondition.rest, |atom| read.insert(atom));
        }
        read
    }

    /// Those of [`Self::read_atoms`] that the goal, an axiom or an effect's condition reads.
    pub fn atoms_read_outside_preconditions(&self) -> AtomBits {
        let mut read = AtomBits::new(self.atom_count());
        for_each_atom(&self.goal.atoms, &self.goal.rest, |atom| read.insert(atom));
        let mut both_ways = vec![false; self.variables.count()];
        let mut mark = |atom| both_ways[self.variables.of(atom).index()] = true;
        for fact in self.axioms.facts() {
            for_each_atom(&[], &fact.body, &mut mark);
        }
        let outcomes = self.actions.iter().flat_map(|action| &action.outcomes);
        for effect in outcomes.flat_map(|outcome| &outcome.conditional) {
            for_each_atom(&effect.condition.atoms, &effect.condition.rest, &mut mark);
        }
        for variable in self.variables.ids().filter(|variable| both_ways[variable.index()]) {
            self.variables.values(variable).for_each(|atom| read.insert(atom));
        }
        read
    }

    /// Every value of the variables that [`Situation::for_each_successor`] may read for the odds and
    /// the costs. The list of outcomes can do without some of them.
    pub fn atoms_read_by_odds(&self) -> AtomBits {
        let (variables, mut read) = (&self.variables, AtomBits::new(self.atom_count()));
        let mut mark = |atom| {
            if !read.contains(atom) {
                variables.values(variables.of(atom)).for_each(|value| read.insert(value));
            }
        };
        let mut has_tree = false;
        for odds in self.actions.iter().filter_map(|action| action.odds.as_deref()) {
            has_tree |= matches!(odds.branches, Branches::Tree(_));
            odds.for_each_condition(&mut |it| for_each_atom(&it.atoms, &it.rest, &mut mark));
        }
        let parts = self.automaton.iter().filter(|_| has_tree).flat_map(|it| &it.parts);
        for (before, guard) in parts.flat_map(|part| &part.states).flat_map(|it| &it.entries) {
            [before, guard].into_iter().for_each(|formula| for_each_atom(&[], formula, &mut mark));
        }
        read
    }
}

/// Whether one sorted list of atoms is contained in another.
#[inline]
pub fn is_subset(small: &[AtomId], large: &[AtomId]) -> bool {
    let mut rest = large.iter();
    small.len() <= large.len()
        && small.iter().all(|atom| rest.find(|&other| other >= atom) == Some(atom))
}

fn for_each_atom(atoms: &[AtomId], formula: &Formula, mut visit: impl FnMut(AtomId)) {
    atoms.iter().copied().for_each(&mut visit);
    formula.for_each_leaf(&mut |leaf| {
        if let Formula::Atom(atom) = leaf {
            visit(*atom);
        }
    });
}
