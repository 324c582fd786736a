//! Proves the verdict: the initial state wins in its phase, and in no better one.

use super::descent::Plan;
use super::refuted::Refuted;
use super::rejection::{Flaw, Rejection};
use crate::policy::{Phase, Verdict};

pub fn prove(plan: &Plan, refuted: &Refuted) -> Result<(), Rejection> {
    let (initial, verdict) = (&plan.task.initial, plan.policy.verdict);
    let wins = |phase| plan.task.at(initial).is_goal() || plan.covers(phase, initial);
    let gap = match verdict {
        Verdict::Strong if !wins(Phase::Strong) => {
            "no strong instruction holds in the initial state"
        }
        Verdict::Weak if !refuted.of(Phase::Strong).contains(initial) => {
            "the certificate does not show that the initial state is not strong"
        }
        Verdict::Weak if !wins(Phase::Weak) => "no weak instruction holds in the initial state",
        Verdict::Losing if !refuted.of(Phase::Weak).contains(initial) => {
            "the certificate does not show that the goal is out of reach"
        }
        Verdict::Strong | Verdict::Weak | Verdict::Losing | Verdict::Unknown => return Ok(()),
    };
    Err(Flaw::Verdict.because(format!("the verdict is {verdict}, but {gap}")))
}
