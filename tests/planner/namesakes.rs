//! Actions that share a name: a file is held to the one that it names.

use std::cell::Cell;

use fondant::check::check;
use fondant::policy::{Phase, PolicyFile};
use fondant::task::Task;
use fondant::{Checked, Error, ErrorKind, Options, PolicyFormat, Source, Verdict};
use serde_json::{Value, json};

use crate::reference;
use crate::support::{Rng, for_all_cases};

pub const DOORS: &str = "
    (define (domain doors) (:predicates (outside) (inside) (fallen))
      (:action enter :precondition (outside) :effect (and (not (outside)) (fallen)))
      (:action enter :precondition (outside) :effect (and (not (outside)) (inside))))
    (define (problem two) (:domain doors) (:init (outside)) (:goal (inside)))";

fn check_file(task: &str, file: &Value) -> Result<Checked, Error> {
    let policy = Source::new("policy.json", file.to_string());
    fondant::check(&[Source::new("task.pddl", task)], &Options::default(), &policy)
}

fn solved(task: &str) -> Value {
    let solution = fondant::solve(&[Source::new("task.pddl", task)], &Options::default()).unwrap();
    serde_json::from_str(&solution.policy(PolicyFormat::Json)).unwrap()
}

/// The policy is one step, by the second of two actions with one name.
#[track_caller]
fn assert_only_the_second_will_do(task: &str) {
    let mut file = solved(task);
    assert_eq!(file["strong"][0]["namesake"], 1);
    assert_eq!(check_file(task, &file).unwrap().verdict, Verdict::Strong);
    for (number, cause) in [(0, "outcome 1 need not lead"), (2, "has no namesake 2 of")] {
        file["strong"][0]["namesake"] = json!(number);
        let error = check_file(task, &file).unwrap_err();
        assert!(error.kind == ErrorKind::Rejected && error.message.contains(cause), "{error:?}");
    }
}

#[test]
fn no_other_action_of_the_name_stands_in() {
    assert_only_the_second_will_do(DOORS);
}

/// Two actions with one name. The first is huge, and never adds an atom of the goal.
fn huge_and_small(rest: &str) -> String {
    let objects: String = (0..28).map(|n| format!(" n{n}")).collect();
    format!(
        "(define (domain huge) (:constants {objects}) (:predicates (ready) (won) (lost ?a))
           (:action go :parameters (?a ?b ?c) :precondition (ready)
             :effect (and (not (ready)) (lost ?a)))
           (:action go :parameters (?a ?b ?c)
             :precondition (and (ready) (= ?a n0) (= ?b n0) (= ?c n0))
             :effect (and (not (ready)) (won)))
           {rest})
         (define (problem p) (:domain huge) (:init (ready)) (:goal (won)))"
    )
}

#[test]
fn a_namesake_that_is_left_ungrounded_keeps_its_number() {
    assert_only_the_second_will_do(&huge_and_small(""));
}

#[test]
fn a_narrow_task_still_serves_where_it_has_every_namesake() {
    let task = huge_and_small(
        "(:action end :precondition (ready) :effect (not (ready)))
         (:action end :precondition (ready) :effect (won))",
    );
    assert_only_the_second_will_do(&task);
    let solution = fondant::solve(&[Source::new("task.pddl", task)], &Options::default());
    assert_eq!(solution.unwrap().report().actions, 2);
}

#[test]
fn a_number_past_the_last_does_not_mean_the_first() {
    let task = DOORS.replace("(:goal (inside))", "(:goal (fallen))");
    let mut file = solved(&task);
    assert!(check_file(&task, &file).is_ok());
    file["strong"][0]["namesake"] = json!(2);
    let error = check_file(&task, &file).unwrap_err();
    assert!(error.message.contains("no namesake 2 of (enter): the last is 1"), "{error:?}");
}

pub fn with_shared_names(task: &Task, rng: &mut Rng) -> Task {
    let (mut task, names) = (task.clone(), rng.usize(1..=4));
    for action in &mut task.actions {
        action.name = format!("(a{})", rng.usize(..names)).into();
    }
    task
}

#[test]
fn a_file_with_a_forged_number_is_accepted_only_if_it_plays_well() {
    let (accepted, rejected) = (Cell::new(0), Cell::new(0));
    for_all_cases(300, |case, rng| {
        let (task, honest) = (&with_shared_names(&case.task, rng), reference::policy(case, rng));
        let text = honest.export(task, PolicyFormat::Json).unwrap();
        let read = |text: &str| PolicyFile::parse(text).unwrap().bind(task);
        if read(&text).as_ref() != Ok(&honest) {
            return Err(format!("the file does not read back: {text}"));
        }
        check(task, &honest).map_err(|rejection| rejection.to_string())?;

        for phase in Phase::ALL.into_iter().filter(|&p| !honest.instructions(p).is_empty()) {
            let place = rng.usize(..honest.instructions(phase).len());
            let played = honest.instructions(phase)[place].action;
            let namesakes: Vec<_> = task
                .action_ids()
                .filter(|&a| task.action(a).name == task.action(played).name)
                .collect();
            let mut file: Value = serde_json::from_str(&text).unwrap();
            for number in 0..=namesakes.len() {
                file[phase.to_string()][place]["namesake"] = json!(number);
                let forged = read(&file.to_string()).ok();
                let meant = forged.as_ref().map(|forged| forged.instructions(phase)[place].action);
                if meant != namesakes.get(number).copied() {
                    return Err(format!("namesake {number} of {played:?} is read as {meant:?}"));
                }
                match forged.filter(|forged| *forged != honest) {
                    Some(forged) if check(task, &forged).is_ok() => {
                        case.truth.judge(&forged, &task.initial)?;
                        accepted.set(accepted.get() + 1);
                    }
                    Some(_) => rejected.set(rejected.get() + 1),
                    None => {}
                }
            }
        }
        Ok(())
    });
    assert!(accepted.get() >= 5 && rejected.get() >= 100, "{accepted:?}, {rejected:?}");
}
