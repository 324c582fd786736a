//! Proves that a closure holds every goal state and its own preimage, but for states that violate a
//! mutex. By induction over the ranks, it then holds every reachable state of the winning region.

use rustc_hash::FxHashSet;

use super::atoms::sorted;
use super::cube::Cube;
use super::regress::Regressor;
use super::rejection::show;
use super::tableau::for_each_cube;
use super::upward::{UpwardSet, minimal};
use crate::policy::Preimage;
use crate::task::{Action, AtomId, Formula, Outcome};

/// Atoms whose states belong in the closure and are not shown to be in it.
type Gap = Vec<AtomId>;

/// `cube` is empty. The error says what the closure misses.
pub fn prove(cube: &mut Cube, preimage: Preimage, closure: &UpwardSet) -> Result<(), String> {
    let task = cube.task;
    holds_where(cube, closure, &task.goal.to_formula())
        .map_err(|gap| format!("it misses goal states with {}", show(task, gap)))?;

    let mut containing = vec![Vec::new(); task.atom_count()];
    for (place, set) in closure.sets.iter().enumerate() {
        set.iter().for_each(|atom| containing[atom.index()].push(place as u32));
    }
    let visits = vec![0; closure.sets.len()];
    let mut entries =
        Entries { closure, containing, regressor: Regressor::new(task), visits, visit: 0 };
    for action in &task.actions {
        let result = cube.assuming(&action.precondition.atoms, |cube| match preimage {
            _ if closure.has_subset_of(cube.bits()) => Ok(()),
            Preimage::Universal if action.outcomes.len() > 1 => {
                entries.of_all_outcomes(cube, action)
            }
            Preimage::Universal | Preimage::Existential => entries.of_some_outcome(cube, action),
        });
        result.map_err(|gap| {
            let (name, gap) = (&action.name, show(task, gap));
            format!(
                "it is not closed: {name} leads into it from states with {gap}, which it misses"
            )
        })?;
    }
    Ok(())
}

/// Proves that the states with `cube` that satisfy `formula` are in the closure.
fn holds_where(cube: &mut Cube, closure: &UpwardSet, formula: &Formula) -> Result<(), Gap> {
    for_each_cube(cube, formula, &closure.index, |cube| closure.holds_by_cases(cube))
}

/// The ways into a closure. Each method is given a cube with the atoms of the action's precondition.
struct Entries<'a> {
    closure: &'a UpwardSet,
    /// For each atom, the places of the sets that have it.
    containing: Vec<Vec<u32>>,
    regressor: Regressor<'a>,
    /// For each set, the last `visit` that saw it.
    visits: Vec<u64>,
    visit: u64,
}

impl<'a> Entries<'a> {
    /// Calls `visit` on cubes such that every state outside the closure, from which the outcome leads
    /// into it, has one. Such a state gains a set, so the outcome adds an atom of that set.
    fn for_each_entry(
        &mut self,
        cube: &mut Cube,
        outcome: &'a Outcome,
        mut visit: impl FnMut(&mut Cube) -> Result<(), Gap>,
    ) -> Result<(), Gap> {
        self.regressor.turn_to(outcome);
        self.visit += 1;
        let mut kept = Vec::new();
        for added in outcome.possible_adds() {
            if cube.bits().contains(added) {
                continue;
            }
            for place in self.containing[added.index()].iter().map(|&place| place as usize) {
                if std::mem::replace(&mut self.visits[place], self.visit) != self.visit
                    && let Some(rest) = self.regressor.regress(&self.closure.sets[place], &mut kept)
                {
                    let covered = &self.closure.index;
                    cube.assuming(&kept, |cube| for_each_cube(cube, &rest, covered, &mut visit))?;
                }
            }
        }
        Ok(())
    }

    fn of_some_outcome(&mut self, cube: &mut Cube, action: &'a Action) -> Result<(), Gap> {
        let (closure, rest) = (self.closure, &action.precondition.rest);
        let mut outcomes = action.outcomes.iter();
        outcomes
            .try_for_each(|o| self.for_each_entry(cube, o, |cube| holds_where(cube, closure, rest)))
    }

    fn of_all_outcomes(&mut self, cube: &mut Cube, action: &'a Action) -> Result<(), Gap> {
        // One outcome with no way in settles the action, so the cheapest goes first.
        let mut outcomes: Vec<&Outcome> = action.outcomes.iter().collect();
        outcomes.sort_by_cached_key(|outcome| {
            outcome.possible_adds().map(|atom| self.containing[atom.index()].len()).sum::<usize>()
        });
        let known = cube.atoms().len();
        let mut entries = Vec::new();
        for outcome in outcomes {
            let mut needs = Vec::new();
            self.for_each_entry(cube, outcome, |cube| {
                needs.push(sorted(cube.atoms()[known..].iter().copied()));
                Ok(())
            })?;
            if needs.is_empty() {
                return Ok(());
            }
            entries.push(minimal(needs, cube.task.atom_count()));
        }
        let lists: Vec<_> =
            entries.iter().map(|needs| needs.iter().map(Vec::as_slice).collect()).collect();
        let rest = &action.precondition.rest;
        Product { closure: self.closure, rest, proved: FxHashSet::default() }.prove(cube, &lists)
    }
}

/// Goes through the ways to pick one entry for each outcome, and drops a way as soon as it is
/// covered or violates a mutex.
struct Product<'a> {
    closure: &'a UpwardSet,
    /// The part of the precondition that is not in the cube.
    rest: &'a Formula,
    /// Many orders of picks end in one cube, and what is to prove depends on the cube alone.
    proved: FxHashSet<Vec<AtomId>>,
}

impl Product<'_> {
    fn prove(&mut self, cube: &mut Cube, lists: &[Vec<&[AtomId]>]) -> Result<(), Gap> {
        if self.closure.has_subset_of(cube.bits())
            || lists.len() > 1 && !self.proved.insert(sorted(cube.atoms().iter().copied()))
        {
            return Ok(());
        }
        let mut open = Vec::new();
        for list in lists {
            if list.iter().any(|needs| cube.bits().contains_all(needs)) {
                continue;
            }
            let fitting: Vec<_> = list.iter().copied().filter(|needs| cube.admits(needs)).collect();
            if fitting.is_empty() {
                return Ok(());
            }
            open.push(fitting);
        }
        open.sort_by_key(Vec::len);
        let Some((shortest, others)) = open.split_first() else {
            return holds_where(cube, self.closure, self.rest);
        };
        shortest.iter().try_for_each(|needs| cube.assuming(needs, |cube| self.prove(cube, others)))
    }
}
