//! Reasoning on ground conditions, as far as it saves effects. It holds in every reachable state.

use rustc_hash::FxHashMap;

use crate::task::{AtomId, Condition, DerivedId, Formula, Outcome, VariableId, Variables};

pub struct Logic<'a> {
    pub variables: &'a Variables,
    /// By atom: the proved mutex groups that have it.
    groups: Vec<Vec<usize>>,
}

/// Some atoms that hold, by the variables and the groups that they decide.
#[derive(Default)]
pub struct Known {
    variables: FxHashMap<VariableId, AtomId>,
    groups: FxHashMap<usize, AtomId>,
    derived: Option<(DerivedId, bool)>,
}

impl<'a> Logic<'a> {
    pub fn new(variables: &'a Variables, proved: &[Vec<AtomId>]) -> Self {
        let mut groups = vec![Vec::new(); variables.atom_count()];
        for (number, group) in proved.iter().enumerate() {
            group.iter().for_each(|atom| groups[atom.index()].push(number));
        }
        Self { variables, groups }
    }

    pub fn knowing(&self, atoms: &[AtomId]) -> Known {
        let mut known = Known::default();
        for &atom in atoms {
            known.variables.insert(self.variables.of(atom), atom);
            known.groups.extend(self.groups[atom.index()].iter().map(|&group| (group, atom)));
        }
        known
    }

    fn is_excluded(&self, atom: AtomId, known: &Known) -> bool {
        let by_groups = self.groups[atom.index()].iter().map(|group| known.groups.get(group));
        let holders = by_groups.chain([known.variables.get(&self.variables.of(atom))]);
        holders.flatten().any(|&holder| holder != atom)
    }

    /// The formula with what is known put in.
    pub fn given(&self, formula: &Formula, known: &Known) -> Formula {
        substitute(formula, &mut |leaf| match *leaf {
            Formula::Atom(atom) if self.is_excluded(atom, known) => Formula::FALSE,
            Formula::Atom(atom)
                if self.variables.rivals(atom).all(|rival| self.is_excluded(rival, known)) =>
            {
                Formula::TRUE
            }
            Formula::Derived(fact, truth) => match known.derived {
                Some((decided, value)) if decided == fact => Formula::Constant(value == truth),
                _ => leaf.clone(),
            },
            _ => leaf.clone(),
        })
    }

    /// The formula as a condition, which is plainly false if two of its atoms exclude each other.
    pub fn condition(&self, formula: Formula) -> Condition {
        let condition = Condition::from(formula);
        let known = self.knowing(&condition.atoms);
        let clashes = condition.atoms.iter().any(|&atom| self.is_excluded(atom, &known));
        if clashes { Formula::FALSE.into() } else { condition }
    }

    /// Whether the two are shown to agree before `fuel` runs out.
    pub fn agree(&self, this: &Formula, that: &Formula, fuel: &mut usize) -> bool {
        if this == that {
            return true;
        }
        let (mut first, mut leaves) = (None, 0);
        for formula in [this, that] {
            formula.for_each_leaf(&mut |leaf| {
                first.get_or_insert_with(|| leaf.clone());
                leaves += 1;
            });
        }
        let mut agree_if = |known: Known| {
            let Some(left) = fuel.checked_sub(leaves + 8) else { return false };
            *fuel = left;
            self.agree(&self.given(this, &known), &self.given(that, &known), fuel)
        };
        match first {
            Some(Formula::Atom(atom)) => {
                let mut values = self.variables.values(self.variables.of(atom));
                values.all(|value| agree_if(self.knowing(&[value])))
            }
            Some(Formula::Derived(fact, _)) => [true, false]
                .into_iter()
                .all(|value| agree_if(Known { derived: Some((fact, value)), ..Known::default() })),
            _ => false,
        }
    }

    /// Where the outcome leads to a state that meets the formula, which has no derived fact.
    pub fn regress(&self, formula: &Formula, outcome: &Outcome) -> Formula {
        substitute(formula, &mut |leaf| {
            let Formula::Atom(atom) = *leaf else { return leaf.clone() };
            let is_beside = |other| self.variables.of(other) == self.variables.of(atom);
            let added = outcome.adds.iter().find(|&&add| is_beside(add));
            let mut holds = added.map_or(leaf.clone(), |&add| Formula::Constant(add == atom));
            let writers = outcome.effects_on(self.variables.range(self.variables.of(atom)));
            for run in writers.chunk_by(|a, b| a.atom == b.atom) {
                let fires = Formula::or(run.iter().map(|effect| effect.condition.to_formula()));
                holds = if run[0].atom == atom {
                    Formula::or([holds, fires])
                } else {
                    Formula::and([holds, self.variables.negate(&fires)])
                };
            }
            holds
        })
    }
}

fn substitute(formula: &Formula, leaf: &mut dyn FnMut(&Formula) -> Formula) -> Formula {
    match formula {
        Formula::Constant(_) => formula.clone(),
        Formula::Atom(_) | Formula::Derived(..) => leaf(formula),
        Formula::And(parts) => Formula::and(parts.iter().map(|part| substitute(part, leaf))),
        Formula::Or(parts) => Formula::or(parts.iter().map(|part| substitute(part, leaf))),
    }
}

/// The number of its atoms and derived facts, and one.
pub fn size(formula: &Formula) -> usize {
    let mut size = 1;
    formula.for_each_leaf(&mut |_| size += 1);
    size
}
