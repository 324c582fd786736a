//! Writes a policy as the rules that PRP prints. The first rule that matches is played, so the
//! order carries the ranks: the goal, the strong instructions, the cyclic ones, then the weak ones.

use std::fmt::Write as _;
use std::io::{Result, Write};

use super::index::order_of_play;
use super::induced::Policy;
use super::phase::Phase;
use crate::task::{AtomId, Task};

pub(super) fn write(task: &Task, policy: &Policy, out: &mut dyn Write) -> Result<()> {
    let name = |atom| {
        let name = escape(task.atom_name(atom));
        if task.is_memory(atom) { name } else { atom_name(&name) }
    };
    let names: Vec<String> = task.variables.atoms().map(name).collect();
    writeln!(out, "Policy:")?;
    let mut rule = |when: &[AtomId], action: &str, kind: &str, rank: u32| {
        let when: Vec<&str> = when.iter().map(|atom| &*names[atom.index()]).collect();
        writeln!(out, "\nIf holds: {}\nExecute: {action} / {kind} / d={rank}", when.join("/"))
    };
    if task.goal.is_plain() {
        rule(&task.goal.atoms, "goal", "SC", 0)?;
    }
    for phase in Phase::ALL {
        let kind = match phase {
            Phase::Strong | Phase::Cyclic => "SC",
            Phase::Weak => "NSC",
        };
        let instructions = policy.instructions(phase);
        for instruction in order_of_play(instructions).into_iter().map(|i| &instructions[i]) {
            let action = escape(&task.action(instruction.action).name);
            rule(&instruction.when, unbracket(&action), kind, instruction.rank)?;
        }
    }
    Ok(())
}

fn unbracket(name: &str) -> &str {
    name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(name)
}

/// `(at a b)` becomes `at(a, b)`, and `(not (flat))` becomes `not(flat())`.
fn atom_name(name: &str) -> String {
    let call = |name: &str| {
        let (predicate, arguments) = name.split_once(' ').unwrap_or((name, ""));
        format!("{predicate}({})", arguments.replace(' ', ", "))
    };
    match unbracket(name).strip_prefix("not ").filter(|negated| negated.starts_with('(')) {
        Some(negated) => format!("not({})", call(unbracket(negated))),
        None => call(unbracket(name)),
    }
}

/// The format has no quoting, so what would end a name or a line is percent-encoded.
fn escape(name: &str) -> String {
    let mut escaped = String::with_capacity(name.len());
    for character in name.chars() {
        if matches!(character, '/' | '%' | '\u{2028}' | '\u{2029}') || character.is_control() {
            for byte in character.encode_utf8(&mut [0; 4]).bytes() {
                write!(escaped, "%{byte:02X}").expect("a string takes every write");
            }
        } else {
            escaped.push(character);
        }
    }
    escaped
}
