//! The selections of a trace, made again in another run.
//!
//! Nothing here is taken on trust. A set enters the basis only if it is waiting in the pool, or is
//! shown to be in the preimage of sets that were selected before it.

use crate::policy::{Phase, Preimage};
use crate::solver::antichain::{Antichain, Before, before};
use crate::solver::sets::record::Witness;
use crate::solver::sets::{Candidate, Context, Ledger, SetId};
use crate::task::{ActionId, AtomId, Condition, DerivedId, Formula, Outcome, Task};

/// The most parts of formulas that are looked at to justify one set.
const PROOF_STEPS: u32 = 1_000_000;

/// One selection of another run on the same task.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replayed {
    pub iteration: u32,
    pub phase: Phase,
    /// Sorted, without repeats.
    pub atoms: Box<[AtomId]>,
    /// Those that have the name of its action; none for a set of the goal.
    pub actions: Box<[ActionId]>,
    /// The iterations that selected its witnesses.
    pub witnesses: Box<[u32]>,
}

impl Replayed {
    /// The set in the pool. If it is not there yet, it is pooled once it is justified.
    pub(super) fn pool(
        &self,
        cx: &Context,
        ledger: &mut Ledger,
        antichain: &mut Antichain,
    ) -> Option<SetId> {
        if let Some(set) = antichain.pool.twin(ledger, &self.atoms) {
            return Some(set);
        }
        let variable = |atom| cx.task.variables.of(atom);
        let is_well_formed = cx.read.contains_all(&self.atoms)
            && self.atoms.is_sorted_by(|&first, &second| variable(first) < variable(second));
        if !is_well_formed || antichain.is_closed() {
            return None;
        }
        let (action, witnesses) = justify(&cx.task, ledger, self)?;
        let set = ledger.add(
            self.phase,
            antichain.round,
            Candidate { atoms: &self.atoms, action, witnesses: &witnesses },
        );
        antichain.pool.push(cx, ledger, set);
        Some(set)
    }
}

/// The action and the witnesses by which the set is in the preimage.
fn justify(
    task: &Task,
    ledger: &Ledger,
    next: &Replayed,
) -> Option<(Option<ActionId>, Vec<Witness>)> {
    let mut proof = Proof { task, atoms: &next.atoms, unfolding: Vec::new(), steps: 0 };
    if next.actions.is_empty() {
        return proof.meets(&task.goal).then(|| (None, Vec::new()));
    }
    let history = &ledger.record()?.iterations;
    let earlier = next.witnesses.iter().filter_map(|&at| history.get(at as usize));
    let targets: Vec<SetId> =
        earlier.filter(|past| past.phase == next.phase).map(|past| past.selected).collect();
    next.actions.iter().find_map(|&id| {
        let action = task.action(id);
        if !proof.meets(&action.precondition) {
            return None;
        }
        let mut witnesses = (0..).zip(&action.outcomes).map(|(index, outcome)| {
            let set = targets.iter().find(|&&set| proof.leads_into(outcome, ledger.atoms(set)))?;
            Some(Witness { outcome: index, set: *set })
        });
        let witnesses = match next.phase.preimage() {
            Preimage::Fair => return None,
            Preimage::Universal => witnesses.collect::<Option<_>>()?,
            Preimage::Existential => vec![witnesses.find_map(|witness| witness)?],
        };
        Some((Some(id), witnesses))
    })
}

/// Shows what holds in every state that has the atoms. A no means only that it was not shown.
struct Proof<'a> {
    task: &'a Task,
    atoms: &'a [AtomId],
    unfolding: Vec<DerivedId>,
    steps: u32,
}

impl Proof<'_> {
    fn has(&self, atom: AtomId) -> bool {
        self.atoms.binary_search(&atom).is_ok()
    }

    fn meets(&mut self, condition: &Condition) -> bool {
        condition.atoms.iter().all(|&atom| self.has(atom)) && self.holds(&condition.rest)
    }

    fn leads_into(&mut self, outcome: &Outcome, witness: &[AtomId]) -> bool {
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
