//! What a reader has to say about a place in a text, as plain data.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// There is no task.
    Error,
    /// The text is sloppy or incomplete, and the message says how it was read.
    Warning,
    /// The text is fine, and there is something to know about it.
    Note,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TextPosition {
    /// From 1.
    pub line: u32,
    /// From 1, in characters.
    pub column: u32,
    /// From 0, in UTF-16 code units: an index into the text as a JavaScript string.
    pub offset: u32,
}

impl TextPosition {
    pub(super) const START: Self = Self { line: 1, column: 1, offset: 0 };
}

/// From `start` up to, and without, `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TextRange {
    pub start: TextPosition,
    pub end: TextPosition,
}

/// A range of one of the sources.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TextPlace {
    pub source: usize,
    pub range: TextRange,
}

/// A likely repair: put `replacement` in place of the diagnostic's range.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Fix {
    /// Such as "did you mean `ready`?".
    pub message: String,
    pub replacement: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Diagnostic {
    pub severity: Severity,
    /// An index into the sources that were read.
    pub source: usize,
    pub range: TextRange,
    pub message: String,
    pub fix: Option<Fix>,
}

impl Diagnostic {
    /// An error about a file as a whole.
    pub(super) fn of_file(message: String) -> Self {
        let range = TextRange { start: TextPosition::START, end: TextPosition::START };
        Self { severity: Severity::Error, source: 0, range, message, fix: None }
    }
}
