//! The states from which an action leads into a closure, and the proof that it holds them.

use std::convert::Infallible;

use rustc_hash::FxHashSet;

use super::atoms::sorted;
use super::cube::Cube;
use super::refuted::Prefix;
use super::regress::Regressor;
use super::tableau::for_each_cube;
use super::upward::{UpwardSet, minimal};
use crate::policy::envelope::Envelope;
use crate::task::{Action, AtomId, Outcome, Task};

/// Atoms whose states belong in the closure and are not shown to be in it.
pub type Gap = Vec<AtomId>;

/// That a closure holds its preimage under one action.
pub struct ActionClaim<'a> {
    pub closure: &'a UpwardSet,
    pub action: &'a Action,
    /// It need not hold a state from which an outcome lands in these layers.
    pub earlier: Option<Prefix<'a>>,
    pub anything: &'a Envelope<'a>,
}

impl<'a> ActionClaim<'a> {
    /// Proves that the states with `cube` in which the action applies are in the closure, or have
    /// an outcome in the earlier layers. `cube` has the atoms of the precondition.
    pub fn prove_in(&self, cube: &mut Cube) -> Result<(), Gap> {
        let is_excused = |cube: &Cube| {
            self.earlier.is_some_and(|earlier| {
                let (states, mut outcomes) = (self.states(cube), self.action.outcomes.iter());
                outcomes.any(|outcome| earlier.contains(states.after(outcome).may()))
            })
        };
        for_each_cube(cube, &self.action.precondition.rest, &self.closure.index, |cube| {
            self.closure.holds_by_cases(cube, &is_excused)
        })
    }

    /// All states with `cube`.
    pub fn states(&self, cube: &Cube) -> Envelope<'a> {
        self.anything.with(cube.atoms()).expect("a cube has one value of a variable at most")
    }
}

/// The ways in which an outcome leads into an upward closed set, from outside it.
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

/// The universal preimage: the states from which all outcomes lead into the closure. `cube` has the
/// atoms of the action's precondition.
pub fn prove_universal<'a>(
    cube: &mut Cube,
    entries: &mut Entries<'a>,
    claim: &ActionClaim<'a>,
) -> Result<(), Gap> {
    // One outcome with no way in settles the action, so the cheapest goes first.
    let mut outcomes: Vec<&Outcome> = claim.action.outcomes.iter().collect();
    outcomes.sort_by_cached_key(|outcome| entries.cost(outcome));
    let mut ways = Vec::new();
    for outcome in outcomes {
        let needs = entries.needs(cube, outcome);
        if needs.is_empty() {
            return Ok(());
        }
        ways.push(needs);
    }
    let lists: Vec<_> =
        ways.iter().map(|needs| needs.iter().map(Vec::as_slice).collect()).collect();
    Product { claim, proved: FxHashSet::default() }.prove(cube, &lists)
}

/// Goes through the ways to pick one entry for each outcome, and drops a way as soon as it is
/// covered or violates a mutex.
struct Product<'a> {
    claim: &'a ActionClaim<'a>,
    /// Many orders of picks end in one cube, and what is to prove depends on the cube alone.
    proved: FxHashSet<Vec<AtomId>>,
}

impl Product<'_> {
    fn prove(&mut self, cube: &mut Cube, lists: &[Vec<&[AtomId]>]) -> Result<(), Gap> {
        if self.claim.closure.has_subset_of(cube.bits())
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
            return self.claim.prove_in(cube);
        };
        shortest.iter().try_for_each(|needs| cube.assuming(needs, |cube| self.prove(cube, others)))
    }
}
