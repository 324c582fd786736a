//! A folder in which to run the command, and tasks that make it work hard.

use std::process::{Command, Output};

use serde_json::Value;

use crate::policy_files::RIVER;

pub const FONDANT: &str = env!("CARGO_BIN_EXE_fondant");

pub struct Workspace(tempfile::TempDir);

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{self:?}");
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.err.contains(words), "{self:?}");
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

impl Workspace {
    /// With the weak task `river.pddl`.
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap()).with("river.pddl", RIVER)
    }

    pub fn with(self, name: &str, text: &str) -> Self {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn files(&self) -> Vec<String> {
        let entries = std::fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> =
            entries.map(|e| e.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.0);
        command
    }

    /// Runs `fondant` with arguments that are separated by blanks.
    pub fn run(&self, arguments: &str) -> Ran {
        self.command(FONDANT).args(arguments.split_whitespace()).output().unwrap().into()
    }

    /// Runs a line in a shell that finds `fondant` on its path.
    #[cfg(unix)]
    pub fn shell(&self, line: &str) -> Ran {
        self.shell_command(line).output().unwrap().into()
    }

    #[cfg(unix)]
    pub fn shell_command(&self, line: &str) -> Command {
        let folder = std::path::Path::new(FONDANT).parent().unwrap().display();
        let path = format!("{folder}:{}", std::env::var("PATH").unwrap());
        let mut command = self.command("sh");
        command.env("PATH", path).args(["-c", line]);
        command
    }
}

/// To count to 2⁴⁰ takes as many instructions, so no search ends. With `gamble`, play starts with a
/// throw that wins, loses or leads to the counter: the verdict is quick, and a complete policy is not.
/// The last move is then a gamble too, so that the verdict is quick under `paper` as well.
pub fn counter(gamble: bool) -> String {
    let bits =
        |range: std::ops::Range<u32>, form: fn(u32) -> String| range.map(form).collect::<String>();
    let (on, off) = (|bit| format!("(b{bit})"), |bit| format!("(not (b{bit}))"));
    let raise = |bit| {
        let (lower, cleared) = (bits(0..bit, on), bits(0..bit, off));
        format!(
            "(:action raise{bit} :precondition (and (counting) (not (b{bit})) {lower}) :effect (and (b{bit}) {cleared}))"
        )
    };
    let (all, actions) = (bits(0..40, on), (0..40).map(raise).collect::<String>());
    let start = if gamble { "(start)" } else { "(counting)" };
    let finish = if gamble { "(and (not (counting)) (oneof (won) (and)))" } else { "(won)" };
    format!(
        "(define (domain counter) (:predicates (start) (counting) (won) {all}) {actions}
           (:action throw :precondition (start) :effect (and (not (start)) (oneof (won) (and) (counting))))
           (:action finish :precondition (and (counting) {all}) :effect {finish}))
         (define (problem long) (:domain counter) (:init {start}) (:goal (won)))"
    )
}

/// A strong task in which one action has `side`⁴ instances, of which one serves the goal.
pub fn wide(side: u32) -> String {
    let objects: String = (0..side).map(|number| format!(" o{number}")).collect();
    format!(
        "(define (domain wide) (:predicates (ready) (first ?a ?b) (second ?c ?d))
           (:action mark :parameters (?a ?b ?c ?d) :precondition (ready)
             :effect (and (first ?a ?b) (second ?c ?d) (not (ready)))))
         (define (problem one) (:domain wide) (:objects{objects}) (:init (ready))
           (:goal (and (first o1 o2) (second o3 o4))))"
    )
}
