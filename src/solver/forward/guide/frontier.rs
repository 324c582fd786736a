//! The actions that the guide has yet to try, those of the most promising state first.
//!
//! This is greedy best-first search with deferred evaluation. Several queues take turns. They differ
//! in the estimate that orders them, and in which of a state's actions they offer.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::dive::Dive;
use super::graph::{Graph, NodeId};
use super::novelty::Novelty;
use crate::analysis::Estimate;
use crate::graph::StateTable;
use crate::solver::sets::Context;
use crate::task::{ActionId, AtomBits, State};

/// Which actions a queue considers. An action is *helpful* if it is in its state's relaxed plan.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Range {
    /// The helpful actions of the states that the current [`Dive`] has reached.
    Dive,
    Helpful,
    All,
}

/// Which actions of a state a queue offers, of those that it considers.
#[derive(Clone, Copy)]
enum Offer {
    NewAtom,
    NewPair,
    Any,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    /// By the length of the relaxed plan.
    Length,
    /// By h_add.
    Additive,
    /// By the most assets, and then by length. Novelty is judged among states with as many assets.
    Assets,
}

struct Queue {
    range: Range,
    offer: Offer,
    order: Order,
    /// The dearer, the fewer turns it gets.
    price: u64,
}

/// The last offers every action, which makes the search complete.
const QUEUES: [Queue; 6] = [
    Queue { range: Range::Helpful, offer: Offer::NewPair, order: Order::Additive, price: 2 },
    Queue { range: Range::Dive, offer: Offer::Any, order: Order::Length, price: 1 },
    Queue { range: Range::All, offer: Offer::NewAtom, order: Order::Length, price: 2 },
    Queue { range: Range::All, offer: Offer::NewPair, order: Order::Additive, price: 6 },
    Queue { range: Range::All, offer: Offer::NewPair, order: Order::Assets, price: 6 },
    Queue { range: Range::All, offer: Offer::Any, order: Order::Length, price: 8 },
];

struct Entry {
    estimate: Estimate,
    assets: u32,
    /// The last dive that reached it.
    dive: u32,
    /// Its actions end at `end` of the frontier's, and those before `helpful_end` are helpful.
    helpful_end: u32,
    end: u32,
    /// By queue: the next action to consider, and whether the queue holds the node.
    cursors: [u32; QUEUES.len()],
    queued: [bool; QUEUES.len()],
}

impl Entry {
    fn has_more(&self, queue: usize, dive: u32) -> bool {
        match QUEUES[queue].range {
            Range::Dive if self.dive != dive => false,
            Range::Dive | Range::Helpful => self.cursors[queue] < self.helpful_end,
            Range::All => self.cursors[queue] < self.end,
        }
    }
}

pub struct Frontier {
    entries: Vec<Entry>,
    /// `None` once it has been tried.
    actions: Vec<Option<ActionId>>,
    heaps: [BinaryHeap<Reverse<(u32, u32, NodeId)>>; QUEUES.len()],
    bills: [u64; QUEUES.len()],
    least: u32,
    dive: Dive,
    /// Among states of one length, and among those with as many assets.
    novelty: [Novelty; 2],
    assets: AtomBits,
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
            dive: Dive::default(),
            novelty: Default::default(),
            assets: cx.assets().clone(),
            state: cx.read.clone(),
        }
    }

    /// Adds the next node. The first `helpful` of its actions are in its relaxed plan.
    pub fn add(&mut self, state: &State, estimate: Estimate, actions: &[ActionId], helpful: usize) {
        let start = self.actions.len() as u32;
        self.actions.extend(actions.iter().copied().map(Some));
        self.entries.push(Entry {
            estimate,
            assets: state
                .words()
                .iter()
                .zip(self.assets.words())
                .map(|(held, asset)| (held & asset).count_ones())
                .sum(),
            dive: 0,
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
        self.dive.refocus();
        (self.least, self.bills, self.novelty) = (u32::MAX, Default::default(), Default::default());
    }

    /// Notes that the action being tried leads to `node`. Returns whether it is to be woken for that.
    pub fn reach(&mut self, node: NodeId) -> bool {
        let entry = &mut self.entries[node.index()];
        self.dive.reaches(entry.estimate.length)
            && std::mem::replace(&mut entry.dive, self.dive.number()) != self.dive.number()
    }

    /// Queues a node that became active. Returns whether it seems the nearest yet to the goal.
    pub fn wake(&mut self, node: NodeId) -> bool {
        let entry = &mut self.entries[node.index()];
        let Estimate { length, additive } = entry.estimate;
        let is_progress = length < self.least;
        self.least = self.least.min(length);
        for (index, queue) in QUEUES.iter().enumerate() {
            if entry.has_more(index, self.dive.number())
                && !std::mem::replace(&mut entry.queued[index], true)
            {
                let key = match queue.order {
                    Order::Length => (length, 0, node),
                    Order::Additive => (additive, length, node),
                    Order::Assets => (!entry.assets, length, node),
                };
                self.heaps[index].push(Reverse(key));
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
        order.sort_unstable_by_key(|&queue| (self.bills[queue], queue));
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
            let levels = [entry.estimate.length, entry.assets];
            let table = usize::from(QUEUES[queue].order == Order::Assets);
            cx.spend(60);
            states.load(node.0, &mut self.state);
            while graph.is_active(node) && entry.has_more(queue, self.dive.number()) {
                let is_offered = |action: &mut ActionId| match QUEUES[queue].offer {
                    Offer::NewAtom => self.novelty[table].has_new_atom(cx, levels[table], *action),
                    Offer::NewPair => {
                        self.novelty[table].has_new_pair(cx, levels[table], &self.state, *action)
                    }
                    Offer::Any => true,
                };
                let action = self.actions[entry.cursors[queue] as usize].take_if(is_offered);
                entry.cursors[queue] += 1;
                if let Some(action) = action {
                    self.dive.tries(
                        entry.dive,
                        entry.cursors[queue] <= entry.helpful_end,
                        QUEUES[queue].range == Range::All,
                    );
                    for (novelty, level) in self.novelty.iter_mut().zip(levels) {
                        novelty.note(cx, level, &self.state, action);
                    }
                    return Some((node, action));
                }
            }
            entry.queued[queue] = false;
            self.heaps[queue].pop();
        }
    }
}
