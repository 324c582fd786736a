//! Random formulas, and their meaning by the definition and by progression. None is simplified.

use std::collections::BTreeSet;

use crate::support::{Rng, pick};

/// Which facts hold in one state.
pub type Letter = Vec<bool>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ltl {
    Fact(usize),
    Word(&'static str),
    Unary(&'static str, Box<Ltl>),
    Binary(&'static str, Box<Ltl>, Box<Ltl>),
}

use Ltl::{Binary, Fact, Unary, Word};

impl Ltl {
    pub fn any(rng: &mut Rng, facts: usize, size: usize) -> Self {
        match (size, rng.u8(..20)) {
            (..=1, 0) => Word(["true", "false", "last"][rng.usize(..3)]),
            (..=1, _) => Fact(rng.usize(..facts)),
            (2, _) | (_, ..9) => {
                let operator = pick(rng, &["!", "!", "X", "WX", "F", "F", "F", "G", "G"]);
                Unary(operator, Self::any(rng, facts, size - 1).into())
            }
            _ => {
                let operators =
                    ["&", "&", "&", "&", "|", "|", "->", "<->", "^", "U", "U", "R", "W", "M"];
                let (operator, left) = (pick(rng, &operators), rng.usize(1..size - 1));
                let left_side = Self::any(rng, facts, left).into();
                Binary(operator, left_side, Self::any(rng, facts, size - 1 - left).into())
            }
        }
    }

    pub fn text(&self, facts: &[String]) -> String {
        match self {
            Fact(fact) => facts[*fact].clone(),
            Word(word) => word.to_string(),
            Unary(operator, inner) => format!("{operator}({})", inner.text(facts)),
            Binary(operator, a, b) => format!("({}) {operator} ({})", a.text(facts), b.text(facts)),
        }
    }

    /// Of a trace that is not empty.
    pub fn holds(&self, trace: &[Letter]) -> bool {
        let from = |formula: &Ltl, start: usize| formula.holds(&trace[start..]);
        let all_before = |formula, end| (0..end).all(|start| from(formula, start));
        let mut starts = 0..trace.len();
        match self {
            Fact(fact) => trace[0][*fact],
            Word("last") => trace.len() == 1,
            Word(word) => *word == "true",
            Unary("!", a) => !from(a, 0),
            Unary("X", a) => trace.len() > 1 && from(a, 1),
            Unary("WX", a) => trace.len() == 1 || from(a, 1),
            Unary("F", a) => starts.any(|start| from(a, start)),
            Unary(_, a) => all_before(a, trace.len()),
            Binary("&", a, b) => from(a, 0) && from(b, 0),
            Binary("|", a, b) => from(a, 0) || from(b, 0),
            Binary("->", a, b) => !from(a, 0) || from(b, 0),
            Binary("<->", a, b) => from(a, 0) == from(b, 0),
            Binary("^", a, b) => from(a, 0) != from(b, 0),
            Binary("W", a, _) if all_before(a, trace.len()) => true,
            Binary("U" | "W", a, b) => starts.any(|at| from(b, at) && all_before(a, at)),
            Binary("R", _, b) if all_before(b, trace.len()) => true,
            Binary(_, a, b) => starts.any(|at| from(a, at) && all_before(b, at + 1)),
        }
    }

    /// What the rest of a trace must do, if it has a rest, for this formula to have this value.
    fn progress(&self, value: bool, letter: &Letter) -> Debt<'_> {
        let sure = |holds: bool| Debt(holds.then(BTreeSet::new).into_iter().collect());
        let later = |formula| Debt([[(formula, value)].into()].into());
        let and = |a, b| Debt::join(value, a, b);
        let or = |a, b| Debt::join(!value, a, b);
        let now = |formula| Self::progress(formula, value, letter);
        let not = |formula| Self::progress(formula, !value, letter);
        match self {
            Fact(fact) => sure(letter[*fact] == value),
            Word(word) => sure((*word == "true") == value),
            Unary("!", a) => not(a),
            Unary("X" | "WX", a) => later(&**a),
            Unary("F", a) => or(now(a), later(self)),
            Unary(_, a) => and(now(a), later(self)),
            Binary("&", a, b) => and(now(a), now(b)),
            Binary("|", a, b) => or(now(a), now(b)),
            Binary("->", a, b) => or(not(a), now(b)),
            Binary("<->", a, b) => or(and(now(a), now(b)), and(not(a), not(b))),
            Binary("^", a, b) => or(and(now(a), not(b)), and(not(a), now(b))),
            Binary("U" | "W", a, b) => or(now(b), and(now(a), later(self))),
            Binary(_, a, b) => and(now(b), or(now(a), later(self))),
        }
    }
}

/// A state of the deterministic automaton: a disjunction of conjunctions of subformulas with values.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Debt<'a>(BTreeSet<BTreeSet<(&'a Ltl, bool)>>);

impl<'a> Debt<'a> {
    pub fn of(formula: &'a Ltl) -> Self {
        Self([[(formula, true)].into()].into())
    }

    fn join(all: bool, Self(these): Self, Self(those): Self) -> Self {
        let pairs = these.iter().flat_map(|this| those.iter().map(move |that| this | that));
        let terms: BTreeSet<_> = if all { pairs.collect() } else { &these | &those };
        let is_least =
            |term: &&BTreeSet<_>| !terms.iter().any(|it| it != *term && it.is_subset(term));
        Self(terms.iter().filter(is_least).cloned().collect())
    }

    pub fn is_paid_by_last(&self, letter: &Letter) -> bool {
        let trace = std::slice::from_ref(letter);
        self.0.iter().any(|term| term.iter().all(|(formula, value)| formula.holds(trace) == *value))
    }

    pub fn after(&self, letter: &Letter) -> Self {
        let term = |term: &BTreeSet<(&'a Ltl, bool)>| {
            let each = term.iter().map(|&(formula, value)| formula.progress(value, letter));
            each.fold(Self([BTreeSet::new()].into()), |a, b| Self::join(true, a, b))
        };
        self.0.iter().map(term).fold(Self(BTreeSet::new()), |a, b| Self::join(false, a, b))
    }
}
