//! Marking an action fair or unfair edits the text, and nothing but its fairness changes.

use fondant::input::{ReadOptions, Source, read, write_sas};
use fondant::session::fairness::{mark, schemas};

use crate::task_of;

fn darts(fairness: &str) -> String {
    format!(
        "(define (domain darts) (:requirements :non-deterministic) (:constants a b)
           (:predicates (hit ?x) (throw))
           ; (:action throw stays as it is in a comment
           (:ACTION Throw :parameters (?x) :effect (oneof (hit ?x) (throw)))
           (:action lob :parameters (?x) :effect (oneof (hit ?x) (not (throw))))
           (:action rest :effect (throw)))
         (define (problem p) (:domain darts) (:init) (:goal (and (hit a) (hit b) (throw))) {fairness})"
    )
}

fn marked(text: &str, name: &str, fair: bool) -> Option<String> {
    Some(mark(&task_of(text), &[Source::new("task", text)], name, fair)?.remove(0).text)
}

fn tally(text: &str) -> Vec<String> {
    let lines = schemas(&task_of(text))
        .into_iter()
        .map(|it| format!("{} {} {}", it.name, it.fair, it.unfair));
    let mut lines: Vec<String> = lines.collect();
    lines.sort();
    lines
}

#[test]
fn without_a_section_the_name_is_changed_and_changed_back() {
    let text = darts("");
    assert_eq!(tally(&text), ["lob 2 0", "throw 2 0"]);
    let unfair = marked(&text, "throw", false).unwrap();
    assert_eq!(unfair, text.replace("Throw", "throw_unfair_"));
    assert_eq!(tally(&unfair), ["lob 2 0", "throw_unfair_ 0 2"]);
    assert_eq!(marked(&unfair, "throw_unfair_", true).unwrap(), text.replace("Throw", "throw"));
    assert_eq!(marked(&text, "throw", true), None);
    assert_eq!(marked(&text, "rest", false), None);

    let at_the_end = text.replace("Throw", "throw_unfair");
    assert_eq!(marked(&at_the_end, "throw_unfair", true).unwrap(), text.replace("Throw", "throw"));

    let twins = text.replace("lob", "throw_unfair_");
    assert_eq!(tally(&marked(&twins, "throw_unfair_", true).unwrap()), ["throw 2 0", "throw2 2 0"]);
}

#[test]
fn a_fairness_section_is_edited_in_place_of_the_name() {
    let text = darts("(:fairness :a (throw a) (lob a) ; (lob b)\n (LOB b))");
    assert_eq!(tally(&text), ["lob 2 0", "throw 1 1"]);
    assert_eq!(tally(&marked(&text, "throw", true).unwrap()), ["lob 2 0", "throw 2 0"]);
    let fewer = marked(&text, "lob", false).unwrap();
    assert_eq!(fewer, darts("(:fairness :a (throw a) ; (lob b)\n)"));
    assert_eq!(tally(&marked(&fewer, "throw", false).unwrap()), ["lob 0 2", "throw 0 2"]);
    assert_eq!(
        tally(&marked(&darts("(:fairness)"), "lob", true).unwrap()),
        ["lob 2 0", "throw 0 2"]
    );
}

#[test]
fn sas_operators_are_renamed_with_or_without_numbered_outcomes() {
    let nested = write_sas(&task_of(&darts("")));
    let numbered = include_str!("../../fuzz/seeds/sas/numbered.sas");
    for text in [&nested[..], numbered] {
        let before = read(&[Source::new("task", text)], &ReadOptions::default()).unwrap().task;
        let first = schemas(&before).remove(0);
        let after = task_of(&marked(text, &first.name, false).unwrap());
        let changed = schemas(&after).remove(0);
        assert_eq!((changed.name, changed.unfair), (first.name + "_unfair_", first.fair));
        assert!(
            before
                .actions
                .iter()
                .map(|it| &it.outcomes)
                .eq(after.actions.iter().map(|it| &it.outcomes))
        );
    }
}
