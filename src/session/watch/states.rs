//! The state graph, with the iteration at which each state enters each region.

use serde::Serialize;

use super::cover::{self, Cover, PhaseCovers};
use crate::agent::{Oracle, Playbook};
use crate::graph::{Listing, MoveId, Room};
use crate::policy::{Concept, Verdict};
use crate::session::names::{Labels, Sample, action_name, names, true_facts};
use crate::solver::{SetId, Solver};
use crate::task::State;
use crate::trace::{Coverage, Index, RoundSpan, Snapshot};

/// What one picture has room for.
const ROOM: Room = Room { states: 40, moves: 100, ..Room::ANY };
/// After so many slices of the search for their regions, the remaining states stay unknown.
const MOST_SLICES: u32 = 800;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct StateSpace {
    /// The initial state first.
    pub states: Vec<StateNode>,
    pub moves: Vec<StateMove>,
    /// Facts that are true in all of `states`, and that their labels leave out.
    pub shared: Sample<String>,
    /// Whether only the moves of the run's final policy were followed.
    pub policy_only: bool,
    /// Whether every move that was followed is here.
    pub whole: bool,
    /// Whether some instances of actions were never grounded, and so are missing here.
    pub ungrounded: bool,
    /// For each phase, best first: from this iteration on, a state that it does not cover is outside
    /// its region.
    pub closed: Vec<Option<u32>>,
    pub solution: Concept,
    /// Of the cyclic phase, from round 1.
    pub rounds: Vec<RoundSpan>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct StateNode {
    pub label: Sample<String>,
    /// The facts that are true in it.
    pub facts: Sample<String>,
    pub goal: bool,
    /// Whether it has moves that are left out.
    pub cut: bool,
    pub covers: Vec<PhaseCovers>,
    pub rounds: Vec<Cover>,
    /// The iteration in which a round ended without it. From then on it is known not to be cyclic.
    pub dropped: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct StateMove {
    pub from: u32,
    pub action: String,
    pub to: Vec<u32>,
    pub fair: bool,
    /// Those of the covers of `from` that have this action.
    pub chosen_by: Vec<SetId>,
}

pub struct States {
    pub listing: Listing,
    /// The policy that is followed, unless every action is.
    pub policy: Option<Playbook>,
    coverage: Coverage,
    /// For the regions that the run never came to, with the slices that it has had.
    oracle: (Oracle, u32),
    regions: Option<Vec<Verdict>>,
}

impl States {
    pub fn new(run: &Solver, policy_only: bool) -> Self {
        let (task, policy) = (run.task(), policy_only.then(|| Playbook::new(run)));
        let listing = match &policy {
            None => Listing::of_all(task, &task.initial, ROOM),
            Some(book) => Listing::new(task, &task.initial, ROOM, &|at| {
                Vec::from_iter(
                    book.decide(run, at.state()).set().and_then(|set| run.set(set).action),
                )
            }),
        };
        let states: Vec<State> = listing.graph.states().collect();
        let coverage = Coverage::new(task.atom_count(), states.iter().map(State::iter));
        let regions = (!listing.is_whole() || task.ungrounded > 0).then(Vec::new);
        Self { listing, policy, coverage, oracle: Default::default(), regions }
    }

    /// The true region of each state. It is `None` until enough calls have found them out, and empty
    /// if states or actions are left out.
    pub fn regions(&mut self, run: &Solver) -> Option<Vec<Verdict>> {
        if self.regions.is_none() {
            let (oracle, slices) = &mut self.oracle;
            let found = oracle.ask(run, true, |lookup| {
                let region = |state| match lookup.standing(&state) {
                    standing if standing.goal => run.status().solution.phases()[0].verdict(),
                    standing if standing.open => Verdict::Unknown,
                    standing => standing.region,
                };
                self.listing.graph.states().map(region).collect()
            });
            *slices += 1;
            if !found.pending || *slices == MOST_SLICES {
                (self.regions, self.oracle) = (Some(found.answer), Default::default());
            }
        }
        self.regions.clone()
    }

    /// The places of the states that contain the set.
    pub fn containing(&self, run: &Solver, set: SetId) -> Option<Vec<usize>> {
        run.record()?.histories.get(set.index())?;
        Some(self.coverage.supersets(run.set(set).atoms).collect())
    }

    pub fn graph(&mut self, run: Snapshot, index: &Index) -> StateSpace {
        self.coverage.update(run);
        let (task, graph) = (run.solver.task(), &self.listing.graph);
        let facts: Vec<_> = graph.states().map(|state| true_facts(task, &state)).collect();
        let labels = Labels::new(task, facts.iter().map(Vec::as_slice));
        let dropped = |place| {
            let kept = self.coverage.rounds(place).iter().filter(|&&(round, _)| round > 0).count();
            index.rounds().get(kept)?.ended.filter(|_| task.ungrounded == 0)
        };
        let states = graph.ids().enumerate().map(|(place, id)| StateNode {
            label: labels.of(&facts[place]),
            facts: names(task, facts[place].iter().copied()),
            goal: graph.is_goal(id),
            cut: self.listing.cut[place],
            covers: cover::by_phase(run, &self.coverage, place),
            rounds: cover::by_round(run, &self.coverage, place),
            dropped: dropped(place),
        });
        let moves = (0..graph.move_count()).map(MoveId::new).map(|own| {
            let (from, action) = (graph.source(own), graph.action(own));
            let covers =
                run.solver.phases().iter().flat_map(|&it| self.coverage.covers(it, from.index()));
            StateMove {
                from: from.0,
                action: action_name(task, action),
                to: graph.successors(own).iter().map(|to| to.0).collect(),
                fair: task.action(action).fair,
                chosen_by: covers
                    .copied()
                    .filter(|&set| run.solver.set(set).action == Some(action))
                    .collect(),
            }
        });
        // A closed phase says nothing of the instances that were not grounded.
        let closed = |&phase| index.closed(phase).filter(|_| task.ungrounded == 0);
        StateSpace {
            states: states.collect(),
            moves: moves.collect(),
            shared: labels.shared(),
            policy_only: self.policy.is_some(),
            whole: self.listing.is_whole(),
            ungrounded: task.ungrounded > 0,
            closed: run.solver.phases().iter().map(closed).collect(),
            solution: run.solver.status().solution,
            rounds: index.rounds().to_vec(),
        }
    }
}
