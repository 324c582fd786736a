//! The phases of a run. Each grows one winning region under one preimage, and gives one list of
//! instructions.

use std::fmt;
use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use super::verdict::Verdict;
use crate::task::Action;

/// Which outcomes of an action must lead into a region, for a state to join it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preimage {
    /// All of them: the paper's `PRE∀`.
    Universal,
    /// One of them: the paper's `PRE∃`.
    Existential,
    /// One of them, while all stay inside an outer region. For an unfair action, all of them.
    Fair,
}

impl Preimage {
    /// What this asks of one action. It is [`Self::Fair`] only if the action is fair.
    pub fn of(self, action: &Action) -> Self {
        match self {
            Self::Fair if !action.fair => Self::Universal,
            Self::Universal | Self::Existential | Self::Fair => self,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Phase {
    Strong,
    Cyclic,
    Weak,
}

impl Phase {
    /// Best first: each region lies within the next. This is the order of verdicts, and of play.
    pub const ALL: [Self; 3] = [Self::Strong, Self::Cyclic, Self::Weak];

    /// The phases before this one, best first.
    pub fn better(self) -> &'static [Self] {
        &Self::ALL[..self as usize]
    }

    /// This phase and those before it, best first.
    pub fn and_better(self) -> &'static [Self] {
        &Self::ALL[..=self as usize]
    }

    /// Whether a state with this verdict is in the phase's region.
    pub fn includes(self, verdict: Verdict) -> bool {
        self.and_better().iter().any(|better| better.verdict() == verdict)
    }

    pub fn preimage(self) -> Preimage {
        match self {
            Self::Strong => Preimage::Universal,
            Self::Cyclic => Preimage::Fair,
            Self::Weak => Preimage::Existential,
        }
    }

    /// The verdict of a state that wins in this phase and in none before it.
    pub const fn verdict(self) -> Verdict {
        match self {
            Self::Strong => Verdict::Strong,
            Self::Cyclic => Verdict::Cyclic,
            Self::Weak => Verdict::Weak,
        }
    }
}

impl Verdict {
    /// A table, since a run reads it at every step.
    const BEST_FIRST: [Self; Phase::ALL.len() + 1] = {
        let (mut all, mut place) = ([Self::Losing; Phase::ALL.len() + 1], 0);
        while place < Phase::ALL.len() {
            all[place] = Phase::ALL[place].verdict();
            place += 1;
        }
        all
    };

    /// The verdicts that a state can have, from the best to the worst.
    #[doc(hidden)]
    pub fn best_first() -> impl Iterator<Item = Self> {
        Self::BEST_FIRST.into_iter()
    }

    /// The best phase in which a state with this verdict wins.
    pub(crate) fn phase(self) -> Option<Phase> {
        Phase::ALL.into_iter().find(|phase| phase.verdict() == self)
    }

    /// Lower is better for the agent. What is not known is better than losing, and worse than any win.
    pub(crate) fn badness(self) -> usize {
        self.phase().map_or(Phase::ALL.len() + usize::from(self == Self::Losing), |it| it as usize)
    }
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.verdict().fmt(f)
    }
}

/// One value for each phase.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByPhase<T>([T; Phase::ALL.len()]);

impl<T> ByPhase<T> {
    pub fn new(value: impl FnMut(Phase) -> T) -> Self {
        Self(Phase::ALL.map(value))
    }
}

impl<T> Index<Phase> for ByPhase<T> {
    type Output = T;

    fn index(&self, phase: Phase) -> &T {
        &self.0[phase as usize]
    }
}

impl<T> IndexMut<Phase> for ByPhase<T> {
    fn index_mut(&mut self, phase: Phase) -> &mut T {
        &mut self.0[phase as usize]
    }
}
