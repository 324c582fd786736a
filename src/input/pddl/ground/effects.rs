//! A lifted effect to ground outcomes.
//!
//! The effect is first written as a program, whose paths are counted on the way. Only then is each
//! path followed, so a product too large is never built. Where it would be, the program is written
//! anew from the effect's [`tree`], which may have fewer choices.

use std::sync::Arc;

use super::conditions::Grounder;
use super::exclusive::{Bundle, Exclusions, bundle};
use super::program::{Forks, Guard, Op, Paths, Totals, either};
use super::tree::tree;
use crate::input::limits::{self, Past, bytes};
use crate::input::outcomes::Merger;
use crate::input::pauses::pause;
use crate::input::pddl::facts::is_positive;
use crate::input::pddl::lifted::{self, Quantified};
use crate::task::{
    Action, AtomId, Branches, Condition, Effect, EffectPart, EffectTree, Formula, ListedBranch,
    Odds, Outcome, OutcomeLabels,
};

/// What one outcome counts as, in steps of grounding, besides its effects.
const OUTCOME: usize = 16;
/// Up to so many outcomes, a list gives the successors as quickly as a tree of the choices does.
const FEW_OUTCOMES: u64 = 8;

/// Buffers that all instances share.
#[derive(Default)]
pub struct Outcomes<'a> {
    drop_noop: bool,
    /// Whether the current schema loses its outcomes that are written with no effect.
    drops: bool,
    /// Whether it has a choice without probabilities.
    has_even_choice: bool,
    pub exclusions: Exclusions<'a>,
    program: Vec<Op>,
    /// How many [`Op::Set`] and [`Op::Cost`] have been written.
    changes: usize,
    /// Whether the program has a bundle, whose paths have no odds.
    has_bundle: bool,
    /// Whether it has independent choices.
    has_product: bool,
    /// By guard.
    conditions: Vec<Condition>,
    /// Choices that are held back until the conjunction that they stand in ends.
    bundles: Vec<Bundle>,
    precondition: Vec<AtomId>,
    paths: Paths,
    merger: Merger,
    adds: Vec<AtomId>,
}

impl<'a> Outcomes<'a> {
    /// `assumed` are mutex groups that the outcomes may rely on.
    pub fn new(drop_noop: bool, assumed: &'a [Vec<AtomId>]) -> Self {
        // Which outcomes are written with no effect is a matter of the whole product.
        let exclusions = Exclusions::new(if drop_noop { &[] } else { assumed });
        Self { drop_noop, exclusions, ..Self::default() }
    }

    /// Comes before the instances of a schema.
    pub fn begin(&mut self, grounder: &mut Grounder, effect: &lifted::Effect) -> Result<(), Past> {
        self.drops = self.drop_noop && written_share(grounder, effect)? > 0.0;
        self.has_even_choice = effect.has_even_choice();
        Ok(())
    }

    /// Gives the action its outcomes, with their labels and odds.
    pub async fn fill(
        &mut self,
        grounder: &mut Grounder<'_>,
        effect: &lifted::Effect,
        action: &mut Action,
    ) -> Result<(), Past> {
        self.precondition.clear();
        self.precondition.extend(&action.precondition.atoms);
        let (count, tree) = self.write_action(grounder, effect)?;
        let (mut outcomes, mut labels) = (Vec::with_capacity(count as usize), Vec::new());
        self.paths.start(0);
        while self.advance(grounder)? {
            if grounder.database.work.is_pause_due() {
                pause().await;
            }
            if self.paths.totals.written > 0.0 || !self.drops {
                outcomes.push(self.outcome(grounder)?);
                if !grounder.lifted.labels.is_empty() {
                    labels.push(self.label(grounder)?);
                }
                if tree.is_none() {
                    self.list_branch(grounder)?;
                }
            }
        }
        if self.drops {
            let listed = &mut self.merger.branches;
            let kept: f64 = listed.iter().map(|it| it.branch.probability).sum();
            listed.iter_mut().for_each(|it| it.branch.probability /= kept.max(f64::MIN_POSITIVE));
        }
        let (are_assumed, has_labels) =
            (self.has_even_choice, labels.iter().any(|it| !it.is_empty()));
        action.outcomes = outcomes.into();
        action.labels = has_labels.then(|| Box::new(OutcomeLabels(labels.into())));
        action.odds = tree.map(|it| Arc::new(Odds { are_assumed, branches: Branches::Tree(it) }));
        grounder.database.size.spend(self.merger.merge(action, are_assumed) * bytes::BRANCH)
    }

    /// Writes the program. Returns the number of its paths, and the tree if that is to give the odds.
    /// Under `drop_noop` it never is, since what is dropped is a matter of the whole product.
    fn write_action(
        &mut self,
        grounder: &mut Grounder,
        effect: &lifted::Effect,
    ) -> Result<(u64, Option<EffectTree>), Past> {
        self.clear();
        match self.write_whole(grounder, effect, None) {
            Ok(count) => {
                let is_large = self.has_product && count > FEW_OUTCOMES && !self.drop_noop;
                let tree = (self.has_bundle || is_large)
                    .then(|| tree(grounder, effect, &self.precondition));
                Ok((count, tree.transpose()?))
            }
            Err(past) if past.is_of(&limits::OUTCOMES) && !self.drop_noop => {
                let tree = tree(grounder, effect, &self.precondition)?;
                self.clear();
                Ok((self.write_parts(grounder, tree.parts(), None)?, Some(tree)))
            }
            Err(past) => Err(past),
        }
    }

    fn clear(&mut self) {
        self.program.clear();
        self.conditions.clear();
        self.bundles.clear();
        (self.has_bundle, self.has_product) = (false, false);
    }

    fn list_branch(&mut self, grounder: &mut Grounder) -> Result<(), Past> {
        let Totals { mut branch, written } = self.paths.totals;
        branch.probability *= if self.drops { written } else { 1.0 };
        branch.cost = if grounder.uses_costs { branch.cost } else { 1.0 };
        let costs = self.paths.guarded_costs.iter().map(|&(guard, cost)| {
            let condition = &self.conditions[guard];
            grounder.database.size.spend(bytes::EFFECT + condition.atoms.len() * bytes::ATOM)?;
            Ok((condition.clone(), cost))
        });
        let conditional_costs = costs.collect::<Result<_, Past>>()?;
        let outcome = self.merger.branches.len() as u32;
        self.merger.branches.push(ListedBranch { outcome, branch, conditional_costs });
        Ok(())
    }

    /// The names of the options that the path takes.
    fn label(&self, grounder: &mut Grounder) -> Result<Box<str>, Past> {
        let names = self.paths.path.labels.iter().map(|&label| grounder.lifted.labels[label]);
        let names: Vec<&str> = names.collect();
        names.iter().try_for_each(|name| grounder.database.size.spend(bytes::NAME + name.len()))?;
        Ok(names.join(", ").into())
    }

    fn is_known(&self, atom: AtomId) -> bool {
        self.precondition.binary_search(&atom).is_ok()
    }

    fn advance(&mut self, grounder: &mut Grounder) -> Result<bool, Past> {
        if !self.paths.advance(&self.program) {
            return Ok(false);
        }
        grounder
            .database
            .work
            .spend(OUTCOME + self.paths.steps + self.paths.path.size())
            .map(|()| true)
    }

    /// Appends the effect to the program, and returns the number of paths through it.
    fn write_whole(
        &mut self,
        grounder: &mut Grounder,
        effect: &lifted::Effect,
        guard: Guard,
    ) -> Result<u64, Past> {
        let outer = std::mem::take(&mut self.bundles);
        let mut paths = self.write(grounder, effect, guard)?;
        for bundle in std::mem::replace(&mut self.bundles, outer) {
            self.exclusions.rely_on(&bundle);
            self.has_bundle = true;
            let own = self.write_choice(&bundle.paths, |this, path| {
                this.program.extend(path.ops());
                Ok(1)
            })?;
            paths = self.product(paths, own)?;
        }
        Ok(paths)
    }

    /// [`Self::write_whole`] but for the choices that it leaves in bundles.
    fn write(
        &mut self,
        grounder: &mut Grounder,
        effect: &lifted::Effect,
        guard: Guard,
    ) -> Result<u64, Past> {
        let mut paths = 1;
        for part in effect.parts() {
            let (start, changes) = (self.program.len(), self.changes);
            let own = match part {
                lifted::Effect::Literal(atom, holds) => {
                    if let Formula::Atom(atom) = grounder.literal(atom, *holds)? {
                        self.program.push(Op::Set(guard, atom));
                        self.changes += 1;
                    }
                    1
                }
                lifted::Effect::Cost(cost) => {
                    if let Some(cost) = grounder.cost(cost)? {
                        self.program.push(Op::Cost(guard, cost));
                        self.changes += 1;
                    }
                    1
                }
                lifted::Effect::When(when) => match self.guard(grounder, guard, &when.0)? {
                    Some(inner) => self.write_when(grounder, &when.1, inner)?,
                    None => 1,
                },
                lifted::Effect::OneOf(options, choice) => {
                    grounder.database.work.spend(options.len())?;
                    let mut labels = choice.first_label.iter().flat_map(|&first| first..);
                    let mut probabilities = choice.probabilities.iter().copied();
                    self.write_choice(options, |this, one| {
                        this.program.extend(probabilities.next().map(Op::Probability));
                        this.program.extend(labels.next().map(Op::Label));
                        this.write_whole(grounder, one, guard)
                    })?
                }
                lifted::Effect::Forall(all) => self.write_forall(grounder, all, guard)?,
                lifted::Effect::And(_) => self.write(grounder, part, guard)?,
            };
            if self.changes == changes {
                self.program.truncate(start);
                if self.drops {
                    self.program.push(Op::Idle(written_share(grounder, part)?));
                }
            } else {
                paths = self.product(paths, own)?;
            }
        }
        grounder.database.size.check_room(self.program.len() * bytes::EFFECT)?;
        Ok(paths)
    }

    /// [`Self::write_whole`] for a tree. Its paths have no odds and no labels.
    fn write_parts(
        &mut self,
        grounder: &mut Grounder,
        parts: &[EffectPart],
        guard: Guard,
    ) -> Result<u64, Past> {
        let mut paths = 1;
        for part in parts {
            let own = match part {
                EffectPart::Set(atom) => {
                    self.program.push(Op::Set(guard, *atom));
                    1
                }
                EffectPart::Cost(_) => 1,
                EffectPart::When(condition, inner) => {
                    let guard = self.narrowed(grounder, guard, condition)?;
                    self.write_parts(grounder, inner, guard)?
                }
                EffectPart::OneOf(options) => self
                    .write_choice(options, |this, one| this.write_parts(grounder, &one.1, guard))?,
                EffectPart::NoisyOr(atoms, causes) => {
                    let any = Formula::or(causes.iter().map(|cause| cause.condition.to_formula()));
                    let guard = self.narrowed(grounder, guard, &any.into())?;
                    self.write_choice(&[&atoms[..], &[]], |this, atoms| {
                        this.program.extend(atoms.iter().map(|&atom| Op::Set(guard, atom)));
                        Ok(1)
                    })?
                }
            };
            paths = self.product(paths, own)?;
        }
        Ok(paths)
    }

    fn write_choice<T>(
        &mut self,
        options: &[T],
        mut write: impl FnMut(&mut Self, &T) -> Result<u64, Past>,
    ) -> Result<u64, Past> {
        let Some((last, others)) = options.split_last() else { return Ok(1) };
        let (mut paths, mut forks) = (0, Forks::default());
        for option in others {
            forks.fork(&mut self.program);
            paths += write(self, option)?;
            forks.jump(&mut self.program);
        }
        paths += write(self, last)?;
        forks.end(&mut self.program);
        Ok(paths)
    }

    /// A choice whose condition may exclude those of others is moved from the program to a bundle.
    fn write_when(
        &mut self,
        grounder: &mut Grounder,
        effect: &lifted::Effect,
        guard: Guard,
    ) -> Result<u64, Past> {
        let start = self.program.len();
        let count = self.write_whole(grounder, effect, guard)?;
        let Some(guard) = guard.filter(|_| count > 1) else { return Ok(count) };
        let memberships = self.exclusions.memberships(&self.conditions[guard].atoms);
        if memberships.is_empty() {
            return Ok(count);
        }
        let (mut paths, mut size) = (Vec::new(), 0);
        self.paths.start(start);
        while self.advance(grounder)? {
            size += self.paths.path.size() * bytes::FORMULA;
            grounder.database.size.check_room(size)?;
            paths.push(self.paths.path.clone());
        }
        self.program.truncate(start);
        let bundle = bundle(&mut self.bundles, &memberships);
        grounder.database.size.spend(bundle.growth(&paths).saturating_mul(bytes::FORMULA))?;
        bundle.add(&paths);
        Ok(1)
    }

    fn write_forall(
        &mut self,
        grounder: &mut Grounder,
        all: &Quantified<lifted::Effect>,
        guard: Guard,
    ) -> Result<u64, Past> {
        let mut paths = 1;
        let bindings = grounder.effect_bindings(all, |grounder| {
            let own = self.write(grounder, &all.body, guard)?;
            self.product(paths, own).map(|product| paths = product)
        })?;
        if self.drops {
            let skipped = grounder.lifted.tuple_count(&all.sorts) - bindings;
            self.program.push(Op::Idle(any_of(written_share(grounder, &all.body)?, skipped)));
        }
        Ok(paths)
    }

    /// The guard inside a `when`, given the precondition; nothing if its effect cannot happen.
    fn guard(
        &mut self,
        grounder: &mut Grounder,
        outer: Guard,
        condition: &lifted::Condition,
    ) -> Result<Option<Guard>, Past> {
        let outer = outer.map(|index| &self.conditions[index]);
        let condition = grounder.condition_given(&self.precondition, outer, condition)?;
        Ok(condition.map(|condition| self.guard_of(condition)))
    }

    fn narrowed(
        &mut self,
        grounder: &mut Grounder,
        outer: Guard,
        condition: &Condition,
    ) -> Result<Guard, Past> {
        let always = Condition::always();
        let both = grounder.both(outer.map_or(&always, |at| &self.conditions[at]), condition)?;
        Ok(self.guard_of(both))
    }

    fn guard_of(&mut self, condition: Condition) -> Guard {
        (!condition.is_always()).then(|| {
            self.conditions.push(condition);
            self.conditions.len() - 1
        })
    }

    fn product(&mut self, paths: u64, more: u64) -> Result<u64, Past> {
        self.has_product |= paths > 1 && more > 1;
        let paths = paths.saturating_mul(more);
        limits::OUTCOMES.check(paths).map(|()| paths)
    }

    /// The outcome of the path. An add wins over a delete, and what is known to hold is not added.
    fn outcome(&mut self, grounder: &mut Grounder) -> Result<Outcome, Past> {
        let (mut size, mut conditional) = (bytes::OUTCOME, Box::default());
        let mut adds = std::mem::take(&mut self.adds);
        adds.clear();
        if self.paths.path.effects.iter().all(|(guard, _)| guard.is_none()) {
            adds.extend(self.paths.path.effects.iter().map(|&(_, atom)| atom));
            adds.sort_unstable();
            adds.dedup_by_key(|atom| atom.0 / 2);
        } else {
            let conditions = self.paths.path.effects.iter().filter_map(|(guard, _)| *guard);
            let atoms = conditions.map(|index| self.conditions[index].atoms.len());
            size += atoms.map(|atoms| bytes::EFFECT + atoms * bytes::ATOM).sum::<usize>();
            grounder.database.size.check_room(size)?;
            let of_sign =
                |sign| self.paths.path.effects.iter().filter(move |(_, a)| is_positive(*a) == sign);
            let effects = of_sign(false).chain(of_sign(true)).map(|&(guard, atom)| Effect {
                condition: guard.map_or_else(Condition::always, |at| self.conditions[at].clone()),
                atom,
            });
            let outcome = Outcome::new(&grounder.facts.variables, effects);
            adds.extend(outcome.adds);
            conditional = outcome.conditional;
        }
        adds.retain(|&atom| !self.is_known(atom));
        grounder.database.size.spend(size + adds.len() * bytes::ATOM)?;
        let outcome = Outcome { adds: adds[..].into(), conditional };
        self.adds = adds;
        Ok(outcome)
    }
}

/// The probability that the options which happen have an atom in their text.
fn written_share(grounder: &mut Grounder, effect: &lifted::Effect) -> Result<f64, Past> {
    grounder.database.work.spend(1)?;
    match effect {
        lifted::Effect::Literal(..) => Ok(1.0),
        lifted::Effect::Cost(_) => Ok(0.0),
        lifted::Effect::And(parts) => {
            parts.iter().try_fold(0.0, |share, it| Ok(either(share, written_share(grounder, it)?)))
        }
        lifted::Effect::OneOf(options, choice) => {
            let mut options = options.iter().zip(&choice.probabilities);
            options.try_fold(0.0, |share, (it, p)| Ok(share + p * written_share(grounder, it)?))
        }
        lifted::Effect::When(when) => written_share(grounder, &when.1),
        lifted::Effect::Forall(all) => {
            let count = grounder.lifted.tuple_count(&all.sorts).max(1);
            Ok(any_of(written_share(grounder, &all.body)?, count))
        }
    }
}

/// The probability of at least one of so many independent events.
fn any_of(probability: f64, count: u64) -> f64 {
    if count == 0 {
        return 0.0;
    }
    let half = any_of(probability, count / 2);
    either(either(half, half), if count % 2 == 1 { probability } else { 0.0 })
}
