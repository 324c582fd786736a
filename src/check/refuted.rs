//! The states that a certificate says do not win, in one index for all of its layers.
//!
//! A layer is one refutation. The worst phase comes first, since what does not win in one phase
//! wins in no better one. So each layer adds to the states of those before it.
//!
//! Only the task's read atoms decide what applies and what is a goal, and more of them never hurt.
//! So every set is first cut down to those, and it is the cut sets that are proved and used.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::atoms::{common, complement, sorted};
use super::count;
use super::rejection::{Flaw, Rejection};
use super::upward::UpwardSet;
use crate::policy::subsets::SubsetIndex;
use crate::policy::{Phase, Policy, Refutation};
use crate::task::{AtomBits, AtomId, State, Task};

pub struct Refuted<'a> {
    pub read: AtomBits,
    pub layers: Vec<Layer<'a>>,
    pub closures: Vec<UpwardSet>,
    pub lacks: Vec<Vec<AtomId>>,
    lacks_index: SubsetIndex,
    /// The read atoms of each listed state, and the first layer that lists it.
    states: FxHashMap<AtomBits, usize>,
}

pub struct Layer<'a> {
    pub phase: Phase,
    /// Among the layers of its phase.
    place: usize,
    pub listed: &'a Refutation,
    /// In [`Refuted::closures`].
    pub closures: Range<usize>,
    /// In [`Refuted::lacks`].
    pub lacks: Range<usize>,
}

/// The states of the first few layers.
#[derive(Clone, Copy)]
pub struct Prefix<'a> {
    refuted: &'a Refuted<'a>,
    count: usize,
}

impl<'a> Refuted<'a> {
    /// Nothing is proved yet.
    pub fn new(task: &Task, policy: &'a Policy) -> Result<Self, Rejection> {
        let read = task.read_atoms();
        let cut = |set: &[AtomId]| sorted(set.iter().copied().filter(|&atom| read.contains(atom)));
        let (mut layers, mut closures, mut lacks) = (Vec::new(), Vec::new(), Vec::new());
        let mut states = FxHashMap::default();
        let of_phase = |phase| {
            let layers = policy.certificate.layers(phase).iter().enumerate();
            layers.map(move |(place, listed)| (phase, place, listed))
        };
        for (phase, place, listed) in Phase::ALL.into_iter().rev().flat_map(of_phase) {
            let layer = Layer {
                phase,
                place,
                listed,
                closures: closures.len()..closures.len() + listed.closures.len(),
                lacks: lacks.len()..lacks.len() + listed.lacks.len(),
            };
            for (place, closure) in listed.closures.iter().enumerate() {
                let mut sets: Vec<_> = closure.sets.iter().map(|set| cut(set)).collect();
                match phase {
                    _ if !closure.with_instructions => {}
                    Phase::Strong | Phase::Weak => {
                        sets.extend(policy.instructions(phase).iter().map(|i| cut(&i.when)));
                    }
                    Phase::Cyclic => {
                        let cause = "`with_instructions` is not allowed here";
                        return Err(layer.reject(Flaw::Closure, "closures", place, cause));
                    }
                }
                closures.push(UpwardSet::new(sets, task.atom_count()));
            }
            lacks.extend(listed.lacks.iter().map(|set| cut(set)));
            for place in 0..listed.states.len() {
                states.entry(common(&layer.state(task, place)?, &read)).or_insert(layers.len());
            }
            layers.push(layer);
        }
        Ok(Self { read, layers, closures, lacks_index: SubsetIndex::new(&lacks), lacks, states })
    }

    pub fn first(&self, count: usize) -> Prefix<'_> {
        Prefix { refuted: self, count }
    }

    /// The states that are said not to win in `phase`.
    pub fn of(&self, phase: Phase) -> Prefix<'_> {
        let count = self.layers.partition_point(|layer| layer.phase.and_better().contains(&phase));
        self.first(count)
    }
}

impl Layer<'_> {
    /// Blames the item at `place` in one of the layer's lists.
    pub fn reject(&self, flaw: Flaw, list: &str, place: usize, cause: &str) -> Rejection {
        let layer = match self.phase {
            Phase::Strong | Phase::Weak => format!("not_{}", self.phase),
            Phase::Cyclic => format!("not_cyclic[{}]", self.place),
        };
        flaw.because(format!("certificate.{layer}.{list}[{place}]: {cause}"))
    }

    /// The initial state, with the atoms of `states[place]` in place of their rivals.
    pub fn state(&self, task: &Task, place: usize) -> Result<State, Rejection> {
        let (variables, changes) = (&task.variables, &self.listed.states[place]);
        let mut state = task.initial.clone();
        for &atom in changes {
            state.remove_range(variables.range(variables.of(atom)));
            state.insert(atom);
        }
        let Some(&lost) = changes.iter().find(|&&atom| !state.contains(atom)) else {
            return Ok(state);
        };
        let cause = format!("it lists both {} and a rival", task.atom_name(lost));
        Err(self.reject(Flaw::Trap, "states", place, &cause))
    }
}

impl<'a> Prefix<'a> {
    /// Whether these layers hold every reachable state that is made of `atoms`.
    pub fn contains(self, atoms: &AtomBits) -> bool {
        self.lists(atoms)
            || self.has_lacking(atoms)
            || self.closures().iter().rev().any(|closure| !closure.has_subset_of(atoms))
    }

    /// Whether these layers hold a state that play has reached. Only here do their counts have a say.
    pub fn holds_reached(self, state: &State) -> bool {
        let layers = &self.refuted.layers[..self.count];
        let mut counts = layers.iter().flat_map(|layer| &layer.listed.counts);
        counts.any(|count| count::has(count, state)) || self.contains(state)
    }

    /// The quick part of [`Self::contains`]: whether this is one of the listed states.
    pub fn lists(self, atoms: &AtomBits) -> bool {
        let Refuted { states, read, .. } = self.refuted;
        !states.is_empty()
            && states.get(&common(atoms, read)).is_some_and(|&layer| layer < self.count)
    }

    pub fn closures(self) -> &'a [UpwardSet] {
        &self.refuted.closures[..self.last().map_or(0, |layer| layer.closures.end)]
    }

    /// The first closure of the last layer that has one.
    pub fn latest_closure(self) -> Option<&'a UpwardSet> {
        let mut layers = self.refuted.layers[..self.count].iter();
        let layer = layers.rfind(|layer| !layer.closures.is_empty())?;
        Some(&self.refuted.closures[layer.closures.start])
    }

    fn has_lacking(self, atoms: &AtomBits) -> bool {
        let (index, count) = (&self.refuted.lacks_index, self.last().map_or(0, |l| l.lacks.end));
        count > 0 && index.any_before(&complement(atoms.clone()), count).is_some()
    }

    fn last(self) -> Option<&'a Layer<'a>> {
        self.refuted.layers[..self.count].last()
    }
}
