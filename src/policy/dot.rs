//! Writes a policy as a Graphviz graph: a node for each instruction, and an edge for each outcome
//! to the best instruction that is sure to hold after it.

use std::io::{Result, Write};

use super::envelope::Envelope;
use super::index::InstructionIndex;
use super::induced::Policy;
use super::instruction::Instruction;
use super::phase::Phase;
use crate::task::Task;

pub(super) fn write(task: &Task, policy: &Policy, out: &mut dyn Write) -> Result<()> {
    let indexes =
        Phase::ALL.map(|phase| (phase, InstructionIndex::new(policy.instructions(phase))));
    let node_for = |states: &Envelope| {
        if states.must_meet(&task.goal) {
            return Some("goal".to_owned());
        }
        let mut indexes = indexes.iter();
        indexes.find_map(|(phase, index)| Some(format!("{phase}{}", index.lowest(states.must())?)))
    };
    let anything = Envelope::anything(task);

    writeln!(out, "digraph policy {{\n  label=\"{}\";\n  node [shape=box];", policy.verdict)?;
    writeln!(out, "  start [shape=plaintext];\n  goal [shape=doublecircle];")?;
    let initial: Vec<_> = task.initial.iter().collect();
    if let Some(first) = anything.with(&initial).and_then(|state| node_for(&state)) {
        writeln!(out, "  start -> {first};")?;
    }
    for phase in Phase::ALL {
        for (place, instruction) in policy.instructions(phase).iter().enumerate() {
            let node = format!("{phase}{place}");
            let style = match phase {
                Phase::Strong => "solid",
                Phase::Weak => "dashed",
            };
            let label = label(task, phase, instruction);
            writeln!(out, "  {node} [style={style}, label=\"{label}\"];")?;

            let Some(states) = anything.with(&instruction.when) else { continue };
            for (outcome, number) in task.action(instruction.action).outcomes.iter().zip(1..) {
                let target = match node_for(&states.after(outcome)) {
                    Some(target) => target,
                    None => {
                        writeln!(out, "  {node}_{number} [shape=plaintext, label=\"?\"];")?;
                        format!("{node}_{number}")
                    }
                };
                writeln!(out, "  {node} -> {target} [label=\"{number}\"];")?;
            }
        }
    }
    writeln!(out, "}}")
}

fn label(task: &Task, phase: Phase, instruction: &Instruction) -> String {
    let mut label = escape(&task.action(instruction.action).name);
    label += &format!("\\n{phase}, rank {}\\n", instruction.rank);
    for &atom in &instruction.when {
        label += &escape(task.atom_name(atom));
        label += "\\l";
    }
    label
}

/// Graphviz reads backslash escapes and HTML entities even in a quoted label.
fn escape(name: &str) -> String {
    let mut escaped = String::with_capacity(name.len());
    for character in name.chars() {
        match character {
            '"' => escaped += "\\\"",
            '\\' => escaped += "\\\\",
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            _ if character.is_control() => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}
