//! The verdicts that are not yet ruled out.

use std::fmt;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::concept::Concept;
use super::phase::Phase;
use super::verdict::Verdict;

/// A set of verdicts, written as a list with the best first. It never has `unknown`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Verdicts(#[cfg_attr(feature = "typescript", ts(as = "Vec<Verdict>"))] u8);

impl Verdicts {
    /// All that a state can have under `concept`.
    pub fn of(concept: Concept) -> Self {
        concept.phases().iter().map(|phase| phase.verdict()).chain([Verdict::Losing]).collect()
    }

    /// Best first.
    pub fn iter(self) -> impl Iterator<Item = Verdict> {
        Verdict::best_first().filter(move |&verdict| self.contains(verdict))
    }

    /// Whether `verdict` is one of them.
    pub fn contains(self, verdict: Verdict) -> bool {
        self.0 & bit(verdict) != 0
    }

    /// `None` if there are none.
    pub fn best(self) -> Option<Verdict> {
        self.iter().next()
    }

    /// `None` if there are none.
    pub fn worst(self) -> Option<Verdict> {
        self.iter().last()
    }

    /// Those that are `verdict` or better. [`Verdict::Unknown`] rules nothing out.
    #[must_use]
    pub fn at_least(self, verdict: Verdict) -> Self {
        Self(self.0 & !worse_bits(verdict))
    }

    /// Those that are worse than `verdict`. [`Verdict::Unknown`] rules nothing out.
    #[must_use]
    pub fn worse_than(self, verdict: Verdict) -> Self {
        if verdict == Verdict::Unknown { self } else { Self(self.0 & worse_bits(verdict)) }
    }

    /// The only one, or else [`Verdict::Unknown`].
    pub fn verdict(self) -> Verdict {
        self.best().filter(|_| self.0.is_power_of_two()).unwrap_or(Verdict::Unknown)
    }

    /// What is left of the concept's verdicts, if `verdict` is all that is known.
    #[doc(hidden)]
    pub fn given(concept: Concept, verdict: Verdict) -> Self {
        if verdict == Verdict::Unknown { Self::of(concept) } else { Self(bit(verdict)) }
    }
}

const fn bit(verdict: Verdict) -> u8 {
    if matches!(verdict, Verdict::Unknown) { 0 } else { 1 << verdict as u8 }
}

/// A table, since a run reads it at every step.
fn worse_bits(verdict: Verdict) -> u8 {
    const WORSE: [u8; 8] = {
        let (mut table, mut worse, mut place) = ([0; 8], bit(Verdict::Losing), Phase::ALL.len());
        while place > 0 {
            place -= 1;
            table[Phase::ALL[place].verdict() as usize] = worse;
            worse |= bit(Phase::ALL[place].verdict());
        }
        table
    };
    WORSE[verdict as usize]
}

impl FromIterator<Verdict> for Verdicts {
    fn from_iter<I: IntoIterator<Item = Verdict>>(verdicts: I) -> Self {
        Self(verdicts.into_iter().fold(0, |bits, verdict| bits | bit(verdict)))
    }
}

/// As in "strong, cyclic or weak".
impl fmt::Display for Verdicts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<String> = self.iter().map(|verdict| verdict.to_string()).collect();
        match &names[..] {
            [] => f.write_str("nothing"),
            [only] => f.write_str(only),
            [others @ .., last] => write!(f, "{} or {last}", others.join(", ")),
        }
    }
}

impl fmt::Debug for Verdicts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

impl Serialize for Verdicts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.iter().collect::<Vec<_>>().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Verdicts {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let verdicts = Vec::<Verdict>::deserialize(deserializer)?;
        if verdicts.contains(&Verdict::Unknown) {
            return Err(D::Error::custom("`unknown` is not a verdict that a state can have"));
        }
        Ok(verdicts.into_iter().collect())
    }
}
