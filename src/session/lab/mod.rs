//! What the laboratory asks of a run: where to pause it, how it went, and why.
//!
//! Every answer is `None` for a run that is not recorded, and for a set that the run does not
//! have, as may come from a link.

mod atoms;
mod breakpoints;
mod choosers;
mod keys;
mod series;
mod waste;
mod weighing;
mod why;

use std::ops::Range;

use serde::Serialize;

use super::bookmark::name_set;
use crate::policy::Verdict;
use crate::solver::record::Chooser;
use crate::solver::{Intervention, SetId, Solver, Status};
use crate::task::Name;
use crate::trace::file::{Reader, Script, TraceError};
pub use atoms::{AtomQuery, AtomRow, atom_table};
pub use breakpoints::{Breakpoint, BreakpointHit, BreakpointKind, Breakpoints};
pub use choosers::{Choosers, choosers};
pub use keys::{
    KeyCheck, KeyCompletions, KeyWeights, action_patterns, atom_patterns, check_key, complete_key,
    key_weights,
};
pub use series::{Plots, Series};
pub use waste::{Tally, Waste, WastedBy, waste, wasted_by};
pub use weighing::{PortableSet, Weighing, portable_selection, selected_at, weighing};
pub use why::{Why, why};

/// What it took to prove the verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ToVerdict {
    pub iterations: u32,
    /// If the run went on, this is counted to the end of the iteration that was under way.
    #[cfg_attr(feature = "typescript", ts(type = "number"))]
    pub work: u64,
}

#[derive(Default)]
pub struct Lab {
    pub breakpoints: Breakpoints,
    pub plots: Plots,
    /// The trace that this run replays.
    script: Option<Script>,
    /// The solver's work when the last iteration ended.
    work_at_boundary: Option<u64>,
    /// Noted by the first iteration that ends with the verdict proved.
    to_verdict: Option<ToVerdict>,
}

impl Lab {
    /// Called after every iteration. Returns whether a breakpoint was hit.
    pub fn after_iteration(&mut self, solver: &Solver) -> bool {
        let Status { verdict, iterations, work, .. } = solver.status();
        self.work_at_boundary = Some(work);
        // A verdict is drawn between selections, so the one that has just ended came after it.
        if verdict != Verdict::Unknown {
            self.to_verdict.get_or_insert(ToVerdict { iterations: iterations - 1, work });
        }
        self.breakpoints.check(solver)
    }

    /// `None` until the verdict is proved.
    pub fn to_verdict(&self, solver: &Solver) -> Option<ToVerdict> {
        let Status { verdict, iterations, work, .. } = solver.status();
        self.to_verdict.or((verdict != Verdict::Unknown).then_some(ToVerdict { iterations, work }))
    }

    /// Makes a choice in the live run, if that is sure to go as its replay would: the run must
    /// stand just before the choice's iteration. Otherwise the caller has to replay.
    pub fn steer(&self, solver: &mut Solver, choice: Intervention) -> bool {
        let status = solver.status();
        self.script.is_none()
            && self.work_at_boundary == Some(status.work)
            && choice.iteration() == status.iterations
            && solver.intervene(choice).is_ok()
    }

    /// Takes the next lines of the trace that this run replays.
    pub fn read_trace(&mut self, solver: &Solver, text: &str) -> Result<(), TraceError> {
        self.script.get_or_insert_with(|| Script::new(solver.task())).read(text)
    }

    pub fn follow_trace(&self, solver: &mut Solver, iterations: Range<u32>) {
        self.script.iter().for_each(|script| script.replay(solver, iterations.clone()));
    }

    /// For how many iterations the run has been that of its trace.
    pub fn trace_agreement(&self, solver: &Solver) -> Option<u32> {
        self.script.as_ref().map(|script| script.agreement(solver))
    }
}

/// Checks the next lines of a trace, before any run is given up for it.
pub fn check_trace(mut reader: Reader, text: &str) -> Result<Reader, TraceError> {
    reader.read(text, drop).map(|()| reader)
}

/// The choice that selects `set` at an iteration, in a form that outlives this release.
pub fn pick(solver: &Solver, set: SetId, iteration: u32) -> Option<Intervention> {
    Some(Intervention::Select { iteration, atoms: name_set(solver, set)?.atoms })
}

/// Those of these iterations that have ended without a pick by hand.
pub fn missed_picks(solver: &Solver, mut iterations: Vec<u32>) -> Vec<u32> {
    let history = solver.record().map_or(&[][..], |record| &record.iterations);
    iterations.retain(|&at| history.get(at as usize).is_some_and(|it| it.chooser != Chooser::Hand));
    iterations
}

/// The pattern for all the names that share this one's predicate or action schema.
fn family(name: &Name) -> String {
    let kept = usize::from(name.variable().is_some());
    if name.arguments().nth(kept).is_none() {
        return name.to_string();
    }
    let pattern = Name::new(name.head(), name.arguments().take(kept).chain(["*"]));
    if name.is_negated() { pattern.negation() } else { pattern }.to_string()
}
