//! A solver of the improver's own, which tells the region of any state and an action that achieves it.
//! The run's solver is left as it is, so that its record shows the antichains alone.

use std::sync::Arc;

use super::clock::{Clock, Spent};
use crate::agent::{Playbook, Rule};
use crate::analysis::Exploration;
use crate::input::pauses::complete;
use crate::input::relaxed;
use crate::policy::{Concept, Verdict};
use crate::solver::{Options, Solver, Step};
use crate::task::{Action, ActionId, Branches, Outcome, State, Task};

/// The work of setting a solver up, for each action.
const SET_UP_WORK: usize = 1500;
/// So many new instructions are scanned before they are indexed.
const MOST_SCANNED: usize = 300;

pub struct Advisor {
    pub solver: Solver,
    book: Playbook,
    indexed: usize,
    exploration: Option<Exploration>,
}

impl Advisor {
    pub async fn new(task: Arc<Task>, concept: Concept, clock: &mut Clock) -> Result<Self, Spent> {
        clock.spend(SET_UP_WORK * task.actions.len()).await?;
        let options = Options { verdict_only: true, solution: Some(concept), ..Options::default() };
        let solver = Solver::new(task, &options).expect("the planner's own keys parse");
        Ok(Self { solver, book: Playbook::default(), indexed: 0, exploration: None })
    }

    /// After [`Spent`], the question is taken up again before the next.
    pub async fn region(&mut self, state: &State, clock: &mut Clock) -> Result<Verdict, Spent> {
        clock.spend(600).await?;
        if self.solver.region(state) == Verdict::Unknown {
            self.solver.ask(state);
            loop {
                let start = self.solver.status().work;
                let step = self.solver.step();
                if clock.is_due(300 + (self.solver.status().work - start) as usize) {
                    clock.rest().await?;
                }
                if step == Step::Done {
                    break;
                }
            }
        }
        Ok(self.solver.region(state))
    }

    /// The length of a relaxed plan. `None` for a state that is plainly losing.
    pub fn distance(&mut self, state: &State, clock: &mut Clock) -> Option<u32> {
        let exploration = self.exploration.get_or_insert_with(|| self.solver.exploration());
        let estimate = exploration.relaxed_plan(state);
        clock.is_due(100 + exploration.take_work() as usize);
        estimate.map(|estimate| estimate.length)
    }

    /// What the instructions so far play, with no search.
    pub async fn rule(&mut self, state: &State, clock: &mut Clock) -> Result<Option<Rule>, Spent> {
        self.book.catch_up(&self.solver);
        if self.book.size() > self.indexed + MOST_SCANNED {
            while !self.book.index(&self.solver) {}
            self.indexed = self.book.size();
            clock.spend(200 * self.indexed.min(4096)).await?;
        }
        clock.spend(100 + 4 * self.book.price()).await?;
        Ok(self.book.played(&self.solver, state))
    }
}

/// The task in which each action has just one of its likely outcomes, with the action that each came
/// from. Its plans do not count on luck, as the first policy's may. `None` if the odds rule nothing out.
///
/// The *price* of an outcome is its cost over its probability: what it costs to retry until it happens.
/// Only the cheapest outcomes are kept, as few as keep the goal in relaxed reach, and those near them.
pub fn likely_task(task: &Task, leeway: f64) -> Option<(Task, Vec<ActionId>)> {
    let mut priced: Vec<(f64, ActionId, &Outcome)> = Vec::new();
    for (id, action) in task.action_ids().zip(&task.actions) {
        let mut odds = vec![(0.0, 0.0); action.outcomes.len()];
        match action.odds.as_deref().map(|odds| &odds.branches) {
            Some(Branches::Listed(listed)) => listed.iter().for_each(|it| {
                let (probability, cost) = &mut odds[it.outcome as usize];
                (*probability, *cost) = (*probability + it.branch.probability, it.branch.cost);
            }),
            None | Some(Branches::Tree(_)) => odds.fill((1.0 / action.outcomes.len() as f64, 1.0)),
        }
        let changing =
            action.outcomes.iter().zip(odds).filter(|it| it.0.possible_adds().next().is_some());
        let likeliest = changing.clone().fold(0.0, |most: f64, (_, odds)| most.max(odds.0));
        let likely = changing.filter(|(_, odds)| 2.0 * odds.0 > likeliest);
        priced
            .extend(likely.map(|(outcome, (probability, cost))| (cost / probability, id, outcome)));
    }
    let mut likely = task.clone();
    let mut keep_up_to = |most: f64| {
        let kept = priced.iter().filter(|it| it.0 <= most);
        let action = |&(_, id, outcome): &(f64, ActionId, &Outcome)| {
            let Action { name, precondition, .. } = task.action(id);
            Action::new(name.clone(), precondition.clone(), [outcome.clone()], true)
        };
        likely.actions = kept.map(action).collect();
        complete(relaxed::reach(&likely)).atoms.contains_all(&task.goal.atoms)
    };
    let dearest = priced.iter().fold(0.0, |most: f64, it| most.max(it.0));
    let mut most = priced.iter().filter(|it| it.0 > 0.0).fold(dearest, |least, it| least.min(it.0));
    while most < dearest && !keep_up_to(most) {
        most =
            priced.iter().filter(|it| it.0 > 1.2 * most).fold(dearest, |least, it| least.min(it.0));
    }
    keep_up_to(most * leeway);
    let origins: Vec<_> = priced.iter().filter(|it| it.0 <= most * leeway).map(|it| it.1).collect();
    let outcomes = task.actions.iter().flat_map(|action| &action.outcomes);
    (origins.len() < outcomes.filter(|it| it.possible_adds().next().is_some()).count())
        .then_some((likely, origins))
}
