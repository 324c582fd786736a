//! The figures of a run's policy, beside those of a single plan and of another planner's policy.

use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use serde::Serialize;

use super::Improver;
use super::clock::{Clock, SLICE};
use super::envelope::{Envelope, telling_atoms};
use super::search::{Best, Search};
use crate::agent::{Provisional, successors};
use crate::input::pauses::{pause, resume};
use crate::policy::{
    ByPhase, Concept, Figures, Instruction, InstructionIndex, Phase, Verdict, Verdicts,
};
use crate::solver::{Options, Solver, Step, Strategy};
use crate::task::{State, Task};

/// For the other planner, and for measuring one policy.
const MOST_SOLVING: u64 = 3_000_000_000;
const MOST_MEASURING: u64 = 300_000_000;
/// The most atoms in the states of the single plan.
const MOST_PLAN_ATOMS: usize = 5_000_000;
const PAUSES_PER_CALL: usize = 8;

type Lists = ByPhase<Vec<Instruction>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Contender {
    /// The policy that the run writes.
    Own,
    /// Its luckiest play. In any state that is not on that, it gives up.
    Plan,
    /// That of the paper's planner, with the paper's verdicts.
    Paper,
    /// That of the default options, for a run whose own is the paper's.
    Default,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Score {
    pub contender: Contender,
    /// `None` if the policy was not found within the limits.
    pub figures: Option<Figures>,
}

#[derive(Default)]
pub struct Comparison {
    /// The work of the run and of its improver, when this began.
    since: Option<(u64, u64)>,
    scores: Rc<RefCell<Vec<Score>>>,
    work: Option<Pin<Box<dyn Future<Output = ()>>>>,
}

impl Comparison {
    /// Does a slice of the work, which begins anew if the run has gone on. Without room it ends.
    pub fn advance(
        &mut self,
        run: &Solver,
        options: &Options,
        improver: &Improver,
        has_room: bool,
    ) -> Provisional<Vec<Score>> {
        let now = Some((run.status().work, improver.work()));
        if std::mem::replace(&mut self.since, now) != now {
            self.begin(run, options, improver);
        }
        for _ in 0..PAUSES_PER_CALL {
            self.work.take_if(|work| resume(work.as_mut()).is_some() || !has_room);
        }
        Provisional { answer: self.scores.borrow().clone(), pending: self.work.is_some() }
    }

    fn begin(&mut self, run: &Solver, options: &Options, improver: &Improver) {
        let (task, concept) = (run.task().clone(), run.status().solution);
        let (lists, known) = (written(run, improver), improver.figures(run));
        let is_papers = (options.strategy, concept) == (Strategy::Paper, Concept::Strong)
            && improver.improved().is_none();
        let paper = Options {
            strategy: Strategy::Paper,
            solution: Some(Concept::Strong),
            ..Options::default()
        };
        let (rival, options) = if is_papers {
            (Contender::Default, Options::default())
        } else {
            (Contender::Paper, paper)
        };
        self.scores = Rc::default();
        let scores = self.scores.clone();
        let add = move |contender, figures| scores.borrow_mut().push(Score { contender, figures });
        self.work = Some(Box::pin(async move {
            add(Contender::Own, Some(measure(&task, concept, lists.clone(), known).await));
            let (unknown, mut figures) = (Figures::of(Verdicts::of(concept)), None);
            if let Some(plan) = single_plan(&task, &lists).await {
                figures = Some(measure(&task, concept, plan, unknown).await);
            }
            add(Contender::Plan, figures);
            add(rival, solve(&task, &options).await);
        }));
    }
}

fn written(run: &Solver, improver: &Improver) -> Lists {
    let improved =
        improver.with_improved(|it| ByPhase::new(|phase| it.instructions(phase).to_vec()));
    improved.unwrap_or_else(|| run.instructions())
}

/// Adds what is missing from the figures that are `known`. Play ends where no instruction holds.
async fn measure(task: &Arc<Task>, concept: Concept, lists: Lists, known: Figures) -> Figures {
    if known.cost.is_some() {
        return known;
    }
    let best = Arc::new(Mutex::new(Best { figures: known, policy: None }));
    let (envelope, clock) = (Envelope::new(task.clone(), concept), Clock::new(Arc::default()));
    let mut search = Search::new(envelope, Verdict::Weak, best, clock);
    search.clock.allow(MOST_MEASURING);
    _ = search.measure(lists).await;
    let found = search.figures;
    if found.cost.is_some() || found.chance > known.chance { found } else { known }
}

async fn solve(task: &Arc<Task>, options: &Options) -> Option<Figures> {
    let mut solver = Solver::new(task.clone(), options).expect("the planner's own keys parse");
    let mut rested = 0;
    while solver.step() != Step::Done {
        let work = Some(solver.status().work).filter(|&work| work < MOST_SOLVING)?;
        if work >= rested + SLICE {
            rested = work;
            pause().await;
        }
    }
    let (status, mut improver) = (solver.status(), Improver::new(task, options));
    status.policy_complete.then_some(())?;
    while improver.step(&solver) {
        pause().await;
    }
    Some(
        measure(task, status.solution, written(&solver, &improver), improver.figures(&solver))
            .await,
    )
}

/// One instruction for each state of the play in which every outcome is the first in the order of play.
async fn single_plan(task: &Task, lists: &Lists) -> Option<Lists> {
    let index = ByPhase::new(|phase| InstructionIndex::new(&lists[phase]));
    let fired = |state: &State| {
        let of = |phase: Phase| Some((phase, &lists[phase][index[phase].lowest(state)?]));
        Phase::ALL.into_iter().find_map(of).map(|(phase, own)| (phase, own.rank, own.action))
    };
    let (telling, mut plan) = (telling_atoms(task), Lists::default());
    let (mut state, mut atoms) = (task.initial.clone(), 0);
    while let Some((.., action)) = fired(&state).filter(|_| !task.at(&state).is_goal()) {
        let when: Box<[_]> = state.iter().filter(|&atom| telling.contains(atom)).collect();
        atoms = Some(atoms + when.len()).filter(|&atoms| atoms <= MOST_PLAN_ATOMS)?;
        plan[Phase::Weak].push(Instruction { when, action, rank: 1 });
        let next = successors(task, &task.at(&state), action).into_iter().map(|it| it.state);
        let place = |next: &State| {
            let own = fired(next);
            (!task.at(next).is_goal(), own.is_none(), own)
        };
        state = next.min_by_key(place)?;
        pause().await;
    }
    Some(plan)
}
