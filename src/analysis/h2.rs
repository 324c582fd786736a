//! h²: the pairs of atoms that might hold together, as a least fixpoint over rows of bits.
//!
//! Only a finished fixpoint is sound, so a run that is given up yields nothing. The parts of a
//! condition that are not plain atoms count as true, which can only lose mutexes.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::task::{Action, ActionId, AtomBits, AtomId, Condition, Outcome, Task, atoms_of_words};

/// The table is quadratic: this many read atoms take 32 MiB.
const MAX_ATOMS: usize = 16_384;
/// The work after which the fixpoint is given up. The paper allows it 1% of the time limit.
const MAX_WORK: u64 = 2_000_000_000;

/// A first visit to an action that may take more work than this is paid for in advance, turn by
/// turn. It cannot rest, and other lanes may need far less for the whole task.
const LONG_VISIT: u64 = 1_000_000;

/// For each read atom, the read atoms that might hold with it. A *slot* numbers the read atoms.
pub struct PairTable {
    /// For each atom and for the end, how many read atoms come before it.
    slots: Vec<u32>,
    atoms: Vec<AtomId>,
    width: usize,
    rows: Vec<u64>,
    /// The slots of the atoms that might hold at all.
    reached: AtomBits,
}

impl PairTable {
    pub(super) fn atoms(&self) -> &[AtomId] {
        &self.atoms
    }

    #[inline(always)]
    fn slot(&self, atom: AtomId) -> Option<AtomId> {
        let slot = self.slots[atom.index()];
        (self.slots[atom.index() + 1] > slot).then_some(AtomId(slot))
    }

    #[inline(always)]
    fn row(&self, slot: AtomId) -> &[u64] {
        &self.rows[slot.index() * self.width..][..self.width]
    }

    /// One of `others` that never holds with `atom`, or `atom` if it never holds.
    #[inline(always)]
    pub(super) fn conflict(&self, atom: AtomId, others: &[AtomId]) -> Option<AtomId> {
        let slot = self.slot(atom)?;
        if !self.reached.contains(slot) {
            return Some(atom);
        }
        let row = self.row(slot);
        let is_absent = |slot: AtomId| row[slot.index() / 64] >> (slot.0 % 64) & 1 == 0;
        others.iter().copied().find(|&other| self.slot(other).is_some_and(is_absent))
    }

    /// The atoms that can hold, but not with `atom`.
    pub(super) fn partners(&self, atom: AtomId) -> impl Iterator<Item = AtomId> + '_ {
        let row = self.slot(atom).map_or(&[][..], |slot| self.row(slot));
        let absent = row.iter().zip(self.reached.words()).map(|(with, reached)| reached & !with);
        atoms_of_words(absent).map(|slot| self.atoms[slot.index()])
    }
}

/// The fixpoint under way.
pub struct H2 {
    table: PairTable,
    /// Actions nearest the initial state first, so that few passes are needed.
    order: Vec<ActionId>,
    position: usize,
    /// A count of visits to actions, and its value at each row's last change and each action's last visit.
    clock: u64,
    row_changed: Vec<u64>,
    visited: Vec<u64>,
    last_change: u64,
    possible: AtomBits,
    after: AtomBits,
    work: u64,
    /// Reported as work, and not yet done.
    credit: u64,
}

impl H2 {
    /// `None` if the table would be too large. `costs` estimates each atom's distance from the start.
    pub fn new(task: &Task, read: &AtomBits, costs: &[u32]) -> Option<Self> {
        let atoms: Vec<AtomId> = read.iter().collect();
        let count = atoms.len();
        if count > MAX_ATOMS {
            return None;
        }
        let mut slots = vec![0];
        for atom in task.variables.atoms() {
            slots.push(slots[atom.index()] + u32::from(read.contains(atom)));
        }
        let initial = task.initial.iter().filter(|&atom| read.contains(atom));
        let reached = AtomBits::from_atoms(count, initial.map(|atom| AtomId(slots[atom.index()])));
        let width = reached.words().len();
        let mut rows = vec![0; count * width];
        for slot in reached.iter() {
            rows[slot.index() * width..][..width].copy_from_slice(reached.words());
        }
        let mut order: Vec<ActionId> = task.action_ids().collect();
        order.sort_by_cached_key(|&action| {
            task.action(action).precondition.atoms.iter().map(|atom| costs[atom.index()]).max()
        });
        Some(Self {
            table: PairTable { slots, atoms, width, rows, reached },
            position: 0,
            clock: 0,
            row_changed: vec![0; count],
            visited: vec![0; order.len()],
            order,
            last_change: 0,
            possible: AtomBits::new(count),
            after: AtomBits::new(count),
            work: 0,
            credit: 0,
        })
    }

    /// Works for about `budget`, and returns the work done.
    pub fn advance(&mut self, task: &Task, budget: u64) -> u64 {
        let start = self.work;
        while !self.is_over() && self.work - start < budget {
            let action = task.action(self.order[self.position]);
            if self.visited[self.position] == 0 && self.lacks_credit_for(action) {
                self.credit += budget - (self.work - start);
                return budget;
            }
            self.clock += 1;
            self.work += 8;
            if self.is_stale(action) {
                self.visited[self.position] = self.clock;
                self.visit(task, action);
            }
            self.position = (self.position + 1) % self.order.len();
        }
        let paid = self.credit.min(self.work - start);
        self.credit -= paid;
        self.work - start - paid
    }

    /// Each effect may pair its atom with every other.
    fn lacks_credit_for(&self, action: &Action) -> bool {
        let effects: usize =
            action.outcomes.iter().map(|it| it.adds.len() + it.conditional.len()).sum();
        let atoms = self.table.atoms.len();
        (effects.min(atoms) * atoms) as u64 > LONG_VISIT + self.credit
    }

    pub fn is_over(&self) -> bool {
        self.is_fixpoint() || self.work > MAX_WORK
    }

    pub fn finish(self) -> Option<PairTable> {
        self.is_fixpoint().then_some(self.table)
    }

    fn is_fixpoint(&self) -> bool {
        self.clock - self.last_change >= self.order.len() as u64
    }

    /// Whether anything that the action reads may have changed since its last visit.
    fn is_stale(&self, action: &Action) -> bool {
        let atoms = &action.precondition.atoms;
        let changed = |atom: &AtomId| self.row_changed[self.table.slots[atom.index()] as usize];
        atoms.is_empty()
            || atoms.iter().any(|atom| changed(atom) >= self.visited[self.position])
            || action.outcomes.iter().any(|outcome| !outcome.conditional.is_empty())
    }

    fn visit(&mut self, task: &Task, action: &Action) {
        let mut possible = std::mem::take(&mut self.possible);
        possible.words_mut().copy_from_slice(self.table.reached.words());
        if self.narrow(&mut possible, &action.precondition.atoms) {
            for outcome in &action.outcomes {
                if outcome.conditional.is_empty() {
                    let adds = outcome.adds.iter().copied();
                    self.fire(task, &possible, &outcome.adds, adds.clone(), adds);
                } else {
                    self.visit_conditional(task, action, outcome, &possible);
                }
            }
        }
        self.possible = possible;
    }

    /// Keeps in `possible` what can hold with all of `atoms`; false if those cannot hold together.
    fn narrow(&mut self, possible: &mut AtomBits, atoms: &[AtomId]) -> bool {
        atoms.iter().all(|&atom| {
            let slot = AtomId(self.table.slots[atom.index()]);
            let fits = possible.contains(slot);
            if fits {
                self.work += 4 + self.table.width as u64 / 3;
                let row = self.table.row(slot);
                possible.words_mut().iter_mut().zip(row).for_each(|(word, with)| *word &= with);
            }
            fits
        })
    }

    fn visit_conditional(
        &mut self,
        task: &Task,
        action: &Action,
        outcome: &Outcome,
        possible: &AtomBits,
    ) {
        let always = Condition::always();
        let mut clusters = vec![(&always, outcome.adds.to_vec())];
        let mut cluster_of = FxHashMap::default();
        for effect in &outcome.conditional {
            let index = *cluster_of.entry(&effect.condition).or_insert_with(|| {
                clusters.push((&effect.condition, Vec::new()));
                clusters.len() - 1
            });
            clusters[index].1.push(effect.atom);
        }
        for (condition, adds) in &clusters {
            self.work += 100 + 10 * outcome.conditional.len() as u64;
            let mut possible = possible.clone();
            if !self.narrow(&mut possible, &condition.atoms) {
                continue;
            }
            let is_known =
                |atom| action.precondition.atoms.contains(atom) || condition.atoms.contains(atom);
            let sure = clusters.iter().filter(|(other, _)| {
                other == condition || other.is_plain() && other.atoms.iter().all(is_known)
            });
            let is_possible =
                |atom: &AtomId| possible.contains(AtomId(self.table.slots[atom.index()]));
            let maybe = clusters.iter().filter(|(other, _)| other.atoms.iter().all(is_possible));
            let maybe: Vec<AtomId> = maybe.flat_map(|(_, adds)| adds).copied().collect();
            self.fire(
                task,
                &possible,
                adds,
                sure.flat_map(|(_, adds)| adds).copied(),
                maybe.into_iter(),
            );
        }
    }

    /// Pairs each of `adds` with what may hold afterwards: what was `possible` and is not
    /// overwritten by one of `sure`, and all of `maybe`.
    fn fire(
        &mut self,
        task: &Task,
        possible: &AtomBits,
        adds: &[AtomId],
        sure: impl Iterator<Item = AtomId>,
        maybe: impl Iterator<Item = AtomId>,
    ) {
        let mut after = std::mem::take(&mut self.after);
        after.words_mut().copy_from_slice(possible.words());
        let overwritten = sure.map(|atom| self.variable_slots(task, atom));
        overwritten.filter(|slots| !slots.is_empty()).for_each(|slots| after.remove_range(slots));
        maybe.filter_map(|atom| self.table.slot(atom)).for_each(|slot| after.insert(slot));
        for &atom in adds {
            if let Some(slot) = self.table.slot(atom) {
                self.join(slot, &after, self.variable_slots(task, atom));
            }
        }
        self.after = after;
    }

    fn variable_slots(&self, task: &Task, atom: AtomId) -> Range<u32> {
        let atoms = task.variables.range(task.variables.of(atom));
        self.table.slots[atoms.start as usize]..self.table.slots[atoms.end as usize]
    }

    /// Pairs `slot` with all of `others` but the other values of its variable.
    fn join(&mut self, slot: AtomId, others: &AtomBits, variable: Range<u32>) {
        let PairTable { rows, width, reached, .. } = &mut self.table;
        self.work += 10 + *width as u64;
        reached.insert(slot);
        for (index, &word) in others.words().iter().enumerate() {
            let mut new = word & !rows[slot.index() * *width + index];
            while new != 0 {
                let other = index * 64 + new.trailing_zeros() as usize;
                new &= new - 1;
                if other == slot.index() || !variable.contains(&(other as u32)) {
                    rows[slot.index() * *width + index] |= 1 << (other % 64);
                    rows[other * *width + slot.index() / 64] |= 1 << (slot.0 % 64);
                    self.row_changed[other] = self.clock;
                    self.row_changed[slot.index()] = self.clock;
                    self.last_change = self.clock;
                    self.work += 3;
                }
            }
        }
    }
}
