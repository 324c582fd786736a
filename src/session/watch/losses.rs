//! Why a round of the cyclic phase lost a set of the region before it.
//!
//! The set had an action. That is followed, outcome by outcome, from the atoms of the set to those
//! that are sure to hold afterwards.

use serde::Serialize;

use super::cards::{SetCard, card};
use crate::policy::envelope::Envelope;
use crate::session::names::{Sample, mutex_names, names};
use crate::solver::SetId;
use crate::solver::record::Event;
use crate::sorting::CompactSort;
use crate::task::{AtomId, State};
use crate::trace::Snapshot;

/// For one set, no more outcomes are followed than take this many tests against the two bases.
const MOST_TESTS: usize = 400_000;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct RoundEnd {
    pub round: u32,
    /// None if it is the last round. One that holds in the initial state comes first.
    pub lost: Sample<Loss>,
    /// Whether the initial state was in the region before, and is not in this round's.
    pub loses_initial: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Loss {
    pub set: SetCard,
    /// The round that does not cover it, and the iteration in which that ended.
    pub round: u32,
    pub at: u32,
    /// `None` if the outcomes are too many to follow, or a condition hides the cause.
    pub cause: Option<LossCause>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum LossCause {
    /// No set of the region before covers what is sure to hold after this outcome.
    Leaves { outcome: LossOutcome },
    /// The action is unfair, and the round covers nothing that this outcome is sure to lead to.
    Unfair { outcome: LossOutcome },
    /// Every outcome stays inside, but the round has also lost the witness that made progress.
    Stalls { witness: SetCard },
    /// No reachable state has both atoms.
    Mutex { first: String, second: String },
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct LossOutcome {
    pub outcome: u32,
    pub outcome_count: u32,
    /// What the task calls the outcome.
    pub label: Option<String>,
    /// What is sure to hold afterwards.
    pub after: Sample<String>,
}

/// A round that has ended, with its basis and the one before it.
struct Ended<'a> {
    run: Snapshot<'a>,
    round: u32,
    at: u32,
    outer: Vec<SetId>,
    inner: Vec<SetId>,
}

/// The round that ended in the snapshot's iteration, with the first `most` sets that it lost.
pub fn round_end(run: Snapshot, most: usize) -> Option<RoundEnd> {
    let (round, lost) = run.events().iter().find_map(|event| match &event.what {
        Event::RoundEnded { round, lost } => Some((*round, lost)),
        _ => None,
    })?;
    let (ended, initial) = (Ended::new(run, round, run.at), &run.solver.task().initial);
    let mut lost = lost.clone();
    lost.compact_sort_by_key(|&set| !initial.contains_all(run.solver.set(set).atoms));
    Some(RoundEnd {
        round,
        lost: Sample::of(lost, most, |set| ended.loss(set)),
        loses_initial: ended.covers(&ended.outer, initial) && !ended.covers(&ended.inner, initial),
    })
}

/// `None` unless a round has lost `set`.
pub fn loss(run: Snapshot, set: SetId) -> Option<Loss> {
    let next = run.solver.set(set).round + 1;
    run.record.events.iter().find_map(|event| match &event.what {
        Event::RoundEnded { round, lost } if *round == next && lost.contains(&set) => {
            Some(Ended::new(run, next, event.at).loss(set))
        }
        _ => None,
    })
}

impl<'a> Ended<'a> {
    fn new(run: Snapshot<'a>, round: u32, at: u32) -> Self {
        // This round's own region is the outer one of the next.
        let (outer, inner) =
            (run.outer_basis(round).collect(), run.outer_basis(round + 1).collect());
        Self { run, round, at, outer, inner }
    }

    fn covers(&self, basis: &[SetId], atoms: &State) -> bool {
        basis.iter().any(|&set| atoms.contains_all(self.run.solver.set(set).atoms))
    }

    fn loss(&self, set: SetId) -> Loss {
        Loss { set: card(self.run, set), round: self.round, at: self.at, cause: self.cause(set) }
    }

    fn cause(&self, id: SetId) -> Option<LossCause> {
        let (solver, task) = (self.run.solver, self.run.solver.task());
        let set = solver.set(id);
        if let Some((first, second)) = solver.mutex(set.atoms).map(|pair| mutex_names(task, pair)) {
            return Some(LossCause::Mutex { first, second });
        }
        let action = task.action(set.action?);
        let (count, cost) = (action.outcomes.len(), self.outer.len() + self.inner.len() + 100);
        let states = Envelope::anything(task).with(set.atoms)?;
        // What is sure to hold after an outcome.
        let after = |outcome: usize| {
            let witnesses = set.witnesses.iter().filter(|it| it.outcome as usize == outcome);
            let promised = witnesses.flat_map(|witness| solver.set(witness.set).atoms).copied();
            let sure = states.after(&action.outcomes[outcome]);
            State::from_atoms(task.atom_count(), sure.must().iter().chain(promised))
        };
        let afters: Vec<State> = (0..count.min((MOST_TESTS / cost).max(2))).map(after).collect();
        let outside = |basis| {
            let outcome = afters.iter().position(|after| !self.covers(basis, after))?;
            let mut after: Vec<AtomId> = afters[outcome].iter().collect();
            after.compact_sort_by_key(|atom| (task.is_negative(*atom), set.atoms.contains(atom)));
            Some(LossOutcome {
                outcome: outcome as u32,
                outcome_count: count as u32,
                label: action.outcome_label(outcome).map(String::from),
                after: names(task, after),
            })
        };
        if let Some(outcome) = outside(&self.outer) {
            return Some(LossCause::Leaves { outcome });
        }
        if afters.len() == count && !afters.iter().any(|after| self.covers(&self.inner, after)) {
            let witness =
                set.witnesses.iter().find(|witness| solver.progresses(id, witness.set))?;
            return Some(LossCause::Stalls { witness: card(self.run, witness.set) });
        }
        outside(&self.inner).filter(|_| !action.fair).map(|outcome| LossCause::Unfair { outcome })
    }
}
