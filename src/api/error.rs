//! Every way in which a call can fail, as text that is ready to show.

use std::ops::Range;

use super::render_all;
use crate::error_kind::ErrorKind;
use crate::input::{self, Diagnostic, InputError, Severity, Source};
use crate::input::{TextPosition, TextRange};
use crate::solver::{KeyError, StartError};

/// Why there is no answer. A fault in a text reads `NAME:LINE:COLUMN: error: cause`, with the line
/// under it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// What is at fault.
    pub kind: ErrorKind,
    /// The place and the cause of each fault.
    pub message: String,
    /// Warnings and notes about the task's text.
    pub warnings: Vec<String>,
}

impl Error {
    pub(super) fn of_start(error: StartError, sources: &[Source]) -> Self {
        match error {
            StartError::Input(error) => Self::of_input(error, sources),
            StartError::Key(error) => Self::of_key(error, "key"),
        }
    }

    pub(super) fn of_input(error: InputError, sources: &[Source]) -> Self {
        let (errors, others): (Vec<_>, Vec<_>) =
            error.diagnostics.into_iter().partition(|found| found.severity == Severity::Error);
        let message = render_all(&errors, sources).join("\n");
        Self { kind: error.kind, message, warnings: render_all(&others, sources) }
    }

    /// `name` says which key it is.
    pub(super) fn of_key(error: KeyError, name: &str) -> Self {
        Self::at(ErrorKind::Key, &Source::new(name, error.key), error.range, error.message)
    }

    /// A fault in these bytes of `source`.
    pub(super) fn at(
        kind: ErrorKind,
        source: &Source,
        bytes: Range<usize>,
        message: String,
    ) -> Self {
        let position = |offset: usize| {
            let before = source.text.get(..offset).unwrap_or(&source.text);
            let line = before.rsplit('\n').next().unwrap_or(before);
            TextPosition {
                line: before.matches('\n').count() as u32 + 1,
                column: line.chars().count() as u32 + 1,
                offset: before.encode_utf16().count() as u32,
            }
        };
        let range = TextRange { start: position(bytes.start), end: position(bytes.end) };
        let diagnostic =
            Diagnostic { severity: Severity::Error, source: 0, range, message, fix: None };
        let message = input::render(&diagnostic, std::slice::from_ref(source));
        Self { kind, message, warnings: Vec::new() }
    }
}
