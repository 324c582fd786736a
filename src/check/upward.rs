//! The upward closure of a family of sets.

use super::atoms::sorted;
use super::cube::Cube;
use crate::policy::subsets::SubsetIndex;
use crate::task::{AtomBits, AtomId, VariableId};

/// How many atoms a case analysis of one set may look at before it gives up and rejects.
const CASE_BUDGET: usize = 1 << 24;

pub struct UpwardSet {
    /// Minimal, and each sorted.
    pub sets: Vec<Vec<AtomId>>,
    pub index: SubsetIndex,
}

/// The sets that have no subset among the others, smallest first. Each set is sorted.
pub fn minimal(mut sets: Vec<Vec<AtomId>>, atom_count: usize) -> Vec<Vec<AtomId>> {
    if sets.len() < 2 {
        return sets;
    }
    sets.sort_by_key(Vec::len);
    let index = SubsetIndex::new(&sets);
    let mut bits = AtomBits::new(atom_count);
    let mut is_minimal = |place: usize, set: &[AtomId]| {
        set.iter().for_each(|&atom| bits.insert(atom));
        let subset = index.any_before(&bits, place);
        set.iter().for_each(|&atom| bits.remove(atom));
        subset.is_none()
    };
    let sets = sets.into_iter().enumerate();
    sets.filter_map(|(place, set)| is_minimal(place, &set).then_some(set)).collect()
}

impl UpwardSet {
    /// Each set is sorted.
    pub fn new(sets: Vec<Vec<AtomId>>, atom_count: usize) -> Self {
        let sets = minimal(sets, atom_count);
        Self { index: SubsetIndex::new(&sets), sets }
    }

    /// Whether one of the sets lies within `atoms`.
    pub fn has_subset_of(&self, atoms: &AtomBits) -> bool {
        self.index.any(atoms).is_some()
    }

    /// Proves that every state with `cube` has one of the sets or violates a mutex or is excused,
    /// or returns the cube's atoms. Whoever made the sets may have split cases otherwise, so no one
    /// set need do.
    pub fn holds_by_cases(
        &self,
        cube: &mut Cube,
        is_excused: &impl Fn(&Cube) -> bool,
    ) -> Result<(), Vec<AtomId>> {
        let mut budget = CASE_BUDGET;
        let holds = self.cases_hold(cube, is_excused, &mut budget);
        if holds { Ok(()) } else { Err(sorted(cube.atoms().iter().copied())) }
    }

    fn cases_hold(
        &self,
        cube: &mut Cube,
        is_excused: &impl Fn(&Cube) -> bool,
        budget: &mut usize,
    ) -> bool {
        if self.has_subset_of(cube.bits()) || is_excused(cube) {
            return true;
        }
        let Some(left) = budget.checked_sub(cube.task.atom_count()) else { return false };
        *budget = left;
        let Some(variable) = self.variable_to_split(cube) else { return false };
        let mut values = cube.task.variables.values(variable);
        values.all(|value| {
            cube.with(&[value], |cube| self.cases_hold(cube, is_excused, budget)).unwrap_or(true)
        })
    }

    /// A variable with no choice left, or else one of a set that may yet hold, or else any.
    fn variable_to_split(&self, cube: &Cube) -> Option<VariableId> {
        let variables = &cube.task.variables;
        let admitted = variables.atoms().filter(|&atom| cube.obstacle(atom).is_none());
        let admitted = AtomBits::from_atoms(variables.atom_count(), admitted);
        let choices =
            |variable| variables.values(variable).filter(|&v| admitted.contains(v)).count();
        let is_open = |variable: &VariableId| cube.value(*variable).is_none();
        let tightest = variables.ids().filter(is_open).min_by_key(|&variable| choices(variable))?;
        match self.index.any(&admitted) {
            Some(place) if choices(tightest) > 1 => {
                self.sets[place].iter().map(|&atom| variables.of(atom)).find(is_open)
            }
            _ => Some(tightest),
        }
    }
}
