//! The best bet: once a run has its verdict and a complete policy, this works out the policy's chance and
//! cost, and looks for a better one. The order is the best region, the greatest chance, the least cost.
//!
//! It is written as `async` functions only so that it can rest and go on. Like the solver, it counts
//! work, and is a pure function of the task and the options.

mod advisor;
mod best;
mod clock;
mod comparison;
mod envelope;
mod equations;
mod forecast;
mod instructions;
mod proposal;
mod search;
mod values;
mod widening;

use std::panic::AssertUnwindSafe;
use std::pin::Pin;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};

use clock::Clock;
pub use comparison::{Comparison, Contender, Score};
use envelope::Envelope;
pub use forecast::{Chance, Forecast, Forecasts};
use search::{Aim, Best, Search};

use crate::input::pauses::resume;
use crate::policy::{Figures, Phase, Policy, Verdict};
use crate::solver::{Optimize, Options, Solver, Strategy};
use crate::task::Task;

/// The fixed amounts of work: where the task gives its odds, and where they are only assumed.
const FULL_WORK: u64 = 100_000_000;
const BRIEF_WORK: u64 = 4_000_000;
/// If a sure policy is not to be improved, its cost gets this much, and a part of the run's work.
const LEAST_WORK: u64 = 150_000;
const PART_OF_RUN: u64 = 16;
/// The work of copying and indexing one atom of an instruction.
const ATOM_WORK: u64 = 25;

type Work = AssertUnwindSafe<Pin<Box<dyn Future<Output = ()> + Send>>>;

pub struct Improver {
    optimize: Option<Optimize>,
    is_wanted: bool,
    assumes_odds: bool,
    work: Option<Work>,
    best: Option<Arc<Mutex<Best>>>,
    done: Arc<AtomicU64>,
    work_factor: u64,
}

/// The work for each stage.
struct Budgets {
    measuring: u64,
    chance: u64,
    cost: u64,
}

impl Improver {
    pub fn new(task: &Task, options: &Options) -> Self {
        let by_default = (options.strategy != Strategy::Auto).then_some(Optimize::None);
        let optimize = options.optimize.or(by_default);
        Self {
            optimize,
            is_wanted: !options.verdict_only,
            assumes_odds: task.assumes_even_odds(),
            work: None,
            best: None,
            done: Arc::default(),
            work_factor: 1,
        }
    }

    /// For tests: work counts so many times, so that a small task takes many rounds, or is cut short.
    pub fn with_work_factor(self, work_factor: u64) -> Self {
        Self { work_factor, ..self }
    }

    /// Works for about half a millisecond on the policy of a run that is done. Returns whether there is more to do.
    pub fn step(&mut self, run: &Solver) -> bool {
        if self.best.is_none() && self.is_wanted && run.status().policy_complete {
            self.begin(run);
            return self.work.is_some();
        }
        self.work.take_if(|work| resume(work.0.as_mut()).is_some());
        self.work.is_some()
    }

    fn budgets(&self, run: &Solver) -> Budgets {
        let (task, status) = (run.task(), run.status());
        let has_odds = !self.assumes_odds && task.actions.iter().any(|it| it.odds.is_some());
        let fixed = if has_odds { FULL_WORK } else { BRIEF_WORK };
        // A weak policy's chance is worth more work where the odds are the task's own.
        let weak =
            if has_odds { fixed + status.work } else { fixed / 2 + status.work / PART_OF_RUN };
        let (measuring, chance, cost) = match (self.optimize, status.verdict) {
            (Some(Optimize::Cost), _) => (u64::MAX, u64::MAX, u64::MAX),
            (Some(Optimize::Chance), Verdict::Weak) => (u64::MAX, u64::MAX, BRIEF_WORK),
            (Some(Optimize::Chance), _) => (BRIEF_WORK, 0, BRIEF_WORK),
            (Some(Optimize::None), Verdict::Weak) => (weak, 0, 0),
            (Some(Optimize::None), _) if has_odds => (fixed, 0, 0),
            (Some(Optimize::None), _) => (LEAST_WORK + status.work / PART_OF_RUN, 0, 0),
            (None, Verdict::Weak) => (weak, 3 * fixed, fixed),
            (None, _) => (fixed / 2, 0, fixed),
        };
        Budgets { measuring, chance, cost }
    }

    fn begin(&mut self, run: &Solver) {
        let (status, budgets) = (run.status(), self.budgets(run));
        let best = Best { figures: Figures::of(status.possible), policy: None };
        let best = self.best.insert(Arc::new(Mutex::new(best))).clone();
        let sets = Phase::ALL.into_iter().flat_map(|phase| run.proved(phase));
        let setting_up =
            ATOM_WORK * sets.map(|&set| 4 + run.set(set).atoms.len() as u64).sum::<u64>();
        if status.verdict == Verdict::Losing
            || status.verdict != Verdict::Weak && setting_up > budgets.measuring
        {
            return;
        }
        let (envelope, lists) =
            (Envelope::new(run.task().clone(), status.solution), run.instructions());
        let mut search = Search::new(envelope, status.verdict, best, Clock::new(self.done.clone()));
        search.clock.work_factor = self.work_factor;
        self.work = Some(AssertUnwindSafe(Box::pin(async move {
            search.clock.allow(budgets.measuring);
            // A policy whose states are too many to walk is kept, since no other could be shown to be better.
            if let Ok(true) = search.measure(lists).await {
                for (aim, work) in [(Aim::Chance, budgets.chance), (Aim::Cost, budgets.cost)] {
                    search.clock.allow(work);
                    // When the work is spent, the best so far stands.
                    if work > 0 {
                        _ = search.improve(aim).await;
                    }
                }
            }
        })));
    }

    fn best(&self) -> Option<MutexGuard<'_, Best>> {
        Some(self.best.as_ref()?.lock().expect("nothing panics with it"))
    }

    pub fn assumes_odds(&self) -> bool {
        self.assumes_odds
    }

    pub fn work(&self) -> u64 {
        self.done.load(Ordering::Relaxed)
    }

    /// Whether it has begun, and has more to do.
    pub fn is_at_work(&self) -> bool {
        self.work.is_some()
    }

    /// Those of the best policy so far.
    pub fn figures(&self, run: &Solver) -> Figures {
        self.best().map_or_else(|| Figures::of(run.status().possible), |best| best.figures)
    }

    /// Reads the policy that it has found, if that is better than the run's.
    pub fn with_improved<T>(&self, read: impl FnOnce(&Policy) -> T) -> Option<T> {
        self.best()?.policy.as_deref().map(read)
    }

    /// The same policy, to keep.
    pub fn improved(&self) -> Option<Arc<Policy>> {
        self.best()?.policy.clone()
    }

    /// The best policy so far, with its figures.
    pub fn policy(&self, run: &Solver) -> Policy {
        let policy = self.with_improved(Policy::clone).unwrap_or_else(|| run.policy());
        Policy { figures: self.figures(run), ..policy }
    }

    /// For a strong task, an upper bound on the steps of that policy.
    pub fn steps(&self, run: &Solver) -> Option<u32> {
        let steps = run.status().steps?;
        // The ranks are the steps, and the last is the initial state's or covered by a lower one.
        Some(self.with_improved(|it| Some(it.strong.last()?.rank)).flatten().unwrap_or(steps))
    }
}
