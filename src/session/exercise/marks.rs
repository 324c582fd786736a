//! Marks the two exercises on an arena: a colour for each state, and an action for each.
//!
//! A policy is best-effort if from every state that it can reach, it achieves that state's region.

use serde::Serialize;

use super::arena::{Arena, ArenaMove};
use crate::graph::{Region, Regions, StateId};
use crate::policy::{Phase, Preimage, Verdict};
use crate::task::Task;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct WrongColour {
    pub state: u32,
    /// If the colour is better than the state's region: for each move, its worst successor, which
    /// is worse than the colour. That is the state itself only if the move can be kept from leaving
    /// it, and no other successor is as bad. Otherwise the state's best move shows that it can do more.
    pub spoilers: Option<Vec<u32>>,
}

/// `answer` has a colour for each state. One that is missing is wrong, unless it is given.
pub fn mark_colours(arena: &Arena, answer: &[Verdict]) -> Vec<WrongColour> {
    let wrong = (0..).zip(&arena.states).filter_map(|(place, state)| {
        let colour = answer.get(place as usize).copied().unwrap_or(Verdict::Unknown);
        let spoiler = |step: &ArenaMove| {
            let harm = |&to: &u32| (arena.states[to as usize].region.badness(), to != place);
            step.to.iter().copied().max_by_key(harm).expect("an action has an outcome")
        };
        let is_too_good = colour.phase().is_some_and(|phase| !phase.includes(state.region));
        let spoilers = is_too_good.then(|| state.moves.iter().map(spoiler).collect());
        (!state.given && colour != state.region).then_some(WrongColour { state: place, spoilers })
    });
    wrong.collect()
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PolicyMark {
    /// What the policy achieves from the first state.
    pub achieves: Verdict,
    /// `None` if it is best-effort.
    pub beaten: Option<Counterplay>,
}

/// A play of the policy from the first state, through a state whose region it does not achieve.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Counterplay {
    pub states: Vec<u32>,
    /// The place in `states` of that state.
    pub from: u32,
    pub end: CounterplayEnd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum CounterplayEnd {
    /// The last state is losing, or is given with a worse region than that state's.
    Worse,
    /// The policy has no action for the last state.
    Unchosen,
    /// The last state is the one at this place. If the state that is not achieved is cyclic, each
    /// fair action in the loop has all of its outcomes there.
    Loop { back_to: u32 },
}

/// `answer` has for each state the place of a move.
pub fn mark_policy(task: &Task, arena: &Arena, answer: &[Option<u32>]) -> PolicyMark {
    let (graph, states) = (&*arena.graph, &arena.states);
    let choice = |state: usize| Some((*answer.get(state)?)? as usize);
    let given = |id: StateId| Some(&states[id.index()]).filter(|it| it.given).map(|it| it.region);
    let is_chosen = |own| {
        let from = graph.source(own);
        graph.moves(from).position(|it| it == own) == choice(from.index())
    };
    let regions = Regions::new(task, graph, &given, &is_chosen);
    let achieved = |state: u32| regions.best(arena.solution, StateId(state)).0;
    let played = |state: u32| states[state as usize].moves.get(choice(state as usize)?);
    let next = |state: u32| played(state).map_or(&[][..], |step| &step.to[..]);
    let fails = |state: u32| achieved(state) != states[state as usize].region;
    let beaten = path(0, &next, &fails).and_then(|mut play| {
        let from = play.len() as u32 - 1;
        let phase = states[play[from as usize] as usize].region.phase()?;
        let end = defeat(arena, &played, &mut play, phase, regions.get(phase)?);
        Some(Counterplay { states: play, from, end })
    });
    PolicyMark { achieves: achieved(0), beaten }
}

/// Continues a play, in whose last state the policy does not win in `phase`.
fn defeat<'a>(
    Arena { states, .. }: &Arena,
    played: &dyn Fn(u32) -> Option<&'a ArenaMove>,
    play: &mut Vec<u32>,
    phase: Phase,
    region: &Region,
) -> CounterplayEnd {
    let next = |state: u32| played(state).map_or(&[][..], |step| &step.to[..]);
    let is_worse = |state: u32| {
        let state = &states[state as usize];
        state.region == Verdict::Losing || state.given && !phase.includes(state.region)
    };
    if extend(play, &next, &is_worse) {
        return CounterplayEnd::Worse;
    }
    let is_unchosen = |state: u32| !states[state as usize].given && next(state).is_empty();
    if extend(play, &next, &is_unchosen) {
        return CounterplayEnd::Unchosen;
    }

    // The environment can keep the play among the states that make no progress.
    let is_held = |state: u32| region.lost_in(StateId(state)) == Some(0);
    let held = |state: u32| {
        let first = next(state).iter().position(|&to| is_held(to)).expect("it is held");
        let takes_turns =
            phase.preimage() == Preimage::Fair && played(state).is_some_and(|it| it.fair);
        if takes_turns { next(state) } else { &next(state)[first..=first] }
    };
    extend(play, &next, &is_held);
    // It settles in a part that it need never leave, and goes along each of that part's edges.
    let leads = |from: u32, to: u32| path(from, &held, &|state| state == to).is_some();
    let count = states.len() as u32;
    extend(play, &held, &|own| (0..count).all(|other| !leads(own, other) || leads(other, own)));
    let back_to = play.len() - 1;
    loop {
        let taken = play[back_to..].to_vec();
        let untaken = |from: u32| {
            held(from).iter().copied().find(|&to| !taken.windows(2).any(|it| it == [from, to]))
        };
        if !extend(play, &held, &|state| untaken(state).is_some()) {
            extend(play, &held, &|state| state == taken[0]);
            return CounterplayEnd::Loop { back_to: back_to as u32 };
        }
        play.extend(untaken(play[play.len() - 1]));
    }
}

type Next<'a, 'n> = &'n dyn Fn(u32) -> &'a [u32];

/// Continues a play by a shortest way to a state that has `arrived`. Returns whether there is one.
fn extend(play: &mut Vec<u32>, next: Next, arrived: &dyn Fn(u32) -> bool) -> bool {
    path(play[play.len() - 1], next, arrived).map(|way| play.extend(&way[1..])).is_some()
}

/// A shortest way from `start` to a state that has `arrived`, with both ends.
fn path(start: u32, next: Next, arrived: &dyn Fn(u32) -> bool) -> Option<Vec<u32>> {
    let mut ways = vec![vec![start]];
    for index in 0.. {
        let way = ways.get(index)?.clone();
        let end = way[way.len() - 1];
        if arrived(end) {
            return Some(way);
        }
        for &to in next(end) {
            if !ways.iter().any(|known| known.last() == Some(&to)) {
                ways.push([&way[..], &[to]].concat());
            }
        }
    }
    None
}
