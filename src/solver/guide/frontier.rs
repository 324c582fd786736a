//! The actions that the guide has yet to try, those of the most promising state first.
//!
//! This is greedy best-first search with deferred evaluation. Two queues take turns: one offers only
//! the actions of a state's relaxed plan, and is favoured for a while after each step of progress.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::{Graph, NodeId};
use crate::analysis::Lists;
use crate::task::ActionId;

/// How many extra turns the helpful queue gets when the least estimate falls.
const BOOST: i64 = 1000;
const HELPFUL: usize = 0;
const ALL: usize = 1;

struct Entry {
    estimate: u32,
    tried: u32,
    /// By queue: how many of the node's actions it offers, and whether it holds the node.
    offered: [u32; 2],
    queued: [bool; 2],
}

#[derive(Default)]
pub(super) struct Frontier {
    entries: Vec<Entry>,
    /// By node, the helpful ones first.
    actions: Lists<ActionId>,
    queues: [BinaryHeap<Reverse<(u32, NodeId)>>; 2],
    turns: [i64; 2],
    least: Option<u32>,
}

impl Frontier {
    /// Adds the next node.
    pub fn add(&mut self, estimate: u32, actions: &[ActionId], helpful: usize) {
        self.actions.push(actions);
        let offered = [helpful as u32, actions.len() as u32];
        self.entries.push(Entry { estimate, tried: 0, offered, queued: [false; 2] });
    }

    pub fn estimate(&self, node: NodeId) -> u32 {
        self.entries[node.index()].estimate
    }

    /// Starts to measure progress afresh, as the search has a new state to secure.
    pub fn refocus(&mut self) {
        (self.least, self.turns) = (None, [0; 2]);
    }

    pub fn wake(&mut self, node: NodeId) {
        let entry = &mut self.entries[node.index()];
        for queue in [HELPFUL, ALL] {
            if entry.tried < entry.offered[queue]
                && !std::mem::replace(&mut entry.queued[queue], true)
            {
                self.queues[queue].push(Reverse((entry.estimate, node)));
            }
        }
        if self.least.is_none_or(|least| entry.estimate < least) {
            self.least = Some(entry.estimate);
            self.turns[HELPFUL] -= BOOST;
        }
    }

    /// An untried action of an active node.
    pub fn pop(&mut self, graph: &Graph) -> Option<(NodeId, ActionId)> {
        let order =
            if self.turns[HELPFUL] <= self.turns[ALL] { [HELPFUL, ALL] } else { [ALL, HELPFUL] };
        order.into_iter().find_map(|queue| self.pop_from(queue, graph))
    }

    fn pop_from(&mut self, queue: usize, graph: &Graph) -> Option<(NodeId, ActionId)> {
        loop {
            let &Reverse((_, node)) = self.queues[queue].peek()?;
            let entry = &mut self.entries[node.index()];
            if graph.is_active(node) && entry.tried < entry.offered[queue] {
                entry.tried += 1;
                self.turns[queue] += 1;
                return Some((node, self.actions[node.0][entry.tried as usize - 1]));
            }
            entry.queued[queue] = false;
            self.queues[queue].pop();
        }
    }
}
