//! The figures in a policy file, and what `check` makes of false ones.

use fondant::{Checked, Error, ErrorKind, Optimize, Options, PolicyFormat, Source};
use serde_json::{Value, json};

use crate::chance_tasks::{board, ladder, step};
use crate::policy_files::RIVER;

/// Never edit this: every release must accept it.
const SAMPLE: &str = include_str!("../samples/policy-format-2-figures.json");

fn solved(task: &str) -> Value {
    let mut options = Options::default();
    options.optimize = Some(Optimize::None);
    let solution = fondant::solve(&[Source::new("task", task)], &options).unwrap();
    serde_json::from_str(&solution.policy(PolicyFormat::Json)).unwrap()
}

/// Checks the file with some fields changed.
fn check(task: &str, file: &Value, changes: Value) -> Result<Checked, Error> {
    let mut file = file.clone();
    file.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    let file = Source::new("policy", file.to_string());
    fondant::check(&[Source::new("task", task)], &Options::default(), &file)
}

#[track_caller]
fn assert_rejected(answer: Result<Checked, Error>, cause: &str) {
    let error = answer.unwrap_err();
    assert!(error.kind == ErrorKind::Rejected && error.message.contains(cause), "{error:?}");
}

#[test]
fn the_frozen_sample_is_accepted_and_its_bounds_are_not_passed_on() {
    let figures = check(RIVER, &serde_json::from_str(SAMPLE).unwrap(), json!({})).unwrap().figures;
    assert_eq!((figures.chance, figures.cost), (Some(0.5), Some(2.0)));
    assert_eq!((figures.chance_bound, figures.cost_bound), (1.0, None));
}

#[test]
fn a_false_chance_or_cost_is_rejected() {
    let file = serde_json::from_str(SAMPLE).unwrap();
    let changed = |changes| check(RIVER, &file, changes);
    assert_rejected(
        changed(json!({"chance": 0.50001})),
        "chance is 0.50001, but the policy's is 0.5",
    );
    assert_rejected(changed(json!({"chance": 0.6, "chance_is_partial": true})), "chance is 0.6");
    assert_rejected(changed(json!({"chance": 0.4})), "chance is 0.4");
    assert_rejected(changed(json!({"cost": 2.0001})), "cost is 2.0001, but the policy's is 2");
    assert!(changed(json!({"chance": 0.4, "chance_is_partial": true})).is_ok());
    assert!(changed(json!({"chance": null, "cost": null})).is_ok());
    let error = changed(json!({"cost": "low"})).unwrap_err();
    assert!(error.kind == ErrorKind::Invalid && error.message.contains("expected a number"));
}

/// An unfair action picks one of two ladders, which only their tops tell apart.
fn rigged_ladders(rungs: u32, [first, second]: [f64; 2]) -> String {
    let pick = vec![step("pick_unfair", "start", "(oneof (a0) (b0))")];
    board(&[pick, ladder("a", rungs, first), ladder("b", rungs, second)].concat())
}

#[test]
fn a_chance_that_is_too_high_is_rejected_where_values_creep() {
    for tops in [[0.9, 0.1], [0.1, 0.9]] {
        let task = rigged_ladders(20, tops);
        assert_eq!(check(&task, &solved(&task), json!({})).unwrap().figures.chance, Some(0.1));
        // From some length on, one step's difference between the ladders is lost in rounding.
        for rungs in [20, 45, 70] {
            let task = rigged_ladders(rungs, tops);
            let answer = check(&task, &solved(&task), json!({"chance": 0.9, "cost": null}));
            assert_rejected(answer, "chance");
        }
    }
}

/// After a toss that wins, loses or goes on, 30 coins are thrown, and each is read later.
fn coins() -> String {
    let each = |form: &dyn Fn(u32) -> String| (0..30).map(form).collect::<String>();
    let throws = each(&|n| {
        format!(
            "(:action throw{n} :precondition (at{n}) :effect (and (not (at{n})) (at{}) (oneof (up{n}) (and))))
             (:action show{n} :precondition (and (at30) (up{n})) :effect (not (at30)))",
            n + 1
        )
    });
    format!(
        "(define (domain coins) (:predicates (start) (won) (at30) {}) {throws}
           (:action toss :precondition (start) :effect (and (not (start)) (oneof (won) (and) (at0) (at0))))
           (:action end :precondition (at30) :effect (and (not (at30)) (oneof (won) (and)))))
         (define (problem all) (:domain coins) (:init (start)) (:goal (won)))",
        each(&|n| format!("(at{n}) (up{n})"))
    )
}

#[test]
fn a_partial_chance_is_judged_without_visiting_every_state() {
    let (task, mut options) = (coins(), Options::default());
    options.verdict_only = true;
    let solution = fondant::solve(&[Source::new("task", &task)], &options).unwrap();
    let mut file: Value = serde_json::from_str(&solution.policy(PolicyFormat::Json)).unwrap();
    let mut atoms = file["atoms"].as_array().unwrap().clone();
    let mut weak = Vec::new();
    let throws = (0..30).map(|n| (format!("(at{n})"), format!("(throw{n})"), 31 - n));
    let ends = [("(start)", "(toss)"), ("(at30)", "(end)")].map(|it| (it.0.into(), it.1.into(), 1));
    for (atom, action, rank) in throws.chain(ends) {
        weak.push(json!({"when": [atoms.len()], "action": action, "rank": rank}));
        atoms.push(json!(atom));
    }
    (file["atoms"], file["weak"]) = (json!(atoms), json!(weak));
    let claiming =
        |chance: f64| check(&task, &file, json!({"chance": chance, "chance_is_partial": true}));
    assert!(claiming(0.25).is_ok());
    assert_rejected(claiming(0.8), "the policy's is at most 0.75");
}
