//! The language of keys, which order the pool. The planner's own keys are written in it.
//!
//! A key is up to four expressions with commas between them; the later ones break ties, and the
//! older set wins what is left. Any key is sound, since any order of selection is.

mod bound;
mod monotone;
mod parse;
mod vocabulary;

use std::ops::Range;

use serde::Serialize;

pub use bound::{AtomFacts, BoundKey, KeyExplanation, KeyValue, SetFacts, TermValue};
pub(super) use vocabulary::{DEPTH, H_ADD, PAPER_STRONG, PAPER_WEAK, SIZE};
pub use vocabulary::{Preset, Term, presets, terms};

pub const MAX_PARTS: usize = 4;
/// In characters.
pub const MAX_LENGTH: usize = 2000;

/// What is wrong with a key, and where.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[error("{message}")]
#[non_exhaustive]
pub struct KeyError {
    /// The key's whole text.
    pub key: String,
    pub message: String,
    /// In bytes of `key`.
    pub range: Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Key {
    text: String,
    parts: Vec<Expr<SetTerm>>,
    /// The sums and extremes over a set's atoms, which [`SetTerm::Fold`] refers to.
    folds: Vec<Fold>,
}

impl Key {
    pub fn parse(text: &str) -> Result<Self, KeyError> {
        parse::key(text)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether a set surely never comes before its own subset. Otherwise a set may be selected only
    /// to be replaced by a subset that was waiting: wasted work, never a wrong verdict.
    pub fn is_monotone(&self) -> bool {
        monotone::is_monotone(self)
    }

    /// This key as a tie-break of the depth, less its last part if there is no room for it.
    pub(super) fn after_depth(mut self) -> Self {
        self.text.insert_str(0, "depth, ");
        self.parts.insert(0, Expr::Leaf(SetTerm::Depth));
        self.parts.truncate(MAX_PARTS);
        self
    }

    pub(super) fn reads(&self, term: &AtomTerm) -> bool {
        self.folds.iter().any(|fold| fold.body.any_leaf(&|leaf| leaf == term))
    }
}

/// Arithmetic over terms of a set, or of one atom.
#[derive(Clone, Debug, PartialEq)]
enum Expr<T> {
    Number(f64),
    Leaf(T),
    Binary(Operator, Box<[Self; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum SetTerm {
    Size,
    Depth,
    Age,
    Fold(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum AtomTerm {
    Hs,
    Hb,
    Hadd,
    Penalty,
    Outside,
    Matches(String),
}

#[derive(Clone, Debug, PartialEq)]
struct Fold {
    text: String,
    operator: Operator,
    body: Expr<AtomTerm>,
}

impl Operator {
    /// Only operations that IEEE 754 fixes to the bit, so that wasm and native runs agree.
    #[inline]
    fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Min if right < left => right,
            Self::Max if right > left => right,
            Self::Min | Self::Max => left,
        }
    }
}

impl<T> Expr<T> {
    fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new([left, right]))
    }

    #[inline]
    fn evaluate(&self, leaf: &impl Fn(&T) -> f64) -> f64 {
        match self {
            Self::Number(value) => *value,
            Self::Leaf(term) => leaf(term),
            Self::Binary(operator, sides) => {
                operator.apply(sides[0].evaluate(leaf), sides[1].evaluate(leaf))
            }
        }
    }

    fn any_leaf(&self, test: &impl Fn(&T) -> bool) -> bool {
        match self {
            Self::Number(_) => false,
            Self::Leaf(term) => test(term),
            Self::Binary(_, sides) => sides.iter().any(|side| side.any_leaf(test)),
        }
    }
}

#[cfg(test)]
mod tests;
