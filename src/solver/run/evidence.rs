//! A run's policy: its instructions, and the certificate of what it has proved.

use super::agenda::Proved;
use super::phase_run::PhaseRun;
use super::phases::Phases;
use crate::policy::{Certificate, Closure, Phase, Policy, Refutation, Verdict};
use crate::solver::sets::{Context, Ledger};

pub fn policy(cx: &Context, ledger: &Ledger, phases: &Phases, proved: Proved) -> Policy {
    let instructions = |phase| phases.ranking(phase).instructions(ledger, phases.selected(phase));
    Policy {
        verdict: proved.verdict,
        complete: proved.complete,
        strong: instructions(Phase::Strong),
        weak: instructions(Phase::Weak),
        certificate: certificate(cx, ledger, phases, proved),
    }
}

fn certificate(cx: &Context, ledger: &Ledger, phases: &Phases, proved: Proved) -> Certificate {
    let of_phase = |phase, is_needed: bool| {
        let run = phases.get(phase).filter(|_| is_needed);
        run.map(|run| refutation(cx, ledger, run)).unwrap_or_default()
    };
    let is_weak = proved.verdict == Verdict::Weak;
    let not_strong = of_phase(Phase::Strong, is_weak);
    let not_weak =
        of_phase(Phase::Weak, proved.verdict == Verdict::Losing || is_weak && proved.complete);
    // A trap holds without mutexes; a closure is closed only up to them.
    let has_closure = !not_strong.closures.is_empty() || !not_weak.closures.is_empty();
    let mutexes = if has_closure { cx.mutexes.claims() } else { Default::default() };
    Certificate { mutexes, not_strong, not_weak }
}

/// The evidence for every state that is known not to be winning in a phase.
fn refutation(cx: &Context, ledger: &Ledger, run: &PhaseRun) -> Refutation {
    let mut refutation = Refutation::default();
    if run.antichain().is_closed() {
        let sets = run.antichain().basis.members(ledger).map(|set| ledger.view(set));
        let sets = sets.filter(|set| set.action.is_none()).map(|set| set.atoms.to_vec()).collect();
        refutation.closures.push(Closure { with_instructions: true, sets });
    } else {
        refutation.closures.extend(run.shared.probes.closures());
        run.lanes.iter().for_each(|lane| lane.certify(cx, &mut refutation));
    }
    refutation
}
