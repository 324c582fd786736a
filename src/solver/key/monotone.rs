//! Tells from its form whether a key can only rise as a set gains atoms.

use super::{Expr, Key, Operator, SetTerm};

/// What is sure of an expression's value: how it moves as the set grows, and its sign.
#[derive(Clone, Copy)]
struct Shape {
    never_falls: bool,
    never_rises: bool,
    never_negative: bool,
    never_positive: bool,
}

pub(super) fn is_monotone(key: &Key) -> bool {
    for part in &key.parts {
        if *part == Expr::Leaf(SetTerm::Size) {
            return true; // A proper subset is smaller, so the later parts are never asked.
        }
        if !shape(part, &|term| set_term(key, *term)).never_falls {
            return false;
        }
    }
    true
}

fn set_term(key: &Key, term: SetTerm) -> Shape {
    let count = Shape {
        never_falls: false,
        never_rises: false,
        never_negative: true,
        never_positive: false,
    };
    match term {
        SetTerm::Size => Shape { never_falls: true, ..count },
        SetTerm::Depth | SetTerm::Age => count,
        SetTerm::Fold(index) => {
            let fold = &key.folds[index];
            let each = shape(&fold.body, &|_| count);
            // The empty set has the value 0, so even an extreme needs a sign.
            let never_falls = each.never_negative && fold.operator != Operator::Min;
            let never_rises = each.never_positive && fold.operator != Operator::Max;
            Shape { never_falls, never_rises, ..each }
        }
    }
}

fn shape<T>(expr: &Expr<T>, leaf: &impl Fn(&T) -> Shape) -> Shape {
    let (operator, left, right) = match expr {
        Expr::Number(value) => {
            return Shape {
                never_falls: true,
                never_rises: true,
                never_negative: true,
                never_positive: *value == 0.0,
            };
        }
        Expr::Leaf(term) => return leaf(term),
        Expr::Binary(operator, sides) => {
            (*operator, shape(&sides[0], leaf), shape(&sides[1], leaf))
        }
    };
    match operator {
        Operator::Add => left.and(right),
        Operator::Subtract => left.and(right.negated()),
        Operator::Multiply => left.times(right),
        Operator::Divide => left.times(Shape {
            never_falls: right.never_rises,
            never_rises: right.never_falls,
            ..right
        }),
        Operator::Max => {
            Shape { never_negative: left.never_negative || right.never_negative, ..left.and(right) }
        }
        Operator::Min => {
            Shape { never_positive: left.never_positive || right.never_positive, ..left.and(right) }
        }
    }
}

impl Shape {
    fn and(self, other: Self) -> Self {
        Self {
            never_falls: self.never_falls && other.never_falls,
            never_rises: self.never_rises && other.never_rises,
            never_negative: self.never_negative && other.never_negative,
            never_positive: self.never_positive && other.never_positive,
        }
    }

    fn negated(self) -> Self {
        Self {
            never_falls: self.never_rises,
            never_rises: self.never_falls,
            never_negative: self.never_positive,
            never_positive: self.never_negative,
        }
    }

    fn times(self, other: Self) -> Self {
        match (self.never_negative, other.never_negative) {
            (true, true) => self.and(other),
            (false, _) if self.never_positive => self.negated().times(other).negated(),
            (_, false) if other.never_positive => self.times(other.negated()).negated(),
            _ => Self {
                never_falls: false,
                never_rises: false,
                never_negative: false,
                never_positive: false,
            },
        }
    }
}
