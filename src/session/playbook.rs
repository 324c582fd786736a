//! The instructions that a run has proved, in the order of play.

use crate::policy::Phase;
use crate::policy::subsets::SubsetIndex;
use crate::solver::{SetId, Solver};
use crate::task::State;

pub struct Playbook {
    pub order: Vec<SetId>,
    /// Its answers are places in `order`.
    pub index: SubsetIndex,
    proved: usize,
}

fn proved(run: &Solver) -> usize {
    Phase::ALL.into_iter().map(|phase| run.proved(phase).len()).sum()
}

impl Playbook {
    pub fn new(run: &Solver) -> Self {
        let mut order = Vec::new();
        for phase in Phase::ALL {
            let first = order.len();
            order.extend(run.proved(phase).iter().filter(|&&set| run.set(set).action.is_some()));
            order[first..].sort_by_cached_key(|&set| run.rank(set));
        }
        let sets: Vec<_> = order.iter().map(|&set| run.set(set).atoms).collect();
        Self { index: SubsetIndex::new(&sets), order, proved: proved(run) }
    }

    /// Whether the run has proved nothing since.
    pub fn is_of(&self, run: &Solver) -> bool {
        self.proved == proved(run)
    }

    /// The instruction that is played in a state that is not a goal.
    pub fn played(&self, state: &State) -> Option<SetId> {
        self.index.first(state).map(|place| self.order[place])
    }
}
