//! The state graph, with the iteration at which each state enters each region.

use serde::Serialize;

use super::cards::{Sample, action_name, names};
use super::cover::{PhaseCovers, RoundCover};
use super::explore::Explored;
use super::labels::Labels;
use crate::policy::Concept;
use crate::solver::SetId;
use crate::task::{AtomId, State, Task};
use crate::trace::{Coverage, Index, RoundSpan, Snapshot};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct StateGraph {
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
    pub rounds: Vec<RoundCover>,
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
    pub explored: Explored,
    policy_only: bool,
    coverage: Coverage,
}

impl States {
    /// Follows every applicable action.
    pub fn all(task: &Task) -> Self {
        Self::of(task, Explored::new(task, |situation| situation.applicable().collect()), false)
    }

    /// Follows the policy as it is now.
    pub fn of_policy(run: Snapshot) -> Self {
        let solver = run.solver;
        let explored = Explored::new(solver.task(), |situation| {
            let set =
                solver.phases().iter().find_map(|&phase| solver.cover(phase, situation.state()));
            set.and_then(|set| solver.set(set).action).into_iter().collect()
        });
        Self::of(solver.task(), explored, true)
    }

    fn of(task: &Task, explored: Explored, policy_only: bool) -> Self {
        let coverage = Coverage::new(task.atom_count(), explored.states.iter().map(State::iter));
        Self { explored, policy_only, coverage }
    }

    /// The places of the states that contain the set.
    pub fn containing(&self, run: Snapshot, set: SetId) -> Vec<u32> {
        self.coverage.supersets(run.solver.set(set).atoms).map(|place| place as u32).collect()
    }

    pub fn graph(&mut self, run: Snapshot, index: &Index) -> StateGraph {
        self.coverage.update(run);
        let (task, explored) = (run.solver.task(), &self.explored);
        let facts: Vec<_> = explored.states.iter().map(|state| true_facts(task, state)).collect();
        let labels = Labels::new(task, facts.iter().map(Vec::as_slice));
        let covers = |phase, place| self.coverage.covers(phase, place).iter().copied();
        let dropped = |place| {
            let kept = self.coverage.rounds(place).iter().filter(|&&(round, _)| round > 0).count();
            index.rounds().get(kept)?.ended.filter(|_| task.ungrounded == 0)
        };
        let states = explored.states.iter().enumerate().map(|(place, state)| StateNode {
            label: labels.of(&facts[place]),
            facts: names(task, facts[place].iter().copied()),
            goal: task.at(state).is_goal(),
            cut: explored.cut[place],
            covers: PhaseCovers::of(run, &self.coverage, place),
            rounds: RoundCover::of(run, &self.coverage, place),
            dropped: dropped(place),
        });
        let moves = explored.moves.iter().map(|step| StateMove {
            from: step.from,
            action: action_name(task, step.action),
            to: step.to.clone(),
            fair: task.action(step.action).fair,
            chosen_by: run
                .solver
                .phases()
                .iter()
                .flat_map(|&phase| covers(phase, step.from as usize))
                .filter(|&set| run.solver.set(set).action == Some(step.action))
                .collect(),
        });
        // A closed phase says nothing of the instances that were not grounded.
        let closed = |&phase| index.closed(phase).filter(|_| task.ungrounded == 0);
        StateGraph {
            states: states.collect(),
            moves: moves.collect(),
            shared: labels.shared(),
            policy_only: self.policy_only,
            whole: explored.is_whole(),
            ungrounded: task.ungrounded > 0,
            closed: run.solver.phases().iter().map(closed).collect(),
            solution: run.solver.status().solution,
            rounds: index.rounds().to_vec(),
        }
    }
}

fn true_facts(task: &Task, state: &State) -> Vec<AtomId> {
    state.iter().filter(|&atom| !task.is_negative(atom)).collect()
}
