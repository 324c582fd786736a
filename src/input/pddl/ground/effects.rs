//! A lifted effect to ground outcomes.
//!
//! The effect is first written as a program, whose paths are counted on the way. Only then is each
//! path followed, so a product too large is never built.

use super::conditions::Grounder;
use super::exclusive::{Bundle, Exclusions, bundle};
use super::program::{Choice, Guard, Op, Walk};
use crate::input::limits::{self, Past, bytes};
use crate::input::outcomes::merge_labeled;
use crate::input::pauses::pause;
use crate::input::pddl::facts::{is_positive, opposite};
use crate::input::pddl::lifted::{self, Atom, Quantified};
use crate::task::{AtomId, Condition, Effect, Formula, Outcome, OutcomeLabels};

/// What one outcome counts as, in steps of grounding, besides its effects.
const OUTCOME: usize = 16;

/// The outcomes of an action, and their labels.
type Labeled = (Box<[Outcome]>, Option<Box<OutcomeLabels>>);

/// Buffers that all instances share.
#[derive(Default)]
pub struct Outcomes<'a> {
    drop_noop: bool,
    pub exclusions: Exclusions<'a>,
    program: Vec<Op>,
    /// How many [`Op::Set`] have been written.
    sets: usize,
    /// By guard.
    conditions: Vec<Condition>,
    /// Choices that are held back until the conjunction that they stand in ends.
    bundles: Vec<Bundle>,
    precondition: Vec<AtomId>,
    walk: Walk,
    adds: Vec<AtomId>,
}

impl<'a> Outcomes<'a> {
    /// `assumed` are mutex groups that the outcomes may rely on.
    pub fn new(drop_noop: bool, assumed: &'a [Vec<AtomId>]) -> Self {
        // Which outcomes are written with no effect is a matter of the whole product.
        let exclusions = Exclusions::new(if drop_noop { &[] } else { assumed });
        Self { drop_noop, exclusions, ..Self::default() }
    }

    pub async fn of(
        &mut self,
        grounder: &mut Grounder<'_>,
        effect: &lifted::Effect,
        precondition: &Condition,
    ) -> Result<Labeled, Past> {
        self.program.clear();
        self.conditions.clear();
        self.precondition.clear();
        self.precondition.extend(&precondition.atoms);
        let paths = self.write_whole(grounder, effect, None)?;
        let (mut outcomes, mut labels) = (Vec::with_capacity(paths as usize), Vec::new());
        self.walk.start(0);
        while self.advance(grounder)? {
            if grounder.database.work.is_pause_due() {
                pause().await;
            }
            if self.walk.is_written || !self.drop_noop {
                outcomes.push(self.outcome(grounder)?);
                if !grounder.lifted.labels.is_empty() {
                    labels.push(self.label(grounder)?);
                }
            }
        }
        if outcomes.is_empty() {
            outcomes.push(Outcome::default());
        }
        let labels = merge_labeled(&mut outcomes, &labels);
        Ok((outcomes.into(), labels))
    }

    /// The names of the options that the path takes.
    fn label(&self, grounder: &mut Grounder) -> Result<Box<str>, Past> {
        let names = self.walk.path.labels.iter().map(|&label| grounder.lifted.labels[label]);
        let names: Vec<&str> = names.collect();
        names.iter().try_for_each(|name| grounder.database.size.spend(bytes::NAME + name.len()))?;
        Ok(names.join(", ").into())
    }

    fn is_known(&self, atom: AtomId) -> bool {
        self.precondition.binary_search(&atom).is_ok()
    }

    fn advance(&mut self, grounder: &mut Grounder) -> Result<bool, Past> {
        if !self.walk.advance(&self.program) {
            return Ok(false);
        }
        grounder
            .database
            .work
            .spend(OUTCOME + self.walk.steps + self.walk.path.size())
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
            let own = self.write_choice(&bundle.paths, |this, path| {
                this.program.extend(path.ops());
                Ok(1)
            })?;
            paths = product(paths, own)?;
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
            let (start, sets) = (self.program.len(), self.sets);
            let own = match part {
                lifted::Effect::Literal(atom, holds) => {
                    if let Formula::Atom(atom) = grounder.literal(atom, *holds)? {
                        self.program.push(Op::Set(guard, atom));
                        self.sets += 1;
                    }
                    1
                }
                lifted::Effect::When(when) => match self.guard(grounder, guard, &when.0)? {
                    Some(inner) => self.write_when(grounder, &when.1, inner)?,
                    None => 1,
                },
                lifted::Effect::OneOf(options, first_label) => {
                    grounder.database.work.spend(options.len())?;
                    let mut labels = first_label.iter().flat_map(|&first| first..);
                    self.write_choice(options, |this, one| {
                        this.program.extend(labels.next().map(Op::Label));
                        this.write_whole(grounder, one, guard)
                    })?
                }
                lifted::Effect::Forall(all) => self.write_forall(grounder, all, guard)?,
                lifted::Effect::And(_) => self.write(grounder, part, guard)?,
            };
            if self.sets == sets {
                self.program.truncate(start);
                self.program.push(Op::Idle);
            } else {
                paths = product(paths, own)?;
            }
        }
        grounder.database.size.check_room(self.program.len() * bytes::EFFECT)?;
        Ok(paths)
    }

    fn write_choice<T>(
        &mut self,
        options: &[T],
        mut write: impl FnMut(&mut Self, &T) -> Result<u64, Past>,
    ) -> Result<u64, Past> {
        let Some((last, others)) = options.split_last() else { return Ok(1) };
        let (mut paths, mut choice) = (0, Choice::default());
        for option in others {
            choice.fork(&mut self.program);
            paths += write(self, option)?;
            choice.jump(&mut self.program);
        }
        paths += write(self, last)?;
        choice.end(&mut self.program);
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
        self.walk.start(start);
        while self.advance(grounder)? {
            size += self.walk.path.size() * bytes::FORMULA;
            grounder.database.size.check_room(size)?;
            paths.push(self.walk.path.clone());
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
        let (condition, deleted): (_, Option<&Atom>) = match &all.body {
            lifted::Effect::When(when) => (Some(&when.0), None),
            lifted::Effect::Literal(atom, false) => (None, Some(atom)),
            _ => (None, None),
        };
        let needs = condition.into_iter().flat_map(|condition| condition.needs(true));
        let (mut paths, mut bindings) = (1, 0u64);
        grounder.all_bindings(all, needs.chain(deleted), |grounder| {
            paths = product(paths, self.write(grounder, &all.body, guard)?)?;
            bindings += 1;
            Ok(true)
        })?;
        if bindings < grounder.lifted.tuple_count(&all.sorts) {
            self.program.push(Op::Idle);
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
        let Some(mut condition) = grounder.condition(outer, condition)? else { return Ok(None) };
        if condition.atoms.iter().any(|&atom| self.is_known(opposite(atom))) {
            return Ok(None);
        }
        if condition.atoms.iter().any(|&atom| self.is_known(atom)) {
            let open = condition.atoms.iter().filter(|&&atom| !self.is_known(atom));
            condition.atoms = open.copied().collect();
        }
        if condition.is_always() {
            return Ok(Some(None));
        }
        self.conditions.push(condition);
        Ok(Some(Some(self.conditions.len() - 1)))
    }

    /// The outcome of the path. An add wins over a delete, and what is known to hold is not added.
    fn outcome(&mut self, grounder: &mut Grounder) -> Result<Outcome, Past> {
        let (mut size, mut conditional) = (bytes::OUTCOME, Box::default());
        let mut adds = std::mem::take(&mut self.adds);
        adds.clear();
        if self.walk.path.effects.iter().all(|(guard, _)| guard.is_none()) {
            adds.extend(self.walk.path.effects.iter().map(|&(_, atom)| atom));
            adds.sort_unstable();
            adds.dedup_by_key(|atom| atom.0 / 2);
        } else {
            let conditions = self.walk.path.effects.iter().filter_map(|(guard, _)| *guard);
            let atoms = conditions.map(|index| self.conditions[index].atoms.len());
            size += atoms.map(|atoms| bytes::EFFECT + atoms * bytes::ATOM).sum::<usize>();
            grounder.database.size.check_room(size)?;
            let of_sign =
                |sign| self.walk.path.effects.iter().filter(move |(_, a)| is_positive(*a) == sign);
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

fn product(paths: u64, more: u64) -> Result<u64, Past> {
    let paths = paths.saturating_mul(more);
    limits::OUTCOMES.check(paths).map(|()| paths)
}
