//! What actions have in common, so that the [`Relaxation`](super::Relaxation) can state it once.

use rustc_hash::FxHashMap;

use super::mix;
use crate::lists::Lists;
use crate::task::{Action, ActionId, AtomBits, AtomId, Formula, Task};

/// Neighbouring actions share a part of at least so many atoms, if each needs few others.
const LEAST_SHARED: usize = 6;
const MOST_UNSHARED: usize = 4;
const LEAST_BUNDLE: u32 = 6;
/// Smaller tasks gain less by bundles than it costs to find them.
const LEAST_ACTIONS: usize = 20_000;
/// An action with more atoms of its own is in no bundle.
const MOST_OWN: usize = 8;

pub struct Sharing {
    parts: Lists<AtomId>,
    /// By action: its place in `parts`.
    part_of: Vec<u32>,
    /// Actions that add the same read atoms, and whose preconditions differ in just the atom beside each.
    pub(super) bundles: Lists<(AtomId, ActionId)>,
}

impl Sharing {
    pub fn new(task: &Task, read: &AtomBits) -> Self {
        let (mut parts, mut part_of, mut part) = (Lists::default(), Vec::new(), Vec::new());
        let empty = parts.push(&[]);
        while part_of.len() < task.actions.len() {
            let count = shared_by_first(&task.actions[part_of.len()..], &mut part);
            let number = if count > 1 { parts.push(&part) } else { empty };
            part_of.extend(std::iter::repeat_n(number, count));
        }
        let mut sharing = Self { parts, part_of, bundles: Lists::default() };
        if task.actions.len() >= LEAST_ACTIONS {
            sharing.bundles = sharing.find_bundles(task, read);
        }
        sharing
    }

    /// The sorted atoms of its precondition that the action shares with its neighbours.
    pub(super) fn part(&self, action: ActionId) -> &[AtomId] {
        &self.parts[self.part_of[action.index()]]
    }

    /// The other atoms of its precondition.
    pub(super) fn own<'a>(
        &'a self,
        task: &'a Task,
        action: ActionId,
    ) -> impl Iterator<Item = AtomId> + 'a {
        let mut shared = self.part(action).iter().peekable();
        let atoms = task.action(action).precondition.atoms.iter();
        atoms.filter(move |atom| shared.next_if_eq(atom).is_none()).copied()
    }

    /// Each action goes to the largest bundle that it could be in, as far as hashes tell.
    fn find_bundles(&self, task: &Task, read: &AtomBits) -> Lists<(AtomId, ActionId)> {
        let (mut numbers, mut sizes) = (FxHashMap::default(), Vec::new());
        let (mut options, mut own) = (Lists::default(), Vec::new());
        for id in task.action_ids() {
            let action = task.action(id);
            let needs = &action.precondition.atoms;
            let is_plain = action.precondition.rest == Formula::TRUE
                && action.outcomes.iter().all(|outcome| outcome.conditional.is_empty());
            own.clear();
            if is_plain && needs.len() <= self.part(id).len() + MOST_OWN {
                let of_need = |atom: AtomId| mix(atom.0.into(), 0);
                let of_add = |atom: AtomId| mix(atom.0.into(), 1);
                let hashes =
                    needs.iter().copied().map(of_need).chain(read_adds(action, read).map(of_add));
                let whole = hashes.fold(0, u64::wrapping_add);
                for atom in self.own(task, id) {
                    let number =
                        *numbers.entry(whole.wrapping_sub(of_need(atom))).or_insert_with(|| {
                            sizes.push(0);
                            sizes.len() as u32 - 1
                        });
                    sizes[number as usize] += 1;
                    own.push((number, atom));
                }
            }
            options.push(&own);
        }
        drop(numbers);
        let (mut firsts, mut members) = (FxHashMap::default(), Vec::new());
        for (id, options) in task.action_ids().zip(options.iter()) {
            let size = |option: &&(u32, AtomId)| sizes[option.0 as usize];
            let best = options.iter().max_by_key(size).filter(|best| size(best) >= LEAST_BUNDLE);
            let Some(&(number, atom)) = best else { continue };
            let next = firsts.len() as u32;
            let (bundle, first_atom, first) = *firsts.entry(number).or_insert((next, atom, id));
            let rest = |id, but| {
                task.action(id).precondition.atoms.iter().filter(move |&&atom| atom != but)
            };
            if rest(id, atom).eq(rest(first, first_atom))
                && read_adds(task.action(id), read).eq(read_adds(task.action(first), read))
            {
                members.push((bundle, (atom, id)));
            }
        }
        Lists::grouped(firsts.len(), &members)
    }
}

fn read_adds<'a>(action: &'a Action, read: &'a AtomBits) -> impl Iterator<Item = AtomId> + 'a {
    let adds = action.outcomes.iter().flat_map(|outcome| outcome.adds.iter().copied());
    adds.filter(|&atom| read.contains(atom))
}

/// How many of the first `actions` go together, and into `shared` the atoms that they all need.
fn shared_by_first(actions: &[Action], shared: &mut Vec<AtomId>) -> usize {
    let first = &actions[0].precondition.atoms;
    if first.len() < LEAST_SHARED {
        return 1;
    }
    shared.clear();
    shared.extend(first);
    let (mut count, mut common) = (1, Vec::new());
    for atoms in actions[1..].iter().map(|action| &action.precondition.atoms) {
        let mut rest = atoms.iter().peekable();
        let is_needed = |atom: &&AtomId| {
            while rest.next_if(|other| other < atom).is_some() {}
            rest.peek() == Some(atom)
        };
        common.clear();
        common.extend(shared.iter().filter(is_needed));
        let longest = first.len().max(atoms.len());
        if common.len() < LEAST_SHARED || longest > common.len() + MOST_UNSHARED {
            break;
        }
        std::mem::swap(shared, &mut common);
        count += 1;
    }
    count
}
