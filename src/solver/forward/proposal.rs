//! A candidate that a forward search found in one state, regressed to the atoms that it needs there.

use crate::solver::antichain::Reasons;
use crate::solver::sets::record::Witness;
use crate::solver::sets::{Candidate, Context, Ledger};
use crate::task::{ActionId, AtomId, Situation};

/// A candidate that the basis does not cover. It must be selected before the search goes on.
pub struct Proposal {
    atoms: Vec<AtomId>,
    action: Option<ActionId>,
    witnesses: Vec<Witness>,
}

impl Proposal {
    pub fn candidate(&self) -> Candidate<'_> {
        Candidate { atoms: &self.atoms, action: self.action, witnesses: &self.witnesses }
    }

    pub fn of_goal(cx: &Context, situation: &Situation) -> Option<Self> {
        situation.is_goal().then(|| {
            let mut reasons = Reasons::new(&cx.task, situation);
            reasons.for_condition(&cx.task.goal);
            Self { atoms: reasons.into_atoms(), action: None, witnesses: Vec::new() }
        })
    }

    pub fn of_action(
        cx: &Context,
        ledger: &Ledger,
        situation: &Situation,
        id: ActionId,
        witnesses: Vec<Witness>,
    ) -> Self {
        let action = cx.task.action(id);
        let mut reasons = Reasons::new(&cx.task, situation);
        reasons.for_condition(&action.precondition);
        for witness in &witnesses {
            reasons.for_successor(
                &action.outcomes[witness.outcome as usize],
                ledger.atoms(witness.set),
            );
        }
        Self { atoms: reasons.into_atoms(), action: Some(id), witnesses }
    }
}
