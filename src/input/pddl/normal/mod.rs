//! The delete relaxation of a lifted task, in the normal form of Datalog rules.
//!
//! The rules reach every fact and instance that the task can, and perhaps more: they leave out
//! universal conditions and negated facts that can change. Grounding puts those back, whole.

mod scope;

use super::datalog::{Contents, Program, Query, Rule};
use super::lifted::{
    Atom, Condition, Effect, Junction, Lifted, Role, Slots, SortId, Term, each_slot, first_slots,
};
use crate::input::Scope;
use crate::input::limits::{self, Budget, Past, bytes};
use crate::input::report::{Finding, Span};

/// A join is planned from each of its atoms, so those that only filter are left out past this many.
const MOST_JOINED: usize = 24;

/// The relation that holds the instances of a schema.
pub fn instances_of(lifted: &Lifted, schema: usize) -> usize {
    lifted.predicates.len() + schema
}

/// `huge` tells for each schema whether it is known to be huge, and so is confined to `scope`.
pub fn relaxation(lifted: &Lifted, scope: Scope, huge: &[bool]) -> Result<Program, Finding> {
    let mut program = Program::default();
    for predicate in &lifted.predicates {
        let is_static = predicate.role == Role::Static;
        let contents = if is_static { Contents::Static } else { Contents::Facts };
        program.relations.push((predicate.arity, contents));
    }
    for (schema, &huge) in huge.iter().enumerate() {
        let contents = Contents::Instances { schema, watched: scope != Scope::All && !huge };
        program.relations.push((lifted.schemas[schema].parameters.len(), contents));
    }
    let size = Budget::new(&limits::GROUND_SIZE);
    let mut writer = Writer { lifted, program, size, span: lifted.goal_span };
    match writer.write(scope, huge) {
        Ok(()) => Ok(writer.program),
        Err(past) => Err(past.at(writer.span)),
    }
}

struct Writer<'a> {
    lifted: &'a Lifted<'a>,
    program: Program,
    size: Budget,
    /// The place of what is being written.
    span: Span,
}

fn over(predicate: usize, slots: Slots) -> Atom {
    Atom { predicate, terms: each_slot(slots).map(Term::Variable).collect() }
}

fn bound_by(atoms: &[Atom]) -> Slots {
    atoms.iter().fold(0, |slots, atom| slots | atom.slots())
}

fn in_scope(sorts: &[SortId]) -> Query {
    Query { sorts: sorts.to_vec(), ..Query::default() }
}

impl Writer<'_> {
    fn write(&mut self, scope: Scope, huge: &[bool]) -> Result<(), Past> {
        let lifted = self.lifted;
        let goal = if huge.contains(&true) { self.goal_relations()? } else { Default::default() };
        for (index, schema) in lifted.schemas.iter().enumerate() {
            self.span = schema.span;
            let instance = over(instances_of(lifted, index), first_slots(schema.parameters.len()));
            let start = in_scope(&schema.parameters);
            let bodies = if huge[index] { goal.bodies(schema, scope) } else { vec![start.clone()] };
            for body in bodies {
                let body = self.require(body, &schema.precondition)?;
                self.add_rule(body, vec![instance.clone()])?;
            }
            self.effect_rules(&Query { present: vec![instance], ..start }, &schema.effect)?;
        }
        for definition in &lifted.definitions {
            self.span = definition.span;
            let head = over(definition.predicate, first_slots(definition.parameters.len()));
            let body = self.require(in_scope(&definition.parameters), &definition.body)?;
            self.add_rule(body, vec![head])?;
        }
        Ok(())
    }

    fn add_relation(&mut self, arity: usize) -> usize {
        self.program.relations.push((arity, Contents::Helper));
        self.program.relations.len() - 1
    }

    fn charge(&mut self, query: &Query) -> Result<(), Past> {
        let atoms = query.present.iter().chain(&query.absent);
        let size: usize = atoms.map(|atom| bytes::NAME + atom.terms.len() * bytes::ROW).sum();
        self.size.spend(bytes::RULE + size)
    }

    fn add_rule(&mut self, mut body: Query, heads: Vec<Atom>) -> Result<(), Past> {
        self.charge(&body)?;
        thin_out(&mut body.present);
        self.program.rules.push(Rule { body, heads, span: self.span });
        Ok(())
    }

    /// Adds to `query` what the relaxation keeps of `condition`.
    fn require(&mut self, mut query: Query, condition: &Condition) -> Result<Query, Past> {
        let parts = condition.parts(Junction::All);
        for part in parts {
            match part {
                Condition::Literal(atom, true) => query.present.push(atom.clone()),
                Condition::Literal(atom, false)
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
    fn effect_rules(&mut self, context: &Query, effect: &Effect) -> Result<(), Past> {
        let (mut adds, mut open) = (Vec::new(), vec![effect]);
        while let Some(effect) = open.pop() {
            match effect {
                Effect::Literal(atom, true) => adds.push(atom.clone()),
                Effect::Literal(_, false) => {}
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
