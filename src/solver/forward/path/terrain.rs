//! What a search for a path needs to know of the policy that it extends.

use crate::analysis::{Estimate, Exploration};
use crate::task::{ActionId, AtomId, Situation, State};

pub trait Terrain {
    /// Whether a path may end in this state.
    fn is_end(&self, state: &State) -> bool;

    /// Whether a path may play this action here.
    fn allows(&mut self, situation: &Situation, action: ActionId) -> bool;

    /// Finds a relaxed plan to some sorted atoms, or else to the goal.
    fn estimate(&mut self, state: &State, aim: Option<&[AtomId]>) -> Option<Estimate>;

    /// The one that has that plan.
    fn exploration(&mut self) -> &mut Exploration;
}
