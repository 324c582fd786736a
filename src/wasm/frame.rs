//! What the page's frame, its editor and the JavaScript package may ask.

use crate::api::Report;
use crate::input::{self, DeclaredName, Diagnostic, Source};
use crate::policy::{Concept, PolicyFormat};
use crate::session::TaskSummary;
use crate::session::fairness::{self, SchemaFairness};
use crate::solver::{EffortNote, Status};

super::queries! {
    session |s| {
        status() -> Status = s.solver.status();
        effort() -> EffortNote = s.solver.effort().note();
        report() -> Report = Report::of(&s.solver);
        proves_something() -> bool = Report::of(&s.solver).proves_something();
        task_summary() -> TaskSummary = s.task_summary();
        warnings() -> Vec<String> = s.warnings();
        export_policy(format: PolicyFormat) -> String = s.export_policy(format);
        fairness() -> Vec<SchemaFairness> = fairness::schemas(s.solver.task());
        with_fairness(schema: String, fair: bool) -> Option<Vec<Source>> =
            fairness::mark(s.solver.task(), &s.sources, &schema, fair);
    }
    free {
        diagnose(sources: Vec<Source>) -> Vec<Diagnostic> = input::diagnose(&sources);
        declared_names(sources: Vec<Source>) -> Vec<DeclaredName> = input::declared_names(&sources);
        unstarted_report(solution: Concept) -> Report = Report::unstarted(solution);
        file_size_limit() -> u64 = input::limits::FILE_SIZE.most;
    }
}
