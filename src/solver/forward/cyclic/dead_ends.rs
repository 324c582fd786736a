//! States that are known not to be cyclic, and the relaxation of the actions that avoid them.
//!
//! A dead end is cut down to the atoms whose lack makes it one. Regressed through an outcome, that
//! gives the action a *guard*: what must hold for the outcome to miss the dead end. The relaxation
//! asks for guards as for preconditions, so it plans around known risks, and finds the states that
//! are dead ends only for those. Each finding is in a later layer than the ones that it rests on.

use std::cell::Cell;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::{Estimate, Exploration, OutcomeId};
use crate::graph::StateTable;
use crate::policy::{Preimage, Refutation};
use crate::solver::antichain::{Before, before};
use crate::solver::forward::states::{changed_atoms, gains, write_successor};
use crate::solver::sets::Context;
use crate::task::{Action, ActionId, AtomBits, AtomId, Formula, Outcome, Situation, State};

/// A guard with more ways to hold is made only once its action is caught entering the dead end.
const MOST_EAGER_WAYS: usize = 3;

/// The states that have none of some atoms.
struct Lack {
    atoms: Vec<AtomId>,
    layer: u32,
    /// The place of the atom that a state last had, which the next is likely to have too.
    last_held: Cell<usize>,
}

pub struct DeadEnds {
    pub exploration: Exploration,
    lacks: Vec<Lack>,
    /// States from which a search found no path, and their layers.
    trapped: StateTable,
    trap_layers: Vec<u32>,
    layer_count: u32,
    guards: FxHashMap<ActionId, Vec<Formula>>,
    guarded: FxHashSet<(OutcomeId, u32)>,
    /// The first layer after those of all guards, and after those that the relaxation has.
    after_guards: u32,
    after_relaxed: u32,
    /// The work at which the relaxation was built, and whether there are guards that it lacks.
    built_at: u64,
    is_stale: bool,
    next: State,
}

impl DeadEnds {
    pub fn new(cx: &Context) -> Self {
        let mut guards = FxHashMap::default();
        let is_useless = |action: &Action| {
            let is_new =
                |atom| cx.read.contains(atom) && !action.precondition.atoms.contains(&atom);
            !action.fair
                && action.outcomes.iter().any(|outcome| !outcome.possible_adds().any(is_new))
        };
        let useless = cx.task.action_ids().filter(|&id| is_useless(cx.task.action(id)));
        guards.extend(useless.map(|id| (id, vec![Formula::FALSE])));
        Self {
            exploration: Exploration::new(cx.graph(Preimage::Fair)),
            lacks: Vec::new(),
            trapped: StateTable::relative_to(&cx.initial),
            trap_layers: Vec::new(),
            layer_count: 0,
            is_stale: !guards.is_empty(),
            guards,
            guarded: FxHashSet::default(),
            after_guards: 0,
            after_relaxed: 0,
            built_at: cx.work(),
            next: cx.read.clone(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.layer_count == 0
    }

    pub fn contains(&self, cx: &Context, state: &State) -> bool {
        self.lack_of(cx, state).is_some() || self.is_trapped(state)
    }

    fn is_trapped(&self, state: &State) -> bool {
        !self.trap_layers.is_empty() && self.trapped.find(state).is_some()
    }

    fn lack_of(&self, cx: &Context, state: &State) -> Option<usize> {
        cx.spend(4 * self.lacks.len());
        self.lacks.iter().position(|Lack { atoms, last_held, .. }| {
            if atoms.get(last_held.get()).is_some_and(|&atom| state.contains(atom)) {
                return false;
            }
            let held = atoms.iter().position(|&atom| state.contains(atom));
            cx.spend(held.unwrap_or(atoms.len()));
            held.inspect(|&place| last_held.set(place)).is_none()
        })
    }

    /// Whether no outcome of the action is known to be a dead end. An unfair action must also gain
    /// something by each.
    pub fn is_safe(&mut self, cx: &Context, situation: &Situation, id: ActionId) -> bool {
        let action = cx.task.action(id);
        if self.is_empty() && action.fair {
            return true;
        }
        (0..).zip(&action.outcomes).all(|(index, outcome)| {
            write_successor(cx, situation, outcome, &mut self.next);
            if let Some(lack) = self.lack_of(cx, &self.next) {
                self.guard(cx, OutcomeId { action: id, index }, lack, usize::MAX);
                return false;
            }
            !self.is_trapped(&self.next) && (action.fair || gains(situation.state(), &self.next))
        })
    }

    /// Finds a relaxed plan to some sorted atoms, or else to the goal. A state with none to the goal
    /// is a dead end.
    pub fn estimate(
        &mut self,
        cx: &Context,
        state: &State,
        aim: Option<&[AtomId]>,
    ) -> Option<Estimate> {
        self.refresh(cx);
        let estimate = match aim {
            Some(atoms) => self.exploration.relaxed_plan_to(state, atoms),
            None => self.exploration.relaxed_plan(state),
        };
        cx.spend(300 + self.exploration.take_work() as usize);
        if estimate.is_none() && aim.is_none() && !self.contains(cx, state) {
            self.add_unreached(cx);
        }
        estimate
    }

    /// Learns from a state whose goal the last exploration did not reach.
    fn add_unreached(&mut self, cx: &Context) {
        let (atoms, layer) = (self.exploration.fewest_missing_atoms(), self.after_relaxed);
        cx.spend(self.exploration.take_work() as usize);
        cx.spend(8 * cx.task.actions.len());
        let lacked = AtomBits::from_atoms(cx.task.atom_count(), atoms.iter().copied());
        let variables = &cx.task.variables;
        let mut is_touched = vec![false; variables.count()];
        atoms.iter().for_each(|&atom| is_touched[variables.of(atom).index()] = true);
        self.lacks.push(Lack { atoms, layer, last_held: Cell::new(0) });
        self.layer_count = self.layer_count.max(layer + 1);

        let may_enter = |outcome: &Outcome| {
            outcome.adds.iter().any(|&atom| is_touched[variables.of(atom).index()])
                && !outcome.adds.iter().any(|&atom| lacked.contains(atom))
        };
        // The actions that this leaves out get their guards when they are caught.
        let until = cx.work() + self.exploration.graph().building_work();
        for action in cx.task.action_ids().take_while(|_| cx.work() < until) {
            let outcomes = &cx.task.action(action).outcomes;
            let entering = (0..).zip(outcomes).filter(|(_, o)| outcomes.len() > 1 && may_enter(o));
            for (index, _) in entering.take_while(|_| cx.work() < until) {
                self.guard(cx, OutcomeId { action, index }, self.lacks.len() - 1, MOST_EAGER_WAYS);
            }
        }
    }

    /// Guards an outcome against a dead end, unless the guard has more than so many ways to hold.
    fn guard(&mut self, cx: &Context, id: OutcomeId, lack: usize, most_ways: usize) {
        if self.guarded.contains(&(id, lack as u32)) {
            return;
        }
        let action = cx.task.action(id.action);
        let (given, mut ways) = (&action.precondition.atoms, Vec::new());
        for &atom in &self.lacks[lack].atoms {
            cx.spend(10 + 2 * given.len());
            match before(&cx.task.variables, &action.outcomes[id.index as usize], atom) {
                Before::Nothing => return,
                Before::Itself if given.contains(&atom) => return,
                Before::Itself if cx.mutexes.conflict(atom, given).is_some() => {}
                Before::Itself => ways.push(Formula::Atom(atom)),
                Before::Impossible => {}
                Before::Formula(formula) => ways.push(formula),
            }
            if ways.len() > most_ways {
                return;
            }
        }
        self.guarded.insert((id, lack as u32));
        let (guards, guard) = (self.guards.entry(id.action).or_default(), Formula::or(ways));
        if !guards.iter().any(|other| implies(other, &guard)) {
            guards.retain(|other| !implies(&guard, other));
            guards.push(guard);
            self.after_guards = self.after_guards.max(self.lacks[lack].layer + 1);
            self.is_stale = true;
        }
    }

    /// Learns of states from which every action stays among them or risks a dead end.
    /// Returns how many are new.
    pub fn add_trap(&mut self, states: impl Iterator<Item = State>) -> u32 {
        let known = self.trap_layers.len();
        for state in states {
            if self.trapped.find(&state).is_none() {
                self.trapped.insert(&state);
                self.trap_layers.push(self.layer_count);
            }
        }
        self.layer_count += u32::from(self.trap_layers.len() > known);
        (self.trap_layers.len() - known) as u32
    }

    /// Gives the relaxation the new guards, once the work since it was built can pay for that.
    fn refresh(&mut self, cx: &Context) {
        let cost = self.exploration.graph().building_work();
        if !self.is_stale || cx.work() - self.built_at < cost {
            return;
        }
        let guard = |action| {
            self.guards.get(&action).map_or(Formula::TRUE, |all| Formula::and(all.iter().cloned()))
        };
        self.exploration = Exploration::new(cx.guarded_graph(guard));
        cx.spend(cost as usize);
        (self.after_relaxed, self.built_at, self.is_stale) = (self.after_guards, cx.work(), false);
    }

    /// The evidence for all of them.
    pub fn layers(&self, cx: &Context) -> Vec<Refutation> {
        let mut layers = vec![Refutation::default(); self.layer_count as usize];
        self.lacks
            .iter()
            .for_each(|lack| layers[lack.layer as usize].lacks.push(lack.atoms.clone()));
        let mut state = cx.read.clone();
        for (number, &layer) in (0..).zip(&self.trap_layers) {
            self.trapped.load(number, &mut state);
            layers[layer as usize].states.push(changed_atoms(cx, &state));
        }
        layers
    }
}

/// Whether the ways of one guard are among those of another, in the same order.
fn implies(guard: &Formula, other: &Formula) -> bool {
    let mut others = other.disjuncts().iter();
    guard.disjuncts().iter().all(|way| others.any(|other| other == way))
}
