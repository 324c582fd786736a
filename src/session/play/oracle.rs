//! The region of a state and the instruction to play there, from the run or else a second solver.
//!
//! The two solvers' ranks are never compared. In each phase the run's instructions all come before
//! the second solver's. An instruction leads to a lower one of its own solver, and what either solver
//! learns later only lowers a state's place, so a play that mixes them still descends. A weak
//! instruction is played only in a state that is proved not to be strong.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::survey::Survey;
use crate::policy::{Phase, Verdict};
use crate::solver::{Options, SetId, SetView, Solver, Step};
use crate::task::{ActionId, State, Task};

/// What one question may spend: the second solver's work, and sets tested against states.
const SLICE_WORK: u64 = 5_000_000;
const SLICE_SETS: usize = 1_000_000;
/// After so much work, a state that nobody asks about any more is given up for one that is.
const FIRST_PATIENCE: u64 = 500_000_000;
/// The size, in words, at which what is remembered of states is dropped.
const MOST_WORDS: usize = 4_000_000;

/// An answer as far as it is known.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Finding<T> {
    pub answer: T,
    /// Whether to ask again: some region in the answer is still being found out.
    pub pending: bool,
}

/// Where a state stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Standing {
    pub region: Verdict,
    pub goal: bool,
    /// Of the instruction that fires; 0 in a goal state.
    pub rank: Option<u32>,
    /// Whether that instruction is the second solver's, with a rank on a scale of its own.
    pub extra: bool,
    #[serde(skip)]
    pub(super) action: Option<ActionId>,
    #[serde(skip)]
    pub(super) depth: u32,
}

impl Standing {
    fn of(region: Verdict) -> Self {
        Self { region, goal: false, rank: None, extra: false, action: None, depth: 0 }
    }

    /// Lower is better for the agent. It falls along the policy's play.
    pub fn place(&self) -> (usize, bool, Option<u32>) {
        (badness(self.region), self.extra, self.rank)
    }
}

/// What is not known is better than losing, and worse than any win.
pub fn badness(region: Verdict) -> usize {
    let place = |region| Verdict::best_first().position(|known| known == region);
    place(region).map_or(2 * Phase::ALL.len() - 1, |place| 2 * place)
}

/// A set of either solver.
#[derive(Clone, Copy)]
pub struct Holding<'a> {
    pub id: SetId,
    pub set: SetView<'a>,
    pub rank: u32,
    pub extra: bool,
}

#[derive(Default)]
pub struct Oracle {
    second: Option<Second>,
    restarts: u32,
    known: FxHashMap<State, Entry>,
}

struct Second {
    solver: Solver,
    /// The state in question, and the work at which it was put.
    question: Option<(State, u64)>,
}

/// A state whose region is settled. It is `Unknown` only in a task that is not wholly grounded.
struct Entry {
    region: Verdict,
    /// For the run and for the second solver: how many sets were tested, and the lowest that held.
    scans: [(usize, Option<SetId>); 2],
}

/// One question's use of the oracle. States that are looked up first get the work first.
pub struct Inquiry<'a> {
    pub run: &'a Solver,
    pub task: &'a Task,
    pub survey: Option<&'a Survey>,
    oracle: &'a mut Oracle,
    work_left: u64,
    sets_left: usize,
    has_searched: bool,
    pending: bool,
}

impl<'a> Inquiry<'a> {
    pub fn conduct<T>(
        run: &'a Solver,
        oracle: &'a mut Oracle,
        survey: Option<&'a Survey>,
        may_search: bool,
        ask: impl FnOnce(&mut Self) -> T,
    ) -> Finding<T> {
        let task = &**run.task();
        if oracle.known.len() * (task.initial.words().len() + 12) > MOST_WORDS {
            oracle.known.clear();
        }
        let work_left = if may_search { SLICE_WORK } else { 0 };
        let mut inquiry = Self {
            run,
            task,
            survey: survey.filter(|survey| survey.is_of(run)),
            oracle,
            work_left,
            sets_left: SLICE_SETS,
            has_searched: false,
            pending: false,
        };
        let answer = ask(&mut inquiry);
        Finding { answer, pending: inquiry.pending }
    }

    /// The run, and then the second solver if there is one, each with whether it is the second.
    pub fn solvers(&self) -> impl Iterator<Item = (&Solver, bool)> {
        let second = self.oracle.second.as_ref().map(|second| (&second.solver, true));
        [(self.run, false)].into_iter().chain(second)
    }

    /// Every instruction of a phase that holds in `state`, in the order of play.
    pub fn covers(&self, phase: Phase, state: &State) -> Vec<Holding<'_>> {
        let mut covers = Vec::new();
        for (solver, extra) in self.solvers() {
            covers.extend(solver.proved(phase).iter().filter_map(|&id| {
                let set = solver.set(id);
                let holds = set.action.is_some() && state.contains_all(set.atoms);
                Some(Holding { id, set, rank: holds.then(|| solver.rank(id))??, extra })
            }));
        }
        covers.sort_by_key(|cover| (cover.extra, cover.rank));
        covers
    }

    pub fn standing(&mut self, state: &State) -> Standing {
        if self.task.at(state).is_goal() {
            return Standing { goal: true, rank: Some(0), ..Standing::of(Verdict::Strong) };
        }
        if self.sets_left == 0 && !self.oracle.known.contains_key(state) || !self.settle(state) {
            self.pending = true;
            return Standing::of(Verdict::Unknown);
        }
        let Oracle { known, second, .. } = &mut *self.oracle;
        let Entry { region, scans } = known.get_mut(state).expect("the state is settled");
        let Some(phase) = Phase::ALL.into_iter().find(|phase| phase.verdict() == *region) else {
            return Standing::of(*region);
        };
        let solvers = [Some(self.run), second.as_ref().map(|second| &second.solver)];
        for (index, solver) in solvers.into_iter().flatten().enumerate() {
            let (tested, lowest) = &mut scans[index];
            let fresh = &solver.proved(phase)[*tested..];
            self.sets_left = self.sets_left.saturating_sub(fresh.len());
            *tested += fresh.len();
            let holding = fresh.iter().filter(|&&set| state.contains_all(solver.set(set).atoms));
            *lowest = lowest.iter().chain(holding).copied().min_by_key(|&set| solver.rank(set));
            if let Some(set) = *lowest {
                let SetView { action, depth, .. } = solver.set(set);
                let (rank, extra) = (solver.rank(set), index > 0);
                return Standing { rank, extra, action, depth, ..Standing::of(*region) };
            }
        }
        unreachable!("a solver that knows a state to be winning covers it")
    }

    /// Leaves the second solver as it is for the rest of the question. Returns whether it has worked.
    pub fn stop_searching(&mut self) -> bool {
        self.work_left = 0;
        self.has_searched
    }

    /// Whether all that was looked up is known, and was before this question. If not, it is pending.
    pub fn confirm(&mut self) -> bool {
        self.pending |= self.has_searched;
        !self.pending
    }

    /// Whether one of these states, all of which were looked up, is still being found out.
    pub fn waits_for<'s>(&self, mut states: impl Iterator<Item = &'s State>) -> bool {
        self.pending
            && states.any(|s| !self.oracle.known.contains_key(s) && !self.task.at(s).is_goal())
    }

    /// Returns whether the state has an entry now.
    fn settle(&mut self, state: &State) -> bool {
        if self.oracle.known.contains_key(state) {
            return true;
        }
        self.sets_left = self.sets_left.saturating_sub(100 + state.words().len());
        let mut regions = self.solvers().map(|(solver, _)| solver.region(state));
        let region = regions.find(|&region| region != Verdict::Unknown);
        drop(regions);
        match region {
            Some(region) => self.oracle.enter(state.clone(), region),
            None => self.search(state),
        }
        self.oracle.known.contains_key(state)
    }

    fn search(&mut self, state: &State) {
        while self.work_left > 0 && !self.oracle.known.contains_key(state) {
            self.has_searched = true;
            self.oracle.give_up_all_but(state);
            let Second { solver, question } =
                self.oracle.second.get_or_insert_with(|| Second::new(self.run));
            let start = solver.status().work;
            if question.is_none() {
                solver.ask(state);
                *question = Some((state.clone(), start));
            }
            let step = solver.step();
            self.work_left = self.work_left.saturating_sub(solver.status().work - start + 1);
            if let Some((asked, _)) = question.take_if(|_| step == Step::Done) {
                let region = solver.region(&asked);
                self.oracle.enter(asked, region);
            }
        }
    }
}

impl Oracle {
    fn enter(&mut self, state: State, region: Verdict) {
        self.known.entry(state).or_insert(Entry { region, scans: Default::default() });
    }

    /// A solver cannot drop a question, so it is dropped itself. Patience doubles each time, so that
    /// two hard states cannot push each other out for ever.
    fn give_up_all_but(&mut self, wanted: &State) {
        let Some(Second { solver, question: Some((asked, since)) }) = &self.second else { return };
        if asked != wanted && (solver.status().work - since) >> self.restarts > FIRST_PATIENCE {
            *self = Self { restarts: self.restarts + 1, ..Self::default() };
        }
    }
}

impl Second {
    fn new(run: &Solver) -> Self {
        let options = Options { verdict_only: true, ..Options::default() };
        let solver =
            Solver::new(run.task().clone(), &options).expect("the planner's own keys parse");
        Self { solver, question: None }
    }
}
