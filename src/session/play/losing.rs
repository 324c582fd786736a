//! Why no play reaches the goal. The solver has proved it; these are the parts that a reader can check.

use serde::Serialize;

use super::facts::names;
use super::moves::{Line, MOST_MOVES, PlayMove};
use super::state_space::StateSpace;
use crate::policy::Phase;
use crate::solver::record::Event;
use crate::solver::{SetId, Solver};
use crate::task::{AtomId, Formula, State, Task};

const MOST_LISTED: usize = 4;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct LosingReasons {
    /// Whether the goal was found to be false in every state as the task was read.
    pub impossible: bool,
    /// Atoms of the goal that do not hold at the start and that no action adds.
    pub never_added: Vec<String>,
    /// Two atoms of the goal that no reachable state has together, or one twice that none has.
    pub mutex: Option<(String, String)>,
    /// For an atom that none has: the first few actions that add it, if a mutex bars each of them.
    pub barred: Vec<BarredAction>,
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

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct BarredAction {
    pub action: String,
    /// Atoms of its precondition.
    pub mutex: (String, String),
}

fn lacking<'a>(state: &'a State, atoms: &'a [AtomId]) -> impl Iterator<Item = AtomId> + 'a {
    atoms.iter().copied().filter(|&atom| !state.contains(atom))
}

pub fn reasons(run: &Solver) -> LosingReasons {
    let task = &**run.task();
    let mutex = run.mutex(&task.goal.atoms);
    let unreachable = mutex.filter(|(first, second)| first == second);
    let mut added = task.initial.clone();
    let outcomes = task.actions.iter().flat_map(|action| &action.outcomes);
    outcomes.flat_map(|outcome| outcome.possible_adds()).for_each(|atom| added.insert(atom));

    let (line, reachable) = nearest(task);
    let closed = Event::Closed { phase: Phase::Weak };
    let is_closed = run.record().is_some_and(|all| all.events.iter().any(|e| e.what == closed));
    let mut basis = if is_closed { run.basis(Phase::Weak) } else { Vec::new() };
    basis.sort_by_cached_key(|&set| lacking(&task.initial, run.set(set).atoms).count());
    let near_miss = |&set: &SetId| {
        let atoms = run.set(set).atoms;
        let held = atoms.iter().copied().filter(|&atom| task.initial.contains(atom));
        NearMiss {
            set,
            held: names(task, held),
            lacking: names(task, lacking(&task.initial, atoms)),
        }
    };
    LosingReasons {
        impossible: task.goal.rest == Formula::FALSE,
        never_added: names(task, lacking(&added, &task.goal.atoms)),
        mutex: mutex.map(|pair| pair_names(task, pair)),
        barred: unreachable.and_then(|(atom, _)| barred(run, atom)).unwrap_or_default(),
        reachable,
        nearest: line.moves(task),
        lacking: names(task, lacking(&line.states[line.actions.len()], &task.goal.atoms)),
        basis_size: is_closed.then_some(basis.len() as u32),
        near_misses: basis.iter().take(MOST_LISTED).map(near_miss).collect(),
    }
}

fn pair_names(task: &Task, (first, second): (AtomId, AtomId)) -> (String, String) {
    (task.atom_name(first).into(), task.atom_name(second).into())
}

fn barred(run: &Solver, atom: AtomId) -> Option<Vec<BarredAction>> {
    let task = &**run.task();
    let adders = task.actions.iter().filter(|action| {
        action.outcomes.iter().any(|outcome| outcome.possible_adds().any(|added| added == atom))
    });
    let bars = adders.map(|action| Some((action, run.mutex(&action.precondition.atoms)?)));
    let named =
        bars.collect::<Option<Vec<_>>>()?.into_iter().take(MOST_LISTED).map(|(action, pair)| {
            BarredAction { action: action.name.to_string(), mutex: pair_names(task, pair) }
        });
    Some(named.collect())
}

/// The way to the listed state with most of the goal, and the number of states if all were listed.
fn nearest(task: &Task) -> (Line, Option<u32>) {
    let space = StateSpace::list(task, MOST_MOVES);
    let missing = |&place: &usize| lacking(&space.states[place], &task.goal.atoms).count();
    let place = (0..space.states.len()).min_by_key(missing).unwrap_or(0);
    (space.line_to(place), space.is_whole.then_some(space.states.len() as u32))
}
