//! The lane of the goal probes.

use super::lane::{Lane, Purpose, Shared, Turn};
use crate::solver::forward::Probes;
use crate::solver::run::accounts::Activity;
use crate::solver::sets::record::Event;
use crate::solver::sets::{Context, Ledger};
use crate::task::State;

pub struct ProbeLane(Probes);

impl ProbeLane {
    pub fn new(cx: &Context) -> Self {
        Self(Probes::new(&cx.task.goal))
    }
}

impl Lane for ProbeLane {
    fn activity(&self) -> Activity {
        Activity::Probes
    }

    /// The dearest: a probe can only refute, so on a strong task all its work is lost.
    fn price(&self) -> u64 {
        4
    }

    fn is_able(&self, _: &Context, _: &Shared, purpose: Purpose) -> bool {
        purpose == Purpose::Decide && self.0.has_hope()
    }

    fn advance(
        &mut self,
        cx: &mut Context,
        ledger: &mut Ledger,
        shared: &mut Shared,
        until: u64,
    ) -> Turn {
        let Shared { growth, question, probes, .. } = shared;
        self.0.advance(cx, &question.state, growth.first_key(), until, probes);
        if let Some(atom) = probes.refuter(cx, &question.state) {
            question.refute(ledger, Event::AtomRefuted { atom });
        }
        Turn::default()
    }

    fn aim(&mut self, cx: &Context, state: &State) {
        self.0.aim(cx, state);
    }
}
