//! Random lifted tasks. Half of them mostly move tokens about, so that they have invariants.

use super::Dice;
use super::interpret::tuples;
use super::lifted::{
    Atom, Condition, DERIVED, Effect, FLUENT, Lifted, Rule, STATIC, Schema, TYPES, Variable,
};

pub fn lifted(seed: u64) -> Lifted {
    let dice = &mut Dice::new(seed);
    let has_tokens = seed.is_multiple_of(2);
    let derived = &DERIVED[..dice.below(3)];
    let mut rules = Vec::new();
    for (index, &(predicate, arity)) in derived.iter().enumerate() {
        rules.extend(dice.some(1, 2, |dice| {
            let parameters = variables(dice, arity, arity);
            let scope =
                Scope { variables: Vec::new(), derived: &derived[..index], own: Some(predicate) };
            Rule { predicate, body: scope.with(&parameters).condition(dice, 3, true), parameters }
        }));
    }
    let scope = Scope { variables: Vec::new(), derived, own: None };
    let schemas = (0..2 + dice.below(3)).map(|index| {
        let parameters = variables(dice, 0, 3);
        let scope = scope.with(&parameters);
        let (precondition, effect) = if has_tokens && dice.one_in(4) {
            (Condition::And(Vec::new()), scope.move_wherever_it_is(dice))
        } else if has_tokens {
            scope.token_move(dice)
        } else {
            let parts = dice.some(0, 2, |dice| scope.condition(dice, 2, true));
            (Condition::And(parts), scope.effect(dice, 3))
        };
        Schema { name: format!("act{index}"), parameters, precondition, effect }
    });
    let schemas = schemas.collect();
    let mut initial = Vec::new();
    for predicate @ &(name, arity) in STATIC.iter().chain(&FLUENT) {
        let rarity = if has_tokens && FLUENT.contains(predicate) { 2 + 2 * arity } else { 2 };
        let all = tuples(&vec![0; arity]).into_iter().filter(|_| dice.one_in(rarity));
        initial.extend(all.map(|tuple| Atom(name, tuple.into_iter().map(String::from).collect())));
    }
    let goal = Condition::And(dice.some(1, 2, |dice| scope.condition(dice, 1, true)));
    Lifted { rules, schemas, initial, goal }
}

/// The task of this seed with further choices, some of them with probabilities, and perhaps costs.
pub fn with_odds(seed: u64) -> Lifted {
    let (mut lifted, dice) = (lifted(seed), &mut Dice::new(!seed));
    let (derived, has_costs) = (&DERIVED[..], dice.one_in(2));
    for schema in &mut lifted.schemas {
        let scope = Scope { variables: Vec::new(), derived, own: None }.with(&schema.parameters);
        let mut parts = dice.some(0, 2, |dice| scope.gamble(dice, 2, has_costs));
        if has_many_causes(seed) && schema.name == "act0" {
            parts.extend(scope.causes(dice));
        }
        parts.push(std::mem::replace(&mut schema.effect, Effect::And(Vec::new())));
        schema.effect = Effect::And(parts);
    }
    lifted
}

/// Whether an action of [`with_odds`] has so many choices that their product is past the limit.
pub fn has_many_causes(seed: u64) -> bool {
    seed.is_multiple_of(7)
}

/// Names come from a small stock, so inner variables often shadow outer ones.
fn variables(dice: &mut Dice, least: usize, most: usize) -> Vec<Variable> {
    let first = dice.below(4);
    let sorts = dice.some(least, most, |d| if d.one_in(3) { d.below(TYPES.len()) } else { 0 });
    sorts.into_iter().zip(first..).map(|(sort, number)| (format!("?v{number}"), sort)).collect()
}

#[derive(Clone)]
struct Scope {
    variables: Vec<String>,
    derived: &'static [(&'static str, usize)],
    /// The derived predicate that is being defined.
    own: Option<&'static str>,
}

impl Scope {
    fn with(&self, variables: &[Variable]) -> Self {
        let mut inner = self.clone();
        inner.variables.extend(variables.iter().map(|(name, _)| name.clone()));
        inner
    }

    fn atom(&self, dice: &mut Dice, predicates: &[(&'static str, usize)]) -> Atom {
        let (name, arity) = dice.pick(predicates);
        let term = |dice: &mut Dice| {
            if self.variables.is_empty() || dice.one_in(6) {
                dice.pick(TYPES[0].1).into()
            } else {
                dice.pick(&self.variables)
            }
        };
        Atom(name, dice.some(arity, arity, term))
    }

    fn condition(&self, dice: &mut Dice, depth: usize, positive: bool) -> Condition {
        let inner = |dice: &mut Dice, positive| self.condition(dice, depth - 1, positive);
        match if depth == 0 { 0 } else { dice.below(11) } {
            0..3 => {
                let mut predicates = [&FLUENT[..], &STATIC, self.derived, &[("=", 2)]].concat();
                predicates.extend(self.own.filter(|_| positive).map(|own| (own, 1)));
                Condition::Atom(self.atom(dice, &predicates))
            }
            3..5 => Condition::Not(inner(dice, !positive).into()),
            5 => Condition::And(dice.some(0, 3, |dice| inner(dice, positive))),
            6..8 => Condition::Or(dice.some(1, 3, |dice| inner(dice, positive))),
            8 => Condition::Imply(inner(dice, !positive).into(), inner(dice, positive).into()),
            kind => {
                let bound = variables(dice, 1, 2);
                let body = self.with(&bound).condition(dice, depth - 1, positive).into();
                if kind == 9 {
                    Condition::Exists(bound, body)
                } else {
                    Condition::Forall(bound, body)
                }
            }
        }
    }

    fn effect(&self, dice: &mut Dice, depth: usize) -> Effect {
        match if depth == 0 { dice.below(3) } else { dice.below(11) } {
            0..2 => Effect::Add(self.atom(dice, &FLUENT)),
            2 => Effect::Delete(self.atom(dice, &FLUENT)),
            3..6 => {
                Effect::And(dice.some(0, depth.min(2) + 1, |dice| self.effect(dice, depth - 1)))
            }
            6..8 => Effect::OneOf(dice.some(1, 2, |dice| self.effect(dice, depth - 1))),
            8..10 => {
                Effect::When(self.condition(dice, 2, true), self.effect(dice, depth - 1).into())
            }
            _ => {
                let bound = variables(dice, 1, if depth == 1 { 2 } else { 1 });
                let body = self.with(&bound).effect(dice, (depth - 1).min(1));
                Effect::Forall(bound, body.into())
            }
        }
    }

    fn gamble(&self, dice: &mut Dice, depth: usize, has_costs: bool) -> Effect {
        let inner = |dice: &mut Dice| self.gamble(dice, depth - 1, has_costs);
        match if depth == 0 { dice.below(4) } else { 2 + dice.below(8) } {
            0 if has_costs => Effect::Cost(dice.below(4)),
            1 | 2 if has_costs => Effect::Toll(self.atom(dice, &[("p", 1)]).1.remove(0)),
            0..4 => self.effect(dice, 0),
            4..6 => Effect::Probabilistic(dice.some(1, 2, |dice| (1 + dice.below(5), inner(dice)))),
            6 => Effect::OneOf(dice.some(2, 3, inner)),
            7 => Effect::And(dice.some(0, 2, inner)),
            _ => Effect::When(self.condition(dice, 1, true), inner(dice).into()),
        }
    }

    /// Many independent choices between one of two effects and nothing.
    fn causes(&self, dice: &mut Dice) -> Vec<Effect> {
        let atoms = dice.some(2, 2, |dice| self.atom(dice, &FLUENT[..3]));
        dice.some(40, 40, |dice| {
            let atom = dice.pick(&atoms);
            let literal = if dice.one_in(3) { Effect::Delete(atom) } else { Effect::Add(atom) };
            let (tenths, condition) = (1 + dice.below(3), self.condition(dice, 1, true));
            let maybe = |effect| Effect::Probabilistic(vec![(tenths, effect)]);
            match dice.below(9) {
                0 => maybe(literal),
                1..5 => maybe(Effect::When(condition, literal.into())),
                _ => Effect::When(condition, maybe(literal).into()),
            }
        })
    }

    /// A choice for each place of a token, of which one happens if the token is indeed in one place.
    fn move_wherever_it_is(&self, dice: &mut Dice) -> Effect {
        let (predicate, _) = dice.pick(&FLUENT[2..4]);
        let (place, here) = (vec![("?here".into(), 0)], Atom(predicate, vec!["?here".into()]));
        let inner = self.with(&place);
        let mut parts = vec![Effect::OneOf(dice.some(2, 3, |dice| match dice.below(3) {
            0 => inner.effect(dice, 0),
            _ => Effect::Add(inner.atom(dice, &[(predicate, 1)])),
        }))];
        parts.extend((!dice.one_in(6)).then(|| Effect::Delete(here.clone())));
        Effect::Forall(place, Effect::When(Condition::Atom(here), Effect::And(parts).into()).into())
    }

    /// Takes a fact and gives another, now and then with a flaw that breaks an invariant.
    fn token_move(&self, dice: &mut Dice) -> (Condition, Effect) {
        let taken = self.atom(dice, &FLUENT);
        let give = |dice: &mut Dice| Effect::Add(self.atom(dice, &FLUENT));
        let mut parts = vec![Effect::Delete(taken.clone()), Effect::OneOf(dice.some(1, 2, give))];
        match dice.below(8) {
            0 => parts.push(give(dice)),
            1 => parts.push(self.effect(dice, 1)),
            2 => {
                parts[0] = Effect::When(
                    self.condition(dice, 0, true),
                    Effect::Delete(taken.clone()).into(),
                )
            }
            3 => parts.push(Effect::When(self.condition(dice, 1, true), give(dice).into())),
            _ => {}
        }
        let (held, effect) = (Condition::Atom(taken), Effect::And(parts));
        if dice.one_in(4) {
            (Condition::And(Vec::new()), Effect::When(held, effect.into()))
        } else {
            (held, effect)
        }
    }
}
