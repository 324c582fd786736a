//! What each predicate is drawn as, while that is being decided.

use serde::{Deserialize, Serialize};

use super::facts::Facts;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "WorldRole"))]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// A line between two places.
    Road,
    /// The order of a grid's rows or columns.
    Axis,
    /// One block on another.
    Stack,
    /// A block on the ground.
    Floor,
    /// A thing at a place.
    Token,
    /// A symbol on a place or a block.
    Badge,
    /// A fact without arguments.
    Lamp,
    /// A line on the card of its first argument.
    Card,
    Hidden,
}

/// The user's choice for a predicate.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "WorldWish"))]
pub struct Wish {
    pub predicate: String,
    pub role: Role,
}

/// What the user may ask for. Axes and floors are only ever inferred.
pub fn choices(arity: usize) -> &'static [Role] {
    match arity {
        0 => &[Role::Lamp, Role::Hidden],
        1 => &[Role::Token, Role::Badge, Role::Card, Role::Hidden],
        2 => &[Role::Road, Role::Stack, Role::Token, Role::Badge, Role::Card, Role::Hidden],
        _ => &[Role::Road, Role::Token, Role::Badge, Role::Card, Role::Hidden],
    }
}

/// For each predicate its role, if it has one yet. Wishes are there from the start.
pub struct Roles(pub Vec<Option<Role>>);

impl Roles {
    pub fn new(facts: &Facts, wishes: &[Wish]) -> Self {
        let roles = facts.predicates.iter().map(|predicate| {
            let wish = wishes.iter().find(|wish| wish.predicate == predicate.name)?;
            choices(predicate.arity).contains(&wish.role).then_some(wish.role)
        });
        Self(roles.collect())
    }

    /// The predicates that have this role, or with `None` those that have none.
    pub fn with(&self, facts: &Facts, role: Option<Role>) -> Vec<usize> {
        facts.used().filter(|&id| self.0[id] == role).collect()
    }

    /// The predicates that have this role, or may still get it.
    pub fn open_to(&self, facts: &Facts, role: Role) -> Vec<usize> {
        facts.used().filter(|&id| self.0[id].is_none_or(|own| own == role)).collect()
    }
}
