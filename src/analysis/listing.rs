//! All the states that a task can reach, cut down to their read atoms, and each phase's region among them.

use crate::graph::{Applicable, MoveId, Predecessors, Region, Rules, StateGraph, StateId};
use crate::policy::{ByPhase, Phase, Preimage};
use crate::task::{AtomBits, State, Task};

/// The listing is given up once it is set to take more memory than this.
pub const MOST_BYTES: u64 = 256 << 20;
/// The work of indexing one action's precondition.
const INDEX_WORK: u64 = 300;

pub struct FullListing {
    stage: Stage,
    work: u64,
    most_waiting: usize,
}

enum Stage {
    Due,
    Growing(Box<(StateGraph, Applicable)>),
    Whole(Box<Listed>),
    TooLarge,
}

pub struct Listed {
    pub graph: StateGraph,
    predecessors: Predecessors,
    regions: ByPhase<Region>,
}

impl FullListing {
    pub fn new(task: &Task) -> Self {
        Self { stage: Stage::Due, work: INDEX_WORK * task.actions.len() as u64, most_waiting: 0 }
    }

    /// While states are still to be listed: the work so far, with that of getting ready.
    pub fn work_so_far(&self) -> Option<u64> {
        matches!(self.stage, Stage::Due | Stage::Growing(_)).then_some(self.work)
    }

    /// Whether the states that wait to be expanded have been a fair part of all, and are now clearly fewer.
    pub fn is_near_its_end(&self) -> bool {
        let Stage::Growing(growing) = &self.stage else { return false };
        let (waiting, found) = (growing.0.waiting_count(), growing.0.state_count());
        10 * waiting < 9 * self.most_waiting && 50 * self.most_waiting > found
    }

    /// Lists states, or once all are listed works on the phase's region. Returns the work done.
    pub fn advance(
        &mut self,
        task: &Task,
        (initial, read): (&State, &AtomBits),
        phase: Phase,
        budget: u64,
    ) -> u64 {
        let mut work = 0;
        self.stage = match std::mem::replace(&mut self.stage, Stage::TooLarge) {
            Stage::Due => {
                work = std::mem::take(&mut self.work);
                let graph = StateGraph::cut_down(task, initial, read);
                Stage::Growing(Box::new((graph, Applicable::new(task))))
            }
            Stage::Growing(mut growing) => {
                let (graph, applicable) = &mut *growing;
                let start = graph.work();
                let is_whole = graph.grow(task, start + budget, &mut |situation, actions| {
                    applicable.collect(task, situation, actions);
                });
                work = graph.work() - start;
                self.most_waiting = self.most_waiting.max(graph.waiting_count());
                if is_whole {
                    let (predecessors, regions) = (Predecessors::begin(graph), ByPhase::default());
                    Stage::Whole(Box::new(Listed { graph: growing.0, predecessors, regions }))
                } else if graph.bytes_ahead() > MOST_BYTES {
                    Stage::TooLarge
                } else {
                    Stage::Growing(growing)
                }
            }
            Stage::Whole(mut listed) => {
                let Listed { graph, predecessors, regions } = &mut *listed;
                if predecessors.advance(graph, &mut work, budget) {
                    let (is_won, is_allowed) = (&|state| graph.is_goal(state), &|_| true);
                    let preimage = phase.preimage();
                    let rules = Rules { task, graph, predecessors, preimage, is_won, is_allowed };
                    regions[phase].advance(rules, &mut work, budget);
                }
                Stage::Whole(listed)
            }
            Stage::TooLarge => Stage::TooLarge,
        };
        self.work += work;
        work
    }

    /// Once all states are listed.
    pub fn whole(&self) -> Option<&Listed> {
        if let Stage::Whole(listed) = &self.stage { Some(listed) } else { None }
    }
}

impl Listed {
    /// Once it is worked out.
    pub fn region(&self, phase: Phase) -> Option<&Region> {
        Some(&self.regions[phase]).filter(|region| region.is_whole())
    }

    /// A trap that holds `roots`, which are outside the phase's region, in layers by the round that
    /// lost them. It has only the successors that the environment needs.
    pub fn trap(&self, task: &Task, phase: Phase, mut roots: Vec<StateId>) -> Vec<Vec<StateId>> {
        let (graph, region) = (&self.graph, &self.regions[phase]);
        let mut is_member = vec![false; graph.state_count()];
        roots.retain(|root| !std::mem::replace(&mut is_member[root.index()], true));
        let (mut layers, mut open) = (Vec::<Vec<StateId>>::new(), roots);
        while let Some(state) = open.pop() {
            let round = region.lost_in(state).expect("the state is outside the region");
            layers.resize_with(layers.len().max(round as usize + 1), Vec::new);
            layers[round as usize].push(state);
            for own in graph.moves(state) {
                // One successor is enough if it is lost in a round before this bound.
                let bound = match phase.preimage().of(task.action(graph.action(own))) {
                    Preimage::Universal => round + 1,
                    Preimage::Fair => round,
                    Preimage::Existential => 0,
                };
                for &next in self.needed(region, own, bound, &is_member) {
                    if !std::mem::replace(&mut is_member[next.index()], true) {
                        open.push(next);
                    }
                }
            }
        }
        layers.retain(|layer| !layer.is_empty());
        layers
    }

    /// One successor that is lost before the round `bound`, if it can be a member, or else all of them.
    fn needed(&self, region: &Region, own: MoveId, bound: u32, is_member: &[bool]) -> &[StateId] {
        let successors = self.graph.successors(own);
        let lost = successors.iter().filter(|&&it| region.lost_in(it).is_some_and(|at| at < bound));
        lost.min_by_key(|next| !is_member[next.index()]).map_or(successors, std::slice::from_ref)
    }
}
