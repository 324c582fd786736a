//! Shows what holds in every state that has some atoms. A no means only that it was not shown.

use crate::solver::antichain::{Before, before};
use crate::task::{AtomId, Condition, DerivedId, Formula, Outcome, Task};

/// The most parts of formulas that are looked at to justify one set.
const PROOF_STEPS: u32 = 1_000_000;

pub struct Proof<'a> {
    task: &'a Task,
    atoms: &'a [AtomId],
    unfolding: Vec<DerivedId>,
    steps: u32,
}

impl<'a> Proof<'a> {
    /// `atoms` are sorted.
    pub fn new(task: &'a Task, atoms: &'a [AtomId]) -> Self {
        Self { task, atoms, unfolding: Vec::new(), steps: 0 }
    }

    fn has(&self, atom: AtomId) -> bool {
        self.atoms.binary_search(&atom).is_ok()
    }

    pub fn meets(&mut self, condition: &Condition) -> bool {
        condition.atoms.iter().all(|&atom| self.has(atom)) && self.holds(&condition.rest)
    }

    pub fn leads_into(&mut self, outcome: &Outcome, witness: &[AtomId]) -> bool {
        witness.iter().all(|&atom| match before(&self.task.variables, outcome, atom) {
            Before::Nothing => true,
            Before::Itself => self.has(atom),
            Before::Impossible => false,
            Before::Formula(formula) => self.holds(&formula),
        })
    }

    fn holds(&mut self, formula: &Formula) -> bool {
        if self.steps == PROOF_STEPS {
            return false;
        }
        self.steps += 1;
        match formula {
            Formula::Constant(value) => *value,
            Formula::Atom(atom) => self.has(*atom),
            Formula::And(parts) => parts.iter().all(|part| self.holds(part)),
            Formula::Or(parts) => parts.iter().any(|part| self.holds(part)),
            // In a least fixpoint, a fact cannot be its own reason.
            Formula::Derived(fact, value) if self.unfolding.contains(fact) => !value,
            Formula::Derived(fact, value) => {
                let body = self.task.axioms.body(*fact);
                let body = if *value { body.clone() } else { self.task.variables.negate(body) };
                self.unfolding.push(*fact);
                let holds = self.holds(&body);
                self.unfolding.pop();
                holds
            }
        }
    }
}
