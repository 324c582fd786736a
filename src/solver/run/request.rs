//! A state whose verdict is wanted, and which phases can still tell something of it.

use super::phases::Phases;
use crate::policy::{ByPhase, Phase, Verdicts};
use crate::solver::sets::{Context, Ledger, SetId};
use crate::task::State;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Asker {
    Verdict,
    Caller,
    Walk,
}

pub struct Request {
    /// Cut down to its read atoms.
    pub state: State,
    pub asker: Asker,
    /// The weak set that play was meant to reach instead.
    pub expected: Option<SetId>,
    is_aimed: ByPhase<bool>,
}

/// What is left of the concept's verdicts, given whether a state wins in each phase.
pub fn possible(cx: &Context, phases: &Phases, wins: impl Fn(Phase) -> Option<bool>) -> Verdicts {
    let narrow = |possible: Verdicts, &phase: &Phase| {
        // A phase that only helps speaks for the next of the concept.
        let own = phases.concept.phases().iter().find(|own| own.and_better().contains(&phase));
        let own = *own.expect("the weak phase is in every concept");
        match wins(phase) {
            Some(true) => possible.at_least(own.verdict()),
            // Actions that were not grounded might win.
            Some(false) if own == phase && cx.task.ungrounded == 0 => {
                possible.worse_than(own.verdict())
            }
            _ => possible,
        }
    };
    phases.list().iter().fold(Verdicts::of(phases.concept), narrow)
}

impl Request {
    pub fn new(state: State, asker: Asker) -> Self {
        Self { state, asker, expected: None, is_aimed: ByPhase::default() }
    }

    pub fn is_aimed(&self, phase: Phase) -> bool {
        self.is_aimed[phase]
    }

    pub fn aim(&mut self, cx: &Context, ledger: &Ledger, phases: &mut Phases, phase: Phase) {
        let run = phases.begin(cx, ledger, phase);
        run.shared.question.stops_early |= self.asker == Asker::Walk && run.shared.cyclic.is_none();
        run.aim(cx, &self.state, self.expected.filter(|_| phase == Phase::Weak));
        self.is_aimed[phase] = true;
    }

    fn answer(&self, phases: &Phases, phase: Phase) -> Option<bool> {
        phases.get(phase).filter(|_| self.is_aimed[phase])?.shared.question.answer
    }

    pub fn possible(&self, cx: &Context, phases: &Phases) -> Verdicts {
        possible(cx, phases, |phase| self.answer(phases, phase))
    }

    /// By phase: whether its answer is missing, and could rule out a verdict.
    pub fn open(&self, cx: &Context, phases: &Phases) -> ByPhase<bool> {
        let (possible, best) = (self.possible(cx, phases), phases.concept.phases()[0]);
        // A narrow task can only prove the best verdict.
        let is_hopeless = |phase: Phase| {
            cx.task.ungrounded > 0
                && (!best.and_better().contains(&phase) || self.answer(phases, best).is_some())
        };
        ByPhase::new(|phase| {
            let wins = |other| if other == phase { Some(true) } else { self.answer(phases, other) };
            let if_it_wins = self::possible(cx, phases, wins);
            phases.list().contains(&phase)
                && self.answer(phases, phase).is_none()
                && !is_hopeless(phase)
                && if_it_wins != possible
                && if_it_wins.best().is_some()
        })
    }
}
