//! How likely each successor of an action is, and what the step to it costs.

use std::cell::Cell;

use super::{Action, AtomId, Condition, Situation, State};

/// How likely one way to a successor is, and what the step costs on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Branch {
    pub probability: f64,
    pub cost: f64,
}

impl Branch {
    pub const CERTAIN: Self = Self { probability: 1.0, cost: 0.0 };
}

/// The probabilities and costs of an action. Many actions may share them.
#[derive(Clone, Debug, PartialEq)]
pub struct Odds {
    /// Whether the text leaves some probability open, so that options are taken to be equally likely.
    pub are_assumed: bool,
    pub branches: Branches,
}

/// No probability or cost is NaN.
impl Eq for Odds {}

#[derive(Clone, Debug, PartialEq)]
pub enum Branches {
    /// Each outcome is listed, and more than once if it has several costs.
    Listed(Box<[ListedBranch]>),
    /// For independent choices, and for those that the list of outcomes pairs off or joins.
    Tree(EffectTree),
}

#[derive(Clone, Debug, PartialEq)]
pub struct ListedBranch {
    /// Its place in [`Action::outcomes`].
    pub outcome: u32,
    pub branch: Branch,
    /// Each is added to the cost if its condition held before the action.
    pub conditional_costs: Box<[(Condition, f64)]>,
}

/// A PDDL effect with its choices kept apart. An add wins over a delete.
///
/// Each fact is a variable of two atoms, so an even atom adds a fact and the next one deletes it.
#[derive(Clone, Debug, PartialEq)]
pub struct EffectTree {
    parts: Box<[EffectPart]>,
    /// The odd atoms that it sets anywhere, sorted.
    deletes: Box<[AtomId]>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum EffectPart {
    Set(AtomId),
    Cost(f64),
    When(Condition, Box<[EffectPart]>),
    /// Two options or more, each with its probability.
    OneOf(Box<[(f64, Box<[EffectPart]>)]>),
    /// Independent choices between these atoms and nothing. They are set if one of the causes works.
    NoisyOr(Box<[AtomId]>, Vec<Cause>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Cause {
    pub condition: Condition,
    /// The probabilities that it works and that it fails, where its condition holds.
    pub works: f64,
    pub fails: f64,
}

impl EffectTree {
    pub fn new(parts: Box<[EffectPart]>) -> Self {
        let mut deletes = Vec::new();
        for_each_part(&parts, &mut |part| match part {
            EffectPart::Set(atom) => deletes.push(*atom),
            EffectPart::NoisyOr(atoms, _) => deletes.extend(atoms),
            _ => {}
        });
        deletes.retain(|&atom| is_delete(atom));
        deletes.sort_unstable();
        deletes.dedup();
        Self { parts, deletes: deletes.into() }
    }

    pub fn parts(&self) -> &[EffectPart] {
        &self.parts
    }
}

impl Odds {
    pub fn for_each_condition<'a>(&'a self, visit: &mut dyn FnMut(&'a Condition)) {
        match &self.branches {
            Branches::Listed(listed) => {
                listed.iter().flat_map(|it| &it.conditional_costs).for_each(|it| visit(&it.0));
            }
            Branches::Tree(tree) => for_each_part(&tree.parts, &mut |part| match part {
                EffectPart::When(condition, _) => visit(condition),
                EffectPart::NoisyOr(_, causes) => causes.iter().for_each(|it| visit(&it.condition)),
                _ => {}
            }),
        }
    }
}

fn for_each_part<'a>(parts: &'a [EffectPart], visit: &mut dyn FnMut(&'a EffectPart)) {
    for part in parts {
        visit(part);
        match part {
            EffectPart::When(_, inner) => for_each_part(inner, visit),
            EffectPart::OneOf(options) => options.iter().for_each(|it| for_each_part(&it.1, visit)),
            _ => {}
        }
    }
}

fn is_delete(atom: AtomId) -> bool {
    atom.0 & 1 == 1
}

fn opposite(atom: AtomId) -> AtomId {
    AtomId(atom.0 ^ 1)
}

impl Situation<'_> {
    /// Visits each successor of an applicable action in `next`, perhaps more than once. The
    /// probabilities of the visits add up to 1, and one that is too small for a double is 0.
    ///
    /// In every reachable state these are the successors of [`Action::outcomes`].
    pub fn for_each_successor(
        &self,
        action: &Action,
        next: &mut State,
        mut visit: impl FnMut(&State, Branch),
    ) {
        self.visit_successors(action, next, &mut visit);
    }

    fn visit_successors(&self, action: &Action, next: &mut State, visit: Visit) {
        match action.odds.as_deref().map(|odds| &odds.branches) {
            None => {
                let branch = Branch { probability: 1.0 / action.outcomes.len() as f64, cost: 1.0 };
                for outcome in &action.outcomes {
                    self.write_successor(outcome, next);
                    visit(next, branch);
                }
            }
            Some(Branches::Listed(listed)) => {
                for ListedBranch { outcome, branch, conditional_costs } in listed {
                    self.write_successor(&action.outcomes[*outcome as usize], next);
                    let due = conditional_costs.iter().filter(|it| self.meets(&it.0));
                    let cost = due.fold(branch.cost, |cost, it| cost + it.1);
                    visit(next, Branch { cost, ..*branch });
                }
            }
            Some(Branches::Tree(tree)) => {
                let (mut steps, path) = BUFFERS.take();
                steps.clear();
                let mut expansion = Expansion { situation: self, tree, steps, path };
                expansion.write(&tree.parts);
                expansion.follow(0, Branch::CERTAIN, next, visit);
                BUFFERS.set((expansion.steps, expansion.path));
            }
        }
    }
}

type Visit<'a> = &'a mut dyn FnMut(&State, Branch);

thread_local! {
    /// Those of the last [`Expansion`], so that the next one allocates nothing.
    static BUFFERS: Cell<(Vec<Step>, Vec<AtomId>)> = const { Cell::new((Vec::new(), Vec::new())) };
}

/// A choice is a list of options that ends in `Stop`. Each option ends in a jump past that.
#[derive(Clone, Copy)]
enum Step {
    Set(AtomId),
    Cost(f64),
    Option { probability: f64, end: usize },
    Jump(usize),
    Stop,
}

/// A tree in one state. What matters there is written as steps, which read no condition.
struct Expansion<'a> {
    situation: &'a Situation<'a>,
    tree: &'a EffectTree,
    steps: Vec<Step>,
    /// The atoms that are set on the way to the current successor.
    path: Vec<AtomId>,
}

impl Expansion<'_> {
    fn write(&mut self, parts: &[EffectPart]) {
        self.situation.note_tried(parts.len());
        for part in parts {
            let first = self.steps.len();
            match part {
                EffectPart::Set(atom) => self.write_set(*atom),
                EffectPart::Cost(cost) => self.steps.push(Step::Cost(*cost)),
                EffectPart::When(condition, inner) if self.situation.meets(condition) => {
                    self.write(inner);
                }
                EffectPart::When(..) => {}
                EffectPart::OneOf(options) => {
                    let mut idle = None;
                    for (probability, option) in options {
                        if !self.write_option(*probability, |this| this.write(option)) {
                            *idle.get_or_insert(0.0) += probability;
                        }
                    }
                    self.end_choice(first, idle);
                }
                EffectPart::NoisyOr(atoms, causes) => {
                    let holding = causes.iter().filter(|it| self.situation.meets(&it.condition));
                    let odds = holding.map(|cause| (cause.works, cause.fails));
                    let odds =
                        odds.reduce(|(works, fails), it| (works + fails * it.0, fails * it.1));
                    if let Some((works, fails)) = odds {
                        self.write_option(works, |this| {
                            atoms.iter().for_each(|&a| this.write_set(a))
                        });
                        self.end_choice(first, Some(fails));
                    }
                }
            }
        }
    }

    /// An atom that holds already matters only as an add that may have to win over a delete.
    fn write_set(&mut self, atom: AtomId) {
        if !self.situation.state().contains(atom)
            || self.tree.deletes.binary_search(&opposite(atom)).is_ok()
        {
            self.steps.push(Step::Set(atom));
        }
    }

    /// Writes nothing and returns false if the option does nothing here.
    fn write_option(&mut self, probability: f64, write: impl FnOnce(&mut Self)) -> bool {
        let start = self.steps.len();
        self.steps.push(Step::Stop);
        write(self);
        if self.steps.len() == start + 1 {
            self.steps.pop();
            return false;
        }
        self.steps.push(Step::Stop);
        self.steps[start] = Step::Option { probability, end: self.steps.len() };
        true
    }

    /// The options that do nothing, whose probability is `idle`, become one.
    fn end_choice(&mut self, first: usize, idle: Option<f64>) {
        if self.steps.len() == first {
            return;
        }
        if let Some(probability) = idle {
            let end = self.steps.len() + 2;
            self.steps.extend([Step::Option { probability, end }, Step::Stop]);
        }
        self.steps.push(Step::Stop);
        let mut at = first;
        while let Step::Option { end, .. } = self.steps[at] {
            self.steps[end - 1] = Step::Jump(self.steps.len());
            at = end;
        }
    }

    fn follow(&mut self, mut at: usize, mut branch: Branch, next: &mut State, visit: Visit) {
        let kept = self.path.len();
        loop {
            let step = self.steps.get(at).copied();
            at += 1;
            match step {
                Some(Step::Set(atom)) => self.path.push(atom),
                Some(Step::Cost(cost)) => branch.cost += cost,
                Some(Step::Option { probability, end }) => {
                    let probability = branch.probability * probability;
                    self.follow(at, Branch { probability, ..branch }, next, visit);
                    at = end;
                }
                Some(Step::Jump(target)) => at = target,
                Some(Step::Stop) => break,
                None => {
                    self.write_successor(next);
                    visit(next, branch);
                    break;
                }
            }
        }
        self.path.truncate(kept);
    }

    fn write_successor(&self, next: &mut State) {
        next.words_mut().copy_from_slice(self.situation.state().words());
        self.situation.note_tried(self.path.len());
        for deletes in [true, false] {
            for &atom in self.path.iter().filter(|&&atom| is_delete(atom) == deletes) {
                next.remove(opposite(atom));
                next.insert(atom);
            }
        }
        self.situation.advance_automaton(next);
    }
}
