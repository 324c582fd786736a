//! The states that the guide has met, and which of them still matter.
//!
//! An edge says that an action waits for one of its outcomes to be won. A node is *active* while
//! open nodes and their edges lead to it from the root. Each active node has one such edge as its
//! owner, so when a node is settled, only those below it need to be looked at again.

use crate::task::{ActionId, index_type};

index_type! {
    /// A state that the guide has evaluated.
    NodeId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeStatus {
    Open,
    Won,
    /// The goal is out of relaxed reach.
    DeadEnd,
    /// A goal probe shows that it is not strong.
    Refuted,
    Trapped,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    None,
    Root,
    Edge(u32),
}

struct Node {
    status: NodeStatus,
    owner: Owner,
    first_in: Option<u32>,
    first_out: Option<u32>,
}

struct Edge {
    parent: NodeId,
    action: ActionId,
    child: NodeId,
    /// The child was won, and the action has been tried again since.
    spent: bool,
    next_in: Option<u32>,
    next_out: Option<u32>,
}

#[derive(Default)]
pub struct WaitGraph {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// Edges whose child is won.
    ready: Vec<u32>,
    /// Nodes that became active, for the frontier to take up.
    pub woken: Vec<NodeId>,
    pub work: usize,
}

impl WaitGraph {
    pub fn add(&mut self, status: NodeStatus) {
        self.nodes.push(Node { status, owner: Owner::None, first_in: None, first_out: None });
    }

    pub fn status(&self, node: NodeId) -> NodeStatus {
        self.nodes[node.index()].status
    }

    pub fn with_status(&self, status: NodeStatus) -> impl Iterator<Item = NodeId> + '_ {
        (0..self.nodes.len()).map(NodeId::new).filter(move |&node| self.status(node) == status)
    }

    pub fn is_active(&self, node: NodeId) -> bool {
        self.nodes[node.index()].owner != Owner::None
    }

    fn incoming(&self, node: NodeId) -> impl Iterator<Item = u32> + '_ {
        std::iter::successors(self.nodes[node.index()].first_in, |&edge| {
            self.edges[edge as usize].next_in
        })
    }

    /// `parent` is active, and `child` is open or won.
    pub fn wait(&mut self, parent: NodeId, action: ActionId, child: NodeId) {
        let edge = self.edges.len() as u32;
        let next_in = self.nodes[child.index()].first_in.replace(edge);
        let next_out = self.nodes[parent.index()].first_out.replace(edge);
        self.edges.push(Edge { parent, action, child, spent: false, next_in, next_out });
        match self.status(child) {
            NodeStatus::Won => self.ready.push(edge),
            _ => self.activate(child, Owner::Edge(edge)),
        }
    }

    /// An action of an active node whose awaited outcome has been won.
    pub fn take_ready(&mut self) -> Option<(NodeId, ActionId)> {
        while let Some(edge) = self.ready.pop() {
            let Edge { parent, action, spent, .. } = self.edges[edge as usize];
            if !spent && self.is_active(parent) {
                self.edges[edge as usize].spent = true;
                return Some((parent, action));
            }
        }
        None
    }

    pub fn activate_root(&mut self, root: NodeId) {
        self.activate(root, Owner::Root);
    }

    fn activate(&mut self, node: NodeId, owner: Owner) {
        if self.is_active(node) || self.status(node) != NodeStatus::Open {
            return;
        }
        self.nodes[node.index()].owner = owner;
        let mut position = self.woken.len();
        self.woken.push(node);
        while let Some(&node) = self.woken.get(position) {
            position += 1;
            let mut next = self.nodes[node.index()].first_out;
            while let Some(edge) = next {
                let Edge { child, spent, next_out, .. } = self.edges[edge as usize];
                match self.status(child) {
                    NodeStatus::Won if !spent => self.ready.push(edge),
                    NodeStatus::Open if !self.is_active(child) => {
                        self.nodes[child.index()].owner = Owner::Edge(edge);
                        self.woken.push(child);
                    }
                    _ => {}
                }
                next = next_out;
                self.work += 15;
            }
        }
    }

    /// Makes `node` and all that it owns inactive, and returns them.
    pub fn release(&mut self, node: NodeId) -> Vec<NodeId> {
        let (mut released, mut position) = (vec![node], 0);
        while let Some(&node) = released.get(position) {
            position += 1;
            self.nodes[node.index()].owner = Owner::None;
            let mut next = self.nodes[node.index()].first_out;
            while let Some(edge) = next {
                let Edge { child, next_out, .. } = self.edges[edge as usize];
                if self.nodes[child.index()].owner == Owner::Edge(edge) {
                    released.push(child);
                }
                next = next_out;
                self.work += 30;
            }
        }
        released
    }

    /// Gives an open node its final status. What it owned stays active only if another edge leads there.
    pub fn settle(&mut self, node: NodeId, status: NodeStatus) {
        self.nodes[node.index()].status = status;
        for orphan in self.release(node) {
            let is_from_active = |&edge: &u32| self.is_active(self.edges[edge as usize].parent);
            let adopter = self.incoming(orphan).find(is_from_active);
            if let Some(edge) = adopter {
                self.activate(orphan, Owner::Edge(edge));
            }
        }
        if status == NodeStatus::Won {
            let waiting: Vec<u32> = self.incoming(node).collect();
            self.ready.extend(waiting);
        }
    }

    /// Marks all active nodes as a trap, and returns how many they are.
    pub fn trap(&mut self, root: NodeId) -> u32 {
        let members = self.release(root);
        members.iter().for_each(|member| self.nodes[member.index()].status = NodeStatus::Trapped);
        members.len() as u32
    }
}
