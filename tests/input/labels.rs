//! `labeled-oneof` is `oneof`, and each outcome keeps the names of the options that lead to it.

use fondant::input::ReadOptions;

use crate::support::{DROP_NOOP, first_successors, pddl, read, read_with, refusal};

fn text(effect: &str) -> String {
    let domain = format!(
        "(:constants x y) (:predicates (a) (b) (c) (d) (fixed) (at ?p))
         (:action go :effect {effect})
         (:action move :parameters (?p ?q) :precondition (at ?p)
           :effect (and (not (at ?p)) (at ?q)))"
    );
    pddl(&domain, "(:init (fixed) (at x)) (:goal (a))")
}

/// Each outcome as `label: what it makes true at the start`.
fn outcomes_with(effect: &str, options: &ReadOptions) -> Vec<String> {
    let task = read_with(&text(effect), options).task;
    assert_eq!(task.actions[0].outcome_label(task.actions[0].outcomes.len()), None);
    let line = |(index, facts): (usize, String)| {
        let label = task.actions[0].outcome_label(index).unwrap_or("-");
        format!("{label}: {}", facts.replace("(at x)", "").replace(' ', ""))
    };
    first_successors(&task, "(go)").into_iter().enumerate().map(line).collect()
}

fn outcomes(effect: &str) -> Vec<String> {
    outcomes_with(effect, &ReadOptions::default())
}

const AB: &str = "(labeled-oneof first (outcome Yes (a)) (outcome no (b)))";
const CD: &str = "(labeled-oneof second (outcome hot (c)) (outcome cold (d)))";

#[test]
fn labels_change_nothing_else() {
    let mut labeled = read(&text(AB)).task;
    assert!(labeled.actions[0].labels.take().is_some());
    assert_eq!(labeled, read(&text("(oneof (a) (b))")).task);
}

#[test]
fn choices_that_are_made_together_list_their_labels() {
    assert_eq!(outcomes(AB), ["yes: (a)", "no: (b)"]);
    assert_eq!(
        outcomes(&format!("(and {AB} {CD})")),
        ["yes, hot: (a)(c)", "yes, cold: (a)(d)", "no, hot: (b)(c)", "no, cold: (b)(d)"]
    );
    assert_eq!(
        outcomes(&format!("(labeled-oneof n (outcome in {CD}) (outcome out (a)))")),
        ["in, hot: (c)", "in, cold: (d)", "out: (a)"]
    );
    assert_eq!(outcomes(&format!("(oneof (c) {AB})")), ["-: (c)", "yes: (a)", "no: (b)"]);
}

#[test]
fn merged_outcomes_keep_all_their_labels() {
    // `s` only equals `p` once `(fixed)` is folded away.
    let effect = "(labeled-oneof n (outcome p (a)) (outcome q (b)) (outcome r (a))
        (outcome s (and (a) (fixed))) (outcome p (and (a) (fixed))) (outcome t (c)))";
    assert_eq!(outcomes(effect), ["p or r or s: (a)", "q: (b)", "t: (c)"]);
}

#[test]
fn a_dropped_outcome_takes_its_label_along() {
    let effect = "(labeled-oneof n (outcome idle (and)) (outcome p (a)) (outcome q (b)))";
    assert_eq!(outcomes(effect), ["idle: ", "p: (a)", "q: (b)"]);
    assert_eq!(outcomes_with(effect, &DROP_NOOP), ["p: (a)", "q: (b)"]);
}

#[test]
fn choices_that_exclude_each_other_share_their_labels() {
    assert_eq!(outcomes(&format!("(forall (?p) (when (at ?p) {AB}))")), ["yes: (a)", "no: (b)"]);
}

#[test]
fn a_wrong_shape_says_what_was_expected() {
    for (effect, message) in [
        ("(labeled-oneof n)", "`labeled-oneof` needs an outcome"),
        ("(labeled-oneof n (a))", "expected `(outcome NAME EFFECT)`, found `(a ...)`"),
        ("(labeled-oneof n (outcome (a)))", "incomplete: expected `(outcome NAME EFFECT)`"),
        ("(labeled-oneof n (outcome (a) (b)))", "expected the outcome's name, found `(a ...)`"),
    ] {
        assert_eq!(refusal(&text(effect)).to_string(), message);
    }
}
