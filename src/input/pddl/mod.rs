//! PDDL with `oneof`.

use super::report::{Finding, Report, Span};
use super::{DeclaredName, ReadOptions, Source};
use crate::task::Task;

pub(super) fn read(sources: &[Source], _: &ReadOptions, report: &mut Report) -> Option<Task> {
    diagnose(sources, report);
    None
}

pub(super) fn diagnose(_: &[Source], report: &mut Report) {
    report.add(Finding::unsupported(Span::new(0, 0..0), "PDDL files"));
}

pub(super) fn declared_names(_: &[Source]) -> Vec<DeclaredName> {
    Vec::new()
}
