//! PDDL by its definitions: every tuple of objects is tried, and a state is a set of strings.

use std::collections::{BTreeMap, BTreeSet};

use super::lifted::{Atom, Condition, DERIVED, Effect, Lifted, TYPES, Variable, toll};
use crate::odds::summed;

pub type Facts = BTreeSet<String>;
/// Later entries shadow earlier ones.
type Binding<'a> = Vec<(&'a str, &'static str)>;

/// What one outcome does.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Change {
    deletes: Facts,
    adds: Facts,
    /// Whether its text has an atom, even one that does nothing here.
    is_written: bool,
    cost: usize,
}

/// Each with its probability.
type Changes = BTreeMap<Change, f64>;
/// The probability of each successor at each cost.
type Odds = BTreeMap<(Facts, usize), f64>;

pub fn tuples(sorts: &[usize]) -> Vec<Vec<&'static str>> {
    sorts.iter().fold(vec![Vec::new()], |tuples, &sort| {
        let longer =
            |tuple: Vec<_>| TYPES[sort].1.iter().map(move |&o| [&tuple[..], &[o]].concat());
        tuples.into_iter().flat_map(longer).collect()
    })
}

fn bindings<'a>(outer: &Binding<'a>, variables: &'a [Variable]) -> Vec<Binding<'a>> {
    let sorts: Vec<usize> = variables.iter().map(|(_, sort)| *sort).collect();
    let names = || variables.iter().map(|(name, _)| name.as_str());
    tuples(&sorts)
        .into_iter()
        .map(|t| outer.iter().copied().chain(names().zip(t)).collect())
        .collect()
}

fn object<'a>(term: &'a str, binding: &Binding) -> &'a str {
    binding.iter().rev().find(|(name, _)| *name == term).map_or(term, |(_, object)| object)
}

fn spell<'a>(head: &str, terms: impl Iterator<Item = &'a String>, binding: &Binding) -> String {
    terms.fold(format!("({head}"), |text, term| text + " " + object(term, binding)) + ")"
}

fn fact(Atom(predicate, terms): &Atom, binding: &Binding) -> String {
    spell(predicate, terms.iter(), binding)
}

fn holds<'a>(condition: &'a Condition, facts: &Facts, binding: &Binding<'a>) -> bool {
    let here = |part| holds(part, facts, binding);
    match condition {
        Condition::Atom(Atom("=", terms)) => {
            object(&terms[0], binding) == object(&terms[1], binding)
        }
        Condition::Atom(atom) => facts.contains(&fact(atom, binding)),
        Condition::Not(inner) => !here(inner),
        Condition::And(parts) => parts.iter().all(here),
        Condition::Or(parts) => parts.iter().any(here),
        Condition::Imply(premise, conclusion) => !here(premise) || here(conclusion),
        Condition::Exists(variables, body) => {
            bindings(binding, variables).iter().any(|inner| holds(body, facts, inner))
        }
        Condition::Forall(variables, body) => {
            bindings(binding, variables).iter().all(|inner| holds(body, facts, inner))
        }
    }
}

fn together(parts: impl Iterator<Item = Changes>) -> Changes {
    parts.fold([(Change::default(), 1.0)].into(), |so_far, part| {
        let join = |a: &Change, b: &Change| Change {
            deletes: &a.deletes | &b.deletes,
            adds: &a.adds | &b.adds,
            is_written: a.is_written || b.is_written,
            cost: a.cost + b.cost,
        };
        summed(so_far.iter().flat_map(|(a, p)| part.iter().map(move |(b, q)| (join(a, b), p * q))))
    })
}

fn one_of(options: impl Iterator<Item = (f64, Changes)>) -> Changes {
    summed(options.flat_map(|(p, changes)| changes.into_iter().map(move |(it, q)| (it, p * q))))
}

/// With no `facts` the effect does not happen, and it only matters what is written.
fn changes<'a>(effect: &'a Effect, facts: Option<&Facts>, binding: &Binding<'a>) -> Changes {
    let inner = |part| changes(part, facts, binding);
    let sure = |change| Changes::from([(change, 1.0)]);
    let written = Change { is_written: true, ..Change::default() };
    match effect {
        Effect::Add(_) | Effect::Delete(_) if facts.is_none() => sure(written),
        Effect::Cost(_) | Effect::Toll(_) if facts.is_none() => sure(Change::default()),
        Effect::Add(atom) => sure(Change { adds: [fact(atom, binding)].into(), ..written }),
        Effect::Delete(atom) => sure(Change { deletes: [fact(atom, binding)].into(), ..written }),
        Effect::Cost(cost) => sure(Change { cost: *cost, ..Change::default() }),
        Effect::Toll(term) => {
            sure(Change { cost: toll(object(term, binding)), ..Change::default() })
        }
        Effect::And(parts) => together(parts.iter().map(inner)),
        Effect::OneOf(options) => {
            one_of(options.iter().map(|it| (1.0 / options.len() as f64, inner(it))))
        }
        Effect::Probabilistic(options) => {
            let left = 10 - options.iter().map(|(tenths, _)| tenths).sum::<usize>();
            let leftover = (left > 0).then(|| (left, sure(Change::default())));
            let options = options.iter().map(|(tenths, it)| (*tenths, inner(it))).chain(leftover);
            one_of(options.map(|(tenths, changes)| (tenths as f64 / 10.0, changes)))
        }
        Effect::When(condition, effect) => {
            changes(effect, facts.filter(|facts| holds(condition, facts, binding)), binding)
        }
        Effect::Forall(variables, body) => match &bindings(binding, variables)[..] {
            [] => changes(body, None, binding),
            all => together(all.iter().map(|inner| changes(body, facts, inner))),
        },
    }
}

impl Lifted {
    pub fn initial_facts(&self) -> Facts {
        self.initial.iter().map(Atom::to_string).collect()
    }

    pub fn with_derived(&self, state: &Facts) -> Facts {
        let mut facts = state.clone();
        for (predicate, _) in DERIVED {
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                for rule in self.rules.iter().filter(|rule| rule.predicate == predicate) {
                    for binding in bindings(&Vec::new(), &rule.parameters) {
                        let names = rule.parameters.iter().map(|(name, _)| name);
                        has_grown |= holds(&rule.body, &facts, &binding)
                            && facts.insert(spell(predicate, names, &binding));
                    }
                }
            }
        }
        facts
    }

    pub fn is_goal(&self, state: &Facts) -> bool {
        holds(&self.goal, &self.with_derived(state), &Vec::new())
    }

    /// The name and the successors of each applicable instance.
    pub fn moves(&self, state: &Facts, drop_noop: bool) -> BTreeSet<(String, BTreeSet<Facts>)> {
        let successors = |odds: Odds| odds.into_keys().map(|(next, _)| next).collect();
        self.odds(state, drop_noop).into_iter().map(|(name, it)| (name, successors(it))).collect()
    }

    /// By the name of each applicable instance.
    pub fn odds(&self, state: &Facts, drop_noop: bool) -> BTreeMap<String, Odds> {
        let (facts, has_costs, mut moves) =
            (self.with_derived(state), self.has_costs(), BTreeMap::new());
        for schema in &self.schemas {
            for binding in bindings(&Vec::new(), &schema.parameters) {
                if holds(&schema.precondition, &facts, &binding) {
                    let mut changes = changes(&schema.effect, Some(&facts), &binding);
                    if drop_noop && changes.keys().any(|change| change.is_written) {
                        changes.retain(|change, _| change.is_written);
                    }
                    let kept: f64 = changes.values().sum();
                    let odds = changes.iter().map(|(change, probability)| {
                        let next = &(state - &change.deletes) | &change.adds;
                        ((next, if has_costs { change.cost } else { 1 }), probability / kept)
                    });
                    let names = schema.parameters.iter().map(|(name, _)| name);
                    moves.insert(spell(&schema.name, names, &binding), summed(odds));
                }
            }
        }
        moves
    }
}
