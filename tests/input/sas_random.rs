//! Random numbered SAS+ against a literal reading of the rule for missing outcomes.

use std::collections::BTreeSet;

use fondant::input::ReadOptions;
use fondant::task::{AtomId, State};

use crate::odds::{assert_close, branches, summed};
use crate::random::Dice;
use crate::support::{assert_round_trip, moves, read_with};

/// Three variables of three values, and a derived one that is 0 where the first two are equal.
const DERIVED: usize = 3;
type Values = [usize; 4];
type Fact = (usize, usize);

struct Effect {
    conditions: Vec<Fact>,
    variable: usize,
    old: Option<usize>,
    new: usize,
}

struct Operator {
    schema: &'static str,
    argument: &'static str,
    number: usize,
    cost: usize,
    prevail: Vec<Fact>,
    effects: Vec<Effect>,
}

fn fact(dice: &mut Dice) -> Fact {
    let variable = dice.below(4);
    (variable, dice.below(if variable == DERIVED { 2 } else { 3 }))
}

fn operators(dice: &mut Dice, first: usize) -> Vec<Operator> {
    let shared = dice.some(0, 1, fact);
    dice.some(1, 8, |dice| Operator {
        schema: dice.pick(&["go", "go", "go", "try"]),
        argument: dice.pick(&["a", "a", "b"]),
        number: first + dice.pick(&[0, 0, 1, 1, 2]),
        cost: 2 + usize::from(dice.one_in(4)),
        prevail: if dice.one_in(2) { shared.clone() } else { dice.some(0, 2, fact) },
        effects: dice.some(0, 2, |dice| Effect {
            conditions: if dice.one_in(4) { dice.some(1, 2, fact) } else { Vec::new() },
            variable: dice.below(3),
            old: dice.one_in(5).then(|| dice.below(3)),
            new: dice.below(3),
        }),
    })
}

fn text(operators: &[Operator], mark: &str) -> String {
    let facts = |facts: &[Fact], gap: &str| {
        facts
            .iter()
            .fold(facts.len().to_string(), |text, (v, value)| format!("{text}{gap}{v} {value}"))
    };
    let mut text = String::from("begin_version|3|end_version|begin_metric|1|end_metric|4|");
    for v in 0..3 {
        text += &format!(
            "begin_variable|v{v}|-1|3|Atom p{v}(a)|Atom p{v}(b)|<none of those>|end_variable|"
        );
    }
    text += "begin_variable|same|0|2|Atom same()|NegatedAtom same()|end_variable|0|";
    text +=
        &format!("begin_state|0|0|0|1|end_state|begin_goal|1|2 2|end_goal|{}|", operators.len());
    for Operator { schema, argument, number, cost, prevail, effects } in operators {
        text += &format!("begin_operator|{schema}{mark}{number} {argument}|");
        text += &format!("{}|{}|", facts(prevail, "|"), effects.len());
        for Effect { conditions, variable, old, new } in effects {
            let old = old.map_or(-1, |old| old as i32);
            text += &format!("{} {variable} {old} {new}|", facts(conditions, " "));
        }
        text += &format!("{cost}|end_operator|");
    }
    text += "3|";
    for value in 0..3 {
        text += &format!("begin_rule|2|0 {value}|1 {value}|3 1 0|end_rule|");
    }
    text.replace('|', "\n")
}

fn all_hold(facts: &[Fact], values: Values) -> bool {
    facts.iter().all(|&(variable, value)| values[variable] == value)
}

impl Operator {
    fn preconditions(&self) -> Vec<Fact> {
        let olds = self.effects.iter().filter_map(|effect| Some((effect.variable, effect.old?)));
        olds.chain(self.prevail.iter().copied()).collect()
    }

    fn can_ever_apply(&self) -> bool {
        let facts = self.preconditions();
        facts.iter().all(|a| facts.iter().all(|b| a.0 != b.0 || a == b))
    }

    fn successor(&self, values: Values) -> Values {
        let mut next = values;
        for effect in self.effects.iter().filter(|effect| all_hold(&effect.conditions, values)) {
            next[effect.variable] = effect.new;
        }
        next
    }
}

/// The successors under one action, each with its probability and its cost, which a restored outcome
/// lacks.
fn by_the_rule(
    all: &[Operator],
    action: (&str, &str),
    first: usize,
    drop: bool,
    values: Values,
) -> Vec<(Values, f64, Option<usize>)> {
    let of_schema = || all.iter().filter(|operator| operator.schema == action.0);
    let count = (of_schema().map(|op| op.number + 1 - first).max().unwrap_or(0)).max(2);
    let mut own: Vec<_> =
        of_schema().filter(|op| op.argument == action.1 && op.can_ever_apply()).collect();
    if drop && own.iter().any(|operator| !operator.effects.is_empty()) {
        own.retain(|operator| !operator.effects.is_empty());
    }
    own.retain(|operator| all_hold(&operator.preconditions(), values));
    let numbers: BTreeSet<usize> = own.iter().map(|operator| operator.number).collect();
    let restores = !own.is_empty() && numbers.len() < count && !drop;
    // Operators that differ only in their preconditions are one.
    let distinct = own.iter().map(|it| {
        let effects: Vec<_> =
            it.effects.iter().map(|e| (&e.conditions, e.variable, e.new)).collect();
        (it.number, effects, it.cost, it.successor(values))
    });
    let distinct: BTreeSet<_> = distinct.collect();
    let count = if drop { numbers.len() } else { count };
    let successors = distinct.iter().map(|&(number, _, cost, next)| {
        let sharers = distinct.iter().filter(|other| other.0 == number).count();
        (next, 1.0 / (count * sharers) as f64, Some(cost))
    });
    let restored = restores.then(|| (values, 1.0 - numbers.len() as f64 / count as f64, None));
    successors.chain(restored).collect()
}

fn state(values: Values) -> State {
    State::from_atoms(9, (0..3).map(|variable| AtomId::new(3 * variable + values[variable])))
}

#[test]
fn numbered_operators_mean_what_the_rule_says() {
    let all_values: Vec<Values> =
        (0..27).map(|n| [n % 3, n / 3 % 3, n / 9, usize::from(n % 3 != n / 3 % 3)]).collect();
    let (mut splits, mut restorations) = (0, 0);
    for seed in 0..2000 {
        let dice = &mut Dice::new(seed);
        let (first, mark) = dice.pick(&[(0, "_DETDUP_"), (1, "_detdup_")]);
        let (operators, drop_noop_outcomes) = (operators(dice, first), dice.one_in(4));
        let text = text(&operators, mark);
        let reading = read_with(&text, &ReadOptions { drop_noop_outcomes, ..Default::default() });
        let task = &reading.task;
        splits += usize::from(task.actions.windows(2).any(|pair| pair[0].name == pair[1].name));
        for &values in &all_values {
            let moves = moves(task, &state(values));
            for action in [("go", "a"), ("go", "b"), ("try", "a"), ("try", "b")] {
                let name = format!("({} {})", action.0, action.1);
                let due = by_the_rule(&operators, action, first, drop_noop_outcomes, values);
                let (here, restores) = (state(values), due.iter().any(|it| it.2.is_none()));
                let expected: Vec<State> = due.iter().map(|it| state(it.0)).collect();
                let applicable =
                    Vec::from_iter(task.at(&here).applicable().map(|it| task.action(it)));
                for own in applicable.into_iter().filter(|own| *own.name == name) {
                    let key = |next: &State, cost| (next.words()[0], (!restores).then_some(cost));
                    let found = branches(task, &here, own).into_iter();
                    let found =
                        found.map(|(next, it)| (key(&next, it.cost as usize), it.probability));
                    let due = due.iter().map(|it| (key(&state(it.0), it.2.unwrap_or(0)), it.1));
                    assert_close(&summed(found), &summed(due), &text);
                }
                let found: Vec<_> = moves.iter().filter(|(other, _)| *other == name).collect();
                assert_eq!(found.len(), usize::from(!expected.is_empty()), "seed {seed}: {name}");
                for (_, successors) in found {
                    assert!(successors.iter().all(|next| expected.contains(next)), "seed {seed}");
                    assert!(expected.iter().all(|next| successors.contains(next)), "seed {seed}");
                }
                let names_it = |message: &str| message.contains(&format!("`({} ", action.0));
                let is_warned = reading.diagnostics.iter().any(|found| names_it(&found.message));
                assert!(is_warned || !restores, "seed {seed}: no warning about {name}");
                restorations += usize::from(restores);
            }
        }
        if seed % 4 == 0 {
            assert_round_trip(task, &all_values.iter().copied().map(state).collect::<Vec<_>>());
        }
    }
    assert!(splits > 500 && restorations > 5000, "{splits} splits, {restorations} restorations");
}
