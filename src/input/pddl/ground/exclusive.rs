//! Choices under conditions that exclude each other.
//!
//! In `(forall (?l) (when (at ?l) (oneof A B)))` one condition holds at most, so the outcomes "A for
//! all" and "B for all" have the same successors as the whole product. That rests on a mutex group.
//! The group is assumed here, and then proved on the resulting actions. The induction is sound,
//! since in a state where the assumed groups hold, those actions do what the written ones do.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::program::Path;
use crate::task::AtomId;

/// How many groups a bundle keeps open, and how many bundles a choice is tried against.
const MOST_TRIED: usize = 8;

/// Choices of which at most one happens, made side by side.
pub struct Bundle {
    /// Each group that tells their conditions apart, with the atom that each condition has of it.
    groups: Vec<(usize, BTreeSet<AtomId>)>,
    pub paths: Vec<Path>,
}

#[derive(Default)]
pub struct Exclusions<'a> {
    groups: &'a [Vec<AtomId>],
    /// Made on first use, since few tasks need it.
    groups_of: Option<FxHashMap<AtomId, Vec<usize>>>,
    /// The groups that some action now depends on.
    pub relied_on: BTreeSet<usize>,
}

impl<'a> Exclusions<'a> {
    pub fn new(groups: &'a [Vec<AtomId>]) -> Self {
        Self { groups, ..Self::default() }
    }

    /// Groups that have one of a condition's atoms, each with that atom.
    pub fn memberships(&mut self, atoms: &[AtomId]) -> Vec<(usize, AtomId)> {
        let groups_of = self.groups_of.get_or_insert_with(|| {
            let mut groups_of: FxHashMap<_, Vec<_>> = FxHashMap::default();
            for (index, group) in self.groups.iter().enumerate() {
                group.iter().for_each(|&atom| groups_of.entry(atom).or_default().push(index));
            }
            groups_of
        });
        let of_atom = |&atom| groups_of.get(&atom).into_iter().flatten().map(move |&g| (g, atom));
        atoms.iter().flat_map(of_atom).take(MOST_TRIED).collect()
    }

    /// Notes what a finished bundle depends on.
    pub fn rely_on(&mut self, bundle: &Bundle) {
        let (group, members) = &bundle.groups[0];
        self.relied_on.extend((members.len() > 1).then_some(*group));
    }
}

/// Puts a choice in a bundle whose conditions all exclude its own, or else in a new one. Returns
/// that bundle.
pub fn bundle<'b>(bundles: &'b mut Vec<Bundle>, memberships: &[(usize, AtomId)]) -> &'b mut Bundle {
    let new_member = |group: usize, members: &BTreeSet<AtomId>| {
        let mut fresh =
            memberships.iter().filter(|(own, atom)| *own == group && !members.contains(atom));
        fresh.next().map(|&(_, atom)| atom)
    };
    let fits = |&at: &usize| {
        bundles[at].groups.iter().any(|(g, members)| new_member(*g, members).is_some())
    };
    let at = (0..bundles.len()).rev().take(MOST_TRIED).find(fits).unwrap_or(bundles.len());
    if at == bundles.len() {
        let groups = memberships.iter().map(|&(group, _)| (group, BTreeSet::new())).collect();
        bundles.push(Bundle { groups, paths: vec![Path::default()] });
    }
    let bundle = &mut bundles[at];
    bundle
        .groups
        .retain_mut(|(g, members)| new_member(*g, members).is_some_and(|a| members.insert(a)));
    bundle
}

impl Bundle {
    /// How many effects [`Self::add`] would copy.
    pub fn growth(&self, paths: &[Path]) -> usize {
        let lengths = |paths: &[Path], from, to| -> usize {
            (from..to).map(|at: usize| 1 + paths[at % paths.len()].size()).sum()
        };
        let count = self.paths.len().max(paths.len());
        lengths(&self.paths, self.paths.len(), count) + lengths(paths, 0, count)
    }

    /// Pairs the paths off with the bundle's. The shorter list starts over. Only one of the
    /// choices is made in a state, so a label that they share is kept once.
    pub fn add(&mut self, paths: &[Path]) {
        let count = self.paths.len();
        for at in count..paths.len() {
            self.paths.push(self.paths[at % count].clone());
        }
        for (own, path) in self.paths.iter_mut().zip(paths.iter().cycle()) {
            own.effects.extend(&path.effects);
            if !own.labels.ends_with(&path.labels) {
                own.labels.extend(&path.labels);
            }
        }
    }
}
