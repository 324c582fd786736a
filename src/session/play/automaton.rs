//! The automaton of one part of a temporal goal, as far as it lies near the play.

use serde::Serialize;

use super::goal::clipped;
use crate::task::{Part, State, Task};

const MOST_STATES: usize = 24;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct AutomatonPicture {
    pub part: u32,
    /// In the order in which the start leads to them, but for the one that is met, which is last.
    pub states: Vec<AutomatonNode>,
    pub state_count: u32,
    /// All that there are between `states`.
    pub arrows: Vec<AutomatonArrow>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct AutomatonNode {
    /// What is owed there.
    pub words: String,
    pub start: bool,
    pub accepts: bool,
    /// Whether the automaton may be there.
    pub active: bool,
    /// Whether it is active, and no other active state plainly owes less.
    pub owed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct AutomatonArrow {
    /// Places in the picture's states.
    pub from: u32,
    pub to: u32,
    pub guard: String,
}

/// `None` if the task has no such part.
pub fn picture(task: &Task, state: &State, number: u32) -> Option<AutomatonPicture> {
    let part = task.automaton.as_ref()?.parts.get(number as usize)?;
    let progress = part.progress(&task.at(state));
    let is_near = near(part, if progress.owed.is_empty() { &[0] } else { &progress.owed });
    let (met, open): (Vec<_>, Vec<_>) =
        (0..is_near.len()).filter(|&it| is_near[it]).partition(|&it| part.states[it].is_met);
    let shown = [open, met].concat();
    let place = |state| shown.iter().position(|&it| it == state).map(|place| place as u32);
    let node = |&it: &usize| AutomatonNode {
        words: clipped(&part.states[it].words),
        start: it == 0,
        accepts: part.states[it].accepts,
        active: progress.active.binary_search(&it).is_ok(),
        owed: progress.owed.binary_search(&it).is_ok(),
    };
    let arrows = part.transitions.iter().filter(|it| is_near[it.from]).filter_map(|it| {
        Some(AutomatonArrow { from: place(it.from)?, to: place(it.to)?, guard: clipped(&it.label) })
    });
    Some(AutomatonPicture {
        part: number,
        states: shown.iter().map(node).collect(),
        state_count: part.states.len() as u32,
        arrows: arrows.collect(),
    })
}

/// By state, whether it is among those that the fewest transitions, either way, join to `centre`.
fn near(part: &Part, centre: &[usize]) -> Vec<bool> {
    let mut is_near = vec![false; part.states.len()];
    let (mut ring, mut room) = (centre.to_vec(), MOST_STATES);
    while !ring.is_empty() {
        for state in ring {
            room -= usize::from(!std::mem::replace(&mut is_near[state], true));
            if room == 0 {
                return is_near;
            }
        }
        let crossing = part.transitions.iter().filter(|it| is_near[it.from] != is_near[it.to]);
        ring = crossing.map(|it| if is_near[it.from] { it.to } else { it.from }).collect();
    }
    is_near
}
