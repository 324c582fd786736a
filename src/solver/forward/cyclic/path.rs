//! A search for one path, on which the agent picks the outcomes and risks no known dead end.
//!
//! It is greedy best-first with deferred evaluation. In each state it also plays as much of the
//! relaxed plan as it can, and goes on from where that ends.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::dead_ends::{DeadEnds, gains};
use crate::analysis::OutcomeId;
use crate::solver::forward::states::{StateTable, write_successor};
use crate::solver::sets::Context;
use crate::task::{ActionId, AtomId, State};

/// After progress, the queue of helpful moves gets so many turns ahead.
const BOOST: i64 = 1000;

/// What the search needs to know of the policy that it extends.
pub trait Terrain {
    /// Whether a path may end in this state.
    fn is_end(&self, state: &State) -> bool;

    /// Whether the action is ruled out in this state, though with no proof that it fails.
    fn is_shunned(&self, state: &State, action: ActionId) -> bool;
}

pub enum Progress {
    Working {
        is_nearer: bool,
    },
    /// The outcomes that lead from the start to an end.
    Found(Vec<OutcomeId>),
    /// With whether that proves the states that it met to be dead ends.
    Exhausted {
        is_proof: bool,
    },
}

/// An outcome to try in a state, under the estimate of that state.
type Move = Reverse<(u32, u32, u32, OutcomeId)>;

pub struct PathSearch {
    /// The atoms that it heads for, if not the goal.
    aim: Option<Vec<AtomId>>,
    states: StateTable,
    /// By state: the one before it and the outcome between them, and whether it was expanded.
    origins: Vec<Option<(u32, OutcomeId)>>,
    is_expanded: Vec<bool>,
    /// The state to expand before any move is tried.
    ahead: Option<u32>,
    /// Helpful moves, and all moves; with the turns that each queue has had.
    queues: [(BinaryHeap<Move>, i64); 2],
    least: u32,
    pub expansions: u32,
    has_shunned: bool,
    state: State,
    next: State,
}

impl PathSearch {
    pub fn new(cx: &Context, start: &State, aim: Option<Vec<AtomId>>) -> Self {
        let mut states = StateTable::relative_to(start);
        cx.spend(500 + 2 * start.words().len());
        Self {
            aim,
            ahead: Some(states.insert(start)),
            states,
            origins: vec![None],
            is_expanded: vec![false],
            queues: Default::default(),
            least: u32::MAX,
            expansions: 0,
            has_shunned: false,
            state: start.clone(),
            next: start.clone(),
        }
    }

    pub fn is_aimed(&self) -> bool {
        self.aim.is_some()
    }

    /// Every state that it has expanded.
    pub fn expanded(&self) -> impl Iterator<Item = State> + '_ {
        let numbers = (0..).zip(&self.is_expanded).filter(|(_, is_expanded)| **is_expanded);
        numbers.map(|(number, _)| {
            let mut state = self.state.clone();
            self.states.load(number, &mut state);
            state
        })
    }

    /// Expands one state, or finds one move useless.
    pub fn advance(
        &mut self,
        cx: &Context,
        dead_ends: &mut DeadEnds,
        terrain: &impl Terrain,
    ) -> Progress {
        let number = match self.ahead.take() {
            Some(number) => number,
            None => {
                let able = self.queues.iter_mut().filter(|(moves, _)| !moves.is_empty());
                let Some((moves, turns)) = able.min_by_key(|(_, turns)| *turns) else {
                    return Progress::Exhausted { is_proof: !self.has_shunned && !self.is_aimed() };
                };
                *turns += 1;
                let Reverse((_, _, from, outcome)) = moves.pop().expect("the queue has a move");
                self.states.load(from, &mut self.state);
                match self.play(cx, dead_ends, terrain, from, outcome) {
                    Some(number) if terrain.is_end(&self.next) => {
                        return Progress::Found(self.path(number));
                    }
                    Some(number) if !self.is_expanded[number as usize] => number,
                    _ => return Progress::Working { is_nearer: false },
                }
            }
        };
        self.expand(cx, dead_ends, terrain, number)
    }

    /// Plays an outcome in `self.state`, whose number is `from`, unless it is risky or useless.
    /// Leaves the successor in `self.next`, and returns its number.
    fn play(
        &mut self,
        cx: &Context,
        dead_ends: &mut DeadEnds,
        terrain: &impl Terrain,
        from: u32,
        id: OutcomeId,
    ) -> Option<u32> {
        let situation = cx.task.at(&self.state);
        let outcome = &cx.task.action(id.action).outcomes[id.index as usize];
        write_successor(cx, &situation, outcome, &mut self.next);
        cx.spend(150 + 3 * self.state.words().len());
        if !gains(&self.state, &self.next) || !dead_ends.is_safe(cx, &situation, id.action) {
            return None;
        }
        if terrain.is_shunned(&self.state, id.action) {
            self.has_shunned = true;
            return None;
        }
        Some(self.states.find(&self.next).unwrap_or_else(|| {
            self.origins.push(Some((from, id)));
            self.is_expanded.push(false);
            self.states.insert(&self.next)
        }))
    }

    fn expand(
        &mut self,
        cx: &Context,
        dead_ends: &mut DeadEnds,
        terrain: &impl Terrain,
        number: u32,
    ) -> Progress {
        self.states.load(number, &mut self.state);
        self.expansions += 1;
        dead_ends.refresh(cx);
        let exploration = &mut dead_ends.exploration;
        let estimate = match &self.aim {
            Some(atoms) => exploration.relaxed_plan_to(&self.state, atoms),
            None => exploration.relaxed_plan(&self.state),
        };
        cx.spend(300 + exploration.take_work() as usize);
        let Some(estimate) = estimate else {
            if !self.is_aimed() && !dead_ends.contains(cx, &self.state) {
                dead_ends.add_unreached(cx);
            }
            return Progress::Working { is_nearer: false };
        };
        self.is_expanded[number as usize] = true;
        let is_nearer = estimate.length < self.least;
        if is_nearer {
            self.least = estimate.length;
            self.queues[0].1 -= BOOST;
        }

        let situation = cx.task.at(&self.state);
        let applies = |&action: &ActionId| situation.meets(&cx.task.action(action).precondition);
        for action in exploration.enabled_actions().filter(applies) {
            for index in 0..cx.task.action(action).outcomes.len() as u32 {
                let entry = Reverse((
                    estimate.length,
                    estimate.additive,
                    number,
                    OutcomeId { action, index },
                ));
                self.queues[1].0.push(entry);
                self.queues[0].0.extend(exploration.is_planned(action).then_some(entry));
                cx.spend(25);
            }
        }
        let plan = exploration.planned_gifts();
        match self.look_ahead(cx, dead_ends, terrain, number, plan) {
            Some(end) => Progress::Found(self.path(end)),
            None => Progress::Working { is_nearer },
        }
    }

    /// Plays the relaxed plan from `self.state` for as long as some action of it applies. Returns
    /// the end that it comes to, if it does.
    fn look_ahead(
        &mut self,
        cx: &Context,
        dead_ends: &mut DeadEnds,
        terrain: &impl Terrain,
        start: u32,
        mut plan: Vec<(ActionId, AtomId)>,
    ) -> Option<u32> {
        let (mut at, mut steps) = (start, 0);
        plan.reverse();
        loop {
            let situation = cx.task.at(&self.state);
            let applies = |&(action, _): &(ActionId, AtomId)| {
                cx.spend(10);
                situation.meets(&cx.task.action(action).precondition)
            };
            let Some(place) = plan.iter().rposition(applies) else { break };
            let (action, atom) = plan.remove(place);
            let mut outcomes = cx.task.action(action).outcomes.iter();
            let index = outcomes.position(|outcome| outcome.possible_adds().any(|add| add == atom));
            let id = OutcomeId { action, index: index.expect("the action gives the atom") as u32 };
            if !self.state.contains(atom)
                && let Some(next) = self.play(cx, dead_ends, terrain, at, id)
            {
                if terrain.is_end(&self.next) {
                    return Some(next);
                }
                std::mem::swap(&mut self.state, &mut self.next);
                (at, steps) = (next, steps + 1);
            }
        }
        if steps > 1 && !self.is_expanded[at as usize] {
            self.ahead = Some(at);
        }
        None
    }

    fn path(&self, end: u32) -> Vec<OutcomeId> {
        let origin = |number: u32| self.origins[number as usize];
        let steps = std::iter::successors(origin(end), |&(from, _)| origin(from));
        let mut path: Vec<OutcomeId> = steps.map(|(_, outcome)| outcome).collect();
        path.reverse();
        path
    }
}
