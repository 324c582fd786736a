//! Many states at once, as the values that each variable may have.
//!
//! Conditions are evaluated in three values. "Must" is true only if all of the states agree, and
//! "may" is false only if they do. With one value for each variable, both are exact.

use std::cell::OnceCell;

use crate::task::{
    AtomBits, AtomId, Condition, Effect, Formula, Outcome, Task, VariableId, atoms_of_words,
};

/// Every state that is made of atoms of `may`. Each variable has at least one.
#[derive(Clone)]
pub struct Envelope<'a> {
    task: &'a Task,
    may: AtomBits,
    /// The atoms that are the only one of their variable in `may`.
    must: AtomBits,
    derived: OnceCell<Vec<Bounds>>,
}

#[derive(Clone, Copy, Default)]
struct Bounds {
    must: bool,
    may: bool,
}

/// In how many of the states something is asked to hold.
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Must,
    May,
}

impl<'a> Envelope<'a> {
    /// All states.
    pub fn anything(task: &'a Task) -> Self {
        let (variables, count) = (&task.variables, task.atom_count());
        let alone = variables.atoms().filter(|&atom| variables.rivals(atom).next().is_none());
        let may = AtomBits::from_atoms(count, variables.atoms());
        let must = AtomBits::from_atoms(count, alone);
        Self { task, may, must, derived: OnceCell::new() }
    }

    pub fn may(&self) -> &AtomBits {
        &self.may
    }

    pub fn must(&self) -> &AtomBits {
        &self.must
    }

    /// Those of the states that have all of `atoms`, if there are any.
    pub fn with(&self, atoms: &[AtomId]) -> Option<Self> {
        let mut narrowed = self.copy();
        for &atom in atoms {
            if !narrowed.may.contains(atom) {
                return None;
            }
            narrowed.assign(atom);
        }
        Some(narrowed)
    }

    /// Those of the states that have none of `atoms`, if there are any. Best with sorted atoms.
    pub fn without(&self, atoms: &[AtomId]) -> Option<Self> {
        let variables = &self.task.variables;
        let mut narrowed = self.copy();
        for run in atoms.chunk_by(|&a, &b| variables.of(a) == variables.of(b)) {
            run.iter().for_each(|&atom| narrowed.may.remove(atom));
            let values = variables.values(variables.of(run[0]));
            let mut left = values.filter(|&value| narrowed.may.contains(value));
            let first = left.next()?;
            if left.next().is_none() {
                narrowed.must.insert(first);
            }
        }
        Some(narrowed)
    }

    /// At least every state that an outcome of the task leads to from one of these.
    pub fn after(&self, outcome: &Outcome) -> Self {
        let mut next = self.copy();
        outcome.adds.iter().for_each(|&atom| next.assign(atom));
        // Effects change nothing on a variable that keeps all its values, unless one must fire.
        let lacked = atoms_of_words(self.may.words().iter().map(|word| !word));
        let lacked = lacked.take_while(|atom| atom.index() < self.task.atom_count());
        let mut narrowed = lacked.chain(outcome.adds.iter().copied()).map(|it| self.variable(it));
        let apply = |effects: &[Effect]| self.apply(effects, &mut next);
        self.task.for_effects_that_may_fire(outcome, &self.must, &mut narrowed, apply);
        next
    }

    fn apply(&self, effects: &[Effect], next: &mut Self) {
        for effect in effects.iter().filter(|effect| self.may_meet(&effect.condition)) {
            if self.must_meet(&effect.condition) {
                next.assign(effect.atom);
            } else if !next.may.contains(effect.atom) {
                next.may.insert(effect.atom);
                next.must.remove_range(self.task.variables.range(self.variable(effect.atom)));
            }
        }
    }

    pub fn must_meet(&self, condition: &Condition) -> bool {
        self.must.contains_all(&condition.atoms) && self.holds(&condition.rest, Mode::Must)
    }

    pub fn may_meet(&self, condition: &Condition) -> bool {
        self.may.contains_all(&condition.atoms) && self.holds(&condition.rest, Mode::May)
    }

    /// Whether some of the states have the atom and some do not.
    pub fn is_open(&self, atom: AtomId) -> bool {
        self.may.contains(atom) && !self.must.contains(atom)
    }

    /// An open atom that keeps `condition` undecided. There is one unless it is decided.
    pub fn open_atom(&self, condition: &Condition) -> Option<AtomId> {
        let formula = condition.to_formula();
        let mut entered = vec![false; self.task.axioms.facts().len()];
        let mut pending = vec![&formula];
        while let Some(part) = pending.pop() {
            if self.holds(part, Mode::Must) || !self.holds(part, Mode::May) {
                continue;
            }
            match part {
                Formula::Atom(atom) => return Some(*atom),
                Formula::And(parts) | Formula::Or(parts) => pending.extend(parts.iter().rev()),
                Formula::Derived(fact, _) if !entered[fact.index()] => {
                    entered[fact.index()] = true;
                    pending.push(self.task.axioms.body(*fact));
                }
                Formula::Derived(..) | Formula::Constant(_) => {}
            }
        }
        None
    }

    fn variable(&self, atom: AtomId) -> VariableId {
        self.task.variables.of(atom)
    }

    /// A clone that is about to change, and so has no derived facts yet.
    fn copy(&self) -> Self {
        let (may, must) = (self.may.clone(), self.must.clone());
        Self { task: self.task, may, must, derived: OnceCell::new() }
    }

    fn assign(&mut self, atom: AtomId) {
        let values = self.task.variables.range(self.variable(atom));
        for atoms in [&mut self.may, &mut self.must] {
            atoms.remove_range(values.clone());
            atoms.insert(atom);
        }
    }

    fn holds(&self, formula: &Formula, mode: Mode) -> bool {
        self.evaluate(formula, mode, &|fact| self.derived.get_or_init(|| self.derive())[fact])
    }

    fn evaluate(&self, formula: &Formula, mode: Mode, derived: &dyn Fn(usize) -> Bounds) -> bool {
        match (formula, mode) {
            (Formula::Constant(value), _) => *value,
            (Formula::Atom(atom), Mode::Must) => self.must.contains(*atom),
            (Formula::Atom(atom), Mode::May) => self.may.contains(*atom),
            (Formula::Derived(fact, true), Mode::Must) => derived(fact.index()).must,
            (Formula::Derived(fact, true), Mode::May) => derived(fact.index()).may,
            (Formula::Derived(fact, false), Mode::Must) => !derived(fact.index()).may,
            (Formula::Derived(fact, false), Mode::May) => !derived(fact.index()).must,
            (Formula::And(parts), _) => parts.iter().all(|part| self.evaluate(part, mode, derived)),
            (Formula::Or(parts), _) => parts.iter().any(|part| self.evaluate(part, mode, derived)),
        }
    }

    /// The least fixpoint of both bounds. A fact is negated only in later strata, so both only rise.
    fn derive(&self) -> Vec<Bounds> {
        let axioms = &self.task.axioms;
        let mut bounds = vec![Bounds::default(); axioms.facts().len()];
        for stratum in axioms.strata() {
            let mut changed = true;
            while changed {
                changed = false;
                for &fact in &stratum.facts {
                    let old = bounds[fact.index()];
                    let holds = |mode| self.evaluate(axioms.body(fact), mode, &|read| bounds[read]);
                    let may = old.may || holds(Mode::May);
                    let must = old.must || (may && holds(Mode::Must));
                    changed |= stratum.recursive && (must, may) != (old.must, old.may);
                    bounds[fact.index()] = Bounds { must, may };
                }
            }
        }
        bounds
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::task::{Action, Variables};

    #[test]
    fn the_effects_that_are_looked_up_do_what_all_do() {
        const ATOMS: u32 = 900;
        let (rng, mut looked_up) = (&mut fastrand::Rng::with_seed(1), 0);
        let atom = |rng: &mut fastrand::Rng| AtomId(rng.u32(..ATOMS));
        let mut variables = Variables::default();
        for variable in 0..ATOMS / 3 {
            variables.push((0..3).map(|value| format!("(v{variable} x{value})")));
        }
        for _ in 0..20 {
            let effects = (0..1200).map(|_| {
                let parts = [atom(rng), atom(rng)].map(Formula::Atom);
                let condition = match rng.u32(..200) {
                    0 => Formula::TRUE,
                    1 => Formula::or(parts),
                    2..60 => Formula::and(parts),
                    _ => parts[0].clone(),
                };
                Effect { condition: condition.into(), atom: atom(rng) }
            });
            let outcome = Outcome::new(&variables, effects);
            let task = Task {
                variables: variables.clone(),
                axioms: Default::default(),
                actions: vec![Action::new("(act)", Condition::always(), [outcome.clone()], true)],
                initial: AtomBits::default(),
                goal: Condition::always(),
                mutex_groups: Vec::new(),
                ungrounded: 0,
                declares_fairness: false,
                may_lack_outcomes: false,
                triggers: Default::default(),
                automaton: None,
            };
            let anything = Envelope::anything(&task);
            for size in 0..20 {
                let held: Vec<_> = (0..size).map(|_| atom(rng)).collect();
                let states = anything.with(&held).and_then(|it| it.without(&[atom(rng)]));
                let Some(states) = states else { continue };
                let mut scanned = states.copy();
                outcome.adds.iter().for_each(|&atom| scanned.assign(atom));
                let (mut seen, mut none) = (0, [].into_iter());
                task.for_effects_that_may_fire(&outcome, &states.must, &mut none, |it| {
                    seen += it.len()
                });
                looked_up += usize::from(seen < outcome.conditional.len());
                states.apply(&outcome.conditional, &mut scanned);
                let next = states.after(&outcome);
                assert_eq!((next.may, next.must), (scanned.may, scanned.must));
            }
        }
        assert!(looked_up > 100, "{looked_up}");
    }
}
