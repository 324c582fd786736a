//! The lane of the forward guide, in the strong and the weak phase.

use super::lane::{Lane, Purpose, Shared, Turn};
use crate::policy::{Preimage, Refutation};
use crate::solver::forward::{Guide, GuideResult, Knowledge};
use crate::solver::run::accounts::Activity;
use crate::solver::run::growth::Selection;
use crate::solver::sets::record::{Chooser, Event};
use crate::solver::sets::{Context, Ledger};
use crate::task::State;

/// The guide is made at its first turn, which a small task never comes to.
#[derive(Default)]
pub struct GuideLane(Option<Guide>);

impl Lane for GuideLane {
    fn activity(&self) -> Activity {
        Activity::Guide
    }

    /// The cheapest: it can both prove and refute, and looks only at what the state can reach.
    fn price(&self) -> u64 {
        1
    }

    fn is_able(&self, _: &Context, shared: &Shared, purpose: Purpose) -> bool {
        purpose == Purpose::Decide && shared.question.expected.is_none()
    }

    fn advance(
        &mut self,
        cx: &mut Context,
        ledger: &mut Ledger,
        shared: &mut Shared,
        _: u64,
    ) -> Turn {
        let Shared { growth, question, probes, .. } = shared;
        let phase = growth.antichain.phase;
        let guide =
            self.0.get_or_insert_with(|| Guide::new(cx, phase.preimage() == Preimage::Universal));
        let known = Knowledge { cx, ledger, basis: &growth.antichain.basis, probes };
        let result = guide.advance(known, &question.state);
        let is_nearer = guide.take_progress() || result.is_some();
        let selection = result.and_then(|result| match result {
            GuideResult::Proposal(proposal) => {
                let set = growth.antichain.adopt(cx, ledger, proposal.candidate());
                Some(Selection { set, chooser: Chooser::Guide })
            }
            GuideResult::Trap(states) => {
                question.refute(ledger, Event::Trapped { phase, states });
                None
            }
        });
        Turn { selection, is_nearer }
    }

    fn aim(&mut self, _: &Context, _: &State) {
        self.0.iter_mut().for_each(Guide::abandon);
    }

    fn refutes(&self, _: &Context, state: &State) -> bool {
        self.0.as_ref().is_some_and(|guide| guide.refutes(state))
    }

    fn certify(&self, cx: &Context, _: &[State], layers: &mut Vec<Refutation>) {
        self.0.iter().for_each(|guide| guide.certify(cx, &mut layers[0]));
    }
}
