//! Playing the policy, and the plays that explain a verdict.
//!
//! A play is a list of moves, which the page keeps and sends with each question. Nothing here
//! changes the run: what it does not know, a second solver finds out, a slice with each question.

mod agent;
mod automaton;
mod board;
mod environment;
mod explanation;
mod facts;
mod goal;
mod lengths;
mod losing;
mod moves;
mod objection;
mod oracle;
mod risk;
mod sets;
mod standing;
mod state_space;
mod survey;
mod trials;

use serde::Serialize;

use crate::policy::Verdict;
use crate::solver::record::Chooser;
use crate::solver::{Options, Solver, Strategy};
use crate::task::State;
pub use agent::{Alternatives, Prospect};
pub use automaton::AutomatonPicture;
pub use board::{Board, BoardQuery};
pub use environment::Environment;
pub use explanation::{Ending, ExamplePlay, Explanation};
pub use goal::GoalNeeds;
pub use losing::LosingReasons;
use moves::ActionNames;
pub use moves::{MOST_MOVES, PlayMove};
pub use objection::{ObjectionQuery, Objections};
pub use oracle::Finding;
use oracle::{Inquiry, Oracle};
pub use risk::Risk;
pub use sets::{SelectedSet, selected_set};
pub(super) use standing::Advice;
pub use standing::Standing;
use state_space::ShortestWays;
use survey::Survey;
use trials::Trials;
pub use trials::{PLAYS, Score};

/// How long a strong policy can take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct WorstCase {
    /// The length of its longest play. `None` if its plays are too many to compare.
    pub steps: Option<u32>,
    /// Whether it is proved that no policy has a shorter one.
    pub least: bool,
}

/// Each question takes `may_search`: whether the second solver may work on it.
#[derive(Default)]
pub struct Play {
    oracle: Oracle,
    names: ActionNames,
    survey: Option<Survey>,
    trials: Option<Trials>,
    /// Set once they have been sought.
    ways: Option<Option<ShortestWays>>,
}

impl Play {
    /// One moment of a play.
    pub fn board(&mut self, run: &Solver, query: &BoardQuery, may_search: bool) -> Finding<Board> {
        let line = self.names.replay(run.task(), &query.moves);
        Inquiry::conduct(run, &mut self.oracle, self.survey.as_ref(), may_search, |inquiry| {
            board::board(inquiry, &line, query)
        })
    }

    /// What each action leads to, after `moves`.
    pub fn alternatives(
        &mut self,
        run: &Solver,
        moves: &[PlayMove],
        may_search: bool,
    ) -> Finding<Alternatives> {
        let line = self.names.replay(run.task(), moves);
        Inquiry::conduct(run, &mut self.oracle, self.survey.as_ref(), may_search, |inquiry| {
            agent::alternatives(inquiry, &line.states[line.actions.len()])
        })
    }

    /// What speaks against an action, after the moves of the query.
    pub fn objections(
        &mut self,
        run: &Solver,
        query: &ObjectionQuery,
        may_search: bool,
    ) -> Finding<Objections> {
        let line = self.names.replay(run.task(), &query.moves);
        let ways = self.ways.get_or_insert_with(|| ShortestWays::find(run.task())).as_ref();
        Inquiry::conduct(run, &mut self.oracle, self.survey.as_ref(), may_search, |inquiry| {
            objection::objections(inquiry, ways, line, query)
        })
    }

    /// `None` while the run has no verdict, or a region on the way is not known.
    pub fn explain(&mut self, run: &Solver, may_search: bool) -> Finding<Option<Explanation>> {
        if may_search && !self.advance_survey(run) {
            return Finding { answer: None, pending: true };
        }
        Inquiry::conduct(
            run,
            &mut self.oracle,
            self.survey.as_ref(),
            may_search,
            explanation::explain,
        )
    }

    /// The random plays so far: those of the run's policy, and then those of another solution's.
    pub fn trials(
        &mut self,
        run: &Solver,
        options: &Options,
        seed: u32,
        may_search: bool,
    ) -> Finding<Vec<Score>> {
        let trials = self.trials.get_or_insert_with(|| Trials::new(run, options, seed));
        let (answer, pending) = trials.advance(run, seed, may_search);
        Finding { answer, pending }
    }

    /// Lets `ask` look states up. Unless it is pending, all that it was told is of one policy.
    pub(super) fn consult<T>(
        &mut self,
        run: &Solver,
        may_search: bool,
        ask: impl FnOnce(&mut dyn FnMut(&State) -> Advice) -> T,
    ) -> Finding<T> {
        Inquiry::conduct(run, &mut self.oracle, None, may_search, |inquiry| {
            let answer = ask(&mut |state| {
                let Standing { region, action, .. } = inquiry.standing(state);
                Advice { region, action }
            });
            inquiry.confirm();
            answer
        })
    }

    /// The states that the moves lead through, as far as they fit the task.
    pub fn states(&mut self, run: &Solver, moves: &[PlayMove]) -> Vec<State> {
        self.names.replay(run.task(), moves).states
    }

    /// The automaton of one part of a temporal goal, after `moves`.
    pub fn automaton(
        &mut self,
        run: &Solver,
        moves: &[PlayMove],
        part: u32,
    ) -> Option<AutomatonPicture> {
        automaton::picture(run.task(), self.states(run, moves).last()?, part)
    }

    /// The label of the last move's outcome, if the moves fit the task.
    pub fn last_label(&mut self, run: &Solver, moves: &[PlayMove]) -> Option<String> {
        let line = self.names.replay(run.task(), moves);
        let last = moves.len().checked_sub(1)?;
        let action = run.task().action(*line.actions.get(last)?);
        moves::label(action, &run.task().at(&line.states[last]), &line.states[last + 1])
    }

    /// `None` until enough calls have found it out. It is empty unless the verdict is strong.
    pub fn worst_case(
        &mut self,
        run: &Solver,
        strategy: Strategy,
        may_search: bool,
    ) -> Option<WorstCase> {
        let Some(bound) = run.status().steps else { return Some(WorstCase::default()) };
        let by_hand = run
            .record()
            .is_none_or(|record| record.iterations.iter().any(|it| it.chooser == Chooser::Hand));
        if strategy == Strategy::Layers && !by_hand {
            return Some(WorstCase { steps: Some(bound), least: true });
        }
        if may_search && !self.advance_survey(run) {
            return None;
        }
        let survey = self.survey.as_ref().filter(|survey| survey.is_of(run));
        let span = survey.and_then(|survey| survey.span(run, &run.task().initial));
        Some(WorstCase { steps: span.map(|span| span.longest), least: false })
    }

    /// Returns whether there is no more to do.
    fn advance_survey(&mut self, run: &Solver) -> bool {
        self.survey.take_if(|survey| !survey.is_of(run));
        run.status().verdict != Verdict::Strong
            || self.survey.get_or_insert_with(|| Survey::new(run)).advance(run)
    }
}
