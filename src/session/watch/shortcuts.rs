//! What the shortcuts of `auto` did for the verdict, in a whole run.

use serde::Serialize;

use super::cards::Sample;
use super::notes::{EventNote, note};
use crate::policy::{Count, Phase};
use crate::solver::Solver;
use crate::solver::record::{Chooser, Event, TimedEvent};
use crate::task::Task;

const MOST_WEIGHTS: usize = 8;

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
