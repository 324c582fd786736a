//! Folds away the facts that cannot change, the derived facts that nothing reads, and the actions
//! and effects that cannot happen. Every reachable state keeps its successors.

use std::sync::Arc;

use crate::input::outcomes::Merger;
use crate::input::pauses::Pace;
use crate::input::pddl::facts::{atom_of, opposite};
use crate::input::relaxed::{Reached, reach};
use crate::task::{
    Action, AtomId, Axioms, Branch, Branches, Cause, Condition, DerivedFact, DerivedId, Effect,
    EffectPart, EffectTree, Formula, ListedBranch, Odds, Outcome, State, Task, Variables,
};

/// Folding an axiom or an effect's condition can leave more to fold. Stopping early is harmless.
const MOST_ROUNDS: usize = 6;

/// `watched` are further formulas that are read, and they are folded with the task.
pub async fn fold(mut task: Task, watched: &mut [Formula]) -> Task {
    for _ in 0..MOST_ROUNDS {
        let mut outcomes = task.actions.iter().flat_map(|action| &action.outcomes);
        let is_simple =
            task.axioms.facts().is_empty() && outcomes.all(|o| o.conditional.is_empty());
        let Some(folding) = Folding::new(&task, &reach(&task).await, watched) else { break };
        watched.iter_mut().for_each(|formula| *formula = folding.formula(formula));
        task = folding.task(task).await;
        if is_simple {
            break;
        }
    }
    task
}

/// What each atom and each derived fact becomes: a constant, or itself under a new number.
struct Folding {
    atoms: Vec<Formula>,
    derived: Vec<Formula>,
    variables: Variables,
}

impl Folding {
    /// Nothing if there is nothing to fold.
    fn new(task: &Task, reached: &Reached, watched: &[Formula]) -> Option<Self> {
        let changes = |atom| reached.atoms.contains(atom) && reached.atoms.contains(opposite(atom));
        let mut folding =
            Self { atoms: Vec::new(), derived: Vec::new(), variables: Variables::default() };
        let mut kept = 0;
        for atom in task.variables.atoms() {
            let constant = Formula::Constant(task.initial.contains(atom));
            folding.atoms.push(if changes(atom) { Formula::Atom(AtomId(kept)) } else { constant });
            kept += u32::from(changes(atom));
        }
        let all_derived_stay = folding.settle_derived(task, reached, watched);
        if all_derived_stay && kept as usize == task.atom_count() {
            return None;
        }
        for fact in 0..task.variables.count() as u32 {
            let atoms = [atom_of(fact, true), atom_of(fact, false)];
            if changes(atoms[0]) {
                folding.variables.push(atoms.map(|atom| task.variables.name(atom).clone()));
            }
        }
        Some(folding)
    }

    /// Tells whether all derived facts stay.
    fn settle_derived(&mut self, task: &Task, reached: &Reached, watched: &[Formula]) -> bool {
        let is_read = read_derived(task, watched);
        let open = |fact| Formula::Derived(DerivedId::new(fact), true);
        let is_open = |fact: usize| is_read[fact] && reached.derived[fact];
        let facts = 0..is_read.len();
        self.derived = facts.map(|f| if is_open(f) { open(f) } else { Formula::FALSE }).collect();
        for &fact in task.axioms.strata().iter().flat_map(|stratum| &stratum.facts) {
            if is_open(fact.index())
                && let constant @ Formula::Constant(_) = self.formula(task.axioms.body(fact))
            {
                self.derived[fact.index()] = constant;
            }
        }
        let mut kept = 0;
        for value in &mut self.derived {
            if let Formula::Derived(fact, _) = value {
                *fact = DerivedId::new(kept);
                kept += 1;
            }
        }
        kept == self.derived.len()
    }

    fn formula(&self, formula: &Formula) -> Formula {
        match formula {
            Formula::Constant(_) => formula.clone(),
            Formula::Atom(atom) => self.atoms[atom.index()].clone(),
            Formula::Derived(fact, holds) => match self.derived[fact.index()] {
                Formula::Derived(fact, _) => Formula::Derived(fact, *holds),
                ref constant => Formula::Constant((*constant == Formula::TRUE) == *holds),
            },
            Formula::And(parts) => Formula::and(parts.iter().map(|part| self.formula(part))),
            Formula::Or(parts) => Formula::or(parts.iter().map(|part| self.formula(part))),
        }
    }

    fn atom(&self, atom: AtomId) -> Option<AtomId> {
        match self.atoms[atom.index()] {
            Formula::Atom(atom) => Some(atom),
            _ => None,
        }
    }

    /// Those that stay, under their new numbers, which keep their order.
    fn atoms(&self, atoms: impl Into<Vec<AtomId>>) -> Vec<AtomId> {
        atoms.into().into_iter().filter_map(|atom| self.atom(atom)).collect()
    }

    fn condition(&self, condition: Condition) -> Option<Condition> {
        if condition
            .atoms
            .iter()
            .any(|atom| matches!(self.atoms[atom.index()], Formula::Constant(false)))
        {
            return None;
        }
        let is_plain = condition.is_plain();
        let atoms = self.atoms(condition.atoms).into();
        let folded = Condition { atoms, rest: self.formula(&condition.rest) };
        if is_plain {
            return Some(folded);
        }
        let folded = Condition::from(folded.to_formula());
        let is_contradictory = folded.atoms.windows(2).any(|pair| pair[0] == opposite(pair[1]));
        (folded.rest != Formula::FALSE && !is_contradictory).then_some(folded)
    }

    fn outcome(&self, outcome: Outcome) -> Outcome {
        let adds = self.atoms(outcome.adds);
        if outcome.conditional.is_empty() {
            return Outcome { adds: adds.into(), conditional: outcome.conditional };
        }
        let sure = adds.into_iter().map(|atom| Effect { condition: Condition::always(), atom });
        let conditional = outcome.conditional.into_iter().filter_map(|effect| {
            Some(Effect {
                atom: self.atom(effect.atom)?,
                condition: self.condition(effect.condition)?,
            })
        });
        Outcome::new(&self.variables, sure.chain(conditional))
    }

    fn parts(&self, parts: &[EffectPart]) -> Box<[EffectPart]> {
        let cause = |cause: &Cause| {
            Some(Cause { condition: self.condition(cause.condition.clone())?, ..*cause })
        };
        let part = |part: &EffectPart| {
            Some(match part {
                EffectPart::Set(atom) => EffectPart::Set(self.atom(*atom)?),
                EffectPart::Cost(cost) => EffectPart::Cost(*cost),
                EffectPart::When(condition, inner) => {
                    EffectPart::When(self.condition(condition.clone())?, self.parts(inner))
                }
                EffectPart::OneOf(options) => {
                    EffectPart::OneOf(options.iter().map(|it| (it.0, self.parts(&it.1))).collect())
                }
                EffectPart::NoisyOr(atoms, causes) => {
                    let causes = causes.iter().filter_map(cause).collect();
                    EffectPart::NoisyOr(self.atoms(&atoms[..]).into(), causes)
                }
            })
        };
        parts.iter().filter_map(part).collect()
    }

    fn branch(&self, listed: &ListedBranch) -> ListedBranch {
        let costs = listed.conditional_costs.iter().cloned();
        let costs = costs.filter_map(|(condition, cost)| Some((self.condition(condition)?, cost)));
        ListedBranch { conditional_costs: costs.collect(), ..*listed }
    }

    /// Tells whether the action stays.
    fn fold_action(&self, action: &mut Action, merger: &mut Merger) -> bool {
        let precondition = std::mem::replace(&mut action.precondition, Condition::always());
        let Some(precondition) = self.condition(precondition) else { return false };
        action.precondition = precondition;
        action.outcomes.iter_mut().for_each(|one| *one = self.outcome(std::mem::take(one)));
        let (are_assumed, count) = (action.assumes_even_odds(), action.outcomes.len());
        match action.odds.as_deref().map(|odds| &odds.branches) {
            None => (0..count)
                .for_each(|_| merger.list(Branch { probability: 1.0 / count as f64, cost: 1.0 })),
            Some(Branches::Listed(listed)) => {
                merger.branches.extend(listed.iter().map(|one| self.branch(one)));
            }
            Some(Branches::Tree(tree)) => {
                let branches = Branches::Tree(EffectTree::new(self.parts(tree.parts())));
                action.odds = Some(Arc::new(Odds { are_assumed, branches }));
            }
        }
        merger.merge(action, are_assumed);
        true
    }

    async fn task(self, task: Task) -> Task {
        let (mut actions, mut pace) = (task.actions, Pace::default());
        // In place, since the actions may take most of the memory.
        let (mut kept, mut merger) = (0, Merger::default());
        for at in 0..actions.len() {
            pace.pass(actions[at].outcomes.len()).await;
            if self.fold_action(&mut actions[at], &mut merger) {
                actions.swap(kept, at);
                kept += 1;
            }
        }
        actions.truncate(kept);
        let facts = task.axioms.facts().iter().zip(&self.derived);
        let facts =
            facts.filter(|(_, value)| matches!(value, Formula::Derived(..))).map(|(fact, _)| {
                DerivedFact { name: fact.name.clone(), body: self.formula(&fact.body) }
            });
        let initial = task.initial.iter().filter_map(|atom| self.atom(atom));
        Task {
            axioms: Axioms::new(facts.collect()).expect("folding makes no new cycle"),
            actions,
            initial: State::from_atoms(self.variables.atom_count(), initial),
            goal: self.condition(task.goal).unwrap_or_else(|| Formula::FALSE.into()),
            mutex_groups: task.mutex_groups.into_iter().map(|group| self.atoms(group)).collect(),
            ungrounded: task.ungrounded,
            declares_fairness: task.declares_fairness,
            may_lack_outcomes: task.may_lack_outcomes,
            triggers: Default::default(),
            automaton: task.automaton,
            variables: self.variables,
        }
    }
}

/// The derived facts that are watched or that the goal or an action reads, directly or through others.
fn read_derived(task: &Task, watched: &[Formula]) -> Vec<bool> {
    let mut is_read = vec![false; task.axioms.facts().len()];
    if is_read.is_empty() {
        return is_read;
    }
    let mut open: Vec<&Formula> = watched.iter().chain([&task.goal.rest]).collect();
    for action in &task.actions {
        let effects = action.outcomes.iter().flat_map(|outcome| &outcome.conditional);
        let conditions = effects.map(|effect| &effect.condition).chain([&action.precondition]);
        open.extend(conditions.filter(|c| !c.is_plain()).map(|condition| &condition.rest));
        if let Some(odds) = &action.odds {
            odds.for_each_condition(&mut |it| open.extend((!it.is_plain()).then_some(&it.rest)));
        }
    }
    while let Some(formula) = open.pop() {
        formula.for_each_leaf(&mut |leaf| {
            if let Formula::Derived(fact, _) = leaf
                && !std::mem::replace(&mut is_read[fact.index()], true)
            {
                open.push(task.axioms.body(*fact));
            }
        });
    }
    is_read
}
