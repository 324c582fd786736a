//! Every limit on the input. They are set so that a hostile text is refused in a couple of seconds
//! and half a gibibyte. Work is counted and never timed, so a text is
//! read or refused alike on every machine.

use super::pauses::WORK_PER_PIECE;
use super::report::{Finding, Span};
use crate::task::{Axioms, Formula};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    /// What is counted, in the plural.
    pub name: &'static str,
    pub most: u64,
}

pub const FILE_SIZE: Limit = Limit { name: "bytes in a file", most: 64 << 20 };
/// Names and lists, over all the files.
pub const TOKENS: Limit = Limit { name: "names and lists in PDDL", most: 16_000_000 };
pub const NAMES: Limit = Limit { name: "different names, or names of one type", most: 2_000_000 };
/// Formulas are walked recursively, and WebAssembly has a stack of one megabyte.
pub const NESTING: Limit = Limit { name: "levels of nested brackets", most: 200 };
/// A set of variables or of argument positions is one integer, with a bit for each.
pub const VARIABLES: Limit = Limit { name: "arguments or variables in scope", most: 128 };
pub const ATOMS: Limit = Limit { name: "atoms", most: 2_000_000 };
pub const GROUND_ACTIONS: Limit = Limit { name: "ground actions", most: 1_500_000 };
pub const OUTCOMES: Limit = Limit { name: "outcomes of one action", most: 65_536 };
/// Probabilities are added as exact fractions.
pub const PROBABILITY_DIGITS: Limit = Limit { name: "digits in a sum of probabilities", most: 36 };
/// An estimate of the memory for names, conditions and effects, with quantifiers expanded.
pub const GROUND_SIZE: Limit = Limit { name: "bytes in the ground task", most: 350_000_000 };
/// Tuples that the joins look at or store, and literals that are instantiated.
pub const GROUNDING_WORK: Limit = Limit { name: "steps of grounding", most: 150_000_000 };
/// Regression recurses through a derived fact's definition, and through those that it reads.
pub const DERIVED_DEPTH: Limit = Limit { name: "levels in a chain of derived facts", most: 1_000 };
/// The ways in which the numbered operators of one SAS+ action can apply together.
pub const OPERATOR_CASES: Limit =
    Limit { name: "combinations of one action's numbered operators", most: 4_096 };
/// With quantifiers and `<->` expanded.
pub const FORMULA_SIZE: Limit =
    Limit { name: "facts and operators in a temporal goal", most: 100_000 };
pub const FORMULA_TOKENS: Limit = Limit { name: "names and signs in a formula", most: 1_000_000 };
/// Formulas are walked recursively.
pub const FORMULA_DEPTH: Limit = Limit { name: "levels of nesting in a temporal goal", most: 500 };
pub const FACT_NAME: Limit = Limit { name: "bytes in a fact of a temporal goal", most: 500 };
/// Over all the parts of the goal.
pub const AUTOMATON_STATES: Limit =
    Limit { name: "states in the automaton of a temporal goal", most: 20_000 };
/// Formulas that are made or compared, and the bytes of the automaton's description.
pub const AUTOMATON_WORK: Limit =
    Limit { name: "steps of building the automaton of a temporal goal", most: 20_000_000 };

/// A PDDL action with more instances than this is huge, and is subject to [`super::Scope`].
pub const HUGE_SCHEMA: usize = 20_000;
/// With more than this it is vast, and is left confined when the other huge ones are not.
pub const VAST_SCHEMA: usize = 300_000;

/// A limit was passed; the caller knows where.
#[derive(Clone, Copy, Debug)]
pub(super) struct Past(&'static Limit);

impl Limit {
    #[inline]
    pub(super) fn check(&'static self, count: impl TryInto<u64>) -> Result<(), Past> {
        if count.try_into().is_ok_and(|count| count <= self.most) {
            Ok(())
        } else {
            Err(Past(self))
        }
    }

    pub(super) fn past(&'static self) -> Past {
        Past(self)
    }
}

impl Past {
    pub fn message(self) -> String {
        let digits = self.0.most.to_string();
        let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
        format!("past the limit of {} {}", groups.collect::<Vec<_>>().join(","), self.0.name)
    }

    pub fn is_of(self, limit: &Limit) -> bool {
        self.0 == limit
    }

    pub fn at(self, span: Span) -> Finding {
        Finding::error(span, self.message())
    }
}

/// A running total under a limit.
#[derive(Clone)]
pub(super) struct Budget {
    limit: &'static Limit,
    spent: u64,
    /// What was spent at the last pause.
    paused: u64,
}

impl Budget {
    pub fn new(limit: &'static Limit) -> Self {
        Self { limit, spent: 0, paused: 0 }
    }

    #[inline]
    pub fn spend(&mut self, amount: usize) -> Result<(), Past> {
        self.spent = self.spent.saturating_add(amount as u64);
        self.limit.check(self.spent)
    }

    /// For a budget of work. If so, the caller must pause.
    #[inline]
    pub fn is_pause_due(&mut self) -> bool {
        let is_due = self.spent - self.paused >= WORK_PER_PIECE;
        if is_due {
            self.paused = self.spent;
        }
        is_due
    }

    /// For what is held only for a while.
    #[inline]
    pub fn check_room(&self, amount: usize) -> Result<(), Past> {
        self.limit.check(self.spent + amount as u64)
    }
}

/// What the parts of a task count against [`GROUND_SIZE`]: about their bytes on a 64-bit machine.
pub(super) mod bytes {
    pub const ACTION: usize = 130;
    pub const OUTCOME: usize = 56;
    pub const ATOM: usize = 4;
    pub const FORMULA: usize = 32;
    pub const EFFECT: usize = 72;
    pub const EFFECT_PART: usize = 56;
    pub const BRANCH: usize = 40;
    pub const NAME: usize = 48;
    pub const ROW: usize = 8;
    pub const INDEX_ENTRY: usize = 24;
    pub const RULE: usize = 256;
}

/// Checks [`DERIVED_DEPTH`]. A chain can pass through every fact of a recursive stratum.
pub(super) fn check_derived_depth(axioms: &Axioms) -> Result<(), Past> {
    fn levels(formula: &Formula) -> usize {
        match formula {
            Formula::And(parts) | Formula::Or(parts) => {
                1 + parts.iter().map(levels).max().unwrap_or(0)
            }
            _ => 0,
        }
    }
    let mut depths = vec![0; axioms.facts().len()];
    for stratum in axioms.strata() {
        let (mut own, mut below) = (0, 0);
        for &fact in &stratum.facts {
            own += levels(axioms.body(fact)).max(1);
            axioms.body(fact).for_each_leaf(&mut |leaf| {
                if let Formula::Derived(read, _) = leaf {
                    below = below.max(depths[read.index()]);
                }
            });
        }
        DERIVED_DEPTH.check(own + below)?;
        stratum.facts.iter().for_each(|fact| depths[fact.index()] = own + below);
    }
    Ok(())
}
