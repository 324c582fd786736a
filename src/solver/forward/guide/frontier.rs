//! The actions that the guide has yet to try, those of the most promising state first.
//!
//! Its queues differ in the estimate that orders them, and in which of a state's actions they offer.

use std::cmp::Reverse;

use super::graph::{NodeId, WaitGraph};
use crate::analysis::Estimate;
use crate::graph::StateTable;
use crate::solver::forward::best_first::{MOST_NOTED, Novelty, OpenList};
use crate::solver::sets::Context;
use crate::task::{ActionId, AtomBits, AtomId, State};

/// Which actions a queue considers. An action is *helpful* if it is in its state's relaxed plan.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Range {
    /// The helpful actions of the states that the current [`Dive`] has reached.
    Dive,
    Helpful,
    All,
}

/// Which actions of a state a queue offers, of those that it considers.
#[derive(Clone, Copy, PartialEq, Eq)]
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
    /// By the most lasting atoms, and then by length. Novelty is judged among states with as many.
    Lasting,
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
    Queue { range: Range::All, offer: Offer::NewPair, order: Order::Lasting, price: 6 },
    Queue { range: Range::All, offer: Offer::Any, order: Order::Length, price: 8 },
];

struct Entry {
    estimate: Estimate,
    lasting: u32,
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
    open: OpenList<NodeId, { QUEUES.len() }>,
    least: u32,
    dive: Dive,
    /// Among states of one length, and among those with as many lasting atoms.
    novelty: [Novelty; 2],
    lasting: AtomBits,
    state: State,
}

impl Frontier {
    pub fn new(cx: &Context) -> Self {
        Self {
            entries: Vec::new(),
            actions: Vec::new(),
            open: OpenList::new(QUEUES.map(|queue| queue.price)),
            least: u32::MAX,
            dive: Dive::default(),
            novelty: Default::default(),
            lasting: cx.lasting_atoms().clone(),
            state: cx.read.clone(),
        }
    }

    /// Adds the next node. The first `helpful` of its actions are in its relaxed plan.
    pub fn add(&mut self, state: &State, estimate: Estimate, actions: &[ActionId], helpful: usize) {
        let start = self.actions.len() as u32;
        self.actions.extend(actions.iter().copied().map(Some));
        self.entries.push(Entry {
            estimate,
            lasting: state
                .words()
                .iter()
                .zip(self.lasting.words())
                .map(|(held, all)| (held & all).count_ones())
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
        (self.least, self.open.bills, self.novelty) =
            (u32::MAX, Default::default(), Default::default());
    }

    /// Notes that the action being tried leads to `node`. Returns whether it is to be woken for that.
    pub fn reach(&mut self, node: NodeId) -> bool {
        let entry = &mut self.entries[node.index()];
        self.dive.reaches(entry.estimate.length)
            && std::mem::replace(&mut entry.dive, self.dive.number) != self.dive.number
    }

    /// Queues a node that became active. Returns whether it seems the nearest yet to the goal.
    pub fn wake(&mut self, node: NodeId) -> bool {
        let entry = &mut self.entries[node.index()];
        let Estimate { length, additive } = entry.estimate;
        let is_progress = length < self.least;
        self.least = self.least.min(length);
        for (index, queue) in QUEUES.iter().enumerate() {
            if entry.has_more(index, self.dive.number)
                && !std::mem::replace(&mut entry.queued[index], true)
            {
                let key = match queue.order {
                    Order::Length => (length, 0),
                    Order::Additive => (additive, length),
                    Order::Lasting => (!entry.lasting, length),
                };
                self.open.push(index, key, node);
            }
        }
        is_progress
    }

    /// An untried action of an active node.
    pub fn pop(
        &mut self,
        cx: &Context,
        graph: &WaitGraph,
        states: &StateTable,
    ) -> Option<(NodeId, ActionId)> {
        // A queue that has nothing to offer loses its turn, and so saves none up.
        let mut is_empty = [false; QUEUES.len()];
        loop {
            let queue = self.open.turn(|_, queue| !is_empty[queue])?;
            match self.pop_from(queue, cx, graph, states) {
                None => is_empty[queue] = true,
                found => return found,
            }
        }
    }

    fn pop_from(
        &mut self,
        queue: usize,
        cx: &Context,
        graph: &WaitGraph,
        states: &StateTable,
    ) -> Option<(NodeId, ActionId)> {
        loop {
            let &Reverse((_, _, node)) = self.open.queues[queue].peek()?;
            let entry = &mut self.entries[node.index()];
            let levels = [entry.estimate.length, entry.lasting];
            let table = usize::from(QUEUES[queue].order == Order::Lasting);
            cx.spend(60);
            states.load(node.0, &mut self.state);
            while graph.is_active(node) && entry.has_more(queue, self.dive.number) {
                let (offer, novelty) = (QUEUES[queue].offer, &self.novelty[table]);
                let level = levels[table]..=levels[table];
                let is_new = |atom| {
                    cx.spend(15 + cx.read.words().len() / 2);
                    novelty.seen(atom, &level).is_empty()
                        || offer == Offer::NewPair
                            && novelty.unseen(atom, &level, &self.state).next().is_some()
                };
                let is_offered =
                    |action: &mut ActionId| offer == Offer::Any || adds(cx, *action).any(is_new);
                let action = self.actions[entry.cursors[queue] as usize].take_if(is_offered);
                entry.cursors[queue] += 1;
                if let Some(action) = action {
                    self.dive.tries(
                        entry.dive,
                        entry.cursors[queue] <= entry.helpful_end,
                        QUEUES[queue].range == Range::All,
                    );
                    for (novelty, level) in self.novelty.iter_mut().zip(levels) {
                        adds(cx, action)
                            .for_each(|atom| novelty.note(cx, level, atom, &self.state));
                    }
                    return Some((node, action));
                }
            }
            entry.queued[queue] = false;
            self.open.queues[queue].pop();
        }
    }
}

/// The read atoms that the action's outcomes add in every state.
fn adds(cx: &Context, action: ActionId) -> impl Iterator<Item = AtomId> + '_ {
    let outcomes = cx.task.action(action).outcomes.iter();
    let adds = outcomes.flat_map(|outcome| outcome.adds.iter().copied());
    adds.filter(|&atom| cx.read.contains(atom)).take(MOST_NOTED)
}

/// Actions tried without progress before the least patient dives are given up.
const PATIENCE: u32 = 200;

/// The states reached from one start by helpful actions alone. States elsewhere with low estimates
/// do not draw it away. When one stalls, the next starts from a state that another queue has found.
#[derive(Default)]
struct Dive {
    /// No two dives have the same, and none has 0.
    number: u32,
    /// How many dives have begun for the state that is now to be secured.
    attempt: u32,
    least: u32,
    /// Actions tried, by any queue, since the dive's least estimate fell.
    stalled: u32,
    /// Whether the action being tried belongs to the dive.
    is_followed: bool,
}

impl Dive {
    /// Begins a first dive at the next state that is reached.
    fn refocus(&mut self) {
        self.begin(1);
    }

    fn begin(&mut self, attempt: u32) {
        *self = Self {
            number: self.number + 1,
            attempt,
            least: u32::MAX,
            stalled: 0,
            is_followed: true,
        };
    }

    /// An action is tried in a state that the dive numbered `dive` reached last.
    fn tries(&mut self, dive: u32, is_helpful: bool, may_begin: bool) {
        self.stalled += 1;
        self.is_followed = dive == self.number && is_helpful;
        // Every second dive is twice as patient, every fourth four times, and so on.
        if may_begin && self.stalled >> self.attempt.trailing_zeros() > PATIENCE {
            self.begin(self.attempt + 1);
        }
    }

    /// The action leads to a state with this estimate. Returns whether the dive follows it there.
    fn reaches(&mut self, length: u32) -> bool {
        if self.is_followed && length < self.least {
            (self.least, self.stalled) = (length, 0);
        }
        self.is_followed
    }
}
