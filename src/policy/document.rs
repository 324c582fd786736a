//! The text of a policy file, in any format, as one document.

use serde::Deserialize;
use serde_json::error::Category;

use super::automaton::Json;
use super::certificate::Certificate;
use super::concept::Concept;
use super::figures::Figures;
use super::phase::Phase;
use super::verdict::Verdict;
use super::verdicts::Verdicts;
use crate::task::AtomId;

/// The format that is written. Format 1 is the same, but has only the solution `strong`.
pub const FORMAT: u32 = 2;

/// Here an [`AtomId`] is a place in `atoms`. Other tools may add fields, except to the certificate.
/// These names mean the same in every format, so nothing that an executor may read is passed over.
#[derive(Clone, Debug, Deserialize)]
#[serde(expecting = "a policy file")]
pub struct Document {
    format: u32,
    solution: Option<Concept>,
    pub verdict: Verdict,
    possible: Option<Verdicts>,
    #[serde(default)]
    pub policy_complete: bool,
    chance: Option<f64>,
    #[serde(default)]
    chance_is_partial: bool,
    chance_bound: Option<f64>,
    cost: Option<f64>,
    cost_bound: Option<f64>,
    pub atoms: Vec<Box<str>>,
    strong: Vec<NamedInstruction>,
    #[serde(default)]
    cyclic: Vec<NamedInstruction>,
    weak: Vec<NamedInstruction>,
    pub automaton: Option<Json>,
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
        let document: Self = serde_json::from_str(text).map_err(|error| {
            // A later format may have another shape.
            let label = serde_json::from_str::<Label>(text).ok();
            let unknown = label.and_then(|label| check_format(label.format).err());
            unknown.unwrap_or_else(|| ReadError::of_json(text, &error))
        })?;
        check_format(document.format)?;
        if document.format == 1 && document.concept() != Concept::Strong {
            let message = "format 1 has only the solution `strong`; the others need format 2";
            return Err(ReadError { message: message.into(), offset: None });
        }
        document.check_numbers()?;
        Ok(document)
    }

    pub fn concept(&self) -> Concept {
        self.solution.unwrap_or(match (self.format, self.verdict) {
            (1, _) => Concept::Strong,
            (_, Verdict::Strong) => Concept::Best,
            _ => Concept::Cyclic,
        })
    }

    pub fn possible(&self) -> Verdicts {
        self.possible.unwrap_or_else(|| Verdicts::given(self.concept(), self.verdict))
    }

    pub fn figures(&self) -> Figures {
        let Self { chance, chance_is_partial, chance_bound, cost, cost_bound, .. } = *self;
        let chance_bound = chance_bound.unwrap_or(1.0);
        Figures { chance, chance_is_partial, chance_bound, cost, cost_bound }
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

#[derive(Deserialize)]
struct Label {
    format: u32,
}

fn check_format(format: u32) -> Result<(), ReadError> {
    if (1..=FORMAT).contains(&format) {
        return Ok(());
    }
    let message = format!("this file has format {format}; this release reads formats 1 and 2");
    Err(ReadError { message, offset: None })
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
        let cause = match error.classify() {
            Category::Eof if text.trim().is_empty() => "it is empty".into(),
            Category::Eof => "the text ends too soon".into(),
            Category::Data => describe_value(cause),
            Category::Syntax | Category::Io => describe_syntax(text, offset, cause).into(),
        };
        Self { message: format!("not a policy file: {cause}"), offset: Some(offset) }
    }
}

/// Why `text` stops being JSON at `offset`. `cause` is the JSON reader's own.
fn describe_syntax<'a>(text: &str, offset: usize, cause: &'a str) -> &'a str {
    let (before, rest) = text.split_at(offset);
    let is_at = |marks: &[&str]| marks.iter().any(|mark| rest.starts_with(mark));
    match cause {
        _ if is_at(&["```", "~~~"]) => "this line is a Markdown fence; delete it",
        _ if is_at(&["'", "\u{2018}", "\u{201c}"]) => "JSON needs straight double quotes here",
        _ if is_at(&["//", "/*", "#", ";"]) && before.contains('{') => "JSON has no comments",
        _ if text.contains("\nIf holds:") => "this is PRP's text, and only JSON can be checked",
        _ if text.contains("digraph policy") => "this is DOT, and only JSON can be checked",
        _ if !before.contains('{') => "it is not JSON, which would start with `{`",
        "expected value" | "expected ident" => {
            "expected a number, a name in double quotes, a list, an object, `true` or `false`"
        }
        "key must be a string" => "the name of a field needs double quotes",
        "trailing characters" => "more text follows the closing `}`",
        "trailing comma" => "JSON allows no comma before a closing bracket",
        _ => cause,
    }
}

/// Serde's message about a wrong value, in the words of JSON and not of Rust.
fn describe_value(cause: &str) -> String {
    let plain = |words: &str| match words {
        "u32" => format!("a whole number from 0 to {}", u32::MAX),
        "f64" => "a number".into(),
        "sequence" | "a sequence" => "a list".into(),
        "a tuple of size 2" => "a list of two".into(),
        "a boolean" => "`true` or `false`".into(),
        "a string" => "a name in double quotes".into(),
        _ if words == "map" || words.starts_with("struct ") => "an object".into(),
        _ => {
            let kinds = ["integer ", "floating point ", "boolean ", "string "];
            kinds.iter().find_map(|kind| words.strip_prefix(kind)).unwrap_or(words).into()
        }
    };
    let Some((fault, wanted)) = cause.rsplit_once(", expected ") else { return cause.into() };
    let wanted = plain(wanted);
    let kinds = ["invalid type: ", "invalid value: ", "unknown variant "];
    if let Some(found) = kinds.iter().find_map(|kind| fault.strip_prefix(kind)) {
        return format!("expected {wanted}, found {}", plain(found));
    }
    match fault.strip_prefix("invalid length ") {
        Some(length) => format!("expected {wanted}, found a list of {length}"),
        None => cause.into(),
    }
}
