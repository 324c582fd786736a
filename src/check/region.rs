//! The states that a refutation shows not to win.
//!
//! Only the task's read atoms decide what applies and what is a goal, and more of them never hurt.
//! So every set is first cut down to those, and it is the cut sets that are proved and used.

use rustc_hash::FxHashSet;

use super::cover::Cover;
use super::cube::Cube;
use super::mutexes::Mutexes;
use super::trap::Trap;
use super::{Flaw, Rejection, closure, sorted};
use crate::policy::subsets::SubsetIndex;
use crate::policy::{Phase, Policy};
use crate::task::{AtomBits, AtomId, State, Task};

pub struct Region<'a> {
    read: &'a AtomBits,
    closures: Vec<Cover>,
    lacks: SubsetIndex,
    /// The read atoms of each listed state.
    states: FxHashSet<AtomBits>,
    /// What is not weak is not strong either.
    losing: Option<&'a Region<'a>>,
}

impl<'a> Region<'a> {
    pub fn prove(
        task: &Task,
        read: &'a AtomBits,
        mutexes: &Mutexes,
        policy: &Policy,
        phase: Phase,
        losing: Option<&'a Region<'a>>,
    ) -> Result<Self, Rejection> {
        let refutation = policy.certificate.refutation(phase);
        let reject = |flaw: Flaw, list: &str, place: usize, cause: String| {
            flaw.because(format!("certificate.not_{phase}.{list}[{place}]: {cause}"))
        };
        let cut = |set: &[AtomId]| sorted(set.iter().copied().filter(|&atom| read.contains(atom)));
        let mut cube = Cube::new(task, mutexes);

        let mut closures = Vec::new();
        for (place, listed) in refutation.closures.iter().enumerate() {
            let mut sets: Vec<_> = listed.sets.iter().map(|set| cut(set)).collect();
            if listed.with_instructions {
                sets.extend(policy.instructions(phase).iter().map(|i| cut(&i.when)));
            }
            let cover = Cover::new(sets, task.atom_count());
            closure::prove(&mut cube, phase, &cover)
                .map_err(|cause| reject(Flaw::Closure, "closures", place, cause))?;
            closures.push(cover);
        }

        let lacks: Vec<_> = refutation.lacks.iter().map(|set| cut(set)).collect();
        let state_at = |place: usize| {
            state_with(task, &refutation.states[place])
                .map_err(|cause| reject(Flaw::Trap, "states", place, cause))
        };
        let places = 0..refutation.states.len();
        let states = places.clone().map(|place| Ok(common(&state_at(place)?, read)));
        let states = states.collect::<Result<_, Rejection>>()?;
        let region = Self { read, closures, lacks: SubsetIndex::new(&lacks), states, losing };

        if !(lacks.is_empty() && places.is_empty()) {
            let trap = Trap::new(cube, phase, &region);
            for (place, lacked) in lacks.iter().enumerate() {
                trap.keeps_lacking(lacked)
                    .map_err(|cause| reject(Flaw::Trap, "lacks", place, cause))?;
            }
            for place in places {
                let kept = trap.keeps_state(&state_at(place)?);
                kept.map_err(|cause| reject(Flaw::Trap, "states", place, cause))?;
            }
        }
        Ok(region)
    }

    /// Whether the region holds every reachable state that is made of `atoms`.
    pub fn contains(&self, atoms: &AtomBits) -> bool {
        self.lists(atoms) || self.describes(atoms) || self.losing.is_some_and(|l| l.contains(atoms))
    }

    /// The quick part of [`Self::contains`]: whether this is one of the listed states.
    pub fn lists(&self, atoms: &AtomBits) -> bool {
        !self.states.is_empty() && self.states.contains(&common(atoms, self.read))
    }

    /// Whether each read atom of `after` is one of `before`.
    pub fn gains_nothing(&self, before: &State, after: &State) -> bool {
        let mut words = self.read.words().iter().zip(before.words()).zip(after.words());
        words.all(|((read, before), after)| read & after & !before == 0)
    }

    fn describes(&self, atoms: &AtomBits) -> bool {
        let mut absent = atoms.clone();
        absent.words_mut().iter_mut().for_each(|word| *word = !*word);
        self.lacks.any(&absent).is_some()
            || self.closures.iter().any(|closure| !closure.has_subset_of(atoms))
    }
}

/// The atoms that are in both.
pub fn common(first: &AtomBits, second: &AtomBits) -> AtomBits {
    let mut both = first.clone();
    both.words_mut().iter_mut().zip(second.words()).for_each(|(word, other)| *word &= other);
    both
}

/// The initial state, with `changes` in place of their rivals.
fn state_with(task: &Task, changes: &[AtomId]) -> Result<State, String> {
    let variables = &task.variables;
    let mut state = task.initial.clone();
    for &atom in changes {
        state.remove_range(variables.range(variables.of(atom)));
        state.insert(atom);
    }
    match changes.iter().find(|&&atom| !state.contains(atom)) {
        Some(&atom) => Err(format!("it lists both {} and a rival", task.atom_name(atom))),
        None => Ok(state),
    }
}
