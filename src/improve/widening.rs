//! Chooses the states and moves that join the envelope. No figure rests on these choices.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::advisor::{Advisor, likely_task};
use super::clock::{Clock, Spent};
use super::envelope::Envelope;
use super::search::{Aim, Search};
use super::values::CLOSE;
use crate::graph::{StateGraph, StateId};
use crate::policy::{Concept, Phase, Verdict};

/// While the chance is improved, this part of a round goes to the regions of new states.
const ASKING_PART: u64 = 3;
/// On the way to the goal, a successor that gives none of its move's chance counts as so much loss.
const RARITY: f64 = 0.15;
/// The most work for the plans that do not count on luck.
const MOST_LIKELY_WORK: u64 = 1_500_000_000;

impl Search {
    /// Fills tips for so much work, and returns whether none is left that could matter. Those go first
    /// that are reached with the least loss of chance, and then the nearest. With no `haste`, that is
    /// from any state of the present policy. Else it is from the start, and each step that is left to
    /// the goal counts as so much loss.
    pub async fn widen(&mut self, aim: Aim, work: u64, haste: f64) -> Result<bool, Spent> {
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

    pub async fn ask(&mut self, id: StateId) -> Result<Verdict, Spent> {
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
    pub async fn add_likely_plans(&mut self) {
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
}
