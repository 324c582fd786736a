//! A ground effect as a small program with a fork for each `oneof`. Each path is an outcome.

use crate::input::pddl::lifted::LabelId;
use crate::task::{AtomId, Branch};

/// The number of an effect's condition, or nothing for an effect that always happens.
pub type Guard = Option<usize>;

/// The effects of one outcome, and the labels of the options that lead to it.
#[derive(Clone, Default)]
pub struct Path {
    pub effects: Vec<(Guard, AtomId)>,
    pub labels: Vec<LabelId>,
}

impl Path {
    pub fn size(&self) -> usize {
        self.effects.len() + self.labels.len()
    }

    /// A program with just this path.
    pub fn ops(&self) -> impl Iterator<Item = Op> {
        let effects = self.effects.iter().map(|&(guard, atom)| Op::Set(guard, atom));
        effects.chain(self.labels.iter().map(|&label| Op::Label(label)))
    }
}

#[derive(Clone, Copy)]
pub enum Op {
    Set(Guard, AtomId),
    /// With this probability an effect is written here, which changes nothing in this instance.
    Idle(f64),
    Cost(Guard, f64),
    /// The probability of the option that begins here.
    Probability(f64),
    Label(LabelId),
    /// Goes on both with the next operation and with this one.
    Fork(usize),
    Jump(usize),
}

/// A `oneof` that is being written.
#[derive(Default)]
pub struct Forks {
    fork: usize,
    /// Until the end is known, each jump to it points back at the one before.
    last_jump: Option<usize>,
}

impl Forks {
    /// Comes before each option but the last.
    pub fn fork(&mut self, program: &mut Vec<Op>) {
        self.fork = program.len();
        program.push(Op::Fork(self.fork));
    }

    /// Comes after each option but the last.
    pub fn jump(&mut self, program: &mut Vec<Op>) {
        let jump = program.len();
        program.push(Op::Jump(self.last_jump.replace(jump).unwrap_or(jump)));
        program[self.fork] = Op::Fork(jump + 1);
    }

    pub fn end(mut self, program: &mut [Op]) {
        let end = Op::Jump(program.len());
        while let Some(jump) = self.last_jump.take() {
            if let Op::Jump(earlier) = std::mem::replace(&mut program[jump], end) {
                self.last_jump = (earlier != jump).then_some(earlier);
            }
        }
    }
}

/// What a path adds up to.
#[derive(Clone, Copy)]
pub struct Totals {
    /// Without the costs that have a guard.
    pub branch: Branch,
    /// The probability that the text of the path has an effect, even an idle one.
    pub written: f64,
}

impl Default for Totals {
    fn default() -> Self {
        Self { branch: Branch::CERTAIN, written: 0.0 }
    }
}

/// The probability of at least one of two independent events.
pub fn either(this: f64, that: f64) -> f64 {
    this + (1.0 - this) * that
}

/// Follows the paths of a program, in the order in which they are written.
#[derive(Default)]
pub struct Paths {
    pub path: Path,
    pub totals: Totals,
    pub guarded_costs: Vec<(usize, f64)>,
    /// How many operations the last path took, beyond those that it shares with the one before.
    pub steps: usize,
    /// Where to go on from, how many effects, labels and costs to keep, and the totals there.
    forks: Vec<(usize, [usize; 3], Totals)>,
}

impl Paths {
    pub fn start(&mut self, at: usize) {
        self.forks.clear();
        self.forks.push((at, [0; 3], Totals::default()));
    }

    /// Moves to the next path, if there is one.
    pub fn advance(&mut self, program: &[Op]) -> bool {
        let Self { path, totals, guarded_costs, steps, forks } = self;
        let Some((mut at, [effects, labels, costs], so_far)) = forks.pop() else { return false };
        path.effects.truncate(effects);
        path.labels.truncate(labels);
        guarded_costs.truncate(costs);
        (*totals, *steps) = (so_far, 0);
        while let Some(&op) = program.get(at) {
            at += 1;
            match op {
                Op::Set(guard, atom) => {
                    path.effects.push((guard, atom));
                    totals.written = 1.0;
                }
                Op::Idle(written) => totals.written = either(totals.written, written),
                Op::Cost(None, cost) => totals.branch.cost += cost,
                Op::Cost(Some(guard), cost) => guarded_costs.push((guard, cost)),
                Op::Probability(probability) => totals.branch.probability *= probability,
                Op::Label(label) => path.labels.push(label),
                Op::Fork(other) => {
                    let kept = [path.effects.len(), path.labels.len(), guarded_costs.len()];
                    forks.push((other, kept, *totals));
                }
                Op::Jump(target) => at = target,
            }
            *steps += 1;
        }
        true
    }
}
