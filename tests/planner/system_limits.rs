//! Limits and signals that come from outside, as on a cluster. No test here measures time: a signal
//! is sent once the run has shown how far it is.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

use crate::chance_command::{assert_saved, endless};
use crate::trace_command::outline;
use crate::workspace::{Ran, Workspace, counter};

/// The paper's planner has to count to 2⁴⁰. The time limit only ends a test that fails.
const SOLVE: &str =
    "exec fondant solve task --json --solution strong --strategy paper --time-limit 600";

/// With the exit code, and the summary's `limit` and `signal`.
const SIGNALS: [(&str, i32, Option<&str>, Option<&str>); 4] = [
    ("HUP", 129, None, Some("SIGHUP")),
    ("INT", 130, None, Some("SIGINT")),
    ("TERM", 143, None, Some("SIGTERM")),
    ("XCPU", 23, Some("time"), None),
];

struct Running<'a>(&'a Workspace, Child);

impl<'a> Running<'a> {
    fn start(space: &'a Workspace, line: &str) -> Self {
        let mut command = space.shell_command(line);
        Self(space, command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
    }

    /// Waits until the file `trace` has more iterations than the verdict takes.
    fn await_verdict(&mut self) {
        let report = self.0.shell(&format!("{SOLVE} --verdict-only")).exits(0).json();
        let needed = report["iterations"].as_u64().unwrap() as usize + 20;
        let path = self.0.path("trace");
        self.await_that(|| fs::read_to_string(&path).unwrap_or_default().lines().count() >= needed);
    }

    fn await_draft(&mut self) {
        let space = self.0;
        let is_begun = |name: &String| space.path(name).metadata().is_ok_and(|it| it.len() > 0);
        self.await_that(|| space.files().iter().any(|it| it.starts_with('.') && is_begun(it)));
    }

    fn await_that(&mut self, is_so: impl Fn() -> bool) {
        while !is_so() {
            assert_eq!(self.1.try_wait().unwrap(), None);
            std::thread::sleep(Duration::from_millis(2));
        }
    }

    fn send(&self, signal: &str) {
        self.0.shell(&format!("kill -s {signal} {}", self.1.id())).exits(0);
    }

    fn end_by(self, signal: &str) -> Ran {
        self.send(signal);
        self.1.wait_with_output().unwrap().into()
    }
}

#[track_caller]
fn assert_weak_and_saved(space: &Workspace, report: &Value) {
    assert!(report["verdict"] == "weak" && report["policy_written"] == true, "{report}");
    assert_eq!(report["policy_complete"], false);
    assert!(space.run("check task --policy out").exits(0).out.contains("weak"));
    assert!(!space.files().iter().any(|name| name.starts_with('.')), "a draft is left");
}

#[test]
fn a_signal_during_the_improving_leaves_the_best_policy_so_far() {
    let space = Workspace::new().with("task", &endless());
    // Past a third of the memory, each better policy is saved.
    let line = "exec fondant solve task --json --optimize cost --policy out --memory-limit 90";
    let mut running = Running::start(&space, line);
    running.await_that(|| space.path("out").exists());
    let report = running.end_by("INT").exits(130).json();
    assert!(report["signal"] == "SIGINT" && report["chance"].as_f64() > Some(0.66), "{report}");
    assert_saved(&space, &report);
}

#[test]
fn a_cpu_limit_leaves_the_verdict_and_a_policy() {
    // Without `-S` the hard limit is set too, and that one gives no warning.
    for limit in ["ulimit -S -t 1", "ulimit -t 2"] {
        let space = Workspace::new().with("task", &counter(true));
        let ran = space.shell(&format!("{limit}; {SOLVE} --policy out"));
        let report = ran.exits(23).says("out of time").json();
        assert_eq!(report["limit"], "time");
        assert_weak_and_saved(&space, &report);
    }
}

// Other systems do not keep to these limits.
#[cfg(target_os = "linux")]
#[test]
fn a_limit_on_the_address_space_leaves_the_verdict_a_policy_and_a_whole_trace() {
    for limit in ["-v 44000", "-v 47000", "-v 53000", "-d 36000"] {
        let space = Workspace::new().with("task", &counter(true));
        let ran = space.shell(&format!("ulimit {limit}; {SOLVE} --policy out --trace trace"));
        let report = ran.exits(22).says("out of memory").json();
        assert_eq!(report["limit"], "memory");
        assert_weak_and_saved(&space, &report);
        assert_eq!(outline(&space.read("trace")).1, "memory");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_limit_on_the_address_space_ends_reading_and_checking() {
    let space = Workspace::new();
    let ran = space.shell("ulimit -v 30000; fondant solve /dev/zero --json");
    assert_eq!(ran.exits(22).json()["verdict"], "unknown");
    let ran = space.shell("ulimit -v 30000; fondant check river.pddl --policy /dev/zero");
    assert_eq!(ran.exits(22).says("out of memory").out, "");
}

#[test]
fn a_signal_after_the_verdict_leaves_the_policy_as_it_then_was() {
    for (name, code, limit, signal) in SIGNALS {
        let space = Workspace::new().with("task", &counter(true)).with("out", "old");
        let mut run = Running::start(&space, &format!("{SOLVE} --policy out --trace trace"));
        run.await_verdict();
        let report = run.end_by(name).exits(code).json();
        assert_eq!((&report["limit"], &report["signal"]), (&json!(limit), &json!(signal)));
        assert_weak_and_saved(&space, &report);

        let (iterations, reason) = outline(&space.read("trace"));
        assert!(report["iterations"] == iterations && reason == limit.unwrap_or("interrupt"));
        // Each iteration but those that select the goal gives an instruction.
        let policy: Value = serde_json::from_str(&space.read("out")).unwrap();
        assert!(policy["weak"].as_array().unwrap().len() + 3 >= iterations as usize, "{report}");
    }
}

#[test]
fn a_signal_after_the_verdict_sends_the_policy_down_a_pipe() {
    let space = Workspace::new().with("task", &counter(true));
    let line = format!("{} --policy - --trace trace", SOLVE.replace("--json", ""));
    let mut run = Running::start(&space, &line);
    run.await_verdict();
    let policy = run.end_by("TERM").exits(143).says("weak: ").out;
    space.with("out", &policy).run("check task --policy out").exits(0);
}

#[test]
fn a_signal_before_the_verdict_gives_a_report_and_keeps_the_old_file() {
    // The warning about the domain's name tells that the run is under way.
    let task = counter(false).replace("(:domain counter)", "(:domain other)");
    for (name, code, ..) in SIGNALS {
        let space = Workspace::new().with("task", &task).with("out", "old");
        let mut run = Running::start(&space, &format!("{SOLVE} --policy out"));
        BufReader::new(run.1.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
        let report = run.end_by(name).exits(code).says("no policy was written").json();
        assert!(report["verdict"] == "unknown" && report["policy_written"] == false, "{report}");
        assert_eq!(space.read("out"), "old");
        assert_eq!(space.files(), ["out", "river.pddl", "task"]);
    }
}

#[test]
fn a_signal_while_a_draft_is_open_leaves_no_draft() {
    for (name, code, ..) in SIGNALS {
        let space = Workspace::new().with("task", &counter(false)).with("trace", "old");
        let mut run = Running::start(&space, &format!("{SOLVE} --trace trace"));
        run.await_draft();
        assert_eq!(space.read("trace"), "old");
        run.end_by(name).exits(code);
        assert_eq!(space.files(), ["river.pddl", "task", "trace"]);
        outline(&space.read("trace"));
    }
}

#[test]
fn under_nohup_a_hangup_is_ignored() {
    let space = Workspace::new().with("task", &counter(false)).with("trace", "old");
    let mut run = Running::start(&space, &format!("trap '' HUP; {SOLVE} --trace trace"));
    run.await_draft();
    run.send("HUP");
    run.end_by("TERM").exits(143);
}

#[test]
fn a_further_signal_ends_a_run_that_cannot_save() {
    let space = Workspace::new().with("task", &counter(true));
    let line = format!("mkfifo unread && {SOLVE} --policy unread --trace trace");
    let mut run = Running::start(&space, &line);
    run.await_verdict();
    while run.1.try_wait().unwrap().is_none() {
        run.send("INT");
        std::thread::sleep(Duration::from_millis(100));
    }
    let report = Ran::from(run.1.wait_with_output().unwrap()).exits(130).json();
    assert!(report["verdict"] == "weak" && report["policy_written"] == false, "{report}");
}

#[test]
fn a_signal_ends_a_check_without_an_answer() {
    for (name, code, ..) in SIGNALS {
        let space = Workspace::new();
        space.shell("mkfifo pipe").exits(0);
        let run = Running::start(&space, "exec fondant check river.pddl --policy pipe");
        // This returns once `check` has opened the other end.
        let _pipe = File::create(space.path("pipe")).unwrap();
        assert_eq!(run.end_by(name).exits(code).says("fondant: ").out, "");
    }
}
