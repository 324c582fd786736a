//! A set of atoms that grows and shrinks like a stack, and never violates a mutex.

use super::mutexes::Mutexes;
use crate::task::{AtomBits, AtomId, Task, VariableId};

pub struct Cube<'a> {
    pub task: &'a Task,
    pub mutexes: &'a Mutexes,
    bits: AtomBits,
    trail: Vec<AtomId>,
    values: Vec<Option<AtomId>>,
    /// For each mutex group, its atom in the cube.
    holders: Vec<Option<AtomId>>,
}

impl<'a> Cube<'a> {
    pub fn new(task: &'a Task, mutexes: &'a Mutexes) -> Self {
        Self {
            task,
            mutexes,
            bits: AtomBits::new(task.atom_count()),
            trail: Vec::new(),
            values: vec![None; task.variables.count()],
            holders: vec![None; mutexes.groups.len()],
        }
    }

    pub fn bits(&self) -> &AtomBits {
        &self.bits
    }

    /// In the order in which they came.
    pub fn atoms(&self) -> &[AtomId] {
        &self.trail
    }

    pub fn value(&self, variable: VariableId) -> Option<AtomId> {
        self.values[variable.index()]
    }

    pub fn holder(&self, group: usize) -> Option<AtomId> {
        self.holders[group]
    }

    /// An atom of the cube that rules `atom` out, or `atom` itself if it never holds.
    #[inline]
    pub fn obstacle(&self, atom: AtomId) -> Option<AtomId> {
        if let Some(value) = self.value(self.task.variables.of(atom)) {
            return (value != atom).then_some(value);
        }
        if self.mutexes.never.contains(atom) {
            return Some(atom);
        }
        let holder = self.mutexes.groups_of(atom).iter().find_map(|&group| self.holders[group]);
        let mut paired = self.mutexes.paired(atom).iter();
        holder.or_else(|| paired.find_map(|chunk| chunk.within(&self.bits).atoms().next()))
    }

    /// The atoms that no reachable state with the cube has.
    pub fn ruled_out(&self) -> AtomBits {
        let mut atoms = self.mutexes.never.clone();
        for &known in self.atoms() {
            let groups =
                self.mutexes.groups_of(known).iter().flat_map(|&g| &self.mutexes.groups[g]);
            for chunk in groups.chain(self.mutexes.paired(known)) {
                atoms.words_mut()[chunk.word as usize] |= chunk.mask;
            }
            self.task.variables.rivals(known).for_each(|rival| atoms.insert(rival));
        }
        self.atoms().iter().for_each(|&known| atoms.remove(known));
        atoms
    }

    /// Adds the atom, unless it is ruled out.
    #[inline]
    pub fn push(&mut self, atom: AtomId) -> bool {
        if self.bits.contains(atom) {
            return true;
        }
        if self.obstacle(atom).is_some() {
            return false;
        }
        self.bits.insert(atom);
        self.trail.push(atom);
        self.record(atom, Some(atom));
        true
    }

    /// Goes back to when the cube had `size` atoms.
    pub fn truncate(&mut self, size: usize) {
        while self.trail.len() > size {
            let atom = self.trail.pop().expect("the trail is longer than `size`");
            self.bits.remove(atom);
            self.record(atom, None);
        }
    }

    /// Runs `work` with `atoms` added for the while; `None` if they are ruled out.
    pub fn with<T>(&mut self, atoms: &[AtomId], work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let size = self.trail.len();
        let result = atoms.iter().all(|&atom| self.push(atom)).then(|| work(self));
        self.truncate(size);
        result
    }

    /// [`Self::with`] for a proof about all reachable states with `atoms`: it holds if there are none.
    pub fn assuming<E>(
        &mut self,
        atoms: &[AtomId],
        prove: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        self.with(atoms, prove).unwrap_or(Ok(()))
    }

    pub fn admits(&mut self, atoms: &[AtomId]) -> bool {
        self.with(atoms, |_| ()).is_some()
    }

    #[inline]
    fn record(&mut self, atom: AtomId, entry: Option<AtomId>) {
        self.values[self.task.variables.of(atom).index()] = entry;
        self.mutexes.groups_of(atom).iter().for_each(|&group| self.holders[group] = entry);
    }
}
