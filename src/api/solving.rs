//! From texts to a verdict and a policy.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::{fmt, io};

use serde::Serialize;

use super::{Error, render_all};
use crate::input::Source;
use crate::policy::{PolicyFormat, Verdict, Verdicts};
use crate::solver::{self, Options, Solver, Step};

/// Where a run stands. The same input and options always end in the same report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Report {
    /// What is proved of the initial state.
    pub verdict: Verdict,
    /// The verdicts that are not yet ruled out, best first.
    pub possible: Verdicts,
    /// Whether the policy is best-effort in every state that it can reach.
    pub policy_complete: bool,
    /// For a strong task, an upper bound on the steps to the goal. Under `layers` it is the least.
    pub steps: Option<u32>,
    /// How many sets were selected, in all phases.
    pub iterations: u32,
    /// The atoms of the ground task. A fact and its negation are two.
    pub atoms: u32,
    /// The actions of the ground task.
    pub actions: u32,
    /// The solver's own count of its effort, which does not depend on the machine.
    #[cfg_attr(feature = "typescript", ts(type = "number"))]
    pub work: u64,
}

impl Report {
    /// Before there is a task.
    #[doc(hidden)]
    pub const NOTHING: Self = Self {
        verdict: Verdict::Unknown,
        possible: Verdicts::TEMP,
        policy_complete: false,
        steps: None,
        iterations: 0,
        atoms: 0,
        actions: 0,
        work: 0,
    };

    #[doc(hidden)]
    pub fn of(solver: &Solver) -> Self {
        let (status, task) = (solver.status(), solver.task());
        Self {
            verdict: status.verdict,
            possible: status.possible,
            policy_complete: status.policy_complete,
            steps: status.steps,
            iterations: status.iterations,
            atoms: task.atom_count() as u32,
            actions: task.actions.len() as u32,
            work: status.work,
        }
    }
}

/// A run that ended, or was cancelled.
pub struct Solution {
    solver: Solver,
    warnings: Vec<String>,
}

impl Solution {
    /// The verdict, and the figures of the run.
    pub fn report(&self) -> Report {
        Report::of(&self.solver)
    }

    /// Warnings and notes about the text, each with its place.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The policy as text.
    pub fn policy(&self, format: PolicyFormat) -> String {
        self.solver.policy().export(self.solver.task(), format)
    }

    /// [`Self::policy`], without holding the text in memory.
    pub fn write_policy(&self, format: PolicyFormat, out: impl io::Write) -> io::Result<()> {
        let mut out = io::BufWriter::new(out);
        self.solver.policy().write(self.solver.task(), format, &mut out)?;
        io::Write::flush(&mut out)
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solution").field("report", &self.report()).finish_non_exhaustive()
    }
}

/// Solves one SAS+ text, or a PDDL domain and problem in any order and in one text or two.
pub fn solve(sources: &[Source], options: &Options) -> Result<Solution, Error> {
    solve_with_progress(sources, options, |_| ControlFlow::Continue(()))
}

/// [`solve`], with a call of `progress` before each step of the search; a step takes about a
/// millisecond at most. If that breaks, the solution has what was proved so far.
pub fn solve_with_progress(
    sources: &[Source],
    options: &Options,
    mut progress: impl FnMut(&Report) -> ControlFlow<()>,
) -> Result<Solution, Error> {
    let reading = solver::prepare(sources, options).map_err(|e| Error::of_input(e, sources))?;
    let warnings = render_all(&reading.diagnostics, sources);
    let mut solver =
        Solver::new(Arc::new(reading.task), options).map_err(|e| Error::of_key(e, "key"))?;
    while progress(&Report::of(&solver)).is_continue() && solver.step() != Step::Done {}
    Ok(Solution { solver, warnings })
}
