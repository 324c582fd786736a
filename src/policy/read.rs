//! Reads a policy file in two steps: the text alone, and then its names against a task.

use rustc_hash::FxHashMap;
use serde::Deserialize;

use super::certificate::Certificate;
use super::induced::Policy;
use super::instruction::Instruction;
use super::json::FILE_FORMAT;
use super::phase::Phase;
use super::verdict::Verdict;
use crate::task::{ActionId, AtomId, Task};

/// A well-formed policy file. Nothing in it has been checked.
#[derive(Clone, Debug)]
pub struct PolicyFile(Document);

/// Here an [`AtomId`] is a place in `atoms`. Other tools may add fields, except to the certificate.
#[derive(Clone, Debug, Deserialize)]
#[serde(expecting = "a policy file")]
struct Document {
    format: u32,
    verdict: Verdict,
    #[serde(default)]
    policy_complete: bool,
    atoms: Vec<Box<str>>,
    strong: Vec<NamedInstruction>,
    weak: Vec<NamedInstruction>,
    #[serde(default)]
    certificate: Certificate,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(expecting = "an instruction")]
struct NamedInstruction {
    when: Box<[AtomId]>,
    action: Box<str>,
    /// Which of the actions of this name is meant, counting from 0.
    #[serde(default)]
    namesake: u32,
    rank: u32,
}

/// The text is not a policy file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    pub message: String,
    /// The byte at which the fault was found, if it lies in one place.
    pub offset: Option<usize>,
}

/// The file names something that the task does not have.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum UnknownName {
    #[error("the task has no atom {0}")]
    Atom(Box<str>),
    #[error("the task has no action {0}")]
    Action(Box<str>),
    #[error("the task has no namesake {number} of {name}: the last is {last}")]
    Namesake { name: Box<str>, number: u32, last: usize },
}

impl PolicyFile {
    pub fn parse(text: &str) -> Result<Self, ReadError> {
        let document: Document = serde_json::from_str(text).map_err(|error| {
            // A later format need not parse as this one, and its number is then the better news.
            #[derive(Deserialize)]
            struct Header {
                format: u32,
            }
            let header = serde_json::from_str::<Header>(text).ok();
            let unknown = header.and_then(|header| check_format(header.format).err());
            unknown.unwrap_or_else(|| ReadError::of_json(text, &error))
        })?;
        check_format(document.format)?;
        document.check_numbers()?;
        Ok(Self(document))
    }

    pub fn verdict(&self) -> Verdict {
        self.0.verdict
    }

    /// The policy in terms of `task`.
    pub fn bind(&self, task: &Task) -> Result<Policy, UnknownName> {
        let document = &self.0;
        let atoms_by_name: FxHashMap<&str, AtomId> =
            task.variables.atoms().map(|atom| (task.atom_name(atom), atom)).collect();
        let find_atom =
            |name: &str| atoms_by_name.get(name).ok_or_else(|| UnknownName::Atom(name.into()));
        let atoms: Vec<AtomId> =
            document.atoms.iter().map(|name| find_atom(name).copied()).collect::<Result<_, _>>()?;

        let played = document.strong.iter().chain(&document.weak);
        let mut actions_by_name: FxHashMap<&str, Vec<ActionId>> =
            played.map(|instruction| (&*instruction.action, Vec::new())).collect();
        for action in task.action_ids() {
            if let Some(namesakes) = actions_by_name.get_mut(&*task.action(action).name) {
                namesakes.push(action);
            }
        }

        let bind = |named: &NamedInstruction| {
            let action = named.choose(&actions_by_name[&*named.action])?;
            let mut when: Vec<_> = named.when.iter().map(|number| atoms[number.index()]).collect();
            when.sort_unstable();
            when.dedup();
            Ok(Instruction { when: when.into(), action, rank: named.rank })
        };
        Ok(Policy {
            verdict: document.verdict,
            complete: document.policy_complete,
            strong: document.strong.iter().map(bind).collect::<Result<_, _>>()?,
            weak: document.weak.iter().map(bind).collect::<Result<_, _>>()?,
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

fn check_format(format: u32) -> Result<(), ReadError> {
    if format == FILE_FORMAT {
        return Ok(());
    }
    let message = format!("this file has format {format}; this release reads format {FILE_FORMAT}");
    Err(ReadError { message, offset: None })
}

impl Document {
    fn check_numbers(&self) -> Result<(), ReadError> {
        let count = self.atoms.len();
        let is_stray = |number: &&AtomId| number.index() >= count;
        let stray = |place: &str, AtomId(number): AtomId| {
            let message = format!("{place} names atom {number}, but `atoms` has only {count}");
            Err(ReadError { message, offset: None })
        };
        for (phase, instructions) in Phase::ALL.into_iter().zip([&self.strong, &self.weak]) {
            for (index, instruction) in instructions.iter().enumerate() {
                if let Some(&number) = instruction.when.iter().find(is_stray) {
                    return stray(&format!("{phase}[{index}].when"), number);
                }
            }
        }
        self.certificate.atoms().find(is_stray).map_or(Ok(()), |&n| stray("the certificate", n))
    }
}

impl ReadError {
    fn of_json(text: &str, error: &serde_json::Error) -> Self {
        let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let line_start: usize = lines_before.map(str::len).sum();
        let mut offset = (line_start + error.column().saturating_sub(1)).min(text.len());
        while !text.is_char_boundary(offset) {
            offset -= 1;
        }
        let place = format!(" at line {} column {}", error.line(), error.column());
        let cause = error.to_string();
        let cause = cause.strip_suffix(&place).unwrap_or(&cause);
        let cause = if error.is_eof() { "the text ends too soon" } else { cause };
        Self { message: format!("not a policy file: {cause}"), offset: Some(offset) }
    }
}
