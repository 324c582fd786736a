//! The text of a policy file, in any format, as one document.

use std::fmt;

use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use super::certificate::{Certificate, MutexClaims, Refutation};
use super::concept::Concept;
use super::phase::Phase;
use super::verdict::Verdict;
use super::verdicts::Verdicts;
use crate::task::AtomId;

/// Here an [`AtomId`] is a place in `atoms`. Other tools may add fields, except to the certificate.
#[derive(Clone, Debug, Deserialize)]
#[serde(expecting = "a policy file")]
pub struct Document {
    format: u32,
    solution: Option<Concept>,
    pub verdict: Verdict,
    possible: Option<Verdicts>,
    #[serde(default)]
    pub policy_complete: bool,
    pub atoms: Vec<Box<str>>,
    strong: Vec<NamedInstruction>,
    #[serde(default)]
    cyclic: Vec<NamedInstruction>,
    weak: Vec<NamedInstruction>,
    pub automaton: Option<Value>,
    #[serde(default)]
    pub certificate: Certificate,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(expecting = "an instruction")]
pub struct NamedInstruction {
    pub when: Box<[AtomId]>,
    pub action: Box<str>,
    /// Which of the actions of this name is meant, counting from 0.
    #[serde(default)]
    pub namesake: u32,
    pub rank: u32,
}

/// The text is not a policy file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    pub message: String,
    /// The byte at which the fault was found, if it lies in one place.
    pub offset: Option<usize>,
}

impl Document {
    pub fn parse(text: &str) -> Result<Self, ReadError> {
        let document = match format_of(text) {
            None | Some(1) => serde_json::from_str::<FirstDocument>(text).map(Self::from),
            Some(2) => serde_json::from_str(text),
            Some(format) => return Err(ReadError::of_format(format)),
        };
        let document = document.map_err(|error| ReadError::of_json(text, &error))?;
        match (document.format, document.concept()) {
            (1, Concept::Strong) | (2, Concept::Cyclic | Concept::Best) => {}
            (2, Concept::Strong) => {
                let message = "in format 2 the solution is `cyclic` or `best`".to_owned();
                return Err(ReadError { message, offset: None });
            }
            (format, _) => return Err(ReadError::of_format(format)),
        }
        document.check_numbers()?;
        Ok(document)
    }

    pub fn concept(&self) -> Concept {
        let is_strong = self.verdict == Verdict::Strong;
        self.solution.unwrap_or(if is_strong { Concept::Best } else { Concept::Cyclic })
    }

    pub fn possible(&self) -> Verdicts {
        self.possible.unwrap_or_else(|| Verdicts::given(self.concept(), self.verdict))
    }

    pub fn instructions(&self, phase: Phase) -> &[NamedInstruction] {
        match phase {
            Phase::Strong => &self.strong,
            Phase::Cyclic => &self.cyclic,
            Phase::Weak => &self.weak,
        }
    }

    fn check_numbers(&self) -> Result<(), ReadError> {
        let count = self.atoms.len();
        let is_stray = |number: &&AtomId| number.index() >= count;
        let stray = |place: &str, AtomId(number): AtomId| {
            let message = format!("{place} names atom {number}, but `atoms` has only {count}");
            Err(ReadError { message, offset: None })
        };
        for phase in Phase::ALL {
            for (index, instruction) in self.instructions(phase).iter().enumerate() {
                if let Some(&number) = instruction.when.iter().find(is_stray) {
                    return stray(&format!("{phase}[{index}].when"), number);
                }
            }
        }
        self.certificate.atoms().find(is_stray).map_or(Ok(()), |&n| stray("the certificate", n))
    }
}

/// The file's `format`, read no further than that field, since the rest depends on it.
fn format_of(text: &str) -> Option<u32> {
    struct Finder<'a>(&'a mut Option<u32>);

    impl<'de> Visitor<'de> for Finder<'_> {
        type Value = ();

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a policy file")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
            while let Some(name) = fields.next_key::<String>()? {
                if name == "format" {
                    *self.0 = Some(fields.next_value()?);
                    break;
                }
                fields.next_value::<IgnoredAny>()?;
            }
            Ok(())
        }
    }

    let mut format = None;
    // To stop early is an error too. The full reading reports those that are real.
    let _ = serde_json::Deserializer::from_str(text).deserialize_map(Finder(&mut format));
    format
}

/// Format 1. What format 2 adds is another tool's field here, or a fault.
#[derive(Deserialize)]
#[serde(expecting = "a policy file")]
struct FirstDocument {
    format: u32,
    verdict: FirstVerdict,
    #[serde(default)]
    policy_complete: bool,
    atoms: Vec<Box<str>>,
    strong: Vec<NamedInstruction>,
    weak: Vec<NamedInstruction>,
    automaton: Option<Value>,
    #[serde(default)]
    certificate: FirstCertificate,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum FirstVerdict {
    Strong,
    Weak,
    Losing,
    Unknown,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "struct Certificate")]
struct FirstCertificate {
    mutexes: MutexClaims,
    not_strong: Refutation,
    not_weak: Refutation,
}

impl From<FirstDocument> for Document {
    fn from(first: FirstDocument) -> Self {
        let FirstCertificate { mutexes, not_strong, not_weak } = first.certificate;
        Self {
            format: first.format,
            solution: Some(Concept::Strong),
            verdict: match first.verdict {
                FirstVerdict::Strong => Verdict::Strong,
                FirstVerdict::Weak => Verdict::Weak,
                FirstVerdict::Losing => Verdict::Losing,
                FirstVerdict::Unknown => Verdict::Unknown,
            },
            possible: None,
            policy_complete: first.policy_complete,
            atoms: first.atoms,
            strong: first.strong,
            cyclic: Vec::new(),
            weak: first.weak,
            automaton: first.automaton,
            certificate: Certificate { mutexes, not_strong, not_cyclic: Vec::new(), not_weak },
        }
    }
}

impl ReadError {
    fn of_format(format: u32) -> Self {
        let message = format!("this file has format {format}; this release reads formats 1 and 2");
        Self { message, offset: None }
    }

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
