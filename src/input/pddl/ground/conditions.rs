//! Lifted conditions to ground formulas. Static facts, and facts out of reach, become constants.

use std::rc::Rc;

use crate::input::limits::{Past, bytes};
use crate::input::pddl::datalog::{Binding, Database, Query, Step};
use crate::input::pddl::facts::{Facts, atom_of, opposite};
use crate::input::pddl::lifted::{self, Atom, Junction, Lifted, Quantified, Role, first_slots};
use crate::task::{AtomId, Condition, DerivedId, Formula};

/// What one literal counts as, in steps of grounding, besides its arguments.
const LITERAL: usize = 2;

pub struct Grounder<'a> {
    pub lifted: &'a Lifted<'a>,
    pub database: Database<'a>,
    pub facts: Facts,
    pub binding: Binding,
    /// For each quantifier, the join that lists the bindings that matter.
    plans: Vec<Option<Rc<[Step]>>>,
    /// The conjuncts of the condition that is being built.
    atoms: Vec<AtomId>,
    rest: Vec<Formula>,
}

impl<'a> Grounder<'a> {
    pub fn new(lifted: &'a Lifted<'a>, database: Database<'a>, facts: Facts) -> Self {
        let (binding, plans) = (Binding::new(), vec![None; lifted.quantifier_count]);
        Self { lifted, database, facts, binding, plans, atoms: Vec::new(), rest: Vec::new() }
    }

    #[inline]
    pub fn literal(&mut self, atom: &Atom, holds: bool) -> Result<Formula, Past> {
        self.database.work.spend(LITERAL + atom.terms.len() / 2)?;
        let relation = &self.database.relations[atom.predicate];
        let Some(row) = relation.find(self.binding.tuple(&atom.terms)) else {
            return Ok(Formula::Constant(!holds));
        };
        let number = || self.facts.numbers[atom.predicate][row as usize];
        Ok(match self.lifted.predicates[atom.predicate].role {
            Role::Static => Formula::Constant(holds),
            Role::Fluent => Formula::Atom(atom_of(number(), holds)),
            Role::Derived => Formula::Derived(DerivedId(number()), holds),
        })
    }

    /// The conjunction of `outer` and `lifted`, or nothing if that plainly cannot hold.
    pub fn condition(
        &mut self,
        outer: Option<&Condition>,
        lifted: &lifted::Condition,
    ) -> Result<Option<Condition>, Past> {
        self.atoms.clear();
        self.rest.clear();
        if !self.add_conjuncts(lifted)? {
            return Ok(None);
        }
        if let Some(outer) = outer {
            self.atoms.extend(&outer.atoms);
            self.rest.push(outer.rest.clone());
            if let Formula::And(parts) = &outer.rest {
                self.database.size.spend(parts.len() * bytes::FORMULA)?;
            }
        }
        self.atoms.sort_unstable();
        self.atoms.dedup();
        if self.atoms.windows(2).any(|pair| pair[0] == opposite(pair[1])) {
            return Ok(None);
        }
        self.database.size.spend(self.atoms.len() * bytes::ATOM)?;
        Ok(Some(Condition {
            atoms: self.atoms[..].into(),
            rest: Formula::and(self.rest.drain(..)),
        }))
    }

    /// Whether the conjunction can still hold.
    fn add_conjuncts(&mut self, condition: &lifted::Condition) -> Result<bool, Past> {
        for part in condition.parts(Junction::All) {
            let formula = match part {
                lifted::Condition::Literal(atom, holds, _) => self.literal(atom, *holds)?,
                lifted::Condition::Quantified(Junction::All, all) => {
                    let needs = all.body.needs(false);
                    Formula::Constant(
                        self.all_bindings(all, needs, |this| this.add_conjuncts(&all.body))?,
                    )
                }
                other => self.formula(other)?,
            };
            let parts = match &formula {
                Formula::And(parts) => parts,
                other => std::slice::from_ref(other),
            };
            for part in parts {
                match part {
                    Formula::Constant(true) => {}
                    Formula::Constant(false) => return Ok(false),
                    Formula::Atom(atom) => self.atoms.push(*atom),
                    other => {
                        self.database.size.spend(bytes::FORMULA)?;
                        self.rest.push(other.clone());
                    }
                }
            }
        }
        Ok(true)
    }

    pub fn formula(&mut self, condition: &lifted::Condition) -> Result<Formula, Past> {
        let (junction, mut parts) = match condition {
            lifted::Condition::Literal(atom, holds, _) => return self.literal(atom, *holds),
            lifted::Condition::List(junction, _) | lifted::Condition::Quantified(junction, _) => {
                (*junction, Vec::new())
            }
        };
        let neutral = junction == Junction::All;
        let mut add = |this: &mut Self, part: &lifted::Condition| match this.formula(part)? {
            Formula::Constant(value) => Ok(value == neutral),
            formula => {
                parts.push(formula);
                this.database.size.spend(bytes::FORMULA).map(|()| true)
            }
        };
        self.database.work.spend(LITERAL)?;
        let mut is_open = true;
        if let lifted::Condition::Quantified(_, quantified) = condition {
            let needs = quantified.body.needs(!neutral);
            is_open = self.all_bindings(quantified, needs, |this| add(this, &quantified.body))?;
        } else {
            for part in condition.parts(junction) {
                is_open = is_open && add(self, part)?;
            }
        }
        Ok(match (is_open, junction) {
            (false, _) => Formula::Constant(!neutral),
            (true, Junction::All) => Formula::and(parts),
            (true, Junction::Any) => Formula::or(parts),
        })
    }

    /// Whether `test` passes under each binding of the quantifier's variables for which all of
    /// `needs` are within reach. It stops at the first that fails.
    pub fn all_bindings<'q, Body>(
        &mut self,
        quantified: &Quantified<Body>,
        needs: impl Iterator<Item = &'q Atom>,
        mut test: impl FnMut(&mut Self) -> Result<bool, Past>,
    ) -> Result<bool, Past> {
        let steps = self.plan(quantified, needs)?;
        let slots = quantified.first..quantified.first + quantified.sorts.len();
        let mut cells = Vec::new();
        self.database.work.spend(8 * LITERAL)?;
        self.database.join(&steps, &mut self.binding, None, &mut |database, binding| {
            cells.extend_from_slice(&binding.0[slots.clone()]);
            database.work.spend(slots.len())?;
            database.size.check_room(cells.len() * bytes::INDEX_ENTRY)
        })?;
        let mut tuples: Vec<_> = cells.chunks(slots.len()).collect();
        tuples.sort_unstable();
        for tuple in tuples {
            self.binding.0[slots.clone()].copy_from_slice(tuple);
            if !test(self)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn plan<'q, Body>(
        &mut self,
        quantified: &Quantified<Body>,
        needs: impl Iterator<Item = &'q Atom>,
    ) -> Result<Rc<[Step]>, Past> {
        if let Some(steps) = &self.plans[quantified.id] {
            return Ok(steps.clone());
        }
        let outer = first_slots(quantified.first);
        let present = needs.filter(|atom| atom.slots() & !outer != 0).cloned().collect();
        let sorts = [&vec![0; quantified.first], &quantified.sorts[..]].concat();
        let wanted = first_slots(sorts.len());
        let query = Query { present, absent: Vec::new(), sorts };
        let steps: Rc<[Step]> = self.database.plan(&query, None, outer, wanted)?.into();
        Ok(self.plans[quantified.id].insert(steps).clone())
    }
}
