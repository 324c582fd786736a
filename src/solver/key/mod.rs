//! The language of keys, which order the pool. The planner's own keys are written in it.
//!
//! A key is up to four expressions with commas between them; the later ones break ties, and the
//! older set wins what is left. Any key is sound, since any order of selection is.

mod bound;
mod drift;
mod expression;
mod monotone;
mod order;
mod parse;
mod steering;
mod vocabulary;

use std::ops::Range;

pub use bound::{AtomFacts, BoundKey, KeyExplanation, TermValue};
pub use expression::{Key, KeyError, MAX_LENGTH};
pub(super) use order::{Epoch, Order};
pub(super) use steering::{Steering, SteeringRules};
pub(super) use vocabulary::{DEPTH, H_ADD, PAPER_STRONG, PAPER_WEAK, SIZE};
pub use vocabulary::{Preset, Term, name_of, presets, terms};

pub use crate::solver::antichain::{KeyValue, MAX_PARTS};
pub use crate::solver::sets::SetFacts;

impl Key {
    pub fn parse(text: &str) -> Result<Self, KeyError> {
        parse::key(text)
    }

    /// Where the weights of a key stand in its text, in bytes. An empty range is an unwritten 1.
    pub fn weights(text: &str) -> Result<Vec<Range<usize>>, KeyError> {
        parse::weights(text)
    }

    /// Whether a set surely never comes before its own subset. Otherwise a set may be selected only
    /// to be replaced by a subset that was waiting: wasted work, never a wrong verdict.
    pub fn is_monotone(&self) -> bool {
        monotone::is_monotone(self)
    }
}

#[cfg(test)]
mod tests;
