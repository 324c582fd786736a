//! What must hold before an outcome for atoms to hold after it.

use rustc_hash::FxHashSet;

use crate::analysis::support;
use crate::task::{
    AtomId, Condition, DerivedId, Effect, Formula, Outcome, Situation, Task, Variables,
};

/// What an outcome means for one atom that is wanted afterwards.
pub enum Before {
    /// The outcome adds it.
    Nothing,
    /// The outcome leaves it alone, so it must hold already.
    Itself,
    /// The outcome deletes it.
    Impossible,
    /// It depends on conditional effects.
    Formula(Formula),
}

#[inline(always)]
pub fn before(variables: &Variables, outcome: &Outcome, atom: AtomId) -> Before {
    let values = variables.range(variables.of(atom));
    let place = outcome.adds.partition_point(|add| add.0 < values.start);
    let added = outcome.adds.get(place).filter(|add| add.0 < values.end);
    let effects = conditional_effects(variables, outcome, atom);
    if effects.is_empty() {
        return match added {
            None => Before::Itself,
            Some(&add) if add == atom => Before::Nothing,
            Some(_) => Before::Impossible,
        };
    }
    let otherwise = added.map_or(Formula::Atom(atom), |&add| Formula::Constant(add == atom));
    Before::Formula(before_effects(variables, effects, atom, otherwise))
}

/// Where `atom` holds after conditional effects on its variable; `otherwise` says where if none fires.
fn before_effects(
    variables: &Variables,
    effects: &[Effect],
    atom: AtomId,
    otherwise: Formula,
) -> Formula {
    let mut formula = otherwise;
    for run in effects.chunk_by(|a, b| (a.atom == atom) == (b.atom == atom)) {
        let fires = Formula::or(run.iter().map(|effect| effect.condition.to_formula()));
        formula = match run[0].atom == atom {
            true => Formula::or([fires, formula]),
            false => Formula::and([variables.negate(&fires), formula]),
        };
    }
    formula
}

/// The conditional effects on the variable of `atom`, in their order.
#[inline(always)]
fn conditional_effects<'a>(
    variables: &Variables,
    outcome: &'a Outcome,
    atom: AtomId,
) -> &'a [Effect] {
    if outcome.conditional.is_empty() {
        return &[];
    }
    outcome.effects_on(variables.range(variables.of(atom)))
}

/// [`before`] for all of these sorted atoms at once, where the outcome has no conditional effect.
/// Visits the runs of atoms that must hold already, and returns false if the outcome deletes one.
#[inline(always)]
pub fn for_kept(
    variables: &Variables,
    outcome: &Outcome,
    atoms: &[AtomId],
    mut visit: impl FnMut(&[AtomId]),
) -> bool {
    let mut rest = atoms;
    for &add in &outcome.adds {
        let values = variables.range(variables.of(add));
        let Some(place) = rest.iter().position(|atom| atom.0 >= values.start) else { break };
        visit(&rest[..place]);
        let is_written = rest[place].0 < values.end;
        if is_written && rest[place] != add {
            return false;
        }
        rest = &rest[place + usize::from(is_written)..];
    }
    visit(rest);
    true
}

/// The paper's `b ∩ del ≠ ∅`: whether the outcome always deletes one of these sorted atoms.
pub fn deletes_any(variables: &Variables, outcome: &Outcome, atoms: &[AtomId]) -> bool {
    outcome.adds.iter().any(|&add| {
        let values = variables.range(variables.of(add));
        let held = atoms.get(atoms.partition_point(|atom| atom.0 < values.start));
        held.is_some_and(|&held| {
            held.0 < values.end
                && held != add
                && conditional_effects(variables, outcome, add).is_empty()
        })
    })
}

/// Gathers atoms of one state that are enough for what holds in it.
pub struct Reasons<'a> {
    task: &'a Task,
    situation: &'a Situation<'a>,
    atoms: Vec<AtomId>,
    explained: FxHashSet<DerivedId>,
}

impl<'a> Reasons<'a> {
    pub fn new(task: &'a Task, situation: &'a Situation<'a>) -> Self {
        Self { task, situation, atoms: Vec::new(), explained: Default::default() }
    }

    /// `condition` holds in the state.
    pub fn for_condition(&mut self, condition: &Condition) {
        self.atoms.extend(&condition.atoms);
        self.for_formula(&condition.rest);
    }

    /// The sorted `atoms` hold after `outcome` in the state.
    pub fn for_successor(&mut self, outcome: &Outcome, atoms: &[AtomId]) {
        if outcome.conditional.is_empty() {
            let holds =
                for_kept(&self.task.variables, outcome, atoms, |kept| self.atoms.extend(kept));
            assert!(holds, "the successor has the atoms");
            return;
        }
        for &atom in atoms {
            match before(&self.task.variables, outcome, atom) {
                Before::Nothing => {}
                Before::Itself => self.atoms.push(atom),
                Before::Formula(formula) => self.for_formula(&formula),
                Before::Impossible => unreachable!("the successor has the atom"),
            }
        }
    }

    fn for_formula(&mut self, formula: &Formula) {
        let (task, situation) = (self.task, self.situation);
        match formula {
            Formula::Constant(_) => {}
            Formula::Atom(atom) => self.atoms.push(*atom),
            Formula::And(parts) => parts.iter().for_each(|part| self.for_formula(part)),
            Formula::Or(parts) => {
                let part = parts.iter().find(|part| situation.holds(part));
                self.for_formula(part.expect("the disjunction holds"));
            }
            Formula::Derived(fact, _) if !self.explained.insert(*fact) => {}
            // Following true parts could go round in a circle, so fix all that the fact depends on.
            Formula::Derived(fact, _) if task.axioms.is_recursive(*fact) => {
                let values = support(task, formula)
                    .into_iter()
                    .flat_map(|atom| task.variables.values(task.variables.of(atom)));
                self.atoms.extend(values.filter(|&atom| situation.state().contains(atom)));
            }
            Formula::Derived(fact, true) => self.for_formula(task.axioms.body(*fact)),
            Formula::Derived(fact, false) => {
                self.for_formula(&task.variables.negate(task.axioms.body(*fact)))
            }
        }
    }

    /// Sorted, without repeats.
    pub fn into_atoms(mut self) -> Vec<AtomId> {
        self.atoms.sort_unstable();
        self.atoms.dedup();
        self.atoms
    }
}
