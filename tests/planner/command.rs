//! The command's answers, and its table of exit codes.

use serde_json::json;

use crate::policy_files::RIVER;
use crate::workspace::{Workspace, wide};

const COIN: &str =
    "(define (domain d) (:predicates (heads)) (:action toss :effect (oneof (heads) (and))))
     (define (problem p) (:domain d) (:init) (:goal (heads)))";

fn river_from(start: &str) -> String {
    RIVER.replace("(:init (on-bank))", &format!("(:init {start})"))
}

#[test]
fn a_temporal_goal_has_the_exit_codes_of_any_input() {
    let space = Workspace::new().with("task", RIVER).with("dry.ltlf", "F across & G !on_island");
    space.run("solve task dry.ltlf --policy out").exits(11);
    space.run("check task dry.ltlf --policy out").exits(0);
    space.run("check task --policy out").exits(1).says("give the same goal again");
    space.run("solve task dry.ltlf --goal across").exits(31).says("a second temporal goal");
    space.run("translate task --goal F(acros)").exits(31).says("<goal>:1:3: error: unknown fact");
    space.run("solve task --goal O(across)").exits(34).says("past operators");
    let export = "solve task --goal F(across) --policy out --policy-format prp";
    space.run(export).exits(0).says("warning: this format cannot express the automaton");
}

#[test]
fn a_strong_verdict_from_numbered_sas_is_about_the_outcomes_in_the_file() {
    let toss = |number| format!("begin_operator|toss_DETDUP_{number}|0|1|0 0 1 0|0|end_operator|");
    let head = "begin_version|3|end_version|begin_metric|0|end_metric|1|begin_variable|var0|-1|2|\
        Atom down()|NegatedAtom down()|end_variable|0|begin_state|1|end_state|begin_goal|1|0 0|end_goal";
    let sas = format!("{head}|2|{}{}0|", toss(0), toss(1)).replace('|', "\n");
    let space = Workspace::new().with("sas", &sas).with("pddl", &river_from("(on-island)"));
    for command in ["solve sas --policy out", "check sas --policy out"] {
        let out = space.run(command).exits(0).out;
        let first = out.lines().next().unwrap();
        assert!(first.contains("strong") && first.contains("the outcomes in this file"), "{out}");
    }
    assert!(space.run("solve sas --json").json()["caveat"].is_string());
    assert!(space.run("solve pddl --json").json()["caveat"].is_null());
}

#[test]
fn each_verdict_has_its_exit_code_and_a_policy_file_that_is_accepted() {
    let cases = [
        ("(across)", "strong", json!(0), 0),
        ("(on-island)", "strong", json!(2), 0),
        ("(on-bank)", "weak", json!(null), 0),
        ("", "losing", json!(null), 11),
    ];
    for (start, verdict, steps, code) in cases {
        let space = Workspace::new().with("task", &river_from(start));
        let report =
            space.run("solve task --json --strategy layers --policy out").exits(code).json();
        assert_eq!((&report["verdict"], &report["steps"]), (&json!(verdict), &steps));
        assert_eq!((&report["policy_complete"], &report["limit"]), (&json!(true), &json!(null)));
        assert!(report["iterations"].is_u64() && report["seconds"]["search"].is_f64());
        assert!(space.run("solve task").exits(code).out.starts_with(verdict));
        assert!(space.run("check task --policy out").exits(0).out.contains(verdict));
    }
}

#[test]
fn the_policy_of_another_task_is_rejected_with_1() {
    let space =
        Workspace::new().with("easy", &RIVER.replace("(oneof (on-island) (and))", "(on-island)"));
    space.run("solve river.pddl --policy out").exits(0);
    space.run("check easy --policy out").exits(1).says("out: rejected: ");
}

#[test]
fn a_policy_file_with_a_byte_order_mark_is_read() {
    let space = Workspace::new();
    let text = format!("\u{feff}{}", space.run("solve river.pddl --policy -").exits(0).out);
    for bytes in [text.encode_utf16().flat_map(u16::to_le_bytes).collect(), text.into_bytes()] {
        std::fs::write(space.path("out"), bytes).unwrap();
        space.run("check river.pddl --policy out").exits(0);
    }
}

#[test]
fn dropping_outcomes_changes_the_task_for_solve_and_check_alike() {
    let space = Workspace::new().with("coin", COIN);
    assert_eq!(space.run("solve coin --json").json()["verdict"], "cyclic");
    let dropped = space.run("solve coin --json --drop-noop-outcomes --policy out");
    assert_eq!(dropped.json()["verdict"], "strong");
    space.run("check coin --policy out --drop-noop-outcomes").exits(0);
    space.run("check coin --policy out").exits(1);
}

#[test]
fn an_answer_about_a_changed_task_says_so() {
    let coin = Workspace::new().with("coin", COIN);
    let note = "--drop-noop-outcomes changed the task";
    for (flag, is_changed) in [("--drop-noop-outcomes", true), ("", false)] {
        let run = |arguments: &str| coin.run(&format!("{arguments} {flag}")).exits(0);
        assert_eq!(run("solve coin --json").json()["drop_noop_outcomes"], is_changed);
        assert_eq!(run("solve coin --policy out").out.contains(note), is_changed);
        let answer = run("check coin --policy out").out;
        assert_eq!(answer.contains(note), is_changed);
        assert_eq!(answer.starts_with("accepted: the changed task is strong"), is_changed);
    }
    coin.run("check coin --policy out --drop-noop-outcomes").exits(1).says(note);
}

#[test]
fn a_policy_is_checked_whichever_instances_were_grounded_for_it() {
    let space = Workspace::new().with("wide", &wide(13));
    for (switch, is_whole) in [("on", false), ("off", true)] {
        let ran = space
            .run(&format!("solve wide --json --policy out --switch ground_on_demand={switch}"));
        assert_eq!(ran.exits(0).json()["actions"] == 13 * 13 * 13 * 13, is_whole);
        space.run("check wide --policy out").exits(0);
    }
}

#[test]
fn bad_input_is_31_with_its_place() {
    let space = Workspace::new().with("typo", &RIVER.replace(":goal (across)", ":goal (acros)"));
    let ran = space.run("solve typo --json").exits(31).says("typo:22:11:").says("(:goal (acros))");
    assert_eq!(ran.out, "");
    space.run("solve absent").exits(31).says("cannot read absent");
    space.run("solve .").exits(31).says("cannot read .");
    space.run("translate typo").exits(31);
    space
        .run("check river.pddl --policy typo")
        .exits(31)
        .says("typo:1:1: error: not a policy file");
    space.run("check river.pddl --policy absent").exits(31);
}

#[test]
fn an_unsupported_feature_is_34() {
    let numeric = "(define (domain d) (:predicates (p)) (:functions (fuel))
                     (:action a :precondition (> (fuel) 0) :effect (p)))
                   (define (problem p) (:domain d) (:init) (:goal (p)))";
    Workspace::new().with("task", numeric).run("solve task").exits(34).says("numeric");
}

#[test]
fn a_wrong_command_line_is_36_with_its_cause() {
    let space = Workspace::new();
    for (arguments, cause) in [
        ("", "Usage"),
        ("solve", "<FILES>"),
        ("check river.pddl", "--policy"),
        ("solve river.pddl --jason", "--json"),
        ("solve river.pddl --strategy fast", "layers"),
        ("solve river.pddl --time-limit=-1", "number of seconds"),
        ("solve river.pddl --memory-limit nan", "number of mebibytes"),
        ("solve river.pddl --key size+sise", "--key:1:6: error"),
        ("solve river.pddl --weak-key (", "--weak-key:1:"),
        ("solve river.pddl --switch h3=off", "forward_guide"),
        ("solve river.pddl --switch h2=7", "on or off"),
        ("solve river.pddl --switch drift_cap=on", "whole number"),
        ("solve river.pddl --policy absent/out", "cannot write absent/out"),
        ("solve river.pddl --policy .", "directory"),
        ("solve river.pddl --policy ./river.pddl", "one of the input files"),
        ("solve river.pddl --json --policy -", "standard output"),
    ] {
        space.run(arguments).exits(36).says(cause);
    }
    assert_eq!(space.read("river.pddl"), RIVER);
}

#[test]
fn keys_and_switches_reach_the_solver() {
    let space = Workspace::new().with("task", &river_from("(on-island)"));
    let figure = |flags: &str, name: &str| {
        space.run(&format!("solve task --json --strategy paper {flags}")).exits(0).json()[name]
            .clone()
    };
    assert_ne!(figure("", "iterations"), figure("--switch early-stop=off", "iterations"));
    assert_eq!(figure("--key -size --weak-key age --switch drift_cap=2", "verdict"), "strong");
}

#[test]
fn a_policy_on_standard_output_has_it_to_itself() {
    let space = Workspace::new();
    for (format, start) in [("json", "{\"format\": 2"), ("prp", "Policy:"), ("dot", "digraph")] {
        let ran = space.run(&format!("solve river.pddl --policy - --policy-format {format}"));
        assert!(ran.exits(0).says("weak: ").out.starts_with(start));
    }
}

#[test]
fn a_translation_keeps_the_verdict_and_the_policy() {
    let space = Workspace::new();
    space.run("translate river.pddl --output sas").exits(0);
    assert_eq!(space.run("translate river.pddl").out, space.read("sas"));
    assert_eq!(space.run("solve sas --json --policy out").json()["verdict"], "weak");
    space.run("check river.pddl --policy out").exits(0);
}

#[test]
fn help_and_completions_know_the_flags() {
    let space = Workspace::new();
    let help = space.run("solve --help").exits(0).out;
    assert!(help.contains("forward_guide=on") && help.contains("23  out of time"), "{help}");
    assert!(space.run("--version").exits(0).out.contains(env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish"] {
        assert!(space.run(&format!("completions {shell}")).exits(0).out.contains("verdict-only"));
    }
}

#[test]
fn the_files_of_the_command_import_in_no_circle() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src/bin/fondant");
    let file = |entry: std::io::Result<std::fs::DirEntry>| {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        (name, std::fs::read_to_string(path).unwrap())
    };
    let imports = |source: &str, name: &str| {
        source.split("crate::").skip(1).any(|rest| {
            let path = if rest.starts_with('{') { rest.split(';') } else { rest.split(':') }.next();
            let path = path.unwrap().split(';').next().unwrap();
            path.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name)
        })
    };
    let mut left: Vec<_> = std::fs::read_dir(folder).unwrap().map(file).collect();
    assert!(left.iter().any(|(_, source)| imports(source, "memory")));
    while let Some(leaf) =
        left.iter().position(|(_, source)| !left.iter().any(|(name, _)| imports(source, name)))
    {
        left.swap_remove(leaf);
    }
    let tangled: Vec<_> = left.iter().map(|(name, _)| name).collect();
    assert!(tangled.is_empty(), "{tangled:?}");
}
