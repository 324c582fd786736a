//! The forward guide: a search from one state, which proposes ordinary candidates or finds a trap.
//!
//! In the strong phase each action waits on one outcome that is not won yet, the one that looks
//! worst. So the guide plans against a fixed environment, which picks another outcome only when this
//! one is won. When all are, the regression through their witnesses is a candidate. When nothing
//! is left to try, the environment can keep the agent among the active states for ever. In the weak
//! phase an action waits on all its outcomes, and one is enough.

mod frontier;
mod graph;

use std::cmp::Reverse;

use frontier::Frontier;
use graph::{NodeId, NodeStatus, WaitGraph};
use rustc_hash::FxHashMap;

use super::probes::ClosedProbes;
use super::proposal::Proposal;
use super::states::{changed_atoms, gains, write_successor};
use crate::analysis::{Estimate, Exploration, OutcomeId};
use crate::graph::StateTable;
use crate::policy::{Preimage, Refutation};
use crate::solver::antichain::Basis;
use crate::solver::sets::record::Witness;
use crate::solver::sets::{Context, Ledger};
use crate::task::{ActionId, State};

/// An attempt evaluates at most so many successors, since each takes a pass over the task. In the
/// strong phase it waits on the worst of those. In the weak phase the rest are next.
const MOST_EVALUATED: usize = 64;

/// What the guide reads of the rest of its phase.
#[derive(Clone, Copy)]
pub struct Knowledge<'a> {
    pub cx: &'a Context,
    pub ledger: &'a Ledger,
    pub basis: &'a Basis,
    pub probes: &'a ClosedProbes,
}

pub enum GuideResult {
    Proposal(Proposal),
    /// The root is not winning. So many states were listed to show it.
    Trap(u32),
}

pub struct Guide {
    /// Whether all outcomes of an action must be won, or just one.
    needs_all: bool,
    states: StateTable,
    graph: WaitGraph,
    frontier: Frontier,
    exploration: Exploration,
    root: Option<NodeId>,
    actions: Vec<ActionId>,
    /// How often each outcome was still open when another of its action was won.
    resistance: FxHashMap<OutcomeId, u32>,
    /// Attempts of the weak phase that are to go on from an outcome.
    unfinished: Vec<(NodeId, OutcomeId)>,
    progressed: bool,
}

impl Guide {
    pub fn new(cx: &Context, needs_all: bool) -> Self {
        let preimage = if needs_all { Preimage::Universal } else { Preimage::Existential };
        Self {
            needs_all,
            states: StateTable::relative_to(&cx.initial),
            graph: WaitGraph::default(),
            frontier: Frontier::new(cx),
            exploration: Exploration::new(cx.graph(preimage)),
            root: None,
            actions: Vec::new(),
            resistance: FxHashMap::default(),
            unfinished: Vec::new(),
            progressed: false,
        }
    }

    /// Lets go of the root, so that the next call to [`Self::advance`] can have another.
    pub fn abandon(&mut self) {
        if let Some(root) = self.root.take() {
            self.graph.release(root);
        }
    }

    /// Whether it has come nearer to the goal since this was last asked.
    pub fn take_progress(&mut self) -> bool {
        std::mem::take(&mut self.progressed)
    }

    /// Whether the guide has shown that `state`, cut down to its read atoms, is not winning.
    pub fn refutes(&self, state: &State) -> bool {
        self.states.find(state).is_some_and(|node| self.is_lost(NodeId(node)))
    }

    fn is_lost(&self, node: NodeId) -> bool {
        !matches!(self.graph.status(node), NodeStatus::Open | NodeStatus::Won)
    }

    /// Tries one action. `root` is neither covered nor known to be lost.
    pub fn advance(&mut self, known: Knowledge, root: &State) -> Option<GuideResult> {
        known.cx.spend(100 + std::mem::take(&mut self.graph.work));
        let Some(root) = self.root else { return self.start(known, root) };
        for node in self.graph.woken.drain(..) {
            self.progressed |= self.frontier.wake(node);
        }
        let resumed = self.graph.take_ready();
        let unfinished = self.unfinished.iter().rposition(|it| self.graph.is_active(it.0));
        if let Some(place) = unfinished.filter(|_| resumed.is_none()) {
            let (node, from) = self.unfinished.remove(place);
            return self.attempt(known, node, from).map(GuideResult::Proposal);
        }
        self.unfinished.retain(|it| self.graph.status(it.0) == NodeStatus::Open);
        if resumed.is_some() {
            self.frontier.refocus();
        }
        match resumed.or_else(|| self.frontier.pop(known.cx, &self.graph, &self.states)) {
            Some((node, action)) => {
                self.attempt(known, node, OutcomeId { action, index: 0 }).map(GuideResult::Proposal)
            }
            None => Some(GuideResult::Trap(self.graph.trap(root))),
        }
    }

    fn start(&mut self, known: Knowledge, root: &State) -> Option<GuideResult> {
        if let Some(proposal) = Proposal::of_goal(known.cx, &known.cx.task.at(root)) {
            return Some(GuideResult::Proposal(proposal));
        }
        let node = self.node(known, root);
        if self.is_lost(node) {
            return Some(GuideResult::Trap(0));
        }
        self.root = Some(node);
        self.frontier.refocus();
        self.frontier.reach(node);
        self.graph.activate_root(node);
        None
    }

    fn attempt(&mut self, known: Knowledge, node: NodeId, from: OutcomeId) -> Option<Proposal> {
        let Knowledge { cx, basis, probes, .. } = known;
        let (needs_all, action) = (self.needs_all, from.action);
        let (mut state, mut next) = (cx.read.clone(), cx.read.clone());
        self.states.load(node.0, &mut state);
        let won = basis.cover(cx, &state).map(|_| NodeStatus::Won);
        if let Some(status) =
            won.or_else(|| probes.refuter(cx, &state).map(|_| NodeStatus::Refuted))
        {
            self.graph.settle(node, status);
            return None;
        }

        let situation = cx.task.at(&state);
        let (mut witnesses, mut undecided) = (Vec::new(), Vec::new());
        let outcomes = &cx.task.action(action).outcomes[from.index as usize..];
        for (index, outcome) in (from.index..).zip(outcomes) {
            write_successor(cx, &situation, outcome, &mut next);
            if !gains(&state, &next) || self.refutes(&next) {
                if needs_all {
                    return None;
                }
            } else if let Some(set) = basis.cover(cx, &next) {
                witnesses.push(Witness { outcome: index, set });
            } else if let Some(proposal) = Proposal::of_goal(cx, &cx.task.at(&next)) {
                // The action is tried again once the proposal is in the basis.
                self.frontier.add(&next, Estimate::default(), &[], 0);
                self.graph.add(NodeStatus::Won);
                self.graph.wait(node, action, NodeId(self.states.insert(&next)));
                return Some(proposal);
            } else if undecided.len() < MOST_EVALUATED {
                undecided.push((OutcomeId { action, index }, next.clone()));
            } else if !needs_all {
                self.unfinished.push((node, OutcomeId { action, index }));
                break;
            }
        }

        if if needs_all { undecided.is_empty() } else { !witnesses.is_empty() } {
            witnesses.truncate(if needs_all { witnesses.len() } else { 1 });
            self.graph.settle(node, NodeStatus::Won);
            return Some(Proposal::of_action(cx, known.ledger, &situation, action, witnesses));
        }
        if !witnesses.is_empty() {
            undecided
                .iter()
                .for_each(|(outcome, _)| *self.resistance.entry(*outcome).or_default() += 1);
        }
        self.wait(known, node, action, &undecided);
        None
    }

    fn wait(
        &mut self,
        known: Knowledge,
        node: NodeId,
        action: ActionId,
        undecided: &[(OutcomeId, State)],
    ) {
        let mut worst = None;
        for (outcome, state) in undecided {
            let child = self.node(known, state);
            match (self.needs_all, self.is_lost(child)) {
                (true, true) => return,
                (true, false) => {
                    let resistance = self.resistance.get(outcome).copied().unwrap_or(0);
                    let Estimate { length, additive } = self.frontier.estimate(child);
                    worst = worst.max(Some((
                        length,
                        resistance,
                        additive,
                        Reverse(outcome.index),
                        child,
                    )));
                }
                (false, true) => {}
                (false, false) => self.wait_on(node, action, child),
            }
        }
        if let Some((.., child)) = worst {
            self.wait_on(node, action, child);
        }
    }

    fn wait_on(&mut self, node: NodeId, action: ActionId, child: NodeId) {
        if self.frontier.reach(child) && self.graph.is_active(child) {
            self.frontier.wake(child);
        }
        self.graph.wait(node, action, child);
    }

    /// The node of a state that is not covered. A new one is evaluated.
    fn node(&mut self, Knowledge { cx, probes, .. }: Knowledge, state: &State) -> NodeId {
        if let Some(node) = self.states.find(state) {
            return NodeId(node);
        }
        self.actions.clear();
        let (mut estimate, mut helpful) = (Estimate::default(), 0);
        let status = if probes.refuter(cx, state).is_some() {
            NodeStatus::Refuted
        } else if let Some(found) = self.exploration.relaxed_plan(state) {
            let situation = cx.task.at(state);
            let applies =
                |&action: &ActionId| situation.meets(&cx.task.action(action).precondition);
            self.actions.extend(self.exploration.enabled_actions(state).filter(applies));
            self.actions.sort_by_key(|&action| !self.exploration.is_planned(action));
            helpful = self.actions.partition_point(|&action| self.exploration.is_planned(action));
            estimate = found;
            NodeStatus::Open
        } else {
            NodeStatus::DeadEnd
        };
        cx.spend(300 + 25 * self.actions.len() + self.exploration.take_work() as usize);
        self.graph.add(status);
        self.frontier.add(state, estimate, &self.actions, helpful);
        NodeId(self.states.insert(state))
    }

    /// Adds its traps and dead ends to a certificate.
    pub fn certify(&self, cx: &Context, refutation: &mut Refutation) {
        let with_status = |status| {
            self.graph.with_status(status).map(|node| {
                let mut state = cx.read.clone();
                self.states.load(node.0, &mut state);
                state
            })
        };
        let mut exploration = Exploration::new(self.exploration.graph().clone());
        refutation.lacks.extend(exploration.explain_dead_ends(with_status(NodeStatus::DeadEnd)));
        refutation
            .states
            .extend(with_status(NodeStatus::Trapped).map(|state| changed_atoms(cx, &state)));
        if self.needs_all && !cx.pruning.fatal.is_empty() {
            refutation.lacks.extend(cx.pruning.irreplaceable.iter().map(|&atom| vec![atom]));
        }
    }
}
