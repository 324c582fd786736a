//! The region of a state and the instruction to play there, from the run or else a second solver.
//!
//! The two solvers' ranks are never compared. In each phase the run's instructions all come before
//! the second solver's. An instruction leads to a lower one of its own solver, and what either solver
//! learns later only lowers a state's place, so a play that mixes them still descends. A state
//! is played by the instructions of its region. While that is sought, what is proved so far may serve.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::standing::{Standing, badness};
use super::survey::Survey;
use crate::policy::{ByPhase, Concept, Phase, Verdict};
use crate::solver::{Options, SetId, SetView, Solver, Step};
use crate::sorting::CompactSort;
use crate::task::{State, Task};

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
    scans: Scans,
}

/// For the run and for the second solver: how many sets were tested, and the lowest that held.
type Scans = ByPhase<[(usize, Option<SetId>); 2]>;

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
    /// The states that are played by what is proved so far.
    open: FxHashSet<State>,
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
        if oracle.known.len() * (task.initial.words().len() + 20) > MOST_WORDS {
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
            open: FxHashSet::default(),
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
        covers.compact_sort_by_key(|cover| (cover.extra, cover.rank));
        covers
    }

    pub fn standing(&mut self, state: &State) -> Standing {
        if self.task.at(state).is_goal() {
            return Standing { goal: true, rank: Some(0), ..Standing::of(Verdict::Strong) };
        }
        if self.sets_left == 0 && !self.oracle.known.contains_key(state) {
            self.pending = true;
            return Standing::of(Verdict::Unknown);
        }
        if !self.settle(state) {
            self.pending = true;
            return self.so_far(state).unwrap_or(Standing::of(Verdict::Unknown));
        }
        let entry = self.oracle.known.get_mut(state).expect("the state is settled");
        let (region, mut scans) = (entry.region, std::mem::take(&mut entry.scans));
        let standing = self.instruct(state, region, &mut scans);
        self.oracle.known.entry(state.clone()).and_modify(|entry| entry.scans = scans);
        standing
    }

    /// A cyclic instruction loses nothing, so it is played while a strong one is sought. A weak one
    /// may lose, and is played only for a run that has not come to its own verdict.
    fn so_far(&mut self, state: &State) -> Option<Standing> {
        let status = self.run.status();
        let worst = self.solvers().filter_map(|(solver, _)| solver.possible(state).worst());
        let region = worst.min_by_key(|&region| badness(region))?;
        let is_played = match region {
            Verdict::Weak => {
                status.solution != Concept::Strong && status.verdict == Verdict::Unknown
            }
            _ => region == Verdict::Cyclic,
        };
        is_played.then(|| {
            self.open.insert(state.clone());
            Standing { open: true, ..self.instruct(state, region, &mut Scans::default()) }
        })
    }

    /// The phases whose instructions are played in a region, in the order of play.
    pub fn phases_of(&self, region: Verdict) -> &'static [Phase] {
        match (region, self.run.status().solution) {
            // The strong phase may have helped.
            (Verdict::Cyclic, Concept::Cyclic) => &[Phase::Strong, Phase::Cyclic],
            (Verdict::Strong, _) => &[Phase::Strong],
            (Verdict::Cyclic, _) => &[Phase::Cyclic],
            (Verdict::Weak, _) => &[Phase::Weak],
            (Verdict::Losing | Verdict::Unknown, _) => &[],
        }
    }

    /// Finds the instruction that fires, among the sets that `scans` has not yet tested.
    fn instruct(&mut self, state: &State, region: Verdict, scans: &mut Scans) -> Standing {
        let phases = self.phases_of(region);
        let solvers = [Some(self.run), self.oracle.second.as_ref().map(|second| &second.solver)];
        for &phase in phases {
            for (index, solver) in solvers.into_iter().flatten().enumerate() {
                let (tested, lowest) = &mut scans[phase][index];
                let fresh = &solver.proved(phase)[*tested..];
                self.sets_left = self.sets_left.saturating_sub(fresh.len());
                *tested += fresh.len();
                let holding =
                    fresh.iter().filter(|&&set| state.contains_all(solver.set(set).atoms));
                *lowest = lowest.iter().chain(holding).copied().min_by_key(|&set| solver.rank(set));
                if let Some(set) = *lowest {
                    let SetView { action, depth, .. } = solver.set(set);
                    let (phase, rank, extra) = (Some(phase), solver.rank(set), index > 0);
                    return Standing { phase, rank, extra, action, depth, ..Standing::of(region) };
                }
            }
        }
        assert!(phases.is_empty(), "a solver that knows a state to be winning covers it");
        Standing::of(region)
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

    /// Whether one of these states, all of which were looked up, has nothing proved of it yet.
    pub fn waits_for<'s>(&self, mut states: impl Iterator<Item = &'s State>) -> bool {
        let is_known = |state| self.oracle.known.contains_key(state) || self.open.contains(state);
        self.pending && states.any(|state| !is_known(state) && !self.task.at(state).is_goal())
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
        let solution = Some(run.status().solution);
        let options = Options { verdict_only: true, solution, ..Options::default() };
        let solver =
            Solver::new(run.task().clone(), &options).expect("the planner's own keys parse");
        Self { solver, question: None }
    }
}
