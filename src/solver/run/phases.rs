//! The phases of a run. Each begins when it is first needed.

use super::growth::Growth;
use super::keys;
use super::options::Options;
use super::phase_run::PhaseRun;
use crate::policy::{ByPhase, Phase};
use crate::solver::antichain::Ranking;
use crate::solver::key::{Key, KeyError, Order, Steering};
use crate::solver::sets::{Context, Ledger, SetId};
use crate::task::State;

/// The work of one turn under `auto`. The first is enough for the pool to finish a classroom task.
const TURN_WORK: u64 = 200_000;

pub struct Phases {
    /// Without the interventions.
    pub options: Options,
    pub turn_work: u64,
    keys: ByPhase<Vec<Key>>,
    runs: ByPhase<Option<PhaseRun>>,
}

impl Phases {
    pub fn new(options: &Options) -> Result<Self, KeyError> {
        let mut keys = ByPhase::<Vec<Key>>::default();
        for phase in Phase::ALL {
            keys[phase] = keys::keys(options, phase)?;
        }
        let options = Options { interventions: Vec::new(), ..options.clone() };
        Ok(Self { options, turn_work: TURN_WORK, keys, runs: ByPhase::default() })
    }

    /// Drops the phases that have begun.
    pub fn restart(&mut self, turn_work: u64) {
        (self.turn_work, self.runs) = (turn_work, ByPhase::default());
    }

    /// The phases whose regions are asked for, best first.
    pub fn list(&self) -> &'static [Phase] {
        &Phase::ALL
    }

    pub fn get(&self, phase: Phase) -> Option<&PhaseRun> {
        self.runs[phase].as_ref()
    }

    pub fn begin(&mut self, cx: &Context, ledger: &Ledger, phase: Phase) -> &mut PhaseRun {
        let Self { options, turn_work, keys, runs } = self;
        runs[phase].get_or_insert_with(|| {
            let is_recorded = ledger.record().is_some();
            let order = Order::new(cx, phase.preimage(), keys[phase].clone(), is_recorded);
            let steering = Steering::new(order, keys::steering_rules(options, phase));
            PhaseRun::new(cx, options, Growth::new(cx, phase, steering, *turn_work), *turn_work)
        })
    }

    pub fn is_closed(&self, phase: Phase) -> bool {
        self.get(phase).is_some_and(|run| run.antichain().is_closed())
    }

    /// Every set that the phase has selected, in that order, with those that were removed since.
    pub fn selected(&self, phase: Phase) -> &[SetId] {
        self.get(phase).map_or(&[], |run| run.antichain().basis.selected())
    }

    pub fn ranking(&self, phase: Phase) -> Ranking {
        keys::ranking(&self.options, phase)
    }

    /// The set of the phase's instruction that is played in `state`.
    pub fn lowest(&self, ledger: &Ledger, phase: Phase, state: &State) -> Option<SetId> {
        self.ranking(phase).lowest(ledger, self.selected(phase), state)
    }
}
