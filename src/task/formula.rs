//! Ground conditions. Negation is pushed down to the atoms, so a formula only gains by more atoms.

use std::sync::Arc;

use super::{AtomId, DerivedId};

/// A ground formula in negation normal form. Cloning is cheap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Formula {
    Constant(bool),
    Atom(AtomId),
    /// The derived fact has this truth value.
    Derived(DerivedId, bool),
    And(Arc<[Formula]>),
    Or(Arc<[Formula]>),
}

impl Formula {
    pub const TRUE: Self = Self::Constant(true);
    pub const FALSE: Self = Self::Constant(false);

    /// The conjunction, flattened and with constants folded.
    pub fn and(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(parts, true)
    }

    /// The disjunction, flattened and with constants folded.
    pub fn or(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(parts, false)
    }

    fn join(parts: impl IntoIterator<Item = Self>, conjunction: bool) -> Self {
        let mut kept = Vec::new();
        for part in parts {
            match part {
                Self::Constant(value) if value == conjunction => {}
                Self::Constant(_) => return part,
                Self::And(inner) if conjunction => kept.extend_from_slice(&inner),
                Self::Or(inner) if !conjunction => kept.extend_from_slice(&inner),
                _ => kept.push(part),
            }
        }
        match kept.len() {
            0 => Self::Constant(conjunction),
            1 => kept.remove(0),
            _ if conjunction => Self::And(kept.into()),
            _ => Self::Or(kept.into()),
        }
    }

    /// The formulas of which this is the disjunction: itself, unless it is one or is false.
    pub fn disjuncts(&self) -> &[Self] {
        match self {
            Self::Constant(false) => &[],
            Self::Or(parts) => parts,
            other => std::slice::from_ref(other),
        }
    }

    /// Calls `visit` on each atom and derived fact, without entering the definitions of the latter.
    pub fn for_each_leaf(&self, visit: &mut impl FnMut(&Self)) {
        match self {
            Self::Constant(_) => {}
            Self::Atom(_) | Self::Derived(..) => visit(self),
            Self::And(parts) | Self::Or(parts) => {
                parts.iter().for_each(|part| part.for_each_leaf(visit));
            }
        }
    }
}

/// A formula split into the atoms that it plainly needs (the paper's `pre` or `G`) and the rest.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    /// Sorted, without repeats.
    pub atoms: Box<[AtomId]>,
    /// [`Formula::TRUE`] for a conjunction of atoms.
    pub rest: Formula,
}

impl Condition {
    pub fn always() -> Self {
        Self::of_atoms(Vec::new())
    }

    pub fn of_atoms(mut atoms: Vec<AtomId>) -> Self {
        atoms.sort_unstable();
        atoms.dedup();
        Self { atoms: atoms.into(), rest: Formula::TRUE }
    }

    /// Whether this is a conjunction of atoms.
    #[inline]
    pub fn is_plain(&self) -> bool {
        matches!(self.rest, Formula::Constant(true))
    }

    pub fn is_always(&self) -> bool {
        self.atoms.is_empty() && self.is_plain()
    }

    pub fn to_formula(&self) -> Formula {
        let atoms = self.atoms.iter().map(|&atom| Formula::Atom(atom));
        Formula::and(atoms.chain([self.rest.clone()]))
    }
}

impl From<Formula> for Condition {
    fn from(formula: Formula) -> Self {
        let parts = match &formula {
            Formula::And(parts) => parts,
            other => std::slice::from_ref(other),
        };
        let (mut atoms, mut rest) = (Vec::new(), Vec::new());
        for part in parts {
            match part {
                Formula::Atom(atom) => atoms.push(*atom),
                other => rest.push(other.clone()),
            }
        }
        Self { rest: Formula::and(rest), ..Self::of_atoms(atoms) }
    }
}
