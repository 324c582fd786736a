//! Where each fact is drawn, and where the tokens of a state stand.

use std::collections::BTreeMap;

use serde::Serialize;

use super::facts::{FactId, Facts, Object, without};
use super::map::ends;
use super::plan::World;
use super::roles::Role;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "WorldTone"))]
#[serde(rename_all = "lowercase")]
pub enum Tone {
    /// It holds in the state, or the set asks for it.
    Solid,
    /// It always holds, so a set need not ask.
    Faint,
    /// The last step made it true.
    Gained,
    /// The last step made it false.
    Lost,
    /// The set asks that it be false.
    Barred,
    /// It is false in the state, or the set leaves it open.
    Off,
    /// The goal asks for it.
    Goal,
    /// The goal asks that it be false.
    Shunned,
}

/// One fact in a picture, or two that give the column and the row of one token.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "WorldMark"))]
pub struct Mark {
    pub fact: String,
    pub predicate: u32,
    /// That of its predicate, or `Card` if the fact has no place.
    pub role: Role,
    pub tone: Tone,
    pub text: String,
    /// The place of a token or a badge, or the two ends of a road.
    pub places: Vec<u32>,
    /// The block of a badge or on the floor, or the upper and the lower one of a stack.
    pub blocks: Vec<u32>,
    /// The object whose card has it.
    pub card: Option<String>,
}

/// What a token stands for: objects, or else a predicate that has only a place.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Thing {
    Objects(Vec<Object>),
    Predicate(usize),
}

impl World {
    fn token(&self, facts: &Facts, id: FactId) -> Option<(Thing, u32)> {
        let fact = &facts.all[id];
        if self.roles[fact.predicate] != Role::Token {
            return None;
        }
        let (place, slots) = self.sites.find(fact.predicate, &fact.arguments)?;
        let (rest, pair) = (without(&fact.arguments, &slots), &self.sites.coordinates);
        let is_paired = pair.iter().any(|(id, _)| *id == fact.predicate);
        let first = self.sites.propositions.first().filter(|_| fact.arguments.is_empty());
        let predicate = if is_paired { pair[0].0 } else { *first.unwrap_or(&fact.predicate) };
        Some((
            if rest.is_empty() { Thing::Predicate(predicate) } else { Thing::Objects(rest) },
            place,
        ))
    }

    /// Where each thing is, and which facts say so. A column and a row of a grid make one cell.
    pub fn tokens(
        &self,
        facts: &Facts,
        holding: impl IntoIterator<Item = FactId>,
    ) -> BTreeMap<Thing, Vec<(u32, Vec<FactId>)>> {
        let mut things: BTreeMap<Thing, Vec<(u32, Vec<FactId>)>> = BTreeMap::new();
        for id in holding {
            if let Some((thing, place)) = self.token(facts, id) {
                things.entry(thing).or_default().push((place, vec![id]));
            }
        }
        for spots in things.values_mut() {
            if let [(one, first), (other, second)] = &spots[..] {
                let both = [first[0].min(second[0]), first[0].max(second[0])];
                let cell = self.sites.crossing(*one, *other);
                *spots = cell.map_or(spots.clone(), |cell| vec![(cell, both.into())]);
            }
        }
        things
    }

    /// From which place to which things move, between two lists of facts that hold.
    pub fn moves(&self, facts: &Facts, before: &[FactId], after: &[FactId]) -> Vec<(u32, u32)> {
        let [before, after] = [before, after].map(|it| self.tokens(facts, it.iter().copied()));
        let step = |(thing, old): (&Thing, &Vec<(u32, Vec<FactId>)>)| {
            let new = after.get(thing)?;
            let only_in = |one: &[(u32, Vec<FactId>)], other: &[(u32, Vec<FactId>)]| {
                let mut spots = one.iter().filter(|spot| other.iter().all(|it| it.0 != spot.0));
                spots.next().filter(|_| spots.next().is_none()).map(|spot| spot.0)
            };
            Some((only_in(old, new)?, only_in(new, old)?))
        };
        before.iter().filter_map(step).collect()
    }

    /// The marks of facts that are true together, each in the tone of its first that is not solid.
    pub fn marks(&self, facts: &Facts, ids: &[FactId], tone: impl Fn(FactId) -> Tone) -> Vec<Mark> {
        let others = ids.iter().filter(|&&id| self.token(facts, id).is_none());
        let mut marks: Vec<Mark> =
            others.filter_map(|&id| self.mark(facts, id, tone(id))).collect();
        for (thing, spots) in self.tokens(facts, ids.iter().copied()) {
            for (place, ids) in spots {
                let predicate = facts.all[ids[0]].predicate;
                let head = |&id: &FactId| &*facts.predicates[facts.all[id].predicate].name;
                let text = match &thing {
                    _ if facts.predicates[predicate].arity == 0 => "here".into(),
                    Thing::Predicate(_) => ids.iter().map(head).collect::<Vec<_>>().join(" "),
                    Thing::Objects(rest) if self.plain[predicate] => facts.spell(rest),
                    Thing::Objects(rest) => format!("{} {}", head(&ids[0]), facts.spell(rest)),
                };
                let is_news = |tone: &Tone| !matches!(tone, Tone::Solid | Tone::Faint);
                let tone = ids.iter().map(|&id| tone(id)).find(is_news).unwrap_or(tone(ids[0]));
                let fact = ids.iter().map(|&id| name(facts, id)).collect::<Vec<_>>().join(" ");
                let blank = blank(facts, ids[0], Role::Token, tone);
                marks.push(Mark { fact, text, places: vec![place], ..blank });
            }
        }
        marks
    }

    /// Any fact but a token. A road that is always there is in the plan, and has no mark.
    fn mark(&self, facts: &Facts, id: FactId, tone: Tone) -> Option<Mark> {
        let fact = &facts.all[id];
        let (role, arguments) = (self.roles[fact.predicate], &fact.arguments);
        if matches!(role, Role::Hidden | Role::Axis) || role == Role::Road && fact.atom.is_none() {
            return None;
        }
        let mut mark = blank(facts, id, role, tone);
        match role {
            Role::Lamp => return Some(mark),
            Role::Road => {
                let place = |slot: usize| self.sites.by_objects[&arguments[slot..=slot]];
                mark.places = ends(facts, fact.predicate).map(place).into();
            }
            Role::Stack | Role::Floor => {
                mark.blocks = arguments.iter().filter_map(|&block| self.block(block)).collect();
                if role == Role::Stack && self.towers.floor == Some(arguments[1]) {
                    mark.text = format!("{} {}", mark.text, facts.spell(&arguments[1..]));
                }
            }
            Role::Badge => match self.sites.find(fact.predicate, arguments) {
                Some((place, _)) => mark.places.push(place),
                None => mark.blocks.extend(self.block(arguments[0])),
            },
            _ => {}
        }
        if mark.places.is_empty() && mark.blocks.is_empty() {
            if role != Role::Card && fact.atom.is_none() {
                return None;
            }
            mark.role = Role::Card;
            mark.card = Some(facts.spell(&arguments[..1]));
            mark.text = format!("{} {}", mark.text, facts.spell(&arguments[1..])).trim_end().into();
        }
        Some(mark)
    }
}

fn name(facts: &Facts, id: FactId) -> String {
    let fact = &facts.all[id];
    let words =
        format!("{} {}", facts.predicates[fact.predicate].name, facts.spell(&fact.arguments));
    format!("({})", words.trim_end())
}

fn blank(facts: &Facts, id: FactId, role: Role, tone: Tone) -> Mark {
    let predicate = facts.all[id].predicate;
    Mark {
        fact: name(facts, id),
        predicate: predicate as u32,
        role,
        tone,
        text: facts.predicates[predicate].name.clone(),
        places: Vec::new(),
        blocks: Vec::new(),
        card: None,
    }
}
