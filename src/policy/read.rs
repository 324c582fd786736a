//! Reads a policy file in two steps: the text alone, and then its names against a task.

use rustc_hash::FxHashMap;

use super::automaton::{self, Mismatch};
use super::document::{Document, NamedInstruction, ReadError};
use super::induced::Policy;
use super::instruction::Instruction;
use super::namesakes::Namesakes;
use super::phase::Phase;
use super::verdicts::Verdicts;
use crate::task::{ActionId, AtomId, Task};

/// A well-formed policy file. Nothing in it has been checked.
#[derive(Clone, Debug)]
pub struct PolicyFile(Document);

/// The file names something that the task does not have.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum UnknownName {
    #[error("the task has no atom {0}")]
    Atom(Box<str>),
    #[error("the task has no action {0}")]
    Action(Box<str>),
    #[error("the task has no namesake {number} of {name}: the last is {last}")]
    Namesake { name: Box<str>, number: u32, last: usize },
    #[error(transparent)]
    Automaton(#[from] Mismatch),
}

impl PolicyFile {
    pub fn parse(text: &str) -> Result<Self, ReadError> {
        Document::parse(text).map(Self)
    }

    /// Whether it rules out the best verdict of its concept, which no instruction can show.
    pub fn needs_refutation(&self) -> bool {
        self.0.possible().best() != Verdicts::of(self.0.concept()).best()
    }

    /// The policy in terms of `task`.
    pub fn bind(&self, task: &Task) -> Result<Policy, UnknownName> {
        let document = &self.0;
        automaton::compare(task, document.automaton.as_ref())?;
        let atoms_by_name: FxHashMap<&str, AtomId> =
            task.variables.atoms().map(|atom| (task.atom_name(atom), atom)).collect();
        let find_atom =
            |name: &str| atoms_by_name.get(name).ok_or_else(|| UnknownName::Atom(name.into()));
        let atoms: Vec<AtomId> =
            document.atoms.iter().map(|name| find_atom(name).copied()).collect::<Result<_, _>>()?;

        let played = Phase::ALL.into_iter().flat_map(|phase| document.instructions(phase));
        let namesakes = Namesakes::new(task, played.map(|instruction| &*instruction.action));
        let bind = |named: &NamedInstruction| {
            let action = named.choose(namesakes.named(&named.action))?;
            let mut when: Vec<_> = named.when.iter().map(|number| atoms[number.index()]).collect();
            when.sort_unstable();
            when.dedup();
            Ok::<_, UnknownName>(Instruction { when: when.into(), action, rank: named.rank })
        };
        let list = |phase| document.instructions(phase).iter().map(bind).collect::<Result<_, _>>();
        Ok(Policy {
            concept: document.concept(),
            verdict: document.verdict,
            possible: document.possible(),
            complete: document.policy_complete,
            figures: document.figures(),
            strong: list(Phase::Strong)?,
            cyclic: list(Phase::Cyclic)?,
            weak: list(Phase::Weak)?,
            certificate: document.certificate.map_atoms(|number| atoms[number.index()]),
        })
    }
}

impl NamedInstruction {
    /// The one that is meant, of all actions with this name.
    fn choose(&self, namesakes: &[ActionId]) -> Result<ActionId, UnknownName> {
        namesakes.get(self.namesake as usize).copied().ok_or_else(|| {
            let (name, number) = (self.action.clone(), self.namesake);
            match namesakes.len().checked_sub(1) {
                None => UnknownName::Action(name),
                Some(last) => UnknownName::Namesake { name, number, last },
            }
        })
    }
}
