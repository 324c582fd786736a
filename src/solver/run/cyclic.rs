//! What the cyclic phase keeps besides the round under way. Its sets are tentative until the last
//! round ends, or until the forward guide has selected a whole group.

use std::collections::VecDeque;

use super::growth::Selection;
use crate::solver::antichain::{Antichain, Basis, Rounds};
use crate::solver::sets::record::Chooser;
use crate::solver::sets::{Context, Ledger, SetId};
use crate::task::State;

pub struct Cyclic {
    pub rounds: Rounds,
    /// The forward guide's sets.
    pub sure: Basis,
    /// Those of its last group that are yet to be selected, one in each iteration.
    pub group: VecDeque<SetId>,
    /// Every selection, in order.
    pub selected: Vec<SetId>,
    /// The sets whose states are all cyclic, in order of rank.
    pub proved: Vec<SetId>,
}

impl Cyclic {
    pub fn new() -> Self {
        Self {
            rounds: Rounds::default(),
            sure: Basis::new(),
            group: VecDeque::new(),
            selected: Vec::new(),
            proved: Vec::new(),
        }
    }

    pub fn select_from_group(&mut self, cx: &Context, ledger: &mut Ledger) -> Option<Selection> {
        let set = self.group.pop_front()?;
        self.sure.extend(cx, ledger, set);
        if self.group.is_empty() {
            self.proved.extend(&self.sure.selected()[self.proved.len()..]);
        }
        Some(Selection { set, chooser: Chooser::Guide })
    }

    /// Ends a round whose basis is closed. The last one's sets rank behind the guide's.
    pub fn end_round(&mut self, cx: &Context, ledger: &mut Ledger, current: &mut Antichain) {
        self.rounds.end(cx, ledger, current);
        if current.is_closed() {
            let earlier = self.proved.len() as u32;
            current.basis.selected().iter().for_each(|&set| ledger.postpone(set, earlier));
            self.proved.extend(current.basis.selected());
        }
    }

    /// What is known of `state` while the rounds go on.
    pub fn knows(&self, cx: &Context, state: &State) -> Option<bool> {
        if self.sure.cover(cx, state).is_some_and(|set| Some(&set) <= self.proved.last()) {
            return Some(true);
        }
        self.rounds.have_lost(cx, state).then_some(false)
    }
}
