//! The part of a picture that no state changes: its places, roads and blocks, and the roles.

use std::collections::BTreeSet;

use serde::Serialize;

use super::facts::{Facts, Object, without};
use super::motion::Motion;
use super::roles::{Role, Roles, Wish, choices};
use super::sites::{Place, Road, Sites};
use super::stack::Towers;
use super::{grid, map, stack};
use crate::task::Task;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "WorldPlan"))]
pub struct Plan {
    pub predicates: Vec<Drawing>,
    pub places: Vec<Place>,
    pub roads: Vec<Road>,
    pub blocks: Vec<String>,
    /// The object that towers stand on, if the task has one for that.
    pub floor: Option<String>,
    /// The objects that have a card in some state.
    pub cards: Vec<String>,
}

/// How one predicate is drawn.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "WorldDrawing"))]
pub struct Drawing {
    pub name: String,
    pub role: Role,
    /// Empty for a predicate without facts.
    pub choices: Vec<Role>,
}

pub struct World {
    pub roles: Vec<Role>,
    pub(super) sites: Sites,
    pub(super) towers: Towers,
    /// For each predicate, whether its tokens need no more than the name of the thing.
    pub(super) plain: Vec<bool>,
}

impl World {
    pub fn new(task: &Task, facts: &Facts, wishes: &[Wish]) -> Self {
        let (motion, mut roles) = (Motion::new(task, facts), Roles::new(facts, wishes));
        let wants_map = !roles.with(facts, Some(Role::Road)).is_empty();
        let grid = if wants_map { None } else { grid::find(facts, &motion, &mut roles) };
        let no_sites = Sites::default();
        let towers = stack::find(facts, &motion, grid.as_ref().unwrap_or(&no_sites), &mut roles);
        let blocks = &towers.blocks;
        let mut sites = grid.unwrap_or_else(|| map::find(facts, &motion, blocks, &mut roles));
        if sites.places.is_empty() && blocks.is_empty() {
            sites = map::of_propositions(facts, &motion, &mut roles);
        }
        let mut world = Self { roles: Vec::new(), sites, towers, plain: Vec::new() };
        world.make_room(facts, &roles);
        map::arrange(facts, &roles, &mut world.sites);
        world.roles = (0..facts.predicates.len())
            .map(|id| roles.0[id].unwrap_or_else(|| world.guess(facts, &motion, id)))
            .collect();
        world.plain = world.plain_tokens(facts);
        world
    }

    /// A token or a badge that was wished for needs somewhere to be.
    fn make_room(&mut self, facts: &Facts, roles: &Roles) {
        for role in [Role::Token, Role::Badge] {
            for fact in roles.with(facts, Some(role)).into_iter().flat_map(|id| facts.of(id)) {
                let on_block = role == Role::Badge && self.block(fact.arguments[0]).is_some();
                if !on_block && self.sites.find(fact.predicate, &fact.arguments).is_none() {
                    self.sites.enter(facts, fact.arguments[fact.arguments.len() - 1..].to_vec());
                }
            }
        }
    }

    /// Whether it has neither places nor blocks, and so only lamps and cards.
    pub fn is_bare(&self) -> bool {
        self.sites.places.is_empty() && self.towers.blocks.is_empty()
    }

    pub(super) fn block(&self, object: Object) -> Option<u32> {
        self.towers.blocks.binary_search(&object).ok().map(|index| index as u32)
    }

    /// The arguments in which the predicate's facts name a place.
    fn slots(&self, facts: &Facts, id: usize) -> Option<Vec<usize>> {
        facts.of(id).find_map(|fact| self.sites.find(id, &fact.arguments)).map(|(_, slots)| slots)
    }

    fn guess(&self, facts: &Facts, motion: &Motion, id: usize) -> Role {
        let predicate = &facts.predicates[id];
        let otherwise = if predicate.fluent || self.is_bare() { Role::Card } else { Role::Hidden };
        if predicate.facts.is_empty() {
            return Role::Hidden;
        } else if predicate.arity == 0 {
            return Role::Lamp;
        }
        let Some(slots) = self.slots(facts, id) else {
            let marked = facts.of(id).filter(|it| self.block(it.arguments[0]).is_some()).count();
            // What always holds of every block tells none from another.
            let is_telling = marked > 0 && (predicate.fluent || marked < self.towers.blocks.len());
            return if predicate.arity == 1 && is_telling { Role::Badge } else { otherwise };
        };
        match predicate.arity - slots.len() {
            0 if motion.position(facts, id).as_ref() == Some(&slots) => Role::Token,
            0 => Role::Badge,
            1 if facts.is_function(id, &slots) => Role::Token,
            _ => otherwise,
        }
    }

    /// Of the predicates that place one kind of thing, the first that changes and holds initially.
    fn plain_tokens(&self, facts: &Facts) -> Vec<bool> {
        let (mut plain, mut kinds) = (vec![false; self.roles.len()], Vec::new());
        for id in facts.used().filter(|&id| self.roles[id] == Role::Token) {
            let kind = without(&facts.signature(id), &self.slots(facts, id).unwrap_or_default());
            let is_placed = facts.predicates[id].fluent && facts.initially(id).next().is_some();
            if is_placed && !kind.is_empty() && !kinds.contains(&kind) {
                plain[id] = true;
                kinds.push(kind);
            }
        }
        plain
    }

    pub fn plan(&self, facts: &Facts) -> Plan {
        let drawings = facts.predicates.iter().zip(&self.roles).map(|(predicate, &role)| Drawing {
            name: predicate.name.clone(),
            role,
            choices: if predicate.facts.is_empty() { &[] } else { choices(predicate.arity) }.into(),
        });
        let carded = facts.all.iter().filter(|fact| self.roles[fact.predicate] == Role::Card);
        let cards: BTreeSet<Object> = carded.map(|fact| fact.arguments[0]).collect();
        Plan {
            cards: cards.into_iter().map(|object| facts.spell(&[object])).collect(),
            predicates: drawings.collect(),
            places: self.sites.places.clone(),
            roads: self.sites.roads.clone(),
            blocks: self.towers.blocks.iter().map(|&block| facts.spell(&[block])).collect(),
            floor: self.towers.floor.map(|floor| facts.spell(&[floor])),
        }
    }
}
