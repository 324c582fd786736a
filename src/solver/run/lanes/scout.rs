//! The lanes of the scouts, in the strong and the weak phase.

use super::lane::{LATE, Lane, Purpose, Shared, Turn};
use crate::solver::forward::Scout;
use crate::solver::run::accounts::Activity;
use crate::solver::run::growth::Selection;
use crate::solver::sets::record::Chooser;
use crate::solver::sets::{Context, Ledger};
use crate::task::State;

pub struct ScoutLane {
    is_stepwise: bool,
    /// Made at its first turn, which a small task never comes to.
    scout: Option<Scout>,
}

impl ScoutLane {
    pub fn new(is_stepwise: bool) -> Self {
        Self { is_stepwise, scout: None }
    }
}

impl Lane for ScoutLane {
    fn activity(&self) -> Activity {
        Activity::Scout
    }

    /// As cheap as the guide, which is needed only where there is no path.
    fn price(&self) -> u64 {
        1
    }

    fn delay(&self) -> u64 {
        LATE
    }

    fn is_able(&self, _: &Context, shared: &Shared, purpose: Purpose) -> bool {
        let waits = self.is_stepwise && shared.question.expected.is_some();
        purpose == Purpose::Decide && !waits && self.scout.as_ref().is_none_or(Scout::has_hope)
    }

    fn advance(
        &mut self,
        cx: &mut Context,
        ledger: &mut Ledger,
        shared: &mut Shared,
        _: u64,
    ) -> Turn {
        let (antichain, question) = (&mut shared.growth.antichain, &mut shared.question);
        let make = if self.is_stepwise { Scout::stepwise } else { Scout::new };
        let scout = self.scout.get_or_insert_with(|| make(cx, antichain.phase.preimage()));
        let proposal =
            scout.advance(cx, ledger, &antichain.basis, &question.state, &mut question.expected);
        let selection = proposal.map(|proposal| Selection {
            set: antichain.adopt(cx, ledger, proposal.candidate()),
            chooser: Chooser::Guide,
        });
        Turn { selection, is_nearer: scout.take_progress() }
    }

    fn aim(&mut self, _: &Context, _: &State) {
        self.scout.iter_mut().for_each(Scout::abandon);
    }
}
