//! Proves the verdicts: the initial state wins in the phase of the worst that is possible, and in
//! none before the best.

use super::descent::ProvedPolicy;
use super::refuted::Refuted;
use super::rejection::{Flaw, Rejection};
use crate::policy::{Concept, Phase, Policy, Verdict, Verdicts};
use crate::task::Task;

/// What a policy says of the initial state.
pub struct Claim {
    possible: Verdicts,
    /// The best phase in which it is said to win.
    wins: Option<Phase>,
    /// The worst phase in which it is said not to.
    loses: Option<Phase>,
    /// Whether the policy is said to be complete, and the verdict does not show it already.
    pub asks_for_completeness: bool,
}

impl Claim {
    /// Rejects a claim that nothing could prove of `task`.
    pub fn of(task: &Task, policy: &Policy) -> Result<Self, Rejection> {
        let possible = possible(policy).map_err(|cause| Flaw::Verdict.because(cause))?;
        let phases = policy.concept.phases();
        let wins = phases.iter().copied().find(|phase| Some(phase.verdict()) == possible.worst());
        let loses = phases.iter().copied().take_while(|p| !possible.contains(p.verdict())).last();
        // A policy with the best verdict stays among instructions of its kind, and a losing task
        // has nothing to win.
        let is_settled = [phases[0].verdict(), Verdict::Losing].contains(&policy.verdict);
        let asks_for_completeness = policy.complete && !is_settled;
        if task.ungrounded > 0 && (loses.is_some() || asks_for_completeness) {
            let what =
                loses.map_or("policy_complete".into(), |_| format!("the verdict {possible}"));
            return Err(Flaw::Verdict.because(format!("{what} needs all actions to be grounded")));
        }
        Ok(Self { possible, wins, loses, asks_for_completeness })
    }

    pub fn prove(&self, proved: &ProvedPolicy, refuted: &Refuted) -> Result<(), Rejection> {
        let initial = &proved.task.initial;
        let is_won =
            |&phase: &Phase| proved.task.at(initial).is_goal() || proved.covers(phase, initial);
        let unrefuted = self.loses.filter(|&phase| !refuted.of(phase).holds_reached(initial));
        let gap = match (unrefuted, self.wins.filter(|phase| !is_won(phase))) {
            (Some(phase @ (Phase::Strong | Phase::Cyclic)), _) => {
                format!("the certificate does not show that the initial state is not {phase}")
            }
            (Some(Phase::Weak), _) => {
                "the certificate does not show that the goal is out of reach".to_owned()
            }
            (None, Some(phase)) => format!("no {phase} instruction holds in the initial state"),
            (None, None) => return Ok(()),
        };
        Err(Flaw::Verdict.because(format!("the verdict is {}, but {gap}", self.possible)))
    }
}

/// The verdicts that the policy leaves: some of its concept's, not all, and with no gap.
fn possible(policy: &Policy) -> Result<Verdicts, String> {
    let Policy { concept, verdict, possible, .. } = *policy;
    if concept == Concept::Strong && policy.cyclic.len() + policy.certificate.not_cyclic.len() > 0 {
        return Err("the solution strong has no `cyclic` and no `not_cyclic`".to_owned());
    }
    let all = Verdicts::of(concept);
    let Some((best, worst)) = possible.best().zip(possible.worst()) else {
        return Err("`possible` is empty, but every task has a verdict".to_owned());
    };
    if verdict != possible.verdict() {
        return Err(format!("the verdict is {verdict}, but `possible` says {possible}"));
    }
    if let Some(stray) = possible.iter().find(|&verdict| !all.contains(verdict)) {
        return Err(format!("the solution {concept} has no verdict {stray}"));
    }
    if possible == all {
        return Err("the verdict is unknown, so the file proves nothing".to_owned());
    }
    match all.worse_than(best).at_least(worst).iter().find(|&v| !possible.contains(v)) {
        Some(gap) => Err(format!("`possible` has {best} and {worst}, so it cannot rule out {gap}")),
        None => Ok(possible),
    }
}
