//! Proves that a graph has every edge, without listing the states.
//!
//! Each instruction gets an envelope round the states in which it is played, and the envelopes grow
//! until they hold their own successors. They may hold too much, so a failure proves nothing.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::reach::{Reach, Stop, action_of, widen};
use crate::policy::envelope::Envelope;
use crate::session::playbook::Playbook;
use crate::solver::{SetId, Solver};
use crate::task::{AtomBits, AtomId};

/// In atoms read.
const MOST_WORK: usize = 12_000_000;
/// The most instructions that may hold after one outcome.
const MOST_RIVALS: usize = 200;

/// The atoms that each instruction's states can have, if no play can take an edge that `reach` lacks.
pub fn prove(run: &Solver, book: &Playbook, reach: &Reach) -> Option<BTreeMap<SetId, AtomBits>> {
    let task = &**run.task();
    let (anything, mut atoms, mut work) =
        (Envelope::anything(task), reach.atoms.clone(), MOST_WORK);
    // Against the order of play, so that where plays never come back each is read once.
    let turn = |set: SetId| (Reverse((run.set(set).phase as usize, run.rank(set))), set);
    let mut unread: BTreeSet<_> = atoms.keys().map(|&set| turn(set)).collect();
    while let Some((_, set)) = unread.pop_first() {
        let held = &atoms[&set];
        let never: Vec<AtomId> = task.variables.atoms().filter(|&it| !held.contains(it)).collect();
        let states = anything.without(&never)?;
        work = work.checked_sub(task.atom_count())?;
        for (outcome, number) in action_of(run, set).outcomes.iter().zip(0..) {
            for (stop, part) in divide(run, book, states.after(outcome), &mut work)? {
                if !reach.edges.contains(&(set, stop, number)) {
                    return None;
                }
                if let Stop::Set(next) = stop
                    && widen(atoms.get_mut(&next)?, part.may())
                {
                    unread.insert(turn(next));
                }
            }
        }
    }
    Some(atoms)
}

/// Every stop that one of these states may have, each with at least the states that have it.
fn divide<'a>(
    run: &Solver,
    book: &Playbook,
    mut states: Envelope<'a>,
    work: &mut usize,
) -> Option<Vec<(Stop, Envelope<'a>)>> {
    let (goal, mut parts) = (&run.task().goal, Vec::new());
    if states.may_meet(goal) {
        parts.push((Stop::Goal, states.clone()));
    }
    if states.must_meet(goal) {
        return Some(parts);
    }
    let mut rivals = book.index.at_most(states.may(), MOST_RIVALS)?;
    rivals.sort_unstable();
    *work = work.checked_sub((rivals.len() + 1) * (100 + states.may().words().len()))?;
    for place in rivals {
        let set = book.order[place];
        let when = run.set(set).atoms;
        let Some(part) = states.with(when) else { continue };
        if !part.must_meet(goal) && book.index.any_before(part.must(), place).is_none() {
            parts.push((Stop::Set(set), part));
        }
        let mut open = when.iter().filter(|&&atom| states.is_open(atom));
        match (open.next(), open.next()) {
            (None, _) => return Some(parts),
            (Some(&atom), None) => states = states.without(&[atom])?,
            (Some(_), Some(_)) => {}
        }
    }
    parts.push((Stop::Stuck, states));
    Some(parts)
}
