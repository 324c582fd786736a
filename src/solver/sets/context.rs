//! What every part of the solver reads: the task, its analyses, and the count of work.

use std::cell::{Cell, OnceCell};
use std::sync::Arc;

use crate::analysis::{
    self, Adders, Aggregate, Exploration, FullListing, H2, Mutexes, Pruning, Relaxation, Sharing,
    UNREACHED,
};
use crate::policy::Preimage;
use crate::task::{ActionId, AtomBits, Formula, Task};

/// What keys see as the cost of an atom that is out of relaxed reach.
pub const OUT_OF_REACH: u32 = 1 << 25;

/// Which of the optional analyses a run makes.
#[derive(Clone, Copy)]
pub struct Analyses {
    pub structural_mutexes: bool,
    pub h2: bool,
    pub prune_actions: bool,
}

enum PairFixpoint {
    Due,
    Running(Box<H2>),
    Over,
}

pub struct Context {
    pub task: Arc<Task>,
    pub read: AtomBits,
    /// The initial state, cut down to its read atoms.
    pub initial: AtomBits,
    pub adders: Adders,
    pub mutexes: Mutexes,
    pub pruning: Pruning,
    pub listing: FullListing,
    pair_fixpoint: PairFixpoint,
    lasting_atoms: OnceCell<AtomBits>,
    sharing: OnceCell<Sharing>,
    whole_graph: OnceCell<Arc<Relaxation>>,
    pruned_graph: OnceCell<Arc<Relaxation>>,
    h_s: OnceCell<Vec<u32>>,
    h_b: OnceCell<Vec<u32>>,
    whole_h_add: OnceCell<Vec<u32>>,
    pruned_h_add: OnceCell<Vec<u32>>,
    /// The solver's only clock. A unit is about a nanosecond on a desktop machine.
    work: Cell<u64>,
}

impl Context {
    pub fn new(task: Arc<Task>, analyses: Analyses) -> Self {
        let read = task.read_atoms();
        let adders = Adders::new(&task, &read);
        Self {
            mutexes: if analyses.structural_mutexes {
                Mutexes::structural(&task)
            } else {
                Mutexes::of_variables(&task)
            },
            pruning: if analyses.prune_actions {
                Pruning::new(&task, &read, &adders)
            } else {
                Pruning::default()
            },
            listing: FullListing::new(&task),
            pair_fixpoint: if analyses.h2 { PairFixpoint::Due } else { PairFixpoint::Over },
            lasting_atoms: OnceCell::new(),
            sharing: OnceCell::new(),
            whole_graph: OnceCell::new(),
            pruned_graph: OnceCell::new(),
            h_s: OnceCell::new(),
            h_b: OnceCell::new(),
            whole_h_add: OnceCell::new(),
            pruned_h_add: OnceCell::new(),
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

    /// Whether estimates for this preimage leave out the actions that cannot help it.
    pub fn prunes_for(&self, preimage: Preimage) -> bool {
        match preimage {
            Preimage::Universal => !self.pruning.is_empty(),
            Preimage::Fair | Preimage::Existential => false,
        }
    }

    /// The relaxation that gives the estimates for this preimage.
    pub fn graph(&self, preimage: Preimage) -> Arc<Relaxation> {
        Arc::clone(match self.prunes_for(preimage) {
            true => self.pruned_graph.get_or_init(|| {
                self.guarded_graph(|action| Formula::Constant(!self.pruning.contains(action)))
            }),
            false => self.whole_graph.get_or_init(|| self.guarded_graph(|_| Formula::TRUE)),
        })
    }

    /// A new relaxation, with a further precondition for each action.
    pub fn guarded_graph(&self, guard: impl Fn(ActionId) -> Formula) -> Arc<Relaxation> {
        let sharing = self.sharing.get_or_init(|| Sharing::new(&self.task, &self.read));
        Arc::new(Relaxation::new(&self.task, &self.read, sharing, &guard))
    }

    pub fn lasting_atoms(&self) -> &AtomBits {
        self.lasting_atoms.get_or_init(|| analysis::lasting_atoms(&self.task))
    }

    pub fn h_s(&self) -> &[u32] {
        self.h_s.get_or_init(|| self.initial_costs(Preimage::Existential, Aggregate::Max))
    }

    pub fn h_b(&self) -> &[u32] {
        self.h_b.get_or_init(|| analysis::backward_costs(&self.task, &self.read))
    }

    pub fn h_add(&self, preimage: Preimage) -> &[u32] {
        let costs = if self.prunes_for(preimage) { &self.pruned_h_add } else { &self.whole_h_add };
        costs.get_or_init(|| self.initial_costs(preimage, Aggregate::Sum))
    }

    fn initial_costs(&self, preimage: Preimage, aggregate: Aggregate) -> Vec<u32> {
        let mut exploration = Exploration::new(self.graph(preimage));
        let costs = exploration.atom_costs(&self.task.initial, aggregate);
        costs.iter().map(|&cost| if cost == UNREACHED { OUT_OF_REACH } else { cost }).collect()
    }

    pub fn is_h2_pending(&self) -> bool {
        !matches!(self.pair_fixpoint, PairFixpoint::Over)
    }

    /// Works on h² for about `budget`. Returns true when that adds its pairs to the mutexes.
    pub fn advance_h2(&mut self, budget: u64) -> bool {
        let fixpoint = match std::mem::replace(&mut self.pair_fixpoint, PairFixpoint::Over) {
            PairFixpoint::Due => {
                H2::new(&self.task, &self.read, self.h_add(Preimage::Universal)).map(Box::new)
            }
            PairFixpoint::Running(fixpoint) => Some(fixpoint),
            PairFixpoint::Over => None,
        };
        let Some(mut fixpoint) = fixpoint else { return false };
        self.spend(fixpoint.advance(&self.task, budget) as usize);
        if !fixpoint.is_over() {
            self.pair_fixpoint = PairFixpoint::Running(fixpoint);
        } else if let Some(pairs) = fixpoint.finish() {
            self.mutexes.add_pairs(pairs);
        }
        self.mutexes.has_pairs()
    }
}
