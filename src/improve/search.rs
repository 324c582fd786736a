//! The rounds of improving. Each widens the envelope, takes the best policy inside it if that is better,
//! and tightens the bounds.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::{Arc, Mutex};

use super::advisor::{Advisor, likely_task};
use super::best::{Chances, Costs, Forced, Tips};
use super::clock::{Clock, Spent};
use super::envelope::{Envelope, Play};
use super::instructions;
use super::values::{CLOSE, Choices, Measure};
use crate::graph::{Predecessors, StateGraph, StateId};
use crate::policy::{
    ByPhase, Concept, Figures, Instruction, InstructionIndex, Phase, Policy, Verdict,
};
use crate::task::{ActionId, State};

/// The work on new states in the first round. Each later one has so many times that of the last.
const FIRST_ROUND: u64 = 300_000;
const GROWTH: u64 = 3;
/// Solving an envelope takes a few times the work of listing it, so a round lists with this part of what is left.
const LISTING_PART: u64 = 3;
/// While the chance is improved, this part of a round goes to the regions of new states.
const ASKING_PART: u64 = 3;
/// Half of such a round heads for the goal, with one of these in turn.
const HASTES: [f64; 3] = [0.02, 0.01, 0.04];
/// There a successor that gives none of its move's chance counts as so much loss.
const RARITY: f64 = 0.15;
/// The most work for the plans that do not count on luck.
const MOST_LIKELY_WORK: u64 = 1_500_000_000;

/// The best so far.
pub struct Best {
    pub figures: Figures,
    /// Once it is another than the run's.
    pub policy: Option<Policy>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    Chance,
    Cost,
}

pub struct Search {
    pub clock: Clock,
    envelope: Envelope,
    verdict: Verdict,
    best: Arc<Mutex<Best>>,
    pub figures: Figures,
    play: Play,
    advisor: Option<Advisor>,
    /// How many states have a distance.
    estimated: usize,
    /// The last bounds on the chances.
    hopes: Chances,
}

/// What one round found inside the envelope.
struct Proposal {
    /// By state: its action, and the best verdict that the actions from there on achieve.
    actions: Vec<Option<(ActionId, Verdict)>>,
    /// Whether the present policy forces the goal somewhere at more than the least cost.
    is_overdue: bool,
    chance: f64,
    cost: f64,
}

fn is_more(first: f64, second: f64) -> bool {
    first > second * (1.0 + CLOSE)
}

impl Search {
    pub fn new(envelope: Envelope, verdict: Verdict, best: Arc<Mutex<Best>>, clock: Clock) -> Self {
        let figures = best.lock().expect("nothing panics with it").figures;
        let (play, hopes) = Default::default();
        Self { clock, envelope, verdict, best, figures, play, advisor: None, estimated: 0, hopes }
    }

    fn publish(&mut self, policy: Option<Policy>) {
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
        best.policy = policy.or(best.policy.take());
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

    fn choices(&self, play: &Play) -> Choices {
        let mut choices = vec![None; self.envelope.graph.state_count()];
        for &(id, action) in play {
            choices[id.index()] = action.and_then(|action| self.envelope.move_of(id, action));
        }
        choices
    }

    async fn figures_of(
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

    /// Fills tips for so much work, and returns whether none is left that could matter. Those go first
    /// that are reached with the least loss of chance, and then the nearest. With no `haste`, that is
    /// from any state of the present policy. Else it is from the start, and each step that is left to
    /// the goal counts as so much loss.
    async fn widen(&mut self, aim: Aim, work: u64, haste: f64) -> Result<bool, Spent> {
        let (mut left, mut asking) = (work, work / ASKING_PART);
        let starts = &self.play[..if haste > 0.0 { 1 } else { self.play.len() }];
        let mut open: BinaryHeap<_> = starts.iter().map(|it| Reverse((0u64, 0u32, it.0))).collect();
        let mut losses = vec![u64::MAX; self.envelope.graph.state_count()];
        starts.iter().for_each(|it| losses[it.0.index()] = 0);
        let mut is_visited = Vec::new();
        while let Some(Reverse((_, steps, id))) = open.pop() {
            if left == 0 || self.envelope.is_too_large() {
                return Ok(false);
            }
            is_visited.resize(losses.len(), false);
            if std::mem::replace(&mut is_visited[id.index()], true) {
                continue;
            }
            let start = self.clock.work();
            let is_new = self.envelope.is_tip(id) && self.envelope.verdict(id) == Verdict::Unknown;
            if aim == Aim::Chance && is_new && asking > 0 {
                self.ask(id).await?;
                self.follow_advice(id).await?;
                asking = asking.saturating_sub(self.clock.work() - start);
            }
            if aim == Aim::Chance && (self.envelope.is_sure(id) || self.hopes.of(id) == 0.0) {
                continue;
            }
            if self.envelope.is_tip(id) {
                self.envelope.fill(id, &mut self.clock).await?;
            }
            if aim == Aim::Chance {
                self.estimate_new_states().await?;
            }
            left = left.saturating_sub(self.clock.work() - start);
            let (envelope, graph, mut work) = (&self.envelope, &self.envelope.graph, 60);
            losses.resize(graph.state_count(), u64::MAX);
            let hope =
                |id| if envelope.verdict(id) == Verdict::Losing { 0.0 } else { self.hopes.of(id) };
            let whole = |part: f64| (part.max(0.0) / CLOSE).round() as u64;
            for own in graph.moves(id) {
                let edges = graph.successors(own).iter().zip(graph.weights(own));
                let kept: f64 = edges.clone().map(|(&to, it)| it.probability * hope(to)).sum();
                for (&to, weight) in edges {
                    let rarity = if haste > 0.0 {
                        RARITY * (1.0 - weight.probability * hope(to) / kept)
                    } else {
                        0.0
                    };
                    let loss = losses[id.index()] + whole(1.0 - kept / hope(id)) + whole(rarity);
                    work += 10;
                    if loss < losses[to.index()] && hope(to) > 0.0 {
                        (losses[to.index()], work) = (loss, work + 50);
                        let ahead = whole(haste * f64::from(envelope.distance(to)));
                        open.push(Reverse((loss + ahead, steps + 1, to)));
                    }
                }
            }
            if self.clock.is_due(work) {
                self.clock.rest().await?;
            }
        }
        Ok(true)
    }

    async fn start_advisor(&mut self) -> Result<(&mut Advisor, &mut Envelope, &mut Clock), Spent> {
        let Self { envelope, clock, advisor, .. } = self;
        let advisor = match advisor {
            Some(advisor) => advisor,
            None => {
                advisor.insert(Advisor::new(envelope.task.clone(), envelope.concept, clock).await?)
            }
        };
        Ok((advisor, envelope, clock))
    }

    async fn estimate_new_states(&mut self) -> Result<(), Spent> {
        let first = std::mem::replace(&mut self.estimated, self.envelope.graph.state_count());
        let (advisor, envelope, clock) = self.start_advisor().await?;
        for id in (first..envelope.graph.state_count()).map(StateId::new) {
            let distance = advisor.distance(&envelope.graph.state(id), clock);
            envelope.set_distance(id, distance);
            clock.spend(0).await?;
        }
        Ok(())
    }

    async fn ask(&mut self, id: StateId) -> Result<Verdict, Spent> {
        let (advisor, envelope, clock) = self.start_advisor().await?;
        let verdict = advisor.region(&envelope.graph.state(id), clock).await?;
        envelope.set_verdict(id, verdict);
        Ok(verdict)
    }

    /// Gives a weak state some chance at once: that of the advisor's way to the goal, or to a sure state.
    async fn follow_advice(&mut self, mut id: StateId) -> Result<(), Spent> {
        let Self { envelope, clock, advisor: Some(advisor), .. } = self else { return Ok(()) };
        while !envelope.is_sure(id) && !envelope.graph.is_expanded(id) {
            let Some(rule) = advisor.rule(&envelope.graph.state(id), clock).await? else { break };
            let own = envelope.follow(id, rule.action, clock).await?;
            let mut nearest = None;
            for to in envelope.graph.successors(own).to_vec() {
                let after = advisor.rule(&envelope.graph.state(to), clock).await?;
                if envelope.graph.is_goal(to) || after.is_some_and(|it| it < rule) {
                    nearest = Some(to);
                }
                if after.is_some_and(|it| it.phase != Phase::Weak) && !envelope.is_sure(to) {
                    envelope.set_verdict(to, Verdict::Cyclic);
                }
            }
            let Some(next) = nearest else { break };
            id = next;
        }
        Ok(())
    }

    /// Adds the moves of a policy that plans with likely outcomes alone, and plans again after the others.
    async fn add_likely_plans(&mut self) {
        let limit = self.clock.limit;
        self.clock.allow((self.clock.left() / 2).min(MOST_LIKELY_WORK));
        // What it has added by then may still serve.
        _ = self.follow_likely_plans().await;
        self.clock.limit = limit;
    }

    async fn follow_likely_plans(&mut self) -> Result<(), Spent> {
        let Self { envelope, clock, .. } = self;
        clock.spend(3000 * envelope.task.actions.len()).await?;
        let Some((task, origins)) = likely_task(&envelope.task, 2.0) else { return Ok(()) };
        let mut advisor = Advisor::new(Arc::new(task), Concept::Strong, clock).await?;
        let (mut open, mut is_seen) = (vec![StateGraph::ROOT], vec![true]);
        while let Some(id) = open.pop().filter(|_| !envelope.is_too_large()) {
            let state = envelope.graph.state(id);
            if envelope.graph.is_goal(id) || advisor.region(&state, clock).await? == Verdict::Losing
            {
                continue;
            }
            let Some(rule) = advisor.rule(&state, clock).await? else { continue };
            let own = envelope.follow(id, origins[rule.action.index()], clock).await?;
            is_seen.resize(envelope.graph.state_count(), false);
            let successors = envelope.graph.successors(own).iter();
            open.extend(successors.filter(|to| !std::mem::replace(&mut is_seen[to.index()], true)));
        }
        Ok(())
    }

    /// The end of a round: the bounds, and the best policy of the envelope if it is better.
    async fn solve(&mut self, aim: Aim) -> Result<(), Spent> {
        let predecessors = self.envelope.predecessors(&mut self.clock).await?;
        let Self { envelope, clock, hopes, figures, play, .. } = self;
        let (game, root) = (envelope.game(&predecessors), StateGraph::ROOT);
        let (graph, is_whole) = (game.graph, !game.graph.ids().any(|id| envelope.is_tip(id)));
        let mut chances = Chances::default();
        if !envelope.is_sure(root) {
            *hopes = Chances::find(envelope, game, Tips::Won, clock).await?;
            figures.chance_bound = figures.chance_bound.min(hopes.of(root));
            chances = Chances::find(envelope, game, Tips::Lost, clock).await?;
        }
        let forced = match envelope.concept.phases()[0] {
            Phase::Strong => Some(Forced::find(game, clock).await?),
            Phase::Cyclic | Phase::Weak => None,
        };
        let (hopes, forced) = (&*hopes, forced.as_ref());
        let is_over = &|id| {
            graph.is_goal(id) || hopes.of(id) == 0.0 || envelope.verdict(id) == Verdict::Losing
        };
        let allows = &|own| forced.is_none_or(|forced| forced.allows(game, own));
        let costs = Costs::find(game, &chances, is_over, allows, clock).await?;

        let is_forced = |id| forced.is_some_and(|forced| forced.contains(id));
        let action = |id: StateId| {
            let (own, verdict) = match costs.choices[id.index()] {
                Some(own) if is_forced(id) => (own, Verdict::Strong),
                Some(own) if chances.is_sure(id) => (own, Verdict::Cyclic),
                own => (own.or(*chances.choices.get(id.index())?)?, Verdict::Weak),
            };
            Some((graph.action(own), verdict))
        };
        let played = play.iter().filter_map(|&(id, action)| envelope.move_of(id, action?));
        let proposal = Proposal {
            actions: graph.ids().map(action).collect(),
            is_overdue: !{ played }.all(allows),
            chance: chances.of(root),
            cost: costs.values[root.index()],
        };

        // Only where no policy has a greater chance is it known which moves keep the greatest.
        let is_sure_of_chance =
            !is_more(hopes.of(root), proposal.chance.max(figures.chance.unwrap_or(0.0)));
        let mut bound = None;
        if is_whole && graph.ids().all(|id| graph.is_goal(id) || !is_forced(id)) {
            bound = Some(proposal.cost);
        }
        let needs_bound = is_sure_of_chance && bound.is_none() && (aim == Aim::Cost || is_whole);
        self.publish(None);
        self.adopt(proposal).await?;
        if needs_bound {
            let predecessors = self.envelope.predecessors(&mut self.clock).await?;
            bound = Some(self.least_cost(&predecessors, is_whole).await?);
        }
        // Actions that were not grounded might cost less.
        if let Some(bound) = bound.filter(|it| it.is_finite() && self.envelope.task.ungrounded == 0)
        {
            self.figures.cost_bound =
                Some(self.figures.cost_bound.map_or(bound, |old| old.max(bound)));
            self.publish(None);
        }
        Ok(())
    }

    /// With the tips taken as won. A strong state must stay strong, which is known only without tips.
    async fn least_cost(
        &mut self,
        predecessors: &Predecessors,
        is_whole: bool,
    ) -> Result<f64, Spent> {
        let Self { envelope, clock, hopes, .. } = self;
        let game = envelope.game(predecessors);
        if !envelope.is_sure(StateGraph::ROOT) && hopes.values.len() < game.graph.state_count() {
            *hopes = Chances::find(envelope, game, Tips::Won, clock).await?;
        }
        let forced = if is_whole { Some(Forced::find(game, clock).await?) } else { None };
        let (graph, hopes) = (game.graph, &*hopes);
        let is_forced = |id| forced.as_ref().is_some_and(|forced| forced.contains(id));
        let stays = &|own| {
            !is_forced(graph.source(own)) || graph.successors(own).iter().all(|&to| is_forced(to))
        };
        let is_over = &|id| graph.is_goal(id) || envelope.is_tip(id) || hopes.of(id) == 0.0;
        Ok(Costs::find(game, hopes, is_over, stays, clock).await?.values[0])
    }

    /// Completes a proposal with the advisor's actions, and takes it if it is better.
    async fn adopt(&mut self, proposal: Proposal) -> Result<(), Spent> {
        let (chance, cost) =
            (self.figures.chance.unwrap_or(0.0), self.figures.cost.unwrap_or(f64::INFINITY));
        let is_better = |new_chance: f64, new_cost: f64| {
            is_more(new_chance, chance)
                || !is_more(chance, new_chance) && (is_more(cost, new_cost) || proposal.is_overdue)
        };
        if !is_better(proposal.chance, proposal.cost) {
            return Ok(());
        }
        let top = self.envelope.concept.phases()[0];
        let (mut play, mut is_seen) = (vec![(StateGraph::ROOT, None)], vec![true]);
        let mut refuted = ByPhase::<Vec<State>>::default();
        for place in 0.. {
            let Some(&(id, _)) = play.get(place) else { break };
            if self.envelope.graph.is_goal(id) {
                continue;
            }
            let proposed = proposal.actions.get(id.index()).copied().flatten();
            let achieves =
                |verdict: Verdict| proposed.filter(|it| it.1.badness() <= verdict.badness());
            let verdict = if achieves(top.verdict()).is_some() {
                top.verdict()
            } else {
                self.ask(id).await?
            };
            if verdict == Verdict::Unknown
                || self.envelope.is_too_large() && !self.envelope.graph.is_expanded(id)
            {
                return Ok(());
            }
            self.envelope.set_verdict(id, verdict);
            let (state, phases) = (self.envelope.graph.state(id), self.envelope.concept.phases());
            let lost = phases.iter().take_while(|phase| phase.verdict() != verdict).last();
            let action = match (achieves(verdict), &mut self.advisor) {
                _ if verdict == Verdict::Losing => None,
                (Some((action, _)), _) => Some(action),
                (None, advisor) => {
                    let advisor = advisor.as_mut().expect("it was asked");
                    advisor.rule(&state, &mut self.clock).await?.map(|rule| rule.action)
                }
            };
            lost.into_iter().for_each(|&phase| refuted[phase].push(state.clone()));
            let Some(action) = action else { continue };
            play[place].1 = Some(action);
            let own = self.envelope.follow(id, action, &mut self.clock).await?;
            is_seen.resize(self.envelope.graph.state_count(), false);
            let successors = self.envelope.graph.successors(own).iter();
            let new = successors.filter(|to| !std::mem::replace(&mut is_seen[to.index()], true));
            play.extend(new.map(|&to| (to, None)));
        }

        let predecessors = self.envelope.predecessors(&mut self.clock).await?;
        let (new_chance, new_cost) = self.figures_of(&play, true, &predecessors).await?;
        if !is_better(new_chance, new_cost.unwrap_or(f64::INFINITY)) {
            return Ok(());
        }
        let (choices, game) = (self.choices(&play), self.envelope.game(&predecessors));
        let lists =
            instructions::of_play(&self.envelope, game, &play, &choices, &mut self.clock).await?;
        let Some(mut lists) = lists else { return Ok(()) };
        let mut list = |phase| std::mem::take(&mut lists[phase]);
        let policy = Policy {
            concept: self.envelope.concept,
            verdict: self.verdict,
            possible: [self.verdict].into_iter().collect(),
            complete: true,
            strong: list(Phase::Strong),
            cyclic: list(Phase::Cyclic),
            weak: list(Phase::Weak),
            certificate: self
                .advisor
                .as_ref()
                .map(|it| it.solver.refute(&refuted))
                .unwrap_or_default(),
        };
        (self.figures.chance, self.figures.cost, self.play) = (Some(new_chance), new_cost, play);
        self.publish(Some(policy));
        Ok(())
    }
}
