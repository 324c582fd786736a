//! A lifted task as it is written, over one fixed vocabulary, and its PDDL.

use std::fmt::{self, Display, Formatter};

/// Each way to write a variable's type, with the objects that it stands for.
pub const TYPES: [(&str, &[&str]); 6] = [
    ("object", &["a", "b", "c"]),
    ("thing", &["a", "b"]),
    ("box", &["a"]),
    ("place", &["c"]),
    ("(either box place)", &["a", "c"]),
    ("ghost", &[]),
];
pub const STATIC: [(&str, usize); 2] = [("s", 1), ("link", 2)];
pub const FLUENT: [(&str, usize); 5] = [("f", 0), ("g", 0), ("p", 1), ("q", 1), ("r", 2)];
/// Each may read itself unnegated, and those before it in any way.
pub const DERIVED: [(&str, usize); 2] = [("low", 1), ("high", 1)];

/// A static function.
pub fn toll(object: &str) -> usize {
    10 * TYPES[0].1.iter().position(|&known| known == object).unwrap()
}

/// A name and an index into [`TYPES`].
pub type Variable = (String, usize);

#[derive(Clone)]
pub struct Atom(pub &'static str, pub Vec<String>);

#[derive(Clone)]
pub enum Condition {
    Atom(Atom),
    Not(Box<Condition>),
    And(Vec<Condition>),
    Or(Vec<Condition>),
    Imply(Box<Condition>, Box<Condition>),
    Exists(Vec<Variable>, Box<Condition>),
    Forall(Vec<Variable>, Box<Condition>),
}

pub enum Effect {
    Add(Atom),
    Delete(Atom),
    And(Vec<Effect>),
    OneOf(Vec<Effect>),
    /// Each with its probability in tenths.
    Probabilistic(Vec<(usize, Effect)>),
    Cost(usize),
    /// Costs the [`toll`] of this term.
    Toll(String),
    When(Condition, Box<Effect>),
    Forall(Vec<Variable>, Box<Effect>),
}

pub struct Schema {
    pub name: String,
    pub parameters: Vec<Variable>,
    pub precondition: Condition,
    pub effect: Effect,
}

pub struct Rule {
    pub predicate: &'static str,
    pub parameters: Vec<Variable>,
    pub body: Condition,
}

pub struct Lifted {
    pub rules: Vec<Rule>,
    pub schemas: Vec<Schema>,
    pub initial: Vec<Atom>,
    pub goal: Condition,
}

impl Lifted {
    pub fn has_costs(&self) -> bool {
        self.schemas.iter().any(|schema| schema.effect.has_costs())
    }
}

impl Effect {
    fn has_costs(&self) -> bool {
        match self {
            Self::Add(_) | Self::Delete(_) => false,
            Self::Cost(_) | Self::Toll(_) => true,
            Self::And(parts) | Self::OneOf(parts) => parts.iter().any(Self::has_costs),
            Self::Probabilistic(options) => options.iter().any(|it| it.1.has_costs()),
            Self::When(_, inner) | Self::Forall(_, inner) => inner.has_costs(),
        }
    }
}

fn spaced<T: Display>(items: &[T]) -> String {
    items.iter().map(|item| format!(" {item}")).collect()
}

fn typed(variables: &[Variable]) -> String {
    variables.iter().map(|(name, sort)| format!(" {name} - {}", TYPES[*sort].0)).collect()
}

impl Display for Atom {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "({}{})", self.0, spaced(&self.1))
    }
}

impl Display for Condition {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Atom(atom) => write!(out, "{atom}"),
            Self::Not(inner) => write!(out, "(not {inner})"),
            Self::And(parts) => write!(out, "(and{})", spaced(parts)),
            Self::Or(parts) => write!(out, "(or{})", spaced(parts)),
            Self::Imply(premise, conclusion) => write!(out, "(imply {premise} {conclusion})"),
            Self::Exists(variables, body) => write!(out, "(exists ({}) {body})", typed(variables)),
            Self::Forall(variables, body) => write!(out, "(forall ({}) {body})", typed(variables)),
        }
    }
}

impl Display for Effect {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Add(atom) => write!(out, "{atom}"),
            Self::Delete(atom) => write!(out, "(not {atom})"),
            Self::And(parts) => write!(out, "(and{})", spaced(parts)),
            Self::OneOf(options) => write!(out, "(oneof{})", spaced(options)),
            Self::Probabilistic(options) => {
                let options = options.iter().map(|(tenths, option)| format!("0.{tenths} {option}"));
                write!(out, "(probabilistic{})", spaced(&options.collect::<Vec<_>>()))
            }
            Self::Cost(cost) => write!(out, "(increase (total-cost) {cost})"),
            Self::Toll(term) => write!(out, "(increase (total-cost) (toll {term}))"),
            Self::When(condition, effect) => write!(out, "(when {condition} {effect})"),
            Self::Forall(variables, body) => write!(out, "(forall ({}) {body})", typed(variables)),
        }
    }
}

impl Display for Lifted {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        writeln!(out, "(define (domain random) (:types box - thing thing place ghost)")?;
        writeln!(out, "(:constants a - box b - thing c - place)")?;
        let predicates = STATIC.iter().chain(&FLUENT).chain(&DERIVED);
        let declare =
            |&(name, arity): &(&str, usize)| format!("({name}{})", spaced(&["?x", "?y"][..arity]));
        writeln!(out, "(:predicates{})", spaced(&predicates.map(declare).collect::<Vec<_>>()))?;
        for Rule { predicate, parameters, body } in &self.rules {
            writeln!(out, "(:derived ({predicate}{}) {body})", typed(parameters))?;
        }
        for Schema { name, parameters, precondition, effect } in &self.schemas {
            writeln!(out, "(:action {name} :parameters ({})", typed(parameters))?;
            writeln!(out, "  :precondition {precondition}\n  :effect {effect})")?;
        }
        writeln!(out, ")\n(define (problem one) (:domain random)")?;
        let tolls =
            TYPES[0].1.iter().map(|object| format!(" (= (toll {object}) {})", toll(object)));
        let tolls: String = tolls.filter(|_| self.has_costs()).collect();
        writeln!(out, "(:init{}{tolls})\n(:goal {}))", spaced(&self.initial), self.goal)
    }
}
