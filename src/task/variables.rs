//! The atoms of a task, grouped into variables.

use std::ops::Range;

use super::{AtomId, Formula, Name, VariableId};

/// A SAS+ variable has its values as atoms. A PDDL fact is a variable of two: `(p)`, `(not (p))`.
/// The atoms of a variable are consecutive.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Variables {
    names: Vec<Name>,
    owners: Vec<VariableId>,
    ranges: Vec<Range<u32>>,
}

impl Variables {
    /// Adds a variable with at least one value, and returns its first atom.
    /// Names are in lower case, and no two atoms of a task share one.
    pub fn push(&mut self, names: impl IntoIterator<Item = impl Into<Name>>) -> AtomId {
        let first = AtomId::new(self.names.len());
        self.names.extend(names.into_iter().map(Into::into));
        assert!(self.names.len() > first.index(), "a variable has a value");
        self.owners.resize(self.names.len(), VariableId::new(self.ranges.len()));
        self.ranges.push(first.0..AtomId::new(self.names.len()).0);
        first
    }

    pub fn count(&self) -> usize {
        self.ranges.len()
    }

    pub fn atom_count(&self) -> usize {
        self.names.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = VariableId> + use<> {
        (0..self.count()).map(VariableId::new)
    }

    pub fn atoms(&self) -> impl Iterator<Item = AtomId> + use<> {
        (0..self.atom_count()).map(AtomId::new)
    }

    pub fn name(&self, atom: AtomId) -> &Name {
        &self.names[atom.index()]
    }

    #[inline]
    pub fn of(&self, atom: AtomId) -> VariableId {
        self.owners[atom.index()]
    }

    #[inline]
    pub fn range(&self, variable: VariableId) -> Range<u32> {
        self.ranges[variable.index()].clone()
    }

    pub fn values(&self, variable: VariableId) -> impl Iterator<Item = AtomId> + use<> {
        self.range(variable).map(AtomId)
    }

    /// The other values of the atom's variable.
    pub fn rivals(&self, atom: AtomId) -> impl Iterator<Item = AtomId> + use<> {
        self.values(self.of(atom)).filter(move |&other| other != atom)
    }

    /// The formula that holds exactly where `formula` does not.
    pub fn negate(&self, formula: &Formula) -> Formula {
        match formula {
            Formula::Constant(value) => Formula::Constant(!value),
            Formula::Atom(atom) => Formula::or(self.rivals(*atom).map(Formula::Atom)),
            Formula::Derived(fact, value) => Formula::Derived(*fact, !value),
            Formula::And(parts) => Formula::or(parts.iter().map(|part| self.negate(part))),
            Formula::Or(parts) => Formula::and(parts.iter().map(|part| self.negate(part))),
        }
    }
}
