//! Writes a policy as a Graphviz graph: a node for each instruction, and an edge for each outcome
//! to the best instruction that is sure to hold after it.

use std::fmt;
use std::io::{Result, Write};

use super::envelope::Envelope;
use super::index::InstructionIndex;
use super::induced::Policy;
use super::instruction::Instruction;
use super::namesakes::Namesakes;
use super::phase::{ByPhase, Phase};
use crate::task::Task;

pub(super) fn write(task: &Task, policy: &Policy, out: &mut dyn Write) -> Result<()> {
    let indexes = ByPhase::new(|phase| InstructionIndex::new(policy.instructions(phase)));
    let node_for = |states: &Envelope| {
        if states.must_meet(&task.goal) {
            return Some(Node::Goal);
        }
        let lowest = |phase| Some(Node::Instruction(phase, indexes[phase].lowest(states.must())?));
        Phase::ALL.into_iter().find_map(lowest)
    };
    let anything = Envelope::anything(task);
    let lines: Vec<_> =
        task.variables.atoms().map(|it| escape(task.atom_name(it)) + "\\l").collect();

    let (namesakes, title) = (Namesakes::of_played(task, policy), policy.possible);
    writeln!(out, "digraph policy {{\n  label=\"{title}\";\n  node [shape=box];")?;
    writeln!(out, "  start [shape=plaintext];\n  goal [shape=doublecircle];")?;
    let initial: Vec<_> = task.initial.iter().collect();
    if let Some(first) = anything.with(&initial).and_then(|state| node_for(&state)) {
        writeln!(out, "  start -> {first};")?;
    }
    for phase in Phase::ALL {
        for (place, instruction) in policy.instructions(phase).iter().enumerate() {
            let node = Node::Instruction(phase, place);
            let style = match phase {
                Phase::Strong => "solid",
                Phase::Cyclic => "rounded",
                Phase::Weak => "dashed",
            };
            let label = label(task, &namesakes, &lines, phase, instruction);
            writeln!(out, "  {node} [style={style}, label=\"{label}\"];")?;

            let Some(states) = anything.with(&instruction.when) else { continue };
            for (outcome, number) in task.action(instruction.action).outcomes.iter().zip(1..) {
                let Some(target) = node_for(&states.after(outcome)) else {
                    writeln!(out, "  {node}_{number} [shape=plaintext, label=\"?\"];")?;
                    writeln!(out, "  {node} -> {node}_{number} [label=\"{number}\"];")?;
                    continue;
                };
                // Left out of the layout, such an edge runs against the others and reads as a loop.
                let back = if goes_back(policy, node, target) { BACK } else { "" };
                writeln!(out, "  {node} -> {target} [label=\"{number}\"{back}];")?;
            }
        }
    }
    writeln!(out, "}}")
}

const BACK: &str = ", style=dotted, constraint=false";

#[derive(Clone, Copy)]
enum Node {
    Goal,
    /// With its place in the phase's list.
    Instruction(Phase, usize),
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Goal => f.write_str("goal"),
            Self::Instruction(phase, place) => write!(f, "{phase}{place}"),
        }
    }
}

/// Whether the edge stays among the cyclic instructions, and makes no progress.
fn goes_back(policy: &Policy, from: Node, to: Node) -> bool {
    matches!((from, to), (Node::Instruction(Phase::Cyclic, from), Node::Instruction(Phase::Cyclic, to))
        if policy.cyclic[to].rank >= policy.cyclic[from].rank)
}

/// `lines` has the line of each atom.
fn label(
    task: &Task,
    namesakes: &Namesakes,
    lines: &[String],
    phase: Phase,
    instruction: &Instruction,
) -> String {
    let mut label = escape(&task.action(instruction.action).name);
    if let Some(number) = namesakes.number(instruction.action) {
        label += &format!(", namesake {number}");
    }
    label += &format!("\\n{phase}, rank {}\\n", instruction.rank);
    label.extend(instruction.when.iter().map(|atom| &*lines[atom.index()]));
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
