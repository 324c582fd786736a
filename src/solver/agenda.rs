//! What the solver works on next: the verdict, then any state that it was asked about, then what
//! the policy still lacks.

use super::record::Happening;
use super::search::Search;
use super::walk::Walk;
use super::{Solver, Strategy};
use crate::policy::{Phase, Verdict};
use crate::task::State;

#[derive(Clone, Copy)]
pub(super) enum Duty {
    /// Find out whether the state in question is winning in this phase.
    Decide(Phase),
    /// Run this phase's pool until it is empty.
    Close(Phase),
    /// Something was settled; ask again.
    Again,
    Done,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Verdict,
    Asked,
    Walk,
}

/// A state whose region is wanted, cut down to its read atoms.
pub(super) struct Question {
    state: State,
    purpose: Purpose,
    /// The phase that has been aimed at the state.
    aimed: Option<Phase>,
}

impl Question {
    pub fn new(state: State, purpose: Purpose) -> Self {
        Self { state, purpose, aimed: None }
    }
}

/// While the policy is completed on demand, the pools get one part in so many of the work.
/// If both close, no walk is needed.
const CLOSING_SHARE: u64 = 4;

impl Solver {
    pub(super) fn duty(&mut self) -> Duty {
        if let Some(question) = self.question.take() {
            return self.pursue(question);
        }
        if let Some(state) = self.asked.pop() {
            return self.pursue(Question::new(state, Purpose::Asked));
        }
        let unclosed =
            [Phase::Strong, Phase::Weak].into_iter().find(|&phase| !self.is_closed(phase));
        let wants_more =
            self.verdict == Verdict::Weak && !self.options.verdict_only && !self.complete;
        let switches = &self.options.switches;
        let Some(phase) = unclosed else {
            self.complete |= self.verdict == Verdict::Weak;
            return Duty::Done;
        };
        let closes_all = !switches.early_stop && !self.options.verdict_only;
        let walks = self.options.strategy == Strategy::Auto && switches.best_effort_on_demand;
        match (closes_all, wants_more, walks) {
            (true, ..) | (_, true, false) => Duty::Close(phase),
            (_, true, true) => self.complete_on_demand(phase),
            (_, false, _) => Duty::Done,
        }
    }

    fn is_closed(&self, phase: Phase) -> bool {
        self.search(phase).is_some_and(|search| search.region.is_closed())
    }

    fn complete_on_demand(&mut self, unclosed: Phase) -> Duty {
        let (walk, start) = self.walk.get_or_insert_with(|| {
            self.ledger.note(|| Happening::Completing);
            (Walk::new(&self.cx), self.cx.work())
        });
        if self.closing_work < self.turn_work + (self.cx.work() - *start) / CLOSING_SHARE {
            return Duty::Close(unclosed);
        }
        match walk.next(&self.cx) {
            Some(state) => self.question = Some(Question::new(state, Purpose::Walk)),
            None => self.complete = true,
        }
        Duty::Again
    }

    fn pursue(&mut self, mut question: Question) -> Duty {
        let phase = question.aimed.unwrap_or_else(|| self.aim(Phase::Strong, &mut question));
        let region = match (phase, self.search(phase).and_then(Search::answer)) {
            (_, None) => {
                self.question = Some(question);
                return Duty::Decide(phase);
            }
            (Phase::Strong, Some(true)) => Verdict::Strong,
            (Phase::Strong, Some(false)) if self.cx.task.ungrounded > 0 => Verdict::Unknown,
            (Phase::Strong, Some(false)) => {
                self.aim(Phase::Weak, &mut question);
                self.question = Some(question);
                return Duty::Again;
            }
            (Phase::Weak, Some(true)) => Verdict::Weak,
            (Phase::Weak, Some(false)) => Verdict::Losing,
        };
        self.conclude(&question, region);
        Duty::Again
    }

    fn aim(&mut self, phase: Phase, question: &mut Question) -> Phase {
        self.begin(phase);
        let search = self.searches[phase as usize].as_mut().expect("the phase has begun");
        search.stops_early |= question.purpose == Purpose::Walk;
        search.aim(&self.cx, &question.state);
        *question.aimed.insert(phase)
    }

    fn conclude(&mut self, question: &Question, region: Verdict) {
        match (question.purpose, &mut self.walk, &self.searches[Phase::Weak as usize]) {
            (Purpose::Verdict, ..) => {
                self.verdict = region;
                self.complete = matches!(region, Verdict::Strong | Verdict::Losing);
                self.steps = (region == Verdict::Strong).then(|| self.steps_from(&question.state));
            }
            (Purpose::Walk, Some((walk, _)), Some(weak)) if region == Verdict::Weak => {
                walk.play(&self.cx, &self.ledger, &weak.region.basis, &question.state);
            }
            _ => {}
        }
    }

    fn steps_from(&self, state: &State) -> u32 {
        let rank = self.cover(Phase::Strong, state).and_then(|set| self.rank(set));
        if self.cx.task.at(state).is_goal() { 0 } else { rank.expect("a strong state is covered") }
    }
}
