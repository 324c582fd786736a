//! The actions that the guide has yet to try, those of the most promising state first.
//!
//! This is greedy best-first search with deferred evaluation. Several queues take turns. They differ
//! in the estimate that orders them, and in which of a state's actions they offer.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::{Graph, NodeId};
use super::novelty::Novelty;
use crate::analysis::Estimate;
use crate::solver::context::Context;
use crate::solver::states::StateTable;
use crate::task::{ActionId, State};

/// Which actions of a state a queue offers, of those that it considers.
#[derive(Clone, Copy)]
enum Offer {
    NewAtom,
    NewPair,
    Any,
}

struct Queue {
    /// Whether it considers only the actions of the state's relaxed plan.
    helpful_only: bool,
    offer: Offer,
    /// Whether h_add orders it, and not the length of the relaxed plan.
    additive: bool,
    /// The dearer, the fewer turns it gets.
    price: i64,
}

/// The last offers every action, which makes the search complete.
const QUEUES: [Queue; 5] = [
    Queue { helpful_only: true, offer: Offer::NewPair, additive: true, price: 1 },
    Queue { helpful_only: true, offer: Offer::Any, additive: false, price: 4 },
    Queue { helpful_only: false, offer: Offer::NewAtom, additive: false, price: 1 },
    Queue { helpful_only: false, offer: Offer::NewPair, additive: true, price: 4 },
    Queue { helpful_only: false, offer: Offer::Any, additive: false, price: 8 },
];
/// The credit that the helpful queues get when the least estimate falls.
const BOOST: i64 = 10;

struct Entry {
    estimate: Estimate,
    /// Its actions end at `end` of the frontier's, and those before `helpful_end` are helpful.
    helpful_end: u32,
    end: u32,
    /// By queue: the next action to consider, and whether the queue holds the node.
    cursors: [u32; QUEUES.len()],
    queued: [bool; QUEUES.len()],
}

impl Entry {
    fn has_more(&self, queue: usize) -> bool {
        self.cursors[queue] < if QUEUES[queue].helpful_only { self.helpful_end } else { self.end }
    }
}

pub(super) struct Frontier {
    entries: Vec<Entry>,
    /// `None` once it has been tried.
    actions: Vec<Option<ActionId>>,
    heaps: [BinaryHeap<Reverse<(u32, u32, NodeId)>>; QUEUES.len()],
    bills: [i64; QUEUES.len()],
    least: u32,
    novelty: Novelty,
    state: State,
}

impl Frontier {
    pub fn new(cx: &Context) -> Self {
        Self {
            entries: Vec::new(),
            actions: Vec::new(),
            heaps: Default::default(),
            bills: Default::default(),
            least: u32::MAX,
            novelty: Novelty::default(),
            state: cx.read.clone(),
        }
    }

    /// Adds the next node. The first `helpful` of its actions are in its relaxed plan.
    pub fn add(&mut self, estimate: Estimate, actions: &[ActionId], helpful: usize) {
        let start = self.actions.len() as u32;
        self.actions.extend(actions.iter().copied().map(Some));
        self.entries.push(Entry {
            estimate,
            helpful_end: start + helpful as u32,
            end: self.actions.len() as u32,
            cursors: [start; QUEUES.len()],
            queued: [false; QUEUES.len()],
        });
    }

    pub fn estimate(&self, node: NodeId) -> Estimate {
        self.entries[node.index()].estimate
    }

    /// Starts to measure progress afresh, as the search has a new state to secure.
    pub fn refocus(&mut self) {
        (self.least, self.bills, self.novelty) = (u32::MAX, Default::default(), Novelty::default());
    }

    /// Queues a node that became active. Returns whether it seems the nearest yet to the goal.
    pub fn wake(&mut self, node: NodeId) -> bool {
        let entry = &mut self.entries[node.index()];
        let Estimate { length, additive } = entry.estimate;
        let is_progress = length < self.least;
        self.least = self.least.min(length);
        for (index, queue) in QUEUES.iter().enumerate() {
            if entry.has_more(index) && !std::mem::replace(&mut entry.queued[index], true) {
                let key = if queue.additive { (additive, length, node) } else { (length, 0, node) };
                self.heaps[index].push(Reverse(key));
            }
            if is_progress && queue.helpful_only {
                self.bills[index] -= BOOST;
            }
        }
        is_progress
    }

    /// An untried action of an active node.
    pub fn pop(
        &mut self,
        cx: &Context,
        graph: &Graph,
        states: &StateTable,
    ) -> Option<(NodeId, ActionId)> {
        let mut order: [usize; QUEUES.len()] = std::array::from_fn(|queue| queue);
        order.sort_by_key(|&queue| self.bills[queue]);
        order.into_iter().find_map(|queue| {
            self.bills[queue] += QUEUES[queue].price;
            self.pop_from(queue, cx, graph, states)
        })
    }

    fn pop_from(
        &mut self,
        queue: usize,
        cx: &Context,
        graph: &Graph,
        states: &StateTable,
    ) -> Option<(NodeId, ActionId)> {
        loop {
            let &Reverse((_, _, node)) = self.heaps[queue].peek()?;
            let entry = &mut self.entries[node.index()];
            let level = entry.estimate.length;
            cx.spend(60);
            states.load(node.0, &mut self.state);
            while graph.is_active(node) && entry.has_more(queue) {
                let is_offered = |action: &mut ActionId| match QUEUES[queue].offer {
                    Offer::NewAtom => self.novelty.has_new_atom(cx, level, *action),
                    Offer::NewPair => self.novelty.has_new_pair(cx, level, &self.state, *action),
                    Offer::Any => true,
                };
                let action = self.actions[entry.cursors[queue] as usize].take_if(is_offered);
                entry.cursors[queue] += 1;
                if let Some(action) = action {
                    self.novelty.note(cx, level, &self.state, action);
                    return Some((node, action));
                }
            }
            entry.queued[queue] = false;
            self.heaps[queue].pop();
        }
    }
}
