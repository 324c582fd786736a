//! The preimages `PRE∀` and `PRE∃`: the sets `pre ∪ ⋃ (b \ add)`, with a witness `b` for each
//! outcome or for just one. The fair preimage has a witness from the basis for one outcome, and one
//! from the outer region for each of the others.
//!
//! A product lists those of one action, depth first: a witness for each outcome, and a way to meet
//! each disjunction. It keeps its own stacks, so that it can rest at any point.
//!
//! A branch is cut as soon as its atoms violate a mutex or are covered, since more atoms cure
//! neither. Where one choice needs no new atom, the others could only give supersets. Where different
//! ways to meet a disjunction end in the same atoms, what follows is listed only for the first.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::basis::Basis;
use super::live::LiveLists;
use super::regression::{Before, before, for_kept};
use crate::analysis::OutcomeId;
use crate::policy::Preimage;
use crate::solver::sets::record::{SkipCause, Witness};
use crate::solver::sets::{Candidate, Context, Draft, Ledger, SetId, SetStatus};
use crate::task::{ActionId, AtomId, Condition, DerivedId, Formula, Outcome};

/// A product looks out for repeated branches once it has lined up so many formulas. A smaller one
/// shows each of its repeats as a rejected regression.
const MANY_FORMULAS: u64 = 256;
/// It forgets the branches that it has seen when they are this many.
const MOST_BRANCHES: usize = 1 << 17;

/// An index into a stack whose entries point to earlier ones, and so form lists with shared tails.
type Link = Option<u32>;

#[derive(Clone)]
enum Need {
    /// With the recursive facts that are being unfolded around it, and a number of its own.
    Formula(Formula, Link, u64),
    /// Witnesses for this outcome and all later ones. No need comes after it.
    Outcomes(u32),
}

impl Need {
    /// Two needs of one product with the same key have the same needs after them, too.
    fn key(&self) -> u64 {
        match *self {
            Self::Formula(.., number) => 2 * number,
            Self::Outcomes(index) => 2 * u64::from(index) + 1,
        }
    }
}

enum Branches {
    Parts(Arc<[Formula]>, Link),
    Witnesses(u32),
}

/// A choice with options left, and the heights of the stacks when it was met.
struct Choice {
    branches: Branches,
    next: usize,
    agenda: Link,
    atoms: usize,
    needs: usize,
    unfolding: usize,
    witnesses: usize,
}

/// What the product reads.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    pub cx: &'a Context,
    pub ledger: &'a Ledger,
    pub basis: &'a Basis,
    pub live: &'a LiveLists,
    /// The basis of the outer region.
    pub outer: &'a [SetId],
}

pub enum Yield {
    Working,
    /// The draft is a whole candidate that violates no mutex.
    Candidate,
    Rejected(SkipCause),
    Exhausted,
}

pub struct Product {
    action: Option<ActionId>,
    /// Whether the other outcomes need only stay in the outer region.
    is_fair: bool,
    draft: Draft,
    /// The first is the set being regressed.
    witnesses: Vec<Witness>,
    needs: Vec<(Need, Link)>,
    agenda: Link,
    unfolding: Vec<(DerivedId, Link)>,
    choices: Vec<Choice>,
    backtracking: bool,
    formula_count: u64,
    /// The keys of the needs that were taken up, each with the sorted atoms at that time.
    seen: FxHashSet<(u64, Vec<AtomId>)>,
    /// How many sets the basis had selected when those were seen.
    seen_at: usize,
}

impl Product {
    pub fn new(atom_count: usize) -> Self {
        Self {
            action: None,
            is_fair: false,
            draft: Draft::new(atom_count),
            witnesses: Vec::new(),
            needs: Vec::new(),
            agenda: None,
            unfolding: Vec::new(),
            choices: Vec::new(),
            backtracking: true,
            formula_count: 0,
            seen: FxHashSet::default(),
            seen_at: 0,
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.backtracking && self.choices.is_empty()
    }

    pub fn draft(&self) -> &Draft {
        &self.draft
    }

    /// With atoms and witnesses in order of arrival.
    pub fn candidate(&self) -> Candidate<'_> {
        Candidate { atoms: self.draft.atoms(), action: self.action, witnesses: &self.witnesses }
    }

    /// Starts on the sets that meet `goal`.
    pub fn start_goal(&mut self, goal: &Condition) {
        self.reset(None);
        self.require(goal);
    }

    /// Starts on the candidates in which `outcome` is the first to lead into `set`.
    pub fn start(
        &mut self,
        cx: &Context,
        ledger: &Ledger,
        outcome: OutcomeId,
        set: SetId,
        preimage: Preimage,
    ) {
        let action = cx.task.action(outcome.action);
        self.reset(Some(outcome.action));
        self.is_fair = preimage == Preimage::Fair;
        if preimage != Preimage::Existential {
            self.push_need(Need::Outcomes(0));
        }
        self.add_witness(cx, ledger, Witness { outcome: outcome.index, set });
        if action.outcomes[outcome.index as usize].conditional.is_empty() {
            self.draft.trust();
        }
        self.require(&action.precondition);
    }

    fn reset(&mut self, action: Option<ActionId>) {
        self.action = action;
        self.draft.truncate(0);
        self.witnesses.clear();
        self.needs.clear();
        self.unfolding.clear();
        if std::mem::take(&mut self.formula_count) >= MANY_FORMULAS {
            self.seen = FxHashSet::default();
        }
        (self.agenda, self.backtracking) = (None, false);
    }

    /// Does one small piece of work.
    #[inline]
    pub fn advance(&mut self, sources: Sources) -> Yield {
        sources.cx.spend(15);
        if self.backtracking {
            return self.take_next_option(sources);
        }
        if let Some(cause) = self.draft.violation(sources.cx) {
            self.backtracking = true;
            return Yield::Rejected(cause);
        }
        let Some(index) = self.agenda else {
            self.backtracking = true;
            return Yield::Candidate;
        };
        let (need, rest) = self.needs[index as usize].clone();
        self.agenda = rest;
        if self.formula_count >= MANY_FORMULAS && self.is_repeat(sources, &need) {
            self.backtracking = true;
            return Yield::Working;
        }
        match need {
            Need::Formula(formula, unfolding, _) => self.meet(sources, formula, unfolding),
            Need::Outcomes(index) => self.meet_outcomes(sources, index),
        }
    }

    /// Whether the need was taken up before with the same atoms. It would then give the same
    /// candidates again, and none of those could enter the pool.
    fn is_repeat(&mut self, Sources { cx, basis, .. }: Sources, need: &Need) -> bool {
        // A selection may remove a witness, and so change what a branch gives.
        let now = basis.selected().len();
        if std::mem::replace(&mut self.seen_at, now) != now || self.seen.len() == MOST_BRANCHES {
            self.seen.clear();
        }
        let mut atoms = self.draft.atoms().to_vec();
        atoms.sort_unstable();
        cx.spend(60 + 8 * atoms.len());
        !self.seen.insert((need.key(), atoms))
    }

    fn push_need(&mut self, need: Need) {
        self.needs.push((need, self.agenda));
        self.agenda = Some(self.needs.len() as u32 - 1);
    }

    fn require(&mut self, condition: &Condition) {
        self.draft.add_all(&condition.atoms);
        self.require_formula(&condition.rest, None);
    }

    fn require_formula(&mut self, formula: &Formula, unfolding: Link) {
        match formula {
            Formula::Constant(value) => self.backtracking |= !value,
            Formula::Atom(atom) => self.draft.add(*atom),
            Formula::And(parts) => {
                parts.iter().for_each(|part| self.require_formula(part, unfolding))
            }
            Formula::Or(_) | Formula::Derived(..) => {
                self.formula_count += 1;
                self.push_need(Need::Formula(formula.clone(), unfolding, self.formula_count))
            }
        }
    }

    fn outcome<'a>(&self, cx: &'a Context, index: u32) -> Option<(OutcomeId, &'a Outcome)> {
        let action = self.action?;
        Some((OutcomeId { action, index }, cx.task.action(action).outcomes.get(index as usize)?))
    }

    /// Adds the paper's `b \ add`.
    fn add_witness(&mut self, cx: &Context, ledger: &Ledger, witness: Witness) {
        let (_, outcome) = self.outcome(cx, witness.outcome).expect("a witness has an outcome");
        let atoms = ledger.atoms(witness.set);
        self.witnesses.push(witness);
        cx.spend(20 + atoms.len() * (3 + outcome.adds.len()));
        if outcome.conditional.is_empty() {
            self.backtracking |=
                !for_kept(&cx.task.variables, outcome, atoms, |kept| self.draft.add_all(kept));
            return;
        }
        for &atom in atoms {
            match before(&cx.task.variables, outcome, atom) {
                Before::Nothing => {}
                Before::Itself => self.draft.add(atom),
                Before::Impossible => self.backtracking = true,
                Before::Formula(formula) => {
                    cx.spend(200);
                    self.require_formula(&formula, None);
                }
            }
        }
    }

    fn meet(&mut self, sources: Sources, formula: Formula, unfolding: Link) -> Yield {
        match formula {
            Formula::Derived(fact, value) => self.unfold(sources.cx, fact, value, unfolding),
            Formula::Or(ref parts) if !self.draft.implies(&formula) => {
                sources.cx.spend(4 * parts.len());
                return self.branch(sources, Branches::Parts(Arc::clone(parts), unfolding));
            }
            _ => {}
        }
        Yield::Working
    }

    fn unfold(&mut self, cx: &Context, fact: DerivedId, value: bool, mut unfolding: Link) {
        if cx.task.axioms.is_recursive(fact) {
            let entry = |link: Link| link.map(|index| self.unfolding[index as usize]);
            let mut around = std::iter::successors(entry(unfolding), |&(_, outer)| entry(outer));
            if around.any(|(outer, _)| outer == fact) {
                // In a least fixpoint, a fact cannot be its own reason.
                self.backtracking = value;
                return;
            }
            self.unfolding.push((fact, unfolding));
            unfolding = Some(self.unfolding.len() as u32 - 1);
        }
        cx.spend(100);
        let body = cx.task.axioms.body(fact);
        let body = if value { body.clone() } else { cx.task.variables.negate(body) };
        self.require_formula(&body, unfolding);
    }

    fn meet_outcomes(&mut self, sources: Sources, index: u32) -> Yield {
        let Sources { cx, ledger, .. } = sources;
        let index = index + u32::from(index == self.witnesses[0].outcome);
        let Some((id, outcome)) = self.outcome(cx, index) else { return Yield::Working };
        self.push_need(Need::Outcomes(index + 1));
        let is_met = |&atom| {
            cx.spend(8);
            match before(&cx.task.variables, outcome, atom) {
                Before::Nothing => true,
                Before::Itself => self.draft.bits().contains(atom),
                Before::Impossible => false,
                Before::Formula(formula) => {
                    cx.spend(200);
                    self.draft.implies(&formula)
                }
            }
        };
        let is_free = |&&set: &&SetId| {
            self.may_witness(ledger, index, set) && ledger.atoms(set).iter().all(is_met)
        };
        match self.witnesses_for(sources, id).iter().rev().find(is_free) {
            Some(&set) => {
                self.witnesses.push(Witness { outcome: index, set });
                Yield::Working
            }
            None => self.branch(sources, Branches::Witnesses(index)),
        }
    }

    fn witnesses_for<'a>(&self, sources: Sources<'a>, outcome: OutcomeId) -> &'a [SetId] {
        if self.is_fair { sources.outer } else { sources.live.of(outcome) }
    }

    /// An earlier outcome may not use the set being regressed: that product has its own start.
    fn may_witness(&self, ledger: &Ledger, outcome: u32, set: SetId) -> bool {
        let first = self.witnesses[0];
        ledger.status(set) != SetStatus::Removed && (set != first.set || outcome > first.outcome)
    }

    fn branch(&mut self, sources: Sources, branches: Branches) -> Yield {
        self.backtracking = true;
        if let Some(by) = sources.basis.cover(sources.cx, &self.draft) {
            return Yield::Rejected(SkipCause::Covered { by });
        }
        self.choices.push(Choice {
            branches,
            next: 0,
            agenda: self.agenda,
            atoms: self.draft.atoms().len(),
            needs: self.needs.len(),
            unfolding: self.unfolding.len(),
            witnesses: self.witnesses.len(),
        });
        Yield::Working
    }

    fn take_next_option(&mut self, sources: Sources) -> Yield {
        let Sources { cx, ledger, .. } = sources;
        let Some(mut choice) = self.choices.pop() else { return Yield::Exhausted };
        self.draft.truncate(choice.atoms);
        self.needs.truncate(choice.needs);
        self.unfolding.truncate(choice.unfolding);
        self.witnesses.truncate(choice.witnesses);
        self.agenda = choice.agenda;
        match choice.branches {
            Branches::Parts(ref parts, unfolding) => {
                let Some(part) = parts.get(choice.next) else { return Yield::Working };
                self.backtracking = false;
                self.require_formula(part, unfolding);
            }
            Branches::Witnesses(outcome) => {
                let list = self
                    .outcome(cx, outcome)
                    .map_or(&[][..], |(id, _)| self.witnesses_for(sources, id));
                let Some(&set) = list.get(choice.next) else { return Yield::Working };
                if self.may_witness(ledger, outcome, set) {
                    self.backtracking = false;
                    self.add_witness(cx, ledger, Witness { outcome, set });
                }
            }
        }
        choice.next += 1;
        self.choices.push(choice);
        Yield::Working
    }
}
