//! What the page's frame, its editor and the JavaScript package may ask.

use crate::api::Report;
use crate::input::{self, DeclaredName, Diagnostic, Source};
use crate::policy::{Concept, PolicyFormat};
use crate::session::bookmark::{self, FoundSet, NamedSet};
use crate::session::fairness::{self, SchemaFairness};
use crate::session::{TaskSummary, Worth};
use crate::solver::{EffortNote, SetId, Status};

super::queries! {
    session |s| {
        status() -> Status = s.solver.status();
        worth() -> Worth = s.worth();
        effort() -> EffortNote = s.solver.effort().note();
        report() -> Report = Report::of(&s.solver, &s.improver);
        proves_something() -> bool = Report::of(&s.solver, &s.improver).proves_something();
        task_summary() -> TaskSummary = s.task_summary();
        warnings() -> Vec<String> = s.warnings();
        export_policy(format: PolicyFormat) -> String = s.improver.policy(&s.solver).export(s.solver.task(), format)?;
        fairness() -> Vec<SchemaFairness> = fairness::schemas(s.solver.task());
        with_fairness(schema: String, fair: bool) -> Option<Vec<Source>> =
            fairness::mark(s.solver.task(), &s.sources, &schema, fair);

        order_digest(iterations: u32) -> Option<u32> = s.digests.digest(&s.solver, iterations);
        digests(from: u32) -> Vec<u32> = s.digests.following(&s.solver, from);
        name_set(set: SetId) -> Option<NamedSet> = bookmark::name_set(&s.solver, set);
        name_selection(at: u32) -> Option<NamedSet> = bookmark::name_selection(&s.solver, at);
        find_set(wanted: NamedSet, was: Option<SetId>) -> Option<FoundSet> =
            bookmark::find_set(&s.solver, &wanted, was);
    }
    free {
        diagnose(sources: Vec<Source>) -> Vec<Diagnostic> = input::diagnose(&sources);
        declared_names(sources: Vec<Source>) -> Vec<DeclaredName> = input::declared_names(&sources);
        unstarted_report(solution: Concept) -> Report = Report::unstarted(solution);
        known_format(format: PolicyFormat) -> PolicyFormat = format;
        file_size_limit() -> u64 = input::limits::FILE_SIZE.most;
    }
}
