//! Conditions and effects as Datalog rules.

use crate::input::limits::{Budget, Past, bytes};
use crate::input::pddl::datalog::{Contents, Program, Query, Rule};
use crate::input::pddl::lifted::{
    Atom, Condition, Effect, Junction, Lifted, Role, Slots, SortId, Term, each_slot, first_slots,
};
use crate::input::report::Span;

/// A join is planned from each of its atoms, so those that only filter are left out past this many.
pub const MOST_JOINED: usize = 24;

pub struct Writer<'a> {
    pub lifted: &'a Lifted<'a>,
    pub program: Program,
    pub size: Budget,
    /// The place of what is being written.
    pub span: Span,
}

pub fn over(predicate: usize, slots: Slots) -> Atom {
    Atom { predicate, terms: each_slot(slots).map(Term::Variable).collect() }
}

fn bound_by(atoms: &[Atom]) -> Slots {
    atoms.iter().fold(0, |slots, atom| slots | atom.slots())
}

pub fn in_scope(sorts: &[SortId]) -> Query {
    Query { sorts: sorts.to_vec(), ..Query::default() }
}

impl Writer<'_> {
    pub fn add_relation(&mut self, arity: usize) -> usize {
        self.program.relations.push((arity, Contents::Helper));
        self.program.relations.len() - 1
    }

    fn charge(&mut self, query: &Query) -> Result<(), Past> {
        let atoms = query.present.iter().chain(&query.absent);
        let size: usize = atoms.map(|atom| bytes::NAME + atom.terms.len() * bytes::ROW).sum();
        self.size.spend(bytes::RULE + size)
    }

    pub fn add_rule(&mut self, mut body: Query, heads: Vec<Atom>) -> Result<(), Past> {
        self.charge(&body)?;
        thin_out(&mut body.present);
        self.program.rules.push(Rule { body, heads, span: self.span });
        Ok(())
    }

    /// Adds to `query` what the relaxation keeps of `condition`.
    pub fn require(&mut self, mut query: Query, condition: &Condition) -> Result<Query, Past> {
        let parts = condition.parts(Junction::All);
        for part in parts {
            match part {
                Condition::Literal(atom, true, _) => query.present.push(atom.clone()),
                Condition::Literal(atom, false, _)
                    if self.lifted.predicates[atom.predicate].role == Role::Static =>
                {
                    query.absent.push(atom.clone());
                }
                _ => {}
            }
        }
        let bound = bound_by(&query.present);
        for part in parts {
            let mut start = in_scope(&query.sorts);
            let options = match part {
                Condition::List(Junction::Any, options) => options,
                Condition::Quantified(Junction::Any, quantified) => {
                    start.sorts.extend(&quantified.sorts);
                    quantified.body.parts(Junction::Any)
                }
                _ => continue,
            };
            let options = options.iter().map(|option| {
                self.charge(&start)?;
                self.require(start.clone(), option)
            });
            let options = options.collect::<Result<_, _>>()?;
            query.present.extend(self.helper(options, query.sorts.len(), bound)?);
        }
        Ok(query)
    }

    /// An atom of a new relation, which holds where one of the options does. Its arguments are
    /// the variables in scope that every option binds, and those that only the options can.
    fn helper(
        &mut self,
        options: Vec<Query>,
        in_scope: usize,
        bound: Slots,
    ) -> Result<Option<Atom>, Past> {
        let by_all = options.iter().fold(!0, |slots, option| slots & bound_by(&option.present));
        let by_any = options.iter().fold(0, |slots, option| slots | bound_by(&option.present));
        if options.iter().any(|option| option.present.is_empty()) {
            return Ok(None);
        }
        let slots = (by_all | !bound) & by_any & first_slots(in_scope);
        let head = over(self.add_relation(slots.count_ones() as usize), slots);
        options.into_iter().try_for_each(|option| self.add_rule(option, vec![head.clone()]))?;
        Ok(Some(head))
    }

    /// Rules for all that `effect` can add where `context` holds.
    pub fn effect_rules(&mut self, context: &Query, effect: &Effect) -> Result<(), Past> {
        let (mut adds, mut open) = (Vec::new(), vec![effect]);
        while let Some(effect) = open.pop() {
            match effect {
                Effect::Literal(atom, true) => adds.push(atom.clone()),
                Effect::Literal(_, false) | Effect::Cost(_) => {}
                Effect::And(parts) | Effect::OneOf(parts, _) => open.extend(parts),
                Effect::When(when) => {
                    self.charge(context)?;
                    let inner = self.require(context.clone(), &when.0)?;
                    self.effect_rules(&inner, &when.1)?;
                }
                Effect::Forall(quantified) => {
                    self.charge(context)?;
                    let mut inner = context.clone();
                    inner.sorts.extend(&quantified.sorts);
                    self.effect_rules(&inner, &quantified.body)?;
                }
            }
        }
        if adds.is_empty() { Ok(()) } else { self.add_rule(context.clone(), adds) }
    }
}

/// Keeps the atoms without variables, those that bind a new one, and the first few of the others.
fn thin_out(atoms: &mut Vec<Atom>) {
    let (mut bound, mut joined) = (0, 0);
    atoms.retain(|atom| {
        let (slots, before) = (atom.slots(), bound);
        bound |= slots;
        joined += usize::from(slots != 0);
        slots == 0 || bound != before || joined <= MOST_JOINED
    });
}
