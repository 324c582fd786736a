//! Writes a policy as the rules that PRP prints. The first rule that matches is played, so the
//! order carries the ranks: the goal, the strong instructions, the cyclic ones, then the weak ones.

use std::fmt::Write as _;
use std::io::{Error, ErrorKind, Result, Write};

use super::envelope::Envelope;
use super::goal_sets::goal_sets;
use super::index::order_of_play;
use super::induced::Policy;
use super::namesakes::Namesakes;
use super::phase::Phase;
use crate::task::{AtomId, Name, Task};

/// Writes nothing if the rules would play otherwise than the policy.
pub(super) fn write(
    task: &Task,
    policy: &Policy,
    note: Option<&str>,
    out: &mut dyn Write,
) -> Result<()> {
    check_names(task, policy)?;
    let goals = goal_sets(task).ok_or_else(|| {
        refusal("needs a rule for each way to meet the goal, and this goal has too many")
    })?;
    note.iter().try_for_each(|note| writeln!(out, "Note: {note}."))?;
    let name = |atom| {
        let name = task.variables.name(atom);
        escape(&if task.is_memory(atom) { name.to_string() } else { atom_name(name) })
    };
    let names: Vec<String> = task.variables.atoms().map(name).collect();
    writeln!(out, "Policy:")?;
    let mut rule = |when: &[AtomId], action: &str, kind: &str, rank: u32| {
        let when: Vec<&str> = when.iter().map(|atom| &*names[atom.index()]).collect();
        writeln!(out, "\nIf holds: {}\nExecute: {action} / {kind} / d={rank}", when.join("/"))
    };
    goals.iter().try_for_each(|goal| rule(goal, "goal", "SC", 0))?;
    for phase in Phase::ALL {
        let kind = match phase {
            Phase::Strong | Phase::Cyclic => "SC",
            Phase::Weak => "NSC",
        };
        let instructions = policy.instructions(phase);
        let order = order_of_play(instructions.iter().map(|instruction| instruction.rank));
        for instruction in order.into_iter().map(|(_, place)| &instructions[place as usize]) {
            let action = escape(task.action(instruction.action).name.unbracketed());
            rule(&instruction.when, &action, kind, instruction.rank)?;
        }
    }
    Ok(())
}

fn refusal(lack: &str) -> Error {
    Error::new(ErrorKind::Unsupported, format!("PRP's text {lack}; use the format `json`"))
}

/// A rule has only a name for its action. So all actions of that name which may apply where the
/// rule holds have to do the same.
fn check_names(task: &Task, policy: &Policy) -> Result<()> {
    let (namesakes, anything) = (Namesakes::of_played(task, policy), Envelope::anything(task));
    for instruction in Phase::ALL.into_iter().flat_map(|phase| policy.instructions(phase)) {
        let own = task.action(instruction.action);
        if own.name.unbracketed() == "goal" {
            return Err(refusal("cannot tell the action (goal) from its own rule for the goal"));
        }
        let is_mistaken = |&id| {
            let other = task.action(id);
            id != instruction.action
                && (&other.outcomes, other.fair) != (&own.outcomes, own.fair)
                && anything
                    .with(&instruction.when)
                    .is_some_and(|it| it.may_meet(&other.precondition))
        };
        if namesakes.named(&own.name).iter().any(is_mistaken) {
            let name = escape(&own.name);
            return Err(refusal(&format!(
                "cannot tell apart the actions that share the name {name}"
            )));
        }
    }
    Ok(())
}

/// `(at a b)` becomes `at(a, b)`, and `(not (flat))` becomes `not(flat())`.
fn atom_name(name: &Name) -> String {
    let call = format!("{}({})", name.head(), Vec::from_iter(name.arguments()).join(", "));
    if name.is_negated() { format!("not({call})") } else { call }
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
