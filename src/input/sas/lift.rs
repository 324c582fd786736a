//! A SAS+ file as a lifted task without variables, so that its obstacles are traced as PDDL's are.

use super::file::{Fact, File};
use super::numbering;
use super::vocabulary::Vocabulary;
use crate::input::pddl::lifted::{
    Atom, Condition, Definition, EQUALS, Effect, Junction, Lifted, Predicate, Role, Schema,
};
use crate::input::report::{Report, Span};
use crate::task::{Formula, Task};

/// Each atom and each derived fact of `task`, which was read from `file`, is a predicate.
/// `formula` is the place of a temporal goal.
pub fn with_lifted<T>(
    file: &File,
    task: &Task,
    formula: Option<Span>,
    then: impl FnOnce(&Lifted) -> T,
) -> T {
    let (vocabulary, labels) =
        (Vocabulary::new(file), numbering::labels(file, &mut Report::default()));
    let first_derived = EQUALS + 1 + task.atom_count();
    let atom = |fact: Fact| {
        let (predicate, holds) = match vocabulary.formula(fact) {
            Formula::Atom(atom) => (EQUALS + 1 + atom.index(), true),
            Formula::Derived(fact, holds) => (first_derived + fact.index(), holds),
            _ => unreachable!("a fact is an atom or derived"),
        };
        (Atom { predicate, terms: Box::default() }, holds)
    };
    let all = |facts: &[Fact], span: Span| {
        let literals = facts.iter().map(|&fact| atom(fact));
        Condition::list(
            Junction::All,
            literals.map(|(it, holds)| Condition::Literal(it, holds, span)),
        )
    };

    let mut predicates = vec![predicate("(=)", Role::Static, false)];
    for atom in task.variables.atoms() {
        predicates.push(predicate(task.atom_name(atom), Role::Fluent, task.initial.contains(atom)));
    }
    predicates
        .extend(task.axioms.facts().iter().map(|it| predicate(&it.name, Role::Derived, false)));

    let schemas = file.operators.iter().zip(&labels).map(|(operator, label)| {
        let effects = operator.outcomes.iter().flatten().map(|effect| {
            let literal = Effect::Literal(atom(effect.fact).0, true);
            match &effect.conditions[..] {
                [] => literal,
                conditions => Effect::When(Box::new((all(conditions, operator.span), literal))),
            }
        });
        Schema {
            name: inner(&label.action),
            span: operator.span,
            parameters: Vec::new(),
            names: Vec::new(),
            precondition: all(&operator.precondition, operator.span),
            effect: Effect::And(effects.collect()),
        }
    });
    let definitions = file.rules.iter().filter_map(|rule| {
        let ((head, holds), span) =
            (atom(rule.fact), file.variables[rule.fact.variable as usize].span);
        let (parameters, names, body) = (Vec::new(), Vec::new(), all(&rule.conditions, span));
        holds.then_some(Definition { predicate: head.predicate, span, parameters, names, body })
    });
    let [init_span, goal_span] = file.state_and_goal.expect("a file has a state and a goal");
    then(&Lifted {
        objects: Vec::new(),
        sorts: Vec::new(),
        predicates,
        signatures: Vec::new(),
        schemas: schemas.collect(),
        definitions: definitions.collect(),
        labels: Vec::new(),
        numbers: Default::default(),
        quantifier_count: 0,
        fair_actions: None,
        goal: all(&file.goal, goal_span),
        temporal: Vec::new(),
        temporal_goal: None,
        watched: Vec::new(),
        goal_span: formula.unwrap_or(goal_span),
        init_span,
    })
}

fn inner(name: &str) -> &str {
    &name[1..name.len() - 1]
}

fn predicate(name: &str, role: Role, holds: bool) -> Predicate<'_> {
    let initial_count = usize::from(holds);
    Predicate { name: inner(name), arity: 0, role, initial: Vec::new(), initial_count }
}
