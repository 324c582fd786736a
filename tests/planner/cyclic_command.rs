//! `--solution`, from the command line and the library.

use std::fs;
use std::path::Path;

use fondant::{Concept, Options, PolicyFormat, Source, Verdict};
use serde_json::json;

use crate::workspace::Workspace;

pub const ORCHARD: &str = include_str!("../../examples/orchard.pddl");
/// Never edit this: every release must accept it.
const SAMPLE: &str = include_str!("../samples/policy-format-2.json");

#[test]
fn each_solution_has_its_verdict_and_a_file_of_format_2() {
    let space = Workspace::new().with("task", ORCHARD);
    for (flags, verdict) in [
        ("", "cyclic"),
        ("--solution strong", "weak"),
        ("--solution cyclic", "cyclic"),
        ("--solution best --strategy paper --cyclic-key -size", "cyclic"),
    ] {
        let report = space.run(&format!("solve task --json --policy out {flags}")).exits(0).json();
        assert_eq!((&report["verdict"], &report["possible"]), (&json!(verdict), &json!([verdict])));
        assert!(space.run("check task --policy out").exits(0).out.contains(verdict));
        let file = space.run(&format!("solve task --policy - {flags}")).exits(0).json();
        assert_eq!(file["format"], 2);
    }
    space.run("solve task --solution fair").exits(36);
    space.run("solve task --cyclic-key size+").exits(36).says("--cyclic-key:1:");
}

#[test]
fn fairness_in_the_text_changes_the_verdict_and_the_default() {
    let listing = |actions: &str| {
        ORCHARD.replace("(:goal (pear))", &format!("(:goal (pear)) (:fairness :a {actions})"))
    };
    for (text, flags, verdict) in [
        (ORCHARD.replace("action throw", "action throw_unfair_"), "--solution cyclic", "weak"),
        (listing("(throw) (fetch-stick)"), "", "cyclic"),
        (listing("(throw)"), "", "weak"),
    ] {
        let space = Workspace::new().with("task", &text);
        let report = space.run(&format!("solve task --json --policy out {flags}")).exits(0).json();
        assert_eq!((&report["verdict"], &report["solution"]), (&json!(verdict), &json!("cyclic")));
        space.run("check task --policy out").exits(0);
    }
}

/// A coin wins at once if it is fair. To force the goal takes a count to 2⁴⁰.
fn coin_or_count() -> String {
    let bits = |to: usize, form: &str| {
        (0..to).map(|bit| form.replace('#', &bit.to_string())).collect::<String>()
    };
    let carry = |bit| {
        let (lower, reset) = (bits(bit, "(b#)"), bits(bit, "(not (b#))"));
        format!(
            "(:action set{bit} :precondition (and (not (b{bit})) {lower}) :effect (and (b{bit}) {reset}))"
        )
    };
    let (all, carries) = (bits(40, "(b#)"), (0..40).map(carry).collect::<String>());
    format!(
        "(define (domain d) (:predicates (won) {all}) {carries}
           (:action claim :precondition (and {all}) :effect (won))
           (:action toss :effect (oneof (won) (and))))
         (define (problem p) (:domain d) (:init) (:goal (won)))"
    )
}

#[test]
fn a_run_that_meets_a_limit_keeps_the_cyclic_policy_while_strong_is_open() {
    let space = Workspace::new().with("task", &coin_or_count());
    let ran = space.run("solve task --solution best --json --policy out --memory-limit 12");
    let report = ran.exits(22).json();
    assert_eq!(
        (&report["verdict"], &report["possible"]),
        (&json!("unknown"), &json!(["strong", "cyclic"]))
    );
    let checked = space.run("check task --policy out").exits(0);
    assert_eq!(checked.out, "accepted: the task is strong or cyclic\n");
}

#[test]
fn the_frozen_sample_is_accepted() {
    let sources = [Source::new("orchard.pddl", ORCHARD)];
    let checked =
        fondant::check(&sources, &Options::default(), &Source::new("sample", SAMPLE)).unwrap();
    assert_eq!(
        (checked.verdict, checked.solution, checked.policy_complete),
        (Verdict::Cyclic, Concept::Best, true)
    );
}

/// Solves with no option, by the command and by the library, which must give one policy.
fn verdict_by_default(sources: &[Source]) -> Verdict {
    let space = sources.iter().fold(Workspace::new(), |space, it| space.with(&it.name, &it.text));
    let names: String = sources.iter().map(|source| format!(" {}", source.name)).collect();
    let printed = space.run(&format!("solve{names} --json --policy out")).exits(0).json();
    let solution = fondant::solve(sources, &Options::default()).unwrap();
    let verdict = solution.report().verdict;
    assert_eq!((&printed["verdict"], &printed["solution"]), (&json!(verdict), &json!("best")));
    assert_eq!(space.read("out"), solution.policy(PolicyFormat::Json));
    space.run(&format!("check{names} --policy out")).exits(0);
    verdict
}

#[test]
fn the_command_and_the_library_have_one_default() {
    assert_eq!(verdict_by_default(&[Source::new("task", ORCHARD)]), Verdict::Cyclic);
}

#[test]
#[ignore = "needs ../shared"]
fn the_command_and_the_library_agree_on_public_tasks() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/benchmarks");
    let read = |path| Source::new(path, fs::read_to_string(folder.join(path)).unwrap());
    let triangle = "paper/triangle-tireworld/domain.pddl paper/triangle-tireworld/p03.pddl";
    for (paths, verdict) in [
        ("public/bus-fare/domain.pddl public/bus-fare/p01.pddl", Verdict::Cyclic),
        (triangle, Verdict::Strong),
        ("sas/prp-elevators-p08.sas", Verdict::Cyclic),
    ] {
        assert_eq!(verdict_by_default(&Vec::from_iter(paths.split(' ').map(read))), verdict);
    }
}
