//! A candidate while it is being built: atoms that come and go in stack order.

use super::context::Context;
use super::set::SkipCause;
use crate::task::{AtomBits, AtomId, Formula};

/// So many new atoms are first checked in one pass, and not pair by pair.
const MANY_ATOMS: usize = 256;

pub struct Draft {
    bits: AtomBits,
    atoms: Vec<AtomId>,
    /// How many of the atoms are known to violate no mutex.
    consistent: usize,
}

impl Draft {
    pub fn new(atom_count: usize) -> Self {
        Self { bits: AtomBits::new(atom_count), atoms: Vec::new(), consistent: 0 }
    }

    pub fn bits(&self) -> &AtomBits {
        &self.bits
    }

    /// In order of arrival.
    pub fn atoms(&self) -> &[AtomId] {
        &self.atoms
    }

    #[inline(always)]
    pub fn add(&mut self, atom: AtomId) {
        if !self.bits.contains(atom) {
            self.bits.insert(atom);
            self.atoms.push(atom);
        }
    }

    pub fn add_all(&mut self, atoms: &[AtomId]) {
        for &atom in atoms {
            self.add(atom);
        }
    }

    pub fn truncate(&mut self, length: usize) {
        self.atoms.drain(length..).for_each(|atom| self.bits.remove(atom));
        self.consistent = self.consistent.min(length);
    }

    pub fn replace(&mut self, atoms: &[AtomId]) {
        self.truncate(0);
        self.add_all(atoms);
    }

    /// Spares the atoms so far a check, as they are part of a set that passed one.
    pub fn trust(&mut self) {
        self.consistent = self.atoms.len();
    }

    /// Checks the atoms that came since the last check against all before them.
    #[inline]
    pub fn violation(&mut self, cx: &Context) -> Option<SkipCause> {
        if self.atoms.len() - self.consistent >= MANY_ATOMS {
            cx.spend(20 * self.atoms.len());
            if cx.mutexes.are_plainly_compatible(&self.atoms) {
                self.trust();
            }
        }
        let violation = cx.mutexes.violation_from(&self.atoms, self.consistent);
        let checked = if violation.is_some() { 1 } else { self.atoms.len() - self.consistent };
        cx.spend(5 + checked * (4 + 2 * self.atoms.len()));
        if violation.is_none() {
            self.trust();
        }
        violation.map(|(first, second)| SkipCause::Mutex { first, second })
    }

    /// Whether the atoms so far plainly imply `formula`.
    pub fn implies(&self, formula: &Formula) -> bool {
        match formula {
            Formula::Constant(value) => *value,
            Formula::Atom(atom) => self.bits.contains(*atom),
            Formula::Derived(..) => false,
            Formula::And(parts) => parts.iter().all(|part| self.implies(part)),
            Formula::Or(parts) => parts.iter().any(|part| self.implies(part)),
        }
    }
}
