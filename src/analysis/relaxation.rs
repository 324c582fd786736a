//! The task without deletes, with the agent choosing the outcomes, as a graph of rules.
//!
//! A *node* is an atom (under its own number), a disjunction, a derived fact, a precondition or the goal. A *rule*
//! needs some nodes and gives others. Actions with the same precondition share one rule, and so do those of
//! a bundle, which needs any one of their atoms. A part that neighbours share is one node.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Sharing;
use crate::lists::Lists;
use crate::task::{ActionId, AtomBits, AtomId, Condition, Formula, Task};

#[derive(Clone, Copy, Debug)]
pub(super) struct RuleEffect {
    pub node: u32,
    /// `None` for a step of logic, which is free.
    pub action: Option<ActionId>,
}

pub struct Relaxation {
    pub(super) read: AtomBits,
    pub(super) atom_count: u32,
    pub(super) action_count: usize,
    pub(super) goal: u32,
    /// The rule that gives it, unless there are several.
    pub(super) goal_rule: Option<u32>,
    /// By rule.
    pub(super) needs: Lists<u32>,
    pub(super) effects: Lists<RuleEffect>,
    /// By rule: the actions whose precondition it stands for, each of a bundle with its own atom.
    pub(super) actions: Lists<(ActionId, Option<AtomId>)>,
    /// By the action that stands for a bundle in effects: the node for the choice, and the members.
    pub(super) bundles: FxHashMap<ActionId, (u32, Vec<(AtomId, ActionId)>)>,
    /// By node: the rules that need it.
    pub(super) triggers: Lists<u32>,
    /// The rules that need nothing.
    pub(super) unconditional: Vec<u32>,
    building_work: u64,
}

impl Relaxation {
    /// `guard` is a further precondition for each action.
    pub fn new(
        task: &Task,
        read: &AtomBits,
        sharing: &Sharing,
        guard: &dyn Fn(ActionId) -> Formula,
    ) -> Self {
        let mut builder = Builder::new(task);
        let (mut actions, mut bundles) = (Vec::new(), FxHashMap::default());
        let mut is_bundled = vec![false; task.actions.len()];
        for bundle in sharing.bundles.iter() {
            let members: Vec<_> =
                bundle.iter().copied().filter(|&(_, id)| guard(id) == Formula::TRUE).collect();
            let [(varying, first), _, ..] = members[..] else { continue };
            builder.want_part(sharing.part(first));
            builder.wanted.extend(
                sharing.own(task, first).filter(|&atom| atom != varying).map(|atom| atom.0),
            );
            let choice = builder
                .want_node(&Formula::or(members.iter().map(|&(atom, _)| Formula::Atom(atom))));
            let rule = builder.finish_rule();
            let adds = task.action(first).outcomes.iter().flat_map(|outcome| &outcome.adds);
            let effect = |atom: &AtomId| (rule, RuleEffect { node: atom.0, action: Some(first) });
            builder.effects.extend(adds.filter(|&&atom| read.contains(atom)).map(effect));
            for &(atom, id) in &members {
                actions.push((rule, (id, Some(atom))));
                is_bundled[id.index()] = true;
            }
            bundles.insert(first, (choice, members));
        }
        for id in task.action_ids().filter(|id| !is_bundled[id.index()]) {
            let (action, guard) = (task.action(id), guard(id));
            if guard == Formula::FALSE {
                continue;
            }
            builder.want_part(sharing.part(id));
            builder.wanted.extend(sharing.own(task, id).map(|atom| atom.0));
            builder.want(&guard);
            builder.want(&action.precondition.rest);
            let rule = builder.finish_rule();
            actions.push((rule, (id, None)));
            for outcome in &action.outcomes {
                for &atom in outcome.adds.iter().filter(|&&atom| read.contains(atom)) {
                    builder.effects.push((rule, RuleEffect { node: atom.0, action: Some(id) }));
                }
                for effect in outcome.conditional.iter().filter(|effect| read.contains(effect.atom))
                {
                    builder.want_rule(rule);
                    let rule = builder.rule_for(&effect.condition);
                    builder
                        .effects
                        .push((rule, RuleEffect { node: effect.atom.0, action: Some(id) }));
                }
            }
        }
        let goal = builder.new_node();
        builder.undefined.push((goal, task.goal.to_formula()));
        builder.define_nodes();
        let mut goal_rules = builder.effects.iter().filter(|(_, effect)| effect.node == goal);
        let goal_rule =
            goal_rules.next().filter(|_| goal_rules.next().is_none()).map(|&(rule, _)| rule);

        let Builder { needs, effects, node_count, .. } = builder;
        let mut triggers = Vec::new();
        for (rule, nodes) in (0..).zip(needs.iter()) {
            triggers.extend(nodes.iter().map(|&node| (node, rule)));
        }
        let building_work = 150 * task.actions.len()
            + 25 * triggers.len()
            + 25 * effects.len()
            + 20 * task.atom_count();
        Self {
            building_work: building_work as u64,
            read: read.clone(),
            atom_count: task.atom_count() as u32,
            action_count: task.actions.len(),
            goal,
            goal_rule,
            effects: without_repeats(&Lists::grouped(needs.count(), &effects), node_count),
            actions: Lists::grouped(needs.count(), &actions),
            bundles,
            triggers: Lists::grouped(node_count as usize, &triggers),
            unconditional: (0..needs.count() as u32)
                .filter(|&rule| needs[rule].is_empty())
                .collect(),
            needs,
        }
    }

    /// About the work that it takes to build.
    pub fn building_work(&self) -> u64 {
        self.building_work
    }
}

/// Keeps the first effect of each node in each rule.
fn without_repeats(effects: &Lists<RuleEffect>, node_count: u32) -> Lists<RuleEffect> {
    let mut last_rule = vec![u32::MAX; node_count as usize];
    let (mut unique, mut kept) = (Lists::default(), Vec::new());
    for (rule, effects) in (0..).zip(effects.iter()) {
        kept.clear();
        kept.extend(effects.iter().filter(|effect| {
            std::mem::replace(&mut last_rule[effect.node as usize], rule) != rule
        }));
        unique.push(&kept);
    }
    unique
}

struct Builder<'a> {
    task: &'a Task,
    node_count: u32,
    /// Each with the formula's hash, which is slow to find again.
    nodes: HashTable<(u64, Formula, u32)>,
    rule_nodes: FxHashMap<u32, u32>,
    /// Nodes whose rules are still to be made from these formulas.
    undefined: Vec<(u32, Formula)>,
    rules: HashTable<u32>,
    /// By atom: the rule that needs just it. Most parts of disjunctions are single atoms.
    atom_rules: Vec<Option<u32>>,
    needs: Lists<u32>,
    effects: Vec<(u32, RuleEffect)>,
    wanted: Vec<u32>,
}

impl<'a> Builder<'a> {
    fn new(task: &'a Task) -> Self {
        Self {
            task,
            node_count: task.atom_count() as u32,
            nodes: HashTable::new(),
            rule_nodes: FxHashMap::default(),
            undefined: Vec::new(),
            rules: HashTable::new(),
            atom_rules: vec![None; task.atom_count()],
            needs: Lists::default(),
            effects: Vec::new(),
            wanted: Vec::new(),
        }
    }

    fn new_node(&mut self) -> u32 {
        self.node_count += 1;
        self.node_count - 1
    }

    fn rule_for(&mut self, condition: &Condition) -> u32 {
        self.wanted.extend(condition.atoms.iter().map(|atom| atom.0));
        self.want(&condition.rest);
        self.finish_rule()
    }

    /// Wants these atoms through one node. Nothing else may be wanted yet.
    fn want_part(&mut self, atoms: &[AtomId]) {
        if !atoms.is_empty() {
            self.wanted.extend(atoms.iter().map(|atom| atom.0));
            let rule = self.finish_rule();
            self.want_rule(rule);
        }
    }

    /// Wants all that `rule` needs, through one node, so that many effects can share a precondition.
    fn want_rule(&mut self, rule: u32) {
        let node = self.rule_nodes.get(&rule).copied().unwrap_or_else(|| {
            let node = self.new_node();
            self.rule_nodes.insert(rule, node);
            self.effects.push((rule, RuleEffect { node, action: None }));
            node
        });
        self.wanted.push(node);
    }

    fn want(&mut self, formula: &Formula) {
        match formula {
            Formula::Constant(true) => {}
            // That a recursive fact is false has no finite derivation, so it is granted.
            Formula::Derived(fact, false) if self.task.axioms.is_recursive(*fact) => {}
            Formula::Atom(atom) => self.wanted.push(atom.0),
            Formula::And(parts) => parts.iter().for_each(|part| self.want(part)),
            _ => _ = self.want_node(formula),
        }
    }

    fn want_node(&mut self, formula: &Formula) -> u32 {
        let hash = FxBuildHasher.hash_one(formula);
        let known = self.nodes.find(hash, |(_, other, _)| other == formula).map(|&(.., node)| node);
        let node = known.unwrap_or_else(|| self.node_for(hash, formula));
        self.wanted.push(node);
        node
    }

    fn node_for(&mut self, hash: u64, formula: &Formula) -> u32 {
        let node = self.new_node();
        self.nodes.insert_unique(hash, (hash, formula.clone(), node), |&(hash, ..)| hash);
        let definition = match *formula {
            Formula::Derived(fact, true) => self.task.axioms.body(fact).clone(),
            Formula::Derived(fact, false) => {
                self.task.variables.negate(self.task.axioms.body(fact))
            }
            _ => formula.clone(),
        };
        self.undefined.push((node, definition));
        node
    }

    fn define_nodes(&mut self) {
        while let Some((node, formula)) = self.undefined.pop() {
            for way in formula.disjuncts() {
                let rule = self.rule_for_way(way);
                self.effects.push((rule, RuleEffect { node, action: None }));
            }
        }
    }

    fn rule_for_way(&mut self, way: &Formula) -> u32 {
        let atom = if let Formula::Atom(atom) = way { Some(atom.index()) } else { None };
        atom.and_then(|atom| self.atom_rules[atom]).unwrap_or_else(|| {
            self.want(way);
            let rule = self.finish_rule();
            atom.inspect(|&atom| self.atom_rules[atom] = Some(rule));
            rule
        })
    }

    /// The rule that needs the nodes wanted since the last one.
    fn finish_rule(&mut self) -> u32 {
        self.wanted.sort_unstable();
        self.wanted.dedup();
        let hash = FxBuildHasher.hash_one(&self.wanted[..]);
        let known = self.rules.find(hash, |&rule| self.needs[rule] == self.wanted[..]).copied();
        let rule = known.unwrap_or_else(|| {
            let rule = self.needs.push(&self.wanted);
            self.rules.insert_unique(hash, rule, |&rule| FxBuildHasher.hash_one(&self.needs[rule]));
            rule
        });
        self.wanted.clear();
        rule
    }
}
