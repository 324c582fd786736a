//! The effects and rules of the text, by the literal that each makes true.

use crate::input::Span;
use crate::input::lifted::{
    Condition, Effect, Lifted, ObjectId, PredicateId, Schema, Slot, SortId, Term, VariableNames,
};

/// How many of the effects before it an effect is compared with.
const MOST_COMPARED: usize = 256;

#[derive(Clone, Copy)]
pub struct Variable<'a> {
    pub name: &'a str,
    pub sort: SortId,
    /// With none, what is said holds for every object.
    pub object: Option<ObjectId>,
}

pub fn unbound<'a>(
    names: &'a VariableNames,
    sorts: &'a [SortId],
) -> impl Iterator<Item = Variable<'a>> {
    names.iter().zip(sorts).map(|(name, &sort)| Variable { name, sort, object: None })
}

/// An action, one of its effects, a rule or the goal, with the conditions under which it comes about.
#[derive(Clone)]
pub struct Maker<'a> {
    pub name: &'a str,
    pub span: Span,
    /// By slot. The first `arity` are its parameters.
    pub scope: Vec<Variable<'a>>,
    pub arity: usize,
    pub conditions: Vec<&'a Condition>,
    /// The arguments of the literal that it makes true.
    pub terms: Vec<Term>,
}

impl<'a> Maker<'a> {
    pub fn new(name: &'a str, span: Span, scope: Vec<Variable<'a>>, needs: &'a Condition) -> Self {
        Self { name, span, arity: scope.len(), scope, conditions: vec![needs], terms: Vec::new() }
    }

    pub fn of_schema(schema: &'a Schema) -> Self {
        let scope = unbound(&schema.names, &schema.parameters).collect();
        Self::new(schema.name, schema.span, scope, &schema.precondition)
    }

    /// Its scope, where these terms are these objects. Nothing if they cannot be.
    pub fn unify(
        lifted: &Lifted,
        scope: &[Variable<'a>],
        terms: &[Term],
        objects: &mut dyn Iterator<Item = Option<ObjectId>>,
    ) -> Option<Vec<Variable<'a>>> {
        let mut scope = scope.to_vec();
        for (&term, object) in terms.iter().zip(objects) {
            let fits = object.is_none_or(|object| match term {
                Term::Object(written) => written == object,
                Term::Variable(slot) => {
                    let variable = &mut scope[usize::from(slot)];
                    *variable.object.get_or_insert(object) == object
                        && lifted.sorts[variable.sort as usize].contains(object)
                }
            });
            fits.then_some(())?;
        }
        Some(scope)
    }
}

/// By predicate: those of its negation, and then its own.
pub struct Makers<'a>(Vec<[Vec<Maker<'a>>; 2]>);

impl<'a> Makers<'a> {
    pub fn new(lifted: &'a Lifted) -> Self {
        let mut makers = Self(vec![Default::default(); lifted.predicates.len()]);
        for schema in &lifted.schemas {
            makers.add(&schema.effect, &Maker::of_schema(schema));
        }
        for rule in &lifted.definitions {
            let scope = unbound(&rule.names, &rule.parameters).collect();
            let maker =
                Maker::new(lifted.predicates[rule.predicate].name, rule.span, scope, &rule.body);
            let terms = (0..maker.arity).map(|slot| Term::Variable(slot as Slot)).collect();
            makers.0[rule.predicate][1].push(Maker { terms, ..maker });
        }
        makers
    }

    fn add(&mut self, effect: &'a Effect, around: &Maker<'a>) {
        match effect {
            Effect::Literal(atom, holds) => {
                let known = &mut self.0[atom.predicate][usize::from(*holds)];
                // Outcomes often share an effect. A repeat that is missed does no harm.
                let mut own = known
                    .iter()
                    .rev()
                    .take(MOST_COMPARED)
                    .take_while(|other| other.span == around.span);
                let is_repeat = own.any(|other| {
                    other.terms == *atom.terms
                        && (other.scope.len(), other.conditions.len()) == (other.arity, 1)
                        && around.scope.len() == around.arity
                });
                known.extend(
                    (!is_repeat).then(|| Maker { terms: atom.terms.to_vec(), ..around.clone() }),
                );
            }
            Effect::And(parts) | Effect::OneOf(parts, _) => {
                parts.iter().for_each(|part| self.add(part, around));
            }
            Effect::Cost(_) => {}
            Effect::When(when) => {
                let mut inner = around.clone();
                inner.conditions.push(&when.0);
                self.add(&when.1, &inner);
            }
            Effect::Forall(all) => {
                let mut inner = around.clone();
                inner.scope.extend(unbound(&all.names, &all.sorts));
                self.add(&all.body, &inner);
            }
        }
    }

    pub fn of(&self, predicate: PredicateId, holds: bool) -> &[Maker<'a>] {
        &self.0[predicate][usize::from(holds)]
    }
}
