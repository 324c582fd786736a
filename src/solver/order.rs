//! The keys in force in one phase, and for a recorded run those that were in force before.

use super::context::Context;
use super::key::{self, AtomFacts, AtomTerm, BoundKey, Key, KeyError};
use super::{Options, Strategy};
use crate::policy::Phase;

/// The keys that `options` give to a phase. There is at least one.
pub(super) fn keys(options: &Options, phase: Phase) -> Result<Vec<Key>, KeyError> {
    let (own, paper) = match phase {
        Phase::Strong => (&options.key, key::PAPER_STRONG),
        Phase::Weak => (&options.weak_key, key::PAPER_WEAK),
    };
    let texts = match (own, options.strategy) {
        (Some(text), _) => return Ok(vec![own_key(options, phase, text)?]),
        (None, Strategy::Auto) if options.switches.key_turns => {
            vec![key::H_ADD, key::SIZE, key::DEPTH]
        }
        (None, Strategy::Auto) => vec![key::H_ADD],
        (None, Strategy::Layers) if phase == Phase::Strong => vec![key::DEPTH],
        (None, Strategy::Layers | Strategy::Paper) => vec![paper],
    };
    texts.into_iter().map(Key::parse).collect()
}

/// A user's key. Under `layers` it only orders the sets of one depth, so that `steps` stays least.
pub(super) fn own_key(options: &Options, phase: Phase, text: &str) -> Result<Key, KeyError> {
    let key = Key::parse(text)?;
    let is_layered = options.strategy == Strategy::Layers && phase == Phase::Strong;
    Ok(if is_layered { key.after_depth() } else { key })
}

/// A stretch of iterations in which no key changes.
pub(super) struct Epoch {
    from: u32,
    pub keys: Vec<BoundKey>,
    /// By atom; empty while all are 0.
    pub penalty: Vec<u32>,
    pub in_window: bool,
}

pub(super) struct Order {
    phase: Phase,
    keys: Vec<Key>,
    epochs: Vec<Epoch>,
    keeps_history: bool,
}

impl Order {
    pub fn new(cx: &Context, phase: Phase, keys: Vec<Key>, keeps_history: bool) -> Self {
        let mut order = Self { phase, keys, epochs: Vec::new(), keeps_history };
        order.begin_epoch(cx, 0, Vec::new(), false);
        order
    }

    pub fn current(&self) -> &Epoch {
        self.epochs.last().expect("there is always an epoch")
    }

    pub fn at(&self, iteration: u32) -> &Epoch {
        &self.epochs[self.epochs.partition_point(|epoch| epoch.from <= iteration).saturating_sub(1)]
    }

    pub fn reads(&self, term: &AtomTerm) -> bool {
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
            h_add: if self.reads(&AtomTerm::Hadd) { cx.h_add(self.phase) } else { &[] },
            penalty: &penalty,
        };
        let keys = self.keys.iter().map(|key| key.bind(facts, in_window)).collect();
        if !self.keeps_history {
            self.epochs.clear();
        }
        self.epochs.push(Epoch { from, keys, penalty, in_window });
    }
}
