//! The trace file: JSON lines that hold a run's input, its options, and each of its iterations.
//!
//! A trace is opened by running the planner again and comparing the run with the lines. Where a
//! release selects otherwise than the one that wrote them, their selections are replayed. So a
//! trace speaks in names and iteration numbers only, and nothing in it can change a verdict.

mod header;
mod read;
mod script;
mod write;

use serde::{Deserialize, Serialize};

use crate::policy::Verdict;
pub use header::Header;
pub use read::{Reader, Selection};
pub use script::Script;
pub use write::{Writer, write_end};

/// The version that is written. It rises only if an older reader would misread the file.
const FORMAT: u32 = 3;

/// Why a text is not a trace that can be opened.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[error("line {line}: {message}")]
pub struct TraceError {
    /// From 1.
    pub line: u32,
    pub message: String,
}

impl TraceError {
    fn new(line: u32, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }

    fn damaged(line: u32, cause: &serde_json::Error) -> Self {
        // Each line is parsed alone, so the parser's own line number would mislead.
        let text = cause.to_string();
        let what = text.rsplit_once(" at line ").map_or(&*text, |(what, _)| what);
        match cause.column() {
            0 => Self::new(line, format!("the trace is damaged: {what}")),
            column => Self::new(line, format!("the trace is damaged at column {column}: {what}")),
        }
    }
}

/// The last line of a trace.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "TraceEnd"))]
pub struct End {
    /// `done`, or what ended the run before that: `time`, `memory` or `interrupt`.
    pub reason: String,
    pub verdict: Verdict,
}
