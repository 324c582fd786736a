//! Which selections the policy needed, and which actions and atoms account for the rest.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::family;
use super::needed::needed;
use crate::policy::{ByPhase, Phase};
use crate::solver::Solver;

const MOST_CULPRITS: usize = 12;
const MOST_STRETCHES: usize = 240;

/// A count of selections.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Tally {
    pub needed: u32,
    pub wasted: u32,
}

/// The selections that come from an action, or that hold an atom.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Culprit {
    /// A name, or a pattern for those of one schema or predicate.
    pub name: String,
    pub tally: Tally,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Waste {
    pub strong: Tally,
    pub cyclic: Tally,
    pub weak: Tally,
    /// Whether the policy reaches too many states to visit, so that it may need more.
    pub is_partial: bool,
    /// The run in stretches of `stride` iterations.
    pub stretches: Vec<Tally>,
    pub stride: u32,
    /// Those with the most waste first.
    pub actions: Vec<Culprit>,
    /// First those that best tell the wasted sets from the needed ones.
    pub atoms: Vec<Culprit>,
}

impl Tally {
    fn count(&mut self, is_needed: bool) {
        *if is_needed { &mut self.needed } else { &mut self.wasted } += 1;
    }
}

/// With `grouped`, the actions of a schema count as one, and so do the atoms of a predicate.
pub fn waste(solver: &Solver, grouped: bool) -> Option<Waste> {
    let (record, task) = (solver.record()?, solver.task());
    let needed = needed(solver, record.histories.len());
    let stride = record.iterations.len().div_ceil(MOST_STRETCHES).max(1);
    let mut stretches = vec![Tally::default(); record.iterations.len().div_ceil(stride)];
    let (mut phases, mut all) = (ByPhase::<Tally>::default(), Tally::default());
    let mut actions = Suspects::new(task.actions.len(), grouped);
    let mut atoms = Suspects::new(task.atom_count(), grouped);
    for (at, made) in record.iterations.iter().enumerate() {
        let (set, is_needed) = (solver.set(made.selected), needed.sets[made.selected.index()]);
        for tally in [&mut all, &mut phases[made.phase], &mut stretches[at / stride]] {
            tally.count(is_needed);
        }
        if let Some(action) = set.action {
            actions.count(action.index(), &task.action(action).name, at, is_needed);
        }
        for &atom in set.atoms {
            atoms.count(atom.index(), task.atom_name(atom), at, is_needed);
        }
    }
    let share = |part: u32, whole: u32| f64::from(part) / f64::from(whole.max(1));
    Some(Waste {
        strong: phases[Phase::Strong],
        cyclic: phases[Phase::Cyclic],
        weak: phases[Phase::Weak],
        is_partial: needed.is_partial,
        stretches,
        stride: stride as u32,
        actions: actions.worst(&|tally| tally.wasted.into()),
        atoms: atoms
            .worst(&|tally| share(tally.wasted, all.wasted) - share(tally.needed, all.needed)),
    })
}

/// Tallies by name or by pattern.
struct Suspects {
    grouped: bool,
    /// By action or atom: its place in `culprits`, once it has been met.
    places: Vec<Option<u32>>,
    by_name: FxHashMap<String, u32>,
    /// Each with the last iteration that counted for it, since a set counts once for a predicate.
    culprits: Vec<(Culprit, Option<usize>)>,
}

impl Suspects {
    fn new(count: usize, grouped: bool) -> Self {
        Self { grouped, places: vec![None; count], by_name: FxHashMap::default(), culprits: vec![] }
    }

    fn count(&mut self, index: usize, name: &str, at: usize, is_needed: bool) {
        let place = *self.places[index].get_or_insert_with(|| {
            let name = if self.grouped { family(name) } else { name.into() };
            *self.by_name.entry(name.clone()).or_insert_with(|| {
                self.culprits.push((Culprit { name, tally: Tally::default() }, None));
                self.culprits.len() as u32 - 1
            })
        });
        let (culprit, last) = &mut self.culprits[place as usize];
        if last.replace(at) != Some(at) {
            culprit.tally.count(is_needed);
        }
    }

    /// Of equals, the one that was met first.
    fn worst(self, blame: &dyn Fn(Tally) -> f64) -> Vec<Culprit> {
        let mut worst: Vec<Culprit> = Vec::new();
        for (culprit, _) in self.culprits.into_iter().filter(|(it, _)| it.tally.wasted > 0) {
            let place = worst.partition_point(|other| blame(other.tally) >= blame(culprit.tally));
            worst.insert(place, culprit);
            worst.truncate(MOST_CULPRITS);
        }
        worst
    }
}
