//! Choose an action for each state of an arena, and see the play that beats that policy.
//!
//! A policy is best-effort if from every state that it can reach, it achieves that state's region.

use serde::Serialize;

use super::arena::Arena;
use super::game::{Game, wins};
use crate::policy::{Phase, Preimage, Verdict};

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
pub fn mark_policy(arena: &Arena, answer: &[Option<u32>]) -> PolicyMark {
    let game = Game { arena, policy: Some(answer) };
    let achieved = game.solve();
    let next = |state: u32| game.moves(state as usize).next().map_or(&[][..], |it| &it.1.to[..]);
    let region = |state: u32| arena.states[state as usize].region;
    let beaten =
        path(0, &next, &|state| achieved[state as usize].0 != region(state)).map(|states| {
            let from = states.len() - 1;
            let promise = region(states[from]);
            let phase = Phase::ALL.into_iter().find(|phase| phase.verdict() == promise);
            let (rest, end) = defeat(game, &next, states[from], phase.expect("losing is achieved"));
            let end = match end {
                CounterplayEnd::Loop { back_to } => {
                    CounterplayEnd::Loop { back_to: back_to + from as u32 }
                }
                other => other,
            };
            Counterplay { states: [&states[..from], &rest].concat(), from: from as u32, end }
        });
    PolicyMark { achieves: achieved[0].0, beaten }
}

/// A play from `start`, where the policy does not win in `phase`.
fn defeat<'a>(
    game: Game,
    next: &dyn Fn(u32) -> &'a [u32],
    start: u32,
    phase: Phase,
) -> (Vec<u32>, CounterplayEnd) {
    let states = &game.arena.states;
    let is_worse = |state: u32| {
        let state = &states[state as usize];
        state.region == Verdict::Losing || state.given && !wins(state.region, phase)
    };
    if let Some(play) = path(start, next, &is_worse) {
        return (play, CounterplayEnd::Worse);
    }
    let is_unchosen = |state: u32| !states[state as usize].given && next(state).is_empty();
    if let Some(play) = path(start, next, &is_unchosen) {
        return (play, CounterplayEnd::Unchosen);
    }

    // The environment can keep the play among the states that make no progress.
    let progress = game.grow(phase, None);
    let is_held = |state: u32| progress[state as usize].is_none();
    let held = |state: u32| {
        let is_fair = game.moves(state as usize).all(|(_, step)| step.fair);
        let first = next(state).iter().position(|&to| is_held(to)).expect("it is held");
        let takes_turns = is_fair && phase.preimage() == Preimage::Fair;
        if takes_turns { next(state) } else { &next(state)[first..=first] }
    };
    let mut play = path(start, next, &is_held).expect("the policy does not win");
    let last = |play: &[u32]| play[play.len() - 1];
    let extend = |play: &mut Vec<u32>, arrived: &dyn Fn(u32) -> bool| {
        let way = path(last(play), &held, arrived);
        way.map(|way| play.extend(&way[1..])).is_some()
    };
    let leads = |from: u32, to: u32| path(from, &held, &|state| state == to).is_some();
    // It settles in a part that it need never leave, and goes along each of that part's edges.
    let count = states.len() as u32;
    extend(&mut play, &|own| (0..count).all(|other| !leads(own, other) || leads(other, own)));
    let (back_to, home) = (play.len() - 1, last(&play));
    loop {
        let taken = play[back_to..].to_vec();
        let untaken = |from: u32| {
            held(from).iter().copied().find(|&to| !taken.windows(2).any(|it| it == [from, to]))
        };
        if !extend(&mut play, &|state| untaken(state).is_some()) {
            break;
        }
        play.extend(untaken(last(&play)));
    }
    extend(&mut play, &|state| state == home);
    (play, CounterplayEnd::Loop { back_to: back_to as u32 })
}

/// A shortest way from `start` to a state that has `arrived`, with both ends.
fn path<'a>(
    start: u32,
    next: &dyn Fn(u32) -> &'a [u32],
    arrived: &dyn Fn(u32) -> bool,
) -> Option<Vec<u32>> {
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
