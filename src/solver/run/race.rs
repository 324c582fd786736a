//! Which phase works on a state, where several could each rule out a verdict.
//!
//! The paper's strategies take them one after another. Under `auto` they take turns, so that an
//! easy answer never waits for a hard one.

use super::lanes::Purpose;
use super::phases::Phases;
use super::request::Asker;
use super::turns::Turns;
use crate::policy::{ByPhase, Concept, Phase};
use crate::solver::sets::{Context, Ledger};

/// In the order of their first turns, in which a classroom task goes through all phases by the pools.
const ENTRANTS: [(Phase, Purpose); 4] = [
    (Phase::Strong, Purpose::Decide),
    (Phase::Weak, Purpose::Close),
    (Phase::Cyclic, Purpose::Decide),
    (Phase::Weak, Purpose::Decide),
];

fn price(concept: Concept, (phase, purpose): (Phase, Purpose)) -> u64 {
    match (phase, purpose) {
        // Where it only helps, the strong phase pays off on few tasks, and is then very quick.
        (Phase::Strong, _) if concept == Concept::Cyclic => 4,
        (Phase::Strong | Phase::Cyclic, _) => 1,
        // The whole weak basis, which the rounds start from, is huge on all but small tasks.
        (Phase::Weak, Purpose::Close) => 8,
        // It only gives a run that meets a limit something to keep.
        (Phase::Weak, Purpose::Decide) => 16,
    }
}

/// The dear entrants mostly pay off soon or never. So their prices rise by as much again each time
/// that the race's work doubles past this.
const EARLY_WORK: u64 = 100_000_000;

pub struct Race {
    turns: Turns,
    work: u64,
}

impl Race {
    pub fn new(phases: &Phases) -> Self {
        let prices = ENTRANTS.map(|entrant| price(phases.concept, entrant));
        Self { turns: Turns::new(prices, phases.pace.turn_work), work: 0 }
    }

    /// Whose turn it is. Some phase is `open`.
    pub fn next(
        &mut self,
        cx: &Context,
        ledger: &mut Ledger,
        phases: &mut Phases,
        open: &ByPhase<bool>,
        asker: Asker,
    ) -> (Phase, Purpose) {
        let awaits_round =
            open[Phase::Cyclic] && phases.first_to_close(cx, ledger, Phase::Cyclic) == Phase::Weak;
        let is_able = |entrant: usize| match ENTRANTS[entrant] {
            (Phase::Strong, _) => open[Phase::Strong],
            (Phase::Cyclic, purpose) => {
                open[Phase::Cyclic]
                    && phases.get(Phase::Cyclic).is_some_and(|run| run.is_able(cx, purpose))
            }
            (Phase::Weak, Purpose::Close) => awaits_round,
            (Phase::Weak, Purpose::Decide) => {
                open[Phase::Weak] && (asker == Asker::Verdict || !open[Phase::Cyclic])
            }
        };
        ENTRANTS[self
            .turns
            .next(is_able)
            .expect("an open phase can work, or the one that it waits for")]
    }

    /// Counts the work of the phase whose turn it is. None is ever favoured, so a phase delays
    /// another by no more than its share.
    pub fn charge(&mut self, work: u64) {
        self.work += work;
        let rise = if self.turns.price() > 1 { (1 + self.work / EARLY_WORK).ilog2() } else { 0 };
        self.turns.charge(work * u64::from(1 + rise));
    }
}
