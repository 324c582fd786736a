//! The rounds of improving. Each widens the envelope, takes the best policy inside it if that is better,
//! and tightens the bounds.

use std::sync::{Arc, Mutex};

use super::advisor::Advisor;
use super::best::Chances;
use super::clock::{Clock, Spent};
use super::envelope::{Envelope, Play};
use super::values::{CLOSE, Choices, Measure};
use crate::graph::{Predecessors, StateGraph, StateId};
use crate::policy::{ByPhase, Figures, Instruction, InstructionIndex, Phase, Policy, Verdict};

/// The work on new states in the first round. Each later one has so many times that of the last.
const FIRST_ROUND: u64 = 300_000;
const GROWTH: u64 = 3;
/// Solving an envelope takes a few times the work of listing it, so a round lists with this part of what is left.
const LISTING_PART: u64 = 3;
/// Half of a round on the chance heads for the goal, with one of these in turn.
const HASTES: [f64; 3] = [0.02, 0.01, 0.04];

/// The best so far.
pub struct Best {
    pub figures: Figures,
    /// Once it is another than the run's.
    pub policy: Option<Arc<Policy>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    Chance,
    Cost,
}

pub struct Search {
    pub clock: Clock,
    pub envelope: Envelope,
    pub verdict: Verdict,
    best: Arc<Mutex<Best>>,
    pub figures: Figures,
    pub play: Play,
    pub advisor: Option<Advisor>,
    /// How many states have a distance.
    pub estimated: usize,
    /// The last bounds on the chances.
    pub hopes: Chances,
}

pub fn is_more(first: f64, second: f64) -> bool {
    first > second * (1.0 + CLOSE)
}

impl Search {
    pub fn new(envelope: Envelope, verdict: Verdict, best: Arc<Mutex<Best>>, clock: Clock) -> Self {
        let figures = best.lock().expect("nothing panics with it").figures;
        let (play, hopes) = Default::default();
        Self { clock, envelope, verdict, best, figures, play, advisor: None, estimated: 0, hopes }
    }

    pub fn publish(&mut self, policy: Option<Policy>) {
        let Figures { chance, chance_bound, cost, cost_bound, .. } = &mut self.figures;
        // The last digits are noise, and a bound that is met is the figure itself.
        let round =
            |figure: &mut f64| *figure = format!("{figure:.11e}").parse().unwrap_or(*figure);
        chance
            .iter_mut()
            .chain([&mut *chance_bound])
            .chain(&mut *cost)
            .chain(&mut *cost_bound)
            .for_each(round);
        *chance_bound = chance.filter(|&own| !is_more(*chance_bound, own)).unwrap_or(*chance_bound);
        if *chance == Some(*chance_bound) {
            *cost_bound =
                cost_bound.map(|bound| cost.filter(|&own| !is_more(own, bound)).unwrap_or(bound));
        }
        let mut best = self.best.lock().expect("nothing panics with it");
        best.figures = self.figures;
        best.policy = policy.map(Arc::new).or(best.policy.take());
    }

    /// Walks the run's policy, and works out its figures. Returns whether the walk came to its end.
    pub async fn measure(&mut self, lists: ByPhase<Vec<Instruction>>) -> Result<bool, Spent> {
        let Self { envelope, clock, play, .. } = self;
        let (index, until) =
            (ByPhase::new(|phase| InstructionIndex::new(&lists[phase])), clock.left() / 3);
        let phases = envelope.concept.phases();
        // It follows one action in each state, so the graph has just the states that it reaches.
        while play.len() < envelope.graph.state_count() {
            let id = StateId::new(play.len());
            if clock.left() < until || envelope.is_too_large() {
                break;
            }
            let state = envelope.graph.state(id);
            let fired =
                |phase: Phase| Some((phase, lists[phase][index[phase].lowest(&state)?].action));
            let fired =
                Phase::ALL.into_iter().filter(|_| !envelope.graph.is_goal(id)).find_map(fired);
            play.push((id, fired.map(|it| it.1)));
            clock.is_due(200 + 20 * state.words().len());
            match fired {
                Some((phase, action)) => {
                    let own = phases.iter().find(|own| own.and_better().contains(&phase));
                    envelope.set_verdict(
                        id,
                        own.expect("the weak phase is in every concept").verdict(),
                    );
                    envelope.follow(id, action, clock).await?;
                }
                None if envelope.graph.is_goal(id) => {}
                None => envelope.set_verdict(id, Verdict::Losing),
            }
        }
        let is_whole = play.len() == envelope.graph.state_count();
        if is_whole || self.verdict == Verdict::Weak {
            let predecessors = self.envelope.predecessors(&mut self.clock).await?;
            let play = std::mem::take(&mut self.play);
            let (chance, cost) = self.figures_of(&play, is_whole, &predecessors).await?;
            (self.figures.chance, self.figures.chance_is_partial) = (Some(chance), !is_whole);
            (self.figures.cost, self.play) = (cost, play);
            self.publish(None);
        }
        Ok(is_whole)
    }

    pub fn choices(&self, play: &Play) -> Choices {
        let mut choices = vec![None; self.envelope.graph.state_count()];
        for &(id, action) in play {
            choices[id.index()] = action.and_then(|action| self.envelope.move_of(id, action));
        }
        choices
    }

    pub async fn figures_of(
        &mut self,
        play: &Play,
        is_whole: bool,
        predecessors: &Predecessors,
    ) -> Result<(f64, Option<f64>), Spent> {
        let (choices, Self { envelope, clock, .. }) = (self.choices(play), self);
        let (game, mut chances) = (envelope.game(predecessors), Vec::new());
        if !envelope.is_sure(StateGraph::ROOT) {
            chances =
                game.graph.ids().map(|id| f64::from(u8::from(envelope.is_sure(id)))).collect();
            let open =
                choices.iter().zip(&chances).map(|(own, &chance)| own.filter(|_| chance == 0.0));
            game.evaluate(Measure::Chance, &open.collect(), &mut chances, clock).await?;
        }
        let mut costs = vec![if is_whole { 0.0 } else { f64::INFINITY }; choices.len()];
        if is_whole {
            game.evaluate(Measure::Cost(&chances), &choices, &mut costs, clock).await?;
        }
        Ok((
            chances.first().map_or(1.0, |it| it.min(1.0)),
            Some(costs[0]).filter(|it| it.is_finite()),
        ))
    }

    /// Goes on until the aim is met, or nothing more can be added to the envelope.
    pub async fn improve(&mut self, aim: Aim) -> Result<(), Spent> {
        let mut size = FIRST_ROUND.max(self.envelope.graph.work());
        for round in 0.. {
            let is_met = match aim {
                Aim::Chance => self.figures.has_best_chance(),
                Aim::Cost => self.figures.has_least_cost(),
            };
            if is_met {
                break;
            }
            if round == 2 && aim == Aim::Cost && self.verdict != Verdict::Weak {
                self.add_likely_plans().await;
            }
            let (room, states) = (self.clock.left() / LISTING_PART, self.envelope.graph.work());
            let mut work = size.min(room);
            if aim == Aim::Chance && round > 1 {
                work /= 2;
                self.widen(aim, work, HASTES[round % HASTES.len()]).await?;
            }
            let has_ended = self.widen(aim, work, 0.0).await?;
            self.solve(aim).await?;
            if self.envelope.is_too_large()
                || has_ended && (aim == Aim::Cost || states == self.envelope.graph.work())
            {
                break;
            }
            let growth = if aim == Aim::Chance && round > 3 { GROWTH.min(2) } else { GROWTH };
            size = if has_ended { size } else { size.saturating_mul(growth) };
        }
        Ok(())
    }
}
