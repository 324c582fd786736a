//! Exercises on any task, and their marks.
//!
//! Two kinds are about one iteration of a recorded run, and two about an arena: a few states of the
//! task. An answer is marked by what it means, so one that differs from the run's may be right too.

mod arena;
mod beating;
mod colouring;
mod game;
mod place;
mod regression;
mod removal;
mod survey;

use super::play::{Finding, Play, PlayMove};
use crate::solver::Solver;
use crate::task::State;
pub use arena::{Arena, ArenaMove, ArenaState};
pub use beating::{Counterplay, CounterplayEnd, PolicyMark, mark_policy};
pub use colouring::{WrongColour, mark_colours};
pub use place::ExercisePlace;
pub use regression::{RegressionFault, RegressionQuestion, mark_regression, regression_question};
pub use removal::{RemovalQuestion, WrongRemoval, mark_removal, removal_question};

#[derive(Default)]
pub struct Exercises {
    /// Apart from the play view's, so that an arena does not depend on what was played before.
    play: Play,
    root: Option<State>,
    arena: Option<Arena>,
}

impl Exercises {
    /// The arena that starts where `moves` end. There is none in a task that is not wholly
    /// grounded, or if the outcomes of the one action that it cannot do without are too many.
    pub fn arena(
        &mut self,
        run: &Solver,
        moves: &[PlayMove],
        may_search: bool,
    ) -> Finding<Option<Arena>> {
        let root = self.play.states(run, moves).pop().expect("a play has a state");
        if self.root.as_ref() != Some(&root) {
            *self = Self { root: Some(root.clone()), ..Self::default() };
        }
        let (task, solution) = (&**run.task(), run.status().solution);
        if self.arena.is_none() && task.ungrounded == 0 {
            self.arena = survey::whole(task, solution, &root);
            if self.arena.is_none() {
                let found = self
                    .play
                    .consult(run, may_search, |advise| survey::part(task, solution, &root, advise));
                if found.pending {
                    return Finding { answer: None, pending: true };
                }
                self.arena = found.answer;
            }
        }
        Finding { answer: self.arena.clone(), pending: false }
    }
}
