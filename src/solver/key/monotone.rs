//! Tells from its form whether a key puts every set after its proper subsets.
//!
//! A tie is not enough, since the older set wins it. So some part must rise by more than rounding
//! can hide, and no part before it may fall. Both are shown by interval arithmetic.

use super::expression::{ActionTerm, AtomTerm, Expr, Key, Operator, SetTerm};

/// Sets are taken to be no larger than this. It only decides what rounding can hide.
const MOST_ATOMS: f64 = 65_536.0;
/// The cost of an atom that is out of reach.
const MOST_COST: f64 = 33_554_432.0;
const MOST_COUNT: f64 = u32::MAX as f64;

/// The least and the greatest that a number can be.
#[derive(Clone, Copy)]
struct Interval(f64, f64);

/// What is sure of an expression: its value, and how that changes from a set to a proper superset.
#[derive(Clone, Copy)]
struct Shape {
    value: Interval,
    change: Interval,
}

pub(super) fn is_monotone(key: &Key) -> bool {
    for (place, part) in key.parts.iter().enumerate() {
        // The parts that break ties are kept in single precision.
        let precision = if place == 0 { 0.0 } else { f32::EPSILON.into() };
        let shape = shape(part, &|term| set_term(key, *term));
        let fits = |shape: &Shape| place == 0 || shape.value.magnitude() <= f32::MAX.into();
        match shape.filter(fits).and_then(|shape| shape.rounded(precision)) {
            Some(Shape { change, .. }) if change.0 > f32::MIN_POSITIVE.into() => return true,
            Some(Shape { change, .. }) if change.0 >= 0.0 => {}
            _ => return false,
        }
    }
    false
}

fn set_term(key: &Key, term: SetTerm) -> Option<Shape> {
    let size = Shape { value: Interval(0.0, MOST_ATOMS), change: Interval(1.0, MOST_ATOMS) };
    let fold = match term {
        SetTerm::Size => return Some(size),
        SetTerm::Depth | SetTerm::Age => return Some(Shape::within(Interval(0.0, MOST_COUNT))),
        SetTerm::Action(index) => {
            let most = match key.of_action[index].1 {
                ActionTerm::Outcomes => MOST_COUNT,
                ActionTerm::Matches(_) => 1.0,
            };
            return Some(Shape::within(Interval(0.0, most)));
        }
        SetTerm::Fold(index) => &key.folds[index],
    };
    let each = shape(&fold.body, &|term| Some(atom_term(term)))?.value;
    // The empty set has the value 0, so even an extreme needs a sign.
    let value = each.hull(Interval(0.0, 0.0));
    match fold.operator {
        Operator::Add => Shape::constant(each).times(size).rounded(f64::EPSILON),
        Operator::Max if each.0 >= 0.0 => Some(Shape { value, change: value }),
        Operator::Min if each.1 <= 0.0 => Some(Shape { value, change: value }),
        _ => Some(Shape::within(value)),
    }
}

fn atom_term(term: &AtomTerm) -> Shape {
    let most = match term {
        AtomTerm::Hs | AtomTerm::Hb | AtomTerm::Hadd => MOST_COST,
        AtomTerm::Penalty => MOST_COUNT,
        AtomTerm::Outside | AtomTerm::Matches(_) => 1.0,
    };
    Shape::constant(Interval(0.0, most))
}

/// `None` if the value may be infinite or no number, as after a division by 0.
fn shape<T>(expr: &Expr<T>, leaf: &impl Fn(&T) -> Option<Shape>) -> Option<Shape> {
    let (operator, left, right) = match expr {
        Expr::Number(value) => return Shape::constant(Interval(*value, *value)).rounded(0.0),
        Expr::Leaf(term) => return leaf(term),
        Expr::Binary(operator, sides) => {
            (*operator, shape(&sides[0], leaf)?, shape(&sides[1], leaf)?)
        }
    };
    let exact = match operator {
        Operator::Add => left.plus(right),
        Operator::Subtract => left.plus(right.times(Shape::constant(Interval(-1.0, -1.0)))),
        Operator::Multiply => left.times(right),
        Operator::Divide => left.times(right.inverse()?),
        Operator::Min | Operator::Max => Shape {
            value: Interval(
                operator.apply(left.value.0, right.value.0),
                operator.apply(left.value.1, right.value.1),
            ),
            change: left.change.hull(right.change),
        },
    };
    exact.rounded(f64::EPSILON)
}

impl Shape {
    /// The same for every set.
    fn constant(value: Interval) -> Self {
        Self { value, change: Interval(0.0, 0.0) }
    }

    /// Free to move either way.
    fn within(value: Interval) -> Self {
        Self { value, change: Interval(value.0 - value.1, value.1 - value.0) }
    }

    fn plus(self, other: Self) -> Self {
        Self { value: self.value.plus(other.value), change: self.change.plus(other.change) }
    }

    fn times(self, other: Self) -> Self {
        let change = self.value.times(other.change).plus(other.value.times(self.change));
        Self { value: self.value.times(other.value), change }
    }

    fn inverse(self) -> Option<Self> {
        let Interval(least, most) = self.value;
        let value = Interval(1.0 / most, 1.0 / least);
        let change = self.change.times(value).times(value).times(Interval(-1.0, -1.0));
        (least > 0.0 || most < 0.0).then_some(Self { value, change })
    }

    /// Rounding can hide a change, but never turns it round.
    fn rounded(self, precision: f64) -> Option<Self> {
        let (Interval(least, most), error) = (self.change, self.value.magnitude() * precision);
        let change = Interval(
            if least >= 0.0 { (least - error).max(0.0) } else { least - error },
            if most <= 0.0 { (most + error).min(0.0) } else { most + error },
        );
        let ends = [self.value.0, self.value.1, least, most];
        ends.iter().all(|end| end.is_finite()).then_some(Self { change, ..self })
    }
}

impl Interval {
    fn magnitude(self) -> f64 {
        self.0.abs().max(self.1.abs())
    }

    fn hull(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }

    fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }

    fn times(self, other: Self) -> Self {
        let by = |factor: f64| {
            let (first, second) = (self.0 * factor, self.1 * factor);
            Self(first.min(second), first.max(second))
        };
        by(other.0).hull(by(other.1))
    }
}
