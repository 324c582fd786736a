//! What the shortcuts and the steering did, and why that is sound, in plain words.

use serde::Serialize;

use crate::policy::{Count, Phase};
use crate::session::names::Sample;
use crate::solver::Solver;
use crate::solver::record::{Chooser, Event, TimedEvent};
use crate::task::{ActionId, Task};

const MOST_WEIGHTS: usize = 8;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct EventNote {
    pub title: String,
    pub text: String,
}

/// What the shortcuts of `auto` did for the verdict, in a whole run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Shortcuts {
    /// Of the initial state.
    pub refutations: Vec<Refuted>,
    /// The strong and weak sets that the guide or a scout proposed.
    pub proposed: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Refuted {
    pub at: u32,
    pub note: EventNote,
    /// For a count that the certificate holds.
    pub sum: Option<Sum>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Sum {
    /// In the initial state.
    pub start: u32,
    /// No goal state that can be reached has less.
    pub needed: u32,
    /// The heaviest first.
    pub weights: Sample<Weight>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Weight {
    pub weight: u32,
    pub atoms: Vec<String>,
}

pub fn note(task: &Task, what: &Event) -> EventNote {
    let (title, text) = match what {
        Event::Drift { action } => (
            "Drift penalty",
            format!(
                "The candidates of {} hardly changed the potential, so sets with its precondition will get a higher key.",
                task.action(*action).name
            ),
        ),
        Event::PenaltiesApplied => (
            "Penalties applied",
            "The pool is ordered again, with the drift penalties so far.".into(),
        ),
        Event::WindowOpened => (
            "Depth window opened",
            "For a while the depth is added to the key, to favour sets near the goal.".into(),
        ),
        Event::WindowClosed => {
            ("Depth window closed", "The key no longer counts the depth.".into())
        }
        Event::KeyChanged { key } => {
            ("Key changed", format!("From here on the pool is ordered by {key}."))
        }
        Event::MutexesFound { pairs: 0 } => (
            "No new mutexes",
            "h² found no pair of atoms beyond those that the task's variables and groups rule out."
                .into(),
        ),
        Event::MutexesFound { pairs } => (
            "Mutexes found",
            format!(
                "h² found {} of atoms that no reachable state has together, beyond those that the task's variables and groups rule out. A set with such a pair is skipped.",
                count(*pairs as usize, "pair")
            ),
        ),
        Event::ActionsPruned { idle, fatal } => ("Actions set aside", pruned(task, idle, fatal)),
        Event::Closed { phase } => closed(task, *phase),
        Event::AtomRefuted { atom } => (
            "Goal atom refuted",
            format!(
                "Even {} alone cannot be forced from the initial state, so the whole goal cannot: the task is not strong.",
                task.atom_name(*atom)
            ),
        ),
        Event::Trapped { phase, states } => ("Trap found", trapped(*phase, *states)),
        Event::Counted { phase, atoms } => ("Count found", counted(*phase, *atoms)),
        Event::RoundBegan { round } => (
            "New round",
            format!(
                "Round {round} grows a region again, with the actions whose outcomes all stay inside the last one."
            ),
        ),
        Event::RoundEnded { round, lost } if lost.is_empty() => {
            ("Last round", format!("Round {round} lost no set, so its sets become instructions."))
        }
        Event::RoundEnded { round, lost } => (
            "Round ended",
            format!("Round {round} lost {} of the region before it.", count(lost.len(), "set")),
        ),
        Event::Completing => (
            "Completing the policy",
            "The verdict is proved. The policy now grows just to the states that it can reach."
                .into(),
        ),
    };
    EventNote { title: title.into(), text }
}

pub fn grounded_on_demand(task: &Task) -> EventNote {
    let text = format!(
        "Only the instances of actions that serve the goal were grounded, and {} others were not. A strong policy with fewer actions is one for the whole task.",
        task.ungrounded
    );
    EventNote { title: "Grounded on demand".into(), text }
}

fn closed(task: &Task, phase: Phase) -> (&'static str, String) {
    let (title, rest) = match phase {
        Phase::Strong => ("Strong phase closed", "is not strong"),
        Phase::Cyclic => ("Cyclic phase closed", "is not cyclic"),
        Phase::Weak => ("Weak phase closed", "is losing"),
    };
    let proviso = if task.ungrounded > 0 { " with the actions that were grounded" } else { "" };
    let text = format!(
        "Its pool is empty, so its antichain is final: a reachable state that contains none of its sets {rest}{proviso}."
    );
    (title, text)
}

fn pruned(task: &Task, idle: &[ActionId], fatal: &[ActionId]) -> String {
    let reasons = [(idle, "gains nothing"), (fatal, "destroys for good what the goal needs")];
    let parts =
        reasons.iter().filter(|(actions, _)| !actions.is_empty()).map(|(actions, reason)| {
            let names = Sample::of(*actions, 2, |&action| &*task.action(action).name);
            let such_as = if names.total > 2 { "such as " } else { "" };
            let (how_many, names) = (count(actions.len(), "action"), names.items.join(" and "));
            format!("{how_many} with an outcome that {reason}, {such_as}{names}")
        });
    let parts = parts.collect::<Vec<_>>().join("; and ");
    format!("No strong policy needs them, so the strong phase's estimates ignore {parts}.")
}

fn trapped(phase: Phase, states: u32) -> String {
    let states_text = count(states as usize, "state");
    match (phase, states) {
        (Phase::Strong, 0) => "With the actions that a strong policy can use, the goal is out of reach even if nothing is ever deleted: the task is not strong.".into(),
        (Phase::Cyclic, 0) => "With the actions that a cyclic policy can use, the goal is out of reach even if nothing is ever deleted: the task is not cyclic.".into(),
        (Phase::Cyclic, _) => format!(
            "A forward search found {states_text}, the initial one among them, from which no policy is sure of the goal, even if the fair actions are fair: the task is not cyclic."
        ),
        (Phase::Weak, 0) => "The goal is out of reach even if nothing is ever deleted: the task is losing.".into(),
        (Phase::Strong, _) => format!(
            "A forward search found {states_text}, the initial one among them, from which the environment can always keep the agent from the goal: the task is not strong."
        ),
        (Phase::Weak, _) => format!(
            "A forward search found {states_text}, the initial one among them, from which no outcome leads on to the goal: the task is losing."
        ),
    }
}

fn counted(phase: Phase, atoms: u32) -> String {
    let (rule, verdict) = match phase {
        Phase::Strong => ("the environment can always keep their sum from rising", "not strong"),
        Phase::Cyclic | Phase::Weak => ("no outcome raises their sum", "losing"),
    };
    format!(
        "There are weights for {} such that {rule}, and the goal needs a higher sum than the initial state has: the task is {verdict}.",
        count(atoms as usize, "atom")
    )
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn shortcuts(solver: &Solver) -> Option<Shortcuts> {
    let (record, task) = (solver.record()?, solver.task());
    let refuted = |TimedEvent { at, what }: &TimedEvent| {
        let sum = match what {
            Event::Counted { phase, .. } => {
                let certificate = solver.policy().certificate;
                let mut counts = certificate.layers(*phase).iter().flat_map(|layer| &layer.counts);
                counts.next().map(|count| sum(task, count))
            }
            Event::Trapped { .. } | Event::AtomRefuted { .. } => None,
            _ => return None,
        };
        Some(Refuted { at: *at, note: note(task, what), sum })
    };
    let proposed = record.iterations.iter();
    let proposed = proposed.filter(|it| it.chooser == Chooser::Guide && it.phase != Phase::Cyclic);
    Some(Shortcuts {
        refutations: record.events.iter().filter_map(refuted).collect(),
        proposed: proposed.count() as u32,
    })
}

fn sum(task: &Task, count: &Count) -> Sum {
    let (mut start, mut weights) = (0, Vec::<Weight>::new());
    for &(atom, weight) in &count.weights {
        start += if task.initial.contains(atom) { weight } else { 0 };
        let place = weights.partition_point(|other| other.weight > weight);
        if weights.get(place).is_none_or(|other| other.weight != weight) {
            weights.insert(place, Weight { weight, atoms: Vec::new() });
        }
        weights[place].atoms.push(task.atom_name(atom).into());
    }
    Sum { start, needed: count.below, weights: Sample::of(weights, MOST_WEIGHTS, |it| it) }
}
