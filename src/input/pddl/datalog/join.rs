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
    pub fn join<E: From<Past>>(
        &mut self,
        mut steps: &[Step],
        binding: &mut Binding,
        found: &mut impl FnMut(&mut Self, &Binding) -> Result<(), E>,
    ) -> Result<(), E> {
        while let [Step::Test { atom, present }, rest @ ..] = steps {
            self.work.spend(PROBE + atom.terms.len() / 2)?;
            let relation = &self.relations[atom.predicate];
            let row = relation.find(binding.tuple(&atom.terms));
            if row.is_some_and(|row| relation.is_published(row)) != *present {
                return Ok(());
            }
            steps = rest;
        }
        match steps {
            [Step::Scan { relation, index, key, columns }, rest @ ..] => {
                self.work.spend(PROBE)?;
                let key = tuple_hash(binding.tuple(key));
                let mut next = self.relations[*relation].first_match(*index, key);
                while let Some(row) = next {
                    self.work.spend(1 + columns.len() / 2)?;
                    if self.unify(*relation, row, columns, binding) {
                        self.join(rest, binding, found)?;
                    }
                    next = self.relations[*relation].next_match(*index, row);
                }
            }
            [Step::Enumerate(slot, sort), rest @ ..] => {
                for &object in &self.sorts[*sort as usize].members {
                    self.work.spend(1)?;
                    binding.0[usize::from(*slot)] = object;
                    self.join(rest, binding, found)?;
                }
            }
            _ => found(self, binding)?,
        }
        Ok(())
    }
}
