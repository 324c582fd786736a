//! A lifted effect to ground outcomes.
//!
//! The effect is first written as a small program with a fork for each `oneof`, whose paths are
//! counted on the way. Only then is each path followed, so a product too large is never built.

use super::conditions::Grounder;
use super::facts::{is_positive, opposite};
use crate::input::limits::{self, Past, bytes};
use crate::input::outcomes::merge_duplicates;
use crate::input::pddl::lifted::{self, Atom, Quantified};
use crate::task::{AtomId, Condition, Effect, Formula, Outcome};

/// What one outcome counts as, in steps of grounding, besides its effects.
const OUTCOME: usize = 16;

/// An index into [`Outcomes::conditions`], or nothing for an effect that always happens.
type Guard = Option<usize>;

#[derive(Clone, Copy)]
enum Op {
    Set(Guard, AtomId),
    /// An effect is written here, but cannot change anything in this instance.
    Idle,
    /// Goes on both with the next operation and with this one.
    Fork(usize),
    Jump(usize),
}

/// Buffers that all instances share.
#[derive(Default)]
pub struct Outcomes {
    drop_noop: bool,
    program: Vec<Op>,
    /// How many [`Op::Set`] the program has.
    sets: usize,
    conditions: Vec<Condition>,
    precondition: Vec<AtomId>,
    path: Vec<(Guard, AtomId)>,
    /// Where to go on from, how much of the path to keep, and whether an effect is written on it.
    forks: Vec<(usize, usize, bool)>,
    adds: Vec<AtomId>,
}

impl Outcomes {
    pub fn new(drop_noop: bool) -> Self {
        Self { drop_noop, ..Self::default() }
    }

    pub fn of(
        &mut self,
        grounder: &mut Grounder,
        effect: &lifted::Effect,
        precondition: &Condition,
    ) -> Result<Box<[Outcome]>, Past> {
        self.program.clear();
        self.conditions.clear();
        self.precondition.clear();
        self.precondition.extend(&precondition.atoms);
        let paths = self.write(grounder, effect, None)?;
        let mut outcomes = Vec::with_capacity(paths as usize);
        self.forks.push((0, 0, false));
        while let Some((start, kept, is_written)) = self.forks.pop() {
            self.path.truncate(kept);
            grounder.database.work.spend(OUTCOME + (self.program.len() - start) / 8 + 2 * kept)?;
            if self.follow(start, is_written) || !self.drop_noop {
                outcomes.push(self.outcome(grounder)?);
            }
        }
        if outcomes.is_empty() {
            outcomes.push(Outcome::default());
        }
        merge_duplicates(&mut outcomes);
        Ok(outcomes.into())
    }

    fn is_known(&self, atom: AtomId) -> bool {
        self.precondition.binary_search(&atom).is_ok()
    }

    /// Appends the effect to the program, and returns the number of paths through it.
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
                    Some(inner) => self.write(grounder, &when.1, inner)?,
                    None => 1,
                },
                lifted::Effect::OneOf(options) => self.write_choice(grounder, options, guard)?,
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

    fn write_choice(
        &mut self,
        grounder: &mut Grounder,
        options: &[lifted::Effect],
        guard: Guard,
    ) -> Result<u64, Past> {
        grounder.database.work.spend(options.len())?;
        let (mut paths, mut last_jump) = (0, None);
        for (index, option) in options.iter().enumerate() {
            let fork = self.program.len();
            let is_last = index + 1 == options.len();
            self.program.extend((!is_last).then_some(Op::Fork(0)));
            paths += self.write(grounder, option, guard)?;
            if !is_last {
                // Until the end is known, each jump points back at the one before it.
                let jump = self.program.len();
                self.program.push(Op::Jump(last_jump.replace(jump).unwrap_or(jump)));
                self.program[fork] = Op::Fork(jump + 1);
            }
        }
        let end = self.program.len();
        while let Some(jump) = last_jump.take() {
            if let Op::Jump(earlier) = std::mem::replace(&mut self.program[jump], Op::Jump(end)) {
                last_jump = (earlier != jump).then_some(earlier);
            }
        }
        Ok(paths)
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

    /// Extends the path to the end of the program, and tells whether an effect is written on it.
    fn follow(&mut self, mut at: usize, mut is_written: bool) -> bool {
        while let Some(&op) = self.program.get(at) {
            at += 1;
            match op {
                Op::Set(guard, atom) => self.path.push((guard, atom)),
                Op::Idle => {}
                Op::Fork(other) => self.forks.push((other, self.path.len(), is_written)),
                Op::Jump(target) => at = target,
            }
            is_written |= matches!(op, Op::Set(..) | Op::Idle);
        }
        is_written
    }

    /// The outcome of the path. An add wins over a delete, and what is known to hold is not added.
    fn outcome(&mut self, grounder: &mut Grounder) -> Result<Outcome, Past> {
        let (mut size, mut conditional) = (bytes::OUTCOME, Box::default());
        let mut adds = std::mem::take(&mut self.adds);
        adds.clear();
        if self.path.iter().all(|(guard, _)| guard.is_none()) {
            adds.extend(self.path.iter().map(|&(_, atom)| atom));
            adds.sort_unstable();
            adds.dedup_by_key(|atom| atom.0 / 2);
        } else {
            let conditions = self.path.iter().filter_map(|(guard, _)| *guard);
            let atoms = conditions.map(|index| self.conditions[index].atoms.len());
            size += atoms.map(|atoms| bytes::EFFECT + atoms * bytes::ATOM).sum::<usize>();
            grounder.database.size.check_room(size)?;
            let of_sign = |sign| self.path.iter().filter(move |(_, a)| is_positive(*a) == sign);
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
