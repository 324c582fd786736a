//! What every part of the solver reads: the task, its analyses, and the count of work.

use std::cell::{Cell, OnceCell};
use std::sync::Arc;

use super::{Options, Strategy};
use crate::analysis::{
    self, Adders, Aggregate, Exploration, H2, Mutexes, Pruning, Relaxation, UNREACHED,
};
use crate::policy::Phase;
use crate::task::{AtomBits, Task};

/// What keys see as the cost of an atom that is out of relaxed reach.
pub const OUT_OF_REACH: u32 = 1 << 25;

enum PairSearch {
    Due,
    Running(Box<H2>),
    Over,
}

pub(super) struct Context {
    pub task: Arc<Task>,
    pub read: AtomBits,
    /// The initial state, cut down to its read atoms.
    pub initial: AtomBits,
    pub adders: Adders,
    pub mutexes: Mutexes,
    pub pruning: Pruning,
    pair_search: PairSearch,
    whole_graph: OnceCell<Arc<Relaxation>>,
    pruned_graph: OnceCell<Arc<Relaxation>>,
    h_s: OnceCell<Vec<u32>>,
    h_b: OnceCell<Vec<u32>>,
    h_add: [OnceCell<Vec<u32>>; 2],
    /// The solver's only clock. A unit is about a nanosecond on a desktop machine.
    work: Cell<u64>,
}

impl Context {
    pub fn new(task: Arc<Task>, options: &Options) -> Self {
        let switches = &options.switches;
        let read = task.read_atoms();
        let adders = Adders::new(&task, &read);
        let prunes = options.strategy == Strategy::Auto && switches.prune_actions;
        Self {
            mutexes: if switches.structural_mutexes {
                Mutexes::structural(&task)
            } else {
                Mutexes::of_variables(&task)
            },
            pruning: if prunes { Pruning::new(&task, &read, &adders) } else { Pruning::default() },
            pair_search: if switches.h2 { PairSearch::Due } else { PairSearch::Over },
            whole_graph: OnceCell::new(),
            pruned_graph: OnceCell::new(),
            h_s: OnceCell::new(),
            h_b: OnceCell::new(),
            h_add: Default::default(),
            work: Cell::new(0),
            initial: AtomBits::from_atoms(
                task.atom_count(),
                task.initial.iter().filter(|&atom| read.contains(atom)),
            ),
            task,
            read,
            adders,
        }
    }

    #[inline]
    pub fn work(&self) -> u64 {
        self.work.get()
    }

    #[inline]
    pub fn spend(&self, work: usize) {
        self.work.set(self.work.get() + work as u64);
    }

    /// Runs a query from outside, which must not change the course of the run.
    pub fn for_free<T>(&self, query: impl FnOnce() -> T) -> T {
        let work = self.work();
        let answer = query();
        self.work.set(work);
        answer
    }

    /// The relaxation whose costs guide `phase`.
    pub fn graph(&self, phase: Phase) -> Arc<Relaxation> {
        let build = |without: &Pruning| Arc::new(Relaxation::new(&self.task, &self.read, without));
        Arc::clone(match phase {
            Phase::Strong if !self.pruning.is_empty() => {
                self.pruned_graph.get_or_init(|| build(&self.pruning))
            }
            _ => self.whole_graph.get_or_init(|| build(&Pruning::default())),
        })
    }

    pub fn h_s(&self) -> &[u32] {
        self.h_s.get_or_init(|| self.initial_costs(Phase::Weak, Aggregate::Max))
    }

    pub fn h_b(&self) -> &[u32] {
        self.h_b.get_or_init(|| analysis::backward_costs(&self.task, &self.read))
    }

    pub fn h_add(&self, phase: Phase) -> &[u32] {
        self.h_add[phase as usize].get_or_init(|| self.initial_costs(phase, Aggregate::Sum))
    }

    fn initial_costs(&self, phase: Phase, aggregate: Aggregate) -> Vec<u32> {
        let mut exploration = Exploration::new(self.graph(phase));
        let costs = exploration.atom_costs(&self.task.initial, aggregate);
        costs.iter().map(|&cost| if cost == UNREACHED { OUT_OF_REACH } else { cost }).collect()
    }

    pub fn is_h2_pending(&self) -> bool {
        !matches!(self.pair_search, PairSearch::Over)
    }

    /// Works on h² for about `budget`. Returns true when that adds its pairs to the mutexes.
    pub fn advance_h2(&mut self, budget: u64) -> bool {
        let search = match std::mem::replace(&mut self.pair_search, PairSearch::Over) {
            PairSearch::Due => {
                H2::new(&self.task, &self.read, self.h_add(Phase::Strong)).map(Box::new)
            }
            PairSearch::Running(search) => Some(search),
            PairSearch::Over => None,
        };
        let Some(mut search) = search else { return false };
        self.spend(search.advance(&self.task, budget) as usize);
        if !search.is_over() {
            self.pair_search = PairSearch::Running(search);
        } else if let Some(pairs) = search.finish() {
            self.mutexes.add_pairs(pairs);
        }
        self.mutexes.has_pairs()
    }
}
