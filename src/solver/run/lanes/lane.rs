//! What a lane is, and what it works on.

use std::panic::UnwindSafe;

use crate::policy::Refutation;
use crate::solver::forward::ClosedProbes;
use crate::solver::run::growth::{Growth, Selection};
use crate::solver::run::question::Question;
use crate::solver::sets::{Context, Ledger};
use crate::task::State;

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
}

/// What came of a piece of work.
#[derive(Default)]
pub struct Turn {
    pub selection: Option<Selection>,
    /// Whether the lane is getting nearer to its end, which makes its next turns cheap.
    pub is_nearer: bool,
}

pub trait Lane: Send + UnwindSafe {
    /// The dearer a lane, the less work it gets.
    fn price(&self) -> u64;

    fn is_able(&self, cx: &Context, purpose: Purpose) -> bool;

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
    fn refutes(&self, _state: &State) -> bool {
        false
    }

    /// Adds the evidence for all that it refutes.
    fn certify(&self, _cx: &Context, _refutation: &mut Refutation) {}
}
