//! Proves each group by itself, by induction: at most one of its facts holds at the start, and no
//! outcome leads from a state where that is so to one where it is not.

use crate::input::pauses::Pace;
use crate::input::pddl::facts::opposite;
use crate::task::{Action, AtomId, Condition, Outcome, State, Task, Variables};

/// Past this many pairs of an add and an atom or effect of its outcome, the proof is given up with
/// all its groups.
const MOST_WORK: usize = 200_000_000;

/// Tells for each group whether it is proved.
pub async fn prove(
    groups: &[Vec<AtomId>],
    variables: &Variables,
    initial: &State,
    actions: &[Action],
) -> Vec<bool> {
    Proof::new(groups, variables, initial, actions).await.stands
}

/// Leaves the task the groups that are proved and not within another, in order.
pub async fn keep_proved(task: &mut Task) {
    let mut groups = std::mem::take(&mut task.mutex_groups);
    groups.retain(|group| group.len() > 1);
    groups.sort_unstable();
    groups.dedup();
    if groups.is_empty() {
        return;
    }
    let proof = Proof::new(&groups, &task.variables, &task.initial, &task.actions).await;
    let is_kept: Vec<bool> = (0..groups.len()).map(|at| proof.is_maximal(at, &groups)).collect();
    let kept = groups.into_iter().zip(is_kept).filter(|(_, is_kept)| *is_kept);
    task.mutex_groups = kept.map(|(group, _)| group).collect();
}

/// An effect that makes a fact of a group true.
#[derive(Clone, Copy)]
struct Add<'a> {
    group: usize,
    atom: AtomId,
    condition: Option<&'a Condition>,
    /// The first fact of the group that is known to hold before it.
    before: Option<AtomId>,
}

impl Add<'_> {
    fn needs(&self) -> &[AtomId] {
        self.condition.map_or(&[], |condition| &condition.atoms)
    }
}

struct Proof<'a> {
    /// By atom, in increasing order.
    groups_of: Vec<Vec<usize>>,
    stands: Vec<bool>,
    adds: Vec<Add<'a>>,
    work: usize,
}

impl<'a> Proof<'a> {
    async fn new(
        groups: &[Vec<AtomId>],
        variables: &Variables,
        initial: &State,
        actions: &'a [Action],
    ) -> Self {
        let (mut groups_of, mut stands) = (vec![Vec::new(); variables.atom_count()], Vec::new());
        for (index, group) in groups.iter().enumerate() {
            group.iter().for_each(|atom| groups_of[atom.index()].push(index));
            stands.push(group.iter().filter(|&&atom| initial.contains(atom)).count() <= 1);
        }
        let mut proof = Self { groups_of, stands, adds: Vec::new(), work: 0 };
        let mut pace = Pace::default();
        for action in actions {
            for outcome in &action.outcomes {
                pace.pass(1).await;
                proof.check(&action.precondition, outcome);
                if proof.work > MOST_WORK {
                    proof.stands.fill(false);
                    return proof;
                }
            }
        }
        proof
    }

    fn is_in(&self, atom: AtomId, group: usize) -> bool {
        self.groups_of[atom.index()].binary_search(&group).is_ok()
    }

    fn is_maximal(&self, index: usize, groups: &[Vec<AtomId>]) -> bool {
        let group = &groups[index];
        let contains_it = |&other: &usize| {
            other != index
                && self.stands[other]
                && group.iter().all(|&atom| self.is_in(atom, other))
        };
        self.stands[index] && !self.groups_of[group[0].index()].iter().any(contains_it)
    }

    fn check(&mut self, precondition: &Condition, outcome: &'a Outcome) {
        let mut adds = std::mem::take(&mut self.adds);
        adds.clear();
        let sure = outcome.adds.iter().map(|&atom| (atom, None));
        let conditional = outcome.conditional.iter().map(|e| (e.atom, Some(&e.condition)));
        for (atom, condition) in sure.chain(conditional) {
            let groups = &self.groups_of[atom.index()];
            self.work += groups.len();
            for &group in groups.iter().filter(|&&group| self.stands[group]) {
                let add = Add { group, atom, condition, before: None };
                let mut known = precondition.atoms.iter().chain(add.needs()).copied();
                adds.push(Add { before: known.find(|&atom| self.is_in(atom, group)), ..add });
            }
        }
        adds.sort_unstable_by_key(|add| (add.group, add.before));
        for rivals in adds.chunk_by(|a, b| a.group == b.group) {
            let needs = rivals.iter().map(|rival| 1 + rival.needs().len()).sum::<usize>();
            let holds = rivals.iter().enumerate().all(|(index, add)| {
                // Adds after different facts of the group cannot both happen.
                let mut alike =
                    rivals[..index].iter().rev().take_while(|it| it.before == add.before);
                self.work +=
                    rivals.len() * precondition.atoms.len() + needs + outcome.conditional.len();
                self.work <= MOST_WORK
                    && self.is_balanced(add, precondition, outcome)
                    && alike.all(|rival| self.are_apart(add, rival, precondition))
            });
            self.stands[rivals[0].group] &= holds;
        }
        self.adds = adds;
    }

    /// Whether the one fact of the group that held before the add is that fact, or is deleted.
    fn is_balanced(&self, add: &Add, precondition: &Condition, outcome: &Outcome) -> bool {
        let known = || precondition.atoms.iter().chain(add.needs()).copied();
        let mut held = known().filter(|&atom| self.is_in(atom, add.group));
        let Some(before) = held.next() else { return false };
        if before == add.atom || held.any(|other| other != before) {
            return true;
        }
        let fires_too = |condition: &Condition| {
            (condition.is_plain() || add.condition.is_some_and(|own| own.rest == condition.rest))
                && condition.atoms.iter().all(|&atom| known().any(|known| known == atom))
        };
        let delete = opposite(before);
        let on_fact = outcome.effects_on(before.0..delete.0 + 1);
        outcome.adds.binary_search(&delete).is_ok()
            || on_fact.iter().any(|it| it.atom == delete && fires_too(&it.condition))
    }

    /// Whether two adds are of one fact, or cannot both happen while the group holds.
    fn are_apart(&self, add: &Add, rival: &Add, precondition: &Condition) -> bool {
        let known = precondition.atoms.iter().chain(add.needs()).chain(rival.needs());
        let mut held = known.filter(|&&atom| self.is_in(atom, add.group));
        let first = held.next();
        add.atom == rival.atom
            || held.any(|other| Some(other) != first)
            || add.needs().iter().any(|&atom| rival.needs().binary_search(&opposite(atom)).is_ok())
    }
}
