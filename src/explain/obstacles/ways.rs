//! Splits the instances of an action into a few groups, each of which lacks the same.
//!
//! Variables stay unbound as long as a literal fails whatever they are. Otherwise the facts that
//! never change bind them, and only then is each object tried.

use std::cell::RefCell;

use super::facts::{Facts, Pattern, Work};
use super::found::NeedKind;
use super::makers::{Maker, Makers, Variable, unbound};
use crate::input::Span;
use crate::input::lifted::{
    Atom, Condition, EQUALS, Junction, Lifted, ObjectId, PredicateId, Role, Term, each_slot,
};
use crate::task::AtomId;

/// The most groups of one maker, and the most needs of one group.
const MOST_GROUPS: usize = 200;
const MOST_NEEDS: usize = 24;
/// Of a condition that is split on its disjunctions.
const MOST_CASES: usize = 200;
/// Rules are followed no deeper.
const DEEPEST_RULE: usize = 40;
/// What naming a literal counts as.
const LITERAL: usize = 20;

/// A literal of a condition, with the objects that are bound so far.
#[derive(Clone)]
pub struct Literal {
    pub predicate: PredicateId,
    pub pattern: Vec<Option<ObjectId>>,
    pub holds: bool,
    pub text: String,
    pub span: Span,
}

pub struct Group {
    pub name: String,
    pub span: Span,
    pub needs: Vec<Want>,
}

/// A [`Need`](super::found::Need) whose literals are not yet numbered.
pub struct Want {
    pub kind: NeedKind,
    pub lacks: Vec<Literal>,
    pub clashes: Vec<Vec<Literal>>,
}

impl Want {
    pub fn new(kind: NeedKind, lacks: Vec<Literal>) -> Self {
        Self { kind, lacks, clashes: Vec::new() }
    }
}

/// A condition, and the objects of its variables.
type Part<'a> = (&'a Condition, Vec<Variable<'a>>);

/// One way to meet a condition: all of its parts and literals, and one part of each choice.
#[derive(Clone)]
struct Case<'a> {
    parts: Vec<Part<'a>>,
    choices: Vec<Vec<Part<'a>>>,
    literals: Vec<Literal>,
}

impl Case<'_> {
    fn size(&self) -> usize {
        LITERAL * (self.literals.len() + self.choices.iter().map(Vec::len).sum::<usize>())
    }
}

/// The search for a derivation, among facts that the ground task has folded away.
#[derive(Default)]
struct Derivations {
    possible: Vec<String>,
    /// In this pass, these count as false.
    tried: Vec<String>,
    depth: usize,
}

pub struct Grouper<'a> {
    pub lifted: &'a Lifted<'a>,
    pub facts: Facts<'a>,
    pub work: Work,
    makers: Makers<'a>,
    derivations: RefCell<Derivations>,
}

fn conjuncts<'a>(maker: &Maker<'a>) -> impl Iterator<Item = &'a Condition> {
    maker.conditions.iter().flat_map(|condition| condition.parts(Junction::All))
}

impl<'a> Grouper<'a> {
    pub fn new(lifted: &'a Lifted<'a>, facts: Facts<'a>) -> Self {
        let (work, derivations) = Default::default();
        Self { lifted, facts, work, makers: Makers::new(lifted), derivations }
    }

    /// The makers of a literal, each with the scope in which it makes that one.
    pub fn makers(&self, of: &Literal) -> Vec<(&Maker<'a>, Vec<Variable<'a>>)> {
        let all = self.makers.of(of.predicate, of.holds);
        self.work.spend(all.len());
        let scope = |maker: &Maker<'a>| {
            Maker::unify(self.lifted, &maker.scope, &maker.terms, &mut of.pattern.iter().copied())
        };
        all.iter().filter_map(|maker| Some((maker, scope(maker)?))).collect()
    }

    /// Adds groups for instances that never come about, and returns whether those are all.
    pub fn split(&self, maker: &Maker<'a>, scope: &[Variable<'a>], into: &mut Vec<Group>) -> bool {
        if into.len() >= MOST_GROUPS || !self.work.spend(LITERAL) {
            return false;
        }
        let parameters: Vec<Term> = (0..maker.arity as u8).map(Term::Variable).collect();
        let name = self.spell(maker.name, &parameters, scope);
        let group = |needs| Group { name: name.clone(), span: maker.span, needs };
        let needs = self.needs(maker, scope);
        if !needs.is_empty() {
            into.push(group(needs));
            return true;
        }
        if let Some((literal, scopes, is_all)) = self.bind_statically(maker, scope) {
            let is_whole = scopes.iter().all(|scope| self.split(maker, scope, into));
            let rest =
                (!is_all && is_whole).then(|| vec![Want::new(NeedKind::Otherwise, vec![literal])]);
            into.extend(rest.map(group));
            return is_whole;
        }
        let mut uses = vec![0; scope.len()];
        for part in conjuncts(maker) {
            // The slots past those of the scope belong to quantifiers.
            part.for_each_literal(&mut |atom, _| {
                let slots = each_slot(atom.slots()).map(usize::from);
                slots.filter(|&slot| slot < scope.len()).for_each(|slot| uses[slot] += 1);
            });
        }
        let open = (0..scope.len()).filter(|&slot| scope[slot].object.is_none() && uses[slot] > 0);
        match open.rev().max_by_key(|&slot| uses[slot]) {
            Some(slot) => {
                self.each_object(scope, slot, &mut |scope| self.split(maker, scope, into))
            }
            None => {
                let parts = conjuncts(maker).map(|part| (part, scope.to_vec()));
                into.push(group(Vec::from_iter(self.refute(parts.collect()))));
                true
            }
        }
    }

    fn needs(&self, maker: &Maker<'a>, scope: &[Variable<'a>]) -> Vec<Want> {
        let is_empty = |it: &&Variable| self.lifted.sorts[it.sort as usize].members.is_empty();
        if let Some(variable) = scope.iter().find(is_empty) {
            let (text, span) = (variable.name.into(), maker.span);
            let literal =
                Literal { predicate: EQUALS, pattern: Vec::new(), holds: true, text, span };
            return vec![Want::new(NeedKind::Object, vec![literal])];
        }
        let mut needs: Vec<Want> = Vec::new();
        for lacks in conjuncts(maker).filter_map(|part| self.blocked(part, scope)) {
            if needs.len() < MOST_NEEDS && !needs.iter().any(|it| are_same(&it.lacks, &lacks)) {
                needs.push(Want::new(NeedKind::Any, lacks));
            }
        }
        needs
    }

    /// The static literal with unbound variables that the fewest facts meet, the scopes in which
    /// they do, and whether those are all that there are.
    fn bind_statically(
        &self,
        maker: &Maker<'a>,
        scope: &[Variable<'a>],
    ) -> Option<(Literal, Vec<Vec<Variable<'a>>>, bool)> {
        let bindings = conjuncts(maker).filter_map(|part| {
            let Condition::Literal(atom, true, span) = part else { return None };
            let literal = self.literal(atom, true, *span, scope);
            if self.role(&literal) != Role::Static || is_ground(&literal.pattern) {
                return None;
            }
            let facts = self.facts.matches(atom.predicate, &literal.pattern, &self.work);
            let unify = |fact: &Vec<ObjectId>| {
                self.work.spend(scope.len());
                Maker::unify(self.lifted, scope, &atom.terms, &mut fact.iter().copied().map(Some))
            };
            let scopes: Vec<_> = facts.filter_map(unify).collect();
            let variables = each_slot(atom.slots()).map(|slot| scope[usize::from(slot)]);
            let sorts: Vec<_> =
                variables.filter(|it| it.object.is_none()).map(|it| it.sort).collect();
            let is_all = scopes.len() as u64 == self.lifted.tuple_count(&sorts);
            Some((literal, scopes, is_all))
        });
        bindings.min_by_key(|(_, scopes, _)| scopes.len())
    }

    /// Whether `test` passes with each object in the slot. It stops at the first that fails.
    fn each_object(
        &self,
        scope: &[Variable<'a>],
        slot: usize,
        test: &mut dyn FnMut(&[Variable<'a>]) -> bool,
    ) -> bool {
        let mut scope = scope.to_vec();
        self.lifted.sorts[scope[slot].sort as usize].members.iter().all(|&object| {
            scope[slot].object = Some(object);
            test(&scope)
        })
    }

    /// Why ground conditions never hold together, though each may: every way to meet them needs a
    /// literal that never holds, or some that clash.
    fn refute(&self, parts: Vec<Part<'a>>) -> Option<Want> {
        let (mut want, mut cases_left) = (Want::new(NeedKind::Any, Vec::new()), MOST_CASES);
        let mut cases = vec![Case { parts, choices: Vec::new(), literals: Vec::new() }];
        while let Some(mut case) = cases.pop() {
            cases_left = cases_left.checked_sub(1)?;
            if let Some(lack) = self.unfold(&mut case)? {
                want.lacks.extend(want.lacks.iter().all(|it| it.text != lack.text).then_some(lack));
            } else if let Some(clash) = self.clash(&case.literals) {
                let is_new = !want.clashes.iter().any(|other| are_same(other, &clash));
                want.clashes.extend(is_new.then_some(clash));
            } else {
                let choice = case.choices.pop()?;
                self.work.spend(choice.len() * case.size()).then_some(())?;
                let cases_of = |part| Case { parts: vec![part], ..case.clone() };
                cases.extend(choice.into_iter().rev().map(cases_of));
            }
        }
        Some(want)
    }

    /// Takes the parts of a case apart into literals and choices, up to a literal that never holds.
    /// `None` if the work runs out.
    fn unfold(&self, case: &mut Case<'a>) -> Option<Option<Literal>> {
        case.parts.reverse();
        while let Some((part, scope)) = case.parts.pop() {
            let (junction, parts): (_, Vec<Part>) = match part {
                _ if !self.work.spend(1 + scope.len()) => return None,
                Condition::Literal(atom, holds, span) => {
                    let literal = self.literal(atom, *holds, *span, &scope);
                    if !self.may_hold(&literal) {
                        return Some(Some(literal));
                    }
                    case.literals.push(literal);
                    continue;
                }
                Condition::List(junction, parts) => {
                    (junction, parts.iter().map(|part| (part, scope.clone())).collect())
                }
                Condition::Quantified(junction, it) => {
                    let outer = scope[..it.first].iter().copied();
                    let mut scopes =
                        vec![outer.chain(unbound(&it.names, &it.sorts)).collect::<Vec<_>>()];
                    for slot in it.first..it.first + it.sorts.len() {
                        for scope in std::mem::take(&mut scopes) {
                            let mut keep = |scope: &[Variable<'a>]| {
                                scopes.push(scope.to_vec());
                                self.work.spend(LITERAL + scope.len())
                            };
                            self.each_object(&scope, slot, &mut keep).then_some(())?;
                        }
                    }
                    (junction, scopes.into_iter().map(|scope| (&it.body, scope)).collect())
                }
            };
            match junction {
                Junction::All => case.parts.extend(parts.into_iter().rev()),
                Junction::Any => case.choices.push(parts),
            }
        }
        Some(None)
    }

    /// Some of the literals that never hold together, none of which can be spared.
    fn clash(&self, literals: &[Literal]) -> Option<Vec<Literal>> {
        let fluent = literals.iter().filter(|literal| self.role(literal) == Role::Fluent);
        let (mut literals, mut atoms): (Vec<_>, Vec<_>) =
            fluent.filter_map(|it| Some((it.clone(), self.facts.atom(&it.text)?))).unzip();
        let reach = &self.facts.reach;
        let excludes =
            |atoms: &[AtomId]| self.work.spend(reach.price(atoms.len())) && reach.excludes(atoms);
        excludes(&atoms).then_some(())?;
        for place in (0..atoms.len()).rev() {
            let atom = atoms.remove(place);
            if excludes(&atoms) {
                literals.remove(place);
            } else {
                atoms.insert(place, atom);
            }
        }
        Some(literals)
    }

    /// If the condition fails whatever the unbound variables are: literals that never hold, of
    /// which it needs one.
    fn blocked(&self, condition: &'a Condition, scope: &[Variable<'a>]) -> Option<Vec<Literal>> {
        match condition {
            _ if !self.work.spend(1) => None,
            Condition::Literal(atom, holds, span) => {
                let literal = self.literal(atom, *holds, *span, scope);
                (!self.may_hold(&literal)).then(|| vec![literal])
            }
            Condition::List(Junction::All, parts) => {
                parts.iter().find_map(|it| self.blocked(it, scope))
            }
            Condition::List(Junction::Any, parts) => {
                let mut lacks = Vec::new();
                for part in parts {
                    lacks.extend(self.blocked(part, scope)?);
                }
                Some(lacks)
            }
            Condition::Quantified(junction, it) => {
                let outer = scope[..it.first].iter().copied();
                let inner: Vec<_> = outer.chain(unbound(&it.names, &it.sorts)).collect();
                match self.lifted.tuple_count(&it.sorts) {
                    0 => (*junction == Junction::Any).then(Vec::new),
                    _ => self.blocked_from(*junction, &it.body, &inner, it.first),
                }
            }
        }
    }

    /// [`Self::blocked`] for a quantifier over the variables from `slot` on.
    fn blocked_from(
        &self,
        junction: Junction,
        body: &'a Condition,
        scope: &[Variable<'a>],
        slot: usize,
    ) -> Option<Vec<Literal>> {
        let whatever = self.blocked(body, scope);
        if whatever.is_some() || slot == scope.len() || !self.work.spend(1) {
            return whatever;
        }
        let (mut lacks, needs_all) = (Vec::new(), junction == Junction::All);
        let went_through = self.each_object(scope, slot, &mut |scope| {
            let found = self.blocked_from(junction, body, scope, slot + 1);
            let goes_on = found.is_some() != needs_all;
            lacks.extend(found.into_iter().flatten());
            goes_on
        });
        (went_through != needs_all).then_some(lacks)
    }

    pub fn may_hold(&self, literal: &Literal) -> bool {
        let Literal { predicate, pattern, holds, text, .. } = literal;
        let is_possible = || self.facts.matches(*predicate, pattern, &self.work).next().is_some();
        match (self.role(literal), holds) {
            (Role::Static | Role::Fluent, true) => is_possible(),
            _ if !is_ground(pattern) => true,
            (Role::Derived, true) => {
                self.facts.derives(text, true).unwrap_or_else(|| self.may_derive(literal))
            }
            (Role::Derived, false) => {
                self.facts.derives(&text["(not ".len()..text.len() - 1], false).unwrap_or(true)
            }
            (_, false) => {
                !is_possible() || self.facts.atom(text).is_some_and(|it| self.facts.reach.has(it))
            }
        }
    }

    /// A least fixpoint: passes are repeated until one finds no further fact to be possible.
    fn may_derive(&self, literal: &Literal) -> bool {
        loop {
            let known = {
                let mut search = self.derivations.borrow_mut();
                if search.depth == 0 {
                    search.tried.clear();
                }
                if !self.work.spend(search.possible.len() + search.tried.len())
                    || search.depth > DEEPEST_RULE
                    || search.possible.contains(&literal.text)
                {
                    return true;
                }
                if search.tried.contains(&literal.text) {
                    return false;
                }
                search.tried.push(literal.text.clone());
                search.depth += 1;
                search.possible.len()
            };
            let rules = self.makers(literal);
            let is_possible = rules.iter().any(|(rule, scope)| self.needs(rule, scope).is_empty());
            let mut search = self.derivations.borrow_mut();
            search.depth -= 1;
            search.possible.extend(is_possible.then(|| literal.text.clone()));
            if is_possible || search.depth > 0 || search.possible.len() == known {
                return is_possible;
            }
        }
    }

    pub fn role(&self, literal: &Literal) -> Role {
        self.lifted.predicates[literal.predicate].role
    }

    fn literal(&self, atom: &Atom, holds: bool, span: Span, scope: &[Variable]) -> Literal {
        self.work.spend(LITERAL);
        let name = self.spell(self.lifted.predicates[atom.predicate].name, &atom.terms, scope);
        let text = if holds { name } else { format!("(not {name})") };
        let pattern = atom.terms.iter().map(|&term| object(term, scope).ok()).collect();
        Literal { predicate: atom.predicate, pattern, holds, text, span }
    }

    fn spell(&self, head: &str, terms: &[Term], scope: &[Variable]) -> String {
        let mut text = format!("({head}");
        for &term in terms {
            text.push(' ');
            text +=
                object(term, scope).map_or_else(|name| name, |it| self.lifted.objects[it as usize]);
        }
        text + ")"
    }
}

/// Or else the name of the variable that is unbound.
fn object<'a>(term: Term, scope: &[Variable<'a>]) -> Result<ObjectId, &'a str> {
    match term {
        Term::Object(object) => Ok(object),
        Term::Variable(slot) => {
            scope[usize::from(slot)].object.ok_or(scope[usize::from(slot)].name)
        }
    }
}

fn are_same(first: &[Literal], second: &[Literal]) -> bool {
    first.iter().map(|it| &it.text).eq(second.iter().map(|it| &it.text))
}

fn is_ground(pattern: &Pattern) -> bool {
    pattern.iter().all(Option::is_some)
}
