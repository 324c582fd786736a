//! What `write_sas` owes to readers that keep an outcome's effects in a set.

use fastrand::Rng;
use fondant::input::write_sas;
use fondant::task::{AtomId, Condition, Effect, Outcome, State, Task};

use crate::random::generate;
use crate::sas_meaning::{HEADS, coin};
use crate::support::{assert_round_trip, pddl, reachable, read, verdict};

/// The effect lines of each outcome, as numbers. They are taken from the text, since reading it
/// back would settle a clash.
fn written_outcomes(text: &str) -> Vec<Vec<Vec<i64>>> {
    let mut outcomes = Vec::new();
    for operator in text.split("begin_operator\n").skip(1) {
        let mut lines = operator.lines().skip(1);
        let mut next = || -> Vec<i64> {
            lines.next().unwrap().split(' ').map(|number| number.parse().unwrap()).collect()
        };
        (0..next()[0]).for_each(|_| drop(next()));
        for _ in 0..next()[0] {
            outcomes.push((0..next()[0]).map(|_| next()).collect());
        }
        assert_eq!(next(), [0], "the cost");
    }
    outcomes
}

/// Any two effects that give a variable different values have conditions that cannot both hold in
/// `states`. Returns the number of such pairs.
fn assert_exclusive(task: &Task, states: &[State]) -> usize {
    assert_round_trip(task, states);
    let text = write_sas(task);
    assert!(text.contains("begin_metric\n0\n"));
    let back = read(&text).task;
    let holds = |state: &State, fact: &[i64]| match back.variables.ids().nth(fact[0] as usize) {
        Some(own) => state.contains(AtomId(back.variables.range(own).start + fact[1] as u32)),
        None => {
            let derived = &back.axioms.facts()[fact[0] as usize - back.variables.count()];
            back.at(state).holds(&derived.body) == (fact[1] == 0)
        }
    };
    let mut pairs = 0;
    for effects in written_outcomes(&text) {
        let effects: Vec<_> =
            effects.iter().map(|line| line[1..].split_at(line.len() - 4)).collect();
        for (index, (these, this)) in effects.iter().enumerate() {
            for (those, that) in &effects[..index] {
                if this[0] == that[0] && this[2] != that[2] {
                    let facts = || these.chunks(2).chain(those.chunks(2));
                    let both = states.iter().any(|state| facts().all(|fact| holds(state, fact)));
                    assert!(!both, "{these:?} {this:?} and {those:?} {that:?} in\n{text}");
                    pairs += 1;
                }
            }
        }
    }
    pairs
}

#[test]
fn a_delete_yields_to_a_conditional_add() {
    let domain = "(:predicates (full) (tap) (poured))
        (:action pour :precondition (not (poured))
          :effect (and (poured) (not (full)) (when (tap) (full))))
        (:action shut :precondition (poured) :effect (not (tap)))";
    let task = read(&pddl(domain, "(:init (full) (tap)) (:goal (not (full)))")).task;
    assert_eq!(assert_exclusive(&task, &reachable(&task, 10)), 1);
    let back = read(&write_sas(&task)).task;
    assert_eq!((verdict(&back), back.axioms.facts().len()), ("losing", 0));
}

#[test]
fn effects_of_random_pddl_never_clash() {
    let tasks = (0..1500).map(|seed| read(&generate::lifted(seed).to_string()).task);
    let pairs: usize = tasks.map(|task| assert_exclusive(&task, &reachable(&task, 12))).sum();
    assert!(pairs > 200, "only {pairs} pairs could have clashed");
}

#[test]
fn effects_on_variables_of_several_values_never_clash() {
    let mut task = read(&coin("3", &[&format!("toss|{HEADS}")])).task;
    task.actions[0].precondition = Condition::always();
    let state = |n: u32| State::from_atoms(5, [AtomId(n % 3), AtomId(3 + n % 2)]);
    let states: Vec<State> = (0..6).map(state).collect();
    let mut with_axioms = 0;
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let count = if seed % 10 == 0 { 150 } else { rng.usize(2..8) };
        let effects = (0..count).map(|_| {
            let atoms = (0..rng.usize(1..3)).map(|_| AtomId(rng.u32(..5))).collect();
            Effect { condition: Condition::of_atoms(atoms), atom: AtomId(rng.u32(..5)) }
        });
        task.actions[0].outcomes = [Outcome::new(&task.variables, effects)].into();
        assert_exclusive(&task, &states);
        with_axioms += usize::from(write_sas(&task).contains("begin_rule"));
    }
    assert!((10..100).contains(&with_axioms), "{with_axioms} tasks needed a derived variable");
}
