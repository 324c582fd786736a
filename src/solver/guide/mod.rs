//! The forward guide: a search from one state, which proposes ordinary candidates or finds a trap.
//!
//! In the strong phase each action waits on one outcome that is not won yet, the one that looks
//! worst. So the guide plans against a fixed environment, which changes its mind only when its
//! outcome is won. When all are, the regression through their witnesses is a candidate. When nothing
//! is left to try, the environment can keep the agent among the active states for ever. In the weak
//! phase an action waits on all its outcomes, and one is enough.

mod dive;
mod frontier;
mod graph;
mod novelty;

use std::cmp::Reverse;

use frontier::Frontier;
use graph::{Graph, NodeId, Status};
use rustc_hash::FxHashMap;

use super::basis::Basis;
use super::context::Context;
use super::ledger::{Candidate, Ledger};
use super::probes::Probes;
use super::record::Witness;
use super::regression::Reasons;
use super::states::{StateTable, write_successor};
use crate::analysis::{Estimate, Exploration, OutcomeId};
use crate::policy::{Phase, Refutation};
use crate::task::{ActionId, AtomId, Situation, State};

/// What the guide reads of the rest of its phase.
#[derive(Clone, Copy)]
pub(super) struct Knowledge<'a> {
    pub cx: &'a Context,
    pub ledger: &'a Ledger,
    pub basis: &'a Basis,
    pub probes: &'a Probes,
}

/// A candidate that the basis does not cover. It must be selected before the guide goes on.
pub(super) struct Proposal {
    atoms: Vec<AtomId>,
    action: Option<ActionId>,
    witnesses: Vec<Witness>,
}

impl Proposal {
    pub fn candidate(&self) -> Candidate<'_> {
        Candidate { atoms: &self.atoms, action: self.action, witnesses: &self.witnesses }
    }

    fn of_goal(cx: &Context, situation: &Situation) -> Option<Self> {
        situation.is_goal().then(|| {
            let mut reasons = Reasons::new(&cx.task, situation);
            reasons.for_condition(&cx.task.goal);
            Self { atoms: reasons.into_atoms(), action: None, witnesses: Vec::new() }
        })
    }

    fn of_action(
        known: Knowledge,
        situation: &Situation,
        id: ActionId,
        witnesses: Vec<Witness>,
    ) -> Self {
        let action = known.cx.task.action(id);
        let mut reasons = Reasons::new(&known.cx.task, situation);
        reasons.for_condition(&action.precondition);
        for witness in &witnesses {
            reasons.for_successor(
                &action.outcomes[witness.outcome as usize],
                known.ledger.atoms(witness.set),
            );
        }
        Self { atoms: reasons.into_atoms(), action: Some(id), witnesses }
    }
}

pub(super) enum Finding {
    Proposal(Proposal),
    /// The root is not winning. So many states were listed to show it.
    Trap(u32),
}

pub(super) struct Guide {
    phase: Phase,
    states: StateTable,
    graph: Graph,
    frontier: Frontier,
    exploration: Exploration,
    root: Option<NodeId>,

    actions: Vec<ActionId>,
    /// How often each outcome was still open when another of its action was won.
    resistance: FxHashMap<OutcomeId, u32>,
    progressed: bool,
}

impl Guide {
    pub fn new(cx: &Context, phase: Phase) -> Self {
        Self {
            phase,
            states: StateTable::new(cx),
            graph: Graph::default(),
            frontier: Frontier::new(cx),
            exploration: Exploration::new(cx.graph(phase)),
            root: None,

            actions: Vec::new(),
            resistance: FxHashMap::default(),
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
        !matches!(self.graph.status(node), Status::Open | Status::Won)
    }

    /// Tries one action. `root` is neither covered nor known to be lost.
    pub fn advance(&mut self, known: Knowledge, root: &State) -> Option<Finding> {
        known.cx.spend(100 + std::mem::take(&mut self.graph.work));
        let Some(root) = self.root else { return self.start(known, root) };
        for node in self.graph.woken.drain(..) {
            self.progressed |= self.frontier.wake(node);
        }
        let resumed = self.graph.take_ready();
        if resumed.is_some() {
            self.frontier.refocus();
        }
        match resumed.or_else(|| self.frontier.pop(known.cx, &self.graph, &self.states)) {
            Some((node, action)) => self.attempt(known, node, action).map(Finding::Proposal),
            None => Some(Finding::Trap(self.graph.trap(root))),
        }
    }

    fn start(&mut self, known: Knowledge, root: &State) -> Option<Finding> {
        if let Some(proposal) = Proposal::of_goal(known.cx, &known.cx.task.at(root)) {
            return Some(Finding::Proposal(proposal));
        }
        let node = self.node(known, root);
        if self.is_lost(node) {
            return Some(Finding::Trap(0));
        }
        self.root = Some(node);
        self.frontier.refocus();
        self.frontier.reach(node);
        self.graph.activate_root(node);
        None
    }

    fn attempt(&mut self, known: Knowledge, node: NodeId, action: ActionId) -> Option<Proposal> {
        let Knowledge { cx, basis, probes, .. } = known;
        let is_strong = self.phase == Phase::Strong;
        let (mut state, mut next) = (cx.read.clone(), cx.read.clone());
        self.states.load(node.0, &mut state);
        let won = basis.cover(cx, &state).map(|_| Status::Won);
        if let Some(status) = won.or_else(|| probes.refuter(cx, &state).map(|_| Status::Refuted)) {
            self.graph.settle(node, status);
            return None;
        }

        let situation = cx.task.at(&state);
        let (mut witnesses, mut undecided) = (Vec::new(), Vec::new());
        for (index, outcome) in (0..).zip(&cx.task.action(action).outcomes) {
            write_successor(cx, &situation, outcome, &mut next);
            let gains_nothing =
                next.words().iter().zip(state.words()).all(|(after, before)| after & !before == 0);
            if gains_nothing || self.refutes(&next) {
                if is_strong {
                    return None;
                }
            } else if let Some(set) = basis.cover(cx, &next) {
                witnesses.push(Witness { outcome: index, set });
            } else if let Some(proposal) = Proposal::of_goal(cx, &cx.task.at(&next)) {
                // The action is tried again once the proposal is in the basis.
                self.frontier.add(&next, Estimate::default(), &[], 0);
                self.graph.add(Status::Won);
                self.graph.wait(node, action, NodeId(self.states.insert(&next)));
                return Some(proposal);
            } else {
                undecided.push((OutcomeId { action, index }, next.clone()));
            }
        }

        if if is_strong { undecided.is_empty() } else { !witnesses.is_empty() } {
            witnesses.truncate(if is_strong { witnesses.len() } else { 1 });
            self.graph.settle(node, Status::Won);
            return Some(Proposal::of_action(known, &situation, action, witnesses));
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
            match (self.phase, self.is_lost(child)) {
                (Phase::Strong, true) => return,
                (Phase::Strong, false) => {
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
                (Phase::Weak, true) => {}
                (Phase::Weak, false) => self.wait_on(node, action, child),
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
            Status::Refuted
        } else if let Some(found) = self.exploration.relaxed_plan(state) {
            let situation = cx.task.at(state);
            let applies =
                |&action: &ActionId| situation.meets(&cx.task.action(action).precondition);
            self.actions.extend(self.exploration.enabled_actions().filter(applies));
            tiny_sort::stable::sort_by_key(&mut self.actions, |&action| {
                !self.exploration.is_planned(action)
            });
            helpful = self.actions.partition_point(|&action| self.exploration.is_planned(action));
            estimate = found;
            Status::Open
        } else {
            Status::DeadEnd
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
        let mut exploration = Exploration::new(cx.graph(self.phase));
        refutation.lacks.extend(exploration.explain_dead_ends(with_status(Status::DeadEnd)));
        refutation
            .states
            .extend(with_status(Status::Trapped).map(|state| changed_atoms(cx, &state)));
        if self.phase == Phase::Strong && !cx.pruning.fatal.is_empty() {
            refutation.lacks.extend(cx.pruning.irreplaceable.iter().map(|&atom| vec![atom]));
        }
    }
}

/// The atoms by which a whole state with just these read atoms differs from the initial one.
fn changed_atoms(cx: &Context, state: &State) -> Vec<AtomId> {
    let variables = &cx.task.variables;

    let differences = state.words().iter().zip(cx.initial.words()).map(|(now, then)| now ^ then);
    let mut changed: Vec<_> =
        crate::task::atoms_of_words(differences).map(|atom| variables.of(atom)).collect();
    changed.dedup();
    let value = |variable| {
        let held = variables.values(variable).find(|&atom| state.contains(atom));
        held.or_else(|| variables.values(variable).find(|&atom| !cx.read.contains(atom)))
    };
    changed.into_iter().filter_map(value).collect()
}
