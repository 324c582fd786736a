//! Costs in the [`Relaxation`] from one state: h_max, h_add, a relaxed plan, or why there is none.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::Relaxation;
use crate::lists::Lists;
use crate::task::{ActionId, AtomId, State, atoms_of_words};

pub const UNREACHED: u32 = u32::MAX;
/// Sums of costs stop growing here.
const MAX_COST: u32 = 1 << 24;
/// Costs below this wait in a bucket each, as in Dial's algorithm, and the rest in a heap.
const BUCKETS: u32 = 8192;

/// How the cost of a rule follows from those of its needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aggregate {
    Max,
    Sum,
}

/// How far the goal seems from a state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Estimate {
    /// The length of a relaxed plan: the FF heuristic.
    pub length: u32,
    /// h_add of the goal.
    pub additive: u32,
}

#[derive(Clone, Copy)]
struct RuleState {
    missing: u32,
    cost: u32,
}

pub struct Exploration {
    graph: Arc<Relaxation>,
    fresh: Vec<RuleState>,
    rules: Vec<RuleState>,
    costs: Vec<u32>,
    /// By node: the rule and the action of its cheapest derivation.
    supporters: Vec<(u32, Option<ActionId>)>,
    buckets: Vec<Vec<u32>>,
    heap: BinaryHeap<Reverse<(u32, u32)>>,
    /// The rules whose needs hold in the state itself.
    enabled: Vec<u32>,
    /// By action: whether it is in the relaxed plan.
    planned: Vec<bool>,
    plan: Vec<ActionId>,
    /// The atoms that the relaxed plan gives, with their costs.
    given: Vec<(u32, AtomId)>,
    /// By node: the rules that give it.
    achievers: OnceCell<Lists<u32>>,
    open: Vec<u32>,
    work: u64,
}

impl Exploration {
    pub fn new(graph: Arc<Relaxation>) -> Self {
        let fresh =
            graph.needs.iter().map(|needs| RuleState { missing: needs.len() as u32, cost: 0 });
        let fresh: Vec<RuleState> = fresh.collect();
        Self {
            rules: fresh.clone(),
            fresh,
            costs: vec![UNREACHED; graph.triggers.count()],
            supporters: vec![(0, None); graph.triggers.count()],
            buckets: Vec::new(),
            heap: BinaryHeap::new(),
            enabled: Vec::new(),
            planned: vec![false; graph.action_count],
            plan: Vec::new(),
            given: Vec::new(),
            achievers: OnceCell::new(),
            open: Vec::new(),
            work: 0,
            graph,
        }
    }

    pub fn graph(&self) -> &Arc<Relaxation> {
        &self.graph
    }

    /// The work done since this was last asked.
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    /// The cost of each read atom from `state`; [`UNREACHED`] for the others.
    pub fn atom_costs(&mut self, state: &State, aggregate: Aggregate) -> &[u32] {
        self.explore(state, aggregate, |_, _| false);
        &self.costs[..self.graph.atom_count as usize]
    }

    /// Finds a relaxed plan from `state`, if there is one.
    pub fn relaxed_plan(&mut self, state: &State) -> Option<Estimate> {
        let goal = self.graph.goal;
        // The goal's cost is a sum, so nearly all else would be settled before it.
        self.explore(state, Aggregate::Sum, |this, node| node == goal || this.has_goal_fired());
        self.extract_plan(&[goal])
    }

    fn has_goal_fired(&self) -> bool {
        self.graph.goal_rule.is_some_and(|rule| self.rules[rule as usize].missing == 0)
    }

    /// [`Self::relaxed_plan`] to some sorted atoms, in place of the goal.
    pub fn relaxed_plan_to(&mut self, state: &State, atoms: &[AtomId]) -> Option<Estimate> {
        let wanted = atoms.iter().filter(|&&atom| !state.contains(atom));
        let wanted: Vec<u32> = wanted.map(|atom| atom.0).collect();
        let mut missing = wanted.len();
        self.explore(state, Aggregate::Sum, |_, node| {
            missing -= usize::from(wanted.binary_search(&node).is_ok());
            missing == 0
        });
        self.extract_plan(&wanted)
    }

    fn extract_plan(&mut self, targets: &[u32]) -> Option<Estimate> {
        self.plan.drain(..).for_each(|action| self.planned[action.index()] = false);
        self.given.clear();
        let costs = targets.iter().map(|&node| self.costs[node as usize]);
        let additive = costs.fold(0, u32::saturating_add);
        if additive == UNREACHED {
            return None;
        }
        self.open.extend(targets);
        while let Some(node) = self.open.pop() {
            // A cost of 0 marks what the state has or the plan already gives.
            let cost = std::mem::take(&mut self.costs[node as usize]);
            if cost > 0 {
                let (rule, action) = self.supporters[node as usize];
                let action = action.map(|action| self.member_of_bundle(action));
                self.supporters[node as usize].1 = action;
                self.given.extend(action.map(|_| (cost, AtomId(node))));
                self.open.extend(&self.graph.needs[rule]);
                self.work += 10 + 2 * self.graph.needs[rule].len() as u64;
                let is_new =
                    |action: &ActionId| !std::mem::replace(&mut self.planned[action.index()], true);
                self.plan.extend(action.filter(is_new));
            }
        }
        Some(Estimate { length: self.plan.len() as u32, additive })
    }

    /// The action itself, or if it stands for a bundle, the member whose own atom is the cheapest.
    fn member_of_bundle(&self, action: ActionId) -> ActionId {
        let Some((choice, members)) = self.graph.bundles.get(&action) else { return action };
        let cheapest = self.graph.needs[self.supporters[*choice as usize].0][0];
        let member = members.iter().find(|(atom, _)| atom.0 == cheapest);
        member.expect("a choice is given by one of its atoms").1
    }

    /// Each atom that the last relaxed plan gives, with its action, the cheapest first.
    pub fn planned_adds(&mut self) -> Vec<(ActionId, AtomId)> {
        self.given.sort_unstable();
        let add = |&(_, atom): &(u32, AtomId)| Some((self.supporters[atom.index()].1?, atom));
        self.given.iter().filter_map(add).collect()
    }

    /// Whether the last relaxed plan has this action.
    pub fn is_planned(&self, action: ActionId) -> bool {
        self.planned[action.index()]
    }

    /// All actions of the graph that apply in `state`, which is the last one, and maybe more whose
    /// precondition is not plain.
    pub fn enabled_actions<'a>(&'a self, state: &'a State) -> impl Iterator<Item = ActionId> + 'a {
        let actions = self.enabled.iter().flat_map(|&rule| &self.graph.actions[rule]);
        actions
            .filter(|(_, own)| own.is_none_or(|atom| state.contains(atom)))
            .map(|&(action, _)| action)
    }

    /// For dead ends: sets of atoms such that each of `states` has none of some set, and the goal is
    /// out of relaxed reach for every state that has none of it.
    pub fn explain_dead_ends(&mut self, states: impl Iterator<Item = State>) -> Vec<Vec<AtomId>> {
        let goal = self.graph.goal;
        let mut reasons: Vec<Vec<AtomId>> = Vec::new();
        for state in states {
            if !reasons.iter().any(|reason| reason.iter().all(|&atom| !state.contains(atom))) {
                self.explore(&state, Aggregate::Max, |_, node| node == goal);
                reasons.push(self.missing_atoms());
            }
        }
        reasons
    }

    /// Why the last exploration did not reach the goal: no state that has none of these atoms does.
    /// It walks back from the goal, and blames one unreached need of each rule on the way.
    fn missing_atoms(&self) -> Vec<AtomId> {
        let achievers = self.achievers.get_or_init(|| {
            let mut achievers = Vec::new();
            for (rule, effects) in (0..).zip(self.graph.effects.iter()) {
                achievers.extend(effects.iter().map(|effect| (effect.node, rule)));
            }
            Lists::grouped(self.costs.len(), &achievers)
        });
        let mut blamed = vec![false; self.costs.len()];
        blamed[self.graph.goal as usize] = true;
        let mut open = vec![self.graph.goal];
        while let Some(node) = open.pop() {
            for &rule in &achievers[node] {
                let needs = self.graph.needs[rule].iter().copied();
                let unreached = needs.filter(|&need| self.costs[need as usize] == UNREACHED);
                let need = unreached
                    .min_by_key(|&need| (!blamed[need as usize], achievers[need].len()))
                    .expect("a rule that gives an unreached node has an unreached need");
                if !std::mem::replace(&mut blamed[need as usize], true) {
                    open.push(need);
                }
            }
        }
        (0..self.graph.atom_count).map(AtomId).filter(|atom| blamed[atom.index()]).collect()
    }

    /// [`Self::missing_atoms`], less some that it can do without: any one of those that are left
    /// would bring the goal within reach. The fewer they are, the more states lack them all.
    pub fn fewest_missing_atoms(&mut self) -> Vec<AtomId> {
        let (missing, atoms) = (self.missing_atoms(), (0..self.graph.atom_count).map(AtomId));
        let others = atoms.filter(|atom| missing.binary_search(atom).is_err());
        let mut is_needed = vec![false; self.costs.len()];
        is_needed[self.graph.goal as usize] = true;
        for atom in others.chain(missing.iter().rev().copied()) {
            is_needed[atom.index()] = !self.grant(atom.0, &is_needed);
        }
        missing.into_iter().filter(|atom| is_needed[atom.index()]).collect()
    }

    /// Marks a node and all that follows from it as reached, unless one of those `is_needed`.
    /// Returns whether it did.
    fn grant(&mut self, node: u32, is_needed: &[bool]) -> bool {
        let Self { graph, rules, costs, open, work, .. } = self;
        let reach = |node: u32, costs: &mut [u32], open: &mut Vec<u32>| {
            open.extend((std::mem::take(&mut costs[node as usize]) == UNREACHED).then_some(node));
        };
        reach(node, costs, open);
        let mut settled = 0;
        while let Some(&node) = open.get(settled).filter(|&&node| !is_needed[node as usize]) {
            settled += 1;
            *work += 10 + 3 * graph.triggers[node].len() as u64;
            for &rule in &graph.triggers[node] {
                rules[rule as usize].missing -= 1;
                if rules[rule as usize].missing == 0 {
                    *work += 2 * graph.effects[rule].len() as u64;
                    graph.effects[rule].iter().for_each(|effect| reach(effect.node, costs, open));
                }
            }
        }
        let is_granted = settled == open.len();
        if !is_granted {
            let triggered = open[..settled].iter().flat_map(|&node| &graph.triggers[node]);
            triggered.for_each(|&rule| rules[rule as usize].missing += 1);
            open.iter().for_each(|&node| costs[node as usize] = UNREACHED);
        }
        open.clear();
        is_granted
    }

    /// Dijkstra's algorithm from `state`, until it settles a node at a cost above 0 that `is_last`.
    fn explore(
        &mut self,
        state: &State,
        aggregate: Aggregate,
        mut is_last: impl FnMut(&Self, u32) -> bool,
    ) {
        let graph = &*Arc::clone(&self.graph);
        self.rules.copy_from_slice(&self.fresh);
        self.costs.fill(UNREACHED);
        self.enabled.clear();
        self.buckets.iter_mut().for_each(Vec::clear);
        self.heap.clear();
        self.work += 60 + (self.rules.len() / 3 + self.costs.len() / 6 + self.buckets.len()) as u64;
        let held = state.words().iter().zip(graph.read.words()).map(|(held, read)| held & read);
        atoms_of_words(held).for_each(|atom| self.offer(atom.0, 0));
        graph.unconditional.iter().for_each(|&rule| self.fire(graph, rule, 0));

        let (mut level, mut position) = (0, 0);
        loop {
            let (cost, node) = match self.buckets.get(level).map(|bucket| bucket.get(position)) {
                Some(Some(&node)) => (level as u32, node),
                Some(None) => {
                    (level, position) = (level + 1, 0);
                    continue;
                }
                None => match self.heap.pop() {
                    Some(Reverse(entry)) => entry,
                    None => return,
                },
            };
            position += 1;
            if self.costs[node as usize] == cost {
                if cost > 0 && is_last(self, node) {
                    return;
                }
                self.settle(graph, node, cost, aggregate);
            }
        }
    }

    #[inline(always)]
    fn settle(&mut self, graph: &Relaxation, node: u32, cost: u32, aggregate: Aggregate) {
        let triggers = &graph.triggers[node];
        self.work += 6 + 3 * triggers.len() as u64 / 2;
        for &rule in triggers {
            let progress = &mut self.rules[rule as usize];
            progress.missing -= 1;
            progress.cost = (progress.cost + cost).min(MAX_COST);
            if progress.missing == 0 {
                let total = if aggregate == Aggregate::Sum { progress.cost } else { cost };
                self.fire(graph, rule, total);
            }
        }
    }

    #[inline(always)]
    fn fire(&mut self, graph: &Relaxation, rule: u32, cost: u32) {
        if cost == 0 {
            self.enabled.push(rule);
        }
        let effects = &graph.effects[rule];
        self.work += 4 + 2 * effects.len() as u64;
        for effect in effects {
            let cost = (cost + u32::from(effect.action.is_some())).min(MAX_COST);
            if cost < self.costs[effect.node as usize] {
                self.supporters[effect.node as usize] = (rule, effect.action);
                self.offer(effect.node, cost);
            }
        }
    }

    #[inline(always)]
    fn offer(&mut self, node: u32, cost: u32) {
        self.costs[node as usize] = cost;
        if cost >= BUCKETS {
            return self.heap.push(Reverse((cost, node)));
        }
        if cost as usize >= self.buckets.len() {
            self.buckets.resize_with(cost as usize + 1, Vec::new);
        }
        self.buckets[cost as usize].push(node);
    }
}
