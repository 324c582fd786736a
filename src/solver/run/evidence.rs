//! A run's policy: its instructions, and the certificate of what it has proved.

use rustc_hash::FxHashSet;

use super::agenda::{Agenda, Proved};
use super::options::Strategy;
use super::phase_run::PhaseRun;
use super::phases::Phases;
use crate::policy::{
    ByPhase, Certificate, Closure, Concept, Figures, Instruction, MutexClaims, Phase, Policy,
    Refutation, Verdict,
};
use crate::solver::sets::{Context, Draft, Ledger, SetId};
use crate::task::State;

pub fn policy(cx: &Context, ledger: &Ledger, phases: &Phases, agenda: &Agenda) -> Policy {
    let Proved { possible, complete, .. } = agenda.proved;
    let mut lists = instructions(cx, ledger, phases, agenda.proved);
    let mut list = |phase| std::mem::take(&mut lists[phase]);
    Policy {
        concept: phases.concept,
        verdict: possible.verdict(),
        possible,
        complete,
        figures: Figures::default(),
        strong: list(Phase::Strong),
        cyclic: list(Phase::Cyclic),
        weak: list(Phase::Weak),
        certificate: cx.for_free(|| of_verdict(cx, ledger, phases, agenda)),
    }
}

pub fn instructions(
    cx: &Context,
    ledger: &Ledger,
    phases: &Phases,
    proved: Proved,
) -> ByPhase<Vec<Instruction>> {
    let (concept, options, verdict) = (phases.concept, &phases.options, proved.possible.verdict());
    let is_whole = concept == Concept::Strong || !options.switches.early_stop;
    let is_lean = !is_whole
        && concept == Concept::Cyclic
        && verdict == Verdict::Cyclic
        && options.strategy == Strategy::Auto;
    let needed = is_lean.then(|| needed(cx, ledger, phases));
    ByPhase::new(|phase| {
        // Play never comes to a state with a worse verdict than a strong or cyclic start.
        let is_played = |set: &SetId| match &needed {
            Some(needed) => needed.contains(set),
            None => {
                is_whole
                    || proved.possible.worse_than(phase.verdict()).best().is_some()
                    || proved.possible.contains(phase.verdict())
            }
        };
        let sets: Vec<SetId> = phases.proved(phase).iter().copied().filter(is_played).collect();
        phases.ranking(phase).instructions(ledger, &sets)
    })
}

/// A set that covers the initial state, its witnesses, theirs, and so on.
fn needed(cx: &Context, ledger: &Ledger, phases: &Phases) -> FxHashSet<SetId> {
    let root = Phase::Cyclic
        .and_better()
        .iter()
        .find_map(|&phase| phases.lowest(ledger, phase, &cx.initial));
    let (mut needed, mut open) = (FxHashSet::default(), Vec::from_iter(root));
    let mut draft = Draft::new(cx.task.atom_count());
    while let Some(set) = open.pop() {
        if !needed.insert(set) {
            continue;
        }
        let own = ledger.view(set);
        for witness in own.witnesses {
            if ledger.view(witness.set).round == own.round {
                open.push(witness.set);
            } else if let Some(last) = phases.get(own.phase).map(PhaseRun::antichain) {
                // The last round covers each set of the one before.
                draft.replace(ledger.atoms(witness.set));
                open.extend(cx.for_free(|| last.basis.cover(cx, &draft)));
            }
        }
    }
    needed
}

fn of_verdict(cx: &Context, ledger: &Ledger, phases: &Phases, agenda: &Agenda) -> Certificate {
    let (proved, mut is_wanted) = (agenda.proved, ByPhase::<bool>::default());
    let (verdict, best) = (proved.possible.verdict(), proved.possible.best());
    is_wanted[Phase::Cyclic] = best == Some(Verdict::Weak);
    // A state that is not cyclic is not strong.
    is_wanted[Phase::Strong] = match best {
        Some(Verdict::Cyclic) => true,
        Some(Verdict::Weak) => proved.complete || phases.concept == Concept::Strong,
        _ => false,
    };
    is_wanted[Phase::Weak] =
        verdict == Verdict::Losing || verdict == Verdict::Weak && proved.complete;
    certificate(cx, ledger, phases, is_wanted, &|phase| agenda.refuted(cx, phases, phase))
}

/// The evidence of the phases that are wanted, which holds at least the states that each `needs`.
pub fn certificate(
    cx: &Context,
    ledger: &Ledger,
    phases: &Phases,
    is_wanted: ByPhase<bool>,
    needs: &dyn Fn(Phase) -> Vec<State>,
) -> Certificate {
    let layers = |phase, is_needed: bool| {
        let run =
            phases.get(phase).filter(|_| is_needed && phases.concept.phases().contains(&phase));
        run.map(|run| refutation(cx, ledger, run, || needs(phase))).unwrap_or_default()
    };
    let not_cyclic = layers(Phase::Cyclic, is_wanted[Phase::Cyclic]);
    let has_rounds = not_cyclic.iter().any(|layer| !layer.closures.is_empty());
    let not_strong = layers(Phase::Strong, is_wanted[Phase::Strong]).pop().unwrap_or_default();
    let not_weak =
        layers(Phase::Weak, has_rounds || is_wanted[Phase::Weak]).pop().unwrap_or_default();
    // Closures and counts hold only up to the mutexes, and so do the cyclic guide's dead ends.
    let rests_on_mutexes = |own: &Refutation| own.closures.len() + own.counts.len() > 0;
    let mut mutexes = MutexClaims::default();
    if rests_on_mutexes(&not_strong) || rests_on_mutexes(&not_weak) || !not_cyclic.is_empty() {
        mutexes = cx.mutexes.claims();
        let lanes =
            Phase::ALL.into_iter().filter_map(|phase| phases.get(phase)).flat_map(|run| &run.lanes);
        mutexes.pairs.extend(lanes.flat_map(|lane| lane.own_mutexes()).cloned());
    }
    Certificate { mutexes, not_strong, not_cyclic, not_weak }
}

/// The evidence that states do not win in a phase, in layers. It holds at least the `needed` ones.
fn refutation(
    cx: &Context,
    ledger: &Ledger,
    run: &PhaseRun,
    needed: impl FnOnce() -> Vec<State>,
) -> Vec<Refutation> {
    let layer = |closures| Refutation { closures, ..Refutation::default() };
    let atoms = |set: SetId| ledger.atoms(set).to_vec();
    let mut layers = match &run.shared.cyclic {
        Some(cyclic) => {
            let closure = |basis: &Vec<SetId>| Closure {
                with_instructions: false,
                sets: basis.iter().copied().map(atoms).collect(),
            };
            cyclic.rounds.ended.iter().map(|basis| layer(vec![closure(basis)])).collect()
        }
        None if run.antichain().is_closed() => {
            let goals = run
                .antichain()
                .basis
                .members(ledger)
                .filter(|&set| ledger.view(set).action.is_none());
            vec![layer(vec![Closure { with_instructions: true, sets: goals.map(atoms).collect() }])]
        }
        None => vec![layer(run.shared.probes.closures().collect())],
    };
    if !run.antichain().is_closed() {
        let mut needed = needed();
        needed.retain(|state| run.shared.knows(cx, state).is_none());
        for lane in &run.lanes {
            let own: Vec<_> = needed.extract_if(.., |state| lane.refutes(cx, state)).collect();
            lane.certify(cx, &own, &mut layers);
        }
    }
    layers
}
