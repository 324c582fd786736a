//! Proves the input's mutex groups by induction over the actions.
//!
//! All groups that hold initially are assumed at once. Those that some effect may break are
//! dropped, until the rest preserve each other.

use super::Mutexes;
use crate::task::{Action, AtomId, Condition, Outcome, Task};

pub(super) fn proved(task: &Task) -> Mutexes {
    let mut groups = task.mutex_groups.clone();
    for group in &mut groups {
        group.sort_unstable();
        group.dedup();
    }
    groups.retain(|group| {
        let spans_variables =
            group.iter().any(|&atom| task.variables.of(atom) != task.variables.of(group[0]));
        spans_variables && group.iter().filter(|&&atom| task.initial.contains(atom)).count() <= 1
    });
    loop {
        let assumed = Mutexes::assuming(task, groups);
        let broken = broken_groups(task, &assumed);
        if !broken.contains(&true) {
            return assumed;
        }
        let kept = assumed.groups().iter().zip(broken).filter(|(_, broken)| !broken);
        groups = kept.map(|(group, _)| group.clone()).collect();
    }
}

fn broken_groups(task: &Task, assumed: &Mutexes) -> Vec<bool> {
    let mut broken = vec![false; assumed.groups().len()];
    let always = Condition::always();
    let mut additions = Vec::new();
    for action in &task.actions {
        for outcome in &action.outcomes {
            let conditional = outcome.conditional.iter().map(|it| (&it.condition, it.atom));
            additions.clear();
            for (condition, atom) in outcome.adds.iter().map(|&it| (&always, it)).chain(conditional)
            {
                let open = assumed.groups_of(atom).iter().filter(|&&group| !broken[group as usize]);
                additions.extend(open.map(|&group| {
                    let is_member = |&atom: &AtomId| assumed.groups_of(atom).contains(&group);
                    let replaced = condition.atoms.iter().copied().find(is_member);
                    Addition { group, replaced, condition, atom }
                }));
            }
            additions.sort_unstable_by_key(|it| (it.group, it.replaced));
            for all in additions.chunk_by(|a, b| a.group == b.group) {
                // Effects that need different members never fire together.
                let is_keyed = all[0].replaced.is_some();
                let preserves = |rivals: &[Addition]| {
                    rivals.iter().all(|&Addition { group, condition, atom, .. }| {
                        let step = Induction { task, assumed, action, outcome, condition, atom };
                        step.preserves(group, rivals)
                    })
                };
                broken[all[0].group as usize] =
                    !all.chunk_by(|a, b| !is_keyed || a.replaced == b.replaced).all(preserves);
            }
        }
    }
    broken
}

/// An effect that adds a member of a group.
struct Addition<'a> {
    group: u32,
    /// A member that its condition needs.
    replaced: Option<AtomId>,
    condition: &'a Condition,
    atom: AtomId,
}

/// One effect, which adds `atom` under `condition`, in a state that keeps the assumed groups.
struct Induction<'a> {
    task: &'a Task,
    assumed: &'a Mutexes,
    action: &'a Action,
    outcome: &'a Outcome,
    condition: &'a Condition,
    atom: AtomId,
}

impl Induction<'_> {
    fn preserves(&self, group: u32, rivals: &[Addition]) -> bool {
        let is_member = |atom: AtomId| self.assumed.groups_of(atom).contains(&group);
        let is_rival =
            |atom: AtomId| self.task.variables.of(atom) != self.task.variables.of(self.atom);
        let adds_another =
            rivals.iter().any(|it| is_rival(it.atom) && self.can_fire_with(&it.condition.atoms));
        // If a member is known to hold beforehand, no other does.
        let keeps_another = match self.context().find(|&atom| is_member(atom)) {
            Some(member) => is_rival(member) && !self.overwrites(member) && self.can_fire_with(&[]),
            None => self.assumed.groups()[group as usize].iter().any(|&member| {
                is_rival(member) && !self.overwrites(member) && self.can_fire_with(&[member])
            }),
        };
        !adds_another && !keeps_another
    }

    /// The atoms that hold whenever the effect fires.
    fn context(&self) -> impl Iterator<Item = AtomId> + '_ {
        self.action.precondition.atoms.iter().chain(&self.condition.atoms).copied()
    }

    fn can_fire_with(&self, more: &[AtomId]) -> bool {
        let atoms: Vec<AtomId> = self.context().chain(more.iter().copied()).collect();
        self.assumed.violation(&atoms).is_none()
    }

    /// Whether some effect surely writes to the variable of `held`, given that it holds.
    fn overwrites(&self, held: AtomId) -> bool {
        let on_variable =
            |atom: AtomId| self.task.variables.of(atom) == self.task.variables.of(held);
        let is_known = |atom: &AtomId| *atom == held || self.context().any(|known| known == *atom);
        let (conditional, variables) = (&self.outcome.conditional, &self.task.variables);
        let first = conditional.partition_point(|it| variables.of(it.atom) < variables.of(held));
        self.outcome.adds.iter().any(|&atom| on_variable(atom))
            || conditional[first..].iter().take_while(|it| on_variable(it.atom)).any(|effect| {
                let condition = &effect.condition;
                condition == self.condition
                    || condition.is_plain() && condition.atoms.iter().all(is_known)
            })
    }
}
