//! The lane of h², whose pairs prune every later candidate.

use super::lane::{Lane, Purpose, Shared, Turn};
use crate::solver::run::accounts::Activity;
use crate::solver::sets::record::Event;
use crate::solver::sets::{Context, Ledger};

pub struct MutexLane;

impl Lane for MutexLane {
    fn activity(&self) -> Activity {
        Activity::Mutexes
    }

    /// As much as the pool, which is all that gains by it.
    fn price(&self) -> u64 {
        2
    }

    fn is_able(&self, cx: &Context, _: &Shared, _: Purpose) -> bool {
        cx.is_h2_pending()
    }

    fn advance(
        &mut self,
        cx: &mut Context,
        ledger: &mut Ledger,
        _: &mut Shared,
        until: u64,
    ) -> Turn {
        if cx.advance_h2(until - cx.work()) {
            ledger.note(|| {
                let pairs = cx.mutexes.claims().pairs;
                Event::MutexesFound { pairs: pairs.iter().map(|(_, all)| all.len() as u32).sum() }
            });
        }
        Turn::default()
    }
}
