//! Algorithm II: each selected set is an instruction with a rank, and those induce a policy.

use crate::policy::Instruction;
use crate::solver::sets::{Ledger, SetId};
use crate::task::State;

/// What serves as a rank. Either falls along every witness, and is 0 for a set that meets the goal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ranking {
    /// The paper's: the set's place among the selections of its phase.
    Selection,
    /// The set's depth, which bounds the steps more tightly.
    Depth,
}

impl Ranking {
    /// `None` for a set that was never selected.
    pub fn rank(self, ledger: &Ledger, set: SetId) -> Option<u32> {
        let (place, view) = (ledger.place(set)?, ledger.view(set));
        Some(if self == Self::Depth || view.action.is_none() { view.depth } else { place })
    }

    /// The instruction set `R` of these selected sets. Those that left the basis belong in it too.
    pub fn instructions(self, ledger: &Ledger, selected: &[SetId]) -> Vec<Instruction> {
        let instruction = |&set: &SetId| {
            let view = ledger.view(set);
            let (action, rank) = (view.action?, self.rank(ledger, set)?);
            Some(Instruction { when: view.atoms.into(), action, rank })
        };
        selected.iter().filter_map(instruction).collect()
    }

    /// The induced policy: the lowest-ranked set that holds in `state`, the first of those that tie.
    pub fn lowest(self, ledger: &Ledger, selected: &[SetId], state: &State) -> Option<SetId> {
        let holding = selected.iter().filter(|&&set| state.contains_all(ledger.atoms(set)));
        holding.copied().min_by_key(|&set| self.rank(ledger, set))
    }
}
