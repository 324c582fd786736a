//! Probabilities and costs: against the naive interpreter, and on texts whose answer is known.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Debug;

use fondant::input::{self, ReadOptions, Source};
use fondant::task::{Action, Branch, Branches, State, Task};

use crate::random::generate;
use crate::random::interpret::Facts;
use crate::support::{DROP_NOOP, facts, marked, pddl, reachable, read, read_with};

pub fn branches(task: &Task, state: &State, action: &Action) -> Vec<(State, Branch)> {
    let mut found = Vec::new();
    let visit = |next: &State, branch| found.push((next.clone(), branch));
    task.at(state).for_each_successor(action, &mut state.clone(), visit);
    found
}

/// Adds up the probabilities of equal keys.
pub fn summed<K: Ord>(pairs: impl IntoIterator<Item = (K, f64)>) -> BTreeMap<K, f64> {
    let mut sums = BTreeMap::new();
    pairs.into_iter().for_each(|(key, share)| *sums.entry(key).or_default() += share);
    sums
}

pub fn assert_close<K: Ord + Debug>(found: &BTreeMap<K, f64>, due: &BTreeMap<K, f64>, place: &str) {
    let is_close = found.values().zip(due.values()).all(|(a, b)| (a - b).abs() < 1e-12);
    assert!(found.keys().eq(due.keys()) && is_close, "{found:?}\nis not\n{due:?}\n{place}");
}

/// Of the first action in the initial state: `facts, cost: probability` for each successor.
fn first_odds(task: &Task) -> Vec<String> {
    let line = |(next, branch): (State, Branch)| {
        let facts = Vec::from_iter(facts(task, &next)).join(" ");
        (format!("{facts}, {}", branch.cost), branch.probability)
    };
    let sums = summed(branches(task, &task.initial, &task.actions[0]).into_iter().map(line));
    sums.iter().map(|(line, probability)| format!("{line}: {probability:.4}")).collect()
}

fn with_effect(effect: &str, init: &str) -> String {
    let head = "(:constants a b) (:predicates (p) (q)) (:functions (total-cost) (toll ?x) (fuel))";
    pddl(&format!("{head} (:action go :effect {effect})"), &format!("(:init {init}) (:goal (p))"))
}

#[test]
fn probabilities_and_costs_are_those_of_the_text() {
    const GOALS: [&str; 4] =
        ["F(p(a) & X(f))", "G(g -> F(q(b))) & F(f)", "!f U (low(a) & X(g))", "F(p(b) & !q(a))"];
    let [mut listed, mut trees, mut temporal_trees, mut joined] = [0; 4];
    for seed in 0..900 {
        let lifted = generate::with_odds(seed);
        let (text, has_many_causes) = (lifted.to_string(), generate::has_many_causes(seed));
        let drop_noop_outcomes = seed % 3 == 0 && !has_many_causes;
        let mut sources = vec![Source::new("task", &text)];
        sources.extend(GOALS.get(seed as usize % 11).map(|goal| Source::new("goal.ltlf", *goal)));
        let options = ReadOptions { drop_noop_outcomes, ..Default::default() };
        let place = format!("seed {seed}\n{text}");
        let task = input::read(&sources, &options).expect(&place).task;
        let own = |state: &State| -> Facts {
            let atoms =
                state.iter().filter(|&atom| !task.is_memory(atom) && !task.is_negative(atom));
            atoms.map(|atom| task.atom_name(atom).into()).collect()
        };
        let folded = &lifted.initial_facts() - &own(&task.initial);
        for state in reachable(&task, 5) {
            let (here, naive) =
                (task.at(&state), lifted.odds(&(&own(&state) | &folded), drop_noop_outcomes));
            for action in here.applicable().map(|action| task.action(action)) {
                let found = branches(&task, &state, action);
                let flat: HashSet<State> =
                    action.outcomes.iter().map(|it| here.successor(it)).collect();
                assert_eq!(flat, found.iter().map(|it| it.0.clone()).collect(), "{place}");
                let found = found.iter().map(|(next, branch)| {
                    ((&own(next) | &folded, branch.cost as usize), branch.probability)
                });
                assert_close(&summed(found), &naive[&*action.name], &place);
                match action.odds.as_ref().map(|odds| &odds.branches) {
                    Some(Branches::Tree(_)) if has_many_causes => joined += 1,
                    Some(Branches::Tree(_)) if task.automaton.is_some() => temporal_trees += 1,
                    Some(Branches::Tree(_)) => trees += 1,
                    Some(Branches::Listed(_)) => listed += 1,
                    None => {}
                }
            }
        }
    }
    let counts = [listed, trees, temporal_trees, joined];
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}

#[test]
fn equal_outcomes_add_up_and_rounding_is_scaled_away() {
    let odds = |effect| first_odds(&read(&with_effect(effect, "")).task);
    assert_eq!(odds("(oneof (p) (q) (p))"), ["(p), 1: 0.6667", "(q), 1: 0.3333"]);
    assert_eq!(odds("(probabilistic 1/4 (p) 0 (q))"), ["(p), 1: 0.2500", ", 1: 0.7500"]);
    assert_eq!(odds("(probabilistic .34 (p) .67 (q))"), ["(p), 1: 0.3366", "(q), 1: 0.6634"]);
    let dropped = read_with(&with_effect("(probabilistic .1 (p) .3 (q))", ""), &DROP_NOOP).task;
    assert_eq!(first_odds(&dropped), ["(p), 1: 0.2500", "(q), 1: 0.7500"]);
}

#[test]
fn the_task_says_whether_odds_were_assumed() {
    let assumes = |effect| read(&with_effect(effect, "")).task.assumes_even_odds();
    assert!(assumes("(oneof (p) (q))") && assumes("(probabilistic 0.5 (oneof (p) (q)))"));
    assert!(!assumes("(probabilistic 0.5 (p) 0.5 (q))"));
    assert!(!assumes("(p)") && !assumes("(oneof (p) (p))"));
}

#[test]
fn a_step_costs_what_it_adds_to_total_cost() {
    let odds = |change| {
        let text = with_effect(&format!("(and (p) {change})"), "(= (toll a) 3) (= (toll b) 0.5)");
        first_odds(&read(&text).task).join("; ")
    };
    assert_eq!(odds("(increase total-cost 0)"), "(p), 0: 1.0000");
    assert_eq!(odds("(decrease (reward) 7) (increase (fuel) 2)"), "(p), 1: 1.0000");
    assert_eq!(odds("(forall (?x) (increase (total-cost) (toll ?x)))"), "(p), 3.5: 1.0000");
    let sum = "(increase (total-cost) (+ 1 (* 4 (toll b)) (/ (- (toll a) 1) 8) (- 1)))";
    assert_eq!(odds(sum), "(p), 2.25: 1.0000");
    let gamble = "(probabilistic 0.1 (increase (total-cost) 9))";
    assert_eq!(odds(gamble), "(p), 0: 0.9000; (p), 9: 0.1000");
}

#[test]
fn a_cost_that_cannot_be_used_gets_a_warning_and_steps_are_counted() {
    let many = "(oneof (increase (total-cost) 1) (increase (total-cost) 2))".repeat(17);
    for (change, mark) in [
        ("(increase (total-cost) -2)", "-2"),
        ("(decrease (total-cost) 2)", "2"),
        ("(increase (total-cost) (toll b))", "(toll b)"),
        ("(increase (total-cost) (/ 1 0))", "(/ 1 0)"),
        ("(increase (total-cost) (toll ?x))", "(toll ?x)"),
        ("(increase (total-cost) (fuel)) (decrease (fuel) 1)", "(fuel)"),
        (&many, "go"),
    ] {
        let effect = format!("(and (p) (increase (total-cost) 5) {change})");
        let text = with_effect(&effect, "(= (toll a) 3) (= (fuel) 4)");
        let reading = read(&text);
        assert_eq!(first_odds(&reading.task), ["(p), 1: 1.0000"], "{change}");
        let warnings = reading.diagnostics.iter().filter(|it| it.message.ends_with("to cost 1"));
        assert_eq!(Vec::from_iter(warnings.map(|it| marked(&text, it))), [mark]);
    }
}

#[test]
fn a_nested_operator_has_even_odds_and_its_cost_under_the_metric() {
    let odds = |metric, cost| {
        let text = format!(
            "begin_version|3.FOND|end_version|begin_metric|{metric}|end_metric|1|begin_variable|v|-1|2|\
             Atom p()|Atom q()|end_variable|0|begin_state|0|end_state|begin_goal|1|0 1|end_goal|1|\
             begin_operator|go|0|3|1|0 0 -1 1|0|1|0 0 -1 1|{cost}|end_operator|0|"
        );
        let reading = read(&text.replace('|', "\n"));
        (first_odds(&reading.task).join("; "), reading.diagnostics.len())
    };
    assert_eq!(odds(1, 7), ("(p), 7: 0.3333; (q), 7: 0.6667".into(), 0));
    assert_eq!(odds(0, 7), ("(p), 1: 0.3333; (q), 1: 0.6667".into(), 0));
    assert_eq!(odds(1, -7), ("(p), 1: 0.3333; (q), 1: 0.6667".into(), 1));
}

/// Each lamp but the one that is mended may fail, and more likely after the lamp before it has.
fn lamps(count: usize) -> String {
    let lamps: String = (0..count).map(|lamp| format!(" l{lamp}")).collect();
    let ring: String =
        (0..count).map(|it| format!("(feeds l{it} l{})", (it + 1) % count)).collect();
    let domain = "(:predicates (lit ?l) (feeds ?a ?b))
        (:action mend :parameters (?m) :effect (and (lit ?m) (forall (?l) (when (not (= ?l ?m)) (and
          (probabilistic 0.1 (not (lit ?l)))
          (forall (?k) (when (and (feeds ?k ?l) (not (lit ?k))) (probabilistic 0.5 (not (lit ?l))))))))))";
    pddl(domain, &format!("(:objects {lamps}) (:init {ring}) (:goal (forall (?l) (lit ?l)))"))
}

#[test]
fn only_the_choices_that_matter_in_a_state_multiply() {
    let coins = |flip: &str| {
        let domain =
            format!("(:predicates (heads ?c)) (:action flip :effect (forall (?c) {flip}))");
        pddl(&domain, "(:objects a b c d e f g) (:init) (:goal (forall (?c) (heads ?c)))")
    };
    let conditional = coins("(when (not (heads ?c)) (oneof (heads ?c) (and)))");
    for text in [conditional, coins("(oneof (heads ?c) (and))"), lamps(10)] {
        let task = read(&text).task;
        let action = &task.actions[0];
        for state in reachable(&task, 30) {
            let found = branches(&task, &state, action);
            let different: HashSet<&State> = found.iter().map(|(next, _)| next).collect();
            assert_eq!(found.len(), different.len(), "{text}");
        }
        assert!([1 << 7, 1 << 9].contains(&action.outcomes.len()));
    }
}
