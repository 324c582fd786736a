//! Proves the mutex claims: they hold initially, and if all hold before an outcome, all hold after.
//!
//! A pair comes to hold only if the outcome adds one of its atoms, and the other is added as well
//! or was there and stays.

use std::cell::OnceCell;

use super::cube::Cube;
use super::mutexes::Mutexes;
use super::rejection::{Flaw, Rejection};
use crate::policy::subsets::Chunk;
use crate::task::{AtomId, Condition, Outcome, Task};

/// Two atoms that may hold together against a claim. They are the same if it may hold at all.
type Breach = (AtomId, AtomId);

pub fn prove(task: &Task, mutexes: &Mutexes) -> Result<(), Rejection> {
    let reject = |(first, second): Breach, cause: &str| {
        let (name, other) = (task.atom_name(first), task.atom_name(second));
        let company = if first == second { String::new() } else { format!(" with {other}") };
        Flaw::Mutex.because(format!(
            "certificate.mutexes: {name} is said never to hold{company}, but {cause}"
        ))
    };
    let mut cube = Cube::new(task, mutexes);
    for atom in task.initial.iter() {
        if let Some(other) = cube.obstacle(atom) {
            return Err(reject((atom, other), "it does in the initial state"));
        }
        cube.push(atom);
    }
    cube.truncate(0);

    let always = Condition::always();
    for action in &task.actions {
        for (outcome, number) in action.outcomes.iter().zip(1..) {
            let step = Step::new(task, mutexes, outcome, &always);
            cube.assuming(&action.precondition.atoms, |cube| step.preserves(cube)).map_err(
                |breach| {
                    reject(breach, &format!("it may after outcome {number} of {}", action.name))
                },
            )?;
        }
    }
    Ok(())
}

/// One outcome, taken from a state in which all claims hold.
struct Step<'a> {
    task: &'a Task,
    mutexes: &'a Mutexes,
    /// Conditional or not, sorted by atom and so by variable.
    effects: Vec<(AtomId, &'a Condition)>,
}

impl<'a> Step<'a> {
    fn new(
        task: &'a Task,
        mutexes: &'a Mutexes,
        outcome: &'a Outcome,
        always: &'a Condition,
    ) -> Self {
        let conditional = outcome.conditional.iter().map(|effect| (effect.atom, &effect.condition));
        let mut effects: Vec<_> =
            outcome.adds.iter().map(|&atom| (atom, always)).chain(conditional).collect();
        effects.sort_by_key(|(atom, _)| *atom);
        Self { task, mutexes, effects }
    }

    fn preserves(&self, cube: &mut Cube) -> Result<(), Breach> {
        for (place, &(added, condition)) in self.effects.iter().enumerate() {
            if self.mutexes.never.contains(added) {
                cube.assuming(&condition.atoms, |_| Err((added, added)))?;
            } else if self.mutexes.constrain(added) {
                cube.assuming(&condition.atoms, |cube| {
                    self.no_partner_is_added(cube, added, &self.effects[place + 1..])?;
                    self.no_partner_stays(cube, added, condition)
                })?;
            }
        }
        Ok(())
    }

    fn are_rivals(&self, first: AtomId, second: AtomId) -> bool {
        self.task.variables.of(first) == self.task.variables.of(second)
    }

    fn no_partner_is_added(
        &self,
        cube: &mut Cube,
        added: AtomId,
        later: &[(AtomId, &Condition)],
    ) -> Result<(), Breach> {
        for &(other, condition) in later {
            if !self.are_rivals(added, other) && self.mutexes.separate(added, other) {
                cube.assuming(&condition.atoms, |_| Err((added, other)))?;
            }
        }
        Ok(())
    }

    /// `cube` is what is known of the state before, given that the effect with `condition` fires.
    fn no_partner_stays(
        &self,
        cube: &Cube,
        added: AtomId,
        condition: &Condition,
    ) -> Result<(), Breach> {
        let leaves = |partner: AtomId| {
            let gone = self.are_rivals(added, partner) || self.overwrites(cube, condition, partner);
            if gone { Ok(()) } else { Err((added, partner)) }
        };
        let ruled_out = OnceCell::new();
        let all_leave = |partners: &[Chunk]| {
            partners.iter().try_for_each(|chunk| {
                let ruled_out = ruled_out.get_or_init(|| cube.ruled_out());
                chunk.outside(ruled_out).atoms().try_for_each(leaves)
            })
        };
        all_leave(self.mutexes.paired(added))?;
        self.mutexes.groups_of(added).iter().try_for_each(|&group| match cube.holder(group) {
            // The rest of a group is ruled out by its holder, however large it is.
            Some(holder) => leaves(holder),
            None => all_leave(&self.mutexes.groups[group]),
        })
    }

    /// Whether an effect on the variable of `partner` is sure to fire where `partner`, `cube` and
    /// `fired` hold.
    fn overwrites(&self, cube: &Cube, fired: &Condition, partner: AtomId) -> bool {
        let values = self.task.variables.range(self.task.variables.of(partner));
        let first = self.effects.partition_point(|(atom, _)| atom.0 < values.start);
        let mut writers = self.effects[first..].iter().take_while(|(atom, _)| atom.0 < values.end);
        writers.any(|(_, condition)| {
            let is_known = |&atom: &AtomId| atom == partner || cube.bits().contains(atom);
            (condition.is_plain() || condition.rest == fired.rest)
                && condition.atoms.iter().all(is_known)
        })
    }
}
