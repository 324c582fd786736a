//! The lane of the forward guide, in the cyclic phase.

use super::lane::{Lane, Purpose, Shared, Turn};
use crate::policy::{Phase, Refutation};
use crate::solver::forward::{CyclicGuide, CyclicResult};
use crate::solver::run::accounts::Activity;
use crate::solver::sets::record::Event;
use crate::solver::sets::{Context, Ledger};
use crate::task::State;

#[derive(Default)]
pub struct CyclicGuideLane {
    /// Made at its first turn, which a small task never comes to.
    guide: Option<CyclicGuide>,
    is_stuck: bool,
}

impl Lane for CyclicGuideLane {
    fn activity(&self) -> Activity {
        Activity::Guide
    }

    /// The cheapest: the rounds must first list the whole weak region, and it need not.
    fn price(&self) -> u64 {
        1
    }

    fn is_able(&self, _: &Context, _: &Shared, purpose: Purpose) -> bool {
        purpose == Purpose::Decide && !self.is_stuck
    }

    fn advance(
        &mut self,
        cx: &mut Context,
        ledger: &mut Ledger,
        shared: &mut Shared,
        _: u64,
    ) -> Turn {
        let guide = self.guide.get_or_insert_with(|| CyclicGuide::new(cx));
        let cyclic = shared.cyclic.as_mut().expect("the phase is the cyclic one");
        match guide.advance(cx, ledger, &cyclic.sure, &shared.question.state) {
            Some(CyclicResult::Group(sets)) => cyclic.group = sets.into(),
            Some(CyclicResult::DeadEnd(states)) => {
                shared.question.refute(ledger, Event::Trapped { phase: Phase::Cyclic, states });
            }
            Some(CyclicResult::Stuck) => self.is_stuck = true,
            None => {}
        }
        Turn { selection: None, is_nearer: guide.take_progress() }
    }

    fn aim(&mut self, _: &Context, _: &State) {
        self.is_stuck = false;
        self.guide.iter_mut().for_each(CyclicGuide::abandon);
    }

    fn refutes(&self, cx: &Context, state: &State) -> bool {
        self.guide.as_ref().is_some_and(|guide| guide.refutes(cx, state))
    }

    fn certify(&self, cx: &Context, _: &[State], layers: &mut Vec<Refutation>) {
        layers.extend(self.guide.iter().flat_map(|guide| guide.layers(cx)));
    }
}
