//! Why not this regression: what keeps a set and an action from giving a new candidate.
//!
//! It is worked as the paper's formula. One outcome leads into the set, each other one needs a
//! witness, and the union must violate no mutex and not be covered.

use serde::{Deserialize, Serialize};

use super::cards::{SetCard, card};
use crate::policy::Phase;
use crate::session::names::{Sample, action_name, has_words, mutex_names, names};
use crate::solver::{Before, SetId, Solver, before};
use crate::task::{Action, ActionId, AtomId, Formula, Outcome, Task, is_subset};
use crate::trace::Snapshot;

const MOST_LISTED: usize = 8;
const MOST_OUTCOMES: usize = 16;
/// In atoms and formulas looked at, for all the searches of one question.
const MOST_WORK: usize = 20_000_000;
/// The most choices that one set may rest on.
const DEEPEST: usize = 400;

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct HindranceQuery {
    pub set: SetId,
    /// The iteration whose antichain has the witnesses.
    pub at: u32,
    /// Words that the names of the listed actions have. With none, those are listed that touch the set.
    pub search: String,
    /// Without one, it is the first that is listed.
    pub action: Option<ActionId>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Hindrances {
    /// Those that add an atom of the set come first.
    pub actions: Sample<(ActionId, String)>,
    pub attempt: Option<Attempt>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Attempt {
    pub id: ActionId,
    pub action: String,
    pub fair: bool,
    pub outcomes: Sample<OutcomeFate>,
    pub hindrance: Hindrance,
}

/// What one outcome does to the set. It leads into it if it adds an atom and deletes none.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct OutcomeFate {
    pub outcome: u32,
    pub label: Option<String>,
    /// An atom that it can add, and that the precondition does not ask for.
    pub adds: Option<String>,
    pub deletes: Option<String>,
}

/// Of the outcome that gets farthest. They are in that order.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Hindrance {
    /// No outcome leads into the set.
    NoLead,
    /// What must hold beforehand never does. Without a mutex, a condition is false.
    Impossible { mutex: Option<(String, String)> },
    /// This outcome has no witness that goes with the set.
    NoWitness { outcome: u32, label: Option<String>, sets: Sample<Unfit> },
    /// Each outcome has witnesses, but no choice of them goes together.
    Clash { mutex: Option<(String, String)> },
    /// Every result is covered, as this one is.
    Covered { atoms: Sample<String>, by: SetCard },
    /// There are too many choices to try, or a recursive rule is in the way.
    Unknown,
    /// Nothing: this is a candidate. `pooled` is a set of the pool that is the same, or a subset.
    None { atoms: Sample<String>, pooled: Option<SetCard> },
}

/// A set that is no witness for an outcome. With neither cause, a condition is false.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Unfit {
    pub set: SetCard,
    pub deleted: Option<String>,
    pub mutex: Option<(String, String)>,
}

impl Hindrance {
    fn progress(&self) -> u8 {
        match self {
            Self::NoLead => 0,
            Self::Impossible { .. } => 1,
            Self::NoWitness { .. } => 2,
            Self::Clash { .. } => 3,
            Self::Covered { .. } => 4,
            Self::Unknown => 5,
            Self::None { .. } => 6,
        }
    }
}

pub fn hindrances(solver: &Solver, query: &HindranceQuery) -> Option<Hindrances> {
    let run = Snapshot::new(solver, query.at).filter(|run| run.knows(query.set))?;
    let (task, atoms) = (&**run.solver.task(), run.solver.set(query.set).atoms);
    let fits = has_words(&query.search);
    let mut tiers: [Vec<ActionId>; 4] = Default::default();
    for (id, action) in task.action_ids().zip(&task.actions).filter(|(_, action)| fits(action)) {
        let tier = |outcome| match (gained(action, outcome, atoms), deleted(task, outcome, atoms)) {
            (Some(_), None) => 0,
            (Some(_), Some(_)) => 1,
            (None, Some(_)) => 2,
            (None, None) => 3,
        };
        tiers[action.outcomes.iter().map(tier).min().unwrap_or(3)].push(id);
    }
    let listed = tiers[..if query.search.trim().is_empty() { 3 } else { 4 }].concat();
    let chosen = query.action.filter(|id| id.index() < task.actions.len());
    Some(Hindrances {
        attempt: chosen.or(listed.first().copied()).map(|id| attempt(run, query.set, id)),
        actions: Sample::of(listed, MOST_LISTED, |id| (id, action_name(task, id))),
    })
}

fn gained(action: &Action, outcome: &Outcome, atoms: &[AtomId]) -> Option<AtomId> {
    let is_new = |atom: &AtomId| !action.precondition.atoms.contains(atom);
    outcome.possible_adds().find(|atom| atoms.binary_search(atom).is_ok() && is_new(atom))
}

fn deleted(task: &Task, outcome: &Outcome, atoms: &[AtomId]) -> Option<AtomId> {
    let mut rivals = outcome.adds.iter().filter_map(|&add| {
        let values = task.variables.range(task.variables.of(add));
        atoms.get(atoms.partition_point(|atom| atom.0 < values.start)).copied()
    });
    rivals.find(|&atom| matches!(before(&task.variables, outcome, atom), Before::Impossible))
}

/// Where the outcome leads into the set: the paper's `b \ add`.
fn regressed(task: &Task, outcome: &Outcome, atoms: &[AtomId]) -> Formula {
    let parts = atoms.iter().map(|&atom| match before(&task.variables, outcome, atom) {
        Before::Nothing => Formula::TRUE,
        Before::Itself => Formula::Atom(atom),
        Before::Impossible => Formula::FALSE,
        Before::Formula(formula) => formula,
    });
    Formula::and(parts.collect::<Vec<_>>())
}

fn attempt(run: Snapshot, set: SetId, id: ActionId) -> Attempt {
    let (task, view) = (&**run.solver.task(), run.solver.set(set));
    let action = task.action(id);
    let own: Vec<SetId> = run.basis_in(view.phase, view.round).collect();
    let witnesses = match (view.phase, view.round) {
        (Phase::Weak, _) => None,
        (Phase::Cyclic, round @ 1..) if action.fair => Some(run.outer_basis(round).collect()),
        (Phase::Strong | Phase::Cyclic, _) => {
            Some(own.iter().copied().chain((!own.contains(&set)).then_some(set)).collect())
        }
    };
    let unions = Unions { run: run.solver, work_left: MOST_WORK, price: 0 };
    let mut trial = Trial { run, set, action, own, witnesses, unions };
    let mut hindrance = Hindrance::NoLead;
    for (lead, outcome) in action.outcomes.iter().enumerate() {
        if gained(action, outcome, view.atoms).is_some()
            && deleted(task, outcome, view.atoms).is_none()
        {
            let found = trial.through(lead).unwrap_or(Hindrance::Unknown);
            if found.progress() > hindrance.progress() {
                hindrance = found;
            }
        }
    }
    let name = |atom| task.atom_name(atom).to_string();
    let fate = |(place, outcome): (usize, &Outcome)| OutcomeFate {
        outcome: place as u32,
        label: action.outcome_label(place).map(String::from),
        adds: gained(action, outcome, view.atoms).map(name),
        deletes: deleted(task, outcome, view.atoms).map(name),
    };
    let outcomes = Sample::of(action.outcomes.iter().enumerate(), MOST_OUTCOMES, fate);
    Attempt { id, action: action_name(task, id), fair: action.fair, outcomes, hindrance }
}

struct Trial<'a> {
    run: Snapshot<'a>,
    set: SetId,
    action: &'a Action,
    /// The antichain of the set's phase and round.
    own: Vec<SetId>,
    /// Where the other outcomes must lead, if they matter.
    witnesses: Option<Vec<SetId>>,
    unions: Unions<'a>,
}

impl Trial<'_> {
    /// With this outcome leading into the set. `None` if that cannot be told.
    fn through(&mut self, lead: usize) -> Option<Hindrance> {
        let (run, action) = (self.run, self.action);
        let (task, atoms) = (&**run.solver.task(), |set| run.solver.set(set).atoms);
        let named = |mutex: Option<_>| mutex.map(|pair| mutex_names(task, pair));
        let into_set = regressed(task, &action.outcomes[lead], atoms(self.set));
        let mut parts = vec![action.precondition.to_formula(), into_set];
        if let Union::None(mutex) = self.unions.find(&parts, 0, &mut |_| true)? {
            return Some(Hindrance::Impossible { mutex: named(mutex) });
        }
        for (place, outcome) in action.outcomes.iter().enumerate().filter(|(it, _)| *it != lead) {
            let Some(witnesses) = &self.witnesses else { break };
            let (mut options, mut unfit) = (Vec::new(), Vec::new());
            for &witness in witnesses {
                let option = regressed(task, outcome, atoms(witness));
                let needs = [parts[0].clone(), parts[1].clone(), option.clone()];
                match self.unions.find(&needs, 0, &mut |_| true)? {
                    Union::Some(_) => options.push(option),
                    Union::None(mutex) if witness == self.set => unfit.insert(0, (witness, mutex)),
                    Union::None(mutex) => unfit.push((witness, mutex)),
                }
            }
            if options.is_empty() {
                let sets = Sample::of(unfit, MOST_LISTED, |(witness, mutex)| {
                    let lost = deleted(task, outcome, atoms(witness));
                    Unfit {
                        set: card(run, witness),
                        deleted: lost.map(|atom| task.atom_name(atom).into()),
                        mutex: named(mutex.filter(|_| lost.is_none())),
                    }
                });
                let label = action.outcome_label(place).map(String::from);
                return Some(Hindrance::NoWitness { outcome: place as u32, label, sets });
            }
            parts.push(Formula::or(options));
        }
        let (own, mut covered) = (&self.own, None);
        let found = self.unions.find(&parts, own.len(), &mut |union| {
            let by = own.iter().find(|&&set| is_subset(atoms(set), union));
            covered = covered.take().or(by.map(|&by| (union.to_vec(), by)));
            by.is_none()
        });
        Some(match (found?, covered) {
            (Union::Some(union), _) => {
                let home = run.home(self.set);
                let is_like = |&it: &SetId| run.home(it) == home && is_subset(atoms(it), &union);
                let pooled = run.pool(home.0).find(is_like).map(|it| card(run, it));
                Hindrance::None { atoms: names(task, union), pooled }
            }
            (Union::None(_), Some((union, by))) => {
                Hindrance::Covered { atoms: names(task, union), by: card(run, by) }
            }
            (Union::None(mutex), None) => Hindrance::Clash { mutex: named(mutex) },
        })
    }
}

enum Union {
    /// Sorted.
    Some(Vec<AtomId>),
    /// With the first mutex that was in the way.
    None(Option<(AtomId, AtomId)>),
}

/// Finds sets of atoms that are enough for some formulas, and violate no mutex.
struct Unions<'a> {
    run: &'a Solver,
    work_left: usize,
    /// What a test by the caller counts as.
    price: usize,
}

type Test<'t> = &'t mut dyn FnMut(&[AtomId]) -> bool;

impl Unions<'_> {
    /// The first set for all of `parts` that passes the test, which counts as `price`. `None` if that
    /// cannot be told.
    fn find(&mut self, parts: &[Formula], price: usize, test: Test) -> Option<Union> {
        self.price = price;
        self.search(Vec::new(), parts.to_vec(), test, 0)
    }

    fn search(
        &mut self,
        mut atoms: Vec<AtomId>,
        mut due: Vec<Formula>,
        test: Test,
        depth: usize,
    ) -> Option<Union> {
        let (task, mut choices) = (self.run.task(), Vec::new());
        while let Some(formula) = due.pop() {
            self.work_left = self.work_left.checked_sub(10)?;
            match formula {
                Formula::Constant(true) => {}
                Formula::Constant(false) => return Some(Union::None(None)),
                Formula::Atom(atom) => atoms.push(atom),
                Formula::And(parts) => due.extend_from_slice(&parts),
                Formula::Or(_) => choices.push(formula),
                Formula::Derived(fact, _) if task.axioms.is_recursive(fact) => return None,
                Formula::Derived(fact, true) => due.push(task.axioms.body(fact).clone()),
                Formula::Derived(fact, false) => {
                    due.push(task.variables.negate(task.axioms.body(fact)))
                }
            }
        }
        atoms.sort_unstable();
        atoms.dedup();
        self.work_left = self.work_left.checked_sub(50 + atoms.len() * atoms.len() / 4)?;
        if let mutex @ Some(_) = self.run.mutex(&atoms) {
            return Some(Union::None(mutex));
        }
        let Some(Formula::Or(options)) = choices.pop() else {
            self.work_left = self.work_left.checked_sub(self.price)?;
            return Some(if test(&atoms) { Union::Some(atoms) } else { Union::None(None) });
        };
        let mut first = None;
        for option in options.iter() {
            let due = [&choices[..], std::slice::from_ref(option)].concat();
            match self.search(atoms.clone(), due, test, (depth < DEEPEST).then_some(depth + 1)?)? {
                Union::None(mutex) => first = first.or(mutex),
                found => return Some(found),
            }
        }
        Some(Union::None(first))
    }
}
