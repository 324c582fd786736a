//! Live lists: for each outcome, the regressed sets of the basis that it can lead into.

use rustc_hash::FxHashMap;

use crate::analysis::OutcomeId;
use crate::solver::sets::{Ledger, SetId, SetStatus};

/// Only actions with several outcomes have lists, and only under the universal preimage:
/// elsewhere a candidate has one witness. Removed sets leave a list when it is next tidied.
#[derive(Default)]
pub struct LiveLists(FxHashMap<OutcomeId, Vec<SetId>>);

impl LiveLists {
    #[inline]
    pub fn of(&self, outcome: OutcomeId) -> &[SetId] {
        self.0.get(&outcome).map_or(&[], Vec::as_slice)
    }

    pub fn push(&mut self, outcome: OutcomeId, set: SetId) {
        self.0.entry(outcome).or_default().push(set);
    }

    /// Drops removed sets from one list, and returns its new length.
    pub fn tidy(&mut self, ledger: &Ledger, outcome: OutcomeId) -> usize {
        self.0.get_mut(&outcome).map_or(0, |list| {
            list.retain(|&set| ledger.status(set) != SetStatus::Removed);
            list.len()
        })
    }

    pub fn retain(&mut self, keep: impl Fn(SetId) -> bool) {
        self.0.values_mut().for_each(|list| list.retain(|&set| keep(set)));
    }
}
