//! The verdict and the figures of a run.

use serde::Serialize;

use crate::improve::Improver;
use crate::policy::{Concept, Figures, Verdict, Verdicts};
use crate::solver::Solver;

/// Where a run stands. The same input and options always end in the same report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Report {
    /// What is proved of the initial state.
    pub verdict: Verdict,
    /// A sentence that must be shown with the verdict, if there is one: that a strong verdict from
    /// numbered SAS+ is about the outcomes in that file.
    pub caveat: Option<&'static str>,
    /// The verdicts that are not yet ruled out, best first.
    pub possible: Verdicts,
    /// The solution concept that the verdicts belong to.
    pub solution: Concept,
    /// Whether the policy is best-effort in every state that it can reach.
    pub policy_complete: bool,
    /// For a strong task, an upper bound on the steps to the goal. Under `layers` it is the least.
    pub steps: Option<u32>,
    /// The policy's chance and expected cost, and bounds on the best possible.
    #[serde(flatten)]
    pub figures: Figures,
    /// Whether the task leaves some probability open, so that options are taken to be equally likely.
    pub odds_assumed: bool,
    /// Whether the policy is a better one than that of the antichains.
    pub improved: bool,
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
    /// The report of a run whose task is not read yet.
    pub fn unstarted(solution: Concept) -> Self {
        Self {
            verdict: Verdict::Unknown,
            caveat: None,
            possible: Verdicts::of(solution),
            solution,
            policy_complete: false,
            steps: None,
            figures: Figures::of(Verdicts::of(solution)),
            odds_assumed: false,
            improved: false,
            iterations: 0,
            atoms: 0,
            actions: 0,
            work: 0,
        }
    }

    /// Whether some verdict is ruled out, so that the policy file proves something.
    pub fn proves_something(&self) -> bool {
        self.possible != Verdicts::of(self.solution)
    }

    pub(crate) fn of(solver: &Solver, improver: &Improver) -> Self {
        let (status, task) = (solver.status(), solver.task());
        Self {
            verdict: status.verdict,
            caveat: status.caveat,
            possible: status.possible,
            solution: status.solution,
            policy_complete: status.policy_complete,
            steps: improver.steps(solver),
            figures: improver.figures(solver),
            odds_assumed: improver.assumes_odds(),
            improved: improver.with_improved(|_| ()).is_some(),
            iterations: status.iterations,
            atoms: task.atom_count() as u32,
            actions: task.actions.len() as u32,
            work: status.work + improver.work(),
        }
    }
}
