//! What a temporal goal needs and never gets.

use crate::task::{Automaton, Boolean, Part};

/// For so many facts it is tried whether the goal fails without blaming them.
const MOST_SPARED: usize = 100;

/// `is_barred` tells of each variable whether it is never true.
fn may_hold(condition: &Boolean, is_barred: &[bool]) -> bool {
    match condition {
        Boolean::Literal(place, truth) => !(*truth && is_barred[*place]),
        Boolean::And(parts) => parts.iter().all(|part| may_hold(part, is_barred)),
        Boolean::Or(parts) => parts.iter().any(|part| may_hold(part, is_barred)),
    }
}

fn may_accept(part: &Part, never: &[bool]) -> bool {
    let mut is_reached = vec![false; part.states.len()];
    let mut open = vec![0];
    while let Some(from) = open.pop() {
        let first = part.transitions.partition_point(|transition| transition.from < from);
        for step in part.transitions[first..].iter().take_while(|step| step.from == from) {
            if may_hold(&step.guard, never) && !std::mem::replace(&mut is_reached[step.to], true) {
                open.push(step.to);
            }
        }
    }
    part.states.iter().zip(is_reached).any(|(state, is_reached)| state.accepts && is_reached)
}

/// `never` tells of each of the automaton's facts whether it never holds. These are some of those,
/// of which every play that meets the goal has one. Empty if they are not to blame.
pub fn needed(automaton: &Automaton, mut never: Vec<bool>) -> Vec<usize> {
    let fails = |never: &[bool]| {
        let is_barred: Vec<bool> =
            automaton.parts.iter().map(|it| !may_accept(it, never)).collect();
        !may_hold(&automaton.stop, &is_barred)
    };
    if !fails(&never) {
        return Vec::new();
    }
    let suspects: Vec<usize> = (0..never.len()).filter(|&fact| never[fact]).collect();
    for &fact in suspects.iter().rev().take(MOST_SPARED) {
        never[fact] = false;
        never[fact] = !fails(&never);
    }
    suspects.into_iter().filter(|&fact| never[fact]).collect()
}
