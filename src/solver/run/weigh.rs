//! Hands any set to a key of a run, even a set that the run never built.

use super::solver::Solver;
use crate::policy::Phase;
use crate::solver::key::{KeyExplanation, SetFacts};

impl Solver {
    /// What the phase's key with this number, as it stood at an iteration, makes of a set.
    pub fn weigh(&self, phase: Phase, key: u32, at: u32, set: SetFacts) -> Option<KeyExplanation> {
        let epoch = self.phases.get(phase)?.shared.growth.steering.order.at(at);
        Some(epoch.keys.get(key as usize)?.explain(set))
    }
}
