//! Limits in every stage. No test here measures time.

use std::ops::ControlFlow;

use fondant::{Options, Source, Verdict};
use serde_json::json;

use crate::workspace::{Workspace, counter, wide};

const LIMITS: [(&str, &str, i32); 2] =
    [("--time-limit 0.02", "time", 23), ("--memory-limit 4 --time-limit 60", "memory", 22)];

#[test]
fn a_limit_ends_the_search_with_a_report_and_leaves_the_old_file() {
    let space = Workspace::new().with("task", &counter(false)).with("out", "old");
    for (flag, name, code) in LIMITS {
        let ran = space.run(&format!("solve task --json --policy out {flag}")).exits(code);
        let report = ran.says("no policy was written").json();
        assert!(report["verdict"] == "unknown" && report["limit"] == name, "{report}");
        assert_eq!(space.read("out"), "old");
    }
}

#[test]
fn a_limit_ends_grounding() {
    let space = Workspace::new().with("task", &wide(34));
    for (flag, _, code) in LIMITS {
        let ran = space.run(&format!("solve task --json --strategy paper {flag}"));
        assert_eq!(ran.exits(code).json()["actions"], 0);
        assert_eq!(space.run(&format!("translate task {flag}")).exits(code).out, "");
    }
}

#[test]
fn a_verdict_that_was_proved_before_a_limit_is_reported_and_saved() {
    let space = Workspace::new().with("task", &counter(true));
    space.run("solve task --solution strong --strategy paper --verdict-only").exits(0);
    let report = space
        .run("solve task --solution strong --strategy paper --json --policy out --memory-limit 8 --time-limit 600")
        .exits(22)
        .json();
    assert!(report["verdict"] == "weak" && report["policy_complete"] == false, "{report}");
    assert!(report["peak_memory_bytes"].as_u64() <= Some((8 << 20) + (8 << 10)), "{report}");
    assert!(space.run("check task --policy out").exits(0).out.contains("weak"));
}

#[test]
fn a_limit_between_two_verdicts_leaves_a_policy_for_what_was_proved() {
    // Nothing forces the goal, and to find that it can be reached takes 2⁴⁰ steps.
    let task = counter(true).replace("(:init (start))", "(:init (counting))");
    let space = Workspace::new().with("task", &task);
    let limit = "--memory-limit 8 --time-limit 600";
    let solve =
        format!("solve task --solution strong --strategy paper --json --policy out {limit}");
    assert_eq!(space.run(&solve).exits(22).json()["possible"], json!(["weak", "losing"]));
    assert!(space.run("check task --policy out").exits(0).out.contains("is weak or losing"));
}

#[test]
fn the_summary_at_a_limit_says_where_the_time_went() {
    let space = Workspace::new().with("task", &counter(false));
    let out = space.run("solve task --strategy paper --memory-limit 8").exits(22).out;
    assert!(out.contains("Deciding whether") && out.contains("strong pool, for sets"), "{out}");
}

#[test]
fn the_library_stops_when_it_is_told_to() {
    let sources = [Source::new("task", counter(false))];
    let solution = fondant::solve_with_progress(&sources, &Options::default(), |report| {
        if report.iterations < 50 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    let report = solution.unwrap().report();
    assert_eq!((report.verdict, report.iterations), (Verdict::Unknown, 50));
}

#[cfg(unix)]
mod unix {
    use super::*;
    use crate::workspace::{FONDANT, Ran};

    #[test]
    fn the_time_limit_ends_an_export_that_nobody_reads() {
        let ran = Workspace::new()
            .shell("mkfifo pipe && fondant solve river.pddl --json --policy pipe --time-limit 0.5");
        assert_eq!(ran.exits(23).json()["policy_written"], false);
    }

    #[test]
    fn a_closed_pipe_ends_the_command_quietly() {
        let space = Workspace::new();
        for arguments in
            ["solve river.pddl --json", "translate river.pddl", "completions bash", "--help"]
        {
            let (reader, writer) = std::io::pipe().unwrap();
            drop(reader);
            let output = space.command(FONDANT).args(arguments.split(' ')).stdout(writer).output();
            assert_eq!(Ran::from(output.unwrap()).exits(0).err, "");
        }
    }
}
