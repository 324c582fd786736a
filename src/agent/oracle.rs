//! The region of any reachable state and the instruction to play there: from the run, or else from a
//! second solver, which works for a slice with each question.
//!
//! Instructions come in *tiers*, whose ranks are never compared: those of an improved policy if there is
//! one, then in each phase the run's, and then the second solver's. An instruction leads to a lower one
//! of its own tier, and what either solver learns later only lowers a state's place, so a play that mixes
//! them still descends. A state is played by the instructions of its region. While that is sought, what
//! is proved so far may serve.

use std::sync::Arc;

use serde::Serialize;

use super::lengths::{Lengths, Span};
use super::moves::{MOST_MOVES, Trajectory, draw, successors};
use super::playbook::{Playbook, Rule};
use crate::graph::StateTable;
use crate::policy::{Concept, Phase, Policy, Verdict};
use crate::solver::{Options, SetId, Solver, Step};
use crate::sorting::CompactSort;
use crate::task::{ActionId, AtomId, State, Task};

/// What one question may spend: the second solver's work, sets tested against states, and the work
/// on the lengths of plays.
const SLICE_WORK: u64 = 5_000_000;
const SLICE_SETS: usize = 1_000_000;
const SLICE_LENGTHS: usize = 300_000;
/// After so much work, a state that nobody asks about any more is given up for one that is.
const FIRST_PATIENCE: u64 = 500_000_000;
/// Looking a step ahead follows so many outcomes, unless a state has a higher price than this.
const OUTCOMES_AHEAD: usize = 8;
const MOST_PRICE_AHEAD: usize = 2000;
/// The memory at which what is remembered of states is dropped.
const MOST_BYTES: u64 = 32 << 20;

/// An answer as far as it is known.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Provisional<T> {
    pub answer: T,
    /// Whether to ask again: some of the answer is still being found out.
    pub pending: bool,
}

/// The region of a state, and its place in the order of play.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Standing {
    pub region: Verdict,
    /// Whether `region` is only what is proved so far, and a better one is not ruled out.
    pub open: bool,
    pub goal: bool,
    /// Of the instruction that fires; 0 in a goal state.
    pub rank: Option<u32>,
    /// Of that instruction. Those of the policy that is written have 0.
    pub tier: u8,
    #[serde(skip)]
    pub rule: Option<Rule>,
    #[serde(skip)]
    is_improved: bool,
    /// Whether nothing is proved of it yet. In a partly grounded task, a region can also stay unknown.
    #[serde(skip)]
    pub is_awaited: bool,
}

impl Standing {
    const AWAITED: Self = Self { is_awaited: true, ..Self::of(Verdict::Unknown) };

    const fn of(region: Verdict) -> Self {
        let (open, goal, is_improved, is_awaited) = (false, false, false, false);
        Self { region, open, goal, rank: None, tier: 0, rule: None, is_improved, is_awaited }
    }

    pub fn action(&self) -> Option<ActionId> {
        Some(self.rule?.action)
    }

    /// Lower is better for the agent. It falls along the policy's play.
    pub fn place(&self) -> (usize, Option<(bool, Phase)>, u8, Option<u32>) {
        let list = self.rule.map(|rule| (!self.is_improved, rule.phase));
        (self.region.badness(), list, self.tier, self.rank)
    }
}

/// An instruction of any tier.
pub struct Holding<'a> {
    pub rule: Rule,
    pub when: &'a [AtomId],
    pub tier: u8,
    /// If it is the run's.
    pub set: Option<SetId>,
}

/// What has been found out about the states of one run.
#[derive(Default)]
pub struct Oracle {
    second: Option<Second>,
    restarts: u32,
    improved: Option<Playbook>,
    /// The run's, and the second solver's.
    books: [Playbook; 2],
    /// Of the states that the first tier has an instruction for, and of the others.
    lengths: [Option<Lengths>; 2],
    /// The states whose regions are settled.
    settled: Option<(StateTable, Vec<Settled>)>,
}

/// With the size of the books that gave its instruction, if that was looked up.
type Settled = (Standing, Option<usize>);

struct Second {
    solver: Solver,
    /// The state in question, and the work at which it was put.
    question: Option<(State, u64)>,
}

/// One question's use of the oracle. States that are looked up first get the work first.
pub struct Lookup<'a> {
    pub run: &'a Solver,
    pub task: &'a Task,
    oracle: &'a mut Oracle,
    work_left: u64,
    sets_left: usize,
    lengths_left: usize,
    has_searched: bool,
    pending: bool,
}

impl Oracle {
    /// The second solver works only if it `may_search`.
    pub fn ask<T>(
        &mut self,
        run: &Solver,
        may_search: bool,
        question: impl FnOnce(&mut Lookup) -> T,
    ) -> Provisional<T> {
        let mut lookup = Lookup::new(self, run, may_search);
        Provisional { answer: question(&mut lookup), pending: lookup.pending }
    }

    /// From now on it plays this policy wherever that has an instruction.
    pub fn adopt(&mut self, improved: Arc<Policy>) {
        self.improved = Some(Playbook::of_improved(improved));
        (self.lengths, self.settled) = Default::default();
    }

    pub fn is_improved(&self) -> bool {
        self.improved.is_some()
    }

    /// The run, and then the second solver if there is one, each with its instructions and their tier.
    fn solvers<'a>(
        &'a self,
        run: &'a Solver,
    ) -> impl Iterator<Item = (&'a Solver, &'a Playbook, u8)> {
        let solvers = [run].into_iter().chain(self.second.as_ref().map(|second| &second.solver));
        let tiers = u8::from(self.improved.is_some())..;
        solvers.zip(&self.books).zip(tiers).map(|((solver, book), tier)| (solver, book, tier))
    }

    /// The instruction of these phases that fires, and its tier.
    fn lowest(&self, run: &Solver, phases: &[Phase], state: &State) -> Option<(Rule, u8)> {
        let improved = |&phase| Some((self.improved.as_ref()?.lowest(run, phase, state)?, 0));
        let proved = |&phase| {
            let mut solvers = self.solvers(run);
            solvers
                .find_map(|(solver, book, tier)| Some((book.lowest(solver, phase, state)?, tier)))
        };
        phases.iter().find_map(improved).or_else(|| phases.iter().find_map(proved))
    }

    fn settled(&self, state: &State) -> Option<Settled> {
        let (states, standings) = self.settled.as_ref()?;
        Some(standings[states.find(state)? as usize])
    }

    fn settle(&mut self, state: &State, standing: Standing, size: Option<usize>) {
        let (states, standings) =
            self.settled.get_or_insert_with(|| (StateTable::relative_to(state), Vec::new()));
        let number = states.insert(state) as usize;
        standings.resize(states.count() as usize, (standing, size));
        standings[number] = (standing, size);
    }

    /// A solver cannot drop a question, so it is dropped itself. Patience doubles each time, so that
    /// two hard states cannot push each other out for ever.
    fn give_up_all_but(&mut self, wanted: &State) {
        let Some(Second { solver, question: Some((asked, since)) }) = &self.second else { return };
        if asked != wanted && (solver.status().work - since) >> self.restarts > FIRST_PATIENCE {
            (self.second, self.books[1], self.lengths[1], self.settled) = Default::default();
            self.restarts += 1;
        }
    }
}

impl<'a> Lookup<'a> {
    fn new(oracle: &'a mut Oracle, run: &'a Solver, may_search: bool) -> Self {
        oracle
            .settled
            .take_if(|(states, _)| states.bytes() + 64 * u64::from(states.count()) > MOST_BYTES);
        oracle.books[0].catch_up(run);
        oracle.books[0].index(run);
        if let Some(improved) = &mut oracle.improved {
            improved.index(run);
        }
        if let Some(second) = &oracle.second {
            oracle.books[1].index(&second.solver);
        }
        Self {
            run,
            task: run.task(),
            oracle,
            work_left: if may_search { SLICE_WORK } else { 0 },
            sets_left: SLICE_SETS,
            lengths_left: SLICE_LENGTHS,
            has_searched: false,
            pending: false,
        }
    }

    /// It changes whenever either solver has learnt an instruction, and so some state may be played otherwise.
    pub fn edition(&self) -> (u32, usize) {
        (self.oracle.restarts, self.oracle.books.iter().map(Playbook::size).sum())
    }

    /// Whether this question has no time for another state.
    pub fn is_spent(&self) -> bool {
        self.sets_left == 0
    }

    /// About the sets that could be tested in the time that it takes to look at one state.
    fn price(&self) -> usize {
        let books: usize =
            self.oracle.books.iter().chain(&self.oracle.improved).map(Playbook::price).sum();
        100 + books + self.task.initial.words().len() + 2 * self.task.axioms.facts().len()
    }

    pub fn standing(&mut self, state: &State) -> Standing {
        if self.task.at(state).is_goal() {
            return Standing { goal: true, rank: Some(0), ..Standing::of(Verdict::Strong) };
        }
        let size = |oracle: &Oracle| Some(oracle.books.iter().map(Playbook::size).sum());
        let region = match self.oracle.settled(state) {
            Some((standing, then)) if then == size(self.oracle) => return standing,
            _ if self.sets_left == 0 => {
                self.pending = true;
                return Standing::AWAITED;
            }
            Some((standing, _)) => Some(standing.region),
            None => self.find_region(state),
        };
        self.sets_left = self.sets_left.saturating_sub(self.price());
        let Some(region) = region else {
            self.pending = true;
            return self.so_far(state).unwrap_or(Standing::AWAITED);
        };
        let standing = self.instruct(state, region);
        self.oracle.settle(state, standing, size(self.oracle));
        standing
    }

    /// `None` if the work of this question is not enough.
    fn find_region(&mut self, state: &State) -> Option<Verdict> {
        let best = self.run.status().solution.phases()[0];
        if self.oracle.improved.as_ref().and_then(|it| it.lowest(self.run, best, state)).is_some() {
            return Some(best.verdict());
        }
        let regions = self.oracle.solvers(self.run).map(|(solver, ..)| solver.region(state));
        if let found @ Some(_) = { regions }.find(|&region| region != Verdict::Unknown) {
            return found;
        }
        while self.work_left > 0 {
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
            self.oracle.books[1].catch_up(solver);
            if let Some((asked, _)) = question.take_if(|_| step == Step::Done) {
                let region = solver.region(&asked);
                if asked == *state {
                    return Some(region);
                }
                self.oracle.settle(&asked, Standing::of(region), None);
            }
        }
        None
    }

    /// A cyclic instruction loses nothing, so it is played while a strong one is sought. A weak one
    /// may lose, and is played only for a run that has not come to its own verdict.
    fn so_far(&self, state: &State) -> Option<Standing> {
        let status = self.run.status();
        let worst =
            self.oracle.solvers(self.run).filter_map(|(solver, ..)| solver.possible(state).worst());
        let region = worst.min_by_key(|region| region.badness())?;
        let is_played = match region {
            Verdict::Weak => {
                status.solution != Concept::Strong && status.verdict == Verdict::Unknown
            }
            _ => region == Verdict::Cyclic,
        };
        is_played.then(|| Standing { open: true, ..self.instruct(state, region) })
    }

    /// The phases whose instructions are played in a region, in the order of play.
    fn phases_of(&self, region: Verdict) -> &'static [Phase] {
        match (region, self.run.status().solution) {
            // The strong phase may have helped.
            (Verdict::Cyclic, Concept::Cyclic) => &[Phase::Strong, Phase::Cyclic],
            (Verdict::Strong, _) => &[Phase::Strong],
            (Verdict::Cyclic, _) => &[Phase::Cyclic],
            (Verdict::Weak, _) => &[Phase::Weak],
            (Verdict::Losing | Verdict::Unknown, _) => &[],
        }
    }

    fn instruct(&self, state: &State, region: Verdict) -> Standing {
        let phases = self.phases_of(region);
        let found = self.oracle.lowest(self.run, phases, state);
        assert!(found.is_some() || phases.is_empty(), "a solver covers what it knows to win");
        let (rule, tier) = (found.map(|it| it.0), found.map_or(0, |it| it.1));
        let is_improved = rule.is_some() && tier == 0 && self.oracle.improved.is_some();
        Standing {
            rule,
            rank: rule.map(|rule| rule.rank),
            tier,
            is_improved,
            ..Standing::of(region)
        }
    }

    /// The instructions that hold in a state that is no goal, in the order of play: the improved
    /// policy's if one of them fires, and else the solvers'. Those of the worse regions are among
    /// them, and are not played.
    pub fn holding(&self, state: &State, standing: Standing) -> Vec<Holding<'_>> {
        let Some(&first) = self.phases_of(standing.region).first() else { return Vec::new() };
        let books: Vec<_> = match self.oracle.improved.as_ref().filter(|_| standing.is_improved) {
            Some(book) => vec![(self.run, book, 0)],
            None => self.oracle.solvers(self.run).collect(),
        };
        let mut all = Vec::new();
        for (place, (solver, book, tier)) in books.into_iter().enumerate() {
            let rules = book.holding(solver, state, usize::MAX).into_iter().flatten();
            all.extend(rules.filter(|rule| rule.phase >= first).map(|rule| {
                let set = (place == 0 && !book.is_improved()).then_some(rule.set);
                Holding { rule, when: book.when(solver, rule.set), tier, set }
            }));
        }
        all.compact_sort_by_key(|holding| holding.rule.phase);
        all
    }

    /// How long the policy's plays from a strong state are. `None` if they are too many for now.
    pub fn span(&mut self, state: &State) -> Option<Span> {
        let price = self.price() + self.task.variables.count();
        let (run, strong) = (self.run, &[Phase::Strong]);
        let later = usize::from(self.oracle.lowest(run, strong, state).is_some_and(|it| it.1 > 0));
        let mut lengths =
            self.oracle.lengths[later].take().unwrap_or_else(|| Lengths::new(self.task));
        let oracle = &*self.oracle;
        let choose = |state: &State| {
            let (rule, tier) = oracle.lowest(run, strong, state)?;
            Some((rule.action, (tier == 0 && oracle.improved.is_none()).then_some(rule.rank)))
        };
        let solvers = oracle.solvers(run).take(1 + later);
        lengths.update(run, solvers.map(|it| it.0.proved(Phase::Strong).len()).sum());
        let span = lengths.span(self.task, state, &choose, price, &mut self.lengths_left);
        self.oracle.lengths[later] = Some(lengths);
        span
    }

    /// [`Self::span`] of a strong initial state. The question is pending until that is found or given up.
    pub fn initial_span(&mut self) -> Option<Span> {
        let span = self.span(&self.task.initial);
        let has_overflowed = self.oracle.lengths[0].as_ref().is_none_or(|it| it.has_overflowed);
        self.pending |= span.is_none() && !has_overflowed;
        span
    }

    /// Where lengths are out of reach, this tells apart strong states that play one instruction: the
    /// greatest depth after the first few outcomes of its action.
    pub fn depth_ahead(&self, state: &State, action: ActionId) -> Option<u32> {
        (self.price() <= MOST_PRICE_AHEAD).then_some(())?;
        let (situation, outcomes) = (self.task.at(state), &self.task.action(action).outcomes);
        let next = outcomes.iter().take(OUTCOMES_AHEAD).map(|outcome| situation.successor(outcome));
        let next = next.filter(|next| !self.task.at(next).is_goal());
        let fired = |next: State| self.oracle.lowest(self.run, &[Phase::Strong], &next);
        next.filter_map(fired).map(|(rule, _)| rule.depth).max()
    }

    /// Lets the policy continue a play to its end, with outcomes drawn from the seed.
    pub fn play_at_random(&mut self, play: &mut Trajectory, seed: u32) {
        while play.actions.len() < MOST_MOVES
            && let Some(action) = self.standing(play.last()).action()
        {
            let mut next = successors(self.task, &self.task.at(play.last()), action);
            let drawn = draw(seed, play.actions.len(), &next);
            play.push(action, next.swap_remove(drawn).state);
        }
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
