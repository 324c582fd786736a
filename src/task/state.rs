//! What holds in a state, and where an outcome leads.

use std::cell::Cell;

use super::{ActionId, AtomBits, AtomId, Condition, DerivedId, Formula, Outcome, Task};

/// The atoms that hold: exactly one of each variable.
pub type State = AtomBits;

/// A state with its derived facts worked out.
pub struct Situation<'a> {
    task: &'a Task,
    state: &'a State,
    derived: Vec<bool>,
    effects_tried: Cell<usize>,
}

impl<'a> Situation<'a> {
    pub(super) fn new(task: &'a Task, state: &'a State) -> Self {
        let derived = vec![false; task.axioms.facts().len()];
        let mut situation = Self { task, state, derived, effects_tried: Cell::new(0) };
        for stratum in task.axioms.strata() {
            while situation.derive(&stratum.facts) && stratum.recursive {}
        }
        situation
    }

    /// One pass over `facts`; whether any became true.
    fn derive(&mut self, facts: &[DerivedId]) -> bool {
        let mut changed = false;
        for &fact in facts {
            if !self.derived[fact.index()] && self.holds(self.task.axioms.body(fact)) {
                self.derived[fact.index()] = true;
                changed = true;
            }
        }
        changed
    }

    pub fn state(&self) -> &'a State {
        self.state
    }

    pub fn holds(&self, formula: &Formula) -> bool {
        match formula {
            Formula::Constant(value) => *value,
            Formula::Atom(atom) => self.state.contains(*atom),
            Formula::Derived(fact, value) => self.derived[fact.index()] == *value,
            Formula::And(parts) => parts.iter().all(|part| self.holds(part)),
            Formula::Or(parts) => parts.iter().any(|part| self.holds(part)),
        }
    }

    #[inline]
    pub fn meets(&self, condition: &Condition) -> bool {
        self.state.contains_all(&condition.atoms)
            && (condition.is_plain() || self.holds(&condition.rest))
    }

    pub fn is_goal(&self) -> bool {
        self.meets(&self.task.goal)
    }

    /// The applicable actions, by a scan of all of them.
    pub fn applicable(&self) -> impl Iterator<Item = ActionId> + '_ {
        self.task.action_ids().filter(|&action| self.meets(&self.task.action(action).precondition))
    }

    pub fn successor(&self, outcome: &Outcome) -> State {
        let mut next = self.state.clone();
        self.write_successor(outcome, &mut next);
        next
    }

    /// [`Self::successor`] without allocating.
    pub fn write_successor(&self, outcome: &Outcome, next: &mut State) {
        next.words_mut().copy_from_slice(self.state.words());
        let variables = &self.task.variables;
        let mut add = |atom: AtomId| {
            next.remove_range(variables.range(variables.of(atom)));
            next.insert(atom);
        };
        outcome.adds.iter().copied().for_each(&mut add);
        self.task.for_effects_that_may_fire(outcome, self.state, &mut [].into_iter(), |effects| {
            self.note_tried(effects.len());
            effects.iter().filter(|it| self.meets(&it.condition)).for_each(|it| add(it.atom));
        });
    }

    /// How many conditional effects the successors took since this was last asked. It measures work.
    pub fn take_effects_tried(&self) -> usize {
        self.effects_tried.take()
    }

    pub(super) fn note_tried(&self, effects: usize) {
        self.effects_tried.set(self.effects_tried.get() + effects);
    }

    /// Sets the atoms of a temporal goal's automaton in a successor whose other atoms are right.
    pub(super) fn advance_automaton(&self, next: &mut State) {
        for part in self.task.automaton.iter().flat_map(|automaton| &automaton.parts) {
            for state in &part.states {
                let Some(atom) = state.atom else { continue };
                // Only the guards of a late part read derived facts.
                let after = Situation {
                    task: self.task,
                    state: next,
                    derived: Vec::new(),
                    effects_tried: Cell::new(0),
                };
                let read = if part.is_late { self } else { &after };
                let holds = state.entries.iter().any(|it| self.holds(&it.0) && read.holds(&it.1));
                next.remove(AtomId(atom.0 + u32::from(holds)));
                next.insert(AtomId(atom.0 + u32::from(!holds)));
            }
        }
    }
}
