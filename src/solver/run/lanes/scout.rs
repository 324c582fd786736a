//! The lane of the scout, in the weak phase.

use super::lane::{Lane, Purpose, Shared, Turn};
use crate::solver::forward::Scout;
use crate::solver::run::growth::Selection;
use crate::solver::sets::record::Chooser;
use crate::solver::sets::{Context, Ledger};
use crate::task::State;

/// The scout is made at its first turn, which a small task never comes to.
#[derive(Default)]
pub struct ScoutLane(Option<Scout>);

impl Lane for ScoutLane {
    /// As cheap as the guide, which is needed only where there is no path.
    fn price(&self) -> u64 {
        1
    }

    fn is_able(&self, _: &Context, _: &Shared, purpose: Purpose) -> bool {
        purpose == Purpose::Decide && self.0.as_ref().is_none_or(Scout::has_hope)
    }

    fn advance(
        &mut self,
        cx: &mut Context,
        ledger: &mut Ledger,
        shared: &mut Shared,
        _: u64,
    ) -> Turn {
        let (scout, antichain) =
            (self.0.get_or_insert_with(|| Scout::new(cx)), &mut shared.growth.antichain);
        let selection =
            scout.advance(cx, ledger, &antichain.basis, &shared.question.state).map(|proposal| {
                Selection {
                    set: antichain.adopt(cx, ledger, proposal.candidate()),
                    chooser: Chooser::Guide,
                }
            });
        Turn { selection, is_nearer: scout.take_progress() }
    }

    fn aim(&mut self, _: &Context, _: &State) {
        self.0.iter_mut().for_each(Scout::abandon);
    }
}
