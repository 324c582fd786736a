//! Selections that come from outside: a set picked by the names of its atoms, or all those of a trace.
//!
//! Nothing here is taken on trust. A set enters the basis only if it is waiting in the pool, or is
//! shown to be in the preimage of sets that were selected before it.

use super::context::Context;
use super::ledger::{Candidate, Ledger};
use super::record::Witness;
use super::regression::{Before, before};
use super::search::{Search, Selection};
use super::{SetId, Solver};
use crate::policy::Phase;
use crate::task::{ActionId, AtomId, Condition, DerivedId, Formula, Outcome, Task};

/// The most parts of formulas that are looked at to justify one set.
const PROOF_STEPS: u32 = 1_000_000;

/// One selection of another run on the same task.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dictated {
    pub iteration: u32,
    pub phase: Phase,
    /// Sorted, without repeats.
    pub atoms: Box<[AtomId]>,
    /// Those that have the name of its action; none for a set of the goal.
    pub actions: Box<[ActionId]>,
    /// The iterations that selected its witnesses.
    pub witnesses: Box<[u32]>,
}

impl Solver {
    /// Makes a recorded run select these sets, as if by hand, each at its iteration. At the first
    /// that is not a candidate the rest are dropped, and the run goes its own way.
    pub fn dictate(&mut self, selections: impl IntoIterator<Item = Dictated>) {
        self.dictation = selections.into_iter().collect();
    }

    /// Begins the next iteration, if it is dictated.
    pub(super) fn take_dictation(&mut self) -> bool {
        let now = self.ledger.now();
        let is_due = self.dictation.front().is_some_and(|next| next.iteration <= now);
        let Some(next) = is_due.then(|| self.dictation.pop_front()).flatten() else { return false };
        self.begin(next.phase);
        let Self { cx, ledger, .. } = self;
        let search = self.searches[next.phase as usize].as_mut().expect("the phase has begun");
        let Some(selection) = select(cx, ledger, search, &next) else {
            self.dictation.clear();
            return false;
        };
        (self.phase, self.open) = (next.phase, Some((selection, ledger.next_id())));
        // Under `auto` no lane has a turn meanwhile, so the set would never be regressed.
        search.region.regress(cx, ledger, cx.work() + self.turn_work, None);
        true
    }
}

/// Selects the waiting set whose atoms have just these names, if there is one.
pub(super) fn pick_by_names(
    cx: &Context,
    ledger: &mut Ledger,
    search: &mut Search,
    names: &[String],
) -> Option<Selection> {
    let named: rustc_hash::FxHashSet<&str> = names.iter().map(String::as_str).collect();
    let atoms = cx.task.variables.atoms().filter(|&atom| named.contains(cx.task.atom_name(atom)));
    let atoms: Vec<AtomId> = atoms.collect();
    let set = search.region.pool.twin(ledger, &atoms).filter(|_| atoms.len() == named.len())?;
    search.pick(cx, ledger, set)
}

fn select(
    cx: &Context,
    ledger: &mut Ledger,
    search: &mut Search,
    next: &Dictated,
) -> Option<Selection> {
    if let Some(set) = search.region.pool.twin(ledger, &next.atoms) {
        return search.pick(cx, ledger, set);
    }
    let variable = |atom| cx.task.variables.of(atom);
    let is_well_formed = cx.read.contains_all(&next.atoms)
        && next.atoms.is_sorted_by(|&first, &second| variable(first) < variable(second));
    if !is_well_formed || search.region.is_closed() {
        return None;
    }
    let (action, witnesses) = justify(&cx.task, ledger, next)?;
    let set =
        ledger.add(next.phase, Candidate { atoms: &next.atoms, action, witnesses: &witnesses });
    search.region.pool.push(cx, ledger, set);
    search.pick(cx, ledger, set)
}

/// The action and the witnesses by which the set is in the preimage.
fn justify(
    task: &Task,
    ledger: &Ledger,
    next: &Dictated,
) -> Option<(Option<ActionId>, Vec<Witness>)> {
    let mut proof = Proof { task, atoms: &next.atoms, unfolding: Vec::new(), steps: 0 };
    if next.actions.is_empty() {
        return proof.meets(&task.goal).then(|| (None, Vec::new()));
    }
    let history = &ledger.record()?.iterations;
    let earlier = next.witnesses.iter().filter_map(|&at| history.get(at as usize));
    let targets: Vec<SetId> =
        earlier.filter(|past| past.phase == next.phase).map(|past| past.selected).collect();
    next.actions.iter().find_map(|&id| {
        let action = task.action(id);
        if !proof.meets(&action.precondition) {
            return None;
        }
        let mut witnesses = (0..).zip(&action.outcomes).map(|(index, outcome)| {
            let set = targets.iter().find(|&&set| proof.leads_into(outcome, ledger.atoms(set)))?;
            Some(Witness { outcome: index, set: *set })
        });
        let witnesses = match next.phase {
            Phase::Strong => witnesses.collect::<Option<_>>()?,
            Phase::Weak => vec![witnesses.find_map(|witness| witness)?],
        };
        Some((Some(id), witnesses))
    })
}

/// Shows what holds in every state that has the atoms. A no means only that it was not shown.
struct Proof<'a> {
    task: &'a Task,
    atoms: &'a [AtomId],
    unfolding: Vec<DerivedId>,
    steps: u32,
}

impl Proof<'_> {
    fn has(&self, atom: AtomId) -> bool {
        self.atoms.binary_search(&atom).is_ok()
    }

    fn meets(&mut self, condition: &Condition) -> bool {
        condition.atoms.iter().all(|&atom| self.has(atom)) && self.holds(&condition.rest)
    }

    fn leads_into(&mut self, outcome: &Outcome, witness: &[AtomId]) -> bool {
        witness.iter().all(|&atom| match before(&self.task.variables, outcome, atom) {
            Before::Nothing => true,
            Before::Itself => self.has(atom),
            Before::Impossible => false,
            Before::Formula(formula) => self.holds(&formula),
        })
    }

    fn holds(&mut self, formula: &Formula) -> bool {
        if self.steps == PROOF_STEPS {
            return false;
        }
        self.steps += 1;
        match formula {
            Formula::Constant(value) => *value,
            Formula::Atom(atom) => self.has(*atom),
            Formula::And(parts) => parts.iter().all(|part| self.holds(part)),
            Formula::Or(parts) => parts.iter().any(|part| self.holds(part)),
            // In a least fixpoint, a fact cannot be its own reason.
            Formula::Derived(fact, value) if self.unfolding.contains(fact) => !value,
            Formula::Derived(fact, value) => {
                let body = self.task.axioms.body(*fact);
                let body = if *value { body.clone() } else { self.task.variables.negate(body) };
                self.unfolding.push(*fact);
                let holds = self.holds(&body);
                self.unfolding.pop();
                holds
            }
        }
    }
}
