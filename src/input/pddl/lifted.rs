//! The lifted task: names resolved to indices, and conditions in negation normal form.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::input::report::Span;
use crate::input::temporal::Goal;

pub type ObjectId = u32;
pub type PredicateId = usize;
pub type SortId = u32;
pub type LabelId = usize;
/// Variables are numbered by their place in the scope, so sibling quantifiers reuse numbers.
pub type Slot = u8;
/// A set of slots, one bit each.
pub type Slots = u128;
/// As they are written, with their `?`.
pub type VariableNames = Vec<Box<str>>;

/// Equality is a static predicate, which holds of each object and itself.
pub const EQUALS: PredicateId = 0;

pub struct Lifted<'s> {
    pub objects: Vec<&'s str>,
    pub sorts: Vec<Sort>,
    pub predicates: Vec<Predicate<'s>>,
    /// By predicate, the sorts of its arguments. Empty if it is not declared.
    pub signatures: Vec<Vec<SortId>>,
    pub schemas: Vec<Schema<'s>>,
    pub definitions: Vec<Definition>,
    /// The names of the outcomes of each `labeled-oneof`, one after another.
    pub labels: Vec<&'s str>,
    pub numbers: Numbers<'s>,
    pub quantifier_count: usize,
    /// The names of the fair ground actions, if the problem has a `:fairness` section.
    pub fair_actions: Option<FxHashSet<Box<str>>>,
    /// Always true if there is a temporal goal.
    pub goal: Condition,
    /// The constraints and the `:goal`, if one of them is temporal. They hold together.
    pub temporal: Vec<(Temporal, Span)>,
    /// Made of those and of the formula, with the ground atom of each fact that it reads.
    pub(in crate::input) temporal_goal: Option<Goal>,
    pub watched: Vec<Atom>,
    pub goal_span: Span,
    pub init_span: Span,
}

impl Lifted<'_> {
    /// The number of ways to bind variables of these sorts, or the largest number if it is more.
    pub fn tuple_count(&self, sorts: &[SortId]) -> u64 {
        let sizes = sorts.iter().map(|&sort| self.sorts[sort as usize].members.len() as u64);
        sizes.fold(1, u64::saturating_mul)
    }
}

/// What the text says of numeric functions.
#[derive(Default)]
pub struct Numbers<'s> {
    /// Whether an effect changes `total-cost`.
    pub has_costs: bool,
    /// Those of `:init`, by the function and its arguments, with a blank before each argument.
    pub values: FxHashMap<Box<str>, f64>,
    /// The functions that an effect changes.
    pub changing: FxHashSet<&'s str>,
}

/// The objects of a type, or of an `either` of types.
#[derive(Default)]
pub struct Sort {
    /// In increasing order.
    pub members: Vec<ObjectId>,
    bits: Vec<u64>,
}

impl Sort {
    /// Adds an object after all earlier ones.
    pub fn push(&mut self, object: ObjectId) {
        self.members.push(object);
        self.bits.resize(object as usize / 64 + 1, 0);
        self.bits[object as usize / 64] |= 1 << (object % 64);
    }

    #[inline]
    pub fn contains(&self, object: ObjectId) -> bool {
        self.bits.get(object as usize / 64).is_some_and(|word| word >> (object % 64) & 1 != 0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// No effect mentions it.
    Static,
    Fluent,
    Derived,
}

pub struct Predicate<'s> {
    pub name: &'s str,
    pub arity: usize,
    pub role: Role,
    /// The arguments of its facts in `:init`, one after another, and how many facts those are.
    pub initial: Vec<ObjectId>,
    pub initial_count: usize,
}

impl Predicate<'_> {
    pub fn initial_facts(&self) -> impl Iterator<Item = &[ObjectId]> {
        (0..self.initial_count).map(|fact| &self.initial[fact * self.arity..][..self.arity])
    }
}

/// The same on every machine, and wide enough that tuples all but never share one.
#[inline]
pub fn tuple_hash(objects: impl IntoIterator<Item = ObjectId>) -> u64 {
    objects.into_iter().fold(0x243f_6a88_85a3_08d3, |hash: u64, object| {
        let mixed = (hash ^ u64::from(object)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        mixed ^ (mixed >> 32)
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Variable(Slot),
    Object(ObjectId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Atom {
    pub predicate: PredicateId,
    pub terms: Box<[Term]>,
}

impl Atom {
    pub fn slots(&self) -> Slots {
        self.terms.iter().fold(0, |slots, term| match term {
            Term::Variable(slot) => slots | 1 << slot,
            Term::Object(_) => slots,
        })
    }
}

/// The first `count` slots.
pub fn first_slots(count: usize) -> Slots {
    Slots::checked_shl(1, count as u32).map_or(!0, |bit| bit - 1)
}

pub fn each_slot(slots: Slots) -> impl Iterator<Item = Slot> {
    (0..(Slots::BITS - slots.leading_zeros()) as Slot).filter(move |slot| slots >> slot & 1 != 0)
}

/// Binds one or more variables in a condition or an effect.
pub struct Quantified<Body> {
    /// Counts the quantifiers of the whole task.
    pub id: usize,
    /// The slot of the first variable.
    pub first: usize,
    pub sorts: Vec<SortId>,
    pub names: VariableNames,
    pub body: Body,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Junction {
    /// `and` and `forall`.
    All,
    /// `or` and `exists`.
    Any,
}

pub enum Condition {
    /// With the place of the atom.
    Literal(Atom, bool, Span),
    /// No part is a list of the same junction.
    List(Junction, Box<[Condition]>),
    Quantified(Junction, Box<Quantified<Condition>>),
}

impl Condition {
    pub fn always() -> Self {
        Self::List(Junction::All, Box::default())
    }

    pub fn list(junction: Junction, parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::List(inner, parts) if inner == junction => flat.extend(parts),
                other => flat.push(other),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::List(junction, flat.into()) }
    }

    /// This condition as a list of the given junction, which may be a list of one.
    pub fn parts(&self, junction: Junction) -> &[Self] {
        match self {
            Self::List(own, parts) if *own == junction => parts,
            other => std::slice::from_ref(other),
        }
    }

    /// The atoms that plainly must hold for this condition to have the given truth value.
    pub fn needs(&self, value: bool) -> impl Iterator<Item = &Atom> {
        let parts = self.parts(if value { Junction::All } else { Junction::Any });
        parts.iter().filter_map(move |part| match part {
            Self::Literal(atom, positive, _) if *positive == value => Some(atom),
            _ => None,
        })
    }

    pub fn for_each_literal(&self, visit: &mut impl FnMut(&Atom, bool)) {
        match self {
            Self::Literal(atom, positive, _) => visit(atom, *positive),
            Self::List(_, parts) => parts.iter().for_each(|part| part.for_each_literal(visit)),
            Self::Quantified(_, quantified) => quantified.body.for_each_literal(visit),
        }
    }
}

/// A formula about a whole play, as it is written.
pub enum Temporal {
    Atom(Atom),
    List(Junction, Box<[Temporal]>),
    Quantified(Junction, Box<Quantified<Temporal>>),
    Modal(Modality, Box<[Temporal]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modality {
    Last,
    Not,
    Imply,
    Always,
    Eventually,
    Next,
    WeakNext,
    Until,
    WeakUntil,
    Release,
    AtEnd,
    AtMostOnce,
    SometimeAfter,
    SometimeBefore,
}

pub enum Effect {
    /// An add if true, else a delete.
    Literal(Atom, bool),
    /// What is added to `total-cost`, and where that is written.
    Cost(Box<(Amount, Span)>),
    /// No part is an `And`. Whatever mentions no atom and no cost is the empty `And`.
    And(Box<[Effect]>),
    OneOf(Box<[Effect]>, Box<Choice>),
    When(Box<(Condition, Effect)>),
    Forall(Box<Quantified<Effect>>),
}

/// What is known of the options of a `oneof` or a `probabilistic`.
pub struct Choice {
    pub probabilities: Box<[f64]>,
    /// Whether the text gives none, so that they are equal.
    pub is_even: bool,
    /// The label of the first option, if they have labels. Those of the others follow it.
    pub first_label: Option<LabelId>,
}

impl Choice {
    pub fn even(options: usize, first_label: Option<LabelId>) -> Self {
        Self {
            probabilities: vec![1.0 / options as f64; options].into(),
            is_even: true,
            first_label,
        }
    }
}

/// A numeric expression. NaN stands for one that cannot be a cost.
pub enum Amount {
    Number(f64),
    Function(Box<str>, Box<[Argument]>),
    Of(Operation, Box<[Amount]>),
}

/// Of a function. An object that only functions name is not one of the task's.
pub enum Argument {
    Variable(Slot),
    Object(Box<str>),
}

#[derive(Clone, Copy)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Effect {
    pub fn nothing() -> Self {
        Self::And(Box::default())
    }

    pub fn is_nothing(&self) -> bool {
        self.parts().is_empty()
    }

    pub fn and(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::And(parts) => flat.extend(parts),
                other => flat.push(other),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::And(flat.into()) }
    }

    pub fn one_of(options: Vec<Self>, choice: Choice) -> Self {
        if options.iter().all(Self::is_nothing) {
            Self::nothing()
        } else {
            Self::OneOf(options.into(), choice.into())
        }
    }

    /// Whether one of its choices has options that are only taken to be equally likely.
    pub fn has_even_choice(&self) -> bool {
        match self {
            Self::Literal(..) | Self::Cost(_) => false,
            Self::OneOf(options, choice) if choice.is_even && options.len() > 1 => true,
            Self::And(parts) | Self::OneOf(parts, _) => parts.iter().any(Self::has_even_choice),
            Self::When(when) => when.1.has_even_choice(),
            Self::Forall(all) => all.body.has_even_choice(),
        }
    }

    /// This effect as a conjunction, which may be a conjunction of one.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::And(parts) => parts,
            other => std::slice::from_ref(other),
        }
    }
}

/// An action before grounding.
pub struct Schema<'s> {
    pub name: &'s str,
    pub span: Span,
    pub parameters: Vec<SortId>,
    pub names: VariableNames,
    pub precondition: Condition,
    pub effect: Effect,
}

/// One `:derived` rule. The parameters are the arguments of the predicate.
pub struct Definition {
    pub predicate: PredicateId,
    pub span: Span,
    pub parameters: Vec<SortId>,
    pub names: VariableNames,
    pub body: Condition,
}
