//! What the ground task knows of the facts of the text. Those that it lacks never change.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::reach::Reach;
use crate::input::lifted::{EQUALS, Lifted, ObjectId, PredicateId};
use crate::task::{AtomId, Name, Task};

const MOST_STEPS: usize = 6_000_000;

/// The work that an explanation may take. Once it is spent, whatever is not yet known counts as
/// possible, so all that is said stays true.
#[derive(Default)]
pub struct Work(Cell<usize>);

impl Work {
    /// Returns whether there was so much left.
    pub fn spend(&self, steps: usize) -> bool {
        self.0.set(self.0.get().saturating_add(steps));
        self.0.get() <= MOST_STEPS
    }
}

/// The arguments of a fact, with `None` for any object.
pub type Pattern = [Option<ObjectId>];

pub struct Facts<'a> {
    pub reach: Reach<'a>,
    predicates: FxHashMap<&'a str, PredicateId>,
    objects: FxHashMap<&'a str, usize>,
    atoms: FxHashMap<&'a str, usize>,
    derived: FxHashMap<&'a str, usize>,
    /// By predicate, the sorted arguments of the facts that may hold. Derived ones have none.
    possible: Vec<Vec<Vec<ObjectId>>>,
}

/// Each name with its place. One that is there twice is left out.
pub fn index<'a>(names: &mut dyn Iterator<Item = &'a str>) -> FxHashMap<&'a str, usize> {
    let (mut places, mut twice) = (FxHashMap::default(), Vec::new());
    for (place, name) in names.enumerate() {
        twice.extend(places.insert(name, place).map(|_| name));
    }
    for name in twice {
        places.remove(name);
    }
    places
}

impl<'a> Facts<'a> {
    pub fn new(lifted: &Lifted<'a>, task: &'a Task, reach: Reach<'a>) -> Self {
        let mut possible: Vec<Vec<Vec<ObjectId>>> = (lifted.predicates.iter())
            .map(|predicate| predicate.initial_facts().map(<[_]>::to_vec).collect())
            .collect();
        possible[EQUALS].extend((0..lifted.objects.len() as ObjectId).map(|it| vec![it; 2]));
        // The names of SAS+ are predicates without arguments, and come before its derived ones.
        let mut predicates = FxHashMap::default();
        for (id, predicate) in lifted.predicates.iter().enumerate().skip(EQUALS + 1) {
            predicates.entry(predicate.name).or_insert(id);
        }
        let mut facts = Self {
            reach,
            predicates,
            objects: index(&mut lifted.objects.iter().copied()),
            atoms: index(&mut task.variables.atoms().map(|atom| task.atom_name(atom))),
            derived: index(&mut task.axioms.facts().iter().map(|fact| &*fact.name)),
            possible: Vec::new(),
        };
        let reached = task.variables.atoms().filter(|&atom| facts.reach.has(atom));
        for (id, objects) in reached.filter_map(|atom| facts.find(task.variables.name(atom))) {
            let fits = objects.len() == lifted.predicates[id].arity;
            possible[id].extend(fits.then_some(objects));
        }
        for own in &mut possible {
            own.sort_unstable();
            own.dedup();
        }
        facts.possible = possible;
        facts
    }

    /// The predicate and the arguments of a ground fact.
    pub fn find(&self, name: &Name) -> Option<(PredicateId, Vec<ObjectId>)> {
        if let Some(&id) = self.predicates.get(name.unbracketed()) {
            return Some((id, Vec::new()));
        }
        let &id = self.predicates.get(name.head()).filter(|_| !name.is_negated())?;
        let objects = name.arguments().map(|word| Some(*self.objects.get(word)? as ObjectId));
        Some((id, objects.collect::<Option<_>>()?))
    }

    pub fn atom(&self, name: &str) -> Option<AtomId> {
        self.atoms.get(name).map(|&place| AtomId::new(place))
    }

    /// Whether the derived fact of this name may have this value, if the ground task has it.
    pub fn derives(&self, name: &str, holds: bool) -> Option<bool> {
        Some(self.reach.derives(*self.derived.get(name)?, holds))
    }

    /// The facts of this form that may hold.
    pub fn matches<'p>(
        &self,
        predicate: PredicateId,
        pattern: &'p Pattern,
        work: &Work,
    ) -> impl Iterator<Item = &Vec<ObjectId>> + use<'_, 'p> {
        let known: Vec<ObjectId> = pattern.iter().map_while(|object| *object).collect();
        let all = &self.possible[predicate];
        let from = &all[all.partition_point(|fact| fact[..known.len()] < known[..])..];
        let alike = &from[..from.partition_point(|fact| fact.starts_with(&known))];
        work.spend(alike.len() / 8);
        alike.iter().filter(move |fact| {
            fact.iter().zip(pattern).all(|(&object, wanted)| wanted.is_none_or(|it| it == object))
        })
    }
}
