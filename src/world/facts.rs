//! The facts of a task as predicates and objects, with those that grounding folded away.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::input::Scenery;
use crate::task::{AtomId, Name, Task};

pub type FactId = usize;
pub type Object = u32;
/// Objects are of one kind if they fill the same argument of a predicate. One of them names it.
pub type Kind = u32;

pub struct Fact {
    pub predicate: usize,
    pub arguments: Vec<Object>,
    /// `None` for a fact that always holds.
    pub atom: Option<AtomId>,
    pub initial: bool,
}

pub struct Predicate {
    pub name: String,
    pub arity: usize,
    pub facts: Vec<FactId>,
    /// Whether any of its facts can change.
    pub fluent: bool,
}

#[derive(Default)]
pub struct Facts {
    pub objects: Vec<String>,
    pub predicates: Vec<Predicate>,
    pub all: Vec<Fact>,
    /// Those that can change and that a temporal goal reads, each with whether it is ever unnegated.
    pub watched: Vec<(FactId, bool)>,
    /// For each atom, the fact that it speaks of, and whether it says that the fact holds.
    meanings: Vec<Option<(FactId, bool)>>,
    kinds: Vec<Kind>,
}

/// The predicate and the objects of an atom. A value that names no atom is an object of its variable.
fn words(name: &Name) -> (&str, Vec<Cow<'_, str>>) {
    match name.variable() {
        Some(variable) => (variable, vec![Vec::from_iter(name.arguments()).join(" ").into()]),
        None => (name.head(), name.arguments().map(Cow::from).collect()),
    }
}

/// The facts that a temporal goal reads. Each has whether it occurs unnegated.
fn watched(task: &Task) -> FxHashMap<&str, bool> {
    let mut watched = FxHashMap::default();
    let Some(automaton) = &task.automaton else { return watched };
    for transition in automaton.parts.iter().flat_map(|part| &part.transitions) {
        transition.guard.for_each_literal(&mut |fact, truth| {
            *watched.entry(&*automaton.facts[fact]).or_insert(false) |= truth;
        });
    }
    watched
}

impl Facts {
    pub fn new(task: &Task, scenery: &Scenery) -> Self {
        let mut facts = Self { objects: scenery.objects.clone(), ..Self::default() };
        let mut objects: FxHashMap<Cow<str>, Object> =
            scenery.objects.iter().map(Cow::from).zip(0..).collect();
        let mut predicates = FxHashMap::default();
        for relation in &scenery.predicates {
            let id = facts.declare(&relation.name, relation.arity);
            predicates.insert((relation.name.as_str(), relation.arity), id);
        }
        facts.meanings = vec![None; task.atom_count()];
        let mut known = FxHashSet::default();
        let watched = watched(task);
        let is_fact = |atom: &AtomId| !task.is_negative(*atom) && !task.is_memory(*atom);
        for atom in task.variables.atoms().filter(is_fact) {
            let (head, names) = words(task.variables.name(atom));
            let entry = predicates.entry((head, names.len()));
            let predicate = *entry.or_insert_with(|| facts.declare(head, names.len()));
            let number = |name| {
                *objects.entry(name).or_insert_with_key(|name| {
                    facts.objects.push(name.to_string());
                    facts.objects.len() as Object - 1
                })
            };
            let arguments: Vec<Object> = names.into_iter().map(number).collect();
            let initial = task.initial.contains(atom);
            if initial {
                known.insert((predicate, arguments.clone()));
            }
            let id = facts.add(Fact { predicate, arguments, atom: Some(atom), initial });
            facts.meanings[atom.index()] = Some((id, true));
            facts.watched.extend(watched.get(task.atom_name(atom)).map(|&truth| (id, truth)));
            let is_binary = task.variables.range(task.variables.of(atom)).len() == 2;
            let rival = task.variables.rivals(atom).next();
            if let Some(rival) = rival.filter(|&rival| is_binary && task.is_negative(rival)) {
                facts.meanings[rival.index()] = Some((id, false));
            }
        }
        for (predicate, relation) in scenery.predicates.iter().enumerate() {
            for tuple in &relation.initial {
                if known.insert((predicate, tuple.clone())) {
                    let arguments = tuple.clone();
                    facts.add(Fact { predicate, arguments, atom: None, initial: true });
                }
            }
        }
        facts.kinds = facts.find_kinds();
        facts
    }

    fn declare(&mut self, name: &str, arity: usize) -> usize {
        let name = name.into();
        self.predicates.push(Predicate { name, arity, facts: Vec::new(), fluent: false });
        self.predicates.len() - 1
    }

    fn add(&mut self, fact: Fact) -> FactId {
        let predicate = &mut self.predicates[fact.predicate];
        predicate.facts.push(self.all.len());
        predicate.fluent |= fact.atom.is_some();
        self.all.push(fact);
        self.all.len() - 1
    }

    fn find_kinds(&self) -> Vec<Kind> {
        fn root(parents: &mut [Kind], mut object: Object) -> Kind {
            while parents[object as usize] != object {
                parents[object as usize] = parents[parents[object as usize] as usize];
                object = parents[object as usize];
            }
            object
        }
        let count = self.objects.len() as Kind;
        let mut parents: Vec<Kind> = (0..count).collect();
        for fact in &self.all {
            let first = &self.all[self.predicates[fact.predicate].facts[0]];
            for (&one, &other) in fact.arguments.iter().zip(&first.arguments) {
                let (one, other) = (root(&mut parents, one), root(&mut parents, other));
                parents[one.max(other) as usize] = one.min(other);
            }
        }
        (0..count).map(|object| root(&mut parents, object)).collect()
    }

    pub fn meaning(&self, atom: AtomId) -> Option<(FactId, bool)> {
        self.meanings[atom.index()]
    }

    /// The predicates that have facts.
    pub fn used(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.predicates.len()).filter(|&id| !self.predicates[id].facts.is_empty())
    }

    pub fn of(&self, predicate: usize) -> impl Iterator<Item = &Fact> {
        self.predicates[predicate].facts.iter().map(|&id| &self.all[id])
    }

    pub fn initially(&self, predicate: usize) -> impl Iterator<Item = &[Object]> {
        self.of(predicate).filter(|fact| fact.initial).map(|fact| &fact.arguments[..])
    }

    /// The kind of each argument of a predicate that has facts.
    pub fn signature(&self, predicate: usize) -> Vec<Kind> {
        let first = self.of(predicate).take(1).flat_map(|fact| &fact.arguments);
        first.map(|&object| self.kinds[object as usize]).collect()
    }

    /// Whether, in the initial state, the other arguments determine those in `slots`.
    pub fn is_function(&self, predicate: usize, slots: &[usize]) -> bool {
        let mut seen = FxHashSet::default();
        self.initially(predicate).all(|arguments| seen.insert(without(arguments, slots)))
    }

    pub fn spell(&self, objects: &[Object]) -> String {
        let names: Vec<&str> = objects.iter().map(|&id| &*self.objects[id as usize]).collect();
        names.join(" ")
    }
}

pub fn without(arguments: &[Object], slots: &[usize]) -> Vec<Object> {
    let kept = arguments.iter().enumerate().filter(|(slot, _)| !slots.contains(slot));
    kept.map(|(_, &object)| object).collect()
}
