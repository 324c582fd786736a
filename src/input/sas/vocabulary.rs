//! The file's variables as atoms and derived facts, and its facts as formulas over those.

use rustc_hash::FxHashSet;

use super::file::{Assignment, Fact, File};
use super::names::atom_name;
use crate::input::limits;
use crate::input::report::{Finding, quote};
use crate::task::{
    AtomId, Axioms, Condition, DerivedFact, DerivedId, Effect, Formula, NegativeCycle, Outcome,
    Variables,
};

#[derive(Clone, Copy)]
enum Meaning {
    State { first: AtomId },
    Derived { fact: DerivedId, default: u32 },
}

pub struct Vocabulary {
    pub variables: Variables,
    /// By the file's variable numbers.
    meanings: Vec<Meaning>,
}

impl Vocabulary {
    pub fn new(file: &File) -> Self {
        let (mut variables, mut meanings) = (Variables::default(), Vec::new());
        let (mut taken, mut derived) = (FxHashSet::default(), 0);
        for (index, variable) in file.variables.iter().enumerate() {
            if variable.derived {
                let default = file.initial[index];
                meanings.push(Meaning::Derived { fact: DerivedId(derived), default });
                derived += 1;
                continue;
            }
            let names = variable.values.iter().enumerate().map(|(value, written)| {
                let mut name = atom_name(variable.name, written);
                let mut spares = (0..).map(|primes| "'".repeat(primes));
                while !taken.insert(name.clone()) {
                    name = format!("(= var{index} {value}{})", spares.next().unwrap_or_default());
                }
                name
            });
            meanings.push(Meaning::State { first: variables.push(names) });
        }
        Self { variables, meanings }
    }

    /// Nothing for a derived variable.
    pub fn atom(&self, fact: Fact) -> Option<AtomId> {
        match self.formula(fact) {
            Formula::Atom(atom) => Some(atom),
            _ => None,
        }
    }

    pub fn formula(&self, Fact { variable, value }: Fact) -> Formula {
        match self.meanings[variable as usize] {
            Meaning::State { first } => Formula::Atom(AtomId(first.0 + value)),
            Meaning::Derived { fact, default } => Formula::Derived(fact, value != default),
        }
    }

    pub fn conjunction(&self, facts: &[Fact]) -> Formula {
        Formula::and(facts.iter().map(|&fact| self.formula(fact)))
    }

    pub fn condition(&self, facts: &[Fact]) -> Condition {
        match facts.iter().map(|&fact| self.atom(fact)).collect() {
            Some(atoms) => Condition::of_atoms(atoms),
            None => self.conjunction(facts).into(),
        }
    }

    pub fn outcome(&self, effects: &[Assignment]) -> Outcome {
        let effects = effects.iter().filter_map(|effect| {
            let atom = self.atom(effect.fact)?;
            Some(Effect { condition: self.condition(&effect.conditions), atom })
        });
        Outcome::new(&self.variables, effects)
    }

    /// A derived fact stands for its variable's other value than the default. Translators also
    /// write rules for the default value, as a help to heuristics; those add nothing.
    pub fn axioms(&self, file: &File) -> Result<Axioms, Finding> {
        let variables = file.variables.iter().zip(&file.initial);
        let derived: Vec<_> = variables.filter(|(variable, _)| variable.derived).collect();
        let mut bodies = vec![Vec::new(); derived.len()];
        for rule in &file.rules {
            if let Formula::Derived(fact, true) = self.formula(rule.fact) {
                bodies[fact.index()].push(self.conjunction(&rule.conditions));
            }
        }
        let facts = derived.iter().zip(bodies).map(|(&(variable, &default), bodies)| {
            let value = variable.values.get(1 - default as usize).unwrap_or(&"true");
            DerivedFact { name: atom_name(variable.name, value).into(), body: Formula::or(bodies) }
        });
        let axioms = Axioms::new(facts.collect()).map_err(|NegativeCycle(fact)| {
            let (variable, _) = derived[fact.index()];
            let message = format!("{} is derived from its own negation", quote(variable.name));
            Finding::error(variable.span, message)
        })?;
        limits::check_derived_depth(&axioms).map_err(|past| past.at(derived[0].0.span))?;
        Ok(axioms)
    }
}
