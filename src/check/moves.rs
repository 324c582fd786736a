//! Finds the actions that a member of a trap has to answer, without a scan of all of them.

use std::cell::OnceCell;

use super::atoms::common;
use super::cube::Cube;
use super::mutexes::Mutexes;
use crate::policy::envelope::Envelope;
use crate::policy::subsets::SubsetIndex;
use crate::task::{Action, AtomBits, AtomId, Outcome, Task};

/// The actions whose preconditions violate no mutex. No other applies in a reachable state.
pub struct Moves<'a> {
    pub task: &'a Task,
    pub anything: Envelope<'a>,
    mutexes: &'a Mutexes,
    actions: Vec<&'a Action>,
    preconditions: SubsetIndex,
    /// For each atom, the places of the actions that may add it.
    adders: OnceCell<Vec<Vec<u32>>>,
}

impl<'a> Moves<'a> {
    pub fn new(cube: &mut Cube<'a>) -> Self {
        let task = cube.task;
        let actions: Vec<_> =
            task.actions.iter().filter(|action| cube.admits(&action.precondition.atoms)).collect();
        let preconditions: Vec<_> =
            actions.iter().map(|action| &action.precondition.atoms).collect();
        let preconditions = SubsetIndex::new(&preconditions);
        Self {
            task,
            anything: Envelope::anything(task),
            mutexes: cube.mutexes,
            actions,
            preconditions,
            adders: OnceCell::new(),
        }
    }

    /// The actions whose plain preconditions are among `atoms`.
    pub fn within(&self, atoms: &AtomBits) -> impl Iterator<Item = &'a Action> {
        self.preconditions.all(atoms).into_iter().map(|place| self.actions[place])
    }

    /// Of [`Self::within`], at least those that may add one of `lacked`. It goes through the
    /// actions that apply or through those that add, whichever are fewer.
    pub fn adding(&self, lacked: &[AtomId], atoms: &AtomBits) -> impl Iterator<Item = &'a Action> {
        let adders = self.adders.get_or_init(|| self.find_adders());
        let lists = lacked.iter().map(|atom| &adders[atom.index()]);
        let count = lists.clone().map(Vec::len).sum();
        let places = self.preconditions.at_most(atoms, count).unwrap_or_else(|| {
            let applies =
                |&place: &usize| atoms.contains_all(&self.actions[place].precondition.atoms);
            let mut places: Vec<_> = lists.flatten().map(|&p| p as usize).filter(applies).collect();
            places.sort_unstable();
            places.dedup();
            places
        });
        places.into_iter().map(|place| self.actions[place])
    }

    /// Those of `states` that have no atom which a mutex keeps apart from the action's precondition.
    pub fn reachable(&self, states: &Envelope<'a>, action: &Action) -> Option<Envelope<'a>> {
        let given = &action.precondition.atoms;
        let mut barred = common(&self.mutexes.never, states.may());
        for &atom in given {
            let groups =
                self.mutexes.groups_of(atom).iter().flat_map(|&group| &self.mutexes.groups[group]);
            for chunk in groups.chain(self.mutexes.paired(atom)) {
                chunk
                    .within(states.may())
                    .atoms()
                    .filter(|&other| other != atom)
                    .for_each(|other| barred.insert(other));
            }
        }
        states.without(&barred.iter().collect::<Vec<_>>())
    }

    fn find_adders(&self) -> Vec<Vec<u32>> {
        let mut adders = vec![Vec::new(); self.task.atom_count()];
        for (action, place) in self.actions.iter().zip(0..) {
            for atom in action.outcomes.iter().flat_map(Outcome::possible_adds) {
                if adders[atom.index()].last() != Some(&place) {
                    adders[atom.index()].push(place);
                }
            }
        }
        adders
    }
}
