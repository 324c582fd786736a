//! Temporal goals, against the plain meaning of LTLf and against brute force.

mod files;
mod ltl;
mod page;
mod properties;
#[path = "../support/regions.rs"]
#[allow(dead_code, clippy::duplicate_mod, reason = "brute force needs the graph, with no task")]
mod regions;
#[path = "../support/mod.rs"]
mod support;
mod texts;
mod worlds;

use fondant::Source;
use fondant::input::{self, InputError, Reading};

const FORGE: &str = include_str!("../../examples/forge.pddl");

fn sources(task: &str, formula: &str) -> [Source; 2] {
    [Source::new("task", task), Source::new("goal.ltlf", formula)]
}

fn try_read(task: &str, formula: &str) -> Result<Reading, InputError> {
    input::read(&sources(task, formula), &Default::default())
}

fn read(task: &str, formula: &str) -> Reading {
    try_read(task, formula).unwrap_or_else(|error| panic!("{error}\n{formula}\n{task}"))
}
