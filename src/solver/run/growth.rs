//! One phase's antichain, with the keys that take turns to select from its pool.

use super::question::Question;
use super::turns::Turns;
use crate::policy::Phase;
use crate::solver::antichain::{Antichain, SelectionKey};
use crate::solver::key::{BoundKey, Key, Order, Steering};
use crate::solver::sets::record::{Chooser, Event};
use crate::solver::sets::{Context, Ledger, SetId};

/// A set that has just entered the basis.
#[derive(Clone, Copy)]
pub struct Selection {
    pub set: SetId,
    pub chooser: Chooser,
}

pub struct Growth {
    pub antichain: Antichain,
    pub steering: Steering,
    key_turns: Turns,
    turn_work: u64,
}

impl Growth {
    pub fn new(cx: &Context, phase: Phase, steering: Steering, turn_work: u64) -> Self {
        let key_turns = key_turns(&steering.order, turn_work);
        Self { antichain: Antichain::new(cx, phase, &cx.task.goal), steering, key_turns, turn_work }
    }

    pub fn first_key(&self) -> &BoundKey {
        &self.steering.order.current().keys[0]
    }

    /// Deals with the least set by the key whose turn it is.
    pub fn select_least(&mut self, cx: &Context, ledger: &mut Ledger) -> Option<Selection> {
        let start = cx.work();
        let index = self.key_turns.next(|_| true).expect("there is a key");
        let key = &self.steering.order.current().keys[index];
        let set = self.antichain.select_least(cx, ledger, index, key);
        self.key_turns.charge(cx.work() - start);
        Some(Selection { set: set?, chooser: Chooser::Key { index: index as u32 } })
    }

    pub fn regress(
        &mut self,
        cx: &Context,
        ledger: &mut Ledger,
        question: &mut Question,
        until: u64,
    ) {
        let start = cx.work();
        question.urgent = self.antichain.regress(cx, ledger, until, question.target());
        self.key_turns.charge(cx.work() - start);
    }

    /// Ends an iteration that pooled the sets from `first_child` on, and left a basis and a pool of
    /// these sizes.
    pub fn end_iteration(
        &mut self,
        cx: &Context,
        ledger: &mut Ledger,
        Selection { set, chooser }: Selection,
        first_child: SetId,
        sizes: (u32, u32),
    ) {
        self.steering.observe(cx, ledger, set, first_child);
        ledger.end_iteration(set, chooser, sizes, |facts| self.first_key().value(facts).parts()[0]);
        let selections = self.antichain.basis.selected().len() as u32;
        self.steering.steer(cx, ledger, &mut self.antichain.pool, selections);
    }

    pub fn change_key(&mut self, cx: &Context, ledger: &mut Ledger, key: Key) {
        ledger.note(|| Event::KeyChanged { key: key.text().to_owned() });
        self.steering.order.replace_keys(cx, ledger.now(), key);
        self.key_turns = key_turns(&self.steering.order, self.turn_work);
        self.antichain.pool.reorder(ledger);
    }
}

/// The first key has as much work as all the others together.
fn key_turns(order: &Order, turn_work: u64) -> Turns {
    let count = order.current().keys.len() as u64;
    Turns::new((0..count).map(|index| if index == 0 { 1 } else { count - 1 }), turn_work)
}
