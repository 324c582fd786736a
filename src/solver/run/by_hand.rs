//! Choices from outside: the interventions of the options or the page, and the replay of a trace.
//!
//! However a set is named, it is first found in the pool and then selected by [`PhaseRun::pick`].

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::growth::Selection;
use super::keys;
use super::options::Intervention;
use super::phase_run::PhaseRun;
use super::phases::Phases;
use super::replay::Replayed;
use crate::policy::Phase;
use crate::solver::key::{Key, KeyError};
use crate::solver::sets::{Context, Ledger, SetId, SetStatus};
use crate::task::AtomId;

#[derive(Default)]
pub struct ByHand {
    interventions: VecDeque<Intervention>,
    pub replay: VecDeque<Replayed>,
}

impl ByHand {
    pub fn plan(&mut self, choice: Intervention) -> Result<(), KeyError> {
        if let Intervention::Key { key, .. } = &choice {
            Key::parse(key)?;
        }
        let place =
            self.interventions.partition_point(|other| other.iteration() <= choice.iteration());
        self.interventions.insert(place, choice);
        Ok(())
    }

    /// The intervention for the iteration that is about to begin. It waits for the phase's first
    /// candidates.
    pub fn take_due(&mut self, ledger: &Ledger, run: &PhaseRun) -> Option<Intervention> {
        let next = self.interventions.front()?;
        let is_ready = run.antichain().pool.size() > 0 || run.antichain().basis.size() > 0;
        (is_ready && next.iteration() <= ledger.now()).then(|| self.interventions.pop_front())?
    }

    /// Selects the next set of the replay, if it is due. At one that is no candidate, the replay ends.
    pub fn replay_due(
        &mut self,
        cx: &Context,
        ledger: &mut Ledger,
        phases: &mut Phases,
    ) -> Option<Selection> {
        let is_due = self.replay.front()?.iteration <= ledger.now();
        let next = is_due.then(|| self.replay.pop_front())??;
        let run = phases.begin(cx, ledger, next.phase);
        let set = next.pool(cx, ledger, &mut run.shared.growth.antichain);
        let selection = set.and_then(|set| run.pick(cx, ledger, set));
        if selection.is_none() {
            self.replay.clear();
        }
        selection
    }
}

/// Carries out an intervention in the phase at work.
pub fn apply(
    cx: &Context,
    ledger: &mut Ledger,
    phases: &mut Phases,
    phase: Phase,
    choice: Intervention,
) -> Option<Selection> {
    // Where phases take turns, a pick need not fall in a turn of its own.
    let others = phases.list().iter().copied().filter(|&other| phases.race() && other != phase);
    let mut runs = [phase].into_iter().chain(others).filter_map(|phase| phases.get(phase));
    let set = match choice {
        Intervention::Pick { set, .. } => {
            runs.find(|run| run.antichain().owns(ledger, set)).map(|_| set)?
        }
        Intervention::Select { atoms, .. } => {
            runs.find_map(|run| named(cx, ledger, run, &atoms))?
        }
        Intervention::Key { key, .. } => {
            let key =
                keys::own_key(&phases.options, phase, &key).expect("the key was parsed before");
            phases.begin(cx, ledger, phase).shared.growth.change_key(cx, ledger, key);
            return None;
        }
    };
    phases.get_mut(ledger.view(set).phase)?.pick(cx, ledger, set)
}

/// The pooled set whose atoms have just these names.
fn named(cx: &Context, ledger: &Ledger, run: &PhaseRun, names: &[String]) -> Option<SetId> {
    let names: FxHashSet<&str> = names.iter().map(String::as_str).collect();
    let atoms = cx.task.variables.atoms().filter(|&atom| names.contains(cx.task.atom_name(atom)));
    let atoms: Vec<AtomId> = atoms.collect();
    run.antichain()
        .pool
        .twin(ledger, &atoms)
        .filter(|&set| atoms.len() == names.len() && ledger.status(set) == SetStatus::Pooled)
}
