//! Reading a run: its sets, its keys, its regions and its policy. Nothing here changes it.

use std::sync::Arc;

use serde::Serialize;

use super::key::{KeyExplanation, KeyValue};
use super::order::Epoch;
use super::record::Record;
use super::states::keep_read;
use super::{SetId, SetView, Solver, Strategy};
use crate::policy::{Certificate, Instruction, Phase, Policy, Verdict};
use crate::task::{AtomId, State, Task};

/// How far a run has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Status {
    pub verdict: Verdict,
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

    pub fn record(&self) -> Option<&Record> {
        self.ledger.record()
    }

    pub fn status(&self) -> Status {
        let (basis_size, pool_size) = self.sizes(self.phase);
        Status {
            verdict: self.verdict,
            policy_complete: self.complete,
            steps: self.steps,
            iterations: self.ledger.now(),
            phase: self.phase,
            basis_size,
            pool_size,
            work: self.cx.work(),
        }
    }

    pub(super) fn sizes(&self, phase: Phase) -> (u32, u32) {
        self.search(phase)
            .map_or((0, 0), |search| (search.region.basis.size(), search.region.pool.size()))
    }

    pub fn set(&self, set: SetId) -> SetView<'_> {
        self.ledger.view(set)
    }

    /// The rank of a set that was selected: 0 if it meets the goal, and else the paper's, which is its
    /// place among the selections of its phase. Outside `paper`, a strong set has its depth instead,
    /// which falls along every witness too, and bounds the steps more tightly.
    pub fn rank(&self, set: SetId) -> Option<u32> {
        let (turn, view) = (self.ledger.turn(set)?, self.set(set));
        let by_depth = view.phase == Phase::Strong && self.options.strategy != Strategy::Paper;
        Some(if by_depth || view.action.is_none() { view.depth } else { turn })
    }

    /// Every set that the phase has selected, in that order, with those that were removed since.
    pub fn selected(&self, phase: Phase) -> &[SetId] {
        self.search(phase).map_or(&[], |search| search.region.basis.selected())
    }

    /// The antichain, in order of selection.
    pub fn basis(&self, phase: Phase) -> Vec<SetId> {
        self.search(phase)
            .into_iter()
            .flat_map(|search| search.region.basis.members(&self.ledger))
            .collect()
    }

    /// The waiting candidates, oldest first.
    pub fn pool(&self, phase: Phase) -> Vec<SetId> {
        self.search(phase)
            .into_iter()
            .flat_map(|search| search.region.pool.members(&self.ledger))
            .collect()
    }

    /// The lowest-ranked selected set of the phase that holds in `state`; the first of those that tie.
    pub fn cover(&self, phase: Phase, state: &State) -> Option<SetId> {
        let holding =
            self.selected(phase).iter().filter(|&&set| state.contains_all(self.ledger.atoms(set)));
        holding.copied().min_by_key(|&set| self.rank(set))
    }

    /// The region of a reachable state, as far as it is known. See [`Solver::ask`].
    pub fn region(&self, state: &State) -> Verdict {
        let mut state = state.clone();
        keep_read(&self.cx, &mut state);
        let knows = |phase| self.cx.for_free(|| self.search(phase)?.knows(&self.cx, &state));
        match (knows(Phase::Strong), knows(Phase::Weak)) {
            _ if self.cx.task.at(&state).is_goal() => Verdict::Strong,
            (Some(true), _) => Verdict::Strong,
            _ if self.cx.task.ungrounded > 0 => Verdict::Unknown,
            (_, Some(false)) => Verdict::Losing,
            (Some(false), Some(true)) => Verdict::Weak,
            _ => Verdict::Unknown,
        }
    }

    /// Two of `atoms` that no reachable state holds, or one twice if none holds it.
    pub fn mutex(&self, atoms: &[AtomId]) -> Option<(AtomId, AtomId)> {
        self.cx.mutexes.violation(atoms)
    }

    /// Only a recorded run remembers any but the current one.
    fn epoch(&self, phase: Phase, iteration: u32) -> &Epoch {
        self.search(phase).expect("a phase with sets has begun").order.at(iteration)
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
            self.search(phase).into_iter().flat_map(|search| &search.order.at(iteration).keys);
        keys.map(|bound| bound.key().text()).collect()
    }

    /// The estimates of every atom that can be in a set.
    pub fn atom_table(&self, iteration: u32) -> Vec<AtomEstimates> {
        let (cx, penalty) = (&self.cx, &self.epoch(Phase::Strong, iteration).penalty);
        let row = |atom: AtomId| AtomEstimates {
            atom,
            h_s: cx.h_s()[atom.index()],
            h_b: cx.h_b()[atom.index()],
            h_add: cx.h_add(Phase::Strong)[atom.index()],
            penalty: penalty.get(atom.index()).copied().unwrap_or(0),
        };
        cx.read.iter().map(row).collect()
    }

    /// The instructions so far, with the certificate of the verdict.
    pub fn policy(&self) -> Policy {
        let instructions = |phase| {
            let instruction = |&set: &SetId| {
                let view = self.set(set);
                Some(Instruction {
                    when: view.atoms.into(),
                    action: view.action?,
                    rank: self.rank(set)?,
                })
            };
            self.selected(phase).iter().filter_map(instruction).collect()
        };
        Policy {
            verdict: self.verdict,
            complete: self.complete,
            strong: instructions(Phase::Strong),
            weak: instructions(Phase::Weak),
            certificate: self.certificate(),
        }
    }

    fn certificate(&self) -> Certificate {
        let refutation = |phase, is_needed: bool| {
            let search = self.search(phase).filter(|_| is_needed);
            search.map(|search| search.refutation(&self.cx, &self.ledger)).unwrap_or_default()
        };
        let is_weak = self.verdict == Verdict::Weak;
        let not_strong = refutation(Phase::Strong, is_weak);
        let not_weak =
            refutation(Phase::Weak, self.verdict == Verdict::Losing || is_weak && self.complete);
        // A trap holds without mutexes; a closure is closed only up to them.
        let has_closure = !not_strong.closures.is_empty() || !not_weak.closures.is_empty();
        let mutexes = if has_closure { self.cx.mutexes.claims() } else { Default::default() };
        Certificate { mutexes, not_strong, not_weak }
    }
}
