//! Live lists: for each outcome, the regressed sets of the basis that it can lead into.

use rustc_hash::FxHashMap;

use crate::analysis::OutcomeId;
use crate::solver::sets::{Context, Ledger, SetId, SetStatus};
use crate::task::ActionId;

/// An action with more outcomes remembers one whose list was empty.
const MANY_OUTCOMES: u32 = 64;

/// Only actions with several outcomes have lists, and only under the universal preimage:
/// elsewhere a candidate has one witness. Removed sets leave a list when it is next tidied.
#[derive(Default)]
pub struct LiveLists {
    lists: FxHashMap<OutcomeId, Vec<SetId>>,
    last_empty: FxHashMap<ActionId, u32>,
}

impl LiveLists {
    #[inline]
    pub fn of(&self, outcome: OutcomeId) -> &[SetId] {
        self.lists.get(&outcome).map_or(&[], Vec::as_slice)
    }

    pub fn push(&mut self, outcome: OutcomeId, set: SetId) {
        self.lists.entry(outcome).or_default().push(set);
    }

    /// Whether all outcomes of the action have a set, as `live` has. The search begins at the last
    /// list that was empty, so that filling n lists one by one takes n steps and not n².
    pub fn are_all_live(&mut self, cx: &Context, ledger: &Ledger, live: OutcomeId) -> bool {
        let count = cx.task.action(live.action).outcomes.len() as u32;
        let first = self.last_empty.get(&live.action).copied().unwrap_or(0);
        let empty = (first..count).chain(0..first).filter(|&it| it != live.index).find(|&index| {
            let length = self.tidy(ledger, OutcomeId { index, ..live });
            cx.spend(20 + length);
            length == 0
        });
        if let Some(index) = empty.filter(|_| count > MANY_OUTCOMES) {
            self.last_empty.insert(live.action, index);
        }
        empty.is_none()
    }

    /// Drops removed sets from one list, and returns its new length.
    fn tidy(&mut self, ledger: &Ledger, outcome: OutcomeId) -> usize {
        self.lists.get_mut(&outcome).map_or(0, |list| {
            list.retain(|&set| ledger.status(set) != SetStatus::Removed);
            list.len()
        })
    }

    pub fn retain(&mut self, keep: impl Fn(SetId) -> bool) {
        self.lists.values_mut().for_each(|list| list.retain(|&set| keep(set)));
    }
}
