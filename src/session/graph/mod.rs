//! The policy as one graph: the instructions that play reaches, and which follows which.
//!
//! Every edge was taken by a play from the initial state. The graph is whole once all states have
//! been followed, or once it is proved that no further state can add an edge.

mod closure;
mod labels;
mod picture;
mod plays;
mod reach;

use serde::Serialize;

use super::playbook::Playbook;
use crate::solver::Solver;
use crate::task::State;
pub use picture::{PolicyEdge, PolicyGraph, PolicyNode};
use plays::Plays;
pub use reach::Stop;

/// The instructions that play reaches, by the iterations that selected them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PlayedSets {
    pub iterations: Vec<u32>,
    pub whole: bool,
}

/// An answer is `None` until enough calls have followed the policy as far as it is followed.
#[derive(Default)]
pub struct Chart {
    plays: Option<Plays>,
}

impl Chart {
    /// A busy run proves more between any two calls, so it is not always the `latest` that is wanted.
    fn plays(&mut self, run: &Solver, latest: bool) -> &mut Plays {
        self.plays.take_if(|plays| latest && !plays.book.is_of(run));
        self.plays.get_or_insert_with(|| Plays::new(run, Playbook::new(run)))
    }

    /// Without `latest`, it may be of the instructions that the run had at an earlier call.
    pub fn graph(&mut self, run: &Solver, latest: bool) -> Option<PolicyGraph> {
        let plays = self.plays(run, latest);
        plays.advance(run).then(|| picture::graph(run, &plays.book, &plays.reach))
    }

    pub fn played(&mut self, run: &Solver) -> Option<PlayedSets> {
        let plays = self.plays(run, true);
        let reach = plays.advance(run).then_some(&plays.reach)?;
        let selected = reach.atoms.keys();
        let selected =
            selected.filter_map(|set| run.record()?.histories[set.index()].selected_at());
        Some(PlayedSets { iterations: selected.collect(), whole: reach.whole })
    }

    /// Where the last of these states stands in the graph. It need not be one that the policy reaches.
    pub fn stop(&mut self, run: &Solver, states: &[State]) -> Stop {
        Stop::of(run, &self.plays(run, false).book, states.last().unwrap_or(&run.task().initial))
    }
}
