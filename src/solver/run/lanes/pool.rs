//! The lane of the paper's loop, which alone can close a basis.

use super::lane::{Lane, Purpose, Shared, Turn};
use crate::solver::antichain::{KeyValue, SelectionKey};
use crate::solver::run::accounts::Activity;
use crate::solver::sets::record::Event;
use crate::solver::sets::{Context, Ledger};

pub struct PoolLane {
    /// The paper has all its mutexes before it selects.
    awaits_h2: bool,
    is_last: bool,
    /// The least first key of a set that it has selected.
    least: Option<KeyValue>,
}

impl PoolLane {
    pub fn new(awaits_h2: bool, is_last: bool) -> Self {
        Self { awaits_h2, is_last, least: None }
    }
}

impl Lane for PoolLane {
    fn activity(&self) -> Activity {
        Activity::Pool
    }

    /// Twice the guide's: where the pool does well its key keeps falling, which earns a discount.
    fn price(&self) -> u64 {
        2
    }

    fn delay(&self) -> u64 {
        if self.is_last { u32::MAX.into() } else { 0 }
    }

    fn is_able(&self, cx: &Context, shared: &Shared, _: Purpose) -> bool {
        let awaits_round = shared.cyclic.is_some() && shared.growth.antichain.round == 0;
        !(awaits_round || self.awaits_h2 && cx.is_h2_pending())
    }

    fn advance(
        &mut self,
        cx: &mut Context,
        ledger: &mut Ledger,
        shared: &mut Shared,
        until: u64,
    ) -> Turn {
        let Shared { growth, question, cyclic, .. } = shared;
        if growth.antichain.is_regressing() {
            growth.regress(cx, ledger, question, until);
            return Turn::default();
        }
        let selection = growth.select_least(cx, ledger);
        if growth.antichain.is_closed() {
            match cyclic {
                Some(cyclic) => cyclic.end_round(cx, ledger, &mut growth.antichain),
                None => _ = question.answer.get_or_insert(false),
            }
            if growth.antichain.is_closed() {
                ledger.note(|| Event::Closed { phase: growth.antichain.phase });
            }
            shared.review(cx);
            return Turn::default();
        }
        let key = selection.map(|made| growth.first_key().value(ledger.facts(made.set)));
        let is_nearer = key.is_some_and(|key| self.least.is_none_or(|least| key < least));
        if is_nearer {
            self.least = key;
        }
        Turn { selection, is_nearer }
    }
}
