//! The search for one path.
//!
//! In each state that it expands, it also plays as much of the relaxed plan as it can, and goes on
//! from where that ends.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::route::{SearchSpace, Shortening};
use crate::analysis::{Estimate, OutcomeId};
use crate::graph::StateTable;
use crate::solver::forward::best_first::{MOST_NOTED, Novelty, OpenList};
use crate::solver::forward::states::{gains, write_successor};
use crate::solver::sets::Context;
use crate::task::{ActionId, AtomId, Situation, State};

/// Most searches end within so many states, and need no novelty.
const PLAIN_EXPANSIONS: u32 = 10;
/// Only a search of more states than this counts landmarks.
const LANDMARK_EXPANSIONS: u32 = 100;
/// A search for the set that was expected gives way to one for the goal after so many states.
const AIMED_EXPANSIONS: u32 = 30;

pub enum SearchStatus {
    Working {
        is_nearer: bool,
    },
    /// The outcomes that lead from the start to an end.
    Found(Vec<OutcomeId>),
    Exhausted,
}

/// The moves of relaxed plans, by estimate.
const HELPFUL: usize = 0;
/// Those of novel states, the newest first.
const NOVEL: usize = 1;
/// All moves by estimate, which makes the search complete.
const ALL: usize = 2;
/// Those of relaxed plans by the landmarks that their state lacks, for where the estimate rises
/// after each landmark.
const BY_LANDMARKS: usize = 3;
const PRICES: [u64; 4] = [3, 1, 16, 4];

pub struct PathSearch {
    /// The atoms that it heads for, if not the goal.
    aim: Option<Vec<AtomId>>,
    start: State,
    states: StateTable,
    /// By state: the one before it and the outcome between them, and whether it was expanded.
    origins: Vec<Option<(u32, OutcomeId)>>,
    is_expanded: Vec<bool>,
    /// The state to expand before any move is tried.
    ahead: Option<u32>,
    /// Outcomes to try, each with the number of its state.
    open: OpenList<(u32, OutcomeId), 4>,
    /// The atoms of the first relaxed plan that nothing deletes, or that the goal has.
    landmarks: Vec<AtomId>,
    novelty: Novelty,
    /// For each atom that the start lacks, the least estimate of a state with it.
    least_with: FxHashMap<AtomId, u32>,
    found: Option<Shortening>,
    least: u32,
    expansions: u32,
    state: State,
    next: State,
}

impl PathSearch {
    pub fn new(cx: &Context, start: &State, aim: Option<Vec<AtomId>>) -> Self {
        let mut states = StateTable::relative_to(start);
        cx.spend(500 + 2 * start.words().len());
        Self {
            aim,
            start: start.clone(),
            ahead: Some(states.insert(start)),
            states,
            origins: vec![None],
            is_expanded: vec![false],
            open: OpenList::new(PRICES),
            least_with: FxHashMap::default(),
            landmarks: Vec::new(),
            novelty: Novelty::default(),
            found: None,
            least: u32::MAX,
            expansions: 0,
            state: start.clone(),
            next: start.clone(),
        }
    }

    pub fn is_aimed(&self) -> bool {
        self.aim.is_some()
    }

    /// Whether it has an aim that it should give up for the goal.
    pub fn has_strayed(&self) -> bool {
        self.is_aimed() && self.has_spent(AIMED_EXPANSIONS)
    }

    /// Whether it has expanded so many states, and found no path.
    pub fn has_spent(&self, expansions: u32) -> bool {
        self.found.is_none() && self.expansions >= expansions
    }

    /// Every state that it has expanded.
    pub fn expanded(&self) -> impl Iterator<Item = State> + '_ {
        let numbers = (0..).zip(&self.is_expanded).filter(|(_, is_expanded)| **is_expanded);
        numbers.map(|(number, _)| {
            let mut state = self.start.clone();
            self.states.load(number, &mut state);
            state
        })
    }

    /// Expands one state, finds one move useless, or tries to shorten the path by one step.
    pub fn advance(&mut self, cx: &Context, space: &mut impl SearchSpace) -> SearchStatus {
        if let Some(found) = &mut self.found {
            if found.is_over() {
                return SearchStatus::Found(std::mem::take(&mut found.path));
            }
            found.advance(cx, space);
            return SearchStatus::Working { is_nearer: false };
        }
        if let Some(number) = self.ahead.take() {
            return self.expand(cx, space, number);
        }
        let queue = self.open.turn(|open, queue| !open.queues[queue].is_empty());
        let Some(Reverse((.., (from, outcome)))) = queue.and_then(|it| self.open.queues[it].pop())
        else {
            return SearchStatus::Exhausted;
        };
        self.states.load(from, &mut self.state);
        match self.play(cx, space, from, outcome) {
            Some(number) if space.is_end(&self.next) => self.arrive(number),
            Some(number) if !self.is_expanded[number as usize] => self.expand(cx, space, number),
            _ => SearchStatus::Working { is_nearer: false },
        }
    }

    /// Plays an outcome in `self.state`, whose number is `from`, unless it is useless or not allowed.
    /// Leaves the successor in `self.next`, and returns its number.
    fn play(
        &mut self,
        cx: &Context,
        space: &mut impl SearchSpace,
        from: u32,
        id: OutcomeId,
    ) -> Option<u32> {
        let situation = cx.task.at(&self.state);
        let outcome = &cx.task.action(id.action).outcomes[id.index as usize];
        write_successor(cx, &situation, outcome, &mut self.next);
        cx.spend(150 + 3 * self.state.words().len());
        if !gains(&self.state, &self.next) || !space.allows(&situation, id.action) {
            return None;
        }
        Some(self.states.find(&self.next).unwrap_or_else(|| {
            self.origins.push(Some((from, id)));
            self.is_expanded.push(false);
            self.states.insert(&self.next)
        }))
    }

    fn expand(&mut self, cx: &Context, space: &mut impl SearchSpace, number: u32) -> SearchStatus {
        self.states.load(number, &mut self.state);
        self.expansions += 1;
        let Some(estimate) = space.estimate(&self.state, self.aim.as_deref()) else {
            return SearchStatus::Working { is_nearer: false };
        };
        self.is_expanded[number as usize] = true;
        if number == 0 {
            let adds = space.exploration().planned_adds().into_iter().map(|(_, atom)| atom);
            self.landmarks = adds.filter(|&atom| cx.lasting_atoms().contains(atom)).collect();
        }
        let is_nearer = estimate.length < self.least;
        self.least = self.least.min(estimate.length);
        self.queue_moves(cx, space, number, estimate);
        match self.look_ahead(cx, space, number) {
            Some(end) => self.arrive(end),
            None => SearchStatus::Working { is_nearer },
        }
    }

    fn queue_moves(
        &mut self,
        cx: &Context,
        space: &mut impl SearchSpace,
        number: u32,
        estimate: Estimate,
    ) {
        let Estimate { length, additive } = estimate;
        let width = self.width(cx, number, length);
        let (situation, exploration) = (cx.task.at(&self.state), &*space.exploration());
        let applies = |&action: &ActionId| situation.meets(&cx.task.action(action).precondition);
        let missing = (self.expansions >= LANDMARK_EXPANSIONS).then(|| {
            self.landmarks.iter().filter(|&&atom| !self.state.contains(atom)).count() as u32
        });
        for action in exploration.enabled_actions(&self.state).filter(applies) {
            let is_planned = exploration.is_planned(action);
            let keys = [
                (HELPFUL, is_planned.then_some((length, additive))),
                (NOVEL, width.map(|width| (width + u32::from(!is_planned), !number))),
                (ALL, Some((length, additive))),
                (BY_LANDMARKS, missing.filter(|_| is_planned).map(|missing| (missing, length))),
            ];
            for outcome in different_outcomes(cx, &situation, action) {
                for (queue, key) in keys.iter().filter_map(|&(queue, key)| Some((queue, key?))) {
                    self.open.push(queue, key, (number, outcome));
                }
                cx.spend(40);
            }
        }
    }

    /// 1 if `self.state` has an atom that was seen only under higher estimates, or else 2 if its last
    /// step made such a pair. That singles out a descent which began with a climb, where the estimate
    /// alone would first fill the local minimum behind it. Only atoms that the start lacks count.
    fn width(&mut self, cx: &Context, number: u32, length: u32) -> Option<u32> {
        let (_, id) =
            self.origins[number as usize].filter(|_| self.expansions >= PLAIN_EXPANSIONS)?;
        let last = &cx.task.action(id.action).outcomes[id.index as usize];
        let (mut gained, levels) = (self.state.clone(), 0..=length);
        gained.words_mut().iter_mut().zip(self.start.words()).for_each(|(now, then)| *now &= !then);
        let lowers = |&atom: &AtomId| {
            cx.spend(20);
            let least = self.least_with.entry(atom).or_insert(u32::MAX);
            length < std::mem::replace(least, length.min(*least))
        };
        let mut width = (gained.iter().filter(lowers).count() > 0).then_some(1);
        for atom in last.possible_adds().filter(|&atom| gained.contains(atom)).take(MOST_NOTED) {
            let is_new = |other| {
                cx.spend(20);
                other != atom
                    && !self.novelty.seen(other, &levels).iter().any(|(_, it)| it.contains(atom))
            };
            width = width
                .or_else(|| self.novelty.unseen(atom, &levels, &gained).any(is_new).then_some(2));
            self.novelty.note(cx, length, atom, &gained);
        }
        width
    }

    /// Plays the relaxed plan from `self.state` for as long as some action of it applies. Returns
    /// the end that it comes to, if it does.
    fn look_ahead(
        &mut self,
        cx: &Context,
        space: &mut impl SearchSpace,
        start: u32,
    ) -> Option<u32> {
        let (mut plan, mut at, mut steps) = (space.exploration().planned_adds(), start, 0);
        plan.reverse();
        loop {
            let situation = cx.task.at(&self.state);
            let applies = |&(action, _): &(ActionId, AtomId)| {
                cx.spend(10);
                situation.meets(&cx.task.action(action).precondition)
            };
            let Some(place) = plan.iter().rposition(applies) else { break };
            let (action, atom) = plan.remove(place);
            if self.state.contains(atom) {
                continue;
            }
            let mut outcomes = cx.task.action(action).outcomes.iter();
            let index = outcomes.position(|outcome| outcome.may_add(&cx.task.variables, atom));
            let id = OutcomeId { action, index: index.expect("the action gives the atom") as u32 };
            if let Some(next) = self.play(cx, space, at, id) {
                if space.is_end(&self.next) {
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

    fn arrive(&mut self, end: u32) -> SearchStatus {
        let origin = |number: u32| self.origins[number as usize];
        let steps = std::iter::successors(origin(end), |&(from, _)| origin(from));
        let mut path: Vec<OutcomeId> = steps.map(|(_, outcome)| outcome).collect();
        path.reverse();
        self.found = Some(Shortening::new(&self.start, path));
        SearchStatus::Working { is_nearer: true }
    }
}

/// The outcomes of an action. Of many, which independent choices make, only one for each successor.
fn different_outcomes<'a>(
    cx: &'a Context,
    situation: &'a Situation,
    action: ActionId,
) -> impl Iterator<Item = OutcomeId> + 'a {
    const MANY: usize = 64;
    let (outcomes, state) = (&cx.task.action(action).outcomes, situation.state());
    let mut seen = (outcomes.len() > MANY).then(|| (StateTable::relative_to(state), state.clone()));
    let is_new = move |id: &OutcomeId| {
        seen.as_mut().is_none_or(|(seen, next)| {
            write_successor(cx, situation, &outcomes[id.index as usize], next);
            seen.count() == seen.insert(next)
        })
    };
    (0..outcomes.len() as u32).map(move |index| OutcomeId { action, index }).filter(is_new)
}
