//! From texts to a verdict and a policy.

use std::ops::ControlFlow;
use std::{fmt, io};

use super::{Error, Report, render_all};
use crate::explain::{self, Obstacles};
use crate::improve::Improver;
use crate::input::{self, Source};
use crate::policy::PolicyFormat;
use crate::solver::{self, Effort, Options, Solver, Step};
use crate::trace::file::Writer;

/// A task that is read, and ready to be solved step by step.
pub struct Prepared {
    inner: solver::Prepared,
    warnings: Vec<String>,
    options: Options,
}

impl Prepared {
    /// Warnings and notes about the text, each with its place.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Sets the solver up. [`Solution::step`] does the work.
    pub fn start(self) -> Solution {
        self.start_with(None)
    }

    /// The same run, which also keeps what [`Solution::write_trace`] needs.
    pub fn start_traced(self) -> Solution {
        self.start_with(Some(Writer::default()))
    }

    fn start_with(self, trace: Option<Writer>) -> Solution {
        let (Self { inner, warnings, options }, is_recorded) = (self, trace.is_some());
        let solver = inner.start(is_recorded);
        let improver = Improver::new(solver.task(), &options);
        Solution { solver, improver, warnings, goal: options.goal, trace }
    }
}

impl fmt::Debug for Prepared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prepared").field("warnings", &self.warnings).finish_non_exhaustive()
    }
}

/// A run, with all that it has proved so far.
pub struct Solution {
    solver: Solver,
    improver: Improver,
    warnings: Vec<String>,
    goal: Option<String>,
    trace: Option<Writer>,
}

impl Solution {
    /// Works for about a millisecond at most. Returns whether there may be more to do.
    pub fn step(&mut self) -> bool {
        self.solver.step() != Step::Done || self.improver.step(&self.solver)
    }

    /// Writes the lines that a traced run has gained since the last call. In a trace file they stand
    /// between [`trace_header`](crate::trace_header) and [`trace_end`](crate::trace_end).
    pub fn write_trace(&mut self, mut out: impl io::Write) -> io::Result<()> {
        self.trace.as_mut().map_or(Ok(()), |trace| trace.catch_up(&self.solver, &mut out))
    }

    /// From now on, charges time and memory to the ways in which the solver works. `meter` reads a
    /// clock in seconds, and the bytes in use. It changes no result.
    pub fn set_meter(&mut self, meter: fn() -> (f64, usize)) {
        self.solver.set_meter(Some(meter));
    }

    /// What the run is trying, and what the meter has charged to what.
    pub fn effort(&self) -> Effort {
        self.solver.effort().with_improving(self.is_improving())
    }

    /// Whether the search is over, and the steps now go into the policy's chance and cost.
    pub fn is_improving(&self) -> bool {
        self.improver.is_at_work()
    }

    /// Whether the task gives probabilities or costs of its own.
    pub fn has_odds(&self) -> bool {
        let mut odds = self.solver.task().actions.iter().filter_map(|it| it.odds.as_ref());
        odds.any(|odds| !odds.are_assumed)
    }

    /// The verdict, and the figures of the run.
    pub fn report(&self) -> Report {
        Report::of(&self.solver, &self.improver)
    }

    /// Warnings and notes about the text, each with its place.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Notes on why the goal never holds, and on actions that can never apply, each with its place.
    /// `sources` are those that were solved. An empty list does not mean that the goal is reachable.
    pub fn obstacles(&self, sources: &[Source]) -> Vec<String> {
        let sources = &input::with_goal(sources, self.goal.as_deref());
        let found =
            Obstacles::find(sources, self.solver.task(), &|it| self.solver.mutex(it).is_some());
        found.map_or_else(Vec::new, |found| explain::notes(&found, sources))
    }

    /// The policy as text. Where PRP's rules would play otherwise than the policy, there are none:
    /// the text is one line that says why.
    pub fn policy(&self, format: PolicyFormat) -> String {
        let text = self.improver.policy(&self.solver).export(self.solver.task(), format);
        text.unwrap_or_else(|refusal| format!("Error: {refusal}.\n"))
    }

    /// What [`Self::policy`] cannot express in this format. The text says so too.
    pub fn policy_omission(&self, format: PolicyFormat) -> Option<&'static str> {
        format.omission(self.solver.task())
    }

    /// [`Self::policy`], without holding the text in memory. Where that has no rules, this writes
    /// nothing and fails with [`io::ErrorKind::Unsupported`].
    pub fn write_policy(&self, format: PolicyFormat, out: impl io::Write) -> io::Result<()> {
        let mut out = io::BufWriter::new(out);
        self.improver.policy(&self.solver).write(self.solver.task(), format, &mut out)?;
        io::Write::flush(&mut out)
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solution").field("report", &self.report()).finish_non_exhaustive()
    }
}

/// Reads a task for a caller that owns the loop. [`solve`] is this, and then every step.
pub fn prepare(sources: &[Source], options: &Options) -> Result<Prepared, Error> {
    let prepared = solver::prepare(sources, options);
    let sources = &input::with_goal(sources, options.goal.as_deref());
    let inner = prepared.map_err(|error| Error::of_start(error, sources))?;
    Ok(Prepared {
        warnings: render_all(&inner.diagnostics, sources),
        options: options.clone(),
        inner,
    })
}

/// Solves one SAS+ text, or a PDDL domain and problem in any order and in one text or two.
/// A further text named `*.ltlf` is a temporal goal, as [`Options::goal`] is.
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
    let mut solution = prepare(sources, options)?.start();
    while progress(&solution.report()).is_continue() && solution.step() {}
    Ok(solution)
}
