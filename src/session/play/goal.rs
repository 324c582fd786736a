//! Where a play stands with a temporal goal: which parts are met, open or broken, and what is owed.

use serde::Serialize;

use crate::task::{Automaton, Boolean, GoalStatus, Part, PartProgress, State, Task};

const MOST_PARTS: usize = 200;
/// Of the ways to pay one part.
const MOST_OWED: usize = 4;
const MOST_NEWS: usize = 12;
const MOST_BYTES: usize = 800;
/// Of an automaton that is drawn.
const MOST_STATES: usize = 24;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct GoalBoard {
    pub status: GoalStatus,
    pub may_stop: bool,
    pub needs: GoalNeeds,
    /// Those that the last step changed come first, and those that are met last.
    pub parts: Vec<GoalPart>,
    /// How many parts are met, open and broken, listed or not.
    pub tally: [u32; 3],
    /// The latest earlier step that had the same facts, whatever was owed then.
    pub same_facts: Option<u32>,
}

/// Which parts must hold for the agent to stop.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum GoalNeeds {
    All,
    Any,
    /// Such as "1 and (2 or 3)", where the first part is 1.
    Mixed {
        text: String,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct GoalPart {
    /// From 0.
    pub number: u32,
    pub formula: String,
    pub words: String,
    pub status: GoalStatus,
    /// Whether it holds if the play ends here.
    pub holds: bool,
    /// To pay any one of these is enough.
    pub owed: Vec<String>,
    pub owed_count: u32,
    /// Whether the last step changed what is owed.
    pub fresh: bool,
}

/// What one step did to one part.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct GoalNews {
    pub status: GoalStatus,
    /// The part; or if it is open, one way to pay it that is new.
    pub words: String,
    /// Whether there is no other way.
    pub alone: bool,
}

/// The start of a text that may be as long as its formula.
fn clipped(text: &str) -> String {
    match text.floor_char_boundary(MOST_BYTES) {
        end if end < text.len() => format!("{}…", &text[..end]),
        _ => text.into(),
    }
}

/// `states` are those of the play so far. `None` if the goal is not temporal.
pub fn board(task: &Task, states: &[State]) -> Option<GoalBoard> {
    let automaton = task.automaton.as_ref()?;
    let (state, earlier) = states.split_last()?;
    let [then, now] =
        [earlier.last().unwrap_or(state), state].map(|it| automaton.progress(&task.at(it)));
    let is_fresh = |number: usize| then.parts[number].owed != now.parts[number].owed;
    let having = |status| {
        let parts = now.parts.iter().enumerate();
        parts.filter(move |(_, part)| part.status == status).map(|(number, _)| number)
    };
    let by_status = [GoalStatus::Broken, GoalStatus::Open, GoalStatus::Met].into_iter();
    let (fresh, others): (Vec<_>, Vec<_>) =
        by_status.flat_map(having).partition(|&it| is_fresh(it));
    let listed = fresh.into_iter().chain(others).take(MOST_PARTS);
    let describe = |it: usize| part(it, &automaton.parts[it], &now.parts[it], is_fresh(it));
    let has_same_facts = |other: &State| {
        let is_fact = |atom: &_| !task.is_memory(*atom);
        other.iter().take_while(is_fact).eq(state.iter().take_while(is_fact))
    };
    Some(GoalBoard {
        status: now.status,
        may_stop: now.may_stop,
        needs: needs(automaton),
        parts: listed.map(describe).collect(),
        tally: [GoalStatus::Met, GoalStatus::Open, GoalStatus::Broken]
            .map(|status| having(status).count() as u32),
        same_facts: earlier.iter().rposition(has_same_facts).map(|step| step as u32),
    })
}

fn part(number: usize, part: &Part, progress: &PartProgress, fresh: bool) -> GoalPart {
    let owed = progress.owed.iter().take(MOST_OWED);
    GoalPart {
        number: number as u32,
        formula: clipped(&part.formula),
        words: clipped(&part.words),
        status: progress.status,
        holds: progress.accepts,
        owed: owed.map(|&state| clipped(&part.states[state].words)).collect(),
        owed_count: progress.owed.len() as u32,
        fresh,
    }
}

fn needs(automaton: &Automaton) -> GoalNeeds {
    let is_flat =
        |operands: &[Boolean]| operands.iter().all(|it| matches!(it, Boolean::Literal(..)));
    match &automaton.stop {
        Boolean::Literal(..) => GoalNeeds::All,
        Boolean::And(operands) if is_flat(operands) => GoalNeeds::All,
        Boolean::Or(operands) if is_flat(operands) => GoalNeeds::Any,
        mixed => {
            let text = spell(mixed);
            GoalNeeds::Mixed { text: clipped(&text[1..text.len() - 1]) }
        }
    }
}

fn spell(condition: &Boolean) -> String {
    let (between, operands) = match condition {
        Boolean::Literal(part, _) => return (part + 1).to_string(),
        Boolean::And(operands) => (" and ", operands),
        Boolean::Or(operands) => (" or ", operands),
    };
    format!("({})", operands.iter().map(spell).collect::<Vec<_>>().join(between))
}

/// The parts that a step breaks, then those that it meets, then those of which it owes something new.
pub fn news(task: &Task, before: &State, after: &State) -> Vec<GoalNews> {
    let Some(automaton) = &task.automaton else { return Vec::new() };
    let [then, now] = [before, after].map(|state| automaton.progress(&task.at(state)).parts);
    let mut news = Vec::new();
    for status in [GoalStatus::Broken, GoalStatus::Met, GoalStatus::Open] {
        for ((part, then), now) in automaton.parts.iter().zip(&then).zip(&now) {
            let words = match status {
                _ if now.status != status || news.len() == MOST_NEWS => None,
                GoalStatus::Open => {
                    let new = now.owed.iter().find(|it| then.owed.binary_search(it).is_err());
                    new.map(|&state| &part.states[state].words)
                }
                _ => (then.status != status).then_some(&part.words),
            };
            let alone = now.owed.len() <= 1;
            news.extend(words.map(|words| GoalNews { status, words: clipped(words), alone }));
        }
    }
    news
}

/// The automaton of one part of a temporal goal, as far as it lies near the play.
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
pub fn automaton(task: &Task, state: &State, number: u32) -> Option<AutomatonPicture> {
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
