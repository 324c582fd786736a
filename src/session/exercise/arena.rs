//! A game that is small enough to solve by hand: all that can be reached from one state, or else a part.
//!
//! In a part, the regions of the states at the edge are given, and every other state keeps the policy's
//! action. That action achieves the state's region, so the actions that are left out change none.

use std::rc::Rc;
use std::sync::Arc;

use serde::Serialize;

use crate::agent::{Lookup, Oracle, Provisional, difference};
use crate::graph::{Listing, Regions, Room, StateGraph, StateId};
use crate::policy::{Concept, Policy, Verdict};
use crate::session::names::{Labels, Sample, action_name, true_facts};
use crate::solver::Solver;
use crate::sorting::CompactSort;
use crate::task::{ActionId, State};

const WHOLE: Room = Room { states: 16, moves: 32, ..Room::ANY };
/// Of a part.
const FEW_STATES: usize = 13;
/// The first move of a part may bring it to this many states.
const MOST_AT_ONCE: usize = 40;

#[derive(Clone, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Arena {
    pub solution: Concept,
    /// Breadth first, from the one where it starts.
    pub states: Vec<ArenaState>,
    /// Facts that are true in all of `states`, and that their labels leave out.
    pub shared: Sample<String>,
    #[serde(skip)]
    pub(super) graph: Rc<StateGraph>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ArenaState {
    /// The atoms that it has and the first state lacks. A stored answer names it by these.
    pub makes: Vec<String>,
    pub label: Sample<String>,
    pub goal: bool,
    /// Whether play ends here, with the region given: it is a goal, or at the edge of a part.
    pub given: bool,
    pub region: Verdict,
    pub moves: Vec<ArenaMove>,
    /// How many more actions apply, if it is not `given`.
    pub left_out: u32,
    /// The place of a move that achieves its region, if the other states play theirs.
    pub best: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ArenaMove {
    #[serde(skip)]
    pub id: ActionId,
    pub action: String,
    pub fair: bool,
    /// Each successor once.
    pub to: Vec<u32>,
}

/// The latest arena. It has an oracle of its own, so that it does not depend on what was played before.
#[derive(Default)]
pub struct Arenas {
    root: Option<State>,
    improved: Option<Arc<Policy>>,
    oracle: Oracle,
    arena: Option<Arena>,
}

impl Arenas {
    pub fn of_improved(policy: Arc<Policy>) -> Self {
        Self { improved: Some(policy), ..Self::default() }
    }

    /// There is none in a task that is not wholly grounded, or if the outcomes of the one action that it
    /// cannot do without are too many.
    pub fn starting_in(
        &mut self,
        run: &Solver,
        root: &State,
        may_search: bool,
    ) -> Provisional<Option<Arena>> {
        if self.root.as_ref() != Some(root) {
            (self.root, self.oracle, self.arena) = (Some(root.clone()), Oracle::default(), None);
            self.improved.iter().for_each(|policy| self.oracle.adopt(policy.clone()));
        }
        if self.arena.is_none() && run.task().ungrounded == 0 {
            let found = self.oracle.ask(run, may_search, |lookup| {
                let whole =
                    Some(Listing::of_all(lookup.task, root, WHOLE)).filter(Listing::is_whole);
                let listing = whole.or_else(|| part(lookup, root));
                let arena = listing.map(|listing| describe(lookup, listing.graph));
                arena.filter(|_| lookup.confirm())
            });
            if found.pending {
                return found;
            }
            self.arena = found.answer;
        }
        Provisional { answer: self.arena.clone(), pending: false }
    }
}

/// The states nearest to `root`, with a few actions each.
fn part(lookup: &mut Lookup, root: &State) -> Option<Listing> {
    let task = lookup.task;
    let mut graph = StateGraph::by_outcomes(task, root);
    while let Some(id) = graph.next_open() {
        let state = graph.state(id);
        let standing = Some(lookup.standing(&state)).filter(|it| it.region != Verdict::Unknown)?;
        let (at, mut chosen) = (task.at(&state), Vec::new());
        let mut applicable: Vec<ActionId> = at.applicable().filter(|_| !standing.goal).collect();
        applicable.compact_sort_by_key(|&action| Some(action) != standing.action());
        let (mut room, most) =
            if id == StateGraph::ROOT { (MOST_AT_ONCE, 3) } else { (FEW_STATES, 2) };
        let mut size = graph.state_count();
        for &action in applicable.iter().take(1 + WHOLE.moves) {
            let tried = [&chosen[..], &[action]].concat();
            let grown = graph.sizes_with(task, &at, &tried).last()?;
            if grown <= room.max(size) {
                (chosen, size, room) = (tried, grown, FEW_STATES);
            }
            if chosen.is_empty() || chosen.len() == most {
                break;
            }
        }
        if id == StateGraph::ROOT && chosen.is_empty() {
            return None;
        }
        graph.expand(task, id, &mut |_, actions| actions.extend(&chosen));
    }
    // The same with the moves in the task's order, so that no order betrays the policy's.
    Some(Listing::new(task, root, Room::ANY, &|at| {
        let moves = graph.find(at.state()).into_iter().flat_map(|id| graph.moves(id));
        let mut actions: Vec<ActionId> = moves.map(|own| graph.action(own)).collect();
        actions.sort_unstable();
        actions
    }))
}

fn describe(lookup: &mut Lookup, graph: StateGraph) -> Arena {
    let (task, solution) = (lookup.task, lookup.run.status().solution);
    let states: Vec<State> = graph.states().collect();
    let left_out = |id: StateId| match graph.is_goal(id) {
        true => 0,
        false => task.at(&states[id.index()]).applicable().count() - graph.moves(id).count(),
    };
    let is_given = |id| graph.is_goal(id) || graph.moves(id).count() == 0 && left_out(id) > 0;
    let region = |id: StateId| is_given(id).then(|| lookup.standing(&states[id.index()]).region);
    let given: Vec<Option<Verdict>> = graph.ids().map(region).collect();
    let regions = Regions::new(task, &graph, &|id| given[id.index()], &|_| true);
    let facts: Vec<_> = states.iter().map(|state| true_facts(task, state)).collect();
    let labels = Labels::new(task, facts.iter().map(Vec::as_slice));
    let step = |own| {
        let (id, to) = (graph.action(own), graph.successors(own).iter().map(|to| to.0).collect());
        ArenaMove { id, action: action_name(task, id), fair: task.action(id).fair, to }
    };
    let node = |id: StateId| {
        let (region, best) = regions.best(solution, id);
        ArenaState {
            makes: task.atom_names(difference(&states[id.index()], &states[0])),
            label: labels.of(&facts[id.index()]),
            goal: graph.is_goal(id),
            given: given[id.index()].is_some(),
            region,
            moves: graph.moves(id).map(step).collect(),
            left_out: left_out(id) as u32,
            best: graph.moves(id).position(|own| Some(own) == best).map(|place| place as u32),
        }
    };
    let states = graph.ids().map(node).collect();
    Arena { solution, states, shared: labels.shared(), graph: Rc::new(graph) }
}
