//! Finds the bindings of a conjunctive query, by nested loops over indexes.

use super::relation::{Relation, Row};
use crate::input::limits::{self, Budget, Past, bytes};
use crate::input::pddl::lifted::{
    Atom, ObjectId, Slot, Slots, Sort, SortId, Term, each_slot, tuple_hash,
};

/// What a probe of a hash table counts as, in steps of grounding.
pub const PROBE: usize = 3;

/// Relations are numbered as the predicates are, with further ones after those.
#[derive(Clone, Default)]
pub struct Query {
    pub present: Vec<Atom>,
    /// Of static relations. One is ignored if it has a variable that nothing binds.
    pub absent: Vec<Atom>,
    /// The sort of each slot.
    pub sorts: Vec<SortId>,
}

/// The object in each slot.
pub struct Binding(pub [ObjectId; limits::VARIABLES.most as usize]);

impl Binding {
    pub fn new() -> Self {
        Self([0; limits::VARIABLES.most as usize])
    }

    #[inline]
    pub fn object(&self, term: Term) -> ObjectId {
        match term {
            Term::Variable(slot) => self.0[usize::from(slot)],
            Term::Object(object) => object,
        }
    }

    #[inline]
    pub fn tuple(&self, terms: &[Term]) -> impl Iterator<Item = ObjectId> + Clone {
        terms.iter().map(|&term| self.object(term))
    }
}

/// What to do with one object of a tuple.
#[derive(Clone, Copy)]
pub enum Column {
    Compare(Term),
    Bind(Slot, SortId),
}

/// How to match a tuple against `atom`, whose variables then count as `bound`.
pub fn columns(atom: &Atom, sorts: &[SortId], bound: &mut Slots) -> Box<[Column]> {
    let column = |&term: &Term| match term {
        Term::Variable(slot) if *bound >> slot & 1 == 0 => {
            *bound |= 1 << slot;
            Column::Bind(slot, sorts[usize::from(slot)])
        }
        known => Column::Compare(known),
    };
    atom.terms.iter().map(column).collect()
}

pub enum Step {
    Test {
        atom: Atom,
        present: bool,
    },
    Scan {
        relation: usize,
        index: usize,
        key: Box<[Term]>,
        columns: Box<[Column]>,
    },
    /// For a variable that no atom constrains.
    Enumerate(Slot, SortId),
}

pub struct Database<'a> {
    pub relations: Vec<Relation>,
    pub sorts: &'a [Sort],
    pub work: Budget,
    pub size: Budget,
}

impl Database<'_> {
    /// Orders a join that binds all of `wanted`: tests as soon as they can be made, and otherwise
    /// the atom with the most known arguments. `given` has been matched already.
    pub fn plan(
        &mut self,
        query: &Query,
        given: Option<usize>,
        mut bound: Slots,
        wanted: Slots,
    ) -> Result<Vec<Step>, Past> {
        let present = query.present.iter().enumerate().filter(|(at, _)| Some(*at) != given);
        let present = present.map(|(_, atom)| (atom, true));
        let mut open: Vec<_> = query.absent.iter().map(|a| (a, false)).chain(present).collect();
        let mut steps = Vec::new();
        loop {
            self.work.spend(open.iter().map(|(atom, _)| 1 + atom.terms.len()).sum())?;
            let tests = open.extract_if(.., |(atom, _)| atom.slots() & !bound == 0);
            steps.extend(tests.map(|(atom, present)| Step::Test { atom: atom.clone(), present }));
            let candidates = (0..open.len()).filter(|&at| open[at].1);
            if let Some(best) = candidates.min_by_key(|&at| self.cost(open[at].0, bound)) {
                steps.push(self.scan(open.remove(best).0, &query.sorts, &mut bound)?);
            } else if let Some(slot) = each_slot(wanted & !bound).next() {
                bound |= 1 << slot;
                steps.push(Step::Enumerate(slot, query.sorts[usize::from(slot)]));
            } else {
                self.size.spend(steps.len() * bytes::EFFECT)?;
                return Ok(steps);
            }
        }
    }

    /// Lower is better. Sizes come last, since most relations are still growing.
    fn cost(&self, atom: &Atom, bound: Slots) -> (bool, u32, usize) {
        let is_cross_product = atom.slots() & bound == 0;
        let unknown = (atom.slots() & !bound).count_ones();
        (is_cross_product, unknown, self.relations[atom.predicate].count())
    }

    fn scan(&mut self, atom: &Atom, sorts: &[SortId], bound: &mut Slots) -> Result<Step, Past> {
        let (mut key, mut key_columns) = (Vec::new(), 0);
        for (column, &term) in atom.terms.iter().enumerate() {
            if !matches!(term, Term::Variable(slot) if *bound >> slot & 1 == 0) {
                key.push(term);
                key_columns |= 1 << column;
            }
        }
        let (index, rows) = self.relations[atom.predicate].index_on(key_columns);
        self.charge_index_entries(rows)?;
        let columns = columns(atom, sorts, bound);
        Ok(Step::Scan { relation: atom.predicate, index, key: key.into(), columns })
    }

    pub fn charge_index_entries(&mut self, count: usize) -> Result<(), Past> {
        self.work.spend(count * PROBE)?;
        self.size.spend(count * bytes::INDEX_ENTRY)
    }

    #[inline]
    pub fn unify(
        &self,
        relation: usize,
        row: Row,
        columns: &[Column],
        binding: &mut Binding,
    ) -> bool {
        let tuple = self.relations[relation].tuple(row);
        columns.iter().zip(tuple).all(|(column, &object)| match *column {
            Column::Compare(term) => binding.object(term) == object,
            Column::Bind(slot, sort) => {
                binding.0[usize::from(slot)] = object;
                self.sorts[sort as usize].contains(object)
            }
        })
    }

    /// Calls `found` with each binding that passes all steps. It may add rows, but not publish them.
    ///
    /// Given `places`, it returns false when a pause is due, and leaves there where each loop stood,
    /// the outermost last. Called again with those, it goes on.
    pub fn join<E: From<Past>>(
        &mut self,
        mut steps: &[Step],
        binding: &mut Binding,
        mut places: Option<&mut Vec<u32>>,
        found: &mut impl FnMut(&mut Self, &Binding) -> Result<(), E>,
    ) -> Result<bool, E> {
        while let [Step::Test { atom, present }, rest @ ..] = steps {
            self.work.spend(PROBE + atom.terms.len() / 2)?;
            let relation = &self.relations[atom.predicate];
            let row = relation.find(binding.tuple(&atom.terms));
            if row.is_some_and(|row| relation.is_published(row)) != *present {
                return Ok(true);
            }
            steps = rest;
        }
        let Some((step, rest)) = steps.split_first() else {
            return found(self, binding).map(|()| true);
        };
        let mut next = match (places.as_mut().and_then(|places| places.pop()), step) {
            (Some(place), _) => Some(place),
            (None, Step::Scan { relation, index, key, .. }) => {
                self.work.spend(PROBE)?;
                self.relations[*relation].first_match(*index, tuple_hash(binding.tuple(key)))
            }
            (None, _) => Some(0),
        };
        while let Some(place) = next {
            let is_due =
                places.as_ref().is_some_and(|it| it.is_empty()) && self.work.is_pause_due();
            let is_match = match *step {
                _ if is_due => false,
                Step::Scan { relation, ref columns, .. } => {
                    self.work.spend(1 + columns.len() / 2)?;
                    self.unify(relation, place, columns, binding)
                }
                Step::Enumerate(slot, sort) => {
                    let members = &self.sorts[sort as usize].members;
                    let Some(&object) = members.get(place as usize) else { break };
                    self.work.spend(1)?;
                    binding.0[usize::from(slot)] = object;
                    true
                }
                Step::Test { .. } => unreachable!("the tests are passed"),
            };
            if is_due || is_match && !self.join(rest, binding, places.as_deref_mut(), found)? {
                places.into_iter().for_each(|places| places.push(place));
                return Ok(false);
            }
            next = match *step {
                Step::Scan { relation, index, .. } => {
                    self.relations[relation].next_match(index, place)
                }
                _ => Some(place + 1),
            };
        }
        Ok(true)
    }
}
