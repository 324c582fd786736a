//! Proves that no play takes another edge between instructions, without listing the states.
//!
//! Each instruction gets an envelope round the states in which it is played, and the envelopes grow
//! until they hold their own successors. They may hold too much, so after a failure the edges may
//! still be all.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::playbook::{Decision, Playbook};
use crate::policy::envelope::Envelope;
use crate::solver::{SetId, Solver};
use crate::task::{AtomBits, AtomId};

/// In atoms read.
const MOST_WORK: usize = 12_000_000;
/// The most instructions that may hold after one outcome.
const MOST_RIVALS: usize = 200;

/// From an instruction to what follows it, by the outcome at this place.
pub type Edges = BTreeSet<(SetId, Decision, u32)>;

/// Adds `more` to `atoms`, and returns whether any of it was new.
pub fn widen(atoms: &mut AtomBits, more: &AtomBits) -> bool {
    let mut new = 0;
    for (word, more) in atoms.words_mut().iter_mut().zip(more.words()) {
        new |= more & !*word;
        *word |= more;
    }
    new != 0
}

/// From the atoms that each instruction was `seen` with, those that its states can have, if no play
/// can take an edge that is missing.
pub fn prove(
    run: &Solver,
    book: &Playbook,
    seen: &BTreeMap<SetId, AtomBits>,
    edges: &Edges,
) -> Option<BTreeMap<SetId, AtomBits>> {
    let task = &**run.task();
    let (anything, mut atoms, mut work) = (Envelope::anything(task), seen.clone(), MOST_WORK);
    // Against the order of play, so that where plays never come back each is read once.
    let turn = |set: SetId| (Reverse(book.ranking(run, set)), set);
    let mut unread: BTreeSet<_> = atoms.keys().map(|&set| turn(set)).collect();
    while let Some((_, set)) = unread.pop_first() {
        let held = &atoms[&set];
        let never: Vec<AtomId> = task.variables.atoms().filter(|&it| !held.contains(it)).collect();
        let states = anything.without(&never)?;
        work = work.checked_sub(task.atom_count())?;
        for (outcome, number) in task.action(book.action(run, set)?).outcomes.iter().zip(0..) {
            for (decision, part) in divide(run, book, states.after(outcome), &mut work)? {
                if !edges.contains(&(set, decision, number)) {
                    return None;
                }
                if let Decision::Set(next) = decision
                    && widen(atoms.get_mut(&next)?, part.may())
                {
                    unread.insert(turn(next));
                }
            }
        }
    }
    Some(atoms)
}

/// Every decision that one of these states may have, each with at least the states that have it.
fn divide<'a>(
    run: &Solver,
    book: &Playbook,
    mut states: Envelope<'a>,
    work: &mut usize,
) -> Option<Vec<(Decision, Envelope<'a>)>> {
    let (goal, mut parts) = (&run.task().goal, Vec::new());
    if states.may_meet(goal) {
        parts.push((Decision::Goal, states.clone()));
    }
    if states.must_meet(goal) {
        return Some(parts);
    }
    let rivals = book.holding(run, states.may(), MOST_RIVALS)?;
    *work = work
        .checked_sub((rivals.len() + 1) * (100 + book.price() / 4 + states.may().words().len()))?;
    for rule in rivals {
        let when = book.when(run, rule.set);
        let Some(part) = states.with(when) else { continue };
        if !part.must_meet(goal) && book.played(run, part.must()).is_none_or(|first| first >= rule)
        {
            parts.push((Decision::Set(rule.set), part));
        }
        let mut open = when.iter().filter(|&&atom| states.is_open(atom));
        match (open.next(), open.next()) {
            (None, _) => return Some(parts),
            (Some(&atom), None) => states = states.without(&[atom])?,
            (Some(_), Some(_)) => {}
        }
    }
    parts.push((Decision::Stuck, states));
    Some(parts)
}
