//! Lifted invariants, by guessing and refining.
//!
//! An invariant such as `{(at ?p *), (in ?p *)}` says that for each `?p` at most one of the facts
//! that match holds. It starts as one predicate. When a schema adds a fact that matches and deletes
//! none, each fact that it does delete suggests a further part.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::input::pddl::lifted::{Atom, Effect, Lifted, PredicateId, Role, Schema, Term};

/// Bounds on the search. Whatever was found by then is used.
const MOST_CANDIDATES: usize = 20_000;
const MOST_WORK: usize = 5_000_000;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Part {
    pub predicate: PredicateId,
    /// The argument that stands for each parameter of the invariant. At most one other is left.
    pub positions: Vec<usize>,
}

impl Part {
    /// Which instance of the invariant a fact with these arguments is in.
    pub fn key<T: Copy>(&self, arguments: &[T]) -> impl Iterator<Item = T> {
        self.positions.iter().map(|&position| arguments[position])
    }
}

/// Sorted, with one part at most for each predicate.
pub type Invariant = Vec<Part>;

/// An add, with the facts that are sure to have held before it and to be deleted with it.
struct Add<'a> {
    atom: &'a Atom,
    consumed: Vec<&'a Atom>,
}

pub fn invariants<'a>(
    lifted: &Lifted,
    schemas: impl Iterator<Item = &'a Schema<'a>>,
) -> Vec<Invariant> {
    let mut survey = Survey {
        adds: lifted.predicates.iter().map(|_| Vec::new()).collect(),
        ..Survey::default()
    };
    for schema in schemas {
        survey.held = schema.precondition.needs(true).collect();
        survey.visit(&schema.effect);
    }
    let mut search =
        Synthesis { queue: VecDeque::new(), seen: FxHashSet::default(), work: survey.work };
    let predicates = lifted.predicates.iter().enumerate();
    for (predicate, declared) in predicates.filter(|(_, declared)| declared.role == Role::Fluent) {
        for counted in (0..=declared.arity).rev() {
            let positions = (0..declared.arity).filter(|&position| position != counted).collect();
            search.offer(vec![Part { predicate, positions }]);
        }
    }
    let mut found = Vec::new();
    while let Some(candidate) = search.queue.pop_front().filter(|_| search.work < MOST_WORK) {
        match search.unbalanced(&candidate, &survey.adds) {
            Some((add, key)) => search.refine(&candidate, add, &key),
            None => found.push(candidate),
        }
    }
    found
}

/// Collects the adds of all schemas, by predicate.
#[derive(Default)]
struct Survey<'a> {
    adds: Vec<Vec<Add<'a>>>,
    /// What holds, and what is deleted, whenever the effect at hand happens.
    held: Vec<&'a Atom>,
    deleted: Vec<&'a Atom>,
    work: usize,
}

impl<'a> Survey<'a> {
    fn visit(&mut self, effect: &'a Effect) {
        let (held, deleted) = (self.held.len(), self.deleted.len());
        self.deleted.extend(sure_deletes(effect));
        for part in effect.parts() {
            match part {
                Effect::Literal(atom, true) => self.record(atom),
                Effect::Literal(_, false) | Effect::Cost(_) => {}
                Effect::And(parts) | Effect::OneOf(parts, _) => {
                    parts.iter().for_each(|p| self.visit(p))
                }
                Effect::When(when) => {
                    self.held.extend(when.0.needs(true));
                    self.visit(&when.1);
                    self.held.truncate(held);
                }
                Effect::Forall(quantified) => self.visit(&quantified.body),
            }
        }
        self.deleted.truncate(deleted);
    }

    fn record(&mut self, atom: &'a Atom) {
        self.work = self
            .work
            .saturating_add(self.held.len().saturating_mul(1 + self.deleted.len()) / 8 + 1);
        if self.work < MOST_WORK && !self.held.contains(&atom) {
            let consumed = self.held.iter().filter(|held| self.deleted.contains(held));
            self.adds[atom.predicate].push(Add { atom, consumed: consumed.copied().collect() });
        }
    }
}

/// What the effect deletes in every outcome and every state.
fn sure_deletes(effect: &Effect) -> Vec<&Atom> {
    let mut deletes = Vec::new();
    for part in effect.parts() {
        match part {
            Effect::Literal(atom, false) => deletes.push(atom),
            Effect::OneOf(options, _) => {
                let common = options.iter().map(sure_deletes).reduce(|mut common, own| {
                    let own: FxHashSet<&Atom> = own.into_iter().collect();
                    common.retain(|atom| own.contains(atom));
                    common
                });
                deletes.extend(common.unwrap_or_default());
            }
            _ => {}
        }
    }
    deletes
}

struct Synthesis {
    queue: VecDeque<Invariant>,
    seen: FxHashSet<Invariant>,
    work: usize,
}

impl Synthesis {
    /// Queues a candidate, with its parameters in the order of the first part's arguments.
    fn offer(&mut self, mut candidate: Invariant) {
        self.work += 8 * candidate.iter().map(|part| 1 + part.positions.len()).sum::<usize>();
        candidate.sort_unstable();
        let mut order: Vec<usize> = (0..candidate[0].positions.len()).collect();
        order.sort_unstable_by_key(|&parameter| candidate[0].positions[parameter]);
        for part in &mut candidate {
            part.positions = order.iter().map(|&parameter| part.positions[parameter]).collect();
        }
        if self.seen.len() < MOST_CANDIDATES && self.seen.insert(candidate.clone()) {
            self.queue.push_back(candidate);
        }
    }

    /// An add that consumes no fact of its own instance, and the terms that name that instance.
    fn unbalanced<'a>(
        &mut self,
        candidate: &Invariant,
        adds: &'a [Vec<Add<'a>>],
    ) -> Option<(&'a Add<'a>, Vec<Term>)> {
        for part in candidate {
            for add in &adds[part.predicate] {
                self.work += 1 + add.consumed.len();
                let key = || part.key(&add.atom.terms);
                let balances = |atom: &&Atom| {
                    part_of(candidate, atom).is_some_and(|other| other.key(&atom.terms).eq(key()))
                };
                if !add.consumed.iter().any(balances) {
                    return Some((add, key().collect()));
                }
            }
        }
        None
    }

    fn refine(&mut self, candidate: &Invariant, add: &Add, key: &[Term]) {
        for atom in add.consumed.iter().filter(|atom| part_of(candidate, atom).is_none()) {
            if (key.len()..=key.len() + 1).contains(&atom.terms.len()) {
                self.place(candidate, atom, key, &mut Vec::new());
            }
        }
    }

    /// Offers each part for `atom` that puts it in the instance `key`, and begins with `positions`.
    fn place(
        &mut self,
        candidate: &Invariant,
        atom: &Atom,
        key: &[Term],
        positions: &mut Vec<usize>,
    ) {
        self.work += 1 + atom.terms.len();
        let Some(term) = key.get(positions.len()) else {
            let part = Part { predicate: atom.predicate, positions: positions.clone() };
            return self.offer(candidate.iter().cloned().chain([part]).collect());
        };
        for position in 0..atom.terms.len() {
            if atom.terms[position] == *term
                && !positions.contains(&position)
                && self.work < MOST_WORK
            {
                positions.push(position);
                self.place(candidate, atom, key, positions);
                positions.pop();
            }
        }
    }
}

fn part_of<'a>(candidate: &'a Invariant, atom: &Atom) -> Option<&'a Part> {
    let found = candidate.binary_search_by_key(&atom.predicate, |part| part.predicate);
    found.ok().map(|at| &candidate[at])
}
