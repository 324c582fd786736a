//! Derived facts (axioms), and the order in which they are evaluated.

use super::{DerivedId, Formula, Name};
use crate::components::components;

/// A fact that holds where its body does. Recursion means the least fixpoint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DerivedFact {
    pub name: Name,
    pub body: Formula,
}

/// Facts that depend on each other, and otherwise only on earlier strata.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stratum {
    pub facts: Vec<DerivedId>,
    pub recursive: bool,
}

/// This fact depends on its own negation, so it has no meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NegativeCycle(pub DerivedId);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Axioms {
    facts: Vec<DerivedFact>,
    strata: Vec<Stratum>,
    stratum_of: Vec<u32>,
}

impl Axioms {
    pub fn new(facts: Vec<DerivedFact>) -> Result<Self, NegativeCycle> {
        let reads: Vec<Vec<(DerivedId, bool)>> = facts.iter().map(derived_leaves).collect();
        let components =
            components(facts.len(), &|fact, edge| Some(reads[fact].get(edge)?.0.index()));
        let components: Vec<Vec<_>> =
            components.iter().map(|it| it.iter().copied().map(DerivedId).collect()).collect();
        let mut stratum_of = vec![0; facts.len()];
        for (index, component) in components.iter().enumerate() {
            component.iter().for_each(|fact| stratum_of[fact.index()] = index as u32);
        }
        let mut strata = Vec::new();
        for component in components {
            let mut recursive = false;
            for fact in &component {
                for &(read, value) in &reads[fact.index()] {
                    let own_stratum = stratum_of[read.index()] == stratum_of[fact.index()];
                    if own_stratum && !value {
                        return Err(NegativeCycle(read));
                    }
                    recursive |= own_stratum;
                }
            }
            strata.push(Stratum { facts: component, recursive });
        }
        Ok(Self { facts, strata, stratum_of })
    }

    pub fn facts(&self) -> &[DerivedFact] {
        &self.facts
    }

    pub fn body(&self, fact: DerivedId) -> &Formula {
        &self.facts[fact.index()].body
    }

    /// In the order of evaluation.
    pub fn strata(&self) -> &[Stratum] {
        &self.strata
    }

    pub fn is_recursive(&self, fact: DerivedId) -> bool {
        self.strata[self.stratum_of[fact.index()] as usize].recursive
    }
}

fn derived_leaves(fact: &DerivedFact) -> Vec<(DerivedId, bool)> {
    let mut leaves = Vec::new();
    fact.body.for_each_leaf(&mut |leaf| {
        if let Formula::Derived(read, value) = leaf {
            leaves.push((*read, *value));
        }
    });
    leaves
}
