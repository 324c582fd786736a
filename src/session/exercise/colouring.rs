//! Colour the states of an arena by region.

use serde::Serialize;

use super::arena::{Arena, ArenaMove};
use crate::policy::Verdict;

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
    let badness =
        |region| Verdict::best_first().position(|own| own == region).unwrap_or(usize::MAX);
    let wrong = (0..).zip(&arena.states).filter_map(|(place, state)| {
        let colour = answer.get(place as usize).copied().unwrap_or(Verdict::Unknown);
        let spoiler = |step: &ArenaMove| {
            let harm = |&to: &u32| (badness(arena.states[to as usize].region), to != place);
            step.to.iter().copied().max_by_key(harm).expect("an action has an outcome")
        };
        let is_too_good = badness(colour) < badness(state.region);
        (!state.given && colour != state.region).then(|| WrongColour {
            state: place,
            spoilers: is_too_good.then(|| state.moves.iter().map(spoiler).collect()),
        })
    });
    wrong.collect()
}
