//! Reading a run: its sets, its keys, its regions and its policy. Nothing here changes it.

use std::sync::Arc;

use serde::Serialize;

use super::effort::Effort;
use super::evidence;
use super::phase_run::PhaseRun;
use super::request;
use super::solver::Solver;
use crate::analysis::Exploration;
use crate::policy::{
    ByPhase, Certificate, Closure, Concept, Instruction, Phase, Policy, Preimage, Verdict, Verdicts,
};
use crate::solver::antichain::{Antichain, SelectionKey};
use crate::solver::forward::keep_read;
use crate::solver::key::{Epoch, KeyExplanation, KeyValue};
use crate::solver::sets::record::Record;
use crate::solver::sets::{SetId, SetView};
use crate::task::{AtomId, State, Task};

/// How far a run has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Status {
    pub verdict: Verdict,
    pub solution: Concept,
    /// The verdicts that are not yet ruled out.
    pub possible: Verdicts,
    /// A sentence that must be shown with the verdict, if there is one.
    pub caveat: Option<&'static str>,
    /// Whether the policy is best-effort in every state that it can reach.
    pub policy_complete: bool,
    /// For a strong verdict, an upper bound on the steps to the goal.
    pub steps: Option<u32>,
    pub iterations: u32,
    /// The phase last worked on, and the sizes of its basis and pool.
    pub phase: Phase,
    pub basis_size: u32,
    pub pool_size: u32,
    /// The solver's own clock, the same on every machine.
    #[cfg_attr(feature = "typescript", ts(type = "number"))]
    pub work: u64,
}

/// What keys can read of one atom. A cost of 2²⁵ means that it is out of relaxed reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct AtomEstimates {
    pub atom: AtomId,
    pub h_s: u32,
    pub h_b: u32,
    /// As the strong phase sees it.
    pub h_add: u32,
    pub penalty: u32,
}

impl Solver {
    pub fn task(&self) -> &Arc<Task> {
        &self.cx.task
    }

    /// The phases that this run may come to, best first.
    pub fn phases(&self) -> &'static [Phase] {
        self.phases.list()
    }

    pub fn record(&self) -> Option<&Record> {
        self.ledger.record()
    }

    pub fn status(&self) -> Status {
        let (basis_size, pool_size) =
            self.phases.get(self.phase).map_or((0, 0), |run| run.sizes(&self.ledger));
        let verdict = self.agenda.proved.possible.verdict();
        Status {
            verdict,
            caveat: verdict.caveat(self.task()),
            solution: self.phases.concept,
            possible: self.agenda.proved.possible,
            policy_complete: self.agenda.proved.complete,
            steps: self.agenda.proved.steps,
            iterations: self.ledger.now(),
            phase: self.phase,
            basis_size,
            pool_size,
            work: self.cx.work(),
        }
    }

    /// What the meter has charged so far.
    pub fn effort(&self) -> Effort {
        let mut accounts = self.accounts;
        accounts.settle();
        Effort {
            accounts,
            possible: self.agenda.proved.possible,
            walk: self.agenda.walked(),
            is_improving: false,
        }
    }

    fn antichain(&self, phase: Phase) -> Option<&Antichain> {
        Some(self.phases.get(phase)?.antichain())
    }

    pub fn set(&self, set: SetId) -> SetView<'_> {
        self.ledger.view(set)
    }

    /// The rank of a set that was selected; 0 if it meets the goal.
    pub fn rank(&self, set: SetId) -> Option<u32> {
        self.phases.ranking(self.set(set).phase).rank(&self.ledger, set)
    }

    /// Every set that the phase has selected, in that order, with those that were removed since.
    pub fn selected(&self, phase: Phase) -> &[SetId] {
        self.phases.get(phase).map_or(&[], PhaseRun::selected)
    }

    /// Those of [`Self::selected`] whose states are all proved to win. That is all of them, but for
    /// the cyclic phase: a round's sets count only once it has turned out to be the last. The list
    /// only ever grows at its end.
    pub fn proved(&self, phase: Phase) -> &[SetId] {
        self.phases.proved(phase)
    }

    /// Whether this witness of `set` makes progress. In the cyclic phase, the others only stay safe.
    pub fn progresses(&self, set: SetId, witness: SetId) -> bool {
        self.ledger.progresses(set, witness)
    }

    /// The antichain, in order of selection. In the cyclic phase it is that of the latest round.
    pub fn basis(&self, phase: Phase) -> Vec<SetId> {
        self.antichain(phase).into_iter().flat_map(|own| own.basis.members(&self.ledger)).collect()
    }

    /// The waiting candidates, oldest first.
    pub fn pool(&self, phase: Phase) -> Vec<SetId> {
        self.antichain(phase).into_iter().flat_map(|own| own.pool.members(&self.ledger)).collect()
    }

    /// The region of a reachable state, as far as it is known. See [`Solver::ask`].
    pub fn region(&self, state: &State) -> Verdict {
        self.possible(state).verdict()
    }

    /// The verdicts that are not yet ruled out for a reachable state.
    pub fn possible(&self, state: &State) -> Verdicts {
        let mut state = state.clone();
        keep_read(&self.cx, &mut state);
        let is_goal = self.cx.task.at(&state).is_goal();
        let knows = |phase| self.cx.for_free(|| self.phases.get(phase)?.knows(&self.cx, &state));
        request::possible(
            &self.cx,
            &self.phases,
            |phase| if is_goal { Some(true) } else { knows(phase) },
        )
    }

    /// Two of `atoms` that no reachable state holds, or one twice if none holds it.
    pub fn mutex(&self, atoms: &[AtomId]) -> Option<(AtomId, AtomId)> {
        self.cx.mutexes.violation(atoms)
    }

    /// Only a recorded run remembers any but the current one.
    fn epoch(&self, phase: Phase, iteration: u32) -> &Epoch {
        let run = self.phases.get(phase).expect("a phase with sets has begun");
        run.shared.growth.steering.order.at(iteration)
    }

    /// The value that the first key of the set's phase gave it at an iteration. Ties go to the older set.
    pub fn key_at(&self, set: SetId, iteration: u32) -> KeyValue {
        self.epoch(self.set(set).phase, iteration).keys[0].value(self.ledger.facts(set))
    }

    pub fn explain_key(&self, set: SetId, iteration: u32) -> KeyExplanation {
        self.epoch(self.set(set).phase, iteration).keys[0].explain(self.ledger.facts(set))
    }

    /// The keys that took turns in a phase at an iteration, as numbered by `Chooser::Key`.
    pub fn keys(&self, phase: Phase, iteration: u32) -> Vec<&str> {
        let keys =
            self.phases.get(phase).into_iter().flat_map(|_| &self.epoch(phase, iteration).keys);
        keys.map(|bound| bound.key().text()).collect()
    }

    /// The estimates of every atom that can be in a set.
    pub fn atom_table(&self, iteration: u32) -> Vec<AtomEstimates> {
        let (cx, strong) = (&self.cx, self.phases.get(Phase::Strong));
        let penalty = strong.map_or(&[][..], |_| &self.epoch(Phase::Strong, iteration).penalty);
        let row = |atom: AtomId| AtomEstimates {
            atom,
            h_s: cx.h_s()[atom.index()],
            h_b: cx.h_b()[atom.index()],
            h_add: cx.h_add(Phase::Strong.preimage())[atom.index()],
            penalty: penalty.get(atom.index()).copied().unwrap_or(0),
        };
        cx.read.iter().map(row).collect()
    }

    /// For relaxed plans in which the agent picks the outcomes.
    pub(crate) fn exploration(&self) -> Exploration {
        Exploration::new(self.cx.graph(Preimage::Existential))
    }

    /// Those of [`Self::policy`].
    pub(crate) fn instructions(&self) -> ByPhase<Vec<Instruction>> {
        evidence::instructions(&self.cx, &self.ledger, &self.phases, self.agenda.proved)
    }

    /// A certificate for any policy, that these states do not win in these phases. That is known of each.
    pub(crate) fn refute(&self, states: &ByPhase<Vec<State>>) -> Certificate {
        let Self { cx, ledger, phases, .. } = self;
        let needs = |phase| {
            let mut states: Vec<State> = states[phase].clone();
            states.iter_mut().for_each(|state| keep_read(cx, state));
            states
        };
        let is_wanted = ByPhase::new(|phase| !states[phase].is_empty());
        let mut certificate = evidence::certificate(cx, ledger, phases, is_wanted, &needs);
        let Certificate { not_strong, not_weak, .. } = &mut certificate;
        for (phase, refutation) in [(Phase::Strong, not_strong), (Phase::Weak, not_weak)] {
            for closure in refutation.closures.iter_mut().filter(|it| it.with_instructions) {
                let sets = self.basis(phase).into_iter().map(|set| ledger.atoms(set).to_vec());
                *closure = Closure { with_instructions: false, sets: sets.collect() };
            }
        }
        certificate
    }

    /// The instructions so far, with the certificate of the verdict.
    pub fn policy(&self) -> Policy {
        evidence::policy(&self.cx, &self.ledger, &self.phases, &self.agenda)
    }
}
