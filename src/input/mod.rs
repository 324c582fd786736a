//! Text to [`Task`]: decoding, diagnostics, and the readers of SAS+ and PDDL.

mod declared;
mod decoding;
mod diagnostic;
pub mod limits;
mod options;
mod outcomes;
mod pddl;
mod render;
mod report;
mod sas;
mod source;

use serde::Serialize;

use crate::task::Task;
pub use declared::{DeclaredName, NameKind};
pub use diagnostic::{Diagnostic, Fix, InputErrorKind, Severity, TextPosition, TextRange};
pub use options::{ReadOptions, Scope};
pub use render::render;
use report::{Finding, Report, Span};
pub use sas::write_sas;
pub use source::Source;

/// A task, with the warnings and notes about its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub task: Task,
    pub diagnostics: Vec<Diagnostic>,
}

/// Why there is no task.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[error("{}", .diagnostics.first().map_or("the input cannot be read", |first| &first.message))]
pub struct InputError {
    pub kind: InputErrorKind,
    /// The errors, of which there is at least one, and then the warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
}

impl From<Diagnostic> for InputError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { kind: InputErrorKind::Invalid, diagnostics: vec![diagnostic] }
    }
}

/// Reads one SAS+ text, or a PDDL domain and problem in any order and in one text or two.
pub fn read(sources: &[Source], options: &ReadOptions) -> Result<Reading, InputError> {
    let mut report = Report::default();
    let task = match format_of(sources) {
        Ok(Format::Sas(index)) => sas::read(index, &sources[index].text, options, &mut report),
        Ok(Format::Pddl) => pddl::read(sources, options, &mut report),
        Err(finding) => report.keep(Err(finding)),
    };
    let failure = report.failure();
    let diagnostics = report.into_diagnostics(sources);
    match (task, failure) {
        (Some(task), None) => Ok(Reading { task, diagnostics }),
        (_, kind) => Err(InputError { kind: kind.unwrap_or(InputErrorKind::Invalid), diagnostics }),
    }
}

/// What [`read`] has to say about the text, short of grounding it.
pub fn diagnose(sources: &[Source]) -> Vec<Diagnostic> {
    let mut report = Report::default();
    match format_of(sources) {
        Ok(Format::Sas(index)) => {
            sas::read(index, &sources[index].text, &ReadOptions::default(), &mut report);
        }
        Ok(Format::Pddl) => pddl::diagnose(sources, &mut report),
        Err(finding) => report.add(finding),
    }
    report.into_diagnostics(sources)
}

/// The names that PDDL text declares, even if it has errors. SAS+ refers to nothing by name.
pub fn declared_names(sources: &[Source]) -> Vec<DeclaredName> {
    match format_of(sources) {
        Ok(Format::Pddl) => pddl::declared_names(sources),
        _ => Vec::new(),
    }
}

enum Format {
    /// With the index of the one source that is not blank.
    Sas(usize),
    Pddl,
}

fn format_of(sources: &[Source]) -> Result<Format, Finding> {
    let mut written = Vec::new();
    for (index, Source { text, .. }) in sources.iter().enumerate() {
        limits::FILE_SIZE.check(text.len()).map_err(|past| past.at(Span::new(index, 0..0)))?;
        let Some(word) = source::words(text).next() else { continue };
        let span = Span::of(index, text, word);
        let is_sas = word.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("begin"));
        if !is_sas && !word.starts_with(['(', ';']) {
            let expected = "`(define` for PDDL or `begin_version` for SAS+";
            return Err(Finding::expected(span, expected, &report::quote(word)));
        }
        written.push((index, span, is_sas));
    }
    match (&written[..], written.iter().find(|(_, _, is_sas)| *is_sas)) {
        ([], _) => Err(Finding::error(
            Span::new(0, 0..0),
            "the input is empty: expected a PDDL domain and problem, or SAS+",
        )),
        (_, None) => Ok(Format::Pddl),
        ([_], Some(&(index, ..))) => Ok(Format::Sas(index)),
        (_, Some(&(_, span, _))) => {
            Err(Finding::error(span, "a SAS+ file is a whole task: give it without other files"))
        }
    }
}
