//! Splits an action whose outcomes apply in different states into cases, in each of which the same
//! outcomes apply. The cases exclude each other, so they can be actions that share one name.

use super::file::Fact;
use super::vocabulary::Vocabulary;
use crate::input::limits::{self, Budget, Past, bytes};
use crate::task::{Condition, Formula};

/// Where an outcome applies: the preconditions of its operators, sorted and without repeats.
/// Each is sorted and free of contradictions.
pub type Guard<'a> = Vec<&'a [Fact]>;

pub struct Case {
    pub precondition: Condition,
    /// The guards that hold, in increasing order. No other does.
    pub holding: Vec<usize>,
}

pub struct Splitter<'a> {
    vocabulary: &'a Vocabulary,
    work: Budget,
    size: Budget,
}

impl<'a> Splitter<'a> {
    pub fn new(vocabulary: &'a Vocabulary) -> Self {
        let (work, size) = (&limits::GROUNDING_WORK, &limits::GROUND_SIZE);
        Self { vocabulary, work: Budget::new(work), size: Budget::new(size) }
    }

    /// Counts against the size of the task.
    pub fn charge(&mut self, bytes: usize) -> Result<(), Past> {
        self.size.spend(bytes)
    }

    /// Every way in which some of the distinct `guards` can hold. Ways that two guards alone rule
    /// out are left out; any other impossible one has a precondition that never holds.
    pub fn cases(&mut self, guards: &[&Guard]) -> Result<Vec<Case>, Past> {
        if let [guard] = guards
            && let [facts] = guard[..]
        {
            let precondition = self.vocabulary.condition(facts);
            return Ok(vec![Case { precondition, holding: vec![0] }]);
        }
        limits::OPERATOR_CASES.check(guards.len())?;
        let facts: usize = guards.iter().copied().flatten().map(|facts| facts.len() + 1).sum();
        let operators: usize = guards.iter().map(|guard| guard.len()).sum();
        if guards.len() > 1 {
            self.work.spend(facts.saturating_mul(operators).saturating_mul(2))?;
        }
        let mut ways: Vec<Vec<usize>> = vec![Vec::new()];
        for (index, guard) in guards.iter().enumerate() {
            let earlier = &guards[..index];
            let clashes: Vec<bool> = earlier.iter().map(|other| clash(guard, other)).collect();
            let follows: Vec<bool> = earlier.iter().map(|other| implies(other, guard)).collect();
            let needs: Vec<usize> = (0..index).filter(|&i| implies(guard, guards[i])).collect();
            for mut way in std::mem::take(&mut ways) {
                self.work.spend(4 * (1 + way.len()))?;
                let may_hold = !way.iter().any(|&held| clashes[held])
                    && needs.iter().all(|needed| way.binary_search(needed).is_ok());
                if way.iter().any(|&held| follows[held]) {
                    way.push(index);
                } else if may_hold {
                    ways.push(way.iter().copied().chain([index]).collect());
                }
                ways.push(way);
            }
            limits::OPERATOR_CASES.check(ways.len() - 1)?;
        }
        ways.retain(|way| !way.is_empty());
        ways.sort_unstable();
        let mut cases = Vec::new();
        for holding in ways {
            self.work.spend(facts)?;
            let precondition = self.precondition(guards, &holding)?;
            if precondition.rest != Formula::FALSE {
                cases.push(Case { precondition, holding });
            }
        }
        Ok(cases)
    }

    fn precondition(&mut self, guards: &[&Guard], holding: &[usize]) -> Result<Condition, Past> {
        let mut sure: Vec<Fact> = holding.iter().flat_map(|&held| common(guards[held])).collect();
        sure.sort_unstable();
        sure.dedup();
        let mut parts = vec![self.vocabulary.conjunction(&sure)];
        for (index, guard) in guards.iter().enumerate() {
            let holds = holding.binary_search(&index).is_ok();
            let mut options = Vec::new();
            for facts in guard.iter().filter(|facts| !contradict(facts, &sure)) {
                let mut open = Vec::new();
                for &fact in facts.iter().filter(|fact| sure.binary_search(fact).is_err()) {
                    open.push(self.literal(fact, holds)?);
                }
                options.push(if holds { Formula::and(open) } else { Formula::or(open) });
            }
            parts.push(if holds { Formula::or(options) } else { Formula::and(options) });
        }
        self.charge(bytes::ACTION + sure.len() * bytes::ATOM)?;
        Ok(Formula::and(parts).into())
    }

    fn literal(&mut self, fact: Fact, holds: bool) -> Result<Formula, Past> {
        let formula = self.vocabulary.formula(fact);
        let literal = if holds { formula } else { self.vocabulary.variables.negate(&formula) };
        let mut leaves = 0;
        literal.for_each_leaf(&mut |_| leaves += 1);
        self.charge(leaves * bytes::FORMULA).map(|()| literal)
    }
}

/// The facts that every one of the guard's operators needs.
fn common<'a>(guard: &'a Guard) -> impl Iterator<Item = Fact> + 'a {
    let in_all = |fact: &Fact| guard.iter().all(|facts| facts.binary_search(fact).is_ok());
    guard[0].iter().copied().filter(in_all)
}

fn contradict(these: &[Fact], those: &[Fact]) -> bool {
    these.iter().any(|fact| {
        let found = those.binary_search_by_key(&fact.variable, |other| other.variable);
        found.is_ok_and(|at| those[at] != *fact)
    })
}

fn clash(this: &Guard, that: &Guard) -> bool {
    this.iter().all(|these| that.iter().all(|those| contradict(these, those)))
}

fn implies(this: &Guard, that: &Guard) -> bool {
    let within = |all: &[Fact], some: &[Fact]| some.iter().all(|f| all.binary_search(f).is_ok());
    this.iter().all(|these| that.iter().any(|those| within(these, those)))
}
