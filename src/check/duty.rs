//! The last step in the proof of a closure: states that an action leads into it are in it.

use super::cube::Cube;
use super::refuted::Prefix;
use super::tableau::for_each_cube;
use super::upward::UpwardSet;
use crate::policy::envelope::Envelope;
use crate::task::{Action, AtomId};

/// Atoms whose states belong in the closure and are not shown to be in it.
pub type Gap = Vec<AtomId>;

/// What a closure owes to one action.
pub struct Duty<'a> {
    pub closure: &'a UpwardSet,
    pub action: &'a Action,
    /// It owes nothing where an outcome lands in these layers.
    pub earlier: Option<Prefix<'a>>,
    pub anything: &'a Envelope<'a>,
}

impl<'a> Duty<'a> {
    /// Proves that the states with `cube` in which the action applies are in the closure, or have
    /// an outcome in the earlier layers. `cube` has the atoms of the precondition.
    pub fn discharge(&self, cube: &mut Cube) -> Result<(), Gap> {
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
