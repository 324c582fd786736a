//! How near a losing task comes to its goal, forwards from the start and backwards from the goal.

use serde::Serialize;

use crate::agent::{MOST_MOVES, PlayMove, Trajectory};
use crate::graph::{Listing, Room, StateGraph};
use crate::policy::Phase;
use crate::solver::record::Event;
use crate::solver::{SetId, Solver};
use crate::sorting::CompactSort;
use crate::task::{AtomId, Formula, State};

/// So that a play through all of the states is not too long.
const ROOM: Room = Room { states: MOST_MOVES, tests: 2_000_000, ..Room::ANY };
const MOST_SETS: usize = 4;
const MOST_NAMES: usize = 400;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct LosingReasons {
    /// Whether the goal was found to be false in every state as the task was read.
    pub impossible: bool,
    /// How many states can be reached, if they are few enough to list.
    pub reachable: Option<u32>,
    /// A play to the state with most of the goal's atoms among those listed, and the atoms it lacks.
    pub nearest: Vec<PlayMove>,
    pub lacking: Vec<String>,
    /// If the weak antichain is closed: its size, and the sets that the initial state is nearest to.
    pub basis_size: Option<u32>,
    pub near_misses: Vec<NearMiss>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct NearMiss {
    pub set: SetId,
    /// Its atoms, by whether the initial state has them.
    pub held: Vec<String>,
    pub lacking: Vec<String>,
}

impl LosingReasons {
    pub fn of(run: &Solver) -> Self {
        let (task, initial) = (run.task(), &run.task().initial);
        let missing = |state: &State, atoms: &[AtomId]| {
            atoms.iter().filter(|&&atom| !state.contains(atom)).count()
        };
        let names = |state: &State, atoms: &[AtomId], holds: bool| {
            let fitting = atoms.iter().copied().filter(|&atom| state.contains(atom) == holds);
            task.atom_names(fitting.take(MOST_NAMES))
        };
        let listing = Listing::of_all(task, initial, ROOM);
        let graph = &listing.graph;
        let nearest = graph.ids().min_by_key(|&id| missing(&graph.state(id), &task.goal.atoms));
        let play = Trajectory::leading_to(graph, nearest.unwrap_or(StateGraph::ROOT));

        let closed = Event::Closed { phase: Phase::Weak };
        let is_closed = run.record().is_some_and(|all| all.events.iter().any(|e| e.what == closed));
        let mut basis = if is_closed { run.basis(Phase::Weak) } else { Vec::new() };
        basis.compact_sort_by_key(|&set| missing(initial, run.set(set).atoms));
        let near_miss = |&set: &SetId| {
            let [held, lacking] = [true, false].map(|it| names(initial, run.set(set).atoms, it));
            NearMiss { set, held, lacking }
        };
        Self {
            impossible: task.goal.rest == Formula::FALSE,
            reachable: listing.is_whole().then_some(graph.state_count() as u32),
            nearest: play.moves(task),
            lacking: names(play.last(), &task.goal.atoms, false),
            basis_size: is_closed.then_some(basis.len() as u32),
            near_misses: basis.iter().take(MOST_SETS).map(near_miss).collect(),
        }
    }
}
