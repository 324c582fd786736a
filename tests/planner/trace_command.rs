//! `--trace`, however the run ends.

use fondant::trace::file::{Header, Reader};

use crate::policy_files::RIVER;
use crate::workspace::{Workspace, counter, wide};

/// The count of iterations, and the reason for the end.
pub fn outline(text: &str) -> (u32, String) {
    let mut reader = Reader::default();
    Header::parse(text).and_then(|_| reader.read(text, drop)).unwrap();
    (reader.iterations, reader.end.expect("the trace has an end").reason)
}

#[test]
fn a_trace_holds_the_input_and_every_iteration_and_changes_no_result() {
    let space = Workspace::new().with("private/river.pddl", RIVER);
    let command = "solve private/river.pddl --json --strategy paper --key -size";
    let plain = space.run(command).exits(0).json();
    let traced = space.run(&format!("{command} --trace out")).exits(0).json();
    assert_eq!((&traced["iterations"], &traced["work"]), (&plain["iterations"], &plain["work"]));

    let text = space.read("out");
    let (iterations, reason) = outline(&text);
    assert!(plain["iterations"] == iterations && reason == "done");
    let header = Header::parse(&text).unwrap();
    assert_eq!(header.sources, [fondant::Source::new("river.pddl", RIVER)]);
    assert_eq!(header.options.key.as_deref(), Some("-size"));
}

#[test]
fn a_limit_leaves_a_whole_trace() {
    let space = Workspace::new().with("long", &counter(false)).with("wide", &wide(34));
    for (flag, name, code) in [("--time-limit 0.5", "time", 23), ("--memory-limit 4", "memory", 22)]
    {
        let ran = space.run(&format!("solve long --json --trace out {flag}"));
        let reported = ran.exits(code).json()["iterations"].as_u64().unwrap();
        let (iterations, reason) = outline(&space.read("out"));
        // The end can come between writing an iteration and counting it.
        assert!((reported..=reported + 1).contains(&iterations.into()) && reason == name);
    }
    space.run("solve wide --strategy paper --trace out --memory-limit 4").exits(22);
    assert_eq!(outline(&space.read("out")), (0, "memory".into()));
}

#[test]
fn a_mistake_leaves_other_files_alone() {
    let space = Workspace::new().with("typo", "(define").with("out", "old");
    space.run("solve typo --trace out").exits(31);
    space.run("solve river.pddl --trace out --policy ./out").exits(36).says("the same file");
    space.run("solve river.pddl --trace river.pddl").exits(36).says("input files");
    space.run("solve river.pddl --trace absent/out").exits(36).says("cannot write");
    space.run("solve river.pddl --trace -").exits(36).says("needs a file");
    assert_eq!((space.read("out"), space.read("river.pddl")), ("old".into(), RIVER.into()));
}

#[cfg(unix)]
#[test]
fn a_trace_that_nobody_reads_does_not_outlast_a_limit() {
    let line = "mkfifo pipe && fondant solve river.pddl --trace pipe --time-limit 0.2";
    Workspace::new().shell(line).exits(23).says("out of time");
}
