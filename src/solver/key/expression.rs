//! A key as it is parsed: arithmetic over terms of a set, of its action and of its atoms.

use std::ops::Range;

use serde::Serialize;

use crate::solver::antichain::MAX_PARTS;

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
    pub(super) text: String,
    pub(super) parts: Vec<Expr<SetTerm>>,
    /// The sums and extremes over a set's atoms, which [`SetTerm::Fold`] refers to.
    pub(super) folds: Vec<Fold>,
    /// What it asks of a set's action, each with its text. [`SetTerm::Action`] refers to these.
    pub(super) of_action: Vec<(String, ActionTerm)>,
}

impl Key {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// This key as a tie-break of the depth, less its last part if there is no room for it.
    pub(in crate::solver) fn after_depth(mut self) -> Self {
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
pub(super) enum Expr<T> {
    Number(f64),
    Leaf(T),
    Binary(Operator, Box<[Self; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SetTerm {
    Size,
    Depth,
    Age,
    Fold(usize),
    Action(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum ActionTerm {
    Outcomes,
    Matches(String),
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
pub(super) struct Fold {
    pub(super) text: String,
    pub(super) operator: Operator,
    pub(super) body: Expr<AtomTerm>,
}

impl Operator {
    /// Only operations that IEEE 754 fixes to the bit, so that wasm and native runs agree.
    #[inline]
    pub(super) fn apply(self, left: f64, right: f64) -> f64 {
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
    pub(super) fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new([left, right]))
    }

    #[inline]
    pub(super) fn evaluate(&self, leaf: &impl Fn(&T) -> f64) -> f64 {
        match self {
            Self::Number(value) => *value,
            Self::Leaf(term) => leaf(term),
            Self::Binary(operator, sides) => {
                operator.apply(sides[0].evaluate(leaf), sides[1].evaluate(leaf))
            }
        }
    }

    pub(super) fn any_leaf(&self, test: &impl Fn(&T) -> bool) -> bool {
        match self {
            Self::Number(_) => false,
            Self::Leaf(term) => test(term),
            Self::Binary(_, sides) => sides.iter().any(|side| side.any_leaf(test)),
        }
    }
}
