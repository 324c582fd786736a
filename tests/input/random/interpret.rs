//! PDDL by its definitions: every tuple of objects is tried, and a state is a set of strings.

use std::collections::BTreeSet;

use super::lifted::{Atom, Condition, DERIVED, Effect, Lifted, TYPES, Variable};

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
}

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

fn together(parts: impl Iterator<Item = BTreeSet<Change>>) -> BTreeSet<Change> {
    parts.fold([Change::default()].into(), |so_far, part| {
        let join = |a: &Change, b: &Change| Change {
            deletes: &a.deletes | &b.deletes,
            adds: &a.adds | &b.adds,
            is_written: a.is_written || b.is_written,
        };
        so_far.iter().flat_map(|a| part.iter().map(move |b| join(a, b))).collect()
    })
}

/// The outcomes of an effect that does not happen.
fn idle(effect: &Effect) -> BTreeSet<Change> {
    match effect {
        Effect::Add(_) | Effect::Delete(_) => {
            [Change { is_written: true, ..Change::default() }].into()
        }
        Effect::And(parts) => together(parts.iter().map(idle)),
        Effect::OneOf(options) => options.iter().flat_map(idle).collect(),
        Effect::When(_, inner) | Effect::Forall(_, inner) => idle(inner),
    }
}

fn changes<'a>(effect: &'a Effect, facts: &Facts, binding: &Binding<'a>) -> BTreeSet<Change> {
    let written = Change { is_written: true, ..Change::default() };
    match effect {
        Effect::Add(atom) => [Change { adds: [fact(atom, binding)].into(), ..written }].into(),
        Effect::Delete(atom) => {
            [Change { deletes: [fact(atom, binding)].into(), ..written }].into()
        }
        Effect::And(parts) => together(parts.iter().map(|part| changes(part, facts, binding))),
        Effect::OneOf(options) => {
            options.iter().flat_map(|one| changes(one, facts, binding)).collect()
        }
        Effect::When(condition, inner) if holds(condition, facts, binding) => {
            changes(inner, facts, binding)
        }
        Effect::When(_, inner) => idle(inner),
        Effect::Forall(variables, body) => match &bindings(binding, variables)[..] {
            [] => idle(body),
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
        let (facts, mut moves) = (self.with_derived(state), BTreeSet::new());
        for schema in &self.schemas {
            for binding in bindings(&Vec::new(), &schema.parameters) {
                if holds(&schema.precondition, &facts, &binding) {
                    let mut changes = changes(&schema.effect, &facts, &binding);
                    if drop_noop && changes.iter().any(|change| change.is_written) {
                        changes.retain(|change| change.is_written);
                    }
                    let successors = changes.iter().map(|c| &(state - &c.deletes) | &c.adds);
                    let names = schema.parameters.iter().map(|(name, _)| name);
                    moves.insert((spell(&schema.name, names, &binding), successors.collect()));
                }
            }
        }
        moves
    }
}
