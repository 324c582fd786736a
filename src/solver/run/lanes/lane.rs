//! What a lane is, and what it works on.

use std::panic::UnwindSafe;

use crate::policy::Refutation;
use crate::solver::forward::ClosedProbes;
use crate::solver::run::accounts::Activity;
use crate::solver::run::cyclic::Cyclic;
use crate::solver::run::growth::{Growth, Selection};
use crate::solver::run::question::Question;
use crate::solver::sets::{Context, Ledger};
use crate::task::{AtomId, State};

/// For a lane that a task of a few milliseconds does not need.
pub const LATE: u64 = 12;

/// What a phase is worked on for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// To answer its question.
    Decide,
    /// To empty its pool.
    Close,
}

/// What the lanes of one phase have in common.
pub struct Shared {
    pub growth: Growth,
    pub question: Question,
    pub probes: ClosedProbes,
    /// Only the cyclic phase has this. There `growth` holds the round under way.
    pub cyclic: Option<Cyclic>,
}

impl Shared {
    /// Whether `state`, cut down to its read atoms, is known to be winning or known not to be.
    pub fn knows(&self, cx: &Context, state: &State) -> Option<bool> {
        let antichain = &self.growth.antichain;
        match &self.cyclic {
            Some(cyclic) if !antichain.is_closed() => cyclic.knows(cx, state),
            _ if antichain.basis.cover(cx, state).is_some() => Some(true),
            _ if antichain.is_closed() => Some(false),
            _ => self.probes.refuter(cx, state).map(|_| false),
        }
    }

    /// Answers the question anew, since sets have been proved or lost all at once.
    pub fn review(&mut self, cx: &Context) {
        self.question.answer =
            self.question.answer.or_else(|| self.knows(cx, &self.question.state));
    }
}

/// What came of a piece of work.
#[derive(Default)]
pub struct Turn {
    pub selection: Option<Selection>,
    /// Whether the lane is getting nearer to its end, which makes its next turns cheap.
    pub is_nearer: bool,
}

pub trait Lane: Send + UnwindSafe {
    fn activity(&self) -> Activity;

    /// The dearer a lane, the less work it gets.
    fn price(&self) -> u64;

    /// The turns by which the other lanes start ahead.
    fn delay(&self) -> u64 {
        0
    }

    fn is_able(&self, cx: &Context, shared: &Shared, purpose: Purpose) -> bool;

    /// Does a piece of work, which ends once the count of work reaches `until` or soon after.
    fn advance(
        &mut self,
        cx: &mut Context,
        ledger: &mut Ledger,
        shared: &mut Shared,
        until: u64,
    ) -> Turn;

    /// Another state is in question.
    fn aim(&mut self, _cx: &Context, _state: &State) {}

    /// Whether the lane has shown that `state`, cut down to its read atoms, does not win.
    fn refutes(&self, _cx: &Context, _state: &State) -> bool {
        false
    }

    /// Adds the evidence for some states that it refutes, and perhaps for more. Only the cyclic phase
    /// has more than one layer.
    fn certify(&self, _cx: &Context, _needed: &[State], _layers: &mut Vec<Refutation>) {}

    /// The pairs that its evidence rests on, beyond the run's mutexes.
    fn own_mutexes(&self) -> &[(AtomId, Vec<AtomId>)] {
        &[]
    }
}
