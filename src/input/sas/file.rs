//! A SAS+ file as it is written, with every number in range.

use crate::input::report::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fact {
    pub variable: u32,
    pub value: u32,
}

pub struct Variable<'a> {
    pub name: &'a str,
    pub span: Span,
    /// Axioms set it, and its value in the initial state is its default.
    pub derived: bool,
    pub values: Vec<&'a str>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Assignment {
    pub conditions: Vec<Fact>,
    pub fact: Fact,
}

pub struct Operator<'a> {
    pub name: &'a str,
    pub span: Span,
    /// The prevail conditions and the old values of all effects, sorted and without repeats.
    pub precondition: Vec<Fact>,
    /// Exactly one, unless the file is nested.
    pub outcomes: Vec<Vec<Assignment>>,
    pub cost: f64,
}

#[derive(Default)]
pub struct File<'a> {
    /// Whether the operators' costs count.
    pub has_metric: bool,
    pub variables: Vec<Variable<'a>>,
    pub mutex_groups: Vec<(Span, Vec<Fact>)>,
    pub initial: Vec<u32>,
    pub goal: Vec<Fact>,
    /// The lines that begin those two.
    pub state_and_goal: Option<[Span; 2]>,
    pub nested: bool,
    pub operators: Vec<Operator<'a>>,
    pub rules: Vec<Assignment>,
}

/// Whether sorted facts without repeats give a variable two values.
pub fn is_contradictory(facts: &[Fact]) -> bool {
    facts.windows(2).any(|pair| pair[0].variable == pair[1].variable)
}
