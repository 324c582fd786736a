//! What must hold before an outcome for a set of atoms to hold after it.

use rustc_hash::FxHashMap;

use crate::task::{AtomId, Formula, Outcome, Task};

/// What the current outcome does to a variable.
#[derive(Clone, Copy, Default)]
struct Write {
    add: Option<AtomId>,
    conditional: bool,
}

/// Regresses through one outcome at a time.
pub struct Regressor<'a> {
    task: &'a Task,
    outcome: Option<&'a Outcome>,
    /// By variable.
    writes: Vec<Write>,
    /// The regressions of atoms that conditional effects decide.
    formulas: FxHashMap<AtomId, Formula>,
}

impl<'a> Regressor<'a> {
    pub fn new(task: &'a Task) -> Self {
        let writes = vec![Write::default(); task.variables.count()];
        Self { task, outcome: None, writes, formulas: FxHashMap::default() }
    }

    pub fn turn_to(&mut self, outcome: &'a Outcome) {
        let variable = |atom| self.task.variables.of(atom).index();
        for atom in self.outcome.replace(outcome).into_iter().flat_map(Outcome::possible_adds) {
            self.writes[variable(atom)] = Write::default();
        }
        self.formulas.clear();
        for &atom in &outcome.adds {
            self.writes[variable(atom)].add = Some(atom);
        }
        for effect in &outcome.conditional {
            self.writes[variable(effect.atom)].conditional = true;
        }
    }

    /// Exactly where the outcome leads to all of `set`: where the atoms left in `kept` and the
    /// formula hold. `None` if the outcome is sure to delete one of `set`.
    pub fn regress(&mut self, set: &[AtomId], kept: &mut Vec<AtomId>) -> Option<Formula> {
        kept.clear();
        let mut parts = Vec::new();
        for &atom in set {
            match self.writes[self.task.variables.of(atom).index()] {
                Write { conditional: true, add } => parts.push(self.regress_atom(atom, add)),
                Write { add: None, .. } => kept.push(atom),
                Write { add: Some(added), .. } if added == atom => {}
                Write { add: Some(_), .. } => return None,
            }
        }
        Some(Formula::and(parts))
    }

    /// An effect adds the atom, or it is there already; and no later effect adds a rival.
    fn regress_atom(&mut self, atom: AtomId, add: Option<AtomId>) -> Formula {
        let variables = &self.task.variables;
        let values = variables.range(variables.of(atom));
        let writers = self.outcome.map_or(&[][..], |outcome| outcome.effects_on(values));
        let build = || {
            let (mut ways, mut spared) = (Vec::new(), Vec::new());
            for effect in writers.iter().rev() {
                let fires = effect.condition.to_formula();
                if effect.atom == atom {
                    ways.push(Formula::and(spared.iter().cloned().chain([fires])));
                } else {
                    spared.push(variables.negate(&fires));
                }
            }
            spared.push(add.map_or(Formula::Atom(atom), |added| Formula::Constant(added == atom)));
            ways.push(Formula::and(spared));
            Formula::or(ways)
        };
        self.formulas.entry(atom).or_insert_with(build).clone()
    }
}
