//! Playing the policy, and the plays that explain a verdict.
//!
//! A play is a list of moves, which the page keeps and sends with each question.

mod board;
mod explanation;
mod facts;
mod goal;
mod objection;
mod turn;

use std::sync::Arc;

use serde::Serialize;

use crate::agent::{ActionNames, Oracle, PlayMove, Provisional, Trajectory};
use crate::improve::{Forecast, Forecasts};
use crate::policy::Policy;
use crate::solver::record::Chooser;
use crate::solver::{Solver, Strategy};
use crate::task::ActionId;
pub use board::{Board, BoardQuery};
pub use explanation::{Ending, Explanation, Risk};
pub use goal::{AutomatonPicture, GoalNeeds, automaton};
pub use objection::{ObjectionQuery, Objections};
pub use turn::{Environment, last_label};

/// How long a strong policy can take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct WorstCase {
    /// The length of its longest play. `None` if its plays are too many to compare.
    pub steps: Option<u32>,
    /// Whether it is proved that no policy has a shorter one.
    pub least: bool,
}

/// Each question takes `may_search`: whether the oracle's second solver may work on it.
#[derive(Default)]
pub struct Play {
    oracle: Oracle,
    names: ActionNames,
    shortest: objection::ShortestWays,
    forecasts: Forecasts,
}

impl Play {
    pub fn adopt(&mut self, improved: Arc<Policy>) {
        self.oracle.adopt(improved);
        self.forecasts = Forecasts::default();
    }

    /// Follows the moves as far as they fit the task.
    pub fn replay(&mut self, run: &Solver, moves: &[PlayMove]) -> Trajectory {
        self.names.replay(run.task(), moves)
    }

    /// One moment of a play.
    pub fn board(
        &mut self,
        run: &Solver,
        query: &BoardQuery,
        may_search: bool,
    ) -> Provisional<Board> {
        let play = self.replay(run, &query.moves);
        self.oracle.ask(run, may_search, |lookup| {
            // Finding out about one state can add instructions for another. A second look has them all.
            let first = board::board(lookup, &play, query);
            if lookup.stop_searching() { board::board(lookup, &play, query) } else { first }
        })
    }

    /// What each action leads to at worst, and what speaks against one of them.
    pub fn objections(
        &mut self,
        run: &Solver,
        query: &ObjectionQuery,
        may_search: bool,
    ) -> Provisional<Objections> {
        let (play, shortest) = (self.replay(run, &query.moves), &self.shortest);
        self.oracle
            .ask(run, may_search, |lookup| objection::objections(lookup, shortest, play, query))
    }

    /// The chances where the moves end. `None` until enough calls have worked them out.
    pub fn forecast(
        &mut self,
        run: &Solver,
        moves: &[PlayMove],
        actions: Vec<ActionId>,
        may_search: bool,
    ) -> Option<Forecast> {
        let (play, Self { oracle, forecasts, .. }) = (self.replay(run, moves), self);
        oracle.ask(run, may_search, |lookup| forecasts.of(lookup, play.last(), actions)).answer
    }

    /// The moves, and then the policy's against the random environment. `None` while a region is sought.
    pub fn random_play(
        &mut self,
        run: &Solver,
        moves: &[PlayMove],
        seed: u32,
        may_search: bool,
    ) -> Option<Vec<PlayMove>> {
        let mut play = self.replay(run, moves);
        let found = self.oracle.ask(run, may_search, |lookup| {
            lookup.play_at_random(&mut play, seed);
            lookup.confirm()
        });
        (found.answer || !may_search).then(|| play.moves(run.task()))
    }

    /// `None` while the run has no verdict, or a region on the way is not known.
    pub fn explain(&mut self, run: &Solver, may_search: bool) -> Provisional<Option<Explanation>> {
        self.oracle.ask(run, may_search, explanation::explain)
    }

    /// `None` until enough calls have found it out. It is empty unless the verdict is strong.
    pub fn worst_case(
        &mut self,
        run: &Solver,
        strategy: Strategy,
        has_room: bool,
    ) -> Option<WorstCase> {
        let Some(bound) = run.status().steps else { return Some(WorstCase::default()) };
        let by_hand = run
            .record()
            .is_none_or(|record| record.iterations.iter().any(|it| it.chooser == Chooser::Hand));
        let fewest = Some(bound).filter(|_| strategy == Strategy::Layers && !by_hand);
        if fewest.is_some() && !self.oracle.is_improved() {
            return Some(WorstCase { steps: Some(bound), least: true });
        }
        let found = self.oracle.ask(run, false, |lookup| lookup.initial_span());
        let steps = found.answer.map(|span| span.longest);
        let least = steps.is_some() && steps == fewest;
        (!found.pending || !has_room).then_some(WorstCase { steps, least })
    }
}
