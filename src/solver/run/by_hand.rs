//! Choices from outside: the interventions of the options or the page, and the replay of a trace.
//!
//! Either way a set is first found in the pool and then selected by [`PhaseRun::pick`].

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::accounts::Accounts;
use super::growth::Selection;
use super::keys;
use super::lanes::Purpose;
use super::options::Intervention;
use super::phase_run::PhaseRun;
use super::phases::Phases;
use super::replay::{self, Replayed};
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

    pub fn is_replaying(&self, ledger: &Ledger) -> bool {
        self.replay.front().is_some_and(|next| next.iteration <= ledger.now())
    }

    /// Works towards the next set of the replay. At one that is no candidate, the replay ends.
    pub fn replay(
        &mut self,
        cx: &mut Context,
        ledger: &mut Ledger,
        phases: &mut Phases,
        accounts: &mut Accounts,
        until: u64,
    ) -> Option<Selection> {
        let (selection, goes_on) = match self.replay.front()? {
            next if !phases.list().contains(&next.phase) || phases.is_closed(next.phase) => {
                (None, false)
            }
            next if next.is_of_group() => (None, self.pool_group(cx, ledger, phases).is_some()),
            next if next.phase == Phase::Cyclic && next.round > round(cx, ledger, phases) => {
                // The basis before it is whole by now, so its pool must empty with no selection.
                let phase = phases.first_to_close(cx, ledger, Phase::Cyclic);
                let selection = phases.begin(cx, ledger, phase).advance(
                    cx,
                    ledger,
                    accounts,
                    Purpose::Close,
                    until,
                );
                (selection, selection.is_none())
            }
            _ => {
                let next = self.replay.pop_front()?;
                let (turn_work, run) =
                    (phases.pace.turn_work, phases.begin(cx, ledger, next.phase));
                let set = next.pool(cx, ledger, &mut run.shared.growth.antichain);
                let selection = set.and_then(|set| run.pick(cx, ledger, set));
                // Under `auto` no lane has a turn meanwhile, so the set would never be regressed.
                run.shared.growth.antichain.regress(cx, ledger, cx.work() + turn_work, None);
                (selection, selection.is_some())
            }
        };
        if !goes_on {
            self.replay.clear();
        }
        selection
    }

    /// A group ends once all the witnesses of its sets have come.
    fn pool_group(&mut self, cx: &Context, ledger: &mut Ledger, phases: &mut Phases) -> Option<()> {
        let (mut group, mut last) = (Vec::new(), ledger.now());
        while ledger.now() + group.len() as u32 <= last {
            let next = self.replay.pop_front().filter(Replayed::is_of_group)?;
            last = next.witnesses.iter().fold(last, |last, &at| last.max(at));
            group.push(next);
        }
        let cyclic = phases.begin(cx, ledger, Phase::Cyclic).shared.cyclic.as_mut()?;
        replay::pool_group(cx, ledger, cyclic, &group)
    }
}

/// The round under way, which is the first as soon as the weak phase has closed.
fn round(cx: &Context, ledger: &mut Ledger, phases: &mut Phases) -> u32 {
    phases.first_to_close(cx, ledger, Phase::Cyclic);
    phases.get(Phase::Cyclic).map_or(0, |run| run.antichain().round)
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
