//! What the page's frame, its editor and the JavaScript package may ask.

use crate::api::Report;
use crate::input::{self, DeclaredName, Diagnostic, Source};
use crate::policy::{Concept, PolicyFormat};
use crate::session::TaskSummary;
use crate::solver::Status;

super::queries! {
    session |s| {
        status() -> Status = s.solver.status();
        report() -> Report = Report::of(&s.solver);
        proves_something() -> bool = Report::of(&s.solver).proves_something();
        task_summary() -> TaskSummary = s.task_summary();
        warnings() -> Vec<String> = s.warnings();
        export_policy(format: PolicyFormat) -> String = s.export_policy(format);
    }
    free {
        diagnose(sources: Vec<Source>) -> Vec<Diagnostic> = input::diagnose(&sources);
        declared_names(sources: Vec<Source>) -> Vec<DeclaredName> = input::declared_names(&sources);
        unstarted_report(solution: Concept) -> Report = Report::unstarted(solution);
        file_size_limit() -> u64 = input::limits::FILE_SIZE.most;
    }
}
