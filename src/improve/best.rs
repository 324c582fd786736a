//! The best policy inside an envelope, and bounds on the best of the whole task.
//!
//! A *tip* is a state whose moves are not all there. Taken as lost, tips give a policy that can be
//! played. Taken as won at no cost, they give bounds. Without tips the two are the same.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::clock::{Clock, Spent};
use super::envelope::Envelope;
use super::values::{Choices, Game, Measure};
use crate::graph::{MoveId, StateId};
use crate::policy::Preimage;

/// A move keeps the greatest chance if it loses less than this part of it.
const LEAST_LOSS: f64 = 1e-12;

/// How the tips are taken.
#[derive(Clone, Copy, PartialEq)]
pub enum Tips {
    Lost,
    Won,
}

/// The greatest chances. A sure task needs none, and its lists are empty.
#[derive(Default)]
pub struct Chances {
    pub values: Vec<f64>,
    /// Nothing where the chance is 0, or is known to be 1.
    pub choices: Choices,
    is_sure: Vec<bool>,
}

/// The least costs, among the moves that keep the greatest chance.
pub struct Costs {
    /// Infinite where play may come to a tip that is lost.
    pub values: Vec<f64>,
    pub choices: Choices,
}

/// The strong states of the envelope.
pub struct Forced {
    /// By state: the least cost that the outcomes can force, and its place in the order of those.
    pub worst: Vec<(f64, u32)>,
}

impl Chances {
    pub async fn find(
        envelope: &Envelope,
        game: Game<'_>,
        tips: Tips,
        clock: &mut Clock,
    ) -> Result<Self, Spent> {
        let graph = game.graph;
        let is_won = &|id| envelope.is_sure(id) || tips == Tips::Won && envelope.is_tip(id);
        let is_current = &|own| graph.is_current(own);
        let sure = game.region(Preimage::Fair, is_won, is_current, clock).await?;
        let hopeful = game.region(Preimage::Existential, is_won, is_current, clock).await?;
        let is_sure: Vec<bool> = graph.ids().map(|id| sure.contains(id)).collect();
        let mut values: Vec<f64> =
            is_sure.iter().map(|&is_sure| f64::from(u8::from(is_sure))).collect();
        let mut choices: Choices =
            graph.ids().map(|id| hopeful.best_move(id).filter(|_| !sure.contains(id))).collect();
        game.optimize(Measure::Chance, &|_| true, &mut choices, &mut values, clock).await?;
        for (id, choice) in graph.ids().zip(&mut choices) {
            *choice = sure.best_move(id).or(choice.filter(|_| values[id.index()] > 0.0));
        }
        Ok(Self { values, choices, is_sure })
    }

    pub fn of(&self, id: StateId) -> f64 {
        self.values.get(id.index()).copied().unwrap_or(1.0)
    }

    pub fn is_sure(&self, id: StateId) -> bool {
        self.is_sure.get(id.index()).copied().unwrap_or(true)
    }

    fn is_kept_by(&self, game: Game, own: MoveId) -> bool {
        let from = game.graph.source(own).index();
        match self.is_sure.get(from) {
            None => true,
            Some(true) => game.graph.successors(own).iter().all(|to| self.is_sure[to.index()]),
            Some(false) => {
                let (chance, worth) =
                    (self.values[from], game.worth(Measure::Chance, own, &self.values));
                let is_chosen = self.choices[from] == Some(own);
                is_chosen || chance > 0.0 && worth >= Some(chance * (1.0 - LEAST_LOSS))
            }
        }
    }
}

impl Costs {
    /// Play ends where `is_over`, and takes only moves that keep `chances` and that are allowed.
    pub async fn find(
        game: Game<'_>,
        chances: &Chances,
        is_over: &(dyn Fn(StateId) -> bool + Sync),
        is_allowed: &(dyn Fn(MoveId) -> bool + Sync),
        clock: &mut Clock,
    ) -> Result<Self, Spent> {
        let graph = game.graph;
        clock.spend(10 * graph.edge_count()).await?;
        let moves = (0..graph.move_count()).map(MoveId::new);
        let is_good =
            |own| graph.is_current(own) && chances.is_kept_by(game, own) && is_allowed(own);
        let is_good: Vec<bool> = moves.map(is_good).collect();
        let is_good = &|own: MoveId| is_good[own.index()];
        let ending = game.region(Preimage::Fair, is_over, is_good, clock).await?;
        let mut choices: Choices = graph.ids().map(|id| ending.best_move(id)).collect();
        let start = |id| if ending.contains(id) { 0.0 } else { f64::INFINITY };
        let mut values: Vec<f64> = graph.ids().map(start).collect();
        let stays =
            &|own| is_good(own) && graph.successors(own).iter().all(|&to| ending.contains(to));
        game.optimize(Measure::Cost(&chances.values), stays, &mut choices, &mut values, clock)
            .await?;
        Ok(Self { values, choices })
    }
}

impl Forced {
    /// By Knuth's form of Dijkstra's algorithm: a move is ready once all its successors are.
    pub async fn find(game: Game<'_>, clock: &mut Clock) -> Result<Self, Spent> {
        let graph = game.graph;
        let mut own = Self { worst: vec![(f64::INFINITY, u32::MAX); graph.state_count()] };
        let moves = (0..graph.move_count()).map(MoveId::new);
        let mut awaited: Vec<_> = moves.map(|it| graph.successors(it).len() as u32).collect();
        // Costs are not negative, so their bits sort as they do.
        let goals = graph.ids().filter(|&id| graph.is_goal(id));
        let mut ready: BinaryHeap<_> = goals.map(|id| Reverse((0u64, id.0))).collect();
        let mut place = 0;
        while let Some(Reverse((cost, state))) = ready.pop() {
            let id = StateId(state);
            if own.contains(id) {
                continue;
            }
            (own.worst[id.index()], place) = ((f64::from_bits(cost), place), place + 1);
            for &entering in game.predecessors.entering(id) {
                awaited[entering.index()] -= 1;
                if awaited[entering.index()] == 0 && !own.contains(graph.source(entering)) {
                    ready.push(Reverse((
                        own.cost(game, entering).to_bits(),
                        graph.source(entering).0,
                    )));
                }
            }
            if clock.is_due(100 + 30 * graph.in_degree(id) as usize) {
                clock.rest().await?;
            }
        }
        Ok(own)
    }

    pub fn contains(&self, id: StateId) -> bool {
        self.worst[id.index()].1 != u32::MAX
    }

    fn cost(&self, Game { graph, .. }: Game, own: MoveId) -> f64 {
        let edges = graph.successors(own).iter().zip(graph.weights(own));
        edges.fold(0.0, |most, (to, it)| most.max(it.greatest_cost + self.worst[to.index()].0))
    }

    /// Whether a strong state stays strong by the move, with the least cost that can be forced.
    pub fn allows(&self, game: Game, own: MoveId) -> bool {
        let (cost, place) = self.worst[game.graph.source(own).index()];
        place == u32::MAX
            || game.graph.successors(own).iter().all(|to| self.worst[to.index()].1 < place)
                && self.cost(game, own) <= cost * (1.0 + LEAST_LOSS)
    }
}
