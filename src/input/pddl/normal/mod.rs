//! The delete relaxation of a lifted task, in the normal form of Datalog rules.
//!
//! The rules reach every fact and instance that the task can, and perhaps more: they leave out
//! universal conditions and negated facts that can change. Grounding puts those back, whole.

mod scope;
mod writer;

use super::datalog::{Contents, Program, Query};
use super::lifted::{Lifted, Role, first_slots};
use crate::input::limits::{self, Budget, Past};
use crate::input::options::Scope;
use crate::input::report::Finding;
use writer::{Writer, in_scope, over};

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
        let most = if huge { usize::MAX } else { scope.most_instances() };
        let contents = Contents::Instances { schema, most };
        program.relations.push((lifted.schemas[schema].parameters.len(), contents));
    }
    let size = Budget::new(&limits::GROUND_SIZE);
    let mut writer = Writer { lifted, program, size, span: lifted.goal_span };
    match writer.write(scope, huge) {
        Ok(()) => Ok(writer.program),
        Err(past) => Err(past.at(writer.span)),
    }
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
}
