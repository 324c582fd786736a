//! How long the strong policy's plays from any state really are. A rank only bounds that, the
//! paper's loosely. For a state that the survey has not met, they are followed here, if they are few.

use rustc_hash::FxHashMap;

use super::moves::successors;
use super::oracle::Inquiry;
use super::survey::Span;
use crate::policy::Phase;
use crate::solver::SetView;
use crate::task::State;

/// The search gives up at this many states, or sooner if it would test this many sets against them.
const MOST_STATES: usize = 1000;
const MOST_TESTS: usize = 500_000;

/// Looking one step ahead is left out if a state costs more tests than this, and follows so many outcomes.
const MOST_TESTS_AHEAD: usize = 2000;
const MOST_OUTCOMES_AHEAD: usize = 8;

pub struct Lengths {
    spans: FxHashMap<State, Span>,
    states_left: usize,
    looks_ahead: bool,
}

impl Lengths {
    pub fn new(inquiry: &Inquiry) -> Self {
        let sets: usize = inquiry.solvers().map(|(s, _)| s.selected(Phase::Strong).len()).sum();
        let cost = sets + inquiry.task.initial.words().len() + inquiry.task.axioms.facts().len();
        let states_left = MOST_STATES.min(MOST_TESTS / (cost + 1));
        Self { spans: FxHashMap::default(), states_left, looks_ahead: cost <= MOST_TESTS_AHEAD }
    }

    /// For a strong state. `None` if the policy can reach too many states from it.
    pub fn of(&mut self, inquiry: &Inquiry, state: &State) -> Option<Span> {
        let surveyed = || inquiry.survey?.span(inquiry.run, state);
        if let Some(span) = self.spans.get(state).copied().or_else(surveyed) {
            return Some(span);
        }
        let situation = inquiry.task.at(state);
        if situation.is_goal() {
            return Some(Span::GOAL);
        }
        self.states_left = self.states_left.checked_sub(1)?;
        let action = fired(inquiry, state)?.action?;
        let mut span = Span::EMPTY;
        for next in successors(inquiry.task, &situation, action) {
            span.add_successor(self.of(inquiry, &next.state)?);
        }
        self.spans.insert(state.clone(), span);
        Some(span)
    }

    /// Where lengths are out of reach, this tells apart strong states that play one instruction:
    /// the greatest depth after it.
    pub fn depth_ahead(&self, inquiry: &Inquiry, state: &State) -> Option<u32> {
        let action = self.looks_ahead.then(|| fired(inquiry, state))??.action?;
        let situation = inquiry.task.at(state);
        let outcomes = inquiry.task.action(action).outcomes.iter().take(MOST_OUTCOMES_AHEAD);
        outcomes
            .filter_map(|outcome| Some(fired(inquiry, &situation.successor(outcome))?.depth))
            .max()
    }
}

fn fired<'a>(inquiry: &'a Inquiry, state: &State) -> Option<SetView<'a>> {
    inquiry.solvers().find_map(|(solver, _)| Some(solver.set(solver.cover(Phase::Strong, state)?)))
}
