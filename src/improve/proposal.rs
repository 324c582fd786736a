//! The end of a round: solves the envelope, and takes its best policy if that is better.

use super::best::{Chances, Costs, Forced, Tips};
use super::clock::Spent;
use super::instructions;
use super::search::{Aim, Search, is_more};
use crate::graph::{Predecessors, StateGraph, StateId};
use crate::policy::{ByPhase, Phase, Policy, Verdict};
use crate::task::{ActionId, State};

/// What one round found inside the envelope.
struct Proposal {
    /// By state: its action, and the best verdict that the actions from there on achieve.
    actions: Vec<Option<(ActionId, Verdict)>>,
    /// Whether the present policy forces the goal somewhere at more than the least cost.
    is_overdue: bool,
    chance: f64,
    cost: f64,
}

impl Search {
    pub async fn solve(&mut self, aim: Aim) -> Result<(), Spent> {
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
            figures: self.figures,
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
