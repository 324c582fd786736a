//! Playing the policy, and the plays that explain a verdict.
//!
//! A play is a list of moves, which the page keeps and sends with each question. Nothing here
//! changes the run: what it does not know, a second solver finds out, a slice with each question.

mod agent;
mod board;
mod environment;
mod explanation;
mod facts;
mod lengths;
mod losing;
mod moves;
mod oracle;
mod sets;

use crate::solver::Solver;
pub use agent::{Alternatives, Prospect};
pub use board::{Board, BoardQuery};
pub use environment::Environment;
pub use explanation::{Ending, ExamplePlay, Explanation};
pub use losing::LosingReasons;
use moves::ActionNames;
pub use moves::{MOST_MOVES, PlayMove};
pub use oracle::{Finding, Standing};
use oracle::{Inquiry, Oracle};
pub use sets::{SelectedSet, selected_set};

/// Each question takes `may_search`: whether the second solver may work on it.
#[derive(Default)]
pub struct Play {
    oracle: Oracle,
    names: ActionNames,
}

impl Play {
    /// One moment of a play.
    pub fn board(&mut self, run: &Solver, query: &BoardQuery, may_search: bool) -> Finding<Board> {
        let line = self.names.replay(run.task(), &query.moves);
        Inquiry::conduct(run, &mut self.oracle, may_search, |inquiry| {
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
        Inquiry::conduct(run, &mut self.oracle, may_search, |inquiry| {
            agent::alternatives(inquiry, &line.states[line.actions.len()])
        })
    }

    /// `None` while the run has no verdict, or a region on the way is not known.
    pub fn explain(&mut self, run: &Solver, may_search: bool) -> Finding<Option<Explanation>> {
        Inquiry::conduct(run, &mut self.oracle, may_search, explanation::explain)
    }
}
