//! A thousand random plays of the run's policy, and as many of another solution's, a slice at a time.
//!
//! Play `n` of either draws its outcomes as the random environment does with the seed plus `n`.

use serde::Serialize;

use super::turn::draw;
use crate::agent::{Playbook, Provisional, successors};
use crate::policy::Concept;
use crate::solver::{Options, Solver, Step};
use crate::task::State;

pub const PLAYS: u32 = 1000;
/// Far more than a play on screen may have, since a cyclic policy can need very many tries.
const MOST_STEPS: u32 = 10_000;
/// What one slice may spend on the other solver, and after how much work that is given up.
const SLICE_WORK: u64 = 5_000_000;
const MOST_WORK: u64 = 5_000_000_000;
/// What one slice may spend on moves, in words and tests.
const SLICE_TESTS: usize = 400_000;

/// How the plays of one policy have gone so far.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Score {
    pub solution: Concept,
    /// Whether the policy has an instruction wherever a chance is left.
    pub complete: bool,
    pub won: u32,
    /// Plays that came to a state without an instruction. For a complete policy, that is a losing one.
    pub lost: u32,
    /// Plays that went on past the most steps.
    pub cut: u32,
    /// The steps of the plays that were won.
    pub mean_steps: Option<f64>,
    pub most_steps: u32,
}

pub struct Trials {
    seed: u32,
    own: Series,
    /// Unrecorded, so the run on show stays as it is. Its series begins once it rests.
    other: (Solver, Option<Series>),
    /// The two take turns, so that long plays of one do not keep the other waiting.
    is_own_turn: bool,
}

/// The plays of one policy.
struct Series {
    book: Playbook,
    /// The play under way, and its steps so far.
    state: State,
    steps: u32,
    won_steps: u32,
    score: Score,
}

impl Trials {
    /// The other policy is the paper's, or if the run's is that, the best one.
    pub fn new(run: &Solver, options: &Options, seed: u32) -> Self {
        let is_papers = run.status().solution == Concept::Strong;
        let solution = Some(if is_papers { Concept::Best } else { Concept::Strong });
        let options = Options { solution, strategy: options.strategy, ..Options::default() };
        let other =
            Solver::new(run.task().clone(), &options).expect("the planner's own keys parse");
        Self { seed, own: Series::new(run), other: (other, None), is_own_turn: false }
    }

    /// Does one slice. The run's score comes first.
    pub fn advance(&mut self, run: &Solver, seed: u32, has_room: bool) -> Provisional<Vec<Score>> {
        let (solver, other) = &mut self.other;
        if self.seed != seed || !self.own.book.is_of(run) {
            (self.seed, self.own, *other) = (seed, Series::new(run), None);
        }
        self.own.score.complete = run.status().policy_complete;
        self.is_own_turn = !self.is_own_turn || other.as_ref().is_some_and(Series::is_over);
        match other {
            _ if self.is_own_turn && !self.own.is_over() => self.own.advance(run, seed),
            Some(series) => series.advance(solver, seed),
            None => *other = (!has_room || solve_on(solver)).then(|| Series::new(solver)),
        }
        let scores = [Some(&self.own), other.as_ref()].into_iter().flatten();
        let is_over = self.own.is_over() && other.as_ref().is_some_and(Series::is_over);
        Provisional { answer: scores.map(|it| it.score.clone()).collect(), pending: !is_over }
    }
}

/// Returns whether the solver has come to rest.
fn solve_on(solver: &mut Solver) -> bool {
    let until = MOST_WORK.min(solver.status().work + SLICE_WORK);
    while solver.status().work < until {
        if solver.step() == Step::Done {
            return true;
        }
    }
    until == MOST_WORK
}

impl Series {
    fn new(solver: &Solver) -> Self {
        let status = solver.status();
        let (solution, complete) = (status.solution, status.policy_complete);
        let score = Score { solution, complete, ..Score::default() };
        let (book, state) = (Playbook::new(solver), solver.task().initial.clone());
        Self { book, state, steps: 0, won_steps: 0, score }
    }

    fn played(&self) -> u32 {
        self.score.won + self.score.lost + self.score.cut
    }

    fn is_over(&self) -> bool {
        self.played() == PLAYS
    }

    fn advance(&mut self, solver: &Solver, seed: u32) {
        let (task, mut spent) =
            (solver.task(), if self.book.index(solver) { 0 } else { SLICE_TESTS });
        let cost = 40 + self.state.words().len() + task.axioms.facts().len() + self.book.price();
        while spent < SLICE_TESTS && !self.is_over() {
            spent += cost * (1 + self.step(solver, seed));
        }
    }

    /// Makes a move, or ends the play. Returns how many outcomes it had to follow.
    fn step(&mut self, solver: &Solver, seed: u32) -> usize {
        let task = solver.task();
        let situation = task.at(&self.state);
        match self.book.played(solver, &self.state).map(|rule| rule.action) {
            _ if situation.is_goal() => {
                self.score.won += 1;
                self.won_steps += self.steps;
                self.score.mean_steps = Some(f64::from(self.won_steps) / f64::from(self.score.won));
                self.score.most_steps = self.score.most_steps.max(self.steps);
            }
            None => self.score.lost += 1,
            Some(_) if self.steps == MOST_STEPS => self.score.cut += 1,
            Some(action) => {
                let mut next = successors(task, &situation, action);
                let drawn = draw(seed.wrapping_add(self.played()), self.steps as usize, &next);
                (self.state, self.steps) = (next.swap_remove(drawn).state, self.steps + 1);
                return task.action(action).outcomes.len();
            }
        }
        (self.state, self.steps) = (task.initial.clone(), 0);
        0
    }
}
