//! The pairs of atoms that no reachable state holds: by variable, by proved group, or by h².

use rustc_hash::FxHashSet;

use super::{PairTable, groups};
use crate::lists::Lists;
use crate::policy::MutexClaims;
use crate::task::{AtomId, Task};

pub struct Mutexes {
    /// The proved groups.
    groups: Vec<Vec<AtomId>>,
    /// For each atom, the groups that it is in. A variable counts as a group, numbered after them.
    memberships: Lists<u32>,
    /// For each atom, a bit for each membership, modulo 64. Most pairs share none.
    signatures: Vec<u64>,
    pairs: Option<PairTable>,
}

impl Mutexes {
    /// Only that a variable has one value.
    pub fn of_variables(task: &Task) -> Self {
        Self::assuming(task, Vec::new())
    }

    /// The variables, and those of the task's groups that can be proved.
    pub fn structural(task: &Task) -> Self {
        groups::proved(task)
    }

    pub(super) fn assuming(task: &Task, groups: Vec<Vec<AtomId>>) -> Self {
        let mut members = Vec::new();
        for (group, atoms) in (0..).zip(&groups) {
            members.extend(atoms.iter().map(|atom| (atom.0, group)));
        }
        let variable_group = |atom| groups.len() as u32 + task.variables.of(atom).0;
        members.extend(task.variables.atoms().map(|atom| (atom.0, variable_group(atom))));
        let memberships = Lists::grouped(task.atom_count(), &members);
        let signature =
            |groups: &[u32]| groups.iter().fold(0, |bits, group| bits | 1 << (group % 64));
        let signatures = memberships.iter().map(signature).collect();
        Self { groups, memberships, signatures, pairs: None }
    }

    pub fn groups(&self) -> &[Vec<AtomId>] {
        &self.groups
    }

    /// The numbers of the groups that hold `atom`, and then one for its variable.
    pub(super) fn memberships(&self, atom: AtomId) -> &[u32] {
        &self.memberships[atom.0]
    }

    /// The numbers of the groups that hold `atom`, without its variable.
    pub(super) fn groups_of(&self, atom: AtomId) -> &[u32] {
        self.memberships[atom.0].split_last().map_or(&[], |(_variable, groups)| groups)
    }

    pub fn add_pairs(&mut self, pairs: PairTable) {
        self.pairs = Some(pairs);
    }

    pub fn has_pairs(&self) -> bool {
        self.pairs.is_some()
    }

    #[inline(always)]
    pub(super) fn share_group(&self, first: AtomId, second: AtomId) -> bool {
        self.signatures[first.index()] & self.signatures[second.index()] != 0
            && first != second
            && self.memberships[first.0]
                .iter()
                .any(|group| self.memberships[second.0].contains(group))
    }

    /// An atom that rules `atom` out: one of `others`, or `atom` itself if it never holds.
    #[inline(always)]
    pub fn conflict(&self, atom: AtomId, others: &[AtomId]) -> Option<AtomId> {
        let by_pairs = self.pairs.as_ref().and_then(|pairs| pairs.conflict(atom, others));
        by_pairs.or_else(|| others.iter().copied().find(|&other| self.share_group(atom, other)))
    }

    /// A pair of `atoms` that no reachable state holds.
    pub fn violation(&self, atoms: &[AtomId]) -> Option<(AtomId, AtomId)> {
        self.violation_from(atoms, 0)
    }

    /// [`Self::violation`], where the atoms before `start` are known to have none among them.
    #[inline]
    pub fn violation_from(&self, atoms: &[AtomId], start: usize) -> Option<(AtomId, AtomId)> {
        (start..atoms.len()).find_map(|i| Some((self.conflict(atoms[i], &atoms[..i])?, atoms[i])))
    }

    /// Whether one pass over `atoms`, which are all different, shows that they have no violation.
    pub fn are_plainly_compatible(&self, atoms: &[AtomId]) -> bool {
        let (mut met, mut groups) =
            (FxHashSet::default(), atoms.iter().flat_map(|&it| self.memberships(it)));
        self.pairs.is_none() && groups.all(|&group| met.insert(group))
    }

    /// All that is known, as one invariant that the checker can confirm by induction.
    pub fn claims(&self) -> MutexClaims {
        let mut claims = MutexClaims { groups: self.groups.clone(), ..MutexClaims::default() };
        let Some(table) = &self.pairs else { return claims };
        for &atom in table.atoms() {
            if table.conflict(atom, &[]).is_some() {
                claims.never.push(atom);
                continue;
            }
            let is_new = |&other: &AtomId| other > atom && !self.share_group(atom, other);
            let partners: Vec<AtomId> = table.partners(atom).filter(is_new).collect();
            if !partners.is_empty() {
                claims.pairs.push((atom, partners));
            }
        }
        claims
    }
}
