//! What one phase is asked: whether a state wins in it.

use crate::solver::sets::record::Event;
use crate::solver::sets::{Context, Ledger, SetId};
use crate::task::State;

pub struct Question {
    /// Cut down to its read atoms.
    pub state: State,
    pub is_initial: bool,
    /// The set that play was meant to reach, where another outcome led to the state. While there is
    /// one, the scout looks for a way back to it, and the guide waits.
    pub expected: Option<SetId>,
    pub answer: Option<bool>,
    /// Whether a candidate that covers the state goes before all others, and the one that does.
    pub stops_early: bool,
    pub urgent: Option<SetId>,
}

impl Question {
    /// About no state yet.
    pub fn new(cx: &Context, stops_early: bool) -> Self {
        Self {
            state: cx.read.clone(),
            is_initial: false,
            expected: None,
            answer: None,
            stops_early,
            urgent: None,
        }
    }

    /// The state, if a regression is to stop at a candidate that covers it.
    pub fn target(&self) -> Option<&State> {
        (self.stops_early && self.answer.is_none()).then_some(&self.state)
    }

    /// Takes note of a set whose states all win.
    pub fn learn(&mut self, ledger: &Ledger, set: SetId) {
        if self.state.contains_all(ledger.atoms(set)) {
            self.answer = Some(true);
        }
    }

    /// Answers no. The reason goes on record if the state is the initial one.
    pub fn refute(&mut self, ledger: &mut Ledger, reason: Event) {
        self.answer = Some(false);
        if self.is_initial {
            ledger.note(|| reason);
        }
    }
}
