//! Where a path of the cyclic guide may go, and where it may end.

use rustc_hash::{FxHashMap, FxHashSet};

use super::controller::{Controller, NodeId};
use super::dead_ends::DeadEnds;
use crate::analysis::{Estimate, Exploration};
use crate::solver::forward::path::Terrain;
use crate::solver::sets::Context;
use crate::task::{ActionId, AtomId, Situation, State};

/// Actions that were given up in a state, with no proof that they fail there.
pub type Shunned = FxHashMap<ActionId, FxHashSet<State>>;

/// What holds for the paths of one obligation.
#[derive(Default)]
pub struct Bounds {
    /// By node: whether a link to it would close a circle that must make progress. May be short.
    pub is_above: Vec<bool>,
    /// Whether an action was refused with no proof, so that to find no path proves nothing.
    pub has_shunned: bool,
}

pub struct Ground<'a> {
    pub cx: &'a Context,
    pub controller: &'a Controller,
    pub dead_ends: &'a mut DeadEnds,
    pub shunned: &'a Shunned,
    pub bounds: &'a mut Bounds,
}

impl Bounds {
    fn is_above(&self, node: NodeId) -> bool {
        self.is_above.get(node.index()) == Some(&true)
    }

    /// The node that a path would link to in `state`.
    pub fn node_for(&self, cx: &Context, controller: &Controller, state: &State) -> Option<NodeId> {
        controller.best(cx, state, |node| !self.is_above(node))
    }
}

impl Terrain for Ground<'_> {
    fn is_end(&self, state: &State) -> bool {
        self.controller.holding(self.cx, state).any(|node| !self.bounds.is_above(node))
            || self.cx.task.at(state).is_goal()
    }

    fn allows(&mut self, situation: &Situation, action: ActionId) -> bool {
        let (cx, state) = (self.cx, situation.state());
        if !self.dead_ends.is_safe(cx, situation, action) {
            return false;
        }
        // To play an unfair action again where it still waits for this very path would never end.
        let waits = |node| {
            let own = &self.controller[node];
            self.bounds.is_above(node) && own.action == Some(action) && own.state == *state
        };
        let is_shunned = self.shunned.get(&action).is_some_and(|states| states.contains(state))
            || !cx.task.action(action).fair && self.controller.holding(cx, state).any(waits);
        self.bounds.has_shunned |= is_shunned;
        !is_shunned
    }

    fn estimate(&mut self, state: &State, aim: Option<&[AtomId]>) -> Option<Estimate> {
        self.dead_ends.estimate(self.cx, state, aim)
    }

    fn exploration(&mut self) -> &mut Exploration {
        &mut self.dead_ends.exploration
    }
}
