//! Why not this action: what it lacks in a state, or the outcome that spoils it and the play after that.

use std::cell::OnceCell;

use serde::{Deserialize, Serialize};

use super::explanation::{ExamplePlay, at_worst};
use super::turn::{Environment, Turn, applicable};
use crate::agent::{Lookup, MOST_MOVES, PlayMove, Standing, Trajectory};
use crate::graph::{Listing, Regions, Room, StateGraph};
use crate::policy::{Phase, Preimage, Verdict};
use crate::session::names::{Sample, has_words};
use crate::task::{ActionId, State, Task};

const MOST_LISTED: usize = 12;
/// Of a task whose shortest ways are worked out.
const ROOM: Room = Room { states: 5000, tests: 2_000_000, ..Room::ANY };

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ObjectionQuery {
    /// They lead to the state.
    pub moves: Vec<PlayMove>,
    /// Words that the names of the listed actions have.
    pub search: String,
    /// Without the name of an action, it is the first listed one that is spoilt, or is not the policy's.
    pub action: Option<String>,
    /// Whether just the list is wanted, and no objection.
    #[serde(default)]
    pub list_only: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Objections {
    pub standing: Standing,
    /// Against the adversary. Those that apply come first, and the others only in a search.
    pub actions: Sample<Turn>,
    pub objection: Option<Objection>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Objection {
    pub turn: Turn,
    /// The fewest steps to the goal by this action, and by the policy's. `None` if it gives up what
    /// the state's region promises, or they are not known.
    pub steps: Option<(u32, u32)>,
    /// From the initial state: the moves of the query, the action, and then the policy's. `None`
    /// without a prospect, or while a region on the way is not known.
    pub sequel: Option<ExamplePlay>,
}

pub fn objections(
    lookup: &mut Lookup,
    shortest: &ShortestWays,
    mut play: Trajectory,
    query: &ObjectionQuery,
) -> Objections {
    let (task, step, state) = (lookup.task, play.actions.len(), play.last().clone());
    let (standing, situation) = (lookup.standing(&state), task.at(&state));
    let is_open = !standing.goal && step < MOST_MOVES;
    let mut listed = if is_open { applicable(lookup, &state) } else { Vec::new() };
    let is_named = |&id: &ActionId| query.action.as_deref() == Some(&task.action(id).name);
    let named = listed.iter().copied().chain(task.action_ids()).find(is_named).filter(|_| is_open);
    if is_open && !query.search.trim().is_empty() {
        listed.extend(
            task.action_ids().filter(|&id| !situation.meets(&task.action(id).precondition)),
        );
        let fits = has_words(&query.search);
        listed.retain(|&id| fits(task.action(id)));
    }
    let turn = |lookup: &mut Lookup, id| {
        Turn::new(lookup, (step, &state), id, Environment::Adversarial, 0)
    };
    let actions = Sample::of(&listed, MOST_LISTED, |&id| turn(lookup, id));
    let interest = |(turn, _): &(&Turn, _)| {
        let is_spoilt =
            turn.prospect.is_some_and(|it| it.worst.badness() > standing.region.badness());
        (turn.by_policy, !is_spoilt)
    };
    let chosen = named.or(actions.items.iter().zip(listed).min_by_key(interest).map(|it| it.1));
    let objection = chosen.filter(|_| !query.list_only).map(|id| {
        let turn = turn(lookup, id);
        let by =
            |action: Option<ActionId>| shortest.by(task, standing.region.phase()?, &state, action?);
        let steps = turn.prospect.and_then(|_| by(Some(id)).zip(by(standing.action())));
        let sequel = turn.prospect.and(turn.chosen.as_ref()).and_then(|chosen| {
            play.push(id, chosen.state.clone());
            Some(at_worst(lookup, play)?.0)
        });
        // The play is that of one policy only if nothing was learnt on the way.
        let is_sure = lookup.confirm();
        Objection { turn, steps, sequel: sequel.filter(|_| is_sure) }
    });
    Objections { standing, actions, objection }
}

/// Ranks only order the states that one policy meets. These hold whatever the policy. They are worked
/// out when first needed, unless the task is too large or not wholly grounded.
#[derive(Default)]
pub struct ShortestWays(OnceCell<Option<(StateGraph, Regions)>>);

impl ShortestWays {
    /// The fewest steps in which a play that begins with `action` wins in the sense of `phase`:
    /// whatever the outcomes that have to count, and with luck in the others.
    fn by(&self, task: &Task, phase: Phase, state: &State, action: ActionId) -> Option<u32> {
        let solve = || {
            let listing =
                (task.ungrounded == 0).then(|| Listing::of_all(task, &task.initial, ROOM));
            let graph = listing.filter(Listing::is_whole)?.graph;
            let given = |id| graph.is_goal(id).then_some(Verdict::Strong);
            let regions = Regions::new(task, &graph, &given, &|_| true);
            Some((graph, regions))
        };
        let (graph, regions) = self.0.get_or_init(solve).as_ref()?;
        let own = graph.moves(graph.find(state)?).find(|&own| graph.action(own) == action)?;
        let region = regions.get(phase)?;
        let next = graph.successors(own).iter().map(|&next| region.steps(next));
        let is_safe = next.clone().all(|steps| steps.is_some());
        let rest = match phase.preimage().of(task.action(action)) {
            Preimage::Universal => next.flatten().max().filter(|_| is_safe),
            Preimage::Fair => next.flatten().min().filter(|_| is_safe),
            Preimage::Existential => next.flatten().min(),
        };
        rest.map(|rest| rest + 1)
    }
}
