//! What the command says of chance and cost, and what a limit leaves of the improving.

use serde_json::Value;

use crate::chance_tasks::{board, step};
use crate::workspace::Workspace;

fn bets() -> String {
    board(&[
        step("leap", "start", "(probabilistic 0.01 (won))"),
        step("walk", "start", "(bridge)"),
        step("cross", "bridge", "(probabilistic 2/3 (won))"),
    ])
}

#[test]
fn the_summary_says_only_what_is_proved() {
    let space = Workspace::new().with("task", &bets());
    let out = space.run("solve task --policy out").exits(0).out;
    assert!(out.contains("chance of the goal is 66.6667%, and no policy does better."), "{out}");
    assert!(
        out.contains("cost is 2, and no best-effort policy with that chance costs less."),
        "{out}"
    );
    assert!(!out.contains("equally likely"), "{out}");
    let out = space.run("check task --policy out").exits(0).out;
    assert!(out.contains("chance of the goal is 66.6667%, and its expected cost is 2."), "{out}");

    let out = space.run("solve task --strategy layers").exits(0).out;
    assert!(out.contains("is 1%; a greater one is not ruled out.\n"), "{out}");
    assert!(out.contains("expected cost is 1.\n"), "{out}");
    assert!(space.run("solve river.pddl").out.contains("taken to be equally likely"));
    assert!(!space.run("solve task --verdict-only").out.contains("chance"));
}

#[test]
fn a_chance_that_is_nearly_sure_is_not_called_sure() {
    let task = board(&[step("go", "start", "(probabilistic 0.99999999 (won))")]);
    let out = Workspace::new().with("task", &task).run("solve task").out;
    assert!(out.contains("is over 99.9999%"), "{out}");
}

#[test]
fn a_strong_task_shows_its_cost_only_if_it_has_costs_or_is_asked() {
    let task = |effect| board(&[step("go", "start", effect), step("on", "mid", "(won)")]);
    let space = Workspace::new()
        .with("plain", &task("(oneof (won) (mid))"))
        .with("tolled", &task("(mid) (increase (total-cost) 7)"));
    assert_eq!(space.run("solve plain").exits(0).out.lines().count(), 2);
    assert!(space.run("solve plain --optimize cost").out.contains("expected cost is 1.5"));
    assert!(space.run("solve tolled").out.contains("cost is 7, and no strong policy costs less"));
}

/// [`bets`] is improved at once. To prove that free switches save nothing takes 2⁴⁰ states.
pub fn endless() -> String {
    let each = |form: &dyn Fn(u32) -> String| (0..40).map(form).collect::<String>();
    let switches = each(&|n| {
        format!("(:action flip{n} :precondition (and (bridge) (not (on{n}))) :effect (on{n}))")
    });
    let facts = format!("(:predicates {}", each(&|n| format!("(on{n})")));
    bets()
        .replace("(:predicates", &facts)
        .replace("(:action cross", &format!("{switches} (:action cross"))
        .replace("(probabilistic 2/3", "(increase (total-cost) 1) (probabilistic 2/3")
}

/// The file is accepted, and is the one that the JSON speaks of.
#[track_caller]
pub fn assert_saved(space: &Workspace, report: &Value) {
    let file: Value = serde_json::from_str(&space.read("out")).unwrap();
    assert!(report["policy_written"] == true && report["policy_complete"] == true, "{report}");
    assert!(["chance", "cost"].iter().all(|&it| file[it] == report[it]), "{report}");
    assert!(space.run("check task --policy out").exits(0).out.contains("best-effort"));
}

#[test]
fn a_limit_during_the_improving_leaves_the_best_policy_so_far() {
    let space = Workspace::new().with("task", &endless());
    for (flags, limit, code) in [
        ("--optimize cost --memory-limit 6", "memory", 22),
        ("--memory-limit 3", "memory", 0),
        ("--optimize cost --time-limit 1", "time", 23),
    ] {
        let report =
            space.run(&format!("solve task --json --policy out {flags}")).exits(code).json();
        assert_eq!(report["limit"], limit);
        assert!(limit == "time" || report["chance"].as_f64() > Some(0.66), "{report}");
        assert_saved(&space, &report);
    }
}

#[test]
fn a_stream_gets_its_policy_before_improving_uses_up_the_memory() {
    let space = Workspace::new().with("task", &endless());
    let ran = space.run("solve task --policy - --optimize cost --memory-limit 8").exits(22);
    let ran = ran.says("It was stopped while improving the policy.").says("66.6667%");
    space.with("out", &ran.out).run("check task --policy out").exits(0);
}
