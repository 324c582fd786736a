//! Gathers the temporal goal of a PDDL task: a formula or its `:goal`, and its constraints.

use rustc_hash::{FxHashMap, FxHashSet};

use super::facts::name_of;
use super::lifted::{
    Atom, EQUALS, Junction, Lifted, Modality, ObjectId, PredicateId, Role, Temporal, Term,
};
use crate::input::report::Report;
use crate::input::temporal::{self, FormulaId, Formulas, Goal, Vocabulary, Written};
use crate::task::Name;

/// Sets [`Lifted::temporal_goal`] and [`Lifted::watched`]. Nothing if there is an error.
pub fn with_goal<'s>(
    mut lifted: Lifted<'s>,
    written: Option<Written>,
    report: &mut Report,
) -> Option<Lifted<'s>> {
    if written.is_none() && lifted.temporal.is_empty() {
        return Some(lifted);
    }
    let predicates: FxHashMap<&str, PredicateId> =
        lifted.predicates.iter().map(|predicate| predicate.name).zip(0..).collect();
    let objects: FxHashMap<&str, ObjectId> = lifted.objects.iter().copied().zip(0..).collect();
    let mut formulas = Formulas::new();
    let mut conjuncts = Vec::new();
    if let Some(written) = written {
        let has_its_types = |words: &[&str]| {
            let mut arguments = lifted.signatures[predicates[words[0]]].iter().zip(&words[1..]);
            arguments.all(|(&sort, name)| lifted.sorts[sort as usize].contains(objects[name]))
        };
        let arities = lifted.predicates.iter().map(|it| (it.name, it.arity)).collect();
        let schemas = lifted.schemas.iter();
        let actions: Vec<_> = schemas.map(|it| (it.name, it.parameters.len())).collect();
        let vocabulary =
            Vocabulary::new(arities, &actions, lifted.objects.clone(), &has_its_types, false);
        conjuncts.push(temporal::parse(written, &vocabulary, &mut formulas, report)?);
    }
    let mut expander = Expander::new(&lifted, &mut formulas);
    conjuncts.extend(lifted.temporal.iter().map(|(one, span)| (expander.expand(one), *span)));
    let (conjuncts, spans): (Vec<_>, Vec<_>) = conjuncts.into_iter().unzip();
    let root = formulas.and(&conjuncts);
    let goal = report.keep(Goal::new(formulas, root, spans[0]))?;
    let atom = |name: &Name| Atom {
        predicate: predicates[name.head()],
        terms: name.arguments().map(|word| Term::Object(objects[word])).collect(),
    };
    lifted.watched = goal.facts().iter().map(atom).collect();
    (lifted.goal_span, lifted.temporal_goal) = (spans[0], Some(goal));
    Some(lifted)
}

/// Puts objects in place of variables. A static fact with a variable selects instances, so it is
/// decided here.
struct Expander<'a> {
    lifted: &'a Lifted<'a>,
    formulas: &'a mut Formulas,
    statics: FxHashSet<(PredicateId, &'a [ObjectId])>,
    binding: Vec<ObjectId>,
}

impl<'a> Expander<'a> {
    fn new(lifted: &'a Lifted, formulas: &'a mut Formulas) -> Self {
        let predicates = lifted.predicates.iter().enumerate();
        let statics =
            predicates.filter(|(_, it)| it.role == Role::Static && !lifted.temporal.is_empty());
        let statics = statics.flat_map(|(id, it)| it.initial_facts().map(move |facts| (id, facts)));
        Self { lifted, formulas, statics: statics.collect(), binding: Vec::new() }
    }

    fn expand(&mut self, temporal: &Temporal) -> FormulaId {
        match temporal {
            Temporal::Atom(atom) => self.atom(atom),
            Temporal::List(junction, parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.expand(part)).collect();
                self.formulas.list(*junction == Junction::All, &parts)
            }
            Temporal::Quantified(junction, quantified) => {
                let mut parts = Vec::new();
                for mut number in 0..self.lifted.tuple_count(&quantified.sorts) {
                    if !self.formulas.spend(2 + quantified.sorts.len()) {
                        break;
                    }
                    self.binding.resize(quantified.first + quantified.sorts.len(), 0);
                    let slots = self.binding[quantified.first..].iter_mut();
                    for (object, &sort) in slots.zip(&quantified.sorts).rev() {
                        let members = &self.lifted.sorts[sort as usize].members;
                        *object = members[(number % members.len() as u64) as usize];
                        number /= members.len() as u64;
                    }
                    parts.push(self.expand(&quantified.body));
                }
                self.formulas.list(*junction == Junction::All, &parts)
            }
            Temporal::Modal(modality, operands) => {
                let operands: Vec<_> = operands.iter().map(|part| self.expand(part)).collect();
                apply(self.formulas, *modality, &operands)
            }
        }
    }

    #[inline(never)]
    fn atom(&mut self, atom: &Atom) -> FormulaId {
        let object = |term: &Term| match *term {
            Term::Variable(slot) => self.binding[slot as usize],
            Term::Object(object) => object,
        };
        let arguments: Vec<ObjectId> = atom.terms.iter().map(object).collect();
        let predicate = &self.lifted.predicates[atom.predicate];
        let value = match atom.predicate {
            _ if !self.formulas.spend(4 + arguments.len()) => false,
            EQUALS => arguments[0] == arguments[1],
            id if predicate.role == Role::Static && atom.slots() != 0 => {
                self.statics.contains(&(id, &arguments))
            }
            _ => return self.formulas.fact(&name_of(self.lifted, predicate.name, &arguments)),
        };
        self.formulas.list(value, &[])
    }
}

#[inline(never)]
fn apply(formulas: &mut Formulas, modality: Modality, operands: &[FormulaId]) -> FormulaId {
    let (Some(&first), Some(&last)) = (operands.first(), operands.last()) else {
        return temporal::LAST;
    };
    match modality {
        Modality::Last => temporal::LAST,
        Modality::Not => formulas.not(first),
        Modality::Imply => formulas.implies(first, last),
        Modality::Always => formulas.always(first),
        Modality::Eventually => formulas.eventually(first),
        Modality::Next => formulas.next(true, first),
        Modality::WeakNext => formulas.next(false, first),
        Modality::Until => formulas.until(first, last),
        Modality::WeakUntil => formulas.weak_until(first, last),
        Modality::Release => formulas.release(first, last),
        Modality::AtEnd => formulas.at_end(first),
        // Not, then so, then not again; each for any time.
        Modality::AtMostOnce => {
            let absent = formulas.not(first);
            let over = formulas.always(absent);
            let once = formulas.weak_until(first, over);
            formulas.weak_until(absent, once)
        }
        Modality::SometimeAfter => {
            let answer = formulas.eventually(last);
            let rule = formulas.implies(first, answer);
            formulas.always(rule)
        }
        Modality::SometimeBefore => {
            let absent = formulas.not(first);
            formulas.release(last, absent)
        }
    }
}
