//! A path to one atom of the goal after another, each time keeping those before it. It never goes
//! back on a stretch, so it may fail where there is a path.

use std::cmp::Reverse;

use super::ground::{Ground, Means};
use crate::analysis::{Aggregate, OutcomeId, UNREACHED};
use crate::solver::forward::path::{self, PathSearch, Progress, Terrain};
use crate::solver::sets::Context;
use crate::sorting::CompactSort;
use crate::task::{AtomBits, AtomId, State};

/// It gives up at a stretch that takes so many states.
const MOST_EXPANSIONS: u32 = 1_000;

/// The goal's atoms, those first that would be hardest to undo once all hold, as the foot of a tower is.
pub fn order(cx: &Context, means: &mut Means) -> Vec<AtomId> {
    let (task, goal) = (&cx.task, &cx.task.goal.atoms);
    let beside_goal = cx.read.iter().filter(|&atom| cx.mutexes.conflict(atom, goal).is_none());
    let beside_goal = AtomBits::from_atoms(task.atom_count(), beside_goal);
    let costs = means.exploration.atom_costs(&beside_goal, Aggregate::Sum);
    let mut undoing = vec![UNREACHED; task.variables.count()];
    for (action, _) in task.actions.iter().zip(&means.usable).filter(|(_, is_usable)| **is_usable) {
        let needs = action.precondition.atoms.iter().map(|atom| costs[atom.index()]);
        let cost = needs.fold(0, u32::saturating_add);
        let adds = action.outcomes.iter().flat_map(|outcome| outcome.possible_adds());
        for atom in adds.filter(|atom| goal.binary_search(atom).is_err()) {
            let least = &mut undoing[task.variables.of(atom).index()];
            *least = cost.min(*least);
        }
        cx.spend(50);
    }
    cx.spend(task.atom_count() * goal.len());
    let mut order = goal.to_vec();
    order.compact_sort_by_key(|&atom| Reverse(undoing[task.variables.of(atom).index()]));
    order
}

pub struct Stepwise {
    /// The atoms that it has yet to head for, and sorted, those that it has.
    later: std::vec::IntoIter<AtomId>,
    wanted: Vec<AtomId>,
    path: Vec<OutcomeId>,
    /// Where the path ends, and the search from there.
    state: State,
    search: Option<PathSearch>,
}

impl Stepwise {
    pub fn new(order: Vec<AtomId>, start: &State) -> Self {
        Self {
            later: order.into_iter(),
            wanted: Vec::new(),
            path: Vec::new(),
            state: start.clone(),
            search: None,
        }
    }

    pub fn advance(&mut self, ground: Ground) -> Progress {
        let cx = ground.cx;
        let Some(search) = &mut self.search else {
            if ground.is_end(&self.state) {
                return Progress::Found(std::mem::take(&mut self.path));
            }
            while self.state.contains_all(&self.wanted) {
                let Some(atom) = self.later.next() else { return Progress::Exhausted };
                self.wanted.insert(self.wanted.partition_point(|&other| other < atom), atom);
            }
            self.search = Some(PathSearch::new(cx, &self.state, Some(self.wanted.clone())));
            return Progress::Working { is_nearer: false };
        };
        match search.advance(cx, &mut Ground { halt: Some(&self.wanted), ..ground }) {
            Progress::Found(steps) => {
                steps.iter().for_each(|&step| self.state = path::successor(cx, &self.state, step));
                self.path.extend(steps);
                self.search = None;
                Progress::Working { is_nearer: true }
            }
            Progress::Working { .. } if !search.has_spent(MOST_EXPANSIONS) => {
                Progress::Working { is_nearer: false }
            }
            _ => Progress::Exhausted,
        }
    }
}
