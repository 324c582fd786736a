//! A ground effect as a small program with a fork for each `oneof`. Each path is an outcome.

use crate::input::pddl::lifted::LabelId;
use crate::task::AtomId;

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
    /// An effect is written here, but cannot change anything in this instance.
    Idle,
    Label(LabelId),
    /// Goes on both with the next operation and with this one.
    Fork(usize),
    Jump(usize),
}

/// A `oneof` that is being written.
#[derive(Default)]
pub struct Choice {
    fork: usize,
    /// Until the end is known, each jump to it points back at the one before.
    last_jump: Option<usize>,
}

impl Choice {
    /// Comes before each option but the last.
    pub fn fork(&mut self, program: &mut Vec<Op>) {
        self.fork = program.len();
        program.push(Op::Idle);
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

/// Follows the paths of a program, in the order in which they are written.
#[derive(Default)]
pub struct Walk {
    pub path: Path,
    /// Whether the text of the path has an effect, even an idle one.
    pub is_written: bool,
    /// How many operations the last path took, beyond those that it shares with the one before.
    pub steps: usize,
    /// Where to go on from, how many effects and labels to keep, and `is_written` there.
    forks: Vec<(usize, [usize; 2], bool)>,
}

impl Walk {
    pub fn start(&mut self, at: usize) {
        self.forks.clear();
        self.forks.push((at, [0; 2], false));
    }

    /// Moves to the next path, if there is one.
    pub fn advance(&mut self, program: &[Op]) -> bool {
        let Some((mut at, [effects, labels], is_written)) = self.forks.pop() else { return false };
        self.path.effects.truncate(effects);
        self.path.labels.truncate(labels);
        (self.is_written, self.steps) = (is_written, 0);
        while let Some(&op) = program.get(at) {
            at += 1;
            match op {
                Op::Set(guard, atom) => self.path.effects.push((guard, atom)),
                Op::Idle => {}
                Op::Label(label) => self.path.labels.push(label),
                Op::Fork(other) => {
                    let kept = [self.path.effects.len(), self.path.labels.len()];
                    self.forks.push((other, kept, self.is_written));
                }
                Op::Jump(target) => at = target,
            }
            self.is_written |= matches!(op, Op::Set(..) | Op::Idle);
            self.steps += 1;
        }
        true
    }
}
