//! The keys in force in one phase, and for a recorded run those that were in force before.

use super::bound::{AtomFacts, BoundKey};
use super::expression::{AtomTerm, Key};
use crate::policy::Preimage;
use crate::solver::sets::Context;

/// A stretch of iterations in which no key changes.
pub struct Epoch {
    from: u32,
    pub keys: Vec<BoundKey>,
    /// By atom; empty while all are 0.
    pub penalty: Vec<u32>,
    pub in_window: bool,
}

pub struct Order {
    preimage: Preimage,
    keys: Vec<Key>,
    epochs: Vec<Epoch>,
    keeps_history: bool,
}

impl Order {
    pub fn new(cx: &Context, preimage: Preimage, keys: Vec<Key>, keeps_history: bool) -> Self {
        let mut order = Self { preimage, keys, epochs: Vec::new(), keeps_history };
        order.begin_epoch(cx, 0, Vec::new(), false);
        order
    }

    pub fn current(&self) -> &Epoch {
        self.epochs.last().expect("there is always an epoch")
    }

    pub fn at(&self, iteration: u32) -> &Epoch {
        &self.epochs[self.epochs.partition_point(|epoch| epoch.from <= iteration).saturating_sub(1)]
    }

    pub(super) fn reads(&self, term: &AtomTerm) -> bool {
        self.keys.iter().any(|key| key.reads(term))
    }

    pub fn replace_keys(&mut self, cx: &Context, from: u32, key: Key) {
        self.keys = vec![key];
        self.begin_epoch(cx, from, self.current().penalty.clone(), self.current().in_window);
    }

    pub fn begin_epoch(&mut self, cx: &Context, from: u32, penalty: Vec<u32>, in_window: bool) {
        let facts = AtomFacts {
            task: &cx.task,
            h_s: if self.reads(&AtomTerm::Hs) { cx.h_s() } else { &[] },
            h_b: if self.reads(&AtomTerm::Hb) { cx.h_b() } else { &[] },
            h_add: if self.reads(&AtomTerm::Hadd) { cx.h_add(self.preimage) } else { &[] },
            penalty: &penalty,
        };
        let keys = self.keys.iter().map(|key| key.bind(facts, in_window)).collect();
        if !self.keeps_history {
            self.epochs.clear();
        }
        self.epochs.push(Epoch { from, keys, penalty, in_window });
    }
}
