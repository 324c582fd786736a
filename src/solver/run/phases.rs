//! The phases of a run. Each begins when it is first needed.

use super::growth::Growth;
use super::keys;
use super::options::{Options, Strategy};
use super::phase_run::PhaseRun;
use super::turns::Pace;
use crate::policy::{ByPhase, Concept, Phase};
use crate::solver::antichain::{Ranking, Rounds};
use crate::solver::key::{Key, KeyError, Order, Steering};
use crate::solver::sets::{Context, Ledger, SetId};
use crate::task::State;

pub struct Phases {
    /// Without the interventions.
    pub options: Options,
    pub concept: Concept,
    pub pace: Pace,
    keys: ByPhase<Vec<Key>>,
    runs: ByPhase<Option<PhaseRun>>,
}

impl Phases {
    pub fn new(options: &Options, concept: Concept) -> Result<Self, KeyError> {
        let mut keys = ByPhase::<Vec<Key>>::default();
        for phase in Phase::ALL {
            keys[phase] = keys::keys(options, phase)?;
        }
        let options = Options { interventions: Vec::new(), ..options.clone() };
        Ok(Self { options, concept, pace: Pace::default(), keys, runs: ByPhase::default() })
    }

    /// Drops the phases that have begun.
    pub fn restart(&mut self, pace: Pace) {
        (self.pace, self.runs) = (pace, ByPhase::default());
    }

    /// The phases that may get work, best first.
    pub fn list(&self) -> &'static [Phase] {
        let is_helped =
            self.options.strategy == Strategy::Auto && self.options.switches.strong_turns;
        if self.concept == Concept::Cyclic && is_helped {
            &Phase::ALL
        } else {
            self.concept.phases()
        }
    }

    /// Whether several phases take turns on one state.
    pub fn race(&self) -> bool {
        self.options.strategy == Strategy::Auto && self.concept != Concept::Strong
    }

    pub fn get_mut(&mut self, phase: Phase) -> Option<&mut PhaseRun> {
        self.runs[phase].as_mut()
    }

    pub fn get(&self, phase: Phase) -> Option<&PhaseRun> {
        self.runs[phase].as_ref()
    }

    pub fn begin(&mut self, cx: &Context, ledger: &Ledger, phase: Phase) -> &mut PhaseRun {
        let Self { options, pace, keys, runs, .. } = self;
        runs[phase].get_or_insert_with(|| {
            let is_recorded = ledger.record().is_some();
            let order = Order::new(cx, phase.preimage(), keys[phase].clone(), is_recorded);
            let steering = Steering::new(order, keys::steering_rules(options, phase));
            PhaseRun::new(cx, options, Growth::new(cx, phase, steering, pace.turn_work), *pace)
        })
    }

    pub fn is_closed(&self, phase: Phase) -> bool {
        self.get(phase).is_some_and(|run| run.antichain().is_closed())
    }

    /// The phase to work on so that this one may close. The weak phase is round 0 of the cyclic one.
    pub fn first_to_close(&mut self, cx: &Context, ledger: &mut Ledger, phase: Phase) -> Phase {
        match (phase, self.get(Phase::Weak).map(PhaseRun::antichain)) {
            (Phase::Strong | Phase::Weak, _) => phase,
            (Phase::Cyclic, Some(weak)) if weak.is_closed() => {
                if self.get(phase).is_none_or(|run| run.antichain().round == 0) {
                    let outer = weak.basis.members(ledger).collect();
                    let antichain = &mut self.begin(cx, ledger, phase).shared.growth.antichain;
                    Rounds::begin(cx, ledger, antichain, outer);
                }
                phase
            }
            (Phase::Cyclic, _) => Phase::Weak,
        }
    }

    /// The sets that the phase has proved to win, in order of selection.
    pub fn proved(&self, phase: Phase) -> &[SetId] {
        self.get(phase).map_or(&[], PhaseRun::proved)
    }

    pub fn ranking(&self, phase: Phase) -> Ranking {
        keys::ranking(&self.options, phase)
    }

    /// The set of the phase's instruction that is played in `state`.
    pub fn lowest(&self, ledger: &Ledger, phase: Phase, state: &State) -> Option<SetId> {
        self.ranking(phase).lowest(ledger, self.proved(phase), state)
    }
}
