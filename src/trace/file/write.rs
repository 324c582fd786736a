//! Turns what a run's record has gained into lines.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::{Value, json};

use super::End;
use crate::policy::Phase;
use crate::solver::record::{Chooser, Event, Record, SkipCounts, StatusChange, TimedEvent};
use crate::solver::{SetId, Solver};
use crate::task::{ActionId, Task};

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "snake_case")]
enum Line<'a> {
    Iteration {
        iteration: u32,
        phase: Phase,
        #[serde(skip_serializing_if = "Option::is_none")]
        round: Option<u32>,
        set: Vec<&'a str>,
        action: Option<&'a str>,
        witnesses: Vec<u32>,
        by: &'static str,
        key: f64,
        depth: u32,
        basis: u32,
        pool: u32,
        removed: Vec<u32>,
        skipped: SkipCounts,
    },
    Event {
        iteration: u32,
        #[serde(flatten)]
        what: Value,
    },
    End(&'a End),
}

/// How much of one run's record has been written.
#[derive(Debug, Default)]
pub struct Writer {
    iterations: usize,
    removals: usize,
    events: usize,
}

impl Writer {
    /// Writes each iteration that has ended since the last call, and each event.
    pub fn catch_up(&mut self, solver: &Solver, out: &mut impl Write) -> io::Result<()> {
        let record = solver.record().expect("a traced run is recorded");
        loop {
            let events = record.events[self.events..].iter();
            for TimedEvent { at, what } in
                events.take_while(|event| event.at as usize <= self.iterations)
            {
                write_line(
                    out,
                    &Line::Event { iteration: *at, what: named(solver.task(), record, what) },
                )?;
                self.events += 1;
            }
            if self.iterations == record.iterations.len() {
                return Ok(());
            }
            write_line(out, &self.next_iteration(solver, record))?;
        }
    }

    fn next_iteration<'a>(&mut self, solver: &'a Solver, record: &Record) -> Line<'a> {
        let (task, made) = (solver.task(), record.iterations[self.iterations]);
        let set = solver.set(made.selected);
        // A witness that is still to be selected is of the same group, whose sets follow in order.
        let now = self.iterations as u32;
        let selected_at = |set: SetId| {
            record.histories[set.index()]
                .selected_at()
                .unwrap_or_else(|| now + set.0 - made.selected.0)
        };
        let is_replaced = |set: &SetId| matches!(record.histories[set.index()].latest, StatusChange::Removed { by, .. } if by == made.selected);
        let removed = record.removals[self.removals..].iter().copied().take_while(is_replaced);
        let removed: Vec<u32> = removed.map(selected_at).collect();
        self.removals += removed.len();
        self.iterations += 1;
        Line::Iteration {
            iteration: selected_at(made.selected),
            phase: made.phase,
            round: (set.round > 0).then_some(set.round),
            set: set.atoms.iter().map(|&atom| task.atom_name(atom)).collect(),
            action: set.action.map(|action| &*task.action(action).name),
            witnesses: set.witnesses.iter().map(|witness| selected_at(witness.set)).collect(),
            by: match made.chooser {
                Chooser::Key { .. } => "key",
                Chooser::EarlyStop => "early_stop",
                Chooser::Guide => "guide",
                Chooser::Hand => "hand",
            },
            key: made.key,
            depth: set.depth,
            basis: made.basis_size,
            pool: made.pool_size,
            removed,
            skipped: made.skipped,
        }
    }
}

/// The event with names in place of numbers.
fn named(task: &Task, record: &Record, what: &Event) -> Value {
    let name = |action: &ActionId| &*task.action(*action).name;
    let names = |actions: &[ActionId]| actions.iter().map(name).collect::<Vec<_>>();
    let mut event = json!(what);
    match what {
        Event::Drift { action } => event["action"] = json!(name(action)),
        Event::AtomRefuted { atom } => event["atom"] = json!(task.atom_name(*atom)),
        Event::RoundEnded { lost, .. } => {
            let iterations = lost.iter().map(|set| record.histories[set.index()].selected_at());
            event["lost"] = json!(iterations.collect::<Vec<_>>());
        }
        Event::ActionsPruned { idle, fatal } => {
            (event["idle"], event["fatal"]) = (json!(names(idle)), json!(names(fatal)));
        }
        _ => {}
    }
    event
}

pub fn write_end(end: &End, out: &mut impl Write) -> io::Result<()> {
    write_line(out, &Line::End(end))
}

pub(super) fn write_line(out: &mut impl Write, line: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, line)?;
    out.write_all(b"\n")
}
