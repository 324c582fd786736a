//! Tentative cyclic instructions, with a link for each outcome to the one that follows.
//!
//! Each node was made for one state, and its set holds there. A link means that the node's set
//! implies the target's after the outcome. So a set that grows strengthens those that link to it,
//! and a link breaks if its own state lacks what is now needed. An outcome with no link is an
//! *obligation*. The links that must make progress never form a circle. So once no obligation can
//! be reached from a node, its states are cyclic.

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::index::GrowingSets;
use crate::policy::Phase;
use crate::solver::antichain::{Basis, Before, Reasons, before};
use crate::solver::sets::record::Witness;
use crate::solver::sets::{Candidate, Context, Draft, Ledger, SetId, Trie};
use crate::task::{ActionId, AtomId, Outcome, State, index_type, is_subset};

index_type! {
    /// A tentative instruction, or a set that meets the goal.
    NodeId
}

/// An outcome of a node's action.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Link {
    pub node: NodeId,
    pub outcome: u32,
}

pub struct Node {
    /// Sorted.
    pub atoms: Vec<AtomId>,
    pub state: State,
    /// `None` for a set that meets the goal.
    pub action: Option<ActionId>,
    /// By outcome.
    pub targets: Box<[Option<NodeId>]>,
    /// The outcome that its path took, and where that last led.
    pub lead: u32,
    pub expected: Option<NodeId>,
    /// Its set in the ledger, once it is sure.
    pub set: Option<SetId>,
    is_fair: bool,
    is_dropped: bool,
    /// The length of its path.
    distance: u32,
    /// The last of its atoms that a state lacked, which the next is likely to lack too.
    last_lacked: Cell<Option<AtomId>>,
    /// Some may have been broken since.
    incoming: Vec<Link>,
}

impl Node {
    fn may_hold(&self, state: &State) -> bool {
        !self.is_dropped && self.last_lacked.get().is_none_or(|atom| state.contains(atom))
    }

    /// Whether this outcome must lead to a lower rank.
    pub fn must_progress(&self, outcome: u32) -> bool {
        outcome == self.lead || !self.is_fair
    }

    /// The targets that must have a lower rank.
    pub fn lower(&self) -> impl Iterator<Item = NodeId> + '_ {
        let targets = (0..).zip(&self.targets);
        targets.filter_map(|(outcome, target)| target.filter(|_| self.must_progress(outcome)))
    }
}

pub struct Controller {
    nodes: Vec<Node>,
    index: GrowingSets,
    /// The last is met first. Some may have been met or dropped since.
    obligations: Vec<Link>,
}

impl std::ops::Index<NodeId> for Controller {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }
}

impl Controller {
    pub fn new(cx: &Context) -> Self {
        let index = GrowingSets::new(cx.task.atom_count());
        Self { nodes: Vec::new(), index, obligations: Vec::new() }
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn holds(&self, node: NodeId, state: &State) -> bool {
        let node = &self[node];
        node.may_hold(state) && {
            let lacked = node.atoms.iter().find(|&&atom| !state.contains(atom));
            node.last_lacked.set(lacked.copied().or(node.last_lacked.get()));
            lacked.is_none()
        }
    }

    /// The nodes that hold in `state`.
    pub fn holding<'a>(
        &'a self,
        cx: &'a Context,
        state: &'a State,
    ) -> impl Iterator<Item = NodeId> + 'a {
        self.suspects(cx, state).filter(|&node| self.holds(node, state))
    }

    fn suspects<'a>(
        &'a self,
        cx: &'a Context,
        state: &'a State,
    ) -> impl Iterator<Item = NodeId> + 'a {
        cx.spend(30 + state.words().len());
        self.index.suspects(state).inspect(|_| cx.spend(15)).map(NodeId)
    }

    /// The best node that holds in `state`, of those that `allows`: a sure one, or the nearest to
    /// the goal.
    pub fn best(
        &self,
        cx: &Context,
        state: &State,
        allows: impl Fn(NodeId) -> bool,
    ) -> Option<NodeId> {
        // Many may hold, and each of those takes long to test, so the best are tested first.
        let key = |node| Reverse((u32::from(self[node].set.is_none()), self[node].distance, node));
        let allowed =
            self.suspects(cx, state).filter(|&node| self[node].may_hold(state) && allows(node));
        let mut heap: BinaryHeap<_> = allowed.map(key).collect();
        let best_first = std::iter::from_fn(|| heap.pop()).map(|Reverse((.., node))| node);
        { best_first }.find(|&node| self.holds(node, state))
    }

    /// By node: whether it is `base`, or must have a higher rank than `base`.
    pub fn above(&self, cx: &Context, base: NodeId) -> Vec<bool> {
        let (mut is_above, mut open) = (vec![false; self.nodes.len()], vec![base]);
        while let Some(node) = open.pop() {
            if !std::mem::replace(&mut is_above[node.index()], true) {
                let links =
                    self.incoming(node).filter(|link| self[link.node].must_progress(link.outcome));
                open.extend(links.map(|link| link.node));
                cx.spend(40);
            }
        }
        is_above
    }

    fn incoming(&self, node: NodeId) -> impl Iterator<Item = Link> + '_ {
        self[node].incoming.iter().copied().filter(move |&link| self.target(link) == Some(node))
    }

    fn target(&self, Link { node, outcome }: Link) -> Option<NodeId> {
        self[node].targets[outcome as usize].filter(|_| !self[node].is_dropped)
    }

    /// A node for a goal state.
    pub fn add_goal(&mut self, cx: &Context, state: State) -> NodeId {
        self.add(cx, state, None)
    }

    /// A node that plays `action` in `state`, where the outcome `lead` goes to `target`.
    pub fn add_step(
        &mut self,
        cx: &Context,
        state: State,
        action: ActionId,
        lead: u32,
        target: NodeId,
    ) -> NodeId {
        self.add(cx, state, Some((action, lead, target)))
    }

    fn add(&mut self, cx: &Context, state: State, step: Option<(ActionId, u32, NodeId)>) -> NodeId {
        let (id, situation) = (NodeId::new(self.nodes.len()), cx.task.at(&state));
        let mut reasons = Reasons::new(&cx.task, &situation);
        let (mut targets, mut is_fair, mut distance) = (Vec::new(), true, 0);
        match step {
            None => reasons.for_condition(&cx.task.goal),
            Some((action, lead, target)) => {
                let action = cx.task.action(action);
                reasons.for_condition(&action.precondition);
                reasons.for_successor(&action.outcomes[lead as usize], &self[target].atoms);
                // An outcome with no effect leads back to the node, whatever atoms that gains.
                let target_of = |(index, outcome): (u32, &Outcome)| match index == lead {
                    true => Some(target),
                    false => {
                        (action.fair && outcome.possible_adds().next().is_none()).then_some(id)
                    }
                };
                targets.extend((0..).zip(&action.outcomes).map(target_of));
                (is_fair, distance) = (action.fair, self[target].distance + 1);
                self.nodes[target.index()].incoming.push(Link { node: id, outcome: lead });
            }
        }
        let atoms = reasons.into_atoms();
        cx.spend(400 + 25 * atoms.len());
        self.nodes.push(Node {
            atoms,
            state,
            action: step.map(|(action, ..)| action),
            targets: targets.into(),
            lead: step.map_or(0, |(_, lead, _)| lead),
            expected: step.map(|(.., target)| target),
            set: None,
            is_fair,
            is_dropped: false,
            distance,
            last_lacked: Cell::new(None),
            incoming: Vec::new(),
        });
        let nodes = &self.nodes;
        let atoms = |node: u32| {
            Some(&nodes[node as usize]).filter(|node| !node.is_dropped).map(|node| &node.atoms[..])
        };
        self.index.insert(cx, id.0, atoms);
        id
    }

    /// Lines up the obligations of a node.
    pub fn owe(&mut self, node: NodeId) {
        let targets = (0..).zip(&self.nodes[node.index()].targets);
        let open = targets.filter(|(_, target)| target.is_none());
        self.obligations.extend(open.map(|(outcome, _)| Link { node, outcome }));
    }

    pub fn next_obligation(&mut self) -> Option<Link> {
        loop {
            let link = self.obligations.pop()?;
            if !self[link.node].is_dropped && self.target(link).is_none() {
                return Some(link);
            }
        }
    }

    pub fn forget_obligations(&mut self) {
        self.obligations.clear();
    }

    /// Meets an obligation with a node that holds in its successor.
    pub fn link(&mut self, cx: &Context, link: Link, target: NodeId) {
        let node = &mut self.nodes[link.node.index()];
        node.targets[link.outcome as usize] = Some(target);
        if link.outcome == node.lead {
            node.expected = Some(target);
        }
        self.nodes[target.index()].incoming.push(link);
        let mut news = vec![(link, self[target].atoms.clone())];
        while let Some((link, atoms)) = news.pop() {
            if self.target(link).is_none() {
                continue;
            }
            let Some(mut needs) = self.needs(cx, link, &atoms) else {
                self.nodes[link.node.index()].targets[link.outcome as usize] = None;
                self.obligations.push(link);
                continue;
            };
            let own = &mut self.nodes[link.node.index()].atoms;
            if is_subset(&needs, own) {
                continue;
            }
            needs.retain(|atom| own.binary_search(atom).is_err());
            for &atom in &needs {
                own.insert(own.partition_point(|&other| other < atom), atom);
            }
            news.extend(self.incoming(link.node).map(|link| (link, needs.clone())));
        }
    }

    /// What a node needs of its state for `atoms` to hold after the outcome, if they do.
    fn needs(
        &self,
        cx: &Context,
        Link { node, outcome }: Link,
        atoms: &[AtomId],
    ) -> Option<Vec<AtomId>> {
        let outcome = &cx.task.action(self[node].action?).outcomes[outcome as usize];
        let situation = cx.task.at(&self[node].state);
        cx.spend(150 + 40 * atoms.len());
        let holds = |&atom: &AtomId| match before(&cx.task.variables, outcome, atom) {
            Before::Nothing => true,
            Before::Itself => situation.state().contains(atom),
            Before::Impossible => false,
            Before::Formula(formula) => situation.holds(&formula),
        };
        atoms.iter().all(holds).then(|| {
            let mut reasons = Reasons::new(&cx.task, &situation);
            reasons.for_successor(outcome, atoms);
            reasons.into_atoms()
        })
    }

    /// Drops a node whose action must not be played, and those whose paths go through it.
    pub fn drop_node(&mut self, cx: &Context, node: NodeId) {
        let mut dropped = vec![node];
        while let Some(id) = dropped.pop() {
            for link in self.incoming(id).collect::<Vec<_>>() {
                let source = &mut self.nodes[link.node.index()];
                source.targets[link.outcome as usize] = None;
                dropped.extend((link.outcome == source.lead).then_some(link.node));
            }
            let node = &mut self.nodes[id.index()];
            (node.is_dropped, node.state, node.incoming) = (true, State::default(), Vec::new());
            cx.spend(200);
        }
    }

    /// The nodes that `root` can reach and that are not sure yet. Each comes after those that must
    /// have a lower rank.
    pub fn group(&self, cx: &Context, root: NodeId) -> Vec<NodeId> {
        let mut is_seen = vec![false; self.nodes.len()];
        let (mut group, mut later, mut stack) = (Vec::new(), vec![root], Vec::new());
        while let Some(start) = later.pop() {
            stack.push((start, false));
            while let Some((id, is_finished)) = stack.pop() {
                let node = &self[id];
                if is_finished {
                    group.push(id);
                    later.extend(node.targets.iter().flatten());
                } else if node.set.is_none() && !std::mem::replace(&mut is_seen[id.index()], true) {
                    stack.push((id, true));
                    stack.extend(node.lower().map(|target| (target, false)));
                }
            }
        }
        cx.spend(60 * group.len() + self.nodes.len() / 16);
        group
    }

    pub fn make_sure(&mut self, node: NodeId, set: SetId) {
        let node = &mut self.nodes[node.index()];
        (node.set, node.state, node.incoming) = (Some(set), State::default(), Vec::new());
    }
}

/// Pools a set for each node of `group` that neither `sure` nor an earlier one covers, and returns
/// them in the order of their ranks.
pub fn pool_group(
    cx: &Context,
    ledger: &mut Ledger,
    sure: &Basis,
    controller: &mut Controller,
    group: &[NodeId],
) -> Vec<SetId> {
    let (mut earlier, mut draft) = (Trie::new(), Draft::new(cx.task.atom_count()));
    let mut kept = Vec::new();
    for &node in group {
        draft.replace(&controller[node].atoms);
        let set =
            sure.cover(cx, &draft).or_else(|| earlier.subset(cx, &draft)).unwrap_or_else(|| {
                let set = SetId::new(ledger.next_id().index() + kept.len());
                earlier.insert(cx, &controller[node].atoms, set);
                kept.push(node);
                set
            });
        controller.make_sure(node, set);
    }
    let add = |&node: &NodeId| {
        let node = &controller[node];
        let set_of = |target: &Option<NodeId>| controller[(*target)?].set;
        let sets = node.targets.iter().map(|target| set_of(target).expect("the group is closed"));
        let witnesses: Vec<_> =
            (0..).zip(sets).map(|(outcome, set)| Witness { outcome, set }).collect();
        ledger.add(
            Phase::Cyclic,
            0,
            Candidate { atoms: &node.atoms, action: node.action, witnesses: &witnesses },
        )
    };
    kept.iter().map(add).collect()
}
