//! Every way in which a call can fail, as text that is ready to show.

use std::ops::Range;

use super::render_all;
use crate::input::{self, Diagnostic, InputError, InputErrorKind, Severity, Source};
use crate::input::{TextPosition, TextRange};
use crate::solver::KeyError;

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

/// What an [`Error`] blames.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The task or the policy file is malformed, or past a stated limit.
    Invalid,
    /// The task uses a feature that Fondant does not have.
    Unsupported,
    /// A key in the options is malformed.
    Key,
    /// The policy file is well formed, but does not prove what it claims.
    Rejected,
}

impl Error {
    #[doc(hidden)]
    pub fn of_input(error: InputError, sources: &[Source]) -> Self {
        let kind = match error.kind {
            InputErrorKind::Invalid => ErrorKind::Invalid,
            InputErrorKind::Unsupported => ErrorKind::Unsupported,
        };
        let (errors, others): (Vec<_>, Vec<_>) =
            error.diagnostics.into_iter().partition(|found| found.severity == Severity::Error);
        let message = render_all(&errors, sources).join("\n");
        Self { kind, message, warnings: render_all(&others, sources) }
    }

    /// `name` says which key it is.
    #[doc(hidden)]
    pub fn of_key(error: KeyError, name: &str) -> Self {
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
