//! Lifted conditions to ground formulas, and costs to numbers. Static facts, and facts out of reach, become constants.

use std::rc::Rc;

use crate::input::limits::{Past, bytes};
use crate::input::outcomes::is_cost;
use crate::input::pddl::datalog::{Binding, Database, Query, Step};
use crate::input::pddl::facts::{Facts, atom_of, opposite};
use crate::input::pddl::lifted::{
    self, Amount, Argument, Atom, Junction, Lifted, Operation, Quantified, Role, first_slots,
};
use crate::input::report::Span;
use crate::task::{AtomId, Condition, DerivedId, Formula};

/// What one literal counts as, in steps of grounding, besides its arguments.
const LITERAL: usize = 2;

pub struct Grounder<'a> {
    pub lifted: &'a Lifted<'a>,
    pub database: Database<'a>,
    pub facts: Facts,
    pub binding: Binding,
    /// If not, every step costs 1.
    pub uses_costs: bool,
    /// The first amount that could not be a cost.
    pub unusable_cost: Option<Span>,
    /// For each quantifier, the join that lists the bindings that matter.
    plans: Vec<Option<Rc<[Step]>>>,
    /// The conjuncts of the condition that is being built.
    atoms: Vec<AtomId>,
    rest: Vec<Formula>,
}

impl<'a> Grounder<'a> {
    pub fn new(lifted: &'a Lifted<'a>, database: Database<'a>, facts: Facts) -> Self {
        let (binding, plans) = (Binding::new(), vec![None; lifted.quantifier_count]);
        Self {
            lifted,
            database,
            facts,
            binding,
            uses_costs: lifted.numbers.has_costs,
            unusable_cost: None,
            plans,
            atoms: Vec::new(),
            rest: Vec::new(),
        }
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

    /// [`Self::condition`] where the sorted atoms `known` hold.
    pub fn condition_given(
        &mut self,
        known: &[AtomId],
        outer: Option<&Condition>,
        lifted: &lifted::Condition,
    ) -> Result<Option<Condition>, Past> {
        let Some(mut condition) = self.condition(outer, lifted)? else { return Ok(None) };
        let is_known = |atom: AtomId| known.binary_search(&atom).is_ok();
        if condition.atoms.iter().any(|&atom| is_known(opposite(atom))) {
            return Ok(None);
        }
        if condition.atoms.iter().any(|&atom| is_known(atom)) {
            condition.atoms = condition.atoms.iter().copied().filter(|&it| !is_known(it)).collect();
        }
        Ok(Some(condition))
    }

    pub fn both(&mut self, this: &Condition, that: &Condition) -> Result<Condition, Past> {
        let both = Formula::and([this.to_formula(), that.to_formula()]);
        let parts = if let Formula::And(parts) = &both { parts.len() } else { 1 };
        self.database.size.spend(parts * bytes::FORMULA).map(|()| both.into())
    }

    /// Nothing if it is 0, or costs are not used.
    pub fn cost(&mut self, (amount, span): &(Amount, Span)) -> Result<Option<f64>, Past> {
        if !self.uses_costs {
            return Ok(None);
        }
        let cost = self.amount(amount)?;
        if !is_cost(cost) {
            self.unusable_cost.get_or_insert(*span);
        }
        Ok((cost > 0.0).then_some(cost))
    }

    fn amount(&mut self, amount: &Amount) -> Result<f64, Past> {
        let numbers = &self.lifted.numbers;
        self.database.work.spend(LITERAL)?;
        Ok(match amount {
            Amount::Number(number) => *number,
            Amount::Function(name, _) if numbers.changing.contains(&**name) => f64::NAN,
            Amount::Function(name, arguments) => {
                let words = arguments.iter().map(|argument| match argument {
                    Argument::Variable(slot) => {
                        self.lifted.objects[self.binding.0[*slot as usize] as usize]
                    }
                    Argument::Object(name) => name,
                });
                let key = words.fold(name.to_string(), |key, word| key + " " + word);
                self.database.work.spend(key.len() / 4)?;
                numbers.values.get(&*key).copied().unwrap_or(f64::NAN)
            }
            Amount::Of(operation, operands) => {
                let is_negation = matches!(operation, Operation::Subtract) && operands.len() == 1;
                let mut result = is_negation.then_some(0.0);
                for operand in operands {
                    let value = self.amount(operand)?;
                    result = Some(result.map_or(value, |so_far| match operation {
                        Operation::Add => so_far + value,
                        Operation::Subtract => so_far - value,
                        Operation::Multiply => so_far * value,
                        Operation::Divide => so_far / value,
                    }));
                }
                result.unwrap_or(f64::NAN)
            }
        })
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

    /// Calls `visit` under each binding for which the body may do something, and counts those.
    pub fn effect_bindings(
        &mut self,
        all: &Quantified<lifted::Effect>,
        mut visit: impl FnMut(&mut Self) -> Result<(), Past>,
    ) -> Result<u64, Past> {
        let (condition, deleted): (_, Option<&Atom>) = match &all.body {
            lifted::Effect::When(when) => (Some(&when.0), None),
            lifted::Effect::Literal(atom, false) => (None, Some(atom)),
            _ => (None, None),
        };
        let needs = condition.into_iter().flat_map(|condition| condition.needs(true));
        let mut count = 0;
        self.all_bindings(all, needs.chain(deleted), |this| {
            count += 1;
            visit(this).map(|()| true)
        })?;
        Ok(count)
    }

    /// Whether `test` passes under each binding of the quantifier's variables for which all of
    /// `needs` are within reach. It stops at the first that fails.
    fn all_bindings<'q, Body>(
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
