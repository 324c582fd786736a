//! The ways in which an outcome leads into an upward closed set, from outside it.

use std::convert::Infallible;

use super::atoms::sorted;
use super::cube::Cube;
use super::regress::Regressor;
use super::tableau::for_each_cube;
use super::upward::{UpwardSet, minimal};
use crate::task::{AtomId, Outcome, Task};

pub struct Entries<'a> {
    into: &'a UpwardSet,
    /// The closure that is being proved. Its own states need no proof, and are left out.
    closure: &'a UpwardSet,
    /// For each atom, the places of the sets that have it.
    containing: Vec<Vec<u32>>,
    regressor: Regressor<'a>,
    /// For each set, the last `visit` that saw it.
    visits: Vec<u64>,
    visit: u64,
}

impl<'a> Entries<'a> {
    pub fn new(task: &'a Task, into: &'a UpwardSet, closure: &'a UpwardSet) -> Self {
        let mut containing = vec![Vec::new(); task.atom_count()];
        for (place, set) in into.sets.iter().enumerate() {
            set.iter().for_each(|atom| containing[atom.index()].push(place as u32));
        }
        let visits = vec![0; into.sets.len()];
        Self { into, closure, containing, regressor: Regressor::new(task), visits, visit: 0 }
    }

    /// About how many sets [`Self::for_each`] looks at.
    pub fn cost(&self, outcome: &Outcome) -> usize {
        outcome.possible_adds().map(|atom| self.containing[atom.index()].len()).sum()
    }

    /// Calls `visit` on extensions of `cube`, such that every state with `cube` outside the closure
    /// that gains a set by the outcome has one. The outcome then adds an atom of that set.
    pub fn for_each<E>(
        &mut self,
        cube: &mut Cube,
        outcome: &'a Outcome,
        mut visit: impl FnMut(&mut Cube) -> Result<(), E>,
    ) -> Result<(), E> {
        self.regressor.turn_to(outcome);
        self.visit += 1;
        let mut kept = Vec::new();
        for added in outcome.possible_adds() {
            if cube.bits().contains(added) {
                continue;
            }
            for place in self.containing[added.index()].iter().map(|&place| place as usize) {
                if std::mem::replace(&mut self.visits[place], self.visit) != self.visit
                    && let Some(rest) = self.regressor.regress(&self.into.sets[place], &mut kept)
                {
                    let covered = &self.closure.index;
                    cube.assuming(&kept, |cube| for_each_cube(cube, &rest, covered, &mut visit))?;
                }
            }
        }
        Ok(())
    }

    /// The least of what the cubes of [`Self::for_each`] add to `cube`.
    pub fn needs(&mut self, cube: &mut Cube, outcome: &'a Outcome) -> Vec<Vec<AtomId>> {
        let (known, mut needs) = (cube.atoms().len(), Vec::new());
        let Ok(()) = self.for_each(cube, outcome, |cube| {
            needs.push(sorted(cube.atoms()[known..].iter().copied()));
            Ok::<_, Infallible>(())
        });
        minimal(needs, cube.task.atom_count())
    }
}
